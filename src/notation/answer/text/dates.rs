//! Dates, into which a spreadsheet turns a fraction such as `1/2`.

use crate::notation::answer::vocabulary;

/// Whether `text` is a date such as `2-Jan`, `01-feb`, `2024-01-02` or `2/1/2024 0:00`. Only one that
/// `has_word` can name a month.
pub fn is_date(text: &str, has_word: bool) -> bool {
    if text.len() > 32 || !text.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return false;
    }
    let day = match text.split_once(':') {
        Some((before, _)) => before.rsplit_once([' ', 'T']).map_or(text, |(day, _)| day),
        None => text,
    };
    (has_word && names_a_month(day))
        || ['/', '-', '.'].into_iter().any(|mark| is_numeric(day, mark))
}

/// Whether `text` is the number by which a spreadsheet keeps a day of the years 2000 to 2099.
pub fn is_serial(text: &str) -> bool {
    text.trim().parse().is_ok_and(|day: u32| (36_526..=73_050).contains(&day))
}

fn names_a_month(text: &str) -> bool {
    let is_month = |field: &str| {
        let starts = |month: &str| {
            month.get(..field.len()).is_some_and(|start| start.eq_ignore_ascii_case(field))
        };
        field.len() >= 3 && vocabulary::months().any(starts)
    };
    let fields =
        || text.split(['-', '/', ' ', '.', ',']).filter(|field| !["", "de"].contains(field));
    fields().any(is_month)
        && fields().any(|field| number(field).is_some())
        && fields().all(|field| is_month(field) || number(field).is_some())
}

fn is_numeric(text: &str, mark: char) -> bool {
    let mut fields = text.split(mark);
    let (Some(first), Some(second), Some(third), None) =
        (fields.next(), fields.next(), fields.next(), fields.next())
    else {
        return false;
    };
    let (Some(a), Some(b), Some(c)) = (number(first), number(second), number(third)) else {
        return false;
    };
    let is_day = |a: u16, b: u16| (1..=12).contains(&a.min(b)) && a.max(b) <= 31;
    let is_year = |year| (1899..2100).contains(&year);
    let short_year = third.len() == 2 && (mark != '-' || first.starts_with('0'));
    (is_year(a) && is_day(b, c)) || (is_day(a, b) && (is_year(c) || short_year))
}

fn number(field: &str) -> Option<u16> {
    let digits = field.bytes().all(|byte| byte.is_ascii_digit());
    digits.then(|| field.parse().ok())?
}
