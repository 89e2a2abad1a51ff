//! Named mistakes and evidence. Each wrong answer is worked out from the definitions.

use casteljau::exercise::{Lang, Verdict};

use super::part;

const PARABOLA: &str = "bezier({(0, 0), (1, 2), (2, -1)})";
const CONIC: &str = "bezier({(0, 1), (1, 0), (2, 0)}, {1, 2, 1})";
const SPLINE: &str = "spline(1, {(0, 0), (2, 1), (3, 5), (9, 2)}, {0, 1, 3, 4})";

#[test]
fn common_mistakes_are_named_with_no_authoring() {
    #[rustfmt::skip]
    let cases = [
        (PARABOLA, "@(1/3)", "(4/3, 4/9)", "reversed-parameter"),
        (PARABOLA, "@(t)", "(2 - 2t, 4t(1-t) - (1-t)^2)", "reversed-parameter"),
        (PARABOLA, "@[0, 1/3]", "(5/3, 0)", "reversed-parameter"),
        (PARABOLA, "polygon(elevate(@))", "(0,0) (1/3,2/3) (5/3,0) (2,-1)", "reversed-parameter"),
        (PARABOLA, "@(1/3)", "(4/9, 1/3)", "no-binomials"),
        (PARABOLA, "derivative(@, 0)", "(1, 2)", "missing-factor"),
        (PARABOLA, "derivative(@, 0, 2)", "(0, -5)", "missing-factor"),
        (PARABOLA, "polygon(hodograph(@))", "(1, 2), (1, -3)", "missing-factor"),
        (PARABOLA, "derivative(on(@, 0, 3), 0)", "(2, 4)", "interval-ignored"),
        (PARABOLA, "polygon(@)", "(2,-1) (1,2) (0,0)", "reversed-polygon"),
        (PARABOLA, "polygon(@)", "(1,2) (0,0) (2,-1)", "reordered"),
        (PARABOLA, "polygon(@)", "(0,0) (3,6) (6,-3)", "scaled"),
        (PARABOLA, "@(1)", "(-1, 2)", "swapped-coordinates"),
        (PARABOLA, "@(1)", "(-2, 1)", "opposite-sign"),
        (CONIC, "@(1/3)", "(2/3, 4/9)", "weights-ignored"),
        (CONIC, "{@(1/3), @(0)}", "(2/3, 4/9), (0, 1)", "weights-ignored"),
        (CONIC, "polygon(elevate(@))", "(0,1) (2/3,1/3) (4/3,0) (2,0)", "weights-ignored"),
        (CONIC, "@(1/3)", "(10/9, 4/9)", "no-division"),
        (CONIC, "@(1/3)", "(2/3, 4/13)", ""),
        ("bezier({0, 1, 2}, {1, 3, 1})", "@(1/3)", "8/11", "no-binomials"),
        ("bezier({(0, 0), (1, 1), (2, 0)}, {4, 2, 4})", "conic_type(@)", "hipérbola", "not-normalised"),
        (SPLINE, "@(3/2)", "(3, 3/2)", "wrong-span"),
        (SPLINE, "@(3/2)", "(-6, 19/2)", "wrong-span"),
        (SPLINE, "@(3/2)", "(1/2, 1/4)", "wrong-span"),
        (SPLINE, "derivative(@, 2)", "(2, 1)", "wrong-span"),
        ("", "bernstein(3, 1, t)", "t(1-t)^2", "no-binomials"),
        ("", "{{1, 2, 3}, {4, 5, 6}}", "[[1,4],[2,5],[3,6]]", "transposed"),
    ];
    for (curve, answer, typed, key) in cases {
        let mark = part(&answer.replace('@', curve), "").mark(0, typed);
        let found = mark.mistake.as_ref().map_or("", |mistake| &mistake.key);
        assert_eq!(found, key, "{answer} <- {typed}: {mark:?}");
        assert!(matches!(mark.verdict, Verdict::Wrong | Verdict::Partial));
        assert_ne!(mark.feedback.get(Lang::Es), mark.feedback.get(Lang::En));
    }
}

