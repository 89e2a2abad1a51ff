//! One Bézier piece of a curve, in floats with error bounds and, when those do not decide, exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use super::interval::Interval;
use super::local::{Exact, Lazy, Local};
use super::quantity::Quantity;
use super::real::Real;
use super::rounded::{Floats, Rounded};
use crate::budget::Memo;
use crate::curve::{Bezier, ParamCurve, Point, Vertex};
use crate::scalar::{Algebraic, Field, IsolatedRoot, Ordered, Rational};

/// A piece, with a local parameter on [0, 1]. Its rows are the denominator W, and then the numerators.
pub(super) struct Piece {
    curve: Bezier<Algebraic>,
    /// The rows in floats, if those prove that W is positive all along.
    rounded: Option<Vec<Rounded>>,
    /// The rows without a common factor, so that every root of W is a true pole. If there is no
    /// pole, W is positive.
    exact: Memo<Vec<Exact>>,
    has_poles: Memo<bool>,
    /// A box that holds the piece.
    pub(super) hull: Vec<Interval>,
}

/// Where a quantity is 0 on a piece, and its sign elsewhere.
pub(super) struct SignChart {
    /// The distinct roots in (0, 1), in ascending order.
    pub(super) roots: Vec<Local>,
    /// The sign before the first root, and then after each.
    pub(super) signs: Vec<Ordering>,
    /// Whether the quantity is 0 at the start, and at the end.
    pub(super) vanishes_at: [bool; 2],
}

impl SignChart {
    /// Each inner root, with the signs before and after it.
    pub(super) fn crossings(&self) -> impl Iterator<Item = (&Local, [Ordering; 2])> {
        self.roots.iter().zip(self.signs.windows(2).map(|pair| [pair[0], pair[1]]))
    }

    /// The sign just after the start, and just before the end.
    pub(super) fn outer_signs(&self) -> [Ordering; 2] {
        [self.signs[0], self.signs[self.roots.len()]]
    }

    /// All the roots in [0, 1].
    pub(super) fn zeros(self) -> impl Iterator<Item = Local> {
        let [start, end] = self.vanishes_at;
        let start = start.then_some(Local::Start).into_iter();
        start.chain(self.roots).chain(end.then_some(Local::End))
    }

    /// The chart of an exact polynomial, or `None` if it is 0.
    fn of(polynomial: &Exact) -> Option<Self> {
        polynomial.leading()?;
        let all = IsolatedRoot::in_unit(polynomial);
        let (zero, one) = (Rational::zero(), Rational::one());
        let is_root = |end: &Rational| all.iter().any(|root| root.as_point() == Some(end));
        let vanishes_at = [is_root(&zero), is_root(&one)];
        let inner = &all[usize::from(vanishes_at[0])..all.len() - usize::from(vanishes_at[1])];
        let starts = std::iter::once(&zero).chain(inner.iter().map(IsolatedRoot::high));
        let ends = inner.iter().map(IsolatedRoot::low).chain([&one]);
        let sign_between = |(start, end): (&Rational, &Rational)| {
            let middle = (start + end) * Rational::new(1, 2);
            polynomial.eval(&middle.into()).sign()
        };
        Some(SignChart {
            signs: starts.zip(ends).map(sign_between).collect(),
            roots: inner.iter().cloned().map(Local::from).collect(),
            vanishes_at,
        })
    }
}

impl Piece {
    pub(super) fn new(curve: Bezier<Algebraic>) -> Arc<Self> {
        let rounded = rounded_rows(&curve);
        let hull = |axis: usize| match &rounded {
            Some(rows) => coordinate_hull(&rows[0], &rows[axis + 1]),
            None => Interval::WHOLE,
        };
        Arc::new(Piece {
            hull: (0..curve.dimension()).map(hull).collect(),
            curve,
            rounded,
            exact: Memo::new(),
            has_poles: Memo::new(),
        })
    }

