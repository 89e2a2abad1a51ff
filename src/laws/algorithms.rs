//! The algorithms that the laws test. A law reaches the library only through [`Algorithms`], so that a test can
//! put a broken one in its place.

use std::cmp::Ordering;

use crate::algebra::Matrix;
use crate::curve::{
    self, Bezier, Blossom, ConicType, Continuity, CubicEnds, CurveError, Formula, Implicit,
    NodalPiece, ParamCurve, ParamCurveDeriv, Piecewise, Point, Polygon, Real, Shape, ShapeError,
    Span, Spline,
};
use crate::scalar::{Algebraic, Field, Rational};

pub(super) use crate::curve::Curve;

pub(super) type Result<T, E = CurveError> = std::result::Result<T, E>;

const WRONG_KIND: CurveError = CurveError::Degenerate("this kind of curve has no such operation");

/// A way to make one curve from another.
pub(super) enum Change<'a, S> {
    Reverse,
    Affine(&'a Matrix<S>, &'a Point<S>),
    Projective(&'a Matrix<S>),
    On(&'a S, &'a S),
    Mobius(&'a S),
    Restrict(&'a S, &'a S),
    Elevate(usize),
    ElevateWith(&'a S, &'a S),
    Reduce,
    Insert { span: usize, knot: &'a S, times: usize },
    Remove(&'a S),
    Segment(usize),
}

/// A way to make a curve from points and their parameters.
pub(super) enum Fit<'a, S> {
    Interpolate,
    Approximate(usize),
    Cubic(&'a CubicEnds<S>),
    Hermite(&'a [Point<S>]),
}

impl<S: Field> Curve<S> {
    pub(super) fn spline(&self) -> Result<&Spline<S>> {
        match self {
            Curve::Spline(spline) => Ok(spline),
            Curve::Bezier(_) => Err(WRONG_KIND),
        }
    }

    fn span(&self, index: usize) -> Result<Span<'_, S>> {
        match self {
            Curve::Bezier(bezier) => Ok(bezier.span()),
            Curve::Spline(spline) => spline.span(index),
        }
    }

    /// Whether `u` is known to lie in `span`. The law then calls the whole curve, so that the
    /// search for the span is tested too; with symbols it must call the span itself.
    fn can_locate(&self, span: &Span<S>, u: &S) -> bool {
        let (start, end) = span.domain();
        matches!(self, Curve::Bezier(_))
            || start.try_cmp(u).is_some_and(Ordering::is_le)
                && u.try_cmp(end).is_some_and(Ordering::is_lt)
    }
}

/// The library's own algorithms.
pub(super) struct Library;

impl<S: Field> Algorithms<S> for Library {}

/// Each method is the library's, unless it is overridden. `span` is the number of a non-empty span.
pub(super) trait Algorithms<S: Field> {
    fn bernstein(&self, degree: usize, index: usize, t: &S) -> Result<S> {
        curve::bernstein(degree, index, t)
    }

    fn nodal(&self, curve: &Curve<S>, span: usize, u: &S) -> Result<Vec<S>> {
        curve.span(span)?.basis(u)
    }

    fn nodal_pieces(&self, degree: usize, index: usize, knots: &[S]) -> Result<Vec<NodalPiece<S>>> {
        curve::nodal_pieces(degree, index, knots)
    }

    fn eval(&self, curve: &Curve<S>, span: usize, u: &S) -> Result<Point<S>> {
        let span = curve.span(span)?;
        if curve.can_locate(&span, u) { curve.eval(u) } else { span.eval(u) }
    }

    fn derivative(&self, curve: &Curve<S>, span: usize, u: &S, order: usize) -> Result<Point<S>> {
        let span = curve.span(span)?;
        if curve.can_locate(&span, u) {
            curve.derivative(u, order)
        } else {
            span.derivative(u, order)
        }
    }

    fn blossom(&self, curve: &Curve<S>, span: usize, arguments: &[S]) -> Result<Point<S>> {
        match curve {
            Curve::Bezier(bezier) => bezier.blossom(arguments),
            Curve::Spline(spline) => spline.span(span)?.blossom(arguments),
        }
    }

    /// The rows of de Casteljau's algorithm; with weights, of the form that projects at every step.
    fn triangle(&self, curve: &Curve<S>, t: &S) -> Result<Vec<Polygon<S>>> {
        let triangle = match curve.polygon().weights() {
            Some(_) => curve.span(0)?.projected_triangle(t),
            None => curve.triangle(t),
        };
        Ok(triangle?.rows().to_vec())
    }

    fn formula(&self, curve: &Curve<S>, span: usize) -> Result<Formula<S>> {
        Ok(curve.span(span)?.to_bezier().formula())
    }

    fn continuity(&self, curve: &Curve<S>, u: &S) -> Result<Continuity> {
        curve.continuity(u)
    }

    fn energy(&self, curve: &Curve<S>) -> Result<S> {
        curve.energy()
    }

    fn conic_type(&self, curve: &Curve<S>) -> Result<ConicType> {
        curve.span(0)?.to_bezier().conic_type()
    }

    fn implicit(&self, curve: &Curve<S>) -> Result<Implicit<S>> {
        curve.span(0)?.to_bezier().implicit()
    }

    /// The same algorithms, for a law that runs on rationals whatever the scalar on trial.
    fn on_rationals(&self) -> &dyn Algorithms<Rational> {
        &Library
    }

    fn intersections(
        &self,
        c: &Curve<Rational>,
        d: &Curve<Rational>,
    ) -> Result<Vec<[Real; 2]>, ShapeError> {
        Shape::new(c).intersections(&Shape::new(d))
    }

    fn bounding_box(&self, curve: &Curve<Rational>) -> Result<[Point<Algebraic>; 2], ShapeError> {
        let corners = Shape::new(curve).bounding_box()?;
        Ok(corners.map(|corner| corner.iter().map(Real::exact).collect()))
    }

    fn linear_precision(&self, vertices: &[S]) -> Result<Curve<S>> {
        Bezier::linear_precision(vertices).map(Curve::from)
    }

    fn change(&self, curve: &Curve<S>, change: Change<S>) -> Result<Curve<S>> {
        match (curve, change) {
            (Curve::Bezier(bezier), change) => change_bezier(bezier, change).map(Curve::from),
            (Curve::Spline(spline), Change::Segment(span)) => {
                Ok(spline.span(span)?.to_bezier().into())
            }
            (Curve::Spline(spline), change) => change_spline(spline, change).map(Curve::from),
        }
    }

    fn fit(&self, points: &[Point<S>], parameters: &[S], fit: Fit<S>) -> Result<Curve<S>> {
        match fit {
            Fit::Interpolate => Bezier::interpolate(points, parameters).map(Curve::from),
            Fit::Approximate(degree) => {
                Bezier::approximate(points, parameters, degree).map(Curve::from)
            }
            Fit::Cubic(ends) => Spline::cubic(points, parameters, ends).map(Curve::from),
            Fit::Hermite(tangents) => {
                Spline::hermite(points, tangents, parameters).map(Curve::from)
            }
        }
    }
}

fn change_bezier<S: Field>(curve: &Bezier<S>, change: Change<S>) -> Result<Bezier<S>> {
    match change {
        Change::Reverse => Ok(curve.reverse()),
        Change::Affine(linear, offset) => curve.affine(linear, offset),
        Change::Projective(map) => curve.projective(map),
        Change::On(start, end) => curve.on(start.clone(), end.clone()),
        Change::Mobius(b) => curve.mobius(b),
        Change::Restrict(a, b) => curve.restrict(a, b),
        Change::Elevate(times) => curve.elevate(times),
        Change::ElevateWith(alpha, beta) => curve.elevate_with(alpha, beta),
        Change::Reduce => curve.reduce(),
        _ => Err(WRONG_KIND),
    }
}

fn change_spline<S: Field>(curve: &Spline<S>, change: Change<S>) -> Result<Spline<S>> {
    match change {
        Change::Reverse => curve.reverse(),
        Change::Affine(linear, offset) => curve.affine(linear, offset),
        Change::Projective(map) => curve.projective(map),
        Change::On(start, end) => curve.on(start.clone(), end.clone()),
        Change::Elevate(times) => curve.elevate(times),
        Change::Insert { span, knot, times } => curve.insert_knot_in(span, knot, times),
        Change::Remove(knot) => curve.remove_knot(knot),
        _ => Err(WRONG_KIND),
    }
}
