//! The words that users read, from one catalogue for each language.
//!
//! A catalogue is a folder of `locales`, with a TOML file for each area of the product. A key is
//! the name of the file and then the path within it, so `points` under `[score]` in `grading.toml`
//! has a key of three parts joined by dots. `locales/README.md` describes the files.
//!
//! | to get | write |
//! |---|---|
//! | a `String` in one language | `say!(lang, KEY, name = value, count)` |
//! | a [`Text`] in every language | `phrase!(KEY, name = value)` |
//! | text in a template, after [`add_to_templates`] | `{{ say(KEY, name=value) }}` |
//! | a sentence whose placeholders take formulas or markup | [`segments`] of [`template`] |
//!
//! A value is anything that prints, or a [`Text`], which is taken in the language of the sentence.
//! Write each key as one whole string literal: the tests find the keys in the source, and fail if
//! one is missing from a catalogue, is never used, or is not given its placeholders.

mod catalogue;
mod lang;
#[cfg(test)]
mod tests;
mod text;

use std::borrow::Cow;
use std::fmt::Display;

use minijinja::Environment;
use minijinja::value::Kwargs;

pub use lang::Lang;
pub use text::Text;

/// The placeholder whose value chooses between the singular and the plural of a sentence.
const COUNT: &str = "count";

/// What can stand for a placeholder.
pub(crate) trait Wording {
    fn in_lang(&self, lang: Lang) -> Cow<'_, str>;
}

impl<T: Display> Wording for T {
    fn in_lang(&self, _: Lang) -> Cow<'_, str> {
        self.to_string().into()
    }
}

impl Wording for Text {
    fn in_lang(&self, lang: Lang) -> Cow<'_, str> {
        self.get(lang).into()
    }
}

impl Wording for &Text {
    fn in_lang(&self, lang: Lang) -> Cow<'_, str> {
        self.get(lang).into()
    }
}

/// The sentence of a key in one language, with its placeholders filled.
macro_rules! say {
    ($lang:expr, $key:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::words::fill($lang, $key, &[$($crate::words::named!($name $(= $value)?)),*])
    };
}

/// The sentence of a key in every language, with its placeholders filled.
macro_rules! phrase {
    ($key:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::words::fill_all($key, &[$($crate::words::named!($name $(= $value)?)),*])
    };
}

/// A placeholder and its value. As in `format!`, a lone name stands for the variable of that name.
macro_rules! named {
    ($name:ident) => {
        $crate::words::named!($name = $name)
    };
    ($name:ident = $value:expr) => {
        (stringify!($name), &$value as &dyn $crate::words::Wording)
    };
}

pub(crate) use {named, phrase, say};

/// A stretch of a sentence of the catalogue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Segment<'a> {
    Words(&'a str),
    /// The name inside `%{…}`.
    Placeholder(&'a str),
}

/// The sentence of a key as the catalogue has it, or its plural if it has two forms.
pub(crate) fn template(lang: Lang, key: &str) -> &'static str {
    catalogue::entry(lang, key).form(false)
}

/// Splits a sentence at its placeholders.
pub(crate) fn segments(template: &str) -> impl Iterator<Item = Segment<'_>> {
    let mut rest = template;
    std::iter::from_fn(move || {
        let placeholder = rest.strip_prefix("%{").and_then(|tail| tail.split_once('}'));
        if let Some((name, tail)) = placeholder {
            rest = tail;
            return Some(Segment::Placeholder(name));
        }
        let next = rest.match_indices("%{").find(|(at, _)| *at > 0);
        let (words, tail) = rest.split_at(next.map_or(rest.len(), |(at, _)| at));
        rest = tail;
        (!words.is_empty()).then_some(Segment::Words(words))
    })
}

/// What [`say`] expands to. Values are put in once, so a student's `%{x}` stays as it was typed.
pub(crate) fn fill(lang: Lang, key: &str, values: &[(&str, &dyn Wording)]) -> String {
    let value = |name: &str| {
        let found = values.iter().find(|(given, _)| *given == name);
        found.map(|(_, value)| value.in_lang(lang))
    };
    let is_singular = value(COUNT).is_some_and(|count| count == "1");
    let sentence = catalogue::entry(lang, key).form(is_singular);
    let mut text = String::with_capacity(sentence.len());
    text.extend(segments(sentence).map(|segment| match segment {
        Segment::Words(words) => words.into(),
        Segment::Placeholder(name) => value(name).unwrap_or_else(|| {
            debug_assert!(false, "`{key}` is not given `{name}`");
            Cow::from("…")
        }),
    }));
    text
}

/// What [`phrase`] expands to.
pub(crate) fn fill_all(key: &str, values: &[(&str, &dyn Wording)]) -> Text {
    match values {
        [] => Text::each(|lang| template(lang, key)),
        _ => Text::each(|lang| fill(lang, key, values)),
    }
}

/// Gives templates the function `say`, whose result is escaped like any other text.
pub(crate) fn add_to_templates(templates: &mut Environment, lang: Lang) {
    templates.add_function("say", move |key: &str, given: Kwargs| {
        let values = given
            .args()
            .map(|name| Ok((name, given.get::<minijinja::Value>(name)?)))
            .collect::<Result<Vec<_>, minijinja::Error>>()?;
        let values: Vec<_> =
            values.iter().map(|(name, value)| (*name, value as &dyn Wording)).collect();
        Ok::<_, minijinja::Error>(fill(lang, key, &values))
    });
}
