//! Side relations: equations that the symbols are assumed to satisfy.

mod tidy;

use std::collections::BTreeSet;

use super::Poly;
use super::names::{Names, Variable};
use super::{PI, Symbolic};
use crate::random::Random;
use crate::scalar::Field;
use crate::scalar::polynomial::sparse::{GroebnerBasis, RESERVED};
use tidy::Shortener;

type Basis = GroebnerBasis<crate::scalar::Algebraic>;

/// Equations that the symbols satisfy, such as that of an ellipse.
///
/// They stand for their set of complex solutions, less those at which one of their denominators is
/// zero. A value is zero modulo the relations if it is zero at every such point where it is
/// defined. So `x² = 0` makes `x` zero, but `x² + y² = 0` does not.
///
/// ```
/// use casteljau::{Field, Relations, Symbolic};
///
/// let (s, c, one) = (Symbolic::symbol("s"), Symbolic::symbol("c"), Symbolic::one());
/// let circle = Relations::new(&[s.pow(2) + c.pow(2) - &one])?;
/// let difference = &s / (&one + &c) - (&one - &c) / &s;
/// assert_eq!(circle.is_zero(&difference), Some(true));
/// assert_eq!(circle.reduce(&((&one - s.pow(2)) / &c)), Some(c));
/// # Ok::<(), casteljau::RelationsError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Relations {
    names: Names,
    basis: Basis,
    /// The distinct factors of the denominators, which are not zero.
    poles: Vec<Symbolic>,
}

/// Why equations cannot be assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RelationsError {
    /// No values of the symbols satisfy them all.
    #[error("the assumptions contradict each other")]
    Inconsistent,
    /// An equation has a sine, a cosine or a square root of symbols.
    #[error("an assumption cannot have a sine, a cosine or a square root of symbols")]
    NotPolynomial,
}

/// The variables of `own` among `all`, past those that a basis reserves.
fn places(own: &Names, all: &Names) -> Vec<usize> {
    own.places_in(all).into_iter().map(|place| place + RESERVED).collect()
}

/// The numerator and the factors of the denominator of `value`, with its variables numbered as a
/// Gröbner basis in `names` has them.
fn to_basis_variables(value: &Symbolic, names: &Names) -> (Poly, Vec<(Poly, u32)>) {
    let own = value.names();
    let fraction = value.fraction_in(&own).renumbered(&places(&own, names));
    (fraction.numerator(), fraction.bottom)
}

/// The value of a polynomial whose variables are numbered as a Gröbner basis in `names` has them.
fn from_basis_variables(poly: &Poly, names: &Names) -> Symbolic {
    let places: Vec<_> = std::iter::repeat_n(0, RESERVED).chain(0..names.len()).collect();
    Symbolic::from_poly(names, poly.renumbered(&places))
}

impl Relations {
    /// Assumes that each of these values is zero.
    ///
    /// # Errors
    /// If they cannot all be zero, even for complex values of the symbols, or only if π were
    /// algebraic; or if one is not a quotient of polynomials.
    pub fn new(equations: &[Symbolic]) -> Result<Self, RelationsError> {
        if !equations.iter().all(Symbolic::is_quotient_of_polynomials) {
            return Err(RelationsError::NotPolynomial);
        }
        let names = equations.iter().fold(Names::default(), |all, one| all.union(&one.names()));
        let (mut tops, mut poles) = (Vec::new(), Vec::new());
        for equation in equations.iter().filter(|equation| !equation.is_zero()) {
            let (top, bottom) = to_basis_variables(equation, &names);
            tops.push(top.square_free());
            for (pole, _) in bottom {
                if !poles.contains(&pole) {
                    poles.push(pole);
                }
            }
        }
        let mut basis = poles.iter().fold(Basis::new(&tops), |basis, pole| basis.saturated(pole));
        let pi = names.variable(PI).map(|variable| variable + RESERVED);
        // Repeated factors change no zero, and hide constants from the normal form. Nor does a
        // factor in π alone, which is never zero.
        let simplified = |poly: &Poly| match pi {
            Some(pi) => {
                poly.divided(&Poly::gcd_of(poly.collect(|v| v != pi).into_values())).square_free()
            }
            None => poly.square_free(),
        };
        while !basis.is_whole() {
            let polys = basis.polys();
            let simple: Vec<_> = polys.iter().map(simplified).collect();
            if polys.iter().zip(&simple).all(|(a, b)| a.lead().0 == b.lead().0) {
                if pi.is_some_and(|pi| restricts(&basis, pi, names.len())) {
                    break;
                }
                let poles = poles.iter().map(|pole| from_basis_variables(pole, &names)).collect();
                return Ok(Relations { names, basis, poles });
            }
            basis = Basis::new(&simple);
        }
        Err(RelationsError::Inconsistent)
    }

