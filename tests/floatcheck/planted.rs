//! Faults of each kind are found, and come with a small reproducer.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use casteljau::floatcheck::Operation::{self, *};
use casteljau::floatcheck::{
    Check, Curve, Family, FaultKind, OperationReport, Own, Reproducer, Status, Subject,
};

use crate::{Altered, SOUND, check, curves, magnitude, points};

fn failing(check: Check, subject: Altered) -> OperationReport {
    let mut report = check.run(subject);
    assert!(!report.passed(), "{report}");
    report.operations.swap_remove(0)
}

/// Checks that the reproducer is of that kind, small and round, and fails again for this subject only.
fn reproducer(operation: Operation, subject: Altered, kind: FaultKind) -> Reproducer {
    let reproducer = failing(check(operation, 14), subject).reproducer.unwrap();
    let (curve, request) = (reproducer.curve(), reproducer.request());
    assert_eq!(reproducer.fault, Some(kind), "{reproducer}");
    let mut numbers = curve.points.iter().flatten().chain(&curve.knots);
    assert!(curve.points.len() <= 4 && numbers.all(|x| x.to_string().len() <= 5), "{reproducer}");
    assert!(!Check::new().replay(subject, &request).unwrap().passed());
    Check::new().replay(SOUND, &request).unwrap().assert_passed();
    reproducer
}

/// Each point, or control point, is moved by 4,000 roundings of the largest coordinate.
const SLIGHTLY_OFF: Altered = Altered {
    point: |curve, _, point| point[0] += 2000.0 * f64::EPSILON * magnitude(curve),
    curve: |given, curve| {
        let step = 2000.0 * f64::EPSILON * magnitude(given);
        curve.points.iter_mut().for_each(|point| point[0] += step);
    },
};

#[test]
fn a_few_thousand_roundings_fail_every_ordinary_case() {
    for operation in [Eval, Basis, InsertKnot, Split, Elevate, Segments, Reduce, RemoveKnot] {
        let report = failing(check(operation, 30).families([Family::Ordinary]), SLIGHTLY_OFF);
        assert_eq!(report.tally.failures, 30, "{operation}");
    }
}

#[test]
fn a_relative_error_of_a_few_thousand_roundings_fails_derivatives_and_interpolants() {
    const FACTOR: f64 = 1.0 + 2000.0 * f64::EPSILON;
    let scaled = Altered {
        point: |_, _, point| point.iter_mut().for_each(|x| *x *= FACTOR),
        curve: |_, curve| curve.points.iter_mut().flatten().for_each(|x| *x *= FACTOR),
    };
    for operation in [Derivative, Interpolate] {
        let report = failing(check(operation, 20).families([Family::Ordinary]), scaled);
        assert!(report.tally.failures >= 15, "{operation}: {:?}", report.tally);
    }
}

#[test]
fn the_error_is_given_in_ulps() {
    let request = r#"{"op":"eval","at":0.25,
        "curve":{"degree":1,"knots":[0,0,1,1],"points":[[0,0],[1,1]],"weights":null}}"#;
    let report = Check::new().replay(SLIGHTLY_OFF, request).unwrap();
    let tally = &report.operations[0].tally;
    assert_eq!((tally.worst, tally.worst_ratio), (Some(2000.0), Some(2000.0 / 16.0)));
    assert!(report.to_string().contains("exact    {point:[0.25,0.25]}"), "{report}");
}

#[test]
fn a_wrong_control_point_is_found_in_every_operation() {
    let wrong = curves(|_, curve| curve.points[1][0] += 0.125);
    for operation in [InsertKnot, Split, Elevate, Reduce, RemoveKnot, Segments, Interpolate] {
        reproducer(operation, wrong, FaultKind::Inaccurate);
    }
}

#[test]
fn ignored_weights_are_found() {
    let unweighted = points(|curve, at, point| {
        *point = Own::F64.eval(&Curve { weights: None, ..curve.clone() }, at).unwrap();
    });
    let curve = reproducer(Eval, unweighted, FaultKind::Inaccurate).curve();
    assert_eq!((curve.degree, curve.weights), (1, Some(vec![1.0, 2.0])));
}

