//! The label of a point or a curve. TikZ takes its LaTeX as it is; SVG cannot, so the LaTeX is also
//! read into runs of plain characters, which give its size as well.

use std::iter::Peekable;

use pulldown_latex::event::{
    Content, Event, Font, Grouping, ScriptPosition, ScriptType, StateChange, Visual,
};

use super::plane::{Rect, Xy};
use crate::render::mathml;

/// The font size of a label in points, and that of a subscript as a fraction of it.
pub(super) const FONT_SIZE: f64 = 9.0;
pub(super) const SCRIPT: f64 = 0.72;

/// How far a superscript stands off, to clear a slanted letter.
const SLANT: f64 = 0.9;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(super) tex: String,
    pub(super) spans: Vec<Span>,
}

/// Characters in one style.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub text: String,
    pub italic: bool,
    /// −1 in a subscript, 1 in a superscript.
    pub level: i8,
}

impl Span {
    /// An estimate of its width in points, from the widths of Computer Modern's characters.
    pub fn width(&self) -> f64 {
        let em = |c| match c {
            '\u{300}'..='\u{36f}' | '\u{20d7}' => 0.0,
            ' ' | ',' | '.' | '[' | ']' | '′' | 'i' | 'l' => 0.29,
            '(' | ')' | 't' | 'r' => 0.39,
            '=' | '+' | '−' | 'A'..='Z' | 'm' | 'w' => 0.78,
            _ => 0.51,
        };
        self.text.chars().map(em).sum::<f64>()
            * FONT_SIZE
            * if self.level == 0 { 1.0 } else { SCRIPT }
    }
}

impl Label {
    pub fn new(tex: &str) -> Label {
        let read = mathml::read(tex, |events| {
            let mut reader =
                Reader { events: events.into_iter().peekable(), spans: Vec::new(), upright: false };
            while reader.events.peek().is_some() {
                reader.element(0);
            }
            Some(reader.spans)
        });
        let plain = || {
            let (text, italic, level) = (tex.to_owned(), false, 0);
            vec![Span { text, italic, level }]
        };
        Label { tex: tex.to_owned(), spans: read.unwrap_or_else(plain) }
    }

    /// Its characters, with subscripts and superscripts on the baseline.
    pub fn text(&self) -> String {
        self.spans.iter().map(|span| span.text.as_str()).collect()
    }

    /// Each span, with how far it must move from the end of the one before: a superscript goes back
    /// over its subscript.
    pub(super) fn shifted(&self) -> impl Iterator<Item = (f64, &Span)> {
        let (mut below, mut level) = (0.0, 0);
        self.spans.iter().map(move |span| {
            let shift = match (level, span.level) {
                (-1, 1) => SLANT - below,
                (0, 1) => SLANT,
                (1, 0) => f64::max(below, 0.0),
                _ => 0.0,
            };
            below = match span.level {
                -1 => below + span.width(),
                1 => below - span.width(),
                _ => 0.0,
            };
            level = span.level;
            (shift, span)
        })
    }

    /// Where its baseline starts, when it is in that box.
    pub(super) fn baseline(&self, rect: Rect) -> Xy {
        let has_depth = self.spans.iter().any(|span| span.level < 0) || self.size()[1] > FONT_SIZE;
        [rect.min[0] + 0.5, rect.min[1] + if has_depth { 3.0 } else { 1.6 }]
    }

    /// Its width and height, in points.
    pub(super) fn size(&self) -> Xy {
        let ends = self.shifted().scan(0.0, |end, (shift, span)| {
            *end += shift + span.width();
            Some(*end)
        });
        let is_tall =
            self.spans.iter().any(|span| span.level > 0) || self.tex.contains(['(', '[', '\\']);
        [ends.fold(0.0, f64::max) + 1.0, if is_tall { 11.0 } else { 9.0 }]
    }
}

/// Turns the events of the LaTeX parser into spans.
struct Reader<'a> {
    events: Peekable<std::vec::IntoIter<Event<'a>>>,
    spans: Vec<Span>,
    upright: bool,
}

