//! The arithmetic operators on values. Points and lists add item by item, and scale by numbers.

use super::{PI, Value, assumed};
use crate::budget::{self, Limit};
use crate::scalar::{Field, Ordered, Rational, Relations, RootError, Roots, Symbolic, watch};

type Computed<T = Value> = Result<T, String>;

pub(super) fn add(left: &Value, right: &Value) -> Computed {
    pairwise(left, right, "add", Symbolic::plus)
}

pub(super) fn subtract(left: &Value, right: &Value) -> Computed {
    pairwise(left, right, "subtract", Symbolic::minus)
}

pub(super) fn negate(value: &Value) -> Computed {
    match value {
        Value::Number(number) => Ok(number.negated().into()),
        _ => scale(value, &Symbolic::from_int(-1)),
    }
}

pub(super) fn multiply(left: &Value, right: &Value) -> Computed {
    match (left, right) {
        (Value::Number(factor), other) | (other, Value::Number(factor)) => scale(other, factor),
        (Value::Piecewise(a), Value::Piecewise(b)) => a.combined(b, multiply).map(Value::from),
        (Value::Piecewise(function), point @ Value::Point(_))
        | (point @ Value::Point(_), Value::Piecewise(function)) => {
            function.map_formulas(|formula| multiply(formula, point)).map(Value::from)
        }
        (Value::List(_), Value::List(_)) => {
            Err("cannot multiply two lists; for matrices, use `matmul`".into())
        }
        (Value::Point(_), Value::Point(_)) => {
            Err("cannot multiply two points; use `dot` or `cross`".into())
        }
        _ => Err(format!("cannot multiply {} by {}", left.kind(), right.kind())),
    }
}

pub(super) fn divide(left: &Value, right: &Value, relations: &Relations) -> Computed {
    match (left, right) {
        (Value::Number(top), Value::Number(bottom)) => {
            quotient(top, bottom, relations).map(Value::from)
        }
        (_, Value::Number(bottom)) => scale(left, &quotient(&Symbolic::one(), bottom, relations)?),
        _ => Err(format!("cannot divide by {}", right.kind())),
    }
}

/// An angle in degrees, as radians.
pub(super) fn degrees(angle: &Value) -> Computed {
    let degree = Symbolic::symbol(PI).times(&Rational::new(1, 180).into());
    scale(angle, &degree)
}

/// A rational power. An odd root of a negative number is the real one.
pub(super) fn power(base: &Value, exponent: &Value, relations: &Relations) -> Computed {
    let exponent = assumed::tidy(exponent.clone(), relations)?;
    if let Value::Piecewise(function) = base
        && exponent.as_rational().is_some_and(|exponent| exponent.sign().is_gt())
    {
        return function
            .map_formulas(|formula| power(formula, &exponent, relations))
            .map(Value::from);
    }
    let Value::Number(base) = base else {
        return Err(format!("cannot raise {} to a power", base.kind()));
    };
    let exponent = exponent.as_rational().ok_or("an exponent must be a rational number")?;
    let [times, index] = [exponent.numerator(), exponent.denominator()].map(|part| {
        let magnitude = u32::try_from(part.magnitude()).unwrap_or(u32::MAX);
        Limit::Exponent.enforce(magnitude.into());
        magnitude
    });
    let within_limits = || budget::check().map_err(|limit| limit.to_string());
    within_limits()?;
    let root = match index {
        1 => base.clone(),
        _ => root(&assumed::simplest(base, relations)?, index)?,
    };
    if !root.is_lazy()
        && let Some(root) = root.as_rational()
    {
        Limit::NumberSize.enforce(root.bits().saturating_sub(1) * u64::from(times));
    }
    within_limits()?;
    let power = root.pow(times);
    if exponent.sign().is_lt() {
        quotient(&Symbolic::one(), &power, relations).map(Value::from)
    } else {
        Ok(power.into())
    }
}

pub(super) fn root(radicand: &Symbolic, index: u32) -> Computed<Symbolic> {
    radicand.root(index).map_err(|error| {
        if error == RootError::Negative {
            watch::rule_out();
        }
        error.to_string()
    })
}

fn quotient(top: &Symbolic, bottom: &Symbolic, relations: &Relations) -> Computed<Symbolic> {
    let is_zero = !relations.is_empty() && assumed::is_zero(bottom, relations)?;
    top.over(bottom).filter(|_| !is_zero).ok_or_else(|| {
        watch::rule_out();
        "division by zero".into()
    })
}

fn scale(value: &Value, factor: &Symbolic) -> Computed {
    value.try_map(&mut |number| Ok(number.times(factor)), &|other| match other {
        Value::Curve(_) => {
            Err("cannot multiply a curve; `transform` maps one, and `c(t)` is its point".into())
        }
        _ => Err(format!("cannot multiply {}", other.kind())),
    })
}

fn pairwise(
    left: &Value,
    right: &Value,
    verb: &str,
    operation: fn(&Symbolic, &Symbolic) -> Symbolic,
) -> Computed {
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => Ok(operation(a, b).into()),
        (Value::Point(a) | Value::Vector(a), Value::Point(b) | Value::Vector(b)) => {
            let (a, b) = (&**a, &**b);
            if a.len() != b.len() {
                return Err(format!(
                    "cannot {verb} points of dimensions {} and {}",
                    a.len(),
                    b.len()
                ));
            }
            let coordinates = a.iter().zip(b).map(|(a, b)| operation(a, b));
            Ok(match (left, right) {
                (Value::Vector(_), Value::Vector(_)) => Value::Vector(coordinates.collect()),
                _ => Value::point(coordinates),
            })
        }
        (Value::Piecewise(a), Value::Piecewise(b)) => {
            a.combined(b, |a, b| pairwise(a, b, verb, operation)).map(Value::from)
        }
        // Only zero can be added throughout, since a function in pieces is zero outside them.
        (Value::Piecewise(function), zero) if *zero == function.zero() => Ok(left.clone()),
        (zero, Value::Piecewise(function)) if *zero == function.zero() => function
            .map_formulas(|formula| pairwise(zero, formula, verb, operation))
            .map(Value::from),
        (Value::List(a), Value::List(b)) if a.len() != b.len() => {
            Err(format!("cannot {verb} lists of {} and {} items", a.len(), b.len()))
        }
        (Value::List(a), Value::List(b)) => {
            let items = a.iter().zip(b.iter()).map(|(a, b)| pairwise(a, b, verb, operation));
            Ok(Value::list(items.collect::<Computed<Vec<_>>>()?))
        }
        _ => Err(format!("cannot {verb} {} and {}", left.kind(), right.kind())),
    }
}
