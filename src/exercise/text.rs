//! Prose in an exercise, in Spanish and English.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use crate::engine::{Engine, Style};
use crate::notation::Diagnostic;

/// A language of the course.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lang {
    /// Spanish.
    Es,
    /// English.
    #[default]
    En,
}

impl Lang {
    /// The one of two things that goes with this language.
    pub(crate) fn pick<T>(self, es: T, en: T) -> T {
        match self {
            Lang::Es => es,
            Lang::En => en,
        }
    }
}

/// `es` or `en`.
impl fmt::Display for Lang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.pick("es", "en"))
    }
}

impl FromStr for Lang {
    type Err = String;

    fn from_str(code: &str) -> Result<Self, String> {
        let found = [Lang::Es, Lang::En]
            .into_iter()
            .find(|lang| code.eq_ignore_ascii_case(&lang.to_string()));
        found.ok_or_else(|| "the languages are `es` and `en`".to_owned())
    }
}

/// Plain text, in which `$…$` holds LaTeX and `{{…}}` an expression whose value is shown. A text
/// written in one language stands for both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    es: String,
    en: String,
}

/// A stretch of a [`Text`], without its delimiters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Plain(&'a str),
    Math(&'a str),
    Expression(&'a str),
}

impl Text {
    pub(crate) fn new(es: impl Into<String>, en: impl Into<String>) -> Text {
        Text {
            es: es.into(),
            en: en.into(),
        }
    }

    /// The text as it was written.
    pub fn get(&self, lang: Lang) -> &str {
        lang.pick(&self.es, &self.en)
    }

    /// Adds a sentence.
    pub(super) fn push(&mut self, more: &Text) {
        self.es.extend([" ", &more.es]);
        self.en.extend([" ", &more.en]);
    }

    /// The text with each `{{…}}` replaced by its value, in the notation.
    pub(super) fn filled(&self, engine: &Engine) -> Result<Text, Diagnostic> {
        let filled = |lang| {
            let pieces = self.pieces(lang).into_iter().map(|piece| match piece {
                Piece::Plain(text) => Ok(text.to_owned()),
                Piece::Math(math) => Ok(format!("${math}$")),
                Piece::Expression(source) => engine.print(&engine.eval(source)?, Style::TEXT),
            });
            pieces.collect::<Result<String, _>>()
        };
        Ok(Text::new(filled(Lang::Es)?, filled(Lang::En)?))
    }

    pub(crate) fn pieces(&self, lang: Lang) -> Vec<Piece<'_>> {
        let mut rest = self.get(lang);
        let mut pieces = Vec::new();
        while let Some(first) = rest.chars().next() {
            let (piece, length) = delimited(rest).unwrap_or_else(|| {
                let skip = first.len_utf8();
                let end = rest[skip..]
                    .find(['$', '{', '\\'])
                    .map_or(rest.len(), |at| skip + at);
                (Piece::Plain(&rest[..end]), end)
            });
            pieces.push(piece);
            rest = &rest[length..];
        }
        pieces
    }
}

/// The delimited piece that `text` starts with, and its length.
fn delimited(text: &str) -> Option<(Piece<'_>, usize)> {
    if text.starts_with("\\$") {
        return Some((Piece::Plain("$"), 2));
    }
    if let Some((math, _)) = text
        .strip_prefix("$$")
        .and_then(|rest| rest.split_once("$$"))
    {
        return Some((Piece::Math(math.trim()), math.len() + 4))
            .filter(|_| !math.trim().is_empty());
    }
    if let Some(rest) = text.strip_prefix('$') {
        // As in Pandoc, so that "$5 or $6" is not mathematics.
        let (math, after) = rest.split_once('$')?;
        let tight = !math.is_empty()
            && math.trim() == math
            && !after.starts_with(|c: char| c.is_ascii_digit());
        return tight.then_some((Piece::Math(math), math.len() + 2));
    }
    let rest = text.strip_prefix("{{")?;
    let mut depth = 0_usize;
    let end = rest.find(|c| {
        let closes = c == '}' && depth == 0;
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        closes
    })?;
    rest[end..]
        .starts_with("}}")
        .then_some((Piece::Expression(&rest[..end]), end + 4))
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Text {
            es: text.to_owned(),
            en: text.to_owned(),
        }
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor)
    }
}

struct TextVisitor;

impl<'de> Visitor<'de> for TextVisitor {
    type Value = Text;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string, or a table with `es` and `en`")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Text, E> {
        Ok(text.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Text, A::Error> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Both {
            es: Option<String>,
            en: Option<String>,
        }
        let Both { es, en } = Both::deserialize(MapAccessDeserializer::new(map))?;
        let either = es.clone().or(en.clone()).unwrap_or_default();
        Ok(Text {
            es: es.unwrap_or(either.clone()),
            en: en.unwrap_or(either),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Piece::*;
    use super::*;

    #[test]
    fn splits_prose_from_mathematics() {
        let text = Text::from(r"é $c_{{0}}$ {{len({1, {2}})}} \$");
        let expected = [
            Plain("é "),
            Math("c_{{0}}"),
            Plain(" "),
            Expression("len({1, {2}})"),
            Plain(" "),
            Plain("$"),
        ];
        assert_eq!(text.pieces(Lang::Es), expected);
    }

    #[test]
    fn prices_and_lone_braces_are_prose() {
        for prose in ["$5 or $6", "5$ or 6$", "{{1, 2}, {3, 4}}", "a {{ b", "\\"] {
            let text = Text::from(prose);
            assert!(
                text.pieces(Lang::En)
                    .iter()
                    .all(|piece| matches!(piece, Plain(_))),
                "{prose}"
            );
        }
    }
}
