//! Requests answered by the library's own curve code: exactly on [`Rational`], rounded on floats.

use super::reply::Reply;
use super::request::Request;
use super::{Curve, Interpolation, shape};
use crate::curve::{
    Bezier, Blossom, CurveError, ParamCurve, ParamCurveDeriv, Piecewise, Point, Polygon, Spline,
};
use crate::scalar::{Field, Rational};

type Result<T> = std::result::Result<T, CurveError>;

/// Turns a finite `f64` into a scalar.
pub(super) type Lift<S> = fn(&f64) -> S;

/// The exact value of a finite float.
pub(super) fn exact(value: &f64) -> Rational {
    Rational::from_f64(*value).expect("requests and replies are checked to be finite first")
}

/// The result of a valid request that is not about shape. At a knot, a derivative is from the right.
pub(super) fn answer<S: Field>(request: &Request, lift: Lift<S>) -> Result<Reply<S>> {
    let whole = || spline(&request.curve(), lift);
    Ok(match request {
        Request::Eval { curve, at } => Reply::Point(derivative(curve, *at, 0, lift)?.to_vec()),
        Request::Derivative { curve, at, order } => {
            Reply::Point(derivative(curve, *at, *order, lift)?.to_vec())
        }
        Request::InsertKnot { at, .. } => Reply::Curve(plain(&whole()?.insert_knot(&lift(at), 1)?)),
        Request::RemoveKnot { at, .. } => Reply::Curve(plain(&whole()?.remove_knot(&lift(at))?)),
        Request::Elevate { .. } => Reply::Curve(plain(&whole()?.elevate(1)?)),
        Request::Reduce { curve } => Reply::Curve(plain(&bezier(curve, lift)?.reduce()?.into())),
        Request::Split { at, .. } => {
            let (whole, at) = (whole()?, lift(at));
            let (start, end) = whole.domain();
            let parts = [whole.restrict(start, &at)?, whole.restrict(&at, end)?];
            Reply::Curves(parts.iter().map(plain).collect())
        }
        Request::Segments { .. } => {
            let segments = whole()?.segments().into_iter();
            Reply::Curves(segments.map(|segment| plain(&segment.into())).collect())
        }
        Request::Basis { at, .. } => {
            Reply::Values(whole()?.basis_matrix(&[lift(at)])?.to_rows().concat())
        }
        Request::Interpolate(problem) => Reply::Curve(plain(&interpolant(problem, lift)?)),
        Request::Shape(_) => return Err(CurveError::Degenerate("its result is not rational")),
    })
}

/// Checks that a request from outside has an exact result, as every drawn one has.
pub(super) fn require_answer(request: &Request) -> std::result::Result<(), String> {
    if let Request::Shape(request) = request {
        return shape::require_answer(request);
    }
    answer(request, exact).map_err(|error| error.to_string())?;
    if let Request::Reduce { curve } = request {
        let is_exact = |given: Bezier| Ok(given.reduce()?.elevate(1)? == given);
        if bezier(curve, exact).and_then(is_exact) != Ok(true) {
            return Err("the curve is not exactly one of lower degree".into());
        }
    }
    Ok(())
}

/// The derivative of that `order`, or the point if it is 0. Only the span of `at` is converted.
pub(super) fn derivative<S: Field>(
    curve: &Curve,
    at: f64,
    order: usize,
    lift: Lift<S>,
) -> Result<Point<S>> {
    let of = |curve: &dyn ParamCurveDeriv<S>| match order {
        0 => curve.eval(&lift(&at)),
        _ => curve.derivative(&lift(&at), order),
    };
    if curve.is_bezier() {
        return of(&bezier(curve, lift)?);
    }
    let span = curve.spans_at(at).next();
    of(&spline(&curve.span(span.ok_or(CurveError::EmptyDomain)?), lift)?)
}

pub(super) fn interpolant<S: Field>(problem: &Interpolation, lift: Lift<S>) -> Result<Spline<S>> {
    let (parameters, knots) = (row(&problem.parameters, lift), row(&problem.knots, lift));
    Spline::interpolate(problem.degree, &points(&problem.points, lift), &parameters, &knots)
}

pub(super) fn spline<S: Field>(curve: &Curve, lift: Lift<S>) -> Result<Spline<S>> {
    Spline::from_polygon(curve.degree, polygon(curve, lift)?, row(&curve.knots, lift))
}

pub(super) fn bezier<S: Field>(curve: &Curve, lift: Lift<S>) -> Result<Bezier<S>> {
    let bezier = Bezier::from_polygon(polygon(curve, lift)?)?;
    match curve.domain() {
        (0.0, 1.0) => Ok(bezier),
        (start, end) => bezier.on(lift(&start), lift(&end)),
    }
}

fn polygon<S: Field>(curve: &Curve, lift: Lift<S>) -> Result<Polygon<S>> {
    match &curve.weights {
        Some(weights) => Polygon::weighted(points(&curve.points, lift), row(weights, lift)),
        None => Polygon::new(points(&curve.points, lift)),
    }
}

fn points<S>(points: &[Vec<f64>], lift: Lift<S>) -> Vec<Point<S>> {
    points.iter().map(|point| point.iter().map(lift).collect()).collect()
}

fn row<S>(numbers: &[f64], lift: Lift<S>) -> Vec<S> {
    numbers.iter().map(lift).collect()
}

/// A spline of the library as the plain data of the protocol.
fn plain<S: Field>(spline: &Spline<S>) -> Curve<S> {
    Curve {
        degree: spline.degree(),
        knots: spline.full_knots().to_vec(),
        points: spline.points().iter().map(|point| point.to_vec()).collect(),
        weights: spline.weights().map(<[S]>::to_vec),
    }
}
