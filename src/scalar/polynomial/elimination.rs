//! The resultant of two polynomials in two variables, from its values modulo primes (Collins, "The
//! calculation of multivariate polynomial resultants", 1971).
//!
//! The degrees are formal: a leading coefficient that vanishes at a point, or modulo a prime, still
//! counts. Each value is then that of one fixed determinant, so no point and no prime is unlucky.

use std::mem::swap;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Polynomial;
use super::modular::{Prime, Remainders, Residue};
use crate::budget::charge;

impl Polynomial<Polynomial<BigInt>> {
    /// The resultant and, if `with_linear`, the subresultant of degree 1; otherwise that is given as
    /// 0. Neither polynomial is constant, and one has a degree of 2 or more.
    pub(crate) fn last_subresultants(
        &self,
        other: &Self,
        with_linear: bool,
    ) -> (Polynomial<BigInt>, Self) {
        // Bézout's bound on the degree, and Hadamard's on the coefficients, hold for both results.
        let [m, n] = [self, other].map(|p| p.coefficients.len() - 1);
        let degree = (n * self.weighted_degree(0) + m * other.weighted_degree(0))
            .min(self.weighted_degree(1) * other.weighted_degree(1));
        let bits = n as u64 * self.norm_bits() + m as u64 * other.norm_bits();
        let (count, results) = (degree + 1, if with_linear { 3 } else { 1 });
        let terms = self.numbers().count() + other.numbers().count();
        let mut lifted = Remainders::new(results * count);
        for prime in Prime::all() {
            let steps = 4 * (terms + m * m.max(n) + n * n) + 100 * (m + n) + 3 * results * count;
            charge(count as u64 * steps as u64);
            let images = [self, other]
                .map(|p| Vec::from_iter(p.coefficients.iter().map(|row| row.modulo(prime))));
            let at = |x: u64| {
                let value = |row: &Polynomial<Residue>| {
                    let terms = row.coefficients.iter().rev();
                    terms.fold(0, |value, c| prime.add(prime.mul(value, x), c.value))
                };
                let [a, b] = images.each_ref().map(|rows| rows.iter().map(value).collect());
                subresultants(prime, a, b)
            };
            let values: Vec<_> = (0..count as u64).map(at).collect();
            let column = |k: usize| interpolated(prime, values.iter().map(|at| at[k]).collect());
            lifted.include(prime, (0..results).flat_map(column));
            if lifted.determine(bits) {
                break;
            }
        }
        let mut integers = lifted.integers();
        let mut next = || Polynomial::new(integers.by_ref().take(count).collect());
        (next(), Polynomial::new(vec![next(), next()]))
    }

    fn numbers(&self) -> impl Iterator<Item = &BigInt> {
        self.coefficients.iter().flat_map(|row| &row.coefficients)
    }

    /// The degree, where the outer variable counts with that `weight`.
    fn weighted_degree(&self, weight: usize) -> usize {
        let rows = self.coefficients.iter().enumerate();
        rows.filter_map(|(power, row)| Some(row.degree()? + weight * power)).max().unwrap_or(0)
    }

    fn norm_bits(&self) -> u64 {
        self.numbers().map(Signed::abs).sum::<BigInt>().bits()
    }
}

/// The resultant of `a` and `b`, and the two coefficients of their subresultant of degree 1.
///
/// Each step takes one leading coefficient away. That multiplies the subresultant of degree j by a
/// known factor, which is kept as `above[j] / below[j]`.
fn subresultants(prime: Prime, mut a: Vec<u64>, mut b: Vec<u64>) -> [u64; 3] {
    let (mut above, mut below, mut linear) = ([1; 2], [1; 2], None);
    let signed = |x: u64, exponent: usize| if exponent % 2 == 1 { prime.sub(0, x) } else { x };
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        let lead = b[n];
        if m < n {
            swap(&mut a, &mut b);
            above = [0, 1].map(|j| signed(above[j], (m + j) * (n + j)));
            continue;
        }
        if n == 1 && linear.is_none() {
            let factor = prime.mul(above[1], prime.pow(lead, m as u64 - 2));
            linear = Some([prime.mul(factor, b[0]), prime.mul(factor, b[1]), below[1]]);
        }
        if let (0, Some([constant, slope, divisor])) = (n, linear) {
            let resultant = prime.mul(above[0], prime.pow(lead, m as u64));
            let inverse = prime.inverse(prime.mul(below[0], divisor));
            let quotients = [(resultant, divisor), (constant, below[0]), (slope, below[0])];
            return quotients.map(|(value, other)| prime.mul(prime.mul(value, other), inverse));
        }
        if lead == 0 {
            b.pop();
            above = above.map(|x| prime.mul(x, a[m]));
            continue;
        }
        let top = u128::from(prime.sub(0, a[m]));
        a.pop();
        let (lower, facing) = a.split_at_mut(m - n);
        lower.iter_mut().for_each(|x| *x = prime.mul(*x, lead));
        for (x, &y) in facing.iter_mut().zip(&b) {
            *x = prime.reduce_wide(u128::from(*x) * u128::from(lead) + top * u128::from(y));
        }
        above = [0, 1].map(|j| signed(above[j], n + j));
        if n > 1 {
            let power = prime.pow(lead, n as u64 - 2);
            below = [prime.mul(below[0], prime.mul(power, lead)), prime.mul(below[1], power)];
        }
    }
}

/// The coefficients of the polynomial that has these `values` at 0, 1, 2, …, by Newton's form.
fn interpolated(prime: Prime, mut values: Vec<u64>) -> Vec<u64> {
    let last = values.len() - 1;
    for order in 1..=last {
        for i in (order..=last).rev() {
            values[i] = prime.sub(values[i], values[i - 1]);
        }
    }
    let factorial = (1..=last as u64).fold(1, |all, k| prime.mul(all, k));
    let mut inverse = prime.inverse(factorial);
    for k in (0..=last).rev() {
        values[k] = prime.mul(values[k], inverse);
        inverse = prime.mul(inverse, k as u64);
        for i in k..last {
            values[i] = prime.sub(values[i], prime.mul(values[i + 1], k as u64));
        }
    }
    values
}
