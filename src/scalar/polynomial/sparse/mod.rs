//! Sparse polynomials in numbered variables, over any exact field.

mod arithmetic;
mod coefficient;
mod dense;
mod factor;
mod gcd;
mod groebner;
mod monomial;
mod probe;

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer;

use crate::budget::{charge, charge_bytes};
use crate::scalar::{Field, Ordered, Rational};

pub(crate) use coefficient::Coefficient;
pub(crate) use factor::NumberField;
pub(crate) use groebner::{GroebnerBasis, RESERVED};
pub(crate) use monomial::{Monomial, exponent};
pub(crate) use probe::ModularImages;

/// The budget steps charged for moving, comparing or multiplying one term.
const TERM_STEPS: u64 = 15;

/// The budget steps charged for going through the variables of one term.
const SCAN_STEPS: u64 = 40;

pub(crate) type Term<S> = (Monomial, Coefficient<S>);

/// A polynomial: its terms in descending order, none of them zero. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sparse<S>(Arc<Vec<Term<S>>>);

impl<S> Default for Sparse<S> {
    fn default() -> Self {
        Sparse(Arc::default())
    }
}

/// Charges the budget for making `count` terms, whose size is the same over any field.
fn charge_terms(count: usize) {
    charge_bytes(count.saturating_mul(size_of::<Term<Rational>>()));
}

