//! A budget of work, which stops a computation that would run too long. It counts steps and not
//! seconds, so it stops at the same place on every machine.
//!
//! Arithmetic has no room for an error in its signatures, so the count is kept per thread, and a
//! computation that passes a limit unwinds to the [`Budget::run`] that started it. Outside such a
//! run nothing is refused.
//!
//! A program built with `panic = "abort"` cannot unwind. There the limit is recorded, the
//! computation goes on, and the run reports the limit when the computation ends.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

/// Steps that keeping one byte alive costs, so that the budget bounds memory as well as time.
const STEPS_PER_BYTE: u64 = 4;

/// The value of `REMAINING` outside any run.
const UNLIMITED: u64 = u64::MAX;

/// Whether a computation can be stopped where it passes a limit.
const CAN_UNWIND: bool = cfg!(panic = "unwind");

thread_local! {
    /// The steps that the innermost run on this thread has left.
    static REMAINING: Cell<u64> = const { Cell::new(UNLIMITED) };
    /// How many runs on this thread have used up their steps.
    static EXHAUSTED: Cell<u64> = const { Cell::new(0) };
    /// Without unwinding, the first limit that the innermost run on this thread has passed.
    static PASSED: Cell<Option<Limit>> = const { Cell::new(None) };
    /// The value of each [`Memo`] that the outermost run on this thread has computed, by its id.
    static MEMOS: RefCell<FxHashMap<u64, Arc<dyn Any + Send + Sync>>> = RefCell::default();
}

/// An allowance of work, in steps. A step is about one multiplication of machine words.
///
/// ```
/// use casteljau::{Budget, Field, Limit, Rational};
///
/// let three = Rational::from(3);
/// assert_eq!(Budget::DEFAULT.run(|| three.pow(4)), Ok(Rational::from(81)));
/// assert_eq!(Budget::new(1000).run(|| three.pow(100_000)), Err(Limit::Work));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    steps: u64,
}

impl Budget {
    /// What one expression may spend: a few seconds and about a gigabyte at most.
    pub const DEFAULT: Budget = Budget::new(4_000_000_000);

    /// An allowance of `steps` steps.
    pub const fn new(steps: u64) -> Self {
        Budget { steps }
    }

    /// The number of steps allowed.
    pub const fn steps(self) -> u64 {
        self.steps
    }

    /// This allowance, `factor` times over.
    #[must_use]
    pub const fn times(self, factor: u64) -> Self {
        Budget::new(self.steps.saturating_mul(factor))
    }

    /// Runs `work`, counting what it does on this thread. A run inside another spends from both.
    ///
    /// # Errors
    /// The limit that `work` passed. It is stopped by unwinding, so in a program built with
    /// `panic = "abort"` it runs to its end before the limit is reported.
    pub fn run<T>(self, work: impl FnOnce() -> T) -> Result<T, Limit> {
        // The bookkeeping is not generic, so that it is compiled once.
        let (mut work, mut result) = (Some(work), None);
        self.count(&mut || result = work.take().map(|work| work()))?;
        Ok(result.expect("work that passed no limit has a result"))
    }

    fn count(self, work: &mut dyn FnMut()) -> Result<(), Limit> {
        let (outer, passed_outside) = (REMAINING.get(), PASSED.take());
        let granted = self.steps.min(outer).min(UNLIMITED - 1);
        REMAINING.set(granted);
        let outcome = catch_unwind(AssertUnwindSafe(work));
        let spent = granted - REMAINING.get();
        REMAINING.set(match outer {
            UNLIMITED => UNLIMITED,
            _ => outer - spent,
        });
        if outer == UNLIMITED {
            MEMOS.take();
        }
        let passed = PASSED.replace(passed_outside);
        match outcome.map_err(|payload| payload.downcast::<Limit>()) {
            Ok(()) => passed.map_or(Ok(()), Err),
            Err(Ok(limit)) => Err(*limit),
            Err(Err(panic)) => resume_unwind(panic),
        }
    }

    /// The result of work that only improves another result, or `None` if it passes a limit.
    /// Without unwinding it could not be abandoned, so it is then begun only if its input `is_small`.
    pub(crate) fn optional<T>(
        self,
        is_small: impl FnOnce() -> bool,
        work: impl FnOnce() -> T,
    ) -> Option<T> {
        (CAN_UNWIND || is_small()).then(|| self.run(work).ok())?
    }

    /// What `work` gives, unless this run or one inside it used up its steps. An inner run turns
    /// that into an error of its own, so its result would tell of this allowance and not of the work.
    #[cfg(feature = "serve")]
    pub(crate) fn attempt<T>(self, work: impl FnOnce() -> T) -> Option<T> {
        let before = EXHAUSTED.get();
        self.run(work).ok().filter(|_| EXHAUSTED.get() == before)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::DEFAULT
    }
}

/// A limit that a computation can pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The steps of the [`Budget`].
    Work,
    /// The bits of one numerator or denominator.
    NumberSize,
    /// The size of an exponent.
    Exponent,
    /// The degree of a curve.
    Degree,
    /// The independent roots in one number.
    Roots,
    /// The items of one list.
    Items,
    /// The levels of brackets, signs and powers in one expression or value.
    Nesting,
    /// The bytes of one expression.
    Length,
    /// The bytes of one input file, unpacked.
    FileSize,
    /// What can be done with absolute values of formulas, which are different formulas on different
    /// intervals.
    Branches,
}

