//! `answers` and `plot`.

#![cfg(feature = "cli")]

mod authored;
mod checked;
#[path = "../common/mod.rs"]
mod common;
mod courses;
mod folder;
mod given;
mod layout;
mod pages;
mod plot;
mod read_back;
mod reader;
mod working;

use casteljau::exercise::{Exercise, Lang};
use casteljau::textbook::{Book, Edition, Format};

const CONIC: &str = r#"format = 1
title = { es = "Una cónica", en = "A conic" }

[given]
c = "bezier({(0,1), (1,0), (2,0)}, {1, 4/5, 1})"

[[part]]
id = "a"
answer = "c(1/3)"
"#;

/// An exercise with one given `c`, and a part for each answer.
fn exercise(c: &str, answers: &[impl AsRef<str>]) -> Exercise {
    let mut file = format!("format = 1\n[given]\nc = '{c}'\n");
    for (i, answer) in answers.iter().enumerate() {
        file += &format!("[[part]]\nid = 'p{i}'\nanswer = '{}'\n", answer.as_ref());
    }
    Exercise::parse("new", &file).unwrap()
}

fn book(exercises: &[Exercise], format: Format) -> Book {
    Edition::new(format, Lang::En).render(exercises).unwrap()
}

/// The file whose name starts with `stem`.
fn file<'a>(book: &'a Book, stem: &str) -> &'a str {
    book.files().find(|(name, _)| name.starts_with(stem)).unwrap().1
}
