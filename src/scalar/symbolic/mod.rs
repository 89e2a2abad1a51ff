//! Formulas in named symbols, over the real algebraic numbers.
//!
//! A formula is a [`Fraction`] of polynomials. Sines and cosines add variables to it (`angles`), and
//! square roots make sums of such fractions (`radicals`).

mod angles;
mod branches;
mod calculus;
mod display;
mod fraction;
mod names;
pub(crate) mod oracle;
mod pi;
mod radicals;
mod relations;
mod sines;
mod squares;
mod substitution;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod watch;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use crate::budget::{Limit, charge};
use crate::scalar::polynomial::repeated_product;
use crate::scalar::polynomial::sparse::{self, Sparse};
use crate::scalar::{Algebraic, Field, Rational, RootError, Roots};
use crate::sorting::CompactSort;
use fraction::Fraction;
use names::{Names, Variable};

pub(crate) use branches::Branches;
pub(crate) use pi::PI;
pub use relations::{Relations, RelationsError};
pub(crate) use substitution::SubstitutionError;

type Poly = Sparse<Algebraic>;
type Coefficient = sparse::Coefficient<Algebraic>;

/// A quotient of polynomials in any number of symbols, with [`Algebraic`] coefficients. It may hold
/// [cosines](Symbolic::cos) of symbols, and square roots of formulas in one symbol that are never
/// negative. It is always in lowest terms, and `==` tells whether two are the same function.
///
/// ```
/// use casteljau::{Field, Symbolic};
///
/// let (t, one) = (Symbolic::symbol("t"), Symbolic::from(1));
/// let middle = Symbolic::from(2) * &t * (&one - &t);
/// assert_eq!((&one - &t).pow(2) + &middle + t.pow(2), one);
/// assert_eq!(middle.to_string(), "-2*t^2 + 2*t");
/// assert_eq!(middle.factored().to_string(), "2*t*(1 - t)");
/// ```
///
/// # Panics
/// Outside a [`Budget`](crate::Budget), arithmetic panics if an exponent passes `u32::MAX`.
#[derive(Clone)]
pub struct Symbolic(Repr);

#[derive(Clone)]
enum Repr {
    Constant(Algebraic),
    Formula(Arc<Formula>),
    /// At least one term has a root.
    Radicals(Arc<[radicals::Term]>),
}

/// A fraction in which each of the names occurs, and there is at least one.
#[derive(Clone, PartialEq)]
struct Formula {
    names: Names,
    fraction: Fraction,
}

impl Symbolic {
    /// The symbol of that name. It prints as its name, whatever that is; `pi` is [π](Self::pi).
    pub fn symbol(name: &str) -> Self {
        Symbolic::from_poly(&Names::single(Variable::Symbol(name.into())), Poly::variable(0))
    }

    /// The value, if it has no symbols.
    pub fn as_constant(&self) -> Option<Algebraic> {
        match &self.0 {
            Repr::Constant(value) => Some(value.clone()),
            _ => None,
        }
    }

    /// Whether it is a number whose exact form has been put off.
    pub(crate) fn is_lazy(&self) -> bool {
        matches!(&self.0, Repr::Constant(value) if value.is_lazy())
    }

