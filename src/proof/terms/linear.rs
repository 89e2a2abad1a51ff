//! Linear forms in whole variables, and the regions that inequalities between them cut out.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Add, Mul, Sub};

use num_integer::Integer;

use super::Obstacle;
use crate::budget::{Limit, charge};
use crate::scalar::{Field, Symbolic};

/// The name of the whole variable that is written `name`. No real symbol has such a name.
pub(crate) fn whole(name: &str) -> String {
    format!("#{name}")
}

pub(crate) fn is_whole(name: &str) -> bool {
    name.starts_with('#')
}

/// A value for each of some whole variables. Of two for one variable, the first counts.
pub(crate) type Substitution = [(String, Linear)];

/// Whole multiples of whole variables, plus a whole number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Linear {
    /// None is 0.
    coefficients: BTreeMap<String, i64>,
    pub constant: i64,
}

/// Stops the work long before a coefficient could overflow.
fn bounded(value: i64) -> i64 {
    Limit::Exponent.enforce(value.unsigned_abs());
    value
}

impl From<i64> for Linear {
    fn from(constant: i64) -> Linear {
        Linear { coefficients: BTreeMap::new(), constant: bounded(constant) }
    }
}

impl Add for &Linear {
    type Output = Linear;

    fn add(self, other: &Linear) -> Linear {
        let mut sum = self + other.constant;
        for (name, k) in &other.coefficients {
            sum.coefficients
                .insert(name.clone(), bounded(self.coefficient(name).saturating_add(*k)));
        }
        sum.coefficients.retain(|_, k| *k != 0);
        sum
    }
}

impl Add<i64> for &Linear {
    type Output = Linear;

    fn add(self, constant: i64) -> Linear {
        Linear { constant: bounded(self.constant.saturating_add(constant)), ..self.clone() }
    }
}

impl Mul<i64> for &Linear {
    type Output = Linear;

    fn mul(self, factor: i64) -> Linear {
        let times = |k: i64| bounded(k.saturating_mul(factor));
        let products = self.coefficients.iter().map(|(name, k)| (name.clone(), times(*k)));
        let coefficients = products.filter(|(_, k)| *k != 0).collect();
        Linear { coefficients, constant: times(self.constant) }
    }
}

impl Sub for &Linear {
    type Output = Linear;

    fn sub(self, other: &Linear) -> Linear {
        self + &(other * -1)
    }
}

impl Linear {
    pub fn variable(name: &str) -> Linear {
        Linear { coefficients: [(name.to_owned(), 1)].into(), constant: 0 }
    }

    /// The form that a polynomial is, if it is one.
    pub fn of(polynomial: &Symbolic) -> Option<Linear> {
        let integer = |value: &Symbolic| value.as_rational().filter(|k| k.is_integer())?.to_i64();
        let mut form = Linear::default();
        for name in polynomial.symbols().iter().filter(|name| is_whole(name)) {
            form = &form + &(&Linear::variable(name) * integer(&polynomial.derivative(name))?);
        }
        Some(&form + integer(&(polynomial - form.polynomial()))?)
    }

    pub fn polynomial(&self) -> Symbolic {
        let terms = self.terms().map(|(name, k)| Symbolic::symbol(name) * Symbolic::from(k));
        terms.fold(Symbolic::from_int(self.constant), |sum, term| sum + term)
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.coefficients.is_empty().then_some(self.constant)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&String, i64)> {
        self.coefficients.iter().map(|(name, k)| (name, *k))
    }

    pub fn variables(&self) -> impl Iterator<Item = &String> {
        self.coefficients.keys()
    }

    /// Whether its variables are all whole ones, as they must be.
    pub fn is_integral(&self) -> bool {
        self.variables().all(|name| is_whole(name))
    }

    pub fn coefficient(&self, name: &str) -> i64 {
        self.coefficients.get(name).copied().unwrap_or(0)
    }

    /// The form that is at least 0 exactly where this one is negative.
    pub fn negation(&self) -> Linear {
        &(self * -1) + -1
    }

    /// The value of a variable at which the form is 0, if its coefficient is 1 or −1.
    pub fn solved_for(&self, name: &str) -> Option<Linear> {
        let k = self.coefficient(name);
        (k.abs() == 1).then(|| &Linear::variable(name) - &(self * k))
    }

