//! Interval arithmetic in fixed point. At a precision p, a bound is an integer that stands for
//! itself over 2^p, and every operation rounds outwards.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::integers::{divide, product, words};
use crate::budget::charge;
use crate::scalar::Rational;
use crate::scalar::polynomial::repeated_product;
use crate::scalar::rational::integer::twos;

/// A closed interval.
#[derive(Clone)]
pub(crate) struct Bounds {
    pub(crate) low: BigInt,
    pub(crate) high: BigInt,
}

impl Bounds {
    pub(super) fn exactly(value: BigInt) -> Self {
        let (low, high) = (value.clone(), value);
        Bounds { low, high }
    }

    pub(crate) fn of_rational(value: &Rational, precision: u64) -> Self {
        let (numerator, denominator) = value.parts();
        if let Some(shift) = twos(&denominator).and_then(|twos| precision.checked_sub(twos)) {
            return Bounds::exactly(&*numerator << shift);
        }
        Bounds::exactly(&*numerator << precision).over_whole(&denominator)
    }

    /// The sign of every number inside, unless 0 is among them.
    pub(super) fn sign(&self) -> Option<Ordering> {
        (self.low.is_positive() || self.high.is_negative()).then(|| self.low.cmp(&BigInt::zero()))
    }

    /// The bits of the width: how many of the last digits are uncertain.
    pub(super) fn uncertain_bits(&self) -> u64 {
        (&self.high - &self.low).bits()
    }

    /// How many leading digits are certain.
    pub(super) fn significant_bits(&self) -> u64 {
        let bits = self.low.bits().min(self.high.bits());
        self.sign().map_or(0, |_| bits.saturating_sub(self.uncertain_bits()))
    }

    /// The order of all numbers here and all in `other`, unless the intervals meet.
    pub(crate) fn compare(&self, other: &Bounds) -> Option<Ordering> {
        (self.high < other.low || other.high < self.low).then(|| self.low.cmp(&other.low))
    }

