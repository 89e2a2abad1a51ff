//! Factors of a sparse polynomial: by multiplicity first, and then by one of three methods.

mod lifting;
mod trager;

use super::super::square_free::{Common, Decomposable, by_multiplicity};
use super::{Coefficient, Sparse};
use crate::scalar::Field;

pub(crate) use trager::NumberField;

impl<S: NumberField> Sparse<S> {
    /// Coprime normal factors with their multiplicities, whose product is a constant multiple of
    /// this polynomial, which must not be zero. Those of a rational polynomial are irreducible over
    /// the rationals.
    pub(crate) fn factors(&self) -> Vec<(Sparse<S>, u32)> {
        let with_power = |(part, power): (Sparse<S>, u32)| {
            part.split().into_iter().map(move |poly| (poly, power))
        };
        self.square_free_factors().into_iter().flat_map(with_power).collect()
    }

    /// The factors of one of the [`Sparse::square_free_factors`].
    pub(crate) fn split(&self) -> Vec<Sparse<S>> {
        let degrees = self.degrees();
        match self.variables()[..] {
            _ if degrees.contains(&1) => vec![self.clone()],
            [variable] => match self.to_dense(variable).to_integers() {
                Some(whole) => whole
                    .irreducible_factors()
                    .iter()
                    .map(|factor| Sparse::from_dense(&factor.to_field(), variable))
                    .collect(),
                None => trager::factors(self, variable),
            },
            _ => lifting::factors(self),
        }
    }
}

impl<S: Field> Sparse<S> {
    /// With `variable + offset` in place of `variable`.
    fn shifted(&self, variable: usize, offset: &Coefficient<S>) -> Self {
        if offset.is_zero() {
            return self.clone();
        }
        let moved = Sparse::variable(variable).plus(&Sparse::constant(offset.clone()));
        self.nested(variable).eval(&moved)
    }

    /// The factors that take no gcd to find: a constant, the variables that divide this polynomial,
    /// which must not be zero, and the rest in normal form.
    pub(crate) fn evident_factors(&self) -> (Coefficient<S>, Vec<(Sparse<S>, u32)>) {
        let monomial = self.monomial_content();
        let mut factors: Vec<_> = monomial
            .powers()
            .map(|(variable, power)| (Sparse::variable(variable), power))
            .collect();
        let rest = self.divided(&Sparse::term(monomial, Coefficient::ONE)).normal();
        let unit = self.lead().1.times(&rest.lead().1.inverse());
        factors.extend((!rest.is_constant()).then_some((rest, 1)));
        (unit, factors)
    }

    /// As [`Sparse::factors`], but split only so far that none has a repeated factor, or a factor
    /// that lacks one of its variables.
    pub(crate) fn square_free_factors(&self) -> Vec<(Sparse<S>, u32)> {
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
                None => {
                    let degree = poly.degree_in(first) as usize;
                    let parts = by_multiplicity(&poly, degree, |part| part.derivative(first));
                    factors.extend(parts.into_iter().map(|(part, power)| (part, power as u32)));
                }
            }
        }
        factors
    }

    /// The product of the distinct factors of a polynomial that is not zero.
    pub(crate) fn square_free(&self) -> Self {
        self.square_free_factors().iter().fold(Sparse::one(), |all, factor| all.times(&factor.0))
    }
}

impl<S: Field> Decomposable for Sparse<S> {
    fn shared(&self, other: &Self) -> Option<Common<Self>> {
        if !other.is_zero() {
            return self.common(other);
        }
        let divisor = Some(self.normal()).filter(|divisor| !divisor.is_constant())?;
        let rests = [Sparse::constant(self.lead().1.over(&divisor.lead().1)?), other.clone()];
        Some(Common { divisor, rests })
    }

    fn less(&self, other: &Self) -> Self {
        self.minus(other)
    }

    fn is_unit(&self) -> bool {
        self.is_constant()
    }

    fn normalized(&self) -> Self {
        self.normal()
    }
}
