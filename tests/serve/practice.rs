//! Practice: readings, verdicts and solutions, with and without the script.

use serde_json::json;

use crate::client::{Server, answer, between, get, post, send, submit};
use crate::common::Folder;
use crate::{CONIC, class, own_number};

fn practice(folder: &Folder) -> Server {
    Server::start(folder.command(&["serve", "week"]), 0)
}

#[test]
fn each_chapter_is_listed_once_and_each_statement_has_a_figure() {
    let folder = Folder::new();
    let server = Server::start(folder.command(&["serve"]), 0);
    let contents = get(&server.url).body;
    assert_eq!(contents.matches("<h2>2. ").count(), 1);
    for rest in contents.split("href=\"./e/").skip(1) {
        let id = between(rest, "", "?");
        let page = get(&format!("{}e/{id}", server.url)).body;
        assert!(between(&page, "class=\"given\">", "</div>").contains("<svg"), "{id}");
    }
}

#[test]
fn the_built_in_course_opens_in_both_languages_and_stores_nothing() {
    let folder = Folder::new();
    let server = Server::start(folder.command(&["serve"]), 0);
    let contents = get(&server.url).body;
    let pages: Vec<_> =
        contents.split("href=\"./e/").skip(1).map(|rest| between(rest, "", "?")).collect();
    assert!(pages.contains(&"problema-3.1") && pages.contains(&"practice-2-elevation"));
    for (id, lang) in pages.iter().zip(["es", "en"].into_iter().cycle()) {
        let page = get(&format!("{}e/{id}?lang={lang}", server.url));
        let button = if lang == "es" { "Comprobar" } else { "Check" };
        assert!(page.status == 200 && page.body.contains(button), "{id}: {page:?}");
    }
    let spanish = send("GET", &server.url, &["Accept-Language: fr, es-ES;q=0.9, en;q=0.5"], "");
    assert!(spanish.body.contains("<html lang=\"es\">"));
    let checked = post(&server.url, "answer", &answer("problema-3.1.a", "(26/41; 20/41)"));
    assert_eq!(checked.json()["verdict"], "correct");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn a_reading_is_typeset_and_drawn_or_its_problem_is_pointed_at() {
    let folder = class();
    let server = practice(&folder);
    let mut body = answer("conic.a", "x = 1/2; y = 3");
    body["draw"] = json!(true);
    let read = post(&server.url, "read", &body).json();
    assert_eq!(read["read_as"], "(1/2, 3)");
    assert!(read["html"].as_str().unwrap().contains("<mfrac>"));
    assert!(read["drawing"].as_str().unwrap().contains("<svg"));

    let unread = post(&server.url, "read", &answer("conic.a", "(1/2, 3 § 4)")).json();
    assert!(unread["read_as"].is_null() && unread["problem"].is_string());
    assert!(unread["html"].as_str().unwrap().contains("<mark>§</mark>"), "{unread}");
}

#[test]
fn checking_gives_the_fields_of_the_command() {
    let folder = class();
    let server = practice(&folder);
    for (part, text) in [("a", "(15/17, 24/17)"), ("a", "(24/17, 15/17)"), ("b", "1/2w"), ("b", "")]
    {
        let command = folder.run(&["check", "week/conic.toml", part, text, "--json"]).json();
        let reply = post(&server.url, "answer", &answer(&format!("conic.{part}"), text)).json();
        for (field, value) in command[0].as_object().unwrap() {
            assert_eq!(&reply[field], value, "{field} of {text}");
        }
    }
}

#[test]
fn a_reading_that_was_seen_is_marked_and_followed_through() {
    let folder = class();
    let server = practice(&folder);
    let check = |label, text, earlier| {
        let mut body = answer(label, text);
        (body["confirmed"], body["earlier"]) = (json!(true), earlier);
        post(&server.url, "answer", &body).json()
    };
    assert_eq!(check("conic.b", "1/2w", json!({}))["verdict"], "wrong");
    assert_eq!(check("conic.c", "3", json!({"a": "(1, 3)"}))["verdict"], "correct");
    assert_eq!(check("conic.c", "3", json!({}))["verdict"], "wrong");
}

#[test]
fn the_page_works_without_its_script() {
    let folder = class();
    let server = practice(&folder);
    let url = format!("{}e/conic", server.url);
    // This is c(2/3).
    let typed = [("answer:a", "(24/17, 24/17)"), ("answer:b", "half typed")];
    let checked = submit(&url, &[typed[0], typed[1], ("answer", "a")]).body;
    assert!(checked.contains("notice wrong") && checked.contains("<figure>"), "{checked}");
    assert!(checked.contains("half typed</textarea>") && !checked.contains("<mn>15</mn>"));
    let solved = submit(&url, &[typed[0], ("solution", "a")]).body;
    assert!(solved.contains("<mn>15</mn>"));
}

#[test]
fn another_variant_has_other_numbers_and_is_marked_by_them() {
    let folder = class();
    let server = practice(&folder);
    let first = get(&format!("{}e/own", server.url)).body;
    let variant = between(&first, "&amp;variant=", "\"");
    let number = own_number(&get(&format!("{}e/own?variant={variant}", server.url)).body);
    assert_ne!(number, own_number(&first));
    let mut body = answer("own.a", &(2 * number).to_string());
    assert_eq!(post(&server.url, "answer", &body).json()["verdict"], "wrong");
    body["variant"] = json!(variant);
    assert_eq!(post(&server.url, "answer", &body).json()["verdict"], "correct");
}

#[test]
fn no_page_shows_the_variant_of_a_student_and_the_default_seed_is_warned_of() {
    let folder = class();
    let (server, mut assigned) = (practice(&folder), crate::assignment(&folder));
    let own = own_number(&get(&format!("{}e/own", assigned.links[0])).body);
    let mut body = answer("own.a", &(2 * own).to_string());
    for id in ["s001", "S001", "%20s001", "practice-s001"] {
        assert_ne!(own_number(&get(&format!("{}e/own?variant={id}", server.url)).body), own);
    }
    body["variant"] = json!("s001");
    let solution = post(&server.url, "solution", &body);
    assert!(solution.status == 200 && !solution.body.contains(&(2 * own).to_string()));
    // The route for programs still takes an id.
    assert_eq!(post(&server.url, "answer", &body).json()["verdict"], "correct");
    assert!(assigned.kill().contains("default seed"));
    let seeded = [&crate::ASSIGNMENT[..], &["--seed", "7"]].concat();
    assert_eq!(Server::start(class().command(&seeded), 3).kill(), "");
}

#[test]
fn a_saved_file_shows_at_once_and_a_fault_shows_with_its_line() {
    let folder = class();
    let server = practice(&folder);
    let page = |path: &str| get(&format!("{}{path}", server.url)).body;
    let version = page("version");
    folder.write("week/conic.toml", CONIC.replace("\"c(1/3)\"", "\"c(1/3) +* 2\""));
    assert_ne!(page("version"), version);
    for shown in [page(""), page("e/conic")] {
        assert!(shown.contains("conic.toml:9:") && shown.contains("<mark>*</mark>"), "{shown}");
    }
    assert!(page("e/own").contains("Double it."));
    folder.write("week/conic.toml", CONIC.replace("Compute", "Work out"));
    assert!(page("e/conic").contains("Work out"));
}
