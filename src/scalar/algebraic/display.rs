//! [`Algebraic`] numbers as text in the notation, as a person would write them.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::basis::{Basis, Monomial, Radicand};
use super::generator::Generator;
use super::integers::{gcd, power, product, quotient};
use super::isolated::IsolatedRoot;
use super::rewrite::Function;
use super::sum::{Sum, Term};
use super::{Algebraic, Repr};
use crate::budget::{Budget, charge};
use crate::scalar::polynomial::sparse::NumberField;
use crate::scalar::{Form, PI, Polynomial, Rational};
use crate::sorting::CompactSort;

impl Algebraic {
    /// The number as it is written.
    pub(crate) fn form(&self) -> Form {
        match &self.0 {
            Repr::Rational(value) => Form::rational(value),
            Repr::Irrational(sum) if sum.has_isolated_root() => sum.form_with_isolated_roots(),
            Repr::Irrational(sum) => PrintedSum::new(sum).form(),
            Repr::Deferred(number) => number.form(),
            Repr::Lazy(number) => number.settled().form(),
        }
    }
}

impl NumberField for Algebraic {
    fn has_small_field(&self) -> bool {
        match &self.0 {
            Repr::Rational(_) => true,
            Repr::Irrational(sum) => !sum.has_isolated_root(),
            Repr::Deferred(_) => false,
            Repr::Lazy(number) => number.settled().has_small_field(),
        }
    }

    fn coordinates(&self) -> Vec<(Rational, Algebraic)> {
        if !self.has_small_field() {
            return vec![(Rational::one(), self.clone())];
        }
        let sum = self.sum();
        let denominator = Rational::from(sum.denominator.clone());
        let term = |(monomial, value): &Term| {
            let twice = BigInt::from(if monomial.angle > 0 { 2 } else { 1 });
            let factor = Rational::from(value * &twice) / &denominator;
            let alone = vec![(monomial.clone(), BigInt::one())];
            (factor, Self::from_sum(Sum::new(sum.basis.clone(), alone, twice)))
        };
        sum.terms.iter().map(term).collect()
    }
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Rational(value) => value.fmt(f),
            _ => self.form().fmt(f),
        }
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The budget for finding a number's minimal polynomial, which only shortens its text.
const SIMPLIFYING: Budget = Budget::new(500_000_000);

/// The polynomial of a number with several roots is sought only up to this degree.
const SIMPLIFIED_DEGREE: u64 = 36;

impl Sum {
    /// A number in the field of one root is written as a root of its own minimal polynomial, so
    /// that equal ones look alike. Any other is written so if that is shorter than its terms.
    fn form_with_isolated_roots(&self) -> Form {
        let plain = || PrintedSum::new(self).form();
        let only_root = self.basis.only_root();
        let is_bare = matches!((only_root, &self.terms[..]), (Some(root), [(monomial, value)])
            if monomial.powers[0] == 1 && value * root.scale() == self.denominator);
        if is_bare || (only_root.is_none() && self.field().conjugates > SIMPLIFIED_DEGREE) {
            return plain();
        }
        let is_small = || self.field().conjugates <= SIMPLIFIED_DEGREE;
        match SIMPLIFYING.optional(is_small, || PrintedSum::new(&self.as_one_root().sum()).form()) {
            Some(own) if only_root.is_some() => own,
            Some(own) => std::cmp::min_by_key(plain(), own, |form| form.to_string().len()),
            None => plain(),
        }
    }
}

