//! What a student typed into a web editor, from the HTML that it saved.

use html5gum::{Token, Tokenizer};

use crate::grade::answer::NOT_TEXT;

/// Elements that start and end a line.
const BLOCKS: [&str; 17] = [
    "p",
    "div",
    "br",
    "li",
    "ul",
    "ol",
    "tr",
    "table",
    "pre",
    "blockquote",
    "hr",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
];

/// Elements whose text is not shown.
const HIDDEN: [&str; 3] = ["title", "style", "script"];

/// Elements that cannot be written as text, or whose text the student has taken back.
const NOT_TEXT_ELEMENTS: [&str; 10] =
    ["img", "svg", "math", "object", "iframe", "video", "audio", "s", "strike", "del"];

/// The text of some HTML as its tokens arrive, with a line for each block. A superscript becomes a
/// power, since dropping it would turn t² into t2.
#[derive(Default)]
pub(super) struct PlainText {
    text: String,
    is_hidden: bool,
    is_preformatted: bool,
}

impl PlainText {
    /// For text whose line breaks are the student's own, as in a cell of Moodle's HTML download.
    pub fn keeping_lines() -> Self {
        PlainText { is_preformatted: true, ..PlainText::default() }
    }

    pub fn push(&mut self, token: &Token) {
        let text = &mut self.text;
        match token {
            Token::StartTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name);
                let style = tag.attributes.get(b"style".as_slice());
                let style = style.map(|style| String::from_utf8_lossy(style)).unwrap_or_default();
                self.is_hidden |= HIDDEN.contains(&&*name);
                self.is_preformatted |= name == "pre";
                match &*name {
                    name if BLOCKS.contains(&name) => text.push('\n'),
                    name if NOT_TEXT_ELEMENTS.contains(&name) => text.push(NOT_TEXT),
                    "sup" => *text += "^(",
                    "sub" => text.push('_'),
                    "td" | "th" => text.push(' '),
                    // Text pasted from a word processor is struck out, raised or lowered by style.
                    "span"
                        if ["line-through", "super", ": sub", ":sub"]
                            .iter()
                            .any(|it| style.contains(it)) =>
                    {
                        text.push(NOT_TEXT)
                    }
                    _ => {}
                }
            }
            Token::EndTag(tag) => match &*String::from_utf8_lossy(&tag.name) {
                name if HIDDEN.contains(&name) => self.is_hidden = false,
                name if BLOCKS.contains(&name) => {
                    self.is_preformatted &= name != "pre";
                    text.push('\n');
                }
                // An editor leaves empty superscripts behind.
                "sup" => match text.trim_end().strip_suffix("^(") {
                    Some(before) => text.truncate(before.len()),
                    None => text.push(')'),
                },
                _ => {}
            },
            Token::String(words) if !self.is_hidden => {
                let is_space = |c: char| c == '\u{a0}' || (c == '\n' && !self.is_preformatted);
                *text += &String::from_utf8_lossy(words).replace(is_space, " ");
            }
            _ => {}
        }
    }

    pub fn finish(self) -> String {
        let lines = self.text.lines().map(str::trim).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// The [`PlainText`] of some HTML.
pub(super) fn text(html: &str) -> String {
    let mut text = PlainText::default();
    for Ok(token) in Tokenizer::new(html) {
        text.push(&token);
    }
    text.finish()
}

/// Whether a cell is HTML, and not plain text such as `0<t<1`.
pub(in crate::grade) fn has_markup(cell: &str) -> bool {
    let signs = ["</", "<br", "<p>", "<img ", "&lt;", "&gt;", "&nbsp;", "&amp;", "&#"];
    signs.iter().any(|sign| cell.contains(sign))
}

/// As [`text`], for a cell that may also be plain text.
pub(super) fn text_if_html(cell: &str) -> String {
    if has_markup(cell) { text(cell) } else { cell.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_lines_powers_and_letters() {
        let html = "<title>x</title><p dir=ltr>a:&nbsp;<b>6t</b><sup>n+1</sup><sup> </sup>\n &minus; c<sub>0</sub></p>b: hip&eacute;rbola<br/>0&lt;t";
        assert_eq!(text(html), "a: 6t^(n+1)  − c_0\nb: hipérbola\n0<t");
        assert_eq!(text("<s>1</s>2<img src=x>"), "\u{fffc}12\u{fffc}");
        assert_eq!(text_if_html("0<t and t>1"), "0<t and t>1");
    }
}
