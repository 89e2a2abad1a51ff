//! Equality and order, given the assumptions on the symbols.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use super::inequalities::RealSet;
use super::{Curve, Value};
use crate::algebra::{LinearError, Matrix};
use crate::budget::charge;
use crate::notation::{Comparison, Diagnostic};
use crate::scalar::oracle::{self, Oracle};
use crate::scalar::{Field, Rational, Relations, RootError, Roots, Symbolic, watch};

/// The error for a `number` that is undefined modulo the relations.
fn undefined(number: &Symbolic, relations: &Relations) -> String {
    match relations.restricted_symbol(number) {
        Some(name) => {
            format!("`{name}` is in an assumption, so it cannot be in an angle or under a root")
        }
        None => "the assumptions make a denominator zero".to_owned(),
    }
}

pub(super) fn is_zero(number: &Symbolic, relations: &Relations) -> Result<bool, String> {
    relations.is_zero(number).ok_or_else(|| undefined(number, relations))
}

/// An equal number, which is a constant if the assumptions make it one.
pub(super) fn simplest(number: &Symbolic, relations: &Relations) -> Result<Symbolic, String> {
    if relations.is_empty() || number.as_rational().is_some() {
        return Ok(number.clone());
    }
    let reduced = relations.reduce(number).ok_or_else(|| undefined(number, relations))?;
    let is_simpler = reduced.is_number() || reduced.to_string().len() < number.to_string().len();
    Ok(if is_simpler { reduced } else { number.clone() })
}

/// The value with each number at its [`simplest`].
pub(super) fn tidy(value: Value, relations: &Relations) -> Result<Value, String> {
    if relations.is_empty() {
        return Ok(value);
    }
    value.map_all(&|number| simplest(number, relations))
}

/// The values, with any number that the assumptions make a constant, or an earlier number plus a
/// constant, written as that. The algorithms then see that the knots `x^2` and `2` are one.
pub(super) fn aligned(values: Vec<Value>, relations: &Relations) -> Result<Vec<Value>, String> {
    if relations.is_empty() || watch::is_observing() {
        return Ok(values);
    }
    // The numbers met so far that differ by more than a constant, each with its reduced form.
    let met = RefCell::new(vec![(Symbolic::zero(), Symbolic::zero())]);
    let align = |number: &Symbolic| {
        if number.is_number() {
            return Ok(number.clone());
        }
        let reduced =
            relations.reduce_plainly(number).ok_or_else(|| undefined(number, relations))?;
        let is_polynomial = |number: &Symbolic| number.denominator().is_number();
        let is_unique = is_polynomial(&reduced);
        for (earlier, earlier_reduced) in met.borrow().iter() {
            let mut gap = reduced.minus(earlier_reduced);
            // Only polynomials have a unique reduced form.
            if !(is_unique && is_polynomial(earlier_reduced)) {
                gap = relations.reduce_plainly(&gap).ok_or_else(|| undefined(number, relations))?;
            }
            if gap.is_number() {
                return Ok(earlier.plus(&gap));
            }
        }
        met.borrow_mut().push((number.clone(), reduced));
        Ok(number.clone())
    };
    values.iter().map(|value| value.map_all(&align)).collect()
}

