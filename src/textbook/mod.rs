//! The answers of a textbook: a solutions manual, an errata sheet, and macros for the book itself.
//!
//! ```no_run
//! use casteljau::exercise::{self, Lang};
//! use casteljau::textbook::{Edition, Format};
//!
//! let book = Edition::new(Format::Html, Lang::Es).render(&exercise::load(None)?)?;
//! book.write("solutions".as_ref())?;
//! # Ok::<(), casteljau::textbook::Error>(())
//! ```

mod entry;
mod folder;
mod html;
mod latex;
mod macros;
mod markdown;
mod pages;
mod proofread;

use std::path::PathBuf;

use rayon::prelude::*;

use crate::budget::{Budget, Limit};
use crate::exercise::{self, Exercise, Lang};
use crate::files::FileError;
use crate::notation::Located;
use entry::Entry;
use folder::File;
pub use folder::{Change, State};
pub use proofread::proofread;

/// What the answers are written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Documents for pdflatex with TikZ figures, and a file of macros.
    Latex,
    /// GitHub's Markdown, with the figures as SVG files.
    Markdown,
    /// Pages with MathML and SVG, which need no other file.
    Html,
}

/// Why the answers could not be made or written. Nothing has been changed then.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An exercise could not be worked out or drawn.
    #[error(transparent)]
    Exercise(#[from] exercise::Error),
    /// Setting the exercise with this id passed a limit.
    #[error("cannot set the exercise `{0}`: {1}")]
    Limit(String, Limit),
    /// Two parts have this name, made of the ids of the exercise and the part.
    #[error("two parts are called `{0}`; rename one of them, or its file")]
    SameName(String),
    /// A file is in the way, and was not written by this module.
    #[error("{} was not written by `casteljau answers`; move it, or choose another folder", .0.display())]
    Foreign(PathBuf),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] FileError),
}

/// The choices that a [`Book`] is made with.
#[derive(Clone, Debug)]
pub struct Edition {
    format: Format,
    lang: Lang,
    title: Option<String>,
    seed: u64,
    student: String,
    budget: Budget,
}

/// The files of an edition, not yet written. The same exercises always give the same bytes.
#[derive(Clone, Debug)]
pub struct Book {
    files: Vec<File>,
    /// The subfolder of the figures, if they are files.
    figures: Option<String>,
    unexplained: Vec<String>,
    warnings: Vec<Located>,
}

impl Edition {
    /// An edition with the usual title and the default budget.
    pub fn new(format: Format, lang: Lang) -> Self {
        Edition {
            format,
            lang,
            title: None,
            seed: 0,
            student: String::new(),
            budget: Budget::DEFAULT,
        }
    }

    /// The same edition, with this plain text for the title of its manual.
    #[must_use]
    pub fn with_title(self, title: &str) -> Self {
        let title = Some(title.to_owned());
        Edition { title, ..self }
    }

    /// The same edition, with the data that [`Exercise::variant`] draws for this student.
    #[must_use]
    pub fn with_variant(self, seed: u64, student: &str) -> Self {
        let student = student.to_owned();
        Edition { seed, student, ..self }
    }

    /// The same edition, with another budget for each expression.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Edition { budget, ..self }
    }

    /// Works out the exercises, and sets them in the order given.
    ///
    /// # Errors
    /// The error of the first exercise that has one.
    pub fn render(&self, exercises: &[Exercise]) -> Result<Book, Error> {
        let entries: Vec<_> =
            exercises.par_iter().map(|exercise| Entry::new(exercise, self)).collect();
        let mut entries = entries.into_iter().collect::<Result<Vec<_>, _>>()?;
        entry::number_figures(&mut entries, self.lang);
        let (mut files, mut figures) = (Vec::new(), None);
        match self.format {
            Format::Latex => {
                files.extend(pages::both(&latex::Latex, self, &entries));
                files.push(macros::file(self.lang, &entries)?);
            }
            Format::Markdown => {
                let markdown = markdown::Markdown::new(self.lang, &entries);
                files.extend(pages::both(&markdown, self, &entries));
                files.extend(markdown.figures(&entries));
                figures = Some(markdown.folder);
            }
            Format::Html => files.extend(pages::both(&html::Html, self, &entries)),
        }
        let questions = entries.iter().flat_map(|entry| &entry.questions);
        let unexplained = questions.filter(|question| {
            question.erratum.as_ref().is_some_and(|erratum| erratum.why.is_none())
        });
        Ok(Book {
            files,
            figures,
            warnings: entries.iter().flat_map(|entry| entry.warnings.clone()).collect(),
            unexplained: unexplained.map(|question| question.name.clone()).collect(),
        })
    }
}

impl Book {
    /// Each file's name within the folder, and its text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|file| (file.name.as_str(), file.text.as_str()))
    }

    /// What [`proofread`] finds in the exercises, as they are set in this book.
    pub fn warnings(&self) -> &[Located] {
        &self.warnings
    }

    /// The parts, as `exercise.part`, whose printed value is wrong though no `erratum` says why.
    /// They are in the errata sheet too.
    pub fn unexplained(&self) -> &[String] {
        &self.unexplained
    }
}
