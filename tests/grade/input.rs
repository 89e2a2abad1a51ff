//! Columns, students and attempts.

use pretty_assertions::assert_eq;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};

use crate::{ARCH, Folder, assert_refused, class, grade, marks};

#[test]
fn a_column_that_matches_no_part_is_an_error_that_names_it() {
    let folder = class("student,arch.b,arch.z\ns1,-1/2,(1/2 3/2)\n");
    assert_refused(&grade(&folder, &[]), &["`arch.z`", "matches no part", "--column"]);
    assert!(!folder.path("out").exists());
    assert_eq!(marks(&grade(&folder, &["--ignore", "arch.z"])), ["s1 b correct 1"]);
    let both = ["s1 a correct 1", "s1 b correct 1"];
    assert_eq!(marks(&grade(&folder, &["--column", "#3=arch.a"])), both);
    assert_eq!(marks(&grade(&folder, &["--in-order", "--parts", "arch.a,arch.b"])), both);
}

#[test]
fn what_would_lose_a_student_or_an_answer_is_refused() {
    for (table, words) in [
        ("student,arch.b\ns1,1\n,2\n", "line 3: this row, with `2`, has no student"),
        ("student,arch.a\ns1,(1,2)\n", "line 2: `2)` is in column 3, which has no header"),
        ("student,arch.a\ns1,\"(1,2)\ns2,3\n", "line 2: a cell opens"),
        ("student,arch.a,ARCH.A\ns1,1,2\n", "both answer arch.a"),
        ("who,arch.a\ns1,1\n", "--student-column"),
        ("Email,Response 1,Response 2\na@b.c,1,2\n", "hold 2 answers a student, but 3 parts"),
        ("student,email,arch.b\ns1,a@b.c,1\ns1,d@b.c,2\n", "two students have the id `s1`"),
        ("student,arch.a\n", "no student"),
        ("", "empty"),
    ] {
        assert_refused(&grade(&class(table), &[]), &[words]);
    }
}

#[test]
fn the_student_column_can_be_chosen() {
    let folder = class("Email,Código,arch.b\na@example.org,007,-0.5\n");
    assert_eq!(marks(&grade(&folder, &["--student-column", "codigo"])), ["007 b correct 1"]);
    assert!(
        folder
            .read("out/gradebook.csv")
            .ends_with("Código,Email,total,out of,to review,arch.b\n007,a@example.org,1,1,0,1\n")
    );
}

#[test]
fn attempts_go_by_their_times() {
    let folder = class(
        "Email,Status,Started,arch.a,arch.b\n\
         s@x.org,Finished,2 March 2026 9:00 AM,(9 9),9\n\
         S@x.org,Finished,1 March 2026 1:00 PM,(0.5 1.5),-1/2\n\
         s@x.org,In progress,3 March 2026 9:00 AM,-,-\n\
         s@x.org,Finished,1 March 2026 11:00 AM,(0.5 1.5),9\n",
    );
    for (which, attempt, points) in [("last", 3, [0, 0]), ("first", 1, [1, 0]), ("best", 2, [1, 1])]
    {
        let lines = grade(&folder, &["--attempt", which]).json();
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| line["points"].clone())),
            points,
            "{which}"
        );
        assert_eq!(lines[0]["attempt"], attempt);
    }
}

#[test]
fn an_answer_that_could_make_another_attempt_the_best_is_to_review() {
    let folder = class("student,arch.a,arch.b\ns1,(0.5 1.5),2-Jan\ns1,(0.5 1.5),7\n");
    assert_eq!(marks(&grade(&folder, &["--attempt", "best"])), ["s1 a correct 1", "s1 b wrong 0"]);
    assert!(folder.read("out/gradebook.csv").ends_with("s1,1,2,1,1,0\n"));
    folder.write("out/overrides.toml", folder.read("out/overrides.toml") + "read_as = '-1/2'\n");
    assert_eq!(
        marks(&grade(&folder, &["--attempt", "best"])),
        ["s1 a correct 1", "s1 b correct 1"]
    );
}

