//! The same spline on other knots: insertion, removal, elevation and restriction.

use std::cmp::Ordering;
use std::iter::repeat_n;

use super::{Spline, non_empty_spans};
use crate::budget::{Limit, charge};
use crate::curve::de_boor::{self, barycentric, ratio};
use crate::curve::error::{CurveError, Input, Result, check_finite, check_limit, ensure};
use crate::curve::knots::{compare, locate};
use crate::curve::{ParamCurve, Point, Polygon};
use crate::scalar::Field;

impl<S: Field> Spline<S> {
    /// The same curve with `times` more copies of the knot `u`, by Boehm's algorithm.
    ///
    /// # Errors
    /// As for [`Spline::span_of`], or if the full knots would hold `u` more than degree + 1 times.
    pub fn insert_knot(&self, u: &S, times: usize) -> Result<Self> {
        self.insert_knot_in(self.span_of(u)?, u, times)
    }

    /// As [`Spline::insert_knot`], with `u` taken to lie in the span of that number; it may be a symbol.
    ///
    /// # Errors
    /// If there is no such span, `u` is known to be outside it, or would be repeated too often.
    pub fn insert_knot_in(&self, span: usize, u: &S, times: usize) -> Result<Self> {
        check_finite(Input::Parameters, [u])?;
        let (span, n) = (self.span(span)?, self.degree);
        let (place, end) = (locate(&self.knots, u), span.first + n + 1);
        ensure(
            *place.reached.end() >= end && *place.below.start() <= end,
            CurveError::OutsideDomain { index: 0 },
        )?;
        if times == 0 {
            return Ok(self.clone());
        }
        let copies = place.reached.start() - place.below.start();
        ensure(
            times.saturating_add(copies) <= n + 1,
            CurveError::TooManyInsertions { most: n + 1 },
        )?;
        // The new vertices are the two edges of de Boor's triangle, and the row at which it stops.
        let middle = self.polygon.combine(span.vertex_range(), |mut row| {
            let (mut left, mut right) = (Vec::new(), Vec::new());
            for _ in 0..times {
                left.push(row[0].clone());
                right.push(row[row.len() - 1].clone());
                de_boor::step(&mut row, &span.knots, u);
            }
            left.into_iter().chain(row).chain(right.into_iter().rev()).collect()
        });
        let (before, after) = self.knots.split_at(end);
        let knots = [before, &vec![u.clone(); times], after].concat();
        Spline::from_polygon(n, self.polygon.spliced(span.vertex_range(), &middle), knots)
    }

    /// The same curve with one copy less of the knot `u`. With floats, it may differ by rounding.
    ///
    /// # Errors
    /// If `u` is not a knot strictly inside the domain, or the (homogeneous) curve needs it.
    pub fn remove_knot(&self, u: &S) -> Result<Self> {
        let n = self.degree;
        let right =
            self.spans().skip(1).find(|span| span.domain.0 == u).ok_or(CurveError::NotAKnot)?;
        let first = right.first - 1;
        let mut knots = self.knots.clone();
        knots.remove(right.first + n);
        // Across a knot that stands n + 1 times, the weights of each side have their own scale.
        let matched =
            (self.knots[right.first] == *u).then(|| self.polygon.with_weights_matched(right.first));
        let polygon = matched.as_ref().unwrap_or(&self.polygon);
        let middle = polygon.try_combine(first..first + n + 2, |old| {
            undo_step(&old, &knots[first + 1..], u).ok_or(CurveError::NotRemovable)
        })?;
        Spline::from_polygon(n, polygon.spliced(first..first + n + 2, &middle), knots)
    }

    /// The same curve, `times` degrees higher. Each distinct knot of the domain, its ends too, gains
    /// that many copies.
    ///
    /// # Errors
    /// If the result is past [`Limit::Degree`] or [`Limit::Items`].
    pub fn elevate(&self, times: usize) -> Result<Self> {
        check_limit(Limit::Degree, self.degree.saturating_add(times))?;
        check_limit(Limit::Items, self.polygon.count() + times * self.spans.len())?;
        if times == 0 {
            return Ok(self.clone());
        }
        // The last copy of each knot that starts a span, and the end of the domain, gain copies.
        let starts = self.spans.iter().map(|first| first + self.degree);
        let mut gaining = starts.chain([self.polygon.count()]).peekable();
        let copies = |(i, knot): (usize, &S)| {
            repeat_n(knot.clone(), gaining.next_if_eq(&i).map_or(1, |_| 1 + times))
        };
        let knots: Vec<S> = self.knots.iter().enumerate().flat_map(copies).collect();
        let degree = self.degree + times;
        let polygon = self.polygon_on(degree, &knots, 0, de_boor::raised_blossom);
        Ok(Spline::unchecked(degree, polygon, knots))
    }

