//! Remainder sequences, which work with any coefficients.

use super::Poly;
use crate::budget::charge;

impl Poly {
    /// The remainder by a monic polynomial in `variable` alone.
    pub(in super::super) fn remainder(&self, monic: &Self, variable: usize) -> Self {
        let rest = pseudo_remainder(self.coefficients(variable), &monic.coefficients(variable));
        Poly::from_coefficients(&rest, variable)
    }
}

/// A gcd of two polynomials in `variable` alone, by Euclid's algorithm.
pub(super) fn last_remainder(a: &Poly, b: &Poly, variable: usize) -> Poly {
    let (mut a, mut b) = (a.clone(), b.clone());
    while !b.is_constant() {
        let monic = b.monic();
        (b, a) = (a.remainder(&monic, variable), monic);
    }
    if b.is_zero() { a } else { Poly::one() }
}

/// The last polynomial before zero in Collins's subresultant sequence: the gcd, times something
/// free of `variable`.
pub(super) fn last_subresultant(a: &Poly, b: &Poly, variable: usize) -> Poly {
    let (mut a, mut b) = (a.coefficients(variable), b.coefficients(variable));
    if a.len() < b.len() {
        (a, b) = (b, a);
    }
    let (mut g, mut h) = (Poly::one(), Poly::one());
    while b.len() > 1 {
        let drop = (a.len() - b.len()) as u32;
        let remainder = pseudo_remainder(a, &b);
        if remainder.is_empty() {
            return Poly::from_coefficients(&b, variable);
        }
        let surplus = g.times(&h.pow(drop));
        (a, b) = (b, remainder.iter().map(|c| c.divided(&surplus)).collect());
        g = a[a.len() - 1].clone();
        if drop > 0 {
            h = g.pow(drop).divided(&h.pow(drop - 1));
        }
    }
    Poly::one()
}

/// The remainder of `a`, times the power of `b`'s leading coefficient that keeps it whole.
fn pseudo_remainder(mut a: Vec<Poly>, b: &[Poly]) -> Vec<Poly> {
    let (lead, rest) = b.split_last().expect("the divisor is not zero");
    let is_monic = *lead == Poly::one();
    while a.len() >= b.len()
        && let Some(top) = a.pop()
    {
        if !is_monic {
            charge(50 * a.len() as u64);
            a.iter_mut().for_each(|c| *c = c.times(lead));
        }
        for (c, d) in a.iter_mut().rev().zip(rest.iter().rev()) {
            *c = c.minus(&top.times(d));
        }
    }
    while a.pop_if(|last| last.is_zero()).is_some() {}
    a
}
