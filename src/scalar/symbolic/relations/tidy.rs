//! The search for a short form of a value modulo relations. It only ever changes how a value is
//! written, so each step has a small budget of its own, and is left out if that does not suffice.

use super::super::Poly;
use super::super::names::Names;
use super::Basis;
use super::{from_basis_variables, to_basis_variables};
use crate::budget::Budget;
use crate::scalar::{Field, Symbolic};

/// The budget of one attempt at a shorter form.
const STEP: Budget = Budget::new(30_000_000);

/// The highest power of the relations' own denominators that is tried as a denominator.
const MAX_POWER: u32 = 4;

/// Looks for short forms modulo the relations with this `basis`, whose denominators are `poles`.
pub(super) struct Shortener<'a> {
    pub(super) names: &'a Names,
    pub(super) basis: &'a Basis,
    pub(super) poles: &'a [Symbolic],
}

/// The number of terms of a value, as it is held.
fn term_count(value: &Symbolic) -> usize {
    let polys = value.formula().into_iter().flat_map(|own| own.fraction.polys());
    polys.map(Poly::len).sum()
}

fn is_small(value: &Symbolic) -> bool {
    value.formula().into_iter().flat_map(|own| own.fraction.polys()).all(Poly::is_small)
}

impl Shortener<'_> {
    /// The shortest form found, starting from two equal ones.
    pub(super) fn best(&self, forms: [Symbolic; 2]) -> Symbolic {
        let [first, second] = forms.map(|form| self.shortened(form));
        let best = std::cmp::min_by_key(first, second, term_count);
        match STEP.optional(|| is_small(&best), || self.divided_out(&best)) {
            Some(Some(form)) => std::cmp::min_by_key(best, self.shortened(form), term_count),
            _ => best,
        }
    }

    /// With the numerator and each factor of the denominator shortened, while that helps.
    fn shortened(&self, mut value: Symbolic) -> Symbolic {
        let short = |poly: &Poly| from_basis_variables(&self.basis.shortened(poly), self.names);
        let step = |value: &Symbolic| {
            let (top, bottom) = to_basis_variables(value, self.names);
            bottom.iter().try_fold(short(&top), |all, (poly, power)| {
                Some(all * Symbolic::one().over(&short(poly))?.pow(*power))
            })
        };
        while let Some(Some(shorter)) = STEP.optional(|| is_small(&value), || step(&value))
            && term_count(&shorter) < term_count(&value)
        {
            value = shorter;
        }
        value
    }

    /// A form with no denominator but those of the relations, if there is one.
    fn divided_out(&self, value: &Symbolic) -> Option<Symbolic> {
        if !value.is_quotient_of_polynomials() {
            return None;
        }
        let unit = self.poles.iter().fold(Symbolic::one(), |all, pole| all * pole);
        let [top, bottom, factor] = [&value.numerator(), &value.denominator(), &unit]
            .map(|part| to_basis_variables(part, self.names).0);
        if bottom.is_constant() {
            return None;
        }
        let max_power = if self.poles.is_empty() { 0 } else { MAX_POWER };
        let tops = (0..=max_power).map(|power| top.times(&factor.pow(power)));
        let (power, quotient) = self.basis.quotient(tops, &bottom)?;
        Some(from_basis_variables(&quotient, self.names) / unit.pow(power as u32))
    }
}