/// Values of different kinds are not equal, but a formula or a point is a function too. Curves are
/// equal if their data are. An equality that is not decided is an error.
pub(super) fn equal(
    left: &Value,
    right: &Value,
    relations: &Arc<Relations>,
) -> Result<bool, String> {
    let numbers = |a: &Symbolic, b: &Symbolic| {
        charge(50);
        let is_equal = if relations.is_empty() {
            a == b
        } else {
            // Equal terms that are undefined would cancel in the difference.
            is_zero(a, relations)?;
            is_zero(&a.minus(b), relations)?
        };
        Ok(is_equal || are_equal_by_inequalities(a, b)?)
    };
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => numbers(a, b),
        (Value::Point(a), Value::Point(b)) | (Value::Vector(a), Value::Vector(b)) => {
            pairwise(a, b, numbers)
        }
        (Value::List(a), Value::List(b)) => pairwise(a, b, |a, b| equal(a, b, relations)),
        (Value::Curve(a), Value::Curve(b)) => {
            let (a, b) = (modulo(a, relations)?, modulo(b, relations)?);
            let (p, q) = (a.polygon(), b.polygon());
            let same_kind = matches!(
                (&a, &b),
                (Curve::Bezier(_), Curve::Bezier(_)) | (Curve::Spline(_), Curve::Spline(_))
            );
            let same_knots = a.as_dyn().domain() == b.as_dyn().domain()
                && a.to_spline().knots() == b.to_spline().knots();
            Ok(same_kind && same_knots && p.vertices().eq(q.vertices()))
        }
        (Value::Equation(a), Value::Equation(b)) => a.is_equivalent(b, relations),
        (Value::Piecewise(a), Value::Piecewise(b)) => a.is_same(b, relations),
        (Value::Piecewise(function), formula @ (Value::Number(_) | Value::Point(_)))
        | (formula @ (Value::Number(_) | Value::Point(_)), Value::Piecewise(function)) => {
            function.is_formula(formula, relations)
        }
        _ => Ok(left == right),
    }
}

/// Whether the assumed inequalities make two different formulas equal.
fn are_equal_by_inequalities(a: &Symbolic, b: &Symbolic) -> Result<bool, String> {
    let has_symbols = !(a.is_number() && b.is_number() || watch::is_observing());
    let signs = oracle::ask(|oracle| has_symbols.then(|| oracle.signs(&a.minus(b))));
    match signs {
        Some(None) if a.minus(b).has_radicals() => {
            Err(format!("{}: a root may depend on the assumptions", Diagnostic::UNDECIDED))
        }
        _ => Ok(signs.flatten().is_some_and(|signs| signs == [Ordering::Equal])),
    }
}

fn pairwise<T>(
    left: &[T],
    right: &[T],
    equal: impl Fn(&T, &T) -> Result<bool, String>,
) -> Result<bool, String> {
    left.iter()
        .zip(right)
        .try_fold(left.len() == right.len(), |so_far, (a, b)| Ok(so_far && equal(a, b)?))
}

/// Whether a comparison is true. One of order must be true at all real values of the symbols that
/// the assumptions allow, or false at all of them.
pub(super) fn compare(
    left: &Value,
    comparison: Comparison,
    right: &Value,
    relations: &Arc<Relations>,
) -> Result<bool, String> {
    if let Comparison::Equal | Comparison::NotEqual = comparison {
        return Ok(equal(left, right, relations)? == (comparison == Comparison::Equal));
    }
    let signs = orders(left, right, relations)?;
    let holds = comparison.holds(signs[0]);
    let is_settled = signs.iter().all(|sign| comparison.holds(*sign) == holds);
    is_settled.then_some(holds).ok_or_else(|| UNORDERED.to_owned())
}

pub(crate) const UNORDERED: &str = "cannot decide the order of expressions with symbols";

/// Every order that two numbers may be in. There is at least one.
pub(super) fn orders(
    left: &Value,
    right: &Value,
    relations: &Relations,
) -> Result<Vec<Ordering>, String> {
    let (Value::Number(a), Value::Number(b)) = (left, right) else {
        return Err(format!(
            "only numbers have an order, not {} and {}",
            left.kind(),
            right.kind()
        ));
    };
    let difference = simplest(&a.minus(b), relations)?;
    // A proof goes through the signs itself, and keeps the certificates.
    let signs = match difference.try_cmp(&Symbolic::zero()) {
        Some(order) => Some(vec![order]),
        None if watch::is_observing() => None,
        None => oracle::ask(|oracle| Some(oracle.signs(&difference)))
            .unwrap_or_else(|| RealSet::new(&[], relations).signs(&difference)),
    };
    signs.ok_or_else(|| UNORDERED.to_owned())
}

