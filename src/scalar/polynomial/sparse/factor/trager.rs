//! Factoring in one variable with irrational coefficients, by Trager's method of norms ("Algebraic
//! factoring and rational function integration", 1976). The polynomial divides one with rational
//! coefficients, its norm, and its gcds with the factors of that norm are its own factors.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::super::{Coefficient, Monomial, Sparse};
use crate::scalar::{Field, Rational};

/// A field whose numbers are vectors over the rationals.
pub(crate) trait NumberField: Field + Display {
    /// Whether the products of this number stay in a space that is small enough to take norms in.
    fn has_small_field(&self) -> bool;

    /// This number as a sum of rational multiples of others, which are told apart by their text.
    fn coordinates(&self) -> Vec<(Rational, Self)>;
}

/// Factors of a normal square-free polynomial in `variable` alone.
pub(super) fn factors<S: NumberField>(poly: &Sparse<S>, variable: usize) -> Vec<Sparse<S>> {
    if !poly.terms().iter().all(|term| term.1.value().has_small_field()) {
        return vec![poly.clone()];
    }
    let mut factors = Vec::new();
    for part in by_minimal_polynomial(poly, variable) {
        if part.is_rational() || part.degree_in(variable) <= 2 {
            factors.push(part);
            continue;
        }
        // The norm cannot separate factors whose roots are conjugate. Shifted by an irrational, they
        // seldom stay so.
        let terms = part.terms().iter().flat_map(|term| term.1.value().coordinates());
        let radicals: BTreeMap<_, _> = terms.map(|term| (term.1.to_string(), term.1)).collect();
        let multiples =
            radicals.into_values().zip(1..).map(|(radical, k)| radical.times(&S::from_int(k)));
        let offset = Coefficient::from(multiples.fold(S::zero(), |sum, term| sum.plus(&term)));
        let pieces = by_minimal_polynomial(&part.shifted(variable, &offset), variable);
        factors
            .extend(pieces.iter().map(|piece| piece.shifted(variable, &offset.negated()).normal()));
    }
    factors
}

/// Splits `poly` into factors whose roots share one minimal polynomial over the rationals.
fn by_minimal_polynomial<S: NumberField>(poly: &Sparse<S>, variable: usize) -> Vec<Sparse<S>> {
    let factors = rational_multiple(&poly.monic(), variable).factors();
    let parts = factors.iter().map(|(factor, _)| poly.gcd(factor));
    parts.filter(|part| !part.is_constant()).collect()
}

/// The norm: a rational polynomial that `monic` divides. It is the first linear relation over the
/// rationals between the powers of `variable` modulo `monic`, found by Gaussian elimination. A row
/// is held as a polynomial in three variables. The exponents of the first two number a radical and
/// a power of `variable`, and the third records which powers were combined.
fn rational_multiple<S: NumberField>(monic: &Sparse<S>, variable: usize) -> Sparse<S> {
    let mut radicals: BTreeMap<String, u32> = BTreeMap::new();
    let mut pivots: BTreeMap<Monomial, Sparse<S>> = BTreeMap::new();
    let (mut power, mut exponent) = (Sparse::<S>::one(), 0);
    loop {
        let mut terms = vec![(Monomial::power(2, exponent), Coefficient::ONE)];
        for (monomial, coefficient) in power.terms() {
            for (rational, radical) in coefficient.value().coordinates() {
                let next = radicals.len() as u32 + 1;
                let index = *radicals.entry(radical.to_string()).or_insert(next);
                let place = Monomial::new([(0, index), (1, monomial.degree_in(variable))]);
                terms.push((place, Coefficient::from_rational(rational)));
            }
        }
        let mut row = Sparse::from_terms(terms);
        while let Some(pivot) = pivots.get(&row.lead().0) {
            row = row.combination(&Coefficient::ONE, pivot, &row.lead().1.negated());
        }
        if row.lead().0.degree_in(0) == 0 {
            return row.renumbered(&[0, 0, variable]);
        }
        pivots.insert(row.lead().0.clone(), row.monic());
        power = power.times(&Sparse::variable(variable)).remainder(monic, variable);
        exponent += 1;
    }
}
