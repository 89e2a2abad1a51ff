//! The mathematics and the expressions within an exercise's prose.

use super::{Lang, Text};
use crate::engine::{Engine, Style};
use crate::notation::Diagnostic;

/// A stretch of a [`Text`], without its delimiters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Plain(&'a str),
    Math(&'a str),
    Expression(&'a str),
}

impl Text {
    /// The text with each `{{…}}` replaced by its value, in the notation.
    pub(super) fn filled(&self, engine: &Engine) -> Result<Text, Diagnostic> {
        Text::try_each(|lang| {
            let pieces = self.pieces(lang).into_iter().map(|piece| match piece {
                Piece::Plain(text) => Ok(text.to_owned()),
                Piece::Math(math) => Ok(format!("${math}$")),
                Piece::Expression(source) => engine.print(&engine.eval(source)?, Style::TEXT),
            });
            pieces.collect::<Result<String, _>>()
        })
    }

    /// The text from its first dollar sign that neither opens a formula nor is escaped.
    pub(super) fn stray_dollar(&self, lang: Lang) -> Option<&str> {
        let mut rest = self.get(lang);
        while let Some(first) = rest.chars().next() {
            match delimited(rest) {
                None if first == '$' => return Some(rest),
                found => rest = &rest[found.map_or(first.len_utf8(), |(_, length)| length)..],
            }
        }
        None
    }

    /// The text split into prose, formulas and expressions.
    pub(crate) fn pieces(&self, lang: Lang) -> Vec<Piece<'_>> {
        let mut rest = self.get(lang);
        let mut pieces = Vec::new();
        while let Some(first) = rest.chars().next() {
            let (piece, length) = delimited(rest).unwrap_or_else(|| {
                let skip = first.len_utf8();
                let end = rest[skip..].find(['$', '{', '\\']).map_or(rest.len(), |at| skip + at);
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
    if let Some((math, _)) = text.strip_prefix("$$").and_then(|rest| rest.split_once("$$")) {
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
    rest[end..].starts_with("}}").then_some((Piece::Expression(&rest[..end]), end + 4))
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
            assert!(text.pieces(Lang::En).iter().all(|piece| matches!(piece, Plain(_))), "{prose}");
        }
    }
}
