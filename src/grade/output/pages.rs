//! A student's pages: their sheet, and their feedback.

use std::sync::Arc;

use minijinja::{Value, context};

use crate::exercise::{Basis, Lang};
use crate::grade::answer::as_typed;
use crate::grade::class::{Class, Student};
use crate::grade::marking::{Grader, StudentMarks};
use crate::grade::variants::Seen;
use crate::paper::{Assignment, Paper, Shell, excerpt, verdict_name, whole_page};
use crate::words::say;

const TEMPLATES: [(&str, &str); 3] = [
    ("class.html", include_str!("templates/class.html")),
    ("feedback.html", include_str!("templates/feedback.html")),
    ("sheet.html", include_str!("templates/sheet.html")),
];

/// A page, before its head and its style are put around it.
pub(crate) struct Page {
    pub lang: Lang,
    pub title: String,
    pub body: String,
}

impl Page {
    /// The page as a file that needs no other.
    pub fn whole(&self) -> String {
        whole_page(self.lang, &self.title, &self.body)
    }
}

pub(in crate::grade) struct Pages<'a> {
    pub(super) assignment: &'a Assignment,
    pub(super) shell: Shell,
}

impl<'a> Pages<'a> {
    pub fn new(assignment: &'a Assignment, lang: Lang) -> Self {
        Pages { assignment, shell: Shell::new(lang, &TEMPLATES) }
    }

    pub fn page(&self, title: String, body: String) -> Page {
        Page { lang: self.shell.lang, title, body }
    }

    /// The seed, if it matters.
    pub(super) fn seed(&self) -> Option<String> {
        self.assignment.is_random().then(|| self.assignment.seed.to_string())
    }

    /// The exercise of a paper, with what `more` says of each part and its place.
    fn exercise(&self, paper: &Paper, more: &dyn Fn(usize, usize) -> Value) -> Value {
        let (questions, exercise) = (paper.questions(self.shell.lang), paper.exercise());
        let part = |&(part, place): &(usize, usize)| {
            context! {
                id => exercise.parts[part].id.as_str(),
                ask => questions.asks[part].as_str(),
                max_points => self.shell.number(&exercise.parts[part].points),
                place,
                marked => more(part, place),
            }
        };
        context! {
            id => exercise.id.as_str(),
            heading => questions.heading.as_str(),
            statement => questions.statement.as_str(),
            parts => Vec::from_iter(paper.set.iter().map(part)),
        }
    }

    pub fn feedback(
        &self,
        grader: &Grader,
        class: &Class,
        student: &Student,
        marks: &StudentMarks,
        papers: &[Seen],
    ) -> Page {
        let (shell, options, attempt) =
            (&self.shell, &grader.options, &student.attempts[marks.attempt]);
        let exercise = |Seen { paper, doubt }: &Seen| {
            // The numbers and the solution of a variant that the student may not have seen would mislead.
            let is_known = doubt.is_none();
            let marked = |part: usize, place: usize| {
                let outcome = &marks.outcomes[place];
                let mark = &outcome.mark;
                context! {
                    answer => &*excerpt(as_typed(&attempt.answers[place].text)),
                    verdict => mark.verdict.to_string(),
                    verdict_name => verdict_name(mark.verdict, shell.lang),
                    points => shell.number(&mark.points),
                    reading => shell.reading(mark),
                    remark => shell.remark(paper, mark),
                    reviewed => outcome.overridden && mark.basis != Basis::Teacher,
                    comment => outcome.comment.as_deref(),
                    figure => shell.figure(paper, part, mark, options.solutions),
                    solution => (options.solutions && is_known).then(|| paper.solutions(shell.lang)[part].as_str()),
                }
            };
            context! { is_known, paper => self.exercise(paper, &marked) }
        };
        let scaled = options.out_of.as_ref().zip(marks.total()).map(|(out_of, total)| {
            context! { total => shell.number(&grader.scaled(total, Some(out_of))), max_points => shell.number(out_of) }
        });
        let is_by_id = attempt.clues.is_empty()
            && papers.iter().all(|it| it.doubt.is_none())
            && !grader.overrides.has_variants(&student.id);
        let page = context! {
            id => student.id.as_str(),
            name => class.name(student),
            total => marks.total().map_or("?".to_owned(), |total| shell.number(&total)),
            max_points => shell.number(&self.assignment.max_points()),
            scaled,
            open => marks.to_review().count(),
            attempt => marks.attempt + 1,
            attempts => student.attempts.len(),
            exercises => Vec::from_iter(papers.iter().map(exercise)),
            key => student.variant_key(),
            seed => self.seed().filter(|_| is_by_id),
        };
        self.page(
            say!(shell.lang, "grading.feedback.title", id = student.id),
            shell.render("feedback.html", page),
        )
    }

    /// `tags` has the tag line of each paper that is to show one.
    pub fn sheet(
        &self,
        class: &Class,
        student: &Student,
        papers: &[Arc<Paper>],
        tags: &[Option<String>],
    ) -> Page {
        let exercise = |(paper, tag): (&Arc<Paper>, &Option<String>)| {
            context! { tag => tag.as_deref(), figure => paper.figure(self.shell.lang, false), paper => self.exercise(paper, &|_, _| Value::UNDEFINED) }
        };
        let page = context! {
            id => student.id.as_str(),
            name => class.name(student),
            max_points => self.shell.number(&self.assignment.max_points()),
            exercises => Vec::from_iter(papers.iter().zip(tags).map(exercise)),
            seed => self.seed(),
        };
        self.page(student.id.clone(), self.shell.render("sheet.html", page))
    }
}
