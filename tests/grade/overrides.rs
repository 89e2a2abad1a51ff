//! The teacher's own decisions.

use pretty_assertions::assert_eq;

use crate::{assert_refused, class, grade, marks};

const CLASS: &str = "student,arch.b\ns1,2-Jan\ns2,7\ns3,7\n4,-1/2\n";

#[test]
fn a_decision_survives_regrading_until_its_answer_changes() {
    let folder = class(CLASS);
    assert_eq!(marks(&grade(&folder, &[]))[0], "s1 b review 0");
    let settled =
        folder.read("out/overrides.toml") + "points = 0.5\ncomment = \"<b>Mind the sign\"\n";
    folder.write("out/overrides.toml", &settled);
    for _ in 0..2 {
        let run = grade(&folder, &[]);
        assert_eq!(marks(&run)[0], "s1 b partial 0.5");
        assert_eq!(run.json()[0]["overridden"], true);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    assert!(folder.read("out/gradebook.csv").contains("s1,0.5,1,0,0.5\n"));
    assert!(folder.read("out/feedback/s1.html").contains("&lt;b&gt;Mind the sign"));

    let run = grade(folder.write("answers", CLASS.replace("2-Jan", "-0.5")), &[]);
    assert_eq!(marks(&run)[0], "s1 b correct 1");
    assert!(run.stderr.contains("overrides that do not apply: line"), "{}", run.stderr);
    assert_eq!(folder.read("out/overrides.toml"), settled);
}

/// Files like this one are in teachers' hands: it must keep its meaning.
const FORMAT_1: &str = r#"
format = 1
[[override]]
student = "S1"
part = "arch.b"
answer = "2-Jan"
read_as = "-1/2"
[[override]]
part = "arch.b"
answer = "7"
points = "1/4"
[[override]]
student = "s3"
part = "arch.b"
points = 1
[[override]]
student = 4
part = "arch.b"
points = 0
comment = "Copiado, según se vio"
"#;

#[test]
fn format_1_keeps_its_meaning_however_it_is_saved() {
    let windows = FORMAT_1.replace('\n', "\r\n");
    let utf16 = format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [FORMAT_1.into(), encoding_rs::WINDOWS_1252.encode(&windows).0.into_owned(), utf16]
    {
        let run = grade(class(CLASS).write("mine.toml", bytes), &["--overrides", "mine.toml"]);
        assert_eq!(
            marks(&run),
            ["s1 b correct 1", "s2 b partial 0.25", "s3 b correct 1", "4 b wrong 0"]
        );
        assert_eq!(run.json()[3]["comment"], "Copiado, según se vio");
    }
}

#[test]
fn a_long_answer_is_settled_through_its_digest() {
    let folder = class(format!("student,arch.b\ns1,{}\n", "why? ".repeat(500)));
    assert_eq!(marks(&grade(&folder, &[])), ["s1 b review 0"]);
    let blank = folder.read("out/overrides.toml");
    assert!(blank.len() < 1500);
    assert_eq!(
        marks(&grade(folder.write("out/overrides.toml", blank + "points = 0"), &[])),
        ["s1 b wrong 0"]
    );
}

#[test]
fn a_fault_in_the_file_is_named_with_its_place() {
    let block = |rest: &str| format!("[[override]]\nstudent = 's1'\n{rest}\n");
    for (text, words) in [
        (block("part = 'arch.b'\npoints = 2"), ["overrides.toml:4", "worth 1 at most"]),
        (block("part = 'arch.b'\npoints = -1"), ["overrides.toml:4", "number of points"]),
        (block("part = 'arch.b'\npionts = 1"), ["overrides.toml:4", "`points`"]),
        (block("part = 'arch.z'\npoints = 1"), ["overrides.toml:3", "matches no part"]),
        (block("part = 'arch.b'\npoints = 1").repeat(2), ["overrides.toml:7", "line 3 already"]),
        ("format = 2\n[new]".to_owned(), ["overrides.toml:1", "not format 2"]),
    ] {
        assert_refused(&grade(class(CLASS).write("out/overrides.toml", text), &[]), &words);
    }
    assert_refused(&grade(&class(CLASS), &["--overrides", "missing.toml"]), &["missing.toml"]);
    let stranger = block("part = 'arch.b'\npoints = 1").replace("s1", "s11");
    let run = grade(class(CLASS).write("out/overrides.toml", stranger), &[]);
    assert!(run.stderr.contains("there is no `s11`; perhaps `s1`?"), "{}", run.stderr);
}

#[test]
fn a_comment_for_one_student_does_not_undo_a_decision_for_all() {
    let folder = class(CLASS);
    let file = "format = 1
        [[override]]\npart = 'arch.b'\nanswer = '7'\npoints = 0.5\ncomment = 'For all'
        [[override]]\nstudent = 's2'\npart = 'arch.b'\ncomment = 'See me'
        [[override]]\nstudent = 's3'\npart = 'arch.b'\npoints = 1";
    let run = grade(folder.write("own.toml", file), &["--overrides", "own.toml"]);
    assert_eq!(marks(&run)[1..3], ["s2 b partial 0.5", "s3 b correct 1"]);
    assert_eq!(run.json()[1]["comment"], "See me");
    assert!(run.json()[2]["comment"].is_null());
}

#[test]
fn a_reading_is_marked_as_it_stands_for_all_who_typed_the_same() {
    let folder = class("student,arch.b\ns1,-1/2t\ns2,-1/2t\ns3,arch.b: 7\n");
    let file = "[[override]]\npart = 'arch.b'\nanswer = '-1/2t'\nreading = '-1/2'
        [[override]]\nstudent = 's2'\npart = 'arch.b'\nreading = '-2'
        [[override]]\npart = 'arch.b'\nanswer = 'arch.b: 7'\npoints = 0.5";
    let run = grade(folder.write("own.toml", file), &["--overrides", "own.toml"]);
    assert_eq!(marks(&run), ["s1 b correct 1", "s2 b wrong 0", "s3 b partial 0.5"]);
}
