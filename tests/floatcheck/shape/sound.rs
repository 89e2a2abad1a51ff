//! Every sound answer passes, and not only the one that our own code gives.

use casteljau::floatcheck::FaultKind::{self, *};
use casteljau::floatcheck::Operation::{self, *};
use casteljau::floatcheck::{Answer, Check, Curve, Family, Own, Subject};
use serde_json::{Value, json};

use super::{cubics, distance, evenly, polygon, ray_count};
use crate::check;

#[test]
fn our_own_floats_pass() {
    for &operation in Operation::SHAPE {
        for own in [Own::F64, Own::F32] {
            let report = check(operation, 36).skip(Family::HighDegree).run(own);
            report.assert_passed();
            assert_eq!(report.operations[0].tally.cases, 36);
        }
    }
}

#[test]
fn other_methods_pass() {
    let others = subject! { cubics();
        // Wang's formula gives the number of even steps that is enough.
        fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
            let bend = |p: &[Vec<f64>]| distance(&[0, 1].map(|i| p[0][i] + p[2][i]), &[0, 1].map(|i| 2.0 * p[1][i]));
            let most = curve.points.windows(3).map(bend).fold(0.0, f64::max);
            Ok(evenly(curve, (0.75 * most / accuracy).sqrt().ceil().max(1.0) as u32))
        }
        fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
            Ok(Own::F64.length(curve, accuracy)? - 0.99 * accuracy)
        }
        // These are right for curves that have moved by nearly the whole accuracy.
        fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
            let moved = [(curve, 0.9), (other, -0.9)].map(|(curve, fraction)| shifted(curve, fraction * accuracy));
            Ok(Own::F64.intersect(&moved[0], &moved[1], accuracy / 8.0)?.into_iter().rev().collect())
        }
        fn nearest(&self, curve: &Curve, point: &[f64], accuracy: f64) -> Answer<f64> {
            Own::F64.nearest(&shifted(curve, accuracy), point, accuracy)
        }
        fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
            let mut bent = curve.clone();
            bent.points[1][0] += accuracy;
            Ok(Own::F64.self_intersect(&bent, accuracy / 2.0)?.iter().map(|&[s, t]| [t, s]).collect())
        }
        // These are right for curves that have been rounded.
        fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
            Own::F64.extrema(&nudged(curve))
        }
        fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
            Own::F64.inflections(&nudged(curve))
        }
        fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
            Own::F64.intersect_line(&nudged(curve), line)
        }
    };
    Check::new().cases(130).run(others).assert_passed();

    let half_open_rule = subject! { cubics().degrees(1..=1);
        fn winding(&self, path: &[Curve], p: [f64; 2]) -> Answer<i32> {
            Ok(ray_count(&polygon(path), p, |low, high, y| low <= y && y < high))
        }
        fn area(&self, path: &[Curve]) -> Answer<f64> {
            Ok(polygon(path).windows(2).map(|p| p[0][0] * p[1][1] - p[1][0] * p[0][1]).sum::<f64>() / 2.0)
        }
    };
    Check::new().cases(200).run(half_open_rule).assert_passed();
}

fn shifted(curve: &Curve, by: f64) -> Curve {
    Curve::bezier(curve.points.iter().map(|p| [p[0] + 0.6 * by, p[1] - 0.8 * by]))
}

/// Each coordinate is moved by a few roundings of the largest.
fn nudged(curve: &Curve) -> Curve {
    let step = f64::EPSILON * crate::magnitude(curve);
    let steps = [[4.0, -3.0], [-4.0, 4.0], [2.0, 4.0], [-1.0, -4.0]];
    Curve::bezier(
        curve.points.iter().zip(steps).map(|(p, k)| [p[0] + k[0] * step, p[1] + k[1] * step]),
    )
}

/// Gives these numbers as its answer, whatever it is asked.
struct Says(Vec<f64>);

impl Subject for Says {
    fn coverage(&self) -> casteljau::floatcheck::Coverage {
        cubics()
    }

    fn nearest(&self, _: &Curve, _: &[f64], _: f64) -> Answer<f64> {
        Ok(self.0[0])
    }

    fn intersect_line(&self, _: &Curve, _: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
        Ok(self.0.clone())
    }

    fn intersect(&self, _: &Curve, _: &Curve, _: f64) -> Answer<Vec<[f64; 2]>> {
        Ok(self.0.as_chunks().0.to_vec())
    }
}

fn fault(request: &Value, answer: &[f64]) -> Option<FaultKind> {
    let report = Check::new().replay(Says(answer.into()), &request.to_string()).unwrap();
    report.operations[0].reproducer.as_ref().and_then(|reproducer| reproducer.fault)
}

/// The parabola y = 4t(1 − t) over x = 2t, whose top is (1, 1).
fn arch() -> Curve {
    Curve::bezier([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])
}

/// The arch, and the segment from x = 0 to 2 at that `height`.
fn arch_and_level(height: f64) -> Value {
    let level = Curve::bezier([[0.0, height], [2.0, height]]);
    json!({"op": "intersect", "curve": arch(), "other": level, "accuracy": 1e-6})
}

