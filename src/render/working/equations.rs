//! The equation behind `solve`, which is checked with every solution that the engine found, and
//! the last arithmetic of an answer, or the sides of an equation that is itself the answer.

use super::spelling::Scope;
use super::{Claim, MAX_WIDTH, Outcome, Sheet, Term, formulas, method};
use crate::engine::latex::MEASURE;
use crate::engine::{Operation, Step, Value};
use crate::notation::Kind;
use crate::render::view::names_in;
use crate::scalar::{Field, Relations, Symbolic};

pub(super) fn solve(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (unknowns, found) = (step.numbers(1)?, step.result.numbers()?);
    let is_system = matches!(step.arguments[1], Value::List(_));
    let solutions: Vec<_> = found.chunks(unknowns.len().max(1)).map(<[_]>::to_vec).collect();
    let for_all = step.numbers(2).unwrap_or_default();
    let relations = sheet.view.solution.engine.relations();
    let mut equations: Vec<Claim> = Vec::new();
    for zero in step.numbers(0)?.iter().filter(|zero| !zero.is_zero()) {
        let mut equation = Claim::solved(zero, &unknowns, &solutions);
        if equation.width() > MAX_WIDTH {
            let variables = unknowns.iter().chain(&for_all).flat_map(Symbolic::symbols);
            let shorter =
                monic(&zero.numerator(), &Vec::from_iter(variables), relations, &mut None)?;
            equation = Claim::solved(&shorter, &unknowns, &solutions);
            if !relations.is_empty() {
                sheet.explain("working.solve.simplify", formulas![]);
            }
        }
        if !equations.iter().any(|other| other.looks_like(&equation)) {
            equations.push(equation);
        }
    }
    let listed =
        |numbers: &[Symbolic]| Term::listed(&Vec::from_iter(numbers.iter().map(Term::number)));
    let unknown = listed(&unknowns);
    match (for_all.is_empty(), is_system) {
        _ if equations.is_empty() => return None,
        (false, _) => {
            sheet.say("working.solve.for_all", formulas![unknown, symbols = listed(&for_all)])
        }
        (true, true) => sheet.say("working.solve.several", formulas![unknown]),
        (true, false) => sheet.say("working.solve.one", formulas![unknown]),
    }
    sheet.show_all(equations);
    if !is_system && found.len() > 1 {
        sheet.say("working.solve.solutions", formulas![solutions = listed(&found)]);
    }
    Some(())
}

/// If the answer is arithmetic on the results of other steps, shows it with their values in.
pub(super) fn assemble(sheet: &mut Sheet) -> Option<Outcome> {
    let (view, part) = (sheet.view, sheet.part);
    let worked = &view.solution.parts[part];
    let answer = view.parsed(&view.exercise.parts[part].answer, worked)?;
    let has_results = names_in(&answer).iter().any(|name| worked.engine.get(name).is_some())
        || worked.steps.iter().any(|step| method(step).is_some());
    // A product of formulas is read more easily in the answer than with the formulas put in.
    let is_clear = matches!(answer.kind, Kind::Product(_)) && !worked.value.symbols().is_empty();
    let expected = Term::sequence(&worked.value.numbers().filter(|_| has_results && !is_clear)?);
    Some(sheet.attempt(|draft| {
        let term = Scope { engine: &worked.engine, indices: &[] }.with_values(&answer)?;
        let is_new = !Claim::from(term.clone()).looks_like(&term.evaluated().into());
        draft.require(Term::sequence(&term.value()?.numbers()?).equals(expected));
        (is_new && term.width() <= 1.5 * MEASURE).then(|| {
            draft.say("working.part.substitute", formulas![]);
            draft.show(term);
        })
    }))
}

/// If the answer is `equation(a, b)`, shows how each side that is computed comes to its value.
pub(super) fn expand_sides(sheet: &mut Sheet) -> Option<Outcome> {
    let (view, part) = (sheet.view, sheet.part);
    let worked = &view.solution.parts[part];
    let answer = view.parsed(&view.exercise.parts[part].answer, worked)?;
    let (Operation::Equation, sides) = answer.as_call()? else {
        return None;
    };
    // An equation that is only written down has no call but its own.
    if worked.steps.len() < 2 {
        return None;
    }
    let scope = Scope { engine: &worked.engine, indices: &[] };
    Some(sheet.attempt(|draft| {
        let mut claims = Vec::new();
        for side in sides {
            let spelled = scope.spelled(draft, side)?;
            let claim = spelled.clone().with_value();
            claims.extend((!claim.looks_like(&spelled.into())).then_some(claim));
        }
        claims.first()?;
        draft.say("working.solve.expand", formulas![]);
        draft.show_all(claims);
        Some(())
    }))
}

/// Divides a polynomial in `variables` by its leading coefficient, which is kept in `first` once it
/// is found, and shortens each coefficient by the `relations`.
fn monic(
    polynomial: &Symbolic,
    variables: &[String],
    relations: &Relations,
    first: &mut Option<Symbolic>,
) -> Option<Symbolic> {
    let Some((variable, others)) = variables.split_first() else {
        let plain = relations.reduce_plainly(polynomial)?;
        if plain.is_zero() {
            return Some(plain);
        }
        return relations.reduce(&plain.over(first.get_or_insert_with(|| plain.clone()))?);
    };
    let (coefficients, x) = (polynomial.coefficients(variable)?, Symbolic::symbol(variable));
    coefficients.iter().rev().try_fold(Symbolic::zero(), |sum, coefficient| {
        Some(sum.times(&x).plus(&monic(coefficient, others, relations, first)?))
    })
}
