//! The files that teachers and students are given.

mod canvas;
mod class_page;
mod comment;
mod folder;
mod gradescope;
mod moodle;
mod names;
mod pages;
mod tables;

use std::path::PathBuf;

use crate::exercise::{Lang, Text};

pub(super) use canvas::canvas_gradebook;
#[cfg(feature = "serve")]
pub(crate) use class_page::Served;
pub(super) use folder::Folder;
pub(super) use gradescope::gradescope;
pub(super) use moodle::{Contents, MoodleZip, check_maximum, fill_worksheet};
pub(super) use names::file_names;
pub(crate) use pages::Page;
pub(super) use pages::Pages;
#[cfg(feature = "serve")]
pub(crate) use tables::text_table;
pub(super) use tables::{blank_table, gradebook};

/// The decimals that Moodle keeps of a grade.
const GRADE_PLACES: u32 = 5;

/// A new line for each file, with what it is for.
pub(super) fn list_files(files: &[(PathBuf, Text)], lang: Lang) -> String {
    let names = Vec::from_iter(files.iter().map(|(path, _)| path.display().to_string()));
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let line =
        |(name, (_, what)): (&String, &(_, Text))| format!("\n  {name:width$}  {}", what.get(lang));
    names.iter().zip(files).map(line).collect()
}
