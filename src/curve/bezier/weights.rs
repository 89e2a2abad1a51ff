//! Other weights for the same set of points.

use super::Bezier;
use crate::curve::basis::powers;
use crate::curve::de_boor::ratio;
use crate::curve::error::{CurveError, Input, Result, check_enough, check_finite, ensure};
use crate::curve::{Blossom, Point, Polygon};
use crate::scalar::{Field, Rational, Roots};

impl<S: Field> Bezier<S> {
    /// The curve at `t / ((1 − b)·t + b)`, where t runs over [0, 1]: weight i is multiplied by bⁿ⁻ⁱ.
    /// For a positive `b` the arc is the same.
    ///
    /// # Errors
    /// If `b` is 0.
    pub fn mobius(&self, b: &S) -> Result<Self> {
        check_finite(Input::Parameters, [b])?;
        ensure(!b.is_zero(), CurveError::Degenerate("a Möbius map needs a factor other than 0"))?;
        self.rescaled(powers(b, self.degree()).into_iter().rev())
    }

    /// The same arc with both end weights 1, by a Möbius map and a common factor.
    ///
    /// # Errors
    /// If an end weight is 0, they differ in sign, or the scalar cannot hold the root of their ratio.
    pub fn normalize(&self) -> Result<Self>
    where
        S: Roots,
    {
        let Some(weights) = self.weights() else {
            return Ok(self.clone());
        };
        let n = self.degree();
        let quotient = weights[n].over(&weights[0]).ok_or(CurveError::ZeroWeight { index: 0 })?;
        let scale = S::one().over(&weights[n]).ok_or(CurveError::ZeroWeight { index: n })?;
        ensure(
            quotient.try_cmp(&S::zero()).is_none_or(|sign| sign.is_gt()),
            CurveError::OppositeWeights,
        )?;
        let b = if n < 2 { quotient } else { quotient.root(n as u32)? };
        self.rescaled(powers(&b, n).iter().rev().map(|power| power.times(&scale)))
    }

    /// The curve with each weight multiplied by its factor.
    fn rescaled(&self, factors: impl Iterator<Item = S>) -> Result<Self> {
        let vertices = self.polygon.vertices().zip(factors);
        self.with(Polygon::gather(true, vertices.map(|(vertex, factor)| vertex.rescaled(&factor))))
    }

    /// The rational curve in one dimension, with these vertices and first weight 1, that runs from the
    /// first to the last at constant speed.
    ///
    /// # Errors
    /// If there are fewer than two, or a later one equals the first.
    pub fn linear_precision(vertices: &[S]) -> Result<Self> {
        check_enough(Input::Points, vertices.len(), 2)?;
        let n = vertices.len() - 1;
        let mut weights = vec![S::one()];
        for i in 0..n {
            let (ahead, behind) =
                (vertices[n].minus(&vertices[i]), vertices[i + 1].minus(&vertices[0]));
            ensure(!behind.is_zero(), CurveError::Repeated { input: Input::Points, index: i + 1 })?;
            let factor = S::from_rational(Rational::new(i as i64 + 1, (n - i) as i64));
            weights.push(weights[i].times(&factor).times(&ratio(&ahead, &behind)));
        }
        Bezier::rational(vertices.iter().map(|x| Point::from([x.clone()])).collect(), weights)
    }
}
