//! The files in `downloads`, each with the result that its students' work deserves.

use std::fs;

use pretty_assertions::assert_eq;

use crate::moodle::import_zip;
use crate::{Folder, Run, assert_told, from_csv, marks, strings, to_csv, totals, tree};

const DOWNLOADS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/grade/downloads");

/// A working folder with the files of a case, and the exercises.
fn case(name: &str) -> Folder {
    let folder = Folder::new();
    for (path, bytes) in tree(DOWNLOADS.as_ref()) {
        match path.split_once('/') {
            Some((case, file)) if case == name => folder.write(file, bytes),
            Some(_) => continue,
            None => folder.write(&path, bytes),
        };
    }
    folder
}

fn grade(folder: &Folder, arguments: &str) -> Run {
    folder.run(&Vec::from_iter(format!("grade {arguments} --out out --json").split(' ')))
}

/// The cells of a column of the worksheet that was written.
fn column(folder: &Folder, title: &str) -> Vec<String> {
    let rows = from_csv(&folder.read("out/worksheet.csv"));
    let at = rows[0].iter().position(|it| it == title).unwrap();
    strings(rows[1..].iter().map(|row| &row[at]))
}

#[test]
fn a_box_that_is_cut_is_to_review_and_the_html_download_has_it_whole() {
    let folder = case("less-than-cuts-box");
    let run = grade(&folder, "conic.toml responses.csv");
    assert_eq!(marks(&run)[8], "s013@example.org c review 0");
    assert_told(&run, &["marked: `s002@example.org`, `s013@example.org`. Download", "HTML table"]);
    let run = grade(&folder, "conic.toml responses.html");
    assert_eq!(
        totals(&folder, &run),
        ["001", "002", "013"].map(|n| format!("s{n}@example.org 3/3"))
    );
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
}

#[test]
fn a_tag_outranks_a_question_that_is_cut() {
    let folder = case("less-than-cuts-question");
    let expected = ["s001@example.org 10/10", "s002@example.org 6.66667/10"];
    assert_eq!(totals(&folder, &grade(&folder, "arc.toml responses.csv --out-of 10")), expected);
    // In a question that the teacher wrote there is no tag, and the labels tell.
    folder.write("own.csv", folder.read("responses.csv").replace("[arc Q-ECG-1PB]", ""));
    assert_eq!(totals(&folder, &grade(&folder, "arc.toml own.csv --out-of 10")), expected);
}

#[test]
fn three_spaces_are_a_line_break() {
    let folder = case("lines-as-spaces");
    let run = grade(&folder, "cubic.toml responses.csv");
    assert_eq!(totals(&folder, &run), ["s001@example.org 5/5"]);
}

#[test]
fn an_attempt_that_was_never_submitted_is_no_zero() {
    let folder = case("never-submitted-zero");
    let report = folder.read("responses.csv");
    for status in ["Never submitted", "In progress", "Jamais remis"] {
        folder.write("responses.csv", report.replace("Never submitted", status));
        let run = grade(&folder, "conic.toml responses.csv");
        assert_eq!(totals(&folder, &run), ["s001@example.org 3/3", "s009@example.org /3"]);
        assert_told(&run, &["only in Moodle", "empty: `s009@example.org`. Open"]);
    }
    folder.write("some.csv", "Email,Status,Response 1,Response 2\ns1@example.org,Overdue,yes,-\n");
    let run = grade(&folder, "conic.toml some.csv --parts conic.c,conic.a");
    assert_eq!(totals(&folder, &run), ["s1@example.org 1/2?"]);
}

#[test]
fn a_worksheet_alone_takes_no_points_off() {
    let folder = case("worksheet-online-text");
    let run = grade(&folder, "cubic.toml worksheet.csv --parts cubic");
    let expected = ["17 4/5?", "18 4/5?", "19 4/5?", "20 4/5?", "25 5/5"];
    assert_eq!(totals(&folder, &run), expected.map(|it| format!("Participant {it}")));
    assert_told(&run, &["struck out", "Download all submissions"]);
}

#[test]
fn a_coordinate_is_no_label_of_another_exercise() {
    let folder = case("y-label-adds-exercise");
    let run = grade(&folder, "handed-in --out-of 10");
    assert_eq!(totals(&folder, &run), ["s001 10/10", "s002 10/10"]);
    assert_told(&run, &["taken as set", "problema-3.1.c (2)"]);
    let run = grade(&case("y-label-in-box"), "responses.csv");
    let expected = ["a correct 1", "b blank 0", "c blank 0"];
    assert_eq!(marks(&run), expected.map(|it| format!("s001@example.org {it}")));
}

