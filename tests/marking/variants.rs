//! Random exercises.

use casteljau::Budget;
use casteljau::exercise::{Error, Exercise, Status, Verdict};

const RANDOM: &str = r#"
format = 1
[random]
k = "1..9"
m = "-1000..1000"
w = ["1/3", "1/2", 2]
require = ["k > 6", "ratio > 0"]
[given]
ratio = "m/(k - 1)"
[[part]]
id = "a"
answer = "k*w"
"#;

fn drawn(file: &str, seed: u64, student: &str) -> Result<String, Error> {
    let variant = Exercise::parse("random", file)?.variant(seed, student, Budget::DEFAULT)?;
    let values: Vec<_> = variant.drawn().iter().map(|(_, value)| value.to_string()).collect();
    Ok(values.join(" "))
}

/// The values come from a Python program, with `hashlib`, that follows docs/authors/exercises.md.
#[test]
fn the_variant_that_a_seed_gives_a_student_never_changes() {
    for (seed, student, values) in [
        (0, "s001", "8 776 1/2"),
        (0, "s002", "9 908 1/3"),
        (7, "s001", "9 991 1/2"),
        (u64::MAX, "ñ01@example.org", "7 210 1/2"),
        (0, "", "8 109 2"),
    ] {
        assert_eq!(drawn(RANDOM, seed, student).unwrap(), values);
    }
}

#[test]
fn the_spelling_of_an_id_does_not_count() {
    let draw = |student| drawn(RANDOM, 1, student).unwrap();
    assert_eq!(draw(" N\u{303}01@Example.org "), draw("ñ01@example.org"));
}

#[test]
fn a_student_is_marked_against_their_own_variant() {
    let exercise = Exercise::parse("random", &RANDOM.replace("k*w", "m")).unwrap();
    let variant = |student| exercise.variant(0, student, Budget::DEFAULT).unwrap();
    let typed = variant("s001").drawn()[1].1.to_string();
    let verdict =
        |student| variant(student).marker(Budget::DEFAULT).unwrap().mark(0, &typed).verdict;
    assert_eq!([verdict("s001"), verdict("s002")], [Verdict::Correct, Verdict::Wrong]);
}

#[test]
fn faults_name_their_place() {
    for (from, to, place, cause) in [
        ("1..9", "9..1", ":4:5", "increasing range"),
        ("1..9", "1-9", ":4:5", "increasing range"),
        (r#"["1/3", "1/2", 2]"#, "[]", ":6:5", "list of choices"),
        (r#"["1/3", "1/2", 2]"#, "[0.5]", ":6:5", "in quotes"),
        ("k > 6", "k > 9", ":7:12", "none of 10000 draws"),
        ("k > 6", "k + 6", ":7:13", "true or false"),
        ("k > 6", "k < 2", ":9:10", "division by zero, in the draw k = 1,"),
        ("ratio =", "k =", ":9:1", "already taken"),
    ] {
        let error = drawn(&RANDOM.replace(from, to), 0, "s001").unwrap_err().to_string();
        assert!(error.contains(place) && error.contains(cause), "{to}: {error}");
    }
}

#[test]
fn verify_finds_the_draw_that_fails() {
    let verify = |part: &str| {
        let file = format!("[random]\nk = '1..30'\n[[part]]\nid = 'a'\n{part}");
        Exercise::parse("random", &file).unwrap().verify(Budget::DEFAULT)
    };
    let found = &verify("answer = 'abs(k - 2)'\nprinted = 'k - 2'").unwrap()[0];
    assert_eq!(found.status, Status::Mismatch);
    assert!(found.note.as_ref().unwrap().contains("draws k = 1"));
    assert!(verify("answer = '1/(k - 7)'").unwrap_err().to_string().contains("in the draw k = 7"));
    let sample = |more| {
        verify(&format!("answer = 'k'\nsample = [{{ response = '{{{{k + 1}}}}', {more} }}]"))
            .unwrap()[0]
            .status
    };
    assert_eq!(sample("verdict = 'wrong'"), Status::Computed);
    assert_eq!(sample("verdict = 'correct', student = 'x'"), Status::Mismatch);
}
