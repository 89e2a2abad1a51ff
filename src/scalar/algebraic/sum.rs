//! The ring of formal sums of monomials. It knows only that a root to the power of its index is
//! its radicand, that the root of a polynomial satisfies it, and that a product of cosines is a sum
//! of cosines.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use smallvec::{SmallVec, smallvec};

use super::basis::{Basis, Monomial, Radical, Radicand};
use super::integers::{gcd, product, quotient, words};
use crate::budget::{Limit, charge, charge_bytes};
use crate::scalar::Rational;

pub(super) type Term = (Monomial, BigInt);

/// Whole multiples of monomials, over a positive denominator, in lowest terms. Equality and order
/// are of the written form, not of the value.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    /// No larger than the terms need.
    pub(super) basis: Basis,
    /// In ascending order, with no monomial twice and no coefficient 0.
    pub(super) terms: Vec<Term>,
    pub(super) denominator: BigInt,
}

impl From<&Rational> for Sum {
    fn from(value: &Rational) -> Self {
        Sum { denominator: value.denominator(), ..value.numerator().into() }
    }
}

impl From<BigInt> for Sum {
    fn from(value: BigInt) -> Self {
        let powers = SmallVec::new();
        let term = (!value.is_zero()).then_some((Monomial { angle: 0, powers }, value));
        Sum {
            basis: Basis::RATIONAL,
            terms: term.into_iter().collect(),
            denominator: BigInt::one(),
        }
    }
}

impl Sum {
    /// The sum of any `terms`, over a positive `denominator`.
    pub(super) fn new(basis: Basis, mut terms: Vec<Term>, denominator: BigInt) -> Self {
        charge(300 + terms.len() as u64 * (100 + 10 * basis.radicals.len() as u64));
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 += &next.1;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        let mut sum = Sum { basis, terms, denominator };
        sum.trim_basis();
        sum.cancel(sum.denominator.clone());
        sum
    }

    pub(super) fn one() -> Self {
        BigInt::one().into()
    }

    /// `radicand` to the power `power / index`, which is less than 1.
    pub(super) fn radical(radicand: Radicand, power: u32, index: u32) -> Self {
        let basis = Basis { radicals: vec![Radical { radicand, index }], order: 1 };
        let powers = smallvec![power];
        let term = (Monomial { angle: 0, powers }, BigInt::one());
        Sum::new(basis, vec![term], BigInt::one())
    }

    /// How deep its roots are nested.
    pub(super) fn depth(&self) -> u32 {
        self.basis.radicals.last().map_or(0, |radical| radical.radicand.depth())
    }

    /// Whether a root of a polynomial occurs in it, at any depth.
    pub(super) fn has_isolated_root(&self) -> bool {
        self.basis.radicals.iter().any(|Radical { radicand, .. }| {
            charge(20);
            radicand.as_isolated().is_some() || radicand.inner().iter().any(Sum::has_isolated_root)
        })
    }

    /// The machine words of its largest coefficient.
    pub(super) fn words(&self) -> u64 {
        let lengths = self.terms.iter().map(|term| words(&term.1));
        lengths.max().unwrap_or(0)
    }

    /// The part made of the terms whose monomials `keep` accepts.
    pub(super) fn part(&self, keep: impl Fn(&Monomial) -> bool) -> Sum {
        self.charge_copy();
        let terms = self.terms.iter().filter(|term| keep(&term.0)).cloned();
        self.with_terms(terms.collect())
    }

    /// The powers below `degree` of the radical at `place`, whose index `degree` divides, with their
    /// coefficients other than 0. These keep the powers of it that are multiples of `degree`.
    pub(super) fn coefficients(&self, place: usize, degree: u32) -> Vec<(u32, Sum)> {
        self.charge_copy();
        let mut parts: BTreeMap<u32, Vec<Term>> = BTreeMap::new();
        for mut term in self.terms.iter().cloned() {
            let power = term.0.powers[place] % degree;
            term.0.powers[place] -= power;
            parts.entry(power).or_default().push(term);
        }
        parts.into_iter().map(|(power, terms)| (power, self.with_terms(terms))).collect()
    }

    /// Other terms, with the same basis and denominator.
    pub(super) fn with_terms(&self, terms: Vec<Term>) -> Sum {
        Sum::new(self.basis.clone(), terms, self.denominator.clone())
    }

