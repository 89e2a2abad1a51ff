//! Errors, computed exactly and only then rounded: of a point, and of a curve as a curve.

use std::f64::consts::PI;

use super::bound::Allowance;
use super::curve::largest;
use super::reference::exact;
use crate::{Bezier, Blossom, CurveError, Field, ParamCurve, Point, Rational};

/// Nodes are multiples of one over this, which keeps them short, and apart up to the highest degree.
const GRID: i64 = 1 << 12;

/// The error of a result.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    /// The largest error, in ULPs.
    pub(super) ulps: f64,
    /// The error where it is largest beside its bound, with that bound, and its parameter on a curve.
    pub(super) error: f64,
    pub(super) allowance: Allowance,
    pub(super) at: Option<f64>,
    /// The largest bound anywhere.
    pub(super) loosest_bound: f64,
}

impl Measure {
    /// The largest difference of two coordinates.
    fn new(got: &[Rational], wanted: &[Rational], allowance: Allowance) -> Self {
        let error = largest(
            got.iter()
                .zip(wanted)
                .map(|(got, wanted)| got.minus(wanted).to_f64()),
        );
        Measure {
            ulps: (error / allowance.ulp).min(f64::MAX),
            error,
            allowance,
            at: None,
            loosest_bound: allowance.bound,
        }
    }

    pub(super) fn of_point(got: &[f64], wanted: &[Rational], allowance: Allowance) -> Self {
        Measure::new(&got.iter().map(exact).collect::<Point>(), wanted, allowance)
    }

    pub(super) fn at(self, at: f64) -> Self {
        Measure {
            at: Some(at),
            ..self
        }
    }

    /// The error over the bound.
    pub(super) fn ratio(&self) -> f64 {
        (self.error / self.allowance.bound).min(f64::MAX)
    }

    /// The measure of two parts of one result.
    pub(super) fn and(self, other: Self) -> Self {
        Measure {
            ulps: self.ulps.max(other.ulps),
            loosest_bound: self.loosest_bound.max(other.loosest_bound),
            ..if other.ratio() > self.ratio() {
                other
            } else {
                self
            }
        }
    }
}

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
    for (got, wanted) in got
        .iter()
        .flat_map(|got| wanted.iter().map(move |wanted| (got, wanted)))
    {
        let start = got.domain().0.max(wanted.domain().0);
        let end = got.domain().1.min(wanted.domain().1);
        if start >= end {
            continue;
        }
        let degree = match got.polygon().is_polynomial() && wanted.polygon().is_polynomial() {
            true => got.degree().max(wanted.degree()),
            false => got.degree() + wanted.degree(),
        };
        let nodes = nodes(degree);
        let values = |curve: &Bezier| curve.restrict(start, end)?.eval_many(&nodes);
        let (low, high) = (start.to_f64(), end.to_f64());
        for (node, (got, wanted)) in nodes.iter().zip(values(got)?.iter().zip(&values(wanted)?)) {
            let at = (low + (high - low) * node.to_f64()).clamp(low, high);
            let here = Measure::new(got, wanted, allowance(at)?).at(at);
            measure = Some(measure.map_or(here, |so_far| so_far.and(here)));
        }
    }
    measure.ok_or(CurveError::EmptyDomain)
}

/// The extrema of the Chebyshev polynomial of that `degree` on [0, 1], moved onto the grid.
fn nodes(degree: usize) -> Vec<Rational> {
    let node = |k: usize| (1.0 - (PI * k as f64 / degree as f64).cos()) / 2.0;
    (0..=degree)
        .map(|k| Rational::new((node(k) * GRID as f64).round() as i64, GRID))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floatcheck::coverage::MOST_DEGREE;

    #[test]
    fn the_nodes_are_distinct_and_their_lebesgue_constant_is_below_four() {
        assert!((1..=2 * MOST_DEGREE + 1).all(|degree| nodes(degree).is_sorted_by(|a, b| a < b)));
        for degree in [1, 3, 16, MOST_DEGREE + 1] {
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
