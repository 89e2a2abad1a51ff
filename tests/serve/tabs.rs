//! A student with several pages open, on a connection that fails.

use std::collections::BTreeMap;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::client::{Response, Server, between, get, hand_in, post, split, submit};
use crate::common::Folder;
use crate::{CONIC, assignment, class, column, mark, marks};

/// A page of `conic` without its script: the fields of its form, and all that it has shown.
#[derive(Clone)]
struct Tab {
    fields: BTreeMap<String, String>,
    page: String,
    seen: String,
}

impl Tab {
    fn open(server: &Server) -> Tab {
        let mut tab = Tab { fields: BTreeMap::new(), page: String::new(), seen: String::new() };
        tab.show(&get(&format!("{}e/conic", server.links[0])));
        tab
    }

    fn show(&mut self, response: &Response) {
        self.page.clone_from(&response.body);
        self.seen += &self.page;
        for tag in self.page.split("<input type=\"hidden\"").skip(1) {
            let [name, value] = ["name=\"", "value=\""].map(|it| between(tag, it, "\"").to_owned());
            self.fields.insert(name, value);
        }
        for tag in self.page.split("<textarea").skip(1) {
            let text = between(tag, ">\n", "</textarea>").to_owned();
            self.fields.insert(between(tag, "name=\"", "\"").to_owned(), text);
        }
    }

    fn text(&self, part: &str) -> &str {
        &self.fields[&format!("answer:{part}")]
    }

    fn fill(&mut self, part: &str, text: &str) -> &mut Tab {
        self.fields.insert(format!("answer:{part}"), text.to_owned());
        self
    }

    /// The button with this name, if the page has it.
    fn button(&self, name: &str) -> Option<(String, String)> {
        let (_, rest) = self.page.split_once(&format!("<button name=\"{name}\""))?;
        Some((name.to_owned(), between(rest, "value=\"", "\"").to_owned()))
    }

    fn send(&self, server: &Server, button: (&str, &str)) -> Response {
        let fields = self.fields.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        submit(&format!("{}e/conic", server.links[0]), &Vec::from_iter(fields.chain([button])))
    }

    fn press(&mut self, server: &Server, button: (&str, &str)) -> u16 {
        let response = self.send(server, button);
        self.show(&response);
        response.status
    }

    fn choose(&mut self, server: &Server, name: &str) -> u16 {
        let (name, value) = self.button(name).unwrap();
        self.press(server, (&name, &value))
    }
}

/// The answers that count for the parts a, b and c.
fn counted(folder: &Folder) -> [String; 3] {
    ["a", "b", "c"].map(|part| {
        let select = format!("SELECT typed FROM submissions WHERE part = '{part}' ORDER BY id");
        column(folder, "week.db", &select).pop().unwrap_or_default()
    })
}

#[test]
fn an_older_tab_leaves_the_newer_answers_and_then_shows_them() {
    let folder = class();
    let server = assignment(&folder);
    let (mut old, mut new) = (Tab::open(&server), Tab::open(&server));
    new.fill("a", "(1, 2)").fill("b", "1/w").press(&server, ("answer", "b"));
    assert_eq!(old.fill("c", "3").press(&server, ("answer", "c")), 200);
    assert_eq!(counted(&folder), ["(1, 2)", "1/w", "3"]);
    assert_eq!([old.text("a"), old.text("b")], ["(1, 2)", "1/w"]);
}

#[test]
fn a_tab_asks_before_it_replaces_an_answer_that_it_has_not_shown() {
    let folder = class();
    let server = assignment(&folder);
    let mut old = Tab::open(&server);
    hand_in(&server.links[0], "conic.a", "(111, 0)");
    old.fill("a", "(222, 0)").fill("c", "3");
    for _ in 0..2 {
        assert_eq!(old.press(&server, ("answer", "a")), 409);
        assert!(old.page.contains("(111, 0)") && old.text("a") == "(222, 0)");
        assert_eq!(counted(&folder), ["(111, 0)", "", "3"]);
    }
    // A third answer comes before the student has chosen.
    hand_in(&server.links[0], "conic.a", "(333, 0)");
    assert_eq!(old.choose(&server, "replace:a"), 409);
    let mut other = old.clone();
    assert_eq!(other.choose(&server, "keep:a"), 200);
    assert_eq!([other.text("a"), Tab::open(&server).text("a")], ["(333, 0)"; 2]);
    assert!(other.page.contains("(222, 0)"));
    assert_eq!(old.choose(&server, "replace:a"), 200);
    assert_eq!(counted(&folder)[0], "(222, 0)");
}

