//! What could be read in two ways is never read in silence.

use casteljau::engine::Engine;

use super::{assert_faults, assert_true, engine};

fn with_formulas() -> Engine {
    let mut engine = engine();
    for line in ["P = (t, t^2)", "g = t^2 + 1", "M = {{1, 2}, {3, 4}}", "basis = 3"] {
        engine.run(line).unwrap();
    }
    engine
}

#[test]
fn a_product_that_looks_like_a_call_is_kept_with_a_warning() {
    let engine = with_formulas();
    for (text, product, advice) in [
        ("P(2)", "2*P", "subs(P, t, …)"),
        ("3g(1 - t)^2", "3*g*(1 - t)^2", "subs(g, t, …)"),
        ("f(2)", "2*f", "defines a function"),
        ("k(1/3)", "k/3", "not bound"),
        ("A(1)", "A", "`A[i]`"),
        ("inv(M)", "i*n*v*M", "inverse(M)"),
        ("tr(M)", "t*r*M", "no function `tr`"),
        ("nsolve(x == 1, x)", "{n}", "solve("),
        ("basis(1 - t)", "3 - 3t", "hides the function"),
        ("nodal(2, 2, {0, 0, 0, 1, 1, 1}, 1/2)", "1/2", "`basis(n, i, U, u)`"),
    ] {
        let mut warnings = Vec::new();
        assert_eq!(engine.eval_with_warnings(text, &mut warnings), engine.eval(product), "{text}");
        assert_eq!(warnings.len(), 1, "{text}");
        assert!(warnings[0].hint.as_ref().unwrap().contains(advice), "{text}: {warnings:?}");
    }
}

#[test]
fn usual_products_get_no_warning() {
    let engine = with_formulas();
    for text in [
        "2wt(1 - t) + t(1 - t)^2 + tsqrt(2) + x(1/2)^3",
        "w(1, 0) + P*(2) + 2(3, 4) + c(1/2)",
        "nodal(2, 1, {0, 0, 1, 1}, 1/2)",
        "αβ(1 - t)",
    ] {
        let mut warnings = Vec::new();
        engine.eval_with_warnings(text, &mut warnings).unwrap();
        assert_eq!(warnings, [], "{text}");
    }
}

#[test]
fn another_name_for_a_function_leads_to_ours() {
    assert_faults(
        &engine(),
        &[
            ("bspline(2, A, {0, 0, 1, 2, 2})", "`spline(n, P, K)`"),
            ("BSpline(2, A, {0, 0, 1, 2, 2})", "`spline(n, P, K)`"),
            ("nurbs(2, A, U, U)", "`spline(n, P, K, W)`"),
            ("subdivide(b, 1/2)", "`split(c, t)`"),
            ("length(b)", "`len(L)`"),
            ("deg(b)", "`degree(c)`"),
            ("der(b, 1/2)", "`derivative(c, t)`"),
            ("catmull_rom(A)", "`catmull_rom_spline(A)`"),
            ("int(x, x, 0, 1)", "`integrate(f, x, a, b)`"),
            ("eval(b, 1)", "`c(t)`"),
        ],
    );
}

#[test]
fn the_weights_of_a_formula_are_positive_where_they_can_be() {
    assert_true(
        &[],
        &[
            "weights(from_formula((1, t)/(2 - t), t)) == {2, 1}",
            "from_formula((1, t)/(2 - t), t)(t) == (1, t)/(2 - t)",
            "weights(from_formula((1, t^3)/(t^2 - 4), t)) == {4, 4, 11/3, 3}",
            "weights(from_formula((1, t)/(t - z), t)) == {z, z - 1}",
        ],
    );
}

#[test]
fn a_pole_that_cancels_inside_a_call_is_no_solution() {
    assert_true(
        &["f(t) = t^2/t", "g(t) = diff(t^3/t, t)"],
        &[
            "solve(sum(x^2/x, i, 1, 1) == 0, x) == {}",
            "solve({x^2/x}[0] == 0, x) == {} and solve(dot((x^2/x, 0), (1, 0)) == 0, x) == {}",
            "solve(f(x - 1) == 0, x) == {} and solve(g(x - 1) == 0, x) == {}",
            "solve(diff(x^3/x, x) == 0, x) == {}",
            "solve(solve(y == 1, y)[0]*x^2/x == 0, x) == {}",
            "solve(subs(1/x, x, 1) - 1 + x == 0, x) == {0}",
        ],
    );
}

#[test]
fn knots_that_the_assumptions_make_equal_are_one() {
    let mut engine = Engine::new();
    engine.assume("x^2 == 2 and s^2 + k^2 == 1").unwrap();
    for text in [
        "len(segments(spline(1, {1, 2, 4, 8}, {0, x^2, 2, 3}))) == 2",
        "len(segments(spline(1, {1, 2, 4, 8}, {0, s^2, 1 - k^2, 3}))) == 2",
        "len(basis_pieces(1, 0, {0, s^2, 1 - k^2, 3})) == 2",
        "spline(1, {1, 2, 4}, {0, 2, 3})(x^2) == 2",
    ] {
        assert_eq!(engine.eval(text), Ok(true.into()), "{text}");
    }
    assert_faults(&engine, &[("spline(1, {1, 2, 4}, {0, x^2 + 2, 3})", "must not decrease")]);
}

#[test]
fn a_count_that_leaves_nothing_to_solve_is_warned_of() {
    for (text, solutions, count) in [
        ("solve(degree(from_formula((a*t^2 + t, t), t)) == 1, a)", "{}", 1),
        ("solve(len(coefficients(a*t^2 + t, t)) == 2, a)", "{}", 1),
        ("solve(a*degree(bezier({0, a, 1})) == 1, a)", "{1/2}", 0),
        ("solve(degree(c) == 1, a)", "{}", 0),
    ] {
        let mut warnings = Vec::new();
        let value = engine().eval_with_warnings(text, &mut warnings).unwrap();
        assert_eq!((value.to_string().as_str(), warnings.len()), (solutions, count), "{text}");
        assert!(warnings.iter().all(|it| it.message.contains("for a general `a`")));
    }
}
