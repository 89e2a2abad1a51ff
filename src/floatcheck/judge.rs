//! Decides whether a response is right.

use super::bound::{self, Allowance, Bound};
use super::channel::Response;
use super::curve::largest;
use super::distance::{Measure, between};
use super::fault::{Fault, FaultKind};
use super::reference::{self, exact};
use super::report::figure;
use super::request::{Reply, Request};
use super::{Curve, Interpolation, Precision};
use crate::{Bezier, CurveError, Piecewise, Rational};

/// An error this many times its bound is more than a matter of accuracy.
const CLEAR_RATIO: f64 = 1000.0;

/// The most control points that a reply may have for each of the request and each degree.
const MOST_GROWTH: usize = 8;

/// How one case came out.
#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Unsupported,
    /// There was a result of the right form, which may be too far off.
    Measured(Measure),
    Failed(Fault),
}

/// A case with all that came of it.
pub(super) struct Judged {
    pub(super) request: Request,
    pub(super) response: Response,
    pub(super) verdict: Verdict,
}

impl Verdict {
    pub(super) fn fault(&self) -> Option<FaultKind> {
        match self {
            Verdict::Unsupported => None,
            Verdict::Measured(measure) => (measure.ratio() > 1.0).then_some(FaultKind::Inaccurate),
            Verdict::Failed(fault) => Some(fault.kind),
        }
    }

    pub(super) fn is_clear_failure(&self) -> bool {
        match self {
            Verdict::Measured(measure) => measure.ratio() > CLEAR_RATIO,
            _ => self.fault().is_some(),
        }
    }

    pub(super) fn message(&self) -> String {
        match self {
            Verdict::Unsupported => "unsupported".into(),
            Verdict::Failed(fault) => fault.message.clone(),
            Verdict::Measured(Measure {
                error,
                allowance,
                at,
                ..
            }) => {
                let what = at.map_or("the result".into(), |at| format!("at {at:?} the curve"));
                let [ulps, bound] = [*error, allowance.bound].map(|x| figure(x / allowance.ulp));
                format!(
                    "{what} is off by {}, which is {ulps} ULPs; the bound is {bound}",
                    figure(*error)
                )
            }
        }
    }
}

/// Judges the response to a valid request.
pub(super) fn judge(request: &Request, response: &Response, precision: Precision) -> Verdict {
    let measured = match (response, precision) {
        (Response::Unsupported, _) => return Verdict::Unsupported,
        (Response::Fault(fault), _) => Err(fault.clone()),
        (Response::Reply(reply), Precision::F64) => measure(request, reply, precision),
        // The shortest decimal of an `f32` reads as an `f64` that is not quite it.
        (Response::Reply(reply), _) => {
            measure(request, &reply.map(|&x| precision.round(x)), precision)
        }
    };
    measured.map_or_else(Verdict::Failed, Verdict::Measured)
}

/// Requests are valid, so what the curve code refuses came from the subject.
impl From<CurveError> for Fault {
    fn from(error: CurveError) -> Self {
        malformed(format!("the result is not a usable curve: {error}"))
    }
}

fn malformed(message: String) -> Fault {
    Fault::new(FaultKind::Malformed, message)
}

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Fault> {
    if holds {
        Ok(())
    } else {
        Err(malformed(message()))
    }
}

fn require_count(what: &str, found: usize, wanted: usize) -> Result<(), Fault> {
    require(found == wanted, || {
        format!("{what} is {found}, and should be {wanted}")
    })
}

fn measure(request: &Request, reply: &Reply, precision: Precision) -> Result<Measure, Fault> {
    let mut numbers = (reply.curves().iter().flat_map(Curve::numbers)).chain(reply.row());
    if let Some(number) = numbers.find(|number| !number.is_finite()) {
        return Err(Fault::new(
            FaultKind::NotFinite,
            format!("the result holds {number}"),
        ));
    }
    let given = &*request.curve();
    let (degree, row, curves) = (given.degree, reply.row(), reply.curves());
    let new_degree = match request {
        Request::Elevate { .. } => degree + 1,
        Request::Reduce { .. } => degree - 1,
        _ => degree,
    };
    curves
        .iter()
        .try_for_each(|curve| require_shape(curve, given, new_degree))?;
    match *request {
        Request::Eval { at, .. } => {
            require_count("the dimension", row.len(), given.dimension())?;
            let wanted = reference::derivative(given, at, 0, exact)?;
            Ok(Measure::of_point(
                row,
                &wanted,
                Bound::of_curve(given, precision)?.at(at)?,
            ))
        }
        Request::Derivative { at, order, .. } => derivative(given, at, order, row, precision),
        Request::Basis { .. } => {
            require_count("the number of values", row.len(), given.points.len())?;
            let wanted = reference::answer(request, exact)?;
            Ok(Measure::of_point(
                row,
                wanted.row(),
                Allowance::new(degree, 1.0, 1.0, precision),
            ))
        }
        Request::Elevate { .. } => same_curve(given, &curves[0], 1.0, precision),
        Request::Reduce { .. } => same_curve(
            given,
            &curves[0],
            bound::reduction_growth(degree),
            precision,
        ),
        Request::InsertKnot { at, .. } => {
            let is_inserted = curves[0].multiplicity(at) > given.multiplicity(at);
            require(is_inserted, || format!("the knot {at:?} was not inserted"))?;
            same_curve(given, &curves[0], 1.0, precision)
        }
        Request::RemoveKnot { at, .. } => {
            let is_removed = curves[0].multiplicity(at) < given.multiplicity(at);
            require(is_removed, || format!("the knot {at:?} was not removed"))?;
            same_curve(
                given,
                &curves[0],
                bound::removal_growth(given, at),
                precision,
            )
        }
        Request::Split { at, .. } => {
            let (start, end) = given.domain();
            pieces(given, curves, &[(start, at), (at, end)], precision)
        }
        Request::Segments { .. } => {
            require(curves.iter().all(Curve::has_bezier_points), || {
                "a piece is not a Bézier curve".into()
            })?;
            let ends = given
                .spans()
                .map(|span| (given.knots[span], given.knots[span + 1]));
            pieces(given, curves, &Vec::from_iter(ends), precision)
        }
        Request::Interpolate(ref problem) => match reply {
            Reply::Fitted { curve, parameters } => {
                passes_through(problem, curve, parameters, precision)
            }
            _ => interpolant(problem, given, &curves[0], precision),
        },
    }
}

