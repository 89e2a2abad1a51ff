//! The arithmetic behind terms. Each function gives `None` where its result does not exist.

use crate::engine::Value;
use crate::render::working::whole;
use crate::scalar::{Field, Symbolic};

/// A control vector counts as its coordinates, so that it can be added to points.
pub(super) fn without_arrows(value: Value) -> Value {
    match value {
        Value::Vector(vector) => vector.into(),
        Value::List(items) => Value::list(items.iter().cloned().map(without_arrows)),
        other => other,
    }
}

fn map(value: &Value, mut image: impl FnMut(&Symbolic) -> Option<Symbolic>) -> Option<Value> {
    value.try_map(&mut |x| image(x).ok_or(()), &|_| Err(())).ok()
}

pub(super) fn scale(value: &Value, factor: &Symbolic) -> Option<Value> {
    map(value, |x| Some(x.times(factor)))
}

/// The sum of two values of the same shape.
pub(super) fn add(left: &Value, right: &Value) -> Option<Value> {
    match (left, right) {
        (Value::Number(a), Value::Number(b)) => Some(a.plus(b).into()),
        (Value::Point(a), Value::Point(b)) if a.len() == b.len() => Some((a + b).into()),
        (Value::List(a), Value::List(b)) if a.len() == b.len() => {
            let sums = a.iter().zip(b.iter()).map(|(a, b)| add(a, b));
            sums.collect::<Option<Vec<_>>>().map(Value::list)
        }
        _ => None,
    }
}

pub(super) fn subtract(left: &Value, right: &Value) -> Option<Value> {
    add(left, &scale(right, &Symbolic::from_int(-1))?)
}

/// The antiderivative of a polynomial that is 0 at 0.
pub(super) fn antiderivative(polynomial: &Value, variable: &str) -> Option<Value> {
    let x = Symbolic::symbol(variable);
    map(polynomial, |f| {
        let terms = f.coefficients(variable)?.into_iter().enumerate();
        terms.map(|(k, a)| a.times(&x.pow(k as u32 + 1)).over(&whole(k + 1))).sum()
    })
}

/// f(end) − f(start).
pub(super) fn increase(
    f: &Value,
    variable: &str,
    start: &Symbolic,
    end: &Symbolic,
) -> Option<Value> {
    let at = |x: &Symbolic| f.substitute(&[(variable, x.clone())]).ok();
    subtract(&at(end)?, &at(start)?)
}
