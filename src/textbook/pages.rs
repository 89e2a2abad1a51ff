//! What the manual and the errata sheet say, whatever their format.

use rayon::prelude::*;

use super::Edition;
use super::entry::{Entry, Figure, Question};
use super::folder::File;
use crate::exercise::Lang;
use crate::render::{Block, Inline};

/// A format. Each method gives whole lines.
pub(super) trait Markup: Sync {
    const EXTENSION: &str;

    /// A whole document, with a table of the `contents` unless there are none.
    fn document(&self, lang: Lang, title: &str, contents: &[Entry], body: &str) -> String;
    /// The number, title, source and id of an exercise.
    fn heading(&self, number: usize, entry: &Entry) -> String;
    /// The first paragraph of a part.
    fn question(&self, question: &Question) -> String;
    /// A paragraph within a part, after some words in bold.
    fn remark(&self, lead: &str, text: &[Inline]) -> String;
    fn block(&self, block: &Block) -> String;
    /// Blocks set in from the margin.
    fn working(&self, blocks: &[Block]) -> String;

    fn figure(&self, _: &Entry, figure: &Figure) -> String {
        self.block(&Block::Figure(
            figure.drawing.clone(),
            figure.caption.clone(),
        ))
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect()
    }
}

pub(super) fn contents_title(lang: Lang) -> &'static str {
    lang.pick("Índice", "Contents")
}

/// The manual and the errata sheet.
pub(super) fn both<M: Markup>(markup: &M, edition: &Edition, entries: &[Entry]) -> [File; 2] {
    let lang = edition.lang;
    let page =
        |stem: &str, title: &str, contents, section: fn(&M, Lang, usize, &Entry) -> String| {
            let sections = entries.par_iter().enumerate();
            let sections: Vec<_> = sections
                .map(|(i, entry)| (entry.id.clone(), section(markup, lang, i + 1, entry)))
                .collect();
            let mut body: String = sections.iter().map(|(_, text)| text.as_str()).collect();
            if body.is_empty() {
                let none = lang.pick("No hay ninguna.", "There are none.");
                body = markup.block(&Block::Paragraph(vec![Inline::Text(none.to_owned())]));
            }
            let name = format!("{stem}-{lang}.{}", M::EXTENSION);
            File::new(
                name,
                &markup.document(lang, title, contents, &body),
                sections,
            )
        };
    let title = edition.title.as_deref();
    let heading = lang.pick("Fe de erratas", "Errata");
    let heading = title.map_or(heading.to_owned(), |title| format!("{heading}: {title}"));
    [
        page(
            "manual",
            title.unwrap_or(lang.pick("Soluciones", "Solutions")),
            entries,
            solution,
        ),
        page("errata", &heading, &[], errata),
    ]
}

fn solution<M: Markup>(markup: &M, lang: Lang, number: usize, entry: &Entry) -> String {
    let mut text = markup.heading(number, entry) + &markup.blocks(&entry.statement);
    for question in &entry.questions {
        text += &markup.question(question);
        if !question.working.is_empty() {
            text += &markup.working(&question.working);
        }
        text += &markup.block(&Block::Answer(question.answer.clone()));
        if let Some(why) = question
            .erratum
            .as_ref()
            .and_then(|erratum| erratum.why.as_ref())
        {
            text += &markup.remark(lang.pick("Errata del libro.", "Erratum in the book."), why);
        }
        text.extend(
            question
                .figures
                .iter()
                .map(|figure| markup.figure(entry, figure)),
        );
    }
    text
}

fn errata<M: Markup>(markup: &M, lang: Lang, number: usize, entry: &Entry) -> String {
    let unknown = lang.pick(
        "El valor impreso no es el calculado; no consta la causa.",
        "The printed value is not the computed one; no cause is recorded.",
    );
    let unknown = vec![Inline::Text(unknown.to_owned())];
    let mut text = String::new();
    for question in &entry.questions {
        let Some(erratum) = &question.erratum else {
            continue;
        };
        if text.is_empty() {
            text = markup.heading(number, entry) + &markup.blocks(&entry.statement);
        }
        text += &markup.question(question);
        text += &markup.remark(lang.pick("Dice:", "Printed:"), &[]);
        text += &markup.working(&[Block::Display(erratum.printed.clone())]);
        text += &markup.remark(lang.pick("Debe decir:", "Right:"), &[]);
        text += &markup.block(&Block::Answer(question.answer.clone()));
        text += &markup.remark(
            lang.pick("Motivo:", "Why:"),
            erratum.why.as_ref().unwrap_or(&unknown),
        );
    }
    text
}
