//! One polynomial or rational piece of a curve.

use std::borrow::Cow;
use std::ops::Range;

use super::basis::{binomials, span_basis};
use super::de_boor::{self, Argument, ratio};
use super::error::{CurveError, Input, Result, check_count, check_finite, check_limit};
use super::traits::check_parameter;
use super::{Bezier, Blossom, ParamCurve, ParamCurveDeriv, Point, Polygon, Triangle, Vertex};
use crate::budget::{Limit, charge_bytes};
use crate::scalar::{Field, Rational};

/// One piece of a curve, borrowed from it: n + 1 vertices and 2n knots.
///
/// Nothing here compares a parameter with the knots, so all of them may be symbols.
///
/// ```
/// use casteljau::{Blossom, Point, Rational, Spline};
///
/// let points = [[0, 0], [0, 1], [1, 1], [2, 1]].map(Point::from_ints);
/// let spline = Spline::new(2, points.into(), [0, 0, 1, 2, 2].map(Rational::from).into())?;
/// let arguments = [0, 2].map(Rational::from);
/// assert_eq!(spline.span(0)?.blossom(&arguments)?, Point::from_ints([0, 2]));
/// assert_eq!(spline.span(1)?.blossom(&arguments)?, Point::from_ints([0, 1]));
/// # Ok::<(), casteljau::CurveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Span<'a, S: Clone = Rational> {
    pub(super) polygon: &'a Polygon<S>,
    /// The index in `polygon` of its first vertex.
    pub(super) first: usize,
    pub(super) knots: Cow<'a, [S]>,
    pub(super) domain: (&'a S, &'a S),
}

impl<S: Field> Span<'_, S> {
    /// The indices of its vertices in the polygon of the curve.
    pub fn vertex_range(&self) -> Range<usize> {
        self.first..self.first + self.degree() + 1
    }

    /// Its 2n knots; the two in the middle are its ends.
    pub fn knots(&self) -> &[S] {
        &self.knots
    }

    /// The values at `u` of the nodal functions of its vertices, which take no account of weights.
    ///
    /// # Errors
    /// If `u` is a float that is not finite.
    pub fn basis(&self, u: &S) -> Result<Vec<S>> {
        check_parameter(u)?;
        Ok(span_basis(&self.knots, u))
    }

    /// This piece as a Bézier curve, on its own interval.
    pub fn to_bezier(&self) -> Bezier<S> {
        let (start, end) = self.domain;
        Bezier::unchecked(self.restricted(start, end), start.clone(), end.clone())
    }

    /// Every step towards the blossom, with one argument for each row after the first.
    ///
    /// # Errors
    /// If the number of arguments is not the degree.
    pub fn blossom_triangle(&self, arguments: &[S]) -> Result<Triangle<S>> {
        check_count(Input::Parameters, arguments.len(), self.degree())?;
        check_finite(Input::Parameters, arguments)?;
        Ok(Triangle::homogeneous(self, arguments))
    }

    /// The triangle at `u` by the second rational algorithm, which projects at every step and so
    /// takes only barycentric combinations of the points.
    ///
    /// # Errors
    /// If a step meets a control vector or makes a weight 0.
    pub fn projected_triangle(&self, u: &S) -> Result<Triangle<S>> {
        check_parameter(u)?;
        Triangle::projected(self, u)
    }

    /// Its vertices, in homogeneous coordinates if there are weights.
    pub(super) fn lifted(&self) -> Vec<Point<S>> {
        self.polygon.lifted(self.vertex_range())
    }

    /// The Bézier polygon from `a` to `b`.
    pub(super) fn restricted(&self, a: &S, b: &S) -> Polygon<S> {
        self.polygon.combine(self.vertex_range(), |row| de_boor::restrict(row, &self.knots, a, b))
    }

    /// The derivatives at `u` of the lifted curve, from order 0 to the degree.
    pub(super) fn lifted_derivatives(&self, u: &S) -> impl Iterator<Item = Point<S>> {
        let mut row = self.lifted();
        (0..=self.degree()).map(move |order| {
            if order > 0 {
                de_boor::differentiate(&mut row, &self.knots);
            }
            de_boor::eval(row.clone(), &self.knots, u)
        })
    }

    /// The derivatives at `u` of every order from 0. Those of a quotient come by Leibniz's rule.
    pub(super) fn derivatives(&self, u: &S) -> impl Iterator<Item = Result<Point<S>>> {
        let mut lifted = self.lifted_derivatives(u);
        let (mut weights, mut lower): (Vec<S>, Vec<Point<S>>) = (Vec::new(), Vec::new());
        std::iter::repeat_with(move || {
            let (next, zero) = (lifted.next(), Point::zero(self.dimension()));
            if !self.polygon.is_weighted() {
                return Ok(next.unwrap_or(zero));
            }
            weights.extend(next.iter().map(|point| point[0].clone()));
            let mut numerator = next.map_or(zero, |point| point.rest());
            let factors = weights.iter().zip(binomials::<S>(lower.len())).skip(1);
            for ((weight, binomial), derivative) in factors.zip(lower.iter().rev()) {
                numerator = numerator - derivative * &weight.times(&binomial);
            }
            let derivative = numerator.over(&weights[0]).ok_or(CurveError::Pole { index: 0 })?;
            lower.push(derivative.clone());
            Ok(derivative)
        })
    }

    /// The Greville abscissa of a vertex: the mean of its n knots, or at degree 0 the span's middle.
    pub(super) fn greville(&self, vertex: usize) -> S {
        let ends = [self.domain.0.clone(), self.domain.1.clone()];
        mean(match self.degree() {
            0 => &ends,
            degree => &self.knots[vertex..vertex + degree],
        })
    }
}

