//! What `answers` does to its folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::CONIC;
use crate::common::{Folder, Run};

fn course() -> Folder {
    let folder = Folder::new();
    folder.write("in/one.toml", CONIC).write("in/two.toml", CONIC);
    folder
}

fn answers(folder: &Folder, more: &[&str]) -> Run {
    folder.run(&[&["answers", "in", "--out", "out"], more].concat())
}

fn contents(path: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| contents(&entry.unwrap().path())).collect(),
        Err(_) => [(path.to_owned(), fs::read(path).unwrap())].into(),
    }
}

#[test]
fn every_edition_shares_a_folder_and_is_the_same_on_each_run() {
    let folder = course();
    for check in [&[][..], &["--check"]] {
        for format in ["latex", "markdown", "html"] {
            for lang in ["es", "en"] {
                let run =
                    answers(&folder, &[&["--format", format, "--lang", lang], check].concat());
                assert_eq!(run.status, 0, "{run:?}");
            }
        }
    }
    assert_eq!(contents(&folder.path("out")).len(), 2 * (3 + 4 + 2));
    assert!(folder.read("out/manual-es.md").contains("- [1. Una cónica](#one)"));
    assert!(folder.read("out/manual-en.md").contains("(figures-en/two-1.svg)"));
}

#[test]
fn check_names_what_is_out_of_date_and_writes_nothing() {
    let folder = course();
    let run = answers(&folder, &["--check"]);
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("missing:") && !folder.path("out").exists());

    answers(&folder, &[]);
    folder.write("out/manual-en.tex", folder.read("out/manual-en.tex").replace('\n', "\r\n"));
    assert_eq!(answers(&folder, &["--check"]).status, 0);

    let before = contents(&folder.path("out"));
    folder.write("in/two.toml", CONIC.replace("4/5", "3/5"));
    let run = answers(&folder, &["--check", "--json"]);
    let found: Vec<_> =
        run.json().iter().map(|line| json!([line["status"], line["exercises"]])).collect();
    assert_eq!(
        json!(found),
        json!([["outdated", ["two"]], ["current", []], ["outdated", ["two"]]])
    );
    assert_eq!((run.status, contents(&folder.path("out"))), (1, before));
    assert!(answers(&folder, &["--check"]).stdout.contains("manual-en.tex (two)"));
}

#[test]
fn a_faulty_exercise_leaves_the_old_output_whole() {
    let folder = course();
    answers(&folder, &[]);
    let before = contents(&folder.path("out"));
    folder.write("in/one.toml", CONIC.replace("4/5", "3/5"));
    let faults = [
        (CONIC.replace("c(1/3)", "c(1/0)"), "two.toml:9"),
        (format!("{CONIC}ask = '{{{{1/0}}}}'"), "two.toml:10"),
        (format!("{CONIC}[[figure]]\ndraw = ['bezier({{(0, 0), (1, h)}})']"), "`h` needs a value"),
        (format!("{CONIC}[[figure]]\npart = 'z'"), "no part has this id"),
    ];
    for (text, message) in faults {
        folder.write("in/two.toml", text);
        let run = answers(&folder, &[]);
        assert!(run.status == 2 && run.stderr.contains(message), "{run:?}");
        assert_eq!(contents(&folder.path("out")), before);
    }
}

#[test]
fn a_file_in_the_way_is_not_replaced() {
    let folder = course();
    folder.write("out/answers-en.tex", "my own answers");
    let before = contents(&folder.path("out"));
    let run = answers(&folder, &[]);
    assert!(run.status == 2 && run.stderr.contains("answers-en.tex was not written by"), "{run:?}");
    assert_eq!(answers(&folder, &["--check"]).status, 1);
    assert_eq!(contents(&folder.path("out")), before);
}

#[test]
fn only_its_own_obsolete_figures_are_removed() {
    let folder = course();
    let markdown = ["--format", "markdown"];
    answers(&folder, &markdown);
    folder.write("out/figures-en/copy-1.svg", folder.read("out/figures-en/two-1.svg"));
    folder.write("out/figures-en/mine.svg", "<svg/>");
    // As the first release marks its files.
    let mark = "<!-- casteljau answers wrote figures-en/old-1.svg and will write it again. Do not edit it. -->";
    folder.write("out/figures-en/old-1.svg", mark);
    fs::remove_file(folder.path("in/two.toml")).unwrap();
    let run = answers(&folder, &["--format", "markdown", "--check"]);
    assert!(run.status == 1 && run.stdout.matches("no longer needed").count() == 2, "{run:?}");
    assert_eq!(answers(&folder, &markdown).status, 0);
    let left = contents(&folder.path("out/figures-en"));
    let left: Vec<_> = left.keys().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(left, ["copy-1.svg", "mine.svg", "one-1.svg"]);
}
