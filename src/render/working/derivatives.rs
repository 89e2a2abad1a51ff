//! Derivatives: from the sides of the polygon, from the last step of the triangle, or by the
//! product rule.

use super::evaluation::{algorithm, local, span_at};
use super::{
    Claim, DEGREE, Name, Names, ROWS, Sheet, Term, binomial, call, formulas, monomials, whole,
};
use crate::curve::{
    Bezier, Blossom, ParamCurve, ParamCurveDeriv, Piecewise, Point, Span, Spline, Vertex,
    bernstein_basis,
};
use crate::engine::{Curve, Operation, Step, Value, common_denominator};
use crate::scalar::{Field, Symbolic};

pub(super) fn derivative(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let order = Some(step.count(2).unwrap_or(1)).filter(|order| (1..=DEGREE).contains(order))?;
    if monomials::is_given_by_formula(sheet, curve) {
        return monomials::substitution(sheet, step, order);
    }
    let span = span_at(curve, u).filter(|span| (1..=DEGREE).contains(&span.degree()))?;
    let names = sheet.names(curve)?;
    sheet.require(names.derivative(u, order).equals(step.outcome()));
    // Only at a knot of full multiplicity does a span end at a vertex.
    let (before, after) = span.knots().split_at(span.degree());
    let at_vertex = [before, after].iter().any(|knots| knots.iter().all(|knot| knot == u));
    match (names.is_weighted(), order) {
        (true, 1) if curve.polygon().vertices().all(|it| !it.weight().is_zero()) => {
            last_segment(sheet, &names, &span, u, at_vertex)
        }
        (true, _) => product_rule(sheet, &names, &span, u, order),
        (false, 1) if at_vertex || u.is_number() => {
            last_segment(sheet, &names, &span, u, at_vertex)
        }
        (false, _) if order > span.degree() => {
            sheet.say("working.derivative.vanishes", formulas![]);
            let zero = Term::of(Point::<Symbolic>::zero(span.dimension()));
            sheet.require(zero.equals(step.outcome()));
            Some(())
        }
        (false, _) => differences(sheet, &names, &span, u, order),
    }
}

/// The first derivative is a multiple of the segment between the last two points but one of the
/// triangle. Where the span ends at a vertex, that segment is a side of the polygon.
fn last_segment(
    sheet: &mut Sheet,
    names: &Names,
    span: &Span<Symbolic>,
    u: &Symbolic,
    at_vertex: bool,
) -> Option<()> {
    let (degree, (start, end), first) = (span.degree(), span.domain(), span.vertex_range().start);
    let triangle = span.triangle(u).ok()?;
    let ends: Vec<_> = triangle.rows()[degree - 1].vertices().collect();
    let [Vertex::Point(from, left), Vertex::Point(to, right)] = &ends[..] else {
        return product_rule(sheet, names, span, u, 1);
    };
    let name = |letter: &Name, index: usize| {
        if at_vertex || degree == 1 {
            letter.index(first + index + if u == end { degree - 1 } else { 0 })
        } else {
            letter.scripts(first + index, degree - 1)
        }
    };
    if at_vertex {
        sheet.explain("working.derivative.at_end", formulas![]);
    } else {
        algorithm(sheet, names, span, u)?;
        sheet.explain("working.derivative.last_segment", formulas![]);
    }
    let w = names.weight.clone();
    let (left, right) = (name(&w, 0).is(left.clone()), name(&w, 1).is(right.clone()));
    let weights = match (names.is_weighted(), at_vertex) {
        (false, _) => Term::empty_product(),
        (true, true) if u == start => right / left,
        (true, true) => left / right,
        (true, false) => {
            let apex = triangle.rows()[degree].vertices().next()?.weight();
            left * right / w.scripts(first, degree).is(apex).pow(2)
        }
    };
    let rate = whole(degree).over(&end.minus(start))?;
    let numbers = Term::combination([(rate.times(weights.as_number()?), Term::of(to - from))]);
    let side = name(&names.stem, 1).is(to.clone()) - name(&names.stem, 0).is(from.clone());
    let chain = names.derivative(u, 1).equals(Term::combination([(rate, weights * side)]));
    sheet.show(match from.dimension() {
        1 => chain.with_value(),
        _ => chain.equals(numbers).with_value(),
    });
    Some(())
}

/// The vertex `i` of a derivative: the side from `from` to `to`, times the degree, over the length
/// that the knots of the two vertices span.
fn scaled_side(degree: usize, [low, high]: [&Symbolic; 2], from: Term, to: Term) -> Option<Term> {
    let rate = whole(degree).over(&high.minus(low))?;
    Some(Term::combination([(rate, to - from)]))
}

