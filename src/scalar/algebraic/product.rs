//! The product of two [`Sum`]s, in which powers of roots fall back below their indices.

use std::borrow::Cow;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::basis::{Basis, Monomial, Radical, Radicand};
use super::integers::{product, product_steps, words};
use super::sum::{Sum, Term};
use crate::budget::{charge, charge_bytes};
use crate::scalar::Polynomial;

impl Sum {
    pub(super) fn times(&self, other: &Sum) -> Sum {
        for (sum, factor) in [(self, other), (other, self)] {
            if let Some(factor) = factor.as_constant() {
                return sum.scaled(&factor);
            }
        }
        let basis = self.basis.join(&other.basis);
        let denominator = product(&self.denominator, &other.denominator);
        let groups = multiply(&basis, &basis.terms_of(self), &basis.terms_of(other));
        let parts = groups.into_iter().map(|(carried, terms)| {
            let part = Sum::new(basis.clone(), reduced(&basis, terms), denominator.clone());
            let radicals = carried.iter().map(|&place| &basis.radicals[place]);
            radicals.fold(part, |part, radical| part.times(&radical.full_power()))
        });
        Sum::total(parts)
    }
}

/// The terms of a product, grouped by the places of the roots whose [`Radical::full_power`] still
/// multiplies them. The powers of a root of a rational polynomial are left for [`reduced`].
fn multiply(basis: &Basis, left: &[Term], right: &[Term]) -> BTreeMap<Vec<usize>, Vec<Term>> {
    let mut totals: FxHashMap<(Vec<usize>, Monomial), BigInt> = FxHashMap::default();
    let mut add = |key, value: BigInt| {
        let total = totals.entry(key).or_insert_with(|| {
            charge_bytes(128 + 8 * words(&value) as usize);
            BigInt::zero()
        });
        *total += value;
    };
    for (a, x) in left {
        for (b, y) in right {
            charge(100 + 14 * basis.radicals.len() as u64 + product_steps(words(x), words(y)));
            let (mut value, mut powers, mut carried) = (x * y, a.powers.clone(), Vec::new());
            for (place, radical) in basis.radicals.iter().enumerate() {
                let room = radical.index - b.powers[place];
                if powers[place] < room {
                    powers[place] += b.powers[place];
                    continue;
                }
                powers[place] -= room;
                match &radical.radicand {
                    Radicand::Integer(base) => {
                        charge(words(&value) * words(base));
                        value *= base;
                    }
                    Radicand::Isolated(root) if root.whole.is_some() => {
                        powers[place] += radical.index;
                    }
                    _ => carried.push(place),
                }
            }
            let (i, j) = (i64::from(a.angle), i64::from(b.angle));
            if i == 0 || j == 0 {
                let angle = a.angle + b.angle;
                add((carried, Monomial { angle, powers }), value);
                continue;
            }
            charge(300 + 4 * words(&value));
            for multiple in [i + j, i - j] {
                let (angle, factor) = twice_cosine(multiple, basis.order);
                let powers = powers.clone();
                add((carried.clone(), Monomial { angle, powers }), &value * factor);
            }
        }
    }
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for ((carried, monomial), value) in totals {
        groups.entry(carried).or_default().push((monomial, value));
    }
    groups
}

/// The terms with each root of a rational polynomial reduced modulo that polynomial.
fn reduced(basis: &Basis, mut terms: Vec<Term>) -> Vec<Term> {
    for (place, radical) in basis.radicals.iter().enumerate() {
        let Some(monic) = radical.radicand.as_isolated().and_then(|root| root.whole.as_ref())
        else {
            continue;
        };
        let mut rows: BTreeMap<Monomial, Vec<BigInt>> = BTreeMap::new();
        for (mut monomial, value) in std::mem::take(&mut terms) {
            let power = std::mem::take(&mut monomial.powers[place]) as usize;
            let row = rows.entry(monomial).or_default();
            row.resize(row.len().max(power + 1), BigInt::zero());
            row[power] = value;
        }
        for (mut monomial, row) in rows {
            let remainder = Polynomial::new(row).pseudo_remainder(monic);
            for (value, power) in remainder.coefficients().iter().zip(0..) {
                monomial.powers[place] = power;
                terms.push((monomial.clone(), value.clone()));
            }
        }
    }
    terms
}

impl Radical {
    /// This root to the power of its index.
    fn full_power(&self) -> Cow<'_, Sum> {
        match &self.radicand {
            Radicand::Integer(value) => Cow::Owned(value.clone().into()),
            Radicand::Nested { sum, .. } => Cow::Borrowed(sum),
            Radicand::Isolated(root) => {
                let lower = root.monic.iter().zip(0..self.index).map(|(c, power)| {
                    c.times(&Sum::radical(self.radicand.clone(), power, self.index))
                });
                Cow::Owned(Sum::total(lower).negated())
            }
        }
    }
}

/// 2 cos(`multiple` π / `order`), as the angle of a [`Monomial`] and a factor.
pub(super) fn twice_cosine(multiple: i64, order: u32) -> (u32, i32) {
    let order = i64::from(order);
    let turn = multiple.rem_euclid(2 * order);
    let half_turn = turn.min(2 * order - turn);
    let (angle, sign) =
        if 2 * half_turn > order { (order - half_turn, -1) } else { (half_turn, 1) };
    match angle {
        0 => (0, 2 * sign),
        _ if 2 * angle == order => (0, 0),
        _ if 3 * angle == order => (0, sign),
        _ => (angle as u32, sign),
    }
}
