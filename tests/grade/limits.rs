//! Files and answers past the limits, a closed pipe and a full disk.

#![cfg(target_os = "linux")]

use std::fs::File;
use std::io::{Cursor, Read, Write};
use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;
use rust_xlsxwriter::Workbook;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::{ARCH, Folder, Run, assert_refused, class, grade, marks, tree};

const SHEET: &str = "xl/worksheets/sheet1.xml";

/// Grades after the shell has run `limits`.
fn grade_under(limits: &str, folder: &Folder) -> Run {
    let script = format!("{limits}; exec \"$0\" grade arch.toml answers --out out --json");
    let mut shell = Command::new("sh");
    // Each thread reserves address space, which the cap counts.
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_casteljau")]).env("RAYON_NUM_THREADS", "2");
    let output = shell.current_dir(folder.path("")).output().unwrap();
    Run {
        status: output.status.code().expect("killed by a signal"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn grade_in_2_gb(folder: &Folder) -> Run {
    grade_under("ulimit -v 2000000", folder)
}

/// A workbook with one right answer, in which the entry `name` is changed by `edit`.
fn workbook(name: &str, edit: impl Fn(&str) -> String) -> Vec<u8> {
    let mut book = Workbook::new();
    book.add_worksheet().write_row_matrix(0, 0, [["student", "arch.b"], ["s1", "-1/2"]]).unwrap();
    let mut old = ZipArchive::new(Cursor::new(book.save_to_buffer().unwrap())).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..old.len() {
        let (mut entry, mut text) = (old.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut text).unwrap();
        let own = entry.name().unwrap().into_owned();
        if own == name {
            let edited = edit(&text);
            assert_ne!(edited.len(), text.len());
            text = edited;
        }
        new.start_file(own, SimpleFileOptions::default()).unwrap();
        new.write_all(text.as_bytes()).unwrap();
    }
    new.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_that_unpacks_to_gigabytes_is_refused() {
    let book = workbook(SHEET, |sheet| sheet.to_owned() + &" ".repeat(1 << 20));
    let mut source = ZipArchive::new(Cursor::new(book.clone())).unwrap();
    let mut archive = ZipWriter::new_append(Cursor::new(book)).unwrap();
    for copy in 0..3000 {
        archive
            .raw_copy_file_rename(
                source.by_name(SHEET).unwrap(),
                format!("xl/worksheets/{copy}.xml"),
            )
            .unwrap();
    }
    let run = grade_in_2_gb(&class(archive.finish().unwrap().into_inner()));
    assert_refused(&run, &["unpacked", "limit on file size"]);
}

#[test]
fn a_workbook_that_swells_in_memory_is_refused() {
    let cells = "<c t=\"s\"><v>3</v></c>".repeat(3000);
    let long =
        workbook("xl/sharedStrings.xml", |strings| strings.replace("-1/2", &"1".repeat(1 << 20)));
    let mut old = ZipArchive::new(Cursor::new(long)).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    let repeated = workbook(SHEET, |sheet| {
        sheet.replace("</sheetData>", &format!("<row>{cells}</row></sheetData>"))
    });
    let mut repeated = ZipArchive::new(Cursor::new(repeated)).unwrap();
    for index in 0..old.len() {
        let is_sheet = old.index_for_name(SHEET) == Some(index);
        new.raw_copy_file(if is_sheet { &mut repeated } else { &mut old }.by_index(index).unwrap())
            .unwrap();
    }
    let styles = workbook("xl/styles.xml", |styles| {
        styles.replace("</cellXfs>", &("<xf/>".repeat(600_000) + "</cellXfs>"))
    });
    for book in [new.finish().unwrap().into_inner(), styles] {
        assert_refused(&grade_in_2_gb(&class(book)), &["limit on file size"]);
    }
}

#[test]
fn a_huge_range_costs_nothing() {
    let claimed = workbook(SHEET, |sheet| sheet.replace("A1:B2", "A1:XFD1048576"));
    assert_eq!(marks(&grade_in_2_gb(&class(claimed))), ["s1 b correct 1"]);
    for (place, words) in
        [("XFD1048576", "row 1048576"), ("ZZZZZZZZZZZZ99999999999", "cannot be read as xlsx")]
    {
        let far = format!("<row><c r=\"{place}\"><v>1</v></c></row></sheetData>");
        let reached = workbook(SHEET, |sheet| sheet.replace("</sheetData>", &far));
        assert_refused(&grade_in_2_gb(&class(reached)), &[words]);
    }
}

#[test]
fn a_file_or_a_class_past_its_limit_is_refused() {
    let folder = class("");
    File::create(folder.path("answers")).unwrap().set_len(3 << 30).unwrap();
    assert_refused(&grade_in_2_gb(&folder), &["limit on file size"]);

    let parts = (0..400).map(|part| format!("[[part]]\nid = 'p{part}'\nanswer = '1'\n"));
    let rows = (0..5001).map(|student| format!("s{student},\n"));
    folder.write("arch.toml", parts.collect::<String>());
    folder.write("answers", format!("student,arch\n{}", rows.collect::<String>()));
    assert_refused(
        &grade_in_2_gb(&folder),
        &["5001 attempts at 400 parts", "limit on answers", "2000000"],
    );
}

#[test]
fn a_monstrous_answer_never_stops_the_rest() {
    let monsters = [
        "9^9^9^9^9",
        "1e999999999",
        "(x+y+z+1)^100000",
        &"(".repeat(100_000),
        &"-".repeat(100_000),
        &"1+".repeat(3 << 20),
    ]
    .map(String::from);
    let rows = monsters
        .iter()
        .enumerate()
        .map(|(number, monster)| format!("m{number},(0.5 1.5),{monster}\n"));
    let folder = class(format!("student,arch.a,arch.b\n{}s1,,-1/2\n", rows.collect::<String>()));
    let marks = marks(&grade_in_2_gb(&folder));
    for (number, own) in marks.chunks(2).take(monsters.len()).enumerate() {
        assert_eq!(own, [format!("m{number} a correct 1"), format!("m{number} b review 0")]);
    }
    assert_eq!(marks.last().unwrap(), "s1 b correct 1");
    assert!(tree(&folder.path("out")).values().all(|file| file.len() < 50_000));
}

#[test]
fn a_students_file_past_its_limit_is_to_review() {
    let folder = Folder::new();
    folder.write("arch.toml", ARCH).write("answers/s1.txt", "-1/2");
    File::create(folder.path("answers/s2.txt")).unwrap().set_len(3 << 30).unwrap();
    let run = grade(&folder, &["--parts", "arch.b"]);
    assert_eq!(marks(&run), ["s1 b correct 1", "s2 b review 0"]);
    assert!(run.json()[1]["feedback"].as_str().unwrap().contains("4 MiB"));
}

#[test]
fn a_write_that_fails_leaves_the_last_grading_whole() {
    let folder = class("student,arch.b\ns1,-1/2\n");
    marks(&grade(&folder, &[]));
    let before = tree(&folder.path("out"));
    folder.write("answers", "student,arch.b\ns1,7\ns2,8\n");
    assert_refused(&grade_under("trap '' XFSZ; ulimit -f 2", &folder), &["cannot write"]);
    assert_eq!(tree(&folder.path("out")), before);
}

#[test]
fn a_closed_pipe_or_a_full_output_gives_no_panic() {
    let (reader, closed) = std::io::pipe().unwrap();
    drop(reader);
    let full = File::options().write(true).open("/dev/full").unwrap();
    for (stdout, status) in [(Stdio::from(closed), 0), (full.into(), 2)] {
        let folder = class("student,arch.b\ns1,-1/2\n");
        let mut command =
            folder.command(&["grade", "arch.toml", "answers", "--out", "out", "--json"]);
        assert_eq!(command.stdout(stdout).output().unwrap().status.code(), Some(status));
        assert!(folder.path("out/gradebook.csv").exists());
    }
}
