//! Making curves, and reading their data.

use super::Parameter::{Any, Variable, Whole};
use super::arguments::as_curve;
use super::{Arguments, Function, Operation};
use crate::budget::Limit;
use crate::curve::Input::{Curves, Knots, Points, Weights};
use crate::curve::{Bezier, CurveError, Formula, Point, Polygon, Spline, Vertex};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Curve, Value, common_denominator};
use crate::scalar::{Field, Polynomial, Symbolic};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Bezier, &[&[Any("P")], &[Any("P"), Any("W")]], "the curve on [0, 1] with polygon P and weights W; `vec(x, y)` in P is a control vector, whose weight is ignored", |a| a.give(Bezier::from_polygon(polygon(a, 0, 1)?), &[(Points, 0), (Weights, 1)])).curves(),
    Function::new(Operation::Spline, &[&[Whole("n"), Any("P"), Any("K")], &[Whole("n"), Any("P"), Any("K"), Any("W")]], "the spline of degree n; K has `len(P)+n-1` knots, or `len(P)+n+1` with the two outer ones", spline).curves(),
    Function::new(Operation::FromMonomials, &[&[Any("A")]], "the Bézier curve A[0] + A[1] t + A[2] t² + …", |a| a.give(Bezier::from_monomials(a.directions(0)?), &[(Points, 0)])).curves(),
    Function::new(Operation::FromFormula, &[&[Any("p"), Variable("t")], &[Any("p"), Variable("t"), Any("a"), Any("b")]], "the Bézier curve of a formula in t, polynomial or rational, on [0, 1] or [a, b]", from_formula).curves(),
    Function::new(Operation::Graph, &[&[Any("c")], &[Any("f"), Variable("x")], &[Any("f"), Variable("x"), Any("a"), Any("b")]], "the graph of a polynomial curve, or of a polynomial in x over [0, 1] or [a, b]", graph).curves(),
    Function::new(Operation::Join, &[&[Any("L")]], "the spline that runs through a list of curves in turn", join).curves(),
    Function::new(Operation::Arc, &[&[Any("center"), Any("p"), Any("q")]], "the shorter arc of a circle from p to q", arc).curves(),
    Function::new(Operation::CircularArc, &[&[Any("R"), Any("cosine"), Any("sine")]], "the arc of radius R and angle 2α, given cos α and sin α, about the origin and symmetric about the y axis", |a| a.give(Bezier::circular_arc(a.number(0)?, a.number(1)?, a.number(2)?), &[])).curves(),
    Function::new(Operation::Circle, &[&[Any("center"), Any("R")]], "the circle as a spline of four quadrants on [0, 4]", |a| a.give(Spline::circle(&a.point_in(0, 2)?, a.number(1)?), &[(Points, 0)])).curves(),
    Function::new(Operation::ConicThrough, &[&[Any("P"), Any("p")]], "the conic arc with the three vertices P and end weights 1 that passes through p", conic_through).curves(),
    Function::new(Operation::LinearPrecision, &[&[Any("P")]], "the rational curve in one dimension, with the numbers P for vertices, that has constant speed", |a| a.give(Bezier::linear_precision(&a.numbers(0)?), &[(Points, 0)])).curves(),
    Function::new(Operation::Polygon, &[&[Any("c")]], "the control polygon", |a| Ok(a.curve(0)?.polygon().into())),
    Function::new(Operation::Weights, &[&[Any("c")]], "the weights: 1 for a polynomial curve, 0 for a control vector", |a| Ok(Value::list(a.curve(0)?.polygon().vertices().map(|vertex| vertex.weight())))),
    Function::new(Operation::Homogeneous, &[&[Any("c")]], "the polynomial curve with the vertices (w, w x, w y, …), whose projection is c", homogeneous).curves(),
    Function::new(Operation::Knots, &[&[Any("c")]], "the knots, without the two outer ones", |a| Ok(Value::list(a.curve(0)?.to_spline().knots().to_vec()))),
    Function::new(Operation::FullKnots, &[&[Any("c")]], "the knots, with them", |a| Ok(Value::list(a.curve(0)?.to_spline().full_knots().to_vec()))),
    Function::new(Operation::Degree, &[&[Any("c")]], "the degree of the representation", |a| Ok(Value::count(a.curve(0)?.as_dyn().degree()))),
    Function::new(Operation::Dimension, &[&[Any("c")]], "the number of coordinates", |a| Ok(Value::count(a.curve(0)?.as_dyn().dimension()))),
    Function::new(Operation::Domain, &[&[Any("c")]], "the list of the first and last parameter", domain),
    Function::new(Operation::Greville, &[&[Any("c")]], "the Greville abscissae", |a| Ok(Value::list(a.curve(0)?.to_spline().greville()))),
    Function::new(Operation::Monomials, &[&[Any("c")]], "the coefficients of 1, t, t², … of a polynomial Bézier curve", |a| a.give(a.bezier(0)?.monomials().map(Value::list), &[])),
    Function::new(Operation::Segments, &[&[Any("c")]], "the Bézier curves of the non-empty spans, each on its own interval", |a| Ok(Value::list(a.curve(0)?.as_dyn().segments()))).curves(),
    Function::new(Operation::VertexArguments, &[&[Any("c")]], "for each vertex, the arguments at which it is the blossom", |a| Ok(Value::list(a.curve(0)?.as_dyn().vertex_arguments().into_iter().map(Value::list)))),
];

