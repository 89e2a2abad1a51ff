//! Square roots of formulas.
//!
//! A value is a sum of fractions, each times the square root of a *radicand*. That is a product of
//! distinct polynomials in one variable each: positive ones, and the squares of ones that change
//! sign, whose roots are absolute values. No two radicands of a sum have roots that differ by a
//! fraction. Roots of positive polynomials are then linearly independent, so a sum is 0 only if it
//! has no terms; `branches` ensures that this holds with absolute values too.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::squares::Squares;
use super::{Formula, Repr, Symbolic, branches};
use crate::budget::{Limit, charge};
use crate::scalar::{Field, RootError, Roots};

/// `coefficient` × √`radicand`. Neither has a square root of a formula in it.
#[derive(Clone)]
pub(super) struct Term {
    pub(super) coefficient: Symbolic,
    /// 1 for the term without a root. With angles it is a polynomial in their sines and cosines.
    pub(super) radicand: Symbolic,
}

impl Term {
    /// √`radicand`.
    pub(super) fn root(&self) -> Symbolic {
        let (coefficient, radicand) = (Symbolic::one(), self.radicand.clone());
        Symbolic::from_terms([Term { coefficient, radicand }])
    }

    /// The formula whose absolute value is a factor of this term as it is printed, and the rest.
    pub(super) fn without_corner(&self) -> (Option<Symbolic>, Term) {
        let corner = match self.radicand.formula() {
            Some(own) if own.names.has_angles() => {
                Formula::in_half_tangents(Squares::of(&own.in_sines()).root)
            }
            _ => Squares::of(&self.radicand).root,
        };
        let (coefficient, radicand) = (self.coefficient.clone(), &self.radicand / corner.pow(2));
        match radicand.as_constant().map(|constant| constant.sqrt()) {
            _ if corner.is_number() => (None, self.clone()),
            Some(Ok(root)) => {
                let (coefficient, radicand) = (coefficient * Symbolic::from(root), Symbolic::one());
                (Some(corner), Term { coefficient, radicand })
            }
            _ => (Some(corner), Term { coefficient, radicand }),
        }
    }

    /// The term as a fraction times the radicand to the power k/2, with k odd and the radicand no
    /// factor of that fraction's numerator or denominator: the fraction and k.
    pub(super) fn with_powers_gathered(&self) -> (Symbolic, i32) {
        let (mut rest, mut halves) = (self.coefficient.clone(), 1);
        while self.radicand.divides(&rest) {
            (rest, halves) = (rest / &self.radicand, halves + 2);
        }
        while self.radicand.divides(&(Symbolic::one() / &rest)) {
            (rest, halves) = (rest * &self.radicand, halves - 2);
        }
        (rest, halves)
    }

    /// √a √b, for two radicands.
    fn of_product(a: &Symbolic, b: &Symbolic) -> Term {
        let (coefficient, radicand) = match (a.is_number(), b.is_number()) {
            (true, _) => (Symbolic::one(), b.clone()),
            (_, true) => (Symbolic::one(), a.clone()),
            _ if a == b => (a.clone(), Symbolic::one()),
            _ => return Squares::of(&(a * b)).square_root().expect("radicands multiply"),
        };
        Term { coefficient, radicand }
    }

    /// √a / √b, if that has no root of a formula.
    fn ratio(a: &Symbolic, b: &Symbolic) -> Option<Symbolic> {
        if a == b {
            return Some(Symbolic::one());
        }
        // Radicands are normal, so different ones differ by a square only through the way that
        // their angles or their irrational coefficients are written.
        let is_plain = |x: &Symbolic| {
            x.formula().is_none_or(|own| !own.names.has_angles() && own.fraction.top.is_rational())
        };
        if is_plain(a) && is_plain(b) {
            return None;
        }
        let product = Term::of_product(a, b);
        product.radicand.is_number().then(|| product.coefficient / b)
    }
}

impl Symbolic {
    /// Whether the numerator of this fraction is not constant, and divides that of `other`.
    pub(super) fn divides(&self, other: &Symbolic) -> bool {
        let [own, other] = self.with_common_angles(other);
        let names = own.names().union(&other.names());
        let divisor = &own.fraction_in(&names).top;
        !divisor.is_constant() && other.fraction_in(&names).top.over(divisor).is_some()
    }

    /// The sum of any terms.
    pub(super) fn from_terms(all: impl IntoIterator<Item = Term>) -> Symbolic {
        let mut terms: Vec<Term> = Vec::new();
        for term in all {
            charge(200 * (1 + terms.len() as u64));
            let mut known = terms.iter().enumerate();
            match known
                .find_map(|(at, own)| Some((at, Term::ratio(&term.radicand, &own.radicand)?)))
            {
                Some((at, ratio)) => terms[at].coefficient += term.coefficient * ratio,
                None => terms.push(term),
            }
        }
        terms.retain(|term| !term.coefficient.is_zero());
        match &terms[..] {
            [] => Symbolic::zero(),
            [only] if only.radicand.is_number() => only.coefficient.clone(),
            _ => branches::common_branch(&terms)
                .unwrap_or_else(|| Symbolic(Repr::Radicals(terms.into()))),
        }
    }

