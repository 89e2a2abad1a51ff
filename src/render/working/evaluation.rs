//! Points: the Bernstein form, and the triangles of de Casteljau and de Boor.

use super::{Claim, DEGREE, Name, Names, ROWS, Sheet, Term, binomial, formulas, monomials, whole};
use crate::curve::{Blossom, ParamCurve, Point, Span, Vertex};
use crate::engine::latex::MEASURE;
use crate::engine::{Curve, Step, Value};
use crate::scalar::{Field, Symbolic};

/// The span that holds `u`.
pub(super) fn span_at<'c>(curve: &'c Curve, u: &Symbolic) -> Option<Span<'c, Symbolic>> {
    match curve {
        Curve::Bezier(curve) => Some(curve.span()),
        Curve::Spline(curve) => curve.span(curve.span_of(u).ok()?).ok(),
    }
}

/// The parameter `u` of a curve on `[start, end]`, carried to `[0, 1]`.
pub(super) fn local(u: &Symbolic, (start, end): (&Symbolic, &Symbolic)) -> Option<Symbolic> {
    u.minus(start).over(&end.minus(start))
}

pub(super) fn point(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    if monomials::is_given_by_formula(sheet, curve) {
        return monomials::substitution(sheet, step, 0);
    }
    let span = span_at(curve, u)?;
    let (start, end) = span.domain();
    let is_bezier = matches!(curve, Curve::Bezier(_));
    if is_bezier && (u == start || u == end) {
        let vertex = &curve.polygon().points()[if u == start { 0 } else { span.degree() }];
        // With weight 0 the end vertex does not count, and the sentence would be untrue.
        let passes = Term::of(vertex.clone()).equals(step.outcome());
        return sheet.holds(&passes).then(|| sheet.say("working.point.ends", formulas![]));
    }
    let names = sheet.names(curve)?;
    if is_bezier && u.as_symbol().is_some() {
        return bernstein_form(sheet, &names, u);
    }
    let apex = algorithm(sheet, &names, &span, u)?;
    if !names.is_weighted() {
        sheet.require(Term::of(apex).equals(step.outcome()));
        return Some(());
    }
    sheet.explain("working.point.divide", formulas![]);
    let lifted = apex.homogeneous();
    let scale = Symbolic::one().over(&lifted[0])?;
    let product = Term::combination([(scale, Term::of(Point::new(lifted[1..].to_vec())))]);
    sheet.show(names.at(u).equals(product).equals(step.outcome()));
    Some(())
}

/// The value of a function in pieces: which of its formulas applies.
pub(super) fn of_piecewise(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (Value::Piecewise(function), u) = (&step.arguments[0], step.number(1)?) else {
        return None;
    };
    let breaks = function.breaks();
    let signs: Vec<_> = breaks.iter().map(|end| end.try_cmp(u)).collect::<Option<_>>()?;
    // Each interval holds its left end, and the last one its right end too.
    let reached = signs.iter().filter(|sign| sign.is_le()).count();
    let index = reached.checked_sub(1 + usize::from(breaks.last() == Some(u)));
    let Some((index, formula)) = index.and_then(|i| Some((i, function.formulas().get(i)?))) else {
        sheet.require(Term::of(function.zero()).equals(step.outcome()));
        sheet.say("working.point.outside_pieces", formulas![u = Term::small(u)]);
        return Some(());
    };
    let value = formula.substitute(&[(function.variable(), u.clone())]).ok()?;
    sheet.require(Term::of(value).equals(step.outcome()));
    let (u, formula) = (Term::small(u), Term::of(formula.clone()));
    let interval = Term::interval(&breaks[index], &breaks[index + 1]);
    sheet.say("working.point.piece", formulas![u, interval, formula]);
    Some(())
}

pub(super) fn triangle(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let names = sheet.names(curve)?;
    algorithm(sheet, &names, &span_at(curve, u)?, u).map(drop)
}

/// `t^i (1 − t)^(n − i)`.
pub(super) fn bernstein_powers(degree: usize, index: usize, t: &Symbolic) -> Term {
    Term::number(t).pow(index) * Term::of(Symbolic::one().minus(t)).pow(degree - index)
}

