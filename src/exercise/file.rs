//! The TOML format of an exercise, and what makes a file valid.

use serde::Deserialize;
use toml::Spanned;

use super::rules::{Credit, Form, Names, OwnMistake, Points, Rounded, Rules, Sample, UpTo};
use super::source::Bindings;
use super::syntax::{check_backslashes, read_toml};
use super::variant::RandomTable;
use super::{Error, Exercise, Figure, Part, Source, Text};
use crate::notation::{Diagnostic, Heading, Span, is_name};
use crate::scalar::Rational;

/// The latest version of the format. It differs from 1, which a file without `format` has, only in
/// that the wording of a question has no effect on how its weights are marked.
const FORMAT: i64 = 2;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    format: Option<i64>,
    order: Option<i64>,
    title: Text,
    chapter: Text,
    number: Option<Source>,
    source: Text,
    statement: Text,
    assume: Vec<Source>,
    random: RandomTable,
    given: Bindings,
    part: Vec<Spanned<FilePart>>,
    figure: Vec<Figure>,
    draw_data: Option<bool>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FilePart {
    id: Spanned<String>,
    #[serde(default)]
    ask: Text,
    answer: Option<Source>,
    #[serde(default)]
    check_only: bool,
    #[serde(default)]
    teacher_marks: bool,
    solution: Option<Text>,
    working: Option<Vec<Source>>,
    #[serde(default)]
    typing: Text,
    printed: Option<Source>,
    erratum: Option<Text>,
    accept: Option<Source>,
    points: Option<Points>,
    name: Option<Spanned<String>>,
    #[serde(default)]
    label: Names,
    #[serde(default)]
    items: Vec<Names>,
    review: Option<Source>,
    up_to: Option<UpTo>,
    rounded: Option<Rounded>,
    form: Option<Form>,
    form_credit: Option<Credit>,
    partial: Option<bool>,
    follow_through: Option<Credit>,
    #[serde(default)]
    mistake: Vec<OwnMistake>,
    #[serde(default)]
    sample: Vec<Sample>,
}

impl Exercise {
    /// Reads the `text` of an exercise file. Its expressions are evaluated only when it is used.
    ///
    /// # Errors
    /// The first error in it, with its place.
    pub fn parse(id: &str, text: &str) -> Result<Exercise, Error> {
        Exercise::parse_from(id, &format!("{id}.toml"), text)
    }

    pub(super) fn parse_from(id: &str, origin: &str, text: &str) -> Result<Exercise, Error> {
        read(id, origin, text).map_err(|error| error.located(origin, text).into())
    }
}

fn read(id: &str, origin: &str, text: &str) -> Result<Exercise, Diagnostic> {
    let mut file: File = read_toml(text, FORMAT)?;
    check_backslashes(text)?;
    if file.part.is_empty() {
        return Err(Diagnostic::new(0..0, "an exercise needs at least one `[[part]]`"));
    }
    if let (Some(condition), true) = (file.random.require.first(), file.random.names.is_empty()) {
        return Err(Diagnostic::new(
            condition.span.clone(),
            "there is a condition, but nothing is drawn",
        ));
    }
    let mut parameters = std::collections::BTreeMap::new();
    for (key, _) in &mut file.given.0 {
        if let Some(heading) =
            Heading::read(key.get_ref()).filter(|heading| !heading.parameters.is_empty())
        {
            key.get_mut().clone_from(&heading.name);
            parameters.insert(heading.name, heading.parameters);
        }
    }
    let names = file
        .random
        .names
        .iter()
        .map(|(name, _)| name)
        .chain(file.given.0.iter().map(|(name, _)| name))
        .chain(file.part.iter().flat_map(|part| &part.get_ref().name));
    check_names(names)?;
    let given =
        file.given.0.into_iter().map(|(name, source)| (name.into_inner(), source)).collect();
    let mut parts: Vec<Part> = Vec::new();
    for part in file.part {
        check_kind(part.get_ref(), part.span())?;
        let part = part.into_inner();
        if parts.iter().any(|earlier| earlier.id == *part.id.get_ref()) {
            return Err(Diagnostic::new(part.id.span(), "an earlier part has this id"));
        }
        parts.push(read_part(part, &parts)?);
    }
    Ok(Exercise {
        id: id.to_owned(),
        title: file.title,
        chapter: file.chapter,
        number: file.number.map(|number| number.text),
        source: file.source,
        statement: file.statement,
        parts,
        is_format_1: file.format.is_none_or(|format| format == 1),
        order: file.order,
        assume: file.assume,
        given,
        parameters,
        figures: file.figure,
        draws_data: file.draw_data != Some(false),
        random: file.random,
        drawn: Vec::new(),
        origin: origin.to_owned(),
        text: text.into(),
    })
}