/// Checks that `got` is a curve at all, and could have been made from `given`.
fn require_shape(got: &Curve, given: &Curve, degree: usize) -> Result<(), Fault> {
    require_count("the degree", got.degree, degree)?;
    if let Some(flaw) = got.flaw() {
        return Err(malformed(format!("the result is not a curve: {flaw}")));
    }
    require_count("the dimension", got.dimension(), given.dimension())?;
    let (count, most) = (
        got.points.len(),
        MOST_GROWTH * (degree + 1) * given.points.len(),
    );
    require(count <= most, || {
        format!("the result has {count} control points, far more than it needs")
    })
}

fn require_domain(got: &Curve, given: &Curve) -> Result<(), Fault> {
    let (got, given) = (got.domain(), given.domain());
    require(got == given, || {
        format!("the domain is {got:?}, and should be {given:?}")
    })
}

fn segments(curve: &Curve) -> Result<Vec<Bezier>, CurveError> {
    Ok(reference::spline(curve, exact)?.segments())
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
    let side = |span| {
        let wanted = reference::derivative(&given.span(span), at, order, exact)?;
        let size = largest(wanted.iter().map(Rational::to_f64));
        let allowance = bound::of_derivative(given, span, at, order, size, precision)?;
        Ok(Measure::of_point(got, &wanted, allowance))
    };
    let sides: Result<Vec<_>, CurveError> = given.spans_at(at).map(side).collect();
    let nearer = sides?
        .into_iter()
        .min_by(|a, b| a.ratio().total_cmp(&b.ratio()));
    Ok(nearer.ok_or(CurveError::EmptyDomain)?)
}

fn same_curve(
    given: &Curve,
    got: &Curve,
    growth: f64,
    precision: Precision,
) -> Result<Measure, Fault> {
    require_domain(got, given)?;
    let bound = Bound::of_curve(given, precision)?;
    Ok(between(&segments(got)?, &segments(given)?, |at| {
        Ok(bound.at(at)?.times(growth))
    })?)
}

/// Each piece is run over its interval, wherever its own knots put it.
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
        between(&spline.segments(), &wanted, |at| {
            Ok(bound.at(at)?.times(factor))
        })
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
    let size = largest(wanted.points().iter().flatten().map(Rational::to_f64));
    let bound = Bound::of_interpolant(problem, size, precision)?;
    Ok(between(&segments(got)?, &wanted.segments(), |at| {
        bound.at(at)
    })?)
}

/// With parameters of the subject's own choice there is no one answer, but it must meet the points.
fn passes_through(
    problem: &Interpolation,
    got: &Curve,
    parameters: &[f64],
    precision: Precision,
) -> Result<Measure, Fault> {
    require_count(
        "the number of parameters",
        parameters.len(),
        problem.points.len(),
    )?;
    let (start, end) = got.domain();
    let in_order = parameters.is_sorted() && parameters.iter().all(|at| (start..=end).contains(at));
    require(in_order, || {
        "the parameters are not in rising order within the domain".into()
    })?;
    let allowance = Allowance::new(got.degree, got.size(), 1.0, precision);
    worst_of(problem.points.iter().zip(parameters).map(|(point, &at)| {
        Ok(Measure::of_point(point, &reference::derivative(got, at, 0, exact)?, allowance).at(at))
    }))
}

fn worst_of(parts: impl Iterator<Item = Result<Measure, CurveError>>) -> Result<Measure, Fault> {
    let worst = parts.reduce(|a, b| Ok(a?.and(b?)));
    Ok(worst.ok_or(CurveError::EmptyDomain)??)
}
