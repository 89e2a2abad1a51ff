//! Practice: each answer is marked at once, and nothing is stored.

use std::net::IpAddr;
use std::path::Path;
use std::sync::Arc;

use minijinja::{Value, context};
use serde::Serialize;

use super::course::{Course, Entry, Watched};
use super::http::{Refusal, Reply, Request, Site, encoded};
use super::limits::{Queue, RateLimit, SlowLane};
use super::pages::{self, fragment, pointing, shell, without_styles};
use super::questions::{
    AnswerBox, Posted, Typed, exercise_values, part_index, set_parts, typed_in,
};
use super::{Options, secret};
use crate::exercise::{self, Lang, Mark, MarkRecord, Response, Verdict};
use crate::grade::Error;
use crate::notation::Located;
use crate::paper::{Assignment, Paper, number, verdict_name};
use crate::render::html;
use crate::words::say;

/// How many variants are tried in search of one with other numbers.
const TRIES: u64 = 20;

/// How the name of a practice variant starts. The first one has an empty name.
const PRACTICE: &str = "practice-";

pub(super) struct PracticeSite {
    course: Watched,
    lang: Option<Lang>,
    form_token: String,
    /// Practice has no links, so an address gets what a whole class behind it needs.
    rate: RateLimit<IpAddr>,
    costly: Queue,
}

impl Site for PracticeSite {
    fn reply(&self, request: &Request) -> Result<Reply, Refusal> {
        self.rate.admit(request.peer)?;
        let lang = request.lang(self.lang);
        match (request.is_post, &request.path()[..]) {
            (false, []) => Ok(self.contents(request, lang)),
            (false, ["version"]) => {
                Ok(Reply::new("text/plain", self.course.current().version.clone()))
            }
            (_, ["e", id]) => self.exercise(request, id, lang),
            (true, ["read"]) => {
                let (posted, paper, part) = self.posted(request, route_key)?;
                let typed = Typed { paper: &paper, part, text: &posted.answer };
                Ok(Reply::json(&typed.read(self.lane(), lang, posted.draw)?))
            }
            (true, ["answer"]) => self.answer(request, lang),
            (true, ["solution"]) => {
                let (_, paper, part) = self.posted(request, page_key)?;
                let html = without_styles(&paper.solutions(lang)[part]);
                Ok(Reply::json(&serde_json::json!({ "html": html })))
            }
            _ => pages::asset(request).ok_or(Refusal::NotFound),
        }
    }

    fn form_token(&self) -> &str {
        &self.form_token
    }

    fn lang(&self) -> Option<Lang> {
        self.lang
    }
}

impl PracticeSite {
    pub fn new(exercises: Option<&Path>, options: &Options) -> Result<Self, Error> {
        Ok(PracticeSite {
            course: Watched::open(exercises, &options.grading)?,
            lang: options.lang,
            form_token: secret()?,
            rate: RateLimit::new(5000, 10_000),
            costly: Queue::shared(),
        })
    }

