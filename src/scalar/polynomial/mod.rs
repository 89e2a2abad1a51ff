//! Polynomials and their algorithms, under the algebraic numbers that are built from them.
//!
//! [`Polynomial`] is dense, in one variable, over any [`Ring`]: a field, the integers, the residues
//! modulo a prime, or other polynomials. [`sparse::Sparse`] is for many variables, and turns into
//! a dense one wherever an algorithm works in one variable at a time.

pub(crate) mod descartes;
mod display;
mod division;
mod elimination;
mod factor;
mod integers;
pub(crate) mod modular;
pub(crate) mod narrowing;
mod real_roots;
mod resultant;
pub(crate) mod ring;
pub(crate) mod sparse;
mod square_free;
#[cfg(test)]
mod tests;
mod truncated;

use std::ops::{Add, Mul, Neg, Sub};

use crate::budget::{charge, charge_bytes};
use crate::scalar::{Field, Rational};

pub(crate) use ring::{CharacteristicZero, GcdDomain, Ring, repeated_product};

/// A polynomial in one variable, with `+`, `−` and `×` by value and by reference. Its coefficients
/// are of any [`Field`], or `BigInt`s.
///
/// ```
/// use casteljau::{Polynomial, Rational};
///
/// let x = Polynomial::<Rational>::variable();
/// let one = Polynomial::constant(Rational::from(1));
/// let product = (&x + &one) * (&x - &one);
/// assert_eq!(product.to_string(), "x^2 - 1");
/// assert_eq!(product.eval(&Rational::from(3)), Rational::from(8));
/// assert_eq!(product.gcd(&(&x + &one).pow(2)), x + one);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial<S = Rational> {
    /// From the constant term up; the last is not zero.
    coefficients: Vec<S>,
}

impl<S: Ring> Polynomial<S> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(mut coefficients: Vec<S>) -> Self {
        charge_bytes(size_of_val(&coefficients[..]) / 4);
        while coefficients.last().is_some_and(S::vanishes) {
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

    /// The coefficients, from the constant term up to the last that is not zero.
    pub fn coefficients(&self) -> &[S] {
        &self.coefficients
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

    /// Whether the variable does not occur.
    pub(crate) fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The value at `x`.
    pub fn eval(&self, x: &S) -> S {
        charge_products::<S>(self.coefficients.len());
        self.coefficients
            .iter()
            .rev()
            .cloned()
            .reduce(|value, coefficient| value.product(x).sum(&coefficient))
            .unwrap_or_else(|| x.whole(0))
    }

    /// The polynomial whose coefficients are the images of these.
    pub fn map<T: Ring>(&self, image: impl FnMut(&S) -> T) -> Polynomial<T> {
        Polynomial::new(self.coefficients.iter().map(image).collect())
    }

    /// This polynomial times a number.
    #[must_use]
    pub fn scaled(&self, factor: &S) -> Self {
        charge_products::<S>(self.coefficients.len());
        self.map(|coefficient| coefficient.product(factor))
    }

    /// This polynomial with `inner` in place of the variable.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        self.coefficients.iter().rev().fold(Polynomial::zero(), |value, coefficient| {
            value * inner + Polynomial::constant(coefficient.clone())
        })
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Polynomial::new(terms.map(|(c, k)| c.product(&c.whole(k))).collect())
    }

    /// The greatest common divisor of the exponents that occur.
    pub(crate) fn stride(&self) -> usize {
        let terms = self.coefficients.iter().enumerate();
        terms.filter(|term| !term.1.vanishes()).fold(0, |all, term| num_integer::gcd(all, term.0))
    }

    /// As a polynomial in the power `step` of its variable, which must divide the stride.
    pub(crate) fn deflated(&self, step: usize) -> Self {
        Polynomial::new(self.coefficients.iter().step_by(step).cloned().collect())
    }

    fn termwise(&self, other: &Self, operation: impl Fn(&S, &S) -> S) -> Self {
        let Some(zero) = self.leading().or(other.leading()).map(|c| c.whole(0)) else {
            return Polynomial::zero();
        };
        let (a, b) = (&self.coefficients, &other.coefficients);
        let term = |k| operation(a.get(k).unwrap_or(&zero), b.get(k).unwrap_or(&zero));
        Polynomial::new((0..a.len().max(b.len())).map(term).collect())
    }

    fn convolution(&self, other: &Self) -> Self {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let Some(zero) = a.first().map(|c| c.whole(0)) else {
            return Polynomial::zero();
        };
        let mut product = vec![zero; a.len() + b.len()];
        for (shift, factor) in a.iter().enumerate().filter(|term| !term.1.vanishes()) {
            add_multiple(&mut product[shift..], factor, b);
        }
        Polynomial::new(product)
    }
}