fn read_part(part: FilePart, earlier: &[Part]) -> Result<Part, Diagnostic> {
    let id = part.id.get_ref();
    if id.is_empty() || id.trim() != id || id.contains(char::is_control) {
        return Err(Diagnostic::new(
            part.id.span(),
            "an id cannot be empty, or start or end with a space",
        ));
    }
    if part.erratum.is_some() && part.printed.is_none() {
        return Err(Diagnostic::new(
            part.id.span(),
            "this part has an `erratum`, but nothing `printed`",
        ));
    }
    if part.form_credit.is_some() && part.form.is_none() {
        return Err(Diagnostic::new(part.id.span(), "this part has `form_credit`, but no `form`"));
    }
    let has_others =
        part.accept.is_some() || part.up_to.is_some_and(|up_to| up_to != UpTo::Nothing);
    if (part.accept.is_some() && part.up_to.is_some()) || (has_others && part.partial == Some(true))
    {
        return Err(Diagnostic::new(
            part.id.span(),
            "a part can have only one of `accept`, `up_to` and `partial = true`",
        ));
    }
    for (id, response) in part.sample.iter().flat_map(|sample| &sample.earlier) {
        if !earlier.iter().any(|part| part.id == *id) {
            return Err(Diagnostic::new(
                response.span.clone(),
                format!("no earlier part has the id `{id}`"),
            ));
        }
    }
    let no_answer = Source { text: "true".to_owned(), span: part.id.span() };
    Ok(Part {
        id: part.id.into_inner(),
        ask: part.ask,
        points: part.points.map_or(Rational::one(), |points| points.0),
        erratum: part.erratum,
        check_only: part.check_only,
        teacher_marks: part.teacher_marks,
        solution: part.solution,
        working: part.working,
        typing: part.typing,
        has_answer: part.answer.is_some(),
        answer: part.answer.unwrap_or(no_answer),
        printed: part.printed,
        accept: part.accept,
        name: part.name.map(Spanned::into_inner),
        rules: Rules {
            label: part.label,
            items: part.items,
            review: part.review,
            up_to: part.up_to,
            rounded: part.rounded,
            form: part
                .form
                .map(|form| (form, part.form_credit.map_or_else(Rational::zero, |it| it.0))),
            partial: part.partial,
            follow_through: part
                .follow_through
                .map(|credit| credit.0)
                .filter(|credit| !credit.is_zero()),
            mistakes: part.mistake,
            samples: part.sample,
        },
    })
}

/// Refuses the keys that would have no effect on a part of this kind.
fn check_kind(part: &FilePart, place: Span) -> Result<(), Diagnostic> {
    let error = |message: &str| Diagnostic::new(place.clone(), message);
    let first_given = |keys: &[(&'static str, bool)]| {
        let found = keys.iter().find(|(_, is_given)| *is_given);
        found.map(|(key, _)| *key)
    };
    if !part.teacher_marks {
        return match part.answer {
            Some(_) => Ok(()),
            None => Err(error("missing key `answer`").hint(
                "a part with nothing to compute, such as a proof, has `teacher_marks = true`",
            )),
        };
    }
    if let Some(key) = first_given(&[
        ("check_only", part.check_only),
        ("accept", part.accept.is_some()),
        ("review", part.review.is_some()),
        ("up_to", part.up_to.is_some()),
        ("rounded", part.rounded.is_some()),
        ("form", part.form.is_some()),
        ("partial", part.partial.is_some()),
        ("follow_through", part.follow_through.is_some()),
        ("mistake", !part.mistake.is_empty()),
    ]) {
        return Err(error(&format!("a part that the teacher marks cannot have `{key}`")));
    }
    let needs_answer =
        first_given(&[("printed", part.printed.is_some()), ("name", part.name.is_some())]);
    match (needs_answer, &part.answer) {
        (Some(key), None) => Err(error(&format!("this part has `{key}`, but no `answer`"))),
        _ => Ok(()),
    }
}

fn check_names<'a>(names: impl Iterator<Item = &'a Spanned<String>>) -> Result<(), Diagnostic> {
    let mut taken = std::collections::BTreeSet::new();
    for name in names {
        check_name(name)?;
        if !taken.insert(name.get_ref()) {
            return Err(Diagnostic::new(name.span(), "this name is already taken"));
        }
    }
    Ok(())
}

fn check_name(name: &Spanned<String>) -> Result<(), Diagnostic> {
    if is_name(name.get_ref()) && name.get_ref() != "response" {
        return Ok(());
    }
    Err(Diagnostic::new(name.span(), format!("`{}` cannot be a name", name.get_ref()))
        .hint("a name is a letter a to z, then letters, digits and `_`, and is none of `pi`, `and`, `or`, `not`, `true`, `false` and `response`; a given function is `\"f(t)\" = \"t^2\"`"))
}
