//! Operations that are left undone, because their result would have too many roots or terms.
//!
//! Such a number is a graph of operations with proven bounds, as in the `real` type of LEDA and in
//! the CORE library. The bounds give its sign and its digits. Only where they keep holding 0, or a
//! simple fraction, are the operations carried out to see whether that is the value.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use super::bounds::Bounds;
use super::enclosure::root_bounds;
use super::lazy::Source;
use super::sum::Sum;
use super::{Algebraic, Repr};
use crate::budget::{Budget, Limit, charge, charge_bytes};
use crate::scalar::{Field, Form, Rational};

/// The precision at which bounds start.
pub(super) const FIRST_PRECISION: u64 = 256;

/// The leading bits of every deferred number that are known.
const KNOWN_BITS: u64 = 160;

/// The same for a lazy number, whose bounds need not propose a fraction.
const LAZY_BITS: u64 = 40;

/// A fraction inside the bounds may be the value if it takes this many bits fewer than are known.
/// That happens by chance about once in 2 to this power.
pub(super) const COINCIDENCE_BITS: u64 = 40;

/// Bounds that hold 0 are narrowed to this many bits before a proof may use the whole budget.
const PATIENT_BITS: u64 = 1 << 14;

/// Before a number is printed, this many of its bits are searched for a fraction.
const PRINTED_BITS: u64 = 2048;

/// The budget of an optional proof, without which the computation can go on.
const ATTEMPT: Budget = Budget::new(30_000_000);

/// The maximum number of operands, and of levels, in the text of a deferred number. The notation
/// could not read back much more.
const PRINTED_OPERANDS: u64 = 5000;
const PRINTED_LEVELS: u64 = 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    Sum,
    Product,
    Quotient,
    /// Of a positive number, with this index.
    Root(u32),
}

/// A number other than 0.
pub(super) struct Deferred {
    pub(super) operation: Operation,
    pub(super) operands: Vec<Algebraic>,
    /// At `precision`; they do not hold 0.
    bounds: Bounds,
    precision: u64,
}

impl Deferred {
    /// An operation that has no bounds yet, and the precision at which to start on them.
    fn new(operation: Operation, operands: &[&Algebraic]) -> (Self, u64) {
        charge_bytes(2 * size_of::<Deferred>());
        let inherited = operands.iter().filter_map(|x| Some(x.as_graph()?.precision));
        let number = Deferred {
            operation,
            operands: operands.iter().copied().cloned().collect(),
            bounds: Bounds::exactly(BigInt::ZERO),
            precision: 0,
        };
        (number, inherited.fold(FIRST_PRECISION, u64::max))
    }

    /// The operation with its bounds, unless it is a sum that bounds fail to tell from 0.
    pub(super) fn unless_zero(operation: Operation, operands: &[&Algebraic]) -> Option<Self> {
        let (mut number, first) = Deferred::new(operation, operands);
        let mut precision = first;
        while operation != Operation::Sum || precision <= 2 * first + 4 * FIRST_PRECISION {
            let is_narrow = |bounds: &Bounds| bounds.significant_bits() >= LAZY_BITS;
            if let Some(bounds) = number.bounds(precision).filter(is_narrow) {
                (number.bounds, number.precision) = (bounds, precision);
                return Some(number);
            }
            precision *= 2;
        }
        None
    }

    /// The result of `operation`: a rational if it is found to be one, and otherwise deferred.
    pub(super) fn result(operation: Operation, operands: &[&Algebraic]) -> Algebraic {
        let (mut number, mut precision) = Deferred::new(operation, operands);
        let (mut may_vanish, mut attempted) = (operation == Operation::Sum, false);
        loop {
            match number.bounds(precision) {
                Some(bounds) if bounds.significant_bits() >= KNOWN_BITS => {
                    if let Some(value) = number.fraction_within(&bounds, precision) {
                        return value.into();
                    }
                    (number.bounds, number.precision) = (bounds, precision);
                    return Algebraic(Repr::Deferred(Arc::new(number)));
                }
                Some(bounds) if may_vanish && bounds.sign().is_none() => {
                    let known = precision.saturating_sub(bounds.uncertain_bits());
                    let vanishes = || number.equals(&Rational::zero());
                    let verdict = if known >= PATIENT_BITS {
                        Some(vanishes())
                    } else if known >= KNOWN_BITS && !std::mem::replace(&mut attempted, true) {
                        ATTEMPT.optional(|| number.has_few_conjugates(), vanishes)
                    } else {
                        None
                    };
                    if verdict == Some(true) {
                        return Algebraic::zero();
                    }
                    may_vanish = verdict.is_none();
                }
                _ => {}
            }
            precision *= 2;
        }
    }

