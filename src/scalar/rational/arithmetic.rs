//! Arithmetic and order of [`Rational`], by Henrici's formulas, which keep the gcds small.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use super::{Rational, Repr};
use crate::budget::charge;
use crate::scalar::{Field, Ordered};

/// Steps of one operation on machine words.
const SMALL_STEPS: u64 = 60;

/// Counts one operation on big integers.
fn charge_big(a: &Rational, b: &Rational) {
    let (a, b) = (a.bits() / 64 + 1, b.bits() / 64 + 1);
    charge(400 + 100 * (a + b) + 4 * a * b);
}

impl Rational {
    /// A fraction in lowest terms, with a positive denominator.
    fn from_wide(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Rational(Repr::Small(n, d)),
            _ => Rational::from_reduced(numerator.into(), denominator.into()),
        }
    }

    /// The greatest whole number that is not greater.
    pub fn floor(&self) -> BigInt {
        let (n, d) = self.parts();
        charge_big(self, self);
        n.div_floor(&d)
    }
}

impl Field for Rational {
    fn from_rational(value: Rational) -> Self {
        value
    }

    fn plus(&self, other: &Self) -> Self {
        if let (&Repr::Small(a, b), &Repr::Small(c, d)) = (&self.0, &other.0) {
            charge(SMALL_STEPS);
            let g = b.gcd(&d);
            let sum = i128::from(a) * i128::from(d / g) + i128::from(c) * i128::from(b / g);
            let h = ((sum % i128::from(g)) as i64).gcd(&g);
            return Rational::from_wide(sum / i128::from(h), i128::from(b / g) * i128::from(d / h));
        }
        charge_big(self, other);
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let g = b.gcd(&d);
        let sum = &*a * (&*d / &g) + &*c * (&*b / &g);
        let h = sum.gcd(&g);
        Rational::from_reduced(sum / &h, (&*b / &g) * (&*d / &h))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        if let (&Repr::Small(a, b), &Repr::Small(c, d)) = (&self.0, &other.0) {
            charge(SMALL_STEPS);
            let (g, h) = (a.gcd(&d), c.gcd(&b));
            return Rational::from_wide(
                i128::from(a / g) * i128::from(c / h),
                i128::from(b / h) * i128::from(d / g),
            );
        }
        charge_big(self, other);
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let (g, h) = (a.gcd(&d), c.gcd(&b));
        Rational::from_reduced((&*a / &g) * (&*c / &h), (&*b / &h) * (&*d / &g))
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let inverse = match &other.0 {
            Repr::Small(0, _) => return None,
            Repr::Small(n, d) => Rational(Repr::Small(d * n.signum(), n.abs())),
            Repr::Big(big) if big.0.sign() == Sign::Minus => {
                Rational::from_reduced(-&big.1, -&big.0)
            }
            Repr::Big(big) => Rational::from_reduced(big.1.clone(), big.0.clone()),
        };
        Some(self.times(&inverse))
    }

    fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Repr::Small(n, d) => Rational(Repr::Small(-n, *d)),
            Repr::Big(big) => Rational::from_reduced(-&big.0, big.1.clone()),
        }
    }

    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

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
        charge_big(self, other);
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        (&*a * &*d).cmp(&(&*c * &*b))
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
