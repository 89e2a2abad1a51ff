//! What xlsx and ODS share: the limit on their size, and the choice of a sheet.

use std::error::Error as StdError;
use std::io::{BufRead, BufReader, Cursor};

use zip::ZipArchive;

use super::table::{Recognise, Row, SizeLimit, Table, header};
use super::{ods, xlsx};
use crate::budget::Limit;
use crate::exercise::Text;
use crate::grade::error::Error;
use crate::paper::{Quoted, some_of};
use crate::words::phrase;

/// Why a workbook cannot be read. A [`Limit`] is told apart from the rest.
pub(super) type ReadError = Box<dyn StdError>;

/// One sheet of a workbook.
pub(super) struct Sheet {
    pub name: String,
    /// `None` if it was not wanted.
    pub rows: Option<Vec<Row>>,
}

/// Tells from a sheet's name, and from whether it is visible, whether to read it.
pub(super) type Wanted<'a> = &'a dyn Fn(&str, bool) -> bool;

/// Reads the sheet that is named, or else the visible one whose headers fit best.
pub(super) fn read(
    origin: &Text,
    bytes: &[u8],
    sheet: Option<&str>,
    recognise: Recognise,
) -> Result<Table, Error> {
    let wanted = |name: &str, is_visible| {
        sheet.map_or(is_visible, |sheet| sheet.to_lowercase() == name.to_lowercase())
    };
    let sheets = sheets(bytes, &wanted).map_err(|error| {
        if error.is::<Limit>() {
            Error::at(origin, phrase!("grading.workbook.too_large"))
        } else {
            Error::at(origin, phrase!("grading.workbook.unreadable", error))
        }
    })?;
    let known = some_of(sheets.iter().map(|sheet| Quoted(&sheet.name)));
    let scored = sheets.into_iter().filter_map(|Sheet { name, rows }| {
        let rows = rows?;
        let fit = header(&rows, recognise).map_or(0, |(_, score)| score);
        Some(((fit, !rows.is_empty()), name, rows))
    });
    let mut tables: Vec<_> = scored.collect();
    let best = tables.iter().map(|table| table.0).max();
    tables.retain(|table| Some(table.0) == best);
    if tables.len() > 1 && best.is_some_and(|(_, is_filled)| is_filled) {
        let names = some_of(tables.iter().map(|table| Quoted(&table.1)));
        return Err(Error::at(origin, phrase!("grading.workbook.several_sheets", names)));
    }
    let Some((_, name, rows)) = tables.pop() else {
        return Err(Error::at(origin, phrase!("grading.workbook.no_such_sheet", known)));
    };
    let origin = phrase!("grading.place.sheet", file = origin, name = Quoted(&name));
    Ok(Table { origin, rows, is_html: false })
}

fn sheets(bytes: &[u8], wanted: Wanted) -> Result<Vec<Sheet>, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    let largest = check_unpacked_size(&mut archive)?;
    match archive.index_for_name(ods::CONTENT) {
        Some(index) => ods::sheets(BufReader::new(archive.by_index(index)?), wanted),
        None => xlsx::sheets(bytes, largest, wanted),
    }
}

/// Refuses an archive whose contents would pass the limit, whatever size it declares. Strings and
/// styles are held in memory, where each tag takes more than it does in the file. Gives the size of
/// the largest entry.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<u64, ReadError> {
    if archive.decompressed_size() > Some(Limit::FileSize.most().into()) {
        return Err(Limit::FileSize.into());
    }
    let (mut limit, mut largest) = (SizeLimit::new(), 0);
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
            limit.take(length as u64)?;
            size += length as u64;
            for (count, piece) in chunk.split(|&byte| byte == b'<').enumerate() {
                tags += u64::from(count > 0);
                since = piece.len() as u64 + if count == 0 { since } else { 0 };
                longest = longest.max(since);
            }
            entry.consume(length);
        }
        limit.take(
            tags * match name {
                // Each style has its own copy of its font and its number format.
                _ if name.ends_with("styles.xml") => longest.max(512),
                _ if name.contains("worksheets") || name == ods::CONTENT => 0,
                _ => 24,
            },
        )?;
        largest = largest.max(size);
    }
    Ok(largest)
}
