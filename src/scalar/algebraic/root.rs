//! Roots of [`Algebraic`] numbers, denested where that is cheap. Denesting only makes a number
//! shorter: no decision depends on it.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Algebraic;
use super::basis::{Basis, Radical, Radicand};
use super::deferred::{Deferred, Operation};
use super::integers::{self, power, primes_of, quotient, small_factors, without_powers};
use super::lazy::Lazy;
use super::sum::{Sum, Term};
use crate::scalar::{Ordered, Rational, RootError, Roots};

impl Roots for Algebraic {
    fn root(&self, index: u32) -> Result<Self, RootError> {
        if index == 0 {
            return Err(RootError::ZeroIndex);
        }
        if index == 1 || self.is_zero() {
            return Ok(self.clone());
        }
        let negative = self.sign().is_lt();
        if negative && index.is_multiple_of(2) {
            return Err(RootError::Negative);
        }
        let magnitude = if negative { -self } else { self.clone() };
        let root = if magnitude.is_lazy() {
            Lazy::result(Operation::Root(integers::index(index.into())), &[&magnitude])
        } else if !magnitude.is_deferred() && Sum::have_few_roots(&[&magnitude.sum()], 1) {
            Self::from_sum(magnitude.sum().root(index))
        } else {
            Deferred::result(Operation::Root(integers::index(index.into())), &[&magnitude])
        };
        Ok(if negative { -root } else { root })
    }
}

/// A positive `value` to the power `exponent / index`.
fn integer_power(value: &BigInt, exponent: u32, index: u32) -> Sum {
    let powers = small_factors(value).into_iter().map(|(factor, count)| {
        let (base, repeats) = without_powers(factor, index);
        let exponent = u64::from(exponent) * u64::from(count * repeats);
        let (whole, rest) = (exponent / u64::from(index), exponent % u64::from(index));
        let outside = power(&base, whole as u32).into();
        Sum::radical(Radicand::Integer(base), rest as u32, index).scaled(&outside)
    });
    powers.reduce(|a, b| a.times(&b)).unwrap_or_else(Sum::one)
}

/// A root of a positive fraction.
fn fraction_root(numerator: &BigInt, denominator: &BigInt, index: u32) -> Sum {
    let root = integer_power(numerator, 1, index);
    if denominator.is_one() { root } else { root.over(&integer_power(denominator, 1, index)) }
}

impl Sum {
    /// The root of a positive value.
    pub(super) fn root(&self, index: u32) -> Sum {
        integers::index(index.into());
        if index == 1 {
            return self.clone();
        }
        if let Some(root) = self.root_of_monomial(index) {
            return root;
        }
        for prime in primes_of(index.into()).into_iter().map(|p| p as u32) {
            let denested = match prime {
                2 => self
                    .denested_sqrt()
                    .or_else(|| self.sqrt_with_fourth_root())
                    .or_else(|| self.sqrt_by_half_angle()),
                _ => self.denested_odd_root(prime),
            };
            if let Some(root) = denested {
                return root.root(index / prime);
            }
        }
        self.nested_root(index)
    }

    /// The root of a positive value, as it stands but for a rational factor.
    fn nested_root(&self, index: u32) -> Sum {
        let content = self.content(BigInt::zero());
        let terms = self.terms.iter().map(|(m, value)| (m.clone(), quotient(value, &content)));
        let radicand = Sum::new(self.basis.clone(), terms.collect(), BigInt::one());
        Sum::radical(Radicand::nested(radicand), 1, index).times(&fraction_root(
            &content,
            &self.denominator,
            index,
        ))
    }

    /// The root of a single term without cosines, taken factor by factor.
    fn root_of_monomial(&self, index: u32) -> Option<Sum> {
        let ([(monomial, coefficient)], 1) = (self.terms.as_slice(), self.basis.order) else {
            return None;
        };
        if self.basis.radicals.iter().any(|radical| radical.radicand.as_isolated().is_some()) {
            return None;
        }
        let roots = self.basis.radicals.iter().zip(&monomial.powers).map(|(radical, &power)| {
            let index = integers::index(u64::from(index) * u64::from(radical.index));
            match &radical.radicand {
                Radicand::Integer(value) => integer_power(value, power, index),
                nested => Sum::radical(nested.clone(), power, index),
            }
        });
        let outside = fraction_root(coefficient, &self.denominator, index);
        Some(roots.fold(outside, |all, root| all.times(&root)))
    }

