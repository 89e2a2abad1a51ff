//! Parts whose answer is a curve.

use casteljau::Budget;
use casteljau::exercise::Verdict::{Correct, Partial, Review, Wrong};

use super::{assert_all, marker, part};

const CUBIC: &str = "elevate(bezier({(0, 0), (3, 3), (6, 0)}))";
const CONIC: &str = "bezier({(1, 0), (1, 1), (0, 1)}, {1, 1, 2})";
const SPLINE: &str = "spline(2, {(0, 0), (0, 1), (1, 1), (2, 0)}, {0, 0, 1, 2, 2})";
const NURBS: &str = "spline(1, {(0, 0), (0, 1), (1, 1)}, {0, 1, 3}, {1, 2, 1})";

#[test]
#[rustfmt::skip]
fn a_curve_is_typed_as_its_data() {
    assert_all(Correct, &[
        (CUBIC, &["(0,0), (2,2), (4,2), (6,0)"]),
        ("on(bezier({(0, 0), (1, 2)}), 1, 3)", &["(0,0) (1,2)"]),
        (CONIC, &["(1,0), (1,1), (0,1); pesos 1, 1, 2", "{(1,0), (1,1), (0,1)}, {1/2, 1/2, 1}"]),
        (SPLINE, &["(0,0), (0,1), (1,1), (2,0); nudos 0,0,1,2,2", "(0,0) (0,1) (1,1) (2,0)\n0 0 0 1 2 2 2"]),
        (NURBS, &["(0,0), (0,1), (1,1); nudos 0, 1, 3; pesos 2, 4, 2", "(0,0), (0,1), (1,1); pesos 1, 2, 1; nudos 0, 1, 3"]),
    ]);
    assert_all(Partial, &[(CUBIC, &["(0,0), (1,1), (5,1), (6,0)"])]);
    assert_all(Wrong, &[
        (CUBIC, &["(0,0), (1,1)"]),
        (CONIC, &["(1,0), (1,1), (0,1); 1, 1, 1"]),
        (SPLINE, &["(0,0), (0,1), (1,1), (2,0); 0,0,1,3,3"]),
    ]);
}

#[test]
#[rustfmt::skip]
fn another_description_of_the_curve_is_left_to_the_teacher() {
    assert_all(Review, &[
        (CUBIC, &["(0,0), (3,3), (6,0)", "(6t, 6t(1-t))", "(0,0), (2,2), (4,2), (6,0); pesos 1, 1, 1, 1"]),
        (CONIC, &["(1,0), (1,1), (0,1)", "(1,0), (1,1), (0,1); 1, √2/2, 1"]),
        (SPLINE, &["(0,0), (0,1), (1,1), (2,0)"]),
    ]);
}

#[test]
fn conditions_mistakes_and_later_parts_get_a_curve() {
    let any = part(CONIC, &format!("accept = 'same_trace(response, {CONIC})'"));
    assert_eq!(any.mark(0, "(0,1), (1,1), (1,0); 1, √2/2, 1").verdict, Correct);
    let marker = marker(&format!(
        "[[part]]\nid = 'a'\nname = 'd'\nanswer = '{CUBIC}'
        [[part]]\nid = 'b'\nanswer = 'derivative(d, 0)'\nfollow_through = true"
    ));
    let marks = marker.mark_all(&["(0,0), (1,1), (5,1), (6,0)", "(3, 3)"]);
    assert_eq!(marks[0].mistake.as_ref().unwrap().key, "reversed-parameter");
    assert_eq!(marks[1].verdict, Correct);
}

#[test]
fn verify_says_that_a_list_of_curves_cannot_be_typed() {
    let marker = part(&format!("segments({SPLINE})"), "");
    assert_eq!(marker.mark(0, "(0,0), (0,1)").verdict, Review);
    let findings = marker.exercise().verify(Budget::DEFAULT).unwrap();
    assert!(findings[0].note.as_ref().unwrap().contains("review"));
}
