//! Every answer's LaTeX, read back, is the value that was computed.

use casteljau::Budget;
use casteljau::engine::{Engine, Value};
use casteljau::exercise::{self, Exercise};
use casteljau::textbook::Format;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::reader::{arguments, group, notation, split, unbroken};
use crate::{book, exercise, file};

fn read(tex: &str) -> Value {
    let text = notation(tex).unwrap_or_else(|| panic!("cannot read {tex}"));
    Engine::new().eval(&text).unwrap_or_else(|fault| panic!("{tex}\n{text}\n{fault:?}"))
}

fn equal(left: &Value, right: &Value) -> bool {
    Engine::new().equal(left, right).unwrap()
}

/// What is in nested lists, in order.
fn leaves(value: &Value) -> Vec<Value> {
    match value {
        Value::List(items) => items.iter().flat_map(leaves).collect(),
        other => vec![other.clone()],
    }
}

/// The values in a displayed answer, without the names before them.
fn displayed(tex: &str) -> Vec<Value> {
    let words =
        [(r"\text{polygon}", ""), (r"\text{weights}", ""), ("Yes", "true"), ("No", "false")];
    // A control vector has a dash for its weight, which the course writes as 1.
    let tex = tex.replace("{-}", "1");
    let tex = words.iter().fold(tex.to_owned(), |tex, (from, to)| tex.replace(from, to));
    let value = |item| read(split(item, '=').last().unwrap());
    split(&tex, ',').into_iter().flat_map(|item| leaves(&value(item))).collect()
}

/// Reads back each part's macro and its box in the manual, and gives the number of parts.
fn read_back(exercises: &[Exercise]) -> usize {
    let book = book(exercises, Format::Latex);
    let findings = exercises.iter().flat_map(|exercise| exercise.verify(Budget::DEFAULT).unwrap());
    let findings: Vec<_> = findings.collect();
    let mut parts = file(&book, "manual").split("\n\\casteljaupart{").skip(1);
    let written = exercises.iter().flat_map(|exercise| &exercise.parts);
    for (finding, written) in findings.iter().zip(written) {
        let name = format!("{}.{}", finding.exercise, finding.part);
        let definition = format!("\\casteljaudefine{{answer}}{{{name}}}");
        let inline = group(file(&book, "answers").split_once(&definition).unwrap().1).0;
        let mut computed = Engine::new().eval(&finding.computed).unwrap();
        if inline.contains("{cases}") {
            let mut pieces = leaves(&computed);
            pieces.dedup();
            computed = Value::list(pieces);
        }
        assert!(equal(&read(inline), &computed), "{name}: {inline} is not {computed}");
        if written.check_only {
            continue;
        }
        let boxed: String =
            arguments(parts.next().unwrap(), "casteljauanswer").into_iter().map(unbroken).collect();
        assert!(
            equal(&Value::list(displayed(&boxed)), &Value::list(leaves(&computed))),
            "{name}: {boxed} is not {computed}"
        );
        for tex in [inline, &boxed] {
            let tight = format!("({})", tex.replace(' ', ""));
            let is_unit = |three: &[u8]| {
                b"(+-{,=".contains(&three[0]) && three[1] == b'1' && three[2].is_ascii_alphabetic()
            };
            assert!(!tight.contains("+-") && !tight.contains("--"), "{name}: {tex}");
            assert!(!tight.as_bytes().windows(3).any(is_unit), "{name}: {tex}");
        }
    }
    assert_eq!(parts.next(), None);
    findings.len()
}

#[test]
fn the_answers_of_the_course() {
    assert!(read_back(&exercise::load(None).unwrap()) > 200);
}

#[test]
fn random_formulas() {
    let atoms = [
        "t",
        "1",
        "2",
        "1/3",
        "u0",
        "u2",
        "w",
        "alpha",
        "sqrt(2)",
        "root(5, 3)",
        "(1 - t)",
        "(t - 1)^3",
    ];
    let atom = prop::sample::select(atoms.to_vec()).prop_map(String::from);
    let formula = atom.prop_recursive(3, 10, 2, |inner| {
        let sign = prop::sample::select(vec!["+", "-", "-", "*"]);
        (inner.clone(), sign, inner).prop_map(|(a, sign, b)| format!("({a} {sign} {b})"))
    });
    let below = prop::sample::select(vec![
        "1",
        "-3",
        "(u0 - u2)",
        "(t - w - 1)",
        "(t - 1)^2",
        "(2 - t - t^3)",
    ]);
    let answer =
        (formula.clone(), formula, below, 0..3).prop_map(|(a, b, below, shape)| match shape {
            0 => format!("{a}*{b}/{below}"),
            1 => format!("({a}*d0 - {b}*d1 + d2)/{below}"),
            _ => format!("{{(-{a}, {b}/{below})}}"),
        });
    let mut runner = TestRunner::deterministic();
    let answers: Vec<_> =
        (0..250).map(|_| answer.new_tree(&mut runner).unwrap().current()).collect();
    assert_eq!(read_back(&[exercise("0", &answers)]), 250);
}

#[test]
fn values_too_large_for_a_line() {
    let answers = [
        "table((i/7, -1/i), i, 1, 120)",
        "sum((-1)^i*(i + 2)*x^i, i, 0, 30)/(x^2 + 3)",
        "(x^2 + 3)/sum((-1)^i*(i + 2)*x^i, i, 0, 30)",
        "bernstein_matrix(9, table(i/11, i, 0, 17))",
        "{approx(sqrt(2), 12), approx(-1/30, 3)}",
    ];
    assert_eq!(read_back(&[exercise("0", &answers)]), 5);
}
