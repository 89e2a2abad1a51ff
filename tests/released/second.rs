//! The formats that came with the release e80bf38, whose files are in `files/e80bf38`.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::common::Folder;
use crate::{assert_baseline_holds, assert_keeps, released, succeeds};

fn second() -> Folder {
    released("files/e80bf38")
}

/// The marks are the same. Their feedback may have been reworded.
fn assert_same_marks(folder: &Folder, answers: &str, recorded: &str) {
    let grade = format!("grade assignment/week {answers} --out marks --json");
    let now = succeeds(folder, &grade).json();
    let without_feedback = |line: &str| {
        let mut mark: Value = serde_json::from_str(line).unwrap();
        mark.as_object_mut().unwrap().remove("feedback");
        format!("{mark}\n")
    };
    let then = folder.read(&format!("{recorded}/marks.jsonl"));
    assert_keeps(&now, &then.lines().map(without_feedback).collect::<String>());
    let gradebook = folder.read(&format!("{recorded}/gradebook.csv"));
    assert_eq!(folder.read("marks/gradebook.csv"), gradebook);
}

/// It has a replaced answer, a settled review, an open one, and a student who has left the roster.
#[test]
#[cfg(feature = "serve")]
fn an_assignment_keeps_its_marks_and_its_links() {
    use crate::client::{Server, get};

    let folder = second();
    assert_same_marks(&folder, "assignment/week.db", "assignment");

    let serve = "serve assignment/week --roster assignment/roster.txt --data assignment/week.db";
    let mut server = Server::start(folder.command(&Vec::from_iter(serve.split(' '))), 3);
    let links = [&server.teacher].into_iter().chain(&server.links);
    let paths = Vec::from_iter(links.map(|link| link.strip_prefix(&server.url).unwrap()));
    assert_eq!(paths, Vec::from_iter(folder.read("assignment/links.txt").lines()));
    assert!(get(&format!("{}e/conic", server.links[0])).body.contains("(15/17, 24/17)"));
    assert!(get(&server.teacher).body.contains("2999-03-1"));
    server.kill();
    assert_same_marks(&folder, "assignment/week.db", "assignment");
}

#[test]
fn the_report_of_a_bank_gets_the_same_marks_and_the_bank_is_replaced() {
    let folder = second();
    assert_same_marks(&folder, "quiz/responses.csv", "quiz");

    let names = || {
        let bank = folder.read("quiz/bank.xml");
        Vec::from_iter(bank.lines().filter(|line| line.contains("<name>")).map(str::to_owned))
    };
    let then = names();
    let export = "export assignment/week --to moodle --out quiz/bank.xml --parts conic,own";
    succeeds(&folder, &format!("{export} --variants 3 --seed 5"));
    assert_eq!((then.len(), names()), (4, then));
}

/// A tag is read if it names the same variant and one of its two checks holds.
fn assert_tags_are_read(now: &[Value], recorded: &str, key: &str) {
    let groups = |tag: &Value| {
        let code = tag.as_str().unwrap().trim_end_matches(']');
        Vec::from_iter(code.rsplitn(3, '-').map(str::to_owned))
    };
    let tags = |line: &Value| Vec::from_iter(line["tags"].as_array().unwrap().iter().map(groups));
    for line in recorded.lines() {
        let then: Value = serde_json::from_str(line).unwrap();
        let own = tags(now.iter().find(|own| own[key] == then[key]).expect(line));
        for old in tags(&then) {
            let is_read = |new: &Vec<_>| new[2] == old[2] && (new[0] == old[0] || new[1] == old[1]);
            assert!(own.iter().any(is_read), "{old:?} of {line}");
        }
    }
}

#[test]
fn the_tags_of_the_built_in_course_still_hold() {
    let folder = second();
    succeeds(&folder, "init course");
    let export =
        |exercises| format!("export {exercises}--to moodle --out b.xml --variants 2 --json");
    let banks = ["", "course/practice "].map(|it| succeeds(&folder, &export(it)).json()).concat();
    assert_tags_are_read(&banks, &folder.read("course-tags.jsonl"), "exercise");

    let sheets = "sheets course/practice assignment/roster.txt --out sheets --seed 3 --json";
    let sheets = succeeds(&folder, sheets).json();
    assert_tags_are_read(&sheets, &folder.read("sheet-tags.jsonl"), "student");
}

#[test]
fn a_baseline_of_the_operations_on_shape_names_the_same_cases() {
    assert_baseline_holds(&second());
}

#[test]
fn a_seed_gives_the_same_vectors_of_the_operations_on_shape() {
    let folder = second();
    let operations = "bounding_box,extrema,inflections,nearest,intersect_line,intersect,\
        self_intersect,length,area,winding,flatten,to_quadratics";
    let export = format!("floatcheck --cases 2 --seed 7 --export - --op {operations}");
    assert_keeps(&succeeds(&folder, &export).json(), &folder.read("vectors.jsonl"));
}
