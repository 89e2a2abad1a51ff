//! Times as people type and read them, which is in the server's own zone.

use chrono::{DateTime, Local, NaiveDate, NaiveDateTime, Utc};

/// What a browser's field for a date and a time takes and gives.
const FIELD: &str = "%Y-%m-%dT%H:%M";

pub(super) fn now() -> DateTime<Utc> {
    Utc::now()
}

/// Reads a time as in RFC 3339, or a local one with or without seconds. A lone date lasts until
/// its end. Where the clocks go back and a time comes twice, the later one is taken.
pub(super) fn parse(text: &str) -> Option<DateTime<Utc>> {
    let text = text.trim().replacen(' ', "T", 1);
    let local = || {
        let formats = [FIELD, "%Y-%m-%dT%H:%M:%S"];
        let time =
            formats.iter().find_map(|format| NaiveDateTime::parse_from_str(&text, format).ok());
        let time = time.or_else(|| text.parse::<NaiveDate>().ok()?.and_hms_opt(23, 59, 59))?;
        Some(time.and_local_timezone(Local).latest()?.to_utc())
    };
    // A year of other than four digits is a slip, as in 15-03-27.
    let has_year = text.find('-') == Some(4);
    text.parse().ok().or_else(local).filter(|_| has_year)
}

fn local(time: DateTime<Utc>, format: &str) -> String {
    time.with_timezone(&Local).format(format).to_string()
}

pub(super) fn plain(time: DateTime<Utc>) -> String {
    local(time, "%Y-%m-%d %H:%M")
}

/// For a deadline, since a student may be in another zone.
pub(super) fn with_zone(time: DateTime<Utc>) -> String {
    local(time, "%Y-%m-%d %H:%M (UTC%:z)")
}

pub(super) fn for_field(time: DateTime<Utc>) -> String {
    local(time, FIELD)
}

/// The offset of the server's zone, such as `+01:00`.
pub(super) fn zone() -> String {
    local(now(), "%:z")
}
