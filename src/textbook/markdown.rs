//! The manual in GitHub's Markdown, with a file for each figure.

use std::collections::{HashMap, HashSet};

use super::entry::{Entry, Figure, Question};
use super::folder::File;
use super::pages::{Markup, Section};
use crate::exercise::Lang;
use crate::render::{Block, Inline, plain};
use crate::words::say;

/// LaTeX that Markdown would take for its own, and another way to say it.
const SYNONYMS: [(&str, &str); 13] = [
    (r"\\", r"\cr "),
    (r"\{", r"\lbrace "),
    (r"\}", r"\rbrace "),
    (r"\|", r"\Vert "),
    (r"\,", r"\thinspace "),
    (r"\;", r"\ "),
    (r"\!", ""),
    ("<", r"\lt "),
    (">", r"\gt "),
    ("*", r"\ast "),
    ("}_", "} _ "),
    (")_", ") _ "),
    ("](", "] ("),
];

/// The longest part of an id that goes into a file's name.
const MAX_STEM_LENGTH: usize = 100;

pub(super) struct Markdown {
    /// The subfolder of the figures.
    pub folder: String,
    /// For each id, a name that any file system and any link takes.
    slugs: HashMap<String, String>,
}

impl Markdown {
    pub fn new(lang: Lang, entries: &[Entry]) -> Self {
        let mut taken = HashSet::new();
        let mut slug = |id: &str| {
            let safe = |c: char| {
                if c.is_ascii_alphanumeric() || ".-_".contains(c) {
                    c.to_ascii_lowercase()
                } else {
                    '_'
                }
            };
            let stem: String = id.chars().take(MAX_STEM_LENGTH).map(safe).collect();
            // The name stands in a comment, which cannot hold two hyphens together.
            let stem = stem.replace("--", "__") + if stem.ends_with('-') { "_" } else { "" };
            let mut names =
                (1..).map(|n| if n == 1 { stem.clone() } else { format!("{stem}_{n}") });
            names.find(|name| taken.insert(name.clone())).unwrap_or_default()
        };
        Markdown {
            folder: format!("figures-{lang}"),
            slugs: entries.iter().map(|entry| (entry.id.clone(), slug(&entry.id))).collect(),
        }
    }

    fn file_of(&self, entry: &Entry, figure: &Figure) -> String {
        format!("{}/{}-{}.svg", self.folder, self.slugs[&entry.id], figure.number)
    }

    pub fn figures(&self, entries: &[Entry]) -> Vec<File> {
        let file = |entry, figure: &Figure| {
            let svg = figure.drawing.svg(&plain(&figure.caption));
            File::new(self.file_of(entry, figure), &svg, Vec::new())
        };
        entries
            .iter()
            .flat_map(|entry| entry.figures().map(move |figure| file(entry, figure)))
            .collect()
    }
}

/// Escapes text, and puts it on one line.
fn escape(text: &str) -> String {
    let mut markdown = String::new();
    for c in text.chars() {
        match c {
            '&' => markdown += "&amp;",
            '<' => markdown += "&lt;",
            '>' => markdown += "&gt;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '$' | '|' | '~' => {
                markdown.extend(['\\', c])
            }
            _ if c.is_ascii_whitespace() => markdown.push(' '),
            _ if c.is_control() => {}
            _ => markdown.push(c),
        }
    }
    markdown
}

fn line(line: &[Inline]) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(text) => escape(text),
        Inline::Math(math) => {
            let mut tex = math.inline().replace(r"\allowbreak", " ");
            // A row of a table may end with a gap, as in `\\[2pt]`. `\cr` takes none, so it is dropped.
            while let Some((before, (_, after))) = tex
                .split_once(r"\\[")
                .and_then(|(before, rest)| Some((before, rest.split_once(']')?)))
            {
                tex = [before, r"\\", after].concat();
            }
            let tex = SYNONYMS.iter().fold(tex, |tex, (from, to)| tex.replace(from, to));
            format!("${}$", tex.trim())
        }
    };
    line.iter().map(inline).collect::<String>().trim().to_owned()
}

/// A line that does not pass for an item of a list, or for a rule.
fn paragraph(text: &[Inline]) -> String {
    let mut text = line(text);
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[char] = if digits > 0 { &['.', ')'] } else { &['-', '+', '='] };
    if text[digits..].starts_with(marks) {
        text.insert(digits, '\\');
    }
    text + "\n\n"
}

/// Text between marks such as `*`, or nothing if it is empty.
fn marked(mark: &str, text: &str) -> String {
    if text.is_empty() { String::new() } else { [mark, text, mark].concat() }
}

impl Markup for Markdown {
    const EXTENSION: &str = "md";

    fn document(&self, lang: Lang, title: &str, contents: &[Section], body: &str) -> String {
        let mut text = format!("\n# {}\n\n", escape(title));
        if !contents.is_empty() {
            text += &format!("## {}\n\n", say!(lang, "manual.page.contents"));
            for chapter in contents.chunk_by(|a, b| a.entry.chapter == b.entry.chapter) {
                text.extend(chapter[0].opens.map(|title| format!("**{}**\n\n", line(title))));
                for section in chapter {
                    let (slug, title) = (&self.slugs[&section.entry.id], section.numbered(line));
                    text += &format!("- [{title}](#{slug})\n");
                }
                text.push('\n');
            }
        }
        text + body
    }

    fn chapter(&self, title: &[Inline]) -> String {
        format!("## {}\n\n", line(title))
    }

    fn heading(&self, section: &Section) -> String {
        let entry = section.entry;
        let level = if section.is_in_chapter { "###" } else { "##" };
        let source = marked("*", &line(&entry.source));
        let (slug, title) = (&self.slugs[&entry.id], section.numbered(line));
        format!("<a id=\"{slug}\"></a>\n\n{level} {title}\n\n{source}").trim_end().to_owned()
            + "\n\n"
    }

    fn question(&self, question: &Question) -> String {
        self.remark(&format!("{})", escape(&question.label)), &question.ask)
    }

    fn remark(&self, lead: &str, text: &[Inline]) -> String {
        format!("**{lead}** {}", line(text)).trim_end().to_owned() + "\n\n"
    }

    fn block(&self, block: &Block) -> String {
        let fenced = |tex: String| format!("```math\n{tex}\n```\n\n");
        match block {
            Block::Paragraph(text) => paragraph(text),
            Block::Display(math) => math.displays().into_iter().map(fenced).collect(),
            Block::Answer(math) => {
                math.displays().into_iter().map(|tex| fenced(format!(r"\boxed{{{tex}}}"))).collect()
            }
            Block::Figure(_, caption) => paragraph(caption),
        }
    }

    fn working(&self, blocks: &[Block]) -> String {
        self.blocks(blocks)
    }

    fn figure(&self, entry: &Entry, figure: &Figure) -> String {
        let image =
            format!("![{}]({})\n\n", escape(&plain(&figure.caption)), self.file_of(entry, figure));
        image + &paragraph(&figure.caption)
    }
}
