//! The radicals and the angle that the terms of a [`Sum`] are written in.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::One;
use smallvec::{SmallVec, smallvec};

use super::generator::Generator;
use super::integers::{
    common_index, coprime_base, gcd, is_known_prime, power, product, remove_factor, without_powers,
};
use super::sum::{Sum, Term};
use super::trig::common_order;
use crate::budget::charge;

/// What a root is taken of: a positive algebraic integer, or a polynomial.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Radicand {
    Integer(BigInt),
    /// `depth` is one more than that of the deepest root in `sum`.
    Nested {
        depth: u32,
        sum: Arc<Sum>,
    },
    /// Its index is always the degree of its polynomial.
    Isolated(Arc<Generator>),
}

/// The order puts each after all that it contains.
impl Ord for Radicand {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_depth = self.depth().cmp(&other.depth());
        by_depth
            .then_with(|| self.as_integer().cmp(&other.as_integer()))
            .then_with(|| self.as_nested().cmp(&other.as_nested()))
            .then_with(|| self.as_isolated().cmp(&other.as_isolated()))
    }
}

impl PartialOrd for Radicand {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Radicand {
    pub(super) fn nested(sum: Sum) -> Self {
        Radicand::Nested { depth: sum.depth() + 1, sum: Arc::new(sum) }
    }

    pub(super) fn depth(&self) -> u32 {
        match self {
            Radicand::Integer(_) => 0,
            Radicand::Nested { depth, .. } => *depth,
            Radicand::Isolated(root) => root.depth,
        }
    }

    /// The sums that it is made of.
    pub(super) fn inner(&self) -> &[Sum] {
        match self {
            Radicand::Integer(_) => &[],
            Radicand::Nested { sum, .. } => std::slice::from_ref(sum),
            Radicand::Isolated(root) if root.whole.is_some() => &[],
            Radicand::Isolated(root) => &root.coefficients,
        }
    }

    pub(super) fn as_isolated(&self) -> Option<&Generator> {
        match self {
            Radicand::Isolated(root) => Some(root),
            _ => None,
        }
    }

    pub(super) fn as_integer(&self) -> Option<&BigInt> {
        match self {
            Radicand::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn as_nested(&self) -> Option<&Arc<Sum>> {
        match self {
            Radicand::Nested { sum, .. } => Some(sum),
            _ => None,
        }
    }
}

/// The positive root of that index, or the [`Generator`] of a root of a polynomial.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Radical {
    pub(super) radicand: Radicand,
    pub(super) index: u32,
}

/// The roots and the angle that a sum is written in. The integer radicands are pairwise coprime,
/// and none is a p-th power for a prime p of its index. By Besicovitch's theorem ("On the linear
/// independence of fractional powers of integers", 1940), the products of their powers are then
/// linearly independent.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Basis {
    /// In ascending order, with no radicand twice.
    pub(super) radicals: Vec<Radical>,
    /// Angles are multiples of π / `order`.
    pub(super) order: u32,
}

/// A product of powers of the radicals of a [`Basis`], and of 2 cos(`angle` π / order) unless
/// `angle` is 0. It is a positive algebraic integer.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial {
    /// Less than half the order.
    pub(super) angle: u32,
    /// Each less than the index of its radical.
    pub(super) powers: SmallVec<[u32; 12]>,
}

impl Monomial {
    pub(super) fn is_one(&self) -> bool {
        self.angle == 0 && self.powers.iter().all(|&power| power == 0)
    }
}

impl Basis {
    pub(super) const RATIONAL: Basis = Basis { radicals: Vec::new(), order: 1 };

    /// Whether distinct monomials are known to be linearly independent.
    pub(super) fn is_independent(&self) -> bool {
        self.has_only_integers() || self.only_root().is_some()
    }

    /// Whether it has nothing but roots of integers.
    pub(super) fn has_only_integers(&self) -> bool {
        self.order == 1 && self.integers().count() == self.radicals.len()
    }

    /// The root of a rational polynomial, if it has nothing else.
    pub(super) fn only_root(&self) -> Option<&Generator> {
        let ([only], 1) = (&self.radicals[..], self.order) else {
            return None;
        };
        only.radicand.as_isolated().filter(|root| root.whole.is_some())
    }

