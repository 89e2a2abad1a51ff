//! A table in HTML, the one format in which Moodle's reports keep all that was typed.

use html5gum::{Token, Tokenizer};

use super::html::PlainText;
use super::table::{Row, SizeLimit, Table};
use crate::exercise::Text;
use crate::grade::Error;
use crate::grade::answer::Answer;
use crate::words::phrase;

/// The maximum `colspan`, as in the HTML standard.
const MAX_SPAN: usize = 1000;

/// Whether a file's text is HTML.
pub(super) fn is_page(start: &str) -> bool {
    ["<!doctype", "<html", "<head", "<meta", "<body", "<table", "<!--"]
        .iter()
        .any(|tag| start.starts_with(tag))
}

/// Reads the only table of a page. The end tags of rows and cells are optional, as in HTML.
pub(super) fn read(origin: Text, html: &str) -> Result<Table, Error> {
    let refuse = |message| Err(Error::at(&origin, message));
    let (mut rows, mut limit) = (Vec::<Row>::new(), SizeLimit::new());
    let (mut has_started, mut has_ended, mut line, mut next_column) = (false, false, 0, 0);
    let mut open: Option<(usize, PlainText)> = None;
    for Ok(token) in Tokenizer::new(html) {
        let name: &[u8] = match &token {
            Token::StartTag(tag) => &tag.name,
            Token::EndTag(tag) => &tag.name,
            _ => b"",
        };
        if !matches!(name, b"table" | b"tr" | b"td" | b"th") {
            if let Some((_, text)) = &mut open {
                text.push(&token);
            }
            continue;
        }
        if let Some((column, text)) = open.take() {
            let cell = Answer::from_cell(&text.finish());
            if limit.keep(&cell.text).is_err() {
                return refuse(phrase!("grading.table.too_large"));
            }
            match rows.last_mut() {
                _ if cell.is_blank() => {}
                Some(row) if row.line == line => row.cells.push((column, cell)),
                _ => rows.push(Row { line, cells: vec![(column, cell)], width: None }),
            }
        }
        let Token::StartTag(tag) = &token else {
            has_ended |= name == b"table";
            continue;
        };
        let span = |attribute: &str| -> Option<usize> {
            String::from_utf8_lossy(tag.attributes.get(attribute.as_bytes())?).trim().parse().ok()
        };
        match name {
            b"table" if has_started => return refuse(phrase!("grading.html.several_tables")),
            b"table" => has_started = true,
            b"tr" => (line, next_column) = (line + 1, 0),
            _ if span("rowspan").is_some_and(|rows| rows != 1) => {
                return refuse(phrase!("grading.html.merged_rows", number = line));
            }
            _ => {
                open = Some((next_column, PlainText::keeping_lines()));
                next_column += span("colspan").unwrap_or(1).clamp(1, MAX_SPAN);
            }
        }
    }
    match (has_started, has_ended) {
        (false, _) => refuse(phrase!("grading.report.not_a_table")),
        (true, false) => refuse(phrase!("grading.html.incomplete")),
        (true, true) => Ok(Table { origin, rows, is_html: true }),
    }
}
