//! The derivatives and the parts of a [`Symbolic`].

use super::radicals::Term;
use super::substitution::sum;

use super::Poly;
use super::fraction::Fraction;
use super::names::Names;
use super::{Formula, Symbolic};
use crate::scalar::polynomial::sparse::exponent;
use crate::scalar::{Field, Polynomial, Roots};

impl Symbolic {
    /// The partial derivative by the symbol of that name.
    #[must_use]
    pub fn derivative(&self, name: &str) -> Symbolic {
        if self.has_radicals() {
            // (c √r)′ = (c′ + c r′ / 2r) √r.
            return self.map_terms(|Term { coefficient, radicand }| {
                let growth = radicand.derivative(name) / (radicand + radicand);
                coefficient.derivative(name) + coefficient * growth
            });
        }
        let Some(formula) = self.formula() else {
            return Symbolic::zero();
        };
        let own = formula.names.variable(name).map(|v| formula.derivative(v));
        // The derivative of T = tan(θ/2) is (1 + T²) θ′ / 2.
        let angles = formula.names.angles().filter(|(_, angle)| angle.depends_on(name));
        let chained = angles.map(|(variable, angle)| {
            let speed = angle.value().derivative(name) / Symbolic::from(2);
            formula.derivative(variable) * angle.circle() * speed
        });
        own.into_iter().chain(chained).sum()
    }

    /// The numerator, as it is printed. That of a polynomial or a constant is itself.
    #[must_use]
    pub fn numerator(&self) -> Symbolic {
        self.printed_part(0).unwrap_or_else(|| self.clone())
    }

    /// The denominator, as it is printed. That of a polynomial or a constant is 1.
    #[must_use]
    pub fn denominator(&self) -> Symbolic {
        self.printed_part(1).unwrap_or_else(Symbolic::one)
    }

    /// The numerator (0) or the denominator (1), if it is printed as a quotient by a formula.
    fn printed_part(&self, which: usize) -> Option<Symbolic> {
        if let Some([only]) = self.radicals() {
            let (corner, smooth) = only.without_corner();
            let (mut rest, halves) = smooth.with_powers_gathered();
            let mut below = Symbolic::one();
            if halves < 0 {
                below = smooth.root().pow(halves.unsigned_abs());
            }
            if let Some(square) = corner.map(|corner| corner.pow(2))
                && square.divides(&(Symbolic::one() / &rest))
            {
                rest *= &square;
                below *= square.sqrt().ok()?;
            }
            below *= rest.denominator();
            return Some(if which == 0 { self * below } else { below });
        }
        let own = self.formula()?;
        if own.names.angles().next().is_some() {
            return own.in_sines().printed_part(which).map(Formula::in_half_tangents);
        }
        let parts: [Poly; 2] =
            (!own.fraction.bottom.is_empty()).then(|| own.printed_parts())?.into();
        Some(Symbolic::from_poly(&own.names, parts[which].clone()))
    }

    /// The coefficients of the ascending powers of a symbol, or `None` if it is in the denominator,
    /// in an angle or under a root. There is at least one, and the last is zero only if the value
    /// is.
    pub fn coefficients(&self, name: &str) -> Option<Vec<Symbolic>> {
        if self.has_in_angle(name) || self.terms().iter().any(|term| term.radicand.depends_on(name))
        {
            return None;
        }
        if let Some(terms) = self.radicals() {
            let mut all = Polynomial::zero();
            for term in terms {
                let root = term.root();
                all = all + Polynomial::new(term.coefficient.coefficients(name)?).scaled(&root);
            }
            return Some(all.coefficients().to_vec());
        }
        let names = self.names();
        let Some(variable) = names.variable(name) else {
            return Some(vec![self.clone()]);
        };
        let fraction = self.fraction_in(&names);
        if fraction.bottom.iter().any(|factor| factor.0.degree_in(variable) > 0) {
            return None;
        }
        let rest = without_top(&names, &fraction);
        let coefficient = |poly: &Poly| Symbolic::from_poly(&names, poly.clone()) * &rest;
        Some(fraction.top.nested(variable).coefficients().iter().map(coefficient).collect())
    }

    /// The coefficients of the numerator as a polynomial in these symbols, up to one constant: what
    /// must vanish for the value to be zero whatever these symbols are. Like the next
    /// two methods, it is for values without square roots of formulas.
    pub(crate) fn conditions(&self, symbols: &[&str]) -> Vec<Symbolic> {
        let names = self.names();
        let varies = |v: usize| names.get(v).symbols().any(|name| symbols.contains(&name));
        let groups = self.fraction_in(&names).top.collect(varies);
        groups.into_values().map(|poly| Symbolic::from_poly(&names, poly)).collect()
    }

    /// Coprime polynomials and their multiplicities, whose product is a constant multiple of the
    /// numerator. Those of a rational numerator are irreducible over the rationals.
    pub(crate) fn factors(&self) -> Vec<(Symbolic, u32)> {
        let Some(Formula { names, fraction }) = self.formula() else {
            return Vec::new();
        };
        let factors = fraction.top.factors().into_iter();
        factors.map(|(poly, power)| (Symbolic::from_poly(names, poly), power)).collect()
    }

    /// A greatest common divisor of the two numerators.
    pub(crate) fn gcd(&self, other: &Self) -> Symbolic {
        self.combined(other, |a, b| a.top.gcd(&b.top).into())
    }

    /// A constant `c` and a value `r` such that this is `c × r^index`, if there are such.
    pub(crate) fn as_power(&self, index: u32) -> Option<(crate::scalar::Algebraic, Symbolic)> {
        let Some(Formula { names, fraction }) = self.formula() else {
            return Some((self.as_constant()?, Symbolic::one()));
        };
        let root_of = |poly: &Poly, outer: u32| {
            let mut factors = poly.square_free_factors().into_iter();
            factors.try_fold(Symbolic::one(), |root, (poly, inner)| {
                let power = exponent(u64::from(inner) * u64::from(outer));
                power
                    .is_multiple_of(index)
                    .then(|| root * Symbolic::from_poly(names, poly).pow(power / index))
            })
        };
        let mut root = root_of(&fraction.top, 1)?;
        for (poly, power) in &fraction.bottom {
            root /= root_of(poly, *power)?;
        }
        Some(((self / root.pow(index)).as_constant()?, root))
    }
}

impl Formula {
    /// The derivative by one variable, with the others held fixed.
    fn derivative(&self, variable: usize) -> Symbolic {
        let Formula { names, fraction } = self;
        let value = |poly: &Poly| Symbolic::from_poly(names, poly.clone());
        // (n/d)′ = (n′ − n d′/d)/d, where d′/d is a sum over the factors.
        let growth = sum(fraction.bottom.iter().map(|(poly, power)| {
            value(&poly.derivative(variable)) * Symbolic::from(i64::from(*power)) / value(poly)
        }));
        let slope = value(&fraction.top.derivative(variable)) - value(&fraction.top) * growth;
        slope * without_top(names, fraction)
    }
}

/// The fraction with 1 in place of its `top`.
fn without_top(names: &Names, fraction: &Fraction) -> Symbolic {
    let top = Poly::one();
    Symbolic::from_fraction(names, Fraction { top, ..fraction.clone() })
}
