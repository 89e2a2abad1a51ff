//! What the teacher decides on the page, and what a restart or a mended exercise does to it.

use crate::client::{Response, Server, answer, between, get, hand_in, post, split, submit};
use crate::common::Folder;
use crate::{ASSIGNMENT, CONIC, assignment, class, column, mark, marks};

fn start(folder: &Folder, zone: &str, flags: &[&str]) -> Server {
    let mut command = folder.command(&[&ASSIGNMENT[..], flags].concat());
    command.env("TZ", zone);
    Server::start(command, 3)
}

fn is_open(link: &str) -> bool {
    post(link, "answer", &answer("conic.c", "1")).status == 200
}

fn record(server: &Server, student: &str) -> String {
    format!("{}student?id={student}", server.teacher)
}

/// Posts the form of one part on a student's page, as that `page` had it.
fn decide(url: &str, page: &str, part: &str, fields: &[(&str, &str)]) -> Response {
    let form = page.split_once(&format!("name=\"part\" value=\"{part}\"")).unwrap().1;
    let state = between(form, "name=\"state\" value=\"", "\"");
    submit(url, &[&[("part", part), ("state", state)], fields].concat())
}

#[test]
fn the_same_command_keeps_what_was_set_on_the_page_and_a_new_flag_applies() {
    let folder = class();
    let flags = ["--closes", "2001-01-01 10:00", "--title", "Conics"];
    let mut server = start(&folder, "UTC", &flags);
    assert!(!is_open(&server.links[0]) && get(&server.links[0]).body.contains("<h1>Conics"));
    submit(&server.teacher, &[("do", "schedule"), ("closes", "2999-01-01T10:00")]);
    submit(&server.teacher, &[("do", "title"), ("title", "Week 1")]);
    server.kill();

    let mut server = start(&folder, "UTC", &flags);
    assert!(is_open(&server.links[0]) && get(&server.links[0]).body.contains("<h1>Week 1"));
    assert!(get(&server.teacher).body.contains("stays 2999-01-01 10:00"));
    assert!(server.kill().contains("stays 2999-01-01 10:00"));
    let mut server = start(&folder, "UTC", &["--closes", "2002-01-01 10:00"]);
    assert!(!is_open(&server.links[0]));
    assert!(server.kill().contains("from 2999-01-01 10:00 (UTC) to 2002-01-01 10:00"));
}

#[test]
fn closing_times_are_right_around_a_change_of_clocks() {
    for (zone, typed, instant, shown) in [
        (
            "Europe/Madrid",
            "2027-10-31 02:30",
            "2027-10-31T01:30:00",
            "02:30 (Europe/Madrid, UTC+01:00)",
        ),
        (
            "Europe/Madrid",
            "2027-10-31T02:30+02:00",
            "2027-10-31T00:30:00",
            "02:30 (Europe/Madrid, UTC+02:00)",
        ),
        (
            "America/Santiago",
            "2027-04-03",
            "2027-04-04T03:59:59",
            "23:59 (America/Santiago, UTC-04:00)",
        ),
        (
            "America/Santiago",
            "2027-09-04",
            "2027-09-05T03:59:59",
            "23:59 (America/Santiago, UTC-04:00)",
        ),
    ] {
        let folder = class();
        let server = start(&folder, zone, &["--closes", typed]);
        let page = get(&server.teacher).body;
        assert!(page.contains(shown) && page.contains(&format!("Closes at ({zone})")), "{page}");
        // Setting the field as it stands moves nothing.
        let field = between(&page, "name=\"closes\" value=\"", "\"");
        submit(&server.teacher, &[("do", "schedule"), ("closes", field)]);
        let stored = column(&folder, "week.db", "SELECT closes FROM assignment");
        assert_eq!(stored, [format!("{instant}.000Z")]);
    }
    let folder = class();
    let server = start(&folder, "Europe/Madrid", &[]);
    for (typed, why) in [
        ("2027-03-28T02:30", "clocks go forward"),
        ("9999-12-31", "not a date"),
        ("15-03-27", "not a date"),
    ] {
        let refused = submit(&server.teacher, &[("do", "schedule"), ("closes", typed)]);
        assert!(refused.status == 422 && refused.body.contains(why), "{refused:?}");
    }
    assert!(start(&class(), "Europe/Madird", &[]).kill().contains("names no time zone"));
}

