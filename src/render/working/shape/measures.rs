//! Area, length, winding number, signed curvature and torsion.

use super::{Parameter, subject};
use crate::curve::ParamCurve;
use crate::engine::Step;
use crate::notation::Comparison;
use crate::render::working::{Claim, Name, Sheet, Term, formulas, whole};
use crate::scalar::{Field, Rational, Symbolic};

pub(in crate::render::working) fn signed_area(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (_, stretches) = subject(sheet, step)?;
    sheet.say("shape.working.area", formulas![]);
    let mut areas = Vec::new();
    for stretch in &stretches {
        stretch.announce(sheet);
        let (position, velocity) = (stretch.derivative(0), stretch.derivative(1));
        let (swept, (start, end)) = (position.cross(&velocity), stretch.segment.domain());
        sheet.show_all([position.with_value(), velocity.with_value()]);
        let half_integral = |integrand: &Term| {
            let integral = integrand.integral(stretch.variable.as_symbol()?, start, end);
            Some(Term::combination([(Rational::new(1, 2).into(), integral)]))
        };
        let span_area = half_integral(&swept)?;
        areas.push(span_area.evaluated());
        sheet.show(span_area.equals(half_integral(&swept.evaluated())?).with_value());
    }
    let total = Term::sum(areas)?.equals(step.outcome());
    match stretches.len() {
        1 => sheet.require(total),
        _ => sheet.show(total),
    }
    Some(())
}

pub(in crate::render::working) fn arc_length(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (_, stretches) = subject(sheet, step)?;
    sheet.say("shape.working.speed", formulas![]);
    for stretch in &stretches {
        stretch.announce(sheet);
        let velocity = stretch.derivative(1);
        let square = velocity.norm(2);
        sheet.show_all([velocity.with_value(), square.with_value()]);
    }
    sheet.say("shape.working.quadrature", formulas![]);
    Some(())
}

/// Counts the crossings of the ray to the right, where all are clean and none is at a knot.
pub(in crate::render::working) fn winding(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, stretches) = subject(sheet, step)?;
    let (centre, mut crossings) = (step.numbers(1)?, Vec::new());
    let point = Term::of(step.arguments[1].clone());
    sheet.say("shape.working.ray", formulas![point]);
    for stretch in &stretches {
        stretch.announce(sheet);
        let position = stretch.derivative(0);
        let height = position.value()?.numbers()?[1].minus(&centre[1]);
        if height.is_zero() {
            return None;
        }
        sheet.show(position.with_value());
        for root in stretch.solve(sheet, &height)? {
            if stretch.segment.eval(&root).ok()?[0].try_cmp(&centre[0])?.is_gt() {
                let (start, end) = stretch.segment.domain();
                if root == *start || root == *end {
                    return None;
                }
                crossings.push(root);
            }
        }
    }
    if crossings.is_empty() {
        sheet.say("shape.working.no_crossing", formulas![]);
        sheet.require(Term::of(whole(0)).equals(step.outcome()));
        return Some(());
    }
    sheet.say("shape.working.crossings", formulas![]);
    let (mut slopes, mut turns) = (Vec::new(), Symbolic::zero());
    for at in Parameter::named(sheet, stretches[0].variable.as_symbol()?, &crossings) {
        let slope = names.derivative(&at.value, 1).value()?.numbers()?.pop()?;
        let (sign, turn) = match slope.try_cmp(&Symbolic::zero())? {
            std::cmp::Ordering::Greater => (Comparison::Greater, 1),
            std::cmp::Ordering::Less => (Comparison::Less, -1),
            std::cmp::Ordering::Equal => return None,
        };
        let slope = Name::new("y").primed(1).at(&at.written).is(slope);
        slopes.push(Claim::from(slope).compares(sign, Term::of(whole(0))));
        turns = turns.plus(&Symbolic::from_int(turn));
    }
    sheet.show_all(slopes);
    sheet.require(Term::number(&turns).equals(step.outcome()));
    Some(())
}

pub(in crate::render::working) fn signed_curvature(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, u) = (sheet.names(step.curve(0)?)?, step.number(1)?);
    let [first, second] = [1, 2].map(|order| names.derivative(u, order));
    let formula = first.cross(&second) / first.norm(3);
    sheet.say("shape.working.signed_curvature", formulas![]);
    sheet.show_all([first.with_value(), second.with_value()]);
    let kappa = Name::new("kappa").at(u).is(step.result.clone());
    sheet.show(kappa.equals(formula).equals(step.outcome()));
    Some(())
}

pub(in crate::render::working) fn torsion(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (names, u) = (sheet.names(step.curve(0)?)?, step.number(1)?);
    let [first, second, third] = [1, 2, 3].map(|order| names.derivative(u, order));
    let binormal = first.cross(&second);
    let formula = binormal.dot(&third) / binormal.norm(2);
    sheet.say("shape.working.torsion", formulas![]);
    sheet.show_all([first, second, third, binormal].map(Term::with_value));
    let tau = Name::new("tau").at(u).is(step.result.clone());
    sheet.show(tau.equals(formula).equals(step.outcome()));
    Some(())
}