impl Limit {
    /// The most that is allowed; for [`Limit::Work`], by [`Budget::DEFAULT`].
    pub const fn most(self) -> u64 {
        match self {
            Limit::Work => Budget::DEFAULT.steps,
            Limit::NumberSize => 1 << 22,
            Limit::Exponent => 1_000_000,
            Limit::Degree => 2000,
            Limit::Roots => 16,
            Limit::Items => 2_000_000,
            Limit::Nesting => 100,
            Limit::Length => 4 << 20,
            Limit::FileSize => 256 << 20,
            Limit::Branches => 0,
        }
    }

    /// Stops the current run if `amount` is past this limit. Does nothing outside a run.
    pub(crate) fn enforce(self, amount: u64) {
        if amount > self.most() && is_counting() {
            stop(self);
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, unit) = match self {
            Limit::Work => return f.write_str("the work budget is used up"),
            Limit::Branches => {
                return f
                    .write_str("this must be worked out for each sign of what is inside `abs`");
            }
            Limit::NumberSize => ("number size", " bits"),
            Limit::Exponent => ("an exponent", ""),
            Limit::Degree => ("degree", ""),
            Limit::Roots => ("independent roots", " in one number"),
            Limit::Items => ("the length of a list", " items"),
            Limit::Nesting => ("nesting", " levels"),
            Limit::Length => ("the length of an expression", " bytes"),
            Limit::FileSize => ("file size", " bytes"),
        };
        write!(f, "past the limit on {name}, which is {}{unit}", self.most())
    }
}

impl std::error::Error for Limit {}

/// A value that is computed when it is first needed. Each outermost run computes it anew and keeps it
/// to its end, so what a run is charged never depends on other runs. Outside a run it is kept for good.
pub(crate) struct Memo<T> {
    id: u64,
    uncounted: OnceLock<Arc<T>>,
}

impl<T: Send + Sync + 'static> Memo<T> {
    pub(crate) fn new() -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Memo { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), uncounted: OnceLock::new() }
    }

    /// The value, if it has been computed.
    pub(crate) fn known(&self) -> Option<Arc<T>> {
        if !is_counting() {
            return self.uncounted.get().cloned();
        }
        MEMOS.with_borrow(|memos| memos.get(&self.id).cloned())?.downcast().ok()
    }

    pub(crate) fn get(&self, compute: impl FnOnce() -> T) -> Arc<T> {
        self.known().unwrap_or_else(|| {
            let value = Arc::new(compute());
            if is_counting() {
                charge_bytes(64 + size_of::<T>());
                MEMOS.with_borrow_mut(|memos| memos.insert(self.id, value.clone()));
            } else {
                self.uncounted.get_or_init(|| value.clone());
            }
            value
        })
    }
}

/// Whether this thread is inside a run. Work done on another thread is not counted against it.
pub(crate) fn is_counting() -> bool {
    REMAINING.get() != UNLIMITED
}

/// The steps that the current run has left, if there is one.
pub(crate) fn remaining() -> Option<u64> {
    is_counting().then(|| REMAINING.get())
}

/// The limit that the current run has passed without being stopped. Code that can return an error
/// checks this, so that it ends early in a program that cannot unwind.
#[inline]
pub(crate) fn check() -> Result<(), Limit> {
    if CAN_UNWIND { Ok(()) } else { PASSED.get().map_or(Ok(()), Err) }
}

/// Counts `steps` against the current run. Call it before doing the work.
#[inline]
pub(crate) fn charge(steps: u64) {
    let remaining = REMAINING.get();
    if remaining == UNLIMITED {
        return;
    }
    match remaining.checked_sub(steps) {
        Some(left) => REMAINING.set(left),
        None => stop(Limit::Work),
    }
}

/// Counts the allocation of `bytes` against the current run. Call it before allocating.
#[inline]
pub(crate) fn charge_bytes(bytes: usize) {
    charge((bytes as u64).saturating_mul(STEPS_PER_BYTE));
}

/// Unwinds to the innermost run. Unlike `panic!`, `resume_unwind` prints no message.
#[cold]
#[cfg(panic = "unwind")]
fn stop(limit: Limit) -> ! {
    EXHAUSTED.set(EXHAUSTED.get() + u64::from(limit == Limit::Work));
    resume_unwind(Box::new(limit))
}

/// Records the first limit of the innermost run.
#[cold]
#[cfg(not(panic = "unwind"))]
fn stop(limit: Limit) {
    EXHAUSTED.set(EXHAUSTED.get() + u64::from(limit == Limit::Work));
    PASSED.set(PASSED.get().or(Some(limit)));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_run_spends_from_the_outer_one() {
        let spend = |after| {
            Budget::new(100).run(|| {
                assert_eq!(Budget::DEFAULT.run(|| charge(60)), Ok(()));
                charge(after);
            })
        };
        assert_eq!(spend(40), Ok(()));
        assert_eq!(spend(41), Err(Limit::Work));
    }

    #[test]
    fn limits_hold_only_inside_a_run() {
        let pass = || Limit::Degree.enforce(Limit::Degree.most() + 1);
        assert_eq!(Budget::DEFAULT.run(pass), Err(Limit::Degree));
        pass();
        charge(u64::MAX);
    }

    #[test]
    fn a_real_panic_is_not_taken_for_a_limit() {
        let outcome = catch_unwind(|| Budget::DEFAULT.run(|| resume_unwind(Box::new("fault"))));
        assert!(outcome.is_err());
    }
}