#[test]
fn an_extension_is_for_one_student_and_ends_with_the_release() {
    let folder = class();
    let mut server = assignment(&folder);
    let extend = |server: &Server, time| {
        submit(&record(server, "s002"), &[("do", "extend"), ("closes", time)]).status
    };
    submit(&server.teacher, &[("do", "close")]);
    assert_eq!(extend(&server, "2001-01-01T00:00"), 422);
    assert_eq!(extend(&server, "2999-01-01T00:00"), 303);
    server.kill();
    let server = assignment(&folder);
    assert_eq!([0, 1].map(|at| is_open(&server.links[at])), [false, true]);
    let page = get(&server.links[1]).body;
    assert!(page.contains("until 2999-01-01 00:00") && page.contains("Time left"));
    assert_eq!(extend(&server, ""), 303);
    assert!(!is_open(&server.links[1]));

    extend(&server, "2999-01-01T00:00");
    assert!(
        get(&format!("{}release", server.teacher)).body.contains("ends the extensions of: s002")
    );
    submit(&server.teacher, &[("do", "release")]);
    assert_eq!(extend(&server, "2999-01-02T00:00"), 422);
    submit(&server.teacher, &[("do", "withdraw")]);
    assert!(!is_open(&server.links[1]));
}

#[test]
fn closing_and_releasing_ask_first() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "up there");
    hand_in(&server.links[1], "conic.a", "down there");
    let past = [("do", "schedule"), ("closes", "2001-01-01T00:00"), ("ask", "1")];
    let asked = ["close", "release"].map(|action| get(&format!("{}{action}", server.teacher)));
    for page in asked.into_iter().chain([submit(&server.teacher, &past)]) {
        assert!(page.body.contains("2 answers still wait") && page.body.contains("nothing: s003"));
    }
    assert!(is_open(&server.links[0]));
}

#[test]
fn a_new_link_ends_the_old_one_and_keeps_the_answers() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(7654321, 0)");
    submit(&record(&server, "s001"), &[("do", "relink")]);
    let new = between(&get(&record(&server, "s001")).body, "class=\"link\">", "<").to_owned();
    assert_eq!(
        [&server.links[0], &server.links[1], &new].map(|link| get(link).status),
        [404, 200, 200]
    );
    assert!(get(&format!("{new}e/conic")).body.contains("7654321"));
    assert!(get(&format!("{}links.csv", server.teacher)).body.contains(&new));
    server.kill();
    assert_eq!(split(&assignment(&folder).links[0]).1, split(&new).1);
}

