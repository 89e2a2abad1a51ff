//! `Display` for [`Rational`]. Printing a batch of points can cost more than computing it, so short
//! numbers are written into a buffer on the stack.

use std::fmt;
use std::hint::select_unpredictable;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::integer::{product_steps, words};
use super::limbs::{Limbs, length, to_limbs};
use super::{Rational, Repr};
use crate::budget::charge;

/// The maximum number of bits of a numerator or denominator that is written on the stack.
const SHORT_BITS: u64 = 512;

/// The maximum number of bits that are written by [`groups`], which takes quadratic time.
const LONG_BITS: u64 = 1 << 16;

/// The digits of the largest power of ten in a word, and that power.
const GROUP_DIGITS: usize = 19;
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);

/// The quotient and the remainder by [`GROUP`] of two words, of which the `high` one is less than that.
/// It only multiplies: Möller and Granlund, "Improved division by invariant integers" (2011).
#[inline]
fn divide(high: u64, low: u64) -> (u64, u64) {
    const RECIPROCAL: u64 = (u128::MAX / GROUP as u128) as u64;
    let (fraction, whole) = high.carrying_mul(RECIPROCAL, low);
    let quotient = whole.wrapping_add(high).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(GROUP));
    let (quotient, rest) = select_unpredictable(
        rest > fraction,
        (quotient.wrapping_sub(1), rest.wrapping_add(GROUP)),
        (quotient, rest),
    );
    if rest < GROUP { (quotient, rest) } else { (quotient + 1, rest - GROUP) }
}

/// The digits of a number in base [`GROUP`], least significant first. The last may be any word.
///
/// Blocks of words are joined by Horner's rule in that base, where a step is a product and not a
/// division.
fn groups(value: &BigUint) -> Limbs {
    const BLOCK: usize = 32;
    static SHIFT: LazyLock<Limbs> =
        LazyLock::new(|| groups_by_division(&to_limbs(&(BigUint::one() << (64 * BLOCK)))));
    let limbs = to_limbs(value);
    let blocks = limbs.chunks(BLOCK).rev().map(groups_by_division);
    blocks.reduce(|high, low| multiply_add(&high, &SHIFT, &low)).unwrap_or_default()
}

/// `a b + c` in base [`GROUP`], where `c` is no longer than `b`.
fn multiply_add(a: &[u64], b: &[u64], c: &[u64]) -> Limbs {
    let mut carry = 0;
    let column = |k: usize| {
        let (mut sum, mut top) = (u128::from(c.get(k).copied().unwrap_or(0)), 0);
        let mut add = |term: u128| {
            let overflows;
            (sum, overflows) = sum.overflowing_add(term);
            top += u64::from(overflows);
        };
        let first = (k + 1).saturating_sub(b.len()).min(a.len());
        for (x, y) in a[first..].iter().zip(b[..b.len().min(k + 1)].iter().rev()) {
            add(u128::from(*x) * u128::from(*y));
        }
        add(carry);
        let (high, rest) = divide(top, (sum >> 64) as u64);
        let (low, digit) = divide(rest, sum as u64);
        carry = u128::from(high) << 64 | u128::from(low);
        digit
    };
    let mut digits: Limbs = (0..=a.len() + b.len()).map(column).collect();
    digits.truncate(length(&digits));
    digits
}

/// [`groups`] of a few words.
fn groups_by_division(limbs: &[u64]) -> Limbs {
    let (mut limbs, mut groups) = (Limbs::from_slice(limbs), Limbs::new());
    while limbs.len() > 1 {
        // Each step of a division waits for the one before, so four run together, each on the
        // quotient of the last.
        let mut rests = [0; 4];
        for limb in limbs.iter_mut().rev() {
            for rest in &mut rests {
                (*limb, *rest) = divide(*rest, *limb);
            }
        }
        groups.extend_from_slice(&rests);
        limbs.truncate(length(&limbs));
    }
    groups.extend(limbs);
    groups.truncate(length(&groups));
    groups
}

/// The eight decimal digits of a number below 10⁸, a byte each, the first in the lowest byte. Each step
/// divides all the parts at once, by a multiplication and a shift that are exact for such small ones.
fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0xf_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

/// A buffer that is filled from its end, since division gives the last digits first. It starts
/// full of the digit 0, so skipping bytes pads a group of digits.
struct Backwards<'a> {
    bytes: &'a mut [u8],
    start: usize,
}

impl<'a> Backwards<'a> {
    fn new(zeros: &'a mut [u8]) -> Self {
        Backwards { start: zeros.len(), bytes: zeros }
    }

    fn byte(&mut self, byte: u8) {
        self.start -= 1;
        self.bytes[self.start] = byte;
    }

    fn word(&mut self, mut value: u64) {
        loop {
            let digits = eight_digits(value % 100_000_000);
            self.start -= 8;
            self.bytes[self.start..][..8]
                .copy_from_slice(&(digits | 0x3030_3030_3030_3030).to_le_bytes());
            value /= 100_000_000;
            if value == 0 {
                self.start += (digits.trailing_zeros() as usize / 8).min(7);
                break;
            }
        }
    }

    /// Writes a number other than 0.
    fn natural(&mut self, value: &BigUint) {
        let end = self.start;
        for (place, &group) in groups(value).iter().enumerate() {
            self.start = end - place * GROUP_DIGITS;
            self.word(group);
        }
    }

    fn fraction(
        mut self,
        top: &BigInt,
        bottom: &BigInt,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        if !bottom.is_one() {
            self.natural(bottom.magnitude());
            self.byte(b'/');
        }
        self.natural(top.magnitude());
        self.finish(top.is_positive(), f)
    }

    fn finish(&self, non_negative: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = std::str::from_utf8(&self.bytes[self.start..]).map_err(|_| fmt::Error)?;
        if non_negative && f.width().is_none() && !f.sign_plus() {
            return f.write_str(text);
        }
        f.pad_integral(non_negative, "", text)
    }
}

/// The bytes that suffice for two numbers of that many bits, with the zeros that may be written first.
const fn room(bits: u64) -> usize {
    2 * bits as usize / 3 + 16
}

/// Writes `-3/4`, or `5` for a whole number. Width, fill and `+` work as for integers.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            &Repr::Small(n, d) => {
                let zeros = &mut [b'0'; 48];
                let mut text = Backwards::new(zeros);
                if d != 1 {
                    text.word(d as u64);
                    text.byte(b'/');
                }
                text.word(n.unsigned_abs());
                text.finish(n >= 0, f)
            }
            Repr::Big(big) if self.bits() <= SHORT_BITS => {
                charge(self.bits());
                Backwards::new(&mut [b'0'; room(SHORT_BITS)]).fraction(&big.0, &big.1, f)
            }
            Repr::Big(big) => {
                let steps = |part| 200 * words(part) + 4 * product_steps(words(part), words(part));
                charge(steps(&big.0) + steps(&big.1));
                if self.bits() <= LONG_BITS {
                    return Backwards::new(&mut vec![b'0'; room(self.bits())])
                        .fraction(&big.0, &big.1, f);
                }
                let text = if big.1.is_one() {
                    big.0.magnitude().to_string()
                } else {
                    format!("{}/{}", big.0.magnitude(), big.1)
                };
                f.pad_integral(big.0.is_positive(), "", &text)
            }
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
