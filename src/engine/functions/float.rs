//! `float(x)`: the nearest `f64` to an exact number.

use std::cmp::Ordering;

use super::Arguments;
use crate::engine::assumed;
use crate::engine::evaluator::Evaluated;
use crate::scalar::{Field, Rational, Symbolic};

/// The decimals that are tried first. They settle almost every number of ordinary size.
const FIRST_DECIMALS: u32 = 24;

pub(super) fn nearest_floats(a: &Arguments) -> Evaluated {
    let mut round = |number: &Symbolic| {
        let number =
            assumed::simplest(number, a.relations).map_err(|error| a.error_at(0, error))?;
        let float = nearest_float(&number)
            .ok_or_else(|| a.error_at(0, "cannot round an expression with symbols"))?;
        Rational::from_f64(float)
            .map(Symbolic::from)
            .ok_or_else(|| a.error_at(0, "this is past the largest `f64`, about 1.8e308"))
    };
    a[0].try_map(&mut round, &|other| Err(a.error_at(0, format!("cannot round {}", other.kind()))))
}

/// The correctly rounded float, or `None` if the number holds symbols. An irrational number is
/// enclosed between decimals, ever closer, until at most two floats are left to choose from.
fn nearest_float(number: &Symbolic) -> Option<f64> {
    if let Some(rational) = number.as_rational() {
        return Some(rational.to_f64());
    }
    let mut decimals = FIRST_DECIMALS;
    loop {
        let near = number.round_to_decimals(decimals)?;
        let error = Rational::new(1, 10).pow(decimals);
        let (low, high) = (near.minus(&error).to_f64(), near.plus(&error).to_f64());
        if low == high {
            return Some(low);
        }
        if low.next_up() == high
            && let (Some(below), Some(above)) = (Rational::from_f64(low), Rational::from_f64(high))
        {
            let middle = below.plus(&above).times(&Rational::new(1, 2));
            return Some(match number.try_cmp(&middle.clone().into())? {
                Ordering::Less => low,
                Ordering::Equal => middle.to_f64(),
                Ordering::Greater => high,
            });
        }
        decimals *= 2;
    }
}
