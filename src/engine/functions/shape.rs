//! Questions about the shape of a curve.

use std::sync::Arc;

use super::Parameter::{Any, Variable, Whole};
use super::{Arguments, Function};
use crate::budget::Limit;
use crate::curve::Input::Parameters;
use crate::curve::{ParamCurveDeriv, Piecewise, Point, Real, Shape, ShapeError};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Curve, Operation, Value, assumed};
use crate::scalar::{Algebraic, Field, Rational, Symbolic};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Extrema, &[&[Any("c")]], "the inner parameters at which the derivative of some coordinate changes sign", |a| Ok(list(&shape(a, 0)?.extrema()))),
    Function::new(Operation::BoundingBox, &[&[Any("c")]], "{lowest corner, highest corner} of the tight box", bounding_box),
    Function::new(Operation::Inflections, &[&[Any("c")]], "the inner parameters at which a plane curve's signed curvature changes sign", |a| Ok(list(&answer(a, shape(a, 0)?.inflections())?))),
    Function::new(Operation::Cusps, &[&[Any("c")]], "the inner parameters at which the derivative is 0", |a| Ok(list(&answer(a, shape(a, 0)?.cusps())?))),
    Function::new(Operation::Nearest, &[&[Any("c"), Any("p")]], "every parameter at the least distance from the point p", |a| Ok(list(&answer(a, shape(a, 0)?.nearest(&point(a, 1)?))?))),
    Function::new(Operation::Distance, &[&[Any("c"), Any("p")]], "the least distance from the point p", |a| Ok(answer(a, shape(a, 0)?.distance(&point(a, 1)?))?.number().into())),
    Function::new(Operation::Intersections, &[&[Any("c"), Any("d")]], "the list of {s, t} with `c(s) == d(t)`, by s and then t; an error if the curves share an arc", |a| pairs(a, shape(a, 0)?.intersections(&shape(a, 1)?))),
    Function::new(Operation::Overlaps, &[&[Any("c"), Any("d")]], "the shared arcs, each {{s0, s1}, {t0, t1}} with s0 < s1 and `c(s0) == d(t0)`", overlaps),
    Function::new(Operation::SelfIntersections, &[&[Any("c")]], "the list of {s, t} with s < t and `c(s) == c(t)`", |a| pairs(a, shape(a, 0)?.self_intersections())),
    Function::new(Operation::Implicit, &[&[Any("c"), Variable("x"), Variable("y")]], "the irreducible polynomial in x and y that vanishes on a plane Bézier curve", implicit),
    Function::new(Operation::SignedArea, &[&[Any("c")]], "½ ∫ (x y′ − y x′) of a plane polynomial curve: the area inside it, if it is closed and anticlockwise", |a| a.give(a.curve(0)?.signed_area(), &[])),
    Function::new(Operation::Winding, &[&[Any("c"), Any("p")]], "the turns of a closed plane curve about p, anticlockwise; an error if p is on it", |a| Ok(Rational::from(answer(a, shape(a, 0)?.winding(&point(a, 1)?))?).into())),
    Function::new(Operation::ArcLength, &[&[Any("c"), Whole("digits")]], "a decimal with that many digits after the point, proved to be within 10^-digits of the length", arc_length),
    Function::new(Operation::SignedCurvature, &[&[Any("c"), Any("t")]], "the curvature of a plane curve, positive where it turns left", |a| a.give(a.curve(0)?.signed_curvature(a.number(1)?), &[(Parameters, 1)])),
    Function::new(Operation::Torsion, &[&[Any("c"), Any("t")]], "the torsion of a curve in space", |a| a.give(a.curve(0)?.torsion(a.number(1)?), &[(Parameters, 1)])),
];

/// A number of argument `i`, which must be free of symbols once the assumptions are applied.
fn constant(a: &Arguments, i: usize, number: &Symbolic) -> Evaluated<Algebraic> {
    if let Some(value) = number.settled().as_constant() {
        return Ok(value);
    }
    let number = assumed::simplest(number, a.relations).map_err(|error| a.error_at(i, error))?;
    number.as_constant().ok_or_else(|| {
        let symbols = number.symbols().join("`, `");
        let message =
            format!("this needs rational or algebraic numbers, and depends on `{symbols}`");
        a.error_at(i, message)
            .hint("give a symbol a value with `subs`, and round `pi` with `approx`")
    })
}

