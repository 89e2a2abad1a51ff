//! Checks the catalogues against each other and against the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use super::*;

/// Endings by which a string such as the name of a page is told from a key.
const FILE_TYPES: [&str; 11] =
    ["css", "csv", "html", "js", "json", "md", "tex", "toml", "txt", "xml", "zip"];

/// The placeholders of each key. A sentence with a singular needs `count`, shown or not.
fn placeholders(lang: Lang) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let entries = catalogue::areas(lang).iter().flat_map(|area| area.entries());
    entries
        .map(|(key, entry)| {
            let forms = entry.one.iter().chain([&entry.other]);
            let names = forms.flat_map(|form| segments(form));
            let names = names.filter_map(|segment| match segment {
                Segment::Placeholder(name) => Some(name),
                Segment::Words(_) => None,
            });
            let count = entry.one.is_some().then_some(COUNT);
            (key.as_str(), names.chain(count).collect())
        })
        .collect()
}

/// The text of every file under `folder`.
fn sources(folder: &Path) -> Vec<String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                fs::read_to_string(path).into_iter().collect()
            }
        })
        .collect()
}

/// Each string in `source` that has the form of a key, with the text before and after it.
fn keys_in(source: &str) -> Vec<(&str, &str, &str)> {
    let is_area = |name| catalogue::areas(Lang::En).iter().any(|a| a.name == name);
    let found = source.match_indices(['"', '\'']).filter_map(|(at, quote)| {
        let rest = &source[at + 1..];
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"._-".contains(c))?;
        let (key, after) = (&rest[..end], rest[end..].strip_prefix(quote)?);
        let (area, last) = (key.split_once('.')?.0, key.rsplit_once('.')?.1);
        let is_key = is_area(area) && !last.is_empty() && !FILE_TYPES.contains(&last);
        is_key.then_some((&source[..at], key, after))
    });
    found.collect()
}

/// The arguments that follow a key, if the key stands directly in a call that fills it.
fn arguments<'a>(before: &str, after: &'a str) -> Option<&'a str> {
    let (head, between) = before.rsplit_once('(')?;
    let is_call = ["say", "say!", "phrase!"].iter().any(|f| head.ends_with(f));
    let mut depth = 0;
    let end = after.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0
    })?;
    (is_call && !between.contains(')')).then(|| &after[..end])
}

#[test]
fn the_catalogues_have_the_same_keys_and_placeholders() {
    let english = placeholders(Lang::En);
    assert!(!english.is_empty());
    for (index, lang) in Lang::ALL.into_iter().enumerate() {
        assert_eq!(lang as usize, index);
        let other = placeholders(lang);
        for key in english.keys().chain(other.keys()) {
            assert_eq!(english.get(key), other.get(key), "`{key}` in `{lang}`");
        }
    }
}

#[test]
fn the_source_uses_every_key_and_no_other_and_fills_the_placeholders() {
    let catalogue = placeholders(Lang::En);
    let mut unused: BTreeSet<_> = catalogue.keys().copied().collect();
    let mut errors = Vec::new();
    for source in &sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        for (before, key, after) in keys_in(source) {
            unused.remove(key);
            match (catalogue.get(key), arguments(before, after)) {
                (None, _) => errors.push(format!("`{key}` is in no catalogue")),
                (Some(names), Some(given)) => errors.extend(
                    names
                        .iter()
                        .filter(|name| !given.contains(**name))
                        .map(|name| format!("`{key}` is not given `{name}`")),
                ),
                (Some(_), None) => {}
            }
        }
    }
    errors.extend(unused.iter().map(|key| format!("`{key}` is never used")));
    assert!(errors.is_empty(), "{}", errors.join("\n"));
}

#[test]
fn a_sentence_splits_at_its_placeholders() {
    use Segment::{Placeholder, Words};
    let split: Vec<_> = segments("%{a} é $c_{0}$ 5% %{b}%{c} %{").collect();
    let expected = [
        Placeholder("a"),
        Words(" é $c_{0}$ 5% "),
        Placeholder("b"),
        Placeholder("c"),
        Words(" "),
        Words("%{"),
    ];
    assert_eq!(split, expected);
}

#[test]
fn a_count_chooses_the_form_and_values_are_put_in_once() {
    let count = 1;
    assert_eq!(say!(Lang::Es, "serve.answers", count), "1 respuesta");
    let many = phrase!("serve.answers", count = "%{count}");
    assert_eq!(many.get(Lang::En), "%{count} answers");

    let mut templates = Environment::new();
    add_to_templates(&mut templates, Lang::En);
    let source = r#"{{ say("serve.answers", count=1) }}, {{ say("serve.answers", count="<") }}"#;
    let page = templates.render_named_str("page.html", source, ()).unwrap();
    assert_eq!(page, "1 answer, &lt; answers");
}
