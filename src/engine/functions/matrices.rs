//! Points and matrices. A matrix is a list of rows; a list of points is one too.

use super::Parameter::{Any, More};
use super::{Arguments, Function, Operation};
use crate::algebra::{LinearError, Matrix};
use crate::curve::Point;
use crate::engine::evaluator::Evaluated;
use crate::engine::{Value, assumed};
use crate::scalar::{Field, Roots, Symbolic, watch};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Vec, &[&[Any("x"), More]], "a control vector in a polygon; in a blossom, `vec(1)` is the unit vector of the parameter's line", vector).arithmetic(),
    Function::new(Operation::Point, &[&[Any("L")]], "the point whose coordinates are in a list, or are those of a control vector", point),
    Function::new(Operation::Dot, &[&[Any("p"), Any("q")]], "the dot product", |a| pair(a).map(|(p, q)| p.dot(&q).into())),
    Function::new(Operation::Cross, &[&[Any("p"), Any("q")]], "the cross product: a number in the plane, a vector in space", cross),
    Function::new(Operation::Norm, &[&[Any("p")]], "the length", norm),
    Function::new(Operation::Transpose, &[&[Any("M")]], "the transpose", |a| Ok((&a.matrix(0)?.transpose()).into())),
    Function::new(Operation::Matmul, &[&[Any("M"), Any("N")]], "the matrix product; if N is a list of points or of numbers, so is the result", |a| rows_like(a, 1, a.matrix(0)?.times(&a.matrix(1)?))),
    Function::new(Operation::Linsolve, &[&[Any("M"), Any("N")]], "the one X with `matmul(M, X) == N`", |a| rows_like(a, 1, assumed::solve(&a.matrix(0)?, &a.matrix(1)?, a.relations))),
    Function::new(Operation::Inverse, &[&[Any("M")]], "the inverse matrix", inverse),
    Function::new(Operation::Det, &[&[Any("M")]], "the determinant", |a| square(a)?.determinant().map(Value::from).map_err(|error| a.error_at(0, error))),
    Function::new(Operation::Rank, &[&[Any("M")]], "the number of independent rows", rank),
];

fn vector(a: &Arguments) -> Evaluated {
    if let [Value::Point(point)] = &**a {
        return Ok(Value::Vector(point.clone()));
    }
    (0..a.len()).map(|i| a.number(i).cloned()).collect::<Evaluated<_>>().map(Value::Vector)
}

fn point(a: &Arguments) -> Evaluated {
    match &a[0] {
        Value::List(items) if items.is_empty() => Err(a.error_at(0, "a point needs a coordinate")),
        Value::List(_) => Ok(Value::point(a.numbers(0)?)),
        _ => Ok(a.point(0)?.into()),
    }
}

fn pair(a: &Arguments) -> Evaluated<(Point<Symbolic>, Point<Symbolic>)> {
    let p = a.point(0)?;
    let q = a.point_in(1, p.len())?;
    Ok((p, q))
}

fn cross(a: &Arguments) -> Evaluated {
    let (p, q) = pair(a)?;
    let minor = |i: usize, j: usize| p[i].times(&q[j]).minus(&p[j].times(&q[i]));
    match p.len() {
        2 => Ok(minor(0, 1).into()),
        3 => Ok(Value::point([minor(1, 2), minor(2, 0), minor(0, 1)])),
        _ => Err(a.failure("the cross product needs dimension 2 or 3")),
    }
}

fn norm(a: &Arguments) -> Evaluated {
    let point = a.point(0)?;
    let square =
        assumed::simplest(&point.dot(&point), a.relations).map_err(|error| a.error_at(0, error))?;
    square
        .sqrt()
        .map(Value::from)
        .map_err(|error| a.failure(error).hint("`dot(p, p)` is the square of the length"))
}

/// The rows of `matrix`, as lists or as points, whichever those of argument `i` are.
fn rows_like(a: &Arguments, i: usize, matrix: Result<Matrix<Symbolic>, LinearError>) -> Evaluated {
    let matrix = matrix.map_err(|error| {
        // More equations than unknowns may agree at special values, which no pivot shows.
        let is_tall = a.matrix(0).is_ok_and(|own| own.row_count() > own.column_count());
        if !(is_tall && error == LinearError::NoSolution) {
            watch::rule_out();
        }
        a.failure(error)
    })?;
    Ok(match a.list(i)?.first() {
        Some(Value::List(_)) => (&matrix).into(),
        _ => rows_as_points(&matrix),
    })
}

pub(super) fn rows_as_points(matrix: &Matrix<Symbolic>) -> Value {
    Value::list(matrix.to_rows().into_iter().map(Value::point))
}

fn square(a: &Arguments) -> Evaluated<Matrix<Symbolic>> {
    let matrix = a.matrix(0)?;
    let (rows, columns) = (matrix.row_count(), matrix.column_count());
    if rows != columns {
        return Err(
            a.error_at(0, format!("expected a square matrix, not one of {rows} by {columns}"))
        );
    }
    Ok(matrix)
}

fn inverse(a: &Arguments) -> Evaluated {
    let inverse = square(a)?.inverse().map_err(|_| {
        watch::rule_out();
        a.error_at(0, "the matrix is singular")
    })?;
    Ok((&inverse).into())
}

fn rank(a: &Arguments) -> Evaluated {
    let matrix = assumed::entries_modulo(&a.matrix(0)?, a.relations);
    Ok(Value::count(matrix.map_err(|error| a.error_at(0, error))?.rank()))
}
