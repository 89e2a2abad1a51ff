//! Proven bounds on the value of a [`Sum`], to any precision. Floats give only first guesses.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::basis::{Radical, Radicand};
use super::bounds::Bounds;
use super::integers::{divide, power, product, words};
use super::sum::Sum;
use crate::budget::{charge, charge_bytes};
use crate::scalar::polynomial::repeated_product;

impl Sum {
    /// Bounds on the value, which come closer as the precision grows.
    pub(super) fn bounds(&self, precision: u64) -> Bounds {
        Enclosure::new(precision).numerator(self).over_whole(&self.denominator)
    }
}

/// Computes bounds at one precision, and keeps those of roots and angles that may come up again.
pub(super) struct Enclosure {
    precision: u64,
    /// By the address of the radicand, and the index.
    roots: FxHashMap<(usize, u32), Bounds>,
    rotations: FxHashMap<u32, Complex>,
}

impl Enclosure {
    pub(super) fn new(precision: u64) -> Self {
        charge_bytes((precision / 8) as usize);
        Enclosure { precision, roots: FxHashMap::default(), rotations: FxHashMap::default() }
    }

    /// Bounds on `sum` times its denominator.
    pub(super) fn numerator(&mut self, sum: &Sum) -> Bounds {
        let precision = self.precision;
        let roots: Vec<_> = sum.basis.radicals.iter().map(|r| self.radical(r)).collect();
        let mut total = Bounds::exactly(BigInt::zero());
        for (monomial, coefficient) in &sum.terms {
            let cosine = (monomial.angle > 0).then(|| self.cosine(monomial.angle, sum.basis.order));
            let Bounds { low, high } = roots
                .iter()
                .zip(&monomial.powers)
                .filter(|(_, power)| **power > 0)
                .map(|(root, &power)| root.pow(power, precision))
                .chain(cosine)
                .reduce(|a, b| a.times(&b, precision))
                .unwrap_or_else(|| Bounds::exactly(BigInt::one() << precision));
            let (low, high) = if coefficient.is_negative() { (high, low) } else { (low, high) };
            total.low += product(&low, coefficient);
            total.high += product(&high, coefficient);
        }
        total
    }

    fn radical(&mut self, radical: &Radical) -> Bounds {
        let (index, precision) = (radical.index, self.precision);
        let address = match &radical.radicand {
            Radicand::Integer(value) => return root(&(value << precision), index, precision),
            Radicand::Nested { sum, .. } => Arc::as_ptr(sum).addr(),
            Radicand::Isolated(root) => Arc::as_ptr(root).addr(),
        };
        if let Some(known) = self.roots.get(&(address, index)) {
            return known.clone();
        }
        let bounds = match &radical.radicand {
            Radicand::Isolated(root) => root.bounds(precision),
            nested => root_bounds(&self.numerator(&nested.inner()[0]), index, precision),
        };
        self.roots.insert((address, index), bounds.clone());
        bounds
    }

    /// Bounds on 2 cos(`angle` π / `order`), for an acute angle.
    fn cosine(&mut self, angle: u32, order: u32) -> Bounds {
        let working = self.precision + GUARD;
        let step = self.rotations.entry(order).or_insert_with(|| rotation(order, working));
        // The step is off by under 2^48 units and the angle is under 2^31, so with the roundings
        // the power is off by under 2^81 units: far less than one unit without the guard bits.
        let value = step.pow(angle, working).real >> (GUARD - 1);
        Bounds { low: (&value - 1u32).max(BigInt::zero()), high: value + 2 }
    }
}

/// Bounds on the root of a positive number that lies in `inside`.
pub(super) fn root_bounds(inside: &Bounds, index: u32, precision: u64) -> Bounds {
    let low = root(&inside.low, index, precision).low;
    let high = root(&inside.high, index, precision).high;
    Bounds { low, high }
}

