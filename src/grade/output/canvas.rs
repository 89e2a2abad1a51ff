//! The marks as Canvas's gradebook imports them, by the rules of its `lib/gradebook_importer.rb`.

use super::GRADE_PLACES;
use super::tables::{guarded, table};
use crate::grade::error::{Note, warn_of};
use crate::grade::report::Report;
use crate::paper::{Quoted, many_of};
use crate::words::phrase;

/// Canvas needs the first three, in English. It asks which assignment the last one is.
const HEADER: [&str; 4] = ["Student", "ID", "Section", "casteljau"];

/// The table and what the teacher should know of it, if the students have Canvas's ids. An empty
/// cell would erase a grade, so a student whose total is not final has no row.
pub(in crate::grade) fn canvas_gradebook(report: &Report) -> Option<(String, Vec<Note>)> {
    report.class.students.iter().find(|student| student.canvas_id.is_some())?;
    let (grader, out_of) = (&report.grader, report.grader.options.out_of.as_ref());
    let decimal = |points| grader.scaled(points, out_of).to_trimmed_decimal(GRADE_PLACES);
    let maximum = decimal(grader.assignment.max_points());
    let top = [HEADER, ["Points Possible", "", "", &maximum]];
    let mut rows = Vec::from_iter(top.map(|row| Vec::from(row.map(str::to_owned))));
    let mut left_out = Vec::new();
    for (student, marks) in report.rows() {
        let Some((id, total)) = student.canvas_id.zip(marks.final_total()) else {
            left_out.push(Quoted(&student.id));
            continue;
        };
        let name = report.class.name(student);
        let name = guarded(if name.is_empty() { &student.id } else { &name });
        rows.push(vec![name, id.to_string(), String::new(), decimal(total)]);
    }
    let mut notes = vec![Note::new(phrase!("grading.canvas.scaled", maximum))];
    warn_of(&mut notes, many_of(left_out), |ids| phrase!("grading.canvas.left_out", ids));
    Some((table(rows.into_iter()), notes))
}
