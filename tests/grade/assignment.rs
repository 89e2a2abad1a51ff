//! The round trip of a Moodle assignment: sheets out, a zip in, and the worksheet back.

use std::fs;

use pretty_assertions::assert_eq;

use crate::example::EXERCISES;
use crate::moodle::{ENGLISH, Language, SPANISH, import_worksheet, import_zip, solve_own};
use crate::{
    Folder, assert_refused, assert_told, from_csv, grade_example, strings, to_csv, totals, zip_of,
};

/// Two students share a name, and one has the underscore by which Moodle splits a folder's.
const NAMES: [&str; 5] = ["Student Ñ", "Student Ñ", "Student_3 / x", "Student 4", "Student 5"];

/// A worksheet out of 10, in which the last student has not handed in.
fn worksheet(language: &Language) -> Vec<Vec<String>> {
    let maximum = format!("10{}00", language.decimal_mark);
    let row = |(name, number): (&str, u64)| {
        let (id, email) = (
            format!("{}{}", language.participant, 100 + number),
            format!("s00{number}@example.org"),
        );
        let status = if number == 5 { language.not_submitted } else { language.submitted };
        strings([
            &id,
            name,
            &email,
            status,
            "",
            &maximum,
            "Yes",
            "-",
            "-",
            ["", "<p>Mine</p>"][usize::from(number == 2)],
        ])
    };
    [strings(language.header.split('|'))]
        .into_iter()
        .chain(NAMES.into_iter().zip(1..).map(row))
        .collect()
}

fn folder_of(number: u64, plugin: &str) -> String {
    format!(
        "{}_{number}_assignsubmission_{plugin}",
        NAMES[number as usize - 101].replace(['_', '/'], " ")
    )
}

#[test]
fn sheets_go_out_and_grades_come_back_in_the_teachers_language() {
    for (language, lang) in [(&ENGLISH, "en"), (&SPANISH, "es")] {
        let folder = Folder::new();
        folder.write("worksheet.csv", format!("\u{feff}{}", to_csv(&worksheet(language), b',')));
        let run = folder.run(&[
            "sheets",
            EXERCISES,
            "worksheet.csv",
            "--out",
            "set",
            "--parts",
            "conic.b,conic.c,own",
            "--lang",
            lang,
        ]);
        assert!(run.stdout.contains("sheets.zip"), "{}", run.stderr);
        let given = import_zip(fs::read(folder.path("set/sheets.zip")).unwrap());
        assert_eq!(given.len(), 10);
        let file = |number, name: &str| &given[&(number, name.to_owned())];
        let own = |number| solve_own(file(number, "sheet.html").rsplit_once("</h2>").unwrap().1);
        let filled = file(101, "answers.txt")
            .replace("b: ", "b: hyperbola")
            .replace("c: ", "c: yes")
            .replace("own.a: ", &format!("own.a: {}", own(101)));
        folder.write("all.zip", zip_of(&[
            (folder_of(101, "file/mine.txt"), filled),
            (folder_of(102, "onlinetext/textoenlinea.html"), format!("<p>conic.b: hip&eacute;rbola<br>conic.c: no</p><p>own.a:&nbsp;<b>{}</b></p>", own(102))),
            (folder_of(102, "file/scan.pdf"), "%PDF".to_owned()),
            (folder_of(103, "file_old layout.txt"), format!("conic.b: ellipse; own.a: {}", own(103))),
            (folder_of(104, "file_/photo.jpg"), "JFIF".to_owned()),
        ]));
        let options = format!("--roster worksheet.csv --parts conic.b,conic.c,own --lang {lang}");
        let run = grade_example(&folder, "all.zip", &options);
        assert_eq!(run.status, 0, "{}", run.stderr);
        let filled = folder.read("out/worksheet.csv");
        let back = import_worksheet(&filled, language, 10.0);
        assert_eq!(
            Vec::from_iter(back.values().map(|it| it.0)),
            [Some(10.0), Some(6.66667), Some(3.33333), None, None]
        );
        let wrong =
            if lang == "es" { "conic.c (0 / 1): Incorrecta" } else { "conic.c (0 / 1): Wrong" };
        assert!(
            back[&102].1.starts_with("<p>Mine</p>") && back[&102].1.contains(wrong),
            "{back:?}"
        );
        assert_eq!(back[&105].1, "");
        let untouched = |rows: Vec<Vec<String>>| {
            Vec::from_iter(rows.into_iter().map(|row| [&row[..4], &row[5..9]].concat()))
        };
        assert_eq!(untouched(from_csv(&filled)), untouched(worksheet(language)));
        let pages = import_zip(fs::read(folder.path("out/feedback.zip")).unwrap());
        assert_eq!(pages.len(), 4);
        for ((number, _), page) in &pages {
            assert_eq!(
                *page,
                folder.read(&format!("out/feedback/s00{}@example.org.html", number - 100))
            );
        }
        // A worksheet that is downloaded again has our comments, which must not pile up.
        grade_example(folder.write("worksheet.csv", &filled), "all.zip", &options);
        assert_eq!(folder.read("out/worksheet.csv"), filled);
        let run = grade_example(&folder, "all.zip", &(options + " --out-of 11"));
        assert_refused(&run, &["--out-of", " 10, "]);
    }
}