/// Bounds on a root of `value`, or on 0 if `value` is negative.
fn root(value: &BigInt, index: u32, precision: u64) -> Bounds {
    if !value.is_positive() {
        return Bounds::exactly(BigInt::zero());
    }
    if index == 2 {
        let low = square_root(&(value << precision));
        let high = &low + 1;
        return Bounds { low, high };
    }
    // With these bits more, even a value below 1 has more than `precision` significant ones.
    let extra = 80 + precision.saturating_sub(value.bits());
    let (working, value) = (precision + extra, value << extra);
    let raised = |x: &BigInt, exponent| Bounds::exactly(x.clone()).pow(exponent, working);
    let mut x = guess_root(&value, index, working);
    loop {
        let quotient = divide(&(&value << working), &raised(&x, index - 1).high).0;
        let correction = (quotient - &x) / index;
        x += &correction;
        if correction.bits() > extra {
            continue;
        }
        let middle: BigInt = &x >> extra;
        let (low, high) = ((&middle - 1u32).max(BigInt::zero()), middle + 2);
        if raised(&(&low << extra), index).high <= value
            && raised(&(&high << extra), index).low >= value
        {
            return Bounds { low, high };
        }
    }
}

/// A start for Newton's method, whose power is close to `value`.
fn guess_root(value: &BigInt, index: u32, precision: u64) -> BigInt {
    let dropped = value.bits().saturating_sub(64);
    let leading = (value >> dropped).to_f64().unwrap_or(1.0);
    let logarithm = (leading.log2() + (dropped as f64 - precision as f64)) / f64::from(index);
    let mantissa = BigInt::from_f64((logarithm - logarithm.floor()).exp2() * 60f64.exp2());
    let shift = (precision as f64 + logarithm.floor()) as u64;
    (mantissa.unwrap_or_default() << shift) >> 60
}

/// The square root, rounded down: one step of Newton's method on the root of the upper half.
pub(super) fn square_root(value: &BigInt) -> BigInt {
    if let Some(small) = value.to_u128() {
        charge(100);
        return small.isqrt().into();
    }
    let shift = value.bits() / 4 - 1;
    let guess = (square_root(&(value >> (2 * shift))) + 1) << shift;
    let mut root = (divide(value, &guess).0 + guess) >> 1;
    while product(&root, &root) > *value {
        root -= 1;
    }
    root
}

/// The whole number whose power of that `index` is `value`, which is above 1.
pub(super) fn exact_root(value: &BigInt, index: u32) -> Option<BigInt> {
    if value.bits() <= u64::from(index) {
        return None;
    }
    let Bounds { low, high } = root(&(value << 8), index, 8);
    let whole: BigInt = high >> 8;
    (&whole << 8 >= low && power(&whole, index) == *value).then_some(whole)
}

/// Bits carried beyond the precision in the powers of e^(iπ / order) that give cosines.
const GUARD: u64 = 96;

#[derive(Clone)]
struct Complex {
    real: BigInt,
    imaginary: BigInt,
}

impl Complex {
    fn times(&self, other: &Complex, precision: u64) -> Complex {
        let (a, b, c, d) = (&self.real, &self.imaginary, &other.real, &other.imaginary);
        Complex {
            real: (product(a, c) - product(b, d)) >> precision,
            imaginary: (product(a, d) + product(b, c)) >> precision,
        }
    }

    /// Near the unit circle, off by less than 4 × `exponent` units.
    fn pow(&self, exponent: u32, precision: u64) -> Complex {
        repeated_product(self, exponent.into(), |a, b| a.times(b, precision))
            .expect("the exponent is positive")
    }
}

/// e^(iπ / `order`) to within 2^48 units, by Newton's method on z^order + 1. A polynomial p of
/// degree n has a root within n |p(z) / p′(z)| of z, which here is about |p(z)|.
fn rotation(order: u32, precision: u64) -> Complex {
    let fixed = |x: f64| BigInt::from_f64(x * 62f64.exp2()).unwrap_or_default() << (precision - 62);
    let (sine, cosine) = (std::f64::consts::PI / f64::from(order)).sin_cos();
    let mut z = Complex { real: fixed(cosine), imaginary: fixed(sine) };
    loop {
        let mut residual = z.pow(order, precision);
        residual.real += BigInt::one() << precision;
        if residual.real.bits().max(residual.imaginary.bits()) < 44 {
            return z;
        }
        let correction = z.times(&residual, precision);
        charge(20 * words(&z.real));
        z.real += correction.real / order;
        z.imaginary += correction.imaginary / order;
    }
}
