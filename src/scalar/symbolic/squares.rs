//! A formula split into a square and the rest, from which its sign and its square root are read.

use std::cmp::Ordering;

use super::radicals::Term;
use super::{Formula, Symbolic};
use crate::scalar::polynomial::sparse::exponent;
use crate::scalar::{Field, Roots};

/// A formula as `constant` × `root`² × the product of `odd`.
pub(super) struct Squares {
    pub(super) root: Symbolic,
    /// The square-free factors that occur to an odd power, in normal form.
    odd: Vec<Symbolic>,
    constant: Symbolic,
}

impl Formula {
    /// Whether this polynomial has a real root, if it is in one variable.
    fn has_real_root(&self) -> Option<bool> {
        let dense = (self.names.len() == 1).then(|| self.fraction.top.to_dense(0))?;
        Some(dense.count_roots(..)? > 0)
    }
}

impl Squares {
    pub(super) fn of(value: &Symbolic) -> Self {
        let (mut root, mut odd) = (Symbolic::one(), Vec::new());
        if let Some(formula) = value.formula() {
            let above = [(&formula.fraction.top, 1, false)];
            let below = formula.fraction.bottom.iter().map(|(poly, power)| (poly, *power, true));
            for (poly, outer, divides) in above.into_iter().chain(below) {
                for (factor, inner) in poly.square_free_factors() {
                    let power = exponent(u64::from(inner) * u64::from(outer));
                    let factor = Symbolic::from_poly(&formula.names, factor);
                    root = if divides {
                        root / factor.pow(power.div_ceil(2))
                    } else {
                        root * factor.pow(power / 2)
                    };
                    odd.extend((power % 2 == 1).then_some(factor));
                }
            }
        }
        let constant = value / root.pow(2) / odd.iter().product::<Symbolic>();
        Squares { root, odd, constant }
    }

    /// The sign that the formula has wherever it is defined and not 0, if its odd factors show one.
    pub(super) fn sign(&self) -> Option<Ordering> {
        let mut sign = self.constant.sign()?;
        for factor in &self.odd {
            match factor.sign() {
                Some(Ordering::Less) => sign = sign.reverse(),
                Some(_) => {}
                // A normal polynomial has a positive leading coefficient.
                None if !factor.formula()?.has_real_root()? => {}
                None => return None,
            }
        }
        Some(sign)
    }

    /// Whether the formula is never negative, and has no factor in π that a root would keep inside.
    pub(super) fn has_root(&self) -> bool {
        !self.odd.iter().any(Symbolic::is_number) && self.sign() == Some(Ordering::Greater)
    }

    /// The irreducible polynomials at whose real roots `root` changes sign, and the absolute value
    /// of `root` has a corner. `None` if that may depend on several variables at once.
    pub(super) fn corners(&self) -> Option<Vec<Symbolic>> {
        let mut corners = Vec::new();
        for odd in Squares::of(&self.root).odd.iter().filter(|odd| !odd.is_number()) {
            if odd.formula()?.has_real_root()? {
                let factors = odd.factors().into_iter().map(|factor| factor.0);
                corners.extend(
                    factors.filter(|f| f.formula().and_then(Formula::has_real_root) == Some(true)),
                );
            }
        }
        Some(corners)
    }

    /// The non-negative square root of a formula that [has one](Squares::has_root).
    pub(super) fn square_root(mut self) -> Option<Term> {
        let corner: Symbolic = self.corners()?.iter().product();
        self.root /= &corner;
        if self.root.constant_sign()?.is_lt() {
            self.root = -self.root;
        }
        self.odd.push(corner.pow(2));
        self.signed_root()
    }

    /// `root` times the square root of the rest.
    pub(super) fn signed_root(self) -> Option<Term> {
        let mut coefficient = self.root * self.constant.sqrt().ok()?;
        let polynomial: Symbolic = self.odd.iter().product();
        let mut radicand = polynomial.clone();
        if let Some(formula) = polynomial.formula().filter(|own| own.names.has_angles()) {
            // The radicand becomes a polynomial in sines and cosines, with whole coefficients.
            for (variable, angle) in formula.names.angles() {
                let power = formula.fraction.top.degree_in(variable).div_ceil(4);
                coefficient *= angle.circle().pow(power);
                radicand /= angle.circle().pow(2 * power);
            }
            let scale =
                Symbolic::from(radicand.formula()?.in_sines().formula()?.fraction.scale.abs());
            (coefficient, radicand) = (coefficient * scale.sqrt().ok()?, radicand / scale);
        }
        Some(Term { coefficient, radicand })
    }
}
