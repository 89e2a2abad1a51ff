//! Gradescope's `results.json`.

use serde_json::{Number, json};

use super::GRADE_PLACES;
use crate::grade::marking::{Grader, Outcome, StudentMarks};
use crate::paper::{excerpt, explanation, in_words, verdict_name};
use crate::scalar::Rational;
use crate::words::say;

pub(in crate::grade) fn gradescope(grader: &Grader, marks: &StudentMarks) -> String {
    let (assignment, options) = (&grader.assignment, &grader.options);
    let lang = options.lang;
    let number = |points: &Rational| points.to_trimmed_decimal(GRADE_PLACES).parse::<Number>().ok();
    let test = |(place, outcome): (usize, &Outcome)| {
        let mark = &outcome.mark;
        let read_as = mark
            .read_as
            .as_deref()
            .map(|text| in_words(text, lang).unwrap_or_else(|| excerpt(text).to_string()))
            .map(|text| say!(lang, "grading.gradescope.read_as", text));
        let lines = [
            Some(verdict_name(mark.verdict, lang)),
            read_as.as_deref(),
            explanation(mark, lang),
            outcome.comment.as_deref(),
        ];
        json!({
            "name": assignment.label(place),
            "score": number(&mark.points),
            "max_score": number(&assignment.part(place).points),
            "output": lines.into_iter().flatten().collect::<Vec<_>>().join("\n"),
        })
    };
    let output = match marks.to_review().count() {
        0 => say!(lang, "grading.gradescope.all_marked"),
        count => say!(lang, "grading.gradescope.to_review", count),
    };
    let mut results = json!({
        "score": number(&grader.scaled(marks.points(), options.out_of.as_ref())),
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "tests": marks.outcomes.iter().enumerate().map(test).collect::<Vec<_>>(),
    });
    if let Some(visibility) = options.visibility {
        results["visibility"] = json!(visibility);
    }
    format!("{results:#}\n")
}
