//! Proven bounds on π, and on polynomials at π.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Algebraic;
use super::bounds::Bounds;
use super::enclosure::square_root;
use super::integers::{divide, product};
use crate::budget::charge_bytes;
use crate::scalar::Rational;

/// Each term of the Chudnovsky series is smaller than the one before by more than this many bits.
const BITS_PER_TERM: u64 = 45;

/// π to one precision.
pub(crate) struct Pi {
    bounds: Bounds,
    precision: u64,
}

impl Pi {
    /// By the Chudnovsky series, whose sum is 426880 √10005 / π.
    pub(crate) fn new(precision: u64) -> Self {
        charge_bytes(precision as usize);
        let [_, below, above] = series(0, precision / BITS_PER_TERM + 2);
        let root = square_root(&(BigInt::from(10_005) << (2 * precision)));
        // The root's error, the terms left out and the division each cost less than one unit.
        let value = divide(&product(&(root * 426_880), &below), &above).0;
        let (low, high) = (&value - 3, value + 3);
        let bounds = Bounds { low, high };
        Pi { bounds, precision }
    }

    /// Bounds on 2^precision times the sum of `terms`, each a power of π and its coefficient.
    pub(crate) fn polynomial(&self, terms: &[(u32, Algebraic)]) -> [BigInt; 2] {
        let unit = BigInt::one() << self.precision;
        let scale = Algebraic::from(Rational::from(unit.clone()));
        let (mut low, mut high) = (BigInt::zero(), BigInt::zero());
        for (exponent, coefficient) in terms {
            let power = match exponent {
                0 => Bounds::exactly(unit.clone()),
                _ => self.bounds.pow(*exponent, self.precision),
            };
            let floor = (coefficient * &scale).floor();
            let ceiling = &floor + 1;
            let (with_floor, with_ceiling) = if floor.is_negative() {
                (&power.high, &power.low)
            } else {
                (&power.low, &power.high)
            };
            low += product(&floor, with_floor);
            high += product(&ceiling, with_ceiling);
        }
        [low >> self.precision, (high >> self.precision) + 1]
    }
}

/// The terms from `start` to before `end`, by binary splitting: the product of their ratios is the
/// first number over the second, and their sum the third over the second.
fn series(start: u64, end: u64) -> [BigInt; 3] {
    if end - start > 1 {
        let middle = start.midpoint(end);
        let ([p, q, t], [r, s, u]) = (series(start, middle), series(middle, end));
        let sum = product(&t, &s) + product(&p, &u);
        return [product(&p, &r), product(&q, &s), sum];
    }
    let k = BigInt::from(start);
    let (above, below): (BigInt, BigInt) = match start {
        0 => (BigInt::one(), BigInt::one()),
        _ => ((5 - &k * 6) * (&k * 2 - 1) * (&k * 6 - 1), k.pow(3) * (640_320u64.pow(3) / 24)),
    };
    let term = &above * (k * 545_140_134 + 13_591_409);
    [above, below, term]
}
