//! Made-up answers to our exercises, all model-labelled. Each line of a file in `answers/` has the
//! part, the label and the text. An answer labelled `right` may not lose points, one labelled `wrong`
//! may not be correct, and one that is `plainly wrong` may not go to review either.

use std::collections::BTreeMap;
use std::path::Path;

use casteljau::Budget;
use casteljau::exercise::{self, Lang, Marker, Verdict};

/// How many answers a file has, and what became of them.
#[derive(Debug, Default)]
struct Counts {
    all: usize,
    right: usize,
    credited: usize,
    reviewed: usize,
}

/// The marker of a built-in exercise or of a file. A random one has the variant that `check` takes.
fn marker(id: &str) -> Marker {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(id);
    let exercise =
        exercise::built_in(id).unwrap_or_else(|_| exercise::load(Some(&path)).unwrap().remove(0));
    exercise.variant(0, "", Budget::DEFAULT).unwrap().marker(Budget::DEFAULT).unwrap()
}

/// Checks that no answer of a file gets a wrong verdict.
fn marked(file: &str) -> Counts {
    let mut markers: BTreeMap<String, Marker> = BTreeMap::new();
    let (mut counts, mut errors) = (Counts::default(), Vec::new());
    for line in file.lines() {
        let [part, label, typed]: [String; 3] = serde_json::from_str(line).unwrap();
        let (id, part) = part.rsplit_once('.').unwrap();
        let marker = markers.entry(id.to_owned()).or_insert_with(|| marker(id));
        let mark = marker.mark_part(part, &typed).unwrap();
        let allowed: &[_] = match &*label {
            "right" => &[Verdict::Correct, Verdict::Review],
            "wrong" => &[Verdict::Wrong, Verdict::Partial, Verdict::Review],
            "plainly wrong" => &[Verdict::Wrong, Verdict::Partial],
            _ => panic!("{line}"),
        };
        if !allowed.contains(&mark.verdict) {
            errors.push(format!("{line}: {:?}", mark.record(Lang::En)));
        }
        counts.all += 1;
        counts.right += usize::from(label == "right");
        counts.credited += usize::from(mark.verdict == Verdict::Correct);
        counts.reviewed += usize::from(mark.verdict == Verdict::Review);
    }
    assert!(errors.is_empty(), "{}", errors.join("\n"));
    println!("{counts:?}");
    counts
}

#[test]
fn at_most_one_ordinary_answer_in_twenty_goes_to_review() {
    let counts = marked(include_str!("answers/ordinary.jsonl"));
    assert!(20 * counts.reviewed <= counts.all, "{counts:?}");
}

#[test]
fn answers_written_to_mislead_get_no_wrong_verdict() {
    assert!(marked(include_str!("answers/traps.jsonl")).all > 1200);
}

#[test]
fn awkward_spellings_get_no_wrong_verdict_and_most_are_credited() {
    let counts = marked(include_str!("answers/awkward.jsonl"));
    assert!(4 * counts.credited > 3 * counts.right, "{counts:?}");
}

#[test]
fn sentences_and_working_get_no_wrong_verdict_and_most_are_credited() {
    let counts = marked(include_str!("answers/sentences.jsonl"));
    assert!(5 * counts.credited > 3 * counts.right, "{counts:?}");
}

#[test]
fn answers_written_blind_get_no_wrong_verdict_and_most_are_credited() {
    let counts = marked(include_str!("answers/blind.jsonl"));
    assert!(10 * counts.credited > 7 * counts.right, "{counts:?}");
}

/// The manual's table of the rules that set text aside: each row's example is credited, and the
/// text beside it, which just fails the rule, goes to review.
#[test]
fn each_rule_of_the_manual_takes_its_example_and_no_more() {
    let manual = include_str!("../../docs/teachers/marking.md");
    let table = manual.split_once("| rule | part |").unwrap().1.lines().skip(2);
    let rows: Vec<_> = table.take_while(|line| line.starts_with('|')).collect();
    assert!(rows.len() > 10);
    for row in rows {
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let (id, part) = cells[2].rsplit_once('.').unwrap();
        let verdicts = [3, 4].map(|at| marker(id).mark_part(part, cells[at]).unwrap().verdict);
        assert_eq!(verdicts, [Verdict::Correct, Verdict::Review], "{row}");
    }
}
