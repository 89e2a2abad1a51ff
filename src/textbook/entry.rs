//! One exercise, worked out and ready for any format.

use super::{Edition, Error};
use crate::engine::latex::Math;
use crate::exercise::{self, Exercise};
use crate::render::figure::Drawing;
use crate::render::{Block, Inline, Line, View};

/// How many expressions' worth of work setting a whole exercise may take.
const EXPRESSIONS: u64 = 4;

pub(super) struct Entry {
    pub id: String,
    pub title: Line,
    pub source: Line,
    pub statement: Vec<Block>,
    pub questions: Vec<Question>,
}

/// A part, with its solution.
pub(super) struct Question {
    pub id: String,
    /// `exercise.part`.
    pub name: String,
    pub ask: Line,
    pub working: Vec<Block>,
    /// The value alone, and after what it is the value of.
    pub value: Math,
    pub answer: Math,
    pub erratum: Option<Erratum>,
    pub figures: Vec<Figure>,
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
}

impl Entry {
    pub fn new(exercise: &Exercise, edition: &Edition) -> Result<Entry, Error> {
        let variant = exercise.variant(edition.seed, &edition.student, edition.budget)?;
        let solution = variant.solve(edition.budget)?;
        let view = View::new(&variant, &solution, edition.lang);
        let entry = edition.budget.times(EXPRESSIONS).run(|| Entry::of(view));
        let mut entry = entry.map_err(|limit| Error::Limit(exercise.id.clone(), limit))??;
        if exercise.is_random() {
            entry
                .statement
                .push(Block::Paragraph(vec![Inline::Text(variant_note(edition))]));
        }
        Ok(entry)
    }

    fn of(view: View) -> Result<Entry, exercise::Error> {
        let exercise = view.exercise;
        let mut questions = Vec::new();
        for (i, (part, working)) in exercise.parts.iter().zip(view.working()).enumerate() {
            let why = part
                .erratum
                .as_ref()
                .map(|why| view.text(why))
                .transpose()?;
            questions.push(Question {
                id: part.id.clone(),
                name: format!("{}.{}", exercise.id, part.id),
                ask: view.text(&part.ask)?,
                working,
                value: view.value(i),
                answer: view.answer(i),
                erratum: view.misprint(i)?.map(|printed| Erratum { printed, why }),
                figures: Vec::new(),
            });
        }
        for (number, (part, figure)) in (1..).zip(view.figures()?) {
            if let Block::Figure(drawing, caption) = figure {
                questions[part].figures.push(Figure {
                    number,
                    drawing,
                    caption,
                });
            }
        }
        Ok(Entry {
            id: exercise.id.clone(),
            title: view.title()?,
            source: view.text(&exercise.source)?,
            statement: view.statement()?,
            questions,
        })
    }

    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.questions.iter().flat_map(|question| &question.figures)
    }
}

fn variant_note(
    Edition {
        lang,
        seed,
        student,
        ..
    }: &Edition,
) -> String {
    match student.trim() {
        "" => lang
            .pick(
                "Cada estudiante recibe otros datos; estos son un ejemplo.",
                "Each student gets other data; these are one example.",
            )
            .to_owned(),
        student => lang.pick(
            format!("Estos son los datos de {student}, con la semilla {seed}."),
            format!("These are the data of {student}, with the seed {seed}."),
        ),
    }
}
