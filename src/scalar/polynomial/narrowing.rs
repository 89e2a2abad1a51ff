//! Narrowing the interval of a simple root, by Abbott's quadratic interval refinement (2006): the
//! secant picks one of 2ᵏ equal parts, and k doubles while it picks right.
//!
//! The values are computed in fixed point, with a proven bound on their error and only as many bits as
//! their signs need (Kerber and Sagraloff, "Efficient real root approximation", 2011).

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::Polynomial;
use super::descartes::sign;
use crate::budget::{charge, charge_bytes};
use crate::scalar::rational::integer::{charge_division, product, product_steps, twos, words};
use crate::scalar::{Field, Rational};

/// The bits beyond those of the argument with which values are first computed.
const GUARD_BITS: u64 = 40;

/// Working with fewer bits than the coefficients have repays the copies if it saves this many.
const MIN_DROPPED_BITS: u64 = 256;

/// Gives each coefficient times 2 to that power, to within 3, if it can.
pub(crate) type Approximate<'a> = &'a dyn Fn(u64) -> Option<Vec<BigInt>>;

/// The value of a polynomial at `x` over 2^`scale`, by Horner's rule, in units of 2^`dropped`. Each
/// step rounds by less than 1, and by less than 2 if any bits are dropped.
pub(crate) fn fixed_value(coefficients: &[BigInt], dropped: u64, x: &BigInt, scale: u64) -> BigInt {
    let zeros = x.trailing_zeros().unwrap_or(0).min(scale);
    let (x, scale, mut value) = (x >> zeros, scale - zeros, BigInt::ZERO);
    for coefficient in coefficients.iter().rev() {
        charge(product_steps(words(&value), words(&x)));
        value *= &x;
        value >>= scale;
        if dropped == 0 {
            value += coefficient;
        } else {
            value += coefficient >> dropped;
        }
    }
    value
}

/// A number near the value of the polynomial, with its sign: `units` over 2^`precision`.
struct Value {
    units: BigInt,
    precision: u64,
}

/// A polynomial, or a positive multiple of it, in fixed point.
struct Values<'a, S> {
    exact: &'a Polynomial<S>,
    integers: Option<Polynomial<BigInt>>,
    approximate: Approximate<'a>,
    /// The bits of the root that are sought.
    target: u64,
    guard: u64,
    coefficients: Vec<BigInt>,
    precision: u64,
}

impl<S: Field> Values<'_, S> {
    /// The value at `x` over 2^`scale`, close enough to locate the root to about that many `bits`.
    fn at(&mut self, x: &BigInt, scale: u64, bits: u64) -> Option<Value> {
        let count = self.exact.coefficients.len() as u64;
        // Each step is off by less than 5, and the later ones multiply that by x.
        let error_bits = u64::from(count.ilog2()) + 4 + count * x.bits().saturating_sub(scale);
        let point = || Rational::dyadic(x.clone(), scale);
        for attempt in 0.. {
            let wanted = self.target + self.guard + error_bits;
            if self.precision < wanted {
                let Some(coefficients) = self.coefficients_at(wanted) else {
                    let sign = sign(&self.exact.eval(&S::from_rational(point())))?;
                    return Some(Value { units: (sign as i8).into(), precision: 0 });
                };
                (self.coefficients, self.precision) = (coefficients, wanted);
            }
            let spare = (self.precision - wanted) + self.target.saturating_sub(bits);
            let dropped = if spare < MIN_DROPPED_BITS { 0 } else { spare };
            let units = fixed_value(&self.coefficients, dropped, x, scale);
            if units.bits() > error_bits {
                return Some(Value { units, precision: self.precision - dropped });
            }
            let is_root = match &self.integers {
                Some(integers) => attempt == 0 && integers.has_root(&point()),
                None => attempt == 1 && self.exact.eval(&S::from_rational(point())).is_zero(),
            };
            if is_root {
                break;
            }
            self.guard *= 2;
        }
        Some(Value { units: BigInt::ZERO, precision: 0 })
    }

    fn coefficients_at(&self, precision: u64) -> Option<Vec<BigInt>> {
        charge_bytes(self.exact.coefficients.len() * (precision / 8) as usize);
        let Some(integers) = &self.integers else {
            return (self.approximate)(precision);
        };
        let bits = integers.bits();
        Some(integers.coefficients.iter().map(|c| (c << precision) >> bits).collect())
    }
}

