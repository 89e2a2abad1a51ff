//! Right answers, passed through each loss that Moodle makes, and its HTML table, which makes none.

use pretty_assertions::assert_eq;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::moodle::{html_table, import_bank, stripped, summary};
use crate::{
    Folder, Run, assert_refused, assert_told, class, grade, marks, strings, to_csv, totals,
};

/// Each part's answer, and right ways to type it. `^{…}` is a superscript in an editor.
const PARTS: [(&str, &[&str]); 5] = [
    ("(1, 2)", &["(1, 2)", "<1, 2>", "x = 1\ny = 2"]),
    (
        "piecewise({u, 2 - u}, {0, 1, 2}, u)",
        &[
            "u si 0<=u<1, 2-u si 1<=u<=2",
            "u if 0 <= u < 1\n2-u if 1 <= u <= 2",
            "u for u in [0, 1), 2-u for u in [1, 2]",
        ],
    ),
    ("hyperbola", &["hyperbola", "hyperbola, since 1<w", "hyperbola because w>1"]),
    ("{(0, 0), (1, 3)}", &["{(0, 0), (1, 3)}", "- (0, 0)\n- (1, 3)", "<0, 0>, <1, 3>"]),
    ("1/3", &["1/3", "3^{-1}", "1/3, since 0<t"]),
];

const QUIZ: &str = "Email address|Status|Question 1|Response 1";
const WORKSHEET: &str = "Identifier|Email address|Status|Grade|Last modified (grade)|Online text";

/// A folder with the exercise and its bank, and the labelled answers of 60 students.
fn right_answers() -> (Folder, Vec<Vec<String>>) {
    let (folder, mut random) = (Folder::new(), TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]));
    let part = |((answer, _), id): (&(&str, _), char)| {
        format!("[[part]]\nid = '{id}'\nask = 'Take $0<u<2$.'\nanswer = '{answer}'\n")
    };
    folder.write("e.toml", PARTS.iter().zip('a'..).map(part).collect::<String>());
    folder.run(&["export", "e.toml", "--to", "moodle", "--out", "bank.xml"]);
    let mut line = |((_, ways), id): (&(_, &[&str]), char)| {
        format!("e.{id}: {}", ways[random.next_u32() as usize % ways.len()])
    };
    (folder, Vec::from_iter((0..60).map(|_| strings(PARTS.iter().zip('a'..).map(&mut line)))))
}

fn grade_table(folder: &Folder, table: String) -> Run {
    folder.write("in", table).run(&[
        "grade",
        "e.toml",
        "in",
        "--out",
        "out",
        "--json",
        "--no-pages",
    ])
}

#[test]
fn no_right_answer_loses_a_point_in_a_quizs_report_without_a_warning() {
    let (folder, students) = right_answers();
    let essay = &import_bank(&folder.read("bank.xml"))[0];
    let tag = essay.template.lines().next().unwrap();
    let report = |question: &str, status: &str, lose: &dyn Fn(&str) -> String| {
        let rows = students.iter().zip(1..).map(|(lines, number)| {
            let text = format!("{tag}\n{}", lines.join("\n"));
            strings([&format!("s{number:03}@example.org"), status, &lose(question), &lose(&text)])
        });
        Vec::from_iter([strings(QUIZ.split('|'))].into_iter().chain(rows))
    };
    let question = summary(&essay.html);
    let run = grade_table(&folder, html_table(&report(&question, "Finished", &str::to_owned)));
    assert_eq!(Vec::from_iter(marks(&run).iter().filter(|it| !it.ends_with("correct 1"))), [""; 0]);

    // An earlier release exported its questions with no space after `<`.
    for (question, line_break) in [(&question, "\n"), (&question.replace("< ", "<"), "   ")] {
        let rows = report(question, "Finished", &|cell| stripped(cell, line_break));
        let run = grade_table(&folder, to_csv(&rows, b','));
        let (marks, typed) = (marks(&run), students.concat());
        assert_eq!(marks.len(), typed.len());
        let warning = run.stderr.lines().find(|line| line.contains("HTML table")).unwrap();
        for (mark, typed) in marks.iter().zip(typed).filter(|it| !it.0.ends_with("correct 1")) {
            // An answer that is all between angle brackets leaves no trace.
            let is_traceless = typed == "e.a: <1, 2>" && mark.ends_with("blank 0");
            assert!(mark.ends_with("review 0") || is_traceless, "{mark}: {typed}");
            assert!(warning.contains(&mark[..16]), "{mark}");
        }
    }

    let rows = report("", "Never submitted", &|_| "-".to_owned());
    let run = grade_table(&folder, html_table(&rows));
    assert_eq!(totals(&folder, &run), strings((1..=60).map(|n| format!("s{n:03}@example.org /5"))));
    assert_told(&run, &["only in Moodle"]);
}