    fn lane(&self) -> SlowLane<'_> {
        SlowLane { shared: &self.costly, own: None }
    }

    /// The version that a page watches for changes, if there can be any.
    fn watched<'a>(&self, course: &'a Course) -> Option<&'a str> {
        self.course.has_files().then_some(&course.version)
    }

    fn contents(&self, request: &Request, lang: Lang) -> Reply {
        let course = self.course.current();
        let errors = course.entries.iter().filter_map(|entry| entry.exercise.as_ref().err());
        let papers = course
            .entries
            .iter()
            .filter_map(|entry| entry.exercise.as_ref().ok()?.paper(0, "").ok());
        let papers: Vec<_> = papers.collect();
        let chapter = |paper: &Arc<Paper>| paper.exercise().chapter.clone();
        let chapters = papers.chunk_by(|a, b| chapter(a) == chapter(b)).map(|papers| {
            let exercises = papers.iter().map(|paper| {
                let exercise = paper.exercise();
                context! {
                    address => encoded(&exercise.id),
                    heading => html::heading(paper.view(lang)),
                    is_random => !exercise.drawn().is_empty(),
                }
            });
            let title = html::text(&chapter(&papers[0]), &papers[0].marker.solution().engine, lang);
            context! { title, exercises => exercises.collect::<Vec<_>>() }
        });
        let values = context! {
            version => self.watched(&course),
            errors => errors.map(error_values).collect::<Vec<_>>(),
            chapters => chapters.collect::<Vec<_>>(),
        };
        pages::page(request, lang, "course.html", values)
    }

    /// The page of an exercise. Without the script, its buttons post it here and get it back.
    fn exercise(&self, request: &Request, id: &str, lang: Lang) -> Result<Reply, Refusal> {
        let course = self.course.current();
        let version = self.watched(&course);
        let variant = &practice_name(request.query.get("variant").unwrap_or_default());
        let broken = |error| {
            let values = context! { id, version, error => error_values(error) };
            Ok(pages::page(request, lang, "broken.html", values))
        };
        let assignment = match &entry(&course, id)?.exercise {
            Ok(assignment) => assignment,
            Err(error) => return broken(error),
        };
        let paper = match assignment.paper(0, &page_key(variant)) {
            Ok(paper) => paper,
            Err(ref error) => return broken(error),
        };
        let form = request.form();
        let parts = paper.exercise().parts.iter();
        let texts = parts.map(|part| Ok(typed_in(&form, part)?.unwrap_or_default()));
        let texts: Vec<_> = texts.collect::<Result<_, Refusal>>()?;
        let boxes = set_parts(&paper).map(|(part, set)| {
            let is_pressed = |button| form.get(button) == Some(&set.id);
            let typed = Typed { paper: &paper, part, text: &texts[part] };
            let mut shown = AnswerBox {
                typed: texts[part].clone(),
                reading: typed.read(self.lane(), lang, true)?,
                ..AnswerBox::default()
            };
            if is_pressed("answer") || is_pressed("solution") {
                let texts: Vec<_> = texts[..=part].iter().map(String::as_str).collect();
                shown.result = self.check(&paper, &texts, true, lang)?.1;
            }
            if is_pressed("solution") {
                shown.solution.clone_from(&paper.solutions(lang)[part]);
            }
            Ok(shown)
        });
        let boxes = boxes.collect::<Result<_, Refusal>>()?;
        let mut later = course.entries.iter().skip_while(|entry| entry.id != id).skip(1);
        let values = context! {
            version,
            home => &request.root,
            token => &self.form_token,
            warnings => entry(&course, id)?.warnings.iter().map(at_its_line).collect::<Vec<_>>(),
            variant,
            query => (!variant.is_empty()).then(|| format!("&variant={}", encoded(variant))),
            another => another_variant(assignment, &paper, variant),
            next => later.find(|entry| entry.exercise.is_ok()).map(|entry| encoded(&entry.id)),
            ..exercise_values(&paper, boxes, lang, true)
        };
        Ok(pages::page(request, lang, "exercise.html", values))
    }

    /// What was posted to a route, with the paper and the part that it names. `key` gives what
    /// its variant is drawn by.
    fn posted(
        &self,
        request: &Request,
        key: fn(&str) -> String,
    ) -> Result<(Posted, Arc<Paper>, usize), Refusal> {
        let posted = Posted::of(request)?;
        let course = self.course.recent();
        let unusable = |error: &exercise::Error| Refusal::Unusable(error.to_string());
        let assignment = entry(&course, &posted.exercise)?.exercise.as_ref().map_err(unusable)?;
        let paper = assignment.paper(0, &key(&posted.variant)).map_err(|error| unusable(&error))?;
        let part = part_index(&paper, &posted.part)?;
        Ok((posted, paper, part))
    }

    fn answer(&self, request: &Request, lang: Lang) -> Result<Reply, Refusal> {
        #[derive(Serialize)]
        struct Checked<'a> {
            #[serde(flatten)]
            mark: MarkRecord<'a>,
            html: String,
        }
        let (posted, paper, part) = self.posted(request, route_key)?;
        let earlier = paper.exercise().parts[..part].iter();
        let earlier = earlier.map(|part| posted.earlier.get(&part.id).map_or("", String::as_str));
        let texts: Vec<_> = earlier.chain([posted.answer.as_str()]).collect();
        let (mark, html) = self.check(&paper, &texts, posted.confirmed, lang)?;
        // A figure would show the right answer of a variant that a student may have to hand in.
        let is_practice = practice_name(&posted.variant) == posted.variant;
        let html = if is_practice { html } else { String::new() };
        Ok(Reply::json(&Checked { mark: mark.record(lang), html }))
    }

    /// The mark of the last of `texts`, which answer the first parts, and that mark as HTML. If the
    /// student has seen the readings, those are what is marked.
    fn check(
        &self,
        paper: &Paper,
        texts: &[&str],
        has_seen: bool,
        lang: Lang,
    ) -> Result<(Mark, String), Refusal> {
        let read = || {
            let each = texts.iter().enumerate();
            Vec::from_iter(each.map(|(part, text)| paper.marker.preview(part, text).ok()))
        };
        let part = texts.len() - 1;
        self.lane().run(read, |previews| {
            let responses = texts.iter().zip(&previews).map(|(text, preview)| match preview {
                Some(preview) if has_seen => Response::Confirmed(&preview.text),
                _ => Response::Typed(text),
            });
            let mark =
                paper.marker.mark_responses(&responses.collect::<Vec<_>>()).swap_remove(part);
            let html = verdict(paper, part, &mark, lang);
            (mark, html)
        })
    }
}

