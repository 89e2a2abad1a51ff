//! Bézier curves, polynomial and rational.

mod conic;
mod degree;
mod fit;
mod weights;

use std::cmp::Ordering;

pub use conic::ConicType;
pub use degree::elevation_matrix;
pub(crate) use degree::{elevation_entry, elevation_ratios};

use super::basis::binomials;
use super::de_boor::{self, ratio};
use super::error::{CurveError, Input, Result, check_finite, check_limit, ensure};
use super::fast;
use super::traits::one_by_one;
use super::{
    Argument, Blossom, Continuity, Formula, ParamCurve, ParamCurveDeriv, Piecewise, Point, Polygon,
    Span, Triangle, Vertex,
};
use crate::algebra::Matrix;
use crate::budget::Limit;
use crate::scalar::{Field, Polynomial, Rational};

/// A Bézier curve, polynomial or rational, on an interval that is [0, 1] unless it is set.
///
/// `==` compares the data; [`same_curve`](super::same_curve) compares the points.
///
/// ```
/// use casteljau::{Bezier, ParamCurve, Point, Rational};
///
/// let points = [[0, 1], [1, 0], [2, 0]].map(Point::from_ints);
/// let weights = vec![Rational::from(1), Rational::new(4, 5), Rational::from(1)];
/// let conic = Bezier::rational(points.into(), weights)?;
/// assert_eq!(conic.eval(&Rational::new(1, 3))?.to_string(), "(26/41, 20/41)");
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier<S = Rational> {
    polygon: Polygon<S>,
    start: S,
    end: S,
    cache: fast::Cache,
}

impl<S: Field> Bezier<S> {
    /// The polynomial curve with these control points.
    ///
    /// # Errors
    /// If there are none, they differ in dimension, or the degree is past [`Limit::Degree`].
    pub fn new(points: Vec<Point<S>>) -> Result<Self> {
        Bezier::from_polygon(Polygon::new(points)?)
    }

    /// The polynomial curve whose control points have these integer coordinates.
    ///
    /// ```
    /// use casteljau::{Bezier, ParamCurve, Rational};
    ///
    /// let parabola: Bezier = Bezier::from_ints([[0, 0], [1, 2], [2, 0]])?;
    /// assert_eq!(parabola.eval(&Rational::new(1, 2))?.to_string(), "(1, 1)");
    /// # Ok::<(), casteljau::CurveError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Bezier::new`].
    pub fn from_ints(
        points: impl IntoIterator<Item = impl IntoIterator<Item = i64>>,
    ) -> Result<Self> {
        Bezier::new(points.into_iter().map(Point::from_ints).collect())
    }

    /// The rational curve with these control points and weights.
    ///
    /// # Errors
    /// As for [`Bezier::new`], or if the weights are not one for each point, or are all 0.
    pub fn rational(points: Vec<Point<S>>, weights: Vec<S>) -> Result<Self> {
        Bezier::from_polygon(Polygon::weighted(points, weights)?)
    }

    /// The curve with that control polygon.
    ///
    /// # Errors
    /// If the weights are all 0, or the degree is past [`Limit::Degree`].
    pub fn from_polygon(polygon: Polygon<S>) -> Result<Self> {
        check_limit(Limit::Degree, polygon.count() - 1)?;
        polygon.check_weights(0..polygon.count())?;
        Ok(Bezier::unchecked(polygon, S::zero(), S::one()))
    }

    /// The graph `(x, function(x))` for x from `start` to `end`.
    ///
    /// # Errors
    /// As for [`Bezier::on`].
    pub fn graph_of(function: &Polynomial<S>, start: S, end: S) -> Result<Self> {
        let numerators = vec![Polynomial::variable(), function.clone()];
        let denominator = Polynomial::constant(S::one());
        let whole = Bezier::from_formula(&Formula { numerators, denominator })?;
        whole.restrict(&start, &end)?.on(start, end)
    }

