//! Exact questions about the value of a [`Sum`].
//!
//! The numerator of a sum is an algebraic integer. So it is rational only if it is whole, and if it
//! is not 0 then neither is its norm: with degree at most N and conjugates at most M in size, it is
//! at least M^(1−N) away from 0. Bounds closer than that prove an equality.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::replace;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, Zero};

use super::basis::Radicand;
use super::enclosure::{Bounds, Enclosure};
use super::integers::{common_index, divide, primes_of, totient};
use super::sum::Sum;
use super::trig::common_order;
use crate::budget::{Limit, charge};
use crate::scalar::Rational;

/// A proof of 0 that takes more bits than this is first tried in parts.
const SPLIT_BITS: u64 = 2000;

/// The size of a field that holds a sum.
pub(super) struct FieldSize {
    /// The roots that make it, with all cosines as one.
    pub(super) roots: u64,
    /// A bound on its degree over the rationals.
    degree: u64,
}

impl Sum {
    /// What `answer` makes of ever closer bounds on the numerator, and their precision.
    fn refine<T>(&self, start: u64, mut answer: impl FnMut(Bounds, u64) -> Option<T>) -> T {
        let mut precision = start;
        loop {
            if let Some(found) = answer(Enclosure::new(precision).numerator(self), precision) {
                return found;
            }
            precision *= 2;
        }
    }

    pub(super) fn sign(&self) -> Ordering {
        let first = self.terms.first().map(|term| term.1.sign());
        if self.terms.iter().all(|term| Some(term.1.sign()) == first) {
            return first.map_or(Ordering::Equal, |sign| sign.cmp(&Sign::NoSign));
        }
        let (mut separation, mut was_split) = (None, false);
        self.refine(56, |Bounds { low, high }, precision| {
            if low.is_positive() || high.is_negative() {
                return Some(low.cmp(&BigInt::zero()));
            }
            if self.basis.is_independent() {
                return None;
            }
            let needed = *separation
                .get_or_insert_with(|| (self.field().degree - 1).saturating_mul(self.height()));
            let known = precision.saturating_sub((high - low).bits());
            let splits = needed > SPLIT_BITS && known > 64 && !replace(&mut was_split, true);
            (known > needed || (splits && self.vanishes_by_parts(precision)))
                .then_some(Ordering::Equal)
        })
    }

    /// Whether this is a polynomial in one radical with coefficients that are all 0. They lie in a
    /// smaller field, where that takes fewer bits to prove.
    fn vanishes_by_parts(&self, precision: u64) -> bool {
        let mut enclosure = Enclosure::new(precision);
        let mut may_vanish = |part: &Sum| {
            let Bounds { low, high } = enclosure.numerator(part);
            !low.is_positive() && !high.is_negative()
        };
        let radicals = self.basis.radicals.iter().enumerate().rev();
        let mut splittings = radicals.flat_map(|(place, radical)| {
            let primes = primes_of(radical.index.into()).into_iter();
            primes.map(move |prime| self.coefficients(place, prime as u32))
        });
        (splittings.find(|parts| parts.iter().all(&mut may_vanish)))
            .is_some_and(|parts| parts.iter().all(Sum::is_zero))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms.is_empty() || (!self.basis.is_independent() && self.sign().is_eq())
    }

    /// The value, if it is rational.
    pub(super) fn rational_value(&self) -> Option<Rational> {
        if self.basis.is_independent() {
            return self.as_constant();
        }
        let whole = self.refine(self.height() + 40, |Bounds { low, high }, precision| {
            let whole: BigInt = &high >> precision;
            let is_inside = &whole << precision >= low;
            ((high - low).bits() < precision).then_some(is_inside.then_some(whole))
        })?;
        let candidate = Rational::fraction(whole, &self.denominator);
        self.minus(&(&candidate).into())
            .is_zero()
            .then_some(candidate)
    }

    /// The floor of an irrational value.
    pub(super) fn floor(&self) -> BigInt {
        let start = self.terms.iter().map(|term| term.1.bits()).max();
        let start = start.unwrap_or(0).saturating_sub(self.denominator.bits()) + 56;
        self.refine(start, |Bounds { low, high }, precision| {
            let [low, high] = [low, high].map(|x| divide(&(x >> precision), &self.denominator).0);
            (low == high).then_some(low)
        })
    }

