//! `Display` for [`Rational`]. Printing a batch of points can cost more than computing it, so short
//! numbers are written into a buffer on the stack.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Signed};

use super::integer::{product_steps, words};
use super::limbs::{divide, length, to_limbs};
use super::{Rational, Repr};
use crate::budget::charge;

/// The maximum number of bits of a numerator or denominator that is written on the stack.
const SHORT_BITS: u64 = 512;

/// The digits of 00 to 99.
const PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut i) = ([[0; 2]; 100], 0);
    while i < 100 {
        pairs[i as usize] = [b'0' + i / 10, b'0' + i % 10];
        i += 1;
    }
    pairs
};

/// A buffer that is filled from its end, since division gives the last digits first. It starts
/// full of the digit 0, so skipping bytes pads a group of digits.
struct Backwards<const N: usize> {
    bytes: [u8; N],
    start: usize,
}

impl<const N: usize> Backwards<N> {
    fn new() -> Self {
        Backwards { bytes: [b'0'; N], start: N }
    }

    fn byte(&mut self, byte: u8) {
        self.start -= 1;
        self.bytes[self.start] = byte;
    }

    fn word(&mut self, mut value: u64) {
        while value >= 10_000 {
            let four = (value % 10_000) as usize;
            self.start -= 4;
            self.bytes[self.start..][..4]
                .copy_from_slice([PAIRS[four / 100], PAIRS[four % 100]].as_flattened());
            value /= 10_000;
        }
        while value >= 10 {
            self.byte(b'0' + (value % 10) as u8);
            value /= 10;
        }
        self.byte(b'0' + value as u8);
    }

    /// Writes a number other than 0.
    fn natural(&mut self, value: &BigUint) {
        let mut limbs = to_limbs(value);
        while limbs.len() > 1 {
            let next = self.start - 19;
            self.word(divide(&mut limbs, 10_u64.pow(19)));
            self.start = next;
            limbs.truncate(length(&limbs));
        }
        self.word(limbs[0]);
    }

    fn finish(&self, non_negative: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = std::str::from_utf8(&self.bytes[self.start..]).map_err(|_| fmt::Error)?;
        f.pad_integral(non_negative, "", text)
    }
}

/// Writes `-3/4`, or `5` for a whole number. Width, fill and `+` work as for integers.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            &Repr::Small(n, d) => {
                let mut text = Backwards::<40>::new();
                if d != 1 {
                    text.word(d as u64);
                    text.byte(b'/');
                }
                text.word(n.unsigned_abs());
                text.finish(n >= 0, f)
            }
            Repr::Big(big) if self.bits() <= SHORT_BITS => {
                charge(self.bits());
                let mut text = Backwards::<{ 2 * SHORT_BITS as usize / 3 }>::new();
                if !big.1.is_one() {
                    text.natural(big.1.magnitude());
                    text.byte(b'/');
                }
                text.natural(big.0.magnitude());
                text.finish(big.0.is_positive(), f)
            }
            Repr::Big(big) => {
                let steps = |part| 200 * words(part) + 4 * product_steps(words(part), words(part));
                charge(steps(&big.0) + steps(&big.1));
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
