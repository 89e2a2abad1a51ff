//! Arithmetic modulo a prime of one machine word, for numbers and as coefficients of polynomials.

use num_bigint::{BigInt, Sign};

use super::{Polynomial, Ring, repeated_product};
use crate::budget::{charge, charge_bytes};

/// The budget steps charged for one product of residues.
pub(super) const RESIDUE_STEPS: u64 = 6;

/// Past this difference of degrees, one inverse costs less than the products of a pseudo-remainder.
const LONG_DIVISION: usize = 8;

/// A prime below 2⁶¹. Its methods take and give numbers below it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Prime(pub(super) u64);

impl Prime {
    /// 2⁶¹ − 1.
    pub(super) const MERSENNE: Prime = Prime((1 << 61) - 1);

    /// Primes, descending from [`Prime::MERSENNE`].
    pub(crate) fn all() -> impl Iterator<Item = Prime> {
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

    #[inline]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.0))
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.0 - b)
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_wide(u128::from(a) * u128::from(b))
    }

    /// The residue of a number below 2¹²⁵. The primes of [`Prime::all`] are 2⁶¹ − c for a small c,
    /// so the bits from the 61st up can be multiplied by c and added, which needs no division.
    #[inline]
    pub(super) fn reduce_wide(self, value: u128) -> u64 {
        const LOW_BITS: u64 = Prime::MERSENNE.0;
        let c = (LOW_BITS + 1).wrapping_sub(self.0);
        if c >> 26 != 0 {
            return (value % u128::from(self.0)) as u64;
        }
        let high = u128::from((value >> 61) as u64);
        let value = high * u128::from(c) + u128::from(value as u64 & LOW_BITS);
        self.add((value >> 61) as u64 * c, value as u64 & LOW_BITS)
    }

    /// The sum of the products of two lists, as far as both go. It is reduced once for many products.
    #[inline]
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        a.chunks(60).zip(b.chunks(60)).fold(0, |carried, (a, b)| {
            let products = a.iter().zip(b).map(|(&x, &y)| u128::from(x) * u128::from(y));
            let sum = products.sum::<u128>() + u128::from(carried);
            let high = self.reduce_wide(sum >> 64);
            self.reduce_wide(u128::from(high) << 64 | u128::from(sum as u64))
        })
    }

    pub(super) fn pow(self, base: u64, exponent: u64) -> u64 {
        charge(2 * RESIDUE_STEPS * u64::from(u64::BITS - exponent.leading_zeros()));
        repeated_product(&base, exponent, |&a, &b| self.mul(a, b)).unwrap_or(1)
    }

    /// The inverse of a number other than 0, by Fermat's little theorem.
    pub(crate) fn inverse(self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.0 - 2) }
    }

    pub(crate) fn reduce(self, value: &BigInt) -> u64 {
        charge(10 + value.bits() / 8);
        let step = |high: u64, word| self.reduce_wide(u128::from(high) << 64 | u128::from(word));
        let magnitude = value.iter_u64_digits().rev().fold(0, step);
        match value.sign() {
            Sign::Minus => self.sub(0, magnitude),
            _ => magnitude,
        }
    }

    #[inline]
    pub(super) fn reduce_word(self, value: i64) -> u64 {
        match value.unsigned_abs() {
            magnitude if magnitude >= self.0 => value.rem_euclid(self.0 as i64) as u64,
            magnitude if value < 0 => self.0 - magnitude,
            magnitude => magnitude,
        }
    }

    /// A number below this prime, as a coefficient.
    #[inline]
    pub(super) fn residue(self, value: u64) -> Residue {
        Residue { value, prime: self }
    }

    /// The polynomial with these numbers below the prime as coefficients, from the constant up.
    pub(super) fn polynomial(self, values: impl IntoIterator<Item = u64>) -> Polynomial<Residue> {
        Polynomial::new(values.into_iter().map(|c| self.residue(c)).collect())
    }
}

