//! What a page holds, in no particular format.

use super::figure::Drawing;
use crate::engine::latex::Math;

/// A stretch of running text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Inline {
    Text(String),
    Math(Math),
}

/// Running text.
pub(crate) type Line = Vec<Inline>;

/// What stands on lines of its own.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    Paragraph(Line),
    Display(Math),
    /// A display that stands out.
    Answer(Math),
    /// A drawing and its caption.
    Figure(Drawing, Line),
}

/// One of our own sentences: `$…$` in it is LaTeX, and each `@` stands for the next of `formulas`.
pub(crate) fn sentence(template: &str, formulas: impl IntoIterator<Item = Math>) -> Line {
    let mut formulas = formulas.into_iter();
    let mut line = Vec::new();
    for (i, stretch) in template.split('$').enumerate() {
        if i % 2 == 1 {
            line.push(Inline::Math(Math::raw(stretch)));
            continue;
        }
        for (j, words) in stretch.split('@').enumerate() {
            if j > 0 {
                line.extend(formulas.next().map(Inline::Math));
            }
            line.push(Inline::Text(words.to_owned()));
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
