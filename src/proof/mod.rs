//! Proofs of inequalities, and of identities for every degree.
//!
//! | module | job | trusted |
//! |---|---|---|
//! | [`terms`] | the arithmetic: formulas in whole numbers, their normal form, and linear inequalities | yes |
//! | [`checker`] | the rules of proof, and the check of a decomposition of real space | yes |
//! | [`search`] | finds the certificates that the checker reads | no |
//!
//! The search may try a rule of the checker to see what it leaves. The checker calls nothing of the
//! search, which `tests/layers.rs` enforces, so a fault of the search can only lose a proof.

pub(crate) mod checker;
pub(crate) mod search;
pub(crate) mod terms;
mod written;

use crate::budget::Budget;
use checker::{Cells, Condition, Decomposition, Point};

/// What an order of the symbols may spend before another is tried.
const TRIAL: Budget = Budget::new(200_000_000);

/// Where a condition on real symbols holds.
pub(crate) enum Solved {
    /// The checker has accepted this certificate.
    Nowhere(Decomposition, Cells),
    At(Point),
    Unknown,
}

/// Puts the decompositions that the search finds to the checker.
pub(crate) fn solve(condition: &Condition) -> Solved {
    let (orders, search) = search::decompositions(condition);
    let attempt = |order: &[String]| {
        let decomposition = search(order)?;
        match decomposition.refute(condition) {
            Ok(cells) => Some(Solved::Nowhere(decomposition, cells)),
            Err(point) => Some(Solved::At(search::unshifted(point?, &decomposition.shifts))),
        }
    };
    let mut trials = orders.iter().filter(|_| orders.len() > 1);
    let found = trials.find_map(|order| TRIAL.optional(|| false, || attempt(order))?);
    found.or_else(|| attempt(&orders[0])).unwrap_or(Solved::Unknown)
}