impl<S: CharacteristicZero> Polynomial<S> {
    /// The polynomial x.
    pub fn variable() -> Self {
        Polynomial::new(vec![S::integer(0), S::integer(1)])
    }

    /// The coefficient of that power of the variable.
    pub fn coefficient(&self, power: usize) -> S {
        self.coefficients.get(power).cloned().unwrap_or_else(|| S::integer(0))
    }

    /// This polynomial to the power `exponent`.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        self.raised(exponent)
    }
}

impl<S: Field> Polynomial<S> {
    /// This polynomial over its leading coefficient; 0 stays 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        self.map(|c| self.leading().and_then(|leading| c.over(leading)).unwrap_or_else(S::zero))
    }

    /// The antiderivative that is 0 at 0.
    #[must_use]
    pub fn integral(&self) -> Self {
        let terms = self
            .coefficients
            .iter()
            .zip(1..)
            .map(|(c, k)| c.times(&S::from_rational(Rational::new(1, k))));
        Polynomial::new(std::iter::once(S::zero()).chain(terms).collect())
    }
}

#[inline]
fn charge_products<S: Ring>(count: usize) {
    if S::PRODUCT_STEPS > 0 {
        charge(S::PRODUCT_STEPS * count as u64);
    }
}

/// Adds `factor` times the coefficients `row` to `sums`, which are no fewer.
fn add_multiple<S: Ring>(sums: &mut [S], factor: &S, row: &[S]) {
    charge_products::<S>(row.len());
    for (sum, coefficient) in sums.iter_mut().zip(row) {
        *sum = sum.sum(&factor.product(coefficient));
    }
}

/// Implements a binary operator for a generic type, by value and by reference. The type's parameter
/// is a [`Field`] unless another bound is given.
macro_rules! generic_operator {
    ($type:ident, $($rest:tt)*) => {
        generic_operator!($type: Field, $($rest)*);
    };
    ($type:ident: $bound:ident, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        generic_operator!($type: $bound, $type<S>, $type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type: $bound, $type<S>, &$type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type: $bound, &$type<S>, $type<S>, $trait::$method, |$a, $b| $body);
        generic_operator!($type: $bound, &$type<S>, &$type<S>, $trait::$method, |$a, $b| $body);
    };
    ($type:ident: $bound:ident, $left:ty, $right:ty, $trait:ident::$method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl<S: $bound> $trait<$right> for $left {
            type Output = $type<S>;
            fn $method(self, other: $right) -> $type<S> {
                let ($a, $b): (&$type<S>, &$type<S>) = (&self, &other);
                $body
            }
        }
    };
}
pub(crate) use generic_operator;

generic_operator!(Polynomial: Ring, Add::add, |a, b| a.termwise(b, S::sum));
generic_operator!(Polynomial: Ring, Sub::sub, |a, b| a.termwise(b, S::difference));
generic_operator!(Polynomial: Ring, Mul::mul, |a, b| a.convolution(b));

impl<S: Ring> Neg for &Polynomial<S> {
    type Output = Polynomial<S>;
    fn neg(self) -> Polynomial<S> {
        self.map(S::opposite)
    }
}

impl<S: Ring> Neg for Polynomial<S> {
    type Output = Polynomial<S>;
    fn neg(self) -> Polynomial<S> {
        -&self
    }
}
