//! What each column of a table is for.

use std::collections::BTreeSet;

use super::headers::{Header, Identity, is_address};
use super::table::{Row, Table};
use super::{Layout, split};
use crate::grade::error::{Error, Note, Quoted, some_of};
use crate::grade::parts::{Parts, Slot, fold};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    Known(Header),
    Answers(Vec<Slot>),
    Unknown,
}

#[derive(Debug)]
pub(super) struct Column {
    pub index: usize,
    pub title: String,
    pub role: Role,
}

const IGNORED: Role = Role::Known(Header::Other);

/// The role that its title alone gives a column.
fn role(title: &str, parts: &Parts) -> Role {
    let slots = parts.find_in_title(title);
    let is_label = slots.is_some_and(|slots| fold(&parts.describe(slots)) == fold(title));
    match (Header::of(title), slots) {
        (Some(header), _) if !is_label => Role::Known(header),
        (_, Some(slots)) => Role::Answers(slots.to_vec()),
        _ => Role::Unknown,
    }
}

/// How many cells of a row are known as headers. One that names the student counts twice.
pub(super) fn recognise(row: &Row, parts: &Parts, layout: &Layout) -> usize {
    let named = |title: &str| {
        layout
            .columns
            .iter()
            .any(|(name, _)| fold(name) == fold(title))
    };
    let titles = row.cells.iter().take(500).map(|(_, cell)| &cell.text);
    let titles = titles.map(|title| &title[..title.floor_char_boundary(1000)]);
    let scores = titles.map(|title| match role(title, parts) {
        _ if layout.student_column.as_deref().map(fold) == Some(fold(title)) => 2,
        Role::Known(Header::Who(_) | Header::Id) => 2,
        Role::Known(_) => 1,
        // An answer such as `3.1` or `a` could pass for the short name of a part.
        Role::Answers(_) => usize::from(title.len() > 1 && title.contains(char::is_alphabetic)),
        Role::Unknown => usize::from(named(title)),
    });
    scores.sum()
}

/// The columns of `header`, and those in `rows` that have none, with the teacher's choices applied.
pub(super) fn read(
    header: &Row,
    rows: &[Row],
    parts: &Parts,
    layout: &Layout,
) -> Result<Vec<Column>, Error> {
    let cells = rows.iter().chain([header]).flat_map(|row| &row.cells);
    let indices: BTreeSet<_> = cells.map(|cell| cell.0).collect();
    let column = |index| Column {
        index,
        title: header.text(index).to_owned(),
        role: role(header.text(index), parts),
    };
    let mut columns: Vec<_> = indices.into_iter().map(column).collect();
    let has = |columns: &[Column], header| columns.iter().any(|it| it.role == Role::Known(header));
    let is_forms = columns
        .iter()
        .any(|it| ["start time", "hora de inicio"].contains(&&*fold(&it.title)));
    let has_responses =
        (columns.iter()).any(|it| matches!(it.role, Role::Known(Header::Response(_))));
    let has_id = [Identity::Student, Identity::Email, Identity::Username];
    let has_id = has_id.iter().any(|&who| has(&columns, Header::Who(who)));
    let has_key = has_id
        || has(&columns, Header::Who(Identity::Number))
        || (has(&columns, Header::Id) && !is_forms);
    let holds_addresses = |index| {
        let mut cells = rows.iter().filter_map(|row| row.cell(index)).peekable();
        cells.peek().is_some() && cells.all(|cell| is_address(&cell.text))
    };
    for column in &mut columns {
        column.role = match column.role {
            Role::Known(Header::Id) if is_forms || has_id => IGNORED,
            Role::Known(Header::Id) => Role::Known(Header::Who(Identity::Number)),
            // Outside Moodle, `Question 1` is the title of a question, and heads its answers.
            Role::Known(Header::Question(number)) if !has_responses => {
                let titled = parts
                    .find(&column.title)
                    .map(|it| Role::Answers(it.to_vec()));
                titled.unwrap_or(Role::Known(Header::Response(number)))
            }
            // A Moodle site may add identity columns of its own; answers are never among them.
            Role::Unknown if has_responses && is_before_status(header, column.index) => IGNORED,
            // Addresses are no answers, but they may be a tutor's: any other id comes first.
            Role::Unknown if holds_addresses(column.index) => match has_key {
                true => IGNORED,
                false => Role::Known(Header::Who(Identity::Email)),
            },
            _ => continue,
        };
    }
    for name in &layout.ignore {
        named(&mut columns, name, "--ignore")?.role = IGNORED;
    }
    for (name, labels) in &layout.columns {
        let mut slots = Vec::new();
        for label in labels.split(',') {
            slots.extend(
                parts
                    .require(label)
                    .map_err(|why| Error::at("--column", why))?,
            );
        }
        named(&mut columns, name, "--column")?.role = Role::Answers(slots);
    }
    Ok(columns)
}