#[test]
fn a_mistake_is_found_in_the_names_that_the_answer_uses() {
    let marker = super::marker(&format!(
        "[given]\nc = '{CONIC}'\np = 'c(1/3)'\nq = '2p'\nd = 'elevate(c)'
        [[part]]\nid = 'a'\nanswer = 'q'
        [[part]]\nid = 'b'\nname = 'Q'\nanswer = 'polygon(d)'
        [[part]]\nid = 'c'\nanswer = 'Q[1]'"
    ));
    for (part, typed, key) in [
        (0, "(4/3, 8/9)", "weights-ignored"),
        (0, "(20/9, 8/9)", "no-division"),
        (1, "(0,1) (2/3,1/3) (4/3,0) (2,0)", "weights-ignored"),
        (2, "(2/3, 1/3)", "weights-ignored"),
    ] {
        let mark = marker.mark(part, typed);
        assert_eq!(mark.mistake.expect(typed).key, key, "{typed}");
    }
}

#[test]
fn a_foreign_letter_is_named_and_left_to_the_teacher() {
    let mark = part("2t", "").mark(0, "2x");
    assert_eq!((mark.verdict, &*mark.mistake.unwrap().key), (Verdict::Review, "unknown-symbol"));
}

#[test]
fn a_mistake_is_named_only_where_it_could_have_been_made() {
    let mark = part(&format!("degree(elevate({PARABOLA}, 2))"), "").mark(0, "3");
    assert_eq!((mark.verdict, mark.mistake), (Verdict::Wrong, None));
}

#[test]
fn a_mistake_that_gives_the_right_answer_is_none() {
    let mark = part(&format!("{PARABOLA}(1/2)"), "").mark(0, "(1, 3/4)");
    assert_eq!((mark.verdict, mark.mistake), (Verdict::Correct, None));
}

#[test]
fn none_is_named_for_a_yes_or_no_or_where_many_answers_are_right() {
    let truth = part(&format!("{CONIC}(1/2) == (1, 1/6)"), "").mark(0, "no");
    let many = part("{1, 1, 2}", "accept = 'response[2] == 2'").mark(0, "1, 2, 1");
    for mark in [truth, many] {
        assert_eq!((mark.verdict, mark.mistake), (Verdict::Wrong, None));
    }
}

#[test]
fn an_exercise_adds_its_own() {
    let own = "[[part.mistake]]\nid = 'sum'\nanswer = '2 + 3'\ncredit = '1/4'
        feedback = { es = 'Eso es {{2 + 3}}.', en = 'That is {{2 + 3}}.' }";
    let mark = part("2*3", own).mark(0, "5");
    assert_eq!((mark.verdict, &*mark.points.to_string()), (Verdict::Partial, "1/4"));
    assert_eq!(
        (mark.feedback.get(Lang::Es), &*mark.mistake.as_ref().unwrap().key),
        ("Eso es 5.", "sum")
    );
}

#[test]
fn otherwise_there_is_evidence() {
    for (answer, typed, evidence) in [
        ("{(0, 0), (1, 1), (2, 7)}", "(0,0) (1,5) (2,8)", "first wrong vertex is number 2 of 3"),
        ("{(0, 0), (1, 1), (2, 7)}", "(0,0) (1,1)", "number of vertices, 2,"),
        ("(1, 7)", "(1, 8)", "Only coordinate 2"),
        ("{{1, 2}, {3, 7}}", "1 2; 3 8", "2 of 2. Within it: The first wrong item is number 2"),
        ("7t^2", "3t", "At t = 1 the answer gives 3"),
    ] {
        let mark = part(answer, "").mark(0, typed);
        let feedback = mark.feedback.get(Lang::En);
        assert!(feedback.contains(evidence) && !feedback.contains('7'), "{feedback}");
    }
}