/// The curve as the sum of its vertices times the Bernstein polynomials.
pub(super) fn bernstein_form(sheet: &mut Sheet, names: &Names, u: &Symbolic) -> Option<()> {
    let polygon = names.curve.polygon();
    let degree = Some(polygon.points().len() - 1).filter(|degree| (1..ROWS).contains(degree))?;
    let t = local(u, names.curve.domain())?;
    let (mut above, mut below, mut has_vectors) = (Vec::new(), Vec::new(), false);
    for (i, vertex) in polygon.vertices().enumerate() {
        let powers = bernstein_powers(degree, i, &t);
        let weighted = binomial(degree, i).times(&vertex.weight());
        let factor = match vertex {
            Vertex::Point(..) => weighted.clone(),
            Vertex::Vector(_) => binomial(degree, i),
        };
        has_vectors |= matches!(vertex, Vertex::Vector(_));
        above.push((factor, powers.clone() * Term::of(vertex.coordinates().clone())));
        below.push((weighted, powers));
    }
    let key = match (has_vectors, names.is_weighted()) {
        (true, _) => "working.point.bernstein_with_vector",
        (_, true) => "working.point.bernstein_with_weights",
        _ => "working.point.bernstein",
    };
    sheet.explain(key, formulas![]);
    let sum = Term::factored_combination(above);
    sheet.show(names.at(u).equals(if names.is_weighted() {
        sum / Term::factored_combination(below)
    } else {
        sum
    }));
    Some(())
}

/// Each span as its vertices times their basis functions, in homogeneous coordinates if it has
/// weights.
pub(super) fn pieces(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let (spline, names) = (curve.to_spline(), sheet.names(curve)?);
    let Value::List(pieces) = &step.result else {
        return None;
    };
    if pieces.len() > ROWS / 2 {
        return None;
    }
    let vertex = if names.is_weighted() { Names::lifted } else { Names::vertex };
    explain_weights(sheet, &names);
    sheet.explain("working.point.pieces", formulas![]);
    for (span, piece) in spline.spans().zip(pieces.iter()) {
        let terms = span.basis(u).ok()?.into_iter().zip(span.vertex_range());
        let sum = Term::factored_combination(terms.map(|(basis, i)| (basis, vertex(&names, i))));
        let (start, end) = span.domain();
        sheet.say("working.point.on_span", formulas![span = Term::interval(start, end)]);
        let mut point = Point::new(sum.value()?.numbers()?);
        if names.is_weighted() {
            point = Point::new(point[1..].to_vec()).over(&point[0])?;
        }
        sheet.require(Term::of(point).equals(Term::of(piece.clone())));
        sheet.show(sum);
    }
    if names.is_weighted() {
        sheet.say("working.point.divide_each", formulas![]);
    }
    Some(())
}

/// An entry of a triangle as it is printed: in homogeneous coordinates if the curve has weights.
fn printed(names: &Names, vertex: Vertex<Symbolic>) -> Value {
    if names.is_weighted() { vertex.homogeneous().into() } else { vertex.into() }
}

