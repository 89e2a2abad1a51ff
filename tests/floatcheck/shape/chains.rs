//! Offsets and arcs: sound answers pass, and each planted fault is found.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::time::Duration;

use casteljau::floatcheck::FaultKind::{self, *};
use casteljau::floatcheck::Operation::{self, *};
use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Curves, Family, Own, Subject};
use serde_json::{Value, json};

use super::cubics;
use super::independent::{Independent, Net};
use super::planted::{caught, fails_only_in};
use crate::check;

#[test]
fn sound_subjects_pass() {
    for operation in [Offset, Arc] {
        check(operation, 51).run(Own::F64).assert_passed();
        check(operation, 51).run(Own::F32).assert_passed();
    }
    for operation in [Length, Flatten, ToQuadratics, Offset, Arc] {
        // Its lengths are slow in a debug build, which a busy machine must not turn into a hang.
        let report = check(operation, 30).timeout(Duration::from_secs(60)).run(Independent);
        report.assert_passed();
        assert_eq!(report.operations[0].tally.cases, 30);
    }
    let extreme = subject! { cubics().extreme_magnitudes(true).exact_ends(true);
        fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
            Own::F64.offset(curve, distance, accuracy)
        }
        fn arc(&self, center: [f64; 2], radius: f64, start: f64, sweep: f64, accuracy: f64) -> Answer<Vec<Curve>> {
            Own::F64.arc(center, radius, start, sweep, accuracy)
        }
    };
    let both = Check::new().operations([Offset, Arc]).cases(12);
    both.clone().families([Family::ExtremeMagnitudes]).run(extreme).assert_passed();
    both.curves(Curves::new([reported()[0].0.clone()]).unwrap()).run(extreme).assert_passed();
}

/// Cubics, with an offset made from the curve, the distance and the accuracy.
#[derive(Clone, Copy)]
struct Offsets(fn(&Curve, f64, f64) -> Vec<Curve>);

impl Subject for Offsets {
    fn coverage(&self) -> Coverage {
        cubics()
    }

    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        Ok(self.0(curve, distance, accuracy))
    }
}

fn sound(curve: &Curve, distance: f64, accuracy: f64) -> Vec<Curve> {
    Own::F64.offset(curve, distance, accuracy).unwrap()
}

fn reversed(chain: Vec<Curve>) -> Vec<Curve> {
    chain.into_iter().rev().map(|curve| Curve::bezier(curve.points.into_iter().rev())).collect()
}

fn with_gap(mut chain: Vec<Curve>) -> Vec<Curve> {
    if chain.len() > 2 {
        chain.remove(chain.len() / 2);
    }
    chain
}

#[test]
fn faults_of_offsets() {
    let planted = [
        (Inaccurate, Offsets(|curve, distance, accuracy| sound(curve, -distance, accuracy))),
        (Inaccurate, Offsets(|curve, distance, accuracy| sound(curve, distance, 8.0 * accuracy))),
        (
            Malformed,
            Offsets(|curve, distance, accuracy| with_gap(sound(curve, distance, accuracy))),
        ),
        (Wrong, Offsets(|curve, distance, accuracy| reversed(sound(curve, distance, accuracy)))),
    ];
    for (kind, subject) in planted {
        caught(Offset, kind, subject);
    }
}

#[test]
fn a_distance_that_is_slightly_off_fails_every_case_that_is_wholly_checked() {
    let short =
        Offsets(|curve, d, accuracy| sound(curve, d - 1.3 * accuracy * d.signum(), accuracy / 4.0));
    let tally = caught(Offset, Inaccurate, short).tally;
    assert!(
        tally.failures > 50 && tally.failures + tally.partly_checked == tally.cases,
        "{tally:?}"
    );
}

#[test]
fn faults_of_offsets_that_need_their_family() {
    // The direction at the start is taken from the first handle, which may have no length.
    let divides_by_zero = Offsets(|curve, distance, accuracy| {
        let mut chain = sound(curve, distance, accuracy);
        let (a, b) = (&curve.points[0], &curve.points[1]);
        let scale = distance / super::distance(a, b);
        chain[0].points[0] = vec![a[0] - scale * (b[1] - a[1]), a[1] + scale * (b[0] - a[0])];
        chain
    });
    assert!(fails_only_in(Family::CoincidentHandles, Offset, divides_by_zero));

    // It gives up where the parallel curve nearly stands still, and returns the curve itself.
    let gives_up = Offsets(|curve, distance, accuracy| {
        let net = Net::new(curve, &curve.points[0]);
        let speed = |d, t: f64| super::distance(&net.parallel(t, d), &net.parallel(t + 1e-4, d));
        let ratios =
            (1..200).map(|k| f64::from(k) / 200.0).map(|t| speed(distance, t) / speed(0.0, t));
        let stalls = ratios.fold(1.0, f64::min) < 0.03;
        if stalls { vec![curve.clone()] } else { sound(curve, distance, accuracy) }
    });
    assert!(fails_only_in(Family::CriticalDistance, Offset, gives_up));
}

