//! π as a symbol, and the order and rounding of values that have no other.
//!
//! π satisfies no algebraic equation, so as an unknown it decides equality rightly. For the same
//! reason a formula in π is never rational, and narrow enough bounds on it exclude any given
//! rational.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

use super::Poly;
use super::{Formula, Repr, Symbolic};
use crate::budget::Limit;
use crate::scalar::algebraic::{Pi, divide};
use crate::scalar::{Field, Ordered, Rational, RootError, Roots};

/// The name of the symbol that stands for π. It must never be given a value.
pub(crate) const PI: &str = "pi";

impl Symbolic {
    /// The number π, which is the symbol named `pi`.
    ///
    /// ```
    /// use casteljau::{Field, Rational, Symbolic};
    ///
    /// let pi = Symbolic::pi();
    /// assert!(pi.try_cmp(&Rational::new(22, 7).into()).is_some_and(|order| order.is_lt()));
    /// assert_eq!(pi.round_to_decimals(4), Some(Rational::new(31416, 10000)));
    /// ```
    pub fn pi() -> Self {
        Symbolic::symbol(PI)
    }

    /// Whether this is one real number: it has no symbol, or only π.
    pub fn is_number(&self) -> bool {
        self.formulas().all(Formula::has_only_pi)
    }

    /// The greatest whole number that is not greater, if this [is a number](Self::is_number).
    pub fn floor(&self) -> Option<BigInt> {
        match &self.0 {
            Repr::Constant(value) => Some(value.floor()),
            Repr::Formula(formula) => formula.at_pi(|top, bottom| divide(top, bottom).0),
            Repr::Radicals(_) => None,
        }
    }

    /// The nearest number with `digits` decimals after the point, if this [is a
    /// number](Self::is_number). A tie goes away from zero.
    pub fn round_to_decimals(&self, digits: u32) -> Option<Rational> {
        if let Repr::Constant(value) = &self.0 {
            return Some(value.round_to_decimals(digits));
        }
        Limit::Exponent.enforce(digits.into());
        let scale = Rational::from(10).pow(digits);
        let shifted = self * Symbolic::from(scale.clone()) + Symbolic::from(Rational::new(1, 2));
        Some(Rational::from(shifted.floor()?) / scale)
    }

    /// The nearest `f64`, if this [is a number](Self::is_number).
    pub fn to_f64(&self) -> Option<f64> {
        let bits = |top: &BigInt, bottom: &BigInt| {
            Rational::from_bigints(top.clone(), bottom.clone()).map(|x| x.to_f64().to_bits())
        };
        match &self.0 {
            Repr::Constant(value) => Some(value.to_f64()),
            Repr::Formula(formula) => formula.at_pi(bits)?.map(f64::from_bits),
            Repr::Radicals(_) => None,
        }
    }

    /// How this compares with 0, if it is a number.
    pub(super) fn sign(&self) -> Option<Ordering> {
        match &self.0 {
            Repr::Constant(value) => Some(value.sign()),
            Repr::Formula(formula) => formula
                .at_pi(|top, bottom| (top.sign() * bottom.sign()).cmp(&num_bigint::Sign::NoSign)),
            Repr::Radicals(_) => None,
        }
    }

    /// The root of a formula in π that is a constant times a power.
    pub(super) fn root_with_pi(&self, index: u32) -> Result<Self, RootError> {
        let sign = self.sign().ok_or(RootError::Symbolic)?;
        if sign.is_lt() && index.is_multiple_of(2) {
            return Err(RootError::Negative);
        }
        let (constant, base) = self.as_power(index).ok_or(RootError::Pi)?;
        let root = Symbolic::from(constant.root(index)?) * base;
        Ok(if root.sign() == Some(sign) { root } else { -root })
    }
}

impl Formula {
    fn has_only_pi(&self) -> bool {
        self.names.len() == 1 && self.names.variable(PI).is_some()
    }