/// The polygon of two arguments; the weights may be left out.
fn polygon(a: &Arguments, points: usize, weights: usize) -> Evaluated<Polygon<Symbolic>> {
    let roles = [(Points, points), (Weights, weights)];
    let mut vertices = a.vertices(points)?;
    if weights >= a.len() && vertices.iter().all(|vertex| matches!(vertex, Vertex::Point(..))) {
        return a.outcome(Polygon::new(a.points(points)?), &roles);
    }
    let weights = a.optional(weights, vec![Symbolic::one(); vertices.len()], |i| a.numbers(i))?;
    if weights.len() != vertices.len() {
        let (expected, found) = (vertices.len(), weights.len());
        return a.outcome(Err(CurveError::Count { input: Weights, expected, found }), &roles);
    }
    for (vertex, given) in vertices.iter_mut().zip(weights) {
        if let Vertex::Point(_, weight) = vertex {
            *weight = given;
        }
    }
    a.outcome(Polygon::from_vertices(vertices), &roles)
}

fn spline(a: &Arguments) -> Evaluated {
    let spline = Spline::from_polygon(a.count(0, Limit::Degree)?, polygon(a, 1, 3)?, a.numbers(2)?);
    a.give(spline, &[(Points, 1), (Knots, 2), (Weights, 3)])
}

/// `formula` as a polynomial in the symbol that is argument 1.
fn polynomial(a: &Arguments, formula: &Symbolic) -> Evaluated<Polynomial<Symbolic>> {
    let symbol = a.symbol(1)?;
    let coefficients = formula.coefficients(symbol);
    coefficients
        .map(Polynomial::new)
        .ok_or_else(|| a.error_at(0, format!("this is not a polynomial in `{symbol}`")))
}

fn from_formula(a: &Arguments) -> Evaluated {
    let (point, symbol) = (a.point(0)?, a.symbol(1)?);
    if a.len() == 2 {
        return on_unit_interval(a, &point).map(Value::from);
    }
    let (start, end) = (a.number(2)?, a.number(3)?);
    if let Some(i) = (2..4).find(|&i| a[i].depends_on(symbol)) {
        return Err(
            a.error_at(i, format!("the end of an interval cannot hold the variable `{symbol}`"))
        );
    }
    if (end - start).is_zero() {
        return a.outcome(Err(CurveError::EmptyDomain), &[]);
    }
    let local = [(symbol, start + (end - start) * Symbolic::symbol(symbol))];
    let point = point.iter().map(|x| x.try_substitute(&local)).collect::<Result<_, _>>();
    let curve = on_unit_interval(a, &point.map_err(|error| a.error_at(0, error))?)?;
    a.give(curve.on(start.clone(), end.clone()), &[])
}

