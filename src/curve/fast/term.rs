//! Integers as a sign and machine words, and the sums Σ termⱼ pᵐ⁻ʲ rʲ on them.

use num_bigint::BigInt;
use num_traits::{One, Signed, WrappingAdd, WrappingMul};
use smallvec::SmallVec;

use crate::budget::{charge, charge_bytes};
use crate::scalar::rational::integer::product;
use crate::scalar::rational::limbs::{self, Limbs};
use crate::scalar::{Field, Rational};

/// An integer, as its sign and the words of its absolute value, least significant first.
#[derive(Clone)]
pub(super) struct Term {
    pub negative: bool,
    pub magnitude: SmallVec<[u64; 2]>,
}

impl Term {
    pub(super) fn new(value: &BigInt) -> Self {
        Term { negative: value.is_negative(), magnitude: value.iter_u64_digits().collect() }
    }

    /// `value` times a whole number.
    pub(super) fn product(value: &BigInt, factor: &Rational) -> Self {
        match (i64::try_from(value), factor.as_words()) {
            (Ok(value), Some((factor, _))) => Term::wide(i128::from(value) * i128::from(factor)),
            _ => Term::new(&product(value, &factor.parts().0)),
        }
    }

    /// An integer of up to two words, which needs no allocation.
    #[inline]
    pub(super) fn wide(value: i128) -> Self {
        let limbs = [value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64];
        Term {
            negative: value < 0,
            magnitude: SmallVec::from_buf_and_len(limbs, 1 + usize::from(limbs[1] != 0)),
        }
    }

    pub(super) fn value(&self) -> BigInt {
        limbs::to_bigint(self.negative, &self.magnitude)
    }

    pub(super) fn power(&self, exponent: usize) -> BigInt {
        // `Rational` counts the work, and refuses a power that is too large.
        let power = Rational::from(self.value()).pow(exponent as u32);
        power.numerator()
    }

    /// The exponent, if the magnitude is a power of two.
    #[inline]
    pub(super) fn twos(&self) -> Option<usize> {
        let ones: u32 = self.magnitude.iter().map(|word| word.count_ones()).sum();
        (ones == 1).then(|| limbs::trailing_zeros(&self.magnitude))
    }

    /// The value modulo 2¹²⁸.
    #[inline]
    pub(super) fn low(&self) -> i128 {
        let word = |i: usize| u128::from(self.magnitude.get(i).copied().unwrap_or(0));
        let low = (word(1) << 64 | word(0)) as i128;
        if self.negative { low.wrapping_neg() } else { low }
    }
}

/// The sum Σ termⱼ pᵐ⁻ʲ rʲ by Horner's rule, wrapping around at the width of `W`.
#[inline]
pub(super) fn sum_in_words<W>(terms: impl Iterator<Item = W>, p: W, r: W) -> W
where
    W: Copy + Default + One + WrappingAdd + WrappingMul,
{
    let mut power = W::one();
    let step = |sum: W, term: W| {
        power = power.wrapping_mul(&r);
        sum.wrapping_mul(&p).wrapping_add(&term.wrapping_mul(&power))
    };
    terms.reduce(step).unwrap_or_default()
}

/// The sums of several columns of terms, all of one length, each sum in `width` words.
pub(super) struct Sums {
    words: Limbs,
    width: usize,
}

impl Sums {
    /// `width` must hold any of the sums with its sign; the partial sums may wrap around.
    #[inline]
    pub(super) fn new<'a>(
        columns: impl ExactSizeIterator<Item = &'a [Term]> + Clone,
        [p, r]: [&Term; 2],
        width: usize,
    ) -> Self {
        let length = columns.clone().next().map_or(0, <[Term]>::len);
        let parameter = p.magnitude.len().max(r.magnitude.len());
        let factors = (columns.len() + 2) * length * parameter;
        let terms: usize = columns.clone().flatten().map(|term| term.magnitude.len()).sum();
        let power = width.min(length * parameter);
        charge(100 + factors as u64 * (width as u64 + 3) + terms as u64 * (power as u64 + 3));
        charge_bytes(8 * width * columns.len());

        let mut words = Limbs::from_elem(0, width * columns.len());
        let signs = [p.negative, r.negative];
        // With the lengths known, the compiler unrolls the loops. Floats taken exactly come here.
        match (&p.magnitude[..], &r.magnitude[..], width) {
            (&[p], &[r], 3) => add_terms(columns, [&[p], &[r]], signs, &mut words, &mut [0; 3]),
            (&[p], &[r], 4) => add_terms(columns, [&[p], &[r]], signs, &mut words, &mut [0; 4]),
            (&[p], &[r], 5) => add_terms(columns, [&[p], &[r]], signs, &mut words, &mut [0; 5]),
            (p, r, _) => {
                let mut power = Limbs::from_elem(0, width);
                add_terms(columns, [p, r], signs, &mut words, &mut power);
            }
        }
        Sums { words, width }
    }

    /// Whether each sum is negative, and its absolute value. It negates in place, so call it once.
    #[inline]
    pub(super) fn signed(&mut self) -> impl Iterator<Item = (bool, &mut [u64])> {
        self.words.chunks_exact_mut(self.width).map(|sum| {
            let negative = sum[sum.len() - 1] >> 63 == 1;
            if negative {
                limbs::negate(sum);
            }
            (negative, sum)
        })
    }
}

/// Horner's rule on each column, into `sums`. They start as zeros, and so does `power`, of one sum's width.
#[inline(always)]
fn add_terms<'a>(
    columns: impl Iterator<Item = &'a [Term]> + Clone,
    [p, r]: [&[u64]; 2],
    [p_negative, r_negative]: [bool; 2],
    sums: &mut [u64],
    power: &mut [u64],
) {
    let length = columns.clone().next().map_or(0, <[Term]>::len);
    power[0] = 1;
    for step in 0..length {
        // The words hold absolute values, so the signs of the two powers go to the term.
        let flip = (p_negative && (length - 1 - step) % 2 == 1) != (r_negative && step % 2 == 1);
        if step > 0 {
            limbs::multiply(power, r);
        }
        for (terms, sum) in columns.clone().zip(sums.chunks_exact_mut(power.len())) {
            let term = &terms[step];
            limbs::multiply(sum, p);
            if term.magnitude.len() <= 2 {
                limbs::add_product(sum, power, &term.magnitude, term.negative != flip);
            } else {
                let power = &power[..limbs::length(power)];
                limbs::add_long_product(sum, &term.magnitude, power, term.negative != flip);
            }
        }
    }
}
