//! What is known of the signs of formulas.
//!
//! A formula has no sign of its own. Assumed inequalities may give it one, and a proof may go through
//! both in turn. The questions come from generic code, so whoever can answer them is kept per
//! thread, as the [watch](super::watch) is.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::Symbolic;
use super::squares::Squares;
use crate::scalar::Field;

pub(crate) trait Oracle {
    /// Every sign that the formula may have, if anything is known of that.
    fn signs(&self, formula: &Symbolic) -> Option<Vec<Ordering>>;

    /// A symbol to stand for a real root of a formula.
    fn root(&self, _radicand: &Symbolic, _index: u32) -> Option<Symbolic> {
        None
    }

    /// The oracle to use where these symbols may take any values, if that is another.
    fn without(&self, _symbols: &[String]) -> Option<Rc<dyn Oracle>> {
        None
    }
}

thread_local! {
    static ORACLE: RefCell<Option<Rc<dyn Oracle>>> = const { RefCell::new(None) };
}

/// Puts the earlier oracle back when it is dropped.
#[must_use]
pub(crate) struct Installed(Option<Rc<dyn Oracle>>);

impl Drop for Installed {
    fn drop(&mut self) {
        ORACLE.set(self.0.take());
    }
}

pub(crate) fn install(oracle: Rc<dyn Oracle>) -> Installed {
    Installed(ORACLE.replace(Some(oracle)))
}

/// Puts a question to the oracle, whose own arithmetic is then done without it.
pub(crate) fn ask<T>(question: impl FnOnce(&dyn Oracle) -> Option<T>) -> Option<T> {
    let taken = Installed(ORACLE.take());
    question(taken.0.as_deref()?)
}

impl Symbolic {
    /// `Less` if the oracle knows that this is never positive, and `Greater` if never negative.
    pub(crate) fn weak_sign(&self) -> Option<Ordering> {
        let signs = ask(|oracle| oracle.signs(self))?;
        [Ordering::Greater, Ordering::Less].into_iter().find(|own| !signs.contains(&own.reverse()))
    }

    /// A formula that the oracle knows never to be negative, and whose square is a factor of this.
    pub(super) fn known_square_factor(&self) -> Symbolic {
        let absolute =
            |part: &Symbolic| Some(if part.weak_sign()?.is_lt() { -part } else { part.clone() });
        let Some(root) = ask(|_| Some(Squares::of(self).root)).filter(|it| !it.is_number()) else {
            return Symbolic::one();
        };
        absolute(&root).unwrap_or_else(|| {
            let [above, below] = [root.numerator(), root.denominator()].map(|part| -> Symbolic {
                let factors = part.factors().into_iter();
                factors.filter_map(|(factor, times)| Some(absolute(&factor)?.pow(times))).product()
            });
            above / below
        })
    }
}