fn is_before_status(header: &Row, index: usize) -> bool {
    let mut later = header.cells.iter().filter(|cell| cell.0 > index);
    !header.text(index).is_empty() && later.any(|it| Header::of(&it.1.text) == Some(Header::Status))
}

/// The column that an `option` names: by its title, by how that starts, or as `#3`.
pub(super) fn named<'a>(
    columns: &'a mut [Column],
    name: &str,
    option: &str,
) -> Result<&'a mut Column, Error> {
    let number = name.strip_prefix('#').and_then(|it| it.parse().ok());
    let folded = fold(name);
    let tests: [&dyn Fn(&Column) -> bool; 4] = [
        &|column| Some(column.index + 1) == number,
        &|column| column.title == name,
        &|column| number.is_none() && fold(&column.title) == folded,
        &|column| number.is_none() && fold(&column.title).starts_with(&format!("{folded} ")),
    ];
    let found = tests.iter().map(|test| {
        (0..columns.len())
            .filter(|&at| test(&columns[at]))
            .collect()
    });
    let found: Option<Vec<usize>> = { found }.find(|found: &Vec<_>| !found.is_empty());
    let numbered = |column: &Column| format!("#{} {}", column.index + 1, Quoted(&column.title));
    let message = match found.as_deref() {
        Some(&[only]) => return Ok(&mut columns[only]),
        Some(several) => {
            let several = some_of(several.iter().map(|&at| numbered(&columns[at])));
            format!("could be any of the columns {several}; name one by its number, as `#3`")
        }
        None => format!(
            "is not among the columns: {}",
            some_of(columns.iter().map(numbered))
        ),
    };
    Err(Error::at(option, format!("{} {message}", Quoted(name))))
}

/// Gives its parts to each column that is still without them, and says what went with what.
pub(super) fn match_answers(
    table: &Table,
    columns: &mut [Column],
    parts: &Parts,
    layout: &Layout,
    notes: &mut Vec<Note>,
) -> Result<(), Error> {
    let all = Parts::chosen(parts.exercises, &[])?;
    for at in 0..columns.len() {
        if let Role::Known(Header::Response(number)) = columns[at].role {
            let question = Role::Known(Header::Question(number));
            let question = columns.iter().find(|column| column.role == question);
            if let Some(slots) = question
                .map(|it| asked(table, it, parts))
                .transpose()?
                .flatten()
            {
                columns[at].role = Role::Answers(slots);
            }
        } else if columns[at].role == Role::Unknown
            && all.find_in_title(&columns[at].title).is_some()
        {
            let title = Quoted(&columns[at].title);
            notes.push(Note::new(
                format!("la columna {title} queda fuera por `--parts`"),
                format!("the column {title} is left out by `--parts`"),
            ));
            columns[at].role = IGNORED;
        }
    }
    if let Some(column) = columns
        .iter()
        .find(|it| it.role == Role::Unknown && it.title.is_empty())
    {
        let row = table
            .rows
            .iter()
            .find(|row| row.cell(column.index).is_some());
        let (text, number) = (
            row.map_or("", |row| row.text(column.index)),
            column.index + 1,
        );
        let message = format!(
            "{} is in column {number}, which has no header. If an answer was split at a separator, \
             put it in quotes; otherwise give the column a header, or leave it out with `--ignore '#{number}'`",
            Quoted(text)
        );
        return Err(Error::at(
            row.map_or(table.origin.clone(), |row| table.place(row)),
            message,
        ));
    }
    let unknown: Vec<_> = columns
        .iter()
        .filter(|it| it.role == Role::Unknown)
        .collect();
    if let (Some(first), false) = (unknown.first(), layout.in_order) {
        let each = unknown.iter().take(30);
        let each = each.map(|it| {
            format!(
                "the column {} {}",
                Quoted(&it.title),
                parts.why_not(&it.title)
            )
        });
        let message = format!(
            "{}\nName a column's part with `--column '#{number}=EXERCISE.PART'`, leave it out with \
             `--ignore '#{number}'`, or take the columns for the parts in order with `--in-order`.",
            each.collect::<Vec<_>>().join(";\n  "),
            number = first.index + 1,
        );
        return Err(Error::at(&table.origin, message));
    }
    in_order(table, columns, parts)?;
    let mut taken: Vec<(Slot, &Column)> = Vec::new();
    for column in &*columns {
        let Role::Answers(slots) = &column.role else {
            continue;
        };
        let (title, label) = (Quoted(&column.title), parts.describe(slots));
        for &slot in slots {
            if let Some((_, first)) = taken.iter().find(|(earlier, _)| *earlier == slot) {
                let message = format!(
                    "the columns {} and {title} both answer {}; leave one out, as with `--ignore '#{}'`",
                    Quoted(&first.title),
                    slot.label(parts.exercises),
                    column.index + 1
                );
                return Err(Error::at(&table.origin, message));
            }
            taken.push((slot, column));
        }
        if !column.title.eq_ignore_ascii_case(&label) {
            notes.push(Note::new(
                format!("la columna {title} responde a {label}"),
                format!("the column {title} answers {label}"),
            ));
        }
    }
    Ok(())
}

