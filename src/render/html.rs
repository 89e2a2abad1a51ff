//! Pages, and the pieces of an exercise, as HTML.
//!
//! Nothing here fails: a text whose expressions have no value is shown as it was written, and
//! anything else that cannot be made is left out.

use super::{Block, Inline, View, Working, mathml, plain, view};
use crate::budget::Budget;
use crate::engine::latex::LatexWriter;
use crate::engine::{Engine, Value};
use crate::exercise::{Exercise, Lang, Solution, Text};
use crate::notation::Expr;
use crate::words::say;

/// Escapes text for an element or an attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '"' => html += "&quot;",
            '\'' => html += "&#39;",
            _ if c.is_control() && !c.is_whitespace() => html.push(char::REPLACEMENT_CHARACTER),
            _ => html.push(c),
        }
    }
    html
}

/// A whole page that needs no other file, with `style` after the shared CSS.
pub(crate) fn page(lang: Lang, title: &str, style: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"{lang}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{}{style}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        escape(title),
        include_str!("page.css"),
    )
}

/// Running text. Punctuation stays on the line of the formula before it.
pub(crate) fn line(line: &[Inline]) -> String {
    let mut html = String::new();
    for (i, inline) in line.iter().enumerate() {
        let is_mark = |c: char| ".,;:?!)".contains(c);
        let marks = |inline: Option<&Inline>| match inline {
            Some(Inline::Text(text)) => {
                text[..text.len() - text.trim_start_matches(is_mark).len()].to_owned()
            }
            _ => String::new(),
        };
        html += &match inline {
            Inline::Text(text) if i > 0 && matches!(line[i - 1], Inline::Math(_)) => {
                escape(text.trim_start_matches(is_mark))
            }
            Inline::Text(text) => escape(text),
            Inline::Math(math) => mathml::inline(math, &marks(line.get(i + 1))),
        };
    }
    html
}

pub(crate) fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(text) => format!("<p>{}</p>\n", line(text)),
        Block::Display(math) => mathml::display(math),
        Block::Answer(math) => format!("<div class=\"answer\">\n{}</div>\n", mathml::display(math)),
        Block::Figure(drawing, caption) => figure(&drawing.svg(&plain(caption)), &line(caption)),
    }
}

fn figure(svg: &str, caption: &str) -> String {
    format!("<figure>\n{svg}<figcaption>{caption}</figcaption>\n</figure>\n")
}

/// The result of `work`, unless it has none or passes the default budget.
fn within_budget<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    Budget::DEFAULT.run(work).ok().flatten()
}

/// A text, with the values of its expressions.
pub(crate) fn text(text: &Text, engine: &Engine, lang: Lang) -> String {
    within_budget(|| view::line(text, engine, lang).ok().map(|text| line(&text)))
        .unwrap_or_else(|| escape(text.get(lang)))
}

/// A value, in running text.
pub(crate) fn value(value: &Value, lang: Lang) -> String {
    within_budget(|| Some(mathml::inline(&LatexWriter::new(lang).value(value), "")))
        .unwrap_or_else(|| "…".to_owned())
}

/// An expression as it was read, in running text.
pub(crate) fn expr(expr: &Expr, lang: Lang) -> String {
    within_budget(|| Some(mathml::inline(&LatexWriter::new(lang).expression(expr), "")))
        .unwrap_or_else(|| "…".to_owned())
}

/// The title of an exercise, or else its id.
pub(crate) fn heading(exercise: &Exercise, solution: &Solution, lang: Lang) -> String {
    within_budget(|| View::new(exercise, solution, lang).title().ok().map(|title| line(&title)))
        .unwrap_or_else(|| escape(&exercise.id))
}

/// The statement, with the data that it does not show itself.
pub(crate) fn statement(exercise: &Exercise, solution: &Solution, lang: Lang) -> String {
    let blocks = within_budget(|| {
        Some(View::new(exercise, solution, lang).statement().ok()?.iter().map(block).collect())
    });
    blocks.unwrap_or_else(|| format!("<p>{}</p>\n", escape(exercise.statement.get(lang))))
}

/// The question of a part.
pub(crate) fn ask(exercise: &Exercise, solution: &Solution, part: usize, lang: Lang) -> String {
    text(&exercise.parts[part].ask, &View::new(exercise, solution, lang).engine(), lang)
}

/// The right answer to a part, after its model solution if it has one. A part that the teacher
/// marks may have only the model solution, or nothing.
pub(crate) fn answer(exercise: &Exercise, solution: &Solution, part: usize, lang: Lang) -> String {
    let view = View::new(exercise, solution, lang);
    within_budget(|| {
        let mut blocks = view.model_solution(part).unwrap_or_default();
        blocks.extend(view.has_value(part).then(|| Block::Answer(view.answer(part))));
        Some(blocks.iter().map(block).collect())
    })
    .unwrap_or_default()
}

/// The working of each part.
pub(crate) fn working(exercise: &Exercise, solution: &Solution, lang: Lang) -> Vec<String> {
    let html = |working: &Working| working.blocks.iter().map(block).collect();
    within_budget(|| Some(View::new(exercise, solution, lang).working().iter().map(html).collect()))
        .unwrap_or_else(|| vec![String::new(); exercise.parts.len()])
}

/// A response drawn by itself, if it is a point, a polygon or a curve.
#[cfg(feature = "serve")]
pub(crate) fn sketch(response: &Value, title: &str) -> Option<String> {
    let drawing = within_budget(|| super::figure::sketch(response))?;
    Some(format!("<figure>\n{}</figure>\n", drawing.svg(title)))
}

/// A response drawn over the right answer, whose point or polygon is left out unless `reveal`.
pub(crate) fn comparison(
    exercise: &Exercise,
    solution: &Solution,
    part: usize,
    response: &Value,
    reveal: bool,
    lang: Lang,
) -> Option<String> {
    let view = View::new(exercise, solution, lang);
    let (drawing, is_vector) = within_budget(|| {
        let drawing = view.comparison(part, response, reveal)?;
        Some((drawing, view.derived(part).is_some()))
    })?;
    let is_point = matches!(response, Value::Point(point) if point.iter().all(|x| x.is_number()));
    let caption = match (is_point, reveal) {
        (true, true) if is_vector => say!(lang, "manual.comparison.both_vectors"),
        (true, false) if is_vector => say!(lang, "manual.comparison.own_vector"),
        (true, true) => say!(lang, "manual.comparison.both_points"),
        (true, false) => say!(lang, "manual.comparison.own_point"),
        (false, _) => say!(lang, "manual.comparison.curves"),
    };
    Some(figure(&drawing.svg(&caption), &escape(&caption)))
}