    /// Whether nothing is assumed.
    pub fn is_empty(&self) -> bool {
        self.basis.leads().next().is_none()
    }

    /// A symbol of the relations that `value` has in an angle or under a square root. The relations
    /// would then hold between its sines or roots in ways that polynomials do not show.
    pub(crate) fn restricted_symbol(&self, value: &Symbolic) -> Option<&str> {
        if self.is_empty() || value.is_quotient_of_polynomials() {
            return None;
        }
        let is_inside = |name: &&str| {
            value.has_in_angle(name)
                || value.terms().iter().any(|term| term.radicand.depends_on(name))
        };
        let symbols = self.names.iter().filter_map(Variable::as_symbol);
        symbols.filter(|name| *name != PI).find(is_inside)
    }

    /// Whether `value` is zero modulo the relations. `None` if its denominator is, or if it has one
    /// of their symbols in an angle or under a square root.
    pub fn is_zero(&self, value: &Symbolic) -> Option<bool> {
        if self.restricted_symbol(value).is_some() {
            return None;
        }
        if let Some(terms) = value.radicals() {
            return terms
                .iter()
                .try_fold(true, |all, term| Some(self.is_zero(&term.coefficient)? && all));
        }
        let Some((names, basis)) = self.basis_for(value) else {
            return Some(value.is_zero());
        };
        let (top, bottom) = to_basis_variables(value, &names);
        let bottom: Vec<_> = bottom.into_iter().map(|factor| factor.0).collect();
        is_zero(&basis, top, bottom)
    }

    /// A tidy form of `value` that equals it modulo the relations, or `None` as for
    /// [`Relations::is_zero`]. Equal values may have different forms: [`Relations::is_zero`] decides.
    pub fn reduce(&self, value: &Symbolic) -> Option<Symbolic> {
        let plain = self.reduce_plainly(value)?;
        if value.has_radicals() {
            return value.try_map_terms(|term| self.reduce(&term.coefficient));
        }
        let Some((names, basis)) = self.basis_for(value).filter(|_| !plain.is_number()) else {
            return Some(plain);
        };
        let shortener = Shortener { names: &names, basis: &basis, poles: &self.poles };
        Some(shortener.best([plain, value.clone()]))
    }

    /// As [`Relations::reduce`], without the costly search for a short form.
    pub(crate) fn reduce_plainly(&self, value: &Symbolic) -> Option<Symbolic> {
        if self.restricted_symbol(value).is_some() {
            return None;
        }
        if value.has_radicals() {
            return value.try_map_terms(|term| self.reduce_plainly(&term.coefficient));
        }
        let Some((names, basis)) = self.basis_for(value) else {
            return Some(value.clone());
        };
        let (top, bottom) = to_basis_variables(value, &names);
        let normal = basis.reduce(&top);
        let poles = bottom.iter().map(|factor| factor.0.clone()).collect();
        if is_zero(&basis, normal.clone(), poles)? {
            return Some(Symbolic::zero());
        }
        let below = bottom
            .iter()
            .fold(Poly::one(), |all, (poly, power)| basis.reduce(&all.times(&poly.pow(*power))));
        from_basis_variables(&normal, &names).over(&from_basis_variables(&below, &names))
    }