impl Generator {
    /// `root_of(f, x, k)`.
    fn form(&self) -> Form {
        let coefficients = self.coefficients.iter().cloned().map(Algebraic::from_sum);
        let polynomial = Polynomial::new(coefficients.collect());
        let all = IsolatedRoot::all(self.root.polynomial()).unwrap_or_default();
        let below = all.partition_point(|other| other.compare(&self.root).is_lt());
        let x = || Form::symbol("x");
        let term = |(power, coefficient): (usize, &Algebraic)| {
            let negative = coefficient.form().starts_with_minus();
            let magnitude = if negative { -coefficient } else { coefficient.clone() };
            let variable = (power > 0).then(|| x().pow(Form::count(power as u64)));
            Form::product([magnitude.form()].into_iter().chain(variable)).negated_if(negative)
        };
        let terms = polynomial.coefficients().iter().enumerate().rev();
        let sum = Form::sum(terms.filter(|term| !term.1.is_zero()).map(term));
        Form::call("root_of", [sum, x(), Form::count(below as u64)])
    }
}

/// Whole multiples of products, in the order to print them, over a denominator.
struct PrintedSum {
    terms: Vec<(BigInt, Vec<Form>)>,
    denominator: BigInt,
}

impl PrintedSum {
    /// The shortest form that is found.
    fn new(sum: &Sum) -> Self {
        if let Some((factor, function)) = sum.as_one_function() {
            let (numerator, denominator) = (factor.numerator(), factor.denominator());
            let terms = vec![(numerator, vec![function.form()])];
            return PrintedSum { terms, denominator };
        }
        let sum = sum.with_cosines_in_radicals();
        let rewritten = sum.rewritings();
        let plain = PrintedSum::term_by_term(sum);
        rewritten.into_iter().map(PrintedSum::term_by_term).fold(plain, |best, other| {
            std::cmp::min_by_key(best, other, |written| written.form().to_string().len())
        })
    }

    fn term_by_term(sum: Sum) -> Self {
        let mut terms: Vec<_> = sum
            .terms
            .iter()
            .map(|(monomial, value)| {
                let (factors, twos) = factors(&sum.basis, monomial);
                (product(&(value << twos), &scale(&sum.basis, monomial)), factors, monomial.angle)
            })
            .collect();
        terms.compact_sort_by_key(|(_, factors, angle)| {
            let texts: Vec<_> = factors.iter().map(Form::to_string).collect();
            charge(texts.iter().map(|text| 500 + 10 * text.len() as u64).sum());
            (*angle, texts.concat().len(), texts)
        });
        if let Some(positive) = terms.iter().position(|term| term.0.is_positive()) {
            terms[..=positive].rotate_right(1);
        }
        let mut written = PrintedSum {
            terms: terms.into_iter().map(|term| (term.0, term.1)).collect(),
            denominator: sum.denominator,
        };
        let values = written.terms.iter().map(|term| &term.0);
        let common = values.fold(written.denominator.clone(), |common, value| gcd(&common, value));
        written.terms.iter_mut().for_each(|term| term.0 = quotient(&term.0, &common));
        written.denominator = quotient(&written.denominator, &common);
        written
    }

    /// How often 2 divides every coefficient.
    fn twos(&self) -> u64 {
        self.terms.iter().map(|term| twos_in(&term.0)).min().unwrap_or(0)
    }

    /// Halves every coefficient, `times` times.
    fn halve(&mut self, times: u64) {
        self.terms.iter_mut().for_each(|term| term.0 >>= times);
    }

    /// A sum over a denominator has the sign of its first term outside: `-(1 + sqrt(5))/2`.
    fn form(&self) -> Form {
        let outer_minus = !self.denominator.is_one() && self.terms[0].0.is_negative();
        let term = |(value, factors): &(BigInt, Vec<Form>)| {
            Form::product([digits(value)].into_iter().chain(factors.iter().cloned()))
                .negated_if(value.is_negative() != outer_minus)
        };
        Form::sum(self.terms.iter().map(term))
            .over(digits(&self.denominator))
            .negated_if(outer_minus)
    }
}

/// The digits of a whole number, without its sign.
fn digits(value: &BigInt) -> Form {
    Form::natural(value.magnitude())
}

fn twos_in(value: &BigInt) -> u64 {
    value.trailing_zeros().unwrap_or(0)
}

/// A power of an integer with more bits than this is not multiplied out under a root.
const EXPANDED_BITS: u64 = 32;

