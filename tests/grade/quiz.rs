//! The round trip of a Moodle quiz: a bank, its Responses report, and the gradebook.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use crate::example::EXERCISES;
use crate::moodle::{Essay, import_bank, import_gradebook, solve_own, stripped, summary};
use crate::{Folder, assert_refused, assert_told, grade_example, strings, to_csv, totals};

fn export(folder: &Folder, options: &str) -> Vec<Essay> {
    let start = ["export", EXERCISES, "--to", "moodle", "--out", "bank.xml"];
    let run = folder.run(&Vec::from_iter(start.into_iter().chain(options.split_whitespace())));
    assert_eq!(run.status, 0, "{}", run.stderr);
    import_bank(&folder.read("bank.xml"))
}

/// The box of a question, with every line completed rightly.
fn answered(essay: &Essay) -> String {
    let answer = |line: &str| match line.trim() {
        "conic.a:" => "(15/17, 24/17)".to_owned(),
        "conic.b:" => "hyperbola".to_owned(),
        "conic.c:" => "yes".to_owned(),
        "spline.a:" => "0 0 1 2 3 3".to_owned(),
        "spline.b:" => "(35/12, 3/2)".to_owned(),
        "own.a:" => solve_own(&essay.html),
        _ => String::new(),
    };
    strings(essay.template.lines().map(|line| format!("{line} {}", answer(line)))).join("\n")
}

/// A Responses report, from each student's questions and boxes in their own order.
fn report(students: &[Vec<(&Essay, String)>], has_questions: bool) -> String {
    let mut header = strings(
        "Last name|First name|Email address|Status|Started|Completed|Duration|Grade/10.00"
            .split('|'),
    );
    for number in 1..=students[0].len() {
        header.extend(has_questions.then(|| format!("Question {number}")));
        header.push(format!("Response {number}"));
    }
    let rows = students.iter().zip(1..).map(|(boxes, number)| {
        let (email, time) = (format!("s{number}@example.org"), "6 February 2026  9:48 AM");
        let mut row = strings([
            "Made up",
            "Student",
            &email,
            "Finished",
            time,
            time,
            "1 min",
            "Not yet graded",
        ]);
        for (essay, text) in boxes {
            row.extend(has_questions.then(|| summary(&essay.html)));
            row.push(text.clone());
        }
        row
    });
    to_csv(&Vec::from_iter([header].into_iter().chain(rows)), b',')
}

#[test]
fn a_bank_has_a_category_for_each_exercise_and_no_answer() {
    let folder = Folder::new();
    let bank = export(&folder, "--variants 7 --lang es");
    let count =
        |name| bank.iter().filter(|it| it.category == format!("$course$/casteljau/{name}")).count();
    assert_eq!(["conic", "cubic", "quadrant", "spline", "own"].map(count), [1, 1, 1, 1, 7]);
    assert_eq!(BTreeSet::from_iter(bank.iter().map(|it| &it.name)).len(), 11);
    assert_eq!(BTreeSet::from_iter(bank[4..].iter().map(|it| solve_own(&it.html))).len(), 7);
    assert_eq!(bank[1].mark, 5.0);
    assert_eq!(
        strings(bank[0].template.lines().skip(1).map(str::trim)),
        ["conic.a:", "conic.b:", "conic.c:"]
    );
    assert!(bank[0].html.contains(r"Calcula \(c(1/3)\).") && !bank[0].html.contains("<math"));
    let xml = folder.read("bank.xml");
    for answer in ["{17}", "/17", "hipérbola", "hyperbola", "{35}", "sqrt"] {
        assert!(!xml.contains(answer), "{answer}");
    }
    // Eleven values of p and ten of q are all that there are.
    assert_eq!(export(&folder, "--parts own --variants 500").len(), 110);
}

