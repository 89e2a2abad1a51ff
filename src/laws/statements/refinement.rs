//! Other polygons for the same curve: restriction, elevation, reduction and knots.

use super::{each_span, has_points_of};
use crate::curve::Point;
use crate::curve::{Blossom, ParamCurve};
use crate::laws::algorithms::Change;
use crate::laws::model::{between, binomial, fraction, quotient};
use crate::laws::trial::{Outcome, Trial, ensure, same, same_points};
use crate::scalar::Field;

/// The restriction to [a, b] is c(a + (b − a) t).
pub fn restriction<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let (a, b, t) =
            (trial.inside("a", piece), trial.inside("b", piece), trial.inside("t", piece));
        let part = trial.algorithms.change(curve, Change::Restrict(&a, &b))?;
        same(
            "the point of the part",
            &trial.algorithms.eval(&part, 0, &t)?,
            &model.point(piece, &between(&a, &b, &t))?,
        )
    })
}

/// The first points of the rows at t are the polygon of the part before t, and the last points, from
/// the apex down, that of the part after it.
pub fn subdivision<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let (t, s) = (trial.inside("t", piece), trial.inside("s", piece));
        let rows = trial.algorithms.triangle(curve, &t)?;
        let before = rows.iter().filter_map(|row| row.points().first().cloned()).collect();
        let after = rows.iter().rev().filter_map(|row| row.points().last().cloned()).collect();
        let parts = [(before, s.times(&t)), (after, between(&t, &S::one(), &s))];
        parts.into_iter().try_for_each(|(points, u)| {
            same(
                "the point of a part",
                &model.with_points(points).point(piece, &s)?,
                &model.point(piece, &u)?,
            )
        })
    })
}

/// The vertices after raising the degree by 1, 2 or 3 at once are those of the closed formula.
pub fn elevation_formula<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let (curve, n) = (model.curve()?, model.degree);
    (1..=3).try_for_each(|r| {
        let vertex = |i: usize| {
            (0..=i.min(n)).try_fold(Point::zero(0), |sum, j| {
                let ways = binomial::<S>(n, j).times(&binomial(r, i - j));
                quotient(&ways, &binomial(n + r, i)).map(|share| sum + &model.points[j] * &share)
            })
        };
        let expected = (0..=n + r).map(vertex).collect::<Result<Vec<_>, _>>()?;
        let raised = trial.algorithms.change(&curve, Change::Elevate(r))?;
        same_points("a raised vertex", raised.polygon().points(), &expected)
    })
}

/// Raising the degree by one, or by two, keeps every point.
pub fn elevation<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let curve = model.curve()?;
    let parameters: Vec<_> = model.pieces.iter().map(|piece| trial.inside("t", piece)).collect();
    (1..=2).try_for_each(|times| {
        let raised = trial.algorithms.change(&curve, Change::Elevate(times))?;
        ensure("the new degree", raised.degree() == model.degree + times)?;
        ensure(
            "the number of vertices",
            raised.polygon().points().len() == model.points.len() + times * model.pieces.len(),
        )?;
        model.pieces.iter().zip(&parameters).try_for_each(|(piece, t)| {
            same(
                "the point of the raised curve",
                &trial.algorithms.eval(&raised, piece.index, t)?,
                &model.point(piece, t)?,
            )
        })
    })
}

/// Raising the degree by the factor α(1 − t) + βt keeps every point, and scales the end weights by
/// α and β.
pub fn elevation_with<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let (model, alpha, beta) = (trial.model(), trial.positive("alpha"), trial.positive("beta"));
    let raised = trial.algorithms.change(&model.curve()?, Change::ElevateWith(&alpha, &beta))?;
    let (n, weights) = (model.degree, raised.polygon().weights().unwrap_or_default());
    ensure("the new degree", weights.len() == n + 2)?;
    let ends = [weights[0].clone(), weights[n + 1].clone()];
    same("an end weight", &ends, &[alpha.times(&model.weight(0)), beta.times(&model.weight(n))])?;
    has_points_of(trial, "the point of the raised curve", &model, &raised)
}

