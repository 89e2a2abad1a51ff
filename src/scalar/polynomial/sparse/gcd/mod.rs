//! Greatest common divisors. Most are 1, or one of the two polynomials, or free of some variable,
//! and bounds on their degrees tell which before any costly step. The rest are found by Zippel's
//! interpolation if they are rational, and otherwise by subresultants.

mod zippel;

use super::super::square_free::Common;
use super::{Coefficient, ModularImages, Sparse};
use crate::random::Random;
use crate::scalar::Field;
use crate::sorting::CompactSort;

impl<S: Field> Common<Sparse<S>> {
    /// The cofactors of `candidate` in the two polynomials, if it divides both.
    fn tried(candidate: &Sparse<S>, a: &Sparse<S>, b: &Sparse<S>) -> Option<Self> {
        let divisor = candidate.normal();
        let rests = [a.over(&divisor)?, b.over(&divisor)?];
        Some(Common { divisor, rests })
    }

    /// The same for a `divisor` that is known to divide both; `None` if it is constant.
    fn known(divisor: &Sparse<S>, a: &Sparse<S>, b: &Sparse<S>) -> Option<Self> {
        (!divisor.is_constant()).then(|| Common::tried(divisor, a, b).expect("a gcd divides"))
    }
}

impl<S: Field> Sparse<S> {
    /// The normal greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.normal(),
            (_, true) => self.normal(),
            _ => self.common(other).map_or_else(Sparse::one, |common| common.divisor),
        }
    }

    /// The normal greatest common divisor of them all.
    pub(crate) fn gcd_of(polys: impl IntoIterator<Item = Sparse<S>>) -> Self {
        let mut polys: Vec<Sparse<S>> = polys.into_iter().filter(|poly| !poly.is_zero()).collect();
        polys.compact_sort_by_key(Sparse::len);
        let mut divisor = Sparse::default();
        for poly in polys {
            divisor = divisor.gcd(&poly);
            if divisor.is_constant() {
                break;
            }
        }
        divisor
    }

    /// The greatest divisor that is free of `variable`.
    pub(crate) fn content_in(&self, variable: usize) -> Self {
        Sparse::gcd_of(self.collect(|v| v == variable).into_values())
    }

    /// The gcd of two nonzero polynomials and its cofactors, or `None` if they are coprime.
    pub(crate) fn common(&self, other: &Self) -> Option<Common<Sparse<S>>> {
        let (a, b) = (self, other);
        if a.is_constant() || b.is_constant() {
            return None;
        }
        let monomials = [a, b].map(Sparse::monomial_content);
        if monomials.iter().any(|monomial| !monomial.is_one()) {
            let shared = Sparse::term(monomials[0].gcd(&monomials[1]), Coefficient::ONE);
            if a.len() == 1 || b.len() == 1 {
                return Common::known(&shared, a, b);
            }
            let [m, n] = monomials.map(|monomial| Sparse::term(monomial, Coefficient::ONE));
            return Common::known(&a.divided(&m).gcd(&b.divided(&n)).times(&shared), a, b);
        }
        let bounds = degree_bounds(a, b);
        if bounds.iter().all(|&bound| bound == 0) {
            return None;
        }
        let bound = |variable: usize| bounds.get(variable).copied().unwrap_or(0);
        let degrees = [a.degrees(), b.degrees()];
        for (poly, degrees) in [a, b].into_iter().zip(&degrees) {
            if degrees.iter().enumerate().all(|(variable, &degree)| degree == bound(variable))
                && let Some(common) = Common::tried(poly, a, b)
            {
                return Some(common);
            }
        }
        let mut occurring = degrees.iter().flat_map(|degrees| degrees.iter().enumerate());
        if occurring.any(|(variable, &degree)| degree > 0 && bound(variable) == 0) {
            let parts = [a, b].map(|poly| poly.collect(|v| bound(v) == 0).into_values());
            return Common::known(&Sparse::gcd_of(parts.into_iter().flatten()), a, b);
        }
        // From here on, both have the same variables, and so may their gcd.
        let mut pairs = [(a, b, &degrees[0]), (b, a, &degrees[1])];
        pairs.compact_sort_by_key(|pair| pair.0.len());
        for (poly, other, degrees) in pairs {
            // Without its content, a polynomial of degree 1 in some variable is irreducible.
            if let Some(variable) = degrees.iter().position(|&degree| degree == 1) {
                let content = poly.content_in(variable);
                let prime = poly.divided(&content);
                let divisor = match other.over(&prime) {
                    Some(rest) => rest.gcd(&content).times(&prime),
                    None => other.gcd(&content),
                };
                return Common::known(&divisor, a, b);
            }
        }
        if a.is_rational() && b.is_rational() {
            return zippel::common(a, b, &bounds);
        }
        let variables = a.variables();
        if let [variable] = variables[..] {
            let divisor = a.to_dense(variable).gcd(&b.to_dense(variable));
            return Common::known(&Sparse::from_dense(&divisor, variable), a, b);
        }
        let normal = [a.normal(), b.normal()];
        if normal.iter().all(Sparse::is_rational) {
            return Common::known(&normal[0].gcd(&normal[1]), a, b);
        }
        let variable = variables.into_iter().min_by_key(|&v| degrees[0][v].max(degrees[1][v]))?;
        let (last, _) = a.nested(variable).subresultants(&b.nested(variable), |_| {});
        let last = Sparse::from_nested(&last, variable);
        Common::known(&with_true_content(&last, a, b, variable), a, b)
    }
}

/// The gcd of `a` and `b`, given a `multiple` that differs from it only by factors without
/// `variable`. Those are replaced by the gcd of the contents.
fn with_true_content<S: Field>(
    multiple: &Sparse<S>,
    a: &Sparse<S>,
    b: &Sparse<S>,
    variable: usize,
) -> Sparse<S> {
    let coefficients = [a, b].map(|poly| poly.collect(|v| v == variable).into_values());
    let content = Sparse::gcd_of(coefficients.into_iter().flatten());
    multiple.divided(&multiple.content_in(variable)).times(&content)
}

/// For each variable up to the last of both, a degree that no common divisor exceeds.
fn degree_bounds<S: Field>(a: &Sparse<S>, b: &Sparse<S>) -> Vec<u32> {
    if let Some(first) = ModularImages::new(a)
        && let Some(second) = ModularImages::new(b)
    {
        return first.bounds(&second).collect();
    }
    // Irrational coefficients have no residues, so the other variables are given whole values instead.
    let degrees: Vec<_> = a.degrees().into_iter().zip(b.degrees()).collect();
    let alone = degrees.iter().filter(|&&(m, n)| m.min(n) > 0).count() == 1;
    let point = |variable: usize| Random::new(variable as u64).between(2, 60);
    let bound = |(variable, (m, n)): (usize, (u32, u32))| {
        if m.min(n) == 0 || alone {
            return m.min(n);
        }
        let [a, b] = [a, b].map(|poly| poly.specialized(|v| (v != variable).then(|| point(v))));
        if a.degree_in(variable) == m || b.degree_in(variable) == n {
            a.gcd(&b).degree_in(variable).min(m.min(n))
        } else {
            m.min(n)
        }
    };
    degrees.into_iter().enumerate().map(bound).collect()
}