    /// The curve of data that the caller knows to be valid.
    pub(super) fn unchecked(polygon: Polygon<S>, start: S, end: S) -> Self {
        Bezier { polygon, start, end, cache: fast::Cache::default() }
    }

    /// The curve of another polygon on this interval.
    fn with(&self, polygon: Polygon<S>) -> Result<Self> {
        let polygon = Bezier::from_polygon(polygon)?.polygon;
        Ok(Bezier::unchecked(polygon, self.start.clone(), self.end.clone()))
    }

    /// The same curve, run from `start` to `end`.
    ///
    /// # Errors
    /// If `end` is known not to be greater than `start`.
    pub fn on(&self, start: S, end: S) -> Result<Self> {
        check_finite(Input::Knots, [&start, &end])?;
        ensure(start.try_cmp(&end).is_none_or(Ordering::is_lt), CurveError::EmptyDomain)?;
        Ok(Bezier::unchecked(self.polygon.clone(), start, end))
    }

    /// The control polygon.
    pub fn polygon(&self) -> &Polygon<S> {
        &self.polygon
    }

    /// The coordinates of the vertices.
    pub fn points(&self) -> &[Point<S>] {
        self.polygon.points()
    }

    /// The weights, if it has any.
    pub fn weights(&self) -> Option<&[S]> {
        self.polygon.weights()
    }

    /// The curve as one span, whose knots are each of its ends n times.
    pub fn span(&self) -> Span<'_, S> {
        let repeated = |end: &S| std::iter::repeat_n(end.clone(), self.degree());
        Span {
            polygon: &self.polygon,
            first: 0,
            knots: repeated(&self.start).chain(repeated(&self.end)).collect(),
            domain: self.domain(),
        }
    }

    /// The same curve over another scalar.
    ///
    /// # Errors
    /// If the images make no curve, as when all the weights become 0.
    pub fn map<T: Field>(&self, mut image: impl FnMut(&S) -> T) -> Result<Bezier<T>> {
        Bezier::from_polygon(self.polygon.map(&mut image)?)?
            .on(image(&self.start), image(&self.end))
    }

    /// The part from parameter `a` to parameter `b`, on [0, 1]. They may be in either order, and
    /// outside the domain. Vertex i is the blossom at n − i times `a` and i times `b`.
    ///
    /// # Errors
    /// If `a` and `b` are the same pole.
    pub fn restrict(&self, a: &S, b: &S) -> Result<Self> {
        check_finite(Input::Parameters, [a, b])?;
        Bezier::from_polygon(self.span().restricted(a, b))
    }

    /// The parts before and after `u`, each on [0, 1].
    ///
    /// # Errors
    /// As for [`Bezier::restrict`].
    pub fn split(&self, u: &S) -> Result<(Self, Self)> {
        Ok((self.restrict(&self.start, u)?, self.restrict(u, &self.end)?))
    }

    /// The same points in the opposite sense, on the same interval.
    #[must_use]
    pub fn reverse(&self) -> Self {
        Bezier::unchecked(self.polygon.reversed(), self.start.clone(), self.end.clone())
    }

    /// The image under `x ↦ linear · x + offset`, in as many dimensions as `linear` has rows.
    ///
    /// # Errors
    /// If the sizes do not fit.
    pub fn affine(&self, linear: &Matrix<S>, offset: &Point<S>) -> Result<Self> {
        self.with(self.polygon.affine(linear, offset)?)
    }

    /// The image under the projective map that multiplies the column `(w, w·x, w·y, …)` by `map`.
    ///
    /// # Errors
    /// If the sizes do not fit, or the whole curve goes to infinity.
    pub fn projective(&self, map: &Matrix<S>) -> Result<Self> {
        self.with(self.polygon.projective(map)?)
    }

    /// The curve of the derivative: of degree n − 1 if this one is polynomial, and up to 2n if not.
    ///
    /// # Errors
    /// If that is past [`Limit::Degree`].
    pub fn hodograph(&self) -> Result<Self> {
        let Ok(points) = self.polygon.polynomial_points() else {
            return self.rational_hodograph();
        };
        let mut row = points.to_vec();
        match self.degree() {
            0 => row[0] = Point::zero(self.dimension()),
            _ => de_boor::differentiate(&mut row, &self.span().knots),
        }
        self.with(Polygon::plain(row))
    }

    /// The derivative by the quotient rule, (p′w − pw′)/w².
    fn rational_hodograph(&self) -> Result<Self> {
        check_limit(Limit::Degree, 2 * self.degree())?;
        let Formula { numerators, denominator: w } = self.on(S::zero(), S::one())?.formula();
        let speed = ratio(&S::one(), &self.end.minus(&self.start));
        let slope = |p: &Polynomial<S>| (p.derivative() * &w - p * w.derivative()).scaled(&speed);
        let numerators = numerators.iter().map(slope).collect();
        self.with(Bezier::from_formula(&Formula { numerators, denominator: &w * &w })?.polygon)
    }

    /// The graph `(u, c(u))`, with one more coordinate, and degree 1 at least.
    ///
    /// # Errors
    /// If the curve is not polynomial.
    pub fn graph(&self) -> Result<Self> {
        if self.degree() == 0 {
            return self.elevate(1)?.graph();
        }
        let (points, span) = (self.polygon.polynomial_points()?, self.span());
        let vertices = points.iter().enumerate().map(|(i, point)| point.after(span.greville(i)));
        self.with(Polygon::plain(vertices.collect()))
    }
}