/// A derivative of a polynomial span, by taking differences of its vertices `order` times.
fn differences(
    sheet: &mut Sheet,
    names: &Names,
    span: &Span<Symbolic>,
    u: &Symbolic,
    order: usize,
) -> Option<()> {
    let (degree, first, knots) = (span.degree(), span.vertex_range().start, span.knots());
    let lower = degree - order;
    let basis = match &names.curve {
        Curve::Spline(_) if lower > 0 => {
            let inner = knots[order..knots.len() - order].to_vec();
            let piece = Spline::new(lower, vec![Point::zero(1); lower + 1], inner).ok()?;
            piece.span(0).ok()?.basis(u).ok()?
        }
        _ => bernstein_basis(lower, &local(u, span.domain())?).ok()?,
    };
    // At a knot some basis functions vanish, and their vertices are not worked out.
    let low = basis.iter().position(|value| !value.is_zero())?;
    let high = basis.iter().rposition(|value| !value.is_zero())?;
    sheet.explain("working.derivative.differences", formulas![]);
    let mut row: Vec<_> = (low..=high + order).map(|i| names.vertex(first + i)).collect();
    for k in 1..=order {
        let (mut next, mut claims) = (Vec::new(), Vec::new());
        for (i, pair) in (low..).zip(row.windows(2)) {
            let ends = [&knots[i + k - 1], &knots[i + degree]];
            let side = scaled_side(degree + 1 - k, ends, pair[0].clone(), pair[1].clone())?;
            let vertex = names.stem.primed(k).index(first + i).is(side.value()?.clone());
            claims.push(vertex.clone().equals(side).with_value());
            next.push(vertex);
        }
        let claims = sheet.not_yet_shown(claims);
        sheet.show_all(claims);
        row = next;
    }
    let sum = Term::factored_combination(basis[low..].iter().cloned().zip(row));
    sheet.show(names.derivative(u, order).equals(sum));
    Some(())
}

/// A derivative of a rational curve, from those of the curve times its denominator.
fn product_rule(
    sheet: &mut Sheet,
    names: &Names,
    span: &Span<Symbolic>,
    u: &Symbolic,
    order: usize,
) -> Option<()> {
    let (start, end) = span.domain();
    let piece = span.to_bezier();
    let lifted = piece.polygon().vertices().map(|it| it.homogeneous());
    let lifted = Bezier::new(lifted.collect::<Vec<_>>()).ok()?;
    let lifted = lifted.on(start.clone(), end.clone()).ok()?;
    let (mut weights, mut products, mut own) = (Vec::new(), Vec::new(), Vec::new());
    for k in 0..=order {
        let value = lifted.derivative(u, k).ok()?;
        weights.push(value[0].clone());
        products.push(Point::new(value[1..].to_vec()));
        own.push(names.curve.derivative(u, k).ok()?);
    }
    let omega = Name::new("omega");
    let product = omega.times(&names.name);
    // Within the rule the argument is left out, to keep it on one line.
    let weight = |k: usize| omega.primed(k).is(weights[k].clone());
    let curve = |k: usize| names.name.primed(k).is(own[k].clone());
    let (denominator, numerator) = (weight(0), weight(0) * curve(0));
    sheet.say("working.derivative.numerator", formulas![denominator, numerator]);
    for k in 0..=order {
        sheet.show_all([
            omega.primed(k).at(u).is(weights[k].clone()).with_value(),
            product.primed(k).at(u).is(products[k].clone()).with_value(),
        ]);
    }
    sheet.say("working.derivative.product_rule", formulas![]);
    for (k, numerator) in products.into_iter().enumerate() {
        let known = (1..=k).map(|i| (binomial(k, i).negated(), weight(i) * curve(k - i)));
        let first = (Symbolic::one(), product.primed(k).is(numerator));
        let above = Term::combination([first].into_iter().chain(known));
        sheet.show(names.derivative(u, k).equals(above / weight(0)).with_value());
    }
    Some(())
}