#[test]
fn a_cell_of_a_workbook_means_what_it_shows() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["student", "arch.b"]).unwrap();
    sheet.write_column(1, 0, 1..=6).unwrap();
    let format = |code| Format::new().set_num_format(code);
    sheet.write(1, 1, 0.6 - 1.1).unwrap();
    sheet
        .write_with_format(2, 1, ExcelDateTime::from_ymd(2026, 2, 1).unwrap(), &format("d-mmm"))
        .unwrap();
    sheet.write_with_format(3, 1, -0.5, &format("# ?/?")).unwrap();
    sheet.write(4, 1, Formula::new("-1/2").set_result("-0.5")).unwrap();
    sheet.write(5, 1, Formula::new("-t/2").set_result("#NAME?")).unwrap();
    sheet.write_with_format(6, 1, -0.5, &format("0")).unwrap();
    let run = grade(&class(book.save_to_buffer().unwrap()), &[]);
    let expected = [
        "1 b correct 1",
        "2 b review 0",
        "3 b correct 1",
        "4 b correct 1",
        "5 b review 0",
        "6 b review 0",
    ];
    assert_eq!(marks(&run), expected);
    assert!(run.json()[1]["feedback"].as_str().unwrap().contains("date"));
}

#[test]
fn nothing_in_a_students_file_gets_a_silent_zero() {
    let folder = Folder::new();
    folder
        .write("arch.toml", ARCH)
        .write("answers/s1.txt", "a) (1/2,\n 3/2)\n\nb: -1/2\n")
        .write("answers/s2.txt", "it is -1/2\narch.a = (1/2, 3/2)")
        .write("answers/s3.pdf", "%PDF")
        .write("answers/s4.txt", "")
        .write("answers/s5/answers.txt", "b) 1\nb) -1/2\n");
    let expected = [
        ["s1 a correct 1", "s1 b correct 1"],
        ["s2 a correct 1", "s2 b review 0"],
        ["s3 a review 0", "s3 b review 0"],
        ["s4 a blank 0", "s4 b blank 0"],
        ["s5 a blank 0", "s5 b review 0"],
    ];
    assert_eq!(marks(&grade(&folder, &["--parts", "arch.a,arch.b"])), expected.concat());
    assert_refused(
        &folder.run(&["grade", "arch.toml", "answers", "--out", "answers/out"]),
        &["outside"],
    );
}

#[test]
fn a_part_that_all_get_wrong_is_a_warning() {
    let table = |last| format!("student,arch.b\ns1,5\ns2,5\ns3,5\ns4,{last}\n");
    assert!(grade(&class(table("5")), &[]).stderr.contains("is right in arch.b"));
    assert!(!grade(&class(table("-1/2")), &[]).stderr.contains("warning"));
}

#[test]
fn rows_that_become_one_student_are_named() {
    let run = grade(&class("student,arch.b\nS1@example.org,7\ns1@example.org,-1/2\n"), &[]);
    assert_eq!(marks(&run), ["S1@example.org b correct 1"]);
    let note = "of which the last counts (`--attempt`): `S1@example.org`";
    assert!(run.stderr.contains(note), "{}", run.stderr);
    let run = grade(&class("Name,Surname,arch.b\ns,1,7\ns,1,-1/2\ns,2,7\n"), &[]);
    let warning = "if they are several, change a name: `s 1`\n";
    assert!(run.stderr.contains(warning), "{}", run.stderr);
}

#[test]
fn the_last_form_is_the_last_that_was_sent() {
    let table = "ID,Start time,Completion time,Email,arch.b
1,2026-12-01 10:00,2026-12-01 11:00,s1@example.org,-1/2
2,2026-12-01 10:30,2026-12-01 10:40,s1@example.org,7";
    assert_eq!(marks(&grade(&class(table), &[])), ["s1@example.org b correct 1"]);
}

#[test]
fn addresses_are_known_under_any_header() {
    let table = "What is your name?,College address,Section,arch.b\ns,s1@example.org,A,-1/2\n";
    assert_eq!(marks(&grade(&class(table), &[])), ["s1@example.org b correct 1"]);
    let table = "Tutor,ID,arch.b\nt@example.org,1,-1/2\nt@example.org,2,7\n";
    assert_eq!(marks(&grade(&class(table), &[])), ["1 b correct 1", "2 b wrong 0"]);
}