    pub(super) fn sign(&self) -> Ordering {
        self.bounds.low.cmp(&BigInt::ZERO)
    }

    /// The ends of the bounds that it keeps, which agree in far more bits than a float has.
    pub(super) fn kept_ends(&self) -> [Rational; 2] {
        self.bounds.clone().ends(self.precision)
    }

    /// The rational and the number that it multiplies, if this is such a product.
    pub(super) fn as_multiple(&self) -> Option<(&Rational, &Algebraic)> {
        match (self.operation, &self.operands[..]) {
            (Operation::Product, [factor, rest]) => Some((factor.as_rational()?, rest)),
            _ => None,
        }
    }

    /// Computes a value for each number in the graph from those of its operands, each once and
    /// without recursion, since the graph may be deep. `known` gives the values at which it stops.
    fn fold<T>(
        &self,
        known: impl FnMut(&Algebraic) -> Option<T>,
        mut combine: impl FnMut(Operation, &[&T]) -> T,
    ) -> T {
        self.fold_numbers(known, |_, operation, operands| combine(operation, operands))
    }

    /// As [`Deferred::fold`], where `combine` is also told the number, unless that is this one.
    pub(super) fn fold_numbers<T>(
        &self,
        mut known: impl FnMut(&Algebraic) -> Option<T>,
        mut combine: impl FnMut(Option<&Algebraic>, Operation, &[&T]) -> T,
    ) -> T {
        let key = |x: &Algebraic| match &x.0 {
            Repr::Deferred(inner) => Arc::as_ptr(inner).addr(),
            Repr::Lazy(inner) => Arc::as_ptr(inner).addr(),
            Repr::Irrational(sum) => Arc::as_ptr(sum).addr(),
            Repr::Rational(value) => std::ptr::from_ref(value).addr(),
        };
        let mut values: FxHashMap<usize, T> = FxHashMap::default();
        let mut apply =
            |own: Option<&Algebraic>, number: &Deferred, values: &FxHashMap<usize, T>| {
                let operands: Vec<&T> = number.operands.iter().map(|x| &values[&key(x)]).collect();
                combine(own, number.operation, &operands)
            };
        let mut pending: Vec<_> = self.operands.iter().map(|x| (x, false)).collect();
        while let Some((next, is_ready)) = pending.pop() {
            charge(200);
            if values.contains_key(&key(next)) {
                continue;
            }
            let value = (!is_ready).then(|| known(next)).flatten();
            let value = match (value, next.as_graph()) {
                (Some(value), _) => value,
                (None, Some(inner)) if is_ready => apply(Some(next), inner, &values),
                (None, inner) => {
                    let inner = inner.expect("a number that is not deferred is known");
                    pending.push((next, true));
                    pending.extend(inner.operands.iter().map(|x| (x, false)));
                    continue;
                }
            };
            values.insert(key(next), value);
        }
        apply(None, self, &values)
    }

    /// `None` if the precision is too low to tell some divisor from 0.
    pub(super) fn bounds(&self, precision: u64) -> Option<Bounds> {
        let kept = |number: &Deferred| {
            (number.precision >= precision)
                .then(|| number.bounds.rescaled(number.precision, precision))
        };
        let known = |x: &Algebraic| match x.as_graph() {
            Some(inner) => kept(inner).map(Some),
            None => Some(Some(x.bounds(precision))),
        };
        kept(self).or_else(|| {
            self.fold(known, |operation, operands: &[&Option<Bounds>]| {
                let (a, b) = (operands[0].as_ref()?, operands[operands.len() - 1].as_ref()?);
                match operation {
                    Operation::Sum => Some(a.plus(b)),
                    Operation::Product => Some(a.times(b, precision)),
                    Operation::Quotient => a.over(b, precision),
                    Operation::Root(index) => Some(root_bounds(a, index, precision)),
                }
            })
        })
    }

