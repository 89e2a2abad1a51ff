//! xlsx, read cell by cell, so that memory follows what a sheet holds and not how far it reaches.

use std::collections::BTreeMap;
use std::error::Error as StdError;
use std::io::{BufRead, BufReader, Cursor};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxFormulaMetadata};
use zip::ZipArchive;

use super::shown;
use super::table::{Recognise, Room, Row, Table, header};
use super::{Answer, Doubt};
use crate::budget::Limit;
use crate::grade::error::{Error, Quoted, some_of};

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;
type Fault = Box<dyn StdError>;

pub(super) fn read(
    origin: &str,
    bytes: &[u8],
    sheet: Option<&str>,
    recognise: Recognise,
) -> Result<Table, Error> {
    let unreadable = |fault: Fault| match fault.downcast::<Limit>() {
        Ok(limit) => Error::at(origin, format!("unpacked, the workbook is {limit}")),
        Err(fault) => Error::at(
            origin,
            format!("this cannot be read as xlsx ({fault}); save it as xlsx or CSV"),
        ),
    };
    let largest = weigh(bytes).map_err(unreadable)?;
    let mut book = Book::new(Cursor::new(bytes)).map_err(|fault| unreadable(fault.into()))?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let known = some_of(sheets.iter().map(|sheet| Quoted(&sheet.name)));
    sheets.retain(|each| match sheet {
        Some(name) => each.name.to_lowercase() == name.to_lowercase(),
        None => each.visible == SheetVisible::Visible,
    });
    // Many sheets can name the same entry, which would be unpacked for each.
    if largest.saturating_mul(sheets.len() as u64) > 4 * Limit::FileSize.most() {
        return Err(unreadable(Limit::FileSize.into()));
    }
    let mut room = Room::new();
    let mut tables = Vec::new();
    for sheet in &sheets {
        let rows = rows(&mut book, &sheet.name, &mut room).map_err(unreadable)?;
        let fit = header(&rows, recognise).map_or(0, |(_, score)| score);
        tables.push(((fit, !rows.is_empty()), &sheet.name, rows));
    }
    let best = tables.iter().map(|table| table.0).max();
    tables.retain(|table| Some(table.0) == best);
    if tables.len() > 1 && best.is_some_and(|(_, filled)| filled) {
        let names = some_of(tables.iter().map(|table| Quoted(table.1)));
        let message =
            format!("several sheets could be meant ({names}); choose with `--sheet NAME`");
        return Err(Error::at(origin, message));
    }
    let Some((_, name, rows)) = tables.pop() else {
        let message = format!("no such sheet is in sight; `--sheet` takes one of {known}");
        return Err(Error::at(origin, message));
    };
    let origin = format!("{origin}, sheet {}", Quoted(name));
    Ok(Table { origin, rows })
}

/// Refuses an archive whose contents would pass the limit, whatever size it declares. Strings and
/// styles are held in memory, where each tag takes more than it does in the file. Gives the size of
/// the largest entry.
fn weigh(bytes: &[u8]) -> Result<u64, Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    if archive.decompressed_size() > Some(Limit::FileSize.most().into()) {
        return Err(Limit::FileSize.into());
    }
    let (mut room, mut largest) = (Room::new(), 0);
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).transpose()?;
        let name = name.unwrap_or_default().to_lowercase();
        let mut entry = BufReader::new(archive.by_index(index)?);
        let (mut size, mut tags, mut longest, mut since) = (0, 0_u64, 0, 0);
        loop {
            let chunk = entry.fill_buf()?;
            let length = chunk.len();
            if length == 0 {
                break;
            }
            room.take(length as u64)?;
            size += length as u64;
            for (count, piece) in chunk.split(|&byte| byte == b'<').enumerate() {
                tags += u64::from(count > 0);
                since = piece.len() as u64 + if count == 0 { since } else { 0 };
                longest = longest.max(since);
            }
            entry.consume(length);
        }
        room.take(
            tags * match name {
                // Each style has its own copy of its font and its number format.
                _ if name.ends_with("styles.xml") => longest.max(512),
                _ if name.contains("worksheets") => 0,
                _ => 24,
            },
        )?;
        largest = largest.max(size);
    }
    Ok(largest)
}

fn rows(book: &mut Book, sheet: &str, room: &mut Room) -> Result<Vec<Row>, Fault> {
    let mut cells = BTreeMap::new();
    let mut reader = book.worksheet_cells_reader(sheet)?;
    while let Some((cell, style)) = reader.next_cell_with_style_id()? {
        let style = reader.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let answer = answer(cell.get_value(), format.map_or("", |it| &it.format_code));
        if !answer.text.is_empty() {
            room.keep(&answer.text)?;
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
        room.keep(&formula)?;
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
            _ => rows.push(Row {
                line,
                cells: vec![cell],
                width: None,
            }),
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