    /// The normal form of a polynomial: the same for all that are equal modulo the relations.
    pub(crate) fn normal_form(&self, polynomial: &Symbolic) -> Symbolic {
        match self.basis_for(polynomial) {
            Some((names, basis)) => {
                // A polynomial in sines and cosines has a denominator in the variables that hold them.
                let (top, bottom) = to_basis_variables(polynomial, &names);
                let below = bottom
                    .iter()
                    .map(|(poly, power)| from_basis_variables(poly, &names).pow(*power));
                from_basis_variables(&basis.reduce(&top), &names) / below.product::<Symbolic>()
            }
            None => polynomial.clone(),
        }
    }

    /// The relations as polynomials that are zero.
    pub(crate) fn polynomials(&self) -> Vec<Symbolic> {
        self.basis.polys().iter().map(|poly| from_basis_variables(poly, &self.names)).collect()
    }

    /// The variables of the relations and of `value` together, and the Gröbner basis numbered in
    /// those. `None` if `value` has no symbol of the relations, which then say nothing about it.
    fn basis_for(&self, value: &Symbolic) -> Option<(Names, Basis)> {
        let is_concerned = !self.is_empty() && !value.is_number();
        let own = &value.formula().filter(|_| is_concerned)?.names;
        let names = self.names.union(own);
        if names.len() == self.names.len() {
            return Some((names, self.basis.clone()));
        }
        (names.len() < self.names.len() + own.len()).then(|| {
            let places: Vec<_> = (0..RESERVED).chain(places(&self.names, &names)).collect();
            (names, self.basis.renumbered(&places))
        })
    }
}

/// Whether the ideal, which has `count` variables, holds an equation in `variable` alone.
fn restricts(basis: &Basis, variable: usize, count: usize) -> bool {
    let others = (RESERVED..RESERVED + count).filter(|&other| other != variable);
    let rest = others.fold(basis.clone(), |rest, other| rest.without(other));
    rest.leads().next().is_some()
}

/// Whether `top` vanishes wherever none of `poles` does, or `None` if one of them always does.
fn is_zero(basis: &Basis, top: Poly, mut poles: Vec<Poly>) -> Option<bool> {
    let top = basis.reduce(&top);
    if top.is_zero() {
        return (!vanishes(basis, &poles)).then_some(true);
    }
    poles.push(top);
    if !vanishes(basis, &poles) {
        return Some(false);
    }
    (!vanishes(basis, &poles[..poles.len() - 1])).then_some(true)
}

/// Whether the product of `factors` is zero at every zero of the ideal, which has some. By the
/// Nullstellensatz that is so if saturating the ideal by them leaves no zero.
fn vanishes(basis: &Basis, factors: &[Poly]) -> bool {
    let covers = |basis: &Basis, factors: &[Poly]| {
        let rest =
            factors.iter().fold(basis.clone(), |rest, poly| rest.saturated(&rest.reduce(poly)));
        rest.is_whole()
    };
    if factors.is_empty() {
        return false;
    }
    // One zero at which the product is not zero settles it. Fixing the free variables leaves a small
    // system that nearly always has such a zero, if there is any.
    let (bound, polys) = (bound_variables(basis), basis.polys());
    for attempt in 0..2 {
        let value = |v: usize| {
            (!bound.contains(&v)).then(|| Random::new(2 * v as u64 + attempt).between(2, 99))
        };
        let fixed =
            |polys: &[Poly]| polys.iter().map(|poly| poly.specialized(value)).collect::<Vec<_>>();
        if !covers(&Basis::new(&fixed(&polys)), &fixed(factors)) {
            return false;
        }
    }
    covers(basis, factors)
}

/// A minimal set of variables that meets every leading monomial. The ideal leaves the others free.
fn bound_variables(basis: &Basis) -> BTreeSet<usize> {
    let leads: Vec<Vec<usize>> =
        basis.leads().map(|lead| lead.powers().map(|power| power.0).collect()).collect();
    let mut bound: BTreeSet<usize> = leads.iter().flatten().copied().collect();
    for variable in bound.clone() {
        bound.remove(&variable);
        if !leads.iter().all(|lead| lead.iter().any(|v| bound.contains(v))) {
            bound.insert(variable);
        }
    }
    bound
}
