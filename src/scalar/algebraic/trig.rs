//! Cosines of rational multiples of π, and the relations among them.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Algebraic;
use super::basis::{Basis, Monomial};
use super::integers::{divide, primes_of, totient, words};
use super::product::twice_cosine;
use super::sum::{Sum, Term};
use crate::budget::{Limit, charge, charge_bytes};
use crate::scalar::Rational;

/// Why a sine, cosine or tangent has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TrigError {
    /// The multiple of π has a denominator beyond [`Algebraic::MAX_ANGLE_DENOMINATOR`].
    #[error(
        "past the limit on angles, which are multiples of pi with a denominator up to {}",
        Algebraic::MAX_ANGLE_DENOMINATOR
    )]
    Denominator,
    /// The tangent of an odd multiple of π/2.
    #[error("the tangent of an odd multiple of pi/2 is not defined")]
    Pole,
    /// The angle is neither a rational multiple of π nor a polynomial in symbols, nor their sum.
    #[error("an angle must be a rational multiple of `pi` or of symbols, or a sum of those")]
    Angle,
}

impl Algebraic {
    /// The largest denominator of a multiple of π that has a sine, cosine and tangent here.
    pub const MAX_ANGLE_DENOMINATOR: u32 = 100_000_000;

    /// cos(`multiple` × π).
    ///
    /// ```
    /// use casteljau::{Algebraic, Rational};
    ///
    /// let cosine = Algebraic::cos_pi(&Rational::new(1, 5))?;
    /// assert_eq!(cosine.to_string(), "(1 + sqrt(5))/4");
    /// # Ok::<(), casteljau::TrigError>(())
    /// ```
    ///
    /// # Errors
    /// If the denominator of `multiple` is past the limit.
    pub fn cos_pi(multiple: &Rational) -> Result<Self, TrigError> {
        let (k, n) = angle(multiple)?;
        Ok(Self::from_sum(Sum::cosine(k, n)))
    }

    /// sin(`multiple` × π).
    ///
    /// # Errors
    /// As for [`Algebraic::cos_pi`].
    pub fn sin_pi(multiple: &Rational) -> Result<Self, TrigError> {
        let (k, n) = angle(multiple)?;
        Ok(Self::from_sum(Sum::cosine(i64::from(n) - 2 * k, 2 * n)))
    }

    /// tan(`multiple` × π).
    ///
    /// # Errors
    /// As for [`Algebraic::cos_pi`], and at an odd multiple of π/2.
    pub fn tan_pi(multiple: &Rational) -> Result<Self, TrigError> {
        match angle(multiple)? {
            (_, 2) => Err(TrigError::Pole),
            (k, n) => Ok(Self::from_sum(Sum::tangent(k, n))),
        }
    }
}

/// The numerator, within one turn, and the denominator of a multiple of π.
fn angle(multiple: &Rational) -> Result<(i64, u32), TrigError> {
    let (numerator, denominator) = multiple.parts();
    let n = denominator
        .to_u32()
        .filter(|&n| n <= Algebraic::MAX_ANGLE_DENOMINATOR)
        .ok_or(TrigError::Denominator)?;
    let k = divide(&numerator, &(2 * n).into()).1;
    Ok((k.to_i64().unwrap_or(0), n))
}

/// The least common denominator of the angles of two sums. It stays within the limit on angles, so
/// that whatever is printed can be read back.
pub(super) fn common_order(a: u32, b: u32) -> u32 {
    let order = u64::from(a).lcm(&b.into());
    if order > u64::from(a.max(b).max(Algebraic::MAX_ANGLE_DENOMINATOR)) {
        Limit::Exponent.enforce(order);
    }
    u32::try_from(order).expect("the common denominator of angles is beyond u32::MAX")
}

/// Beyond this order, sums of cosines are left as they are written.
const REDUCED_ORDER: u32 = 720;

impl Sum {
    /// The sum of `weight` × 2 cos(`multiple` π / `order`), over `denominator`.
    fn cosines(order: u32, parts: impl Iterator<Item = (i64, i64)>, denominator: u32) -> Sum {
        let term = |(multiple, weight): (i64, i64)| {
            let (angle, factor) = twice_cosine(multiple, order);
            let powers = Default::default();
            (Monomial { angle, powers }, BigInt::from(weight) * factor)
        };
        let radicals = Vec::new();
        let terms = parts.map(term).collect();
        Sum::new(Basis { radicals, order }, terms, denominator.into())
    }

