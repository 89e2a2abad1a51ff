//! The exact distance between two curves, whatever control points and knots each is written with.

use std::f64::consts::PI;

use super::bound::Allowance;
use super::measure::Measure;
use crate::curve::{Bezier, Blossom, CurveError, ParamCurve};
use crate::scalar::Rational;

/// Nodes are rounded to multiples of `1 / GRID`. That keeps the exact arithmetic cheap, and is fine
/// enough for the nodes to stay distinct at the highest degree.
const GRID: i64 = 1 << 12;

/// The distance between two chains of Bézier curves at equal parameters, wherever both are defined.
///
/// Between any two breakpoints, their difference has a numerator of known degree. It is taken at one
/// Chebyshev node more than that degree, so it cannot vanish at all of them unless it is 0; and a
/// polynomial is nowhere more than four times its largest value at those nodes.
pub(super) fn between(
    got: &[Bezier],
    wanted: &[Bezier],
    allowance: impl Fn(f64) -> Result<Allowance, CurveError>,
) -> Result<Measure, CurveError> {
    let mut measure: Option<Measure> = None;
    for (got, wanted) in got.iter().flat_map(|got| wanted.iter().map(move |wanted| (got, wanted))) {
        let start = got.domain().0.max(wanted.domain().0);
        let end = got.domain().1.min(wanted.domain().1);
        if start >= end {
            continue;
        }
        let degree = if got.polygon().is_polynomial() && wanted.polygon().is_polynomial() {
            got.degree().max(wanted.degree())
        } else {
            got.degree() + wanted.degree()
        };
        let nodes = nodes(degree);
        let values = |curve: &Bezier| curve.restrict(start, end)?.eval_many(&nodes);
        let (low, high) = (start.to_f64(), end.to_f64());
        for (node, (got, wanted)) in nodes.iter().zip(values(got)?.iter().zip(&values(wanted)?)) {
            let at = (low + (high - low) * node.to_f64()).clamp(low, high);
            let here = Measure::of_exact_point(got, wanted, allowance(at)?).at(at);
            measure = Some(measure.map_or(here, |so_far| so_far.and(here)));
        }
    }
    measure.ok_or(CurveError::EmptyDomain)
}

/// The extrema of the Chebyshev polynomial of that `degree` on [0, 1], moved onto the grid.
fn nodes(degree: usize) -> Vec<Rational> {
    let node = |k: usize| (1.0 - (PI * k as f64 / degree as f64).cos()) / 2.0;
    (0..=degree).map(|k| Rational::new((node(k) * GRID as f64).round() as i64, GRID)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floatcheck::coverage::MAX_DEGREE;

    #[test]
    fn the_nodes_are_distinct_and_their_lebesgue_constant_is_below_four() {
        assert!((1..=2 * MAX_DEGREE + 1).all(|degree| nodes(degree).is_sorted_by(|a, b| a < b)));
        for degree in [1, 3, 16, MAX_DEGREE + 1] {
            let nodes: Vec<f64> = nodes(degree).iter().map(Rational::to_f64).collect();
            for t in (0..=1000).map(|k| f64::from(k) / 1000.0) {
                let others = |a: f64| nodes.iter().filter(move |&&b| b != a);
                let cardinal =
                    |&a: &f64| others(a).map(|b| (t - b) / (a - b)).product::<f64>().abs();
                assert!(nodes.iter().map(cardinal).sum::<f64>() < 4.0);
            }
        }
    }
}
