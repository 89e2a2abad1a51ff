//! Lowest terms straight from machine words, for fractions whose denominator has known factors.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::One;

use super::gcd::{gcd, gcd_words, odd_gcd};
use super::integer::{product, quotient};
use super::limbs::{divide_exactly, length, shift_right, to_bigint, trailing_zeros, word_inverse};
use super::{Rational, Repr};

/// How many times the primes of a hint are cancelled before a full gcd becomes the quicker way.
const ROUNDS: usize = 6;

/// For each small odd prime, its inverse modulo 2⁶⁴ and the largest quotient of a word by it: a word
/// times the inverse is its exact quotient, or else is larger than that.
const PRIMES: [(u64, u64); 14] = {
    let primes: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let (mut table, mut i) = ([(0, 0); 14], 0);
    while i < primes.len() {
        table[i] = (word_inverse(primes[i]), u64::MAX / primes[i]);
        i += 1;
    }
    table
};

/// The odd primes that a numerator and a denominator may share. The small ones are listed, because
/// a multiplication tests each, and the others are left to a gcd.
#[derive(Clone, Copy)]
pub(crate) struct Factors {
    /// A bit for each of [`PRIMES`].
    small: u16,
    /// A multiple of the other primes. If it is 0, any prime may be shared.
    rest: u64,
    /// A multiple of all of them, small or not; or 0, likewise.
    pub all: u64,
}

impl Factors {
    /// The primes that divide `all`.
    pub(crate) fn of(all: u64) -> Self {
        let (mut small, mut multiple) = (0, all);
        for (i, (inverse, largest)) in PRIMES.iter().enumerate() {
            while (1..=*largest).contains(&multiple.wrapping_mul(*inverse)) {
                (small, multiple) = (small | 1 << i, multiple.wrapping_mul(*inverse));
            }
        }
        Factors { small, rest: multiple, all }
    }

    /// As [`Factors::of`], for one use, which would not repay the search for the small primes.
    pub(crate) fn unsplit(all: u64) -> Self {
        Factors { small: 0, rest: all, all }
    }

    /// These, and those that divide `multiple`.
    #[inline]
    pub(crate) fn and(self, multiple: u64) -> Self {
        Factors {
            rest: self.rest.checked_mul(multiple).unwrap_or(0),
            all: self.all.checked_mul(multiple).unwrap_or(0),
            ..self
        }
    }
}

impl Rational {
    /// `numerator / denominator`, both less than 2⁶³ in magnitude, with a denominator other than 0.
    #[inline]
    pub(crate) fn from_words(
        numerator: i64,
        denominator: i64,
        Factors { mut small, rest, .. }: Factors,
    ) -> Self {
        if numerator == 0 {
            return Rational(Repr::Small(0, 1));
        }
        let twos = (numerator | denominator).trailing_zeros();
        let (mut n, mut d) = (numerator.unsigned_abs() >> twos, denominator.unsigned_abs() >> twos);
        while small != 0 {
            let (inverse, largest) = PRIMES[small.trailing_zeros() as usize];
            while n.wrapping_mul(inverse).max(d.wrapping_mul(inverse)) <= largest {
                (n, d) = (n.wrapping_mul(inverse), d.wrapping_mul(inverse));
            }
            small &= small - 1;
        }
        let mut shared = gcd_words(n, rest);
        while shared != 1 {
            shared = gcd_words(d, shared);
            (n, d) = (n / shared, d / shared);
            shared = gcd_words(n, shared);
        }
        let negative = (numerator < 0) != (denominator < 0);
        Rational(Repr::Small(if negative { -(n as i64) } else { n as i64 }, d as i64))
    }

    /// As [`Rational::from_words`], for numbers less than 2¹²⁷ in magnitude.
    #[inline]
    pub(crate) fn from_double_words(numerator: i128, denominator: i128, factors: Factors) -> Self {
        let twos = (numerator | denominator).trailing_zeros();
        let (n, d) = (numerator >> twos, denominator >> twos);
        if (n.abs() | d.abs()) >> 63 == 0 {
            return Rational::from_words(n as i64, d as i64, factors);
        }
        let [mut top, mut bottom] =
            [n, d].map(|x| [x.unsigned_abs() as u64, (x.unsigned_abs() >> 64) as u64]);
        Rational::from_limbs((n < 0) != (d < 0), &mut top, &mut bottom, factors.all)
    }

