//! The field operations on [`Algebraic`] numbers, and the choice between doing one and deferring it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::decide::FieldSize;
use super::deferred::{Deferred, Operation};
use super::integers::product_steps;
use super::lazy::Lazy;
use super::sum::Sum;
use super::{Algebraic, Repr};
use crate::budget::Limit;
use crate::scalar::{Field, Rational};

/// Sums of roots of integers hide no relation, so they are kept as sums up to this many roots.
const ADDED_ROOTS: usize = 128;

/// An inverse has a term for each product of the divisor's roots, so it is computed only up to this
/// many roots.
const INVERTED_ROOTS: u64 = 8;

/// A product or an inverse that is estimated at more steps than this is deferred.
const DEFERRED_STEPS: u64 = 30_000_000;

impl Sum {
    /// Whether arithmetic on `sums` stays within the limit on roots, with `more` to come.
    pub(super) fn have_few_roots(sums: &[&Sum], more: u64) -> bool {
        let max_roots = Limit::Roots.most() - more;
        let written: u64 = sums.iter().map(|sum| sum.written_roots()).sum();
        written < max_roots || FieldSize::of(sums).roots <= max_roots
    }

    pub(super) fn is_worth_adding(&self, other: &Sum) -> bool {
        let are_plain = self.basis.has_only_integers() && other.basis.has_only_integers();
        (are_plain && self.basis.radicals.len() + other.basis.radicals.len() <= ADDED_ROOTS)
            || Sum::have_few_roots(&[self, other], 0)
    }

    fn is_worth_multiplying(&self, other: &Sum) -> bool {
        let pairs = self.terms.len() as u64 * other.terms.len() as u64;
        let steps = pairs.saturating_mul(product_steps(self.words(), other.words()));
        // Within one root's field, or that of cosines, a product has no more terms than the degree.
        let stays_small = || FieldSize::of(&[self, other]).roots <= 2;
        Sum::have_few_roots(&[self, other], 0) && (steps <= DEFERRED_STEPS || stays_small())
    }

    fn is_worth_inverting(&self) -> bool {
        let field = self.field();
        if !self.has_isolated_root() || field.roots == 1 {
            return self.terms.len() == 1 || field.roots <= INVERTED_ROOTS;
        }
        // The inverse has a term for each conjugate, and the size of the product of all of them.
        let words = field.conjugates.saturating_mul(self.height()) / 128 + 1;
        let pairs = field.conjugates.saturating_mul(field.conjugates);
        pairs.saturating_mul(product_steps(words, words)) <= DEFERRED_STEPS
    }
}

impl Algebraic {
    /// A rational and the number that it multiplies, for a deferred number that is written so.
    fn split_multiple(&self) -> (Rational, &Algebraic) {
        match self.as_deferred().and_then(Deferred::as_multiple) {
            Some((factor, rest)) => (factor.clone(), rest),
            None => (Rational::one(), self),
        }
    }

    /// a and b, and x, if the two are ax and bx for the very same deferred x.
    fn as_multiples<'a>(&'a self, other: &Self) -> Option<(Rational, Rational, &'a Algebraic)> {
        let ((a, x), (b, y)) = (self.split_multiple(), other.split_multiple());
        std::ptr::eq(x.as_deferred()?, y.as_deferred()?).then_some((a, b, x))
    }

    fn scaled(&self, factor: &Rational) -> Self {
        match (factor.to_i64(), &self.0) {
            (_, Repr::Rational(value)) => value.times(factor).into(),
            (Some(0), _) => Self::zero(),
            (Some(1), _) => self.clone(),
            (_, Repr::Irrational(sum)) => Self::irrational(sum.scaled(factor)),
            (_, Repr::Lazy(_)) => Lazy::result(Operation::Product, &[&factor.clone().into(), self]),
            (_, Repr::Deferred(number)) => match number.as_multiple() {
                Some((own, rest)) => rest.scaled(&own.times(factor)),
                None => Deferred::result(Operation::Product, &[&factor.clone().into(), self]),
            },
        }
    }

    fn plus_irrational(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            (Repr::Lazy(_), _) | (_, Repr::Lazy(_)) => Lazy::result(Operation::Sum, &[self, other]),
            (Repr::Irrational(a), Repr::Irrational(b)) if a.is_worth_adding(b) => {
                Self::from_sum(a.plus(b))
            }
            (Repr::Irrational(sum), Repr::Rational(value))
            | (Repr::Rational(value), Repr::Irrational(sum)) => {
                Self::irrational(sum.plus(&value.into()))
            }
            _ => match self.as_multiples(other) {
                Some((a, b, common)) => common.scaled(&(a + b)),
                None => Deferred::result(Operation::Sum, &[self, other]),
            },
        }
    }
}

impl Field for Algebraic {
    #[inline]
    fn from_rational(value: Rational) -> Self {
        value.into()
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.plus(b).into(),
            _ => self.plus_irrational(other),
        }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.minus(b).into(),
            _ => self.plus_irrational(&other.negated()),
        }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.times(b).into(),
            (Repr::Rational(factor), _) => other.scaled(factor),
            (_, Repr::Rational(factor)) => self.scaled(factor),
            (Repr::Lazy(_), _) | (_, Repr::Lazy(_)) => {
                Lazy::result(Operation::Product, &[self, other])
            }
            (Repr::Irrational(a), Repr::Irrational(b)) if a.is_worth_multiplying(b) => {
                Self::from_sum(a.times(b))
            }
            _ => Deferred::result(Operation::Product, &[self, other]),
        }
    }

    fn over(&self, other: &Self) -> Option<Self> {
        Some(match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a.over(b)?.into(),
            (_, Repr::Rational(b)) => self.scaled(&Rational::one().over(b)?),
            _ if self.is_zero() => Self::zero(),
            (Repr::Lazy(_), _) | (_, Repr::Lazy(_)) => {
                Lazy::result(Operation::Quotient, &[self, other])
            }
            (Repr::Rational(_) | Repr::Irrational(_), Repr::Irrational(b))
                if b.is_worth_inverting() && Sum::have_few_roots(&[&self.sum(), b], 0) =>
            {
                let (dividend, inverse) = (self.sum(), b.inverse());
                if dividend.is_worth_multiplying(&inverse) {
                    Self::from_sum(dividend.times(&inverse))
                } else {
                    Deferred::result(Operation::Quotient, &[self, other])
                }
            }
            _ => match self.as_multiples(other) {
                Some((a, b, _)) => (a / b).into(),
                None => Deferred::result(Operation::Quotient, &[self, other]),
            },
        })
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(&self.0, Repr::Rational(value) if value.is_zero())
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Repr::Rational(value) => value.negated().into(),
            Repr::Irrational(sum) => Algebraic(Repr::Irrational(Arc::new(sum.negated()))),
            Repr::Deferred(_) | Repr::Lazy(_) => self.scaled(&Rational::from(-1)),
        }
    }

    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// Answers for every value that is rational, however it was written. The one exception is a
    /// number with so many roots that it is kept as bounds: it may be a fraction that is too long
    /// to recognise from them or too costly to prove, though never 0.
    #[inline]
    fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Repr::Rational(value) => Some(value),
            Repr::Lazy(number) => number.as_rational(),
            Repr::Irrational(_) | Repr::Deferred(_) => None,
        }
    }
}
