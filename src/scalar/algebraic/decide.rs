//! Exact questions about the value of a [`Sum`].
//!
//! Bounds are narrowed until they answer. That alone never shows a value to be 0, which takes a
//! separation bound: Liouville's inequality, as in Burnikel, Fleischer, Mehlhorn and Schirra, "A
//! strong and easily computable separation bound for arithmetic expressions involving radicals"
//! (2000). The numerator of a sum is an algebraic integer. So it is rational only if it is whole,
//! and if it is not 0 then its norm, the product of its conjugates, is a whole number other than 0.
//! With at most N conjugates, each at most M in magnitude, it is then at least M^(1−N) away from 0.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::replace;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Signed, Zero};

use super::basis::Radicand;
use super::bounds::Bounds;
use super::enclosure::Enclosure;
use super::integers::{common_index, divide, primes_of, totient};
use super::sum::Sum;
use super::trig::common_order;
use crate::budget::charge;
use crate::scalar::Rational;

/// The bits after the point of the first bounds for a sign or a floor. With the 8 bits of a typical
/// numerator they fit one machine word, and they settle nearly every question.
const FIRST_BITS: u64 = 56;

/// The same for a float: its 53 bits, and enough more that the two ends seldom round apart.
const FLOAT_BITS: u64 = 96;

/// Bounds on a numerator are narrowed to about this many bits after the point, so that they seldom
/// hold a whole number by chance.
const WHOLE_TEST_BITS: u64 = 40;

/// A value that is 0 to this many bits after the point probably is, and a costly proof is worth
/// trying.
const LIKELY_ZERO_BITS: u64 = 64;

/// A proof of 0 that takes more bits than this is first tried in smaller fields.
const SPLIT_BITS: u64 = 2000;

/// The size of a field that holds some sums.
pub(super) struct FieldSize {
    /// The roots that make it, with all cosines as one.
    pub(super) roots: u64,
    /// The ways to choose a conjugate of each root, which is a multiple of the degree of the sums.
    pub(super) conjugates: u64,
    /// A bound on that degree. It is less where there are several roots of one polynomial, whose
    /// conjugates must differ.
    degree: u64,
}

impl Sum {
    /// Doubles the precision from `start` until `answer` gives one. It is passed bounds on the
    /// numerator, and their precision.
    pub(super) fn refine<T>(
        &self,
        start: u64,
        mut answer: impl FnMut(Bounds, u64) -> Option<T>,
    ) -> T {
        let mut precision = start;
        loop {
            if let Some(found) = answer(Enclosure::new(precision).numerator(self), precision) {
                return found;
            }
            precision *= 2;
        }
    }

    /// The sign. Where the terms are independent the value is not 0, so bounds come to show it;
    /// otherwise a proof of 0 is sought once they have held 0 for long enough.
    pub(super) fn sign(&self) -> Ordering {
        let first = self.terms.first().map(|term| term.1.sign());
        if self.terms.iter().all(|term| Some(term.1.sign()) == first) {
            return first.map_or(Ordering::Equal, |sign| sign.cmp(&Sign::NoSign));
        }
        let (mut separation, mut was_split) = (None, false);
        self.refine(FIRST_BITS, |Bounds { low, high }, precision| {
            if low.is_positive() || high.is_negative() {
                return Some(low.cmp(&BigInt::zero()));
            }
            if self.basis.is_independent() {
                return None;
            }
            let needed = *separation
                .get_or_insert_with(|| (self.field().degree - 1).saturating_mul(self.height()));
            let known = precision.saturating_sub((high - low).bits());
            if known > needed {
                return Some(Ordering::Equal);
            }
            if needed <= SPLIT_BITS || known <= LIKELY_ZERO_BITS || replace(&mut was_split, true) {
                return None;
            }
            let is_symmetric =
                || self.reduced_by_symmetry().is_some_and(|rest| rest.terms.is_empty());
            if self.vanishes_by_parts(precision) || is_symmetric() {
                return Some(Ordering::Equal);
            }
            let [a, b] = self.has_isolated_root().then(|| self.as_difference())??;
            Some(a.compare_by_polynomials(&b))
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
            let degrees = match radical.radicand {
                Radicand::Isolated(_) => vec![radical.index.into()],
                _ => primes_of(radical.index.into()),
            };
            degrees.into_iter().map(move |degree| self.coefficients(place, degree as u32))
        });
        splittings
            .find(|parts| parts.iter().all(|part| may_vanish(&part.1)))
            .is_some_and(|parts| parts.iter().all(|part| part.1.is_zero()))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms.is_empty() || (!self.basis.is_independent() && self.sign().is_eq())
    }

    /// The value, if it is rational.
    pub(super) fn rational_value(&self) -> Option<Rational> {
        if self.basis.is_independent() {
            return self.as_constant();
        }
        let whole =
            self.refine(self.height() + WHOLE_TEST_BITS, |Bounds { low, high }, precision| {
                let whole: BigInt = &high >> precision;
                let is_inside = &whole << precision >= low;
                ((high - low).bits() < precision).then_some(is_inside.then_some(whole))
            })?;
        let candidate = Rational::fraction(whole, &self.denominator);
        self.minus(&(&candidate).into()).is_zero().then_some(candidate)
    }

