//! A number as it is written: the tree from which both its text and its LaTeX are made.

use std::fmt;

use num_bigint::BigUint;
use num_traits::Signed;

use super::Rational;
use crate::budget::charge;

/// A written formula. The constructors keep sums and products flat and a product's sign outside it,
/// so the tree is the one that the notation's parser makes of the printed text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    /// The digits of a whole number that is not negative.
    Digits(String),
    Symbol(String),
    Negation(Box<Form>),
    /// Two or more terms. A negation among them is subtracted.
    Sum(Vec<Form>),
    /// Two or more factors, taken from left to right. The first one multiplies.
    Product(Vec<(Role, Form)>),
    /// Base and exponent.
    Power(Box<Form>, Box<Form>),
    /// A function of the notation, by name, and its arguments.
    Call(&'static str, Vec<Form>),
}

/// What a factor does to those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Multiplies,
    Divides,
}

impl Form {
    pub fn natural(value: &BigUint) -> Form {
        let words = value.bits().div_ceil(64);
        charge(200 + 100 * words + 2 * words * words);
        Form::Digits(value.to_string())
    }

    pub fn count(value: impl Into<u64>) -> Form {
        Form::Digits(value.into().to_string())
    }

    pub fn rational(value: &Rational) -> Form {
        let (numerator, denominator) = value.parts();
        Form::natural(numerator.magnitude())
            .over(Form::natural(denominator.magnitude()))
            .negated_if(numerator.is_negative())
    }

    pub fn symbol(name: &str) -> Form {
        charge(100 + 8 * name.len() as u64);
        Form::Symbol(name.to_owned())
    }

    pub fn call(function: &'static str, arguments: impl IntoIterator<Item = Form>) -> Form {
        Form::Call(function, arguments.into_iter().collect())
    }

    /// The sum of the terms, which is 0 if there are none.
    pub fn sum(terms: impl IntoIterator<Item = Form>) -> Form {
        let mut flat = Vec::new();
        for term in terms {
            match term {
                Form::Sum(inner) => flat.extend(inner),
                term => flat.push(term),
            }
        }
        match flat.len() {
            0 => Form::count(0_u8),
            1 => flat.remove(0),
            _ => Form::Sum(flat),
        }
    }

    /// The product of the factors other than 1, which is 1 if there are none.
    pub fn product(factors: impl IntoIterator<Item = Form>) -> Form {
        let (mut flat, mut negative) = (Vec::new(), false);
        for factor in factors {
            let (sign, magnitude) = factor.sign_and_magnitude();
            negative ^= sign;
            match magnitude {
                Form::Product(inner) => flat.extend(inner),
                magnitude if magnitude.is_one() => {}
                magnitude => flat.push((Role::Multiplies, magnitude)),
            }
        }
        let magnitude = match flat.len() {
            0 => Form::count(1_u8),
            1 => flat.remove(0).1,
            _ => Form::Product(flat),
        };
        magnitude.negated_if(negative)
    }

    /// This over `divisor`, unless that is 1.
    #[must_use]
    pub fn over(self, divisor: Form) -> Form {
        if divisor.is_one() {
            return self;
        }
        let (negative, magnitude) = self.sign_and_magnitude();
        let mut factors = match magnitude {
            Form::Product(factors) => factors,
            magnitude => vec![(Role::Multiplies, magnitude)],
        };
        factors.push((Role::Divides, divisor));
        Form::Product(factors).negated_if(negative)
    }

    /// This to a power, unless that is 1.
    #[must_use]
    pub fn pow(self, exponent: Form) -> Form {
        if exponent.is_one() { self } else { Form::Power(Box::new(self), Box::new(exponent)) }
    }

    #[must_use]
    pub fn negated_if(self, negative: bool) -> Form {
        match (negative, self) {
            (false, form) => form,
            (true, Form::Negation(magnitude)) => *magnitude,
            (true, form) => Form::Negation(Box::new(form)),
        }
    }

    /// Whether the text starts with a minus sign.
    pub fn starts_with_minus(&self) -> bool {
        match self {
            Form::Sum(terms) => terms[0].starts_with_minus(),
            form => matches!(form, Form::Negation(_)),
        }
    }

    fn is_one(&self) -> bool {
        matches!(self, Form::Digits(digits) if digits == "1")
    }

    fn sign_and_magnitude(self) -> (bool, Form) {
        match self {
            Form::Negation(magnitude) => (true, *magnitude),
            form => (false, form),
        }
    }

    /// Writes this in brackets if its precedence is below `needed`.
    fn write_as(&self, needed: Tightness, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = match self {
            Form::Sum(_) | Form::Negation(_) => Tightness::Sum,
            Form::Product(_) => Tightness::Product,
            Form::Power(..) => Tightness::Power,
            Form::Digits(_) | Form::Symbol(_) | Form::Call(..) => Tightness::Atom,
        };
        if own < needed { write!(f, "({self})") } else { fmt::Display::fmt(self, f) }
    }
}

/// The precedence of a form, lowest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Sum,
    Product,
    Power,
    Atom,
}

/// The text in the notation.
impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Form::Digits(text) | Form::Symbol(text) => f.write_str(text),
            Form::Negation(magnitude) => {
                f.write_str("-")?;
                magnitude.write_as(Tightness::Product, f)
            }
            Form::Sum(terms) => {
                terms[0].fmt(f)?;
                terms[1..].iter().try_for_each(|term| {
                    let (sign, magnitude) = match term {
                        Form::Negation(magnitude) => (" - ", &**magnitude),
                        term => (" + ", term),
                    };
                    f.write_str(sign)?;
                    magnitude.write_as(Tightness::Product, f)
                })
            }
            Form::Product(factors) => {
                factors[0].1.write_as(Tightness::Power, f)?;
                factors[1..].iter().try_for_each(|(role, factor)| {
                    f.write_str(match role {
                        Role::Multiplies => "*",
                        Role::Divides => "/",
                    })?;
                    factor.write_as(Tightness::Power, f)
                })
            }
            Form::Power(base, exponent) => {
                base.write_as(Tightness::Atom, f)?;
                f.write_str("^")?;
                exponent.write_as(Tightness::Atom, f)
            }
            Form::Call(function, arguments) => {
                write!(f, "{function}(")?;
                for (i, argument) in arguments.iter().enumerate() {
                    f.write_str(if i > 0 { ", " } else { "" })?;
                    argument.fmt(f)?;
                }
                f.write_str(")")
            }
        }
    }
}
