//! The error of a result, its bound, and their description in a report.

use std::fmt;

use super::bound::Allowance;
use super::curve::largest;
use super::precision::significant;
use super::reference::exact;
use super::report::figure;
use crate::curve::Point;
use crate::scalar::{Field, Rational};

/// The error of a result.
#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    /// The largest error of any part of the result, in ULPs.
    pub(super) ulps: f64,
    /// The largest bound of any part.
    pub(super) loosest_bound: f64,
    /// The error of the part that comes closest to its bound, or goes furthest beyond it.
    pub(super) error: f64,
    /// That part's bound.
    pub(super) allowance: Allowance,
    /// What that part's error measures.
    pub(super) quantity: Quantity,
}

/// What an error measures, and where it was found.
#[derive(Clone, Copy, Debug)]
pub(super) enum Quantity {
    /// The largest difference of a number of the result from the exact one.
    Result,
    /// The same for a returned curve, at this parameter.
    CurveAt(f64),
    /// The derivative of a coordinate, at a parameter that was reported as an extremum.
    SlopeAt(f64),
    /// The cross product of the first two derivatives, at a parameter reported as an inflection.
    BendAt(f64),
    /// The distance of the curve from the line, at a parameter that was reported as on it.
    LineDistanceAt(f64),
    /// How much further from the given point the curve is at this parameter than where it is nearest.
    ExcessAt(f64),
    /// The distance between the two points of a reported crossing.
    GapAt([f64; 2]),
    /// The distance of this point of the exact curve, which has that name, from its approximation.
    FromCurve([f64; 3], &'static str),
    /// The distance of this point of the approximation from the exact curve.
    FromResult([f64; 3], &'static str),
    /// How much further than the distance of an offset this point of the result is from the curve.
    BeyondDistance([f64; 3]),
}

impl Quantity {
    /// The point at which a distance between two curves was found.
    pub(super) fn point_mut(&mut self) -> Option<&mut [f64; 3]> {
        use Quantity::*;
        match self {
            FromCurve(point, _) | FromResult(point, _) | BeyondDistance(point) => Some(point),
            _ => None,
        }
    }
}

impl Measure {
    pub(super) fn new(error: f64, allowance: Allowance, quantity: Quantity) -> Self {
        let beyond_asked = (error - allowance.asked).max(0.0);
        Measure {
            ulps: (beyond_asked / allowance.ulp).min(f64::MAX),
            loosest_bound: allowance.bound,
            error,
            allowance,
            quantity,
        }
    }

    /// The largest difference of two coordinates, which is computed exactly and then rounded.
    pub(super) fn of_exact_point(
        got: &[Rational],
        wanted: &[Rational],
        allowance: Allowance,
    ) -> Self {
        let differences = got.iter().zip(wanted).map(|(a, b)| a.minus(b).to_f64());
        Measure::new(largest(differences), allowance, Quantity::Result)
    }

    pub(super) fn of_point(got: &[f64], wanted: &[Rational], allowance: Allowance) -> Self {
        Measure::of_exact_point(&got.iter().map(exact).collect::<Point>(), wanted, allowance)
    }

    /// The same error, as that of a returned curve at the parameter `at`.
    pub(super) fn at(self, at: f64) -> Self {
        Measure { quantity: Quantity::CurveAt(at), ..self }
    }

    /// The same error in a picture that is magnified by `factor`.
    pub(super) fn times(mut self, factor: f64) -> Self {
        let Allowance { bound, ulp, asked } = &mut self.allowance;
        for length in [bound, ulp, asked, &mut self.error, &mut self.loosest_bound] {
            *length *= factor;
        }
        if let Some(point) = self.quantity.point_mut() {
            *point = point.map(|x| x * factor);
        }
        self
    }

    /// The error over the bound. Above 1, the case fails.
    pub(super) fn ratio(&self) -> f64 {
        (self.error / self.allowance.bound).min(f64::MAX)
    }

    /// The measure of two parts of one result.
    pub(super) fn and(self, other: Self) -> Self {
        Measure {
            ulps: self.ulps.max(other.ulps),
            loosest_bound: self.loosest_bound.max(other.loosest_bound),
            ..if other.ratio() > self.ratio() { other } else { self }
        }
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Three digits tell an error from a bound that it only just exceeds.
        let error = rounded(self.error, 3);
        // Six digits are enough to find the place.
        let short = |x| rounded(x, 6);
        let near = |[x, y, z]: [f64; 3]| match z {
            0.0 => format!("({}, {})", short(x), short(y)),
            _ => format!("({}, {}, {})", short(x), short(y), short(z)),
        };
        let away = |point| format!("point near {} is at least {error}", near(point));
        match self.quantity {
            Quantity::Result => write!(f, "the result is off by {error}"),
            Quantity::CurveAt(at) => write!(f, "at {at:?} the curve is off by {error}"),
            Quantity::SlopeAt(at) => {
                write!(f, "at {at:?} the derivative that should be 0 is off by {error}")
            }
            Quantity::BendAt(at) => write!(
                f,
                "the curve still bends at {at:?}: the cross product of its first two derivatives is {error}"
            ),
            Quantity::LineDistanceAt(at) => {
                write!(f, "at {at:?} the curve is {error} from the line")
            }
            Quantity::ExcessAt(at) => {
                write!(f, "the point at {at:?} is further away than the nearest by {error}")
            }
            Quantity::GapAt(pair) => write!(f, "the points at {pair:?} are {error} apart"),
            Quantity::FromCurve(p, curve) => write!(f, "the {curve}'s {} from the result", away(p)),
            Quantity::FromResult(p, curve) => {
                write!(f, "the result's {} from the {curve}", away(p))
            }
            Quantity::BeyondDistance(p) => {
                write!(f, "the result's {} further from the curve than the distance", away(p))
            }
        }?;
        let Allowance { bound, ulp, asked } = self.allowance;
        if asked > 0.0 {
            return write!(f, "; the accuracy asked for allows {}", rounded(bound, 3));
        }
        let [ulps, bound] = [self.error, bound].map(|x| figure(x / ulp));
        write!(f, ", which is {ulps} ULPs; the bound is {bound}")
    }
}

fn rounded(x: f64, digits: usize) -> String {
    let x = significant(x, digits);
    if x.abs() < 1e6 { format!("{x:?}") } else { format!("{x:e}") }
}