    /// cos(`k` π / `n`).
    pub(super) fn cosine(k: i64, n: u32) -> Sum {
        Sum::cosines(n, [(k, 1)].into_iter(), 2)
    }

    /// tan(`k` π / `n`), from cot(aπ/m) = −(2/m) Σ j sin(2πja/m), where j runs from 1 to m − 1.
    pub(super) fn tangent(k: i64, n: u32) -> Sum {
        charge_bytes(size_of::<Term>().saturating_mul(4 * n as usize));
        let (a, m) = (i64::from(n) - 2 * k, 2 * n);
        let parts = (1..i64::from(m)).map(|j| (i64::from(n) - 2 * j * a, -j));
        Sum::cosines(m, parts, m)
    }

    /// The square root of a positive multiple of 1 ± cos θ, by the half angle.
    pub(super) fn sqrt_by_half_angle(&self) -> Option<Sum> {
        let [(first, constant), (second, weight)] = self.terms.as_slice() else {
            return None;
        };
        let order = self.basis.order;
        let applies = self.basis.radicals.is_empty() && first.is_one() && order <= REDUCED_ORDER;
        (applies && *constant == weight.abs() * 2).then(|| {
            let angle = if weight.is_positive() { second.angle } else { order - second.angle };
            let factor = Rational::fraction(constant * 2, &self.denominator);
            Sum::from(&factor).root(2).times(&Sum::cosine(angle.into(), 2 * order))
        })
    }

    /// The conjugate in which every angle is `factor` times as large.
    pub(super) fn with_angles_times(&self, factor: u64) -> Sum {
        self.charge_copy();
        let order = self.basis.order;
        let turn = |(monomial, value): &Term| {
            let multiple = u64::from(monomial.angle) * factor % (2 * u64::from(order));
            let (angle, factor) = match monomial.angle {
                0 => (0, 1),
                _ => twice_cosine(multiple as i64, order),
            };
            let powers = monomial.powers.clone();
            (Monomial { angle, powers }, value * factor)
        };
        self.with_terms(self.terms.iter().map(turn).collect())
    }

    /// Each term with `replace(k, n)` in place of its 2 cos(kπ/n), where that gives a sum.
    fn with_cosines_replaced(&self, replace: impl Fn(u32, u32) -> Option<Sum>) -> Sum {
        let (mut kept, mut parts) = (Vec::new(), Vec::new());
        for terms in self.terms.chunk_by(|a, b| a.0.angle == b.0.angle) {
            let (angle, order) = (terms[0].0.angle, self.basis.order);
            let common = angle.gcd(&order);
            let mut terms = terms.to_vec();
            match (angle > 0).then(|| replace(angle / common, order / common)) {
                Some(Some(cosine)) => {
                    terms.iter_mut().for_each(|term| term.0.angle = 0);
                    parts.push(self.with_terms(terms).times(&cosine));
                }
                _ => kept.append(&mut terms),
            }
        }
        Sum::total(parts.into_iter().chain([self.with_terms(kept)]))
    }

    /// The mean of the conjugates. That of a primitive m-th root of unity is μ(m) / φ(m).
    pub(super) fn with_cosines_averaged(&self) -> Sum {
        self.with_cosines_replaced(|k, n| {
            let m = u64::from(n) * if k % 2 == 0 { 1 } else { 2 };
            let mean = Rational::new(2 * moebius(m), totient(m) as i64);
            Some((&mean).into())
        })
    }

    /// The same value, with radicals for the cosines of [`RADICAL_ANGLES`].
    pub(super) fn with_cosines_in_radicals(&self) -> Sum {
        self.with_cosines_replaced(in_radicals)
    }

    /// The same value, in radicals alone if all its angles are among [`RADICAL_ANGLES`], and
    /// otherwise with as few cosines as are found.
    pub(super) fn with_fewer_cosines(self) -> Sum {
        if self.basis.order == 1 {
            return self;
        }
        let sum = self.with_reduced_cosines();
        let order = sum.basis.order;
        let familiar = |term: &Term| RADICAL_ANGLES.contains(&(order / term.0.angle.gcd(&order)));
        if sum.terms.iter().all(familiar) { sum.with_cosines_in_radicals() } else { sum }
    }

