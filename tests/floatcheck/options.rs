//! The families that a subject must ask for: each finds its fault, and none is there by default.

use casteljau::floatcheck::Operation::{self, Eval, Length, Split};
use casteljau::floatcheck::{
    Answer, Check, Coverage, Curve, Family, FaultKind, Own, Subject, Target,
};

use crate::check;

/// Our own code, with another coverage.
struct Covering(Coverage);

macro_rules! delegate {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        $(fn $name(&self, curve: &Curve, $($argument: $type),*) -> Answer<$result> {
            Own::F64.$name(curve, $($argument),*)
        })*
    };
}

impl Subject for Covering {
    fn coverage(&self) -> Coverage {
        self.0.clone()
    }

    /// Our own elevation does not promise exact ends.
    fn elevate(&self, curve: &Curve) -> Answer<Curve> {
        let mut raised = Own::F64.elevate(curve)?;
        if curve.is_clamped() {
            raised.points[0] = curve.points[0].clone();
            *raised.points.last_mut().unwrap() = curve.points.last().unwrap().clone();
        }
        Ok(raised)
    }

    delegate! {
        eval(at: f64) -> Vec<f64>;
        derivative(at: f64, order: usize) -> Vec<f64>;
        insert_knot(at: f64) -> Curve;
        split(at: f64) -> [Curve; 2];
        segments() -> Vec<Curve>;
        bounding_box() -> [Vec<f64>; 2];
        inflections() -> Vec<f64>;
        intersect(other: &Curve, accuracy: f64) -> Vec<[f64; 2]>;
        length(accuracy: f64) -> f64;
        flatten(accuracy: f64) -> Vec<Vec<f64>>;
    }
}

const OPTIONAL: [Family; 3] =
    [Family::ExactEnds, Family::ExtremeMagnitudes, Family::FullMultiplicity];

#[test]
fn our_own_code_passes_them_and_meets_them_only_if_it_asks() {
    let all = crate::small().exact_ends(true).extreme_magnitudes(true).full_multiplicity(true);
    let check = Check::new().families(OPTIONAL).cases(18);
    check.run(Covering(all)).assert_passed();
    assert!(check.run(Covering(crate::small())).to_string().ends_with("nothing was checked"));
}

/// The fault that is found with the option, given that none is found without.
fn found<S: Into<Target>>(
    operation: Operation,
    subject: impl Fn(bool) -> S,
) -> (FaultKind, Family) {
    check(operation, 60).run(subject(false)).assert_passed();
    let report = check(operation, 60).run(subject(true));
    let found = report.operations[0].reproducer.as_ref().expect("it should fail");
    (found.fault.unwrap(), found.family.unwrap())
}

/// Lines, by the formulas that come to mind first.
struct Lines(Coverage);

impl Subject for Lines {
    fn coverage(&self) -> Coverage {
        self.0.clone().degrees(1..=1).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, at: f64) -> Answer<Vec<f64>> {
        // On a knot it takes the span after the first copy of that knot, which at a break is empty.
        let inner = &curve.knots[2..curve.points.len()];
        let span = 1 + inner
            .iter()
            .position(|&knot| knot == at)
            .map_or(inner.partition_point(|&knot| knot < at), |i| i + 1);
        let t = (at - curve.knots[span]) / (curve.knots[span + 1] - curve.knots[span]);
        let (a, b) = (&curve.points[span - 1], &curve.points[span]);
        Ok(a.iter().zip(b).map(|(a, b)| a + t * (b - a)).collect())
    }

    fn split(&self, curve: &Curve, at: f64) -> Answer<[Curve; 2]> {
        let [start, middle, end] = [0.0, at, 1.0].map(|at| self.eval(curve, at).unwrap());
        Ok([Curve::bezier([start, middle.clone()]), Curve::bezier([middle, end])])
    }

    fn length(&self, curve: &Curve, _: f64) -> Answer<f64> {
        let squares = (0..2).map(|i| (curve.points[1][i] - curve.points[0][i]).powi(2));
        Ok(squares.sum::<f64>().sqrt())
    }
}

#[test]
fn an_end_that_loses_its_last_bit_is_found() {
    for operation in [Eval, Split] {
        let (fault, _) = found(operation, |on| Lines(Coverage::beziers().exact_ends(on)));
        assert_eq!(fault, FaultKind::MovedEnd);
    }
}

#[test]
fn a_square_that_overflows_or_underflows_is_found() {
    let (_, family) = found(Length, |on| Lines(Coverage::beziers().extreme_magnitudes(on)));
    assert_eq!(family, Family::ExtremeMagnitudes);
}

#[test]
fn the_empty_span_at_a_break_is_found() {
    let fault = found(Eval, |on| Lines(Coverage::splines().full_multiplicity(on)));
    assert_eq!(fault, (FaultKind::NotFinite, Family::FullMultiplicity));
}
