//! A baseline lets known failures pass, and nothing that is worse.

use casteljau::floatcheck::ChangeKind::{self, *};
use casteljau::floatcheck::Operation::Eval;
use casteljau::floatcheck::{
    Answer, Baseline, Check, Coverage, Curve, Family, Operation, Own, Refusal, Report, Subject,
};

use crate::{Altered, SOUND, check, magnitude, points};

const WRONG_LINES: Altered = Altered {
    point: |curve, _, point| point[0] += f64::from(curve.degree == 1) * magnitude(curve),
    ..SOUND
};

/// Within the bound, but several times less accurate.
const SLOPPY: Altered = Altered {
    point: |curve, _, point| point[0] += 10.0 * f64::EPSILON * magnitude(curve),
    ..SOUND
};

fn settings() -> Check {
    check(Eval, 40).families([Family::Ordinary, Family::Ends])
}

fn recorded(subject: Altered) -> Baseline {
    let file = tempfile::NamedTempFile::new().unwrap();
    settings().run(subject).baseline().write(file.path()).unwrap();
    Baseline::read(file.path()).unwrap()
}

fn compared(before: Altered, after: impl Subject) -> Report {
    let baseline = recorded(before);
    baseline.check().run_against(after, &baseline).unwrap()
}

fn outcome(report: &Report) -> (bool, Vec<ChangeKind>) {
    let mut kinds: Vec<_> = report.operations[0].changes.iter().map(|change| change.kind).collect();
    kinds.sort();
    kinds.dedup();
    (report.passed(), kinds)
}

#[test]
fn known_failures_pass() {
    let report = compared(WRONG_LINES, WRONG_LINES);
    assert_eq!(outcome(&report), (true, vec![]));
    assert!(report.operations[0].tally.failures > 0);
}

#[test]
fn a_new_failure_fails_even_if_as_many_are_fixed() {
    let wrong_cubics = points(|curve, _, point| point[0] += f64::from(curve.degree == 3));
    let report = compared(WRONG_LINES, wrong_cubics);
    assert_eq!(outcome(&report), (false, vec![NewFailures, Fixed]));
    assert_eq!(report.operations[0].reproducer.as_ref().unwrap().curve().degree, 3);
}

#[test]
fn a_known_failure_that_turns_into_a_panic_is_new() {
    let report = compared(WRONG_LINES, points(|curve, _, _| assert!(curve.degree > 1)));
    assert_eq!(outcome(&report), (false, vec![NewFailures]));
}

#[test]
fn worse_accuracy_fails_within_the_bound_and_shows_its_case() {
    settings().run(SLOPPY).assert_passed();
    let report = compared(SOUND, SLOPPY);
    assert_eq!(outcome(&report), (false, vec![LessAccurate]));
    assert_eq!(report.operations[0].reproducer.as_ref().unwrap().fault, None);
}

#[test]
fn fixing_one_fault_does_not_hide_worse_accuracy() {
    assert_eq!(outcome(&compared(WRONG_LINES, SLOPPY)), (false, vec![LessAccurate, Fixed]));
}

#[test]
fn what_got_better_is_reported() {
    assert_eq!(outcome(&compared(SLOPPY, SOUND)), (true, vec![MoreAccurate]));
    assert_eq!(outcome(&compared(WRONG_LINES, SOUND)), (true, vec![Fixed]));
}

struct NoLines;

impl Subject for NoLines {
    fn coverage(&self) -> Coverage {
        SOUND.coverage()
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        if curve.degree == 1 { Err(Refusal::Unsupported) } else { SOUND.eval(curve, at) }
    }
}

#[test]
fn declining_what_was_answered_fails() {
    assert_eq!(outcome(&compared(SOUND, NoLines)), (false, vec![FewerCases]));
}

#[test]
fn a_shard_is_held_against_the_baseline_of_the_whole() {
    let baseline = recorded(WRONG_LINES);
    for part in 1..=3 {
        let run = |subject| settings().shard(part, 3).run_against(subject, &baseline).unwrap();
        assert_eq!(outcome(&run(WRONG_LINES)), (true, vec![]));
        assert!(!run(SLOPPY).passed());
    }
}

