//! Parts that ask for a form.

use casteljau::exercise::Verdict::{Correct, Partial, Review, Wrong};
use casteljau::exercise::{Exercise, Lang, Response};

use super::{assert_all_with, part};

#[test]
#[rustfmt::skip]
fn an_expanded_answer_is_a_sum_of_unlike_monomials() {
    let (form, cubic) = ("form = 'expanded'", "3t^2 (1 - t)");
    assert_all_with(form, Correct, &[
        (cubic, &["3t^2 - 3t^3", "-3t³+3t²", "3(t^2 - t^3)", "3t^2(1-t) = 3t^2 - 3t^3"]),
        ("(t/2 + 1, (1 + sqrt(2))t)", &["((t+2)/2, t + √2 t)", "(0,5t + 1; (1+√2)t)"]),
        ("(t + 1)^2/(t - 1)", &["(t^2+2t+1)/(t-1)"]),
        ("2sqrt(1 + 4t^2)", &["2√(1+4t²)", "2(1+4t²)^(1/2)"]),
        ("equation(y, (x - 1)^2)", &["y = x^2 - 2x + 1"]),
    ]);
    assert_all_with(form, Wrong, &[
        (cubic, &["3t^2(1-t)", "t(3t - 3t^2)", "t^2 + 2t^2 - 3t^3", "3t^2 - 3t(t^2 + 1) + 3t", "3t^2 - t^3"]),
        ("(1 - t)^4", &["((1-t)^2)^2", "|1-t|^4"]),
        ("1 + t^2", &["sqrt((1-t^2)^2+(2t)^2)", "√(1+2t²+t⁴)"]),
        ("{1, (t + 1)^2}", &["1, (t+1)^2"]),
        ("equation(y, (x - 1)^2)", &["y = (x-1)^2"]),
    ]);
    assert_all_with(form, Review, &[(cubic, &["3t^2 - 3t^3 = 3t^2(1-t)"]), ("(t, t^2)", &["t(1, t)"])]);
}

#[test]
#[rustfmt::skip]
fn a_factored_answer_has_only_irreducible_factors() {
    let form = "form = 'factored'";
    assert_all_with(form, Correct, &[
        ("2t^3 - 2t", &["2t(t-1)(t+1)", "-2t(1-t)(1+t)", "t(2t-2)(t+1)"]),
        ("t^2 + 1", &["1 + t²"]),
        ("(t + 1)^2/(t^2 - t)", &["(1+t)^2/(t(t-1))", "(t+1)(t+1)/(t(t-1))"]),
    ]);
    assert_all_with(form, Wrong, &[
        ("2t^3 - 2t", &["2t^3 - 2t", "2t(t^2-1)", "(t-1)(2t^2+2t)"]),
        ("(t + 1)^2", &["t^2 + 2t + 1"]),
        ("(t + 1)^2/(t^2 - t)", &["(1+t)^2/(t^2-t)"]),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_answer_in_lowest_terms_has_nothing_to_cancel() {
    let form = "form = 'lowest-terms'";
    assert_all_with(form, Correct, &[
        ("(-3/2, 2)", &["(-3/2, 2)", "(-1.5, 2)", "(-6/4, 4/2) = (-3/2, 2)"]),
        ("sqrt(2)/2", &["√2/2"]),
        ("(t + 1)/(2t)", &["(t+1)/(2t)"]),
        ("t/2 + 1/3", &["t/2 + 1/3", "(3t+2)/6"]),
    ]);
    assert_all_with(form, Wrong, &[
        ("(-3/2, 2)", &["(-6/4, 2)", "(-3/2, 4/2)", "(-3/2, 2/1)", "(-3/4 - 3/4, 2)"]),
        ("sqrt(2)/2", &["2√2/4"]),
        ("(t + 1)/(2t)", &["(2t+2)/(4t)", "(t^2+t)/(2t^2)", "1/2 + 1/(2t)"]),
    ]);
    assert_all_with(form, Review, &[("sqrt(2)/2", &["1/√2"]), ("8/3", &["2 2/3"]), ("-3/2", &["-1½"])]);
}

#[test]
fn the_right_value_in_another_form_is_told_so_and_may_earn_credit() {
    let marker = part("1/2", "form = 'lowest-terms'\nform_credit = 0.25");
    for response in [Response::Typed("2/4"), Response::Confirmed("2/4")] {
        let mark = marker.mark_responses(&[response]).remove(0);
        assert_eq!((mark.verdict, mark.points.to_string()), (Partial, "1/4".to_owned()));
        assert!(mark.feedback.get(Lang::En).contains("not in lowest terms"));
        assert_eq!(mark.mistake.unwrap().key, "wrong-form");
    }
    // Each vertex earns for itself.
    let polygon = part("{(0, 0), (1/2, 1)}", "form = 'lowest-terms'");
    assert_eq!(polygon.mark(0, "(0, 0), (2/4, 1)").points.to_string(), "1/2");

    let alone = Exercise::parse("e", "[[part]]\nid = 'a'\nanswer = '1'\nform_credit = 0.5");
    assert!(alone.unwrap_err().to_string().contains("but no `form`"));
}
