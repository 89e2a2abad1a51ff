//! Blossoms. A blossom is affine in each argument, so an argument that is no knot can be replaced
//! by the two knots next to those that are there, until only vertices are left.

use super::evaluation::{local, span_at};
use super::{Claim, DEGREE, Names, Sheet, Term, formulas, monomials};
use crate::curve::{Argument, Blossom, Span};
use crate::engine::{Step, Value};
use crate::scalar::{Field, Symbolic};
use crate::sorting::CompactSort;

/// What the blossom is at some arguments.
enum Reduction {
    /// The vertex with this index.
    Vertex(usize),
    /// A combination of the blossoms at two other lists of arguments.
    Between([(Symbolic, Vec<Symbolic>); 2]),
}

fn reduce(span: &Span<Symbolic>, arguments: &[Symbolic]) -> Option<Reduction> {
    let (degree, knots, mut rest) = (span.degree(), span.knots(), arguments.to_vec());
    let mut take = |knot| rest.iter().position(|it| it == knot).map(|i| rest.remove(i)).is_some();
    // The run of knots from `low` to before `high` grows from the middle of the span.
    let (mut low, mut high) = (degree, degree);
    while high - low < degree && take(&knots[low - 1]) {
        low -= 1;
    }
    while high - low < degree && take(&knots[high]) {
        high += 1;
    }
    let Some(free) = rest.pop() else {
        return Some(Reduction::Vertex(span.vertex_range().start + low));
    };
    let ratio = local(&free, (&knots[low - 1], &knots[high]))?;
    let with = |run: &[Symbolic]| in_order([run, &rest].concat());
    Some(Reduction::Between([
        (Symbolic::one().minus(&ratio), with(&knots[low - 1..high])),
        (ratio, with(&knots[low..=high])),
    ]))
}

/// The name of a blossom, in homogeneous coordinates if there are weights. The equations that give
/// it, and those that it needs, are added to `claims`.
fn work_out(
    names: &Names,
    span: &Span<Symbolic>,
    arguments: &[Symbolic],
    claims: &mut Vec<(Vec<Symbolic>, Claim)>,
) -> Option<Term> {
    let operands = match reduce(span, arguments)? {
        Reduction::Vertex(i) if names.is_weighted() => return Some(names.lifted(i)),
        Reduction::Vertex(i) => return Some(names.vertex(i)),
        Reduction::Between(operands) => operands,
    };
    let name = if names.is_weighted() {
        let points: Vec<_> = arguments.iter().cloned().map(Argument::Point).collect();
        names.name.bold().blossom(arguments).is(span.blossom_vertex(&points).ok()?.homogeneous())
    } else {
        names.blossom(arguments, Some(span))
    };
    if claims.iter().all(|(done, _)| done != arguments) {
        let [left, right] =
            operands.map(|(factor, own)| Some((factor, work_out(names, span, &own, claims)?)));
        let claim = name.clone().equals(Term::factored_combination([left?, right?]));
        claims.push((arguments.to_vec(), claim.with_short_value()));
    }
    Some(name)
}

/// The blossom as one combination of the vertices of a polynomial span. Where they are symbols,
/// its value is that combination already.
pub(super) fn combination(
    names: &Names,
    span: &Span<Symbolic>,
    arguments: &[Symbolic],
) -> Option<Term> {
    let is_numeric = names.curve.polygon().points().iter().flatten().all(Symbolic::is_number);
    if names.is_weighted() || !is_numeric || span.degree() > DEGREE / 2 {
        return None;
    }
    let mut factors = vec![Symbolic::zero(); span.vertex_range().end];
    let mut pending = vec![(Symbolic::one(), arguments.to_vec())];
    while let Some((factor, arguments)) = pending.pop() {
        match reduce(span, &arguments)? {
            Reduction::Vertex(i) => factors[i] += &factor,
            Reduction::Between(both) => pending.extend(both.map(|it| (it.0.times(&factor), it.1))),
        }
    }
    let terms = factors.into_iter().enumerate().filter(|(_, factor)| !factor.is_zero());
    Some(Term::factored_combination(terms.map(|(i, factor)| (factor, names.vertex(i)))))
}

pub(super) fn blossom(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0)?;
    let mut arguments = Vec::new();
    for argument in &step.arguments[1..] {
        let items = match argument {
            Value::List(items) => &**items,
            single => std::slice::from_ref(single),
        };
        if items.iter().any(|item| !matches!(item, Value::Number(_))) {
            return None;
        }
        arguments.extend(argument.numbers()?);
    }
    let names = sheet.names(curve)?;
    if monomials::is_given_by_formula(sheet, curve) && !names.is_weighted() {
        return monomials::blossom(sheet, &names, &arguments, step);
    }
    let of_vertex = |own: &Vec<Symbolic>| in_order(own.clone()) == in_order(arguments.clone());
    if let Some(index) = curve.vertex_arguments().iter().position(of_vertex) {
        sheet.explain("working.blossom.vertex", formulas![]);
        let blossom = names.name.blossom(&arguments).is(step.result.clone());
        sheet.show_beside(blossom.equals(names.vertex(index)).equals(step.outcome()));
        return Some(());
    }
    let spline = curve.to_spline();
    let gives_it = |span: &Span<Symbolic>| {
        span.blossom(&arguments).is_ok_and(|point| Value::from(point) == step.result)
    };
    let span = span_at(curve, arguments.first()?).filter(gives_it);
    let span = span.or_else(|| spline.spans().find(gives_it)).filter(|it| it.degree() <= DEGREE)?;
    let mut claims = Vec::new();
    work_out(&names, &span, &arguments, &mut claims)?;
    if names.is_weighted() {
        sheet.explain("working.triangle.homogeneous", formulas![]);
    }
    sheet.explain("working.blossom.steps", formulas![]);
    sheet.show_all(claims.into_iter().map(|(_, claim)| claim));
    if names.is_weighted() {
        sheet.say("working.point.divide", formulas![]);
        sheet.show(names.blossom(&arguments, Some(&span)).equals(step.outcome()));
    }
    Some(())
}

/// The blossom is symmetric, so one order of its arguments serves: numbers in ascending order, then
/// formulas.
fn in_order(mut arguments: Vec<Symbolic>) -> Vec<Symbolic> {
    arguments.compact_sort_by_key(|u| {
        (u.as_rational().is_none(), u.as_rational().cloned(), u.to_string())
    });
    arguments
}
