//! `diff`.

use serde_json::{Value, json};

use crate::support::{BCKCAT, Folder, Run, in_repository};

/// A folder with the catalogue `old`, up to order 4.
fn with_old() -> Folder {
    let folder = Folder::new();
    folder.ok("catalog --max-order 4 --out old");
    folder
}

/// Compares `old` with a copy of its data that `edit` has changed.
fn against_edited(folder: &Folder, format: &str, edit: impl Fn(&mut Value)) -> Run {
    let edited = folder
        .read("old/catalog.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .map(|mut entry| {
            edit(&mut entry);
            format!("{entry}\n")
        })
        .collect::<String>();
    folder.write("new.jsonl", edited).run(&format!("diff old new.jsonl --format {format}"))
}

#[test]
fn a_larger_bound_adds_runs_of_labels() {
    let folder = with_old();
    folder.ok("diff old old/catalog.jsonl").says(&["no differences"]);
    folder.ok("catalog --max-order 6 --out new");
    let text =
        folder.run("diff old new").exits(1).says(&["863 algebras added: bck-5-1 to bck-5-88, bck-6-1 to bck-6-775"]);
    assert!(text.out.lines().count() < 20 && !text.out.contains('\x1b'));
    folder.run("diff new old --format md").exits(1).says(&["## ", "- 863 algebras removed"]);
    assert_eq!(folder.run("diff old new --format json").objects()[0]["added"].as_array().unwrap().len(), 863);
    Run::of(folder.command(BCKCAT, "diff old new").env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1"))
        .says(&["\x1b[32m"]);
}

#[test]
fn changed_facts_are_reported_as_stored() {
    let folder = with_old();
    let edit = |entry: &mut Value| match entry["label"].as_str() {
        Some("bck-3-1") => (entry["ideal_count"], entry["properties"]["chain"]) = (json!(3), json!(false)),
        Some("bck-3-2") => entry["subalgebras"][1] = json!({ "elements": [1, 2], "label": null }),
        Some("bck-4-2") => entry["table"][1][0] = json!(2),
        _ => {}
    };
    let lines = [
        "bck-3-1: ideal_count: 2 → 3",
        "properties.chain: true → false",
        "came {1, 2} (label null); went {0, 1} (label bck-2-1)",
        "bck-4-2: table: 1*0: 1 → 2",
    ];
    against_edited(&folder, "text", edit).exits(1).says(&lines);
    let diff = &against_edited(&folder, "json", edit).objects()[0];
    assert_eq!(diff["changed"][1], json!({ "label": "bck-3-1", "field": "ideal_count", "old": 2, "new": 3 }));
    assert_eq!((diff["changed"].as_array().unwrap().len(), &diff["added"]), (4, &json!([])));
}

#[test]
fn a_label_with_another_meaning_is_loudest() {
    let folder = with_old();
    let swap = |entry: &mut Value| match entry["label"].as_str() {
        Some("bck-4-1") => entry["label"] = json!("bck-4-2"),
        Some("bck-4-2") => entry["label"] = json!("bck-4-1"),
        _ => {}
    };
    let text =
        against_edited(&folder, "text", swap).exits(1).says(&["bck-4-1 held bck-4-1, and now holds bck-4-2"]).out;
    assert!(text.lines().nth(1).unwrap().contains("2 labels NOW FOR ANOTHER ALGEBRA"));
    let diff = &against_edited(&folder, "json", swap).objects()[0];
    assert_eq!(
        (&diff["relabelled"][0], &diff["changed"]),
        (&json!({ "old": "bck-4-1", "new": "bck-4-2" }), &json!([]))
    );
}

#[test]
fn algebras_are_matched_by_isomorphism() {
    let folder = Folder::new();
    folder
        .write("a.toml", "[[section]]\nlabels = ['mv-2x4', 'mv-3']")
        .ok("catalog --config a.toml --out a --format json");
    folder
        .write("b.toml", "[[section]]\nlabels = ['bck-8-55191', 'bck-3-2']")
        .ok("catalog --config b.toml --out b --format json");
    let diff = &folder.run("diff a b --format json").exits(1).objects()[0];
    let expected = json!([["bck-3-2"], ["mv-3"], [{ "old": "mv-2x4", "new": "bck-8-55191" }], []]);
    assert_eq!(json!([diff["added"], diff["removed"], diff["relabelled"], diff["changed"]]), expected);
}

#[test]
fn a_field_of_one_version_is_reported_once() {
    let folder = with_old();
    let edit = |entry: &mut Value| {
        if entry.as_object_mut().unwrap().remove("height").is_some() {
            entry["properties"]["novel"] = json!(true);
            entry["ideals"].as_array_mut().unwrap().iter_mut().for_each(|ideal| ideal["size"] = json!(1));
        }
    };
    let text = against_edited(&folder, "text", edit).exits(1).says(&[
        "no algebra or fact changed",
        "old catalogue: height",
        "new catalogue: ideals[].size, properties.novel",
    ]);
    assert_eq!(text.out.lines().count(), 3);
    let lose_one = |entry: &mut Value| {
        if entry["label"] == "bck-3-1" {
            entry.as_object_mut().unwrap().remove("height");
        }
    };
    against_edited(&folder, "text", lose_one).says(&["bck-3-1: height: 2 → absent"]);
}

#[test]
fn wording_is_kept_apart_from_mathematics() {
    let folder = Folder::new();
    folder.ok("catalog --out old");
    folder.write("t/md/entry.md", "Entry <@ label @>\n").ok("catalog --templates t --out new");
    folder.run("diff old new").exits(1).says(&["no algebra or fact changed; 138 pages differ in wording"]);
    folder.run("diff old new --pages").says(&["--- old/md/bck/1/bck-1-1.md", "+Entry bck-1-1"]);
    folder.write("new/md/iseki.md", "mine").run("diff old new").says(&["1 page edited by hand: md/iseki.md (new)"]);
    assert_eq!(folder.run("diff old new --format json").objects()[0]["files"].as_array().unwrap().len(), 139);
}

#[test]
fn a_list_from_elsewhere_is_compared_by_presence() {
    let folder = Folder::new();
    folder.ok("catalog --order 3 --out ours");
    folder
        .write("same.g", "[[[3,3,3],[2,3,3],[1,2,3]], [[1,1,1],[2,1,1],[3,3,1]], [[1,1,1],[2,1,2],[3,3,1]]]")
        .ok("diff ours same.g");
    folder.write("theirs.txt", "0 0 0 1 0 0 2 1 0\n0 0 0 1 0 2 2 0 0\n0 0 0 1 0 1 2 1 0\n0 0 0 1 0 0 2 2 0\n0 0 1 0\n");
    let lines = [
        "1 algebra that theirs.txt lacks: bck-3-3",
        "1 algebra that ours lacks: bck-2-1",
        "bck-3-1 in theirs.txt (lines 1, 2)",
        "theirs.txt:3",
    ];
    folder.run("diff ours theirs.txt").exits(1).says(&lines);
}

#[test]
#[ignore = "needs git"]
fn a_revision_is_read_without_touching_the_working_tree() {
    let folder = Folder::new();
    folder.ok("catalog --max-order 3");
    for line in [
        "init -q",
        "add .",
        "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm old",
        "tag v1.0",
    ] {
        folder.tool("git", line);
    }
    folder.ok("diff HEAD:catalog catalog");
    folder.ok("catalog --max-order 4");
    let status = folder.tool("git", "status --porcelain").out;
    for old in ["v1.0:catalog", "HEAD:./catalog/", "HEAD:catalog/catalog.jsonl"] {
        folder.run(&format!("diff {old} catalog")).exits(1).says(&["14 algebras added"]);
    }
    folder.run("diff v2:catalog catalog").exits(2).says(&["`v2` is not a Git revision"]);
    folder.run("diff HEAD:nothing catalog").exits(2).says(&["has no `nothing`"]);
    for hostile in ["--output=made:catalog", "'$(touch made):catalog'", "'HEAD:;touch made'"] {
        folder.run(&format!("diff -- {hostile} catalog")).exits(2);
    }
    assert_eq!(folder.tool("git", "status --porcelain").out, status);
}

#[test]
fn trouble_is_never_no_differences() {
    let folder = with_old();
    let data = folder.read("old/catalog.jsonl");
    let cases = [
        (data[..data.len() - 50].to_owned(), "line 20 of `bad.jsonl` is cut off"),
        (data.replacen("\"order\":3,", "\"order\":3;", 1), "line 4 of `bad.jsonl` is corrupt"),
        (data.replacen("\"table\":[[0]]", "\"table\":[[7]]", 1), "line 2 of `bad.jsonl` is corrupt"),
        (data.replace("\"label\":\"bck-3-2\",\"aliases", "\"label\":\"bck-3-1\",\"aliases"), "repeats the label"),
        (data.replace("\"format\":1", "\"format\":2"), "newer than this bckcat"),
        (data[..12].to_owned(), "line 1 of `bad.jsonl` is cut off"),
        (String::new(), "not a catalogue"),
    ];
    for (text, expected) in cases {
        folder.write("bad.jsonl", text).run("diff bad.jsonl bad.jsonl").exits(2).says(&[expected]);
    }
    folder.run("diff old missing").exits(2).says(&["cannot read `missing`"]);
    folder.run("diff old old/md").exits(2).says(&["has no catalog.jsonl"]);
    folder
        .write("short.jsonl", data.split_inclusive('\n').take(9).collect::<String>())
        .run("diff old short.jsonl")
        .exits(1)
        .says(&["cut off after line 9"]);
}

#[test]
fn a_catalogue_of_format_1_still_opens_with_the_same_facts() {
    let (folder, fixture) = (Folder::new(), in_repository("tests/fixtures/format-1"));
    for file in walkdir::WalkDir::new(&fixture)
        .into_iter()
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.is_file())
    {
        ["old", "new"].into_iter().for_each(|copy| {
            _ = folder.write(
                &format!("{copy}/{}", file.strip_prefix(&fixture).unwrap().display()),
                std::fs::read(&file).unwrap(),
            )
        });
    }
    folder.ok("catalog --config new/catalog.toml --out new");
    let diff = &folder.run("diff old new --format json").objects()[0];
    for key in ["added", "removed", "relabelled", "reassigned", "changed", "header", "fields_removed", "edited"] {
        assert_eq!(diff[key], json!([]), "{key}");
    }
    assert_eq!(folder.ok("merge old/shards.jsonl").out, "6\t775\n");
}
