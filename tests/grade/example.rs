//! The made-up class of `examples/class`.

use pretty_assertions::assert_eq;

use crate::Folder;

pub const EXERCISES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/class/exercises");
pub const ANSWERS: &str = include_str!("../../examples/class/answers.csv");

/// The first letter of each verdict, a student a line.
const VERDICTS: [&str; 12] = [
    "ccc cccc ccc cc c",
    "ccc cccc ccc cc c",
    "ccc cccc ccc cc c",
    "ccc cccc ccc cc c",
    "ccc cccc ccc cc c",
    "www wwcc wwc ww c",
    "wwc pwcw wcw cw w",
    "wwc pwwc cwc wc c",
    "pcc cwcw wcb cw c",
    "wcc ccrc ccr cc c",
    "rrc bccb rbb bw c",
    "bbb bbbb bbb bb b",
];

#[test]
fn each_answer_gets_its_verdict_and_the_class_page_sums_them_up() {
    let folder = Folder::new();
    let lines = folder
        .write("a.csv", ANSWERS)
        .run(&["grade", EXERCISES, "a.csv", "--out", "out", "--json"])
        .json();
    let letter =
        |line: &serde_json::Value| line["verdict"].as_str().unwrap().chars().next().unwrap();
    let found: Vec<String> = lines.chunks(13).map(|own| own.iter().map(letter).collect()).collect();
    assert_eq!(found, VERDICTS.map(|row| row.replace(' ', "")));

    let page = folder.read("out/class.html");
    assert_eq!(page.matches("<div class=\"card review\">").count(), 5);
    // Five of the twelve have the first part right, and three leave out the factor n.
    assert!(
        page.split_once("conic.a")
            .unwrap()
            .1
            .split_once("</tr>")
            .unwrap()
            .0
            .contains(">42&#8239;%")
    );
    let commonest = page.split_once("commonest mistakes").unwrap().1.split_once("</tr>").unwrap().0;
    assert!(
        ["<b>3</b>", "cubic.b", "s006", "s008", "s009"].iter().all(|it| commonest.contains(it)),
        "{commonest}"
    );
    for link in page.split("href=\"feedback").skip(1) {
        let (file, _) = link.split_once(['"', '#']).unwrap();
        assert!(folder.path(&format!("out/feedback{file}")).exists(), "{file}");
    }
}

#[test]
fn its_overrides_leave_nothing_to_review() {
    let folder = Folder::new();
    folder
        .write("a.csv", ANSWERS)
        .write("out/overrides.toml", include_str!("../../examples/class/overrides.toml"));
    let run = folder.run(&["grade", EXERCISES, "a.csv", "--out", "out"]);
    assert_eq!(run.stderr, "");
    assert!(run.stdout.starts_with(
        "students: 12; answers: 101 correct, 4 partial, 32 wrong, 19 blank, 0 review\n"
    ));
    assert!(folder.read("out/gradebook.csv").contains("\ns010,12.75,14,0,"));
}

#[test]
fn a_part_that_follows_from_an_unsettled_one_awaits_it() {
    let folder = Folder::new();
    folder.write("texts/s1.txt", "cubic.b: (1, 1)\ncubic.b: (1, 2)\ncubic.c: 2");
    let verdict = || {
        folder.run(&["grade", EXERCISES, "texts", "--out", "out", "--json"]).json()[2]["verdict"]
            .clone()
    };
    assert_eq!(verdict(), "review");
    folder.write(
        "out/overrides.toml",
        "[[override]]\nstudent = 's1'\npart = 'cubic.b'\nread_as = '(1, 2)'",
    );
    assert_eq!(verdict(), "correct");
}