    /// The same value, in a form that is not lazy.
    #[inline]
    pub(crate) fn settled(&self) -> Cow<'_, Self> {
        match &self.0 {
            Repr::Constant(value) if value.is_lazy() => Cow::Owned(value.settled().into()),
            _ => Cow::Borrowed(self),
        }
    }

    /// The name, if this is one symbol and no more.
    pub fn as_symbol(&self) -> Option<&str> {
        let Formula { names, fraction } = self.formula()?;
        let bare = fraction.bottom.is_empty() && fraction.scale == Rational::one();
        (bare && fraction.top == Poly::variable(0)).then(|| names.get(0).as_symbol())?
    }

    /// The symbols that the value depends on, sorted.
    pub fn symbols(&self) -> Vec<String> {
        self.symbol_names().into_iter().map(String::from).collect()
    }

    /// Whether the value depends on the symbol of that name.
    pub fn depends_on(&self, name: &str) -> bool {
        self.formulas().any(|own| own.names.variable(name).is_some()) || self.has_in_angle(name)
    }

    /// Whether the symbol of that name is in the angle of a sine or a cosine.
    pub(crate) fn has_in_angle(&self, name: &str) -> bool {
        self.formulas().flat_map(|own| own.names.angles()).any(|(_, angle)| angle.depends_on(name))
    }

    /// Whether it has no sine, cosine or square root of symbols.
    pub(crate) fn is_quotient_of_polynomials(&self) -> bool {
        !self.has_radicals() && !self.formula().is_some_and(|own| own.names.has_angles())
    }

    /// Whether it is a polynomial in its symbols and π.
    pub(crate) fn is_polynomial(&self) -> bool {
        self.is_quotient_of_polynomials()
            && self.formula().is_none_or(|own| own.fraction.bottom.is_empty())
    }

    /// All the fractions with symbols that it is made of.
    fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let terms = self.radicals().unwrap_or_default().iter();
        let parts = terms.flat_map(|term| [&term.coefficient, &term.radicand]);
        parts.chain([self]).filter_map(Symbolic::formula)
    }

    fn symbol_names(&self) -> Vec<&str> {
        let variables = self.formulas().flat_map(|own| own.names.iter());
        let mut names: Vec<_> = variables.flat_map(Variable::symbols).collect();
        names.compact_sort();
        names.dedup();
        names
    }

    fn formula(&self) -> Option<&Formula> {
        match &self.0 {
            Repr::Formula(formula) => Some(formula),
            _ => None,
        }
    }

    /// The names other than that of π.
    fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.symbol_names().into_iter().filter(|name| *name != PI)
    }

    fn names(&self) -> Names {
        self.formula().map_or_else(Names::default, |formula| formula.names.clone())
    }

    fn from_poly(names: &Names, poly: Poly) -> Self {
        Symbolic::from_fraction(names, poly.into())
    }

    /// The value of a fraction in these `names`, of which it keeps those that occur.
    fn from_fraction(names: &Names, mut fraction: Fraction) -> Self {
        if let (Some(top), []) = (fraction.top.as_constant(), &fraction.bottom[..]) {
            return top.value().times(&fraction.scale.into()).into();
        }
        charge(400 + 10 * names.len() as u64);
        let mut used = vec![false; names.len()];
        for poly in fraction.polys() {
            poly.charge_kept();
            poly.mark_variables(&mut used);
        }
        let mut names = names.clone();
        if used.contains(&false) {
            let before = |count: &mut usize, &used: &bool| {
                Some(std::mem::replace(count, *count + usize::from(used)))
            };
            fraction = fraction.renumbered(&used.iter().scan(0, before).collect::<Vec<_>>());
            names = names.only(|variable| used[variable]);
        }
        Symbolic(Repr::Formula(Arc::new(Formula { names, fraction })))
    }

    /// The fraction, with its variables numbered as in `names`, which must hold its own.
    /// There must be no square root of a formula.
    fn fraction_in(&self, names: &Names) -> Cow<'_, Fraction> {
        match &self.0 {
            Repr::Constant(value) => Cow::Owned(Poly::constant(value.settled().into()).into()),
            Repr::Formula(own) if own.names.len() == names.len() => Cow::Borrowed(&own.fraction),
            Repr::Formula(own) => Cow::Owned(own.fraction.renumbered(&own.names.places_in(names))),
            Repr::Radicals(_) => unreachable!("a sum of square roots is worked on term by term"),
        }
    }

    /// Applies `join` to two values without square roots, as fractions in the same variables.
    fn combined(&self, other: &Self, join: impl FnOnce(&Fraction, &Fraction) -> Fraction) -> Self {
        let names = match (self.formula(), other.formula()) {
            (Some(a), Some(b)) if a.names.has_angles() && b.names.has_angles() => {
                let [a, b] = self.with_common_angles(other);
                let names = a.names().union(&b.names());
                return Symbolic::from_fraction(
                    &names,
                    join(&a.fraction_in(&names), &b.fraction_in(&names)),
                );
            }
            (Some(a), Some(b)) => a.names.union(&b.names),
            (Some(_), None) => self.names(),
            (None, _) => other.names(),
        };
        Symbolic::from_fraction(&names, join(&self.fraction_in(&names), &other.fraction_in(&names)))
    }

    /// A rational multiple, which shares its polynomials.
    fn scaled(formula: &Formula, factor: &Rational) -> Self {
        if factor.is_zero() {
            return Symbolic::zero();
        }
        charge(400 + 50 * formula.fraction.bottom.len() as u64);
        let (names, mut fraction) = (formula.names.clone(), formula.fraction.clone());
        fraction.scale = fraction.scale.times(factor);
        Symbolic(Repr::Formula(Arc::new(Formula { names, fraction })))
    }
}

