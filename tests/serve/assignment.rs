//! An assignment, from the links to the release.

use serde_json::json;

use crate::client::{Server, answer, between, get, hand_in, post, split, submit};
use crate::{ASSIGNMENT, CONIC, assignment, class, mark, marks, own_number};

#[test]
fn each_student_answers_their_own_variant_and_the_last_answer_counts() {
    let folder = class();
    let server = Server::start(folder.command(&[&ASSIGNMENT[..], &["--seed", "7"]].concat()), 3);
    let numbers = [0, 1].map(|at| own_number(&get(&format!("{}e/own", server.links[at])).body));
    assert_ne!(numbers[0], numbers[1]);
    let doubled = (2 * numbers[0]).to_string();
    hand_in(&server.links[0], "own.a", "1");
    assert_eq!(hand_in(&server.links[0], "own.a", &doubled)["read_as"], doubled);
    hand_in(&server.links[1], "own.a", &doubled);

    // The server is still running, and `grade` is not told the seed.
    let marks = marks(&folder);
    assert_eq!(mark(&marks, "s001", "own.a")["verdict"], "correct");
    assert_eq!(mark(&marks, "s002", "own.a")["verdict"], "wrong");
    assert_eq!(mark(&marks, "s001", "conic.a")["verdict"], "blank");
    assert!(folder.read("marks/gradebook.csv").contains("\ns003,,"));
    let other = folder.run(&["grade", "week", "week.db", "--out", "marks", "--seed", "8"]);
    assert!(other.status == 2 && other.stderr.contains("seed 7"), "{other:?}");
}

#[test]
fn the_reading_that_was_shown_is_marked_and_an_unread_text_is_kept() {
    let folder = class();
    let server = assignment(&folder);
    let shown = post(&server.links[0], "read", &answer("conic.b", "1/2w")).json()["read_as"].take();
    assert_eq!(hand_in(&server.links[0], "conic.b", "1/2w")["read_as"], shown);
    assert!(hand_in(&server.links[0], "conic.a", "somewhere up there")["read_as"].is_null());
    let marks = marks(&folder);
    let ambiguous = mark(&marks, "s001", "conic.b");
    assert_eq!((&ambiguous["verdict"], &ambiguous["read_as"]), (&json!("wrong"), &shown));
    assert_eq!(mark(&marks, "s001", "conic.a")["verdict"], "review");
}

/// Two assignments differ only in their right answers, so a student must see the same in both.
#[test]
fn nothing_before_the_release_depends_on_the_right_answer() {
    let other = CONIC.replace("\"c(1/3)\"", "\"c(1/2)\"").replace("1/(2w)", "w/2");
    let seen = [CONIC, &other].map(|exercise| {
        let folder = class();
        folder.write("week/conic.toml", exercise);
        let server = assignment(&folder);
        let link = &server.links[0];
        let mut seen = String::new();
        let texts = [
            ("a", "y = 15/17, x = 24/17"),
            ("a", "15/17,24/17"),
            ("a", "(0.88, 1.41)"),
            ("b", "1/2w"),
            ("c", "24/15"),
        ];
        for (part, text) in texts {
            let mut body = answer(&format!("conic.{part}"), text);
            body["draw"] = json!(true);
            seen += &post(link, "read", &body).body;
            let mut receipt = post(link, "answer", &body).json();
            receipt["time"].take();
            seen += &receipt.to_string();
        }
        for path in ["", "e/conic", "feedback", "solution", "class.html"] {
            seen += &get(&format!("{link}{path}")).body;
        }
        let token = between(&seen, "name=\"token\" value=\"", "\"").to_owned();
        let untimed =
            seen.split("Handed in at ").map(|piece| piece.get("2027-01-01 00:00".len()..).unwrap());
        untimed.collect::<String>().replace(&split(link).1[1..], "").replace(&token, "")
    });
    pretty_assertions::assert_eq!(seen[0], seen[1]);
}

