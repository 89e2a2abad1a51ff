//! Our comment in a grading worksheet, which follows the teacher's and replaces our earlier one.
//!
//! Moodle takes the markup out of a worksheet that is downloaded again. So ours is known by its
//! text: it starts with a part's verdict, and ends with a signature.

use crate::exercise::{Exercise, Lang, Verdict};
use crate::grade::input::has_markup;
use crate::paper::verdict_name;
use crate::render::html;

const PARAGRAPH: [&str; 2] = ["<p class=\"casteljau\">", "</p>"];
const SIGNATURE: &str = "[casteljau]";

/// What Moodle 4.5 leaves of a paragraph's end, which is where a comment without a signature ends.
const PARAGRAPH_END: &str = "   ";

/// The HTML of a `cell` with our `lines` at its end, and whether they replace earlier ones.
pub(super) fn with_lines(cell: &str, lines: &[String], exercises: &[Exercise]) -> (String, bool) {
    let around = cell
        .split_once(PARAGRAPH[0])
        .and_then(|(before, rest)| Some([before, rest.split_once(PARAGRAPH[1])?.1].concat()));
    let (mut rest, mut theirs) = (around.as_deref().unwrap_or(cell), String::new());
    while let Some(start) = first_verdict(rest, exercises) {
        let (before, ours) = rest.split_at(start);
        theirs += before;
        let end = ours.split_once(SIGNATURE).or_else(|| ours.split_once(PARAGRAPH_END));
        rest = end.map_or("", |(_, after)| after);
    }
    theirs += rest;
    let is_replaced = theirs.len() < cell.len();
    // Moodle gave this as plain text, and will take it as HTML.
    let theirs = if has_markup(cell) { theirs } else { theirs.replace('<', "&lt;") };
    let lines: String = lines.iter().map(|line| html::escape(line) + "<br>").collect();
    ([theirs.trim(), PARAGRAPH[0], &lines, SIGNATURE, PARAGRAPH[1]].concat(), is_replaced)
}

/// Where the first line such as `conic.a (0 / 1): Wrong.` starts, in any language.
fn first_verdict(text: &str, exercises: &[Exercise]) -> Option<usize> {
    let verdicts =
        [Verdict::Correct, Verdict::Partial, Verdict::Wrong, Verdict::Blank, Verdict::Review];
    let names = Lang::ALL.map(|lang| verdicts.map(|verdict| verdict_name(verdict, lang)));
    let head = text.match_indices("): ").find_map(|(at, mark)| {
        let (name, _) = text[at + mark.len()..].split_once('.')?;
        let (head, points) = text[..at].rsplit_once(" (")?;
        let is_points = points.contains(" / ")
            && points.chars().all(|c| c.is_ascii_digit() || " /.,?".contains(c));
        // Worksheets that teachers keep may have the earlier Spanish name of a partial verdict.
        (is_points && (names.as_flattened().contains(&name) || name == "Parcial")).then_some(head)
    })?;
    // The teacher's last word may have run into the label, so the labels that exist are tried first.
    let labels = exercises.iter().flat_map(|exercise| {
        exercise.parts.iter().map(move |part| format!("{}.{}", exercise.id, part.id))
    });
    let start = labels.filter_map(|label| head.strip_suffix(&label).map(str::len)).min();
    Some(start.unwrap_or_else(|| head.trim_end_matches(|c: char| !c.is_whitespace()).len()))
}
