//! The file that gives an author's own book any answer, working or figure by its id.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::Error;
use super::entry::Entry;
use super::folder::File;
use super::latex::{DISPLAYS, Latex, displays};
use super::pages::Markup;
use crate::exercise::Lang;
use crate::render::tex::formula;

/// An id as the author types it in LaTeX, where a few characters need a backslash and runs of
/// spaces count as one.
fn key(id: &str) -> String {
    let mut key = String::new();
    for c in id.nfc() {
        match c {
            '%' | '#' | '{' | '}' | '\\' => key.extend(['\\', c]),
            '^' if key.ends_with('^') => key += "{}^",
            _ if c.is_whitespace() && key.ends_with(' ') => {}
            _ if c.is_whitespace() || c.is_control() => key.push(' '),
            _ => key.push(c),
        }
    }
    key
}

pub(super) fn file(lang: Lang, entries: &[Entry]) -> Result<File, Error> {
    let define = |kind: &str, id: &str, body: &str| {
        format!("\\casteljaudefine{{{kind}}}{{{}}}{{{}}}\n", key(id), body.trim_end())
    };
    let (mut sections, mut keys) = (Vec::new(), HashSet::new());
    for entry in entries {
        let mut text = "\n".to_owned();
        for question in &entry.questions {
            let name = &question.name;
            if !keys.insert(key(name)) {
                return Err(Error::SameName(name.clone()));
            }
            let working = Latex.blocks(&question.working);
            let displayed = match &question.answer {
                Some(answer) => {
                    text += &define("answer", name, &formula(&answer.value.inline()));
                    displays("casteljaudisplay", &answer.equation)
                }
                // The answer to "show that" is its solution.
                None => working.clone(),
            };
            text += &define("displayed answer", name, &displayed);
            text += &define("working", name, &working);
        }
        for figure in entry.figures() {
            text +=
                &define(&format!("figure {} of", figure.number), &entry.id, &figure.drawing.tikz());
        }
        sections.push((entry.id.clone(), text));
    }
    let definitions: String = sections.iter().map(|(_, text)| text.as_str()).collect();
    let text = [include_str!("macros.tex"), DISPLAYS, &definitions].concat();
    Ok(File::new(format!("answers-{lang}.tex"), &text, sections))
}
