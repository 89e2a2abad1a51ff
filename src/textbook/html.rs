//! The manual as one web page.

use super::entry::Question;
use super::pages::{Markup, Section};
use crate::exercise::Lang;
use crate::render::html::{self, escape, line};
use crate::render::{Block, Inline};
use crate::words::say;

const STYLE: &str = "\
nav ul { columns: 2 18rem; margin: 0.3em 0; padding-left: 0; list-style: none; }
nav h3 { font-size: 1.05rem; margin: 1em 0 0; }
h2.chapter { font-size: 1.75rem; margin-top: 4rem; border-bottom: 2px solid #14407a; }
body > h3 { font-size: 1.35rem; margin: 2.5rem 0 0.2rem; }
.remark { margin-left: 1.5em; font-size: 0.95em; }
@media (max-width: 34rem) { .remark { margin-left: 0; } }
";

pub(super) struct Html;

/// An id as a fragment of an address: no two ids share one.
fn anchor(id: &str) -> String {
    let byte = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-.".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("_{byte:02x}")
        }
    };
    id.bytes().map(byte).collect()
}

impl Markup for Html {
    const EXTENSION: &str = "html";

    fn document(&self, lang: Lang, title: &str, contents: &[Section], body: &str) -> String {
        let mut top = format!("<h1>{}</h1>\n", escape(title));
        if !contents.is_empty() {
            top += &format!("<nav>\n<h2>{}</h2>\n", say!(lang, "manual.page.contents"));
            for chapter in contents.chunk_by(|a, b| a.entry.chapter == b.entry.chapter) {
                top.extend(chapter[0].opens.map(|title| format!("<h3>{}</h3>\n", line(title))));
                top += "<ul>\n";
                for section in chapter {
                    let (id, title) = (anchor(&section.entry.id), section.numbered(line));
                    top += &format!("<li><a href=\"#{id}\">{title}</a></li>\n");
                }
                top += "</ul>\n";
            }
            top += "</nav>\n";
        }
        html::page(lang, title, STYLE, &(top + body))
    }

    fn chapter(&self, title: &[Inline]) -> String {
        format!("<h2 class=\"chapter\">{}</h2>\n", line(title))
    }

    fn heading(&self, section: &Section) -> String {
        let entry = section.entry;
        let tag = if section.is_in_chapter { "h3" } else { "h2" };
        format!(
            "<{tag} id=\"{}\">{}</{tag}>\n<p class=\"source\">{}</p>\n",
            anchor(&entry.id),
            section.numbered(line),
            line(&entry.source),
        )
    }

    fn question(&self, question: &Question) -> String {
        format!(
            "<p class=\"part\"><b>{})</b> {}</p>\n",
            escape(&question.label),
            line(&question.ask)
        )
    }

    fn remark(&self, lead: &str, text: &[Inline]) -> String {
        format!("<p class=\"remark\"><b>{lead}</b> {}</p>\n", line(text))
    }

    fn block(&self, block: &Block) -> String {
        html::block(block)
    }

    fn working(&self, blocks: &[Block]) -> String {
        format!("<div class=\"working\">\n{}</div>\n", self.blocks(blocks))
    }
}