#[test]
fn at_cusps_a_result_need_only_be_finite_and_stay_within_the_distance() {
    let check = check(Offset, 12).families([Family::DoubledBack]);
    for anything in [Offsets(|_, _, _| Vec::new()), Offsets(|curve, _, _| vec![curve.clone()])] {
        let report = check.run(anything);
        assert!(report.passed() && report.operations[0].tally.partly_checked == 12, "{report}");
        assert!(report.to_string().contains("12 results were held only"));
    }
    let too_far =
        Offsets(|curve, d, accuracy| sound(curve, d + 1.2 * accuracy * d.signum(), accuracy));
    let not_finite = Offsets(|_, _, _| vec![Curve::bezier([[f64::NAN; 2]; 2])]);
    for subject in [too_far, not_finite] {
        assert_eq!(check.run(subject).operations[0].tally.failures, 12);
    }
}

/// Inputs from public bug reports, with their distances.
fn reported() -> [(Curve, f64); 2] {
    [
        (Curve::bezier([[21.0, 59.0], [59.0, 84.0], [153.0, 16.0], [189.0, 41.0]]), 25.0),
        (Curve::bezier([[51.0, 0.0], [-0.0859375, 161.640625], [0.0, 164.0], [0.0, 164.0]]), -8.0),
    ]
}

#[test]
fn a_handle_on_its_end_makes_a_cusp_on_one_side_only() {
    let partly_checked = |(curve, distance): (Curve, f64)| {
        [distance, -distance].map(|distance| {
            let request =
                json!({"op": "offset", "curve": curve, "distance": distance, "accuracy": 0.1});
            let report = Check::new().replay(Own::F64, &request.to_string()).unwrap();
            report.assert_passed();
            report.operations[0].tally.partly_checked
        })
    };
    // The second curve ends with a turn to the right.
    assert_eq!(reported().map(partly_checked), [[0, 0], [1, 0]]);
}

/// Arcs, after a change to the start, the sweep and the accuracy.
#[derive(Clone, Copy)]
struct Arcs(fn([f64; 3]) -> [f64; 3]);

impl Subject for Arcs {
    fn coverage(&self) -> Coverage {
        cubics()
    }

    fn arc(
        &self,
        center: [f64; 2],
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        let [start, sweep, accuracy] = self.0([start, sweep, accuracy]);
        if sweep == 0.0 {
            Ok(Vec::new())
        } else {
            Own::F64.arc(center, radius, start, sweep, accuracy)
        }
    }
}

#[test]
fn faults_of_arcs() {
    check(Arc, 80).run(Arcs(|asked| asked)).assert_passed();
    let planted: [(FaultKind, Arcs); 3] = [
        (Inaccurate, Arcs(|[start, sweep, accuracy]| [start, sweep.abs(), accuracy])),
        (Inaccurate, Arcs(|[start, sweep, _]| [start, sweep, 1e30])),
        (Wrong, Arcs(|[start, sweep, accuracy]| [start + sweep, -sweep, accuracy])),
    ];
    for (kind, subject) in planted {
        caught(Arc, kind, subject);
    }
    let whole_is_none = Arcs(|[start, sweep, accuracy]| [start, sweep % TAU, accuracy]);
    let whole_has_no_sense =
        Arcs(|[start, sweep, accuracy]| [start, if sweep == -TAU { TAU } else { sweep }, accuracy]);
    let small_is_none = Arcs(|[start, sweep, accuracy]| {
        [start, if sweep.abs() < 1e-3 { 0.0 } else { sweep }, accuracy]
    });
    let half_turns_left =
        Arcs(|[start, sweep, accuracy]| [start, if sweep == -PI { PI } else { sweep }, accuracy]);
    for (family, subject) in [
        (Family::WholeTurns, whole_is_none),
        (Family::WholeTurns, whole_has_no_sense),
        (Family::SmallSweeps, small_is_none),
        (Family::QuarterTurns, half_turns_left),
    ] {
        assert!(fails_only_in(family, Arc, subject), "{family}");
    }
}

#[test]
fn a_request_without_one_meaning_is_not_replayed() {
    let arc = |field: &str, value: Value| {
        let mut request = json!({"op": "arc", "center": [0, 0], "radius": 1, "start": 0, "sweep": FRAC_PI_2, "accuracy": 0.1});
        request[field] = value;
        request
    };
    let offset =
        |curve: Value| json!({"op": "offset", "curve": curve, "distance": 1, "accuracy": 0.1});
    for (request, reason) in [
        (arc("radius", json!(0)), "radius is not positive"),
        (arc("sweep", json!(-7)), "more than a whole turn"),
        (arc("start", json!(1e9)), "beyond 1000"),
        (arc("center", json!([])), "not in the plane"),
        (arc("center", json!([0, 0, 0])), "not in the plane"),
        (arc("accuracy", json!(1e-12)), "billionth"),
        (offset(json!(Curve::bezier([[1.0, 2.0]; 3]))), "single point"),
        (
            offset(
                json!({"degree": 1, "knots": [0, 0, 1, 2, 2], "points": [[0, 0], [1, 1], [2, 0]]}),
            ),
            "corner",
        ),
    ] {
        let error = Check::new().replay(Own::F64, &request.to_string()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

/// A program that names these, against an adapter or a baseline of its time, must not meet new ones.
#[test]
fn the_released_lists_of_operations_are_as_they_were() {
    assert_eq!([Operation::ALGEBRAIC, Operation::SHAPE].map(<[_]>::len), [10, 12]);
}