    /// The value, if it is written as a rational.
    pub(super) fn as_constant(&self) -> Option<Rational> {
        let numerator = match self.terms.as_slice() {
            [] => BigInt::zero(),
            [(monomial, coefficient)] if monomial.is_one() => coefficient.clone(),
            _ => return None,
        };
        Some(Rational::from_reduced(numerator, self.denominator.clone()))
    }

    /// The greatest divisor of `bound` that divides every coefficient.
    pub(super) fn content(&self, mut bound: BigInt) -> BigInt {
        for (_, coefficient) in &self.terms {
            if bound.is_one() {
                break;
            }
            bound = gcd(&bound, coefficient);
        }
        bound
    }

    /// Counts the memory of a copy.
    pub(super) fn charge_copy(&self) {
        let digits: u64 = self.terms.iter().map(|term| words(&term.1)).sum();
        charge_bytes(self.terms.len() * 32 + digits as usize * 8);
    }

    /// Brings to lowest terms, given a divisor of the denominator that all common factors divide.
    fn cancel(&mut self, bound: BigInt) {
        let common = self.content(bound);
        if self.terms.is_empty() {
            self.denominator.set_one();
        } else if !common.is_one() {
            self.denominator = quotient(&self.denominator, &common);
            for (_, coefficient) in &mut self.terms {
                *coefficient = quotient(coefficient, &common);
            }
        }
        let lengths = self.terms.iter().map(|term| term.1.bits());
        Limit::NumberSize.enforce(lengths.fold(self.denominator.bits(), u64::max));
    }

    /// Drops the roots that no term uses, and lowers each index and the order of the angles as far
    /// as the exponents allow.
    fn trim_basis(&mut self) {
        let Sum { basis, terms, .. } = self;
        let common = |start: u32, terms: &[Term], exponent: &dyn Fn(&Monomial) -> u32| {
            let step = |common: u32, term: &Term| Some(common.gcd(&exponent(&term.0)));
            terms
                .iter()
                .try_fold(start, |common, term| step(common, term).filter(|&c| c > 1))
                .unwrap_or(1)
        };
        let divisor = common(basis.order, terms, &|monomial| monomial.angle);
        basis.order /= divisor;
        terms.iter_mut().for_each(|term| term.0.angle /= divisor);
        for place in (0..basis.radicals.len()).rev() {
            let index = basis.radicals[place].index;
            let divisor = common(index, terms, &|monomial| monomial.powers[place]);
            if divisor == index {
                basis.radicals.remove(place);
                for (monomial, _) in terms.iter_mut() {
                    monomial.powers.remove(place);
                }
            } else if divisor > 1 && basis.radicals[place].radicand.as_isolated().is_none() {
                basis.radicals[place].index /= divisor;
                terms.iter_mut().for_each(|term| term.0.powers[place] /= divisor);
            }
        }
    }

    pub(super) fn negated(&self) -> Sum {
        self.charge_copy();
        let mut sum = self.clone();
        for (_, coefficient) in &mut sum.terms {
            *coefficient = -std::mem::take(coefficient);
        }
        sum
    }

    pub(super) fn scaled(&self, factor: &Rational) -> Sum {
        let (above, below) = factor.parts();
        if above.is_zero() {
            return factor.into();
        }
        self.charge_copy();
        let common = gcd(&above, &self.denominator);
        let above = quotient(&above, &common);
        let scale = |(monomial, value): &Term| (monomial.clone(), product(value, &above));
        let mut sum = Sum {
            basis: self.basis.clone(),
            terms: self.terms.iter().map(scale).collect(),
            denominator: product(&quotient(&self.denominator, &common), &below),
        };
        sum.cancel(below.abs());
        sum
    }

    pub(super) fn minus(&self, other: &Sum) -> Sum {
        self.plus(&other.negated())
    }

    pub(super) fn plus(&self, other: &Sum) -> Sum {
        let basis = self.basis.join(&other.basis);
        let common = gcd(&self.denominator, &other.denominator);
        let factors = [other, self].map(|sum| quotient(&sum.denominator, &common));
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        for (sum, factor) in [self, other].into_iter().zip(&factors) {
            sum.charge_copy();
            let scale = |(monomial, value): &Term| (monomial.clone(), product(value, factor));
            terms.extend(basis.terms_of(sum).iter().map(scale));
        }
        Sum::new(basis, terms, product(&self.denominator, &factors[0]))
    }

    /// The sum of all the `parts`.
    pub(super) fn total(parts: impl Iterator<Item = Sum>) -> Sum {
        parts.reduce(|total, part| total.plus(&part)).unwrap_or_else(|| BigInt::zero().into())
    }
}