/// Shows the triangle at `u`, and gives its last entry.
pub(super) fn algorithm(
    sheet: &mut Sheet,
    names: &Names,
    span: &Span<Symbolic>,
    u: &Symbolic,
) -> Option<Vertex<Symbolic>> {
    let (degree, first) = (span.degree(), span.vertex_range().start);
    let triangle = (1..=DEGREE).contains(&degree).then(|| span.triangle(u).ok())??;
    let apex = triangle.rows().last()?.vertices().next();
    let this = (names.curve.clone(), u.clone());
    if sheet.memory.triangles.contains(&this) {
        sheet.say("working.triangle.above", formulas![u = Term::small(u)]);
        return apex;
    }
    sheet.memory.triangles.push(this);
    let stem = if names.is_weighted() { names.stem.bold() } else { names.stem.clone() };
    let entry = |row: usize, index: usize| {
        let vertex = triangle.rows()[row].vertices().nth(index);
        vertex.map(|vertex| printed(names, vertex))
    };
    // Every computed entry, by its row and its place in the row, with the two that it combines.
    let places = (1..=degree).flat_map(|row| (0..=degree - row).map(move |index| (row, index)));
    let operands = |row: usize, index: usize| {
        [
            stem.scripts("i", "r").is_maybe(entry(row, index)),
            stem.scripts("i", "r-1").is_maybe(entry(row - 1, index)),
            stem.scripts("i+1", "r-1").is_maybe(entry(row - 1, index + 1)),
        ]
    };
    match &names.curve {
        Curve::Bezier(_) => {
            let t = local(u, span.domain())?;
            let rule = Claim::rule(places.map(|(row, index)| {
                let [new, left, right] = operands(row, index);
                new.equals(Term::combination([
                    (Symbolic::one().minus(&t), left),
                    (t.clone(), right),
                ]))
            }))?;
            sheet.say("working.triangle.de_casteljau", formulas![u = Term::small(u), rule]);
        }
        Curve::Spline(spline) => {
            // Knots are numbered as the exercise wrote them, with or without the two outer ones.
            let patterns = if spline.written_knots().len() == spline.knots().len() {
                ["i+r-1", "i+n"]
            } else {
                ["i+r", "i+n+1"]
            };
            let (mut rules, mut ratios, mut values) = (Vec::new(), Vec::new(), Vec::new());
            for (row, index) in places {
                let knot = |pattern, i: usize| {
                    Name::new("u").index(pattern).is(spline.knots()[first + i].clone())
                };
                let (low, high) =
                    (knot(patterns[0], index + row - 1), knot(patterns[1], index + degree));
                let ratio = (Name::new("u").is(u.clone()) - low.clone()) / (high - low);
                let lambda = Name::new("lambda").scripts("i", "r").is_maybe(ratio.value().cloned());
                let [new, left, right] = operands(row, index);
                let rest = Term::of(whole(1)) - lambda.clone();
                rules.push(new.equals(rest * left + lambda.clone() * right));
                let instance = Name::new("lambda").scripts(first + index, row);
                values.push(instance.is_maybe(lambda.value().cloned()).with_value());
                ratios.push(lambda.equals(ratio));
            }
            let (start, end) = span.domain();
            let (u, knots) = (Term::small(u), Term::sequence(span.knots()));
            sheet.say(
                "working.triangle.de_boor",
                formulas![u, span = Term::interval(start, end), knots],
            );
            let (rule, ratio) = (Claim::rule(rules)?, Claim::rule(ratios)?);
            sheet.explain("working.triangle.de_boor_rule", formulas![rule, ratio]);
            if values.len() <= ROWS {
                explain_weights(sheet, names);
                sheet.show_all(values);
            }
        }
    }
    table(sheet, names, span, u, |row, index| match row {
        0 => stem.index(first + index).is_maybe(entry(row, index)),
        _ => stem.scripts(first + index, row).is_maybe(entry(row, index)),
    })?;
    apex
}

fn explain_weights(sheet: &mut Sheet, names: &Names) {
    if names.is_weighted() {
        sheet.explain("working.triangle.homogeneous", formulas![]);
    }
}

/// A triangle with a column for each step. If that is too wide, each entry is given by the two that
/// it combines. `name` gives the name of an entry from its row and its place in the row.
fn table(
    sheet: &mut Sheet,
    names: &Names,
    span: &Span<Symbolic>,
    u: &Symbolic,
    name: impl Fn(usize, usize) -> Term,
) -> Option<()> {
    explain_weights(sheet, names);
    let (degree, knots) = (span.degree(), span.knots());
    let line = |last: usize| (0..=last).map(|row| name(row, last - row).with_value()).collect();
    let table = Claim::table((0..=degree).map(line).collect());
    if table.width() <= 1.08 * MEASURE {
        sheet.show(table);
        return Some(());
    }
    if names.is_weighted() {
        sheet.show_all((0..=degree).map(|index| name(0, index).with_value()));
    }
    for row in 1..=degree {
        let entry = |index: usize| {
            let ratio = local(u, (&knots[index + row - 1], &knots[index + degree]))?;
            let rest = Symbolic::one().minus(&ratio);
            let is_copy = ratio.is_zero() || rest.is_zero();
            let both = [(rest, name(row - 1, index)), (ratio, name(row - 1, index + 1))];
            let claim = name(row, index).equals(Term::factored_combination(both));
            Some(if is_copy { claim } else { claim.with_short_value() })
        };
        sheet.show_all((0..=degree - row).map(entry).collect::<Option<Vec<_>>>()?);
    }
    Some(())
}
