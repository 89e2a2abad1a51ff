//! Factoring in one variable with irrational coefficients, after Trager: the factors of a rational
//! multiple of the polynomial separate its own.

use std::collections::BTreeMap;

use super::super::{Coefficient, Monomial, Poly};
use crate::scalar::{Algebraic, Field};

/// Factors of a normal square-free polynomial in `variable` alone.
pub(super) fn factors(poly: &Poly, variable: usize) -> Vec<Poly> {
    let mut factors = Vec::new();
    for part in separated(poly, variable) {
        if part.is_rational() || part.degree_in(variable) <= 2 {
            factors.push(part);
            continue;
        }
        // Its roots are conjugate, and moved by an irrational they will seldom stay so.
        let terms = part.terms().iter().flat_map(|term| term.1.value().terms());
        let radicals: BTreeMap<_, _> = terms.map(|term| (term.1.to_string(), term.1)).collect();
        let multiples = radicals
            .into_values()
            .zip(1..)
            .map(|(radical, k)| radical * Algebraic::from(k));
        let offset = Coefficient::from(multiples.fold(Algebraic::zero(), |sum, term| sum + term));
        let pieces = separated(&part.shifted(variable, &offset), variable);
        factors.extend(
            pieces
                .iter()
                .map(|piece| piece.shifted(variable, &offset.negated()).normal()),
        );
    }
    factors
}

/// The factors that gather the roots with the same minimal polynomial.
fn separated(poly: &Poly, variable: usize) -> Vec<Poly> {
    let factors = rational_multiple(&poly.monic(), variable).factors();
    let parts = factors.iter().map(|(factor, _)| poly.gcd(factor));
    parts.filter(|part| !part.is_constant()).collect()
}

/// The first rational relation between the powers of `variable` modulo `monic`.
///
/// A vector is a polynomial: its coordinates are the monomials with variable 0 (counting radicals)
/// and variable 1 (counting powers), and those of variable 2 record how it was combined.
fn rational_multiple(monic: &Poly, variable: usize) -> Poly {
    let mut radicals: BTreeMap<String, u32> = BTreeMap::new();
    let mut pivots: BTreeMap<Monomial, Poly> = BTreeMap::new();
    let (mut power, mut exponent) = (Poly::one(), 0);
    loop {
        let mut terms = vec![(Monomial::power(2, exponent), Coefficient::ONE)];
        for (monomial, coefficient) in power.terms() {
            for (rational, radical) in coefficient.value().terms() {
                let next = radicals.len() as u32 + 1;
                let index = *radicals.entry(radical.to_string()).or_insert(next);
                let place = Monomial::new([(0, index), (1, monomial.degree_in(variable))]);
                terms.push((place, Coefficient::from_rational(rational)));
            }
        }
        let mut row = Poly::from_terms(terms);
        while let Some(pivot) = pivots.get(&row.lead().0) {
            row = row.combination(&Coefficient::ONE, pivot, &row.lead().1.negated());
        }
        if row.lead().0.degree_in(0) == 0 {
            return row.renumbered(&[0, 0, variable]);
        }
        pivots.insert(row.lead().0.clone(), row.monic());
        power = power
            .times(&Poly::variable(variable))
            .remainder(monic, variable);
        exponent += 1;
    }
}