impl Reader<'_> {
    fn push(&mut self, text: &str, italic: bool, level: i8) {
        match self.spans.last_mut() {
            Some(last) if (last.italic, last.level) == (italic, level) => last.text += text,
            _ => {
                let text = text.to_owned();
                self.spans.push(Span { text, italic, level });
            }
        }
    }

    fn letter(&mut self, letter: char, level: i8) {
        let italic = !self.upright && (letter.is_ascii_alphabetic() || letter.is_lowercase());
        self.push(&letter.to_string(), italic, level);
    }

    /// Reads one symbol, group or construction.
    fn element(&mut self, level: i8) {
        match self.events.next() {
            Some(Event::Content(content)) => self.content(content, level),
            Some(Event::Begin(grouping)) => {
                let (open, close) = match grouping {
                    Grouping::LeftRight(open, close) => (open, close),
                    _ => (None, None),
                };
                let upright = self.upright;
                open.into_iter().for_each(|open| self.letter(open, level));
                while self.events.next_if_eq(&Event::End).is_none() && self.events.peek().is_some()
                {
                    self.element(level);
                }
                close.into_iter().for_each(|close| self.letter(close, level));
                self.upright = upright;
            }
            Some(Event::Visual(Visual::Fraction(_))) => {
                self.element(level);
                self.letter('/', level);
                self.element(level);
            }
            Some(Event::Visual(Visual::SquareRoot)) => {
                self.letter('√', level);
                self.element(level);
            }
            Some(Event::Visual(Visual::Root)) => {
                self.element(level);
                self.push("1/", false, 1);
                self.element(1);
            }
            Some(Event::Script { ty, position }) => {
                self.element(level);
                match (ty, position) {
                    (ScriptType::Superscript, ScriptPosition::AboveBelow) => self.accent(),
                    (ScriptType::Superscript, _) => self.element(1),
                    (ScriptType::Subscript, _) => self.element(-1),
                    (ScriptType::SubSuperscript, _) => {
                        [-1, 1].into_iter().for_each(|level| self.element(level))
                    }
                }
            }
            Some(Event::StateChange(StateChange::Font(font))) => {
                self.upright = font == Some(Font::UpRight)
            }
            _ => {}
        }
    }

    /// Reads an accent, and puts it on the last character.
    fn accent(&mut self) {
        let base = std::mem::take(&mut self.spans);
        self.element(0);
        let accent = std::mem::replace(&mut self.spans, base);
        let mark = match accent.first().and_then(|span| span.text.chars().next()) {
            Some('~' | '˜') => '\u{303}',
            Some('^' | 'ˆ') => '\u{302}',
            Some('→' | '\u{20d7}') => '\u{20d7}',
            Some('˙') => '\u{307}',
            _ => '\u{304}',
        };
        self.spans.last_mut().into_iter().for_each(|last| last.text.push(mark));
    }

    fn content(&mut self, content: Content, level: i8) {
        let spaced = |sign: &str| {
            if level == 0 { format!(" {sign} ") } else { sign.to_owned() }
        };
        match content {
            Content::Text(text) | Content::Number(text) | Content::Function(text) => {
                self.push(text, false, level)
            }
            Content::Relation { content, .. } => {
                let sign =
                    String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into_owned();
                self.push(&spaced(&sign), false, level);
            }
            Content::BinaryOp { content, .. } => {
                let follows =
                    self.spans.last().is_some_and(|last| !last.text.ends_with([' ', '(', '[']));
                let sign = content.to_string();
                self.push(
                    &if follows && content != '/' { spaced(&sign) } else { sign },
                    false,
                    level,
                );
            }
            Content::Punctuation(',') if level == 0 => self.push(", ", false, level),
            Content::Punctuation(content)
            | Content::Ordinary { content, .. }
            | Content::LargeOp { content, .. }
            | Content::Delimiter { content, .. } => self.letter(content, level),
        }
    }
}
