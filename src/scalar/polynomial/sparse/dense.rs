//! A sparse polynomial seen as a dense one in one of its variables, for the dense algorithms.

use super::super::{CharacteristicZero, Polynomial, Ring};
use super::{Coefficient, Monomial, Sparse, charge_terms};
use crate::scalar::Field;

impl<S: Field> Sparse<S> {
    /// As a polynomial in `variable`, whose coefficients hold the other variables.
    pub(crate) fn nested(&self, variable: usize) -> Polynomial<Self> {
        let (zero, mut all) = (Sparse::default(), Vec::new());
        for (power, coefficient) in self.collect(|v| v == variable) {
            let degree = power.degree_in(variable) as usize;
            charge_terms(degree - all.len());
            all.resize(degree, zero.clone());
            all.push(coefficient);
        }
        Polynomial::new(all)
    }

    /// The inverse of [`Sparse::nested`].
    pub(crate) fn from_nested(nested: &Polynomial<Self>, variable: usize) -> Self {
        let coefficients = nested.coefficients().iter().zip(0..);
        Sparse::from_terms(coefficients.flat_map(|(poly, degree)| {
            let power = Monomial::power(variable, degree);
            poly.scan().map(move |term| (term.0.times(&power), term.1.clone()))
        }))
    }

    /// A polynomial in `variable` alone, as a dense one.
    pub(crate) fn to_dense(&self, variable: usize) -> Polynomial<S> {
        let length = self.degree_in(variable) as usize + 1;
        charge_terms(length);
        let mut coefficients = vec![S::zero(); length];
        for (monomial, coefficient) in self.terms() {
            coefficients[monomial.degree_in(variable) as usize] = coefficient.value().into_owned();
        }
        Polynomial::new(coefficients)
    }

    /// The inverse of [`Sparse::to_dense`].
    pub(crate) fn from_dense(dense: &Polynomial<S>, variable: usize) -> Self {
        let term =
            |(value, degree): (&S, u32)| (Monomial::power(variable, degree), value.clone().into());
        Sparse::from_terms(dense.coefficients().iter().zip(0..).map(term))
    }

    /// The remainder by a monic polynomial in `variable` alone.
    pub(super) fn remainder(&self, monic: &Self, variable: usize) -> Self {
        let rest = self.nested(variable).pseudo_remainder(&monic.nested(variable));
        Sparse::from_nested(&rest, variable)
    }
}

impl<S: Field> Ring for Sparse<S> {
    fn whole(&self, value: i64) -> Self {
        Self::integer(value)
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn sum(&self, other: &Self) -> Self {
        self.plus(other)
    }

    fn difference(&self, other: &Self) -> Self {
        self.minus(other)
    }

    fn product(&self, other: &Self) -> Self {
        self.times(other)
    }

    fn ratio(&self, other: &Self) -> Option<Self> {
        self.over(Some(other).filter(|other| !other.is_zero())?)
    }

    fn raised(&self, exponent: u32) -> Self {
        self.pow(exponent)
    }
}

impl<S: Field> CharacteristicZero for Sparse<S> {
    fn integer(value: i64) -> Self {
        Sparse::constant(Coefficient::Small(value))
    }
}