    /// `numerator / 2^exponent`.
    pub(crate) fn dyadic(numerator: BigInt, exponent: u64) -> Self {
        let twos = numerator.trailing_zeros().unwrap_or(exponent).min(exponent);
        Rational::from_parts(numerator >> twos, power_of_two((exponent - twos) as usize))
    }

    /// `±numerator / 2^exponent`. The words of the numerator are overwritten.
    #[inline]
    pub(crate) fn from_dyadic(negative: bool, numerator: &mut [u64], exponent: usize) -> Self {
        if length(numerator) == 0 {
            return Rational(Repr::Small(0, 1));
        }
        let twos = trailing_zeros(numerator).min(exponent);
        shift_right(numerator, twos);
        let numerator = to_bigint(negative, &numerator[..length(numerator)]);
        Rational::from_parts(numerator, power_of_two(exponent - twos))
    }

    /// `±numerator / denominator`, whose words are overwritten; the denominator is not 0. Every odd
    /// prime that divides both divides `hint`. A hint of 0 says nothing, and costs a full gcd.
    pub(crate) fn from_limbs(
        negative: bool,
        numerator: &mut [u64],
        denominator: &mut [u64],
        hint: u64,
    ) -> Self {
        let sizes = (length(numerator), length(denominator));
        let (n, d) = (&mut numerator[..sizes.0], &mut denominator[..sizes.1]);
        if n.is_empty() {
            return Rational(Repr::Small(0, 1));
        }
        let twos = trailing_zeros(n).min(trailing_zeros(d));
        shift_right(n, twos);
        shift_right(d, twos);
        let mut shared = hint;
        for _ in 0..ROUNDS {
            for part in [&n, &d] {
                if shared > 1 {
                    shared = odd_gcd(part.iter().copied(), shared);
                }
            }
            if shared <= 1 {
                break;
            }
            divide_exactly(n, shared);
            divide_exactly(d, shared);
        }
        let (n, d) = (to_bigint(negative, n), to_bigint(false, d));
        if shared == 1 { Rational::from_reduced(n, d) } else { Rational::fraction(n, &d) }
    }

    /// `numerator / denominator`, with a positive denominator. Every odd prime that divides both
    /// divides one of the `suspects`. If those are short, this is much quicker than a full gcd.
    pub(crate) fn from_suspects(
        numerator: BigInt,
        denominator: BigInt,
        suspects: &[BigInt],
    ) -> Self {
        let Some(twos) = numerator.trailing_zeros().min(denominator.trailing_zeros()) else {
            return Rational::from(0);
        };
        let (mut n, mut d) = (numerator >> twos, denominator >> twos);
        for suspect in suspects.iter().filter(|suspect| !suspect.is_one()) {
            let mut candidates = Cow::Borrowed(suspect);
            loop {
                let shared = match gcd(&n, &candidates) {
                    in_numerator if in_numerator.is_one() => break,
                    in_numerator => gcd(&d, &in_numerator),
                };
                if shared.is_one() {
                    break;
                }
                (n, d) = (quotient(&n, &shared), quotient(&d, &shared));
                // Higher powers of the same primes may be left. Squaring finds them in few rounds.
                candidates = Cow::Owned(product(&shared, &shared));
            }
        }
        Rational::from_reduced(n, d)
    }
}

/// 2 to that `exponent`. The lower powers are made once and shared, which saves a third of the allocations of a fraction.
fn power_of_two(exponent: usize) -> Cow<'static, BigInt> {
    static SHARED: [OnceLock<BigInt>; 512] = [const { OnceLock::new() }; 512];
    let power = || BigInt::from(1) << exponent;
    match SHARED.get(exponent) {
        Some(shared) => Cow::Borrowed(shared.get_or_init(power)),
        None => Cow::Owned(power()),
    }
}