    pub(super) fn rounded_rows(&self) -> Option<&[Rounded]> {
        self.rounded.as_deref()
    }

    /// The exact Bernstein coefficients of which [`Piece::rounded_rows`] has the floats, up to a sign.
    pub(super) fn control_rows(&self) -> Vec<Vec<Algebraic>> {
        let polygon = self.curve.polygon();
        let columns = |points: &[Point<Algebraic>]| {
            let column = |k: usize| points.iter().map(|point| point[k].clone()).collect();
            Vec::from_iter((0..points[0].dimension()).map(column))
        };
        if polygon.is_polynomial() {
            return [vec![Algebraic::one()]].into_iter().chain(columns(polygon.points())).collect();
        }
        columns(&polygon.lifted(0..polygon.count()))
    }

    pub(super) fn exact_rows(&self) -> Arc<Vec<Exact>> {
        self.exact.get(|| {
            let polygon = self.curve.polygon().clone();
            let formula = Bezier::unchecked(polygon, Algebraic::zero(), Algebraic::one()).formula();
            let formula = formula.reduced();
            let mut rows = formula.numerators;
            rows.insert(0, formula.denominator);
            // Whole coefficients keep the later arithmetic free of gcds.
            let coefficients = rows.iter().flat_map(Exact::coefficients);
            let (_, common) = Rational::cleared(coefficients.filter_map(Algebraic::as_rational));
            let is_negative = rows[0].coefficient(0).sign().is_lt();
            let factor = Rational::from(if is_negative { -common } else { common }).into();
            rows.iter().map(|row| row.scaled(&factor)).collect()
        })
    }

    pub(super) fn has_poles(&self) -> bool {
        let has_roots = || !IsolatedRoot::in_unit(&self.exact_rows()[0]).is_empty();
        self.rounded.is_none() && *self.has_poles.get(has_roots)
    }

    pub(super) fn is_pole(&self, at: &Local) -> bool {
        self.has_poles() && at.root().sign_of(&self.exact_rows()[0]).is_eq()
    }

    /// The value of a coordinate, if the control points show that it is constant.
    pub(super) fn constant_coordinate(&self, axis: usize) -> Option<&Algebraic> {
        let (first, rest) = self.curve.points().split_first()?;
        let has_vectors = self.curve.weights().is_some_and(|all| all.iter().any(Field::is_zero));
        (!has_vectors && rest.iter().all(|point| point[axis] == first[axis])).then(|| &first[axis])
    }

    /// The first point if `end` is 0 and the last if it is 1, or `None` at a pole.
    pub(super) fn end_point(&self, end: usize) -> Option<Point<Algebraic>> {
        let polygon = self.curve.polygon();
        match polygon.vertex(end * (polygon.count() - 1)) {
            Vertex::Point(point, weight) if !weight.is_zero() => Some(point),
            _ => {
                let at = Algebraic::from(end as i64);
                let lifted = Point::new(self.exact_rows().iter().map(|row| row.eval(&at)));
                lifted.rest().over(&lifted[0])
            }
        }
    }

    /// The signs of a quantity, or `None` if it is 0 all along.
    pub(super) fn chart(self: &Arc<Self>, quantity: &Quantity) -> Option<SignChart> {
        let rounded = self.rounded_rows().and_then(|rows| quantity.of(rows).roots());
        let Some((signs, roughs)) = rounded else {
            return SignChart::of(&self.polynomial(quantity));
        };
        let mut roots = Vec::new();
        if !roughs.is_empty() {
            // Floats have proved that there is no root at an end, so the two lists match one to one.
            let (piece, quantity) = (self.clone(), quantity.clone());
            let exact =
                Arc::new(Lazy::new(move || IsolatedRoot::in_unit(&piece.polynomial(&quantity))));
            roots.extend(roughs.into_iter().enumerate().map(|(index, rough)| {
                let exact = exact.clone();
                Local::inner(rough, None, move || exact.get()[index].clone())
            }));
        }
        Some(SignChart { roots, signs, vanishes_at: [false; 2] })
    }

