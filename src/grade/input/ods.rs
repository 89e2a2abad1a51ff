//! OpenDocument spreadsheets (ODF 1.2, part 1, section 9).
//!
//! They are read here as a stream, and not with `calamine`, which lays a sheet out as one dense
//! range and drops the text that a cell shows. That text is what the student typed.

use std::io::BufRead;

use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::shown::significant;
use super::table::{Row, SizeLimit};
use super::workbook::{ReadError, Sheet, Wanted};
use crate::grade::answer::{Answer, Doubt};
use crate::scalar::Rational;

/// The entry of the archive that holds the sheets.
pub(super) const CONTENT: &str = "content.xml";

/// The maximum number of spaces that one `text:s` stands for. More would change no answer.
const MAX_SPACES: usize = 8;

/// A cell that is being read.
#[derive(Default)]
struct Cell {
    kind: String,
    value: Option<f64>,
    formula: Option<String>,
    /// The value of a text, which a cell need not show.
    string: String,
    shown: String,
    paragraphs: usize,
    repeats: usize,
}

/// The state of the parser of the sheets.
struct State<'a> {
    wanted: Wanted<'a>,
    limit: SizeLimit,
    sheets: Vec<Sheet>,
    /// The name of the last style, and those of the styles that hide a sheet.
    style: String,
    hiding_styles: FxHashSet<String>,
    /// The rows before this one, and how often this one is repeated.
    row: (usize, usize),
    column: usize,
    cells: Vec<(usize, Answer)>,
    cell: Cell,
    is_in_paragraph: bool,
    /// The depth within a note or a drawing on a cell, whose text is no answer.
    aside_depth: usize,
}

pub(super) fn sheets(content: impl BufRead, wanted: Wanted) -> Result<Vec<Sheet>, ReadError> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut state = State {
        wanted,
        limit: SizeLimit::new(),
        sheets: Vec::new(),
        style: String::new(),
        hiding_styles: FxHashSet::default(),
        row: (0, 1),
        column: 0,
        cells: Vec::new(),
        cell: Cell::default(),
        is_in_paragraph: false,
        aside_depth: 0,
    };
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(state.sheets),
            Event::Start(_) if state.aside_depth > 0 => state.aside_depth += 1,
            Event::End(_) if state.aside_depth > 0 => state.aside_depth -= 1,
            _ if state.aside_depth > 0 => {}
            Event::Start(element) => state.start(&element)?,
            Event::End(element) => state.end(element.name().as_ref())?,
            Event::Text(text) => state.write(&text.xml10_content()),
            Event::CData(text) => state.write(&text.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref()? {
                Some(letter) => state.write(&letter.to_string()),
                None => state.write(
                    resolve_predefined_entity(&entity.xml10_content()).unwrap_or("\u{fffd}"),
                ),
            },
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let attribute = element.try_get_attribute(name).ok()??;
    Some(unescape(&attribute.value).ok()?.into_owned())
}