    /// `self` as u + v, where v has the odd powers of the last radical, whose index is even.
    pub(super) fn even_and_odd_parts(&self) -> Option<(Sum, Sum)> {
        let last = self.basis.radicals.len().checked_sub(1)?;
        let half = |parity| self.part(|monomial| monomial.powers[last] % 2 == parity);
        let Radical { radicand, index } = &self.basis.radicals[last];
        (index.is_multiple_of(2) && radicand.as_isolated().is_none()).then(|| (half(0), half(1)))
    }

    /// The square root of a positive value with no more nesting than it has: if n² = u² − v², then
    /// √(u + v) = s + v / 2s, where s² = (u + n) / 2.
    pub(super) fn denested_sqrt(&self) -> Option<Sum> {
        self.denested_sqrt_within(2 * self.basis.radicals.len() + 2)
    }

    /// As [`Sum::denested_sqrt`], going at most `levels` levels down.
    fn denested_sqrt_within(&self, levels: usize) -> Option<Sum> {
        if let Some(root) = self.root_of_monomial(2) {
            return Some(root);
        }
        let levels = levels.checked_sub(1)?;
        let (u, v) = self.even_and_odd_parts().filter(|_| self.terms.len() <= DENESTED_TERMS)?;
        let norm = u.times(&u).minus(&v.times(&v));
        if norm.sign().is_le() {
            return None;
        }
        let n = norm.denested_sqrt_within(levels)?;
        if !self.basis.contains_without_last(&n.basis) {
            return None;
        }
        let half = Rational::new(1, 2);
        let square = u.plus(&n).scaled(&half);
        let is_nested = self.basis.nested().next().is_some();
        let s = square
            .denested_sqrt_within(levels)
            .or_else(|| is_nested.then(|| square.nested_root(2)))?;
        Some(s.plus(&v.scaled(&half).over(&s)))
    }

    /// The square root of a sum of two square roots, as a multiple of a fourth root.
    fn sqrt_with_fourth_root(&self) -> Option<Sum> {
        let terms = self.two_square_roots()?;
        terms.iter().filter(|term| term.sign().is_gt()).find_map(|term| {
            Some(self.times(term).denested_sqrt()?.over(&term.root_of_monomial(2)?))
        })
    }

    /// The terms of a√b + c√d, where all four are rational. A rational term comes first.
    fn two_square_roots(&self) -> Option<[Sum; 2]> {
        let squares = self.basis.radicals.iter().all(|radical| radical.index == 2);
        let terms: &[Term; 2] = self.terms.as_slice().try_into().ok()?;
        (squares && self.basis.is_independent())
            .then(|| terms.clone().map(|term| self.with_terms(vec![term])))
    }

    /// An odd root of a + b√c that has that form too: then its conjugate is the root of a − b√c.
    fn denested_odd_root(&self, index: u32) -> Option<Sum> {
        let [u, v] = self.two_square_roots().filter(|_| self.terms[0].0.is_one())?;
        let conjugate = u.minus(&v);
        let signed_root = |sum: &Sum, root: &dyn Fn(&Sum) -> Sum| {
            if sum.sign().is_lt() { root(&sum.negated()).negated() } else { root(sum) }
        };
        let norm = signed_root(&self.times(&conjugate), &|sum| sum.root(index)).as_constant()?;
        let roots = [self, &conjugate].map(|sum| signed_root(sum, &|sum| sum.nested_root(index)));
        let a = roots[0].plus(&roots[1]).rational_value()? / Rational::from(2);
        let b = Sum::from(&(&a * &a - norm)).root(2);
        let b = if v.sign().is_lt() { b.negated() } else { b };
        Some(b.plus(&(&a).into()))
    }
}

/// Longer sums are not tried for denesting, which costs as much as a division.
const DENESTED_TERMS: usize = 32;

impl Basis {
    /// Whether `other` can be written in this basis with only even powers of its last root.
    fn contains_without_last(&self, other: &Basis) -> bool {
        let last = self.radicals.len() - 1;
        other.radicals.iter().all(|radical| {
            self.place_of(&radical.radicand).is_some_and(|place| {
                let index = self.radicals[place].index / if place == last { 2 } else { 1 };
                index.is_multiple_of(radical.index)
            })
        })
    }
}