/// The mean of some values.
pub(super) fn mean<S: Field>(values: &[S]) -> S {
    let sum = values.iter().fold(S::zero(), |sum, value| sum.plus(value));
    ratio(&sum, &S::from_int(values.len() as i64))
}

/// Each run of `length` consecutive knots.
pub(super) fn runs<S: Field>(knots: &[S], length: usize) -> Vec<Vec<S>> {
    charge_bytes(size_of_val(knots) * length);
    (length..=knots.len()).map(|end| knots[end - length..end].to_vec()).collect()
}

impl<S: Field> ParamCurve<S> for Span<'_, S> {
    fn domain(&self) -> (&S, &S) {
        self.domain
    }

    fn dimension(&self) -> usize {
        self.polygon.dimension()
    }

    fn eval(&self, u: &S) -> Result<Point<S>> {
        check_parameter(u)?;
        self.polygon.projected(de_boor::eval(self.lifted(), &self.knots, u))
    }
}

impl<S: Field> ParamCurveDeriv<S> for Span<'_, S> {
    fn derivative(&self, u: &S, order: usize) -> Result<Point<S>> {
        check_parameter(u)?;
        if self.polygon.is_weighted() {
            check_limit(Limit::Degree, order)?;
            let first = Point::zero(self.dimension());
            return self.derivatives(u).take(order + 1).try_fold(first, |_, next| next);
        }
        if order > self.degree() {
            return Ok(Point::zero(self.dimension()));
        }
        let mut row = self.lifted();
        for _ in 0..order {
            de_boor::differentiate(&mut row, &self.knots);
        }
        Ok(de_boor::eval(row, &self.knots, u))
    }
}

impl<S: Field> Blossom<S> for Span<'_, S> {
    fn degree(&self) -> usize {
        self.knots.len() / 2
    }

    fn blossom_vertex(&self, arguments: &[Argument<S>]) -> Result<Vertex<S>> {
        check_count(Input::Parameters, arguments.len(), self.degree())?;
        let values = arguments.iter().map(|(Argument::Point(u) | Argument::Vector(u))| u);
        check_finite(Input::Parameters, values)?;
        let values = arguments.iter().filter_map(Argument::value);
        let value = self.polygon.combine(self.vertex_range(), |mut row| {
            for argument in arguments {
                if let Argument::Vector(length) = argument {
                    de_boor::vector_step(&mut row, &self.knots, length);
                }
            }
            vec![de_boor::blossom(row, &self.knots, values.clone())]
        });
        // With a vector among the arguments the value is a vector, unless it has a weight.
        let is_vector = values.count() < arguments.len();
        Ok(match value.vertex(0) {
            Vertex::Point(vector, _) if is_vector && !value.is_weighted() => Vertex::Vector(vector),
            Vertex::Point(_, weight) if is_vector && weight.is_zero() => {
                Vertex::Vector(Point::zero(self.dimension()))
            }
            vertex => vertex,
        })
    }

    fn vertex_arguments(&self) -> Vec<Vec<S>> {
        runs(&self.knots, self.degree())
    }

    fn triangle(&self, u: &S) -> Result<Triangle<S>> {
        check_parameter(u)?;
        self.blossom_triangle(&vec![u.clone(); self.degree()])
    }
}
