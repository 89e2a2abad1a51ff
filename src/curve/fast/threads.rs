//! Sharing a batch among the cores, with the result and the counted work of a single thread.
//!
//! The batch is cut into parts. The caller computes them from the first on, just as it would alone,
//! while other threads take them from the last back, each part with an equal share of what is left of
//! the budget. So a thread that is slow, or that never starts, costs the caller next to nothing. Where
//! they meet, the caller goes on in order: it charges its own budget for the parts that were finished,
//! and computes the others itself. An error or a limit is thus met at the same item on any machine.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use crate::budget::{Budget, charge, remaining};
use crate::curve::error::Result;

/// The least work that is worth sharing, in products of machine words: about a millisecond.
const MIN_WORK: usize = 400_000;

/// The caller may have to wait for one part, so each is a small fraction of a thread's work.
const PARTS_PER_THREAD: usize = 32;

/// Passes the parts of a batch of `count` items to `visit`, in order, each with its result if another
/// thread has computed it. An item takes about that much `work`. `compute` gives the result of a
/// range of items, or `None` if one of them fails.
pub(super) fn in_parts<T: Send>(
    count: usize,
    work: usize,
    compute: &(dyn Fn(Range<usize>) -> Option<T> + Sync),
    visit: &mut dyn FnMut(Range<usize>, Option<T>) -> Result<()>,
) -> Result<()> {
    let left = remaining();
    // A thread of the pool runs other jobs while it waits. If it is under a budget, those would be
    // charged to it, so it does not share its work.
    if count.saturating_mul(work) < MIN_WORK
        || left.is_some() && rayon::current_thread_index().is_some()
        || rayon::current_num_threads() == 1
    {
        return visit(0..count, None);
    }
    let number = count.min(PARTS_PER_THREAD * rayon::current_num_threads());
    let indices = |k: usize| k * count / number..(k + 1) * count / number;
    // The result of a part, and the steps that it took.
    let attempt = |k: usize| match left.map(|left| left / number as u64) {
        None => compute(indices(k)).map(|result| (result, 0)),
        Some(share) => {
            let counted = || Some((compute(indices(k))?, share - remaining()?));
            Budget::new(share).run(counted).ok().flatten()
        }
    };
    let (unclaimed, done) = (Mutex::new(0..number), Mutex::new(Vec::new()));
    let claim = |take: fn(&mut Range<usize>) -> Option<usize>| {
        take(&mut unclaimed.lock().unwrap_or_else(PoisonError::into_inner))
    };
    rayon::in_place_scope(|scope| {
        for _ in 1..rayon::current_num_threads() {
            scope.spawn(|_| {
                while let Some(k) = claim(Range::next_back) {
                    let result = attempt(k);
                    done.lock().unwrap_or_else(PoisonError::into_inner).push((k, result));
                }
            });
        }
        let own =
            std::iter::from_fn(|| claim(Range::next)).try_for_each(|k| visit(indices(k), None));
        // After an error, the rest is not wanted.
        claim(|rest| rest.nth(usize::MAX));
        own
    })?;
    let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
    done.sort_unstable_by_key(|part| part.0);
    done.into_iter().try_for_each(|(k, result)| {
        let affordable = |done: &(T, u64)| remaining().is_none_or(|left| done.1 <= left);
        let result = result.filter(affordable).inspect(|(_, steps)| charge(*steps));
        visit(indices(k), result.map(|(result, _)| result))
    })
}
