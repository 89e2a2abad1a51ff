//! Raising and lowering the degree of a Bézier curve.

use std::ops::{Add, Sub};

use super::Bezier;
use crate::algebra::{LinearSystem, Matrix};
use crate::budget::Limit;
use crate::curve::basis::binomials;
use crate::curve::de_boor::ratio;
use crate::curve::error::{CurveError, Input, Result, check_finite, check_limit, ensure};
use crate::curve::point::{to_matrix, to_points};
use crate::curve::{Blossom, Point, Polygon};
use crate::scalar::{Field, Rational};

/// The matrix M that takes a polygon of that `degree` to the polygon of the same curve, `times`
/// degrees higher.
///
/// # Errors
/// If the higher degree is past [`Limit::Degree`].
pub fn elevation_matrix<S: Field>(degree: usize, times: usize) -> Result<Matrix<S>> {
    check_limit(Limit::Degree, degree.saturating_add(times))?;
    let pascal = [degree, times, degree + times].map(|n| binomials(n).collect::<Vec<Rational>>());
    let row = |n: usize| pascal.iter().find(|row| row.len() == n + 1).unwrap_or(&pascal[2]);
    let binomial = |n: usize, k: usize| row(n)[k].clone();
    let rows = (0..=degree + times).map(|i| {
        let entry = |j| (j, S::from_rational(elevation_entry(binomial, [degree, times, i, j])));
        (i.saturating_sub(times)..=i.min(degree)).map(entry).collect()
    });
    Ok(Matrix::from_entries(degree + 1, rows))
}

/// The share of the old vertex j in the new vertex i, when the degree n is raised by r. The proof
/// for every degree runs this with symbols for all four.
pub(crate) fn elevation_entry<I, S>(mut binomial: impl FnMut(I, I) -> S, [n, r, i, j]: [I; 4]) -> S
where
    I: Clone + Add<Output = I> + Sub<Output = I>,
    S: Field,
{
    let ways = binomial(n.clone(), j.clone()).times(&binomial(r.clone(), i.clone() - j));
    ratio(&ways, &binomial(n + r, i))
}

/// The shares of the old vertices i − 1 and i in the new vertex i, when the degree n is raised by 1.
pub(crate) fn elevation_ratios<S: Field>(n: &S, i: &S) -> [S; 2] {
    let raised = n.plus(&S::one());
    [ratio(i, &raised), ratio(&raised.minus(i), &raised)]
}

impl<S: Field> Bezier<S> {
    /// The same curve, `times` degrees higher.
    ///
    /// # Errors
    /// If that is past [`Limit::Degree`].
    pub fn elevate(&self, times: usize) -> Result<Self> {
        self.with_matrix_applied(&self.polygon, &elevation_matrix(self.degree(), times)?)
    }

    /// The same curve one degree higher, with numerator and denominator times `alpha·(1 − t) + beta·t`.
    ///
    /// # Errors
    /// If both are 0, or the degree is past [`Limit::Degree`].
    pub fn elevate_with(&self, alpha: &S, beta: &S) -> Result<Self> {
        check_finite(Input::Weights, [alpha, beta])?;
        let n = self.degree();
        let rows = (0..=n + 1).map(|i| {
            let shares = elevation_ratios(&Rational::from(n as i64), &Rational::from(i as i64));
            let [before, own] = shares.map(S::from_rational);
            let before = (i > 0).then(|| (i - 1, beta.times(&before)));
            let own = (i <= n).then(|| (i, alpha.times(&own)));
            before.into_iter().chain(own).collect()
        });
        let weighted = Polygon::gather(true, self.polygon.vertices());
        self.with_matrix_applied(&weighted, &Matrix::from_entries(n + 1, rows))
    }

    /// The curve on this interval whose vertices are `matrix` times those of `polygon`.
    fn with_matrix_applied(&self, polygon: &Polygon<S>, matrix: &Matrix<S>) -> Result<Self> {
        let product = |points: Vec<_>| matrix.times(&to_matrix(&points)).map(|m| to_points(&m));
        self.with(polygon.try_combine(0..polygon.count(), product)?)
    }

    /// The equations M C = C₁ that [`Bezier::reduce`] solves by least squares. With weights, C₁ is homogeneous.
    ///
    /// # Errors
    /// If the degree is 0.
    pub fn reduction_system(&self) -> Result<LinearSystem<S>> {
        reduction_system(&self.span().lifted())
    }

    /// The curve one degree lower whose elevated polygon is nearest to this one, by least squares.
    ///
    /// # Errors
    /// If the degree is 0.
    pub fn reduce(&self) -> Result<Self> {
        self.with(self.polygon.try_combine(0..self.polygon.count(), |points| {
            Ok::<_, CurveError>(to_points(&reduction_system(&points)?.normal()?.solve()?))
        })?)
    }

    /// As [`Bezier::reduce`], among the curves with the same end vertices.
    ///
    /// # Errors
    /// If the degree is less than 2.
    pub fn reduce_with_fixed_ends(&self) -> Result<Self> {
        let n = self.degree();
        ensure(n >= 2, CurveError::DegreeTooLow { least: 2 })?;
        self.with(self.polygon.try_combine(0..n + 1, |points| {
            // The first and last normal equations are replaced by ones that fix those vertices.
            let normal = reduction_system(&points)?.normal()?;
            let rows = (0..n).map(|i| {
                if i == 0 || i == n - 1 {
                    vec![(i, S::one())]
                } else {
                    (i - 1..=i + 1).filter_map(|j| Some((j, normal.matrix.get(i, j)?))).collect()
                }
            });
            let mut right = to_points(&normal.right);
            (right[0], right[n - 1]) = (points[0].clone(), points[n].clone());
            Ok::<_, CurveError>(to_points(
                &Matrix::from_entries(n, rows).solve(&to_matrix(&right))?,
            ))
        })?)
    }
}

fn reduction_system<S: Field>(points: &[Point<S>]) -> Result<LinearSystem<S>> {
    ensure(points.len() > 1, CurveError::DegreeTooLow { least: 1 })?;
    Ok(LinearSystem::new(elevation_matrix(points.len() - 2, 1)?, to_matrix(points)))
}
