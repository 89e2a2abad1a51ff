//! Division with remainder, and Euclid's algorithm.

use super::{GcdDomain, Polynomial, Ring, add_multiple, charge_products};
use crate::scalar::Field;

impl<S: Ring> Polynomial<S> {
    /// Quotient and remainder, or `None` if `divisor` is 0 or, over the integers, if the quotient
    /// would need fractions.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (leading, lower) = divisor.coefficients.split_last()?;
        let reciprocal = leading.reciprocal();
        let mut remainder = self.coefficients.clone();
        let mut quotient = Vec::new();
        while let Some(shift) = remainder.len().checked_sub(lower.len() + 1) {
            let top = remainder.pop()?;
            let factor = match &reciprocal {
                Some(reciprocal) => top.product(reciprocal),
                None => top.ratio(leading)?,
            };
            if !factor.vanishes() {
                add_multiple(&mut remainder[shift..], &factor.opposite(), lower);
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Some((Polynomial::new(quotient), Polynomial::new(remainder)))
    }

    /// The quotient by `divisor`, if it leaves no remainder.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        remainder.is_zero().then_some(quotient)
    }

    /// The quotient of [`Polynomial::div_rem`], or 0 if there is none.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).map_or_else(Polynomial::zero, |(quotient, _)| quotient)
    }

    /// The remainder of [`Polynomial::div_rem`], or this polynomial if there is none.
    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).map_or_else(|| self.clone(), |(_, remainder)| remainder)
    }

    /// The remainder of lᵏ × `self`, where l leads `divisor` and k is one more than the difference
    /// of the degrees. That factor makes every step exact, so nothing is divided.
    pub(crate) fn pseudo_remainder(self, divisor: &Self) -> Self {
        let Some((leading, lower)) = divisor.coefficients.split_last() else {
            return self;
        };
        let is_monic = *leading == leading.whole(1);
        let mut rest = self.coefficients;
        while let Some(shift) = rest.len().checked_sub(lower.len() + 1)
            && let Some(top) = rest.pop()
        {
            if !is_monic {
                charge_products::<S>(rest.len());
                rest.iter_mut().for_each(|c| *c = c.product(leading));
            }
            if !top.vanishes() {
                add_multiple(&mut rest[shift..], &top.opposite(), lower);
            }
        }
        Polynomial::new(rest)
    }

    /// Euclid's algorithm: the last polynomial before 0, where `remainder` gives each from the two
    /// before it. That may be any constant multiple of their remainder, and the result is then one
    /// of the greatest common divisor.
    pub(crate) fn euclid(
        mut self,
        mut other: Self,
        mut remainder: impl FnMut(Self, &Self) -> Self,
    ) -> Self {
        while !other.is_zero() {
            let next = remainder(self, &other);
            (self, other) = (other, next);
        }
        self
    }

    /// The polynomial whose product with this one is 1 modulo `modulus`, over a field. `None` if
    /// the two have a common factor.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        // Modulo `modulus`, each remainder is `self` times its cofactor.
        let one = Polynomial::constant(modulus.leading()?.whole(1));
        let (mut cofactor, mut next) = (Polynomial::zero(), one);
        let last = modulus.clone().euclid(self.remainder(modulus), |a, b| {
            let (quotient, remainder) = a.div_rem(b).expect("a field divides");
            let following = &cofactor - quotient * &next;
            cofactor = std::mem::replace(&mut next, following);
            remainder
        });
        cofactor.exact_quotient(Some(&last).filter(|last| last.is_constant())?)
    }
}

impl<S: GcdDomain> Polynomial<S> {
    /// The greatest common divisor: monic over a field, and over the integers without a constant
    /// factor and with a positive leading coefficient. That of 0 and 0 is 0.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        S::common_divisor(self, other)
    }
}

impl<S: Field> GcdDomain for S {
    fn normal(polynomial: &Polynomial<S>) -> Polynomial<S> {
        polynomial.monic()
    }

    fn common_divisor(a: &Polynomial<S>, b: &Polynomial<S>) -> Polynomial<S> {
        if let Some(a) = a.to_integers()
            && let Some(b) = b.to_integers()
        {
            return a.gcd(&b).to_field().monic();
        }
        a.monic().euclid(b.monic(), |a, b| a.remainder(b).monic())
    }
}