/// Reducing a raised curve gives back its vertices and weights.
pub fn reduction<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let raised = trial.algorithms.change(&model.curve()?, Change::Elevate(1))?;
    let back = trial.algorithms.change(&raised, Change::Reduce)?;
    same_points("a vertex", back.polygon().points(), &model.points)?;
    same(
        "a weight",
        back.polygon().weights().unwrap_or_default(),
        model.weights.as_deref().unwrap_or_default(),
    )
}

/// The reduced polygon C solves the normal equations Mᵗ(M C − C₁) = 0, where C₁ is the old polygon,
/// and row i of M has i/n at i − 1 and 1 − i/n at i.
pub fn reduction_equations<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let (n, lower) = (model.degree, trial.algorithms.change(&model.curve()?, Change::Reduce)?);
    let (lower, zero) = (lower.polygon().points(), Point::zero(trial.case.dimension));
    ensure("the new degree", lower.len() == n)?;
    let residual = |i: usize| {
        let before = i.checked_sub(1).map_or(&zero, |before| &lower[before]);
        before * &fraction(i, n) + lower.get(i).unwrap_or(&zero) * &fraction(n - i, n)
            - &model.points[i]
    };
    (0..n).try_for_each(|j| {
        same(
            "a normal equation",
            &(residual(j) * &fraction(n - j, n) + residual(j + 1) * &fraction(j + 1, n)),
            &zero,
        )
    })
}

/// Inserting knots keeps every point. It tries a new knot in each span, once and n times, and one
/// more copy of each inner knot.
pub fn insertion<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    let model = trial.model();
    let (curve, n) = (model.curve()?, model.degree);
    let parameters: Vec<_> = model.pieces.iter().map(|piece| trial.inside("t", piece)).collect();
    let points = model.pieces.iter().zip(&parameters).map(|(piece, t)| model.point(piece, t));
    let points = points.collect::<Result<Vec<_>, _>>()?;
    for piece in &model.pieces {
        let new = trial.inside("s", piece);
        let mut insertions = vec![(&new, 1), (&new, n)];
        insertions.dedup();
        insertions.extend((piece.index > 0).then_some((&piece.start, 1)));
        for (knot, times) in insertions {
            let refined = trial
                .algorithms
                .change(&curve, Change::Insert { span: piece.index, knot, times })?;
            let (before, after) = model.knots.split_at(piece.first + n);
            same(
                "a knot",
                refined.spline()?.knots(),
                &[before, &vec![knot.clone(); times], after].concat(),
            )?;
            let splits = *knot == new;
            for span in 0..model.pieces.len() + usize::from(splits) {
                let old = span - usize::from(splits && span > piece.index);
                let found = trial.algorithms.eval(&refined, span, &parameters[old])?;
                same("the point after the insertion", &found, &points[old])?;
            }
        }
    }
    Ok(())
}

/// Removing a knot that was just inserted gives back the knots and the vertices.
pub fn removal<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let knot = &trial.inside("s", piece);
        let refined =
            trial.algorithms.change(curve, Change::Insert { span: piece.index, knot, times: 1 })?;
        let back = trial.algorithms.change(&refined, Change::Remove(knot))?;
        same("a knot", back.spline()?.knots(), &model.knots)?;
        same_points("a vertex", back.polygon().points(), &model.points)
    })
}

/// Each span's Bézier curve has that span's interval and points.
pub fn segments<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let (t, segment) = (
            trial.inside("t", piece),
            trial.algorithms.change(curve, Change::Segment(piece.index))?,
        );
        same(
            "an end of the segment's interval",
            &<[_; 2]>::from(segment.domain()).map(S::clone),
            &[piece.start.clone(), piece.end.clone()],
        )?;
        same(
            "the point of the segment",
            &trial.algorithms.eval(&segment, 0, &t)?,
            &model.point(piece, &t)?,
        )
    })
}
