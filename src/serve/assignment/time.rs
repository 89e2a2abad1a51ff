//! Times as people type and read them, which is in the server's own zone.

use std::sync::LazyLock;

use jiff::civil::{Date, DateTime};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use crate::grade::Note;
use crate::words::{Text, phrase};

/// What a browser's field for a date and a time takes and gives.
const FIELD: &str = "%Y-%m-%dT%H:%M";

static ZONE: LazyLock<TimeZone> = LazyLock::new(|| TimeZone::try_system().unwrap_or(TimeZone::UTC));

pub(in crate::serve) fn now() -> Timestamp {
    Timestamp::now()
}

/// A warning if `TZ` names no zone.
pub(super) fn unknown_zone() -> Option<Note> {
    let zone = std::env::var("TZ").ok().filter(|_| TimeZone::try_system().is_err())?;
    Some(Note::warning(phrase!("serve.command.unknown_zone", zone)))
}

/// Reads a time as in RFC 3339, or a local one with or without seconds. A lone date lasts until
/// its end. Where the clocks go back and a time comes twice, the later one is taken.
pub(super) fn parse(text: &str) -> Result<Timestamp, Text> {
    let unread = || phrase!("serve.refusal.time", text);
    let plain = text.trim().replace("UTC", "Z").replacen(' ', "T", 1).replace(' ', "");
    // A year of other than four digits is a slip, as in 15-03-27.
    if plain.find('-') != Some(4) {
        return Err(unread());
    }
    let formats = [FIELD, "%Y-%m-%dT%H:%M:%S"];
    let time =
        if let Some(local) = formats.iter().find_map(|it| DateTime::strptime(it, &plain).ok()) {
            let times = ZONE.to_ambiguous_timestamp(local);
            if matches!(times.offset(), AmbiguousOffset::Gap { .. }) {
                return Err(phrase!("serve.refusal.skipped_time", text));
            }
            times.later()
        } else if let Ok(date) = Date::strptime("%Y-%m-%d", &plain) {
            // The clocks may change at midnight, so a day's end is found from the next one's start.
            let next = date.tomorrow().and_then(|next| ZONE.to_timestamp(next.at(0, 0, 0, 0)));
            next.and_then(|next| next.checked_sub(SignedDuration::from_secs(1)))
        } else {
            plain.parse()
        };
    time.map_err(|_| unread())
}

pub(in crate::serve) fn local(time: Timestamp, format: &str) -> String {
    ZONE.to_datetime(time).strftime(format).to_string()
}

pub(super) fn plain(time: Timestamp) -> String {
    local(time, "%Y-%m-%d %H:%M")
}

/// For a deadline, since a student may be in another zone.
pub(super) fn with_zone(time: Timestamp) -> String {
    let offset = time.to_zoned_datetime(ZONE.clone()).strftime("%:z").to_string();
    match zone(time).trim_start_matches("Etc/") {
        "UTC" => format!("{} (UTC)", plain(time)),
        zone => format!("{} ({zone}, UTC{offset})", plain(time)),
    }
}

pub(super) fn for_field(time: Timestamp) -> String {
    local(time, FIELD)
}

/// As in RFC 3339, for programs.
pub(super) fn for_programs(time: Timestamp) -> String {
    time.display_with_offset(Offset::UTC).to_string()
}

/// The name of the server's zone, such as `Europe/Madrid`, or else its abbreviation at that time.
pub(super) fn zone(time: Timestamp) -> String {
    let abbreviation = || ZONE.to_offset_info(time).abbreviation().to_owned();
    ZONE.iana_name().map_or_else(abbreviation, str::to_owned)
}

/// The time from now until `end`, rounded down.
pub(super) fn left(end: Timestamp) -> String {
    match end.duration_since(now()).as_secs() / 60 {
        ..1 => "< 1 min".to_owned(),
        minutes @ ..60 => format!("{minutes} min"),
        minutes @ ..1440 => format!("{} h {} min", minutes / 60, minutes % 60),
        minutes => format!("{} d {} h", minutes / 1440, minutes / 60 % 24),
    }
}
