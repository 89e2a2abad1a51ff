//! Gröbner bases by Buchberger's algorithm, with the sugar strategy and both of his criteria.
//!
//! Polynomials keep their terms in lexicographic order, which is a slow one for this. So a variable
//! is set aside to hold each term's total degree, which makes the order graded. Another, before it,
//! stands for the inverse of a polynomial, and the order eliminates it.

use std::collections::{BTreeMap, BTreeSet};

use super::arithmetic::Accumulator;
use super::{Monomial, Sparse, TERM_STEPS, Term, charge_terms, exponent};
use crate::budget::charge;
use crate::scalar::Field;
use crate::sorting::CompactSort;

/// The variable that stands for the inverse of a polynomial.
const INVERSE: usize = 0;
/// The variable whose exponent is the total degree of a term.
const GRADE: usize = 1;

/// How many of the first variables a [`GroebnerBasis`] needs for itself.
pub(crate) const RESERVED: usize = 2;

/// The reduced Gröbner basis of an ideal, in graded lexicographic order. The [`RESERVED`] variables
/// must not occur in any polynomial that is given to it.
#[derive(Clone, Debug)]
pub(crate) struct GroebnerBasis<S>(Vec<Element<S>>);

impl<S> Default for GroebnerBasis<S> {
    fn default() -> Self {
        GroebnerBasis(Vec::new())
    }
}

#[derive(Clone, Debug)]
struct Element<S> {
    /// Graded and monic.
    poly: Sparse<S>,
    /// The leading monomial, not graded.
    lead: Monomial,
    /// The degree it would have, had the generators been homogeneous.
    sugar: u64,
}

/// `monomial` with its total degree recorded in the variable [`GRADE`].
fn grade(monomial: &Monomial) -> Monomial {
    monomial.times(&Monomial::power(GRADE, exponent(monomial.degree())))
}

fn graded<S: Field>(poly: &Sparse<S>) -> Sparse<S> {
    Sparse::from_terms(poly.scan().map(|term| (grade(&term.0), term.1.clone())))
}

fn ungraded<S: Field>(poly: &Sparse<S>) -> Sparse<S> {
    poly.specialized(|variable| (variable == GRADE).then_some(1))
}

impl<S: Field> Element<S> {
    fn new(poly: &Sparse<S>, sugar: u64) -> Self {
        let lead = poly.lead().0.only(|variable| variable != GRADE);
        Element { poly: poly.monic(), sugar: sugar.max(lead.degree()), lead }
    }
}

/// What is left of a graded polynomial when no leading monomial divides any of its terms.
fn remainder<S: Field>(poly: &Sparse<S>, divisors: &[Element<S>]) -> Sparse<S> {
    charge_terms(poly.len());
    let mut pending: BTreeMap<_, _> = poly.scan().cloned().collect();
    let mut rest = Vec::new();
    while let Some((monomial, coefficient)) = pending.pop_last() {
        if coefficient.is_zero() {
            continue;
        }
        charge(TERM_STEPS * divisors.len() as u64);
        let mut divisors = divisors.iter().map(|divisor| &divisor.poly);
        let Some((divisor, shift)) = divisors.find_map(|d| Some((d, monomial.over(&d.lead().0)?)))
        else {
            rest.push((monomial, coefficient));
            continue;
        };
        charge_terms(divisor.len());
        for term in &divisor.terms()[1..] {
            let entry = pending.entry(term.0.times(&shift)).or_insert_with(Field::zero);
            *entry = entry.minus(&term.1.times(&coefficient));
        }
    }
    Sparse::sorted(rest)
}

impl<S: Field> GroebnerBasis<S> {
    pub(crate) fn new(generators: &[Sparse<S>]) -> Self {
        GroebnerBasis::default().with(generators)
    }

    /// The basis of the ideal with these generators added.
    fn with(&self, generators: &[Sparse<S>]) -> Self {
        let mut elements = self.0.clone();
        // The pairs to come, least sugar first, and the same by their indices alone.
        let mut queue: BTreeSet<(u64, Monomial, usize, usize)> = BTreeSet::new();
        let mut open = BTreeSet::new();
        let mut generators = generators.iter();
        loop {
            let (poly, sugar) = if let Some(generator) = generators.next() {
                (graded(generator), 0)
            } else if let Some((sugar, lcm, i, j)) = queue.pop_first() {
                open.remove(&(i, j));
                charge(TERM_STEPS * elements.len() as u64);
                let done = |a: usize, b: usize| !open.contains(&(a.min(b), a.max(b)));
                let mut others = (0..elements.len()).filter(|&k| k != i && k != j);
                if others.any(|k| lcm.over(&elements[k].lead).is_some() && done(i, k) && done(j, k))
                {
                    continue;
                }
                let mut sum = Accumulator::new();
                for (poly, sign) in [(&elements[i].poly, 1), (&elements[j].poly, -1)] {
                    let shift = lcm.over(&poly.lead().0).expect("a lead divides the lcm");
                    sum.add(poly, &(shift, Field::from_int(sign)));
                }
                (sum.total(), sugar)
            } else {
                return GroebnerBasis::reduced(elements);
            };
            let poly = remainder(&poly, &elements);
            if poly.is_zero() {
                continue;
            }
            let new = Element::new(&poly, sugar);
            if poly.is_constant() {
                return GroebnerBasis(vec![new]);
            }
            for (i, old) in elements.iter().enumerate() {
                if !old.lead.gcd(&new.lead).is_one() {
                    charge_terms(2);
                    let lcm = old.lead.lcm(&new.lead);
                    let excess = (old.sugar - old.lead.degree()).max(new.sugar - new.lead.degree());
                    queue.insert((excess + lcm.degree(), grade(&lcm), i, elements.len()));
                    open.insert((i, elements.len()));
                }
            }
            elements.push(new);
        }
    }