impl<S: Field> ParamCurve<S> for Bezier<S> {
    fn domain(&self) -> (&S, &S) {
        (&self.start, &self.end)
    }

    fn dimension(&self) -> usize {
        self.polygon.dimension()
    }

    fn eval(&self, u: &S) -> Result<Point<S>> {
        self.cache.eval(self, u).unwrap_or_else(|| self.span().eval(u))
    }

    fn eval_many(&self, parameters: &[S]) -> Result<Vec<Point<S>>> {
        fast::eval_bezier(self, parameters).unwrap_or_else(|| one_by_one(&self.span(), parameters))
    }
}

impl<S: Field> ParamCurveDeriv<S> for Bezier<S> {
    fn derivative(&self, u: &S, order: usize) -> Result<Point<S>> {
        self.span().derivative(u, order)
    }
}

impl<S: Field> Blossom<S> for Bezier<S> {
    fn degree(&self) -> usize {
        self.polygon.count() - 1
    }

    fn blossom_vertex(&self, arguments: &[Argument<S>]) -> Result<Vertex<S>> {
        self.span().blossom_vertex(arguments)
    }

    fn vertex_arguments(&self) -> Vec<Vec<S>> {
        self.span().vertex_arguments()
    }

    fn triangle(&self, u: &S) -> Result<Triangle<S>> {
        self.span().triangle(u)
    }
}

impl<S: Field> Piecewise<S> for Bezier<S> {
    fn segments(&self) -> Vec<Bezier<S>> {
        vec![self.clone()]
    }

    fn continuity(&self, u: &S) -> Result<Continuity> {
        self.eval(u).map(|_| Continuity::Smooth)
    }

    fn energy(&self) -> Result<S> {
        self.polygon.polynomial_points()?;
        let second = self.hodograph()?.hodograph()?;
        let (points, m) = (second.points(), second.degree());
        // The integral over [0, 1] of Bᵢ Bⱼ is C(m, i) C(m, j) / C(2m, i + j) / (2m + 1).
        let single: Vec<Rational> = binomials(m).collect();
        let double: Vec<Rational> = binomials(2 * m).collect();
        let mut sum = S::zero();
        for i in 0..=m {
            for j in i..=m {
                let count = Rational::new(if i == j { 1 } else { 2 }, 2 * m as i64 + 1);
                let integral = S::from_rational(count * &single[i] * &single[j] / &double[i + j]);
                sum = sum.plus(&points[i].dot(&points[j]).times(&integral));
            }
        }
        Ok(sum.times(&self.end.minus(&self.start)))
    }
}
