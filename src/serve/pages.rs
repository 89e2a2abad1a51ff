//! The templates, and the files that every page loads.

use std::ops::Range;
use std::sync::LazyLock;

use minijinja::{Value, context};

use super::http::{Reply, Request};
use crate::paper::{self, Shell};
use crate::words::{Lang, say};

macro_rules! templates {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("templates/", $name)))),*] };
}

const TEMPLATES: &[(&str, &str)] = templates![
    "base.html",
    "broken.html",
    "confirm.html",
    "course.html",
    "exercise.html",
    "error.html",
    "feedback.html",
    "history.html",
    "links.html",
    "private.html",
    "progress.html",
    "reading.html",
    "receipt.html",
    "record.html",
    "refusal.html",
    "review.html",
    "schedule.html",
    "student.html",
    "teacher.html",
    "verdict.html"
];

/// The templates in a language.
pub(super) fn shell(lang: Lang) -> &'static Shell {
    static SHELLS: LazyLock<[Shell; Lang::ALL.len()]> =
        LazyLock::new(|| Lang::ALL.map(|lang| Shell::new(lang, TEMPLATES)));
    &SHELLS[lang as usize]
}

/// A piece of a page.
pub(super) fn fragment(lang: Lang, template: &str, values: Value) -> String {
    // A slash needs no escaping, and links and fractions are easier to follow without it.
    without_styles(&shell(lang).render(template, values)).replace("&#x2f;", "/")
}

/// A whole page.
pub(super) fn page(request: &Request, lang: Lang, template: &str, values: Value) -> Reply {
    let languages =
        Lang::ALL.map(|it| context! { code => it.code(), name => say!(it, "serve.language") });
    let languages = Vec::from(languages);
    let values = context! { lang => lang.code(), root => &request.root, languages, ..values };
    Reply::page(fragment(lang, template, values))
}

/// MathML has a few `style` attributes for fine spacing, which the content security policy would
/// refuse. No typed text looks like one, since its quotation marks are escaped.
pub(super) fn without_styles(html: &str) -> String {
    let mut pieces = html.split(" style=\"");
    let first = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| piece.split_once('"').map_or(piece, |(_, after)| after));
    [first].into_iter().chain(rest).collect()
}

/// A text in three parts, of which the middle one is to be pointed at.
pub(super) fn pointing(text: &str, span: Range<usize>) -> Value {
    let start = text.floor_char_boundary(span.start);
    let end = text.ceil_char_boundary(span.end).max(start);
    context! { before => &text[..start], within => &text[start..end], after => &text[end..] }
}

/// The style, a script or the icon, if that is what is asked for.
pub(super) fn asset(request: &Request) -> Option<Reply> {
    const SCRIPT: &str = "text/javascript; charset=utf-8";
    let style = || {
        let own = include_str!("assets/style.css");
        [include_str!("../render/page.css"), paper::STYLE, own].concat()
    };
    Some(match request.path()[..] {
        _ if request.is_post => return None,
        ["style.css"] => Reply::new("text/css; charset=utf-8", style()),
        ["exercise.js"] => Reply::new(SCRIPT, include_str!("assets/exercise.js")),
        ["hand-in.js"] => Reply::new(SCRIPT, include_str!("assets/hand-in.js")),
        ["parts.js"] => Reply::new(SCRIPT, include_str!("assets/parts.js")),
        ["slider.js"] => Reply::new(SCRIPT, include_str!("assets/slider.js")),
        ["review.js"] => Reply::new(SCRIPT, include_str!("assets/review.js")),
        ["icon.svg"] => Reply::new("image/svg+xml", include_str!("assets/icon.svg")),
        _ => return None,
    })
}
