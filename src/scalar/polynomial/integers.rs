//! Polynomials over the integers, in which rational ones do their heavy work without fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::modular::{Prime, Remainders};
use super::{CharacteristicZero, GcdDomain, Polynomial, Ring};
use crate::budget::charge;
use crate::scalar::rational::gcd;
use crate::scalar::rational::integer::{charge_division, product, quotient, words};
use crate::scalar::{Field, Rational};

impl Ring for BigInt {
    fn whole(&self, value: i64) -> Self {
        value.into()
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn sum(&self, other: &Self) -> Self {
        charge(30 + words(self).max(words(other)));
        self + other
    }

    fn difference(&self, other: &Self) -> Self {
        charge(30 + words(self).max(words(other)));
        self - other
    }

    fn product(&self, other: &Self) -> Self {
        product(self, other)
    }

    fn ratio(&self, other: &Self) -> Option<Self> {
        charge_division(self, other);
        let (quotient, remainder) = (!other.is_zero()).then(|| self.div_rem(other))?;
        remainder.is_zero().then_some(quotient)
    }

    fn opposite(&self) -> Self {
        -self
    }
}

impl CharacteristicZero for BigInt {
    fn integer(value: i64) -> Self {
        value.into()
    }
}

impl GcdDomain for BigInt {
    fn normal(polynomial: &Polynomial<BigInt>) -> Polynomial<BigInt> {
        polynomial.primitive()
    }

    fn common_divisor(a: &Polynomial<BigInt>, b: &Polynomial<BigInt>) -> Polynomial<BigInt> {
        let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        if b.is_zero() {
            return a.primitive();
        }
        // Where a prime leaves either degree as it is, the gcd of the images has at least the
        // degree of the true one.
        let image = |prime: Prime| {
            let [first, second] = [a, b].map(|polynomial| polynomial.modulo(prime));
            let keeps_degree = first.degree() == a.degree() || second.degree() == b.degree();
            keeps_degree.then(|| (prime, first.gcd_multiple(second)))
        };
        // Brown's algorithm ("On Euclid's algorithm and the computation of polynomial greatest common
        // divisors", 1971) joins the images of the least degree until they give a common divisor.
        let (mut lifted, mut length, mut leading) = (Remainders::new(0), usize::MAX, None);
        for (prime, image) in Prime::all().filter_map(image) {
            let own = image.coefficients.len();
            if own == 1 {
                return Polynomial::constant(BigInt::one());
            }
            if own < length {
                (lifted, length) = (Remainders::new(own), own);
                if image.degree() == b.degree()
                    && let smaller = b.primitive()
                    && a.exact_quotient(&smaller).is_some()
                {
                    return smaller;
                }
            } else if own > length {
                continue;
            }
            let lead = |p: &Polynomial<BigInt>| p.leading().cloned().unwrap_or_default();
            let leading = leading.get_or_insert_with(|| gcd(&lead(a), &lead(b)));
            let image = image.led_by(prime.reduce(leading));
            lifted.include(prime, image.coefficients.iter().map(|c| c.value));
            let is_settled = |c: BigInt| lifted.determine(c.bits() + SPARE_BITS).then_some(c);
            if let Some(multiple) = lifted.integers().map(is_settled).collect()
                && let divisor = Polynomial::new(multiple).primitive()
                && [b, a].iter().all(|p| p.exact_quotient(&divisor).is_some())
            {
                return divisor;
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}

/// A gcd is tried once its coefficients are this many bits shorter than the product of the primes.
const SPARE_BITS: u64 = 20;

impl Polynomial<BigInt> {
    /// This polynomial over the gcd of its coefficients, with a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        let mut content = BigInt::zero();
        for coefficient in self.coefficients.iter().rev() {
            content = gcd(&content, coefficient);
            if content.is_one() {
                break;
            }
        }
        if self.leading().is_some_and(Signed::is_negative) {
            content = -content;
        }
        self.map(|coefficient| quotient(coefficient, &content))
    }

    /// Whether `x` is a root of this polynomial, which is not 0. By Gauss's lemma, the division by
    /// q·x − p is then exact, and otherwise it nearly always fails at its first step.
    pub(crate) fn has_root(&self, x: &Rational) -> bool {
        let (p, q) = x.parts();
        let lowest = self.coefficients.iter().find(|c| !c.is_zero());
        (p.is_zero() || lowest.is_some_and(|c| c.ratio(&p).is_some()))
            && self.exact_quotient(&Polynomial::new(vec![-&*p, q.into_owned()])).is_some()
    }

    /// The same polynomial, with its coefficients in a field.
    pub(crate) fn to_field<S: Field>(&self) -> Polynomial<S> {
        self.map(|coefficient| S::from_rational(coefficient.clone().into()))
    }

    /// The bits of the largest coefficient.
    pub(crate) fn bits(&self) -> u64 {
        let lengths = self.coefficients.iter().map(BigInt::bits);
        lengths.max().unwrap_or(0)
    }
}

impl<S: Field> Polynomial<S> {
    /// This polynomial times the least common denominator of its coefficients, if all are rational.
    pub(crate) fn to_integers(&self) -> Option<Polynomial<BigInt>> {
        let rationals = self.coefficients.iter().map(S::as_rational);
        let rationals: Vec<&Rational> = rationals.collect::<Option<_>>()?;
        Some(Polynomial::new(Rational::cleared(rationals.into_iter()).0))
    }
}