/// An integer modulo a prime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Residue {
    pub(super) value: u64,
    pub(super) prime: Prime,
}

impl Ring for Residue {
    const PRODUCT_STEPS: u64 = RESIDUE_STEPS;

    #[inline]
    fn whole(&self, value: i64) -> Self {
        self.prime.residue(self.prime.reduce_word(value))
    }

    #[inline]
    fn vanishes(&self) -> bool {
        self.value == 0
    }

    #[inline]
    fn sum(&self, other: &Self) -> Self {
        self.prime.residue(self.prime.add(self.value, other.value))
    }

    #[inline]
    fn difference(&self, other: &Self) -> Self {
        self.prime.residue(self.prime.sub(self.value, other.value))
    }

    #[inline]
    fn product(&self, other: &Self) -> Self {
        self.prime.residue(self.prime.mul(self.value, other.value))
    }

    fn ratio(&self, other: &Self) -> Option<Self> {
        Some(self.product(&other.reciprocal()?))
    }

    fn reciprocal(&self) -> Option<Self> {
        (self.value != 0).then(|| self.prime.residue(self.prime.inverse(self.value)))
    }
}

impl Polynomial<Residue> {
    /// A constant multiple of the greatest common divisor, which spares the inverses that a monic
    /// one would take.
    pub(super) fn gcd_multiple(self, other: Self) -> Self {
        self.euclid(other, |a, b| {
            if a.coefficients.len() > b.coefficients.len() + LONG_DIVISION {
                a.remainder(b)
            } else {
                a.pseudo_remainder(b)
            }
        })
    }

    /// The multiple that is led by the number `leading`; 0 stays 0.
    pub(super) fn led_by(&self, leading: u64) -> Self {
        match self.leading().and_then(Residue::reciprocal) {
            Some(inverse) => self.scaled(&inverse.product(&inverse.prime.residue(leading))),
            None => Polynomial::zero(),
        }
    }
}

impl Polynomial<BigInt> {
    /// The image modulo `prime`.
    pub(super) fn modulo(&self, prime: Prime) -> Polynomial<Residue> {
        prime.polynomial(self.coefficients.iter().map(|c| prime.reduce(c)))
    }
}

/// Integers that are built up from their residues modulo several primes, by the Chinese remainder
/// theorem.
pub(crate) struct Remainders {
    values: Vec<BigInt>,
    modulus: BigInt,
}

impl Remainders {
    pub(crate) fn new(count: usize) -> Self {
        charge_bytes(count * size_of::<BigInt>());
        Remainders { values: vec![BigInt::ZERO; count], modulus: 1.into() }
    }

    /// Takes in the residue of each integer modulo a new prime.
    pub(crate) fn include(&mut self, prime: Prime, residues: impl IntoIterator<Item = u64>) {
        charge(self.values.len() as u64 * (60 + self.modulus.bits() / 32));
        let inverse = prime.inverse(prime.reduce(&self.modulus));
        for (value, residue) in self.values.iter_mut().zip(residues) {
            *value += &self.modulus * prime.mul(prime.sub(residue, prime.reduce(value)), inverse);
        }
        self.modulus *= prime.0;
    }

    /// Whether the residues so far determine any integer of that many bits.
    pub(crate) fn determine(&self, bits: u64) -> bool {
        self.modulus.bits() > bits + 1
    }

    /// The integers of least magnitude that have the residues.
    pub(crate) fn integers(&self) -> impl Iterator<Item = BigInt> {
        self.values.iter().map(|value| balanced(value, &self.modulus))
    }
}

/// The number of least magnitude that is congruent to `residue`, which is from 0 to below
/// `modulus`.
pub(super) fn balanced(residue: &BigInt, modulus: &BigInt) -> BigInt {
    charge(100 + modulus.bits() / 16);
    if residue * 2 > *modulus { residue - modulus } else { residue.clone() }
}