impl From<Algebraic> for Symbolic {
    #[inline]
    fn from(value: Algebraic) -> Self {
        Symbolic(Repr::Constant(value))
    }
}

impl From<Rational> for Symbolic {
    #[inline]
    fn from(value: Rational) -> Self {
        Algebraic::from(value).into()
    }
}

impl From<i64> for Symbolic {
    #[inline]
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl Field for Symbolic {
    #[inline]
    fn from_rational(value: Rational) -> Self {
        value.into()
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        if let (Repr::Constant(a), Repr::Constant(b)) = (&self.0, &other.0) {
            return a.plus(b).into();
        }
        let _pause = watch::paused();
        match (&self.0, &other.0) {
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            (Repr::Radicals(_), _) | (_, Repr::Radicals(_)) => self.plus_radicals(other),
            _ => self.combined(other, |a, b| a.plus(&Rational::one(), b)),
        }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        if let (Repr::Constant(a), Repr::Constant(b)) = (&self.0, &other.0) {
            return a.minus(b).into();
        }
        let _pause = watch::paused();
        match (&self.0, &other.0) {
            _ if self.is_zero() => other.negated(),
            _ if other.is_zero() => self.clone(),
            (Repr::Radicals(_), _) | (_, Repr::Radicals(_)) => self.plus_radicals(&other.negated()),
            _ => self.combined(other, |a, b| a.plus(&Rational::from(-1), b)),
        }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if let (Repr::Constant(a), Repr::Constant(b)) = (&self.0, &other.0) {
            return a.times(b).into();
        }
        let _pause = watch::paused();
        match (&self.0, &other.0) {
            (Repr::Formula(a), Repr::Constant(b)) | (Repr::Constant(b), Repr::Formula(a))
                if let Some(factor) = b.as_rational() =>
            {
                Symbolic::scaled(a, factor)
            }
            (Repr::Radicals(_), _) | (_, Repr::Radicals(_)) => self.times_radicals(other),
            _ => self.combined(other, Fraction::times),
        }
    }

    #[inline]
    fn over(&self, other: &Self) -> Option<Self> {
        if let (Repr::Constant(a), Repr::Constant(b)) = (&self.0, &other.0) {
            return Some(a.over(b)?.into());
        }
        if other.is_zero() {
            return None;
        }
        let _pause = watch::paused();
        Some(match (&self.0, &other.0) {
            (_, Repr::Constant(b)) => self.times(&Algebraic::one().over(b)?.into()),
            _ if self.is_zero() => Symbolic::zero(),
            (Repr::Radicals(_), _) | (_, Repr::Radicals(_)) => {
                let (factor, divisor) = other.rationalized();
                // An algorithm would take this divisor for 0 after it had found that it is not.
                Limit::Branches.enforce(divisor.is_zero().into());
                self.times(&factor).try_map_terms(|term| term.coefficient.over(&divisor))?
            }
            _ => self.combined(other, Fraction::over),
        })
    }

    #[inline]
    fn is_zero(&self) -> bool {
        match &self.0 {
            Repr::Constant(value) => value.is_zero(),
            _ => watch::vanishes(|| self.clone()),
        }
    }

    fn negated(&self) -> Self {
        match &self.0 {
            Repr::Constant(value) => value.negated().into(),
            Repr::Formula(formula) => Symbolic::scaled(formula, &Rational::from(-1)),
            Repr::Radicals(_) => self.map_terms(|term| term.coefficient.negated()),
        }
    }

    fn pow(&self, exponent: u32) -> Self {
        match (&self.0, exponent) {
            (Repr::Constant(value), _) => value.pow(exponent).into(),
            (_, 0) => Symbolic::one(),
            (_, 1) => self.clone(),
            (Repr::Formula(own), _) => {
                Symbolic::from_fraction(&own.names, own.fraction.pow(exponent))
            }
            (Repr::Radicals(_), _) => {
                repeated_product(self, exponent.into(), Self::times).unwrap_or_else(Self::one)
            }
        }
    }

    /// Known where the difference [is a number](Symbolic::is_number).
    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        if let (Repr::Constant(a), Repr::Constant(b)) = (&self.0, &other.0) {
            return a.try_cmp(b);
        }
        let known = self.unknowns().eq(other.unknowns()).then(|| self.minus(other).sign());
        let assumed = || oracle::ask(|oracle| oracle.signs(&self.minus(other))?.try_into().ok());
        known
            .flatten()
            .or_else(|| watch::sign(|| self.minus(other)))
            .or_else(|| assumed().map(|[only]: [_; 1]| only))
    }

