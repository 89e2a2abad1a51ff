//! Zips of students' files, and OpenDocument spreadsheets.

use pretty_assertions::assert_eq;

use crate::{assert_refused, class, grade, marks, strings, tree, zip_of};

const ONLY_B: [&str; 2] = ["--parts", "arch.b"];

#[test]
fn a_name_in_a_zip_chooses_no_path() {
    let names = ["../../up.txt", "/top.txt", "..\\back.txt", "__MACOSX/._top.txt"];
    let folder = class(zip_of(&names.map(|name| (name, "-1/2"))));
    assert_eq!(
        marks(&grade(&folder, &ONLY_B)),
        ["back b correct 1", "top b correct 1", "up b correct 1"]
    );
    let outside =
        strings(tree(&folder.path("")).into_keys().filter(|name| !name.starts_with("out/")));
    assert_eq!(outside, ["answers", "arch.toml"]);
}

#[test]
fn a_zip_may_hold_a_folder_of_students_or_one_table() {
    let expected = ["s1 b correct 1", "s2 b wrong 0"];
    for zip in [
        zip_of(&[("class/s1.txt", "-1/2"), ("class/s2/mine.txt", "7")]),
        zip_of(&[("form.csv", "student,arch.b\ns1,-1/2\ns2,7\n")]),
    ] {
        assert_eq!(marks(&grade(&class(zip), &ONLY_B)), expected);
    }
}

#[test]
fn a_zip_is_bounded_in_its_files_and_its_entries() {
    let long = zip_of(&[("s1.txt", "-1/2".to_owned()), ("s2.txt", " ".repeat(5 << 20))]);
    assert_eq!(marks(&grade(&class(&long), &ONLY_B)), ["s1 b correct 1", "s2 b review 0"]);
    assert_refused(&grade(&class(&long[..long.len() / 2]), &[]), &["damaged"]);
    let mut many = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for number in 0..50_001 {
        many.add_directory(format!("{number}"), zip::write::SimpleFileOptions::default()).unwrap();
    }
    assert_refused(&grade(&class(many.finish().unwrap().into_inner()), &[]), &["limit on entries"]);
}

fn ods(rows: &str) -> Vec<u8> {
    let header = "<table:table-row><table:table-cell><text:p>student</text:p></table:table-cell>\
        <table:table-cell table:number-columns-repeated='2'/><table:table-cell><text:p>arch.b</text:p></table:table-cell></table:table-row>";
    let content = format!(
        "<office:document-content><style:style style:name='h'><style:table-properties table:display='false'/></style:style>\
         <table:table table:name='Old' table:style-name='h'>{header}</table:table>\
         <table:table table:name='New'>{header}{rows}<table:table-row table:number-rows-repeated='1048000'>\
         <table:table-cell table:number-columns-repeated='16384'/></table:table-row></table:table></office:document-content>"
    );
    zip_of(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &content),
    ])
}

#[test]
fn a_cell_of_an_ods_means_what_it_shows() {
    let float = |value: &str| format!("office:value-type='float' office:value='{value}'");
    let cells = [
        (
            String::new(),
            "<office:annotation><text:p>late</text:p></office:annotation><text:p>&#8722;1<text:s/>/<text:span>2</text:span></text:p>",
            "correct 1",
        ),
        (float("-0.5"), "<text:p>-0,50</text:p>", "correct 1"),
        (float("-0.5"), "<text:p>- 1/2</text:p>", "correct 1"),
        (float("-0.5"), "<text:p>-1</text:p>", "review 0"),
        (float("7"), "<text:p>7</text:p>", "wrong 0"),
        ("office:value-type='date'".to_owned(), "<text:p>01/02/26</text:p>", "review 0"),
        ("table:formula='of:=-t/2'".to_owned(), "<text:p>#NAME?</text:p>", "review 0"),
    ];
    let rows = cells.iter().zip(1..).map(|((attributes, content, _), number)| {
        format!(
            "<table:table-row><table:table-cell {}><text:p>00{number}</text:p></table:table-cell><table:covered-table-cell/>\
             <table:table-cell/><table:table-cell {attributes}>{content}</table:table-cell></table:table-row>",
            float(&number.to_string())
        )
    });
    let expected =
        strings(cells.iter().zip(1..).map(|((.., mark), number)| format!("00{number} b {mark}")));
    assert_eq!(marks(&grade(&class(ods(&strings(rows).concat())), &[])), expected);
}

#[test]
fn an_ods_that_repeats_a_cell_without_end_is_refused() {
    let cell = format!(
        "<table:table-cell table:number-columns-repeated='999'><text:p>{}</text:p></table:table-cell>",
        "1".repeat(9999)
    );
    let row = format!(
        "<table:table-row table:number-rows-repeated='99999999999'>{cell}</table:table-row>"
    );
    assert_refused(&grade(&class(ods(&row)), &[]), &["limit on file size"]);
}
