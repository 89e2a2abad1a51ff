//! Implicit equations, and the intersections that are found by substituting one curve into the
//! equation of another.

use super::{Parameter, Stretch, is_free, with_short_value};
use crate::algebra::Matrix;
use crate::curve::{Bezier, ParamCurve, Point};
use crate::engine::{Curve, Operation, Step, Value};
use crate::render::working::{Claim, Name, Names, Sheet, Term, call, formulas};
use crate::scalar::{Field, Symbolic};

/// The highest degree whose Sylvester matrix is written out.
const MAX_DEGREE: usize = 3;

pub(in crate::render::working) fn implicit(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let names = sheet.names(step.curve(0)?)?;
    let (x, y, found) = (step.number(1)?, step.number(2)?, step.outcome());
    let variable = sheet.parameter(&names.curve)?;
    let unknowns = [x.as_symbol()?, y.as_symbol()?];
    if unknowns.contains(&variable) {
        return None;
    }
    let position = names.at(&Symbolic::symbol(variable));
    let coordinates = position.value()?.numbers()?;
    sheet.show(position.with_value());
    let [first, second] = [(&coordinates[0], x), (&coordinates[1], y)]
        .map(|(coordinate, unknown)| coordinate.minus(unknown).numerator());
    let matrix = sylvester(&first.coefficients(variable)?, &second.coefficients(variable)?)?;
    let (first, second) = (Term::number(&first), Term::number(&second));
    let variable = Term::of(Symbolic::symbol(variable));
    sheet.say("shape.working.resultant", formulas![variable, first, second]);
    let determinant = Term::matrix(&matrix)?.determinant();
    let ratio = determinant.as_number()?.over(found.as_number()?)?;
    let is_multiple = !ratio.is_zero() && unknowns.iter().all(|name| !ratio.depends_on(name));
    if is_multiple {
        sheet.show(determinant.equals(Term::combination([(ratio, found)])))
    } else {
        sheet.show(determinant.with_value());
        sheet.say("shape.working.repeated", formulas![]);
    }
    Some(())
}

/// The matrix whose determinant is the resultant of two polynomials, given from their constant terms up.
fn sylvester(a: &[Symbolic], b: &[Symbolic]) -> Option<Matrix<Symbolic>> {
    let (n, m) = (a.len().checked_sub(1)?, b.len().checked_sub(1)?);
    if ![n, m].iter().all(|degree| (1..=MAX_DEGREE).contains(degree)) {
        return None;
    }
    let row = |coefficients: &[Symbolic], shift: usize| {
        let mut row = vec![Symbolic::zero(); shift];
        row.extend(coefficients.iter().rev().cloned());
        row.resize(n + m, Symbolic::zero());
        row
    };
    let rows = (0..m).map(|shift| row(a, shift));
    Matrix::from_rows(rows.chain((0..n).map(|shift| row(b, shift)))).ok()
}

/// The names of the two curves of a step, unless the symbols for their parameters are taken.
fn both(sheet: &mut Sheet, step: &Step) -> Option<[Names; 2]> {
    if !["s", "t"].iter().all(|name| is_free(sheet, name)) {
        return None;
    }
    let second = step.curve(1).or(step.curve(0))?;
    Some([sheet.names(step.curve(0)?)?, sheet.names(second)?])
}

/// The pairs in a list of them.
fn pairs(list: &Value) -> Option<Vec<[Symbolic; 2]>> {
    let numbers = list.numbers()?;
    Some(numbers.chunks(2).map(|pair| [0, 1].map(|k| pair[k].clone())).collect())
}

/// Shows that the curves have the same point at each pair of parameters.
fn show_pairs(sheet: &mut Sheet, [c, d]: &[Names; 2], pairs: &[[Symbolic; 2]]) {
    let [firsts, seconds] = [(0, "s"), (1, "t")].map(|(k, stem)| {
        let values = Vec::from_iter(pairs.iter().map(|pair| pair[k].clone()));
        Parameter::named(sheet, stem, &values)
    });
    let same = |(s, t): (&Parameter, &Parameter)| {
        with_short_value(s.on(&c.name, &c.curve).equals(t.on(&d.name, &d.curve)))
    };
    sheet.show_all(firsts.iter().zip(&seconds).map(same));
}

