//! Sharing a batch among the cores, with the result and the counted work of a single thread.
//!
//! The batch is cut into parts. Each is first tried on some other thread, with an equal share of
//! what is left of the budget. The caller then goes through the parts in order: it charges its own
//! budget for those that were finished, and computes the others itself. So an error or a limit is
//! met at the same item on any machine.

use std::ops::Range;

use rayon::prelude::*;

use crate::budget::{Budget, charge, remaining};

/// The least work that is worth sharing, in products of machine words: about a millisecond.
const MIN_WORK: usize = 400_000;

/// More parts than threads, since some items cost more than others.
const PARTS_PER_THREAD: usize = 8;

/// Some consecutive items of a batch.
pub(super) struct Part<T> {
    pub indices: Range<usize>,
    /// The result, and the steps that it took.
    done: Option<(T, u64)>,
}

impl<T> Part<T> {
    /// The result, whose steps are now charged; or `None` if the caller must compute this part.
    pub(super) fn take_result(&mut self) -> Option<T> {
        let affordable = |done: &(T, u64)| remaining().is_none_or(|left| done.1 <= left);
        let (result, steps) = self.done.take().filter(affordable)?;
        charge(steps);
        Some(result)
    }
}

/// The parts of a batch of `count` items, each item of about that much `work`. `compute` gives the
/// result of a range of items, or `None` if one of them fails.
pub(super) fn parts<T: Send>(
    count: usize,
    work: usize,
    compute: &(dyn Fn(Range<usize>) -> Option<T> + Sync),
) -> Vec<Part<T>> {
    let left = remaining();
    // A thread of the pool runs other jobs while it waits. If it is under a budget, those would be
    // charged to it, so it does not share its work.
    if count.saturating_mul(work) < MIN_WORK
        || left.is_some() && rayon::current_thread_index().is_some()
        || rayon::current_num_threads() == 1
    {
        return vec![Part { indices: 0..count, done: None }];
    }
    let number = count.min(PARTS_PER_THREAD * rayon::current_num_threads());
    let part = |k: usize| {
        let indices = k * count / number..(k + 1) * count / number;
        let done = match left.map(|left| left / number as u64) {
            None => compute(indices.clone()).map(|result| (result, 0)),
            Some(share) => {
                let counted = || Some((compute(indices.clone())?, share - remaining()?));
                Budget::new(share).run(counted).ok().flatten()
            }
        };
        Part { indices, done }
    };
    // The scope moves it all to the pool: a part run on this thread would be counted twice.
    rayon::scope(|_| (0..number).into_par_iter().map(part).collect())
}
