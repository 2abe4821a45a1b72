//! The files of the website. `tests/browser` drives it.

use crate::support::{Folder, contains};

#[test]
fn the_site_has_no_dead_link_and_loads_nothing_from_elsewhere() {
    let folder = Folder::new();
    folder.awkward_configuration().ok("site");
    assert!(folder.check_links("site", ".html", &["href=\"", "src=\"", "action=\""], '"') > 10_000);
    for (name, text) in folder.contents("site") {
        for forbidden in ["src=\"http", "src=\"/", "href=\"/", "url(", "@import", "<script>", "<img"] {
            assert!(!text.contains(forbidden) || name.ends_with(".jsonl"), "{forbidden} in {name}");
        }
    }
    contains(
        &folder.read("site/bck/4/bck-4-7.html"),
        &["<math>", "<svg", "url = {https://example.org/bck/bck/4/bck-4-7.html}"],
    );
    folder.ok("site --check --threads 1");
    folder.write("site/index.html", "mine").run("site --max-order 2").exits(2).says(&["index.html (edited)"]);
}

#[test]
fn downloads_hold_the_listed_algebras() {
    let folder = Folder::new();
    folder.ok("site --max-order 5");
    for (extension, format) in [("txt", "flat"), ("g", "gap")] {
        assert_eq!(
            folder.read(&format!("site/data/bck-5.{extension}")),
            folder.ok(&format!("list --order 5 --format {format}")).out
        );
    }
    folder.ok("diff site/data/bck-5.jsonl site/data/bck-5.txt");
}