    /// Carries out the operations, as a numerator and a positive denominator. Keeping those apart
    /// spares the inverses, which are what costs most.
    pub(super) fn fraction(&self) -> [Sum; 2] {
        let known =
            |x: &Algebraic| x.as_deferred().is_none().then(|| [x.sum().into_owned(), Sum::one()]);
        self.fold(known, |operation, operands: &[&[Sum; 2]]| {
            let ([a, b], [c, d]) = (operands[0], operands[operands.len() - 1]);
            match operation {
                Operation::Sum if b == d => [a.plus(c), b.clone()],
                Operation::Sum => [a.times(d).plus(&c.times(b)), b.times(d)],
                Operation::Product => [a.times(c), b.times(d)],
                Operation::Quotient => {
                    let parts =
                        if b == d { [a.clone(), c.clone()] } else { [a.times(d), b.times(c)] };
                    let is_negative = c.sign().is_lt();
                    parts.map(|part| if is_negative { part.negated() } else { part })
                }
                Operation::Root(index) => [a.root(index), b.root(index)],
            }
        })
    }

    /// Whether the numbers at the leaves of the graph lie in a field of small degree.
    fn has_few_conjugates(&self) -> bool {
        let mut leaves = Vec::new();
        self.fold(|x| x.as_deferred().is_none().then(|| leaves.push(x.clone())), |_, _| ());
        Algebraic::have_few_conjugates(&leaves)
    }

    fn equals(&self, value: &Rational) -> bool {
        let [numerator, denominator] = self.fraction();
        let difference = numerator.minus(&denominator.scaled(value));
        if !difference.basis.is_independent() {
            Limit::Roots.enforce(difference.field().roots);
        }
        difference.is_zero()
    }

    /// The value, if it is a fraction that is too simple to lie in `bounds` by chance, and that is
    /// cheap to prove.
    fn fraction_within(&self, bounds: &Bounds, precision: u64) -> Option<Rational> {
        let candidate = bounds.simplest_fraction(precision);
        let (numerator, denominator) = candidate.parts();
        let bits = numerator.bits() + denominator.bits() + COINCIDENCE_BITS;
        let is_proved = || {
            ATTEMPT.optional(|| self.has_few_conjugates(), || self.equals(&candidate)) == Some(true)
        };
        (bits <= bounds.significant_bits() && is_proved()).then(|| candidate.clone())
    }

    /// The operations as they stand.
    pub(super) fn form(&self) -> Form {
        let precision = self.precision + PRINTED_BITS;
        let bounds = self.bounds(precision).filter(|b| b.sign().is_some());
        if let Some(value) = bounds.and_then(|bounds| self.fraction_within(&bounds, precision)) {
            return Form::rational(&value);
        }
        // The text repeats what the graph shares, so it is measured before it is made.
        let leaf = |x: &Algebraic| x.as_deferred().is_none().then_some((1_u64, 0));
        let (operands, levels) = self.fold(leaf, |operation, sizes: &[&(u64, u64)]| {
            let count = sizes.iter().fold(0_u64, |all, size| all.saturating_add(size.0));
            let deepest = sizes.iter().map(|size| size.1).max().unwrap_or(0);
            (count, deepest + u64::from(operation != Operation::Sum))
        });
        if operands > PRINTED_OPERANDS || levels > PRINTED_LEVELS {
            Limit::Roots.enforce(u64::MAX);
        }
        let leaf = |x: &Algebraic| x.as_deferred().is_none().then(|| x.form());
        self.fold(leaf, |operation, forms: &[&Form]| {
            charge_bytes(forms.iter().map(|form| form.to_string().len()).sum());
            let all = forms.iter().map(|&form| form.clone());
            match operation {
                Operation::Sum => Form::sum(all),
                Operation::Product => Form::product(all),
                Operation::Quotient => forms[0].clone().over(forms[1].clone()),
                Operation::Root(index) => super::display::root(forms[0].clone(), index),
            }
        })
    }
}

/// Frees a deep graph without recursion.
impl Drop for Deferred {
    fn drop(&mut self) {
        while let Some(Algebraic(operand)) = self.operands.pop() {
            let inner = match operand {
                Repr::Deferred(inner) => Arc::into_inner(inner),
                Repr::Lazy(inner) => match Arc::into_inner(inner).map(|inner| inner.source) {
                    Some(Source::Computed(graph)) => Some(graph),
                    _ => None,
                },
                _ => None,
            };
            if let Some(mut inner) = inner {
                self.operands.append(&mut inner.operands);
            }
        }
    }
}
