//! Products, limits, convex hulls, and the classes of functions in pieces.

use super::{assert_faults, assert_true, engine};

#[test]
fn a_product_runs_as_a_sum_does() {
    assert_true(
        &[],
        &[
            "product(i, i, 1, 6) == 720",
            "product({2, x, x}) == 2x^2",
            "product(i, i, 3, 2) == 1",
            "product(t - u_i, i, 0, 1) == (t - u0)*(t - u1)",
            "product(k + 1, k, U) == 40",
        ],
    );
}

#[test]
fn limits_of_quotients() {
    assert_true(
        &[],
        &[
            "limit((x^3 - 8)/(x - 2), x, 2) == 12",
            "limit((3x^2 + a)/(2x^2 - x), x, infinity) == 3/2",
            "limit(x/(x^2 + 1), x, infinity) == 0",
            "limit((x^2 - 2)/(x - sqrt(2)), x, sqrt(2)) == 2sqrt(2)",
            "limit(((1 - t^2)/(1 + t^2), 2t/(1 + t^2)), t, infinity) == (-1, 0)",
            "limit(bezier({(0, 1), (1, 0), (2, 0)}, {1, w, 1})(t), w, infinity) == (1, 0)",
        ],
    );
    assert_faults(
        &engine(),
        &[
            ("limit(1/x, x, 0)", "no finite limit"),
            ("limit(x, x, infinity)", "no finite limit"),
            ("limit(sin(x)/x, x, 0)", "not a quotient of polynomials"),
            ("limit(abs(x)/x, x, 0)", "not a quotient of polynomials"),
            ("limit(x, x, x + 1)", "in itself"),
            ("limit(c, t, 0)", "a Bézier curve"),
        ],
    );
}

#[test]
fn a_hull_has_only_corners() {
    assert_true(
        &[],
        &[
            "convex_hull({(2, 2), (1, 1), (0, 2), (1, 0), (2, 0), (0, 0), (0, 1), (2, 2)}) \
                == {(0, 0), (2, 0), (2, 2), (0, 2)}",
            "convex_hull({(2, 2), (0, 0), (1, 1)}) == {(0, 0), (2, 2)}",
            "convex_hull({(1, sqrt(2)), (1, sqrt(2))}) == {(1, sqrt(2))}",
            "convex_hull({}) == {}",
        ],
    );
    assert_faults(
        &engine(),
        &[("convex_hull({(0, 0, 1)})", "dimension 3"), ("convex_hull({(0, 0), (x, 1)})", "cannot")],
    );
}

#[test]
fn a_formula_on_any_interval() {
    assert_true(
        &["p = from_formula((t, t^2), t, -1, 2)", "h = from_formula((t, 1/t), t, -2, -1)"],
        &[
            "polygon(p) == {(-1, 1), (1/2, -2), (2, 4)} and domain(p) == {-1, 2}",
            "h(t) == (t, 1/t) and min(weights(h)) > 0",
        ],
    );
    assert_faults(&engine(), &[("from_formula(t, t, 0, t)", "cannot hold the variable")]);
}

#[test]
fn the_class_of_a_function_in_pieces() {
    assert_true(
        &["f = piecewise({u^2, 2u - 1, 2u - 1, 1/u}, {0, 1, 2, 3, 4}, u)"],
        &[
            "table(continuity(f, k), k, 0, 4) == {1, 1, infinity, -1, -1}",
            "continuity(f, 1/2) == infinity and continuity(f, 7) == infinity",
            "continuity(piecewise({(u, u^2), (u, 1)}, {0, 1, 2}, u), 1) == 0",
        ],
    );
    assert_faults(
        &engine(),
        &[
            ("continuity(piecewise({1/u}, {-1, 1}, u), 0)", "pole"),
            ("continuity(piecewise({abs(u)}, {-1, 1}, u), 0)", "not a quotient"),
            ("continuity(piecewise({u}, {-1, 1}, u), x)", "which interval"),
        ],
    );
}

#[test]
fn a_new_author_is_told_what_to_write() {
    assert_faults(
        &engine(),
        &[
            ("bezier({(6, 2), Q1, Q2})", "`(x1, y1)`"),
            ("bezier({Q0, (6, 2)})", "`(x0, y0)`"),
            ("solve(joint(b, bezier({(4, 1), (x, y)})) == 1, {x, y})", "equate the derivatives"),
            ("solve(rank({{1, 2}, {2, x}}) == 1, x)", "determinant"),
            ("frobnicate(2)", "`casteljau functions`"),
        ],
    );
    assert_true(&[], &["solve(x == joint(b, b), x) == {-1}"]);
}