impl<S: Field> Sparse<S> {
    /// From terms that are in descending order and not zero.
    fn sorted(mut terms: Vec<Term<S>>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.0 > b.0));
        charge(100);
        if terms.capacity() > terms.len() * 5 / 4 + 4 {
            terms.shrink_to_fit();
        }
        Sparse(Arc::new(terms))
    }

    /// The sum of any terms.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = Term<S>>) -> Self {
        let mut terms: Vec<Term<S>> = terms.into_iter().collect();
        charge_terms(terms.len());
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = kept.1.plus(&next.1);
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        Sparse::sorted(terms)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Coefficient<S>) -> Self {
        if coefficient.is_zero() {
            Sparse::default()
        } else {
            Sparse::sorted(vec![(monomial, coefficient)])
        }
    }

    pub(crate) fn constant(value: Coefficient<S>) -> Self {
        Sparse::term(Monomial::ONE, value)
    }

    pub(crate) fn one() -> Self {
        Sparse::constant(Coefficient::ONE)
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Sparse::term(Monomial::power(variable, 1), Coefficient::ONE)
    }

    pub(crate) fn terms(&self) -> &[Term<S>] {
        &self.0
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The greatest term, of a polynomial that is not zero.
    pub(crate) fn lead(&self) -> &Term<S> {
        &self.0[0]
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.0.first().is_none_or(|term| term.0.is_one())
    }

    pub(crate) fn as_constant(&self) -> Option<Coefficient<S>> {
        let first = self.0.first().map(|term| term.1.clone());
        self.is_constant().then(|| first.unwrap_or_else(Coefficient::zero))
    }

    /// Whether no term has a total degree above 1.
    pub(crate) fn is_linear(&self) -> bool {
        self.0.iter().all(|term| term.0.degree() <= 1)
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.0.iter().all(|term| term.1.is_rational())
    }

    /// The terms, with the cost of looking at the variables of each one charged.
    fn scan(&self) -> std::slice::Iter<'_, Term<S>> {
        charge(SCAN_STEPS * self.len() as u64);
        self.0.iter()
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        charge(4 * self.len() as u64);
        let degrees = self.0.iter().map(|term| term.0.degree_in(variable));
        degrees.max().unwrap_or(0)
    }

    /// The degree in each variable, up to the last that occurs.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        charge(50 + TERM_STEPS * self.len() as u64);
        Monomial::degrees(self.0.iter().map(|term| &term.0))
    }

    /// The variables that occur, in ascending order.
    pub(crate) fn variables(&self) -> Vec<usize> {
        let degrees = self.degrees();
        (0..degrees.len()).filter(|&v| degrees[v] > 0).collect()
    }

    /// Sets the flag of each variable that occurs.
    pub(crate) fn mark_variables(&self, used: &mut [bool]) {
        charge(20 + 4 * self.len() as u64);
        Monomial::mark(self.0.iter().map(|term| &term.0), used);
    }

    /// Counts the memory of a new polynomial that outlives the operation that made it.
    pub(crate) fn charge_kept(&self) {
        if Arc::strong_count(&self.0) == 1 {
            charge_terms(self.len());
        }
    }

    /// Applies `change` to each term. It must keep their order and make none zero.
    fn mapped(&self, change: impl FnMut(&Term<S>) -> Term<S>) -> Self {
        charge(2 * TERM_STEPS * self.len() as u64);
        Sparse::sorted(self.0.iter().map(change).collect())
    }

    /// With each variable `v` turned into `places[v]`, which must keep their order.
    pub(crate) fn renumbered(&self, places: &[usize]) -> Self {
        self.mapped(|term| (term.0.renumbered(places), term.1.clone()))
    }

    pub(crate) fn scaled(&self, factor: &Coefficient<S>) -> Self {
        match factor {
            Coefficient::Small(0) => Sparse::default(),
            Coefficient::Small(1) => self.clone(),
            _ => self.mapped(|term| (term.0.clone(), term.1.times(factor))),
        }
    }

    /// With a leading coefficient of 1.
    pub(crate) fn monic(&self) -> Self {
        self.scaled(&self.lead().1.inverse())
    }

    /// The content and the primitive part, whose coefficients are coprime integers, the first
    /// positive. A polynomial that is zero or has an irrational coefficient is left as it is.
    pub(crate) fn primitive(&self) -> (Rational, Self) {
        let Some(content) = self.rational_content() else {
            return (Rational::one(), self.clone());
        };
        let divisor = Coefficient::from_rational(content.clone());
        if divisor == Coefficient::ONE {
            return (content, self.clone());
        }
        let quotient = |term: &Term<S>| term.1.over(&divisor).expect("the content is not zero");
        (content, self.mapped(|term| (term.0.clone(), quotient(term))))
    }

    /// The gcd of the coefficients with the sign of the first, if all are rational.
    fn rational_content(&self) -> Option<Rational> {
        let sign = self.0.first()?.1.to_rational()?.sign();
        charge(2 * self.len() as u64);
        let mut small = 0u64;
        let mut content = Rational::zero();
        for (_, coefficient) in self.terms() {
            match coefficient {
                Coefficient::Small(_) if small == 1 => {}
                Coefficient::Small(n) => small = small.gcd(&n.unsigned_abs()),
                Coefficient::Other(value) => content = rational_gcd(&content, value.as_rational()?),
            }
        }
        let small = i64::try_from(small).map_or_else(|_| -Rational::from(i64::MIN), Rational::from);
        let content = rational_gcd(&content, &small);
        Some(if sign.is_lt() { -content } else { content })
    }

    /// The representative of all constant multiples of this polynomial: with coprime whole
    /// coefficients and a positive first one if any multiple is rational, and otherwise monic.
    pub(crate) fn normal(&self) -> Self {
        if self.is_rational() { self.primitive().1 } else { self.monic().primitive().1 }
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn monomial_content(&self) -> Monomial {
        let mut monomials = self.0.iter().rev().map(|term| &term.0);
        let mut content = monomials.next().cloned().unwrap_or(Monomial::ONE);
        while let Some(monomial) = monomials.next().filter(|_| !content.is_one()) {
            if monomial.over(&content).is_none() {
                content = content.gcd(monomial);
            }
        }
        content
    }

    /// As a polynomial in the `chosen` variables: each of their monomials, with its coefficient.
    pub(crate) fn collect(&self, chosen: impl Fn(usize) -> bool) -> BTreeMap<Monomial, Sparse<S>> {
        charge_terms(self.len());
        let mut groups: BTreeMap<Monomial, Vec<Term<S>>> = BTreeMap::new();
        for (monomial, coefficient) in self.scan() {
            let key = monomial.only(&chosen);
            let rest = monomial.over(&key).expect("a part divides the whole");
            groups.entry(key).or_default().push((rest, coefficient.clone()));
        }
        groups.into_iter().map(|(key, terms)| (key, Sparse::sorted(terms))).collect()
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let step = Monomial::power(variable, 1);
        charge_terms(self.len());
        let terms = self.0.iter().filter_map(|(monomial, coefficient)| {
            let degree = Coefficient::Small(monomial.degree_in(variable).into());
            Some((monomial.over(&step)?, coefficient.times(&degree)))
        });
        Sparse::sorted(terms.collect())
    }

    /// With whole numbers in place of the variables that `value` has one for.
    pub(crate) fn specialized(&self, value: impl Fn(usize) -> Option<i64>) -> Self {
        Sparse::from_terms(self.scan().map(|(monomial, coefficient)| {
            let factor = monomial
                .powers()
                .filter_map(|(variable, e)| Some(Coefficient::Small(value(variable)?).pow(e)))
                .fold(Coefficient::ONE, |product, power| product.times(&power));
            (monomial.only(|v| value(v).is_none()), coefficient.times(&factor))
        }))
    }
}

/// The greatest rational of which both are whole multiples.
pub(crate) fn rational_gcd(a: &Rational, b: &Rational) -> Rational {
    match b.over(a) {
        None => b.abs(),
        Some(ratio) if ratio.is_integer() => a.abs(),
        Some(ratio) => a.abs() / Rational::from(ratio.denominator()),
    }
}
