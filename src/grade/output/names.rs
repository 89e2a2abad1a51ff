//! The names of students' files. An id never chooses a path.

use rustc_hash::FxHashMap;

use crate::files::digest;
use crate::paper::fold;

/// Names that Windows keeps for devices, whatever follows a full stop; the last two take a digit.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// A file name for each of the distinct `ids`. It is safe on every system and in a link, and differs
/// from the others even where case does not count. It is the id itself if the id is all that.
pub(in crate::grade) fn file_names<'a>(ids: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    // Only an id with capitals can make another ambiguous, and few have any.
    let has_capitals = |id: &&str| id.bytes().any(|byte| byte.is_ascii_uppercase());
    let mut counts = FxHashMap::<_, usize>::default();
    for id in ids.clone().filter(has_capitals) {
        *counts.entry(id.to_ascii_lowercase()).or_default() += 1;
    }
    for id in ids.clone().filter(|id| !has_capitals(id)) {
        counts.get_mut(id).into_iter().for_each(|count| *count += 1);
    }
    let name = |id: &str| {
        if is_safe(id) && counts.get(&id.to_ascii_lowercase()).is_none_or(|&count| count == 1) {
            return id.to_owned();
        }
        let words = fold(&id[..id.floor_char_boundary(200)]).replace(' ', "-");
        let words: String = words.chars().filter(char::is_ascii).take(40).collect();
        let words = Some(words.trim_matches('-')).filter(|words| !words.is_empty());
        format!("{}~{:016x}", words.unwrap_or("student"), digest(id.as_bytes()) as u64)
    };
    ids.map(name).collect()
}

fn is_safe(id: &str) -> bool {
    let stem = id.split('.').next().unwrap_or_default();
    let stem = stem.strip_suffix(|c: char| c.is_ascii_digit()).unwrap_or(stem);
    id.len() <= 80
        && id.starts_with(|c: char| c.is_ascii_alphanumeric())
        && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-@".contains(&byte))
        && !id.ends_with('.')
        && !id.contains("..")
        && !DEVICES.iter().any(|device| stem.eq_ignore_ascii_case(device))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_harmless_id_is_its_own_name() {
        let long = "x".repeat(300);
        let kept = ["s001", "S.002@example.org"];
        let changed = [
            "../x", "..", "/x", "a\\b", "C:x", "NUL", "com1.x", "-rf", "ab", "AB", "ñ", "学", &long,
        ];
        let names = file_names(kept.iter().chain(&changed).copied());
        assert_eq!(names[..2], kept);
        for name in &names[2..] {
            let (words, hash) = name.split_once('~').unwrap();
            assert!(words.starts_with(char::is_alphanumeric) && words.len() <= 40, "{name}");
            assert!(words.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'-'), "{name}");
            assert_eq!(names.iter().filter(|other| other.ends_with(hash)).count(), 1);
        }
    }
}
