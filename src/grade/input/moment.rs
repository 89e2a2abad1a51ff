//! The times of attempts, as far as they tell their order.

use std::sync::LazyLock;

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::shown;
use crate::paper::{fold, listed};

/// The twelve months of one language after those of another.
static MONTHS: LazyLock<Vec<String>> =
    LazyLock::new(|| listed("grading.recognised.months").map(fold).collect());

/// Year, month, day, hour, minute and second.
pub(super) type Moment = [u32; 6];

/// A time as it reads with the day before the month, and with the month before the day.
pub(super) fn readings(text: &str) -> [Option<Moment>; 2] {
    // A date that has lost its format, as days from 1900.
    if let Ok(days @ 10_000.0..100_000.0) = text.replace(',', ".").parse() {
        return readings(&shown::date(&ExcelDateTime::new(
            days,
            ExcelDateTimeType::DateTime,
            false,
        )));
    }
    let folded = fold(text).replace("a m", "am").replace("p m", "pm");
    let words = folded.split(' ').take_while(|word| !["gmt", "utc"].contains(word));
    let numbers: Vec<u32> = words.clone().filter_map(|word| word.parse().ok()).collect();
    let month = words.clone().filter_map(|word| {
        let is_it = |name: &String| word.len() >= 3 && name.starts_with(word);
        Some(MONTHS.iter().position(is_it)? as u32 % 12 + 1)
    });
    let (dates, time) = match (month.last(), &numbers[..]) {
        (Some(month), &[day, year, ref time @ ..]) => ([[year, month, day]; 2], time),
        (None, &[year @ 1000..=9999, month, day, ref time @ ..]) => ([[year, month, day]; 2], time),
        (None, &[a, b, year, ref time @ ..]) => ([[year, b, a], [year, a, b]], time),
        _ => return [None; 2],
    };
    let [hour, minute, second] = [0, 1, 2].map(|at| time.get(at).copied().unwrap_or(0));
    let hour = match words.clone().find(|word| ["am", "pm"].contains(word)) {
        Some(half) => hour % 12 + if half == "pm" { 12 } else { 0 },
        None => hour,
    };
    dates.map(|[year, month, day]| {
        (month <= 12 && day <= 31).then_some([year, month, day, hour, minute, second])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_times_of_each_exporter() {
        for text in [
            "15 December 2026  1:05 PM",
            "December 15 2026 1:05 PM",
            "martes, 15 de diciembre de 2026, 13:05",
            "15 dic 2026 13:05",
            "2026/12/15 1:05:00 p. m. GMT+1",
            "2026-12-15T13:05",
            "46371,545139",
        ] {
            assert_eq!(readings(text), [Some([2026, 12, 15, 13, 5, 0]); 2], "{text}");
        }
        assert_eq!(readings("12/15/26 12:05:09 AM"), [None, Some([26, 12, 15, 0, 5, 9])]);
        let both = [Some([26, 2, 1, 0, 0, 0]), Some([26, 1, 2, 0, 0, 0])];
        assert_eq!(readings("1/2/26"), both);
        assert_eq!(readings("yesterday"), [None; 2]);
    }
}
