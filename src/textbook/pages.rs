//! What the manual and the errata sheet say, whatever their format.

use rayon::prelude::*;

use super::Edition;
use super::entry::{Entry, Figure, Question};
use super::folder::File;
use crate::exercise::Lang;
use crate::render::{Block, Inline, plain, sentence};
use crate::words::say;

/// A format. Each method gives whole lines.
pub(super) trait Markup: Sync {
    const EXTENSION: &str;

    /// A whole document, with a table of the `contents` unless there are none.
    fn document(&self, lang: Lang, title: &str, contents: &[Section], body: &str) -> String;
    /// The heading of a chapter.
    fn chapter(&self, title: &[Inline]) -> String;
    /// The number, title and source of an exercise.
    fn heading(&self, section: &Section) -> String;
    /// The first paragraph of a part.
    fn question(&self, question: &Question) -> String;
    /// A paragraph within a part, after some words in bold.
    fn remark(&self, lead: &str, text: &[Inline]) -> String;
    fn block(&self, block: &Block) -> String;
    /// Blocks set in from the margin.
    fn working(&self, blocks: &[Block]) -> String;

    fn figure(&self, _: &Entry, figure: &Figure) -> String {
        self.block(&Block::Figure(figure.drawing.clone(), figure.caption.clone()))
    }

    fn blocks(&self, blocks: &[Block]) -> String {
        blocks.iter().map(|block| self.block(block)).collect()
    }
}

/// An exercise at its place in a document.
pub(super) struct Section<'a> {
    pub entry: &'a Entry,
    /// What stands before its title: the book's own number, its position, or nothing.
    pub number: String,
    /// The title of the chapter that starts with it.
    pub opens: Option<&'a [Inline]>,
    pub is_in_chapter: bool,
}

impl Section<'_> {
    /// Its number and its title, each as running text in some format.
    pub fn numbered(&self, line: fn(&[Inline]) -> String) -> String {
        let number = line(&[Inline::Text(self.number.clone())]);
        let title = line(&self.entry.title);
        if self.number.is_empty() { title } else { format!("{number} {title}") }
    }
}

/// The entries that a document `shows`. If the book numbers none of them they are numbered by
/// their positions in the manual, so that the errata sheet has the same numbers.
fn sections(entries: &[Entry], shows: fn(&Entry) -> bool) -> Vec<Section<'_>> {
    let has_numbers = entries.iter().any(|entry| entry.number.is_some());
    let (mut sections, mut position) = (Vec::<Section>::new(), 0);
    for entry in entries {
        let is_counted = !has_numbers && has_questions(entry);
        position += usize::from(is_counted);
        if shows(entry) {
            let is_in_chapter = !entry.chapter.is_empty();
            let continues = sections.last().is_some_and(|it| it.entry.chapter == entry.chapter);
            let counted = is_counted.then(|| format!("{position}."));
            sections.push(Section {
                entry,
                number: entry.number.clone().or(counted).unwrap_or_default(),
                opens: (is_in_chapter && !continues).then_some(&entry.chapter),
                is_in_chapter,
            });
        }
    }
    sections
}

fn has_questions(entry: &Entry) -> bool {
    entry.set_questions().next().is_some()
}

fn has_errata(entry: &Entry) -> bool {
    entry.questions.iter().any(|it| it.erratum.is_some())
}

/// The manual and the errata sheet.
pub(super) fn both<M: Markup>(markup: &M, edition: &Edition, entries: &[Entry]) -> [File; 2] {
    let lang = edition.lang;
    let page = |stem: &str, title: &str, sections: &[Section], contents, parts: Parts<M>| {
        let text = |section: &Section| {
            let chapter = section.opens.map(|title| markup.chapter(title));
            chapter.unwrap_or_default()
                + &markup.heading(section)
                + &markup.blocks(&section.entry.statement)
                + &parts(markup, lang, section.entry)
        };
        let texts: Vec<_> =
            sections.par_iter().map(|section| (section.entry.id.clone(), text(section))).collect();
        let mut body: String = texts.iter().map(|(_, text)| text.as_str()).collect();
        if body.is_empty() {
            body = markup.block(&Block::Paragraph(sentence(lang, "manual.page.empty", &[])));
        }
        let name = format!("{stem}-{lang}.{}", M::EXTENSION);
        File::new(name, &markup.document(lang, title, contents, &body), texts)
    };
    let (title, errata_title) = match &edition.title {
        Some(book) => (book.clone(), say!(lang, "manual.errata.title_of", book)),
        None => (say!(lang, "manual.page.title"), say!(lang, "manual.errata.title")),
    };
    let (solved, mistaken) = (sections(entries, has_questions), sections(entries, has_errata));
    [
        page("manual", &title, &solved, &solved, solutions),
        page("errata", &errata_title, &mistaken, &[], errata),
    ]
}

/// Writes what a document says about the parts of one exercise.
type Parts<M> = fn(&M, Lang, &Entry) -> String;

fn answer(markup: &impl Markup, question: &Question) -> String {
    let boxed = question.answer.iter().map(|answer| Block::Answer(answer.equation.clone()));
    markup.blocks(&boxed.collect::<Vec<_>>())
}

fn solutions<M: Markup>(markup: &M, lang: Lang, entry: &Entry) -> String {
    let mut text = String::new();
    for question in entry.set_questions() {
        text += &markup.question(question);
        let mut working = question.working.clone();
        for number in question.figures.iter().map(|figure| figure.serial) {
            let reference = Inline::Text(say!(lang, "manual.figure.see", number));
            // It closes the first paragraph, unless that leads on to a formula.
            match working.first_mut() {
                Some(Block::Paragraph(first)) if plain(first).trim_end().ends_with('.') => {
                    first.extend([Inline::Text(" ".to_owned()), reference]);
                }
                _ => working.insert(0, Block::Paragraph(vec![reference])),
            }
        }
        if !working.is_empty() {
            text += &markup.working(&working);
        }
        text += &answer(markup, question);
        if let Some(why) = question.erratum.as_ref().and_then(|erratum| erratum.why.as_ref()) {
            text += &markup.remark(&say!(lang, "manual.page.erratum"), why);
        }
        text.extend(question.figures.iter().map(|figure| markup.figure(entry, figure)));
    }
    text
}

fn errata<M: Markup>(markup: &M, lang: Lang, entry: &Entry) -> String {
    let no_cause = sentence(lang, "manual.errata.no_cause", &[]);
    let mut text = String::new();
    for question in &entry.questions {
        let Some(erratum) = &question.erratum else {
            continue;
        };
        text += &markup.question(question);
        text += &markup.remark(&say!(lang, "manual.errata.printed"), &[]);
        text += &markup.working(&[Block::Display(erratum.printed.clone())]);
        text += &markup.remark(&say!(lang, "manual.errata.right"), &[]);
        text += &answer(markup, question);
        let why = erratum.why.as_ref().unwrap_or(&no_cause);
        text += &markup.remark(&say!(lang, "manual.errata.why"), why);
    }
    text
}