    /// The `f64` nearest to an irrational value.
    pub(super) fn to_f64(&self) -> f64 {
        self.refine(96, |Bounds { low, high }, precision| {
            let nearest = |x| Rational::from_bigints(x, &self.denominator << precision);
            let (low, high) = (nearest(low)?.to_f64(), nearest(high)?.to_f64());
            (low.to_bits() == high.to_bits()).then_some(low)
        })
    }

    /// A bound on the bits of every conjugate of the numerator.
    fn height(&self) -> u64 {
        charge(50 + 10 * (self.terms.len() * (self.basis.radicals.len() + 1)) as u64);
        let radicals = self.basis.radicals.iter();
        let heights: Vec<_> = radicals
            .map(|radical| match &radical.radicand {
                Radicand::Integer(value) => (value.bits(), u64::from(radical.index)),
                Radicand::Nested { sum, .. } => (sum.height(), u64::from(radical.index)),
            })
            .collect();
        let terms = self.terms.iter().map(|(monomial, coefficient)| {
            let roots = (heights.iter().zip(&monomial.powers))
                .map(|(&(bits, index), &power)| (bits * u64::from(power)).div_ceil(index));
            coefficient.bits() + u64::from(monomial.angle > 0) + roots.sum::<u64>()
        });
        terms.max().unwrap_or(0) + u64::from(self.terms.len().next_power_of_two().ilog2())
    }

    /// Whether it is plain, without counting, that the roots are within their limit.
    pub(super) fn has_few_roots(&self) -> bool {
        fn written(sum: &Sum) -> u64 {
            charge(20);
            let inner = sum.basis.nested().map(|inner| written(inner));
            sum.basis.radicals.len() as u64 + inner.sum::<u64>()
        }
        written(self) < Limit::Roots.most()
    }

    pub(super) fn field(&self) -> FieldSize {
        let mut sums = vec![self];
        let mut indices = BTreeMap::new();
        let (mut order, mut visited) = (1, 0);
        while let Some(&sum) = sums.get(visited) {
            visited += 1;
            order = common_order(order, sum.basis.order);
            for radical in &sum.basis.radicals {
                charge(500);
                let index = indices.entry(&radical.radicand).or_insert_with(|| {
                    sums.extend(radical.radicand.as_nested().map(|inner| &**inner));
                    1
                });
                *index = common_index(*index, radical.index);
            }
        }
        // Square roots of integers count by the products that occur: sqrt(30) is one root.
        let (squares, others): (Vec<_>, Vec<_>) = (indices.into_iter())
            .partition(|(radicand, index)| *index == 2 && radicand.as_integer().is_some());
        let squares: Vec<_> = squares.into_iter().map(|(radicand, _)| radicand).collect();
        let rank = rank_of_products(&sums, &squares);
        let cosines = (totient(2 * u64::from(order)) / 2).max(1);
        let degree = 2u64.saturating_pow(rank).saturating_mul(cosines);
        FieldSize {
            roots: u64::from(rank) + others.len() as u64 + u64::from(order > 1),
            degree: (others.iter()).fold(degree, |d, (_, index)| d.saturating_mul((*index).into())),
        }
    }
}

/// The rank, modulo 2, of the products of square roots of `radicands` in the terms of `sums`.
fn rank_of_products(sums: &[&Sum], radicands: &[&Radicand]) -> u32 {
    let mut pivots: BTreeSet<BigUint> = BTreeSet::new();
    for sum in sums {
        let bit = |radicand| radicands.binary_search(&radicand).ok();
        let bits: Vec<_> = (sum.basis.radicals.iter().map(|r| bit(&r.radicand))).collect();
        for (monomial, _) in &sum.terms {
            charge(100 + 30 * (bits.len() + pivots.len()) as u64);
            let mut row = BigUint::zero();
            for (bit, _) in (bits.iter().zip(&monomial.powers)).filter(|(_, power)| **power > 0) {
                bit.inspect(|&bit| row.set_bit(bit as u64, true));
            }
            for pivot in pivots.iter().rev() {
                if row.bit(pivot.bits() - 1) {
                    row ^= pivot;
                }
            }
            if !row.is_zero() {
                pivots.insert(row);
            }
        }
    }
    pivots.len() as u32
}
