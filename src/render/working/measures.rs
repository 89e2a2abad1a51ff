//! Classes of continuity, curvature, energy and integrals.

use super::{Claim, Name, ROWS, Sheet, Term, formulas, monomials};
use crate::curve::{ParamCurve, ParamCurveDeriv, Piecewise};
use crate::engine::latex::MEASURE;
use crate::engine::{Curve, Operation, Step, Value};
use crate::notation::Comparison;
use crate::scalar::{Field, Rational, Symbolic};

/// The highest derivative that is compared across a joint.
const MAX_ORDER: usize = 5;

/// The derivatives on both sides of a knot or a joint, up to the first that differ.
pub(super) fn continuity(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let mut segments = step.curve(0)?.segments();
    let (at, name) = match step.curve(1) {
        Some(next) => {
            let count = segments.len();
            segments.extend(next.segments());
            (count, Name::new("c"))
        }
        None => (
            segments.iter().position(|it| Some(it.domain().0) == step.number(1))?,
            sheet.names(step.curve(0)?)?.name,
        ),
    };
    let (before, after) = (&segments[at.checked_sub(1)?], &segments[at]);
    let class = step.result.as_rational()?.to_i64()?;
    let differs = usize::try_from(class + 1).ok().filter(|order| *order <= MAX_ORDER)?;
    sheet.say("working.measure.sides", formulas![]);
    for order in 0..=differs {
        let side = |side| name.primed(order).at_side(&Name::new("u"), side);
        let left = side("-").is(before.derivative(before.domain().1, order).ok()?);
        let right = side("+").is(after.derivative(after.domain().0, order).ok()?);
        if order < differs {
            sheet.show(left.equals(right).with_value());
        } else {
            sheet.require(Claim::from(left.clone()).compares(Comparison::NotEqual, right.clone()));
            sheet.show_all([left.with_value(), right.with_value()]);
        }
    }
    if class >= 0 {
        sheet.say("working.measure.class", formulas![order = step.outcome()]);
    }
    Some(())
}

pub(super) fn curvature(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (curve, u) = (step.curve(0)?, step.number(1)?);
    let names = sheet.names(curve)?;
    if monomials::is_given_by_formula(sheet, curve) && u.as_symbol().is_none() {
        let t = Symbolic::symbol(sheet.parameter(curve)?);
        sheet.explain("working.monomials.differentiate", formulas![]);
        sheet.show_all([1, 2].map(|order| names.derivative(&t, order).with_value()));
    }
    let [first, second] = [1, 2].map(|order| names.derivative(u, order));
    sheet.say("working.measure.curvature", formulas![]);
    sheet.show_all([first.clone().with_value(), second.clone().with_value()]);
    let power = if step.operation == Operation::Curvature { 1 } else { 2 };
    let kappa = Name::new("kappa");
    let kappa = match power {
        1 => kappa.at(u),
        _ => kappa.power(2).at(u),
    };
    let (above, below) = (first.cross(&second).norm(power), first.norm(3 * power));
    // There is no cross product outside the plane and space; the derivatives are still a help.
    if above.value().is_some() && below.value().is_some() {
        let numbers = [above.evaluated(), below.evaluated()];
        let mut chain = kappa.is(step.result.clone()).equals(above / below);
        // A quotient of two fractions is harder to read than its value.
        let is_whole = |term: &Term| {
            term.value().and_then(Value::as_rational).is_some_and(Rational::is_integer)
        };
        if let [above, below] = numbers
            && is_whole(&above)
        {
            chain = chain.equals(above / below);
        }
        sheet.show(chain.equals(step.outcome()));
    }
    Some(())
}

pub(super) fn energy(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let curve = step.curve(0)?;
    let segments = Some(curve.segments()).filter(|all| all.len() <= ROWS)?;
    let variable = sheet.parameter(curve)?;
    let mut terms = Vec::new();
    sheet.explain("working.measure.energy", formulas![]);
    for segment in &segments {
        let (start, end) = segment.domain();
        let second = Term::of(segment.derivative(&Symbolic::symbol(variable), 2).ok()?);
        let integral = second.norm(2).integral(variable, start, end);
        terms.push(integral.evaluated());
        let claim = integral.equals(Term::of(segment.energy().ok()?));
        if claim.width() <= 2.0 * MEASURE {
            sheet.show(claim);
        }
    }
    show_total(sheet, terms, step)
}

/// A formula with the interval over which it is integrated.
type Stretch = (Value, Symbolic, Symbolic);

/// The polynomial pieces of a function between two limits, without those that are zero.
fn stretches(
    function: &Value,
    variable: &str,
    start: &Symbolic,
    end: &Symbolic,
) -> Option<Vec<Stretch>> {
    let u = Symbolic::symbol(variable);
    let pieces: Vec<Stretch> = match function {
        Value::Piecewise(function) => function
            .formulas()
            .iter()
            .zip(function.breaks().windows(2))
            .filter(|(formula, _)| **formula != function.zero())
            .map(|(formula, ends)| (formula.clone(), ends[0].clone(), ends[1].clone()))
            .collect(),
        Value::Curve(Curve::Spline(spline)) => spline
            .segments()
            .iter()
            .map(|it| {
                Some((it.eval(&u).ok()?.into(), it.domain().0.clone(), it.domain().1.clone()))
            })
            .collect::<Option<_>>()?,
        Value::Curve(curve) => {
            return Some(vec![(curve.eval(&u).ok()?.into(), start.clone(), end.clone())]);
        }
        formula => return Some(vec![(formula.clone(), start.clone(), end.clone())]),
    };
    let mut clipped = Vec::new();
    for (formula, a, b) in pieces {
        let a = if a.try_cmp(start)?.is_lt() { start.clone() } else { a };
        let b = if b.try_cmp(end)?.is_gt() { end.clone() } else { b };
        clipped.extend(a.try_cmp(&b)?.is_lt().then_some((formula, a, b)));
    }
    Some(clipped)
}

pub(super) fn integral(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let variable = step.number(1)?.as_symbol()?;
    let stretches = stretches(&step.arguments[0], variable, step.number(2)?, step.number(3)?)?;
    match stretches.len() {
        1 => sheet.explain("working.measure.integral", formulas![]),
        2..=ROWS => sheet.explain("working.measure.integral_in_pieces", formulas![]),
        _ => return None,
    }
    let mut terms = Vec::new();
    for (formula, start, end) in &stretches {
        let integrand = Term::of(formula.clone());
        let between = integrand.antiderivative_between(variable, start, end);
        terms.push(between.evaluated());
        sheet.show(integrand.integral(variable, start, end).equals(between).with_value());
    }
    show_total(sheet, terms, step)
}

/// Adds up the `terms` to the result of the step; a single term is that result already.
fn show_total(sheet: &mut Sheet, terms: Vec<Term>, step: &Step) -> Option<()> {
    let count = terms.len();
    let total = Term::sum(terms)?.equals(step.outcome());
    match count {
        1 => sheet.require(total),
        _ => sheet.show(total),
    }
    Some(())
}