#[test]
fn a_draft_outlives_its_page_and_a_kill_and_is_not_marked() {
    let folder = class();
    let mut server = assignment(&folder);
    let (mut first, mut second) = (Tab::open(&server), Tab::open(&server));
    first.fill("a", "(111,").press(&server, ("read", "a"));
    second.fill("b", "1/(2w)").press(&server, ("read", "b"));
    server.kill();
    let server = assignment(&folder);
    let mut again = Tab::open(&server);
    assert_eq!([again.text("a"), again.text("b")], ["(111,", "1/(2w)"]);
    assert!(marks(&folder).is_empty());
    for page in [&server.links[0], &server.teacher] {
        assert!(get(page).body.contains("2 drafts not handed in"));
    }
    again.press(&server, ("answer", "b"));
    assert_eq!(counted(&folder), ["(111,", "1/(2w)", ""]);
    assert!(!get(&server.teacher).body.contains("not handed in"));
}

#[test]
fn only_its_own_button_makes_a_part_blank() {
    let folder = class();
    let server = assignment(&folder);
    hand_in(&server.links[0], "conic.a", "(1, 2)");
    let mut tab = Tab::open(&server);
    tab.fill("a", "").fill("c", "3").press(&server, ("answer", "c"));
    assert_eq!(counted(&folder), ["(1, 2)", "", "3"]);
    tab.press(&server, ("answer", "a"));
    assert_eq!(counted(&folder), ["", "", "3"]);
}

#[test]
fn a_repeated_hand_in_is_stored_once_and_acknowledged_even_after_the_close() {
    let folder = class();
    let server = assignment(&folder);
    let mut tab = Tab::open(&server);
    tab.fill("c", "3").send(&server, ("answer", "c"));
    submit(&server.teacher, &[("do", "close")]);
    assert_eq!(tab.press(&server, ("answer", "c")), 200);
    assert_eq!(tab.fill("c", "7654321").press(&server, ("answer", "c")), 403);
    assert_eq!(column(&folder, "week.db", "SELECT typed FROM submissions"), ["3"]);
    assert!(get(&format!("{}student?id=s001", server.teacher)).body.contains("7654321"));
}

#[test]
fn an_open_page_keeps_an_answer_that_a_restored_backup_lacks() {
    let folder = class();
    let mut server = assignment(&folder);
    hand_in(&server.links[0], "conic.c", "1");
    std::fs::copy(folder.path("week.db"), folder.path("old.db")).unwrap();
    let mut tab = Tab::open(&server);
    tab.fill("c", "2").press(&server, ("answer", "c"));
    server.kill();
    std::fs::copy(folder.path("old.db"), folder.path("week.db")).unwrap();
    let server = assignment(&folder);
    tab.press(&server, ("read", "a"));
    assert_eq!((tab.text("c"), &*counted(&folder)[2]), ("2", "1"));
    assert_eq!(tab.choose(&server, "replace:c"), 200);
}