    /// The same value in the smallest angles, unless that is longer.
    pub(super) fn with_reduced_cosines(self) -> Sum {
        let reduced = (self.terms.len() > 1).then(|| self.in_smallest_angles(self.basis.order));
        match reduced.flatten() {
            Some(reduced) if reduced.terms.len() <= self.terms.len() => reduced,
            _ => self,
        }
    }

    /// The same value in the smallest multiples of π / `order`, whose cosines are independent.
    pub(super) fn in_smallest_angles(&self, order: u32) -> Option<Sum> {
        if order == 1 || order > REDUCED_ORDER {
            return None;
        }
        let relation = cyclotomic(2 * u64::from(order));
        let mut rows: BTreeMap<_, Vec<BigInt>> = BTreeMap::new();
        for (monomial, value) in &self.terms {
            let row = rows.entry(&monomial.powers).or_insert_with(|| {
                charge(50 * u64::from(order));
                vec![BigInt::zero(); order as usize / 2 + 1]
            });
            row[(monomial.angle * (order / self.basis.order)) as usize] = value.clone();
        }
        let mut terms = Vec::new();
        for (powers, mut row) in rows {
            reduce(&mut row, &relation);
            let nonzero = (0..).zip(row).filter(|(_, value)| !value.is_zero());
            terms.extend(nonzero.map(|(angle, value)| {
                let powers = powers.clone();
                (Monomial { angle, powers }, value)
            }));
        }
        let radicals = self.basis.radicals.clone();
        let basis = Basis { radicals, order };
        Some(Sum::new(basis, terms, self.denominator.clone()))
    }
}

/// The denominators of the angles whose cosines are written in radicals.
const RADICAL_ANGLES: [u32; 8] = [1, 3, 4, 5, 6, 8, 10, 12];

/// 2 cos(`k` π / `n`) in radicals, for an acute angle in lowest terms, if `n` is among
/// [`RADICAL_ANGLES`].
fn in_radicals(k: u32, n: u32) -> Option<Sum> {
    let whole = |value: i32| Sum::from(BigInt::from(value));
    match n {
        _ if !RADICAL_ANGLES.contains(&n) => None,
        3 => Some(whole(1)),
        5 => {
            let sum = whole(5).root(2).plus(&whole(if k == 1 { 1 } else { -1 }));
            Some(sum.scaled(&Rational::new(1, 2)))
        }
        _ => {
            let doubled = Sum::cosines(n / 2, [(k.into(), 1)].into_iter(), 1);
            Some(doubled.with_cosines_in_radicals().plus(&whole(2)).root(2))
        }
    }
}

/// Rewrites the coefficients of 1, 2 cos θ, 2 cos 2θ, … in the first few, where e^(iθ) is a root of
/// the palindromic polynomial `relation`.
fn reduce(row: &mut [BigInt], relation: &[i64]) {
    let degree = relation.len() / 2;
    for top in (degree..row.len()).rev() {
        let (value, shift) = (row[top].clone(), top - degree);
        if value.is_zero() {
            continue;
        }
        // With no shift, the two halves of the relation give the same cosines.
        let first = if shift == 0 { degree } else { 0 };
        for (power, &weight) in relation.iter().enumerate().skip(first) {
            if weight != 0 {
                charge(60 + 2 * words(&value));
                let angle = (shift + power).abs_diff(degree);
                let twice = angle == 0 && shift > 0;
                row[angle] -= &value * if twice { 2 * weight } else { weight };
            }
        }
    }
}

/// Möbius's μ.
fn moebius(value: u64) -> i64 {
    let primes = primes_of(value);
    if primes.iter().product::<u64>() == value { 1 - 2 * (primes.len() as i64 % 2) } else { 0 }
}

/// The cyclotomic polynomial Φ_m for m > 1, as the power series of Π (1 − x^d)^μ(m/d).
fn cyclotomic(m: u64) -> Vec<i64> {
    charge(40 * m);
    let mut series = vec![0; totient(m) as usize + 1];
    series[0] = 1;
    for d in (1..=m).filter(|&d| m.is_multiple_of(d)) {
        let (step, places) = (d as usize, d as usize..series.len());
        match moebius(m / d) {
            1 => places.rev().for_each(|i| series[i] -= series[i - step]),
            -1 => places.for_each(|i| series[i] += series[i - step]),
            _ => {}
        }
    }
    series
}