    /// The reduced basis: no leading monomial divides a term of another element.
    fn reduced(mut elements: Vec<Element<S>>) -> Self {
        elements.compact_sort_by(|a, b| a.poly.lead().0.cmp(&b.poly.lead().0));
        let mut kept: Vec<Element<S>> = Vec::new();
        for element in elements {
            charge(TERM_STEPS * kept.len() as u64);
            if kept.iter().all(|less| element.lead.over(&less.lead).is_none()) {
                kept.push(Element::new(&remainder(&element.poly, &kept), element.sugar));
            }
        }
        GroebnerBasis(kept)
    }

    /// The basis with the inverse of `divisor` adjoined, by Rabinowitsch's trick.
    fn localized(&self, divisor: &Sparse<S>) -> Self {
        self.with(&[divisor.times(&Sparse::variable(INVERSE)).minus(&Sparse::one())])
    }

    /// The ideal of the polynomials that some power of `poly` multiplies into this one: its zeros
    /// are those where `poly` is not zero, and their limits.
    pub(crate) fn saturated(&self, poly: &Sparse<S>) -> Self {
        self.localized(poly).eliminated()
    }

    /// The ideal of the members that are free of `variable`.
    pub(crate) fn without(&self, variable: usize) -> Self {
        let moved = |poly: &Sparse<S>| Sparse::from_nested(&poly.nested(variable), INVERSE);
        GroebnerBasis::new(&self.polys().iter().map(moved).collect::<Vec<_>>()).eliminated()
    }

    /// The elements without the variable that stands for an inverse.
    fn eliminated(mut self) -> Self {
        self.0.retain(|element| element.lead.degree_in(INVERSE) == 0);
        self
    }

    /// The first of `tops` that `bottom` divides modulo the ideal: its index, and the quotient.
    pub(crate) fn quotient(
        &self,
        tops: impl Iterator<Item = Sparse<S>>,
        bottom: &Sparse<S>,
    ) -> Option<(usize, Sparse<S>)> {
        let localized = self.localized(bottom);
        let quotients = tops.map(|top| localized.reduce(&top.times(&Sparse::variable(INVERSE))));
        quotients.enumerate().find(|(_, quotient)| quotient.degree_in(INVERSE) == 0)
    }

    /// Whether the ideal holds 1, so that its polynomials have no common zero.
    pub(crate) fn is_whole(&self) -> bool {
        self.0.first().is_some_and(|element| element.lead.is_one())
    }

    /// The normal form: the same for all polynomials that differ by a member of the ideal.
    pub(crate) fn reduce(&self, poly: &Sparse<S>) -> Sparse<S> {
        ungraded(&remainder(&graded(poly), &self.0))
    }

    /// A polynomial that equals `poly` modulo the ideal, and from which no multiple of a basis
    /// element by a term takes away more terms than it brings.
    pub(crate) fn shortened(&self, poly: &Sparse<S>) -> Sparse<S> {
        let relations = self.polys();
        let mut poly = poly.clone();
        loop {
            let mut multiples = poly.terms().iter().flat_map(|term| {
                relations.iter().flat_map(move |relation| {
                    relation.scan().filter_map(move |own| {
                        let shift = Sparse::term(term.0.over(&own.0)?, term.1.over(&own.1)?);
                        Some(relation.times(&shift))
                    })
                })
            });
            let growth =
                |term: &Term<S>| match poly.terms().binary_search_by(|own| term.0.cmp(&own.0)) {
                    Ok(at) => -i64::from(poly.terms()[at].1 == term.1),
                    Err(_) => 1,
                };
            match multiples.find(|multiple| multiple.scan().map(growth).sum::<i64>() < 0) {
                Some(multiple) => poly = poly.minus(&multiple),
                None => return poly,
            }
        }
    }

    pub(crate) fn polys(&self) -> Vec<Sparse<S>> {
        self.0.iter().map(|element| ungraded(&element.poly)).collect()
    }

    pub(crate) fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.0.iter().map(|element| &element.lead)
    }

    /// With each variable `v` turned into `places[v]`, which must keep their order, and keep
    /// the reserved ones.
    pub(crate) fn renumbered(&self, places: &[usize]) -> Self {
        let moved =
            |element: &Element<S>| Element::new(&element.poly.renumbered(places), element.sugar);
        GroebnerBasis(self.0.iter().map(moved).collect())
    }
}
