//! A Bézier curve made ready for evaluation in integers.

use smallvec::{SmallVec, smallvec};

use super::horner::Horner;
use super::rationals;
use super::weighted::Weighted;
use crate::curve::de_boor::ratio;
use crate::curve::{Bezier, Blossom, ParamCurve, Point};
use crate::scalar::{Field, Rational};

/// A Bézier curve of rationals, with its denominators cleared.
#[derive(Clone)]
pub(super) struct IntegerForm {
    coordinates: Coordinates,
    /// The start and length of the interval, unless it is [0, 1].
    interval: Option<(Rational, Rational)>,
}

#[derive(Clone)]
enum Coordinates {
    /// Usually one part has all the coordinates. If their common denominator would be much longer
    /// than their own, each is a part by itself.
    Polynomial(SmallVec<[Horner; 1]>),
    Weighted(Weighted),
}

impl IntegerForm {
    /// Gives `None` unless every number of the curve is a rational.
    pub(super) fn new<S: Field>(curve: &Bezier<S>) -> Option<Self> {
        let (start, end) = curve.domain();
        let (start, end) = (start.as_rational()?, end.as_rational()?);
        let (polygon, degree) = (curve.polygon(), curve.degree());
        let coordinates = if polygon.weights().is_some() {
            Coordinates::Weighted(Weighted::new(polygon)?)
        } else {
            let values = rationals(polygon.points().iter().flatten())?;
            Coordinates::Polynomial(polynomial_parts(&values, degree))
        };
        let is_unit = start.is_zero() && *end == Rational::one();
        Some(IntegerForm {
            coordinates,
            interval: (!is_unit).then(|| (start.clone(), end - start)),
        })
    }

    /// The point at `u`, or `None` at a pole.
    #[inline]
    pub(super) fn eval<S: Field>(&self, u: &Rational) -> Option<Point<S>> {
        let local = self.interval.as_ref().map(|(start, length)| ratio(&(u - start), length));
        let t = local.as_ref().unwrap_or(u);
        let mut point = Point::empty();
        match &self.coordinates {
            Coordinates::Polynomial(parts) => {
                parts.iter().for_each(|part| part.eval(t, &mut point))
            }
            Coordinates::Weighted(all) => all.eval(t, &mut |x| point.push(S::from_rational(x)))?,
        }
        Some(point)
    }
}

/// The parts of a polynomial curve, from the coordinates of one vertex after another.
fn polynomial_parts(values: &[&Rational], degree: usize) -> SmallVec<[Horner; 1]> {
    if let Some(all) = Horner::over_shared_denominator(values, degree) {
        return smallvec![all];
    }
    let dimension = values.len() / (degree + 1);
    let coordinate = |k: usize| {
        let column: Vec<_> = values[k..].iter().copied().step_by(dimension).collect();
        Horner::over_shared_denominator(&column, degree)
            .unwrap_or_else(|| Horner::over_unrelated_denominators(&column))
    };
    (0..dimension).map(coordinate).collect()
}
