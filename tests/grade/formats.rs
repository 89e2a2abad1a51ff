//! The example class, saved in each format, gets the same marks.

use pretty_assertions::assert_eq;
use rust_xlsxwriter::Workbook;
use serde_json::Value;

use crate::example::{ANSWERS, EXERCISES};
use crate::{Folder, from_csv, strings, to_csv};

/// The header and the rows of the example, with email addresses for ids.
fn table() -> Vec<Vec<String>> {
    let mut rows = from_csv(ANSWERS);
    rows[1..].iter_mut().for_each(|row| row[0] += "@example.org");
    rows
}

fn graded(folder: &Folder, name: &str) -> Vec<Value> {
    let out = format!("{name}.out");
    let run = folder.run(&["grade", EXERCISES, name, "--out", &out, "--no-pages", "--json"]);
    assert_eq!(run.status, 0, "{name}: {}", run.stderr);
    run.json()
}

/// Asserts that each of the files that `save` writes and names is marked as the plain `rows` are.
fn assert_same(rows: &[Vec<String>], save: impl FnOnce(&Folder) -> Vec<&str>) {
    let folder = Folder::new();
    let expected = graded(folder.write("plain.csv", to_csv(rows, b',')), "plain.csv");
    assert_eq!(expected.len(), (rows.len() - 1) * (rows[0].len() - 1));
    for name in save(&folder) {
        assert_eq!(graded(&folder, name), expected, "{name}");
    }
}

fn workbook(rows: &[Vec<String>]) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = book.add_worksheet();
    for (row, cells) in (2..).zip(rows) {
        for (column, cell) in (1..).zip(cells) {
            match cell.parse::<f64>().ok().filter(|number| number.to_string() == *cell) {
                Some(number) => sheet.write(row, column, number).unwrap(),
                None => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn as_spreadsheets_save_it() {
    let rows = table();
    assert_same(&rows, |folder| {
        let mut untidy = vec![strings(["Test 1, group A"]), strings(["", ""])];
        untidy.push(rows[0].iter().map(|title| format!(" {} ", title.to_uppercase())).collect());
        untidy
            .extend(rows[1..].iter().flat_map(|row| [row.clone(), vec![String::new(); row.len()]]));
        let unicode = format!("\u{feff}{}", to_csv(&rows, b'\t').replace('\n', "\r\n"));
        folder
            .write("semicolons.csv", format!("\u{feff}{}", to_csv(&untidy, b';')))
            .write("declared.csv", format!("sep=;\n{}", to_csv(&rows, b';')))
            .write("utf16.txt", Vec::from_iter(unicode.encode_utf16().flat_map(u16::to_le_bytes)))
            .write("book.xlsx", workbook(&untidy));
        vec!["semicolons.csv", "declared.csv", "utf16.txt", "book.xlsx"]
    });
}

#[test]
fn in_windows_1252() {
    let mut rows = table();
    let lacking = rows.iter_mut().flatten().filter(|cell| encoding_rs::WINDOWS_1252.encode(cell).2);
    lacking.for_each(String::clear);
    assert_same(&rows, |folder| {
        let bytes = encoding_rs::WINDOWS_1252.encode(&to_csv(&rows, b';')).0.into_owned();
        assert!(std::str::from_utf8(&bytes).is_err());
        folder.write("legacy.csv", bytes);
        vec!["legacy.csv"]
    });
}

/// Moodle's report, with a question for each exercise.
fn moodle(
    rows: &[Vec<String>],
    fixed: &str,
    [response, part, average]: [&str; 3],
) -> Vec<Vec<String>> {
    let places = Vec::from_iter(1..rows[0].len());
    let exercise = |place: &usize| rows[0][*place].rsplit_once('.').unwrap().0;
    let questions: Vec<_> = places.chunk_by(|a, b| exercise(a) == exercise(b)).collect();
    let titles = (1..=questions.len()).map(|number| format!("{response} {number}"));
    let mut report = vec![[strings(fixed.split('|')), titles.collect()].concat()];
    for row in &rows[1..] {
        let cell = |places: &&[usize]| {
            let pieces =
                (1..).zip(*places).map(|(number, &at)| format!("{part} {number}: {}", row[at]));
            match **places {
                _ if places.iter().all(|&at| row[at].is_empty()) => "-".to_owned(),
                [at] if row[at].starts_with(['-', '+', '=']) => format!("'{}", row[at]),
                [at] => row[at].clone(),
                _ => strings(pieces).join("; "),
            }
        };
        let who = strings(["Made up", "Student", &row[0], "", "", "", "9 mins", "-"]);
        report.push([who, questions.iter().map(cell).collect()].concat());
    }
    report.push(strings([average, "", "", "", "", "", "", "5.00"]));
    report
}

#[test]
fn as_moodle_exports_it() {
    let rows = table();
    let english =
        "Last name|First name|Email address|Status|Started|Completed|Duration|Grade/10.00";
    let english = moodle(&rows, english, ["Response", "part", "Overall average"]);
    let spanish = "Apellido(s)|Nombre|Dirección de correo|Estado|Comenzado el|Finalizado|Tiempo requerido|Calificación/10,00";
    let spanish = moodle(&rows, spanish, ["Respuesta", "parte", "Promedio general"]);
    assert_same(&rows, |folder| {
        folder
            .write("en.csv", format!("\u{feff}{}", to_csv(&english, b',')))
            .write("es.csv", format!("\u{feff}{}", to_csv(&spanish, b',')))
            .write("es.xlsx", workbook(&spanish));
        vec!["en.csv", "es.csv", "es.xlsx"]
    });
}

#[test]
fn as_forms_export_it() {
    let rows = table();
    let form = |fixed: &str, values: &str| {
        let titles = rows[0][1..].iter().map(|label| format!("{label}: work it out"));
        let mut form = vec![[strings(fixed.split('|')), titles.collect()].concat()];
        for (number, row) in rows.iter().enumerate().skip(1) {
            let values = values.replace('N', &number.to_string()).replace("ID", &row[0]);
            form.push([&strings(values.split('|')), &row[1..]].concat());
        }
        form
    };
    assert_same(&rows, |folder| {
        let microsoft =
            form("ID|Start time|Completion time|Email|Name", "N|1/2/26 9:00:00|1/2/26 9:30:00|ID|");
        let spanish = form(
            "Id|Hora de inicio|Hora de finalización|Correo electrónico|Nombre",
            "N|||ID|Student N",
        );
        let google = form(
            "Marca temporal|Dirección de correo electrónico",
            "2026/02/01 9:00:00 a. m. CET|ID",
        );
        folder
            .write("microsoft.xlsx", workbook(&microsoft))
            .write("microsoft.csv", to_csv(&spanish, b';'))
            .write("google.csv", to_csv(&google, b','));
        vec!["microsoft.xlsx", "microsoft.csv", "google.csv"]
    });
}

#[test]
fn as_a_folder_of_text_files() {
    let rows = table();
    assert_same(&rows, |folder| {
        for row in &rows[1..] {
            let given = rows[0].iter().zip(row).skip(1).filter(|(_, answer)| !answer.is_empty());
            let lines = given.map(|(label, answer)| format!("{label}: {answer}\r\n"));
            folder.write(&format!("texts/{}.txt", row[0]), lines.collect::<String>());
        }
        folder.write("texts/.DS_Store", [0]);
        vec!["texts"]
    });
}
