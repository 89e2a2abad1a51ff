//! Fraction-free paths. Where every input is a rational, they clear the denominators once, work in
//! integers and reduce once. Each gives `None` otherwise, and the plain algorithm runs.
//!
//! Each first tests the constant `S::EXACT`, so that the rest of it is not even compiled for floats.

mod batch;
mod form;
mod halves;
mod horner;
mod newton;
mod row;
mod term;
mod threads;
mod weighted;

pub(super) use batch::{Cache, eval_bezier, eval_spline};
pub(super) use newton::interpolate;
pub(super) use row::IntegerRow;

use num_bigint::BigInt;

use super::Point;
use crate::scalar::{Field, Rational};

/// The values as rationals, if they all are.
fn rationals<'a, S: Field + 'a>(
    values: impl IntoIterator<Item = &'a S>,
) -> Option<Vec<&'a Rational>> {
    values.into_iter().map(S::as_rational).collect()
}

/// The coordinates of `points`, one point after another, over a common denominator.
fn cleared<S: Field>(points: &[Point<S>]) -> Option<(Vec<BigInt>, BigInt)> {
    Some(Rational::cleared(rationals(points.iter().flatten())?.into_iter()))
}

/// The point with these numerators, in lowest terms.
fn point<S: Field>(numerators: &[BigInt], denominator: &BigInt) -> Point<S> {
    let coordinate = |n: &BigInt| S::from_rational(Rational::fraction(n.clone(), denominator));
    numerators.iter().map(coordinate).collect()
}
