//! Moodle's grading worksheet, kept so that it can be handed back filled in.

use super::headers::{Header, Status, is_listed};
use super::table::{Row, Table};
use crate::grade::error::Error;
use crate::paper::Quoted;
use crate::scalar::Rational;
use crate::words::phrase;

/// The cells of a worksheet, and the columns that grading reads or writes.
#[derive(Clone, Debug)]
pub(crate) struct Worksheet {
    /// The header, and then a row for each participant.
    pub rows: Vec<Vec<String>>,
    pub(super) identifier: usize,
    pub grade: usize,
    pub comments: Option<usize>,
    pub online_text: Option<usize>,
    status: Option<usize>,
    /// Only an assignment that is handed in by groups has this column.
    group: Option<usize>,
    /// The assignment's maximum grade, unless it is graded on a scale of words.
    pub maximum: Option<Rational>,
    /// Whether the teacher's Moodle writes decimals with a comma.
    pub has_decimal_comma: bool,
}

/// The first column whose header a key of the catalogue lists.
pub(super) fn listed_column(header: &Row, key: &str) -> Option<usize> {
    Some(header.cells.iter().find(|(_, cell)| is_listed(&cell.text, key))?.0)
}

/// The column of `Participant 101`.
pub(super) fn identifier_column(header: &Row) -> Option<usize> {
    listed_column(header, "grading.recognised.identifier")
}

/// The number that an identifier such as `Participant 101` ends with.
pub(super) fn participant_number(identifier: &str) -> Option<u64> {
    let words = identifier.trim_end_matches(|c: char| c.is_ascii_digit());
    identifier[words.len()..].parse().ok()
}

impl Worksheet {
    pub(super) fn new(table: &Table, header: &Row) -> Result<Worksheet, Error> {
        let identifier = identifier_column(header).unwrap_or_default();
        if let Some(row) =
            table.rows.iter().find(|row| participant_number(row.text(identifier)).is_none())
        {
            let text = Quoted(row.text(identifier));
            return Err(Error::at(
                table.place(row),
                phrase!("grading.worksheet.no_participant", text),
            ));
        }
        let columns = |wanted| {
            let found =
                header.cells.iter().filter(move |(_, cell)| Header::of(&cell.text) == Some(wanted));
            found.map(|(index, _)| *index)
        };
        let width = header.cells.last().map_or(0, |(index, _)| index + 1);
        let dates: Vec<_> = header
            .cells
            .iter()
            .filter(|(_, cell)| is_date(&cell.text))
            .map(|cell| cell.0)
            .collect();
        let cells = |row: &Row| {
            // The reader takes Moodle's `-` for an empty cell.
            let cell = |index| match row.text(index) {
                "" if dates.contains(&index) => "-".to_owned(),
                text => text.to_owned(),
            };
            (0..width).map(cell).collect()
        };
        let maximum = columns(Header::MaximumGrade).next().map_or("", |it| table.rows[0].text(it));
        Ok(Worksheet {
            identifier,
            rows: [header].into_iter().chain(&table.rows).map(cells).collect(),
            grade: columns(Header::Grade).next().unwrap_or_default(),
            comments: columns(Header::Comments).next(),
            online_text: columns(Header::OnlineText).next(),
            status: columns(Header::Status).next(),
            group: listed_column(header, "grading.recognised.group"),
            maximum: Worksheet::decimal(maximum).filter(|value| *value > Rational::zero()),
            has_decimal_comma: maximum.contains(','),
        })
    }

    /// The value of a grade, with either decimal mark.
    pub fn decimal(cell: &str) -> Option<Rational> {
        let is_plain = cell.len() <= 20 && !cell.contains(['e', 'E']);
        is_plain.then(|| cell.replace(',', ".").parse().ok())?
    }

    /// Whether Moodle says of a row that its student has handed in.
    pub fn is_submitted(&self, row: &[String]) -> bool {
        self.status.is_some_and(|at| Status::of(&row[at]) == Status::Finished)
    }

    /// Whether Moodle says of a row that its student's work is only a draft.
    pub fn is_draft(&self, row: &[String]) -> bool {
        self.status.is_some_and(|at| Status::of(&row[at]) == Status::Unfinished)
    }

    /// The number of each participant who is in a group, with the group's name.
    pub fn groups(&self) -> impl Iterator<Item = (u64, &str)> {
        let all = self.rows[1..].iter();
        let all = all.filter_map(|row| Some((self.participant(row)?, row[self.group?].as_str())));
        all.filter(|(_, name)| !name.is_empty())
    }

    pub fn has_groups(&self) -> bool {
        self.groups().next().is_some()
    }

    /// The number of the participant of a row.
    pub fn participant(&self, row: &[String]) -> Option<u64> {
        participant_number(&row[self.identifier])
    }
}

/// Whether a header is that of a date, for which Moodle writes `-` if there is none.
fn is_date(title: &str) -> bool {
    Header::of(title) == Some(Header::GradeModified)
        || is_listed(title, "grading.recognised.submission_modified")
}
