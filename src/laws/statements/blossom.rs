//! The blossom, or polar form.

use super::each_span;
use crate::laws::model::{Piece, between};
use crate::laws::trial::{Outcome, Trial, same};
use crate::scalar::Field;

/// As many arbitrary arguments as the blossom of a span takes.
fn arguments<S: Field>(trial: &mut Trial<S>, piece: &Piece<S>) -> Vec<S> {
    (1..=trial.case.degree).map(|i| trial.any(format!("v{i}{}", piece.suffix))).collect()
}

/// The blossom is symmetric. A swap of two neighbours and a rotation generate every permutation, so
/// those two are enough.
pub fn symmetry<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, _, curve, piece| {
        let listed = arguments(trial, piece);
        let blossom = |arguments: &[S]| trial.algorithms.blossom(curve, piece.index, arguments);
        let (mut swapped, mut rotated, expected) =
            (listed.clone(), listed.clone(), blossom(&listed)?);
        swapped.swap(0, 1);
        same("the blossom with two arguments swapped", &blossom(&swapped)?, &expected)?;
        rotated.rotate_left(1);
        same("the blossom with its arguments rotated", &blossom(&rotated)?, &expected)
    })
}

/// The blossom is affine in each argument.
pub fn multi_affinity<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, _, curve, piece| {
        let listed = arguments(trial, piece);
        let [other, lambda] =
            ["s", "lambda"].map(|name| trial.any(format!("{name}{}", piece.suffix)));
        let at_listed = trial.algorithms.blossom(curve, piece.index, &listed)?;
        (0..listed.len()).try_for_each(|i| {
            let with = |argument: S| {
                let mut arguments = listed.clone();
                arguments[i] = argument;
                trial.algorithms.blossom(curve, piece.index, &arguments)
            };
            let expected = &at_listed + (with(other.clone())? - &at_listed) * &lambda;
            same(
                "the blossom at a combination",
                &with(between(&listed[i], &other, &lambda))?,
                &expected,
            )
        })
    })
}

/// The blossom with all its arguments equal to t is the point at t.
pub fn diagonal<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let t = trial.inside("t", piece);
        let found = trial.algorithms.blossom(curve, piece.index, &vec![t.clone(); model.degree])?;
        same("the blossom on the diagonal", &found, &model.point(piece, &t)?)
    })
}

/// Each vertex is the blossom at n consecutive knots.
pub fn vertices<S: Field>(trial: &mut Trial<S>) -> Outcome<S> {
    each_span(trial, |trial, model, curve, piece| {
        let runs = model.knots[piece.first..].windows(model.degree);
        model.vertices(piece).iter().zip(runs).try_for_each(|(vertex, knots)| {
            same(
                "the blossom at consecutive knots",
                &trial.algorithms.blossom(curve, piece.index, knots)?,
                vertex,
            )
        })
    })
}