/// Roots of two indices are written as one if its radicand then has at most this many bits.
const MERGED_BITS: u64 = 12;

/// What `monomial` is multiplied by, as it is printed in roots of polynomials and not in their
/// generators.
fn scale(basis: &Basis, monomial: &Monomial) -> BigInt {
    let roots = basis
        .radicals
        .iter()
        .zip(&monomial.powers)
        .filter_map(|(radical, &exponent)| Some((radical.radicand.as_isolated()?, exponent)));
    roots
        .fold(BigInt::one(), |all, (root, exponent)| product(&all, &power(&root.scale(), exponent)))
}

/// The factors of `monomial`, and the exponent of a 2 that multiplies them.
fn factors(basis: &Basis, monomial: &Monomial) -> (Vec<Form>, u64) {
    let mut integers: BTreeMap<u32, BigInt> = BTreeMap::new();
    let mut nested = Vec::new();
    let mut forms = Vec::new();
    for (radical, &exponent) in basis.radicals.iter().zip(&monomial.powers) {
        let common = match radical.radicand {
            Radicand::Isolated(_) => 1,
            _ => exponent.gcd(&radical.index),
        };
        let (exponent, index) = (exponent / common, radical.index / common);
        match &radical.radicand {
            _ if exponent == 0 => {}
            Radicand::Nested { sum, .. } => nested.push((sum, exponent, index)),
            Radicand::Isolated(root) => forms.push(root.form().pow(Form::count(exponent))),
            Radicand::Integer(base) => {
                if exponent == 1 || base.bits() * u64::from(exponent) <= EXPANDED_BITS {
                    let radicand = integers.entry(index).or_insert_with(BigInt::one);
                    *radicand = product(radicand, &power(base, exponent));
                } else {
                    forms.push(digits(base).pow(Form::count(exponent).over(Form::count(index))));
                }
            }
        }
    }
    let mut twos = u64::from(monomial.angle > 0);
    for (sum, exponent, index) in nested {
        let factor = (exponent == 1).then(|| integers.remove(&index)).flatten();
        let sum = sum.scaled(&factor.unwrap_or_else(BigInt::one).into());
        let mut radicand = PrintedSum::term_by_term(sum.with_cosines_in_radicals());
        let outside = radicand.twos() / u64::from(index);
        radicand.halve(outside * u64::from(index));
        twos += outside * u64::from(exponent);
        forms.push(match exponent {
            1 => root(radicand.form(), index),
            _ => radicand.form().pow(Form::count(exponent).over(Form::count(index))),
        });
    }
    let plain = merged(integers).into_iter();
    forms.splice(..0, plain.map(|(index, value)| root(digits(&value), index)));
    if monomial.angle > 0 {
        forms.push(Function::cosine(monomial.angle, basis.order).form());
    }
    (forms, twos)
}

/// The radicand of each index, with a small root taken under one whose index is a multiple.
fn merged(mut radicands: BTreeMap<u32, BigInt>) -> Vec<(u32, BigInt)> {
    let mut kept = Vec::new();
    while let Some((index, value)) = radicands.pop_first() {
        let fits = |higher: u32, other: &BigInt| {
            let bits = value.bits() * u64::from(higher / index) + other.bits();
            higher.is_multiple_of(index) && bits <= MERGED_BITS
        };
        match radicands.iter_mut().find(|(higher, other)| fits(**higher, other)) {
            Some((higher, other)) => *other *= value.pow(higher / index),
            None => kept.push((index, value)),
        }
    }
    kept
}

pub(super) fn root(radicand: Form, index: u32) -> Form {
    match index {
        2 => Form::call("sqrt", [radicand]),
        _ => Form::call("root", [radicand, Form::count(index)]),
    }
}

impl Function {
    fn form(&self) -> Form {
        let angle =
            Form::product([Form::count(self.k), Form::symbol(PI)]).over(Form::count(self.n));
        Form::call(self.name, [angle])
    }
}
