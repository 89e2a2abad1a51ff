//! Readings that are shown before they are marked, and those that a teacher is offered.

use casteljau::exercise::Verdict::{Correct, Partial, Review, Wrong};
use casteljau::exercise::{Basis, Lang, Marker, Response};

use super::{marker, part};

/// The reading of `typed`, or the text that its problem points at.
fn preview(marker: &Marker, typed: &str) -> Result<String, String> {
    let preview = marker.preview(0, typed);
    preview.map(|preview| preview.text).map_err(|problem| typed[problem.span].to_owned())
}

#[test]
fn a_preview_shows_the_reading() {
    #[rustfmt::skip]
    let cases = [
        ("1", "w = 0,5", "0.5"), ("t", "1/2t", "1/2*t"), ("(1, 2)", "y = 3, x = 0,25", "(0.25, 3)"),
        ("{1, 2}", "1,2,3", "{1, 2, 3}"), ("{1, 2}", "0,5 0,75 1", "{0.5, 0.75, 1}"), ("{1, 2}", "7", "{7}"),
        ("{t, 2}", "2 t, 1 - t", "{2*t, 1 - t}"), ("{(0, 0), (1, 1)}", "(1,2)", "{(1, 2)}"),
        ("{(0, 0), (1, 1)}", "c0(0,0), c1(1,2), c2(3,1)", "{(0, 0), (1, 2), (3, 1)}"),
        ("{(0, 0), (1, 1)}", "[0 1 2; 3 4 5]", "{(0, 3), (1, 4), (2, 5)}"),
        ("{{1, 2}, {3, 4}}", "1 2 3\n4 5 6", "{{1, 2, 3}, {4, 5, 6}}"),
        ("bezier({(0, 0), (1, 1)}, {1, 2})", "(0,0), (1,1), (2,0); pesos 1, 2, 1", "{{(0, 0), (1, 1), (2, 0)}, {1, 2, 1}}"),
        ("solve(t^2 == 1, t)", "t = 3 o t = 2", "{2, 3}"), ("true", "No, porque cambia", "false"),
        ("equation(y, x)", "y = 2x", "equation(y, 2*x)"),
    ];
    for (answer, typed, read) in cases {
        assert_eq!(preview(&part(answer, ""), typed).as_deref(), Ok(read), "{typed}");
    }
    let half = part("1", "").preview(0, "1/2").unwrap();
    assert_eq!(
        (half.latex(Lang::En), half.value.to_string()),
        (r"\frac{1}{2}".to_owned(), "1/2".to_owned())
    );
}

#[test]
fn a_problem_points_at_its_place() {
    #[rustfmt::skip]
    let cases = [
        ("t", "2t + 3x", "x"), ("1", "√2 + (1", "("), ("1", "½ + 5%", "%"), ("1", "quizás 1/2", "quizás"),
        ("1", "más o 2", "más"), ("(1, 2)", " 1, 2, 3 ", "1, 2, 3"), ("1", "1/0", "1/0"), ("1", "", ""),
    ];
    for (answer, typed, place) in cases {
        assert_eq!(preview(&part(answer, ""), typed), Err(place.to_owned()), "{typed}");
    }
}

#[test]
fn a_preview_tells_nothing_of_the_key() {
    #[rustfmt::skip]
    let typed = [
        "1,2,5", "0,5,1", "1 2 3", "1", "1/2t", "(1,2)", "(1,2),(3,4)", "1,2,3,4", "[1 2 3; 4 5 6]", "w1 = 2", "c(0) = 1", "c(1) = 1",
        "none", "2w = 1, w = 1/2", "c0(1,2), c1(3,4)", "1, 2 -> 3, 4, 5",
    ];
    let given = "[given]\nT = 't'\nc = 'bezier({0, 1})'\n";
    for answers in [
        &["1/2", "t/2", "1/(2t)", "c(0)", "c(1)"][..],
        &["{1}", "{1.2, 5}", "{1, 2, 5}", "{1, 2, 3, 4}", "{c(1), c(0)}"],
        &["{(1, 2)}", "{(1, 2), (3, 4)}", "{(1, 4), (2, 5), (3, 6)}"],
        &["real_roots(x^2 + 1, x)", "real_roots(x^2 - 1, x)"],
    ] {
        let seen = |answer: &&str| {
            let marker = marker(&format!("{given}[[part]]\nid = 'a'\nanswer = '{answer}'"));
            let each = typed.map(|typed| {
                marker
                    .preview(0, typed)
                    .map(|preview| preview.text)
                    .map_err(|problem| (problem.message, problem.span))
            });
            (each, marker.wanted(0))
        };
        for other in &answers[1..] {
            assert_eq!(seen(other), seen(&answers[0]), "{other}");
        }
    }
}

