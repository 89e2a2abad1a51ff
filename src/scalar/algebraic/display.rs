//! [`Algebraic`] numbers as text in the notation, as a person would write them.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::basis::{Basis, Monomial, Radicand};
use super::integers::{power, product, words};
use super::rewrite::Function;
use super::sum::{Sum, Term};
use super::{Algebraic, Repr};
use crate::budget::charge;
use crate::scalar::Rational;

impl Algebraic {
    /// Whether the text is a sum or difference, and so needs brackets as a factor.
    pub(crate) fn is_sum(&self) -> bool {
        matches!(&self.0, Repr::Irrational(sum) if Written::new(sum).is_sum())
    }

    /// The value as a sum of rational multiples of products of roots and a cosine.
    pub(crate) fn terms(&self) -> Vec<(Rational, Algebraic)> {
        let sum = self.sum();
        let denominator = Rational::from(sum.denominator.clone());
        let term = |(monomial, value): &Term| {
            let twice = BigInt::from(if monomial.angle > 0 { 2 } else { 1 });
            let factor = Rational::from(value * &twice) / &denominator;
            let alone = vec![(monomial.clone(), BigInt::one())];
            (
                factor,
                Self::settle(Sum::new(sum.basis.clone(), alone, twice)),
            )
        };
        sum.terms.iter().map(term).collect()
    }
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Rational(value) => value.fmt(f),
            Repr::Irrational(sum) => Written::new(sum).fmt(f),
        }
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Whole multiples of products, in the order to print them, over a denominator.
struct Written {
    terms: Vec<(BigInt, Vec<String>)>,
    denominator: BigInt,
}

impl Written {
    /// The shortest form that is found.
    fn new(sum: &Sum) -> Self {
        if let Some((factor, function)) = sum.as_one_function() {
            let (numerator, denominator) = (factor.numerator(), factor.denominator());
            let terms = vec![(numerator, vec![function.to_string()])];
            return Written { terms, denominator };
        }
        let sum = sum.with_familiar_cosines();
        let rewritten = sum.rewritings();
        let plain = Written::as_it_stands(sum);
        (rewritten.into_iter().map(Written::as_it_stands)).fold(plain, |best, other| {
            std::cmp::min_by_key(best, other, |form| form.to_string().len())
        })
    }

    fn as_it_stands(mut sum: Sum) -> Self {
        // A monomial holds twice the cosine that is printed.
        let mut terms = std::mem::take(&mut sum.terms);
        for (_, value) in terms.iter_mut().filter(|term| term.0.angle > 0) {
            *value *= 2;
        }
        let sum = sum.with_terms(terms);
        let mut terms: Vec<_> = (sum.terms.iter())
            .map(|(monomial, value)| (value.clone(), factors(&sum.basis, monomial), monomial.angle))
            .collect();
        terms.sort_by_cached_key(|(_, factors, angle)| {
            (*angle, factors.concat().len(), factors.clone())
        });
        if let Some(positive) = terms.iter().position(|term| term.0.is_positive()) {
            terms[..=positive].rotate_right(1);
        }
        Written {
            terms: terms.into_iter().map(|term| (term.0, term.1)).collect(),
            denominator: sum.denominator,
        }
    }

    fn is_sum(&self) -> bool {
        self.terms.len() > 1 && self.denominator.is_one()
    }

    fn write_terms(&self, f: &mut fmt::Formatter<'_>, flipped: bool) -> fmt::Result {
        for (place, (value, factors)) in self.terms.iter().enumerate() {
            f.write_str(match (place, value.is_negative() != flipped) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let (size, factors) = (value.abs(), factors.join("*"));
            match (size.is_one(), factors.is_empty()) {
                (_, true) => f.write_str(&digits(&size))?,
                (true, false) => f.write_str(&factors)?,
                (false, false) => write!(f, "{}*{factors}", digits(&size))?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms.len() > 1 && !self.denominator.is_one() {
            let negative = self.terms[0].0.is_negative();
            f.write_str(if negative { "-(" } else { "(" })?;
            self.write_terms(f, negative)?;
            f.write_str(")")?;
        } else {
            self.write_terms(f, false)?;
        }
        match self.denominator.is_one() {
            true => Ok(()),
            false => write!(f, "/{}", digits(&self.denominator)),
        }
    }
}

fn digits(value: &BigInt) -> String {
    charge(200 + 100 * words(value) + 2 * words(value).pow(2));
    value.to_string()
}

/// A power of an integer with more bits than this is not multiplied out under a root.
const EXPANDED_BITS: u64 = 32;

/// The factors of `monomial`, with one root for each index, and a plain cosine for twice it.
fn factors(basis: &Basis, monomial: &Monomial) -> Vec<String> {
    let mut roots: BTreeMap<u32, (BigInt, Vec<&Sum>)> = BTreeMap::new();
    let mut powers = Vec::new();
    for (radical, &exponent) in basis.radicals.iter().zip(&monomial.powers) {
        let common = exponent.gcd(&radical.index);
        let (exponent, index) = (exponent / common, radical.index / common);
        if exponent == 0 {
            continue;
        }
        let empty = || (BigInt::one(), Vec::new());
        match &radical.radicand {
            Radicand::Integer(base)
                if exponent == 1 || base.bits() * u64::from(exponent) <= EXPANDED_BITS =>
            {
                let (integer, _) = roots.entry(index).or_insert_with(empty);
                *integer = product(integer, &power(base, exponent));
            }
            Radicand::Nested { sum, .. } if exponent == 1 => {
                roots.entry(index).or_insert_with(empty).1.push(sum);
            }
            Radicand::Integer(base) => {
                powers.push(format!("{}^({exponent}/{index})", digits(base)))
            }
            Radicand::Nested { sum, .. } => {
                powers.push(format!("({})^({exponent}/{index})", radicand_text(sum)));
            }
        }
    }
    let mut factors = Vec::new();
    for (index, (integer, nested)) in roots {
        let radicands = match nested.split_first() {
            None => vec![digits(&integer)],
            Some((first, rest)) => std::iter::once(&first.scaled(&integer.into()))
                .chain(rest.iter().copied())
                .map(|sum| radicand_text(sum))
                .collect(),
        };
        factors.extend(radicands.iter().map(|radicand| match index {
            2 => format!("sqrt({radicand})"),
            _ => format!("root({radicand}, {index})"),
        }));
    }
    factors.append(&mut powers);
    factors.extend(
        (monomial.angle > 0).then(|| Function::cosine(monomial.angle, basis.order).to_string()),
    );
    charge(
        10 * factors
            .iter()
            .map(|text| 50 + text.len() as u64)
            .sum::<u64>(),
    );
    factors
}

fn radicand_text(sum: &Sum) -> String {
    Written::as_it_stands(sum.with_familiar_cosines()).to_string()
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Function { name, k, n } = self;
        match k {
            1 => write!(f, "{name}(pi/{n})"),
            _ => write!(f, "{name}({k}*pi/{n})"),
        }
    }
}
