//! CSV that Moodle imports and spreadsheets open.

use std::iter::once;

use super::GRADE_PLACES;
use crate::exercise::Lang;
use crate::grade::class::{Class, Student};
use crate::grade::marking::{Outcome, StudentMarks};
use crate::grade::report::Report;
use crate::paper::{Assignment, excerpt, explanation, number, verdict_name};
use crate::scalar::Rational;

/// A row for each student. The cell of an answer to review is empty, which is not a zero; so is
/// the total of a student who made no attempt, or who is in doubt.
pub(in crate::grade) fn gradebook(report: &Report) -> String {
    let (class, grader) = (&report.class, &report.grader);
    let (assignment, options) = (&grader.assignment, &grader.options);
    let places = 0..assignment.slots.len();
    let header = once(class.id_header.as_deref().unwrap_or("student"));
    let header = header.chain(class.details.iter().map(|(_, title)| title.as_str()));
    let header = header.chain(["total", "out of", "to review"]).map(guarded);
    let header = header.chain(places.clone().map(|place| guarded(&assignment.label(place))));
    let header: Vec<_> =
        header.chain(options.feedback_column.then(|| "feedback".to_owned())).collect();
    let decimal = |points: &Rational| points.to_trimmed_decimal(GRADE_PLACES);
    let max_points = decimal(&options.out_of.clone().unwrap_or(assignment.max_points()));
    let who = |student: &Student| {
        Vec::from_iter(once(&student.id).chain(&student.details).map(|it| guarded(it)))
    };
    let present = report.rows().map(|(student, marks)| {
        let total =
            marks.total().map(|total| decimal(&grader.scaled(total, options.out_of.as_ref())));
        let mut row = who(student);
        row.extend([
            total.unwrap_or_default(),
            max_points.clone(),
            marks.to_review().count().to_string(),
        ]);
        row.extend(marks.outcomes.iter().map(|it| {
            if it.is_to_review() || it.hold.is_some() {
                String::new()
            } else {
                decimal(&it.mark.points)
            }
        }));
        row.extend(options.feedback_column.then(|| {
            // Moodle shows this as HTML.
            let text = comments(assignment, marks, options.lang).join(" | ");
            guarded(&without_escaped_quotes(&text.replace('<', "&lt;").replace('>', "&gt;")))
        }));
        row
    });
    let absent = class.absent.iter().map(|student| {
        let mut row =
            [who(student), vec![String::new(), max_points.clone(), "0".to_owned()]].concat();
        row.resize(header.len(), String::new());
        row
    });
    table(once(header.clone()).chain(present).chain(absent))
}

/// A line of plain text on each part: its points, its verdict, and why.
pub(super) fn comments(assignment: &Assignment, marks: &StudentMarks, lang: Lang) -> Vec<String> {
    let line = |(place, outcome): (usize, &Outcome)| {
        let mark = &outcome.mark;
        let points =
            if outcome.is_to_review() { "?".to_owned() } else { number(&mark.points, lang) };
        let (label, max_points) =
            (assignment.label(place), number(&assignment.part(place).points, lang));
        let mut line =
            format!("{label} ({points} / {max_points}): {}.", verdict_name(mark.verdict, lang));
        for more in [explanation(mark, lang), outcome.comment.as_deref()].into_iter().flatten() {
            line.extend([" ", &excerpt(more)]);
        }
        line
    };
    marks.outcomes.iter().enumerate().map(line).collect()
}

/// A table for the teacher to fill in with the answers.
pub(in crate::grade) fn blank_table(class: &Class, assignment: &Assignment) -> String {
    let places = 0..assignment.slots.len();
    let labels = places.clone().map(|place| guarded(&assignment.label(place)));
    let rows = class.students.iter().map(|student| {
        once(guarded(&student.id)).chain(places.clone().map(|_| String::new())).collect()
    });
    table(once(once("student".to_owned()).chain(labels).collect()).chain(rows))
}

/// A table whose cells are all text.
#[cfg(feature = "serve")]
pub(crate) fn text_table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let header = header.iter().map(|title| guarded(title)).collect();
    table(once(header).chain(rows.map(|row| row.iter().map(|cell| guarded(cell)).collect())))
}

/// Text that no spreadsheet takes for a formula, even one that splits cells at `;` as in Spanish.
pub(super) fn guarded(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return text.to_owned();
    }
    let pieces = text.split(';').map(|piece| {
        let piece = piece.replace(char::is_control, " ");
        if piece.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            format!("'{piece}")
        } else {
            piece
        }
    });
    pieces.collect::<Vec<_>>().join(";")
}

/// HTML that Moodle's CSV reader takes. To it a backslash escapes the quote after it, even the one
/// that ends a cell, and then it refuses the whole file.
pub(super) fn without_escaped_quotes(html: &str) -> String {
    let html = html.replace("\\\"", "&#92;\"");
    match html.strip_suffix('\\') {
        Some(start) => format!("{start}&#92;"),
        None => html,
    }
}

/// The text of a CSV file. Without a byte-order mark, Excel would garble its accents.
pub(super) fn table(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("the rows are equally long");
    }
    let bytes = writer.into_inner().expect("a vector takes any bytes");
    let text = String::from_utf8(bytes).expect("the cells are text");
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
