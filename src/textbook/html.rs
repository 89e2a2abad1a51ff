//! The manual as one web page.

use super::entry::{Entry, Question};
use super::pages::{Markup, contents_title};
use crate::exercise::Lang;
use crate::render::html::{self, escape, line};
use crate::render::{Block, Inline};

const STYLE: &str = "\
nav ol { columns: 2 18rem; padding-left: 0; list-style-position: inside; }
.id { font: 0.85em monospace; margin-left: 0.6em; white-space: nowrap; }
.remark { margin-left: 1.5em; font-size: 0.95em; }
@media (max-width: 34rem) { .remark { margin-left: 0; } }
";

pub(super) struct Html;

/// An id as a fragment of an address: no two ids share one.
fn anchor(id: &str) -> String {
    let byte = |byte: u8| match byte.is_ascii_alphanumeric() || b"-.".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("_{byte:02x}"),
    };
    id.bytes().map(byte).collect()
}

impl Markup for Html {
    const EXTENSION: &str = "html";

    fn document(&self, lang: Lang, title: &str, contents: &[Entry], body: &str) -> String {
        let mut top = format!("<h1>{}</h1>\n", escape(title));
        if !contents.is_empty() {
            top += &format!("<nav>\n<h2>{}</h2>\n<ol>\n", contents_title(lang));
            for entry in contents {
                top += &format!(
                    "<li><a href=\"#{}\">{}</a></li>\n",
                    anchor(&entry.id),
                    line(&entry.title)
                );
            }
            top += "</ol>\n</nav>\n";
        }
        html::page(lang, title, STYLE, &(top + body))
    }

    fn heading(&self, number: usize, entry: &Entry) -> String {
        format!(
            "<h2 id=\"{}\">{number}. {}</h2>\n<p class=\"source\">{} <span class=\"id\">{}</span></p>\n",
            anchor(&entry.id),
            line(&entry.title),
            line(&entry.source),
            escape(&entry.id),
        )
    }

    fn question(&self, question: &Question) -> String {
        format!(
            "<p class=\"part\"><b>{})</b> {}</p>\n",
            escape(&question.id),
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
