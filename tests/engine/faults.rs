//! Bad input: the cause, and the place that is pointed at.

use pretty_assertions::assert_eq;

use super::{engine, eval};

#[test]
fn each_fault_names_its_cause_and_place() {
    for (text, place, cause) in [
        ("spline(1, {0, 1}, {0, h})(2h)", "2h", "outside the domain"),
        ("on(s, x, y)(2x - y)", "2x - y", "outside the domain"),
        ("insert_knot_in(on(s, 0, 2h), 0, 3h/2)", "3h/2", "outside"),
        ("spline(1, {0, 1, 2}, {0, 2h, h})", "h", "must not decrease"),
        ("restrict(s, 1, 3)", "3", "outside the domain"),
        ("split(s, 2)", "2", "at an end"),
        ("join({s, bezier(U), s})", "bezier(U)", "item 1"),
        ("joint(s, bezier(U))", "bezier(U)", "dimension 1, not 2"),
        ("clamped_spline(A, U, (1, 0), 7)", "7", "dimension 1, not 2"),
        ("arc((0, 0), (1, 0), 7)", "7", "dimension 1, not 2"),
        ("conic_through(polygon(c), 7)", "7", "dimension 1, not 2"),
        ("transform(c, {{1}})", "{{1}}", "2 columns"),
        ("projective(c, A)", "A", "3 columns"),
        ("spline(2, A, {0, 0, 2, 1.5, 3})", "1.5", "must not decrease"),
        ("spline(2, A, {0, 1, 2, 3})", "{0, 1, 2, 3}", "wrong number of knots"),
        ("spline(2, A, U, {1, 1})", "{1, 1}", "wrong number of weights"),
        ("spline(1/2, A, U)", "1/2", "whole number"),
        ("bezier({(0, 0), (1, 2, 3)})", "(1, 2, 3)", "mixed dimensions"),
        ("bezier({})", "{}", "too few"),
        ("bezier(Q)", "Q", "expected a list, not the symbol `Q`"),
        ("bezier({{0, 0}, {1, 1}})", "{0, 0}", "expected a point"),
        ("1 + s(5/2)", "5/2", "outside the domain"),
        ("s(t)", "t", "which span"),
        ("bezier({0, 1}, {1, -1})(1/2)", "1/2", "pole"),
        ("interpolate(A, {0, 1/2, 0.5, 1})", "0.5", "repeats"),
        ("natural_spline(A, {0, 1, 1.0, 2})", "1.0", "repeats"),
        ("remove_knot(s, 1)", "remove_knot(s, 1)", "cannot be removed"),
        (
            "closed_parabolic_spline({0, 1}, {0, 1, 2})",
            "closed_parabolic_spline({0, 1}, {0, 1, 2})",
            "no solution",
        ),
        (
            "closed_parabolic_spline({1, 1}, {0, 1, 2})",
            "closed_parabolic_spline({1, 1}, {0, 1, 2})",
            "many solutions",
        ),
        ("1 + c[0]", "c[0]", "degree 2"),
        ("c(0, 1)", "c(0, 1)", "one parameter"),
        ("mobius(s, 2)", "s", "not a spline"),
        ("elevate(c, -1)", "-1", "0 or more"),
        ("elevate(c, 1, 2)", "elevate(c, 1, 2)", "does not take 3"),
        ("A[4]", "4", "out of range"),
        ("2 + 1/(x - x)", "1/(x - x)", "division by zero"),
        ("0^-1", "0^-1", "division by zero"),
        ("(1, 2) + (1, 2, 3)", "(1, 2) + (1, 2, 3)", "dimensions 2 and 3"),
        ("sqrt(-1)", "sqrt(-1)", "not real"),
        ("sqrt(x^3)", "sqrt(x^3)", "symbols"),
        ("x < 1", "x < 1", "cannot decide"),
        ("2^x", "2^x", "rational"),
        ("cos(1)", "1", "multiple of `pi`"),
        ("subs(2pi, pi, 3)", "pi", "a symbol"),
        ("solve(x > 1, x)", "x > 1", "equation"),
        ("solve(x == 1, c)", "c", "not a Bézier curve"),
        ("1 and true", "1", "true or false"),
    ] {
        let fault = eval(text).unwrap_err();
        assert!(fault.message.contains(cause), "{text}: {fault}");
        assert_eq!(&text[fault.span], place, "{text}");
    }
}

#[test]
fn data_that_determine_no_curve_are_refused_for_the_true_reason() {
    for (text, cause) in [
        ("circular_arc(1, 1/2, 1/2)", "do not add up to 1"),
        ("arc(A[0], A[0], A[0])", "radius is 0"),
        ("conic_through(polygon(c), (2, 0))", "its ends"),
        ("conic_through({(0, 0), (1, 0), (3, 0)}, (2, 0))", "one line"),
        ("projected_triangle(bezier({0, vec(1), 1}), 1/2)", "vector"),
        ("subs(spline(1, {0, 1, 2}, {0, x, 1}), x, 2)", "knot 2"),
    ] {
        let fault = eval(text).unwrap_err();
        assert!(fault.message.contains(cause), "{text}: {fault}");
    }
}

#[test]
fn a_misspelt_name_is_not_a_product() {
    for (text, hint) in [
        ("bezeir(A)", "bezier"),
        ("conic_type(c) == elipse", "ellipse"),
        ("insertknot(s, 1)", "insert_knot"),
    ] {
        assert!(eval(text).unwrap_err().hint.unwrap().contains(hint), "{text}");
    }
}

#[test]
fn a_name_whose_definition_failed_is_neither_a_symbol_nor_its_old_value() {
    let mut engine = engine();
    assert_eq!(engine.run("c = 1/0").unwrap_err().span, 4..7);
    assert!(engine.eval("c(1/3)").unwrap_err().message.contains("no value"));
}
