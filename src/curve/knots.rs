//! Lists of knots: their order, where a value falls among them, and the usual choices.
//!
//! Knots whose order the scalar does not know are taken to increase as they are listed. That
//! orders other values too: if the knots are 0 and h, then h/2 is between them and 2h is beyond.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::error::{CurveError, Input, Result, check_finite, check_limit, ensure};
use super::{Point, Polygon};
use crate::budget::{Limit, charge, charge_bytes};
use crate::scalar::{Field, Roots};

/// The order of `a` and `b`. If the scalar does not know it, the `steps` may tell: each is a pair of
/// a knot and a later one, so its length is positive, and `a − b` may be a known multiple of it.
pub(super) fn compare<'a, S: Field + 'a>(
    a: &S,
    b: &S,
    steps: impl IntoIterator<Item = (&'a S, &'a S)>,
) -> Option<Ordering> {
    a.try_cmp(b).or_else(|| {
        steps
            .into_iter()
            .filter(|(low, high)| low.try_cmp(high).is_none())
            .find_map(|(low, high)| a.minus(b).over(&high.minus(low))?.try_cmp(&S::zero()))
    })
}

/// The steps from the knot of that `index` to its neighbours, and from the first knot to the last.
fn steps_near<S: Field>(knots: &[S], index: usize) -> impl Iterator<Item = (&S, &S)> {
    let (before, knot, after) = (&knots[..index], &knots[index], &knots[index..]);
    let differs = move |other: &&S| {
        charge(5);
        *other != knot
    };
    before
        .iter()
        .rev()
        .filter(differs)
        .take(1)
        .map(move |low| (low, knot))
        .chain(after.iter().filter(differs).take(1).map(move |high| (knot, high)))
        .chain([(&knots[0], &knots[knots.len() - 1])])
}

/// Checks that no knot is known to be less than one before it.
pub(super) fn check_order<S: Field>(knots: &[S]) -> Result<()> {
    check_finite(Input::Knots, knots)?;
    charge(20 * knots.len() as u64);
    // The knots from `chain` on are known to be in order, so one comparison serves for them all.
    let mut chain = 0;
    for (index, knot) in knots.iter().enumerate().skip(1) {
        match knots[index - 1].try_cmp(knot) {
            Some(Ordering::Equal) => continue,
            Some(Ordering::Less) => {}
            Some(Ordering::Greater) => return Err(CurveError::FallingKnots { index }),
            None => {
                let steps = steps_near(&knots[..index], index - 1);
                let increases = compare(&knots[index - 1], knot, steps).is_none_or(Ordering::is_lt);
                ensure(increases, CurveError::FallingKnots { index })?;
                chain = index;
            }
        }
        charge(20 * chain as u64);
        let is_out_of_order = |earlier: &S| earlier.try_cmp(knot).is_some_and(Ordering::is_ge);
        ensure(!knots[..chain].iter().any(is_out_of_order), CurveError::FallingKnots { index })?;
    }
    Ok(())
}

/// Checks that the knots are strictly increasing.
pub(super) fn check_strict_order<S: Field>(knots: &[S]) -> Result<()> {
    check_order(knots)?;
    match (1..knots.len()).find(|&i| knots[i - 1] == knots[i]) {
        Some(index) => Err(CurveError::Repeated { input: Input::Knots, index }),
        None => Ok(()),
    }
}

/// Checks that no two parameters are equal; they may come in any order.
pub(super) fn check_distinct<S: Field>(parameters: &[S]) -> Result<()> {
    check_finite(Input::Parameters, parameters)?;
    if parameters.windows(2).all(|pair| pair[0].try_cmp(&pair[1]) == Some(Ordering::Less)) {
        return Ok(());
    }
    for (index, u) in parameters.iter().enumerate() {
        charge(5 * index as u64);
        ensure(
            !parameters[..index].contains(u),
            CurveError::Repeated { input: Input::Parameters, index },
        )?;
    }
    Ok(())
}

/// Where a value falls among knots. Each range is one number, unless symbols leave the order open.
pub(super) struct Place {
    /// How many knots may be less than the value.
    pub below: RangeInclusive<usize>,
    /// How many may be less or equal.
    pub reached: RangeInclusive<usize>,
}

/// Finds `u` among ordered knots.
pub(super) fn locate<S: Field>(knots: &[S], u: &S) -> Place {
    let (mut low, mut high) = (0, knots.len());
    // This is bisection until a comparison has no answer. From then on every knot that is left is
    // tried in turn, and `unknown` is the next of them.
    let mut unknown = None;
    loop {
        let probe = unknown.unwrap_or((low + high) / 2);
        if probe >= high {
            return Place { below: low..=high, reached: low..=high };
        }
        charge(20);
        match compare(&knots[probe], u, steps_near(knots, probe)) {
            Some(Ordering::Less) => low = probe + 1,
            Some(Ordering::Greater) => high = probe,
            Some(Ordering::Equal) => {
                let below = knots[..probe].partition_point(|knot| knot != u);
                let reached = probe + knots[probe..].partition_point(|knot| knot == u);
                return Place { below: below..=below, reached: reached..=reached };
            }
            None if unknown.is_none() => {
                unknown = Some(low);
                continue;
            }
            None => {}
        }
        unknown = unknown.map(|_| probe + 1);
    }
}

/// The knots 0, 1, …, `count − 1`.
///
/// # Errors
/// If `count` is past [`Limit::Items`].
pub fn uniform_knots<S: Field>(count: usize) -> Result<Vec<S>> {
    check_limit(Limit::Items, count)?;
    charge_bytes(count * size_of::<S>());
    Ok((0..count as i64).map(S::from_int).collect())
}

/// Knots from 0, each step the distance between consecutive points.
///
/// # Errors
/// If there are no points, they differ in dimension, or the scalar cannot hold a root.
pub fn chord_knots<S: Roots>(points: &[Point<S>]) -> Result<Vec<S>> {
    spaced_by_distance(points, 2)
}

/// Knots from 0, each step the square root of the distance between consecutive points.
///
/// # Errors
/// As for [`chord_knots`].
pub fn centripetal_knots<S: Roots>(points: &[Point<S>]) -> Result<Vec<S>> {
    spaced_by_distance(points, 4)
}

/// Knots from 0, each step that root of the squared distance.
fn spaced_by_distance<S: Roots>(points: &[Point<S>], root: u32) -> Result<Vec<S>> {
    Polygon::new(points.to_vec())?;
    let mut knots = vec![S::zero()];
    for (i, pair) in points.windows(2).enumerate() {
        let chord = &pair[1] - &pair[0];
        knots.push(knots[i].plus(&chord.dot(&chord).root(root)?));
    }
    Ok(knots)
}
