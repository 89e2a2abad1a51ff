//! The curves of the course's worked problems, with the parameter that each problem uses.

use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::LazyLock;

use super::Draft;
use crate::floatcheck::{Coverage, Curve, Operation};

/// Control points, weights, knots and a parameter. A polynomial curve has no weights, and a Bézier curve
/// no knots. As in the course, the first and last knot of the full vector are left out.
type Problem = (&'static [[f64; 2]], &'static [f64], &'static [f64], f64);

const THIRD: f64 = 1. / 3.;
const W: f64 = FRAC_1_SQRT_2;

#[rustfmt::skip]
const PROBLEMS: &[Problem] = &[
    // Chapter 2: restriction, elevation, reduction.
    (&[[0., 0.], [1., 0.], [0., 1.]], &[], &[], THIRD),
    (&[[0., 0.], [1., 2.], [2., 3.], [4., 1.]], &[], &[], 0.5),
    (&[[0., 0.], [1., 2.], [2., 3.], [4., 1.], [3., -1.]], &[], &[], 0.5),
    // Chapter 3: a rational cubic, and problems 3.1, 3.8, 3.10 and 3.11.
    (&[[0., 0.], [1., 2.], [2., 1.], [2.5, -1.]], &[1., 4. / 3., 0.5, 1.], &[], 0.5),
    (&[[0., 1.], [1., 0.], [2., 0.]], &[1., 0.8, 1.], &[], THIRD),
    (&[[0., 0.], [2., 1.], [4., -1.]], &[1., 0.5, 1.], &[], 0.5),
    (&[[0., 0.], [0., 1.], [1., 1.]], &[1., THIRD, 1.], &[], 0.5),
    (&[[1., 0.], [1., 1.], [0., 1.]], &[1., W, 1.], &[], 0.5),
    // Chapter 4: one span, de Boor's algorithm, insertion, elevation, the false circle.
    (&[[0., 0.], [0., 1.], [1., 1.]], &[], &[0., 1., 2., 3.], 2.),
    (&[[0., 0.], [1., 1.], [2., 0.]], &[], &[0., 1., 2., 3.], 1.5),
    (&[[0., 0.], [0., 1.], [1., 1.], [2., 0.], [1., 0.]], &[], &[0., 0., 0., 1., 2., 2., 2.], 0.5),
    (&[[0., 0.], [0., 1.], [1., 1.], [2., 0.], [1., 0.]], &[], &[0., 0., 0., 1., 2., 2., 2.], 1.5),
    (&[[0., 0.], [0., 1.], [1., 1.], [2., 1.]], &[], &[0., 0., 1., 2., 2.], 1.),
    (&[[0., 0.], [0., 1.], [1., 1.], [2., 1.]], &[], &[0., 0., 1., 2., 2.], 1.5),
    (&[[0., 0.], [0., 1.], [1., 1.], [2., 0.], [1., -1.]], &[], &[0., 0., 1., 2., 3., 3.], 1.5),
    (&[[1., 0.], [1., 1.], [-1., 1.], [-1., -1.], [1., -1.], [1., 0.]], &[1., W, W, W, W, 1.],
     &[0., 0., 1., 2., 3., 4., 4.], 0.5),
];

static CURVES: LazyLock<Vec<(Curve, f64)>> = LazyLock::new(|| {
    let read = |&(points, weights, knots, at): &Problem| {
        let mut curve = Curve::bezier(points.iter().copied());
        curve.weights = (!weights.is_empty()).then(|| weights.to_vec());
        if let [first, .., last] = knots {
            curve.degree = knots.len() + 1 - points.len();
            curve.knots = [&[*first], knots, &[*last]].concat();
        }
        (curve, at)
    };
    PROBLEMS.iter().map(read).collect()
});

/// The problems that give a case of `operation` within `coverage`. All lie in the plane.
pub(super) fn problems(operation: Operation, coverage: &Coverage) -> Vec<Draft> {
    if !coverage.dimensions.contains(&2) {
        return Vec::new();
    }
    if operation == Operation::Interpolate {
        // Chapter 2: the cubic through four points.
        let curve = Curve::bezier([[-1., 0.], [1., -1.], [4., 0.], [2., 3.]]);
        let draft = Draft::new(operation, curve, vec![0.2, THIRD, 0.5, 0.8]);
        return Vec::from_iter(coverage.admits(&draft.curve).then_some(draft));
    }
    let suits = |curve: &Curve| match operation {
        Operation::Reduce => {
            curve.is_bezier()
                && coverage.degrees.contains(&(curve.degree + 1))
                && (coverage.weights || curve.weights.is_none())
        }
        _ => coverage.admits(curve),
    };
    CURVES
        .iter()
        .filter(|(curve, _)| suits(curve))
        .map(|(curve, at)| Draft::new(operation, curve.clone(), vec![*at]))
        .collect()
}