    /// The smallest interval that holds both.
    pub(crate) fn hull(self, other: Bounds) -> Bounds {
        Bounds { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The same interval, taken from one precision to another.
    pub(crate) fn rescaled(&self, from: u64, to: u64) -> Bounds {
        charge(60 + 2 * (words(&self.high) + to / 64));
        match to.checked_sub(from) {
            Some(more) => Bounds { low: &self.low << more, high: &self.high << more },
            None => Bounds { low: &self.low >> (from - to), high: -(-&self.high >> (from - to)) },
        }
    }

    pub(super) fn negated(self) -> Bounds {
        Bounds { low: -self.high, high: -self.low }
    }

    pub(super) fn plus(&self, other: &Bounds) -> Bounds {
        charge(60 + 2 * words(&self.high));
        Bounds { low: &self.low + &other.low, high: &self.high + &other.high }
    }

    pub(super) fn times(&self, other: &Bounds, precision: u64) -> Bounds {
        let (low, high) = match (self.low.is_negative(), other.low.is_negative()) {
            (_, false) => {
                let end = |own: &BigInt, is_high: bool| {
                    if own.is_negative() == is_high {
                        product(own, &other.low)
                    } else {
                        product(own, &other.high)
                    }
                };
                (end(&self.low, false), end(&self.high, true))
            }
            (false, true) => return other.times(self, precision),
            (true, true) => (
                product(&self.low, &other.high)
                    .min(product(&self.high, &other.low))
                    .min(product(&self.high, &other.high)),
                product(&self.low, &other.low).max(product(&self.high, &other.high)),
            ),
        };
        Bounds { low: low >> precision, high: (high >> precision) + 1 }
    }

    /// A power with a positive `exponent`.
    pub(super) fn pow(&self, exponent: u32, precision: u64) -> Bounds {
        repeated_product(self, exponent.into(), |a, b| a.times(b, precision))
            .expect("the exponent is positive")
    }

    /// The quotient by a positive whole number.
    pub(super) fn over_whole(self, divisor: &BigInt) -> Bounds {
        if divisor.is_one() {
            return self;
        }
        if let Some(shift) = twos(divisor) {
            return self.rescaled(shift, 0);
        }
        Bounds { low: divide(&self.low, divisor).0, high: -divide(&-self.high, divisor).0 }
    }

    /// The quotient, unless `divisor` holds 0.
    pub(super) fn over(&self, divisor: &Bounds, precision: u64) -> Option<Bounds> {
        if divisor.sign()?.is_lt() {
            return Some(self.over(&divisor.clone().negated(), precision)?.negated());
        }
        let floor = |own: &BigInt| {
            if own.is_negative() {
                divide(&(own << precision), &divisor.low).0
            } else {
                divide(&(own << precision), &divisor.high).0
            }
        };
        Some(Bounds { low: floor(&self.low), high: -floor(&-&self.high) })
    }

    /// Bounds on a polynomial over this interval, by Horner's rule. Its `coefficients` are in
    /// ascending order of degree.
    pub(super) fn polynomial(&self, coefficients: &[Bounds], precision: u64) -> Bounds {
        coefficients
            .iter()
            .rev()
            .cloned()
            .reduce(|value, coefficient| value.times(self, precision).plus(&coefficient))
            .unwrap_or_else(|| Bounds::exactly(BigInt::zero()))
    }

    /// Bounds on the derivative of such a polynomial.
    pub(super) fn slope(&self, coefficients: &[Bounds], precision: u64) -> Bounds {
        let term =
            |(c, power): (&Bounds, u64)| Bounds { low: &c.low * power, high: &c.high * power };
        let derivative: Vec<_> = coefficients.iter().zip(0..).skip(1).map(term).collect();
        self.polynomial(&derivative, precision)
    }

    /// The two ends, as numbers.
    pub(super) fn ends(self, precision: u64) -> [Rational; 2] {
        [self.low, self.high].map(|end| Rational::dyadic(end, precision))
    }

    /// The fraction with the least denominator in a positive or negative interval: the continued
    /// fraction that both ends share, and the least term that can follow.
    pub(super) fn simplest_fraction(&self, precision: u64) -> Rational {
        if self.high.is_negative() {
            return -self.clone().negated().simplest_fraction(precision);
        }
        let unit = BigInt::one() << precision;
        let (mut low, mut high) = ([self.low.clone(), unit.clone()], [self.high.clone(), unit]);
        let (mut last, mut before) = ([1, 0].map(BigInt::from), [0, 1].map(BigInt::from));
        loop {
            let (mut term, low_rest) = divide(&low[0], &low[1]);
            let high_rest = &high[0] - product(&term, &high[1]);
            let is_final = low_rest.is_zero() || high_rest >= high[1];
            if is_final && !low_rest.is_zero() {
                term += 1;
            }
            let next = [0, 1].map(|i| product(&term, &last[i]) + &before[i]);
            if is_final {
                let [numerator, denominator] = next;
                return Rational::from_reduced(numerator, denominator);
            }
            (before, last) = (last, next);
            let ([_, low_unit], [_, high_unit]) = (low, high);
            (low, high) = ([high_unit, high_rest], [low_unit, low_rest]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_result_holds_those_of_the_ends() {
        const PRECISION: u64 = 3;
        let mut random = Random::new(1);
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| {
                let [x, y] = [(); 2].map(|()| Bounds::exactly(random.between(-40, 40).into()));
                x.hull(y)
            });
            let holds = |bounds: Bounds, value: Rational| {
                let [low, high] = bounds.ends(PRECISION);
                low <= value && value <= high
            };
            for x in a.clone().ends(PRECISION) {
                assert!(holds(a.rescaled(PRECISION, 1).rescaled(1, PRECISION), x.clone()));
                for y in b.clone().ends(PRECISION) {
                    assert!(holds(a.times(&b, PRECISION), &x * &y));
                    assert!(a.over(&b, PRECISION).is_none_or(|q| holds(q, &x / &y)));
                }
            }
            if a.sign().is_some() {
                let simplest = a.simplest_fraction(PRECISION);
                let inside = |d: i64| (-40..=40).any(|n| holds(a.clone(), Rational::new(n, d)));
                assert_eq!(
                    Some(simplest.denominator()),
                    (1..).find(|&d| inside(d)).map(Into::into)
                );
                assert!(holds(a, simplest));
            }
        }
    }
}
