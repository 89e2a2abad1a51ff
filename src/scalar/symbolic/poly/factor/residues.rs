//! Factoring in one variable modulo a prime, after Cantor and Zassenhaus.

use super::super::modular::{Dense, Prime, trimmed};
use crate::budget::charge_bytes;
use crate::random::Random;

/// Polynomials modulo a prime and a monic polynomial.
pub(super) struct Ring<'a> {
    pub(super) prime: Prime,
    pub(super) modulus: &'a [u64],
}

impl Ring<'_> {
    pub(super) fn times(&self, a: &[u64], b: &[u64]) -> Dense {
        self.prime.divide(self.prime.product(a, b), self.modulus).1
    }

    fn pow(&self, base: &[u64], exponent: u64) -> Dense {
        (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
            let square = self.times(&power, &power);
            if exponent >> bit & 1 == 1 {
                self.times(base, &square)
            } else {
                square
            }
        })
    }

    /// The inverse of a polynomial that is coprime to the modulus.
    pub(super) fn inverse(&self, value: &[u64]) -> Dense {
        let prime = self.prime;
        let (mut a, mut b) = (self.modulus.to_vec(), self.times(value, &[1]));
        let (mut s, mut t) = (Vec::new(), vec![1]);
        while b.len() > 1 {
            let (quotient, rest) = prime.divide(a, &b);
            let next = prime.difference(s, &prime.product(&quotient, &t));
            (a, b, s, t) = (b, rest, t, next);
        }
        prime.scaled(&t, prime.inverse(b[0]))
    }

    /// The monic irreducible factors of the modulus, or `None` if it has a repeated one.
    pub(super) fn factors(&self) -> Option<Vec<Dense>> {
        let (prime, size) = (self.prime, self.modulus.len() - 1);
        charge_bytes(size.saturating_mul(8 * size));
        let slope = (1..)
            .zip(&self.modulus[1..])
            .map(|(power, &c)| prime.mul(power, c));
        if prime.gcd(self.modulus.to_vec(), slope.collect()).len() > 1 {
            return None;
        }
        // Raising to the power of the prime is a linear map; these are its rows.
        let step = self.pow(&[0, 1], prime.0);
        let rows = std::iter::successors(Some(vec![1]), |row| Some(self.times(row, &step)));
        let rows: Vec<Dense> = rows.take(size).collect();
        let frobenius = |value: &Dense| {
            let mut sum = vec![0; size];
            value
                .iter()
                .zip(&rows)
                .for_each(|(&c, row)| prime.add_multiple(&mut sum, c, row));
            trimmed(sum)
        };
        let (mut rest, mut power, mut factors) = (self.modulus.to_vec(), vec![0, 1], Vec::new());
        let mut degree = 1;
        while 2 * degree < rest.len() {
            power = frobenius(&power);
            let part =
                prime.monic(&prime.gcd(prime.difference(power.clone(), &[0, 1]), rest.clone()));
            rest = prime.divide(rest, &part).0;
            factors.extend(separate(prime, part, degree, frobenius));
            degree += 1;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Some(factors)
    }
}

/// The factors of a monic product of distinct irreducible polynomials of one `degree`.
fn separate(
    prime: Prime,
    product: Dense,
    degree: usize,
    frobenius: impl Fn(&Dense) -> Dense,
) -> Vec<Dense> {
    let mut random = Random::new(prime.0);
    let (mut pending, mut factors) = (vec![product], Vec::new());
    while let Some(part) = pending.pop() {
        if part.len() <= degree + 1 {
            factors.extend((part.len() > 1).then_some(part));
            continue;
        }
        // The norm of a random element is a square modulo about half of the factors.
        let ring = Ring {
            prime,
            modulus: &part,
        };
        let element = trimmed((1..part.len()).map(|_| random.bits() % prime.0).collect());
        let norm = (1..degree).fold(element.clone(), |norm, _| {
            ring.times(&frobenius(&norm), &element)
        });
        let test = prime.difference(ring.pow(&norm, prime.0 / 2), &[1]);
        let some = prime.monic(&prime.gcd(part.clone(), test));
        pending.extend([prime.divide(part, &some).0, some]);
    }
    factors
}
