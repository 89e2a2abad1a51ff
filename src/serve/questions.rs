//! What practice and an assignment share: the page of an exercise, and the reading of an answer.
//!
//! Nothing here looks at whether an answer is right.

use std::collections::BTreeMap;

use minijinja::{Value, context};
use serde::{Deserialize, Serialize};

use super::http::{Fields, Refusal, Request};
use super::limits::SlowLane;
use super::pages::{fragment, pointing};
use crate::engine::{self, Word};
use crate::exercise::{Lang, Part};
use crate::paper::{Paper, can_typeset, formula_or_code, number};
use crate::render::html;
use crate::words::{say, template};

/// The maximum number of characters of one answer.
const MAX_ANSWER_LENGTH: usize = 10_000;

/// The JSON that the routes take. A program needs only the first three fields.
#[derive(Debug, Deserialize)]
pub(super) struct Posted {
    pub exercise: String,
    pub part: String,
    pub answer: String,
    /// In practice, the name of a practice variant, or the id of the student whose variant is meant.
    #[serde(default)]
    pub variant: String,
    /// In practice, the answers to earlier parts, for follow-through.
    #[serde(default)]
    pub earlier: BTreeMap<String, String>,
    /// In practice, whether the student saw the readings, so that those are marked.
    #[serde(default)]
    pub confirmed: bool,
    /// In an assignment, the digest of the question that the page showed.
    #[serde(default)]
    pub seen: String,
    /// Whether to draw the answer too.
    #[serde(default)]
    pub draw: bool,
}

impl Posted {
    pub fn of(request: &Request) -> Result<Posted, Refusal> {
        let posted: Posted = serde_json::from_slice(&request.body)
            .map_err(|cause| Refusal::Malformed(cause.to_string()))?;
        for text in posted.earlier.values().chain([&posted.answer]) {
            check_length(text)?;
        }
        Ok(posted)
    }
}

fn check_length(typed: &str) -> Result<(), Refusal> {
    match typed.chars().nth(MAX_ANSWER_LENGTH) {
        Some(_) => Err(Refusal::TooLarge),
        None => Ok(()),
    }
}

/// The parts of a paper that are set, with their indices in its exercise.
pub(super) fn set_parts(paper: &Paper) -> impl Iterator<Item = (usize, &Part)> {
    paper.set.iter().map(|&(index, _)| (index, &paper.exercise().parts[index]))
}

/// The index of the part with this id, if it is set.
pub(super) fn part_index(paper: &Paper, id: &str) -> Result<usize, Refusal> {
    let found = set_parts(paper).find(|(_, part)| part.id == id);
    found.map(|(index, _)| index).ok_or_else(|| Refusal::NoPart(id.to_owned()))
}

/// What a form has in the box of a part, or chooses for it. Browsers send line breaks as CR LF.
pub(super) fn typed_in(form: &Fields, part: &Part) -> Result<Option<String>, Refusal> {
    let typed = ["choose", "answer"].iter().find_map(|it| form.get(&format!("{it}:{}", part.id)));
    let typed = typed.map(|typed| typed.replace("\r\n", "\n"));
    typed.as_deref().map_or(Ok(()), check_length).map(|()| typed)
}

/// How an answer is read, as the route `read` replies.
#[derive(Debug, Default, Serialize)]
pub(super) struct Reading {
    pub read_as: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    /// The reading typeset, or the problem with its place marked.
    pub html: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub drawing: String,
}

/// One answer that is to be read.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub paper: &'a Paper,
    pub part: usize,
    pub text: &'a str,
}

impl Typed<'_> {
    /// Reads the answer, and if it is to be drawn, draws it.
    pub fn read(self, lane: SlowLane, lang: Lang, draw: bool) -> Result<Reading, Refusal> {
        lane.run(|| self.reading(lang, draw), |reading| reading)
    }

    fn reading(self, lang: Lang, draw: bool) -> Reading {
        let Typed { paper, part, text } = self;
        match paper.marker.preview(part, text) {
            Ok(preview) => {
                let is_short = can_typeset(&preview.text);
                let formula =
                    formula_or_code(is_short.then_some(&preview.expr), &preview.text, lang);
                let title = say!(lang, "serve.exercise.drawing");
                let drawing = (draw && is_short)
                    .then(|| html::preview(paper.view(lang), part, &preview.value, &title));
                Reading {
                    html: fragment(lang, "reading.html", context! { formula }),
                    drawing: drawing.flatten().unwrap_or_default(),
                    read_as: Some(preview.text),
                    problem: None,
                }
            }
            Err(error) => {
                let problem = error.message.get(lang);
                let is_shown =
                    !text.trim().is_empty() && !paper.exercise().parts[part].teacher_marks;
                // Marking the whole text would point at nothing.
                let has_place = error.span.len() < text.trim().len();
                let text = has_place.then(|| pointing(text, error.span.clone()));
                let html =
                    is_shown.then(|| fragment(lang, "reading.html", context! { problem, text }));
                Reading {
                    problem: Some(problem.to_owned()),
                    html: html.unwrap_or_default(),
                    ..Reading::default()
                }
            }
        }
    }
}

/// What the page has in and under the box of a part. All but the typed text is HTML.
#[derive(Debug, Default)]
pub(super) struct AnswerBox {
    pub typed: String,
    pub reading: Reading,
    pub result: String,
    pub solution: String,
    /// In an assignment, what is stored for the part.
    pub stored: Value,
}

/// The words among which the answer to a part is. They are all those of its kind, always in the
/// same order, and so tell nothing of which is right.
fn choices(paper: &Paper, part: usize, lang: Lang) -> Vec<&'static str> {
    let keys: &[_] = match paper.marker.solution().parts[part].value {
        _ if paper.exercise().parts[part].teacher_marks => &[],
        engine::Value::Bool(_) => &["serve.choice.yes", "serve.choice.no"],
        engine::Value::Word(word) if word != Word::Infinity => &[
            "serve.choice.ellipse",
            "serve.choice.parabola",
            "serve.choice.hyperbola",
            "serve.choice.degenerate",
        ],
        _ => &[],
    };
    keys.iter().map(|key| template(lang, key)).collect()
}

/// The values of `exercise.html`, with a box for each part that is set.
pub(super) fn exercise_values(
    paper: &Paper,
    boxes: Vec<AnswerBox>,
    lang: Lang,
    is_practice: bool,
) -> Value {
    let questions = paper.questions(lang);
    let parts = set_parts(paper).zip(boxes).map(|((index, part), shown)| {
        context! {
            id => &part.id,
            ask => &questions.asks[index],
            points => number(&part.points, lang),
            wanted => say!(lang, "serve.exercise.wanted", shape = paper.marker.wanted(index)),
            is_prose => part.teacher_marks,
            choices => choices(paper, index, lang),
            stored => shown.stored,
            typed => shown.typed,
            reading => shown.reading.html,
            drawing => shown.reading.drawing,
            result => shown.result,
            solution => shown.solution,
        }
    });
    let exercise = paper.exercise();
    let title = exercise.title.get(lang);
    context! {
        id => &exercise.id,
        title => if title.is_empty() || title.contains(['$', '{']) { &exercise.id } else { title },
        heading => &questions.heading,
        statement => &questions.statement,
        figure => paper.figure(lang, is_practice),
        parts => parts.collect::<Vec<_>>(),
        longest => MAX_ANSWER_LENGTH,
    }
}