/// The one X with `matrix` X = `right`.
pub(super) fn solve(
    matrix: &Matrix<Symbolic>,
    right: &Matrix<Symbolic>,
    relations: &Arc<Relations>,
) -> Result<Matrix<Symbolic>, LinearError> {
    // Where the determinant stays nonzero, Cramer's rule does not care about the assumptions.
    let is_regular = |determinant| relations.is_zero(&determinant) == Some(false);
    if relations.is_empty() || matrix.determinant().is_ok_and(is_regular) {
        return matrix.solve(right);
    }
    let solution = entries_modulo(matrix, relations)?.solve(&entries_modulo(right, relations)?)?;
    let rows = solution.to_rows().into_iter();
    Matrix::from_rows(rows.map(|row| row.into_iter().map(|entry| entry.number)))
}

/// The matrix over a scalar that knows the assumptions.
pub(super) fn entries_modulo(
    matrix: &Matrix<Symbolic>,
    relations: &Arc<Relations>,
) -> Result<Matrix<Modulo>, LinearError> {
    let rows = matrix.to_rows().into_iter();
    Matrix::from_rows(rows.map(|row| row.into_iter().map(|entry| Modulo::new(&entry, relations))))
}

/// The curve over a scalar that knows the assumptions, for the algorithms that decide something.
pub(super) fn modulo(curve: &Curve, relations: &Arc<Relations>) -> Result<Curve<Modulo>, String> {
    charge(Value::Curve(curve.clone()).bytes() as u64);
    curve.map(|number| Modulo::new(number, relations)).map_err(|error| error.to_string())
}

/// A number whose equality holds modulo the assumptions. Constants need not carry them.
#[derive(Clone, Debug)]
pub(super) struct Modulo {
    number: Symbolic,
    relations: Option<Arc<Relations>>,
}

impl Modulo {
    pub fn new(number: &Symbolic, relations: &Arc<Relations>) -> Self {
        Modulo::reduced(number.clone(), Some(relations).filter(|relations| !relations.is_empty()))
    }

    pub fn number(&self) -> &Symbolic {
        &self.number
    }

    fn reduced(number: Symbolic, relations: Option<&Arc<Relations>>) -> Self {
        let number = relations.and_then(|relations| relations.reduce(&number)).unwrap_or(number);
        Modulo { number, relations: relations.cloned() }
    }

    fn with(&self, other: &Self, number: Symbolic) -> Self {
        Modulo::reduced(number, self.relations.as_ref().or(other.relations.as_ref()))
    }
}

impl PartialEq for Modulo {
    fn eq(&self, other: &Self) -> bool {
        // A proof must see the question, and answers for the relations itself.
        match self.relations.as_ref().or(other.relations.as_ref()).filter(|_| !watch::is_on()) {
            Some(relations) => relations.is_zero(&self.number.minus(&other.number)) == Some(true),
            None => self.number == other.number,
        }
    }
}

impl Field for Modulo {
    fn from_rational(value: Rational) -> Self {
        Modulo::reduced(value.into(), None)
    }

    fn plus(&self, other: &Self) -> Self {
        self.with(other, self.number.plus(&other.number))
    }

    fn minus(&self, other: &Self) -> Self {
        self.with(other, self.number.minus(&other.number))
    }

    fn times(&self, other: &Self) -> Self {
        self.with(other, self.number.times(&other.number))
    }

    fn over(&self, other: &Self) -> Option<Self> {
        let quotient = self.number.over(&other.number).filter(|_| !other.is_zero());
        quotient.map(|quotient| self.with(other, quotient))
    }

    fn try_cmp(&self, other: &Self) -> Option<Ordering> {
        self.minus(other).number.try_cmp(&Symbolic::zero())
    }

    fn as_rational(&self) -> Option<&Rational> {
        self.number.as_rational()
    }
}

impl Roots for Modulo {
    fn root(&self, index: u32) -> Result<Self, RootError> {
        let root = self.number.root(index)?;
        let restricted = self.relations.as_ref().and_then(|known| known.restricted_symbol(&root));
        restricted.map_or_else(|| Ok(self.with(self, root.clone())), |_| Err(RootError::Symbolic))
    }
}
