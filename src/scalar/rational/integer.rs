//! Big-integer operations that charge the budget, for [`Rational`] and the fraction-free paths.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Rational, Repr, gcd, gcd_words};
use crate::budget::{Limit, charge, is_counting};

/// The machine words that hold `value` and a sign.
pub(crate) fn words(value: &BigInt) -> u64 {
    value.bits() / 64 + 1
}

/// The steps to charge for a multiplication of numbers with these lengths in words. Above 32 words
/// `num-bigint` turns to Karatsuba's method, whose cost is less than quadratic.
pub(crate) fn product_steps(a: u64, b: u64) -> u64 {
    let (mut short, long) = (a.min(b), a.max(b));
    if short > 32 {
        short = 8 * short.isqrt();
    }
    30 + long.saturating_mul(short + 4)
}

/// Counts a multiplication, and refuses one whose result is too large.
#[inline]
fn charge_product(a: &BigInt, b: &BigInt) {
    if is_counting() {
        Limit::NumberSize.enforce((a.bits() + b.bits()).saturating_sub(1));
        charge(product_steps(words(a), words(b)));
    }
}

pub(crate) fn product(a: &BigInt, b: &BigInt) -> BigInt {
    charge_product(a, b);
    a * b
}

/// As [`product`], in place. For a `factor` of one word it seldom allocates.
pub(crate) fn multiply(value: &mut BigInt, factor: &BigInt) {
    charge_product(value, factor);
    *value *= factor;
}

/// The exponent, if the absolute value is a power of two.
pub(crate) fn twos(value: &BigInt) -> Option<u64> {
    value.trailing_zeros().filter(|zeros| zeros + 1 == value.bits())
}

/// Counts a division of `a` by `b`.
pub(crate) fn charge_division(a: &BigInt, b: &BigInt) {
    let (a, b) = (words(a), words(b));
    charge(40 + 8 * a + 2 * product_steps(a.saturating_sub(b) + 1, b));
}

/// `a / b`, where `b` is known to divide `a`.
pub(crate) fn quotient(a: &BigInt, b: &BigInt) -> BigInt {
    match twos(b) {
        Some(shift) if b.is_positive() => {
            charge(20 + words(a));
            a >> shift
        }
        _ => {
            charge_division(a, b);
            a / b
        }
    }
}

/// The least common multiple of positive numbers.
pub(crate) fn lcm(a: BigInt, b: &BigInt) -> BigInt {
    if b.is_one() || a == *b {
        return a;
    }
    match (twos(&a), twos(b)) {
        (Some(mine), Some(theirs)) if mine > theirs => a,
        (Some(_), Some(_)) => b.clone(),
        _ => product(&a, &quotient(b, &gcd(&a, b))),
    }
}

/// A divisor of `modulus` that is a multiple of its gcd with each of the `numbers` other than 0.
/// It is the gcd of their product, because a product and a remainder cost less than a gcd.
pub(crate) fn gcd_of_product(numbers: &[BigInt], modulus: &BigInt) -> BigInt {
    gcd(&product_modulo(numbers, modulus), modulus)
}

/// A number congruent to the product of the `numbers` other than 0.
fn product_modulo(numbers: &[BigInt], modulus: &BigInt) -> BigInt {
    let times = |all: BigInt, n: &BigInt| {
        let all = product(&all, n);
        charge_division(&all, modulus);
        all % modulus
    };
    numbers.iter().filter(|n| !n.is_zero()).fold(BigInt::one(), times)
}

impl Rational {
    /// The numerators of `values` over their least common denominator, and that denominator.
    pub(crate) fn cleared<'a>(
        values: impl Iterator<Item = &'a Rational> + Clone,
    ) -> (Vec<BigInt>, BigInt) {
        let word = values.clone().try_fold(1_i64, |common, value| {
            charge(30);
            let (_, d) = value.as_words()?;
            common.checked_mul(d / gcd_words(common as u64, d as u64) as i64)
        });
        let any_size =
            || values.clone().fold(BigInt::one(), |common, value| lcm(common, &value.parts().1));
        let common = word.map_or_else(any_size, BigInt::from);
        let common_twos = twos(&common);
        let numerator = |value: &Rational| {
            if let (&Repr::Small(n, d), Some(common)) = (&value.0, word) {
                charge(30);
                return BigInt::from(i128::from(n) * i128::from(common / d));
            }
            let (n, d) = value.parts();
            match common_twos {
                Some(all) => {
                    charge(60 + 32 * (words(&n) + all / 64));
                    &*n << (all + 1 - d.bits())
                }
                None => product(&n, &quotient(&common, &d)),
            }
        };
        (values.map(numerator).collect(), common)
    }

    /// `numerator / denominator`, where `shared` is a multiple of their greatest common divisor and
    /// divides the denominator, which is not 0.
    pub(super) fn cancelled(numerator: BigInt, denominator: BigInt, shared: &BigInt) -> Self {
        if numerator.is_zero() {
            return Rational::from(0);
        }
        let common = gcd(&numerator, shared);
        let (n, d) = if common.is_one() {
            (numerator, denominator)
        } else {
            (quotient(&numerator, &common), quotient(&denominator, &common))
        };
        if d.is_negative() { Rational::from_reduced(-n, -d) } else { Rational::from_reduced(n, d) }
    }

    /// `numerator / denominator`, where the denominator is not 0.
    pub(crate) fn fraction(numerator: BigInt, denominator: &BigInt) -> Self {
        Rational::cancelled(numerator, denominator.clone(), denominator)
    }

    /// Many numerators over one denominator, which is not 0. Whatever any of them shares with it
    /// divides their product, so one long gcd serves for all. If that leaves more than a word, one
    /// more for each block of them narrows it down.
    pub(crate) fn fractions(numerators: Vec<BigInt>, denominator: &BigInt) -> Vec<Self> {
        const BLOCK: usize = 32;
        let residue = |block| product_modulo(block, denominator);
        let residues: Vec<_> = numerators.chunks(BLOCK).map(residue).collect();
        // A residue of 0 cannot be left out of the product: its block may share any factor.
        let shared = if residues.iter().any(BigInt::is_zero) {
            denominator.abs()
        } else {
            gcd_of_product(&residues, denominator)
        };
        let mut fractions = Vec::with_capacity(numerators.len());
        let mut numerators = numerators.into_iter();
        for residue in &residues {
            let shared = match shared.bits() {
                ..=64 => shared.clone(),
                _ => gcd(residue, &shared),
            };
            let reduced = |n| Rational::cancelled(n, denominator.clone(), &shared);
            fractions.extend(numerators.by_ref().take(BLOCK).map(reduced));
        }
        fractions
    }
}
