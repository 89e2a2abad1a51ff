//! Factors of a polynomial.

mod integer;
mod lifting;
mod norm;
mod residues;

use super::{Coefficient, Poly};
use crate::budget::charge;
use crate::scalar::Field;

impl Poly {
    /// Coprime normal factors with their multiplicities, whose product is a constant multiple of
    /// this polynomial, which must not be zero. Those of a rational polynomial are irreducible over
    /// the rationals.
    pub(crate) fn factors(&self) -> Vec<(Poly, u32)> {
        let with_power =
            |(part, power): (Poly, u32)| part.split().into_iter().map(move |poly| (poly, power));
        self.square_free_factors()
            .into_iter()
            .flat_map(with_power)
            .collect()
    }

    /// The factors of one of the [`Poly::square_free_factors`].
    pub(crate) fn split(&self) -> Vec<Poly> {
        let degrees = self.degrees();
        match self.variables()[..] {
            _ if degrees.contains(&1) => vec![self.clone()],
            [variable] if self.is_rational() => integer::factors(self, variable),
            [variable] => norm::factors(self, variable),
            _ => lifting::factors(self),
        }
    }

    /// With `variable + offset` in place of `variable`.
    fn shifted(&self, variable: usize, offset: &Coefficient) -> Self {
        if offset.is_zero() {
            return self.clone();
        }
        let moved = Poly::variable(variable).plus(&Poly::constant(offset.clone()));
        (self.coefficients(variable).iter())
            .rfold(Poly::default(), |sum, c| sum.times(&moved).plus(c))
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

/// Finds the factors of `poly` that an image of it has split into `pieces`. `divisor` is given what
/// is left of `poly` and some pieces, and returns a candidate for the factor that they make.
fn recombine<T>(
    poly: &Poly,
    pieces: &[T],
    mut divisor: impl FnMut(&Poly, &[&T]) -> Option<Poly>,
) -> Vec<Poly> {
    let (mut rest, mut pieces) = (poly.clone(), Vec::from_iter(pieces));
    let mut factors = Vec::new();
    let mut chosen = vec![0];
    while 2 * chosen.len() <= pieces.len() {
        charge(100);
        let subset: Vec<&T> = chosen.iter().map(|&at| pieces[at]).collect();
        let size = chosen.len();
        if let Some(factor) = divisor(&rest, &subset)
            && let Some(quotient) = rest.over(&factor)
        {
            rest = quotient;
            factors.push(factor);
            for &at in chosen.iter().rev() {
                pieces.remove(at);
            }
            chosen = (0..size).collect();
        } else if let Some(at) = (0..size).rfind(|&at| chosen[at] + size - at < pieces.len()) {
            let next = chosen[at] + 1;
            chosen.splice(at.., next..next + size - at);
        } else {
            chosen = (0..=size).collect();
        }
    }
    factors.push(rest.normal());
    factors
}