#[test]
fn a_fault_in_one_place_is_reported_in_its_family_alone() {
    let snaps_to_knots = points(|curve, at, point| {
        let (start, end) = curve.domain();
        let inner = curve.knots.iter().filter(|&&knot| start < knot && knot < end);
        for &knot in inner.filter(|&&knot| (knot - at).abs() < 1e-6) {
            *point = Own::F64.eval(curve, knot).unwrap();
        }
    });
    let report = failing(check(Eval, 130).skip(Family::ShortSpans), snaps_to_knots);
    let failed = report.families.iter().filter(|family| family.tally.failures > 0);
    assert_eq!(Vec::from_iter(failed.map(|family| family.family)), [Family::BesideKnots]);
}

#[test]
fn a_nan_at_the_end_of_the_domain_is_found() {
    let nan =
        points(|curve, at, point| point[0] *= (curve.domain().1 - at) / (curve.domain().1 - at));
    let found = failing(check(Eval, 60), nan).reproducer.unwrap();
    assert_eq!(found.fault, Some(FaultKind::NotFinite));
    assert_eq!(found.curve(), Curve::bezier([[0.0, 0.0], [1.0, 1.0]]));
}

#[test]
fn malformed_results_are_found() {
    reproducer(Eval, points(|_, _, point| point.push(0.0)), FaultKind::Malformed);
    type Change = fn(&Curve, &mut Curve);
    let changes: [(Operation, Change); 9] = [
        (InsertKnot, |given, curve| *curve = given.clone()),
        (RemoveKnot, |given, curve| *curve = given.clone()),
        (Elevate, |given, curve| *curve = given.clone()),
        (Elevate, |_, curve| curve.knots.iter_mut().for_each(|knot| *knot += 1.0)),
        (InsertKnot, |_, curve| curve.knots.reverse()),
        (InsertKnot, |_, curve| curve.degree = usize::MAX),
        (Split, |_, curve| curve.points.clear()),
        (Split, |_, curve| curve.points[0].clear()),
        (Segments, |_, curve| curve.weights = Some(vec![0.0; curve.points.len()])),
    ];
    for (operation, change) in changes {
        reproducer(operation, curves(change), FaultKind::Malformed);
    }
}

#[test]
fn a_panic_is_a_finding_and_the_run_goes_on() {
    let panics = points(|curve, _, _| assert!(curve.degree != 2, "no parabolas"));
    let found = reproducer(Eval, panics, FaultKind::Panic);
    assert!(found.message.starts_with("no parabolas (planted.rs:"), "{found}");
    assert_eq!(found.curve().points.len(), 3);
    assert_eq!(failing(check(Eval, 30), panics).tally.cases, 30);
}

#[test]
fn a_failure_that_does_not_happen_again_says_so() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let third_call = points(|_, _, _| assert!(CALLS.fetch_add(1, Ordering::Relaxed) != 2));
    let found = failing(check(Eval, 5), third_call).reproducer.unwrap();
    assert!(found.message.contains("did not fail when asked again"));
}

#[test]
fn a_hang_is_a_finding_and_the_run_goes_on() {
    let hangs = points(|curve, at, _| {
        if at == curve.domain().1 {
            std::thread::sleep(Duration::from_secs(3600));
        }
    });
    let check = Check::new().operations([Eval, Split]).families([Family::Ends, Family::Ordinary]);
    let report = check.cases(20).timeout(Duration::from_millis(700)).run(hangs);
    let [eval, split] = &report.operations[..] else { unreachable!() };
    let found = eval.reproducer.as_ref().unwrap();
    assert_eq!((found.fault, found.curve().points.len()), (Some(FaultKind::Hang), 2));
    assert_eq!(eval.families[0].tally.cases, 10);
    assert_eq!((eval.tally.cases + eval.tally.abandoned, split.status), (20, Status::Pass));
}

#[test]
fn a_request_that_is_not_valid_is_not_replayed() {
    let parabola = r#"{"degree":2,"knots":[0,0,0,1,1,1],"points":[[0],[1],[0]],"weights":null}"#;
    let corner = r#"{"degree":1,"knots":[0,0,1,2,2],"points":[[0],[1],[0]],"weights":null}"#;
    for (request, reason) in [
        (format!(r#"{{"op":"eval","curve":{parabola},"at":2}}"#), "outside the domain"),
        (format!(r#"{{"op":"eval","curve":{parabola}}}"#), "missing field `at`"),
        (format!(r#"{{"op":"reduce","curve":{parabola}}}"#), "not exactly one of lower degree"),
        (format!(r#"{{"op":"remove_knot","curve":{corner},"at":1}}"#), "cannot be removed"),
        (r#"{"op":"basis","degree":18446744073709551615,"knots":[],"at":0}"#.into(), "too few"),
    ] {
        let error = Check::new().replay(SOUND, &request).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
