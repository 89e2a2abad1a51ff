//! Roots, angles and rounding.

use std::cmp::Ordering;

use super::Parameter::{Any, Whole};
use super::{Arguments, Function, Operation};
use crate::budget::Limit;
use crate::engine::evaluator::Evaluated;
use crate::engine::{Value, arithmetic, assumed};
use crate::scalar::{Field, Rational, Roots, Symbolic, TrigError};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Sqrt, &[&[Any("x")]], "the non-negative square root, of a number or of a formula in one symbol that is never negative", |a| root(a, 2)).arithmetic(),
    Function::new(Operation::Root, &[&[Any("x")], &[Any("x"), Whole("n")]], "the real n-th root; the square root if n is left out", |a| root(a, a.optional(1, 2, |i| a.count(i, Limit::Exponent))?)).arithmetic(),
    Function::new(Operation::Abs, &[&[Any("x")]], "the absolute value", |a| of_number(a, absolute)).arithmetic(),
    Function::new(Operation::Sin, &[&[Any("angle")]], "the sine of a rational multiple of `pi`, of degrees or of symbols: `sin(30°)`, `sin(2t - a)`", |a| trigonometric(a, Symbolic::sin)).arithmetic(),
    Function::new(Operation::Cos, &[&[Any("angle")]], "the cosine, likewise", |a| trigonometric(a, Symbolic::cos)).arithmetic(),
    Function::new(Operation::Tan, &[&[Any("angle")]], "the tangent, likewise", |a| trigonometric(a, Symbolic::tan)).arithmetic(),
    Function::new(Operation::Floor, &[&[Any("x")]], "the greatest whole number that is not greater", |a| of_number(a, |x| Some(Rational::from(x.floor()?).into()))),
    Function::new(Operation::Min, &[&[Any("L")]], "the least of a list of numbers", |a| extreme(a, Ordering::Less)),
    Function::new(Operation::Max, &[&[Any("L")]], "the greatest of a list of numbers", |a| extreme(a, Ordering::Greater)),
    Function::new(Operation::Factorial, &[&[Whole("n")]], "n!", |a| Ok(falling_factorial(a.count(0, Limit::Exponent)?, usize::MAX).into())),
    Function::new(Operation::Binomial, &[&[Whole("n"), Whole("i")]], "n choose i; 0 if i is negative or past n", binomial),
    Function::new(Operation::Approx, &[&[Any("x"), Whole("digits")]], "the decimal with that many digits after the point, correctly rounded (ties away from zero), as a rational; also over points and lists", approx),
    Function::new(Operation::Float, &[&[Any("x")]], "the nearest `f64` (ties to even), taken exactly; also over points and lists", super::float::nearest_floats),
];

fn root(a: &Arguments, index: usize) -> Evaluated {
    let radicand =
        assumed::simplest(a.number(0)?, a.relations).map_err(|error| a.error_at(0, error))?;
    arithmetic::root(&radicand, index as u32).map(Value::from).map_err(|error| a.failure(error))
}

/// A function that has a value for numbers, and for few formulas with symbols or none.
fn of_number(a: &Arguments, function: fn(Symbolic) -> Option<Symbolic>) -> Evaluated {
    let number =
        assumed::simplest(a.number(0)?, a.relations).map_err(|error| a.error_at(0, error))?;
    let value = function(number).map(Value::from);
    value.ok_or_else(|| a.error_at(0, "this needs a number without symbols"))
}

fn absolute(number: Symbolic) -> Option<Symbolic> {
    match number.constant_sign().or_else(|| number.weak_sign()) {
        Some(Ordering::Less) => Some(-number),
        Some(_) => Some(number),
        None => number.pow(2).sqrt().ok(),
    }
}

fn trigonometric(
    a: &Arguments,
    function: fn(&Symbolic) -> Result<Symbolic, TrigError>,
) -> Evaluated {
    let angle =
        assumed::simplest(a.number(0)?, a.relations).map_err(|error| a.error_at(0, error))?;
    let value = function(&angle).map_err(|error| match error {
        TrigError::Angle => a.error_at(0, error).hint("such as `pi/6`, `30°` or `2t + pi/3`"),
        _ => a.error_at(0, error),
    })?;
    assumed::is_zero(&value, a.relations).map_err(|error| a.error_at(0, error))?;
    Ok(value.into())
}

fn extreme(a: &Arguments, wanted: Ordering) -> Evaluated {
    let mut numbers = a.numbers(0)?.into_iter().map(Value::from);
    let first = numbers.next().ok_or_else(|| a.error_at(0, "the list is empty"))?;
    numbers.try_fold(first, |best, next| {
        let orders =
            assumed::orders(&next, &best, a.relations).map_err(|error| a.error_at(0, error))?;
        match [wanted, wanted.reverse()].map(|order| orders.contains(&order)) {
            [true, true] => Err(a.error_at(0, assumed::UNORDERED)),
            [is_better, _] => Ok(if is_better { next } else { best }),
        }
    })
}

/// The falling factorial n(n−1)…, to at most `factors` factors.
fn falling_factorial(n: usize, factors: usize) -> Rational {
    (1..=n as i64)
        .rev()
        .take(factors)
        .fold(Rational::one(), |product, k| product * Rational::from(k))
}

fn binomial(a: &Arguments) -> Evaluated {
    let n = a.count(0, Limit::Exponent)?;
    let i = usize::try_from(a.integer(1)?).ok().filter(|&i| i <= n).map(|i| i.min(n - i));
    Ok(i.map_or(Rational::zero(), |i| falling_factorial(n, i) / falling_factorial(i, i)).into())
}

fn approx(a: &Arguments) -> Evaluated {
    let digits = a.count(1, Limit::Exponent)? as u32;
    let mut round = |number: &Symbolic| {
        let number =
            assumed::simplest(number, a.relations).map_err(|error| a.error_at(0, error))?;
        let rounded = number.round_to_decimals(digits).map(Symbolic::from);
        rounded.ok_or_else(|| a.error_at(0, "cannot round an expression with symbols"))
    };
    a[0].try_map(&mut round, &|other| Err(a.error_at(0, format!("cannot round {}", other.kind()))))
}
