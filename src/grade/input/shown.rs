//! What a spreadsheet shows for a number or a date.

use calamine::ExcelDateTime;

use crate::grade::answer::{Answer, Doubt};
use crate::scalar::{Field, Rational};

/// The last day that a spreadsheet knows, in the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

/// The number that a cell shows. Where its `format` hides digits, the answer records the full value
/// as a reason for review.
pub(super) fn number(value: f64, format: &str) -> Answer {
    let Some(held) = significant(value) else {
        return Answer::doubtful(value.to_string(), Doubt::Formula);
    };
    let pattern = pattern(format);
    let places = |digits: &str| digits.matches(['0', '#', '?']).count().min(30) as u32;
    let full = held.to_trimmed_decimal(400);
    if let Some((_, denominator)) = pattern.split_once('/') {
        return match fraction(value, &held, places(denominator).clamp(3, 5)) {
            Some(fraction) => Answer::new(fraction.to_string()),
            None => Answer::doubtful(&full, Doubt::Holds(full.clone())),
        };
    }
    if places(&pattern) == 0 || pattern.contains(['E', 'e']) {
        return Answer::new(full);
    }
    let (whole, decimals) = pattern.split_once('.').unwrap_or((&pattern, ""));
    let shown = held.to_trimmed_decimal(places(decimals) + 2 * u32::from(pattern.contains('%')));
    if shown != full {
        return Answer::doubtful(shown, Doubt::Holds(full));
    }
    // An id such as 007.
    let width = if value < 0.0 { 0 } else { places(&whole.replace('#', "")) };
    Answer::new(format!("{shown:0>0$}", width as usize))
}

/// A float to the 15 digits that spreadsheets keep.
pub(super) fn significant(value: f64) -> Option<Rational> {
    format!("{value:.14e}").parse().ok()
}

/// The first section of a number format, without its literal text, colours and spacing.
fn pattern(format: &str) -> String {
    let mut pattern = String::new();
    let mut characters = format.chars();
    while let Some(c) = characters.next() {
        match c {
            ';' => break,
            '"' => _ = characters.find(|&c| c == '"'),
            '[' => _ = characters.find(|&c| c == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            _ => pattern.push(c),
        }
    }
    pattern
}

/// The fraction with a denominator of at most `digits` digits that was stored as `value`.
fn fraction(value: f64, held: &Rational, digits: u32) -> Option<Rational> {
    let (mut rest, mut before, mut bottom) = (value.abs().fract(), 0.0, 1.0_f64);
    while bottom < 10_f64.powi(digits as i32) {
        let top = (value * bottom).round();
        if significant(top / bottom).as_ref() == Some(held) {
            return Rational::from_f64(top)?.over(&Rational::from_f64(bottom)?);
        }
        (before, bottom) = (bottom, rest.recip().floor() * bottom + before);
        rest = rest.recip().fract();
    }
    None
}

/// A date cell, year first.
pub(super) fn date(date: &ExcelDateTime) -> String {
    if !(0.0..=LAST_DAY).contains(&date.as_f64()) {
        return date.as_f64().to_string();
    }
    match date.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_means_what_it_shows() {
        for (value, format, text, hides) in [
            (0.1, "General", "0.1", false),
            (100.4 - 80.0, "General", "20.4", false),
            (0.1 + 0.2, "", "0.3", false),
            (-1e-7, "0.00E+00", "-0.0000001", false),
            (20261234.0, "@", "20261234", false),
            (0.5, "#,##0.00\\ \"€\";[Red]-0", "0.5", false),
            (0.125, "0.0%", "0.125", false),
            (0.125, "0.00", "0.13", true),
            (7.0, "000", "007", false),
            (-26.0 / 41.0, "# ??/??", "-26/41", false),
            (7.0 / 3.0, "# ?/?", "7/3", false),
            (2_f64.sqrt(), "# ?/?", "1.4142135623731", true),
            (f64::INFINITY, "", "inf", true),
        ] {
            let answer = number(value, format);
            assert_eq!((&*answer.text, answer.doubt.is_some()), (text, hides), "{format}");
        }
    }
}
