//! Factoring modulo a prime, by Cantor and Zassenhaus's method ("A new algorithm for factoring
//! polynomials over finite fields", 1981): first by degree, and then at random within one degree.

use super::super::modular::{Prime, Residue};
use super::super::{Polynomial, add_multiple, repeated_product};
use crate::budget::charge_bytes;
use crate::random::Random;

type Image = Polynomial<Residue>;

/// The product of all the irreducible factors of one degree.
pub(super) struct EqualDegree {
    pub(super) degree: usize,
    product: Image,
}

impl EqualDegree {
    pub(super) fn count(&self) -> usize {
        self.product.degree().unwrap_or(0) / self.degree
    }
}

/// A monic square-free polynomial modulo a prime, split by the degrees of its factors.
pub(super) struct Splitting {
    pub(super) prime: Prime,
    pub(super) parts: Vec<EqualDegree>,
    /// Raising to the power of the prime is a linear map modulo the polynomial; these are its rows.
    frobenius: Vec<Image>,
}

impl Splitting {
    /// `None` if `monic` has a repeated factor.
    pub(super) fn new(monic: &Image, prime: Prime) -> Option<Self> {
        let size = monic.degree()?;
        charge_bytes(size.saturating_mul(size_of::<Residue>() * size));
        if !monic.clone().gcd_multiple(monic.derivative()).is_constant() {
            return None;
        }
        let x = prime.polynomial([0, 1]);
        let step = power_modulo(&x, prime.0, monic);
        let next = |row: &Image| Some((row * &step).remainder(monic));
        let rows = std::iter::successors(Some(prime.polynomial([1])), next);
        let mut splitting =
            Splitting { prime, parts: Vec::new(), frobenius: rows.take(size).collect() };
        // The irreducible polynomials whose degree divides d are the factors of x^(p^d) − x.
        let (mut rest, mut power, mut degree) = (monic.clone(), x.clone(), 1);
        while Some(2 * degree) <= rest.degree() {
            power = splitting.raised_to_the_prime(&power);
            let product = (&power - &x).gcd_multiple(rest.clone());
            if !product.is_constant() {
                let product = product.led_by(1);
                rest = rest.quotient(&product);
                splitting.parts.push(EqualDegree { degree, product });
            }
            degree += 1;
        }
        if let Some(degree @ 1..) = rest.degree() {
            let product = rest;
            splitting.parts.push(EqualDegree { degree, product });
        }
        Some(splitting)
    }

    /// The number of irreducible factors.
    pub(super) fn count(&self) -> usize {
        self.parts.iter().map(EqualDegree::count).sum()
    }

    /// The monic irreducible factors.
    pub(super) fn factors(&self) -> Vec<Image> {
        self.parts.iter().flat_map(|part| self.separate(part)).collect()
    }

    fn raised_to_the_prime(&self, value: &Image) -> Image {
        let mut sum = vec![self.prime.residue(0); self.frobenius.len()];
        for (coefficient, row) in value.coefficients().iter().zip(&self.frobenius) {
            add_multiple(&mut sum, coefficient, row.coefficients());
        }
        Polynomial::new(sum)
    }

    fn separate(&self, EqualDegree { degree, product }: &EqualDegree) -> Vec<Image> {
        let prime = self.prime;
        let mut random = Random::new(prime.0);
        let (mut pending, mut factors) = (vec![product.clone()], Vec::new());
        while let Some(part) = pending.pop() {
            let size = part.degree().unwrap_or(0);
            if size <= *degree {
                factors.extend((size > 0).then_some(part));
                continue;
            }
            // The norm of a random element is a square modulo about half of the factors.
            let element = prime.polynomial((0..size).map(|_| random.bits() % prime.0));
            let norm = (1..*degree).fold(element.clone(), |norm, _| {
                (self.raised_to_the_prime(&norm) * &element).remainder(&part)
            });
            let test = power_modulo(&norm, prime.0 / 2, &part) - prime.polynomial([1]);
            let squares = part.clone().gcd_multiple(test).led_by(1);
            pending.extend([part.quotient(&squares), squares]);
        }
        factors
    }
}

fn power_modulo(base: &Image, exponent: u64, modulus: &Image) -> Image {
    repeated_product(base, exponent, |a, b| (a * b).remainder(modulus))
        .expect("the exponent is positive")
}
