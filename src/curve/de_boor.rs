//! The blossom of one polynomial piece, from which the other algorithms come.
//!
//! A piece of degree n is a row of n + 1 points and 2n knots, point i being the blossom at the n
//! knots from knot i on. The two middle knots differ, so no step divides by zero.

use std::cmp::Ordering;

use super::fast::IntegerRow;
use super::point::Point;
use crate::budget::charge;
use crate::scalar::{Field, Rational};

/// An argument of a blossom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument<S = Rational> {
    /// A value of the parameter.
    Point(S),
    /// A difference of two values of the parameter; `Vector(1)` gives derivatives.
    Vector(S),
}

impl<S> Argument<S> {
    /// The value of the parameter, unless this is a vector.
    pub(super) fn value(&self) -> Option<&S> {
        match self {
            Argument::Point(u) => Some(u),
            Argument::Vector(_) => None,
        }
    }
}

/// `part / whole`, where `whole` is a difference of knots. As is the custom, it is 0 if they coincide.
pub(super) fn ratio<S: Field>(part: &S, whole: &S) -> S {
    part.over(whole).unwrap_or_else(S::zero)
}

/// The barycentric coordinates of `u` in the interval from `low` to `high`.
pub(super) fn barycentric<S: Field>(low: &S, high: &S, u: &S) -> (S, S) {
    let length = high.minus(low);
    (ratio(&high.minus(u), &length), ratio(&u.minus(low), &length))
}

/// Makes `a` the combination of `a` and `b` with these barycentric coordinates.
#[inline]
pub(super) fn blend<S: Field>(a: &mut Point<S>, b: &Point<S>, (s, t): &(S, S)) {
    if s.is_zero() {
        a.clone_from(b);
    } else if !t.is_zero() {
        for (a, b) in a.coordinates_mut().iter_mut().zip(b) {
            *a = a.times(s).plus(&b.times(t));
        }
    }
}

/// The lower and the upper knots that `row` still depends on. Each step drops the outermost two of
/// the piece's `knots`. This also counts the work of the step that follows.
fn remaining<'a, S>(row: &[Point<S>], knots: &'a [S]) -> (&'a [S], &'a [S]) {
    let (middle, degree) = (knots.len() / 2, row.len() - 1);
    charge((row.len() * (row[0].len() + 1) * 20) as u64);
    knots[middle - degree..middle + degree].split_at(degree)
}

/// Fixes one argument of the blossom at `u`, which shortens `row` by one.
pub(super) fn step<S: Field>(row: &mut Vec<Point<S>>, knots: &[S], u: &S) {
    let (low, high) = remaining(row, knots);
    let mut coordinates = (S::one(), S::zero());
    for i in 0..low.len() {
        if i == 0 || low[i] != low[i - 1] || high[i] != high[i - 1] {
            coordinates = barycentric(&low[i], &high[i], u);
        }
        let (done, rest) = row.split_at_mut(i + 1);
        blend(&mut done[i], &rest[0], &coordinates);
    }
    row.pop();
}

/// Fixes one argument of the blossom at a vector of that `length`.
pub(super) fn vector_step<S: Field>(row: &mut Vec<Point<S>>, knots: &[S], length: &S) {
    let (low, high) = remaining(row, knots);
    for i in 0..low.len() {
        let interval = high[i].minus(&low[i]);
        row[i] = (&row[i + 1] - &row[i]).map(|x| ratio(&x.times(length), &interval));
    }
    row.pop();
}

/// Makes `row` that of the derivative; its degree must not be 0.
pub(super) fn differentiate<S: Field>(row: &mut Vec<Point<S>>, knots: &[S]) {
    let degree = S::from_int(row.len() as i64 - 1);
    vector_step(row, knots, &degree);
}