    #[inline]
    fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Repr::Constant(value) => value.as_rational(),
            _ => None,
        }
    }
}

field_operators!(Symbolic);

impl PartialEq for Symbolic {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let is_identical = match (&self.0, &other.0) {
            (Repr::Constant(a), Repr::Constant(b)) => return a == b,
            // The same angles may be written in different multiples.
            (Repr::Formula(a), Repr::Formula(b)) if a.names.has_angles() && a.names != b.names => {
                let [a, b] = self.with_common_angles(other);
                a.formula() == b.formula()
            }
            (Repr::Formula(a), Repr::Formula(b)) => a == b,
            (Repr::Radicals(_), Repr::Radicals(_)) => self.minus(other).is_zero(),
            _ => false,
        };
        is_identical || watch::vanishes(|| self.minus(other))
    }
}

/// Roots of numbers, and square roots of formulas in one symbol that are never negative. That of `t²` is
/// `abs(t)`. A sum such as `abs(t) - t`, which is 0 on an interval, has no inverse: [`Field::over`]
/// gives `None`, and inside a [`Budget`](crate::Budget) that is [`Limit::Branches`].
impl Roots for Symbolic {
    fn root(&self, index: u32) -> Result<Self, RootError> {
        match (&self.0, index) {
            (Repr::Constant(value), _) => value.root(index).map(Symbolic::from),
            (_, 0) => Err(RootError::ZeroIndex),
            (_, 1) => Ok(self.clone()),
            _ if self.is_number() => self.root_with_pi(index),
            _ => {
                let _pause = watch::paused();
                if let Some(symbol) = oracle::ask(|oracle| oracle.root(self, index)) {
                    return Ok(symbol);
                }
                match self.known_square_factor() {
                    factor if factor.is_number() || index % 2 == 1 => self.root_of_formula(index),
                    factor => ((self / factor.pow(2)).sqrt()? * factor).root(index / 2),
                }
            }
        }
    }
}
