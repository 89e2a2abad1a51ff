//! Arithmetic and order of [`Rational`], by Henrici's formulas (Knuth, The Art of Computer
//! Programming, vol. 2, §4.5.1). They cancel before multiplying, which keeps the gcds short.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::gcd::{gcd, gcd_words};
use super::integer::{charge_division, product, product_steps, quotient, twos, words};
use super::{Rational, Repr};
use crate::budget::{Limit, charge};
use crate::scalar::{Field, Ordered};

/// Counts one operation on machine words, whose gcds take a step for each bit of the denominators.
#[inline]
fn charge_small(b: i64, d: i64) {
    charge(16 + 2 * u64::from((b | d).ilog2()));
}

/// The gcd of a number and a positive one.
#[inline]
fn gcd_signed(a: i64, positive: i64) -> i64 {
    gcd_words(a.unsigned_abs(), positive as u64) as i64
}

/// Both numbers divided by their gcd, and that gcd.
fn coprime<'a>(a: &'a BigInt, b: &'a BigInt) -> (Cow<'a, BigInt>, Cow<'a, BigInt>, BigInt) {
    match gcd(a, b) {
        g if g.is_one() => (Cow::Borrowed(a), Cow::Borrowed(b), g),
        g => (Cow::Owned(quotient(a, &g)), Cow::Owned(quotient(b, &g)), g),
    }
}

impl Rational {
    /// A fraction in lowest terms, with a positive denominator.
    #[inline]
    fn from_wide(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Rational(Repr::Small(n, d)),
            _ => Rational::from_reduced(numerator.into(), denominator.into()),
        }
    }

    /// The greatest whole number that is not greater.
    pub fn floor(&self) -> BigInt {
        let (n, d) = self.parts();
        charge_division(&n, &d);
        n.div_floor(&d)
    }

    /// `a/b + c/d`, each in lowest terms. Only a factor of gcd(b, d) can cancel from the sum.
    #[inline]
    fn small_sum(a: i64, b: i64, c: i64, d: i64) -> Self {
        charge_small(b, d);
        let g = if b == d { b } else { gcd_signed(b, d) };
        if g == 1 {
            let (b, d) = (i128::from(b), i128::from(d));
            return Rational::from_wide(i128::from(a) * d + i128::from(c) * b, b * d);
        }
        let b = i128::from(b / g);
        let sum = i128::from(a) * i128::from(d / g) + i128::from(c) * b;
        let (sum, h) = match i64::try_from(sum) {
            Ok(sum) => {
                let h = gcd_signed(sum, g);
                (i128::from(sum / h), h)
            }
            Err(_) => {
                let h = gcd_signed((sum % i128::from(g)) as i64, g);
                (sum / i128::from(h), h)
            }
        };
        Rational::from_wide(sum, b * i128::from(d / h))
    }

    fn big_sum(&self, other: &Self, subtract: bool) -> Self {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let join = |x: BigInt, y: BigInt| if subtract { x - y } else { x + y };
        // Floats taken exactly have powers of two as their denominators, and need only shifts.
        if let (Some(left), Some(right)) = (twos(&b), twos(&d)) {
            let max_exponent = left.max(right);
            charge(words(&a) + words(&c));
            let sum = join(&*a << (max_exponent - left), &*c << (max_exponent - right));
            let shift = sum.trailing_zeros().map_or(max_exponent, |zeros| zeros.min(max_exponent));
            return Rational::from_reduced(sum >> shift, BigInt::one() << (max_exponent - shift));
        }
        let (b_alone, d_alone, g) = coprime(&b, &d);
        let sum = join(product(&a, &d_alone), product(&c, &b_alone));
        Rational::cancelled(sum, product(&b_alone, &d), &g)
    }

    /// `a/b × c/d`, each in lowest terms, so that only a factor of a and d, or of c and b, can cancel.
    #[inline]
    fn small_product(a: i64, b: i64, c: i64, d: i64) -> Self {
        charge_small(b, d);
        let coprime = |n: i64, d: i64| match gcd_signed(n, d) {
            1 => (i128::from(n), i128::from(d)),
            g => (i128::from(n / g), i128::from(d / g)),
        };
        let ((a, d), (c, b)) = (coprime(a, d), coprime(c, b));
        Rational::from_wide(a * c, b * d)
    }

    /// `a/b × c/d`, each in lowest terms; `d` may be negative.
    fn big_product(a: &BigInt, b: &BigInt, c: &BigInt, d: &BigInt) -> Self {
        let ((a, d, _), (c, b, _)) = (coprime(a, d), coprime(c, b));
        let (top, bottom) = (product(&a, &c), product(&b, &d));
        if bottom.is_negative() {
            Rational::from_reduced(-top, -bottom)
        } else {
            Rational::from_reduced(top, bottom)
        }
    }
}

