//! What `verify` says of a file that is valid, but may be misread.

#![cfg(feature = "cli")]

mod common;

use common::Folder;

fn verify(part: &str) -> common::Run {
    let text = format!("[given]\nP = '(t, t^2)'\nE = 'x^2 == y'\n[[part]]\nid = 'a'\n{part}");
    Folder::new().write("new.toml", text).run(&["verify", "new.toml"])
}

#[test]
fn a_likely_misreading_is_pointed_at() {
    for (part, place, cause) in [
        ("answer = '9x^2 + y^2 - 12 == 0'", ":6:10", "equation("),
        ("answer = 'x^2 == 1'\nprinted = 'x^2 - 1 == 0'", ":6:10", "equation("),
        ("answer = '{x == 1, y == 2}'", ":6:10", "equation("),
        ("answer = 'E'", ":6:10", "equation("),
        ("answer = 'P(2)'", ":6:11", "product"),
        ("answer = '1'\nask = 'At {{P(2)}}'", ":7:13", "product"),
        ("answer = 'nodal(2, 1, {0, 0, 0, 1, 2, 2, 2}, 1/2)'", ":6:", "basis"),
        ("answer = '1'\nask = 'Let $P(u) = $ {{P}}'", ":7:12", "dollar sign"),
        ("answer = '1'\nask = { es = 'Sea $ x$', en = 'Let $x$' }", ":7:19", "dollar sign"),
        ("answer = '1'\nask = 'Let $\\frac{1$ be'", ":7:13", "dollar signs"),
        ("answer = '1'\nask = 'Let $Q = {{P}}$ be'", ":7:17", "will not be shown"),
        ("answer = '1'\nask = 'Let {{1/0}} be'", ":7:14", "division by zero"),
    ] {
        let run = verify(part);
        assert_eq!(run.status, 0, "{part}: {}", run.stderr);
        assert!(run.stdout.contains("warnings: 1"), "{part}: {}{}", run.stdout, run.stderr);
        assert!(
            run.stderr.contains(&format!("new.toml{place}")) && run.stderr.contains(cause),
            "{part}: {}",
            run.stderr
        );
    }
}

#[test]
fn what_is_plainly_meant_has_no_warning() {
    for part in [
        "answer = 'x^2 == 1'\nprinted = 'false'",
        "answer = '(x + 1)^2 == x^2 + 2x + 1'",
        "answer = '1 == 2'",
        "answer = 'equation(x^2, y)'",
        "answer = '1'\nask = 'It costs \\$5, and $x_{{P}} =$ {{P}}'",
    ] {
        assert_eq!(verify(part).stderr, "", "{part}");
    }
}

#[test]
fn a_broken_file_does_not_hide_the_others() {
    let folder = Folder::new();
    folder
        .write("a.toml", "[[part]]\nid = 'a'\nansver = '1'")
        .write("b.toml", "[[part]]\nid = 'a'\nanswer = '1'\nprinted = '2'")
        .write("c.toml", "[[part");
    let run = folder.run(&["verify", "."]);
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("a.toml:3") && run.stderr.contains("c.toml:1"), "{}", run.stderr);
    assert!(run.stdout.contains("b.a: MISMATCH") && run.stdout.contains("c  could not be read"));
    assert_eq!(folder.run(&["verify", ".", "--json"]).json()[0]["exercise"], "b");
}

#[test]
fn a_part_that_the_teacher_marks_is_held_to_its_keys() {
    for (part, exit, said) in [
        ("teacher_marks = true", 0, "1 for the teacher"),
        ("teacher_marks = true\nanswer = '1 == 2'", 1, "to have shown is false"),
        ("teacher_marks = true\nprinted = '1'", 2, "but no `answer`"),
        ("teacher_marks = true\nup_to = 'scale'", 2, "cannot have `up_to`"),
        ("solution = 'By symmetry.'", 2, "teacher_marks = true"),
    ] {
        let run = verify(part);
        assert_eq!(run.status, exit, "{part}");
        assert!((run.stdout + &run.stderr).contains(said), "{part}");
    }
}

#[test]
fn the_course_has_no_warnings() {
    for folder in ["exercises", "exercises/practice"] {
        let folder = format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"));
        let run = Folder::new().run(&["verify", &folder, "--draws", "0"]);
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}
