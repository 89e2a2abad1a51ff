//! Points, derivatives and blossoms of curves, and questions about them.

use super::Parameter::{Any, Whole};
use super::{Arguments, Function, Operation};
use crate::budget::Limit;
use crate::curve::Input::Parameters;
use crate::curve::{
    Argument, Bezier, ConicType, Continuity, CurveError, ParamCurve, Triangle, Vertex, hull,
    same_curve, same_trace,
};
use crate::engine::assumed::{self, Modulo};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Curve, Value, Word};
use crate::scalar::{Field, Symbolic, watch};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Sample, &[&[Any("c"), Whole("m")]], "the points at m+1 evenly spaced parameters, ends included", |a| a.give(a.curve(0)?.as_dyn().sample(a.count(1, Limit::Items)?).map(Value::list), &[])),
    Function::new(Operation::Pieces, &[&[Any("c"), Any("u")]], "the formula in u of each non-empty span", pieces),
    Function::new(Operation::Blossom, &[&[Any("c"), Any("L")]], "`c[…]`, with the arguments in a list", |a| blossom(a, a.each(1, "a number or `vec(x)`", as_argument)?)),
    Function::new(Operation::Triangle, &[&[Any("c"), Any("t")]], "the rows of de Casteljau's or de Boor's algorithm, the vertices first; for a rational curve, projected, and `homogeneous(c)` has the other form", |a| triangle(a, a.curve(0)?.as_dyn().triangle(a.number(1)?))),
    Function::new(Operation::ProjectedTriangle, &[&[Any("c"), Any("t")]], "the same rows, by the rational algorithm that projects at every step", projected_triangle),
    Function::new(Operation::Derivative, &[&[Any("c"), Any("t")], &[Any("c"), Any("t"), Whole("r")]], "the r-th derivative: from the right at an inner knot, from the left at the end", derivative),
    Function::new(Operation::Curvature, &[&[Any("c"), Any("t")]], "the unsigned curvature", |a| a.give(a.curve(0)?.as_dyn().curvature(a.number(1)?), &[(Parameters, 1)])),
    Function::new(Operation::CurvatureSquared, &[&[Any("c"), Any("t")]], "its square, which needs no root and so allows symbols", |a| a.give(a.curve(0)?.as_dyn().curvature_squared(a.number(1)?), &[(Parameters, 1)])),
    Function::new(Operation::Energy, &[&[Any("c")]], "the integral of ‖c″‖² of a polynomial curve", |a| a.give(a.curve(0)?.as_dyn().energy(), &[])),
    Function::new(Operation::ConvexHull, &[&[Any("P")]], "the corners of the convex hull of plane points, anticlockwise from the least x, then the least y", convex_hull),
    Function::new(Operation::Poles, &[&[Any("c")]], "the real parameters at which a conic's denominator is zero", |a| a.give(a.bezier(0)?.poles().map(Value::list), &[])),
    Function::new(Operation::ConicType, &[&[Any("c")]], "`ellipse`, `parabola`, `hyperbola` or `degenerate`", conic_type),
    Function::new(Operation::Continuity, &[&[Any("c"), Any("u")]], "the true class at u of a curve or a function in pieces: -1 at a jump, `infinity` if every derivative agrees", continuity),
    Function::new(Operation::Joint, &[&[Any("c"), Any("d")]], "the class of the joint from the end of c to the start of d, each on its own interval", |a| joint(a, |c, d| c.joint(d).map(class))),
    Function::new(Operation::TangentJoint, &[&[Any("c"), Any("d")]], "whether d starts where c ends and in the same direction: G¹", |a| joint(a, |c, d| c.joins_tangentially(d).map(Value::Bool))),
    Function::new(Operation::SameCurve, &[&[Any("c"), Any("d")]], "whether they have one domain and the same point at every parameter", |a| Ok(same_curve(a.assumed_curve(0)?.as_dyn(), a.assumed_curve(1)?.as_dyn()).into())),
    Function::new(Operation::SameTrace, &[&[Any("c"), Any("d")]], "whether they are the same set of points; an error where that is not decided", trace),
];

/// `c(t)`.
pub(in crate::engine) fn apply(a: &Arguments) -> Evaluated<(Option<Operation>, Value)> {
    if let [Value::Piecewise(function), rest @ ..] = &**a {
        if rest.len() != 1 {
            return Err(a.failure("a function in pieces takes one argument"));
        }
        let value = function.at(a.number(1)?);
        return Ok((Some(Operation::EvaluatePieces), value.map_err(|error| a.error_at(1, error))?));
    }
    let curve = a.curve(0).map_err(|error| error.hint("for a product, write `*`"))?;
    if a.len() != 2 {
        return Err(a
            .failure("a curve takes one parameter")
            .hint("its blossom is written `c[a, b]`"));
    }
    Ok((Some(Operation::Evaluate), a.give(curve.as_dyn().eval(a.number(1)?), &[(Parameters, 1)])?))
}

/// `c[…]`.
pub(super) fn indexed(a: &Arguments) -> Evaluated {
    let argument = |i| {
        as_argument(&a[i]).ok_or_else(|| {
            a.error_at(i, format!("expected a number or `vec(x)`, not {}", a[i].kind()))
        })
    };
    blossom(a, (1..a.len()).map(argument).collect::<Evaluated<_>>()?)
}

