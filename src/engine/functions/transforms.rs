//! Operations that make a curve from a curve.

use super::Parameter::{Any, Whole};
use super::{Arguments, Function, Operation};
use crate::algebra::Matrix;
use crate::budget::Limit;
use crate::curve::Input::Parameters;
use crate::curve::{CurveError, ParamCurve, Point};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Curve, Value};
use crate::scalar::{Field, Symbolic, watch};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::On, &[&[Any("c"), Any("a"), Any("b")]], "the same curve, run over [a, b]", |a| either!(a, |c| c.on(a.number(1)?.clone(), a.number(2)?.clone()))).curves(),
    Function::new(Operation::Restrict, &[&[Any("c"), Any("a"), Any("b")]], "the part from a to b: a Bézier curve is on [0, 1] again, a spline keeps its parameter", restrict).curves(),
    Function::new(Operation::Split, &[&[Any("c"), Any("t")]], "the list of the parts before and after t", split).curves(),
    Function::new(Operation::Reverse, &[&[Any("c")]], "the curve in the opposite sense; also a list in the opposite order", reverse).curves(),
    Function::new(Operation::Transform, &[&[Any("c"), Any("M")], &[Any("c"), Any("M"), Any("v")]], "the image under the affine map p ↦ M p + v", affine).curves(),
    Function::new(Operation::Projective, &[&[Any("c"), Any("M")]], "the image under the projective map that multiplies the column (w, w x, w y, …) by M", |a| either!(a, |c| c.projective(&map(a, c.dimension() + 1)?))).curves(),
    Function::new(Operation::Hodograph, &[&[Any("c")]], "the curve of the derivative", |a| either!(a, |c| c.hodograph())).curves(),
    Function::new(Operation::Elevate, &[&[Any("c")], &[Any("c"), Whole("r")]], "the same curve, r degrees higher", |a| either!(a, |c| c.elevate(times(a, 1)?))).curves(),
    Function::new(Operation::ElevateWith, &[&[Any("c"), Any("alpha"), Any("beta")]], "one degree higher, with numerator and denominator times α(1-t) + βt", |a| a.give(a.bezier(0)?.elevate_with(a.number(1)?, a.number(2)?), &[])).curves(),
    Function::new(Operation::Reduce, &[&[Any("c")]], "one degree lower, by least squares on the polygon", |a| a.give(a.bezier(0)?.reduce(), &[])).curves(),
    Function::new(Operation::ReduceFixedEnds, &[&[Any("c")]], "the same, keeping the end vertices", |a| a.give(a.bezier(0)?.reduce_with_fixed_ends(), &[])).curves(),
    Function::new(Operation::InsertKnot, &[&[Any("c"), Any("u")], &[Any("c"), Any("u"), Whole("r")]], "the same spline with r more copies of the knot u", |a| a.give(a.curve(0)?.to_spline().insert_knot(a.number(1)?, times(a, 2)?), &[(Parameters, 1)])).curves(),
    Function::new(Operation::InsertKnotIn, &[&[Any("c"), Whole("i"), Any("u")], &[Any("c"), Whole("i"), Any("u"), Whole("r")]], "the same, with u taken to lie in span i, so that it may be a symbol", insert_in_span).curves(),
    Function::new(Operation::RemoveKnot, &[&[Any("c"), Any("u")]], "the same spline with one copy less of u; an error if that would change the curve", |a| a.give(a.curve(0)?.to_spline().remove_knot(a.number(1)?), &[(Parameters, 1)])).curves(),
    Function::new(Operation::Mobius, &[&[Any("c"), Any("b")]], "the same arc at another pace: weight i is multiplied by b^(n-i)", |a| a.give(a.bezier(0)?.mobius(a.number(1)?), &[])).curves(),
    Function::new(Operation::Normalize, &[&[Any("c")]], "the same arc with both end weights 1", |a| a.give(a.bezier(0)?.normalize(), &[])).curves(),
];

