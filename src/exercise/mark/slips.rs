//! The common mistakes, and what each would have given. A part's answer is evaluated again with
//! one kind of operation done wrongly, so no exercise has to foresee them.

use super::key::Key;
use super::layouts::is_laid_out_like;
use super::mistakes::Slip;
use crate::curve::ParamCurve;
use crate::engine::{Curve, Engine, Operation, Step, Value};
use crate::scalar::Field;

/// The curves that a simulated mistake applies to.
#[derive(Clone, Copy, PartialEq)]
enum On {
    Any,
    Rational,
    Bezier,
    PolynomialBezier,
    RationalBezier,
    Spline,
}

impl On {
    fn holds_for(self, step: &Step) -> bool {
        let Some(Value::Curve(curve)) = step.arguments.first() else {
            return true;
        };
        let (is_bezier, is_rational) =
            (matches!(curve, Curve::Bezier(_)), !curve.polygon().is_polynomial());
        match self {
            On::Any => true,
            On::Rational => is_rational,
            On::Bezier => is_bezier,
            On::PolynomialBezier => is_bezier && !is_rational,
            On::RationalBezier => is_bezier && is_rational,
            On::Spline => !is_bezier,
        }
    }
}

/// The simulated mistakes: the operation, and what it gives instead. The operation's arguments are
/// `c`, `x` and `y`, those after the first are `X`, and its true result is `R`; [`NAMES`] has more.
#[rustfmt::skip]
static WAYS: &[(Slip, Operation, On, &str)] = &[
    (Slip::ReversedParameter, Operation::Evaluate, On::Any, "c(a + b - x)"),
    (Slip::ReversedParameter, Operation::Blossom, On::Bezier, "blossom(reverse(c), X)"),
    (Slip::ReversedParameter, Operation::Derivative, On::Any, "derivative(c, a + b - x, r)"),
    (Slip::ReversedParameter, Operation::Triangle, On::Bezier, "triangle(c, a + b - x)"),
    (Slip::ReversedParameter, Operation::Restrict, On::Bezier, "restrict(c, a + b - x, a + b - y)"),
    (Slip::ReversedParameter, Operation::Split, On::Bezier, "split(c, a + b - x)"),
    (Slip::ReversedParameter, Operation::Bernstein, On::Any, "bernstein(c, x, 1 - y)"),
    (Slip::ReversedParameter, Operation::Elevate, On::PolynomialBezier, "bezier(concat({P[0]}, table(P[i - 1] + i/(n + 1)*(P[i] - P[i - 1]), i, 1, n), {P[n]}))"),
    (Slip::WeightsIgnored, Operation::Evaluate, On::Rational, "p(x)"),
    (Slip::WeightsIgnored, Operation::Blossom, On::Rational, "blossom(p, X)"),
    (Slip::WeightsIgnored, Operation::Derivative, On::Rational, "derivative(p, x, r)"),
    (Slip::WeightsIgnored, Operation::Triangle, On::Rational, "triangle(p, x)"),
    (Slip::WeightsIgnored, Operation::Restrict, On::Rational, "restrict(p, x, y)"),
    (Slip::WeightsIgnored, Operation::Split, On::Rational, "split(p, x)"),
    (Slip::WeightsIgnored, Operation::Elevate, On::Rational, "elevate(p, degree(R) - n)"),
    (Slip::WeightsIgnored, Operation::InsertKnot, On::Rational, "insert_knot(p, x, len(polygon(R)) - len(P))"),
    (Slip::WeightsIgnored, Operation::Segments, On::Rational, "segments(p)"),
    (Slip::NoDivision, Operation::Evaluate, On::Rational, "R*h(x)[0]"),
    (Slip::NoDivision, Operation::Blossom, On::Rational, "R*blossom(h, X)[0]"),
    (Slip::NoDivision, Operation::Derivative, On::Rational, "point(table(derivative(h, x, r)[i], i, 1, dimension(c)))"),
    (Slip::NoDivision, Operation::Polygon, On::Rational, "table(weights(c)[i]*P[i], i, 0, len(P) - 1)"),
    (Slip::NoBinomials, Operation::Evaluate, On::Bezier, "point(table(q[i], i, 1, dimension(c)))"),
    (Slip::NoBinomials, Operation::Evaluate, On::RationalBezier, "point(table(q[i], i, 1, dimension(c)))/q[0]"),
    (Slip::NoBinomials, Operation::Bernstein, On::Any, "R/binomial(c, x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "segments(c)[k - 1](x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "segments(c)[k + 1](x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "segments(c)[0](x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "reverse(segments(c))[0](x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "spline(n, concat({P[0]}, slice(P, 0, len(P) - 2)), knots(c))(x)"),
    (Slip::WrongSpan, Operation::Evaluate, On::Spline, "spline(n, concat(slice(P, 1, len(P) - 1), {P[len(P) - 1]}), knots(c))(x)"),
    (Slip::WrongSpan, Operation::Derivative, On::Spline, "derivative(segments(c)[k - 1], x, r)"),
    (Slip::WrongSpan, Operation::Derivative, On::Spline, "derivative(segments(c)[k + 1], x, r)"),
    (Slip::MissingFactor, Operation::Derivative, On::Any, "R/n"),
    (Slip::MissingFactor, Operation::Derivative, On::Any, "R*factorial(n - r)/factorial(n)"),
    (Slip::MissingFactor, Operation::Hodograph, On::PolynomialBezier, "on(bezier(polygon(R)/n), a, b)"),
    (Slip::IntervalIgnored, Operation::Evaluate, On::Bezier, "on(c, 0, 1)(x)"),
    (Slip::IntervalIgnored, Operation::Derivative, On::Bezier, "R*(b - a)^r"),
    (Slip::IntervalIgnored, Operation::Derivative, On::Spline, "R*(domain(segments(c)[k])[1] - domain(segments(c)[k])[0])^r"),
    (Slip::NotNormalised, Operation::ConicType, On::RationalBezier, "conic_type(bezier(P, {1, weights(c)[1], 1}))"),
];

/// The names that the mistakes use for the data of the curve `c`, each after those that it needs.
/// `p` is `c` without its weights, `r` the order of a derivative, and `k` the index of the span of
/// `x`.
#[rustfmt::skip]
const NAMES: [(&str, &str); 6] = [
    ("n", "degree(c)"),
    ("P", "polygon(c)"),
    ("a", "domain(c)[0]"),
    ("b", "domain(c)[1]"),
    ("h", "homogeneous(c)"),
    // The homogeneous Bernstein sum without its binomials.
    ("q", "sum(polygon(h)[i]*((x - a)/(b - a))^i*((b - x)/(b - a))^(n - i), i, 0, n)"),
];

/// Mistakes that change only the final answer `R`.
static REARRANGEMENTS: [(Slip, &str); 3] = [
    (Slip::OppositeSign, "-R"),
    (Slip::SwappedCoordinates, "(R[1], R[0])"),
    (Slip::Transposed, "transpose(R)"),
];

/// The indices of those [`WAYS`] that could change one of these `steps`.
pub(super) fn ways_of(steps: &[Step]) -> Vec<usize> {
    let applies = |&way: &usize| {
        let (_, operation, on, _) = WAYS[way];
        steps.iter().any(|step| step.operation == operation && on.holds_for(step))
    };
    (0..WAYS.len()).filter(applies).collect()
}

/// The wrong answers that the common mistakes give for a `key`, likeliest first.
pub(super) fn outcomes(key: &Key, is_polygon: bool) -> Vec<(Slip, Value)> {
    let mut outcomes = Vec::new();
    let attempt = |slip, work: &dyn Fn() -> Option<Value>| {
        let wrong = key.allowance.run(|| work().filter(|value| *value != key.value));
        wrong.ok().flatten().map(|value| (slip, value))
    };
    let mut add = |slip, work: &dyn Fn() -> Option<Value>| outcomes.extend(attempt(slip, work));
    let mut whole = Engine::new();
    whole.bind("R", key.value.clone());
    if is_polygon {
        add(Slip::ReversedPolygon, &|| whole.eval("reverse(R)").ok());
    }
    for (way, &(slip, operation, on, instead)) in WAYS.iter().enumerate() {
        let slipped = |step: &Step| {
            (step.operation == operation && on.holds_for(step))
                .then(|| gone_wrong(step, instead))?
        };
        let outcome =
            |engine: &Engine| key.as_typed(engine.evaluate_with(&key.answer, &slipped).ok()?).ok();
        if key.ways.contains(&way) {
            add(slip, &|| outcome(&key.engine));
        }
        // A name that the answer uses may be a datum, which the student took as it is, or a step of
        // their own working, in which they slipped too. Both are tried.
        if key.lineage.runs(operation) {
            add(slip, &|| {
                outcome(&key.lineage.rebound_with_slip(&key.engine, operation, &slipped)?)
            });
        }
    }
    // A lost sign is likelier than a mistake of method that happens to give the same numbers.
    outcomes.retain(|(slip, value)| {
        *slip == Slip::ReversedPolygon || !differs_in_signs(value, &key.value)
    });
    let mut add = |slip, work: &dyn Fn() -> Option<Value>| outcomes.extend(attempt(slip, work));
    for (slip, instead) in REARRANGEMENTS {
        add(slip, &|| {
            whole
                .eval(instead)
                .ok()
                .filter(|value| is_laid_out_like(value, &key.value) || slip == Slip::Transposed)
        });
    }
    outcomes
}

/// Whether two values have the same numbers but for the signs of some.
fn differs_in_signs(got: &Value, wanted: &Value) -> bool {
    got.numbers().zip(wanted.numbers()).is_some_and(|(got, wanted)| {
        got.len() == wanted.len()
            && got.iter().zip(&wanted).all(|(a, b)| a == b || a.negated() == *b)
    })
}

/// What a `step` gives `instead`, if that has a value.
fn gone_wrong(step: &Step, instead: &str) -> Option<Value> {
    let mut engine = Engine::new();
    for (name, value) in ["c", "x", "y"].into_iter().zip(&step.arguments) {
        engine.bind(name, value.clone());
    }
    engine.bind("X", Value::list(step.arguments.iter().skip(1).cloned()));
    engine.bind("R", step.result.clone());
    engine.bind("r", step.arguments.get(2).cloned().unwrap_or(Value::count(1)));
    if let Some(Value::Curve(curve)) = step.arguments.first() {
        let unweighted = if matches!(curve, Curve::Bezier(_)) {
            "on(bezier(table(point(v), v, P)), a, b)"
        } else {
            "spline(n, P, knots(c))"
        };
        let names = Vec::from_iter(NAMES.into_iter().chain([("p", unweighted)]));
        // Only those are worked out that the mistake uses, however indirectly.
        let mut used = vec![instead];
        for (name, source) in names.iter().rev() {
            if used
                .iter()
                .any(|text| text.split(|c: char| !c.is_alphabetic()).any(|it| it == *name))
            {
                used.push(source);
            }
        }
        for (name, source) in names {
            engine.reserve(name);
            if let Some(Ok(value)) = used[1..].contains(&source).then(|| engine.eval(source)) {
                engine.bind(name, value);
            }
        }
        engine.reserve("k");
        if let (Some(Value::Number(x)), Curve::Spline(spline)) = (step.arguments.get(1), curve) {
            let begun = spline
                .spans()
                .take_while(|span| span.domain().0.try_cmp(x).is_some_and(|order| order.is_le()));
            engine.bind("k", Value::count(begun.count().saturating_sub(1)));
        }
    }
    // A result with another number of vertices is not a mistake in this step: the wrong ratios of
    // one elevation cannot explain the degree after two.
    let vertices = |value: &Value| match value {
        Value::Curve(curve) => Some(curve.polygon().points().len()),
        _ => None,
    };
    engine.eval(instead).ok().filter(|wrong| vertices(wrong) == vertices(&step.result))
}
