//! Evaluation that clears a curve's denominators once for many parameters.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::form::IntegerForm;
use super::rationals;
use super::threads::in_parts;
use crate::budget::{charge_bytes, is_counting};
use crate::curve::error::{CurveError, Result};
use crate::curve::{Bezier, Blossom, ParamCurve, Point, Spline};
use crate::scalar::{Field, Rational};

/// The integer form of a Bézier curve, kept from its first evaluation. Curves compare equal whatever
/// it holds. It is not used under a budget, so that the work counted never depends on earlier calls.
#[derive(Clone, Default)]
pub(in crate::curve) struct Cache(OnceLock<Option<Box<IntegerForm>>>);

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
        let point = if is_counting() {
            IntegerForm::new(curve)?.eval(u)
        } else {
            self.0.get_or_init(|| IntegerForm::new(curve).map(Box::new)).as_ref()?.eval(u)
        };
        Some(point.ok_or(CurveError::Pole { index: 0 }))
    }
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
            forms[span] = Some(Box::new(IntegerForm::new(&curve.span(span).ok()?.to_bezier())?));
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
