//! Pages, and the pieces of an exercise, as HTML.
//!
//! Nothing here fails: a text whose expressions have no value is shown as it was written, and
//! anything else that cannot be made is left out.

use super::{Block, Inline, View, mathml, plain, view};
use crate::budget::Budget;
use crate::engine::latex::LatexWriter;
use crate::engine::{Engine, Value};
use crate::exercise::{Lang, Text};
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
pub(crate) fn heading(view: View) -> String {
    within_budget(|| Some(line(&view.title().ok()?))).unwrap_or_else(|| escape(&view.exercise.id))
}

/// The statement, with the data that it does not show itself.
pub(crate) fn statement(view: View) -> String {
    within_budget(|| Some(view.statement().ok()?.iter().map(block).collect()))
        .unwrap_or_else(|| format!("<p>{}</p>\n", escape(view.exercise.statement.get(view.lang))))
}

/// The figure of the statement, or nothing. Outside practice it gives nothing away.
pub(crate) fn statement_figure(view: View, is_practice: bool) -> String {
    within_budget(|| view.statement_figure(is_practice)).as_ref().map(block).unwrap_or_default()
}

/// The question of a part.
pub(crate) fn ask(view: View, part: usize) -> String {
    within_budget(|| Some(line(&view.ask(part).ok()?)))
        .unwrap_or_else(|| escape(view.exercise.parts[part].ask.get(view.lang)))
}

/// The author's solution to a part, or nothing.
pub(crate) fn model_solution(view: View, part: usize) -> String {
    within_budget(|| Some(view.model_solution(part).ok()?.iter().map(block).collect()))
        .unwrap_or_default()
}

/// For each part: the author's solution, the working, the answer and the figures.
pub(crate) fn solutions(view: View) -> Vec<String> {
    let working = within_budget(|| Some(view.working())).unwrap_or_default();
    let has_own = view.exercise.figures.iter().any(|figure| !figure.statement);
    let figures = within_budget(|| has_own.then(|| view.figures().ok())?).unwrap_or_default();
    let solved = |part: usize| {
        let steps: String = working.get(part).iter().flat_map(|it| &it.blocks).map(block).collect();
        let answer = within_budget(|| {
            view.has_value(part).then(|| block(&Block::Answer(view.answer(part))))
        });
        let mut own =
            Vec::from_iter(figures.iter().filter(|it| it.0 == part).map(|it| it.1.clone()));
        if own.is_empty() && !view.exercise.parts[part].check_only {
            own.extend(view.automatic_figure(part));
        }
        let own: String = own.iter().map(|figure| movable(figure, view.lang)).collect();
        let (idea, answer) = (model_solution(view, part), answer.unwrap_or_default());
        format!("<div class=\"working\">{idea}{steps}</div>{answer}{own}")
    };
    (0..view.exercise.parts.len()).map(solved).collect()
}

/// A figure, and if it has a construction, a slider for it. That is hidden until a script takes it.
fn movable(figure: &Block, lang: Lang) -> String {
    let slider = match figure {
        Block::Figure(drawing, _) => drawing.motion().map(|motion| {
            format!(
                "<p class=\"slider\" data-motion=\"{}\" hidden><label>{} <input type=\"range\"></label> <output aria-live=\"off\"></output></p>\n",
                escape(&motion),
                say!(lang, "manual.figure.slider")
            )
        }),
        _ => None,
    };
    block(figure) + &slider.unwrap_or_default()
}

/// A response among the data of the statement, if it is a point, a polygon or a curve.
#[cfg(feature = "serve")]
pub(crate) fn preview(view: View, part: usize, response: &Value, title: &str) -> Option<String> {
    let drawing = within_budget(|| view.preview(part, response))?;
    Some(format!("<figure>\n{}</figure>\n", drawing.svg(title)))
}

/// A response drawn over the right answer, whose point or polygon is left out unless `reveal`.
pub(crate) fn comparison(
    view: View,
    part: usize,
    response: &Value,
    reveal: bool,
) -> Option<String> {
    let lang = view.lang;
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
