//! `grade`, `sheets` and `export`, run as a teacher would. All students and answers are made up.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod assignment;
mod canvas;
mod downloads;
mod example;
mod formats;
mod input;
mod limits;
mod losses;
mod moodle;
mod output;
mod overrides;
mod platforms;
mod quiz;
mod roster;
mod set_parts;
mod sheets;
mod variants;
mod zips;

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use common::{Folder, Run};

/// The answers are (1/2, 3/2), -1/2 and the polygon {(0, 0), (1/2, 1), (1/2, 3/2)}.
const ARCH: &str = r#"
format = 1
title = "An arch"
statement = "The curve $c$ has the polygon {{polygon(c)}}."
[given]
c = "bezier({(0, 0), (1, 2), (0, 2)})"
[[part]]
id = "a"
ask = "Find the middle point."
answer = "c(1/2)"
[[part]]
id = "b"
answer = "-c(1/2)[0]"
[[part]]
id = "c"
answer = "polygon(restrict(c, 0, 1/2))"
points = 3
"#;

/// A folder with `arch.toml`, and with `answers` in a file of that name.
fn class(answers: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("arch.toml", ARCH).write("answers", answers);
    folder
}

fn grade(folder: &Folder, options: &[&str]) -> Run {
    folder.run(&[&["grade", "arch.toml", "answers", "--out", "out", "--json"], options].concat())
}

/// `student part verdict points` for each answer of a run that succeeded.
fn marks(run: &Run) -> Vec<String> {
    assert_eq!(run.status, 0, "{}", run.stderr);
    let mark = |line: &serde_json::Value| {
        let words = ["student", "part", "verdict"].map(|key| line[key].as_str().unwrap());
        format!("{} {}", words.join(" "), line["points"])
    };
    run.json().iter().map(mark).collect()
}

#[track_caller]
fn assert_refused(run: &Run, words: &[&str]) {
    assert_eq!((run.status, &*run.stdout), (2, ""), "{}", run.stderr);
    for word in words {
        assert!(run.stderr.contains(word), "no {word:?} in {}", run.stderr);
    }
}

/// Each file under `root`, with its contents.
fn tree(root: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(root).into_iter().flatten().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                tree(&entry.path())
                    .into_iter()
                    .map(|(inner, bytes)| (format!("{name}/{inner}"), bytes)),
            );
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

fn to_csv(rows: &[Vec<String>], separator: u8) -> String {
    let mut writer =
        csv::WriterBuilder::new().delimiter(separator).flexible(true).from_writer(vec![]);
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

fn from_csv(text: &str) -> Vec<Vec<String>> {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.into_deserialize().map(Result::unwrap).collect()
}

/// Grades the exercises of the example class, with options that are separated by spaces.
fn grade_example(folder: &Folder, answers: &str, options: &str) -> Run {
    let start = ["grade", example::EXERCISES, answers, "--out", "out", "--json"];
    folder.run(&Vec::from_iter(start.into_iter().chain(options.split_whitespace())))
}

/// `student total/most` for each row of the gradebook of a run that succeeded, and `?` after it
/// for each answer to review.
#[track_caller]
fn totals(folder: &Folder, run: &Run) -> Vec<String> {
    assert_eq!(run.status, 0, "{}", run.stderr);
    let rows = from_csv(&folder.read("out/gradebook.csv"));
    let at = rows[0].iter().position(|title| title == "total").unwrap();
    let total = |row: &Vec<String>| {
        format!(
            "{} {}/{}{}",
            row[0],
            row[at],
            row[at + 1],
            "?".repeat(row[at + 2].parse().unwrap())
        )
    };
    rows[1..].iter().map(total).collect()
}

#[track_caller]
fn assert_told(run: &Run, words: &[&str]) {
    for word in words {
        assert!(run.stderr.contains(word), "no {word:?} in {}", run.stderr);
    }
}

/// A zip of some named files.
fn zip_of(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn strings<T: ToString>(cells: impl IntoIterator<Item = T>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}
