//! Decides whether a response is right.

use super::bound::{self, Allowance, Bound};
use super::channel::Response;
use super::curve::largest;
use super::distance::between;
use super::fault::{Fault, FaultKind, malformed, require, require_count};
use super::measure::Measure;
use super::reference::{self, exact};
use super::reply::Reply;
use super::request::Request;
use super::verdict::Verdict;
use super::{Coverage, Curve, Interpolation, Precision, shape};
use crate::curve::{Bezier, CurveError, Piecewise};
use crate::scalar::Rational;

/// A returned curve may have this many times `degree + 1` control points for each of the given curve.
/// More would only make the exact comparison slow.
const MAX_GROWTH: usize = 8;

/// Judges the response to a valid request.
pub(super) fn judge(request: &Request, response: &Response, coverage: &Coverage) -> Verdict {
    let precision = coverage.precision;
    let reply = match (response, precision) {
        (Response::Unsupported, _) => return Verdict::Unsupported,
        (Response::Fault(fault), _) => return Verdict::Failed(fault.clone()),
        (Response::Reply(reply), Precision::F64) => reply,
        // The shortest decimal of an `f32` is read as an `f64` that differs slightly from it.
        (Response::Reply(reply), _) => &reply.map(|&x| precision.round(x)),
    };
    let measured = measure(request, reply, coverage).and_then(|measure| {
        if coverage.exact_ends && measure.ratio() <= 1.0 {
            require_exact_ends(request, reply)?;
        }
        Ok(measure)
    });
    measured.map_or_else(Verdict::Failed, Verdict::Measured)
}

/// Checks that the ends of a clamped polynomial curve came back unchanged in a well-formed `reply`.
fn require_exact_ends(request: &Request, reply: &Reply) -> Result<(), Fault> {
    let given = request.curve();
    if given.weights.is_some() || !given.is_clamped() || request.operation().makes_new_curve() {
        return Ok(());
    }
    let (start, end) = given.domain();
    let got = match (request, reply) {
        (Request::Eval { at, .. }, Reply::Point(point)) => {
            [start, end].map(|end| (*at == end).then_some(point))
        }
        (Request::Interpolate(_), _) => return Ok(()),
        (_, Reply::Points(points)) => [points.first(), points.last()],
        _ => {
            let clamped = |curve: &&Curve| curve.is_clamped();
            let (first, last) = (reply.curves().first(), reply.curves().last());
            [
                first.filter(clamped).and_then(|curve| curve.points.first()),
                last.filter(clamped).and_then(|curve| curve.points.last()),
            ]
        }
    };
    for (got, wanted) in got.into_iter().zip([given.points.first(), given.points.last()]) {
        if let (Some(got), Some(wanted)) = (got, wanted)
            && got != wanted
        {
            let message = format!("the end point {wanted:?} came back as {got:?}");
            return Err(Fault { ulps: 1.0, ..Fault::new(FaultKind::MovedEnd, message) });
        }
    }
    Ok(())
}

fn measure(request: &Request, reply: &Reply, coverage: &Coverage) -> Result<Measure, Fault> {
    let precision = coverage.precision;
    if let Some(number) = reply.numbers().find(|number| !number.is_finite()) {
        return Err(Fault::new(FaultKind::NotFinite, format!("the result holds {number}")));
    }
    if let Request::Shape(request) = request {
        return shape::measure(request, reply, coverage);
    }
    let given = &*request.curve();
    let (degree, row, curves) = (given.degree, reply.row(), reply.curves());
    let new_degree = match request {
        Request::Elevate { .. } => degree + 1,
        Request::Reduce { .. } => degree - 1,
        _ => degree,
    };
    curves.iter().try_for_each(|curve| require_form(curve, given, new_degree))?;
    match *request {
        Request::Eval { at, .. } => point(given, at, row, precision),
        Request::Derivative { at, order, .. } => derivative(given, at, order, row, precision),
        Request::Basis { .. } => {
            require_count("the number of values", row.len(), given.points.len())?;
            let wanted = reference::answer(request, exact)?;
            Ok(Measure::of_point(row, wanted.row(), Allowance::new(degree, 1.0, 1.0, precision)))
        }
        Request::Elevate { .. } => same_curve(given, &curves[0], 1.0, precision),
        Request::Reduce { .. } => {
            same_curve(given, &curves[0], bound::reduction_growth(degree), precision)
        }
        Request::InsertKnot { at, .. } => {
            let is_inserted = curves[0].multiplicity(at) > given.multiplicity(at);
            require(is_inserted, || format!("the knot {at:?} was not inserted"))?;
            same_curve(given, &curves[0], 1.0, precision)
        }
        Request::RemoveKnot { at, .. } => {
            let is_removed = curves[0].multiplicity(at) < given.multiplicity(at);
            require(is_removed, || format!("the knot {at:?} was not removed"))?;
            same_curve(given, &curves[0], bound::removal_growth(given, at), precision)
        }
        Request::Split { at, .. } => {
            let (start, end) = given.domain();
            pieces(given, curves, &[(start, at), (at, end)], precision)
        }
        Request::Segments { .. } => {
            require(curves.iter().all(Curve::has_bezier_points), || {
                "a piece is not a Bézier curve".into()
            })?;
            let ends = given.spans().map(|span| (given.knots[span], given.knots[span + 1]));
            pieces(given, curves, &Vec::from_iter(ends), precision)
        }
        Request::Interpolate(ref problem) => match reply {
            Reply::Fitted { curve, parameters } => {
                passes_through(problem, curve, parameters, precision)
            }
            _ => interpolant(problem, given, &curves[0], precision),
        },
        Request::Shape(_) => unreachable!("a question about shape is judged above"),
    }
}

