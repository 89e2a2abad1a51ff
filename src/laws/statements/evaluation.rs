//! Points, derivatives and smoothness.

use super::{each_span, has_points_of};
use crate::curve::{Continuity, Point};
use crate::laws::algorithms::Change;
use crate::laws::model::{bernstein, fraction, quotient, sum};
use crate::laws::trial::{Outcome, Trial, ensure, same};
use crate::scalar::{Field, Polynomial};

/// The highest derivative of a rational curve that is compared.
const RATIONAL_ORDERS: usize = 3;

/// De Casteljau's or de Boor's algorithm gives the sum of the vertices times the basis functions.
pub fn definition<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    has_points_of(trial, "the point", &model, &model.curve()?)
}

/// Each row of de Casteljau's algorithm is a polygon of lower degree, whose point at `t` is that of
/// the curve.
pub fn rows<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let (rows, expected) = (trial.algorithms.triangle(curve, &t)?, model.point(piece, &t)?);
        ensure(
            "the lengths of the rows",
            rows.iter().map(|row| row.points().len()).eq((1..=model.degree + 1).rev()),
        )?;
        let t = Polynomial::constant(t);
        rows.iter().try_for_each(|row| {
            let degree = row.points().len() - 1;
            let coefficient =
                |(i, weight): (usize, S)| bernstein(degree, i, &t).coefficient(0).times(&weight);
            let coefficients: Vec<_> =
                row.vertices().map(|vertex| vertex.weight()).enumerate().map(coefficient).collect();
            let top = row
                .points()
                .iter()
                .zip(&coefficients)
                .fold(Point::zero(0), |top, (point, coefficient)| top + point * coefficient);
            let bottom = sum(coefficients);
            let found = top.iter().map(|x| quotient(x, &bottom)).collect::<Result<Vec<_>, _>>()?;
            same("the point of a row", &found, &expected)
        })
    })
}

/// The monomial coefficients are those of the definition, multiplied out.
pub fn monomials<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let found = trial.algorithms.formula(curve, piece.index)?;
        let (numerators, denominator) = model.formula(piece, &Polynomial::variable())?;
        let listed = |numerators: &[Polynomial<S>], denominator: &Polynomial<S>| -> Vec<S> {
            let parts = numerators.iter().chain([denominator]);
            parts
                .flat_map(|part| {
                    (0..part.coefficients().len().max(model.degree + 1))
                        .map(|k| part.coefficient(k))
                })
                .collect()
        };
        same(
            "a coefficient",
            &listed(&found.numerators, &found.denominator),
            &listed(&numerators, &denominator),
        )
    })
}

/// The curve starts at its first vertex and ends at its last.
pub fn end_points<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let (curve, (start, end)) = (model.curve()?, model.domain());
    same("the first point", &trial.algorithms.eval(&curve, 0, start)?, &model.points[0])?;
    let last = trial.algorithms.eval(&curve, model.pieces.len() - 1, end)?;
    same("the last point", &last, &model.points[model.points.len() - 1])
}

/// The derivative at an end is the leg there times the degree and the ratio of its weights, over
/// the length of the span.
pub fn end_tangents<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let (curve, last) = (model.curve()?, model.points.len() - 1);
    let (opening, closing) = (&model.pieces[0], &model.pieces[model.pieces.len() - 1]);
    let ends = [
        (opening, &opening.start, &opening.end, 0, 1),
        (closing, &closing.end, &closing.start, last, last - 1),
    ];
    ends.into_iter().try_for_each(|(piece, here, there, end, next)| {
        let top = model.weight(next).times(&fraction(model.degree, 1));
        let factor = quotient(&top, &model.weight(end).times(&there.minus(here)))?;
        let found = trial.algorithms.derivative(&curve, piece.index, here, 1)?;
        same(
            "the tangent at an end",
            &found,
            &((&model.points[next] - &model.points[end]) * &factor),
        )
    })
}

