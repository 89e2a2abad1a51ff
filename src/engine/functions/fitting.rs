//! Curves through points or near them.

use super::Parameter::{Any, Whole};
use super::matrices::rows_as_points;
use super::{Arguments, Function, Operation};
use crate::algebra::LinearSystem;
use crate::budget::Limit;
use crate::curve::Input::{self, Accelerations, Knots, Parameters, Points, Tangents, Weights};
use crate::curve::{
    Bezier, CubicEnds, CurveError, ParabolaEnds, Point, Spline, centripetal_knots, chord_knots,
    uniform_knots,
};
use crate::engine::Value;
use crate::engine::evaluator::Evaluated;
use crate::scalar::Symbolic;

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Interpolate, &[&[Any("A"), Any("T")], &[Any("A"), Any("T"), Any("W")]], "the Bézier curve that meets the points A at the parameters T; rational, with the denominators W there", interpolate).curves(),
    Function::new(Operation::Approximate, &[&[Any("A"), Any("T"), Whole("n")], &[Any("A"), Any("T"), Whole("n"), Any("W")]], "the Bézier curve of degree n nearest to them, by least squares", approximate).curves(),
    Function::new(Operation::NaturalSpline, &[&[Any("A"), Any("U")]], "the C² cubic through A at the knots U, with no second derivative at its ends", |a| cubic(a, &CubicEnds::Natural)).curves(),
    Function::new(Operation::BesselSpline, &[&[Any("A"), Any("U")]], "the same, with the tangents of the parabolas through the three points at each end", |a| cubic(a, &CubicEnds::Bessel)).curves(),
    Function::new(Operation::ClampedSpline, &[&[Any("A"), Any("U"), Any("v0"), Any("vN")]], "the same, with those derivatives at the ends", |a| cubic(a, &tangents(a)?)).curves(),
    Function::new(Operation::ClosedSpline, &[&[Any("A"), Any("U")]], "the same, closed: U has one knot more than A has points", |a| cubic(a, &CubicEnds::Closed)).curves(),
    Function::new(Operation::HermiteSpline, &[&[Any("A"), Any("V"), Any("U")]], "the C¹ cubic with the derivatives V; closed if U has one knot more", hermite).curves(),
    Function::new(Operation::CatmullRomSpline, &[&[Any("A")], &[Any("A"), Any("U")]], "the Catmull-Rom cubic from the second point of A to the last but one, at the knots U or 0, 1, 2, …; closed, through them all, if U has one knot more", catmull_rom).curves(),
    Function::new(Operation::QuinticSpline, &[&[Any("A"), Any("V"), Any("W"), Any("U")]], "the C² quintic with the derivatives V and second derivatives W; closed likewise", quintic).curves(),
    Function::new(Operation::ParabolicSpline, &[&[Any("A"), Any("U"), Any("v")], &[Any("A"), Any("U"), Any("v"), Whole("i")]], "the C¹ quadratic through A with the derivative v at the first point, or at point i", |a| parabolic(a, &tangent(a)?)).curves(),
    Function::new(Operation::ClosedParabolicSpline, &[&[Any("A"), Any("U")]], "the closed one; with an even number of points there is none, or there are many", |a| parabolic(a, &ParabolaEnds::Closed)).curves(),
    Function::new(Operation::InterpolateSpline, &[&[Whole("n"), Any("A"), Any("T"), Any("K")]], "the spline of degree n on the knots K that meets A at the parameters T", any_degree).curves(),
    Function::new(Operation::NaturalSystem, &[&[Any("A"), Any("U")]], "the list {matrix, right side} of the equations that `natural_spline` solves", |a| cubic_system(a, &CubicEnds::Natural)),
    Function::new(Operation::BesselSystem, &[&[Any("A"), Any("U")]], "those of `bessel_spline`", |a| cubic_system(a, &CubicEnds::Bessel)),
    Function::new(Operation::ClampedSystem, &[&[Any("A"), Any("U"), Any("v0"), Any("vN")]], "those of `clamped_spline`", |a| cubic_system(a, &tangents(a)?)),
    Function::new(Operation::ClosedSystem, &[&[Any("A"), Any("U")]], "those of `closed_spline`", |a| cubic_system(a, &CubicEnds::Closed)),
    Function::new(Operation::ParabolicSystem, &[&[Any("A"), Any("U"), Any("v")], &[Any("A"), Any("U"), Any("v"), Whole("i")]], "those of `parabolic_spline`", |a| parabolic_system(a, &tangent(a)?)),
    Function::new(Operation::ClosedParabolicSystem, &[&[Any("A"), Any("U")]], "those of `closed_parabolic_spline`", |a| parabolic_system(a, &ParabolaEnds::Closed)),
    Function::new(Operation::UniformKnots, &[&[Any("A")]], "0, 1, 2, …: a knot for each point", |a| a.give(uniform_knots::<Symbolic>(a.points(0)?.len()).map(Value::list), &[])),
    Function::new(Operation::ChordKnots, &[&[Any("A")]], "knots from 0, each step the distance between two points", |a| a.give(chord_knots(&a.points(0)?).map(Value::list), &[(Points, 0)])),
    Function::new(Operation::CentripetalKnots, &[&[Any("A")]], "knots from 0, each step the square root of that distance", |a| a.give(centripetal_knots(&a.points(0)?).map(Value::list), &[(Points, 0)])),
];