#[test]
fn a_preview_does_not_tell_which_of_the_questions_symbols_the_key_has() {
    for answer in ["3", "t^2", "w0 + w1", "w0"] {
        let marker = part(answer, "ask = 'Give it in terms of $w_0$ and $w_1$.'");
        assert_eq!(preview(&marker, "2tw1 + w0").as_deref(), Ok("2*t*w1 + w0"));
    }
}

#[test]
fn a_confirmed_reading_is_marked_as_it_stands() {
    let confirmed = |marker: &Marker, typed| {
        let text = marker.preview(0, typed).unwrap().text;
        marker.mark_responses(&[Response::Confirmed(&text)]).remove(0).verdict
    };
    let reciprocal = part("1/(2t)", "");
    assert_eq!(
        [reciprocal.mark(0, "1/2t").verdict, confirmed(&reciprocal, "1/2t")],
        [Review, Wrong]
    );
    let rounded = part("(2/3, 1/7)", "rounded = { digits = 3, credit = 0.5 }");
    assert_eq!(confirmed(&rounded, "(0,667; 0,143)"), Partial);
    assert_eq!(confirmed(&part("solve(t^2 == 1, t)", ""), "1 o -1"), Correct);
    assert_eq!(confirmed(&part("{1, 1/2, 1}", ""), "w1 = 1/2"), Wrong);

    let chained = marker(
        "[[part]]\nid = 'a'\nname = 'A'\nanswer = '2'\n[[part]]\nid = 'b'\nanswer = '12/A'\nfollow_through = true",
    );
    let marks = chained.mark_responses(&[Response::Confirmed("3"), Response::Typed("b = 4")]);
    let outcome: Vec<_> = marks.iter().map(|mark| (mark.verdict, mark.basis)).collect();
    assert_eq!(outcome, [(Wrong, Basis::NotRight), (Correct, Basis::FollowedThrough)]);
    for cheat in ["A", "len({1, 2})*3", "1 +"] {
        assert_eq!(
            chained.mark_responses(&[Response::Typed(""), Response::Confirmed(cheat)])[1].verdict,
            Review
        );
    }
}

#[test]
fn other_readings_are_for_the_teacher_alone() {
    #[rustfmt::skip]
    let cases = [
        ("sqrt(3/2)", "√3/2", "sqrt(3/2)"), ("1/7", "Respuesta - 1/7", "1/7"), ("6t^2", "6T^2", "6*t^2"),
        ("1/7", "1/7 o 1/3", "1/7"), ("hyperbola", "elipse o hipérbola", "hyperbola"), ("(1.2, 5)", "(1,2,5)", "(1.2, 5)"),
    ];
    for (answer, typed, reading) in cases {
        let marker = part(answer, "");
        let (mark, readings) = (marker.mark(0, typed), marker.readings(0, typed));
        assert_eq!(mark.verdict, Review, "{typed}");
        assert!(readings.iter().any(|own| own == reading), "{typed}: {readings:?}");
        assert_eq!(marker.mark_responses(&[Response::Confirmed(reading)])[0].verdict, Correct);
        // Only what the student has written may be quoted.
        assert!(
            !mark.feedback.get(Lang::En).contains(reading) || typed.contains(reading),
            "{mark:?}"
        );
    }
}

#[test]
fn a_part_says_what_it_wants() {
    for (answer, wanted) in [
        ("(1, 2)", "a point (x, y)"),
        ("{(1, 2), (3, 4)}", "a list of points"),
        ("1 == 1", "yes or no"),
        ("bezier({(0, 0), (1, 1)}, {1, 2})", "a polygon, and then its weights"),
    ] {
        assert_eq!(part(answer, "").wanted(0).get(Lang::En), wanted);
    }
}