    pub fn substituted(&self, values: &Substitution) -> Linear {
        self.terms().fold(self.constant.into(), |sum, (name, k)| {
            let value = values.iter().find(|(own, _)| own == name).map(|(_, value)| value.clone());
            &sum + &(&value.unwrap_or_else(|| Linear::variable(name)) * k)
        })
    }

    /// The form with coprime coefficients that is negative at the same whole points.
    pub fn tightened(&self) -> Linear {
        let divisor = self.terms().fold(0, |divisor, (_, k)| k.gcd(&divisor)).max(1);
        let coefficients = self.terms().map(|(name, k)| (name.clone(), k / divisor)).collect();
        Linear { coefficients, constant: self.constant.div_euclid(divisor) }
    }
}

/// The whole points at which none of some forms is negative.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Region(Vec<Linear>);

impl Region {
    pub fn forms(&self) -> &[Linear] {
        &self.0
    }

    pub fn variables(&self) -> BTreeSet<String> {
        self.0.iter().flat_map(Linear::variables).cloned().collect()
    }

    /// The part of the region in which none of `forms` is negative either.
    pub fn with(&self, forms: impl IntoIterator<Item = Linear>) -> Region {
        let mut all = self.0.clone();
        for form in forms.into_iter().map(|form| form.tightened()) {
            charge(100 * all.len() as u64);
            match all.iter_mut().find(|known| known.coefficients == form.coefficients) {
                Some(known) => known.constant = known.constant.min(form.constant),
                None if form.as_constant().is_some_and(|constant| constant >= 0) => {}
                None => all.push(form),
            }
        }
        Region(all)
    }

    pub fn substituted(&self, values: &Substitution) -> Region {
        Region::default().with(self.0.iter().map(|form| form.substituted(values)))
    }

    /// Whether the region is shown to have no point, by Fourier–Motzkin elimination. Each variable
    /// goes out by adding every lower bound on it to every upper bound, so each new form is at
    /// least 0 wherever the old ones are. It may miss an empty region, which only loses a proof.
    pub fn is_empty(&self) -> bool {
        let mut rest = self.clone();
        while !rest.0.iter().any(|form| form.as_constant().is_some_and(|constant| constant < 0)) {
            let signed = |name: &str, sign: i64| -> Vec<&Linear> {
                rest.0.iter().filter(|form| form.coefficient(name).signum() == sign).collect()
            };
            let names = rest.0.iter().flat_map(Linear::variables);
            let cost = |name: &&String| signed(name, 1).len() * signed(name, -1).len();
            let Some(name) = names.min_by_key(cost) else {
                return false;
            };
            let mut sums = Vec::new();
            for lower in signed(name, 1) {
                for upper in signed(name, -1) {
                    charge(1000);
                    let (a, b) = (lower.coefficient(name), -upper.coefficient(name));
                    sums.push(&(lower * b) + &(upper * a));
                }
            }
            rest = Region(signed(name, 0).into_iter().cloned().collect()).with(sums);
        }
        true
    }

    /// Whether `form` is shown to be at least 0 throughout.
    pub fn implies(&self, form: &Linear) -> bool {
        let with = self.with([form.clone()]);
        with == *self || self.with([form.negation()]).is_empty()
    }

    /// Whether `form` is at least 0 throughout, or negative throughout.
    pub fn decide(&self, form: &Linear) -> Result<bool, Obstacle> {
        if self.implies(form) {
            Ok(true)
        } else if self.implies(&form.negation()) {
            Ok(false)
        } else {
            Err(Obstacle::Undecided(form.tightened()))
        }
    }

    /// A variable that equals a form in the others throughout. The degree `n` is the last choice.
    pub fn equation(&self) -> Option<(String, Linear)> {
        self.0.iter().filter(|form| self.implies(&(*form * -1))).find_map(|form| {
            let solved = form.variables().filter_map(|name| Some((name, form.solved_for(name)?)));
            let (name, value) = solved.max_by_key(|(name, _)| **name != whole("n"))?;
            Some((name.clone(), value))
        })
    }
}