/// The working where no equation is shown: it only verifies the pairs, so there must be some.
fn verify_pairs(sheet: &mut Sheet, names: &[Names; 2], pairs: &[[Symbolic; 2]]) -> Option<()> {
    if pairs.is_empty() {
        return None;
    }
    sheet.say("shape.working.same_point", formulas![]);
    show_pairs(sheet, names, pairs);
    Some(())
}

/// The implicit polynomial of a curve at a point.
fn implicit_at(curve: &Bezier<Symbolic>, point: &[Symbolic]) -> Option<Symbolic> {
    let arguments = [curve.clone().into(), point[0].clone().into(), point[1].clone().into()];
    call(Operation::Implicit, &arguments)?.numbers()?.pop()
}

/// Shows the implicit equation of the second curve, with the first substituted into it.
fn substitute(sheet: &mut Sheet, c: &Names, d: &Names, found: &[[Symbolic; 2]]) -> Option<()> {
    let Curve::Bezier(second) = &d.curve else {
        return None;
    };
    if !(second.dimension() == 2 && is_free(sheet, "F")) {
        return None;
    }
    let plane = Point::new(["x", "y"].map(Symbolic::symbol));
    let name = Name::new("F");
    let equation = name.is(implicit_at(second, &plane)?).with_value();
    let curve = d.name.is(Value::Curve(d.curve.clone()));
    sheet.say("shape.working.substitute", formulas![curve, equation]);
    let mut roots = Vec::new();
    for stretch in Stretch::all(c, "s")? {
        stretch.announce(sheet);
        let position = stretch.derivative(0);
        let inside = implicit_at(second, &position.value()?.numbers()?)?;
        sheet.show(position.with_value());
        if inside.is_zero() {
            return None;
        }
        roots.extend(stretch.solve(sheet, &inside)?);
    }
    found.iter().all(|[s, _]| roots.contains(s)).then_some(())
}

pub(in crate::render::working) fn intersections(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, found) = (both(sheet, step)?, pairs(&step.result)?);
    let [c, d] = &names;
    // In space, or against a spline, there is no one implicit equation, and the pairs are only verified.
    let mut draft = sheet.clone();
    if substitute(&mut draft, c, d, &found).is_none() {
        return verify_pairs(sheet, &names, &found);
    }
    *sheet = draft;
    let ending =
        if found.is_empty() { "shape.working.none_on_arc" } else { "shape.working.on_arc" };
    sheet.say(ending, formulas![]);
    show_pairs(sheet, &names, &found);
    Some(())
}

pub(in crate::render::working) fn self_intersections(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, found) = (both(sheet, step)?, pairs(&step.result)?);
    let Curve::Bezier(_) = &names[0].curve else {
        return verify_pairs(sheet, &names, &found);
    };
    let unknowns = ["s", "t"].map(Symbolic::symbol);
    let [at_s, at_t] = unknowns.each_ref().map(|u| names[0].at(u));
    let quotient = (at_s - at_t.clone()) / Term::number(&unknowns[0].minus(&unknowns[1]));
    sheet.show(at_t.with_value());
    let solutions = Vec::from_iter(found.iter().map(|pair| pair.to_vec()));
    let components = quotient.value()?.numbers()?;
    sheet.say("shape.working.divided", formulas![quotient]);
    let components = components.iter().filter(|component| !component.is_zero());
    sheet.show_all(components.map(|zero| Claim::solved(zero, &unknowns, &solutions)));
    let ending = if found.is_empty() {
        "shape.working.no_double_point"
    } else {
        "shape.working.double_points"
    };
    sheet.say(ending, formulas![]);
    show_pairs(sheet, &names, &found);
    Some(())
}

pub(in crate::render::working) fn overlaps(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, ranges) = (both(sheet, step)?, pairs(&step.result)?);
    let ends =
        ranges.chunks(2).flat_map(|arc| [0, 1].map(|k| [arc[0][k].clone(), arc[1][k].clone()]));
    let ends = Some(Vec::from_iter(ends)).filter(|ends| !ends.is_empty())?;
    sheet.say("shape.working.overlaps", formulas![]);
    show_pairs(sheet, &names, &ends);
    Some(())
}