    fn polynomial(&self, quantity: &Quantity) -> Exact {
        let rows = self.exact_rows();
        match quantity {
            // The derivative of the distance has W³ as its denominator, which may change sign at a
            // pole.
            Quantity::Receding(_) if self.has_poles() => quantity.of(&rows) * &rows[0],
            _ => quantity.of(&rows),
        }
    }

    /// The sign of a quantity at one parameter.
    pub(super) fn sign_at(&self, quantity: &Quantity, at: &Local) -> Ordering {
        self.rounded_rows()
            .and_then(|rows| quantity.of(rows).range(at.rough()).sign())
            .unwrap_or_else(|| at.root().sign_of(&self.polynomial(quantity)))
    }

    /// The parameter in the domain of the whole curve.
    pub(super) fn parameter(self: &Arc<Self>, at: &Local) -> Real {
        let (start, end) = self.curve.domain();
        match at {
            Local::Start => return start.clone().into(),
            Local::End => return end.clone().into(),
            Local::Inner(_) => {}
        }
        let (first, last) = (Interval::of(start), Interval::of(end));
        let rough = (first + (last - first) * at.rough()).within(first.hull(last));
        let (piece, at) = (self.clone(), at.clone());
        Real::new(rough, move || {
            let (start, end) = piece.curve.domain();
            (end - start) * at.number() + start
        })
    }

    pub(super) fn rough_coordinate(&self, axis: usize, at: &Local) -> Interval {
        let Some(rows) = self.rounded_rows() else {
            return Interval::WHOLE;
        };
        rows[axis + 1].range(at.rough()) / rows[0].range(at.rough())
    }

    /// A coordinate at a parameter that is not a pole.
    pub(super) fn coordinate(self: &Arc<Self>, axis: usize, at: &Local) -> Real {
        let end = match at {
            Local::Start => self.end_point(0),
            Local::End => self.end_point(1),
            Local::Inner(..) => None,
        };
        if let Some(point) = end {
            return point[axis].clone().into();
        }
        let (piece, at) = (self.clone(), at.clone());
        Real::new(self.rough_coordinate(axis, &at), move || {
            let (rows, at) = (piece.exact_rows(), at.number());
            rows[axis + 1].eval(&at) / rows[0].eval(&at)
        })
    }
}

/// The rows in floats, with the sign that makes W positive, if floats prove that it has no root.
fn rounded_rows(curve: &Bezier<Algebraic>) -> Option<Vec<Rounded>> {
    let rows = |points: &[Point<Algebraic>], sign: f64| -> Vec<Rounded> {
        let row = |k: usize| points.iter().map(|point| sign * point[k].to_f64()).collect();
        let columns = 0..points[0].dimension();
        columns.map(row).map(Rounded::nearest).collect()
    };
    let polygon = curve.polygon();
    if polygon.is_polynomial() {
        let mut rows = rows(polygon.points(), 1.0);
        rows.insert(0, Rounded::new(Floats::from_slice(&[1.0]), 0.0));
        return Some(rows);
    }
    let lifted = polygon.lifted(0..polygon.count());
    let rows = rows(&lifted, if lifted[0][0].sign().is_lt() { -1.0 } else { 1.0 });
    let (_, poles) = rows[0].roots()?;
    poles.is_empty().then_some(rows)
}

/// The range of the control points' coordinates, which holds the curve if its weights are positive.
fn coordinate_hull(weight: &Rounded, numerator: &Rounded) -> Interval {
    if !weight.has_one_sign() {
        return Interval::WHOLE;
    }
    let pairs = numerator.values.iter().zip(weight.values.iter().cycle());
    let vertices = pairs
        .map(|(&x, &w)| Interval::around(x, numerator.error) / Interval::around(w, weight.error));
    vertices.reduce(Interval::hull).unwrap_or(Interval::WHOLE)
}