impl<S: Field> Polynomial<S> {
    /// Narrows to at most 2^−`bits` an interval that is a point, or that holds one root and has
    /// values of opposite signs at its ends. `None` if a sign is not known.
    pub(crate) fn narrow_root(
        &self,
        interval: &RangeInclusive<Rational>,
        bits: u64,
        approximate: Approximate,
    ) -> Option<RangeInclusive<Rational>> {
        let width = interval.end() - interval.start();
        let known = width.parts().1.bits().saturating_sub(width.parts().0.bits());
        if width.is_zero() || known > bits {
            return Some(interval.clone());
        }
        let mut values = Values {
            exact: self,
            integers: self.to_integers(),
            approximate,
            target: bits,
            guard: GUARD_BITS,
            coefficients: Vec::new(),
            precision: 0,
        };
        let point = |x: BigInt, scale| Some(Rational::dyadic(x, scale)).map(|x| x.clone()..=x);
        // The ends become multiples of 2^−scale, which moves them inwards unless they are dyadic.
        let ends = [interval.start(), interval.end()];
        let places = ends.map(|end| twos(&end.parts().1).unwrap_or(known + 4));
        let mut scale = places[0].max(places[1]);
        let (mut low, mut high, mut below, mut above) = loop {
            let unit = Rational::from(BigInt::one() << scale);
            let (low, high) = (-(-ends[0] * &unit).floor(), (ends[1] * &unit).floor());
            if low < high {
                let below = values.at(&low, scale, 2 * scale)?;
                let above = values.at(&high, scale, 2 * scale)?;
                if below.units.is_zero() || above.units.is_zero() {
                    return point(if below.units.is_zero() { low } else { high }, scale);
                }
                if below.units.sign() != above.units.sign() {
                    break (low, high, below, above);
                }
            }
            scale = 2 * scale + 4;
        };
        let mut step = (known * 3 / 4).max(2);
        while let missing @ 1.. = (bits + (&high - &low - 1_u32).bits()).saturating_sub(scale) {
            charge(1000);
            step = step.min(missing);
            let finer = (step + 1).saturating_sub((&high - &low).bits());
            (low, high, scale) = (low << finer, high << finer, scale + finer);
            let width = &high - &low;
            let part_bits = width.bits() - 1 - step;
            let part = BigInt::one() << part_bits;
            let parts = secant(&(&width >> part_bits), &below, &above);
            let mut at = &low + (parts << part_bits).clamp(part.clone(), width - &part);
            // The guess replaces one end, and its neighbour on the side of the root should replace the other.
            for _ in 0..2 {
                let found = values.at(&at, scale, scale.saturating_sub(part_bits) + 2 * step)?;
                match (found.units.sign() * below.units.sign()).cmp(&num_bigint::Sign::NoSign) {
                    Ordering::Equal => return point(at, scale),
                    Ordering::Greater => (at, low, below) = (&at + &part, at, found),
                    Ordering::Less => (at, high, above) = (&at - &part, at, found),
                }
                if &high - &low <= part {
                    break;
                }
            }
            step = if &high - &low <= part { 2 * step } else { (step / 2).max(1) };
        }
        Some(Rational::dyadic(low, scale)..=Rational::dyadic(high, scale))
    }
}

/// Where the line through two values of opposite signs, `count` parts apart, crosses 0: the nearest
/// number of parts from the first.
fn secant(count: &BigInt, first: &Value, second: &Value) -> BigInt {
    let precision = first.precision.max(second.precision);
    let [a, b] = [first, second].map(|value| value.units.abs() << (precision - value.precision));
    let surplus = a.bits().max(b.bits()).saturating_sub(count.bits() + 8);
    let (a, b) = (a >> surplus, b >> surplus);
    let (sum, weighted) = (&a + b, product(&a, count));
    charge_division(&weighted, &sum);
    (weighted + (&sum >> 1)) / sum
}
