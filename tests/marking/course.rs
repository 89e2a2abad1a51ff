//! Every part of the course and of the practice set, answered as students would.

use std::path::Path;

use casteljau::engine::{Engine, Equation, Value};
use casteljau::exercise::{self, Exercise, Lang, Status, Verdict};
use casteljau::{Budget, Field, Symbolic};
use rayon::prelude::*;

fn practice() -> Vec<Exercise> {
    exercise::load(Some(Path::new("exercises/practice"))).unwrap()
}

/// One student's way of writing.
struct Hand {
    point: [&'static str; 3],
    list: [&'static str; 3],
    /// Between the items of the outermost list, which then has no brackets.
    outer: Option<&'static str>,
    /// What they write instead of the notation's signs and words.
    spelling: &'static [(&'static str, &'static str)],
}

#[rustfmt::skip]
const HANDS: [Hand; 5] = [
    Hand { point: ["(", ", ", ")"], list: ["{", ", ", "}"], outer: None, spelling: &[] },
    Hand { point: ["(", ",", ")"], list: ["[", ",", "]"], outer: Some(","), spelling: &[(" ", ""), ("*", "")] },
    Hand { point: ["(", "; ", ")"], list: ["(", "; ", ")"], outer: Some("\n"), spelling: &[
        ("sqrt", "raíz"), ("^2", "²"), ("^3", "³"), ("-", "−"), ("*", "·"), ("alpha", "α"), ("beta", "β"), ("true", "Sí"), ("false", "No"),
        ("ellipse", "Elipse"), ("parabola", "Parábola"), ("hyperbola", "Hipérbola")] },
    Hand { point: ["[", " ", "]"], list: ["[", " ", "]"], outer: Some("; "), spelling: &[(" ", ""), ("^", "**"), ("true", "yes")] },
    Hand { point: [r"\left(", ", ", r"\right)"], list: [r"\{", r",\ ", r"\}"], outer: None, spelling: &[
        ("sqrt", r"\sqrt"), ("*", r"\,"), ("alpha", r"\alpha"), ("beta", r"\beta"), ("c0", "c_0"), ("d1", "d_{1}"), ("w2", "w_2")] },
];

impl Hand {
    fn write(&self, value: &Value, outermost: bool) -> String {
        let join = |[open, between, close]: [&str; 3], items: Vec<String>| {
            format!("{open}{}{close}", items.join(between))
        };
        let point = |point: &[Symbolic]| {
            join(self.point, point.iter().map(|x| self.write(&x.clone().into(), false)).collect())
        };
        match value {
            Value::Point(coordinates) => point(coordinates),
            Value::Vector(coordinates) => format!("vec{}", point(coordinates)),
            Value::List(items) => {
                let brackets =
                    self.outer.filter(|_| outermost).map_or(self.list, |between| ["", between, ""]);
                join(brackets, items.iter().map(|item| self.write(item, false)).collect())
            }
            _ => self
                .spelling
                .iter()
                .fold(value.to_string(), |text, (from, to)| text.replace(from, to)),
        }
    }
}

/// The value with its first number, truth or word changed.
fn spoiled(value: &Value) -> Value {
    let off = |number: &Symbolic| number.plus(&Symbolic::from(1000));
    match value {
        Value::Number(number) => off(number).into(),
        Value::Point(point) => Value::point(point.iter().map(off)),
        Value::List(items) => {
            Value::list([spoiled(&items[0])].into_iter().chain(items[1..].iter().cloned()))
        }
        Value::Equation(equation) => {
            Equation::new(equation.sides()[0].clone(), off(&equation.sides()[1])).into()
        }
        Value::Bool(truth) => Value::Bool(!truth),
        _ => Value::Word(casteljau::engine::Word::Degenerate),
    }
}

#[test]
fn every_answer_is_correct_in_every_hand_and_not_when_spoiled() {
    let exercises = [exercise::load(None).unwrap(), practice()].concat();
    let faults = exercises.par_iter().flat_map_iter(|exercise| {
        let marker = exercise.marker(Budget::DEFAULT).unwrap();
        let mut faults = Vec::new();
        for (index, finding) in
            exercise.verify_draws(0, 0, Budget::DEFAULT).unwrap().iter().enumerate()
        {
            let right = Engine::new().eval(&finding.computed).unwrap();
            let mut check = |typed: &str, allowed: &[Verdict]| {
                let mark = marker.mark(index, typed);
                if !allowed.contains(&mark.verdict) {
                    faults.push(format!(
                        "{}.{} <- {typed:.200}: {} {:.200}",
                        exercise.id,
                        finding.part,
                        mark.verdict,
                        mark.feedback.get(Lang::En)
                    ));
                }
            };
            for hand in &HANDS {
                check(&hand.write(&right, true), &[Verdict::Correct]);
            }
            check(&spoiled(&right).to_string(), &[Verdict::Wrong, Verdict::Partial]);
            match (&finding.printed, finding.status) {
                // What is printed may use the exercise's names, which a student cannot.
                (Some(printed), Status::Match) => {
                    check(printed, &[Verdict::Correct, Verdict::Review])
                }
                (Some(printed), _) => {
                    check(printed, &[Verdict::Wrong, Verdict::Partial, Verdict::Review])
                }
                _ => {}
            }
        }
        faults
    });
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_practice_set_holds_in_many_draws_and_covers_each_chapter() {
    let practice = practice();
    for chapter in ["practice-2-", "practice-3-", "practice-4-"] {
        assert!(practice.iter().any(|exercise| exercise.id.starts_with(chapter)));
    }
    practice.par_iter().for_each(|exercise| {
        assert!(exercise.is_random());
        for finding in exercise.verify_draws(0, 12, Budget::DEFAULT).unwrap() {
            assert_ne!(finding.status, Status::Mismatch, "{finding:?}");
        }
    });
}
