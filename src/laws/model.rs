//! A curve by its definition: a sum of vertices times basis functions. This is what the laws
//! compare the library with, so it shares no algorithm with it.

use super::algorithms::{Curve, Result};
use crate::curve::{Bezier, CurveError, Point, Polygon, Spline};
use crate::scalar::{Field, Polynomial, Rational};

#[derive(Clone)]
/// The data of a curve, from which its points are worked out by the definition.
pub(super) struct Model<S> {
    pub degree: usize,
    pub points: Vec<Point<S>>,
    pub weights: Option<Vec<S>>,
    /// The knots, without the outer two.
    pub knots: Vec<S>,
    pub pieces: Vec<Piece<S>>,
    is_spline: bool,
}

/// A non-empty span.
#[derive(Clone)]
pub(super) struct Piece<S> {
    /// Its number among the non-empty spans.
    pub index: usize,
    /// The index of its first vertex, which is also that of its first knot.
    pub first: usize,
    pub start: S,
    pub end: S,
    /// The seeded numbers of its ends, between which a parameter is drawn.
    pub seeded_ends: (Rational, Rational),
    /// Primes that are added to the names of its parameters, to keep them apart from other spans'.
    pub suffix: String,
}

impl<S: Field> Model<S> {
    /// Each knot comes with its seeded number, which tells the empty spans even where the knots are
    /// symbols.
    pub fn new(
        is_spline: bool,
        points: Vec<Point<S>>,
        weights: Option<Vec<S>>,
        knots: &[(S, Rational)],
    ) -> Self {
        let degree = knots.len() + 1 - points.len();
        let ends = knots[degree - 1..points.len()].windows(2).enumerate();
        let pieces = ends.filter(|(_, ends)| ends[0].1 != ends[1].1).enumerate().map(
            |(index, (first, ends))| Piece {
                index,
                first,
                start: ends[0].0.clone(),
                end: ends[1].0.clone(),
                seeded_ends: (ends[0].1.clone(), ends[1].1.clone()),
                suffix: "'".repeat(index),
            },
        );
        let (pieces, knots) =
            (pieces.collect(), knots.iter().map(|(knot, _)| knot.clone()).collect());
        Model { degree, points, weights, knots, pieces, is_spline }
    }

    /// The library's curve with the same data.
    pub fn curve(&self) -> Result<Curve<S>> {
        let polygon = match &self.weights {
            Some(weights) => Polygon::weighted(self.points.clone(), weights.clone())?,
            None => Polygon::new(self.points.clone())?,
        };
        if self.is_spline {
            Spline::from_polygon(self.degree, polygon, self.knots.clone()).map(Curve::from)
        } else {
            Bezier::from_polygon(polygon).map(Curve::from)
        }
    }

    /// The same curve with other points.
    pub fn with_points(&self, points: Vec<Point<S>>) -> Self {
        let mut model = self.clone();
        model.points = points;
        model
    }

    pub fn domain(&self) -> (&S, &S) {
        (&self.knots[self.degree - 1], &self.knots[self.points.len() - 1])
    }

    /// The vertices that control a span.
    pub fn vertices(&self, piece: &Piece<S>) -> &[Point<S>] {
        &self.points[piece.first..=piece.first + self.degree]
    }

    pub fn weight(&self, vertex: usize) -> S {
        self.weights.as_ref().map_or_else(S::one, |weights| weights[vertex].clone())
    }

    /// The basis functions of a span's vertices at `u`, which is a constant or the variable.
    pub fn basis(&self, piece: &Piece<S>, u: &Polynomial<S>) -> Result<Vec<Polynomial<S>>> {
        let n = self.degree;
        if !self.is_spline {
            return Ok((0..=n).map(|i| bernstein(n, i, u)).collect());
        }
        // N(r, i) = (u − u[i−1]) / (u[i+r−1] − u[i−1]) · N(r−1, i) + (u[i+r] − u) / (u[i+r] − u[i]) · N(r−1, i+1)
        let knots = &self.knots[piece.first..];
        let ramp = |zero: usize, one: usize, lower: &Polynomial<S>| {
            if lower.is_zero() {
                Ok(Polynomial::zero())
            } else {
                let slope = quotient(&S::one(), &knots[one].minus(&knots[zero]))?;
                Ok::<_, CurveError>(
                    (u - Polynomial::constant(knots[zero].clone())).scaled(&slope) * lower,
                )
            }
        };
        let mut row = vec![Polynomial::zero(); n + 2];
        row[n] = Polynomial::constant(S::one());
        for r in 1..=n {
            for i in n - r..=n {
                row[i] =
                    ramp(i.saturating_sub(1), i + r - 1, &row[i])? + ramp(i + r, i, &row[i + 1])?;
            }
        }
        row.pop();
        Ok(row)
    }

    /// The numerator of each coordinate on a span, and the denominator.
    pub fn formula(
        &self,
        piece: &Piece<S>,
        u: &Polynomial<S>,
    ) -> Result<(Vec<Polynomial<S>>, Polynomial<S>)> {
        let basis = self.basis(piece, u)?;
        let combination = |factor: &dyn Fn(usize) -> S| {
            let terms = basis.iter().zip(piece.first..);
            terms.fold(Polynomial::zero(), |sum, (function, i)| {
                sum + function.scaled(&factor(i).times(&self.weight(i)))
            })
        };
        let numerators =
            (0..self.points[0].len()).map(|axis| combination(&|i| self.points[i][axis].clone()));
        let denominator = match self.weights {
            Some(_) => combination(&|_| S::one()),
            None => Polynomial::constant(S::one()),
        };
        Ok((numerators.collect(), denominator))
    }

    /// The point of a span at `u`.
    pub fn point(&self, piece: &Piece<S>, u: &S) -> Result<Point<S>> {
        let (numerators, denominator) = self.formula(piece, &Polynomial::constant(u.clone()))?;
        numerators
            .iter()
            .map(|top| quotient(&top.coefficient(0), &denominator.coefficient(0)))
            .collect()
    }
}

/// C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ.
pub(super) fn bernstein<S: Field>(n: usize, i: usize, t: &Polynomial<S>) -> Polynomial<S> {
    (t.pow(i as u32) * (Polynomial::constant(S::one()) - t).pow((n - i) as u32))
        .scaled(&binomial(n, i))
}

/// C(n, i), which is 0 if i is past n.
pub(super) fn binomial<S: Field>(n: usize, i: usize) -> S {
    (0..i).fold(S::one(), |product, k| product.times(&fraction(n.saturating_sub(k), k + 1)))
}

pub(super) fn fraction<S: Field>(top: usize, bottom: usize) -> S {
    S::from_rational(Rational::new(top as i64, bottom as i64))
}

pub(super) fn quotient<S: Field>(top: &S, bottom: &S) -> Result<S> {
    top.over(bottom).ok_or(CurveError::Pole { index: 0 })
}

pub(super) fn sum<S: Field>(terms: impl IntoIterator<Item = S>) -> S {
    terms.into_iter().fold(S::zero(), |sum, term| sum.plus(&term))
}

/// `a + t (b − a)`.
pub(super) fn between<S: Field>(a: &S, b: &S, t: &S) -> S {
    a.plus(&t.times(&b.minus(a)))
}
