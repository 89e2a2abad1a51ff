//! Whatever `prove_claim` proves is true at the special values of its symbols too.
//!
//! Each claim says that a generated expression equals its own formula, so all hold for symbols in
//! general, and many are false where a weight vanishes or two knots meet. Every proved one is then
//! evaluated on numbers alone, which takes no part of the prover.

use crate::budget::Budget;
use crate::engine::{Engine, Value};
use crate::laws::{Status, prove_claim};
use crate::random::Random;

const CLAIMS: usize = 100;

/// What stands for each `?` below.
const NUMBERS: &[&str] = &["a", "b", "a", "b", "1 - a", "a + b", "a*b", "b^2 - 1", "1", "2", "1/2"];

const SPECIAL: [&str; 6] = ["0", "1", "-1", "1/2", "-1/2", "3"];

const CURVES: &[&str] = &[
    "bezier({(1, 2), (3, ?), (0, 1)}, {1, ?, 1})",
    "bezier({(1, 2), (3, 4)}, {?, ?})",
    "bezier({(1, 2), vec(?, 1), (0, 1)}, {1, 0, ?})",
    "bezier({(0, ?), (1, 1), (?, 0)})",
    "circular_arc(1, a, b)",
    "spline(1, {(0, 0), (1, 2), (3, 1), (4, 4)}, {0, ?, ?, 3})",
    "spline(2, {(0, 0), (1, 2), (3, 1), (4, 4)}, {0, 0, ?, 3, 3})",
    "spline(2, {(0, 0), (1, 2), (3, 1)}, {0, 0, ?, 3}, {1, ?, 1})",
    "interpolate({(0, 0), (1, 2), (3, 1)}, {0, ?, 1}, {1, ?, 1})",
    "natural_spline({(0, 0), (1, 2), (3, 1)}, {0, ?, 3})",
];

/// `@` is the curve.
const CHANGES: &[&str] = &[
    "@",
    "@",
    "elevate(@)",
    "elevate_with(@, ?, ?)",
    "restrict(@, ?, ?)",
    "split(@, ?)[1]",
    "reverse(@)",
    "mobius(@, ?)",
    "insert_knot(@, ?)",
    "insert_knot_in(@, 0, ?)",
    "segments(@)[0]",
    "on(@, ?, ?)",
    "projective(@, {{1, ?, 0}, {0, 1, 0}, {0, 0, 1}})",
    "reduce(@)",
    "remove_knot(insert_knot(@, 1), 1)",
];

const QUESTIONS: &[&str] = &[
    "polygon(@)",
    "polygon(@)[1]",
    "weights(@)",
    "knots(@)",
    "len(segments(@))",
    "@(?)",
    "@(0)",
    "derivative(@, ?)",
    "triangle(@, ?)",
    "@[?, ?]",
    "greville(@)",
    "degree(@)",
    "sample(@, 2)",
    "{nodal(1, 1, {0, ?, 3}, ?), domain(@)}",
    "{basis(1, 0, {0, ?, 3}, a), domain(@)}",
];

fn pick<'a>(choices: &[&'a str], random: &mut Random) -> &'a str {
    choices[random.between(0, choices.len() as i64 - 1) as usize]
}

fn expression(random: &mut Random) -> String {
    let curve = pick(CURVES, random);
    let changed = pick(CHANGES, random).replace('@', curve);
    let text = pick(QUESTIONS, random).replace('@', &changed);
    let fill = |text: String, rest| format!("{text}{}{rest}", pick(NUMBERS, random));
    let mut pieces = text.split('?');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, fill)
}

#[test]
fn what_is_proved_holds_at_special_values() {
    let (mut random, mut statuses) = (Random::new(11), Vec::new());
    while statuses.len() < CLAIMS {
        let expression = expression(&mut random);
        let Ok(formula) = Engine::new().eval(&expression) else {
            continue;
        };
        let claim = format!("{expression} == {formula}");
        let report = prove_claim(&claim, Budget::new(10_000_000)).unwrap();
        statuses.push(report.status);
        if report.status != Status::Proved {
            continue;
        }
        for (a, b) in SPECIAL.iter().flat_map(|a| SPECIAL.iter().map(move |b| (a, b))) {
            let mut engine = Engine::new();
            engine.run(&format!("a = {a}")).unwrap();
            engine.run(&format!("b = {b}")).unwrap();
            assert_ne!(engine.eval(&claim), Ok(Value::Bool(false)), "{claim} at {a}, {b}");
        }
    }
    let count = |wanted| statuses.iter().filter(|status| **status == wanted).count();
    let (proved, refuted) = (count(Status::Proved), count(Status::Refuted));
    assert!(proved > CLAIMS / 3 && refuted > CLAIMS / 25, "{proved} proved, {refuted} refuted");
}
