//! Other ways to write a [`Sum`], which may be shorter to print.

use num_integer::Integer;

use super::Algebraic;
use super::basis::Radical;
use super::sum::{Sum, Term};
use crate::scalar::{Field, Rational};

/// Longer sums are printed as they stand.
const REWRITTEN_TERMS: usize = 12;

/// A sine, cosine or tangent of `k` π / `n`.
pub(super) struct Function {
    pub(super) name: &'static str,
    pub(super) k: u64,
    pub(super) n: u64,
}

impl Function {
    fn new(name: &'static str, k: u64, n: u64) -> Self {
        let common = k.gcd(&n);
        let (k, n) = (k / common, n / common);
        Function { name, k, n }
    }

    /// cos(`k` π / `n`), or the sine of the complement if that is the simpler fraction.
    pub(super) fn cosine(k: u32, n: u32) -> Self {
        let (k, n) = (u64::from(k), u64::from(n));
        let (cosine, sine) = (Self::new("cos", k, n), Self::new("sin", n - 2 * k, 2 * n));
        let max_denominator = u64::from(Algebraic::MAX_ANGLE_DENOMINATOR);
        std::cmp::min_by_key(cosine, sine, |f| (f.n > max_denominator, f.k > 1, f.n, f.k))
    }
}

impl Sum {
    /// A sum of cosines as a rational multiple of one sine, cosine or tangent.
    pub(super) fn as_one_function(&self) -> Option<(Rational, Function)> {
        if self.terms.len() < 2 || !self.basis.radicals.is_empty() {
            return None;
        }
        let order = self.basis.order;
        let reduced = self.in_smallest_angles(order)?;
        let factor = |other: Sum| {
            let other = order.is_multiple_of(other.basis.order).then_some(other)?;
            reduced.ratio_to(&other.in_smallest_angles(order)?)
        };
        let acute = |n: u32| (1..n.div_ceil(2)).filter(move |k| k.gcd(&n) == 1);
        let cosine = acute(order).find_map(|k| {
            let factor = factor(Sum::cosine(k.into(), order))?;
            Some((factor, Function::cosine(k, order)))
        });
        let mut angles =
            [order / 2, order, 2 * order].into_iter().flat_map(|n| acute(n).map(move |k| (k, n)));
        cosine.or_else(|| {
            angles.find_map(|(k, n)| {
                let factor = factor(Sum::tangent(k.into(), n))?;
                Some((factor, Function::new("tan", k.into(), n.into())))
            })
        })
    }

    /// The rational that `other` is multiplied by to give `self`, term by term.
    fn ratio_to(&self, other: &Sum) -> Option<Rational> {
        let first = |sum: &Sum| {
            Rational::from_bigints(sum.terms.first()?.1.clone(), sum.denominator.clone())
        };
        let ratio = first(self)?.over(&first(other)?)?;
        (other.scaled(&ratio) == *self).then_some(ratio)
    }

    /// Equal sums with fewer nested roots, or with fewer terms that hold them. The printer takes
    /// the shortest.
    pub(super) fn rewritings(&self) -> Vec<Sum> {
        if self.basis.nested().next().is_none() || self.terms.len() > REWRITTEN_TERMS {
            return Vec::new();
        }
        let mut sum = self.clone();
        let mut forms = Vec::new();
        for _ in self.basis.nested() {
            let Some(fewer) = sum.without_a_dependent_root() else {
                break;
            };
            sum = fewer;
            forms.push(sum.clone());
        }
        if let Some((rest, odd)) = sum.even_and_odd_parts().filter(|(_, odd)| !odd.is_zero()) {
            let magnitude = odd.times(&odd).root(2);
            forms.push(if odd.sign().is_lt() {
                rest.minus(&magnitude)
            } else {
                rest.plus(&magnitude)
            });
        }
        forms
    }

    /// The same value without √b, if it has a √a such that √(ab) denests: √b = √(ab) / √a.
    fn without_a_dependent_root(&self) -> Option<Sum> {
        let radicals = self.basis.radicals.iter().enumerate();
        let squares: Vec<_> = radicals
            .filter(|(_, radical)| radical.index == 2)
            .filter_map(|(place, Radical { radicand, .. })| {
                Some((place, radicand, radicand.as_nested()?))
            })
            .collect();
        let mut pairs = (0..squares.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        pairs.find_map(|(i, j)| {
            let ((_, kept, a), (place, _, b)) = (squares[i], squares[j]);
            let product = a.times(b).denested_sqrt()?;
            let root = product.over(&Sum::radical(kept.clone(), 1, 2));
            let (mut with, without): (Vec<Term>, _) =
                self.terms.iter().cloned().partition(|term| term.0.powers[place] == 1);
            with.iter_mut().for_each(|term| term.0.powers[place] = 0);
            Some(self.with_terms(with).times(&root).plus(&self.with_terms(without)))
        })
    }
}