#[test]
fn other_cases_are_not_compared() {
    let error = settings().seed(5).run_against(SOUND, &recorded(SOUND)).unwrap_err();
    assert!(error.to_string().contains("recorded with seed 0, not 5"), "{error}");
}

#[test]
fn a_file_of_the_first_format_still_names_the_same_failures() {
    let baseline = Baseline::read("tests/floatcheck/baseline-1.json").unwrap();
    let run = |subject| baseline.check().run_against(subject, &baseline).unwrap();
    assert_eq!(outcome(&run(WRONG_LINES)), (true, vec![]));
    assert_eq!(outcome(&run(SOUND)), (true, vec![Fixed]));
}

#[test]
fn a_damaged_baseline_is_refused_with_the_reason() {
    let file = tempfile::NamedTempFile::new().unwrap();
    recorded(SOUND).write(file.path()).unwrap();
    let text = std::fs::read_to_string(file.path()).unwrap();
    for (damaged, reason) in [
        (text.replace("\"format\": 1", "\"format\": 2"), "its format is 2"),
        (text.replace("[1,1]", "[1,0]"), "out of range"),
        (text.replace("\"mean\"", "\"meen\""), "unknown field `meen`"),
        (text[..100].into(), "line 3"),
        ("[]".into(), "no `format`"),
    ] {
        std::fs::write(file.path(), damaged).unwrap();
        let error = Baseline::read(file.path()).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_file_that_names_no_operations_means_those_of_its_time() {
    let wrong_lengths = subject! { SOUND.coverage();
        fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
            WRONG_LINES.eval(curve, at)
        }
        fn length(&self, _: &Curve, _: f64) -> Answer<f64> {
            Ok(-1.0)
        }
    };
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = std::fs::read_to_string("tests/floatcheck/baseline-1.json").unwrap();
    std::fs::write(file.path(), text.replace(r#"["eval"]"#, "null")).unwrap();
    let old = Baseline::read(file.path()).unwrap();
    // The second has a family that the file does not, which gives the ten operations no case.
    let by_hand = Check::new().cases(40).families([Family::Ordinary, Family::Ends, Family::Cusps]);
    for check in [old.check(), by_hand.clone()] {
        let report = check.run_against(wrong_lengths, &old).unwrap();
        report.assert_passed();
        assert_eq!(report.operations.len(), 10);
    }

    by_hand.run(WRONG_LINES).baseline().write(file.path()).unwrap();
    let new = Baseline::read(file.path()).unwrap();
    let report = new.check().run_against(wrong_lengths, &new).unwrap();
    assert!(!report.passed() && report.operations.len() == 24);
}

#[test]
fn a_file_from_before_offsets_and_arcs_says_that_they_are_not_checked() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = std::fs::read_to_string("tests/released/files/e80bf38/baseline.json").unwrap();
    let mut stored: serde_json::Value = serde_json::from_str(&text).unwrap();
    stored["operations"].take();
    std::fs::write(file.path(), stored.to_string()).unwrap();
    let old = Baseline::read(file.path()).unwrap();
    let wrong_arcs = subject! { Coverage::default();
        fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
            Own::F64.bounding_box(curve)
        }
        fn arc(&self, _: [f64; 2], _: f64, _: f64, _: f64, _: f64) -> Answer<Vec<Curve>> {
            Err("no".into())
        }
    };
    // Today's settings have families that the file does not, which only the new operations use.
    let today = Check::new().cases(12);
    let report = today.run_against(wrong_arcs, &old).unwrap();
    assert!(report.operation(Operation::Arc).is_none());
    assert!(report.to_string().contains("\noffset, arc: not checked, as the baseline is older\n"));
    let named = today.operations([Operation::BoundingBox, Operation::Arc]);
    let report = named.run_against(wrong_arcs, &old).unwrap();
    assert!(report.operations[0].changes.is_empty() && !report.passed(), "{report}");
}