/// Each derivative is the one that the quotient rule gives: that of p / wʳ is (p′w − r p w′) /
/// wʳ⁺¹.
pub fn derivatives<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let (mut numerators, w) = model.formula(piece, &Polynomial::variable())?;
        let orders = if model.weights.is_some() { RATIONAL_ORDERS } else { model.degree + 1 };
        (1..=orders).try_for_each(|order| {
            for p in &mut numerators {
                *p = p.derivative() * &w - &*p * w.derivative().scaled(&fraction(order, 1));
            }
            let inverse = quotient(&S::one(), &w.eval(&t))?.pow(order as u32 + 1);
            let expected: Vec<_> = numerators.iter().map(|p| p.eval(&t).times(&inverse)).collect();
            let found = trial.algorithms.derivative(curve, piece.index, &t, order)?;
            same(&format!("derivative {order}"), &found, &expected)
        })
    })
}

/// On an interval of length h, derivative r at an end is n!/(n − r)! times the r-th difference of
/// the vertices there, over hʳ.
pub fn joint_conditions<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (model, h) = (trial.model(), trial.positive("h"));
    let curve = trial.algorithms.change(&model.curve()?, Change::On(&S::zero(), &h))?;
    let mut row = model.points.clone();
    (1..=model.degree).try_for_each(|order| {
        let factor = quotient(&fraction(row.len() - 1, 1), &h)?;
        row = row.windows(2).map(|pair| (&pair[1] - &pair[0]) * &factor).collect();
        let at = |end: &S| trial.algorithms.derivative(&curve, 0, end, order);
        same("a derivative at the start", &at(&S::zero())?, &row[0])?;
        same("a derivative at the end", &at(&h)?, &row[row.len() - 1])
    })
}

/// The energy is the integral of the squared second derivative.
pub fn energy<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let mut terms = Vec::new();
    for piece in &model.pieces {
        for coordinate in model.formula(piece, &Polynomial::variable())?.0 {
            let integral = coordinate.derivative().derivative().pow(2).integral();
            terms.push(integral.eval(&piece.end).minus(&integral.eval(&piece.start)));
        }
    }
    same("the energy", &[trial.algorithms.energy(&model.curve()?)?], &[sum(terms)])
}

/// At a knot of multiplicity r the derivatives agree up to order n − r. Numbers may make the next
/// one agree by accident, so only with symbols is it shown to jump.
pub fn continuity<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let curve = model.curve()?;
    model.pieces.windows(2).try_for_each(|pair| {
        let (knot, class) = (&pair[1].start, model.degree - (pair[1].first - pair[0].first));
        let side = |which: usize, order| {
            trial.algorithms.derivative(&curve, pair[which].index, knot, order)
        };
        for order in 0..=class {
            same(
                &format!("derivative {order} from the left and the right"),
                &side(0, order)?,
                &side(1, order)?,
            )?;
        }
        let is_sharp = side(0, class + 1)? != side(1, class + 1)?;
        ensure("the jump in the next derivative", is_sharp || !trial.is_generic())?;
        let reported = trial.algorithms.continuity(&curve, knot)?.cmp(&Continuity::Class(class));
        ensure(
            "the class that is reported",
            if is_sharp { reported.is_eq() } else { reported.is_gt() },
        )
    })
}

/// Moving a vertex leaves all but its own n + 1 spans as they are. With symbols, where nothing
/// stays by accident, it is also shown to move each of those.
pub fn local_control<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let elsewhere = trial.point("p");
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let before = trial.algorithms.eval(curve, piece.index, &t)?;
        (0..model.points.len()).try_for_each(|i| {
            let mut moved = model.clone();
            moved.points[i] = elsewhere.clone();
            let after = trial.algorithms.eval(&moved.curve()?, piece.index, &t)?;
            if (piece.first..=piece.first + model.degree).contains(&i) {
                ensure("a span of the moved vertex", after != before || !trial.is_generic())
            } else {
                same("a span away from the moved vertex", &after, &before)
            }
        })
    })
}
