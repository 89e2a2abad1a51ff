//! A sheet refuses each way of writing something false.

use super::*;
use crate::budget::Budget;
use crate::exercise::{Exercise, Lang};
use crate::notation::Comparison;
use crate::render::View;
use crate::render::working::whole;
use crate::scalar::{Field, Symbolic};

fn n(number: usize) -> Term {
    Term::of(whole(number))
}

/// What becomes of a step, and how many blocks it leaves.
fn outcome(write: impl FnOnce(&mut Sheet)) -> (Outcome, usize) {
    let text = "assume = ['s^2 + k^2 == 1']\n[[part]]\nid = 'a'\nanswer = '1'";
    let exercise = Exercise::parse("any", text).unwrap();
    let solution = exercise.solve(Budget::DEFAULT).unwrap();
    let mut sheet = Sheet::new(View::new(&exercise, &solution, Lang::En));
    let outcome = sheet.attempt(|draft| {
        draft.show(n(1) + n(1));
        write(draft);
        Some(())
    });
    (outcome, sheet.finish_part().len())
}

fn is_refused(write: impl FnOnce(&mut Sheet)) -> bool {
    matches!(outcome(write), (Outcome::False(_), 0))
}

#[test]
fn a_true_claim_is_shown_even_if_it_rests_on_an_assumption() {
    let [s, k] = ["s", "k"].map(|name| Term::of(Symbolic::symbol(name)));
    let claim = (s.pow(2) + k.pow(2)).equals(n(1));
    assert_eq!(outcome(|sheet| sheet.show(claim)), (Outcome::Shown, 2));
}

#[test]
fn a_false_claim_is_refused_wherever_it_stands() {
    let wrong = || (n(2) + n(2)).equals(n(4)).equals(n(5));
    let right = || n(1).equals(n(1));
    assert!(is_refused(|sheet| sheet.show(wrong())));
    assert!(is_refused(|sheet| sheet.require(wrong())));
    assert!(is_refused(|sheet| sheet.show_all([right(), wrong()])));
    assert!(is_refused(|sheet| sheet.show(Claim::table(vec![vec![right(), wrong()]]))));
    assert!(is_refused(|sheet| sheet.show(Claim::from(n(2)).compares(Comparison::Less, n(2)))));
    let key = "working.solve.solutions";
    assert!(is_refused(|sheet| sheet.say(key, formulas![solutions = wrong()])));
    assert!(is_refused(|sheet| {
        sheet.explain(key, formulas![solutions = right()]);
        sheet.explain(key, formulas![solutions = wrong()]);
    }));
}

#[test]
fn a_rule_is_checked_at_every_instance() {
    let i = |value| Name::new("i").is(whole(value));
    let rule = |last| Claim::rule((0..=last).map(|k| i(k).pow(2).equals(i(k)))).unwrap();
    assert_eq!(outcome(|sheet| sheet.show(rule(1))).0, Outcome::Shown);
    assert!(is_refused(|sheet| sheet.show(rule(2))));
}

#[test]
fn a_name_has_one_value_in_a_step() {
    let x = |value| Name::new("x").is(whole(value)).with_value();
    assert!(is_refused(|sheet| sheet.show_all([x(1), x(2)])));
}

#[test]
fn an_equation_is_held_to_its_solutions() {
    let w = Symbolic::symbol("w");
    let zero = w.pow(2) - whole(4);
    let solved = |unknown: Symbolic, value| Claim::solved(&zero, &[unknown], &[vec![whole(value)]]);
    assert_eq!(outcome(|sheet| sheet.show(solved(w.clone(), 2))).0, Outcome::Shown);
    assert_eq!(outcome(|sheet| sheet.show(solved(w.pow(2), 4))).0, Outcome::Shown);
    assert!(is_refused(|sheet| sheet.show(solved(w.pow(2), 2))));
}

#[test]
fn what_cannot_be_checked_is_not_shown() {
    let claim = (n(1) / n(0)).equals(n(1));
    assert_eq!(outcome(|sheet| sheet.show(claim)), (Outcome::LeftOut, 0));
}

#[test]
fn brackets_follow_the_operations() {
    let tex = |term: Term| term.math.tex();
    assert_eq!(tex(n(5) - (n(2) - n(1))), "5 - (2 - 1)");
    assert_eq!(tex((n(1) + n(2)).pow(2) * -n(3)), "(1 + 2)^2(-3)");
    assert_eq!(tex(n(2) * n(3).pow(2).pow(2)), "2(3^2)^2");
}