#[test]
fn at_a_tangency_none_one_or_two_are_sound() {
    let line = json!({"op": "intersect_line", "curve": arch(), "line": [[0, 1], [1, 1]]});
    for answer in [&[][..], &[0.5], &[0.5 - 1e-8, 0.5 + 1e-8]] {
        assert_eq!(fault(&line, answer), None);
    }
    assert_eq!(fault(&line, &[0.5001]), Some(Inaccurate));
    for height in [1.0, 1.0 - 1e-6, 1.0 + 1e-6] {
        for answer in [&[][..], &[0.5, 0.5], &[0.4996, 0.4996, 0.5004, 0.5004]] {
            assert_eq!(fault(&arch_and_level(height), answer), None);
        }
    }
}

#[test]
fn two_crossings_that_the_accuracy_tells_apart_must_both_be_reported() {
    // They are at t = 1/2 ± 1/500, and the arch rises 16 times the accuracy above the segment.
    let request = arch_and_level(1.0 - 16e-6);
    assert_eq!(fault(&request, &[0.498, 0.498, 0.502, 0.502]), None);
    assert_eq!(fault(&request, &[0.498, 0.498, 0.498, 0.498]), Some(Missed));
    assert_eq!(fault(&request, &[0.5, 0.5]), Some(Inaccurate));
}

#[test]
fn a_crossing_along_a_common_tangent_must_be_reported() {
    // The cubic y = (2t − 1)³ crosses the x axis where it touches it.
    let curve = Curve::bezier([[0.0, -1.0], [1.0, 1.0], [2.0, -1.0], [3.0, 1.0]]);
    let axis = Curve::bezier([[0.0, 0.0], [3.0, 0.0]]);
    let request = json!({"op": "intersect", "curve": curve, "other": axis, "accuracy": 1e-6});
    assert_eq!(fault(&request, &[]), Some(Missed));
    assert_eq!(fault(&request, &[0.504, 0.504]), None);
}

#[test]
fn a_meeting_at_an_end_may_be_left_out() {
    assert_eq!(fault(&arch_and_level(0.0), &[]), None);
    assert_eq!(fault(&arch_and_level(0.0), &[0.0, -1e-9, 1.0, 1.0]), None);
}

#[test]
fn a_nearest_point_is_judged_by_its_distance() {
    let request = json!({"op": "nearest", "curve": arch(), "point": [1, -1], "accuracy": 1e-6});
    assert_eq!([0.0, 1.0, 0.5].map(|at| fault(&request, &[at])), [None, None, Some(Inaccurate)]);
}

#[test]
fn a_question_without_an_answer_is_not_replayed() {
    let base = Curve::bezier([[2.0, 0.0], [0.0, 0.0]]);
    for (request, reason) in [
        (
            json!({"op": "intersect", "curve": arch(), "other": arch(), "accuracy": 1}),
            "share an arc",
        ),
        (json!({"op": "intersect", "curve": arch(), "accuracy": 1}), "missing field `other`"),
        (json!({"op": "winding", "path": [arch(), base], "point": [1, 1]}), "on the path"),
        (json!({"op": "area", "path": [arch()]}), "does not end where"),
        (json!({"op": "area", "path": []}), "no curves"),
        (json!({"op": "flatten", "curve": arch(), "accuracy": 0}), "not positive"),
        (json!({"op": "flatten", "curve": arch(), "accuracy": 1e-30}), "billionth"),
        (
            json!({"op": "nearest", "curve": arch(), "point": [1], "accuracy": 1}),
            "differ in dimension",
        ),
        (
            json!({"op": "intersect_line", "curve": arch(), "line": [[1, 1], [1, 1]]}),
            "are the same",
        ),
    ] {
        let error = Check::new().replay(Own::F64, &request.to_string()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn an_absurd_result_is_a_finding_and_not_a_panic() {
    let absurd = subject! { cubics().extreme_magnitudes(true);
        fn bounding_box(&self, _: &Curve) -> Answer<[Vec<f64>; 2]> {
            Ok([vec![-f64::MAX; 2], vec![f64::MAX; 2]])
        }
        fn length(&self, _: &Curve, _: f64) -> Answer<f64> {
            Ok(-f64::MAX)
        }
        fn flatten(&self, curve: &Curve, _: f64) -> Answer<Vec<Vec<f64>>> {
            Ok(vec![vec![f64::MAX; 2]; (curve.points[0][0] > 0.0).into()])
        }
        fn to_quadratics(&self, curve: &Curve, _: f64) -> Answer<Vec<Curve>> {
            Ok(vec![Curve { degree: 2, ..curve.clone() }])
        }
    };
    let families = [Family::Ordinary, Family::ExtremeMagnitudes];
    let report = Check::new().families(families).cases(6).run(absurd);
    for operation in [BoundingBox, Length, Flatten, ToQuadratics] {
        assert_eq!(report.operation(operation).unwrap().tally.failures, 6, "{report}");
    }
    #[cfg(feature = "course")]
    assert!(!report.html().contains("NaN"));
}