#[test]
fn no_right_answer_loses_a_point_in_a_worksheet() {
    let (folder, students) = right_answers();
    let rows = students.iter().zip(1..).map(|(lines, number)| {
        // A paragraph's end leaves three spaces; a line break and a superscript leave nothing.
        let text = lines.join(if number % 2 == 0 { "   " } else { "" });
        let text = text.replace('\n', "").replace("^{-1}", "-1");
        let (id, email) = (format!("Participant {number}"), format!("s{number:03}@example.org"));
        strings([&id, &email, "Submitted for grading", "", "-", &text])
    });
    let rows = Vec::from_iter([strings(WORKSHEET.split('|'))].into_iter().chain(rows));
    let run = grade_table(&folder, to_csv(&rows, b','));
    let count = |ending| marks(&run).iter().filter(|mark| mark.ends_with(ending)).count();
    assert_eq!(count("correct 1") + count("review 0"), 300);
    assert!(count("correct 1") > 100);
    assert_told(&run, &["Download all submissions"]);
}

#[test]
fn a_wrong_answer_with_no_sign_of_a_cut_stays_wrong() {
    let table = "Email,Status,Response 1\n\
        s1@x.org,Finished,\"arch.a: (9, 9)   arch.b: 1 + 2   arch.c:\"\n\
        s2@x.org,Finished,\"arch.a: (9, 9)   arch.b: 7\"\n";
    let expected = [
        ["s1@x.org a wrong 0", "s1@x.org b wrong 0", "s1@x.org c blank 0"],
        ["s2@x.org a wrong 0", "s2@x.org b review 0", "s2@x.org c review 0"],
    ];
    assert_eq!(marks(&grade(&class(table), &["--parts", "arch"])), expected.concat());
}

#[test]
fn nothing_is_followed_through_from_an_answer_that_may_be_cut() {
    let folder = Folder::new();
    folder.write(
        "e.toml",
        "[[part]]\nid = 'a'\nname = 'v'\nanswer = '2'\n[[part]]\nid = 'b'\nanswer = '5'\n\
         [[part]]\nid = 'c'\nanswer = '2*v'\nfollow_through = true\n[[part]]\nid = 'd'\nanswer = '1'",
    );
    let row = |id, text| format!("{id}@x.org,Finished,{text}   e.c: 6   e.d: 1\n");
    let rows = [row("s1", "e.a: 3   e.b: 5"), row("s2", "e.a: 3   e.b: 5"), row("s3", "e.a: 7")];
    let run = grade_table(&folder, format!("Email,Status,Response 1\n{}", rows.concat()));
    assert_eq!(totals(&folder, &run)[1..], ["s2@x.org 3/4", "s3@x.org 1/4???"]);
}

#[test]
fn an_html_table_is_read_by_its_cells_or_refused() {
    let page = "<TABLE>\n<tr><td colspan=3>Test 1\n<tr><th>student<th>arch.a<th>arch.b\n\
        <tr><td colspan='2'>s1<td>&minus;2<sup>-1</sup>\n<tr><td>s2<td>(1/2,<br>3/2)<td>&nbsp;</table>";
    assert_eq!(
        marks(&grade(&class(page), &[])),
        ["s1 a blank 0", "s1 b correct 1", "s2 a correct 1", "s2 b blank 0"]
    );
    for (page, cause) in [
        (page.replace("</table>", ""), "does not end"),
        (page.repeat(2), "several tables"),
        (page.replace("colspan='2'", "rowspan=2"), "row 3 spans"),
        ("<html><p>Log in</p></html>".to_owned(), "not a table"),
    ] {
        assert_refused(&grade(&class(page), &[]), &[cause]);
    }
}

#[test]
fn text_of_no_part_in_a_box_is_quoted_and_costs_no_points() {
    let (folder, _) = right_answers();
    let essay = &import_bank(&folder.read("bank.xml"))[0];
    let (tag, question) = (essay.template.lines().next().unwrap(), summary(&essay.html));
    let row = |id: &str, above: &str, last: &str| {
        let text = format!("{tag}\n{above}\ne.a: (1, 2)\ne.b:\ne.c: hyperbola\ne.d:\ne.e: {last}");
        strings([id, "Finished", &question, &text])
    };
    let rows = [
        strings(QUIZ.split('|')),
        row("s001@example.org", "", "1/2"),
        row("s002@example.org", "The last one should be a third", "1/2"),
        row("s003@example.org", "", "\n#1/3"),
    ];
    let run = grade_table(&folder, html_table(&rows));
    let expected = ["s001@example.org 2/5", "s002@example.org 2/5???", "s003@example.org 2/5???"];
    assert_eq!(totals(&folder, &run), expected);
    assert_told(&run, &["belongs to no part", "The last one should be a third", "#1/3"]);
}