#[test]
fn closing_stops_answers_and_the_release_shows_each_student_their_own_marks() {
    let folder = class();
    let server = assignment(&folder);
    let (link, teacher) = (&server.links[0], &server.teacher);
    hand_in(link, "conic.a", "(15/17, 24/17)");
    hand_in(&server.links[1], "conic.a", "(7654321, 0)");
    assert!(get(teacher).body.contains("Handed in: 2 of 3"));
    let is_open = || post(link, "answer", &answer("conic.c", "24/15")).status == 200;
    let feedback = || get(&format!("{link}feedback"));

    submit(teacher, &[("do", "schedule"), ("closes", "2001-01-01T00:00")]);
    assert!(!is_open());
    submit(teacher, &[("do", "schedule"), ("closes", "2999-01-01T00:00")]);
    assert!(is_open() && feedback().status == 403);
    assert_eq!(submit(teacher, &[("do", "schedule"), ("closes", "soon")]).status, 422);

    submit(teacher, &[("do", "release")]);
    let page = feedback();
    assert!(
        page.body.contains("<strong>2</strong> / 5") && !page.body.contains("7654321"),
        "{page:?}"
    );
    assert!(get(&format!("{}feedback", server.links[2])).body.contains("You handed nothing in."));
    assert!(get(&format!("{teacher}gradebook.csv")).body.contains("s001,2,5,0,1,0,1,0"));
    submit(teacher, &[("do", "withdraw")]);
    assert!(!is_open() && feedback().status == 403);
}

#[test]
fn without_the_script_every_changed_box_is_handed_in_and_a_refused_one_is_kept() {
    let folder = class();
    let server = assignment(&folder);
    let url = format!("{}e/conic", server.links[0]);
    let boxes = [("answer:a", "15/17\r\n24/17"), ("answer:b", "1/(2w)"), ("answer:c", "")];
    submit(&url, &[boxes[0], boxes[1], boxes[2], ("read", "a")]);
    assert!(marks(&folder).is_empty());
    submit(&url, &[boxes[0], boxes[1], boxes[2], ("answer", "a")]);
    assert!(get(&server.links[0]).body.contains("2 of 3 handed in"));
    let marks = marks(&folder);
    assert!(
        ["conic.a", "conic.b"]
            .iter()
            .all(|label| mark(&marks, "s001", label)["verdict"] == "correct")
    );

    submit(&server.teacher, &[("do", "close")]);
    let late = submit(&url, &[("answer:c", "8/5"), ("answer", "c")]);
    assert!(late.status == 403 && late.body.contains("8/5</textarea>"), "{late:?}");
}

#[test]
fn an_exercise_that_changes_under_stored_answers_is_noticed() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(15/17, 24/17)");
    let page = get(&format!("{}e/conic", server.links[0])).body;
    let graded = || folder.run(&["grade", "week", "week.db", "--out", "marks", "--json"]);
    assert!(!graded().stderr.contains("has changed"));

    // The question is the same, so the answer is still marked.
    folder.write("week/conic.toml", CONIC.replace("points = 2", "points = 3"));
    assert!(get(&server.teacher).body.contains("have changed since the server started"));
    let run = graded();
    assert!(run.stderr.contains("conic has changed"), "{run:?}");
    assert_eq!(mark(&run.json(), "s001", "conic.a")["verdict"], "correct");

    folder.write("week/conic.toml", CONIC.replace("{1, 3, 1}", "{1, 4, 1}"));
    assert_eq!(mark(&graded().json(), "s001", "conic.a")["verdict"], "review");
    server.kill();
    let mut server = assignment(&folder);
    assert!(
        get(&format!("{}e/conic", server.links[0])).body.contains("has changed since you answered")
    );
    let mut stale = answer("conic.b", "1");
    stale["seen"] = json!(between(&page, "name=\"seen\" value=\"", "\""));
    assert_eq!(post(&server.links[0], "answer", &stale).status, 409);
    assert!(server.kill().contains("conic has changed"));
}
