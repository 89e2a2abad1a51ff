//! Tags on sheets, and doubts about the variant that a student saw.

use pretty_assertions::assert_eq;

use crate::moodle::solve_own;
use crate::{Folder, Run, assert_told, marks, strings};

const OWN: &str = include_str!("../../examples/class/exercises/own.toml");

/// The tag and the right answer of the sheets of `s1` to `s6`, made with a seed.
fn sheets(seed: &str) -> (Folder, Vec<(String, String)>) {
    let folder = Folder::new();
    folder.write("own.toml", OWN).write("roster.txt", "s1\ns2\ns3\ns4\ns5\ns6");
    let run =
        folder.run(&["sheets", "own.toml", "roster.txt", "--out", "set", "--seed", seed, "--json"]);
    let read = |line: &serde_json::Value| {
        let (sheet, tag) = (
            folder.read(&format!("set/{}", line["file"].as_str().unwrap())),
            line["tags"][0].as_str().unwrap(),
        );
        assert!(sheet.contains(tag));
        (tag.to_owned(), solve_own(sheet.rsplit_once("</h2>").unwrap().1))
    };
    let sheets = run.json().iter().map(read).collect();
    (folder, sheets)
}

fn grade(folder: &Folder, answers: &str, options: &[&str]) -> (String, Run) {
    let run =
        folder.run(&[&["grade", "own.toml", answers, "--out", "out", "--json"], options].concat());
    (marks(&run).iter().map(|mark| &mark.split(' ').nth(2).unwrap()[..1]).collect(), run)
}

#[test]
fn a_tag_is_preferred_to_the_id_and_shows_that_the_seed_is_another() {
    let (folder, sheets) = sheets("77777");
    for (at, (tag, answer)) in sheets.iter().enumerate() {
        let code = tag.trim_start_matches("[own ").trim_end_matches(']');
        let copied = [
            tag.replace('-', ""),
            code.to_owned(),
            format!("Variant: {}", code.to_lowercase()),
            format!("own {code}"),
            String::new(),
            tag.replacen(" S", " SZ", 1),
        ];
        folder.write(&format!("in/s{}.txt", at + 1), format!("{}\nown.a: {answer}", copied[at]));
    }
    let (verdicts, run) = grade(&folder, "in", &["--seed", "77777"]);
    assert_eq!(verdicts, "cccccr");
    assert_told(&run, &["mistyped: `s6`"]);
    let (verdicts, run) = grade(&folder, "in", &[]);
    assert_eq!(verdicts, "ccccrr");
    assert_told(&run, &["not those of their ids with the seed 0", "`s5`. Check that"]);
    let settled =
        format!("[[override]]\nstudent = 's6'\npart = 'own'\nvariant = '{}'", sheets[5].0);
    assert_eq!(
        grade(folder.write("mine.toml", settled), "in", &["--overrides", "mine.toml"]).0,
        "ccccrc"
    );
}

#[test]
fn a_changed_exercise_is_to_review_and_a_corrected_one_is_marked() {
    let (folder, sheets) = sheets("0");
    let rows = sheets
        .iter()
        .zip(1..)
        .map(|((tag, answer), n)| format!("s{n},{},\"{answer}\"\n", if n < 6 { tag } else { "" }));
    folder.write("in.csv", format!("student,own.variant,own.a\n{}", strings(rows).concat()));
    for (old, new, expected, told) in [
        ("(4, 0)", "(6, 0)", "rrrrrr", "the exercise has changed"),
        ("-4..6", "-3..7", "rrrrrr", "the exercise has changed"),
        ("Compute", "Find", "cccccc", "its data have not"),
        ("answer = \"c(1/2)\"", "answer = \"c(0.5)\"", "cccccc", "its data have not"),
    ] {
        let (verdicts, run) = grade(folder.write("own.toml", OWN.replace(old, new)), "in.csv", &[]);
        assert_eq!(verdicts, expected, "{new}");
        assert_told(&run, &[told]);
    }
}

#[test]
fn without_tags_the_answers_show_another_seed_or_other_ids() {
    let (folder, sheets) = sheets("77777");
    let table = |header: &str, count: usize, row: &dyn Fn(usize) -> String| {
        let rows = (1..=count).map(|n| format!("{},\"{}\"\n", row(n), sheets[n - 1].1));
        folder.write("in.csv", format!("{header},own.a\n{}", strings(rows).concat()));
    };
    table("student", 6, &|n| format!("s{n}"));
    assert_eq!(grade(&folder, "in.csv", &["--seed", "77777"]).0, "cccccc");
    assert_eq!(grade(&folder, "in.csv", &[]).0, "rrrrrr");
    table("Email,Username", 2, &|n| format!("x{n}@example.org,s{n}"));
    assert_eq!(grade(&folder, "in.csv", &["--seed", "77777"]).0, "rr");
    assert_eq!(grade(&folder, "in.csv", &["--seed", "77777", "--roster", "roster.txt"]).0, "cc");
}

#[test]
fn a_small_class_shows_another_seed_by_its_sheets_or_its_answers() {
    let (folder, sheets) = sheets("7");
    let table = format!("student,own.a\ns1,\"{}\"\ns2,\"{}\"\n", sheets[0].1, sheets[1].1);
    assert_eq!(grade(folder.write("moved.csv", table), "moved.csv", &[]).0, "rr");
    folder.write("set/answers.csv", "student,own.a\ns1,(99 99)\n");
    assert_eq!(grade(&folder, "set/answers.csv", &[]).0, "r");
    assert_eq!(grade(&folder, "set/answers.csv", &["--seed", "7"]).0, "w");
}

#[test]
fn a_question_that_has_no_numbers_or_the_students_own_leaves_the_variant_to_the_id() {
    let (folder, sheets) = sheets("0");
    // The polygon of `s1`, from its middle point (1 + p/2, q/2).
    let (x, q) = sheets[0].1[1..].trim_end_matches("/2)").split_once("/2, ").unwrap();
    let own = format!("c has the polygon (0,0), ({},{q}), (4,0).", x.parse::<i64>().unwrap() - 2);
    for (question, expected) in [
        ("Compute c(1/2) on your sheet", "c"),
        (&own, "c"),
        ("c has the polygon (0,0), (9,9), (4,0).", "r"),
    ] {
        folder.write(
            "in.csv",
            format!(
                "Username,Question 1,Response 1\ns1,\"own.a: {question}\",\"{}\"\n",
                sheets[0].1
            ),
        );
        assert_eq!(grade(&folder, "in.csv", &[]).0, expected, "{question}");
    }
}

/// Teachers and students hold such tags on paper, so they must keep their meaning.
#[test]
fn tags_of_format_1_keep_their_meaning() {
    let folder = Folder::new();
    folder
        .write("own.toml", OWN)
        .write("in/x.txt", "[own SY8-TH3-CHA]\nown.a: (-1/2, 3/2)")
        .write("in/y.txt", "[own QYE-A4X-X2F]\nown.a: (-1/2, -1/2)");
    let (verdicts, run) = grade(&folder, "in", &[]);
    assert_eq!(verdicts, "cc");
    assert!(!run.stderr.contains("have changed"), "{}", run.stderr);
}