    /// The floor of an irrational value.
    pub(super) fn floor(&self) -> BigInt {
        let start = self.terms.iter().map(|term| term.1.bits()).max();
        let start = start.unwrap_or(0).saturating_sub(self.denominator.bits()) + FIRST_BITS;
        self.refine(start, |Bounds { low, high }, precision| {
            let [low, high] = [low, high].map(|x| divide(&(x >> precision), &self.denominator).0);
            (low == high).then_some(low)
        })
    }

    /// The `f64` nearest to an irrational value.
    pub(super) fn to_f64(&self) -> f64 {
        self.refine(FLOAT_BITS, |Bounds { low, high }, precision| {
            let nearest = |x| Rational::from_bigints(x, &self.denominator << precision);
            let (low, high) = (nearest(low)?.to_f64(), nearest(high)?.to_f64());
            (low.to_bits() == high.to_bits()).then_some(low)
        })
    }

    /// A bound on the bits of every conjugate of the numerator.
    pub(super) fn height(&self) -> u64 {
        charge(50 + 10 * (self.terms.len() * (self.basis.radicals.len() + 1)) as u64);
        let radicals = self.basis.radicals.iter();
        let heights: Vec<_> = radicals
            .map(|radical| match &radical.radicand {
                Radicand::Integer(value) => (value.bits(), u64::from(radical.index)),
                Radicand::Nested { sum, .. } => (sum.height(), u64::from(radical.index)),
                Radicand::Isolated(root) => (root.height, 1),
            })
            .collect();
        let terms = self.terms.iter().map(|(monomial, coefficient)| {
            let roots = heights
                .iter()
                .zip(&monomial.powers)
                .map(|(&(bits, index), &power)| (bits * u64::from(power)).div_ceil(index));
            coefficient.bits() + u64::from(monomial.angle > 0) + roots.sum::<u64>()
        });
        terms.max().unwrap_or(0) + u64::from(self.terms.len().next_power_of_two().ilog2())
    }

    /// The roots as they are written, with repetitions: a cheap bound on those of its field.
    pub(super) fn written_roots(&self) -> u64 {
        charge(20);
        let inner = self.basis.radicals.iter().flat_map(|r| r.radicand.inner());
        self.basis.radicals.len() as u64 + inner.map(Sum::written_roots).sum::<u64>()
    }

    pub(super) fn field(&self) -> FieldSize {
        FieldSize::of(&[self])
    }
}

impl FieldSize {
    pub(super) fn of(sums: &[&Sum]) -> Self {
        let mut sums = sums.to_vec();
        let mut indices = BTreeMap::new();
        let (mut order, mut visited) = (1, 0);
        while let Some(&sum) = sums.get(visited) {
            visited += 1;
            order = common_order(order, sum.basis.order);
            for radical in &sum.basis.radicals {
                charge(500);
                let index = indices.entry(&radical.radicand).or_insert_with(|| {
                    sums.extend(radical.radicand.inner());
                    1
                });
                *index = common_index(*index, radical.index);
            }
        }
        // Square roots of integers count by the products that occur: sqrt(30) is one root.
        let (squares, others): (Vec<_>, Vec<_>) = indices
            .into_iter()
            .partition(|(radicand, index)| *index == 2 && radicand.as_integer().is_some());
        let squares: Vec<_> = squares.into_iter().map(|(radicand, _)| radicand).collect();
        let rank = rank_of_products(&sums, &squares);
        let cosines = (totient(2 * u64::from(order)) / 2).max(1);
        let plain = 2u64.saturating_pow(rank).saturating_mul(cosines);
        let mut size = FieldSize {
            roots: u64::from(rank) + others.len() as u64 + u64::from(order > 1),
            conjugates: plain,
            degree: plain,
        };
        for (at, &(radicand, index)) in others.iter().enumerate() {
            let own = radicand.as_isolated().map(|root| &root.coefficients);
            let earlier = others[..at].iter().filter_map(|other| other.0.as_isolated());
            let taken = earlier.filter(|root| Some(&root.coefficients) == own).count();
            size.conjugates = size.conjugates.saturating_mul(index.into());
            size.degree = size.degree.saturating_mul(u64::from(index) - taken as u64);
        }
        size
    }
}

/// The rank, modulo 2, of the products of square roots of `radicands` in the terms of `sums`.
fn rank_of_products(sums: &[&Sum], radicands: &[&Radicand]) -> u32 {
    let mut pivots: BTreeSet<BigUint> = BTreeSet::new();
    for sum in sums {
        let bit = |radicand| radicands.binary_search(&radicand).ok();
        let bits: Vec<_> = sum.basis.radicals.iter().map(|r| bit(&r.radicand)).collect();
        for (monomial, _) in &sum.terms {
            charge(100 + 30 * (bits.len() + pivots.len()) as u64);
            let mut row = BigUint::zero();
            for (bit, _) in bits.iter().zip(&monomial.powers).filter(|(_, power)| **power > 0) {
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
