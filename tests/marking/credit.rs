//! Rounding, partial credit, many right answers, and follow-through.

use casteljau::exercise::Verdict::{self, Correct, Partial, Review, Wrong};
use casteljau::exercise::{Lang, Mark, Marker};

use super::{marker, part};

#[track_caller]
fn assert_marks(marker: &Marker, cases: &[(&str, Verdict, &str)]) {
    for &(typed, verdict, points) in cases {
        let mark = marker.mark(0, typed);
        assert_eq!(
            (mark.verdict, &*mark.points.to_string()),
            (verdict, points),
            "{typed}: {mark:?}"
        );
    }
}

#[test]
fn a_rounded_decimal_is_right_to_so_many_digits() {
    for (answer, typed, said) in [
        ("2/3", "0,667", Some("3 decimal")),
        ("2/3", "0.666", Some("2 decimal")),
        ("2/3", "0.7", Some("1 decimal")),
        ("2/3", "0.6", None),
        ("2/3", "0.69000", None),
        ("2/3", "667/1000", None),
        ("sqrt(2)", "1.41421999", Some("4 decimal")),
        ("(1/3, 2/3)", "(0.3333, 0.67)", Some("2 decimal")),
        ("(1/3, 2/3)", "(0.3333, 1)", None),
        ("pi/4", "0.785", Some("3 decimal")),
        ("t/3 + 1/2", "0.333t + 0.5", Some("3 decimal")),
    ] {
        let mark = part(answer, "").mark(0, typed);
        let feedback = mark.feedback.get(Lang::En);
        assert_eq!(mark.verdict, Wrong);
        assert_eq!(
            feedback.contains(said.unwrap_or("decimal")),
            said.is_some(),
            "{typed}: {feedback}"
        );
    }
}

#[test]
fn an_exercise_may_give_credit_for_rounding() {
    let half = part("2/3", "points = 3\nrounded = { digits = 3, credit = 0.5 }");
    assert_marks(
        &half,
        &[
            ("2/3", Correct, "3"),
            ("0,667", Partial, "3/2"),
            ("0.67", Wrong, "0"),
            ("0.668", Wrong, "0"),
        ],
    );
    let full = part("2/3", "rounded = { digits = 2, credit = 1 }");
    assert_marks(&full, &[("0.67", Correct, "1"), ("0.66", Wrong, "0")]);
    let many = part("{1, sqrt(2)}", "up_to = 'scale'\nrounded = { digits = 2, credit = 1 }");
    assert_marks(
        &many,
        &[("1, 1.41", Correct, "1"), ("2, 2.83", Correct, "1"), ("1.2345, 1.7458", Review, "0")],
    );
}

#[test]
fn each_right_vertex_earns_its_share() {
    let polygon = "{(0, 0), (1/3, 1), (2, 2), (3, 0)}";
    assert_marks(
        &part(polygon, "points = 2\nrounded = { digits = 2, credit = 0.5 }"),
        &[
            ("(0,0) (1,1) (2,2) (3,0)", Partial, "3/2"),
            ("(0,0) (0.33,1) (2,2) (3,1)", Partial, "5/4"),
            ("(0,0) (1/3,1) (2,2)", Wrong, "0"),
        ],
    );
    assert_marks(&part(polygon, "partial = false"), &[("(0,0) (1,1) (2,2) (3,0)", Wrong, "0")]);
    assert_marks(&part("{1, 2, 3}", ""), &[("1, 2, 4", Wrong, "0")]);
    assert_marks(&part("{1, 2, 3}", "partial = true"), &[("1, 2, 4", Partial, "2/3")]);
    assert_marks(&part("(1, 2)", "partial = true"), &[("1, 3", Partial, "1/2")]);
}

#[test]
fn order_and_scale_can_be_left_free() {
    let set = part("{-1, 1, 2}", "up_to = 'order'");
    assert_marks(
        &set,
        &[
            ("2, ±1", Correct, "1"),
            ("1, 2, 2", Wrong, "0"),
            ("-1, 1, 2, 2", Wrong, "0"),
            ("1, 2", Wrong, "0"),
        ],
    );
    let weights = part("{0, 1, 1/2}", "up_to = 'scale'");
    assert_marks(
        &weights,
        &[
            ("0, -2, -1", Correct, "1"),
            ("0, 0, 0", Wrong, "0"),
            ("1, 2, 1", Wrong, "0"),
            ("0, 2k, k", Review, "0"),
        ],
    );
    let full = "full_knots(bezier({0, 1}))";
    assert_marks(&part(full, ""), &[("0, 1", Correct, "1"), ("0, 0, 1, 1", Correct, "1")]);
    assert_marks(&part(full, "up_to = 'nothing'"), &[("0, 1", Wrong, "0")]);
}

#[test]
fn a_condition_is_not_met_by_a_stray_letter_or_a_fault() {
    let other = part("1", "accept = '1/response != 2'");
    assert_marks(
        &other,
        &[
            ("5", Correct, "1"),
            ("1/2", Wrong, "0"),
            ("x", Review, "0"),
            ("0", Review, "0"),
            ("(1, 2)", Review, "0"),
        ],
    );
    assert_marks(
        &part("1", "accept = 'response != 2'"),
        &[("(1, 2)", Review, "0"), ("sí", Review, "0")],
    );
    assert_marks(
        &part("1", "review = 'response < 0'"),
        &[("-3", Review, "0"), ("3", Wrong, "0"), ("(2, 3)", Wrong, "0")],
    );
}

#[test]
fn a_later_part_follows_from_the_students_own_answer() {
    let marker = marker(
        "[[part]]\nid = 'a'\nname = 'A'\nanswer = '2'
         [[part]]\nid = 'b'\nname = 'B'\nanswer = '12/A'\nfollow_through = true
         [[part]]\nid = 'c'\nanswer = 'B + 1'\nfollow_through = 0.5
         [[part]]\nid = 'd'\nanswer = 'A + 1'",
    );
    let verdicts = |typed: &[&str]| {
        marker.mark_all(typed).iter().map(|mark: &Mark| mark.verdict).collect::<Vec<_>>()
    };
    assert_eq!(verdicts(&["3", "4", "5", "4"]), [Wrong, Correct, Partial, Wrong]);
    assert_eq!(verdicts(&["3", "6", "7", "3"]), [Wrong, Correct, Correct, Correct]);
    assert_eq!(verdicts(&["2", "4", "6"])[1..], [Wrong, Wrong, Verdict::Blank]);
    assert_eq!(verdicts(&["0", "4"])[1], Wrong);
    assert_eq!(verdicts(&["x + 1", "12/(x + 1)"])[1], Review);
    assert_eq!(verdicts(&["", "4"])[1], Wrong);
    assert_eq!(verdicts(&["tres o así", "4"])[1], Review);
    assert_eq!(marker.mark(1, "4").verdict, Wrong);
    assert!(marker.mark_all(&["3", "4"])[1].feedback.get(Lang::Es).contains("apartado a"));
}
