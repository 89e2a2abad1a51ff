//! Evaluation that clears a curve's denominators once for many parameters.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::form::IntegerForm;
use super::rationals;
use super::threads::in_parts;
use crate::budget::{self, charge, charge_bytes, remaining};
use crate::curve::error::{CurveError, Result};
use crate::curve::{Bezier, Blossom, ParamCurve, Point, Spline};
use crate::scalar::{Field, Rational};

/// The integer form of a Bézier curve, kept from its first evaluation. Curves compare equal whatever
/// it holds. Under a budget each use is charged the steps that making it took, which it keeps if they
/// were counted. So the work counted never depends on earlier calls.
#[derive(Clone, Default)]
pub(in crate::curve) struct Cache(OnceLock<Box<(IntegerForm, Option<u64>)>>);

impl Cache {
    /// The point at `u` of `curve`, which owns this cache.
    #[inline]
    pub(in crate::curve) fn eval<S: Field>(
        &self,
        curve: &Bezier<S>,
        u: &S,
    ) -> Option<Result<Point<S>>> {
        if !S::EXACT {
            return None;
        }
        let u = u.as_rational()?;
        let left = match remaining() {
            Some(_) => is_rational(curve).then(remaining)?,
            None => None,
        };
        let point = match (self.0.get().map(Box::as_ref), left) {
            (Some((form, _)), None) => form.eval(u),
            (Some((form, Some(steps))), Some(left)) if *steps <= left => {
                charge(*steps);
                form.eval(u)
            }
            _ => {
                let form = IntegerForm::new(curve)?;
                let steps = left.zip(remaining()).map(|(before, after)| before - after);
                let point = form.eval(u);
                if budget::check().is_ok() {
                    self.0.get_or_init(|| Box::new((form, steps)));
                }
                point
            }
        };
        Some(point.ok_or(CurveError::Pole { index: 0 }))
    }
}

/// Whether every number of the curve is a rational. To find that out may take work the first time in
/// a run, which is no part of making the integer form.
fn is_rational<S: Field>(curve: &Bezier<S>) -> bool {
    let (polygon, (start, end)) = (curve.polygon(), curve.domain());
    let numbers = polygon.points().iter().flatten().chain(polygon.weights().unwrap_or_default());
    numbers.chain([start, end]).all(|number| number.as_rational().is_some())
}

impl PartialEq for Cache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The points of a Bézier curve at all the `parameters`.
pub(in crate::curve) fn eval_bezier<S: Field>(
    curve: &Bezier<S>,
    parameters: &[S],
) -> Option<Result<Vec<Point<S>>>> {
    if !S::EXACT {
        return None;
    }
    let (parameters, form) = (rationals(parameters)?, IntegerForm::new(curve)?);
    Some(eval_all(&parameters, (curve.degree(), curve.dimension()), &|_| Some(&form)))
}

/// The points of a spline at all the `parameters`. If one has no span, this gives `None`, and the
/// plain algorithm reports the error.
pub(in crate::curve) fn eval_spline<S: Field>(
    curve: &Spline<S>,
    parameters: &[S],
) -> Option<Result<Vec<Point<S>>>> {
    if !S::EXACT {
        return None;
    }
    let exact = rationals(parameters)?;
    let spans: Vec<usize> =
        parameters.iter().map(|u| curve.span_of(u).ok()).collect::<Option<_>>()?;
    let mut forms = vec![None; curve.spans().len()];
    for &span in &spans {
        if forms[span].is_none() {
            let (piece, zero, one) = (curve.span(span).ok()?, S::zero(), S::one());
            // In its own parameter, the length of a span would be a factor of both sums of a quotient.
            let piece = match curve.weights() {
                Some(_) => Bezier::unchecked(piece.restricted(&zero, &one), zero, one),
                None => piece.to_bezier(),
            };
            forms[span] = Some(Box::new(IntegerForm::new(&piece)?));
        }
    }
    Some(eval_all(&exact, (curve.degree(), curve.dimension()), &|index| {
        forms[spans[index]].as_deref()
    }))
}

/// Evaluates each parameter on the form that `form` gives for its index.
fn eval_all<'a, S: Field>(
    parameters: &[&Rational],
    (degree, dimension): (usize, usize),
    form: &(dyn Fn(usize) -> Option<&'a IntegerForm> + Sync),
) -> Result<Vec<Point<S>>> {
    let count = parameters.len();
    charge_bytes((count * size_of::<S>()).saturating_mul(dimension.max(3)));
    let pole = |index| CurveError::Pole { index };
    // `S` may not be `Send`, so other threads make points of rationals.
    let on_any_thread = |indices: Range<usize>| {
        let mut points = Vec::with_capacity(indices.len());
        for index in indices {
            points.push(form(index)?.eval::<Rational>(parameters[index])?);
        }
        Some(points)
    };
    let mut points = Vec::with_capacity(count);
    let work = (degree + 1).pow(2) * dimension;
    in_parts(count, work, &on_any_thread, &mut |indices, done| {
        if let Some(exact) = done {
            points.extend(exact.into_iter().map(|point| point.convert(S::from_rational)));
            return Ok(());
        }
        for index in indices {
            let point = form(index).and_then(|form| form.eval(parameters[index]));
            points.push(point.ok_or_else(|| pole(index))?);
        }
        Ok(())
    })?;
    Ok(points)
}
