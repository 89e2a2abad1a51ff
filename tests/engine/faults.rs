//! Bad input: the cause, and the place that is pointed at.

use pretty_assertions::assert_eq;

use super::{engine, eval};

#[test]
fn each_fault_names_its_cause_and_place() {
    for (text, place, cause) in [
        ("spline(2, A, {0, 0, 2, 1.5, 3})", "1.5", "must not fall"),
        (
            "spline(2, A, {0, 1, 2, 3})",
            "{0, 1, 2, 3}",
            "wrong number of knots",
        ),
        (
            "spline(2, A, U, {1, 1})",
            "{1, 1}",
            "wrong number of weights",
        ),
        ("spline(1/2, A, U)", "1/2", "whole number"),
        (
            "bezier({(0, 0), (1, 2, 3)})",
            "(1, 2, 3)",
            "mixed dimensions",
        ),
        ("bezier({})", "{}", "too few"),
        ("bezier(Q)", "Q", "expected a list, not the symbol `Q`"),
        ("bezier({{0, 0}, {1, 1}})", "{0, 0}", "expected a point"),
        ("1 + s(5/2)", "5/2", "outside the domain"),
        ("s(t)", "t", "which span"),
        ("bezier({0, 1}, {1, -1})(1/2)", "1/2", "pole"),
        ("interpolate(A, {0, 1/2, 0.5, 1})", "0.5", "repeats"),
        ("natural_spline(A, {0, 1, 1.0, 2})", "1.0", "repeats"),
        (
            "remove_knot(s, 1)",
            "remove_knot(s, 1)",
            "cannot be removed",
        ),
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
        (
            "(1, 2) + (1, 2, 3)",
            "(1, 2) + (1, 2, 3)",
            "dimensions 2 and 3",
        ),
        ("sqrt(-1)", "sqrt(-1)", "not real"),
        ("sqrt(x^2)", "sqrt(x^2)", "symbols"),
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
fn a_misspelt_name_is_not_a_product() {
    for (text, hint) in [
        ("bezeir(A)", "bezier"),
        ("conic_type(c) == elipse", "ellipse"),
        ("insertknot(s, 1)", "insert_knot"),
    ] {
        assert!(
            eval(text).unwrap_err().hint.unwrap().contains(hint),
            "{text}"
        );
    }
}

#[test]
fn a_name_whose_definition_failed_is_neither_a_symbol_nor_its_old_value() {
    let mut engine = engine();
    assert_eq!(engine.run("c = 1/0").unwrap_err().span, 4..7);
    assert!(
        engine
            .eval("c(1/3)")
            .unwrap_err()
            .message
            .contains("no value")
    );
}