/// The blossom, with its free arguments taken in order from `arguments`.
pub(super) fn blossom<'a, S: Field + 'a>(
    mut row: Vec<Point<S>>,
    knots: &'a [S],
    arguments: impl Iterator<Item = &'a S> + Clone,
) -> Point<S> {
    if let Some(mut integers) = IntegerRow::new(&row, knots, arguments.clone()) {
        while integers.step() {}
        return integers.point(0);
    }
    for u in arguments.take(row.len() - 1) {
        step(&mut row, knots, u);
    }
    row.swap_remove(0)
}

/// The point at `u`.
pub(super) fn eval<S: Field>(row: Vec<Point<S>>, knots: &[S], u: &S) -> Point<S> {
    blossom(row, knots, std::iter::repeat(u))
}

/// The blossom of the piece raised to the degree of the `arguments`: the mean of its own blossom over
/// every choice of n of them.
pub(super) fn raised_blossom<S: Field>(
    row: Vec<Point<S>>,
    knots: &[S],
    arguments: &[&S],
) -> Point<S> {
    let degree = row.len() - 1;
    // Item k is the mean of the rows that have taken k of the arguments seen so far.
    let mut means = vec![row];
    for (seen, u) in (1..).zip(arguments) {
        let least = (degree + seen).saturating_sub(arguments.len()).max(1);
        for k in (least..=seen.min(degree)).rev() {
            let mut taking = means[k - 1].clone();
            step(&mut taking, knots, u);
            let Some(leaving) = means.get_mut(k) else {
                means.push(taking);
                continue;
            };
            let fraction = |part: usize| S::from_rational(Rational::new(part as i64, seen as i64));
            let ratios = (fraction(seen - k), fraction(k));
            for (mean, point) in leaving.iter_mut().zip(&taking) {
                blend(mean, point, &ratios);
            }
        }
    }
    means.swap_remove(degree).swap_remove(0)
}

/// One side of the triangle at `u`, which is the polygon of the part on that side of `u`. `pick`
/// takes the length of a row, and gives the index of its first or its last point.
fn edge<S: Field>(
    mut row: Vec<Point<S>>,
    knots: &[S],
    u: &S,
    pick: fn(usize) -> usize,
) -> Vec<Point<S>> {
    let mut edge = vec![row[pick(row.len())].clone()];
    let mut integers = IntegerRow::new(&row, knots, std::iter::repeat(u));
    for length in (1..row.len()).rev() {
        edge.push(match &mut integers {
            Some(integers) => {
                integers.step();
                integers.point(pick(length))
            }
            None => {
                step(&mut row, knots, u);
                row[pick(length)].clone()
            }
        });
    }
    edge
}

/// The Bézier polygon of the piece between `a` and `b`.
pub(super) fn restrict<S: Field>(
    mut row: Vec<Point<S>>,
    knots: &[S],
    a: &S,
    b: &S,
) -> Vec<Point<S>> {
    let degree = row.len() - 1;
    if degree == 0 {
        return row;
    }
    if a.try_cmp(b) == Some(Ordering::Greater) {
        let mut forwards = restrict(row, knots, b, a);
        forwards.reverse();
        return forwards;
    }
    let (before, after) = knots.split_at(degree);
    // Cutting at `a` and then at `b` takes quadratic time, but divides by the distance from `a` to the end.
    // Where that distance may be 0, or floats would extrapolate, each vertex is its own blossom.
    let by_cuts = *a == before[degree - 1]
        || a.try_cmp(&after[0]).is_some_and(Ordering::is_lt)
            && (S::EXACT || b.try_cmp(&after[0]).is_some_and(Ordering::is_le));
    if !by_cuts {
        let mut polygon = vec![eval(row.clone(), knots, b)];
        while row.len() > 1 {
            step(&mut row, knots, a);
            polygon.push(eval(row.clone(), knots, b));
        }
        polygon.reverse();
        return polygon;
    }
    if before.iter().any(|knot| knot != a) {
        row = edge(row, knots, a, |length| length - 1);
        row.reverse();
    }
    if after.iter().any(|knot| knot != b) {
        row = edge(row, &[&vec![a.clone(); degree], after].concat(), b, |_| 0);
    }
    row
}
