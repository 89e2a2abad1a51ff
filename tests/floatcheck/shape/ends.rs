//! Meetings exactly at an end are required of a subject that promises them, and of no other.

use casteljau::floatcheck::Operation::{Intersect, IntersectLine, SelfIntersect};
use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Family, FaultKind, Own, Subject};
use serde_json::{Value, json};

use crate::check;

/// Our own code, less what lies within `margin` of an end.
#[derive(Clone, Copy)]
struct Trimmed {
    margin: f64,
    promises: bool,
}

impl Trimmed {
    fn keeps(&self, at: &f64) -> bool {
        (self.margin..=1.0 - self.margin).contains(at)
    }
}

impl Subject for Trimmed {
    fn coverage(&self) -> Coverage {
        super::cubics().degrees(1..=3).end_meetings(self.promises)
    }

    fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        Ok(Own::F64.intersect_line(curve, line)?.into_iter().filter(|at| self.keeps(at)).collect())
    }

    fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let all = Own::F64.intersect(curve, other, accuracy)?.into_iter();
        Ok(all.filter(|pair| pair.iter().all(|at| self.keeps(at))).collect())
    }

    fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
        let all = Own::F64.self_intersect(curve, accuracy)?.into_iter();
        Ok(all.filter(|pair| pair.iter().all(|at| self.keeps(at))).collect())
    }
}

#[test]
fn an_open_interval_fails_only_with_the_promise() {
    let families = [Family::MeetingEnds, Family::Integers, Family::EndMeetings];
    for operation in [IntersectLine, Intersect, SelfIntersect] {
        let run = |margin, promises| {
            check(operation, 36).families(families).run(Trimmed { margin, promises })
        };
        run(0.0, true).assert_passed();
        run(1e-15, false).assert_passed();
        let report = run(1e-15, true);
        let found = report.reproducers()[0];
        assert!(
            found.fault == Some(FaultKind::Missed) && found.message.contains("exactly"),
            "{report}"
        );
    }
}

#[test]
fn each_case_of_the_family_has_such_a_meeting_and_its_vector_says_so() {
    let coverage = Trimmed { margin: 0.0, promises: true }.coverage();
    let check = Check::new().operations([IntersectLine, Intersect]).families([Family::EndMeetings]);
    for line in check.cases(10).vectors(&coverage) {
        let vector: Value = serde_json::from_str(&line).unwrap();
        let required = vector["required"].to_string();
        assert!(required.contains("[0.0,") || required.contains(",1.0]"), "{line}");
    }
}

#[test]
fn only_an_exact_meeting_is_required() {
    let arch = Curve::bezier([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]]);
    let passes = |top: f64| {
        let post = Curve::bezier([[1.0, 0.0], [1.0, top]]);
        let request = json!({"op": "intersect", "curve": arch, "other": post, "accuracy": 1e-6});
        Check::new()
            .replay(Trimmed { margin: 0.1, promises: true }, &request.to_string())
            .unwrap()
            .passed()
    };
    assert_eq!([1f64.next_down(), 1.0, 1f64.next_up()].map(passes), [true, false, true]);
}
