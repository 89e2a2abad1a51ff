//! The files of `locales`, which are built into the crate and read when they are first needed.

use std::sync::{LazyLock, OnceLock};

use include_dir::{Dir, File, include_dir};
use rustc_hash::FxHashMap;
use toml::{Table, Value};

use super::Lang;

static LOCALES: Dir = include_dir!("$CARGO_MANIFEST_DIR/locales");

/// A sentence, with its singular if that differs.
pub(super) struct Entry {
    pub one: Option<String>,
    pub other: String,
}

impl Entry {
    pub fn form(&self, is_singular: bool) -> &str {
        self.one.as_ref().filter(|_| is_singular).unwrap_or(&self.other)
    }
}

/// One file of a catalogue.
pub(super) struct Area {
    pub name: &'static str,
    file: &'static File<'static>,
    entries: OnceLock<FxHashMap<String, Entry>>,
}

impl Area {
    /// The sentences by their whole keys.
    pub fn entries(&self) -> &FxHashMap<String, Entry> {
        self.entries.get_or_init(|| {
            let text = self.file.contents_utf8().expect("a catalogue is UTF-8");
            let table = text
                .parse::<Table>()
                .unwrap_or_else(|error| panic!("{}: {error}", self.file.path().display()));
            let mut entries = FxHashMap::default();
            flatten(self.name.to_owned(), &Value::Table(table), &mut entries);
            entries
        })
    }
}

fn flatten(key: String, value: &Value, entries: &mut FxHashMap<String, Entry>) {
    let form = |name| value.get(name).and_then(Value::as_str).map(str::to_owned);
    match (value, form("one"), form("other")) {
        (Value::String(sentence), ..) => {
            let other = sentence.clone();
            entries.insert(key, Entry { one: None, other });
        }
        (Value::Table(forms), one @ Some(_), Some(other)) if forms.len() == 2 => {
            entries.insert(key, Entry { one, other });
        }
        (Value::Table(table), ..) => {
            for (name, value) in table {
                flatten(format!("{key}.{name}"), value, entries);
            }
        }
        _ => panic!("`{key}` in a catalogue is neither a sentence nor a table"),
    }
}

/// The files of a language's catalogue.
pub(super) fn areas(lang: Lang) -> &'static [Area] {
    static AREAS: LazyLock<[Vec<Area>; Lang::ALL.len()]> = LazyLock::new(|| {
        Lang::ALL.map(|lang| {
            let files = LOCALES.get_dir(lang.code()).into_iter().flat_map(Dir::files);
            let area = |file: &'static File| {
                Some(Area {
                    name: file.path().file_name()?.to_str()?.strip_suffix(".toml")?,
                    file,
                    entries: OnceLock::new(),
                })
            };
            files.filter_map(area).collect()
        })
    });
    &AREAS[lang as usize]
}

/// The sentence of a key. The tests check that every key in the source is in every catalogue.
pub(super) fn entry(lang: Lang, key: &str) -> &'static Entry {
    let name = key.split_once('.').map_or(key, |(name, _)| name);
    let area = areas(lang).iter().find(|area| area.name == name);
    area.and_then(|area| area.entries().get(key))
        .unwrap_or_else(|| panic!("`{key}` is not in the catalogue `{lang}`"))
}
