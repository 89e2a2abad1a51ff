//! Bernstein polynomials, B-splines in both conventions, and the matrices made of them.

use super::Parameter::{Any, Whole};
use super::{Arguments, Function, Operation};
use crate::algebra::Matrix;
use crate::budget::Limit;
use crate::curve::Input::{Knots, Parameters};
use crate::curve::{
    CurveError, NodalPiece, basis_derivative, basis_pieces, bernstein, bernstein_matrix,
    elevation_matrix, nodal, nodal_pieces,
};
use crate::engine::evaluator::Evaluated;
use crate::engine::{PiecewiseFunction, Value};
use crate::scalar::Symbolic;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Bernstein, &[&[Whole("n"), Whole("i"), Any("t")]], "the Bernstein polynomial i of degree n, at t; 0 if i is negative or past n", bernstein_or_zero),
    Function::new(Operation::Nodal, &[&[Whole("n"), Whole("i"), Any("K"), Any("u")]], "the nodal function i of degree n, at u; K is without the outer knots, which are -∞ and ∞", |a| a.give(nodal(degree(a)?, a.count(1, Limit::Items)?, &short_knots(a)?, a.number(3)?), &[(Knots, 2), (Parameters, 3)])),
    Function::new(Operation::NodalPieces, &[&[Whole("n"), Whole("i"), Any("K")]], "its polynomials in `u`, one for each non-empty interval from -∞ to ∞", |a| pieces(a, nodal_pieces, short_knots(a)?)),
    Function::new(Operation::Basis, &[&[Whole("n"), Whole("i"), Any("U"), Any("u")], &[Whole("n"), Whole("i"), Any("U"), Any("u"), Whole("r")]], "the B-spline N(i, n) on the full knot vector U, as in The NURBS Book, or its r-th derivative: 0 outside its support and closed at the last knot; for a symbol u, a function in pieces", basis),
    Function::new(Operation::BasisPieces, &[&[Whole("n"), Whole("i"), Any("U")]], "its polynomials in `u`, one for each non-empty interval of U", |a| pieces(a, basis_pieces, a.numbers(2)?)),
    Function::new(Operation::BernsteinMatrix, &[&[Whole("n"), Any("T")]], "the matrix B of a fit: a row of Bernstein polynomials for each parameter", |a| matrix(a, bernstein_matrix(degree(a)?, &a.numbers(1)?))),
    Function::new(Operation::BasisMatrix, &[&[Any("c"), Any("T")]], "the same with the nodal functions of a spline", |a| matrix(a, a.curve(0)?.to_spline().basis_matrix(&a.numbers(1)?))),
    Function::new(Operation::ElevationMatrix, &[&[Whole("n")], &[Whole("n"), Whole("r")]], "the matrix M that raises a polygon of degree n by r", |a| matrix(a, elevation_matrix(degree(a)?, a.optional(1, 1, |i| a.count(i, Limit::Degree))?))),
];

/// The variable of the polynomials that `nodal_pieces` and `basis_pieces` give.
pub(crate) const PIECE_VARIABLE: &str = "u";

/// A function of the library that gives the pieces of a basis function.
type Pieces = fn(usize, usize, &[Symbolic]) -> Result<Vec<NodalPiece<Symbolic>>, CurveError>;

fn degree(a: &Arguments) -> Evaluated<usize> {
    a.count(0, Limit::Degree)
}

fn bernstein_or_zero(a: &Arguments) -> Evaluated {
    let (degree, index, t) = (degree(a)?, a.integer(1)?, a.number(2)?);
    match usize::try_from(index) {
        Ok(index) if index <= degree => a.give(bernstein(degree, index, t), &[]),
        _ => Ok(Value::count(0)),
    }
}

/// The knots of `nodal`, which are without the two outer ones. On a full vector it would quietly
/// give the neighbour of the function that a book numbers so.
fn short_knots(a: &Arguments) -> Evaluated<Vec<Symbolic>> {
    let (knots, degree) = (a.numbers(2)?, degree(a)?);
    let runs = || knots.chunk_by(PartialEq::eq).map(<[_]>::len);
    let ends = [runs().next(), runs().next_back()];
    if degree > 0 && ends.contains(&Some(degree + 1)) {
        let message = format!(
            "these knots look like a full vector, as an end is repeated {} times; `nodal` takes them without the two outer ones",
            degree + 1
        );
        a.warn(a.error_at(2, message).hint(
            "`basis(n, i, U, u)` and `basis_pieces(n, i, U)` take a full vector, and number the functions as The NURBS Book does",
        ));
    }
    Ok(knots)
}

fn pieces(a: &Arguments, pieces: Pieces, knots: Vec<Symbolic>) -> Evaluated {
    if knots.iter().any(|knot| knot.depends_on(PIECE_VARIABLE)) {
        return Err(
            a.error_at(2, "the pieces are polynomials in `u`, so a knot cannot hold that symbol")
        );
    }
    let pieces = a.outcome(pieces(degree(a)?, a.count(1, Limit::Items)?, &knots), &[(Knots, 2)])?;
    let u = Symbolic::symbol(PIECE_VARIABLE);
    Ok(Value::list(pieces.iter().map(|piece| piece.polynomial.eval(&u))))
}

fn basis(a: &Arguments) -> Evaluated {
    let (degree, index, knots, u) =
        (degree(a)?, a.count(1, Limit::Items)?, a.numbers(2)?, a.number(3)?);
    let order = a.optional(4, 0, |i| a.count(i, Limit::Degree))?;
    let roles = [(Knots, 2), (Parameters, 3)];
    let unknown = match basis_derivative(degree, index, &knots, u, order) {
        Err(unknown @ CurveError::UnknownSpan { .. }) => unknown,
        known => return a.give(known, &roles),
    };
    // No text can hold this name, so it is not that of a knot.
    const VARIABLE: &str = "?";
    let formula = |piece: &NodalPiece<Symbolic>| {
        let derived =
            (0..order).fold(piece.polynomial.clone(), |polynomial, _| polynomial.derivative());
        derived.eval(&Symbolic::symbol(VARIABLE)).into()
    };
    let formulas =
        a.outcome(basis_pieces(degree, index, &knots), &roles)?.iter().map(formula).collect();
    let in_pieces =
        PiecewiseFunction::new(formulas, knots, VARIABLE).and_then(|function| function.at(u));
    in_pieces.or_else(|_| a.outcome(Err(unknown), &roles))
}

fn matrix(a: &Arguments, matrix: Result<Matrix<Symbolic>, CurveError>) -> Evaluated {
    Ok((&a.outcome(matrix, &[(Parameters, 1)])?).into())
}
