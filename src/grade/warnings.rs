//! What the marks of a class suggest that the teacher should look into.

use super::class::Submission;
use super::error::{Note, tell_of, warn_of};
use super::loss::Loss;
use super::marking::StudentMarks;
use super::options::Attempt;
use super::report::Report;
use super::variants::{Hold, TELLING_CLASS};
use crate::exercise::Verdict;
use crate::paper::{Quoted, many_of, some_of};
use crate::words::phrase;

/// Adds its notes and warnings to a report that has its marks.
pub(super) fn add(report: &mut Report) {
    let mut notes = Vec::new();
    lost_text(report, &mut notes);
    several_attempts(report, &mut notes);
    report.grader.overrides.unused(&report.class, &mut notes);
    nobody_right(report, &mut notes);
    blank_attempts(report, &mut notes);
    held(report, &mut notes);
    let absent = many_of(report.absent().map(Quoted));
    warn_of(&mut notes, absent, |ids| phrase!("grading.roster.absent", ids));
    report.class.notes.extend(notes);
}

/// Says what the download may have lost without a trace, and which one loses nothing.
fn lost_text(report: &Report, notes: &mut Vec<Note>) {
    let short = report.rows().filter(|(_, marks)| {
        marks.outcomes.iter().any(|it| it.mark.verdict != Verdict::Correct && !it.overridden)
    });
    match report.class.loss {
        Loss::None => {}
        Loss::AngleBrackets => {
            let ids = many_of(short.map(|(student, _)| Quoted(&student.id)));
            warn_of(notes, ids, |ids| phrase!("grading.loss.angle_brackets", ids));
        }
        Loss::Formatting => notes.push(Note::warning(phrase!("grading.loss.formatting"))),
    }
}

/// Tells who has several rows, since an id that was mistyped or given twice looks just the same.
fn several_attempts(report: &Report, notes: &mut Vec<Note>) {
    let several = report.class.students.iter().filter(|it| it.attempts.len() > 1);
    tell_of(notes, some_of(several.map(|it| Quoted(&it.id))), |ids| {
        match report.grader.options.attempt {
            Attempt::Last => phrase!("grading.attempts.last", ids),
            Attempt::First => phrase!("grading.attempts.first", ids),
            Attempt::Best => phrase!("grading.attempts.best", ids),
        }
    });
}

/// Warns of parts that all got wrong, as they do if a column, the seed or the ids are not the ones meant.
fn nobody_right(report: &Report, notes: &mut Vec<Note>) {
    let assignment = report.assignment();
    let places = (0..assignment.slots.len()).filter(|&place| {
        let outcomes = report.marks.iter().map(|marks| &marks.outcomes[place]);
        let verdicts = outcomes.filter(|it| it.hold.is_none()).map(|it| it.mark.verdict);
        let given = verdicts.clone().filter(|&it| it != Verdict::Blank).count();
        let right = verdicts.filter(|&it| it == Verdict::Correct).count();
        // With the wrong seed, a few students draw their own variant by chance.
        let is_random = assignment.exercises[assignment.slots[place].exercise].is_random();
        let by_chance = if is_random { given / 10 } else { 0 };
        given >= TELLING_CLASS && right <= by_chance && !assignment.part(place).teacher_marks
    });
    warn_of(notes, some_of(places.map(|place| assignment.label(place))), |parts| {
        if report.class.is_collected {
            phrase!("grading.nobody_right.collected", parts)
        } else if assignment.is_random() {
            phrase!("grading.nobody_right.random", parts)
        } else {
            phrase!("grading.nobody_right.fixed", parts)
        }
    });
}

fn blank_attempts(report: &Report, notes: &mut Vec<Note>) {
    let rows = report.rows().filter(|(student, marks)| {
        student.attempts[marks.attempt].is_blank()
            && !student.attempts.iter().all(Submission::is_blank)
    });
    let ids = some_of(rows.map(|(student, _)| Quoted(&student.id)));
    warn_of(notes, ids, |ids| phrase!("grading.attempts.blank", ids));
}

/// Names the students whose variant is in doubt, with what to do about each cause.
fn held(report: &Report, notes: &mut Vec<Note>) {
    let is_held = |marks: &StudentMarks| marks.to_review().any(|(.., it)| it.hold.is_some());
    if !report.marks.iter().any(is_held) {
        return;
    }
    let mut warn = |hold, text: &dyn Fn(String) -> _| {
        let held = report
            .rows()
            .filter(|(_, marks)| marks.to_review().any(|(.., it)| it.hold == Some(hold)));
        warn_of(notes, many_of(held.map(|(student, _)| Quoted(&student.id))), text);
    };
    warn(Hold::BadTag, &|ids| phrase!("grading.variants.bad_tag", ids));
    warn(Hold::SeveralTags, &|ids| phrase!("grading.variants.several_tags", ids));
    warn(Hold::LostTag, &|ids| phrase!("grading.variants.lost_tag", ids));
    warn(Hold::OtherNumbers, &|ids| phrase!("grading.variants.other_numbers", ids));
    warn(Hold::NoKey, &|ids| phrase!("grading.variants.no_key", ids));
    warn(Hold::Shared, &|ids| phrase!("grading.variants.shared", ids));
    warn(Hold::Unconfirmed, &|ids| phrase!("grading.variants.unconfirmed", ids));
    warn(Hold::Suspect, &|ids| phrase!("grading.variants.suspect", ids));
}
