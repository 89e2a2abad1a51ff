//! Made-up answers to the built-in exercises, written to be awkward and model-labelled. Each line
//! of a file in `answers/` has the part, the label and the text. An answer labelled `right` may not
//! lose points, one labelled `wrong` may not be correct, and one that is `plainly wrong` may not
//! go to review either.

use std::collections::BTreeMap;

use casteljau::Budget;
use casteljau::exercise::{self, Lang, Marker, Verdict};

/// Checks every answer of a file, and gives how many are right and how many of those are credited.
fn credited(file: &str) -> (usize, usize) {
    let mut markers: BTreeMap<String, Marker> = BTreeMap::new();
    let (mut right, mut credited, mut faults) = (0, 0, Vec::new());
    for line in file.lines() {
        let [part, label, typed]: [String; 3] = serde_json::from_str(line).unwrap();
        let (id, part) = part.rsplit_once('.').unwrap();
        let marker = markers
            .entry(id.to_owned())
            .or_insert_with(|| exercise::built_in(id).unwrap().marker(Budget::DEFAULT).unwrap());
        let mark = marker.mark_part(part, &typed).unwrap();
        let allowed: &[_] = match &*label {
            "right" => &[Verdict::Correct, Verdict::Review],
            "wrong" => &[Verdict::Wrong, Verdict::Partial, Verdict::Review],
            "plainly wrong" => &[Verdict::Wrong, Verdict::Partial],
            _ => panic!("{line}"),
        };
        if !allowed.contains(&mark.verdict) {
            faults.push(format!("{line}: {:?}", mark.record(Lang::En)));
        }
        right += usize::from(label == "right");
        credited += usize::from(mark.verdict == Verdict::Correct);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    println!("{credited} of {right} right answers are credited");
    (right, credited)
}

#[test]
fn awkward_spellings_get_no_wrong_verdict_and_most_are_credited() {
    let (right, credited) = credited(include_str!("answers/awkward.jsonl"));
    assert!(5 * credited > 4 * right, "{credited} of {right}");
}

#[test]
fn sentences_and_working_get_no_wrong_verdict_and_most_are_credited() {
    let (right, credited) = credited(include_str!("answers/sentences.jsonl"));
    assert!(3 * credited > 2 * right, "{credited} of {right}");
}

/// These were written by a model that had not seen the reader's code, before any was marked.
#[test]
fn answers_written_blind_get_no_wrong_verdict_and_most_are_credited() {
    let (right, credited) = credited(include_str!("answers/blind.jsonl"));
    assert!(5 * credited > 4 * right, "{credited} of {right}");
}
