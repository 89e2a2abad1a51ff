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
        if non_negative && f.width().is_none() && !f.sign_plus() {
            return f.write_str(text);
        }
        f.pad_integral(non_negative, "", text)
    }
}

/// Writes `-3/4`, or `5` for a whole number. Width, fill and `+` work as for integers.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            &Repr::Small(n, d) => {
                let mut text = Backwards::<48>::new();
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
