//! Factors of a polynomial.

use super::{Coefficient, Poly};
use crate::scalar::Field;

impl Poly {
    /// Coprime normal factors with their multiplicities, whose product is a constant multiple of
    /// this polynomial, which must not be zero.
    pub(crate) fn factors(&self) -> Vec<(Poly, u32)> {
        self.square_free_factors()
    }

    /// A constant, and coprime normal factors that it multiplies: the variables that divide this
    /// polynomial, which must not be zero, and the rest.
    pub(crate) fn evident_factors(&self) -> (Coefficient, Vec<(Poly, u32)>) {
        let monomial = self.monomial_content();
        let mut factors: Vec<_> = (monomial.powers())
            .map(|(variable, power)| (Poly::variable(variable), power))
            .collect();
        let rest = self
            .divided(&Poly::term(monomial, Coefficient::ONE))
            .normal();
        let unit = self.lead().1.times(&rest.lead().1.inverse());
        factors.extend((!rest.is_constant()).then_some((rest, 1)));
        (unit, factors)
    }

    /// As [`Poly::factors`], but split only so far that none has a repeated factor, or a factor
    /// that lacks one of its variables.
    pub(crate) fn square_free_factors(&self) -> Vec<(Poly, u32)> {
        let mut factors = self.evident_factors().1;
        let mut pending =
            Vec::from_iter(factors.pop_if(|last| last.0.len() > 1).map(|rest| rest.0));
        while let Some(poly) = pending.pop() {
            let variables = poly.variables();
            let Some(&first) = variables.first() else {
                continue;
            };
            if poly.is_linear() {
                factors.push((poly.normal(), 1));
                continue;
            }
            let mut contents = variables.iter().map(|&variable| poly.content_in(variable));
            match contents.find(|content| !content.is_constant()) {
                Some(content) => pending.extend([poly.divided(&content), content]),
                None => poly.push_by_multiplicity(first, &mut factors),
            }
        }
        factors
    }

    /// Yun's decomposition of a polynomial whose every factor has `variable`.
    fn push_by_multiplicity(&self, variable: usize, factors: &mut Vec<(Poly, u32)>) {
        let Some(common) = self.common(&self.derivative(variable)) else {
            return factors.push((self.normal(), 1));
        };
        let [mut rest, mut slope] = common.rests;
        let mut multiplicity = 1;
        while !rest.is_constant() {
            slope = slope.minus(&rest.derivative(variable));
            if slope.is_zero() {
                return factors.push((rest.normal(), multiplicity));
            }
            if let Some(common) = rest.common(&slope) {
                factors.push((common.divisor, multiplicity));
                [rest, slope] = common.rests;
            }
            multiplicity += 1;
        }
    }

    /// The product of the distinct factors of a polynomial that is not zero.
    pub(crate) fn square_free(&self) -> Self {
        (self.square_free_factors().iter()).fold(Poly::one(), |all, factor| all.times(&factor.0))
    }
}
