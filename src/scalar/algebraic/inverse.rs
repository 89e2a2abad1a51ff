//! Division of [`Sum`]s, by removing roots and cosines from the divisor one prime degree at a time.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::basis::Radical;
use super::integers::primes_of;
use super::sum::Sum;
use crate::budget::charge;
use crate::scalar::Rational;

impl Sum {
    /// `self ÷ divisor`, whose value is not 0.
    pub(super) fn over(&self, divisor: &Sum) -> Sum {
        self.times(&divisor.inverse())
    }

    /// Multiplies by conjugates until the product is rational. Each round removes the last root, or
    /// one prime factor of its index, or the cosines.
    pub(super) fn inverse(&self) -> Sum {
        if let Some(value) = self.as_constant() {
            return (&(Rational::one() / value)).into();
        }
        let (factor, simpler) = match (self.terms.as_slice(), self.basis.radicals.last()) {
            (_, Some(last)) if let Some(root) = last.radicand.as_isolated() => {
                let power_sums = root.power_sums();
                self.norm_factor(last.index, |sum| match sum.basis.place_of(&last.radicand) {
                    Some(place) => sum.trace_over(place, &power_sums),
                    None => sum.times(&power_sums[0]),
                })
            }
            ([(monomial, _)], Some(last)) => {
                let missing = last.index - monomial.powers[self.basis.radicals.len() - 1];
                let factor = Sum::radical(last.radicand.clone(), missing, last.index);
                let simpler = self.times(&factor);
                (factor, simpler)
            }
            (_, Some(last)) if self.basis.order == 1 || last.radicand.as_nested().is_some() => {
                self.without_radical(last)
            }
            _ => self.without_cosines(),
        };
        factor.times(&simpler.inverse()).with_reduced_cosines()
    }

    /// A factor, and its product with `self`, in which the index of the last radical is lower.
    fn without_radical(&self, last: &Radical) -> (Sum, Sum) {
        let prime = primes_of(last.index.into())[0] as u32;
        self.norm_factor(prime, |sum| {
            let kept = match sum.basis.place_of(&last.radicand) {
                None => sum.clone(),
                Some(place) => {
                    let step = last.index / sum.basis.radicals[place].index;
                    sum.part(|monomial| (monomial.powers[place] * step).is_multiple_of(prime))
                }
            };
            kept.scaled(&i64::from(prime).into())
        })
    }

    /// A factor, and its product with `self`, which has no cosines. It climbs through the subgroups
    /// of the Galois group, whose members multiply all angles by a number prime to twice the order.
    fn without_cosines(&self) -> (Sum, Sum) {
        let modulus = 2 * u64::from(self.basis.order);
        charge(200 * modulus);
        let mut fixing = BTreeSet::from([1, modulus - 1]);
        let (mut factors, mut simpler) = (Vec::new(), self.clone());
        for unit in (1..modulus).filter(|unit| unit.gcd(&modulus) == 1) {
            while !fixing.contains(&unit) {
                let times = |a: u64, b: u64| u128::from(a) * u128::from(b) % u128::from(modulus);
                let powers = std::iter::successors(Some(unit), |&p| Some(times(p, unit) as u64));
                let mut cycle = vec![1];
                cycle.extend(powers.take_while(|power| !fixing.contains(power)));
                let prime = primes_of(cycle.len() as u64)[0] as usize;
                let steps: Vec<_> = cycle.iter().copied().step_by(cycle.len() / prime).collect();
                let (factor, product) = simpler.norm_factor(prime as u32, |sum| {
                    Sum::total(steps.iter().map(|&step| sum.with_angles_times(step)))
                });
                factors.push(factor);
                simpler = product;
                let coset = |&step| fixing.iter().map(move |&old| times(old, step) as u64);
                fixing = steps.iter().flat_map(coset).collect();
            }
        }
        let factor = factors.iter().rev().fold(Sum::one(), |all, factor| all.times(factor));
        (factor, simpler.with_cosines_averaged())
    }

    /// A factor, and its product with `self`, which is not 0 and lies in the smaller ring that
    /// `trace` maps to. That ring has this one as an extension of that `degree`. The product is the
    /// last coefficient other than 0 of the characteristic polynomial, found by the recurrence of
    /// Faddeev and Le Verrier. That is the norm, unless a hidden relation makes a formal conjugate
    /// vanish.
    fn norm_factor(&self, degree: u32, trace: impl Fn(&Sum) -> Sum) -> (Sum, Sum) {
        let (mut factor, mut found) = (Sum::one(), None);
        for step in 1..=degree {
            let product = self.times(&factor);
            let coefficient = trace(&product).scaled(&Rational::new(1, step.into()));
            let next = (step < degree).then(|| product.minus(&coefficient));
            let used = std::mem::replace(&mut factor, next.unwrap_or(product));
            if !coefficient.is_zero() {
                found = Some((used, coefficient));
            }
        }
        found.expect("a number other than 0 is no root of a power of the unknown")
    }
}
