//! xlsx, read cell by cell, so that memory follows what a sheet holds and not how far it reaches.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxFormulaMetadata};

use super::shown;
use super::table::{Row, SizeLimit};
use super::workbook::{ReadError, Sheet, Wanted};
use crate::budget::Limit;
use crate::grade::answer::{Answer, Doubt};

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheets of a workbook whose largest entry unpacks to `largest` bytes.
pub(super) fn sheets(bytes: &[u8], largest: u64, wanted: Wanted) -> Result<Vec<Sheet>, ReadError> {
    let mut book = Book::new(Cursor::new(bytes))?;
    let mut all = book.sheets_metadata().to_vec();
    all.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let is_wanted = |it: &calamine::Sheet| wanted(&it.name, it.visible == SheetVisible::Visible);
    // Many sheets can name the same entry, which would be unpacked for each.
    let count = all.iter().filter(|sheet| is_wanted(sheet)).count();
    if largest.saturating_mul(count as u64) > 4 * Limit::FileSize.most() {
        return Err(Limit::FileSize.into());
    }
    let (mut limit, mut sheets) = (SizeLimit::new(), Vec::new());
    for sheet in all {
        let rows = is_wanted(&sheet).then(|| rows(&mut book, &sheet.name, &mut limit));
        sheets.push(Sheet { rows: rows.transpose()?, name: sheet.name });
    }
    Ok(sheets)
}

fn rows(book: &mut Book, sheet: &str, limit: &mut SizeLimit) -> Result<Vec<Row>, ReadError> {
    let mut cells = BTreeMap::new();
    let mut reader = book.worksheet_cells_reader(sheet)?;
    while let Some((cell, style)) = reader.next_cell_with_style_id()? {
        let style = reader.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let answer = answer(cell.get_value(), format.map_or("", |it| &it.format_code));
        if !answer.text.is_empty() {
            limit.keep(&answer.text)?;
            cells.insert(cell.get_position(), answer);
        }
    }
    drop(reader);
    // What starts with `=`, `+` or `-` becomes a formula, and its value is rounded or missing.
    let mut reader = book.worksheet_cells_reader(sheet)?;
    while let Some(cell) = reader.next_cell_with_formula_metadata()? {
        let Some(
            XlsxFormulaMetadata::Normal { formula } | XlsxFormulaMetadata::Shared { formula, .. },
        ) = cell.formula
        else {
            continue;
        };
        let formula = format!("={formula}");
        limit.keep(&formula)?;
        match (cell.value, cells.get_mut(&cell.pos)) {
            (DataRef::Float(_), Some(answer)) => answer.doubt = Some(Doubt::Holds(formula).into()),
            (DataRef::Empty | DataRef::Error(_), _) => {
                cells.insert(cell.pos, Answer::doubtful(formula, Doubt::Formula));
            }
            _ => {}
        }
    }
    let mut rows: Vec<Row> = Vec::new();
    for ((row, column), answer) in cells {
        let (line, cell) = (row as usize + 1, (column as usize, answer));
        match rows.last_mut() {
            Some(last) if last.line == line => last.cells.push(cell),
            _ => rows.push(Row { line, cells: vec![cell], width: None }),
        }
    }
    Ok(rows)
}

fn answer(value: &DataRef, format: &str) -> Answer {
    match value {
        DataRef::Empty => Answer::default(),
        DataRef::String(text) => Answer::from_cell(&text.replace("\r\n", "\n")),
        DataRef::SharedString(text) => Answer::from_cell(&text.replace("\r\n", "\n")),
        DataRef::Bool(truth) => Answer::new(truth.to_string()),
        DataRef::Int(number) => Answer::new(number.to_string()),
        DataRef::Float(number) => shown::number(*number, format),
        DataRef::DateTime(date) => Answer::doubtful(shown::date(date), Doubt::Date),
        DataRef::DateTimeIso(date) | DataRef::DurationIso(date) => {
            Answer::doubtful(date, Doubt::Date)
        }
        DataRef::Error(error) => Answer::doubtful(error.to_string(), Doubt::Formula),
    }
}
