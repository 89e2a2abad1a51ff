//! Extrema, the box, inflections, cusps and nearest points: each comes from the roots of a derivative.

use super::{Parameter, Stretch, listed, subject};
use crate::curve::ParamCurve;
use crate::engine::{Operation, Step, Value};
use crate::render::working::{Name, Sheet, Term, call, formulas};
use crate::scalar::{Field, Symbolic};
use crate::sorting::CompactSort;

/// Shows where each coordinate's derivative is 0, and gives all those roots.
fn stationary(sheet: &mut Sheet, stretches: &[Stretch]) -> Option<Vec<Symbolic>> {
    let mut roots = Vec::new();
    for stretch in stretches {
        stretch.announce(sheet);
        let velocity = stretch.derivative(1);
        sheet.show(velocity.clone().with_value());
        for component in velocity.value()?.numbers()? {
            roots.extend(stretch.solve(sheet, &component)?);
        }
    }
    Some(roots)
}

/// The ends of the spans, and then the `roots`, ascending and without repeats.
fn with_ends(stretches: &[Stretch], mut roots: Vec<Symbolic>) -> Vec<Symbolic> {
    for stretch in stretches {
        let (start, end) = stretch.segment.domain();
        roots.extend([start.clone(), end.clone()]);
    }
    roots.compact_sort_by(|a, b| a.try_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    roots.dedup();
    roots
}

/// Ends with the step's parameters, or with the sentence for none. Each must be a `candidate`.
fn conclude(
    sheet: &mut Sheet,
    step: &Step,
    candidates: &[Symbolic],
    [some, none]: [&'static str; 2],
) -> Option<()> {
    let found = step.result.numbers()?;
    if found.is_empty() {
        sheet.say(none, formulas![])
    } else {
        sheet.say(some, formulas![parameters = listed(&found)])
    }
    found.iter().all(|at| candidates.contains(at)).then_some(())
}

pub(in crate::render::working) fn extrema(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (_, stretches) = subject(sheet, step)?;
    sheet.say("shape.working.derivative", formulas![]);
    let candidates = with_ends(&stretches, stationary(sheet, &stretches)?);
    let endings = match step.operation {
        Operation::Cusps => ["shape.working.cusps", "shape.working.no_cusp"],
        _ => ["shape.working.extrema", "shape.working.no_extremum"],
    };
    conclude(sheet, step, &candidates, endings)
}

pub(in crate::render::working) fn bounding_box(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, stretches) = subject(sheet, step)?;
    let has_roots = |(earlier, part): &(Step, Option<usize>)| {
        earlier.operation == Operation::Extrema
            && earlier.arguments == step.arguments
            && part.is_some()
    };
    let roots = if sheet.memory.steps.iter().any(has_roots) {
        call(Operation::Extrema, &step.arguments)?.numbers()?
    } else {
        sheet.say("shape.working.derivative", formulas![]);
        stationary(sheet, &stretches)?
    };
    sheet.say("shape.working.box", formulas![]);
    let stem = stretches[0].variable.as_symbol()?;
    let parameters = Parameter::named(sheet, stem, &with_ends(&stretches, roots));
    let points = Vec::from_iter(parameters.iter().map(|at| at.on(&names.name, &names.curve)));
    let coordinates = points.iter().map(|point| point.value()?.numbers());
    let coordinates: Vec<_> = coordinates.collect::<Option<_>>()?;
    sheet.show_all(points.into_iter().map(Term::with_value));
    let corner = |extreme| {
        let side = |axis: usize| {
            let values = Value::list(coordinates.iter().map(|point| point[axis].clone()));
            call(extreme, &[values])?.numbers()?.pop()
        };
        (0..names.curve.dimension()).map(side).collect::<Option<Vec<_>>>().map(Value::point)
    };
    // Just before a jump the curve comes near a point that it does not have, and that is not shown.
    (Value::list([corner(Operation::Min)?, corner(Operation::Max)?]) == step.result).then_some(())
}

pub(in crate::render::working) fn inflections(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (_, stretches) = subject(sheet, step)?;
    sheet.say("shape.working.turning", formulas![]);
    let mut roots = Vec::new();
    for stretch in &stretches {
        stretch.announce(sheet);
        let [first, second] = [1, 2].map(|order| stretch.derivative(order));
        let turning = first.cross(&second);
        sheet.show_all([first.with_value(), second.with_value()]);
        sheet.show(turning.clone().with_value());
        roots.extend(stretch.solve(sheet, turning.as_number()?)?);
    }
    let endings = ["shape.working.inflections", "shape.working.no_inflection"];
    conclude(sheet, step, &with_ends(&stretches, roots), endings)
}

pub(in crate::render::working) fn nearest(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let is_known = |(earlier, part): &(Step, Option<usize>)| {
        earlier.operation == Operation::Nearest
            && earlier.arguments == step.arguments
            && part.is_some()
    };
    let is_known = sheet.memory.steps.iter().any(is_known);
    let (names, stretches) = subject(sheet, step)?;
    let point = Term::of(step.arguments[1].clone());
    let nearest = call(Operation::Nearest, &step.arguments)?.numbers()?;
    let candidates =
        if is_known { nearest[..1].to_vec() } else { feet(sheet, &stretches, &point)? };
    let stem = stretches[0].variable.as_symbol()?;
    let parameters = Parameter::named(sheet, stem, &candidates);
    let offset = |at: &Parameter| at.on(&names.name, &names.curve) - point.clone();
    let squares = Vec::from_iter(parameters.iter().map(|at| offset(at).norm(2)));
    let values = squares.iter().map(|square| square.value().cloned());
    let minimum = call(Operation::Min, &[Value::list(values.collect::<Option<Vec<_>>>()?)])?;
    sheet.show_all(squares.iter().cloned().map(Term::with_value));
    if step.operation == Operation::Distance {
        sheet.say("shape.working.distance", formulas![]);
        sheet.require(step.outcome().pow(2).equals(Term::of(minimum)));
        return Some(());
    }
    let is_minimum = |(_, square): &(&Symbolic, &Term)| square.value() == Some(&minimum);
    let found = candidates.iter().zip(&squares).filter(is_minimum);
    let found: Vec<_> = found.map(|(at, _)| at.clone()).collect();
    sheet.require(Term::sequence(&found).equals(step.outcome()));
    let written = parameters.iter().filter(|at| found.contains(&at.value));
    let written = written.map(|at| match at.written.as_symbol() {
        Some(name) => Name::new(name).is(at.value.clone()),
        None => Term::number(&at.value),
    });
    let parameters = Term::listed(&Vec::from_iter(written));
    sheet.say("shape.working.nearest", formulas![parameters]);
    Some(())
}

/// Shows where the curve is at right angles to the line from a point, and gives those parameters
/// with the ends of the spans.
fn feet(sheet: &mut Sheet, stretches: &[Stretch], point: &Term) -> Option<Vec<Symbolic>> {
    sheet.say("shape.working.perpendicular", formulas![]);
    let mut roots = Vec::new();
    for stretch in stretches {
        stretch.announce(sheet);
        let (position, velocity) = (stretch.derivative(0), stretch.derivative(1));
        let product = (position.clone() - point.clone()).dot(&velocity);
        sheet.show_all([position.with_value(), velocity.with_value()]);
        sheet.show(product.clone().with_value());
        roots.extend(stretch.solve(sheet, product.as_number()?)?);
    }
    sheet.say("shape.working.compare", formulas![]);
    Some(with_ends(stretches, roots))
}