pub(super) fn hodograph(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, made) = (step.curve(0)?, step.made()?);
    let spline = curve.to_spline();
    let (degree, count) = (spline.degree(), made.polygon().points().len());
    let names = sheet.names(curve)?;
    let new = sheet.derived(&names, made)?;
    if names.is_weighted() {
        return rational_hodograph(sheet, &names, &new);
    }
    if count + 1 != spline.points().len() || degree == 0 || count > ROWS {
        return None;
    }
    sheet.explain("working.derivative.hodograph", formulas![]);
    let vertex = |i: usize| {
        let ends = [&spline.knots()[i], &spline.knots()[i + degree]];
        let side = scaled_side(degree, ends, names.vertex(i), names.vertex(i + 1))?;
        Some(new.vertex(i).equals(side).with_value())
    };
    sheet.show_all((0..count).map(vertex).collect::<Option<Vec<_>>>()?);
    Some(())
}

/// The quotient rule on each span, and for a Bézier curve the polygon of the result.
fn rational_hodograph(sheet: &mut Sheet, names: &Names, new: &Names) -> Option<()> {
    let (t, spans) = (sheet.parameter(&names.curve)?, names.curve.segments());
    let at = |span: &Bezier<Symbolic>| span.eval(&Symbolic::symbol(t)).ok().map(Value::from);
    for (span, derived) in spans.iter().zip(new.curve.segments()).take(ROWS / 4) {
        if spans.len() > 1 {
            let (start, end) = span.domain();
            sheet.say("working.point.on_span", formulas![span = Term::interval(start, end)]);
        }
        differentiate(sheet, &names.name, 0, t, [at(span)?, at(&derived)?])?;
    }
    if spans.len() > ROWS / 4 {
        sheet.say("working.part.likewise", formulas![]);
    }
    if matches!(new.curve, Curve::Bezier(_)) {
        sheet.say("working.derivative.as_curve", formulas![name = new.name.mentioned()]);
        monomials::vertices(sheet, new)?;
    }
    Some(())
}

/// `diff` of a quotient of polynomials, or of a point of them.
pub(super) fn of_formula(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (x, order) = (step.number(1)?.as_symbol()?, step.count(2).unwrap_or(1));
    let is_free = |name: &&str| {
        !step.arguments[0].depends_on(name) && sheet.view.names().all(|it| it.name != *name)
    };
    let name = Name::new(["f", "g", "phi"].into_iter().find(is_free)?);
    let nth = |k: usize| {
        call(
            Operation::Diff,
            &[step.arguments[0].clone(), step.arguments[1].clone(), Value::count(k)],
        )
    };
    if !matches!(step.result, Value::Number(_) | Value::Point(_))
        || !(1..=DEGREE / 2).contains(&order)
    {
        return None;
    }
    (0..order).try_for_each(|k| differentiate(sheet, &name, k, x, [nth(k)?, nth(k + 1)?]))
}

/// Shows how the derivative of that `order` of the function `name` gives the next one: term by
/// term, or by the quotient rule.
fn differentiate(
    sheet: &mut Sheet,
    name: &Name,
    order: usize,
    x: &str,
    [f, derivative]: [Value; 2],
) -> Option<()> {
    let (variable, coordinates) = (Symbolic::symbol(x), f.numbers()?);
    let below = common_denominator(&coordinates, x);
    let above = Value::point(coordinates.iter().map(|it| it.times(&below)));
    // A polynomial in powers of x, or its derivative.
    let expanded = |polynomial: &Value, lower: usize| {
        let coefficients = super::points(&call(
            Operation::Coefficients,
            &[polynomial.clone(), variable.clone().into()],
        )?)?;
        let dimension = coefficients[0].dimension();
        let terms = coefficients.into_iter().enumerate().skip(lower).map(|(k, coefficient)| {
            (Term::number(&variable).pow(k - lower), coefficient * &whole(k).pow(lower as u32))
        });
        Some(monomials::sum(terms, dimension))
    };
    let [p, dp] = [expanded(&above, 0)?, expanded(&above, 1)?];
    let (formula, rule) = if below == Symbolic::one() {
        sheet.explain("working.derivative.termwise", formulas![]);
        (p, dp)
    } else {
        sheet.explain("working.derivative.quotient_rule", formulas![]);
        let [q, dq] = [expanded(&below.clone().into(), 0)?, expanded(&below.into(), 1)?];
        (p.clone() / q.clone(), (q.clone() * dp - dq * p) / q.pow(2))
    };
    // On another span the name has another value, as it has in a rule.
    let named = |k: usize, value| name.primed(k).at(&variable).is(value);
    if order == 0 {
        sheet.show(Claim::rule([named(0, f).equals(formula)])?);
    }
    let chain = named(order + 1, derivative).equals(rule);
    let full = Some(chain.clone().with_value()).filter(|it| it.width() <= super::MAX_WIDTH);
    sheet.show(Claim::rule([full.unwrap_or(chain)])?);
    Some(())
}
