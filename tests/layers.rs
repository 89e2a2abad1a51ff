//! No import goes the wrong way.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may use those in the groups before its own.
const LAYERS: [&[&str]; 15] = [
    &["budget", "random", "sorting"],
    &["words"],
    &["files"],
    &["scalar"],
    &["algebra"],
    &["curve"],
    &["notation"],
    &["proof"],
    &["engine"],
    &["laws"],
    &["exercise"],
    &["render"],
    &["paper", "submissions"],
    &["grade", "export", "textbook", "floatcheck"],
    &["serve"],
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

fn is_test(root: &Path, path: &Path) -> bool {
    path.strip_prefix(root).unwrap().iter().any(|name| name == "tests" || name == "tests.rs")
}

#[test]
fn a_module_uses_only_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (level, layer) in LAYERS.iter().enumerate() {
        for module in *layer {
            let mut barred: Vec<_> =
                LAYERS[level..].concat().into_iter().filter(|other| other != module).collect();
            if *module == "notation" {
                barred.push("curve");
            }
            for path in sources(&root.join(module))
                .into_iter()
                .filter(|path| path.exists() && !is_test(&root, path))
            {
                let text = fs::read_to_string(&path).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
                for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
                    let wrong =
                        barred.iter().any(|other| line.contains(&format!("crate::{other}")));
                    assert!(!wrong, "{}: {line}", path.display());
                    // The root re-exports the types of several layers, and would hide which is meant.
                    let is_from_root = line.split("crate::").skip(1).any(|rest| {
                        rest.starts_with(|c: char| c.is_ascii_uppercase() || "{*".contains(c))
                    });
                    assert!(!is_from_root, "{}: name the module in `{line}`", path.display());
                }
            }
        }
    }
}

#[test]
fn the_checker_uses_nothing_of_the_search() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/proof");
    for path in ["checker", "terms"].into_iter().flat_map(|part| sources(&root.join(part))) {
        assert!(!fs::read_to_string(&path).unwrap().contains("search"), "{}", path.display());
    }
}

/// The parts of `scalar`, each with the types that it defines. A part may name only earlier ones.
const SCALARS: [(&str, &[&str]); 5] = [
    ("traits", &[]),
    ("rational", &[]),
    ("polynomial", &["Polynomial", "Sparse"]),
    ("algebraic", &["Algebraic"]),
    ("symbolic", &["Symbolic", "Relations"]),
];

#[test]
fn polynomials_lie_under_the_algebraic_numbers() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/scalar");
    for (level, (part, _)) in SCALARS.iter().enumerate() {
        for path in sources(&root.join(part)).into_iter().filter(|path| !is_test(&root, path)) {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            // Whatever is not imported is named by a path, so every use is in one of these.
            let paths = code
                .split(';')
                .filter_map(|statement| {
                    let lines =
                        statement.lines().filter(|line| !line.trim_start().starts_with("//"));
                    let statement: String = lines.collect();
                    let start = statement.find("crate::").or_else(|| statement.find("super::"))?;
                    Some(statement[start..].to_owned())
                })
                .collect::<Vec<_>>();
            let words = paths.iter().flat_map(|path| path.split(|c: char| !c.is_alphanumeric()));
            for word in words {
                let later = &SCALARS[(level + 1).max(2)..];
                let is_later =
                    later.iter().any(|(name, types)| *name == word || types.contains(&word));
                assert!(!is_later, "{} names {word}", path.display());
            }
        }
    }
}