#[test]
fn two_tabs_restarts_and_lost_replies_in_any_order_lose_no_answer() {
    const PARTS: [&str; 3] = ["a", "b", "c"];
    let (mut replaced, mut conflicts) = (0, 0);
    for seed in 1..=4 {
        let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let mut below = |n: usize| rng.next_u32() as usize % n;
        let folder = class();
        let mut server = assignment(&folder);
        let mut tabs = [Tab::open(&server), Tab::open(&server)];
        // The requests whose replies were lost, any of which may arrive once more.
        let mut lost: Vec<(Tab, (String, String))> = Vec::new();
        for step in 0..60 {
            let (own, part) = (below(2), PARTS[below(3)]);
            let (tab, before) = (&mut tabs[own], counted(&folder));
            let asked = tab.button(&format!("{}:{part}", ["replace", "keep"][below(2)]));
            let button = asked
                .unwrap_or_else(|| (["answer", "answer", "read"][below(3)].into(), part.into()));
            let (sender, button, is_heard) = match below(12) {
                0 => {
                    server.kill();
                    server = assignment(&folder);
                    assert_eq!(counted(&folder), before);
                    continue;
                }
                1 => {
                    *tab = Tab::open(&server);
                    continue;
                }
                2 | 3 if !lost.is_empty() => {
                    let (sender, button) = lost.swap_remove(below(lost.len()));
                    (sender, button, false)
                }
                action => {
                    if action % 4 > 0 {
                        let text = (700_000 + step).to_string();
                        tab.seen += &text;
                        tab.fill(PARTS[below(3)], &text);
                    }
                    (tab.clone(), button, below(3) > 0)
                }
            };
            let response = sender.send(&server, (&button.0, &button.1));
            let (after, at) = (counted(&folder), format!("seed {seed}, step {step}"));
            let kept = column(
                &folder,
                "week.db",
                "SELECT typed FROM submissions UNION SELECT typed FROM drafts",
            );
            assert!([200, 409].contains(&response.status), "{at}");
            conflicts += usize::from(response.status == 409);
            for (index, part) in PARTS.into_iter().enumerate() {
                let (old, new, typed) = (&before[index], &after[index], sender.text(part));
                if old != new {
                    assert!(sender.seen.contains(old) && new == typed && !new.is_empty(), "{at}");
                    replaced += usize::from(!old.is_empty());
                }
                let is_pressed = button == ("answer".into(), part.into()) && !typed.is_empty();
                assert!(!is_pressed || response.status != 200 || new == typed, "{at}");
                // A text is in the file, or else still in its box.
                let is_in_box = response.body.contains(&format!(">\n{typed}</textarea>"));
                let is_given_up = button.0 == format!("keep:{part}");
                assert!(
                    typed.is_empty()
                        || kept.iter().any(|it| it == typed)
                        || is_in_box
                        || is_given_up,
                    "{at}"
                );
            }
            if is_heard {
                tabs[own].show(&response);
            } else {
                lost.push((sender, button));
            }
        }
    }
    assert!(replaced > 10 && conflicts > 10, "{replaced}, {conflicts}");
}

#[test]
fn the_choices_are_all_those_of_their_kind_and_each_is_read() {
    let pages = [("1, 3, 1", "=="), ("3, 1, 3", "!=")].map(|(weights, sign)| {
        let folder = class();
        let words = format!(
            "[[part]]\nid = 'a'\nanswer = 'conic_type(bezier({{(0, 0), (1, 2), (3, 0)}}, {{{weights}}}))'\n\
             [[part]]\nid = 'b'\nanswer = '1 {sign} 1'\n[[part]]\nid = 'c'\nanswer = '3'\n"
        );
        folder.write("week/conic.toml", words);
        let server = assignment(&folder);
        let link = &server.links[0];
        for lang in ["en", "es"] {
            let page = get(&format!("{link}e/conic?lang={lang}")).body;
            let read = page.split("name=\"choose:").skip(1).map(|rest| {
                let label = format!("conic.{}", between(rest, "", "\""));
                let body = crate::client::answer(&label, between(rest, "value=\"", "\""));
                post(link, "read", &body).json()["read_as"].take()
            });
            let expected = ["ellipse", "parabola", "hyperbola", "degenerate", "true", "false"];
            assert_eq!(Vec::from_iter(read), expected);
        }
        let mut tab = Tab::open(&server);
        let page = tab.page.replace(&split(link).1[1..], "").replace(&tab.fields["token"], "");
        tab.press(&server, ("choose:b", "yes"));
        tab.press(&server, ("answer", "b"));
        let verdict = if sign == "==" { "correct" } else { "wrong" };
        assert_eq!(mark(&marks(&folder), "s001", "conic.b")["verdict"], verdict);
        page
    });
    pretty_assertions::assert_eq!(pages[0], pages[1]);
}

#[test]
fn a_page_from_before_a_change_hands_nothing_in_and_keeps_its_text() {
    let folder = class();
    let mut server = assignment(&folder);
    let mut tab = Tab::open(&server);
    server.kill();
    folder.write("week/conic.toml", CONIC.replace("1/3", "1/4"));
    let server = assignment(&folder);
    assert_eq!(tab.fill("a", "(1, 2)").send(&server, ("answer", "a")).status, 409);
    assert_eq!((Tab::open(&server).text("a"), &*counted(&folder)[0]), ("(1, 2)", ""));
}