#[test]
fn a_worksheet_with_online_text_is_its_own_roster() {
    let mut rows = worksheet(&SPANISH);
    let texts = [
        "Texto en línea",
        "<p>d) 6t<sup>2</sup> &minus; 2t<sup>3</sup></p>",
        "<p>d: <s>t</s> 2t</p>",
        "<p>d: t</p>",
        "",
        "",
    ];
    rows.iter_mut().zip(texts).for_each(|(row, text)| row.insert(0, text.to_owned()));
    let folder = Folder::new();
    let run =
        grade_example(folder.write("in.csv", to_csv(&rows, b';')), "in.csv", "--parts cubic.d");
    let expected = ["1/1", "0/1?", "0/1", "0/1?", "/1"];
    assert_eq!(
        totals(&folder, &run),
        strings((1..).zip(expected).map(|(n, total)| format!("s00{n}@example.org {total}")))
    );
    let back = import_worksheet(&folder.read("out/worksheet.csv"), &SPANISH, 10.0);
    assert_eq!(
        Vec::from_iter(back.values().map(|it| it.0)),
        [Some(10.0), None, Some(0.0), None, None]
    );
    let run =
        grade_example(folder.write("in.csv", to_csv(&worksheet(&ENGLISH), b',')), "in.csv", "");
    assert_refused(&run, &["Download all submissions", "--roster"]);
}

#[test]
fn anonymous_marking_goes_by_the_participant_number() {
    let folder = Folder::new();
    let rows =
        Vec::from_iter(worksheet(&ENGLISH).into_iter().map(|row| [&row[..1], &row[3..]].concat()));
    folder
        .write("worksheet.csv", to_csv(&rows, b','))
        .write("in/Participant_102_assignsubmission_file/a.txt", "hyperbola");
    let run = grade_example(&folder, "in", "--parts conic.b --roster worksheet.csv");
    assert_eq!(totals(&folder, &run)[0], "Participant 102 1/1");
    assert_eq!(
        import_worksheet(&folder.read("out/worksheet.csv"), &ENGLISH, 10.0)[&102].0,
        Some(10.0)
    );
}

#[test]
fn a_folder_whose_number_is_anothers_gives_nobody_a_grade() {
    let folder = Folder::new();
    folder
        .write("worksheet.csv", to_csv(&worksheet(&ENGLISH), b','))
        .write("in/Team A_104_assignsubmission_file/a.txt", "ellipse")
        .write("in/Student 5_905_assignsubmission_file/a.txt", "ellipse");
    let run = grade_example(&folder, "in", "--parts conic.b --roster worksheet.csv");
    assert_told(
        &run,
        &["`Team A_104` (`s004@example.org`?)", "`Student 5_905` (`s005@example.org`?)"],
    );
    assert!(
        import_worksheet(&folder.read("out/worksheet.csv"), &ENGLISH, 10.0)
            .values()
            .all(|it| it.0.is_none())
    );
    assert!(import_zip(fs::read(folder.path("out/feedback.zip")).unwrap()).is_empty());
}
