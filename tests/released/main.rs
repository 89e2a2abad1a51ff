//! What users stored with a release still opens.
//!
//! Everything in `files` is exactly as the release cd542ef shipped or wrote it, and everything in
//! `files/e80bf38` as that release did. Never regenerate or edit those files: a test that fails here
//! is a break for users. The classes in them are made up.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "serve")]
#[path = "../serve/client.rs"]
#[allow(dead_code)]
mod client;
mod second;

use std::fs;
use std::path::Path;

use casteljau::{Budget, exercise};
use common::{Folder, Run};
use serde_json::Value;

/// A working folder with a copy of the released files.
fn released(files: &str) -> Folder {
    fn copy(from: &Path, to: &Path) {
        fs::create_dir_all(to).unwrap();
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            let target = to.join(entry.file_name());
            if entry.path().is_dir() {
                copy(&entry.path(), &target);
            } else {
                fs::copy(entry.path(), target).unwrap();
            }
        }
    }
    let folder = Folder::new();
    let files = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(files);
    copy(&files, &folder.path(""));
    folder
}

fn run(folder: &Folder, command: &str) -> Run {
    folder.run(&command.split(' ').collect::<Vec<_>>())
}

fn succeeds(folder: &Folder, command: &str) -> Run {
    let run = run(folder, command);
    assert_eq!(run.status, 0, "{command}: {}{}", run.stdout, run.stderr);
    run
}

/// Each line has every field that the release wrote on it, with the same value. More may join them.
fn assert_keeps(now: &[Value], recorded: &str) {
    assert_eq!(now.len(), recorded.lines().count());
    for (now, then) in now.iter().zip(recorded.lines()) {
        let then: Value = serde_json::from_str(then).unwrap();
        for (field, value) in then.as_object().unwrap() {
            assert_eq!(&now[field], value, "`{field}` of {then}");
        }
    }
}

#[test]
fn exercise_files_have_the_same_answers() {
    let folder = released("files");
    let now = succeeds(&folder, "verify course --json").json();
    assert_keeps(&now, &folder.read("course.jsonl"));
}

/// `variants.jsonl` lists the values that the release drew.
#[test]
fn a_seed_gives_the_same_variants() {
    let folder = released("files");
    for line in include_str!("variants.jsonl").lines() {
        let then: Value = serde_json::from_str(line).unwrap();
        let text = |field: &str| then[field].as_str().unwrap();
        let exercise = &exercise::load(Some(&folder.path(text("file")))).unwrap()[0];
        let seed = then["seed"].as_u64().unwrap();
        let variant = exercise.variant(seed, text("student"), Budget::DEFAULT).unwrap();
        let drawn = variant.drawn();
        let drawn = drawn.iter().map(|(name, value)| (name.to_string(), value.to_string()));
        assert_eq!(drawn.collect::<Value>(), then["drawn"], "{line}");
    }
}

#[test]
fn overrides_give_the_same_gradebook() {
    let folder = released("files");
    let grade = "grade class/exercises class/answers.csv --overrides class/overrides.toml";
    succeeds(&folder, &format!("{grade} --out again --no-pages"));
    let (now, then) = (folder.read("again/gradebook.csv"), folder.read("class/gradebook.csv"));
    pretty_assertions::assert_eq!(now, then);
}

#[test]
fn a_folder_of_marks_is_graded_into_again_with_its_decisions() {
    let folder = released("files");
    let decided = folder.read("marks/overrides.toml") + "points = 0.75\n";
    folder.write("marks/overrides.toml", &decided);
    let grade = "grade class/exercises class/one-student.csv --out marks --json";
    let marks = succeeds(&folder, grade).json();
    let settled = marks.iter().find(|mark| mark["answer"] == "1/2w").unwrap();
    assert_eq!(settled["overridden"], true);
    assert_eq!(folder.read("marks/overrides.toml"), decided);
}

#[test]
fn the_record_of_a_folder_still_tells_whose_each_file_is() {
    let folder = released("files");
    folder.write("other.csv", "student,conic.b\ns001,hyperbola\n");
    let grade = "grade class/exercises other.csv --out marks";
    let gradebook = folder.read("marks/gradebook.csv");
    folder.write("marks/gradebook.csv", "edited by the teacher");
    let refused = run(&folder, grade);
    assert_eq!(refused.status, 2);
    assert!(refused.stderr.contains("gradebook.csv"), "{refused:?}");

    folder.write("marks/gradebook.csv", gradebook);
    succeeds(&folder, grade);
    assert!(!folder.path("marks/feedback/s010.html").exists());
    assert!(folder.path("marks/feedback/s001.html").exists());
}

#[test]
fn a_folder_of_sheets_is_written_again_and_its_table_is_graded() {
    let folder = released("files");
    // The answer of s001 is that of the release's sheet, as `class/answers.csv` has it.
    let filled = folder.read("sheets/answers.csv").replace("s001,", "s001,\"(5/2, -3/2)\"");
    folder.write("sheets/answers.csv", &filled);
    folder.write("roster.txt", "s001\n");
    let sheets = "sheets class/exercises/own.toml roster.txt --out sheets";
    succeeds(&folder, sheets);
    assert!(!folder.path("sheets/sheets/s002.html").exists());
    assert_eq!(folder.read("sheets/answers.csv"), filled);

    let grade = "grade class/exercises/own.toml sheets/answers.csv --out again --json";
    assert_eq!(succeeds(&folder, grade).json()[0]["verdict"], "correct");
}

#[test]
fn a_manual_is_replaced_and_its_old_figures_are_removed() {
    let folder = released("files");
    let answers = "answers class/exercises/spline.toml --format markdown --out manual";
    succeeds(&folder, answers);
    assert!(!folder.path("manual/figures-en/conic-1.svg").exists());
    succeeds(&folder, &format!("{answers} --check"));
}

#[test]
fn a_baseline_names_the_same_cases() {
    assert_baseline_holds(&released("files"));
}

fn assert_baseline_holds(folder: &Folder) {
    let own = env!("CARGO_BIN_EXE_casteljau");
    let check = "floatcheck --baseline baseline.json --save-baseline again.json --";
    let mut arguments: Vec<_> = check.split(' ').collect();
    arguments.extend([own, "floatcheck", "--serve", "f64"]);
    let run = folder.run(&arguments);
    assert_eq!(run.status, 0, "{run:?}");
    let results =
        |name| serde_json::from_str::<Value>(&folder.read(name)).unwrap()["results"].take();
    let [mut again, released] = ["again.json", "baseline.json"].map(results);
    // The error of a box is measured from proven bounds, whose last bits depend on how they were found.
    let pairs = again.as_array_mut().unwrap().iter_mut().zip(released.as_array().unwrap());
    for (again, released) in pairs.filter(|(_, released)| released["op"] == "bounding_box") {
        for figure in ["worst", "mean"] {
            let ulps = again[figure].as_f64().zip(released[figure].as_f64());
            if ulps.is_some_and(|(again, released)| (again - released).abs() < 1.0 / 256.0) {
                again[figure] = released[figure].clone();
            }
        }
    }
    assert_eq!(again, released);
}

#[test]
fn a_seed_gives_the_same_vectors() {
    let folder = released("files");
    let export = "floatcheck --cases 3 --degrees 1-4 --seed 7 --export -";
    assert_keeps(&succeeds(&folder, export).json(), &folder.read("vectors.jsonl"));
}
