//! Equal answers, gathered so that one decision settles them all.

use std::collections::HashMap;
use std::sync::Arc;

use crate::exercise::{Mark, Part, Response, Verdict};
use crate::files::digest;
use crate::grade::{Error, Marked, Report, quote};
use crate::paper::Paper;
use crate::sorting::CompactSort;

/// Answers with the same text to the same part of the same variant, and with the same mark so far.
pub(super) struct Group<'a> {
    /// A digest of what they share, which stays the same when the class is graded again.
    pub id: String,
    pub answers: Vec<Marked<'a>>,
    pub part: &'a Part,
    /// The index of the part in its exercise.
    pub index: usize,
    /// The variant that they answer, if that is known.
    pub paper: Option<Arc<Paper>>,
}

impl<'a> Group<'a> {
    /// The answers to review, part by part and the commonest first.
    pub fn open(report: &'a Report) -> Result<Vec<Group<'a>>, Error> {
        Group::gather(report, report.to_review())
    }

    /// The answers that the teacher has decided.
    pub fn settled(report: &'a Report) -> Result<Vec<Group<'a>>, Error> {
        Group::gather(report, report.answers().filter(|answer| answer.overridden))
    }

    fn gather(
        report: &'a Report,
        answers: impl Iterator<Item = Marked<'a>>,
    ) -> Result<Vec<Group<'a>>, Error> {
        let mut groups: Vec<Group> = Vec::new();
        let mut places = HashMap::new();
        for answer in answers {
            let (paper, slot) = report.paper(&answer)?;
            // Where the student or the variant is in doubt, each case is one of its own. Settled
            // answers come together across variants, as one block of the overrides may decide all.
            let variant = match &paper {
                _ if answer.overridden && answer.mark.verdict != Verdict::Review => String::new(),
                Some(paper) if !answer.is_held => {
                    paper.exercise().drawn().iter().map(|(_, value)| format!("{value};")).collect()
                }
                _ => answer.student.to_owned(),
            };
            let Mark { verdict, points, read_as, .. } = answer.mark;
            let shared = (
                answer.place,
                variant,
                quote(answer.answer),
                verdict,
                points,
                read_as,
                answer.comment,
            );
            let id = format!("{:x}", digest(format!("{shared:?}").as_bytes()));
            let place = *places.entry(id.clone()).or_insert(groups.len());
            if place == groups.len() {
                let part = report.assignment().part(answer.place);
                groups.push(Group { id, answers: Vec::new(), part, index: slot.part, paper });
            }
            groups[place].answers.push(answer);
        }
        groups.compact_sort_by_key(|group| {
            (group.answers[0].place, std::cmp::Reverse(group.answers.len()))
        });
        Ok(groups)
    }

    /// The paper against which a reading would settle them. No reading settles who a student is.
    fn readable(&self) -> Option<&Paper> {
        self.paper.as_deref().filter(|_| !self.answers[0].is_held && !self.part.teacher_marks)
    }

    /// Whether taking them as some reading can settle them.
    pub fn can_be_read(&self) -> bool {
        self.readable().is_some()
    }

    /// The mark that a reading gets by itself, without follow-through.
    fn mark(&self, paper: &Paper, reading: &str) -> Mark {
        let mut responses = vec![Response::Typed(""); self.index];
        responses.push(Response::Confirmed(reading));
        paper.marker.mark_responses(&responses).swap_remove(self.index)
    }

    /// The mark of what the teacher picked or typed in their place.
    pub fn mark_typed(&self, text: &str) -> Option<Mark> {
        let paper = self.readable()?;
        if let Some((_, mark)) = self.readings().into_iter().find(|(reading, _)| reading == text) {
            return Some(mark);
        }
        Some(match paper.marker.preview(self.index, text) {
            Ok(preview) => self.mark(paper, &preview.text),
            Err(_) => paper.marker.mark(self.index, text),
        })
    }

    /// The possible readings that would settle them, each with its mark.
    pub fn readings(&self) -> Vec<(String, Mark)> {
        let Some(paper) = self.readable() else {
            return Vec::new();
        };
        let readings = paper.marker.readings(self.index, self.answers[0].answer);
        let marked = readings.into_iter().map(|text| {
            let mark = self.mark(paper, &text);
            (text, mark)
        });
        marked.filter(|(_, mark)| mark.verdict != Verdict::Review).collect()
    }
}
