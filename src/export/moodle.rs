//! Moodle XML, as `question/format/xml/format.php` imports it.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Error, MARK, Options};
use crate::exercise::Exercise;
use crate::paper::{Assignment, Origin, Paper, number, sum};
use crate::render::{Block, Inline, html, plain};
use crate::words::say;

/// The decimals that Moodle keeps of a question's mark.
const MARK_PLACES: u32 = 7;

/// Moodle's form offers boxes of 5, 10, … 40 lines.
const BOX_LINES: (usize, usize) = (5, 40);

pub(super) struct Xml<'a> {
    assignment: &'a Assignment,
    options: &'a Options,
    text: String,
}

/// Text as the content of an element. XML 1.0 cannot hold most control characters in any form.
fn content(text: &str) -> String {
    let is_allowed = |c: &char| matches!(c, '\t' | '\n' | ' '..='\u{fffd}' | '\u{10000}'..);
    let text: String = text.chars().filter(is_allowed).collect();
    quick_xml::escape::partial_escape(text).into_owned()
}

/// Text or TeX as HTML, with a space after each `<`. Without it, a report in any format but HTML
/// would lose the rest of the question, and its tag.
fn escape(text: &str) -> String {
    html::escape(&text.replace("<=", "≤").replace("< ", "<").replace('<', "< "))
}

/// Running text as HTML, with its formulas as Moodle's MathJax filter takes them.
fn line(line: &[Inline]) -> String {
    let piece = |inline: &Inline| match inline {
        Inline::Text(text) => escape(text),
        Inline::Math(math) => format!(r"\({}\)", escape(&math.tex())),
    };
    line.iter().map(piece).collect()
}

impl<'a> Xml<'a> {
    pub fn new(assignment: &'a Assignment, options: &'a Options) -> Self {
        let text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {MARK} -->\n<quiz>\n");
        Xml { assignment, options, text }
    }

    /// Starts the category of an exercise. A slash within a name is written twice.
    pub fn category(&mut self, exercise: &Exercise) {
        let [outer, own] = [&self.options.category, &exercise.id]
            .map(|name| name.trim_matches([' ', '/']).replace('/', "//"));
        let path = ["$course$", &outer, &own].into_iter().filter(|it| !it.is_empty());
        let path = content(&path.collect::<Vec<_>>().join("/"));
        let _ = writeln!(
            self.text,
            "  <question type=\"category\">\n    <category><text>{path}</text></category>\n  </question>"
        );
    }

    /// Adds the question of a paper. Its box is plain, since the HTML editor turns bold into
    /// capitals and drops superscripts in the report of responses.
    pub fn essay(&mut self, paper: &Paper) -> Result<(), Error> {
        let assignment = self.assignment;
        let tag = assignment.tag_line(paper, Origin::Question);
        let name = content(&format!(
            "{} {}",
            paper.exercise().id,
            assignment.tag(paper, Origin::Question)
        ));
        let (question, files) = self.question(paper, &tag)?;
        let question = content(&question);
        let template = content(&format!("{tag}\n{}", assignment.answer_lines(paper)));
        let points = sum(paper.set.iter().map(|&(_, place)| &assignment.part(place).points));
        let points = points.to_trimmed_decimal(MARK_PLACES);
        let lines = (2 * paper.set.len() + 1).next_multiple_of(BOX_LINES.0).min(BOX_LINES.1);
        let _ = write!(
            self.text,
            r#"  <question type="essay">
    <name><text>{name}</text></name>
    <questiontext format="html"><text>{question}</text>{files}</questiontext>
    <generalfeedback format="html"><text></text></generalfeedback>
    <defaultgrade>{points}</defaultgrade>
    <penalty>0</penalty>
    <hidden>0</hidden>
    <responseformat>plain</responseformat>
    <responserequired>1</responserequired>
    <responsefieldlines>{lines}</responsefieldlines>
    <attachments>0</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text></text></graderinfo>
    <responsetemplate format="plain_text"><text>{template}</text></responsetemplate>
  </question>
"#
        );
        Ok(())
    }

    /// The HTML of a question, and the `<file>` of each of its figures.
    fn question(&self, paper: &Paper, tag: &str) -> Result<(String, String), Error> {
        let lang = self.options.lang;
        let view = paper.view(lang);
        let (mut html, mut files) =
            (format!("<p><strong>{}</strong></p>\n", line(&view.title()?)), String::new());
        let figure = self.options.budget.run(|| view.statement_figure(false)).ok().flatten();
        for (index, block) in view.statement()?.iter().chain(&figure).enumerate() {
            html += &match block {
                Block::Paragraph(text) => format!("<p>{}</p>\n", line(text)),
                Block::Display(math) | Block::Answer(math) => math
                    .displays()
                    .iter()
                    .map(|tex| format!("<p>\\[{}\\]</p>\n", escape(tex)))
                    .collect(),
                Block::Figure(drawing, caption) => {
                    let (name, alt) = (format!("figure-{index}.svg"), plain(caption));
                    let svg = BASE64_STANDARD.encode(drawing.svg(&alt));
                    let _ = write!(
                        files,
                        r#"<file name="{name}" path="/" encoding="base64">{svg}</file>"#
                    );
                    format!(
                        "<p><img src=\"@@PLUGINFILE@@/{name}\" alt=\"{}\"><br>{}</p>\n",
                        escape(&alt),
                        line(caption)
                    )
                }
            };
        }
        for &(index, place) in &paper.set {
            let (label, part) =
                (escape(&self.assignment.label(place)), self.assignment.part(place));
            let (ask, points) = (line(&view.ask(index)?), number(&part.points, lang));
            let _ = writeln!(html, "<p><code>{label}:</code> {ask} ({points}&nbsp;pt)</p>");
        }
        let instructions = escape(&say!(lang, "grading.export.instructions"));
        let _ = write!(html, "<p><small>{instructions} <code>{}</code></small></p>", escape(tag));
        Ok((html, files))
    }

    pub fn finish(self) -> String {
        self.text + "</quiz>\n"
    }
}
