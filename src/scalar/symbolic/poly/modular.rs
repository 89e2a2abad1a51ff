//! Arithmetic modulo a prime, on numbers and on dense polynomials in one variable.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Coefficient;
use crate::budget::charge;

/// Steps of one product of residues.
pub(super) const RESIDUE_STEPS: u64 = 6;

/// A prime below 2⁶².
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Prime(pub(super) u64);

/// Residues as the coefficients of rising powers. The last is not zero.
pub(super) type Dense = Vec<u64>;

pub(super) fn trimmed(mut poly: Dense) -> Dense {
    while poly.pop_if(|last| *last == 0).is_some() {}
    poly
}

impl Prime {
    /// 2⁶¹ − 1, by which remainders need no division.
    pub(super) const MERSENNE: Prime = Prime((1 << 61) - 1);

    #[inline]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.0 - b)
    }

    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        match self {
            Prime::MERSENNE => self.add(product as u64 & self.0, (product >> 61) as u64),
            _ => (product % u128::from(self.0)) as u64,
        }
    }

    pub(super) fn pow(self, base: u64, exponent: u64) -> u64 {
        let bits = u64::BITS - exponent.leading_zeros();
        charge(2 * RESIDUE_STEPS * u64::from(bits));
        (0..bits)
            .rev()
            .fold(1, |power, bit| match exponent >> bit & 1 {
                0 => self.mul(power, power),
                _ => self.mul(self.mul(power, power), base),
            })
    }

    /// The inverse of a residue that is not zero.
    pub(super) fn inverse(self, a: u64) -> u64 {
        self.pow(a, self.0 - 2)
    }

    pub(super) fn reduce(self, n: &BigInt) -> u64 {
        charge(100 + n.bits() / 4);
        let residue = n.mod_floor(&self.0.into());
        residue.to_u64().expect("a residue is below the prime")
    }

    /// The residue of a rational whose denominator this prime does not divide.
    #[inline]
    pub(super) fn residue(self, value: &Coefficient) -> Option<u64> {
        match value {
            Coefficient::Small(n) if n.unsigned_abs() < self.0 => Some(if *n < 0 {
                self.0 - n.unsigned_abs()
            } else {
                n.unsigned_abs()
            }),
            _ => {
                let value = value.to_rational()?;
                let (top, bottom) = value.parts();
                match self.reduce(&bottom) {
                    0 => None,
                    1 => Some(self.reduce(&top)),
                    bottom => Some(self.mul(self.reduce(&top), self.inverse(bottom))),
                }
            }
        }
    }

    /// A multiple of the greatest common divisor, by Euclid's algorithm without inverses.
    pub(super) fn gcd(self, mut a: Dense, mut b: Dense) -> Dense {
        while let Some(&lead) = b.last() {
            if a.len() > b.len() + 8 {
                a = self.divide(a, &b).1;
            }
            while let Some(shift) = a.len().checked_sub(b.len()) {
                charge(2 * RESIDUE_STEPS * a.len() as u64);
                let top = a[a.len() - 1];
                a.iter_mut().for_each(|x| *x = self.mul(*x, lead));
                for (x, &y) in a[shift..].iter_mut().zip(&b) {
                    *x = self.sub(*x, self.mul(top, y));
                }
                a = trimmed(a);
            }
            (a, b) = (b, a);
        }
        a
    }

    /// Quotient and remainder by a polynomial that is not zero.
    pub(super) fn divide(self, mut a: Dense, b: &[u64]) -> (Dense, Dense) {
        let degree = b.len() - 1;
        let inverse = if b[degree] == 1 {
            1
        } else {
            self.inverse(b[degree])
        };
        let mut quotient = vec![0; a.len().saturating_sub(degree)];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.mul(a[shift + degree], inverse);
            if quotient[shift] != 0 {
                self.add_multiple(&mut a[shift..], self.0 - quotient[shift], b);
            }
        }
        (quotient, trimmed(a))
    }

    /// Primes, falling from [`Prime::MERSENNE`].
    pub(super) fn all() -> impl Iterator<Item = Prime> {
        let lower = (1..Prime::MERSENNE.0 - 1).rev().step_by(2).map(Prime);
        std::iter::once(Prime::MERSENNE).chain(lower.filter(|n| n.is_prime()))
    }

    /// The Miller–Rabin test on an odd number, with bases that make it certain below 2⁶⁴.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let twos = (self.0 - 1).trailing_zeros();
        let passes = |&base: &u64| {
            let first = self.pow(base, self.0 >> twos);
            let squares = std::iter::successors(Some(first), |&x| Some(self.mul(x, x)));
            first == 1 || squares.take(twos as usize).any(|x| x == self.0 - 1)
        };
        BASES.iter().all(|base| !self.0.is_multiple_of(*base)) && BASES.iter().all(passes)
    }

    pub(super) fn scaled(self, poly: &[u64], factor: u64) -> Dense {
        charge(30 + RESIDUE_STEPS * poly.len() as u64);
        trimmed(poly.iter().map(|&x| self.mul(x, factor)).collect())
    }

    /// Of a polynomial that is not zero.
    pub(super) fn monic(self, poly: &[u64]) -> Dense {
        self.scaled(poly, self.inverse(poly[poly.len() - 1]))
    }

    pub(super) fn difference(self, mut a: Dense, b: &[u64]) -> Dense {
        a.resize(a.len().max(b.len()), 0);
        a.iter_mut().zip(b).for_each(|(x, &y)| *x = self.sub(*x, y));
        trimmed(a)
    }

    pub(super) fn product(self, a: &[u64], b: &[u64]) -> Dense {
        charge(50 + RESIDUE_STEPS * a.len() as u64 * b.len() as u64);
        let mut product = vec![0; a.len() + b.len()];
        for (shift, &x) in a.iter().enumerate() {
            for (sum, &y) in product[shift..].iter_mut().zip(b) {
                *sum = self.add(*sum, self.mul(x, y));
            }
        }
        trimmed(product)
    }

    /// Adds `factor` times `b` to `a`, which is no shorter.
    pub(super) fn add_multiple(self, a: &mut [u64], factor: u64, b: &[u64]) {
        charge(RESIDUE_STEPS * b.len() as u64);
        a.iter_mut()
            .zip(b)
            .for_each(|(x, &y)| *x = self.add(*x, self.mul(factor, y)));
    }
}

/// The number of least size that is congruent to `residue`, which is below `modulus`.
pub(super) fn balanced(residue: &BigInt, modulus: &BigInt) -> BigInt {
    charge(100 + modulus.bits() / 16);
    if residue * 2 > *modulus {
        residue - modulus
    } else {
        residue.clone()
    }
}
