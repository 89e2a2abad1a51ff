//! The laws that need an order. Each case is decided at every parameter, by counting roots.

use super::each_span;
use super::fitting::{Data, least_energy_ends};
use crate::curve::{Formula, Point};
use crate::laws::model::fraction;
use crate::laws::trial::{Outcome, Stop, Trial, ensure, order};
use crate::scalar::{Field, Polynomial};
use std::ops::Bound::{Excluded, Included};

/// The numerator of `normal · (c − origin)`, which tells on which side of a line the curve is.
fn side<S: Field>(formula: &Formula<S>, origin: &Point<S>, normal: &Point<S>) -> Polynomial<S> {
    let offset = formula.denominator.scaled(&normal.dot(origin));
    formula
        .numerators
        .iter()
        .zip(normal)
        .fold(-offset, |sum, (top, factor)| sum + top.scaled(factor))
}

/// The sign of `normal · (point − origin)` for each point.
fn sides<S: Field>(
    points: &[Point<S>],
    origin: &Point<S>,
    normal: &Point<S>,
) -> Outcome<S, Vec<std::cmp::Ordering>> {
    points.iter().map(|point| order(&normal.dot(point), &normal.dot(origin))).collect()
}

/// The left normal of the line from `a` to `b`.
fn normal<S: Field>(a: &Point<S>, b: &Point<S>) -> Point<S> {
    Point::from([a[1].minus(&b[1]), b[0].minus(&a[0])])
}

/// Whether `p` is nowhere negative on an interval: it has no root of odd multiplicity inside, and its
/// integral is not negative.
pub(super) fn is_nowhere_negative<S: Field>(
    p: &Polynomial<S>,
    start: &S,
    end: &S,
) -> Outcome<S, bool> {
    let integral = p.integral();
    if order(&integral.eval(end), &integral.eval(start))?.is_lt() {
        return Ok(false);
    }
    for (factor, multiplicity) in p.square_free_factors() {
        let inside = (Excluded(start), Excluded(end));
        if multiplicity % 2 == 1 && factor.count_roots(inside).ok_or(Stop::Unordered)? > 0 {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Each span lies in the convex hull of its vertices. The hull is the intersection of the half-
/// planes that hold all the vertices and are bounded by a line through two of them. The sides of
/// the bounding box are added, in case the vertices lie on a line.
pub fn convex_hull<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let axes = [[1, 0], [0, 1], [-1, 0], [0, -1]].map(Point::from_ints);
    each_span(trial, |trial, model, curve, piece| {
        let (formula, vertices) =
            (trial.algorithms.formula(curve, piece.index)?, model.vertices(piece));
        ensure(
            "the sign of the denominator",
            is_nowhere_negative(&formula.denominator, &piece.start, &piece.end)?,
        )?;
        for origin in vertices {
            for normal in vertices.iter().map(|other| normal(origin, other)).chain(axes.clone()) {
                if sides(vertices, origin, &normal)?.iter().all(|side| side.is_ge()) {
                    ensure(
                        "the curve in the hull",
                        is_nowhere_negative(
                            &side(&formula, origin, &normal),
                            &piece.start,
                            &piece.end,
                        )?,
                    )?;
                }
            }
        }
        Ok(())
    })
}

/// No line meets the curve more often than it crosses the polygon, on one span or on the whole. The
/// lines tried join two of: some seeded points, and the midpoints of the legs. Those through a
/// vertex are left out.
pub fn variation_diminishing<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let curve = model.curve()?;
    let formulas = model.pieces.iter().map(|piece| trial.algorithms.formula(&curve, piece.index));
    let formulas = formulas.collect::<Result<Vec<_>, _>>()?;
    let mut anchors = trial.points("p", 2);
    anchors.extend(model.points.windows(2).map(|leg| (&leg[0] + &leg[1]) * &fraction(1, 2)));
    let pairs = anchors
        .iter()
        .enumerate()
        .flat_map(|(i, a)| anchors[..i].iter().map(move |b| (a, normal(a, b))));
    for (origin, normal) in pairs {
        let signs = sides(&model.points, origin, &normal)?;
        if signs.iter().any(|sign| sign.is_eq()) {
            continue;
        }
        let crossings = |signs: &[_]| signs.windows(2).filter(|leg| leg[0] != leg[1]).count();
        let mut total = 0;
        for (piece, formula) in model.pieces.iter().zip(&formulas) {
            let distance = side(formula, origin, &normal);
            ensure("a span that lies on the line", !distance.is_zero())?;
            let start =
                if piece.index == 0 { Included(&piece.start) } else { Excluded(&piece.start) };
            let meetings =
                distance.count_roots((start, Included(&piece.end))).ok_or(Stop::Unordered)?;
            ensure(
                "the meetings of a line with a span",
                meetings <= crossings(&signs[piece.first..][..=model.degree]),
            )?;
            total += meetings;
        }
        ensure("the meetings of a line with the curve", total <= crossings(&signs))?;
    }
    Ok(())
}

/// No other interpolant has less energy than the cubic spline. The rivals are very near it, so that
/// if the curve were not the minimum, about half of them would have less.
pub fn least_energy<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let data = Data::spline(trial, false);
    least_energy_ends(trial).iter().try_for_each(|ends| {
        let [minimum, rival, _] = data.energies(trial, ends, &fraction(1, 1_000_000))?;
        ensure("the energy of the rival", order(&rival, &minimum)?.is_ge())
    })
}