#[test]
fn any_mark_or_comment_is_changed_on_the_students_page() {
    let folder = class();
    let server = assignment(&folder);
    for link in &server.links[..2] {
        hand_in(link, "conic.b", "1/(2w)");
    }
    let change = |student, part, fields: &[_]| {
        let url = record(&server, student);
        decide(&url, &get(&url).body, part, fields).status
    };
    let points = |student, part| mark(&marks(&folder), student, part)["points"].as_f64().unwrap();
    assert_eq!(change("s001", "conic.b", &[("points", "0,5"), ("comment", "Late.")]), 303);
    assert_eq!(change("s002", "conic.b", &[("points", ""), ("comment", "Good.")]), 303);
    // The third student has handed in nothing at all.
    assert_eq!(change("s003", "conic.a", &[("points", "1"), ("comment", "On paper.")]), 303);
    assert_eq!(
        [points("s001", "conic.b"), points("s002", "conic.b"), points("s003", "conic.a")],
        [0.5, 2.0, 1.0]
    );
    assert_eq!(mark(&marks(&folder), "s002", "conic.b")["comment"], "Good.");
    assert_eq!(change("s001", "conic.b", &[("do", "reopen")]), 303);
    assert_eq!(points("s001", "conic.b"), 2.0);
    assert_eq!(column(&folder, "week.db", "SELECT student FROM submissions"), ["s001", "s002"]);

    // A mark is not given to an answer that came after the page was loaded.
    let (url, page) = (record(&server, "s001"), get(&record(&server, "s001")).body);
    hand_in(&server.links[0], "conic.b", "w");
    let stale = decide(&url, &page, "conic.b", &[("points", "2"), ("comment", "Kept for me.")]);
    assert!(stale.status == 422 && stale.body.contains("value=\"Kept for me.\""), "{stale:?}");
    assert_eq!(points("s001", "conic.b"), 0.0);
}

#[test]
fn every_page_of_the_teacher_leads_back_and_none_hands_in_or_asks_for_toml() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "up there");
    let home = format!("{}?lang=en", &split(&server.teacher).1[1..]);
    for path in [
        "review",
        "class.html",
        "feedback/s001.html",
        "student?id=s001",
        "close",
        "nothing",
        "student?id=s9",
    ] {
        let page = get(&format!("{}{path}", server.teacher)).body;
        assert!(page.contains(&home) && !page.contains("name=\"answer"), "{path}: {page}");
    }
    let page = get(&format!("{}class.html", server.teacher)).body;
    assert!(
        page.contains("href=\"review") && !page.contains("toml") && !page.contains("[[override]]")
    );
    assert!(!get(&server.teacher).body.contains(&split(&server.links[0]).1[1..]));
    assert!(
        get(&format!("{}feedback", server.links[0])).body.contains(&split(&server.links[0]).1[1..])
    );
}

