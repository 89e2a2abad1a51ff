//! What each law says, written once for any scalar, any source of values and any kind of curve.
//!
//! A law is a function of a `Trial`. It asks the trial for its data, which are symbols in a proof
//! and seeded numbers in a check; runs the library on them through `trial.algorithms`; and compares
//! the result with a closed formula, or with the `Model`, which is the curve's definition.
//! `catalogue.rs` gives each function its name and the shapes of curve that it is run on.

pub(super) mod bases;
pub(super) mod blossom;
pub(super) mod conics;
pub(super) mod evaluation;
pub(super) mod fitting;
pub(super) mod inequalities;
pub(super) mod invariance;
pub(super) mod refinement;
pub(super) mod shape;

use super::algorithms::Curve;
use super::model::{Model, Piece};
use super::trial::{Outcome, Trial, same};
use crate::scalar::Field;

/// Draws a curve of the shape of the case, and runs `statement` on each of its spans.
fn each_span<S: Field>(
    trial: &mut Trial<S>,
    mut statement: impl FnMut(&mut Trial<S>, &Model<S>, &Curve<S>, &Piece<S>) -> Outcome<S>,
) -> Outcome<S> {
    let model = trial.model();
    let curve = model.curve()?;
    model.pieces.iter().try_for_each(|piece| statement(trial, &model, &curve, piece))
}

/// States that on each span `curve` has the points that the definition `model` gives.
fn has_points_of<S: Field>(
    trial: &mut Trial<S>,
    what: &str,
    model: &Model<S>,
    curve: &Curve<S>,
) -> Outcome<S> {
    model.pieces.iter().try_for_each(|piece| {
        let t = trial.inside("t", piece);
        same(what, &trial.algorithms.eval(curve, piece.index, &t)?, &model.point(piece, &t)?)
    })
}
