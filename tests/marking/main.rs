//! Reading and marking answers, variants, and the `check` command.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod answers;
mod commands;
mod construction;
mod course;
mod credit;
mod curves;
mod forms;
mod fuzz;
mod kinds;
mod labels;
mod many;
mod mistakes;
mod previews;
mod typing;
mod variants;

use casteljau::Budget;
use casteljau::exercise::{Exercise, Lang, Marker, Verdict};

/// The marker of an exercise file.
fn marker(file: &str) -> Marker {
    let exercise = Exercise::parse("test", file).unwrap();
    exercise.marker(Budget::DEFAULT).unwrap()
}

/// The marker of one part with this `answer` and further `keys`.
fn part(answer: &str, keys: &str) -> Marker {
    marker(&format!("[[part]]\nid = 'a'\nanswer = '{answer}'\n{keys}"))
}

/// Asserts the verdict on each response to each answer, and lists all that differ.
#[track_caller]
fn assert_all(verdict: Verdict, cases: &[(&str, &[&str])]) {
    assert_all_with("", verdict, cases);
}

/// As [`assert_all`], where each part has these further `keys`.
#[track_caller]
fn assert_all_with(keys: &str, verdict: Verdict, cases: &[(&str, &[&str])]) {
    let mut faults = Vec::new();
    for (answer, responses) in cases {
        let marker = part(answer, keys);
        for typed in *responses {
            let mark = marker.mark(0, typed);
            if mark.verdict != verdict {
                faults.push(format!("{answer} <- {typed:.80}: {:?}", mark.record(Lang::En)));
            }
        }
    }
    assert!(faults.is_empty(), "not {verdict}:\n{}", faults.join("\n"));
}