/// The parts in review after a class has answered `CONIC` rightly and it is edited.
fn in_review_after(edit: impl Fn(&str) -> String) -> Vec<String> {
    let folder = class();
    let server = assignment(&folder);
    for (part, text) in [("a", "(15/17, 24/17)"), ("b", "1/(2w)"), ("c", "24/15")] {
        hand_in(&server.links[0], &format!("conic.{part}"), text);
    }
    folder.write("week/conic.toml", edit(CONIC));
    let open = marks(&folder).into_iter().filter(|mark| mark["verdict"] == "review");
    open.map(|mark| mark["part"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn only_the_parts_whose_question_changed_go_to_review() {
    let inverse = |file: &str| file.replace("p[1]/p[0]", "p[0]/p[1]");
    assert_eq!(in_review_after(|it| inverse(it).replace("the slope", "the inverse slope")), ["c"]);
    assert_eq!(in_review_after(|it| it.replace("$2w$", "$3w$").replace("(2w)", "(3w)")), ["b"]);
    // Part c uses the point of part a.
    assert_eq!(in_review_after(|it| it.replace("1/3", "1/4")), ["a", "c"]);
    assert_eq!(in_review_after(|it| it.replace("{1, 3, 1}", "{1, 4, 1}")), ["a", "b", "c"]);
    assert_eq!(
        in_review_after(|it| inverse(it).replace("[given]", "[given]\nunused = \"1\"")),
        [""; 0]
    );
    assert_eq!(in_review_after(|it| it.replace("Compute", "Find")), [""; 0]);
}

#[test]
fn the_answers_to_a_mended_part_are_marked_against_the_new_key_at_once() {
    let folder = class();
    let mut server = assignment(&folder);
    for (link, text) in server.links.iter().zip(["1/(3w)", "1/(2w)", "who knows"]) {
        hand_in(link, "conic.b", text);
        hand_in(link, "conic.a", "(15/17, 24/17)");
    }
    let mend = |weight| {
        folder.write("week/conic.toml", CONIC.replace("2w", weight));
        assignment(&folder)
    };
    let verdicts = |part| {
        let marks = marks(&folder);
        ["s001", "s002", "s003"].map(|student| mark(&marks, student, part)["verdict"].clone())
    };
    server.kill();
    let mut server = mend("3w");
    let review = format!("{}review", server.teacher);
    assert!(get(&review).body.contains("3 answers to conic.b"));
    assert_eq!(
        get(&format!("{}e/conic", server.links[0])).body.matches("has changed since").count(),
        1
    );
    assert_eq!(submit(&review, &[("do", "new_key"), ("part", "conic.b")]).status, 303);
    assert_eq!(verdicts("conic.b"), ["correct", "wrong", "review"]);
    assert_eq!(verdicts("conic.a"), ["correct"; 3]);
    assert!(
        folder.read("marks/feedback/s001.html").replace("&#x2f;", "/").contains(">1/(3w)</code>")
    );

    // That decision was on the second question, and not on a third.
    server.kill();
    let _server = mend("4w");
    assert_eq!(verdicts("conic.b"), ["review"; 3]);
}

#[test]
fn points_given_on_the_old_question_do_not_pass_to_the_same_text_handed_in_again() {
    let folder = class();
    let mut server = assignment(&folder);
    let texts = [("s001", "1/w"), ("s002", "who knows")];
    for (link, (student, text)) in server.links.iter().zip(texts) {
        hand_in(link, "conic.b", text);
        let url = record(&server, student);
        assert_eq!(decide(&url, &get(&url).body, "conic.b", &[("points", "1")]).status, 303);
    }
    server.kill();
    folder.write("week/conic.toml", CONIC.replace("2w", "w"));
    let server = assignment(&folder);
    for (link, (_, text)) in server.links.iter().zip(texts) {
        hand_in(link, "conic.b", text);
    }
    let verdicts =
        || texts.map(|(student, _)| mark(&marks(&folder), student, "conic.b")["verdict"].clone());
    assert_eq!(verdicts(), ["correct", "review"]);
    let url = record(&server, "s002");
    decide(&url, &get(&url).body, "conic.b", &[("points", "0")]);
    assert_eq!(verdicts(), ["correct", "wrong"]);
}

/// Gives the first student's answer to a part some points.
fn give(server: &Server, part: &str, points: &str) {
    let url = record(server, "s001");
    assert_eq!(decide(&url, &get(&url).body, part, &[("points", points)]).status, 303);
}

#[test]
fn a_decision_on_a_replaced_answer_leaves_no_warning() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[0], "conic.b", "w");
    give(&server, "conic.b", "1");
    hand_in(&server.links[0], "conic.b", "1/(2w)");
    assert!(!get(&server.teacher).body.contains("overrides"));
    assert!(get(&format!("{}class.html", server.teacher)).body.contains("no longer count"));
    // A slip in a block written by hand is still warned of.
    folder.write("week.overrides.toml", folder.read("week.overrides.toml").replace("s001", "s01"));
    assert!(get(&server.teacher).body.contains("overrides that do not apply"));
}

#[test]
fn the_marks_outlive_a_decided_part_that_is_dropped_or_worth_less() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.b", "w");
    for (part, points) in [("conic.a", "1"), ("conic.b", "2"), ("own.a", "1")] {
        give(&server, part, points);
    }
    server.kill();
    let less = CONIC.replace("points = 2", "").replace("name = ", "points = 0.5\nname = ");
    folder.write("week/conic.toml", less);
    std::fs::remove_file(folder.path("week/own.toml")).unwrap();
    let server = start(&folder, "UTC", &["--change-parts"]);
    let page = get(&format!("{}review", server.teacher)).body;
    assert_eq!(page.matches("is now worth").count(), 2, "{page}");
    give(&server, "conic.b", "1");
    assert_eq!(mark(&marks(&folder), "s001", "conic.b")["verdict"], "correct");
    assert!(folder.read("week.overrides.toml").contains("own.a"));
}

