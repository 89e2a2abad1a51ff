//! Giving parts to the columns that nothing names, by their order.

use super::cells;
use super::columns::{Column, Role};
use super::headers::Header;
use super::labels::Labelled;
use super::table::Table;
use crate::grade::error::Error;
use crate::paper::{Parts, Quoted, Slot, some_of};
use crate::sorting::CompactSort;
use crate::words::phrase;

/// Gives the parts that have no column to the columns that have no part, if the counts fit.
pub(super) fn match_in_order(
    table: &Table,
    columns: &mut [Column],
    parts: &Parts,
) -> Result<(), Error> {
    let is_taken = |slot: &Slot| {
        columns.iter().any(|it| matches!(&it.role, Role::Answers(own) | Role::ByRow { parts: own, .. } if own.contains(slot)))
    };
    let [free, free_with_checks] = [&parts.slots, &parts.with_checks]
        .map(|slots| Vec::from_iter(slots.iter().copied().filter(|slot| !is_taken(slot))));
    let mut open: Vec<_> = columns.iter_mut().collect();
    open.retain(|it| {
        it.role == Role::Unknown || it.is(Header::Response) || it.is(Header::OnlineText)
    });
    // Columns that are numbered 1, 2, 3 may have been moved. Other numbers are in the quiz's order.
    let number = |column: &Column| Header::numbered(&column.title)?.1.parse::<usize>().ok();
    if open.iter().all(|column| number(column).is_some()) {
        open.compact_sort_by_key(|column| number(column));
    }
    let widths: Vec<_> = open.iter().map(|column| width(table, column.index)).collect();
    let labelled = |at: usize, rest: &[Slot]| labelled_width(table, open[at].index, rest, parts);
    let groups = partition(&free, &widths, &labelled)
        .or_else(|| partition(&free, &widths, &|_, _| None))
        .or_else(|| partition(&free_with_checks, &widths, &|_, _| None));
    let Some(groups) = groups else {
        let message = phrase!(
            "grading.columns.counts_differ",
            columns = some_of(open.iter().map(|column| Quoted(&column.title))),
            answers = widths.iter().map(|width| width.unwrap_or(1)).sum::<usize>(),
            parts = free.len(),
            labels = some_of(free.iter().map(|slot| slot.label(parts.exercises))),
            number = open[0].index + 1,
        );
        return Err(Error::at(&table.origin, message));
    };
    for (column, slots) in open.into_iter().zip(groups) {
        column.role = Role::Answers(slots.to_vec());
    }
    Ok(())
}

/// Cuts `free` into a group of parts for each column, if none is left over. A column takes its
/// `labelled` width, or else its plain one; if it is the only one that nobody answered, it takes
/// the spare parts.
fn partition<'a>(
    free: &'a [Slot],
    widths: &[Option<usize>],
    labelled: &dyn Fn(usize, &[Slot]) -> Option<usize>,
) -> Option<Vec<&'a [Slot]>> {
    let silent = widths.iter().filter(|width| width.is_none()).count();
    let (mut rest, mut groups) = (free, Vec::new());
    for (at, width) in widths.iter().enumerate() {
        let later: usize = widths[at + 1..].iter().map(|width| width.unwrap_or(1)).sum();
        let spare = if silent == 1 { rest.len().saturating_sub(later).max(1) } else { 1 };
        let group = rest.split_off(..labelled(at, rest).or(*width).unwrap_or(spare))?;
        if width.is_none() && group.iter().any(|slot| slot.exercise != group[0].exercise) {
            return None;
        }
        groups.push(group);
    }
    (widths.is_empty() || rest.is_empty()).then_some(groups)
}

/// The number of boxes that most cells of a column report, unless all are empty.
fn width(table: &Table, index: usize) -> Option<usize> {
    let cells = table.rows.iter().filter_map(|row| row.cell(index));
    let mut widths: Vec<_> =
        cells.map(|cell| cells::numbered(&cell.text).map_or(1, |it| it.len())).collect();
    widths.compact_sort();
    let runs = widths.chunk_by(|a, b| a == b);
    runs.max_by_key(|run| run.len()).map(|run| run[0])
}

/// How many of the parts that start `rest` are of one exercise, if most cells of a column answer
/// that exercise as `a) … b) …` do.
fn labelled_width(table: &Table, index: usize, rest: &[Slot], parts: &Parts) -> Option<usize> {
    /// This many cells are a large enough sample.
    const SAMPLE: usize = 200;
    let exercise = rest.first()?.exercise;
    let cells = table.rows.iter().filter_map(|row| row.cell(index)).take(SAMPLE);
    let counts = cells.map(|cell| Labelled::read(&cell.text, parts, Some(exercise)).answers.len());
    let counts: Vec<_> = counts.collect();
    let labelled = counts.iter().filter(|&&count| count > 0).count();
    let is_labelled = 2 * labelled >= counts.len() && counts.iter().any(|&count| count > 1);
    is_labelled.then(|| rest.iter().take_while(|slot| slot.exercise == exercise).count())
}
