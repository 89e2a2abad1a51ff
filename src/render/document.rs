//! What a page holds, in no particular format.

use super::figure::Drawing;
use crate::engine::latex::Math;
use crate::words::{Lang, Segment, segments, template};

/// A stretch of running text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Inline {
    Text(String),
    Math(Math),
}

/// Running text.
pub(crate) type Line = Vec<Inline>;

/// A paragraph, a displayed formula or a figure.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    Paragraph(Line),
    Display(Math),
    /// A displayed formula in the box of an answer.
    Answer(Math),
    /// A drawing and its caption.
    Figure(Drawing, Line),
}

/// The sentence of the catalogue with that `key`, with a formula for each of its placeholders.
pub(crate) fn sentence(lang: Lang, key: &str, formulas: &[(&str, Math)]) -> Line {
    let mut line = Vec::new();
    for segment in segments(template(lang, key)) {
        match segment {
            Segment::Words(words) => {
                // Every second stretch between dollar signs is LaTeX.
                line.extend(words.split('$').enumerate().map(|(i, stretch)| match i % 2 {
                    0 => Inline::Text(stretch.to_owned()),
                    _ => Inline::Math(Math::raw(stretch)),
                }));
            }
            Segment::Placeholder(name) => {
                let given = formulas.iter().find(|(given, _)| *given == name);
                debug_assert!(given.is_some(), "`{key}` is not given `{name}`");
                line.extend(given.map(|(_, formula)| Inline::Math(formula.clone())));
            }
        }
    }
    line
}

/// A line as plain text, for a place that takes no markup.
pub(crate) fn plain(line: &[Inline]) -> String {
    let text = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(math) => super::figure::Label::new(&math.tex()).text(),
    };
    line.iter().map(text).collect()
}