impl Field for Rational {
    #[inline]
    fn from_rational(value: Rational) -> Self {
        value
    }

    fn plus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Repr::Small(a, b), &Repr::Small(c, d)) => Rational::small_sum(a, b, c, d),
            (Repr::Small(0, _), _) => other.clone(),
            (_, Repr::Small(0, _)) => self.clone(),
            _ => self.big_sum(other, false),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Repr::Small(a, b), &Repr::Small(c, d)) => Rational::small_sum(a, b, -c, d),
            (_, Repr::Small(0, _)) => self.clone(),
            _ => self.big_sum(other, true),
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Repr::Small(a, b), &Repr::Small(c, d)) => Rational::small_product(a, b, c, d),
            (Repr::Small(1, 1), _) | (_, Repr::Small(0, _)) => other.clone(),
            (_, Repr::Small(1, 1)) | (Repr::Small(0, _), _) => self.clone(),
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Rational::big_product(&a, &b, &c, &d)
            }
        }
    }

    fn over(&self, other: &Self) -> Option<Self> {
        Some(match (&self.0, &other.0) {
            (_, Repr::Small(0, _)) => return None,
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                Rational::small_product(a, b, d * c.signum(), c.abs())
            }
            (_, Repr::Small(1, 1)) | (Repr::Small(0, _), _) => self.clone(),
            _ => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Rational::big_product(&a, &b, &d, &c)
            }
        })
    }

    #[inline]
    fn from_int(value: i64) -> Self {
        Rational::from(value)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Repr::Small(n, d) => Rational(Repr::Small(-n, *d)),
            Repr::Big(big) => Rational::from_parts(-&big.0, big.1.clone()),
        }
    }

    fn pow(&self, exponent: u32) -> Self {
        if let Repr::Small(n, d) = self.0
            && let (Some(n), Some(d)) = (n.checked_pow(exponent), d.checked_pow(exponent))
        {
            charge(20);
            return Rational::from_wide(n.into(), d.into());
        }
        let power = |base: &BigInt| {
            Limit::NumberSize
                .enforce(base.bits().saturating_sub(1).saturating_mul(exponent.into()));
            let half = base.bits().saturating_mul(exponent.into()) / 128 + 1;
            charge(if base.bits() > 1 { product_steps(half, half).saturating_mul(2) } else { 30 });
            base.pow(exponent)
        };
        let (n, d) = self.parts();
        Rational::from_reduced(power(&n), power(&d))
    }

    #[inline]
    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    #[inline]
    fn as_rational(&self) -> Option<&Rational> {
        Some(self)
    }
}

field_operators!(Rational);

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Repr::Small(a, b), &Repr::Small(c, d)) = (&self.0, &other.0) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        charge(20);
        let sign = self.sign();
        if sign != other.sign() {
            return sign.cmp(&other.sign());
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        // The lengths of the two cross products often decide, without multiplying.
        let (left, right) = (a.bits() + d.bits(), c.bits() + b.bits());
        if left.abs_diff(right) > 1 {
            return if sign.is_lt() { right.cmp(&left) } else { left.cmp(&right) };
        }
        charge(product_steps(words(&a), words(&d)) + product_steps(words(&c), words(&b)));
        if b == d { a.cmp(&c) } else { (&*a * &*d).cmp(&(&*c * &*b)) }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ordered for Rational {
    fn sign(&self) -> Ordering {
        match &self.0 {
            Repr::Small(n, _) => n.cmp(&0),
            Repr::Big(big) => big.0.sign().cmp(&Sign::NoSign),
        }
    }
}