impl State<'_> {
    fn start(&mut self, element: &BytesStart) -> Result<(), ReadError> {
        let text = |name| attribute(element, name).unwrap_or_default();
        let count = |name| text(name).parse().unwrap_or(1_usize);
        match element.name().as_ref() {
            "style:style" => self.style = text("style:name"),
            "style:table-properties" if text("table:display") == "false" => {
                self.limit.keep(&self.style)?;
                self.hiding_styles.insert(self.style.clone());
            }
            "table:table" => {
                let name = text("table:name");
                let is_visible = !self.hiding_styles.contains(&text("table:style-name"));
                let rows = (self.wanted)(&name, is_visible).then(Vec::new);
                self.limit.keep(&name)?;
                self.sheets.push(Sheet { name, rows });
                self.row.0 = 0;
            }
            "table:table-row" => {
                (self.row.1, self.column) = (count("table:number-rows-repeated"), 0)
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell = Cell {
                    kind: text("office:value-type"),
                    value: text("office:value").parse().ok(),
                    string: text("office:string-value"),
                    formula: attribute(element, "table:formula"),
                    repeats: count("table:number-columns-repeated"),
                    ..Cell::default()
                };
            }
            "text:p" => {
                self.is_in_paragraph = true;
                self.write(if self.cell.paragraphs > 0 { "\n" } else { "" });
                self.cell.paragraphs += 1;
            }
            "text:s" => self.write(&" ".repeat(count("text:c").min(MAX_SPACES))),
            "text:tab" => self.write("\t"),
            "text:line-break" => self.write("\n"),
            name if name == "office:annotation" || name.starts_with("draw:") => {
                self.aside_depth = 1
            }
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if self.is_in_paragraph {
            self.cell.shown += text;
        }
    }

    fn end(&mut self, name: &str) -> Result<(), ReadError> {
        match name {
            "text:p" => self.is_in_paragraph = false,
            "table:table-cell" | "table:covered-table-cell" => {
                let cell = std::mem::take(&mut self.cell);
                let (first, answer) = (self.column, cell.answer());
                self.column = first.saturating_add(cell.repeats);
                // A sheet ends in thousands of repeated empty cells, which must cost nothing.
                for column in (first..self.column).take_while(|_| !answer.is_blank()) {
                    self.limit.keep(&answer.text)?;
                    self.cells.push((column, answer.clone()));
                }
            }
            "table:table-row" => {
                let (cells, (before, repeats)) = (std::mem::take(&mut self.cells), self.row);
                self.row.0 = before.saturating_add(repeats);
                let rows = self.sheets.last_mut().and_then(|sheet| sheet.rows.as_mut());
                let Some(rows) = rows.filter(|_| !cells.is_empty()) else {
                    return Ok(());
                };
                for index in before..self.row.0 {
                    if index > before {
                        cells.iter().try_for_each(|(_, cell)| self.limit.keep(&cell.text))?;
                    }
                    rows.push(Row { line: index + 1, cells: cells.clone(), width: None });
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl Cell {
    /// What the cell shows, with a doubt where the spreadsheet may have changed what was typed.
    fn answer(&self) -> Answer {
        let shown = if self.paragraphs > 0 { &self.shown } else { &self.string }.trim();
        let formula = self.formula.as_deref().map(|it| it.trim_start_matches("of:").to_owned());
        let is_error = shown.is_empty() || shown.starts_with('#') || shown.starts_with("Err:");
        match (self.kind.as_str(), self.value.and_then(significant), formula) {
            (.., Some(formula)) if is_error => Answer::doubtful(formula, Doubt::Formula),
            ("date" | "time", ..) => Answer::doubtful(shown, Doubt::Date),
            ("float" | "percentage" | "currency", Some(held), formula) => {
                let (shown, full) = (shown.replace(',', "."), held.to_trimmed_decimal(400));
                let shown = if shown.is_empty() { full.clone() } else { shown };
                let is_whole = shown_value(&shown).is_some_and(|value| {
                    value == held || (shown.contains('/') && is_close(&value, &held))
                });
                match formula {
                    Some(formula) => Answer::doubtful(shown, Doubt::Holds(formula)),
                    None if is_whole => Answer::new(shown),
                    None if self.kind == "percentage" => Answer::new(full),
                    None => Answer::doubtful(shown, Doubt::Holds(full)),
                }
            }
            _ => Answer::from_cell(shown),
        }
    }
}

/// The value of a decimal or a plain fraction.
fn shown_value(shown: &str) -> Option<Rational> {
    Some(shown).filter(|text| text.len() <= 40 && !text.contains(['e', 'E', ' ']))?.parse().ok()
}

/// Whether a fraction is what the spreadsheet holds, to the 15 digits that it keeps.
fn is_close(fraction: &Rational, held: &Rational) -> bool {
    fraction.to_decimal(30).parse().ok().and_then(significant).as_ref() == Some(held)
}