    /// The terms, if there is a square root of a formula.
    pub(super) fn radicals(&self) -> Option<&[Term]> {
        match &self.0 {
            Repr::Radicals(terms) => Some(terms),
            _ => None,
        }
    }

    /// Whether it has a square root of a formula.
    pub(crate) fn has_radicals(&self) -> bool {
        self.radicals().is_some()
    }

    /// Each term of the value as a coefficient times the square root of a radicand, which may be 1.
    pub(crate) fn square_roots(&self) -> Vec<(Symbolic, Symbolic)> {
        self.terms().iter().map(|term| (term.coefficient.clone(), term.radicand.clone())).collect()
    }

    pub(super) fn terms(&self) -> Cow<'_, [Term]> {
        self.radicals().map(Cow::Borrowed).unwrap_or_else(|| {
            let (coefficient, radicand) = (self.clone(), Symbolic::one());
            Cow::Owned(vec![Term { coefficient, radicand }])
        })
    }

    /// With each term's coefficient replaced, unless `change` fails on one.
    pub(super) fn try_map_terms(
        &self,
        mut change: impl FnMut(&Term) -> Option<Symbolic>,
    ) -> Option<Symbolic> {
        let changed = |term: &Term| {
            let (coefficient, radicand) = (change(term)?, term.radicand.clone());
            Some(Term { coefficient, radicand })
        };
        let terms: Option<Vec<_>> = self.terms().iter().map(changed).collect();
        terms.map(Symbolic::from_terms)
    }

    pub(super) fn map_terms(&self, mut change: impl FnMut(&Term) -> Symbolic) -> Symbolic {
        self.try_map_terms(|term| Some(change(term))).expect("no change fails")
    }

    /// Each term of this value over the first term of `other`. If the two differ by a constant
    /// factor, it is among these.
    pub(crate) fn ratios_of_terms(&self, other: &Self) -> Vec<Symbolic> {
        let first = Symbolic::from_terms(other.terms().first().cloned());
        let ratio = |term: &Term| Symbolic::from_terms([term.clone()]).over(&first);
        self.terms().iter().filter_map(ratio).collect()
    }

    pub(super) fn plus_radicals(&self, other: &Self) -> Self {
        Symbolic::from_terms([self.terms(), other.terms()].concat())
    }

    pub(super) fn times_radicals(&self, other: &Self) -> Self {
        let (left, right) = (self.terms(), other.terms());
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
        Symbolic::from_terms(pairs.map(|(a, b)| {
            let mut term = Term::of_product(&a.radicand, &b.radicand);
            term.coefficient *= &a.coefficient * &b.coefficient;
            term
        }))
    }

    /// A factor, and its product with this value, which has no square root of a formula. That is 0
    /// only if this is, or would be with the other sign for some absolute values in it.
    pub(crate) fn rationalized(&self) -> (Symbolic, Symbolic) {
        let (mut factor, mut product) = (Symbolic::one(), self.clone());
        while let Some(terms) = product.radicals() {
            let conjugate = match terms {
                [_] => product.map_terms(|_| Symbolic::one()),
                _ => product.conjugate(),
            };
            (factor, product) = (factor * &conjugate, product * conjugate);
        }
        (factor, product)
    }

    /// With the other sign for the last of the independent roots.
    fn conjugate(&self) -> Symbolic {
        let holds = |group: &[Symbolic], radicand: &Symbolic| {
            group.iter().any(|member| Term::ratio(radicand, member).is_some())
        };
        // The products of the independent radicands so far; the first half lack the last one.
        let mut group = vec![Symbolic::one()];
        for Term { radicand, .. } in self.terms().iter() {
            if !holds(&group, radicand) {
                Limit::Roots.enforce(u64::from(group.len().ilog2()) + 1);
                let products = group.iter().map(|member| Term::of_product(member, radicand));
                let products: Vec<_> = products.map(|term| term.radicand).collect();
                group.extend(products);
            }
        }
        self.map_terms(|term| {
            if holds(&group[..group.len() / 2], &term.radicand) {
                term.coefficient.clone()
            } else {
                -&term.coefficient
            }
        })
    }

    /// The sign of a formula wherever it is defined and not 0, if that is seen to be the same
    /// for all real values of its symbols.
    pub(crate) fn constant_sign(&self) -> Option<Ordering> {
        let terms = self.terms();
        let mut signs = terms.iter().map(|term| {
            if term.coefficient.is_number() {
                term.coefficient.sign()
            } else {
                Squares::of(&term.coefficient).sign()
            }
        });
        let first = signs.next()??;
        signs.all(|sign| sign == Some(first)).then_some(first)
    }

    /// One of the two values whose square this formula is, if it is never negative.
    pub(crate) fn either_square_root(&self) -> Option<Symbolic> {
        let squares = self.formula().map(|_| Squares::of(self)).filter(Squares::has_root)?;
        Some(Symbolic::from_terms([squares.signed_root()?]))
    }

    /// The root of a formula with symbols, whose `index` must be a power of 2.
    pub(super) fn root_of_formula(&self, index: u32) -> Result<Symbolic, RootError> {
        let squares = self.formula().filter(|_| index.is_power_of_two()).map(|_| Squares::of(self));
        let root = squares.filter(Squares::has_root).and_then(Squares::square_root);
        Symbolic::from_terms([root.ok_or(RootError::Symbolic)?]).root(index / 2)
    }
}