fn times(a: &Arguments, i: usize) -> Evaluated<usize> {
    a.optional(i, 1, |i| a.count(i, Limit::Degree))
}

/// Warns of each parameter at which a Bézier curve is known to be cut outside its domain.
fn warn_of_extrapolation(a: &Arguments) -> Evaluated<()> {
    let Curve::Bezier(curve) = a.curve(0)? else {
        return Ok(());
    };
    // The result is the same on either side of an end, so a proof has no cases here.
    let _pause = watch::paused();
    let (spline, (start, end)) = (a.curve(0)?.to_spline(), curve.domain());
    for i in 1..a.len() {
        if let Err(CurveError::OutsideDomain { .. }) = spline.span_of(a.number(i)?) {
            let message = format!(
                "this is outside the domain [{start}, {end}], so the curve is extrapolated"
            );
            a.warn(a.error_at(i, message).hint(
                "the parts that `split` and `restrict` give are on [0, 1], and `on(c, a, b)` puts one on [a, b]",
            ));
        }
    }
    Ok(())
}

fn restrict(a: &Arguments) -> Evaluated {
    warn_of_extrapolation(a)?;
    if let Curve::Spline(curve) = a.curve(0)? {
        for i in [1, 2] {
            a.outcome(curve.span_of(a.number(i)?), &[(Parameters, i)])?;
        }
        // Ends whose order is not known are taken to be increasing. A proof must also cover the
        // decreasing case.
        let (start, end) = (a.number(1)?, a.number(2)?);
        if start.try_cmp(end).is_none() && watch::is_taken_as_positive(start - end) {
            return a.give(curve.restrict(end, start).and_then(|part| part.reverse()), &[]);
        }
    }
    either!(a, |c| c.restrict(a.number(1)?, a.number(2)?))
}

fn split(a: &Arguments) -> Evaluated {
    warn_of_extrapolation(a)?;
    let u = a.number(1)?;
    let halves = match a.curve(0)? {
        Curve::Bezier(curve) => curve.split(u).map(|(before, after)| Value::list([before, after])),
        Curve::Spline(curve) => {
            let (start, end) = curve.domain();
            if u == start || u == end {
                watch::rule_out();
                return Err(a.error_at(1, "a spline cannot be split at an end of its domain"));
            }
            curve
                .restrict(start, u)
                .and_then(|before| Ok(Value::list([before, curve.restrict(u, end)?])))
        }
    };
    a.outcome(halves, &[(Parameters, 1)])
}

fn reverse(a: &Arguments) -> Evaluated {
    if let Value::List(items) = &a[0] {
        return Ok(Value::list(items.iter().rev().cloned()));
    }
    match a.curve(0)? {
        Curve::Bezier(curve) => Ok(curve.reverse().into()),
        Curve::Spline(curve) => a.give(curve.reverse(), &[]),
    }
}

/// Argument 1, a matrix that multiplies column vectors of length `coordinates`.
fn map(a: &Arguments, coordinates: usize) -> Evaluated<Matrix<Symbolic>> {
    let matrix = a.matrix(1)?;
    match matrix.column_count() {
        found if found == coordinates => Ok(matrix),
        found => Err(a.error_at(
            1,
            format!("this curve needs a matrix of {coordinates} columns, not {found}"),
        )),
    }
}

fn affine(a: &Arguments) -> Evaluated {
    let linear = map(a, a.curve(0)?.as_dyn().dimension())?;
    let rows = linear.row_count();
    let offset = a.optional(2, Point::zero(rows), |i| a.point_in(i, rows))?;
    either!(a, |curve| curve.affine(&linear, &offset))
}

fn insert_in_span(a: &Arguments) -> Evaluated {
    let spline = a.curve(0)?.to_spline();
    let span = a.position(1, spline.spans().len())?;
    a.give(spline.insert_knot_in(span, a.number(2)?, times(a, 3)?), &[(Parameters, 2)])
}
