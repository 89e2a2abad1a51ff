//! `verify`, on the course and on files with faults.

#![cfg(feature = "cli")]

mod common;

use std::collections::BTreeSet;

use common::Folder;
use pretty_assertions::assert_eq;
use serde_json::json;

const CONIC: &str = r#"format = 1
title = "Cónica"

[given]
c = "bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})"

[[part]]
id = "a"
answer = "c(1/3)"
printed = "(26/41, 20/41)"
"#;

/// Each misprint, and the edit that its erratum describes.
const ERRATA: &[(&str, &str, &str, &str)] = &[
    ("tema2-elevation", "c", "true", "false"),
    ("tema2-elevation", "e", "3 + 1", "3 + 2"),
    ("tema2-c2-joint", "h", "c2}", "B2}"),
    ("tema3-elevation", "e", "i, 0, 2)", "i, 0, 3)"),
    ("tema3-derivatives", "e", "binomial(3,", "binomial(2,"),
    ("tema3-derivatives", "f", "binomial(3,", "binomial(2,"),
    ("tema3-derivatives", "i", "3*2 ((", "(3*2 ("),
    ("problema-3.12", "b", "bernstein(2, 1, t)", "w*bernstein(2, 1, t)"),
    ("problema-3.13", "e", "hyperbola", "ellipse"),
    ("tema4-one-span", "f", "u1) D[1] +", "u1) D[0] +"),
    ("tema4-one-span", "h", "2 - 1", "2 - 1 + 1"),
    ("tema4-de-boor", "d", "d0 + 1/4 d1 + 19/32 d2 + 1/8 d3", "d1 + 1/4 d2 + 19/32 d3 + 1/8 d4"),
    ("tema4-de-boor", "h", "+ 1", "+ 2"),
    ("tema4-derivatives", "b", "/(3 - 1)", ""),
    ("tema4-derivatives", "c", "1/(3 - 1)^2", ""),
    ("tema4-elevation", "e", "2*3", "3"),
    ("tema4-nodal", "u", "- 121/12", "+ 121/12"),
];

fn verify(text: impl AsRef<[u8]>) -> common::Run {
    Folder::new().write("conic.toml", text).run(&["verify", "conic.toml", "--json"])
}