    /// What `question` gives for the value of this formula, or `None` if it has a symbol other than
    /// π. `question` takes a numerator and a denominator, is monotonic in their quotient, and
    /// changes only at rationals, as a floor or a sign does. Bounds on π are narrowed until it
    /// gives one answer on them.
    fn at_pi<T: PartialEq>(&self, question: impl Fn(&BigInt, &BigInt) -> T) -> Option<T> {
        if !self.has_only_pi() {
            return None;
        }
        let terms = |poly: Poly| -> Vec<_> {
            let terms = poly.terms().iter();
            terms.map(|(power, value)| (power.degree_in(0), value.value().into_owned())).collect()
        };
        let parts = [self.fraction.numerator(), self.fraction.denominator()].map(terms);
        (6..u64::BITS).find_map(|doublings| {
            let pi = Pi::new(1 << doublings);
            let [[a, b], [c, d]] = parts.each_ref().map(|part| pi.polynomial(part));
            if c.is_zero() || c.sign() != d.sign() {
                return None;
            }
            let first = question(&a, &c);
            let others = [(&b, &d), (&a, &d), (&b, &c)];
            others.iter().all(|(x, y)| question(x, y) == first).then_some(first)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::random::Random;
    use crate::scalar::symbolic::tests::read;

    /// π to within 10^(5 − `digits`), by Machin's formula.
    fn machin(digits: u32) -> Rational {
        let unit = BigInt::from(10).pow(digits);
        let arctangent_of_inverse = |n: i32| {
            let powers = std::iter::successors(Some(&unit / n), |power| Some(power / (-n * n)));
            let terms = powers.take_while(|power| !power.is_zero()).zip(0..);
            terms.map(|(power, k)| power / (2 * k + 1)).sum::<BigInt>()
        };
        let scaled = arctangent_of_inverse(5) * 16 - arctangent_of_inverse(239) * 4;
        Rational::fraction(scaled, &unit)
    }

    fn rounded(value: Symbolic, digits: u32) -> Rational {
        value.round_to_decimals(digits).unwrap()
    }

    #[test]
    fn its_digits_are_those_of_another_series() {
        let known = machin(3020);
        // The six nines that follow the 761st decimal carry when it is rounded.
        for digits in (0..40).chain(759..769).chain([3000]) {
            assert_eq!(rounded(Symbolic::pi(), digits), rounded(known.clone().into(), digits));
        }
        for precision in 1..400 {
            let scaled = &known * Rational::from(2).pow(precision);
            let [low, high] = Pi::new(precision.into()).polynomial(&[(1, 1.into())]);
            assert!(Rational::from(low) < scaled && scaled < Rational::from(high));
        }
        assert_eq!(Symbolic::pi().to_f64(), Some(std::f64::consts::PI));
        assert_eq!(read("1/pi").to_f64(), Some(std::f64::consts::FRAC_1_PI));
    }

    #[test]
    fn formulas_agree_with_a_close_rational_in_its_place() {
        let (mut random, near) = (Random::new(5), [(PI, machin(120).into())]);
        for _ in 0..60 {
            let [top, bottom] = [(); 2].map(|()| {
                let [a, b, c, d] = [(); 4].map(|()| random.between(0, 9));
                read(&format!("pi^3/7-{a}*pi^2+{b}*sqrt({c})*pi-{d}"))
            });
            let value = top / bottom - read("pi");
            let close = value.substitute(&near).unwrap();
            assert_eq!(value.sign(), close.sign(), "{value}");
            assert_eq!(value.floor(), close.floor(), "{value}");
            assert_eq!(value.to_f64(), close.to_f64(), "{value}");
            assert_eq!(value.round_to_decimals(50), close.round_to_decimals(50));
        }
    }

    #[test]
    fn is_ordered_however_close_a_rational_comes() {
        let (pi, known) = (Symbolic::pi(), Symbolic::from(machin(520)));
        let (below, above) = (&known - read("1/10^500"), &known + read("1/10^500"));
        assert_eq!(pi.try_cmp(&below), Some(Ordering::Greater));
        assert_eq!(above.try_cmp(&pi), Some(Ordering::Greater));
        assert_eq!((read("1") / (&pi - above)).sign(), Some(Ordering::Less));
        assert_eq!(read("t+pi").try_cmp(&read("t+4")), Some(Ordering::Less));
        assert_eq!(read("t*pi").try_cmp(&read("t*4")), None);
        assert_eq!(read("t*pi").round_to_decimals(2), None);
        let costly = Budget::new(1_000_000).run(|| pi.round_to_decimals(100_000));
        assert_eq!(costly, Err(Limit::Work));
    }

    #[test]
    fn has_the_roots_of_its_powers() {
        assert_eq!(read("2*(pi-4)^2").sqrt(), Ok(read("sqrt(2)*(4-pi)")));
        assert_eq!(read("-8/(pi-4)^3").root(3), Ok(read("2/(4-pi)")));
        assert_eq!(read("3-pi").sqrt(), Err(RootError::Negative));
        assert_eq!(read("pi").sqrt(), Err(RootError::Pi));
        assert_eq!(read("pi*t^2").sqrt(), Err(RootError::Symbolic));
    }
}