fn on_unit_interval(a: &Arguments, point: &Point<Symbolic>) -> Evaluated<Bezier<Symbolic>> {
    let symbol = a.symbol(1)?;
    let common = with_positive_weights(a, common_denominator(point, symbol))?;
    let numerators =
        point.iter().map(|x| polynomial(a, &x.times(&common))).collect::<Evaluated<_>>()?;
    a.outcome(
        Bezier::from_formula(&Formula { numerators, denominator: polynomial(a, &common)? }),
        &[],
    )
}

/// The `denominator` or its opposite. A formula prints with a positive leading term below, as in
/// `-1/(t - 2)`, but weights that all have one sign are expected to be positive.
fn with_positive_weights(a: &Arguments, denominator: Symbolic) -> Evaluated<Symbolic> {
    let coefficients = polynomial(a, &denominator)?.coefficients().to_vec();
    let curve = Bezier::from_monomials(
        coefficients.into_iter().map(|x| Point::from([x])).collect::<Vec<_>>(),
    );
    let weights = a.outcome(curve, &[])?;
    let weights = weights.points().iter().flatten().filter(|weight| !weight.is_zero());
    let signs: Vec<_> =
        weights.clone().filter_map(|weight| weight.try_cmp(&Symbolic::zero())).collect();
    // Where symbols hide every sign, the first weight is written without a minus.
    let is_negative = if signs.is_empty() {
        weights.take(1).any(|weight| weight.form().starts_with_minus())
    } else {
        signs.iter().all(|sign| sign.is_lt())
    };
    Ok(if is_negative { -denominator } else { denominator })
}

fn graph(a: &Arguments) -> Evaluated {
    if a.len() == 1 {
        return either!(a, |curve| curve.graph());
    }
    let end = |i, default| a.optional(i, Symbolic::from_int(default), |i| a.number(i).cloned());
    a.give(Bezier::graph_of(&polynomial(a, a.number(0)?)?, end(2, 0)?, end(3, 1)?), &[])
}

fn join(a: &Arguments) -> Evaluated {
    let curves = a.each(0, "a curve", as_curve)?;
    for (item, curve) in curves.iter().enumerate() {
        let wanted = curves[0].as_dyn().dimension();
        a.check_dimension(0, Some(item), curve.as_dyn().dimension(), wanted)?;
    }
    let segments: Vec<_> = curves.iter().flat_map(|curve| curve.as_dyn().segments()).collect();
    a.give(Spline::join(&segments), &[(Curves, 0)])
}

fn arc(a: &Arguments) -> Evaluated {
    let center = a.point(0)?;
    let end = |i| a.point_in(i, center.dimension());
    a.give(Bezier::arc_about(&center, &end(1)?, &end(2)?), &[])
}

fn conic_through(a: &Arguments) -> Evaluated {
    let polygon: [_; 3] =
        a.points(0)?.try_into().map_err(|_| a.error_at(0, "a conic has three vertices"))?;
    a.give(Bezier::conic_through(&polygon, &a.point_in(1, polygon[0].dimension())?), &[(Points, 0)])
}

fn homogeneous(a: &Arguments) -> Evaluated {
    let curve = a.curve(0)?;
    let points: Vec<Point<_>> =
        curve.polygon().vertices().map(|vertex| vertex.homogeneous()).collect();
    let (degree, (start, end)) = (curve.as_dyn().degree(), curve.as_dyn().domain());
    match curve {
        Curve::Bezier(_) => {
            a.give(Bezier::new(points).and_then(|curve| curve.on(start.clone(), end.clone())), &[])
        }
        Curve::Spline(curve) => {
            a.give(Spline::new(degree, points, curve.full_knots().to_vec()), &[])
        }
    }
}

fn domain(a: &Arguments) -> Evaluated {
    let (start, end) = a.curve(0)?.as_dyn().domain();
    Ok(Value::list([start.clone(), end.clone()]))
}
