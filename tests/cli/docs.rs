//! Runs the examples in the manual: in a `console` block, each `$ bckcat …` must print the lines that follow it.

use crate::support::{Folder, in_repository};

#[test]
fn the_examples_in_the_manual_print_what_they_show() {
    let mut examples = 0;
    let docs = std::fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    for path in docs
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([in_repository("README.md")])
    {
        let (folder, text) = (Folder::new(), std::fs::read_to_string(&path).unwrap().replace('\r', ""));
        for block in text.split("```").skip(1).step_by(2) {
            let (kind, body) = block.split_once('\n').unwrap();
            // A block that is opened with ```toml title="PATH" is written to that file.
            if let Some(name) = kind.split('"').nth(1) {
                folder.write(name, body);
            }
            for example in format!("\n{body}").split("\n$ bckcat ").skip(1).filter(|_| kind == "console") {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let run = folder.run(line);
                assert_eq!((run.out + &run.err).trim_end(), expected.trim_end(), "{}: {line}", path.display());
                examples += 1;
            }
        }
    }
    assert!(examples >= 20);
}