fn as_argument(value: &Value) -> Option<Argument<Symbolic>> {
    match value {
        Value::Number(number) => Some(Argument::Point(number.clone())),
        Value::Vector(vector) if vector.len() == 1 => Some(Argument::Vector(vector[0].clone())),
        _ => None,
    }
}

fn blossom(a: &Arguments, arguments: Vec<Argument<Symbolic>>) -> Evaluated {
    let curve = a.curve(0)?;
    let degree = curve.as_dyn().degree();
    if arguments.len() != degree {
        return Err(a.failure(format!(
            "the blossom of degree {degree} takes as many arguments, not {}",
            arguments.len()
        )));
    }
    match a.outcome(curve.as_dyn().blossom_vertex(&arguments), &[])? {
        // A difference of points, to be compared with derivatives: not a point at infinity.
        Vertex::Vector(vector) if curve.polygon().weights().is_none() => Ok(vector.into()),
        Vertex::Point(_, weight) if weight.is_zero() => {
            watch::rule_out();
            Err(a.failure("the blossom has weight 0 there"))
        }
        vertex => Ok(vertex.into()),
    }
}

fn pieces(a: &Arguments) -> Evaluated {
    let (spline, u) = (a.curve(0)?.to_spline(), a.number(1)?);
    let points = spline.spans().map(|span| span.eval(u)).collect::<Result<Vec<_>, _>>();
    a.give(points.map(Value::list), &[(Parameters, 1)])
}

fn triangle(a: &Arguments, triangle: Result<Triangle<Symbolic>, CurveError>) -> Evaluated {
    a.give(triangle.map(|triangle| Value::list(triangle.rows())), &[(Parameters, 1)])
}

fn projected_triangle(a: &Arguments) -> Evaluated {
    let u = a.number(1)?;
    triangle(
        a,
        match a.curve(0)? {
            Curve::Bezier(curve) => curve.span().projected_triangle(u),
            Curve::Spline(curve) => {
                curve.span_of(u).and_then(|i| curve.span(i)?.projected_triangle(u))
            }
        },
    )
}

fn derivative(a: &Arguments) -> Evaluated {
    let order = a.optional(2, 1, |i| a.count(i, Limit::Degree))?;
    a.give(a.curve(0)?.as_dyn().derivative(a.number(1)?, order), &[(Parameters, 1)])
}

fn convex_hull(a: &Arguments) -> Evaluated {
    let points = a.points(0)?;
    for (item, point) in points.iter().enumerate() {
        a.check_dimension(0, Some(item), point.dimension(), 2)?;
    }
    let sign = |x: Symbolic| match assumed::orders(&x.into(), &Value::count(0), a.relations)?[..] {
        [only] => Ok(only),
        _ => Err(assumed::UNORDERED.to_owned()),
    };
    hull::corners(points, sign).map(Value::list).map_err(|error| a.error_at(0, error))
}

fn conic_type(a: &Arguments) -> Evaluated {
    let segments = a.assumed_curve(0)?.as_dyn().segments();
    let kinds =
        a.outcome(segments.iter().map(Bezier::conic_type).collect::<Result<Vec<_>, _>>(), &[])?;
    if kinds.iter().any(|kind| *kind != kinds[0]) {
        return Err(a
            .error_at(0, "its spans are conics of different kinds")
            .hint("`segments(c)[i]` is span i"));
    }
    Ok(Value::Word(match kinds[0] {
        ConicType::Ellipse => Word::Ellipse,
        ConicType::Parabola => Word::Parabola,
        ConicType::Hyperbola => Word::Hyperbola,
        ConicType::Degenerate => Word::Degenerate,
    }))
}

fn continuity(a: &Arguments) -> Evaluated {
    if let Value::Piecewise(function) = &a[0] {
        let found = super::calculus::continuity(function, a.number(1)?, a.relations);
        return found.map(class).map_err(|error| a.failure(error));
    }
    let u = Modulo::new(a.number(1)?, a.relations);
    a.give(a.assumed_curve(0)?.as_dyn().continuity(&u).map(class), &[(Parameters, 1)])
}

fn class(continuity: Continuity) -> Value {
    match continuity {
        Continuity::Discontinuous => Symbolic::from_int(-1).into(),
        Continuity::Class(order) => Value::count(order),
        Continuity::Smooth => Value::Word(Word::Infinity),
    }
}

/// Asks a `question` of the last span of one curve and the first of the other.
fn joint(
    a: &Arguments,
    question: fn(&Bezier<Modulo>, &Bezier<Modulo>) -> Result<Value, CurveError>,
) -> Evaluated {
    let (before, after) =
        (a.assumed_curve(0)?.as_dyn().segments(), a.assumed_curve(1)?.as_dyn().segments());
    a.check_dimension(1, None, after[0].dimension(), before[0].dimension())?;
    a.outcome(question(&before[before.len() - 1], &after[0]), &[])
}

fn trace(a: &Arguments) -> Evaluated {
    let same = same_trace(a.assumed_curve(0)?.as_dyn(), a.assumed_curve(1)?.as_dyn());
    same.map(Value::Bool).map_err(|undecided| a.failure(undecided))
}
