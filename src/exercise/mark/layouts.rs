//! The kinds and lengths of values, regardless of their numbers.

use std::mem::discriminant;

use crate::engine::{Value, Word};
use crate::notation::answer::Shape;

pub(super) fn shape_of(value: &Value) -> Shape {
    match value {
        Value::Word(Word::Infinity) => Shape::Class,
        Value::Word(_) => Shape::Word,
        Value::Bool(_) => Shape::Truth,
        Value::Point(point) | Value::Vector(point) => Shape::Point(point.len()),
        Value::List(items) => Shape::List(items.iter().map(shape_of).collect()),
        Value::Equation(_) => Shape::Equation,
        Value::Piecewise(function) => Shape::Piecewise {
            variable: function.variable().to_owned(),
            piece: Box::new(shape_of(&function.formulas()[0])),
        },
        _ => Shape::Number,
    }
}

/// Whether `test` holds for a value or for an item of it, at any depth.
pub(super) fn has_item(value: &Value, test: fn(&Value) -> bool) -> bool {
    test(value)
        || matches!(value, Value::List(items) if items.iter().any(|item| has_item(item, test)))
}

/// Whether a value is a polygon, or a list of them.
pub(super) fn holds_only_points(value: &Value) -> bool {
    let is_vertex = |item: &Value| {
        matches!(item, Value::Point(_) | Value::Vector(_)) || holds_only_points(item)
    };
    matches!(value, Value::List(items) if !items.is_empty() && items.iter().all(is_vertex))
}

/// Whether two values have the same kinds and lengths throughout.
pub(super) fn is_laid_out_like(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::List(got), Value::List(wanted)) => {
            got.len() == wanted.len()
                && got.iter().zip(wanted.iter()).all(|(got, wanted)| is_laid_out_like(got, wanted))
        }
        (Value::Point(got), Value::Point(wanted)) | (Value::Vector(got), Value::Vector(wanted)) => {
            got.len() == wanted.len()
        }
        _ => discriminant(got) == discriminant(wanted),
    }
}

/// Whether two values have the same kinds and dimensions throughout. A list of like items may
/// have any length.
pub(super) fn is_built_like(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::List(got), Value::List(wanted)) => match wanted.first() {
            None => true,
            Some(first) if wanted.iter().all(|item| shape_of(item) == shape_of(first)) => {
                got.iter().all(|item| is_built_like(item, first))
            }
            _ => {
                got.len() == wanted.len()
                    && got.iter().zip(wanted.iter()).all(|(got, wanted)| is_built_like(got, wanted))
            }
        },
        (Value::Point(got) | Value::Vector(got), Value::Point(wanted) | Value::Vector(wanted)) => {
            got.len() == wanted.len()
        }
        _ => discriminant(got) == discriminant(wanted),
    }
}