    /// The clamped spline that is this one from `a` to `b`, with the same parameter. If `a` is the
    /// greater, it is reversed.
    ///
    /// # Errors
    /// As for [`Spline::span_of`], or if `a` equals `b`.
    pub fn restrict(&self, a: &S, b: &S) -> Result<Self> {
        let (first, last) = (self.span_of(a)?, self.span_of(b).map_err(|error| error.at(1))?);
        ensure(a != b, CurveError::EmptyDomain)?;
        let within = compare(a, b, [self.span_at(first).domain]);
        if first.cmp(&last).then(within.unwrap_or(Ordering::Less)).is_gt() {
            return self.restrict(b, a)?.reverse();
        }
        let n = self.degree;
        let inner = &self.knots[self.spans[first] + n + 1..self.spans[last] + n + 1];
        let inner = inner.iter().filter(|knot| *knot != b);
        let knots: Vec<S> =
            repeat_n(a, n + 1).chain(inner).chain(repeat_n(b, n + 1)).cloned().collect();
        let polygon = self.polygon_on(n, &knots, first, |row, old, new| {
            de_boor::blossom(row, old, new.iter().copied())
        });
        Spline::from_polygon(n, polygon, knots)
    }

    /// The clamped splines before and after `u`. As in [`Spline::restrict`], each keeps the
    /// parameter of this curve.
    ///
    /// # Errors
    /// As for [`Spline::span_of`], or if `u` is an end of the domain, which leaves one part empty.
    pub fn split(&self, u: &S) -> Result<(Self, Self)> {
        // `restrict` would report an error in `u` at index 1, and here it is the only parameter.
        self.span_of(u)?;
        let (start, end) = self.domain();
        Ok((self.restrict(start, u)?, self.restrict(u, end)?))
    }

    /// The polygon for other full `knots`, whose spans are this curve's from number `skipped` on. Each
    /// vertex is the `blossom` of the first span that it controls. The arguments furthest from that
    /// span go first, as in the Oslo algorithm, so that floats never extrapolate from a short one.
    fn polygon_on(
        &self,
        degree: usize,
        knots: &[S],
        skipped: usize,
        blossom: impl Fn(Vec<Point<S>>, &[S], &[&S]) -> Point<S>,
    ) -> Polygon<S> {
        let spans = non_empty_spans(degree, knots);
        self.polygon.combine(0..self.polygon.count(), |points| {
            let vertex = |j: usize| {
                let index = spans.partition_point(|first| first + degree < j).min(spans.len() - 1);
                let span = self.span_at(skipped + index);
                let (before, after) = knots[j + 1..j + 1 + degree]
                    .split_at((spans[index] + degree).saturating_sub(j).min(degree));
                charge(20 * degree as u64);
                let arguments: Vec<&S> = before.iter().chain(after.iter().rev()).collect();
                blossom(points[span.vertex_range()].to_vec(), &span.knots, &arguments)
            };
            (0..knots.len() - degree - 1).map(vertex).collect()
        })
    }
}

/// The n + 1 points, on these `knots`, that the insertion of `u` turns into the n + 2 `old` ones.
fn undo_step<S: Field>(old: &[Point<S>], knots: &[S], u: &S) -> Option<Vec<Point<S>>> {
    let n = old.len() - 2;
    let ratios: Vec<_> = (0..n).map(|i| barycentric(&knots[i], &knots[i + n], u)).collect();
    // Each old point is a barycentric combination of two new ones. Solving for the one with the
    // larger coefficient is stable in floats, so both ends work inwards. The knot is removable if
    // they agree where they meet.
    let meeting = ratios.iter().take_while(|(s, t)| s.try_cmp(t) == Some(Ordering::Less)).count();
    let mut new = old.to_vec();
    for (i, (s, t)) in ratios.iter().enumerate().take(meeting) {
        new[i + 1] = (&old[i + 1] - &new[i] * s).over(t)?;
    }
    for (i, (s, t)) in ratios.iter().enumerate().skip(meeting).rev() {
        new[i + 1] = (&old[i + 1] - &new[i + 2] * t).over(s)?;
    }
    let gap = new.remove(meeting + 1) - &new[meeting];
    // With floats the two sides differ by rounding. A gap is taken for that if 1/(32(n + 1)) of it
    // is too small to change one of the coordinates, which is a few units in the last place a step.
    let is_rounding = |(k, gap): (usize, &S)| {
        let part = ratio(gap, &S::from_int(32 * (n as i64 + 1)));
        old.iter().any(|point| point[k].plus(&part) == point[k])
    };
    (gap.is_zero() || !S::EXACT && gap.iter().enumerate().all(is_rounding)).then_some(new)
}
