//! Polynomials in one variable.

use std::ops::{Add, Mul, Neg, Sub};

use crate::budget::charge_bytes;
use crate::scalar::{Field, Rational};

/// A polynomial in one variable, with `+`, `−` and `×` by value and by reference.
///
/// ```
/// use casteljau::{Polynomial, Rational};
///
/// let x = Polynomial::<Rational>::variable();
/// let one = Polynomial::constant(Rational::from(1));
/// let product = (&x + &one) * (&x - &one);
/// assert_eq!(product.eval(&Rational::from(3)), Rational::from(8));
/// assert_eq!(product.gcd(&(&x + &one).pow(2)), x + one);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<S = Rational> {
    /// From the constant term up; the last is not zero.
    coefficients: Vec<S>,
}

impl<S: Field> Polynomial<S> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(mut coefficients: Vec<S>) -> Self {
        charge_bytes(size_of_val(&coefficients[..]) / 4);
        while coefficients.last().is_some_and(S::is_zero) {
            coefficients.pop();
        }
        Polynomial { coefficients }
    }

    /// The polynomial 0.
    pub fn zero() -> Self {
        Polynomial::new(Vec::new())
    }

    /// A constant polynomial.
    pub fn constant(value: S) -> Self {
        Polynomial::new(vec![value])
    }

    /// The polynomial x.
    pub fn variable() -> Self {
        Polynomial::new(vec![S::zero(), S::one()])
    }

    /// The coefficients, from the constant term up to the last that is not zero.
    pub fn coefficients(&self) -> &[S] {
        &self.coefficients
    }

    /// The coefficient of that power of the variable.
    pub fn coefficient(&self, power: usize) -> S {
        (self.coefficients.get(power).cloned()).unwrap_or_else(S::zero)
    }

    /// The coefficient of the highest power, or `None` for the polynomial 0.
    pub fn leading(&self) -> Option<&S> {
        self.coefficients.last()
    }

    /// The degree, or `None` for the polynomial 0.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The value at `x`.
    pub fn eval(&self, x: &S) -> S {
        (self.coefficients.iter().rev().cloned())
            .reduce(|value, coefficient| value.times(x).plus(&coefficient))
            .unwrap_or_else(S::zero)
    }

    /// The polynomial whose coefficients are the images of these.
    pub fn map<T: Field>(&self, image: impl FnMut(&S) -> T) -> Polynomial<T> {
        Polynomial::new(self.coefficients.iter().map(image).collect())
    }

    /// This polynomial times a number.
    #[must_use]
    pub fn scaled(&self, factor: &S) -> Self {
        self.map(|coefficient| coefficient.times(factor))
    }

    /// This polynomial over its leading coefficient; 0 stays 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.map(|c| (self.leading().and_then(|leading| c.over(leading))).unwrap_or_else(S::zero))
    }

    /// This polynomial to the power `exponent`.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        let bits = (0..u32::BITS - exponent.leading_zeros()).rev();
        bits.fold(Polynomial::constant(S::one()), |power, bit| {
            let square = &power * &power;
            match exponent >> bit & 1 {
                1 => square * self,
                _ => square,
            }
        })
    }

    /// This polynomial with `inner` in place of the variable.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        (self.coefficients.iter().rev()).fold(Polynomial::zero(), |value, coefficient| {
            value * inner + Polynomial::constant(coefficient.clone())
        })
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Polynomial::new(terms.map(|(c, k)| c.times(&S::from_int(k))).collect())
    }

    /// The antiderivative that is 0 at 0.
    #[must_use]
    pub fn integral(&self) -> Self {
        let terms = (self.coefficients.iter().zip(1..))
            .map(|(c, k)| c.times(&S::from_rational(Rational::new(1, k))));
        Polynomial::new(std::iter::once(S::zero()).chain(terms).collect())
    }

    /// Quotient and remainder, or `None` if `divisor` is 0.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (leading, lower) = divisor.coefficients.split_last()?;
        let mut remainder = self.coefficients.clone();
        let mut quotient = Vec::new();
        while remainder.len() > lower.len() {
            let factor = remainder.pop()?.over(leading)?;
            if !factor.is_zero() {
                for (term, c) in remainder.iter_mut().rev().zip(lower.iter().rev()) {
                    *term = term.minus(&factor.times(c));
                }
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Some((Polynomial::new(quotient), Polynomial::new(remainder)))
    }

    /// The monic greatest common divisor; that of 0 and 0 is 0.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.monic(), other.monic());
        while let Some((_, remainder)) = a.div_rem(&b) {
            (a, b) = (b, remainder.monic());
        }
        a
    }

    fn termwise(&self, other: &Self, operation: impl Fn(&S, &S) -> S) -> Self {
        let powers = 0..self.coefficients.len().max(other.coefficients.len());
        let term = |k| operation(&self.coefficient(k), &other.coefficient(k));
        Polynomial::new(powers.map(term).collect())
    }

    fn product(&self, other: &Self) -> Self {
        let mut product = vec![S::zero(); self.coefficients.len() + other.coefficients.len()];
        let terms = self.coefficients.iter().enumerate();
        for (i, a) in terms.filter(|(_, a)| !a.is_zero()) {
            for (term, b) in product[i..].iter_mut().zip(&other.coefficients) {
                *term = term.plus(&a.times(b));
            }
        }
        Polynomial::new(product)
    }
}

/// Implements a binary operator for a type generic over a [`Field`], by value and by reference.
macro_rules! generic_operator {
    ($type:ident, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        generic_operator!($type, $type<S>, $type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type, $type<S>, &$type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type, &$type<S>, $type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type, &$type<S>, &$type<S>, $trait::$method, |$a, $b| $body);
    };
    ($type:ident, $left:ty, $right:ty, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<S: Field> $trait<$right> for $left {
            type Output = $type<S>;
            fn $method(self, other: $right) -> $type<S> {
                let ($a, $b): (&$type<S>, &$type<S>) = (&self, &other);
                $body
            }
        }
    };
}
pub(crate) use generic_operator;

generic_operator!(Polynomial, Add::add, |a, b| a.termwise(b, S::plus));
generic_operator!(Polynomial, Sub::sub, |a, b| a.termwise(b, S::minus));
generic_operator!(Polynomial, Mul::mul, |a, b| a.product(b));

impl<S: Field> Neg for &Polynomial<S> {
    type Output = Polynomial<S>;
    fn neg(self) -> Polynomial<S> {
        self.map(S::negated)
    }
}

impl<S: Field> Neg for Polynomial<S> {
    type Output = Polynomial<S>;
    fn neg(self) -> Polynomial<S> {
        -&self
    }
}