/// The parts that the texts of Moodle's `Question N` name, if they do.
fn asked(table: &Table, question: &Column, parts: &Parts) -> Result<Option<Vec<Slot>>, Error> {
    let texts: BTreeSet<_> = table
        .rows
        .iter()
        .map(|row| row.text(question.index))
        .collect();
    let named: BTreeSet<_> = texts
        .iter()
        .filter_map(|text| parts.find_in_title(text))
        .collect();
    if named.len() > 1 {
        let message = format!(
            "{} is not the same for all students ({}); give each question a place of its own in the quiz",
            Quoted(&question.title),
            some_of(named.iter().map(|slots| parts.describe(slots)))
        );
        return Err(Error::at(&table.origin, message));
    }
    Ok(named.first().map(|slots| slots.to_vec()))
}

/// Deals the parts that have no column to the columns that have no part, if the counts fit.
fn in_order(table: &Table, columns: &mut [Column], parts: &Parts) -> Result<(), Error> {
    let mut free = parts.slots.clone();
    free.retain(|slot| {
        !columns
            .iter()
            .any(|it| matches!(&it.role, Role::Answers(own) if own.contains(slot)))
    });
    let mut open: Vec<_> = columns.iter_mut().collect();
    open.retain(|it| matches!(it.role, Role::Unknown | Role::Known(Header::Response(_))));
    open.sort_by_key(|column| match column.role {
        Role::Known(Header::Response(number)) => number,
        _ => usize::MAX,
    });
    let widths: Vec<_> = open
        .iter()
        .map(|column| width(table, column.index))
        .collect();
    let known: usize = widths.iter().map(|width| width.unwrap_or(1)).sum();
    // A question that nobody answered takes the parts that are over, if it is the only one.
    let silent = widths.iter().filter(|width| width.is_none()).count();
    let spare = free.len().saturating_sub(known) * usize::from(silent == 1);
    let widths: Vec<_> = widths
        .iter()
        .map(|width| width.unwrap_or(1 + spare))
        .collect();
    let mut rest = &free[..];
    let dealt = widths.iter().map(|&width| rest.split_off(..width));
    let dealt = dealt.collect::<Option<Vec<_>>>().filter(|dealt| {
        let is_one_exercise =
            |own: &&[Slot]| own.iter().all(|slot| slot.exercise == own[0].exercise);
        open.is_empty() || (rest.is_empty() && (spare == 0 || dealt.iter().all(is_one_exercise)))
    });
    let Some(dealt) = dealt else {
        let message = format!(
            "the columns {} hold {known} answers a student, but {} parts are without a column ({}).\n\
             List the exercises or parts in the order of the quiz with `--parts A,B,…`, \
             or name each column's with `--column '{}=EXERCISE.PART'`; `--ignore` leaves a column out.",
            some_of(open.iter().map(|column| Quoted(&column.title))),
            free.len(),
            some_of(free.iter().map(|slot| slot.label(parts.exercises))),
            Quoted(&open[0].title).to_string().trim_matches('`'),
        );
        return Err(Error::at(&table.origin, message));
    };
    for (column, slots) in open.into_iter().zip(dealt) {
        column.role = Role::Answers(slots.to_vec());
    }
    Ok(())
}

/// The number of parts that most cells of a column answer, unless all are empty.
fn width(table: &Table, index: usize) -> Option<usize> {
    let cells = table.rows.iter().filter_map(|row| row.cell(index));
    let mut widths: Vec<_> = cells
        .map(|cell| split::numbered(&cell.text).map_or(1, |it| it.len()))
        .collect();
    widths.sort_unstable();
    let runs = widths.chunk_by(|a, b| a == b);
    runs.max_by_key(|run| run.len()).map(|run| run[0])
}
