//! Traces, and from them the polynomial that a [`Sum`] satisfies over the rationals.
//!
//! The traces of the powers of a number are the power sums of its conjugates, which give the
//! coefficients of their polynomial by Newton's identities (Le Verrier's method). The conjugates
//! are formal: where roots hide a relation there are more than the number has, and it is one of them.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Algebraic;
use super::bounds::Bounds;
use super::sum::Sum;
use crate::budget::Limit;
use crate::scalar::Rational;
use crate::scalar::polynomial::Polynomial;

/// Bounds start at this precision, which tells most numbers apart.
const FIRST_PRECISION: u64 = 64;

impl Sum {
    /// The sum of the conjugates in which only the root at `place` varies, given the sums of the
    /// powers of that root's own conjugates.
    pub(super) fn trace_over(&self, place: usize, power_sums: &[Sum]) -> Sum {
        let parts = self.coefficients(place, power_sums.len() as u32).into_iter();
        Sum::total(parts.map(|(power, part)| part.times(&power_sums[power as usize])))
    }

    /// The mean of all the conjugates.
    fn mean_of_conjugates(&self) -> Rational {
        let mut sum = self.clone();
        while let Some(last) = sum.basis.radicals.last() {
            let place = sum.basis.radicals.len() - 1;
            sum = match last.radicand.as_isolated() {
                Some(root) => sum
                    .trace_over(place, &root.power_sums())
                    .scaled(&Rational::new(1, last.index.into())),
                // The conjugates of a power of a radical differ by roots of unity, and add up to 0.
                None => sum.part(|monomial| monomial.powers[place] == 0),
            };
        }
        sum.with_cosines_averaged().as_constant().expect("no root and no cosine is left")
    }

    /// A square-free polynomial of which this is a root. It is the minimal one if the terms are
    /// independent.
    pub(super) fn polynomial(&self) -> Polynomial<BigInt> {
        let degree = self.field().conjugates;
        Limit::Degree.enforce(degree);
        let count = Rational::from(degree as i64);
        let (mut power, mut sums, mut descending) = (Sum::one(), Vec::new(), vec![Rational::one()]);
        for k in 1..=degree as i64 {
            power = power.times(self);
            sums.push(power.mean_of_conjugates() * &count);
            let products = descending.iter().zip(sums.iter().rev()).map(|(c, sum)| c * sum);
            descending.push(products.sum::<Rational>() / Rational::from(-k));
        }
        let (ascending, _) = Rational::cleared(descending.iter().rev());
        Polynomial::new(ascending).square_free_part()
    }

    /// The same number as one root of its minimal polynomial, or in radicals.
    pub(super) fn as_one_root(&self) -> Algebraic {
        let polynomial = self.polynomial();
        let interval = self.refine(FIRST_PRECISION, |_, precision| {
            let bounds = self.bounds(precision);
            is_monotonic(&polynomial, &bounds, precision).then(|| bounds.ends(precision))
        });
        let [low, high] = interval;
        Algebraic::isolated_roots(&polynomial.to_field(), &[low..=high]).remove(0)
    }

    /// This as a − b, where the fields of a and b are both smaller than its own: b has the terms
    /// with the last root.
    pub(super) fn as_difference(&self) -> Option<[Sum; 2]> {
        let last = self.basis.radicals.len().checked_sub(1)?;
        let without = self.part(|monomial| monomial.powers[last] == 0);
        let with = without.minus(self);
        let max_conjugates = (self.field().conjugates / 2).min(Limit::Degree.most());
        let is_smaller = |part: &Sum| part.field().conjugates <= max_conjugates;
        (is_smaller(&without) && is_smaller(&with)).then_some([without, with])
    }

    /// The order of two numbers, with a proof of equality that works in each one's own field. Both
    /// are roots of one square-free polynomial, so they are equal if it is monotonic between them.
    pub(super) fn compare_by_polynomials(&self, other: &Sum) -> Ordering {
        let (own, theirs) = (self.polynomial(), other.polynomial());
        let both = theirs.quotient(&own.gcd(&theirs)) * own;
        self.refine(FIRST_PRECISION, |_, precision| {
            let (a, b) = (self.bounds(precision), other.bounds(precision));
            a.compare(&b)
                .or_else(|| is_monotonic(&both, &a.hull(b), precision).then_some(Ordering::Equal))
        })
    }
}

/// Whether the derivative is seen to keep its sign over `bounds`.
fn is_monotonic(polynomial: &Polynomial<BigInt>, bounds: &Bounds, precision: u64) -> bool {
    let exactly = |coefficient: &BigInt| Bounds::exactly(coefficient << precision);
    let coefficients: Vec<_> = polynomial.coefficients().iter().map(exactly).collect();
    bounds.slope(&coefficients, precision).sign().is_some()
}
