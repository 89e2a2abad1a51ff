//! What would come out wrong on the page.

use crate::budget::Budget;
use crate::exercise::{self, Exercise, Lang, Piece};
use crate::notation::{Diagnostic, Located};
use crate::render::{View, Working, mathml};

/// The [warnings](Exercise::warnings) of an exercise, and those that setting it would give: texts
/// that cannot be set, and equations of the working that fail their exact check.
///
/// # Errors
/// If an expression of the exercise cannot be evaluated within `budget`, or a figure cannot be
/// drawn.
pub fn proofread(exercise: &Exercise, budget: Budget) -> Result<Vec<Located>, exercise::Error> {
    let variant = exercise.variant(0, "", budget)?;
    let solution = variant.solve(budget)?;
    let view = View::new(&variant, &solution, Lang::default());
    let budget = budget.times(super::entry::EXPRESSIONS);
    let draw_all = || {
        let mut of_statement = variant.figures.iter().filter(|figure| figure.statement);
        of_statement.try_for_each(|figure| view.figure(figure).map(drop))?;
        view.figures().map(drop)
    };
    if !variant.figures.is_empty() {
        let past =
            |limit| variant.error_in(&variant.quoted("figure"), Diagnostic::past(0..0, limit));
        budget.run(draw_all).map_err(past)??;
    }
    let working = budget.run(|| view.working());
    Ok(warnings(view, &working.unwrap_or_default()))
}

pub(super) fn warnings(view: View, working: &[Working]) -> Vec<Located> {
    let exercise = view.exercise;
    let mut found = exercise.find_warnings(view.solution);
    let engine = exercise.engine_after(view.solution);
    for piece in exercise.texts().flat_map(|(text, lang)| text.pieces(lang)) {
        match piece {
            Piece::Math(tex) if !mathml::is_formula(tex) => found.push(Diagnostic::new(
                exercise.place_of(tex, tex.len()),
                "this is not LaTeX that every format can set, so it will be printed as it is, dollar signs and all",
            )),
            Piece::Expression(written) => found.extend(engine.eval(written).err().map(|error| {
                let message = format!("this value cannot be shown: {error}");
                Diagnostic::new(exercise.quoted(written).span, message).hint_if(error.hint)
            })),
            _ => {}
        }
    }
    for (part, working) in exercise.parts.iter().zip(working) {
        found.extend(working.false_claims.iter().map(|claim| {
            let message =
                format!("a step of the working is left out, as it fails its exact check: {claim}");
            Diagnostic::new(part.answer.span.clone(), message)
                .hint("this is a bug in casteljau, not in the exercise; please report it")
        }));
    }
    exercise.located(found)
}