/// Checks that `got` is a curve at all, and could have been made from `given`.
fn require_form(got: &Curve, given: &Curve, degree: usize) -> Result<(), Fault> {
    require_count("the degree", got.degree, degree)?;
    if let Some(flaw) = got.flaw() {
        return Err(malformed(format!("the result is not a curve: {flaw}")));
    }
    require_count("the dimension", got.dimension(), given.dimension())?;
    let (count, most) = (got.points.len(), MAX_GROWTH * (degree + 1) * given.points.len());
    require(count <= most, || {
        format!("the result has {count} control points, far more than it needs")
    })
}

fn require_domain(got: &Curve, given: &Curve) -> Result<(), Fault> {
    let (got, given) = (got.domain(), given.domain());
    require(got == given, || format!("the domain is {got:?}, and should be {given:?}"))
}

fn segments(curve: &Curve) -> Result<Vec<Bezier>, CurveError> {
    Ok(reference::spline(curve, exact)?.segments())
}

/// The error of a point. Where the curve breaks, the limit from either side is right.
fn point(given: &Curve, at: f64, got: &[f64], precision: Precision) -> Result<Measure, Fault> {
    require_count("the dimension", got.len(), given.dimension())?;
    let bound = Bound::of_curve(given, precision)?;
    if given.multiplicity(at) <= given.degree || !given.has_break() {
        let wanted = reference::derivative(given, at, 0, exact)?;
        return Ok(Measure::of_point(got, &wanted, bound.at(at)?));
    }
    nearer_side(given, at, |span| {
        let wanted = reference::derivative(&given.span(span), at, 0, exact)?;
        Ok(Measure::of_point(got, &wanted, bound.at(at)?))
    })
}

/// The smaller of the errors on the spans that contain `at`.
fn nearer_side(
    given: &Curve,
    at: f64,
    error_on: impl Fn(usize) -> Result<Measure, CurveError>,
) -> Result<Measure, Fault> {
    let sides: Result<Vec<_>, CurveError> = given.spans_at(at).map(error_on).collect();
    let nearer = sides?.into_iter().min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    Ok(nearer.ok_or(CurveError::EmptyDomain)?)
}

/// The error against the nearer of the one-sided derivatives.
fn derivative(
    given: &Curve,
    at: f64,
    order: usize,
    got: &[f64],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_count("the dimension", got.len(), given.dimension())?;
    nearer_side(given, at, |span| {
        let wanted = reference::derivative(&given.span(span), at, order, exact)?;
        let magnitude = largest(wanted.iter().map(Rational::to_f64));
        let allowance = bound::of_derivative(given, span, at, order, magnitude, precision)?;
        Ok(Measure::of_point(got, &wanted, allowance))
    })
}

/// The error of a curve that should equal `given`, by a method that amplifies errors by `growth`.
fn same_curve(
    given: &Curve,
    got: &Curve,
    growth: f64,
    precision: Precision,
) -> Result<Measure, Fault> {
    require_domain(got, given)?;
    let bound = Bound::of_curve(given, precision)?;
    Ok(between(&segments(got)?, &segments(given)?, |at| Ok(bound.at(at)?.times(growth)))?)
}

/// The error of pieces that should be `given` on those `intervals`. A piece that came back on another
/// interval is first moved onto its own.
fn pieces(
    given: &Curve,
    got: &[Curve],
    intervals: &[(f64, f64)],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_count("the number of pieces", got.len(), intervals.len())?;
    let (wanted, bound) = (segments(given)?, Bound::of_curve(given, precision)?);
    worst_of(got.iter().zip(intervals).map(|(piece, &(start, end))| {
        let (mut spline, mut factor) = (reference::spline(piece, exact)?, 1.0);
        if piece.domain() != (start, end) {
            spline = spline.on(exact(&start), exact(&end))?;
            factor = bound::moved_knots(given, piece, end - start);
        }
        between(&spline.segments(), &wanted, |at| Ok(bound.at(at)?.times(factor)))
    }))
}

fn interpolant(
    problem: &Interpolation,
    given: &Curve,
    got: &Curve,
    precision: Precision,
) -> Result<Measure, Fault> {
    require_domain(got, given)?;
    let wanted = reference::interpolant(problem, exact)?;
    let magnitude = largest(wanted.points().iter().flatten().map(Rational::to_f64));
    let bound = Bound::of_interpolant(problem, magnitude, precision)?;
    Ok(between(&segments(got)?, &wanted.segments(), |at| bound.at(at))?)
}

/// With parameters of the subject's own choice there is no one answer, but it must meet the points.
fn passes_through(
    problem: &Interpolation,
    got: &Curve,
    parameters: &[f64],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_count("the number of parameters", parameters.len(), problem.points.len())?;
    let (start, end) = got.domain();
    let in_order = parameters.is_sorted() && parameters.iter().all(|at| (start..=end).contains(at));
    require(in_order, || "the parameters are not in ascending order within the domain".into())?;
    let allowance = Allowance::new(got.degree, got.magnitude(), 1.0, precision);
    worst_of(problem.points.iter().zip(parameters).map(|(point, &at)| {
        Ok(Measure::of_point(point, &reference::derivative(got, at, 0, exact)?, allowance).at(at))
    }))
}

fn worst_of(parts: impl Iterator<Item = Result<Measure, CurveError>>) -> Result<Measure, Fault> {
    let worst = parts.reduce(|a, b| Ok(a?.and(b?)));
    Ok(worst.ok_or(CurveError::EmptyDomain)??)
}