fn shape(a: &Arguments, i: usize) -> Evaluated<Shape> {
    let mut first_error = None;
    let curve = a.curve(i)?.map(|number| {
        constant(a, i, number).unwrap_or_else(|error| {
            first_error.get_or_insert(error);
            Algebraic::one()
        })
    });
    match first_error {
        Some(error) => Err(error),
        None => Ok(Shape::of_segments(match curve.map_err(|error| a.error_at(i, error))? {
            Curve::Bezier(only) => vec![Arc::unwrap_or_clone(only)],
            spline => spline.segments(),
        })),
    }
}

fn point(a: &Arguments, i: usize) -> Evaluated<Point<Algebraic>> {
    a.point(i)?.iter().map(|x| constant(a, i, x)).collect()
}

/// The answer to a question, or its error placed at the argument that causes it.
fn answer<T>(a: &Arguments, result: Result<T, ShapeError>) -> Evaluated<T> {
    result.map_err(|error| match error {
        ShapeError::Dimension { .. } | ShapeError::OnCurve => a.error_at(1, error),
        ShapeError::NotPlane { .. } | ShapeError::Unbounded | ShapeError::NotClosed => {
            a.error_at(0, error)
        }
        _ => a.failure(error),
    })
}

fn list(numbers: &[Real]) -> Value {
    Value::list(numbers.iter().map(Real::number))
}

fn pairs(a: &Arguments, result: Result<Vec<[Real; 2]>, ShapeError>) -> Evaluated {
    Ok(Value::list(answer(a, result)?.iter().map(|pair| list(pair))))
}

fn bounding_box(a: &Arguments) -> Evaluated {
    let corner = |corner: Point<Real>| Value::point(corner.iter().map(|x| x.number().into()));
    Ok(Value::list(answer(a, shape(a, 0)?.bounding_box())?.map(corner)))
}

fn overlaps(a: &Arguments) -> Evaluated {
    let arcs = answer(a, shape(a, 0)?.overlaps(&shape(a, 1)?))?;
    Ok(Value::list(arcs.iter().map(|arc| Value::list([list(&arc.s), list(&arc.t)]))))
}

fn arc_length(a: &Arguments) -> Evaluated {
    let (shape, digits) = (shape(a, 0)?, a.count(1, Limit::Exponent)?);
    answer(a, shape.arc_length(digits as u32)).map(Value::from)
}

fn implicit(a: &Arguments) -> Evaluated {
    let (curve, x, y) = (a.bezier(0)?, a.number(1)?, a.number(2)?);
    if x == y && x.as_symbol().is_some() {
        return Err(a.error_at(2, "the two coordinates need different symbols"));
    }
    for (i, variable) in [(1, x), (2, y)] {
        let Some(name) = variable.as_symbol() else {
            continue;
        };
        let mut vertices = curve.polygon().vertices();
        if vertices.any(|vertex| vertex.homogeneous().iter().any(|c| c.depends_on(name))) {
            return Err(
                a.error_at(i, format!("the curve depends on `{name}`: choose another symbol"))
            );
        }
    }
    let curve = assumed::modulo(&Curve::from(curve.clone()), a.relations);
    let segments = curve.map_err(|error| a.error_at(0, error))?.segments();
    let equation = segments[0].implicit().map_err(|error| a.error_at(0, error))?;
    // With symbols the first coefficient is 1 and the others are quotients, which are cleared here.
    let (mut sum, mut scale) = (Symbolic::zero(), Symbolic::one());
    for (coefficient, [i, j]) in equation.terms() {
        let coefficient = coefficient.number();
        let denominator = coefficient.times(&scale).denominator();
        if denominator.as_constant().is_none() {
            scale = scale.times(&denominator);
        }
        sum = sum.plus(&coefficient.times(&x.pow(i)).times(&y.pow(j)));
    }
    Ok(sum.times(&scale).into())
}