    pub(super) fn integers(&self) -> impl Iterator<Item = &BigInt> {
        self.radicals.iter().filter_map(|radical| radical.radicand.as_integer())
    }

    pub(super) fn nested(&self) -> impl Iterator<Item = &Arc<Sum>> {
        self.radicals.iter().filter_map(|radical| radical.radicand.as_nested())
    }

    pub(super) fn place_of(&self, radicand: &Radicand) -> Option<usize> {
        self.radicals.iter().position(|radical| radical.radicand == *radicand)
    }

    /// The smallest basis in which the sums of both can be written.
    pub(super) fn join(&self, other: &Basis) -> Basis {
        charge(100 + 20 * (self.radicals.len() * other.radicals.len()) as u64);
        let mut radicals = self.radicals.clone();
        for radical in &other.radicals {
            match self.place_of(&radical.radicand) {
                Some(i) => radicals[i].index = common_index(radicals[i].index, radical.index),
                None => radicals.push(radical.clone()),
            }
        }
        let share_a_factor = |a: &BigInt, b: &BigInt| {
            a != b && !(is_known_prime(a) && is_known_prime(b)) && !gcd(a, b).is_one()
        };
        if self.integers().any(|a| other.integers().any(|b| share_a_factor(a, b))) {
            radicals = made_coprime(radicals);
        }
        radicals.sort_unstable();
        Basis { radicals, order: common_order(self.order, other.order) }
    }

    /// The terms of `sum` in this basis, which was joined from its own.
    pub(super) fn terms_of<'a>(&self, sum: &'a Sum) -> Cow<'a, [Term]> {
        if *self == sum.basis {
            return Cow::Borrowed(&sum.terms);
        }
        sum.charge_copy();
        let images: Vec<_> = sum.basis.radicals.iter().map(|r| self.image(r)).collect();
        let rewrite = |(monomial, coefficient): &Term| {
            let mut exponents: SmallVec<[u128; 12]> = smallvec![0; self.radicals.len()];
            for (image, &power) in images.iter().zip(&monomial.powers) {
                for &(place, multiple) in image {
                    exponents[place] += u128::from(multiple) * u128::from(power);
                }
            }
            let mut coefficient = coefficient.clone();
            let mut powers = SmallVec::new();
            for (exponent, radical) in exponents.into_iter().zip(&self.radicals) {
                let index = u128::from(radical.index);
                if let (true, Some(base)) = (exponent >= index, radical.radicand.as_integer()) {
                    coefficient = product(&coefficient, &power(base, (exponent / index) as u32));
                }
                powers.push((exponent % index) as u32);
            }
            let angle = monomial.angle * (self.order / sum.basis.order);
            (Monomial { angle, powers }, coefficient)
        };
        sum.terms.iter().map(rewrite).collect()
    }

    /// `radical` as a product of powers of the radicals here: their places and exponents.
    fn image(&self, radical: &Radical) -> SmallVec<[(usize, u64); 2]> {
        let step = |place: usize| u64::from(self.radicals[place].index / radical.index);
        if let Some(place) = self.place_of(&radical.radicand) {
            return smallvec![(place, step(place))];
        }
        let mut rest = radical.radicand.as_integer().cloned().unwrap_or_else(BigInt::one);
        self.integers()
            .enumerate()
            .map(|(place, base)| (place, remove_factor(&mut rest, base)))
            .filter(|&(_, count)| count > 0)
            .map(|(place, count)| (place, u64::from(count) * step(place)))
            .collect()
    }
}

/// Radicals in whose powers all of `radicals` can be written, with integer radicands that keep the
/// invariant of a [`Basis`].
fn made_coprime(radicals: Vec<Radical>) -> Vec<Radical> {
    let (mut integers, mut made) = (Vec::new(), Vec::new());
    for radical in radicals {
        match radical.radicand {
            Radicand::Integer(value) => integers.push((value, radical.index)),
            _ => made.push(radical),
        }
    }
    for base in coprime_base(integers.iter().map(|(value, _)| value.clone()).collect()) {
        let index = integers
            .iter()
            .filter(|(value, _)| !gcd(value, &base).is_one())
            .fold(1, |index, (_, other)| common_index(index, *other));
        let radicand = Radicand::Integer(without_powers(base, index).0);
        made.push(Radical { radicand, index });
    }
    made
}