#[test]
fn a_shuffled_quiz_is_graded_with_no_options_and_imported() {
    let folder = Folder::new();
    let bank = export(&folder, "--parts conic,spline.b,own --variants 5 --seed 2026");
    let students = Vec::from_iter((0..6).map(|student| {
        let mut boxes =
            Vec::from([0, 1, 2 + student % 5].map(|at| (&bank[at], answered(&bank[at]))));
        match student {
            1 => boxes[0].1 = boxes[0].1.replace("hyperbola", "ellipse"),
            2 => boxes[2].1 = bank[4].template.clone(),
            3 => boxes[1].1 = "-".to_owned(),
            4 => boxes.iter_mut().for_each(|(_, text)| *text = text.replace('\n', " ")),
            _ => {}
        }
        boxes.rotate_left(student % 3);
        boxes
    }));
    let users = strings((1..=7).map(|number| format!("s{number}@example.org")));
    for has_questions in [false, true] {
        folder.write(
            "report.csv",
            report(&students, has_questions)
                + "Made up,Student,s7@example.org,-,-,-,-,-"
                + &",-".repeat(if has_questions { 6 } else { 3 }),
        );
        let run = grade_example(&folder, "report.csv", "");
        let expected = ["5/5", "4/5", "4/5", "4/5", "5/5", "5/5", "/5"];
        assert_eq!(
            totals(&folder, &run),
            strings(users.iter().zip(expected).map(|(id, total)| format!("{id} {total}")))
        );
        let import =
            || import_gradebook(&folder.read("out/gradebook.csv"), "Email address", &users, 2.5);
        assert_eq!(import(), None);
        grade_example(&folder, "report.csv", "--out-of 2,5 --feedback-column");
        let grades = [2.5, 2.0, 2.0, 2.0, 2.5, 2.5].map(Some);
        assert_eq!(import().unwrap(), [&grades[..], &[None]].concat());
        assert!(folder.read("out/gradebook.csv").contains("conic.b (0 / 1): Wrong."));
    }
}

#[test]
fn a_box_without_its_tag_is_marked_only_if_the_question_tells_its_variant() {
    let folder = Folder::new();
    let bank = export(&folder, "--parts conic,own --variants 2");
    let (conic, own, other) = (&bank[0], &bank[1], &bank[2]);
    let students = [
        answered(own),
        solve_own(&own.html),
        format!("own.a: {}", solve_own(&own.html)),
        answered(own).replacen(" Q", " QZ", 1),
        answered(other),
    ];
    let students = students.map(|text| vec![(own, text), (conic, answered(conic))]);
    let only_totals =
        |run| strings(totals(&folder, run).iter().map(|it| it.split_once(' ').unwrap().1));
    let run = grade_example(folder.write("report.csv", report(&students, false)), "report.csv", "");
    assert_eq!(only_totals(&run), ["4/4", "/4?", "/4?", "/4?", "4/4"]);
    assert_told(
        &run,
        &[
            "`s2@example.org`, `s3@example.org`. Download the Responses report again",
            "mistyped: `s4@",
        ],
    );
    assert!(!folder.read("out/feedback/s2@example.org.html").contains("Your own parabola"));
    let run = grade_example(folder.write("report.csv", report(&students, true)), "report.csv", "");
    assert_eq!(only_totals(&run), ["4/4", "4/4", "4/4", "4/4", "3/4"]);
    assert_told(&run, &["did not copy: `s5@example.org`"]);
}

#[test]
fn a_part_that_a_student_was_not_asked_is_no_zero() {
    let folder = Folder::new();
    let bank = export(&folder, "--parts conic,spline");
    let students = [0, 1].map(|at| vec![(&bank[at], answered(&bank[at]))]);
    let run = grade_example(folder.write("report.csv", report(&students, false)), "report.csv", "");
    assert_eq!(totals(&folder, &run), ["s1@example.org 3/5??", "s2@example.org 2/5???"]);
}

#[test]
fn an_exported_question_survives_a_report_in_csv() {
    let folder = Folder::new();
    let exercise = "title = 'If a<b'\nstatement = 'Let $0<=u<1$, or u<=1.'\n\
        [[part]]\nid = 'a'\nask = 'For which $0<t<1$ is 2t<1 false first?'\nanswer = '1/2'";
    folder.write("e.toml", exercise).run(&["export", "e.toml", "--to", "moodle", "--out", "b.xml"]);
    let text = summary(&import_bank(&folder.read("b.xml"))[0].html);
    assert_eq!(stripped(&text, "\n"), text);
    assert!(text.contains(r"\(0< t< 1\) is 2t< 1") && text.ends_with(']'), "{text}");
}

#[test]
fn a_bank_replaces_only_a_bank() {
    let folder = Folder::new();
    export(&folder, "--parts conic");
    assert_eq!(export(&folder, "--parts cubic")[0].mark, 5.0);
    let run = |options: &[&str]| {
        folder
            .run(&[&["export", EXERCISES, "--to", "moodle", "--out", "bank.xml"], options].concat())
    };
    folder.write("bank.xml", "mine");
    assert_refused(&run(&[]), &["was not written by"]);
    assert_refused(&run(&["--variants", "0", "--lang", "es"]), &["debe estar entre 1 y"]);
    assert_eq!(folder.read("bank.xml"), "mine");
}
