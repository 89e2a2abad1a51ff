//! Settling reviews: the decisions go to the overrides, and the marks follow.

use crate::client::{Response, Server, between, get, hand_in, submit};
use crate::common::Folder;
use crate::{CONIC, assignment, class, mark, marks};

const ANSWERS: &str =
    "student,conic.a,conic.b\ns001,\"(15/17, 24/17)\",1/2w\ns002,up there,1/2w\ns003,,w/2\n";

const GRADE: [&str; 5] = ["grade", "week", "answers.csv", "--out", "marks"];

fn review(folder: &Folder) -> Server {
    folder.write("answers.csv", ANSWERS);
    Server::start(folder.command(&[&GRADE[..], &["--review"]].concat()), 0)
}

/// Posts a form of the card whose text starts with `typed`.
fn decide(home: &str, typed: &str, fields: &[(&str, &str)]) -> Response {
    let url = format!("{home}review");
    let page = get(&url).body;
    let card = page.split_once(&format!("class=\"typed\">{typed}")).unwrap().1;
    submit(&url, &[&[("group", between(card, "name=\"group\" value=\"", "\""))], fields].concat())
}

/// The totals in the gradebook that is on disk.
fn totals(folder: &Folder) -> Vec<String> {
    let gradebook = folder.read("marks/gradebook.csv");
    gradebook.lines().skip(1).map(|row| row.split(',').nth(1).unwrap().to_owned()).collect()
}

#[test]
fn one_reading_settles_all_equal_answers_and_can_be_undone() {
    let folder = class();
    let server = review(&folder);
    let (home, blank) = (&server.url, folder.read("marks/overrides.toml"));
    let page = get(home).body;
    assert!(
        page.contains("3 answers are left") && page.contains("2 answers: s001, s002"),
        "{page}"
    );
    assert!(page.contains("name=\"reading\" value=\"1/(2*w)\""), "{page}");

    assert_eq!(decide(home, "1/2w", &[("reading", "1/(2*w)")]).status, 303);
    assert_eq!(totals(&folder), ["3", "2", "0"]);
    decide(
        home,
        "up there",
        &[("do", "points"), ("points", "0,25"), ("comment", "Say \"where\".")],
    );
    assert_eq!(totals(&folder), ["3", "2.25", "0"]);
    assert!(get(home).body.contains("Nothing is left"));
    let again = folder.run(&[&GRADE[..], &["--json"]].concat()).json();
    assert_eq!(mark(&again, "s002", "conic.a")["comment"], "Say \"where\".");

    for _ in 0..2 {
        submit(&format!("{home}review"), &[("do", "undo")]);
    }
    assert_eq!(totals(&folder), ["1", "0", "0"]);
    assert_eq!(folder.read("marks/overrides.toml"), blank);
}

#[test]
fn what_the_teacher_wrote_is_kept() {
    let folder = class();
    let own = "# My notes.\nformat = 1\n\n[[override]] # keep\nstudent = 'S001'\npart = 'Conic.B'\nanswer = '1/2w'\n\
        comment = 'Brackets!'\n\n[[override]]\npart = 'conic.b'\nanswer = 'w/2'\npoints = 1   # generous\n";
    folder.write("marks/overrides.toml", own);
    let server = review(&folder);
    let home = &server.url;
    decide(home, "1/2w", &[("reading", "1 / (2 w)")]);
    let edited = folder.read("marks/overrides.toml");
    assert!(own.lines().all(|line| edited.contains(line)), "{edited}");
    assert_eq!(totals(&folder), ["3", "0", "1"]);

    // An edit by hand during the review is seen, and is not undone.
    folder.write("marks/overrides.toml", edited.replace("points = 1 ", "points = 2 "));
    assert_eq!(submit(&format!("{home}review"), &[("do", "undo")]).status, 422);
    get(home);
    assert_eq!(totals(&folder), ["3", "0", "2"]);
    decide(home, "w/2", &[("do", "reopen")]);
    assert_eq!(totals(&folder), ["3", "0", "0"]);
    assert!(folder.read("marks/overrides.toml").contains("# generous"));
}

#[test]
fn a_bad_decision_changes_nothing() {
    let folder = class();
    let server = review(&folder);
    let before = folder.read("marks/overrides.toml");
    for fields in [
        [("points", "3")],
        [("points", "-1")],
        [("points", "")],
        [("points", "1/0")],
        [("reading", "no idea what")],
    ] {
        assert_eq!(decide(&server.url, "1/2w", &fields).status, 422, "{fields:?}");
    }
    assert_eq!(
        submit(&format!("{}review", server.url), &[("group", "0"), ("do", "all")]).status,
        422
    );
    assert_eq!(folder.read("marks/overrides.toml"), before);
    assert_eq!(get(&format!("{}review", between(&server.url, "", "t/"))).status, 404);
}

#[test]
fn a_comment_alone_is_saved_and_a_refused_form_keeps_its_text() {
    let folder = class();
    let server = review(&folder);
    let form = |points, comment| [("do", "points"), ("points", points), ("comment", comment)];
    assert_eq!(decide(&server.url, "up there", &form("", "Where?")).status, 303);
    assert!(get(&server.url).body.contains("3 answers are left"));
    let refused = decide(&server.url, "up there", &form("9", "Say where.")).body;
    assert!(refused.contains("from 0 to 1") && refused.contains("value=\"Say where.\""));
    assert!(folder.read("marks/overrides.toml").contains("comment = \"Where?\""));
}

#[test]
fn the_decisions_of_an_assignment_reach_the_student_and_the_command() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[0], "conic.b", "half of its inverse");
    decide(&server.teacher, "half of its inverse", &[("do", "all"), ("comment", "Use symbols.")]);
    submit(&server.teacher, &[("do", "release")]);
    assert!(get(&format!("{}feedback", server.links[0])).body.contains("Use symbols."));
    assert_eq!(mark(&marks(&folder), "s001", "conic.b")["points"], 2);
    assert!(folder.read("week.overrides.toml").starts_with("format = 1"));
}

#[test]
fn a_decision_holds_only_for_the_question_that_it_was_taken_on() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "up there");
    hand_in(&server.links[1], "conic.a", "(15/17, 24/17)");
    decide(&server.teacher, "up there", &[("reading", "(15/17, 24/17)")]);
    let verdict = |student| mark(&marks(&folder), student, "conic.a")["verdict"].clone();
    assert_eq!(verdict("s001"), "correct");

    server.kill();
    folder.write("week/conic.toml", CONIC.replace("{1, 3, 1}", "{1, 4, 1}"));
    let server = assignment(&folder);
    assert_eq!(verdict("s001"), "review");
    assert!(!get(&format!("{}review", server.teacher)).body.contains("name=\"reading\""));
    decide(&server.teacher, "(15/17, 24/17)", &[("do", "all")]);
    assert_eq!(verdict("s002"), "correct");
    hand_in(&server.links[1], "conic.a", "(15/17, 24/17)");
    assert_eq!(verdict("s002"), "wrong");
}
