//! What each column of a table is for, as far as its header and the teacher's options tell.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Layout;
use super::headers::{Header, is_address, is_listed};
use super::student_table::Purpose;
use super::table::Row;
use crate::grade::class::Identity;
use crate::grade::error::Error;
use crate::paper::{Parts, Quoted, Slot, Tag, fold, some_of};
use crate::words::phrase;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Known(Header),
    /// It answers these parts in every row.
    Answers(Vec<Slot>),
    /// Each row tells which of `parts` its cell answers. If `is_steady`, the column is the same
    /// question for all, so that a cell that does not tell can be taken for them.
    ByRow {
        parts: Vec<Slot>,
        is_steady: bool,
    },
    Unknown,
}

/// Where the text of a column's question is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum QuestionText {
    /// In its header.
    Title,
    /// In its header, for those students who have a cell in this column of points or statuses.
    /// Others were not given the question.
    TitleIfScored(usize),
    /// In this column, since each student may have another.
    Column(usize),
}

#[derive(Debug)]
pub(super) struct Column {
    pub index: usize,
    pub title: String,
    pub role: Role,
    pub question: QuestionText,
}

pub(super) const IGNORED: Role = Role::Known(Header::Other);

impl Column {
    pub fn is(&self, header: Header) -> bool {
        self.role == Role::Known(header)
    }

    /// The text of the question that the student of a row was asked here; empty if it is not known.
    pub fn question_in<'a>(&'a self, row: &'a Row) -> &'a str {
        match self.question {
            QuestionText::Column(index) => row.text(index),
            QuestionText::TitleIfScored(points)
                if row.cell(points).or(row.cell(self.index)).is_none() =>
            {
                ""
            }
            // A classic quiz puts its own number before the text.
            QuestionText::TitleIfScored(_) => match self.title.split_once(':') {
                Some((number, text)) if number.parse::<u64>().is_ok() => text.trim(),
                _ => &self.title,
            },
            QuestionText::Title => &self.title,
        }
    }
}

/// The first column with a header.
pub(super) fn find(columns: &[Column], header: Header) -> Option<usize> {
    Some(columns.iter().find(|column| column.is(header))?.index)
}

/// The role that its title alone gives a column.
fn role(title: &str, parts: &Parts) -> Role {
    let slots = parts.find_in_title(title);
    let is_label = slots.is_some_and(|slots| fold(&parts.describe(slots)) == fold(title));
    match (Header::of(title), slots) {
        // A teacher may have called a part or an exercise so.
        (Some(Header::Tag | Header::Who(Identity::Other)), Some(slots)) => {
            Role::Answers(slots.to_vec())
        }
        (Some(header), _) if !is_label => Role::Known(header),
        (_, Some(slots)) => Role::Answers(slots.to_vec()),
        _ => Role::Unknown,
    }
}

/// How many cells of a row are known as headers. One that names the student counts twice.
pub(super) fn recognise(row: &Row, parts: &Parts, layout: &Layout) -> usize {
    let named = |title: &str| layout.columns.iter().any(|(name, _)| fold(name) == fold(title));
    let titles = row.cells.iter().take(500).map(|(_, cell)| &cell.text);
    let titles = titles.map(|title| &title[..title.floor_char_boundary(1000)]);
    let scores = titles.map(|title| match role(title, parts) {
        _ if layout.student_column.as_deref().map(fold) == Some(fold(title)) => 2,
        Role::Known(Header::Who(_) | Header::Id) => 2,
        Role::Known(_) => 1,
        // An answer such as `3.1` or `a` could pass for the short name of a part.
        Role::Answers(_) => usize::from(title.len() > 1 && title.contains(char::is_alphabetic)),
        _ => usize::from(named(title)),
    });
    scores.sum()
}

/// The columns of `header`, and those in `rows` that have none, with the roles of their titles.
pub(super) fn by_title(header: &Row, rows: &[Row], parts: &Parts) -> Vec<Column> {
    let cells = rows.iter().chain([header]).flat_map(|row| &row.cells);
    let indices: BTreeSet<_> = cells.map(|cell| cell.0).collect();
    let column = |index| Column {
        index,
        title: header.text(index).to_owned(),
        role: role(header.text(index), parts),
        question: QuestionText::Title,
    };
    let mut columns: Vec<_> = indices.into_iter().map(column).collect();
    let responses = |it: &Column| {
        Header::numbered(&it.title).is_some_and(|(header, _)| header == Header::Response)
    };
    if !columns.iter().any(responses) {
        // Without responses beside it, `Question 1` is the title of a question and heads its answers.
        for column in columns.iter_mut().filter(|it| it.is(Header::Question)) {
            let titled = parts.find(&column.title).map(|it| Role::Answers(it.to_vec()));
            column.role = titled.unwrap_or(Role::Known(Header::Response));
        }
    }
    columns
}

