//! Watching which branches an algorithm takes on symbols.
//!
//! A formula that is not identically zero is taken as not zero, so an algorithm that asks takes its
//! general branch. What it gives may then be wrong at the values where that formula does vanish.
//! A proof therefore [records](observe) every formula that was asked about, and goes through the
//! values where one vanishes as separate cases. The questions are asked deep inside generic code,
//! through [`Field`](crate::Field), so the record is kept per thread, as the budget is.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::sync::Arc;

use super::{Relations, Symbolic};
use crate::budget::charge;

thread_local! {
    /// Whether questions are being recorded at this moment.
    static IS_ON: Cell<bool> = const { Cell::new(false) };
    static RECORD: RefCell<Option<Record>> = const { RefCell::new(None) };
}

struct Record {
    /// The equations of the case under way. A formula that they make zero is answered as zero.
    relations: Arc<Relations>,
    /// The formulas to take as positive at a fork, where the default is negative.
    turns: Vec<Symbolic>,
    asked: Asked,
    is_ruled_out: bool,
}

/// The formulas that the [`watched`] parts of a computation tested, in order.
#[derive(Default)]
pub(crate) struct Asked {
    /// The formulas that were taken as not zero. They hold no square roots; a 0 among them stands
    /// for one that vanishes on an interval.
    pub conditions: Vec<Symbolic>,
    /// The formulas that were taken as negative at a fork: see [`is_taken_as_positive`].
    pub forks: Vec<Symbolic>,
}

/// Runs `work` where the `relations` hold and the `turns` are positive, and records its questions.
pub(crate) fn observe<T>(
    relations: &Arc<Relations>,
    turns: &[Symbolic],
    work: impl FnOnce() -> T,
) -> (T, Asked) {
    /// Ends the record even if the budget stops the work.
    struct Close;
    impl Drop for Close {
        fn drop(&mut self) {
            RECORD.set(None);
        }
    }
    let _close = Close;
    RECORD.set(Some(Record {
        relations: relations.clone(),
        turns: turns.to_vec(),
        asked: Asked::default(),
        is_ruled_out: false,
    }));
    let outcome = work();
    (outcome, RECORD.take().map_or_else(Asked::default, |record| record.asked))
}

/// Whether a proof is [observing](observe), and so answers for the relations itself.
pub(crate) fn is_observing() -> bool {
    RECORD.with_borrow(Option::is_some)
}

/// Whether questions are being recorded at this moment.
pub(crate) fn is_on() -> bool {
    IS_ON.get()
}

/// Puts the recording back as it was when it is dropped.
#[must_use]
pub(crate) struct Restore(bool);

impl Drop for Restore {
    fn drop(&mut self) {
        IS_ON.set(self.0);
    }
}

/// Records questions from now on, if a proof is [observing](observe).
pub(crate) fn watched() -> Restore {
    Restore(IS_ON.replace(is_observing()))
}

/// Stops recording, for work whose result does not depend on the branches that it takes: the
/// arithmetic of formulas itself, or the choice of a pivot.
pub(crate) fn paused() -> Restore {
    Restore(IS_ON.replace(false))
}

/// Notes that the error about to be given is no mere failure to decide: wherever the recorded
/// formulas are not zero, there is no value.
pub(crate) fn rule_out() {
    RECORD
        .with_borrow_mut(|record| record.iter_mut().for_each(|record| record.is_ruled_out = true));
}

/// Whether [`rule_out`] was called since this was last asked.
pub(crate) fn take_ruled_out() -> bool {
    RECORD.with_borrow_mut(|record| {
        record.as_mut().is_some_and(|record| std::mem::take(&mut record.is_ruled_out))
    })
}

/// A fork: a place where an algorithm has a result for either sign of `formula`, and with symbols
/// takes it as negative. Elsewhere a sign that is not known only decides whether there is a result.
pub(crate) fn is_taken_as_positive(formula: Symbolic) -> bool {
    let _pause = paused();
    let is_turn = RECORD.with_borrow_mut(|record| {
        let record = record.as_mut()?;
        let is_turn = record.turns.contains(&formula);
        if !is_turn && !record.asked.forks.contains(&formula) {
            record.asked.forks.push(formula);
        }
        Some(is_turn)
    });
    is_turn == Some(true)
}

/// Whether a formula that is not identically zero is to be taken as zero.
#[inline]
pub(super) fn vanishes(formula: impl FnOnce() -> Symbolic) -> bool {
    sign(formula) == Some(Ordering::Equal)
}

/// The sign of a formula whose sign is not known in general, if the case under way settles it.
#[inline]
pub(super) fn sign(formula: impl FnOnce() -> Symbolic) -> Option<Ordering> {
    if !IS_ON.get() {
        return None;
    }
    let _pause = paused();
    let relations = RECORD.with_borrow(|record| Some(record.as_ref()?.relations.clone()))?;
    let formula = formula();
    match relations.is_zero(&formula) {
        Some(true) => return Some(Ordering::Equal),
        // Its denominator is zero throughout, so it has no value at which to take a branch.
        None if relations.restricted_symbol(&formula).is_none() => return None,
        _ => {}
    }
    let reduced = relations.reduce_plainly(&formula).unwrap_or(formula);
    if reduced.is_number() {
        return reduced.sign();
    }
    // A sum of square roots is zero only where its product with its conjugates is.
    let condition = reduced.rationalized().1;
    RECORD.with_borrow_mut(|record| {
        let conditions = &mut record.as_mut()?.asked.conditions;
        charge(20 * conditions.len() as u64);
        (!conditions.contains(&condition)).then(|| conditions.push(condition))
    });
    None
}
