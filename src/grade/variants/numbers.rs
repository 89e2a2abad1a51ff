//! Whether a question that the teacher typed into a platform has other numbers than a paper.

use crate::exercise::{Lang, Piece};
use crate::paper::Paper;
use crate::render::{Block, Inline, View};

/// The runs of digits in a text, each with whether a minus sign belongs to it. `-1/2` and
/// `-\frac{1}{2}` have the same.
fn numerals(text: &str) -> Vec<(bool, String)> {
    let mut all = Vec::<(bool, String)>::new();
    let (mut is_negative, mut is_within) = (false, false);
    for c in text.chars() {
        match (c, all.last_mut()) {
            ('0'..='9', Some(last)) if is_within => last.1.push(c),
            ('0'..='9', _) => all.push((std::mem::take(&mut is_negative), c.into())),
            ('-' | '−' | '–', _) => is_negative = true,
            (',' | ';' | ':' | ')' | '\n', _) => is_negative = false,
            _ => {}
        }
        is_within = c.is_ascii_digit();
    }
    all
}

fn written(line: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(math) => format!(" {} ", math.tex()),
    };
    line.iter().map(piece).collect()
}

/// Whether the `text` of a question gives data of its own, and not those of the paper in any
/// language. A text such as "conic.a: see your sheet" gives none.
pub(super) fn differ(text: &str, paper: &Paper) -> bool {
    let theirs = numerals(text);
    Lang::ALL.into_iter().all(|lang| differ_in(&theirs, paper, lang))
}

fn differ_in(theirs: &[(bool, String)], paper: &Paper, lang: Lang) -> bool {
    let exercise = paper.exercise();
    let view = View::new(exercise, paper.marker.solution(), lang);
    let statement = view.statement().unwrap_or_default().into_iter().map(|block| match block {
        Block::Paragraph(line) => written(&line),
        Block::Display(math) => math.tex(),
        _ => String::new(),
    });
    // The stretches that hold the data, and those whose numbers are none.
    let mut data = vec![statement.collect::<Vec<_>>().join("\n")];
    let mut harmless = vec![exercise.title.get(lang).to_owned()];
    for &(part, _) in &paper.set {
        let ask = written(&view.ask(part).unwrap_or_default());
        let part = &exercise.parts[part];
        if part.ask.pieces(lang).iter().any(|it| matches!(it, Piece::Expression(_))) {
            data.push(ask.clone());
        }
        harmless.extend([ask, format!("{}.{}", exercise.id, part.id), part.points.to_string()]);
    }
    let mut extra = Vec::from_iter(theirs.iter().map(|(_, digits)| digits));
    for (_, digits) in numerals(&harmless.join("\n")) {
        if let Some(at) = extra.iter().position(|it| **it == digits) {
            extra.swap_remove(at);
        }
    }
    let is_missing = |stretch: &String| {
        let ours = numerals(stretch);
        !ours.is_empty() && !theirs.windows(ours.len()).any(|run| run == ours)
    };
    // One number may be that of the question, unless one is all that is drawn.
    extra.len() >= exercise.drawn().len().clamp(1, 2) && data.iter().any(is_missing)
}
