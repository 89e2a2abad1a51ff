//! LaTeX to MathML.

use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event};
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::html::escape;
use crate::engine::latex::Math;

/// The maximum number of groups that an author's formula may nest.
const MAX_DEPTH: usize = 50;

/// Commands that define others, which would outlive the formula in LaTeX but not in HTML.
const DEFINITIONS: [&str; 8] =
    ["def", "edef", "gdef", "xdef", "let", "futurelet", "global", "command"];

/// Replacements in pulldown-latex's output: it escapes some characters twice and others not at
/// all, and browsers space `/` and stretched brackets unlike TeX.
const REPAIRS: [(&str, &str); 7] = [
    ("&amp;nbsp;", "&nbsp;"),
    (">\u{b5}</mi>", ">μ</mi>"),
    ("><</", ">&lt;</"),
    (">></", ">&gt;</"),
    (">&</", ">&amp;</"),
    (r#""minsize="#, r#"" lspace="0" rspace="0" minsize="#),
    (">/</mo>", r#" lspace="0" rspace="0">/</mo>"#),
];

/// Hands the events of a formula to `reader`, unless it is not LaTeX mathematics.
pub(super) fn read<T>(tex: &str, reader: impl FnOnce(Vec<Event>) -> Option<T>) -> Option<T> {
    let storage = Storage::new();
    let events: Vec<_> = Parser::new(tex, &storage).collect::<Result<_, _>>().ok()?;
    // The writer does not escape the name of an operator.
    let is_markup = |event: &Event| matches!(event, Event::Content(Content::Function(name)) if name.contains(['<', '>', '&']));
    reader(events.iter().all(|event| !is_markup(event)).then_some(events)?)
}

/// Whether what an author wrote between `$` is mathematics that every format can set.
pub(crate) fn is_formula(tex: &str) -> bool {
    let mut depth = 0_usize;
    let shallow = tex.chars().all(|c| {
        depth = (depth + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        depth <= MAX_DEPTH
    });
    let defines = tex.split('\\').skip(1).any(|rest| {
        let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        DEFINITIONS.contains(&name) || name.ends_with("command")
    });
    let bare = tex.replace(r"\%", "").replace(r"\#", "");
    shallow && !defines && !bare.contains(['%', '#']) && read(tex, |_| Some(())).is_some()
}

fn convert(tex: &str, display_mode: DisplayMode) -> String {
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    // Browsers set the next size of bracket far too wide.
    let plain = tex.replace(r"\bigl", " ").replace(r"\bigr", " ").replace(r"\big/", "/");
    let mathml = read(&plain, |events| {
        let mut mathml = String::new();
        let events = events.into_iter().map(Ok::<_, std::fmt::Error>);
        push_mathml(&mut mathml, events, config).ok()?;
        Some(mathml)
    });
    mathml.map_or_else(
        || format!("<code>{}</code>", escape(tex)),
        |mathml| REPAIRS.iter().fold(mathml, |mathml, (from, to)| mathml.replace(from, to)),
    )
}

/// A formula in running text, as several elements if it is long, so that it wraps. The
/// punctuation `after` it stays with its end.
pub(super) fn inline(math: &Math, after: &str) -> String {
    let piece = |piece: &String| {
        if piece.starts_with(' ') {
            // A piece that starts with `+` or `=` needs something before it to be spaced as an operator.
            convert(&format!("{{}}{piece}"), DisplayMode::Inline)
        } else {
            convert(piece, DisplayMode::Inline)
        }
    };
    let mut pieces: Vec<_> = math.pieces().iter().map(piece).collect();
    if let Some(last) = pieces.last_mut().filter(|_| !after.is_empty()) {
        *last = format!("<span class=\"joined\">{last}{after}</span>");
    }
    pieces.join("<wbr>")
}

/// A formula on lines of its own.
pub(crate) fn display(math: &Math) -> String {
    let display = |tex: &String| {
        let mathml = convert(tex, DisplayMode::Block);
        format!("<div class=\"display\">{mathml}</div>\n")
    };
    math.displays().iter().map(display).collect()
}
