//! The manual as a document for pdflatex.

use std::collections::BTreeSet;

use super::entry::Question;
use super::pages::{Markup, Section};
use crate::engine::latex::Math;
use crate::exercise::Lang;
use crate::render::tex::{formula, prose};
use crate::render::{Block, Inline, plain};
use crate::words::say;

/// What the manual shares with the macros.
pub(super) const DISPLAYS: &str = include_str!("displays.tex");

/// A table of contents with this many entries gets a page to itself.
const LONG_CONTENTS: usize = 20;

pub(super) struct Latex;

/// Running text.
pub(super) fn line(line: &[Inline]) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(text) => prose(text),
        Inline::Math(math) => format!("${}$", formula(&math.inline())),
    };
    line.iter().map(inline).collect::<String>().trim().to_owned()
}

/// Each display of a formula, as the argument of `command`.
pub(super) fn displays(command: &str, math: &Math) -> String {
    let display = |tex: &String| format!("\\{command}{{{}}}\n", formula(tex));
    math.displays().iter().map(display).collect()
}

/// A fallback definition for each command in the inline formulas of `body`. An author may use
/// commands that browsers know and our packages lack, and those must not stop pdflatex.
fn fallbacks(body: &str) -> String {
    let body = body.replace(r"\$", "");
    let formulas = body.split('$').skip(1).step_by(2);
    let commands = formulas.flat_map(|formula| formula.split('\\').skip(1));
    let names = commands.filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    let names: BTreeSet<_> = names.filter(|name| !name.is_empty()).collect();
    names.iter().map(|name| format!("\\casteljauexpect{{{name}}}\n")).collect()
}

/// A title, with the plain form that a PDF bookmark needs.
fn bookmarked(title: &[Inline]) -> String {
    let is_unsafe = |c: char| !c.is_alphanumeric() && !",.:;()’".contains(c);
    let bookmark = plain(title).replace(is_unsafe, " ");
    format!("\\texorpdfstring{{{}}}{{{bookmark}}}", line(title))
}

impl Markup for Latex {
    const EXTENSION: &str = "tex";

    fn document(&self, lang: Lang, title: &str, contents: &[Section], body: &str) -> String {
        let language = say!(lang, "manual.language.preamble");
        let table = format!("\\casteljaucontents{{{}}}\n", say!(lang, "manual.page.contents"));
        let contents = match contents.len() {
            0 => String::new(),
            1..LONG_CONTENTS => table,
            _ => table + "\\clearpage\n",
        };

        format!(
            "{}{language}\n{DISPLAYS}\\usepackage[hidelinks,bookmarksnumbered]{{hyperref}}\n\n\
             \\begin{{document}}\n{}\\casteljautitle{{{}}}\n{contents}\n{body}\\end{{document}}\n",
            include_str!("preamble.tex"),
            fallbacks(body),
            prose(title),
        )
    }

    fn chapter(&self, title: &[Inline]) -> String {
        format!("\\casteljauchapter{{{}}}\n", bookmarked(title))
    }

    fn heading(&self, section: &Section) -> String {
        let entry = section.entry;
        format!(
            "\\casteljauexercise{{{}}}{{{}}}{{{}}}\n\n",
            prose(&section.number),
            bookmarked(&entry.title),
            line(&entry.source),
        )
    }

    fn question(&self, question: &Question) -> String {
        format!("\\casteljaupart{{{}}}{{{}}}\n", prose(&question.label), line(&question.ask))
    }

    fn remark(&self, lead: &str, text: &[Inline]) -> String {
        let command = if text.is_empty() { "casteljaulead" } else { "casteljauremark" };
        format!("\\{command}{{\\textbf{{{lead}}} {}}}\n", line(text))
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Paragraph(text) => format!("\\casteljauparagraph{{{}}}\n", line(text)),
            Block::Display(math) => displays("casteljaudisplay", math),
            Block::Answer(math) => format!("\\nobreak\n{}", displays("casteljauanswer", math)),
            Block::Figure(drawing, caption) => {
                format!("\\casteljaufigure{{%\n{}}}{{{}}}\n", drawing.tikz(), line(caption))
            }
        }
    }

    fn working(&self, blocks: &[Block]) -> String {
        format!("\\begin{{casteljauworking}}\n{}\\end{{casteljauworking}}\n", self.blocks(blocks))
    }
}