const POINTS_AND_KNOTS: &[(Input, usize)] = &[(Points, 0), (Knots, 1)];

fn interpolate(a: &Arguments) -> Evaluated {
    let (points, parameters) = (a.points(0)?, a.numbers(1)?);
    let curve = match a.len() {
        2 => Bezier::interpolate(&points, &parameters),
        _ => Bezier::interpolate_weighted(&points, &parameters, &a.numbers(2)?),
    };
    a.give(curve, &[(Points, 0), (Parameters, 1), (Weights, 2)])
}

fn approximate(a: &Arguments) -> Evaluated {
    let (points, parameters, degree) = (a.points(0)?, a.numbers(1)?, a.count(2, Limit::Degree)?);
    let curve = match a.len() {
        3 => Bezier::approximate(&points, &parameters, degree),
        _ => Bezier::approximate_weighted(&points, &parameters, &a.numbers(3)?, degree),
    };
    a.give(curve, &[(Points, 0), (Parameters, 1), (Weights, 3)])
}

/// Argument `i`, a vector in the dimension of the points.
fn direction(a: &Arguments, i: usize) -> Evaluated<Point<Symbolic>> {
    match a.points(0)?.first() {
        Some(point) => a.point_in(i, point.dimension()),
        None => a.point(i),
    }
}

fn tangents(a: &Arguments) -> Evaluated<CubicEnds<Symbolic>> {
    Ok(CubicEnds::Tangents(direction(a, 2)?, direction(a, 3)?))
}

fn tangent(a: &Arguments) -> Evaluated<ParabolaEnds<Symbolic>> {
    let index = a.optional(3, 0, |i| a.position(i, a.list(0)?.len()))?;
    Ok(ParabolaEnds::Tangent(index, direction(a, 2)?))
}

fn cubic(a: &Arguments, ends: &CubicEnds<Symbolic>) -> Evaluated {
    a.give(Spline::cubic(&a.points(0)?, &a.numbers(1)?, ends), POINTS_AND_KNOTS)
}

fn parabolic(a: &Arguments, ends: &ParabolaEnds<Symbolic>) -> Evaluated {
    a.give(Spline::parabolic(&a.points(0)?, &a.numbers(1)?, ends), POINTS_AND_KNOTS)
}

fn cubic_system(a: &Arguments, ends: &CubicEnds<Symbolic>) -> Evaluated {
    system(a, Spline::cubic_system(&a.points(0)?, &a.numbers(1)?, ends))
}

fn parabolic_system(a: &Arguments, ends: &ParabolaEnds<Symbolic>) -> Evaluated {
    system(a, Spline::parabolic_system(&a.points(0)?, &a.numbers(1)?, ends))
}

fn system(a: &Arguments, system: Result<LinearSystem<Symbolic>, CurveError>) -> Evaluated {
    let system = a.outcome(system, POINTS_AND_KNOTS)?;
    Ok(Value::list([(&system.matrix).into(), rows_as_points(&system.right)]))
}

fn hermite(a: &Arguments) -> Evaluated {
    let spline = Spline::hermite(&a.points(0)?, &a.directions(1)?, &a.numbers(2)?);
    a.give(spline, &[(Points, 0), (Tangents, 1), (Knots, 2)])
}

fn catmull_rom(a: &Arguments) -> Evaluated {
    let points = a.points(0)?;
    let uniform = a.outcome(uniform_knots(points.len()), &[])?;
    let knots = a.optional(1, uniform, |i| a.numbers(i))?;
    a.give(Spline::catmull_rom(&points, &knots), POINTS_AND_KNOTS)
}

fn quintic(a: &Arguments) -> Evaluated {
    let spline = Spline::quintic_hermite(
        &a.points(0)?,
        &a.directions(1)?,
        &a.directions(2)?,
        &a.numbers(3)?,
    );
    a.give(spline, &[(Points, 0), (Tangents, 1), (Accelerations, 2), (Knots, 3)])
}

fn any_degree(a: &Arguments) -> Evaluated {
    let spline = Spline::interpolate(
        a.count(0, Limit::Degree)?,
        &a.points(1)?,
        &a.numbers(2)?,
        &a.numbers(3)?,
    );
    a.give(spline, &[(Points, 1), (Parameters, 2), (Knots, 3)])
}
