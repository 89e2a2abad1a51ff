//! One exercise, worked out and ready for any format.

use super::{Edition, Error, proofread};
use crate::engine::latex::Math;
use crate::exercise::{self, Exercise, Lang};
use crate::notation::Located;
use crate::render::figure::Drawing;
use crate::render::{Block, Inline, Line, View};
use crate::words::say;

/// How many expressions' worth of work setting a whole exercise may take.
pub(super) const EXPRESSIONS: u64 = 4;

/// An exercise with everything that the pages show of it.
pub(super) struct Entry {
    pub id: String,
    pub chapter: Line,
    pub number: Option<String>,
    pub title: Line,
    pub source: Line,
    pub statement: Vec<Block>,
    pub questions: Vec<Question>,
    pub warnings: Vec<Located>,
}

/// A part, with its solution.
pub(super) struct Question {
    /// Its letter, or else its id.
    pub label: String,
    /// `exercise.part`.
    pub name: String,
    pub ask: Line,
    /// Whether it is left out of the manual. It keeps its macros, and its erratum is listed.
    pub check_only: bool,
    /// The author's solution, and then the engine's steps.
    pub working: Vec<Block>,
    /// A proof has none.
    pub answer: Option<Answer>,
    pub erratum: Option<Erratum>,
    pub figures: Vec<Figure>,
}

pub(super) struct Answer {
    pub value: Math,
    /// The value with its left side, as in `c(1/3) = (1, 2)`.
    pub equation: Math,
}

pub(super) struct Erratum {
    pub printed: Math,
    pub why: Option<Line>,
}

pub(super) struct Figure {
    /// From 1, within the exercise.
    pub number: usize,
    pub drawing: Drawing,
    pub caption: Line,
    /// From 1, within the manual.
    pub serial: usize,
}

/// Numbers the figures straight through the manual, in their captions too.
pub(super) fn number_figures(entries: &mut [Entry], lang: Lang) {
    let questions = entries.iter_mut().flat_map(|entry| &mut entry.questions);
    let figures = questions.filter(|it| !it.check_only).flat_map(|question| &mut question.figures);
    for (number, figure) in (1..).zip(figures) {
        figure.serial = number;
        figure.caption.insert(0, Inline::Text(say!(lang, "manual.figure.number", number) + " "));
    }
}

impl Entry {
    pub fn new(exercise: &Exercise, edition: &Edition) -> Result<Entry, Error> {
        let variant = exercise.variant(edition.seed, &edition.student, edition.budget)?;
        let solution = variant.solve(edition.budget)?;
        let view = View { is_manual: true, ..View::new(&variant, &solution, edition.lang) };
        let entry = edition.budget.times(EXPRESSIONS).run(|| Entry::of(view));
        let mut entry = entry.map_err(|limit| Error::Limit(exercise.id.clone(), limit))??;
        if exercise.is_random() {
            entry.statement.push(Block::Paragraph(vec![Inline::Text(variant_note(edition))]));
        }
        Ok(entry)
    }

    fn of(view: View) -> Result<Entry, exercise::Error> {
        let exercise = view.exercise;
        let (mut questions, workings) = (Vec::new(), view.working());
        let warnings = proofread::warnings(view, &workings);
        for (i, (part, working)) in exercise.parts.iter().zip(workings).enumerate() {
            let why = part.erratum.as_ref().map(|why| view.text(why)).transpose()?;
            let misprint = view.misprint(i)?;
            exercise.own_working(view.solution, i)?;
            questions.push(Question {
                label: view.label(i),
                name: format!("{}.{}", exercise.id, part.id),
                ask: view.ask(i)?,
                check_only: part.check_only,
                working: [view.model_solution(i)?, working.blocks].concat(),
                answer: (view.has_value(i) || misprint.is_some())
                    .then(|| Answer { value: view.value(i), equation: view.answer(i) }),
                erratum: misprint.map(|printed| Erratum { printed, why }),
                figures: Vec::new(),
            });
        }
        for (number, (part, figure)) in (1..).zip(view.figures()?) {
            if let Block::Figure(drawing, caption) = figure {
                questions[part].figures.push(Figure { number, drawing, caption, serial: 0 });
            }
        }
        Ok(Entry {
            id: exercise.id.clone(),
            chapter: view.text(&exercise.chapter)?,
            number: exercise.number.clone(),
            title: view.title()?,
            source: view.text(&exercise.source)?,
            statement: view.statement()?,
            questions,
            warnings,
        })
    }

    /// The parts that the manual sets.
    pub fn set_questions(&self) -> impl Iterator<Item = &Question> {
        self.questions.iter().filter(|it| !it.check_only)
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.questions.iter().flat_map(|question| &question.figures)
    }
}

/// Says whose data a random exercise is solved with.
fn variant_note(edition: &Edition) -> String {
    let (lang, seed) = (edition.lang, edition.seed);
    match edition.student.trim() {
        "" => say!(lang, "manual.page.example_data"),
        student => say!(lang, "manual.page.student_data", student, seed),
    }
}