fn entry<'a>(course: &'a Course, id: &str) -> Result<&'a Entry, Refusal> {
    let found = course.entries.iter().find(|entry| entry.id == id);
    found.ok_or_else(|| Refusal::NoExercise(id.to_owned()))
}

/// The name of the practice variant that a page shows for `variant`.
fn practice_name(variant: &str) -> String {
    let is_named = variant.is_empty() || variant.starts_with(PRACTICE);
    if is_named { variant.to_owned() } else { format!("{PRACTICE}{variant}") }
}

/// What that variant is drawn by. No student's id is empty or has a control character.
fn page_key(variant: &str) -> String {
    if variant.is_empty() { String::new() } else { format!("\0{}", practice_name(variant)) }
}

/// The routes that programs use also take a student's id.
fn route_key(variant: &str) -> String {
    if variant.starts_with(PRACTICE) { page_key(variant) } else { variant.to_owned() }
}

/// The next variant, counting from 1, whose numbers are not those of `paper`.
fn another_variant(assignment: &Assignment, paper: &Paper, variant: &str) -> Option<String> {
    let last = u64::from(variant.trim_start_matches(PRACTICE).parse::<u32>().unwrap_or(0));
    let differs = |other: Arc<Paper>| other.exercise().drawn() != paper.exercise().drawn();
    let mut names = (last + 1..=last + TRIES).map(|next| format!("{PRACTICE}{next}"));
    names.find(|name| assignment.paper(0, &page_key(name)).is_ok_and(differs))
}

/// A mark as a student sees it in practice, where no teacher will review it.
fn verdict(paper: &Paper, part: usize, mark: &Mark, lang: Lang) -> String {
    let (shell, set) = (shell(lang), &paper.exercise().parts[part]);
    let verdict = mark.verdict.to_string();
    let values = match mark.verdict {
        Verdict::Review => context! {
            verdict,
            name => say!(lang, "serve.practice.unmarked"),
            explanation => match set.teacher_marks {
                true => html::escape(&say!(lang, "serve.practice.compare")),
                false => shell.remark(paper, mark),
            },
        },
        _ => context! {
            verdict,
            name => verdict_name(mark.verdict, lang),
            points => say!(lang, "serve.practice.earned", points = number(&mark.points, lang), count = number(&set.points, lang)),
            mistake => mark.mistake.as_ref().map(|mistake| html::text(&mistake.name, &paper.marker.solution().engine, lang)),
            explanation => shell.remark(paper, mark),
            figure => shell.figure(paper, part, mark, false),
        },
    };
    fragment(lang, "verdict.html", values)
}

/// An error in an exercise file, with its line if it has one.
fn error_values(error: &exercise::Error) -> Value {
    match error {
        exercise::Error::Invalid(located) => at_its_line(located),
        _ => context! { message => error.to_string() },
    }
}

fn at_its_line(located: &Located) -> Value {
    let (text, span) = (&located.text, &located.diagnostic.span);
    let at = text.floor_char_boundary(span.start);
    let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let text = pointing(line, at - start..span.end.saturating_sub(start));
    context! { message => located.to_string(), line => located.position().0, text }
}