#[test]
fn regrading_replaces_our_comments_and_keeps_the_teachers() {
    let folder = case("comment-twice");
    let mut rows = from_csv(&folder.read("worksheet.csv"));
    let old = rows[1][10].clone();
    let new = "<p class=\"casteljau\">conic.a (1 / 1): Correct.<br>conic.b (1 / 1): Correct.<br>\
        conic.c (1 / 1): Correct.<br>[casteljau]</p>";
    for (cell, kept) in [
        (old.clone(), ""),
        (format!("Good{old}{old}See me (0<t): soon."), "GoodSee me (0&lt;t): soon."),
        ("conic.a (0,5 / 1): Parcial. Casi.   Otra línea.[casteljau]Mine".to_owned(), "Mine"),
        ("conic.a (see p. 3): Wrong.".to_owned(), "conic.a (see p. 3): Wrong."),
    ] {
        rows[1][10] = cell;
        folder.write("worksheet.csv", to_csv(&rows, b','));
        grade(&folder, "conic.toml handed-in --roster worksheet.csv");
        assert_eq!(column(&folder, "Feedback comments"), [format!("{kept}{new}")]);
    }
}

#[test]
fn no_backslash_stands_before_a_quote_in_what_moodle_imports() {
    let folder = case("backslash-quote");
    folder.write("worksheet.csv", folder.read("worksheet.csv").replace("S s001", "\"S, s001\\\""));
    folder.write(
        "mine.toml",
        "[[override]]\npart = 'conic.c'\nanswer = 'yes'\ncomment = 'a \\\"b\\\", c\\'",
    );
    let options = "--roster worksheet.csv --overrides mine.toml --feedback-column";
    grade(&folder, &format!("conic.toml handed-in {options}"));
    assert_eq!(column(&folder, "Grade"), ["10", "10"]);
    assert!(!folder.read("out/worksheet.csv").contains("\\\""));
    assert!(folder.read("out/gradebook.csv").ends_with("a &#92;\"\"b&#92;\"\", c&#92;\"\n"));
}

#[test]
fn a_groups_mark_goes_to_its_members_and_its_feedback_to_its_number() {
    let folder = case("group-assignment");
    let run = grade(&folder, "conic.toml submissions.zip --roster worksheet.csv --parts conic");
    assert_eq!(column(&folder, "Grade"), ["10"; 4]);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    let pages = import_zip(fs::read(folder.path("out/feedback.zip")).unwrap());
    assert_eq!(Vec::from_iter(pages.keys().map(|it| it.0)), [1, 2]);

    // The number of the first group is that of a participant in the second.
    folder
        .write("in/G1_33_assignsubmission_file/a.txt", "ellipse")
        .write("in/G 2_2_assignsubmission_file/a.txt", "hyperbola");
    let command = "conic.toml in --roster worksheet.csv --parts conic.b";
    grade(&folder, command);
    assert_eq!(column(&folder, "Grade"), ["0", "0", "10", "10"]);
    let run = grade(folder.write("in/G 2_3_assignsubmission_file/a.txt", "ellipse"), command);
    assert_eq!(column(&folder, "Grade"), ["0", "0", "", ""]);
    assert_told(&run, &["does not tell for certain"]);
}

#[test]
fn the_zip_of_a_large_class_has_each_page_whether_it_is_new_or_was_there() {
    let folder = case("group-assignment");
    let mut sheet = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,\
        Last modified (grade),Feedback comments\n"
        .to_owned();
    let hand_in = |number: u64, answer| {
        folder.write(&format!("in/s{number}_{number}_assignsubmission_file/a.txt"), answer);
    };
    for number in 1..=300 {
        sheet += &format!("Participant {number},s{number},Submitted for grading,,1.00,Yes,-,\n");
        hand_in(number, "ellipse");
    }
    folder.write("worksheet.csv", sheet);
    for answer in ["ellipse", "hyperbola"] {
        hand_in(290, answer);
        grade(&folder, "conic.toml in --roster worksheet.csv --parts conic.b");
        let zipped = import_zip(fs::read(folder.path("out/feedback.zip")).unwrap());
        let mut zipped = Vec::from_iter(zipped.into_values().map(String::into_bytes));
        assert!(String::from_utf8_lossy(&zipped[289]).contains(answer));
        let mut pages = Vec::from_iter(tree(&folder.path("out/feedback")).into_values());
        pages.sort();
        zipped.sort();
        assert!(pages.len() == 300 && zipped == pages);
    }
}

#[test]
fn a_groups_work_needs_a_tag_to_tell_its_variant() {
    let folder = case("group-assignment");
    folder
        .write("own.toml", include_str!("../../examples/class/exercises/own.toml"))
        .write("in/G1_1_assignsubmission_file/a.txt", "[own SY8-TH3-CHA]\nown.a: (-1/2, 3/2)")
        .write("in/G 2_2_assignsubmission_file/a.txt", "own.a: (-1/2, 3/2)");
    let run = grade(&folder, "own.toml in --roster worksheet.csv");
    assert_eq!(column(&folder, "Grade"), ["10", "10", "", ""]);
    assert_told(&run, &["whose sheet it answers: `s003@example.org`, `s004@example.org`"]);
}

#[test]
fn a_report_of_new_quizzes_is_read() {
    let folder = case("canvas-new-quizzes");
    assert_eq!(totals(&folder, &grade(&folder, "conic.toml analysis.csv")), ["A1 2/2"]);
}