#[test]
fn a_restart_finds_the_decisions_wherever_they_are() {
    for (data, flags) in [("week/week.db", &[][..]), ("week.db", &["--overrides", "mine.toml"])] {
        let folder = class();
        let serve = |flags: &[&str]| {
            Server::start(folder.command(&[&ASSIGNMENT[..5], &[data], flags].concat()), 3)
        };
        let mut server = serve(flags);
        give(&server, "conic.b", "2");
        assert!(!get(&server.teacher).body.contains("files have changed"));
        server.kill();
        let server = serve(&[]);
        assert!(get(&format!("{}gradebook.csv", server.teacher)).body.contains("s001,2,"));
    }
}

#[test]
fn hiding_the_marks_never_reopens_the_assignment() {
    let folder = class();
    let server = assignment(&folder);
    let later = [("do", "schedule"), ("closes", "2999-01-01T10:00")];
    for form in [&[("do", "release")][..], &later, &[("do", "withdraw")]] {
        submit(&server.teacher, form);
        assert!(!is_open(&server.links[0]));
    }
    for form in [&later[..], &[("do", "withdraw")]] {
        submit(&server.teacher, form);
        assert!(is_open(&server.links[0]));
    }
}

#[test]
fn undo_takes_back_only_the_decision_that_its_page_knew() {
    let folder = class();
    let server = assignment(&folder);
    let review = format!("{}review", server.teacher);
    let undo = |page: &str| {
        let last = between(page, "name=\"last\" value=\"", "\"");
        submit(&review, &[("do", "undo"), ("last", last)]).status
    };
    give(&server, "conic.a", "1");
    let old = get(&review).body;
    give(&server, "conic.b", "1");
    let new = get(&review).body;
    assert_eq!([undo(&old), undo(&new), undo(&new)], [422, 303, 422]);
    let left = folder.read("week.overrides.toml");
    assert!(left.contains("conic.a") && !left.contains("conic.b"));
}

#[test]
fn a_word_is_read_back_in_the_language_of_the_page() {
    let folder = class();
    let keys = ["1 == 2", "conic_type(c)", "{1 == 1, 1 == 2}"];
    let parts = ["d", "e", "f"].into_iter().zip(keys);
    let parts =
        parts.map(|(id, key)| format!("[[part]]\nid = '{id}'\nask = '?'\nanswer = '{key}'\n"));
    folder.write("week/conic.toml", CONIC.to_owned() + &String::from_iter(parts));
    let server = assignment(&folder);
    let answers = [
        ("conic.d", "no", "false", "no"),
        ("conic.e", "ellipse", "ellipse", "elipse"),
        ("conic.f", "yes, no", "{true, false}", "sí, no"),
    ];
    for (part, typed, read_as, shown) in answers {
        for route in ["read?lang=es", "answer?lang=es"] {
            let reply = post(&server.links[0], route, &answer(part, typed)).json();
            assert_eq!(reply["read_as"], read_as);
            assert!(reply["html"].as_str().unwrap().contains(&format!(">{shown}<")), "{reply}");
        }
    }
    submit(&server.teacher, &[("do", "release")]);
    for url in [format!("{}feedback?", server.links[0]), record(&server, "s001") + "&"] {
        assert!(get(&format!("{url}lang=es")).body.contains(">sí, no<"));
    }
}

#[test]
fn a_part_that_nobody_has_right_is_not_blamed_on_a_column() {
    let folder = class();
    folder.write("roster.txt", "s001\ns002\ns003\ns004\n");
    let server = Server::start(folder.command(&ASSIGNMENT), 4);
    for link in &server.links {
        hand_in(link, "conic.b", "7w");
    }
    assert!(get(&server.teacher).body.contains("right in conic.b; check the question"));
}
