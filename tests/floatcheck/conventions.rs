//! A subject's conventions are recognised, and once declared they cause no failure.

use casteljau::floatcheck::Operation::{BoundingBox, Elevate, Eval, Extrema, InsertKnot, Winding};
use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Family, Own, Report, Subject};

use crate::{check, points};

/// A library that moves knots to [0, 1], holds degrees up to 3, and snaps to a knot within 1e-7.
struct Conventional(Coverage);

impl Conventional {
    fn load(curve: &Curve) -> Answer<Curve> {
        if curve.degree > 3 {
            return Err("the degree is too high".into());
        }
        let (first, last) = (curve.knots[0], curve.knots[curve.knots.len() - 1]);
        let knots = curve.knots.iter().map(|knot| (knot - first) / (last - first)).collect();
        Ok(Curve { knots, ..curve.clone() })
    }

    fn snapped(curve: &Curve, at: f64) -> f64 {
        let near = curve.knots.iter().find(|&&knot| (knot - at).abs() <= 1e-7);
        near.copied().unwrap_or(at)
    }
}

impl Subject for Conventional {
    fn coverage(&self) -> Coverage {
        self.0.clone()
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let curve = Self::load(curve)?;
        Own::F64.eval(&curve, Self::snapped(&curve, at))
    }

    fn insert_knot(&self, curve: &Curve, at: f64) -> Answer<Curve> {
        let curve = Self::load(curve)?;
        Own::F64.insert_knot(&curve, Self::snapped(&curve, at))
    }

    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        Self::load(&Own::F64.elevate(&Self::load(curve)?)?)
    }
}

fn options(report: &Report) -> Vec<&str> {
    report.advice().iter().map(|advice| advice.option.as_str()).collect()
}

#[test]
fn following_the_advice_leaves_no_failure() {
    let check = Check::new().operations([Eval, InsertKnot, Elevate]).cases(150);
    let coverage = Coverage::splines().degrees(1..=5).dimensions(2..=2);
    let first = check.run(Conventional(coverage.clone()));
    assert_eq!(options(&first)[..2], ["--max-degree 3", "--unit-knots"], "{first}");
    assert!(first.to_string().contains("give `--unit-knots` (in Rust, `.unit_knots(true)`)"));

    let coverage = coverage.max_degree(3).unit_knots(true);
    let second = check.clone().cases(400).operations([Eval]).run(Conventional(coverage.clone()));
    assert_eq!(options(&second), ["--knot-tolerance 1e-7"], "{second}");

    let last = check.run(Conventional(coverage.knot_tolerance(1e-7)));
    last.assert_passed();
    assert!(last.operations.iter().all(|operation| operation.tally.cases == 150));
}

#[test]
fn a_kind_of_curve_that_is_never_taken_is_named() {
    let no_weights = points(|curve, _, _| assert!(curve.weights.is_none()));
    assert_eq!(options(&check(Eval, 100).run(no_weights)), ["--without weights"]);
    let only_cubics = points(|curve, _, _| assert_eq!(curve.degree, 3));
    assert_eq!(options(&check(Eval, 100).run(only_cubics)), ["--degrees 3-3"]);
    let single = points(|_, _, point| point.iter_mut().for_each(|x| *x = f64::from(*x as f32)));
    let ordinary = check(Eval, 30).families([Family::Ordinary]);
    assert_eq!(options(&ordinary.run(single)), ["--precision f32"]);
}

#[test]
fn a_fault_that_follows_no_convention_gets_no_advice() {
    let always = points(|_, _, point| point[0] += 1e30);
    let sometimes =
        points(|curve, _, point| point[0] += f64::from(curve.points[0][0] > 0.0) * 1e30);
    for subject in [always, sometimes] {
        let report = check(Eval, 300).run(subject);
        assert!(!report.passed() && report.advice().is_empty(), "{report}");
    }
}

#[test]
fn one_fault_is_listed_once_under_a_family_that_its_case_belongs_to() {
    let wrong_parabolas = points(|curve, _, point| point[0] += f64::from(curve.degree == 2) * 1e30);
    let hard = [Family::LargeOffsets, Family::Scales, Family::ShortSpans, Family::UnevenWeights];
    let report = check(Eval, 60).families(hard).run(wrong_parabolas);
    let [found] = &Vec::from_iter(report.operations[0].reproducers())[..] else {
        panic!("{report}");
    };
    assert_eq!(found.family, Some(Family::Ordinary));
    assert!(hard.contains(&found.drawn_from.unwrap()));
}

/// Reads every curve as the plane cubic on its first four points, as a hasty adapter does.
struct FirstFour(Coverage);

impl FirstFour {
    fn load(curve: &Curve) -> Curve {
        Curve::bezier([0, 1, 2, 3].map(|i| &curve.points[i][..2]))
    }
}

impl Subject for FirstFour {
    fn coverage(&self) -> Coverage {
        self.0.clone()
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        Own::F64.eval(&Self::load(curve), at)
    }

    fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
        Own::F64.bounding_box(&Self::load(curve))
    }

    fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
        Own::F64.extrema(&Self::load(curve))
    }
}

#[test]
fn an_adapter_for_plane_cubics_is_told_all_that_it_needs() {
    let check = Check::new().operations([Eval, BoundingBox, Extrema]).cases(200);
    let report = check.run(FirstFour(Coverage::default()));
    let expected = ["--degrees 3-3", "--dimensions 2", "--without weights", "--without splines"];
    assert_eq!(options(&report), expected, "{report}");
    assert!(report.advice()[3].message.contains("to 0 of 600"), "{report}");
    check.run(FirstFour(Coverage::beziers().degrees(3..=3).dimensions(2..=2))).assert_passed();
}

#[test]
fn a_fixed_threshold_is_named() {
    let flushes =
        points(|_, _, point| point.iter_mut().filter(|x| x.abs() < 1e-6).for_each(|x| *x = 0.0));
    let check = check(Eval, 60).families([Family::Ordinary, Family::Scales]);
    assert_eq!(options(&check.run(flushes)), ["--skip scales"]);
    check.skip(Family::Scales).run(flushes).assert_passed();
}

/// Polygons, with a change to each winding number.
struct Windings(fn(i32) -> i32, bool);

impl Subject for Windings {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(1..=1).unsigned_winding(self.1)
    }

    fn winding(&self, path: &[Curve], point: [f64; 2]) -> Answer<i32> {
        Own::F64.winding(path, point).map(self.0)
    }
}

#[test]
fn a_winding_number_without_a_sign_is_named_only_if_declaring_that_helps() {
    let run = |change, is_declared| check(Winding, 100).run(Windings(change, is_declared));
    assert_eq!(options(&run(i32::abs, false)), ["--unsigned-winding"]);
    run(i32::abs, true).assert_passed();
    // These fail as often, and are never negative either.
    for change in [|_| 0, |turns: i32| 2 * turns.abs()] {
        assert!(options(&run(change, false)).is_empty() && !run(change, true).passed());
    }
}