#[test]
fn the_course_verifies_and_the_manual_lists_its_errata() {
    let run = Folder::new().run(&["verify", "--json"]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
    let lines = run.json();
    let text = |line: &serde_json::Value, key: &str| line[key].as_str().unwrap().to_owned();
    assert_eq!(lines.iter().map(|line| text(line, "exercise")).collect::<BTreeSet<_>>().len(), 41);
    let errata = lines.iter().filter(|line| line["status"] == "erratum");
    let errata: Vec<_> =
        errata.map(|line| format!("{}.{}", text(line, "exercise"), text(line, "part"))).collect();
    assert_eq!(
        errata,
        ERRATA.iter().map(|(exercise, part, ..)| format!("{exercise}.{part}")).collect::<Vec<_>>()
    );
    for id in errata {
        assert!(include_str!("../docs/authors/errata.md").contains(&format!("`{id}`")), "{id}");
    }
}

#[test]
fn with_no_arguments_it_is_short_and_says_what_to_try() {
    let text = Folder::new().run(&["verify"]).stdout;
    assert!(text.lines().count() <= 24, "{text}");
    let (summary, next) = text.split_once("Try next:").unwrap();
    assert!(summary.contains("c(1/3) = (26/41, 20/41)") && summary.contains("tema4-nodal.u"));
    assert!(next.contains("casteljau serve") && next.contains("casteljau init"));
}

/// An erratum excuses any difference, so this is what pins those parts down.
#[test]
fn each_erratum_is_the_whole_difference() {
    let folder = Folder::new();
    for (exercise, part, wrong, right) in ERRATA {
        let path = format!("{}/exercises/{exercise}.toml", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let start = text.find(&format!("id = \"{part}\"")).unwrap();
        let start = start + text[start..].find("printed = ").unwrap();
        let end = start + text[start..].find("erratum.es").unwrap();
        let rest: String = text[end..].split_inclusive('\n').skip(2).collect();
        let mended = [&text[..start], &text[start..end].replace(wrong, right), &rest].concat();
        let lines =
            folder.write("mended.toml", mended).run(&["verify", "mended.toml", "--json"]).json();
        let line = lines.iter().find(|line| line["part"] == *part);
        assert_eq!(line.map(|line| &line["status"]), Some(&json!("match")), "{exercise}.{part}");
    }
}

#[test]
fn a_part_matches_or_has_an_erratum() {
    let (wrong, excuse) = (CONIC.replace("26/41", "27/41"), "erratum = \"A slip.\"\n");
    for (text, exit, status) in [
        (CONIC.to_owned(), 0, "match"),
        (CONIC.replace("printed", "# printed"), 0, "computed"),
        (wrong.clone(), 1, "mismatch"),
        (wrong + excuse, 0, "erratum"),
        (CONIC.to_owned() + excuse, 1, "mismatch"),
    ] {
        let run = verify(&text);
        let line = &run.json()[0];
        assert_eq!(
            (run.status, &line["status"], &line["computed"]),
            (exit, &json!(status), &json!("(26/41, 20/41)"))
        );
    }
}

#[test]
fn a_difference_shows_both_values() {
    let run =
        Folder::new().write("conic.toml", CONIC.replace("26/41", "27/41")).run(&["verify", "."]);
    assert!(
        run.stdout.contains("(27/41, 20/41)") && run.stdout.contains("(26/41, 20/41)"),
        "{}",
        run.stdout
    );
}

#[test]
fn files_saved_on_windows_read_the_same() {
    let saved = CONIC.replace('\n', "\r\n");
    let marked = format!("\u{feff}{saved}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [saved.chars().map(|c| c as u8).collect(), marked.into_bytes(), utf16] {
        assert_eq!(verify(bytes).json()[0]["status"], "match");
    }
}

#[test]
fn a_fault_in_a_file_is_shown_in_place() {
    for (from, to, place, cause) in [
        ("printed", "pritned", ":10:1", "`printed`"),
        ("format = 1", "format = 3\nnovelty = 1", ":1:10", "format 3"),
        ("format = 1", "format = '1'", ":1:10", "a whole number"),
        ("format = 1", "format =\u{a0}1", ":1:9", "U+00A0"),
        ("\"c(1/3)\"", "“c(1/3)”", ":9:10", "curly quotes"),
        ("answer", "ask = \"$\\frac12$\"\nanswer", ":9:9", "`\\frac` would lose"),
        ("answer", "ask.es = \"$2\\times t$\"\nanswer", ":9:13", "`\\times` would lose"),
        ("answer", "ask = \"$\\sqrt2$\"\nanswer", ":9:10", "single quotes"),
        ("4/5", "4/0", ":5:40", "division by zero"),
        ("4/5, 1})\"", "w, 1})\"\nw = \"4/5\"", ":5:40", "comes later"),
        ("\"c(1/3)\"", "0.1", ":9:10", "in quotes"),
        ("20/41)", "20/41", ":10:12", "never closed"),
        ("answer", "# answer", ":7:1", "`answer`"),
        ("id = \"a\"", "id = \"a\"\nanswer = 1\n[[part]]\nid = \"a\"", ":11:6", "earlier part"),
    ] {
        let run = verify(CONIC.replace(from, to));
        assert_eq!((run.status, &*run.stdout), (2, ""), "{to}");
        assert!(
            run.stderr.contains(&format!("conic.toml{place}")) && run.stderr.contains(cause),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn escapes_that_are_meant_are_kept() {
    let ask = r#"ask = "Costs \\$1.\nthen $\\frac12$,\tnow $t$""#;
    let run = verify(CONIC.replace("answer", &format!("{ask}\nanswer")));
    assert_eq!(run.status, 0, "{}", run.stderr);
}

#[test]
fn a_missing_or_empty_folder_does_not_pass() {
    for path in [".", "nowhere"] {
        assert_eq!(Folder::new().run(&["verify", path]).status, 2);
    }
}
