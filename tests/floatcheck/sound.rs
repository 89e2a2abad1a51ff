//! Sound code passes, however it is written and however it represents a curve.

use casteljau::floatcheck::Operation::{self, *};
use casteljau::floatcheck::{
    Answer, Check, Coverage, Curve, Family, Interpolant, Interpolation, Own, Refusal, Status,
    Subject,
};

use crate::{check, curves, small};

#[test]
fn our_own_floats_pass_every_operation() {
    for &operation in Operation::ALGEBRAIC {
        check(operation, 14).skip(Family::HighDegree).run(Own::F32).assert_passed();
        check(operation, 14).run(crate::SOUND).assert_passed();
    }
}

/// Sums of basis functions by the recurrence of Cox and de Boor, taken from the left at a knot.
struct FromTheLeft;

fn nodal(knots: &[f64], at: f64, order: usize, from_left: bool) -> f64 {
    let n = knots.len() - 2;
    if n == 0 {
        let (low, high) = (knots[0], knots[1]);
        let inside = if from_left { low < at && at <= high } else { low <= at && at < high };
        return f64::from(inside && order == 0);
    }
    let term = |knots: &[f64], distance: f64, sign: f64| match (knots[n] - knots[0], order) {
        (0.0, _) => 0.0,
        (width, 0) => distance / width * nodal(knots, at, 0, from_left),
        (width, _) => sign * n as f64 / width * nodal(knots, at, order - 1, from_left),
    };
    term(&knots[..=n], at - knots[0], 1.0) + term(&knots[1..], knots[n + 1] - at, -1.0)
}

impl Subject for FromTheLeft {
    fn coverage(&self) -> Coverage {
        Coverage::splines().unclamped(true).empty_end_spans(true).degrees(1..=6)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        self.derivative(curve, at, 0)
    }

    fn derivative(&self, curve: &Curve, at: f64, order: usize) -> Answer<Vec<f64>> {
        let mut sum = vec![0.0; curve.dimension()];
        for (knots, point) in curve.knots.windows(curve.degree + 2).zip(&curve.points) {
            let value = nodal(knots, at, order, at > curve.domain().0);
            sum.iter_mut().zip(point).for_each(|(sum, x)| *sum += value * x);
        }
        Ok(sum)
    }
}

#[test]
fn basis_functions_pass_and_so_does_the_left_derivative() {
    let report = Check::new().operations([Eval, Derivative]).cases(150).run(FromTheLeft);
    report.assert_passed();
    assert!(report.operations.iter().all(|operation| operation.tally.cases == 150));
}

/// Bézier curves up to that degree, a coordinate at a time by a formula in its values and `t`.
struct Formula(usize, fn(&[f64], f64) -> f64);

impl Subject for Formula {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(3..=self.0)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        let values = |axis: usize| Vec::from_iter(curve.points.iter().map(|point| point[axis]));
        Ok((0..curve.dimension()).map(|axis| self.1(&values(axis), at)).collect())
    }
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).fold(1, |product, i| product * (n - i) / (i + 1)) as f64
}

fn bernstein_sum(values: &[f64], t: f64) -> f64 {
    let n = values.len() - 1;
    let weight = |i| binomial(n, i) * t.powi(i as i32) * (1.0 - t).powi((n - i) as i32);
    (0..=n).map(|i| weight(i) * values[i]).sum()
}

fn horner_on_monomials(values: &[f64], t: f64) -> f64 {
    let n = values.len() - 1;
    let term =
        |k, i: usize| binomial(n, k) * binomial(k, i) * (-1f64).powi((k - i) as i32) * values[i];
    let coefficient = |k| (0..=k).map(|i| term(k, i)).sum::<f64>();
    (0..=n).rev().fold(0.0, |sum, k| sum * t + coefficient(k))
}

#[test]
fn bernstein_sums_pass_and_monomials_pass_only_at_low_degree() {
    check(Eval, 200).run(Formula(16, bernstein_sum)).assert_passed();
    check(Eval, 1000).run(Formula(3, horner_on_monomials)).assert_passed();
    assert!(!check(Eval, 200).run(Formula(16, horner_on_monomials)).passed());
}

#[test]
fn a_curve_may_come_back_with_other_weights_and_more_knots() {
    let other_form = curves(|_, curve| {
        let (start, end) = curve.domain();
        if let Ok(finer) = Own::F64.insert_knot(curve, start + 0.3 * (end - start)) {
            *curve = finer;
        }
        let weights = curve.weights.take().unwrap_or(vec![1.0; curve.points.len()]);
        curve.weights = Some(weights.iter().map(|weight| -3.0 * weight).collect());
    });
    for operation in [InsertKnot, Elevate, Split] {
        check(operation, 12).run(other_form).assert_passed();
    }
}

#[test]
fn a_piece_may_come_back_on_another_interval() {
    let on_unit_interval = curves(|_, curve| {
        let (start, end) = curve.domain();
        curve.knots.iter_mut().for_each(|knot| *knot = (*knot - start) / (end - start));
    });
    for operation in [Split, Segments] {
        check(operation, 26).run(on_unit_interval).assert_passed();
    }
}

/// Interpolates as asked, and then claims these multiples of the parameters as its own choice.
struct Claims(f64);

impl Subject for Claims {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(2..=3)
    }

    fn interpolate(&self, problem: &Interpolation) -> Answer<Interpolant> {
        let Interpolant::AsAsked(mut curve) = Own::F64.interpolate(problem)? else {
            return Err(Refusal::Unsupported);
        };
        curve.knots.iter_mut().for_each(|knot| *knot *= 4.0);
        Ok(Interpolant::OwnParameters(
            curve,
            problem.parameters.iter().map(|t| t * self.0).collect(),
        ))
    }
}

#[test]
fn an_interpolant_on_its_own_parameters_must_meet_the_points_there() {
    check(Interpolate, 10).run(Claims(4.0)).assert_passed();
    assert!(!check(Interpolate, 10).run(Claims(3.999999)).passed());
}

struct Nothing;

impl Subject for Nothing {
    fn coverage(&self) -> Coverage {
        small()
    }
}

#[test]
fn a_run_that_checks_nothing_does_not_pass() {
    let report = Check::new().cases(5).run(Nothing);
    assert!(report.operations.iter().all(|operation| operation.status == Status::Unsupported));
    assert!(!report.passed() && report.to_string().ends_with("nothing was checked"));
    assert!(!check(Eval, 0).run(Own::F64).passed());
    assert!(!check(Eval, 9).families([]).run(Own::F64).passed());
}

#[test]
fn a_family_can_be_left_out() {
    let report = check(Eval, 40).skip(Family::Ends).run(crate::SOUND);
    let eval = report.operation(Eval).unwrap();
    assert_eq!(eval.families.iter().map(|family| family.tally.cases).sum::<u64>(), 40);
    assert!(eval.families.iter().all(|family| family.family != Family::Ends));
}
