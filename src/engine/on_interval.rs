//! Whether a formula is zero throughout an interval.
//!
//! Between the corners of its absolute values a formula is analytic, so it is zero on part of such
//! a cell only if its branch there is the formula 0. What is left is to find the cells that the
//! interval meets.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::assumed;
use crate::scalar::{Branches, Field, Rational, Relations, Symbolic};

/// An end of an interval.
pub(super) struct End<'a> {
    pub value: &'a Symbolic,
    pub order: Box<Order<'a>>,
}

/// How an end compares with a number, if that is known.
type Order<'a> = dyn Fn(&Symbolic) -> Option<Ordering> + 'a;

/// The cells that an interval may meet, and those that it surely does.
type Cells = [RangeInclusive<i64>; 2];

/// Whether `formula` is zero for all values of `variable` between the `ends`, where `None` is
/// infinite. The answer is `None` if that is not decided.
pub(super) fn is_zero_between(
    formula: &Symbolic,
    variable: &str,
    ends: &[Option<End>; 2],
    relations: &Relations,
) -> Result<Option<bool>, String> {
    let Some(branches) = formula.branches(variable) else {
        return Ok(None);
    };
    let zeros = branches.formulas.iter().map(|branch| assumed::is_zero(branch, relations));
    let zeros = zeros.collect::<Result<Vec<_>, _>>()?;
    let count = zeros.len() as i64;
    let cells = match &branches.angle {
        None => Some(cells_on_line(&branches.corners, ends)),
        Some(angle) => cells_on_circle(&branches, angle, variable, ends),
    };
    let [possible, sure] = cells.unwrap_or([0..=count - 1, RangeInclusive::new(1, 0)]);
    let has = |cells: &RangeInclusive<i64>, is_zero: bool| {
        let mut cells = cells.clone().take(zeros.len());
        cells.any(|cell| zeros[cell.rem_euclid(count) as usize] == is_zero)
    };
    Ok(if has(&sure, false) || !has(&possible, true) {
        Some(false)
    } else {
        (!has(&possible, false)).then_some(true)
    })
}

fn cells_on_line(corners: &[Symbolic], [start, end]: &[Option<End>; 2]) -> Cells {
    let last = corners.len() as i64;
    // The least and the greatest number of corners that an end may be past.
    let passed = |end: &End, is_past: fn(Ordering) -> bool| {
        let known: Vec<_> = corners.iter().filter_map(&end.order).map(is_past).collect();
        let past = known.iter().filter(|is_past| **is_past).count() as i64;
        (past, past + last - known.len() as i64)
    };
    let start = start.as_ref().map_or((0, 0), |start| passed(start, Ordering::is_ge));
    let end = end.as_ref().map_or((last, last), |end| passed(end, Ordering::is_gt));
    [start.0..=end.1, start.1.min(end.1)..=end.0.max(start.0)]
}

/// The corners are values of tan(θ/2), so the cells repeat in each turn from θ = −π to π. They are
/// numbered on through the turns.
fn cells_on_circle(
    branches: &Branches,
    angle: &Symbolic,
    variable: &str,
    ends: &[Option<End>; 2],
) -> Option<Cells> {
    let count = branches.formulas.len() as i64;
    let [offset, slope] = <[Symbolic; 2]>::try_from(angle.coefficients(variable)?).ok()?;
    let [Some(start), Some(end)] = ends else {
        return Some([0..=count - 1, 0..=count - 1]);
    };
    let mut angles = [start, end].map(|end| &offset + &slope * end.value);
    if slope.try_cmp(&Symbolic::zero())?.is_lt() {
        angles.reverse();
    }
    // The cell just after an angle, or just before it.
    let cell = |angle: &Symbolic, is_after: bool| {
        let turn = ((angle / Symbolic::pi() + Symbolic::one()) / Symbolic::from(2)).floor()?;
        let first = Rational::from(turn).to_i64()?.checked_mul(count)?;
        let Some(tangent) = angle.sin().ok()?.over(&(angle.cos().ok()? + Symbolic::one())) else {
            return first.checked_sub(i64::from(!is_after));
        };
        branches.corners.iter().try_fold(first, |cell, corner| {
            let order = tangent.try_cmp(corner)?;
            cell.checked_add(i64::from(order.is_gt() || (is_after && order.is_eq())))
        })
    };
    let cells = cell(&angles[0], true)?..=cell(&angles[1], false)?;
    Some([cells.clone(), cells])
}
