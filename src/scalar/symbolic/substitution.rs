//! Values in place of symbols.

use std::collections::BTreeMap;

use super::names::Names;
use super::{Formula, Poly, Symbolic};
use crate::scalar::{Field, RootError, Roots, TrigError};

/// Why a formula has no value here at some values of its symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SubstitutionError {
    #[error("that makes a denominator zero")]
    Pole,
    #[error(transparent)]
    Angle(#[from] TrigError),
    #[error(transparent)]
    Root(#[from] RootError),
}

type Substituted = Result<Symbolic, SubstitutionError>;

impl Symbolic {
    /// With all these symbols replaced at once. Of two values for one name, the first counts.
    ///
    /// `None` if that makes the denominator zero, or asks for a [cosine](Symbolic::cos) or a root
    /// that this type does not hold.
    ///
    /// ```
    /// use casteljau::Symbolic;
    ///
    /// let (x, y) = (Symbolic::symbol("x"), Symbolic::symbol("y"));
    /// let swapped = (&x / &y).substitute(&[("x", y.clone()), ("y", x.clone())]);
    /// assert_eq!(swapped, Some(&y / &x));
    /// assert_eq!((&x / &y).substitute(&[("y", 0.into())]), None);
    /// ```
    pub fn substitute(&self, values: &[(&str, Symbolic)]) -> Option<Symbolic> {
        self.try_substitute(values).ok()
    }

    /// As [`Symbolic::substitute`], with the reason if there is no value.
    pub(crate) fn try_substitute(&self, values: &[(&str, Symbolic)]) -> Substituted {
        match (self.formula(), self.radicals()) {
            (Some(formula), _) if values.iter().any(|value| self.depends_on(value.0)) => {
                formula.substitute(values)
            }
            (_, Some(terms)) => {
                let each = terms.iter().map(|term| -> Substituted {
                    let coefficient = term.coefficient.try_substitute(values)?;
                    if coefficient.is_zero() {
                        Ok(coefficient)
                    } else {
                        Ok(coefficient * term.radicand.try_substitute(values)?.sqrt()?)
                    }
                });
                match each.sum() {
                    Err(SubstitutionError::Pole) if terms.len() > 1 => self.by_limits(values),
                    outcome => outcome,
                }
            }
            _ => Ok(self.clone()),
        }
    }

    /// The value where the poles of several terms may cancel. Denominators are kept free of roots,
    /// so 1/(1 + √(1 + t²)) is held as (√(1 + t²) − 1)/t², whose value at 0 is a limit.
    fn by_limits(&self, values: &[(&str, Symbolic)]) -> Substituted {
        // A limit in several symbols may depend on the way to the point, and one between a symbol
        // and its sine, as of sin(t)/t, does not come from a root.
        let below = self.common_denominator();
        let mut poles = values.iter().filter(|value| below.depends_on(value.0));
        let (name, value) = poles.next().ok_or(SubstitutionError::Pole)?;
        let is_bare = self.formulas().any(|own| own.names.variable(name).is_some());
        if poles.any(|other| other.0 != *name) || (is_bare && self.has_in_angle(name)) {
            return Err(SubstitutionError::Pole);
        }
        // The symbols are renamed apart from those in the values, so that one can go in before the
        // others. No name in the notation has a space.
        let apart: Vec<String> = values.iter().map(|value| format!(" {}", value.0)).collect();
        let renaming = values.iter().zip(&apart);
        let renaming = renaming.map(|(value, name)| (value.0, Symbolic::symbol(name)));
        let renamed = self.try_substitute(&renaming.collect::<Vec<_>>())?;
        let rest = apart.iter().zip(values).map(|(name, value)| (name.as_str(), value.1.clone()));
        renamed.limit(&format!(" {name}"), value)?.try_substitute(&rest.collect::<Vec<_>>())
    }

    /// By l'Hôpital's rule.
    fn limit(&self, name: &str, value: &Symbolic) -> Substituted {
        let (point, mut below) = ([(name, value.clone())], self.common_denominator());
        let mut above = self * &below;
        loop {
            // Neither has a pole, unless the tangent of half an angle is infinite there.
            let termwise = |part: &Symbolic| -> Substituted {
                let alone = |term: &super::radicals::Term| Symbolic::from_terms([term.clone()]);
                part.terms().iter().map(|term| alone(term).try_substitute(&point)).sum()
            };
            let (top, bottom) = (termwise(&above)?, termwise(&below)?);
            if !top.is_zero() || !bottom.is_zero() {
                return top.over(&bottom).ok_or(SubstitutionError::Pole);
            }
            (above, below) = (above.derivative(name), below.derivative(name));
        }
    }

    /// This value times the denominator of each of its terms, roots included. It is left as it
    /// is if that would add zeros, as for 1/(y + √r), which is held as (y − √r)/(y² − r).
    pub(crate) fn without_denominators(&self) -> Symbolic {
        let terms = self.terms();
        let terms = terms.iter().map(|term| Symbolic::from_terms([term.clone()]));
        let below = terms.fold(Symbolic::one(), |all, term| (term * &all).denominator() * all);
        if below.is_number() {
            return self.clone();
        }
        let cleared = self * &below;
        let [top, bottom] = [&cleared, &below].map(|part| part.rationalized().1);
        let is_coprime = ((top / &bottom).denominator() / bottom).is_number();
        if is_coprime { cleared } else { self.clone() }
    }

    /// A polynomial, in the symbols and in sines and cosines, that clears every term's denominator.
    pub(crate) fn common_denominator(&self) -> Symbolic {
        self.terms()
            .iter()
            .fold(Symbolic::one(), |all, term| (&term.coefficient * &all).denominator() * all)
    }
}

impl Formula {
    fn substitute(&self, values: &[(&str, Symbolic)]) -> Substituted {
        let mut known: BTreeMap<usize, Symbolic> = values
            .iter()
            .rev()
            .filter_map(|(name, value)| Some((self.names.variable(name)?, value.clone())))
            .collect();
        // At an angle of π the tangent of its half is infinite, so the formula is first rewritten in
        // the reciprocal of that, which is 0. All the values must still go in at once.
        let mut reciprocals = BTreeMap::new();
        for (variable, angle) in self.names.angles() {
            if values.iter().any(|value| angle.depends_on(value.0)) {
                let moved = angle.value().try_substitute(values)?;
                let tangent = moved.sin()?.over(&(moved.cos()? + Symbolic::one()));
                if tangent.is_none() {
                    reciprocals.insert(variable, Symbolic::one() / angle.half_tangent());
                }
                known.insert(variable, tangent.unwrap_or_else(Symbolic::zero));
            }
        }
        if reciprocals.is_empty() {
            return self.at(&known).ok_or(SubstitutionError::Pole);
        }
        // That change can be undone, so it leaves the same variables.
        let turned = self.at(&reciprocals);
        turned.and_then(|turned| turned.formula()?.at(&known)).ok_or(SubstitutionError::Pole)
    }

    /// With `values` in place of some variables, or `None` if that makes the denominator zero.
    pub(super) fn at(&self, values: &BTreeMap<usize, Symbolic>) -> Option<Symbolic> {
        let Formula { names, fraction } = self;
        let mut value =
            evaluate(&fraction.top, names, values).times(&fraction.scale.clone().into());
        for (poly, power) in &fraction.bottom {
            let inverse = Symbolic::one().over(&evaluate(poly, names, values))?;
            value = value.times(&inverse.pow(*power));
        }
        Some(value)
    }
}

/// A polynomial with values in place of some of its variables.
fn evaluate(poly: &Poly, names: &Names, values: &BTreeMap<usize, Symbolic>) -> Symbolic {
    let mut powers: BTreeMap<(usize, u32), Symbolic> = BTreeMap::new();
    let groups = poly.collect(|variable| values.contains_key(&variable));
    sum(groups.into_iter().map(|(monomial, rest)| {
        let mut product = Symbolic::one();
        for (variable, exponent) in monomial.powers() {
            if !powers.contains_key(&(variable, exponent)) {
                let power = match powers.get(&(variable, exponent - 1)) {
                    Some(below) => below * &values[&variable],
                    None => values[&variable].pow(exponent),
                };
                powers.insert((variable, exponent), power);
            }
            product *= &powers[&(variable, exponent)];
        }
        product * Symbolic::from_poly(names, rest)
    }))
}

/// Adds in pairs, so that no long sum is copied once for each of its terms.
pub(super) fn sum(terms: impl Iterator<Item = Symbolic>) -> Symbolic {
    let mut partial: Vec<Symbolic> = Vec::new();
    for (mut term, count) in terms.zip(1usize..) {
        for earlier in partial.drain(partial.len() - count.trailing_zeros() as usize..).rev() {
            term = earlier + term;
        }
        partial.push(term);
    }
    partial.into_iter().rfold(Symbolic::zero(), |total, part| part + total)
}