/// Settles the roles that depend on the other columns, or on the cells.
pub(super) fn settle(columns: &mut [Column], rows: &[Row], purpose: Purpose) {
    let has = |header| find(columns, header).is_some();
    let is_forms = columns.iter().any(|it| is_listed(&it.title, "grading.recognised.forms_start"));
    let has_id = [Identity::Student, Identity::Email, Identity::Username];
    let has_id = has_id.into_iter().any(|kind| has(Header::Who(kind)));
    let has_key = has_id || has(Header::Who(Identity::Number)) || (has(Header::Id) && !is_forms);
    let status = find(columns, Header::Status).filter(|_| has(Header::Response));
    for column in columns {
        let cells = || rows.iter().filter_map(|row| Some(row.cell(column.index)?.text.as_str()));
        let all_are = |test: fn(&str) -> bool| cells().next().is_some() && cells().all(test);
        let are_distinct = || cells().collect::<FxHashSet<_>>().len() == cells().count();
        column.role = match column.role {
            Role::Known(Header::Id) if is_forms => IGNORED,
            Role::Known(Header::Id) if has_id && purpose == Purpose::Roster => {
                Role::Known(Header::Who(Identity::Other))
            }
            Role::Known(Header::Id) if has_id => IGNORED,
            Role::Known(Header::Id) => Role::Known(Header::Who(Identity::Number)),
            // A Moodle site may add identity columns of its own; answers are never among them.
            Role::Unknown if !column.title.is_empty() && status > Some(column.index) => IGNORED,
            // Addresses are no answers, but they may be a tutor's: any other id comes first.
            Role::Unknown if all_are(is_address) => match (has_key, purpose) {
                (false, _) => Role::Known(Header::Who(Identity::Email)),
                (true, Purpose::Roster) if are_distinct() => {
                    Role::Known(Header::Who(Identity::Other))
                }
                (true, _) => IGNORED,
            },
            Role::Unknown if is_of_tags(&column.title) || all_are(ends_in_tag) => {
                Role::Known(Header::Tag)
            }
            _ => continue,
        };
    }
}

/// Whether a title is like `own.variant`.
fn is_of_tags(title: &str) -> bool {
    let last = title.rsplit(['.', ' ', ':']).next().unwrap_or_default();
    Header::of(last) == Some(Header::Tag)
}

fn ends_in_tag(cell: &str) -> bool {
    let last = cell.trim_end_matches(']').rsplit([' ', '[']).next().unwrap_or_default();
    !cell.contains(['\n', ':']) && Tag::has_form(last)
}

/// Applies `--ignore` and `--column`.
pub(super) fn apply_choices(
    columns: &mut [Column],
    parts: &Parts,
    layout: &Layout,
) -> Result<(), Error> {
    for name in &layout.ignore {
        named(columns, name, "--ignore")?.role = IGNORED;
    }
    for (name, labels) in &layout.columns {
        let mut slots = Vec::new();
        for label in labels.split(',') {
            slots.extend(parts.require(label).map_err(|why| Error::at("--column", why))?);
        }
        named(columns, name, "--column")?.role = Role::Answers(slots);
    }
    Ok(())
}

/// The column that an `option` names: by its title, by how that starts, or as `#3`.
pub(super) fn named<'a>(
    columns: &'a mut [Column],
    name: &str,
    option: &str,
) -> Result<&'a mut Column, Error> {
    let number = name.strip_prefix('#').and_then(|it| it.parse().ok());
    let folded = fold(name);
    let tests: [&dyn Fn(&Column) -> bool; 4] = [
        &|column| Some(column.index + 1) == number,
        &|column| column.title == name,
        &|column| number.is_none() && fold(&column.title) == folded,
        &|column| number.is_none() && fold(&column.title).starts_with(&format!("{folded} ")),
    ];
    let found =
        tests.iter().map(|test| (0..columns.len()).filter(|&at| test(&columns[at])).collect());
    let found: Option<Vec<usize>> = { found }.find(|found: &Vec<_>| !found.is_empty());
    let numbered = |column: &Column| format!("#{} {}", column.index + 1, Quoted(&column.title));
    let name = Quoted(name);
    let message = match found.as_deref() {
        Some(&[only]) => return Ok(&mut columns[only]),
        Some(several) => {
            let columns = some_of(several.iter().map(|&at| numbered(&columns[at])));
            phrase!("grading.columns.several", name, columns)
        }
        None => {
            phrase!("grading.columns.none", name, columns = some_of(columns.iter().map(numbered)))
        }
    };
    Err(Error::at(option, message))
}
