//! Sets of solutions, and conditions that many answers meet.

use casteljau::exercise::Verdict::{Correct, Partial, Review, Wrong};

use super::{assert_all, marker, part};

const ROOTS: &str = "solve(t^2 - t == 1/4, t)";

#[test]
#[rustfmt::skip]
fn the_order_of_solutions_counts_only_if_the_part_says_so() {
    assert_all(Correct, &[
        (ROOTS, &["(1-√2)/2, (1+√2)/2", "t=(1+√2)/2 o t=(1-√2)/2", "(1+-√2)/2", "t1=(1-√2)/2, t2=(1+√2)/2"]),
        ("solve(t^2 == -1, t)", &["no tiene solución", "Ninguna.", "∅"]),
    ]);
    assert_all(Wrong, &[
        (ROOTS, &["(1+√2)/2", "(1+√2)/2, (1+√2)/2", "(1±√2)/2 o 0", "no hay"]),
        ("solve(2t == 1, t)", &["1/2 o 1/3"]),
        ("solve(x == 1 and y == 2, {x, y})", &["2, 1"]),
    ]);
    for (keys, verdict) in [("up_to = 'nothing'", Wrong), ("up_to = 'order'", Correct), ("", Review)] {
        assert_eq!(part("solve(t^2 == 1, t)", keys).mark(0, "1, -1").verdict, verdict);
    }
}

#[test]
fn a_name_is_marked_as_what_it_stands_for() {
    let marker = marker("[given]\nK = 'knots(bezier({0, 1}))'\n[[part]]\nid = 'a'\nanswer = 'K'");
    assert_eq!(marker.mark(0, "0, 0, 1, 1").verdict, Correct);
}

#[test]
fn what_a_condition_overlooks_earns_nothing() {
    let point = part("(1, 1)", "accept = 'response[0] == response[1]'");
    let weights = part("{1, 1, 2}", "accept = '2response[1]^2 == response[0]*response[2]'");
    for (marker, typed, verdict) in [
        (&point, "(2, 2)", Correct),
        (&point, "(2, 2, 5)", Review),
        (&point, "3", Wrong),
        (&weights, "2, 2, 4", Correct),
        (&weights, "1, 1, 2, 7", Review),
        (&weights, "1, 1", Wrong),
    ] {
        assert_eq!(marker.mark(0, typed).verdict, verdict, "{typed}");
    }
}

#[test]
fn the_rounding_of_any_right_answer_is_named() {
    let accept = "accept = '2response[1]^2 == response[0]*response[2]'";
    let weights = part("{1, 1, 2}", accept);
    let credited =
        part("{1, 1, 2}", &format!("{accept}\nrounded = {{ digits = 3, credit = 0.5 }}"));
    let roots = part(ROOTS, "");
    for (marker, typed, verdict, is_rounded) in [
        (&weights, "1; 0,707; 1", Wrong, true),
        (&weights, "1; 0,333; 0,222", Wrong, true),
        (&weights, "1; 0,75; 1", Wrong, false),
        (&credited, "1; 0,707; 1", Partial, true),
        (&roots, "1.207, -0.207", Wrong, true),
        (&roots, "1.207, 1.207", Wrong, false),
    ] {
        let mark = marker.mark(0, typed);
        let named = mark.mistake.is_some_and(|mistake| mistake.key == "rounded");
        assert_eq!((mark.verdict, named), (verdict, is_rounded), "{typed}");
    }
}
