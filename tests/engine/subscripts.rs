//! Subscripts that vary, and the warning on cutting a curve outside its domain.

use casteljau::engine::Engine;

use super::{assert_faults, assert_true, engine, eval};

/// The text under each warning on a line.
fn warned(engine: &mut Engine, line: &str) -> Vec<String> {
    let mut warnings = Vec::new();
    engine.run_with_warnings(line, &mut warnings).unwrap();
    warnings.into_iter().map(|warning| line[warning.span].to_owned()).collect()
}

#[test]
fn a_subscript_follows_its_index() {
    assert_true(
        &["n = 2", "x_k = 7", "q0 = (1, 2)", "q1 = (3, 5)", "S = {b, c}"],
        &[
            "sum(d_i, i, 0, 2) == d0 + d1 + d2 and table(d_(2i + 1), i, {0, 3}) == {d1, d7}",
            "t*sum(wd_i, i, 0, 1) == t*w*(d0 + d1) and sum(α_k, k, 1, 2) == alpha1 + alpha2",
            "sum(A_i, i, 0, 3) == (6, 16) and filter(U_i > 1, i, 0, 3) == {2, 3}",
            "table(U_(i + 1) - U_i, i, 0, 2) == {1, 2, 1} and sum(q_i, i, 0, 1) == (4, 7)",
            "table(sum(row_j, j, 0, 1), row, {{1, 2}, {3, 4}}) == {3, 7}",
            "table(sum(d_(i + j), j, 0, i), i, 0, 1) == {d0, d1 + d2}",
            "U_n + U_1 + sum(U_i, i, 0, 0) == 4 and sum(d_i, i, 0, n) - d_n == d0 + d1",
            "table(S_i(0), i, 0, 1) == {(0, 0), (0, 1)} and S_(1)(1) == (2, 0)",
            "table(diff(d0*d1^2, d_i), i, 0, 1) == {d1^2, 2d0*d1}",
            // These do not vary.
            "sum(x_k, k, 0, 1) == 14 and sum(u_n, i, 0, 1) == 2u_n != 2u2 and d_i != d0",
            "sum(d_i + d_min, i, 0, 0) == d0 + d_min",
            "table(bernstein(2, i, 1/2), i, -1, 3) == {0, 1/4, 1/2, 1/4, 0}",
        ],
    );
    let negative = eval("sum(d_(i - 1), i, 0, 0)").unwrap();
    assert_eq!(negative.to_string(), "d_(-1)");
    assert_eq!(eval("d_(-1)"), Ok(negative));
}

#[test]
fn a_function_keeps_what_its_subscripts_stood_for() {
    assert_true(
        &[
            "q1 = 5",
            "f(n) = sum(q_i + U_i, i, 0, n)",
            "g(P, k) = P_(k) + sum(P_i, i, 0, 0)",
            "p(t) = sum(p_i*t^i, i, 0, 1)",
            "q1 = 6",
            "q0 = 1",
            "U = {}",
        ],
        &["f(1) - f(0) == 6 and f(0) != 1", "g({2, 3}, 1) == 5", "p(2) == p_(0) + 2p_(1)"],
    );
    assert_eq!(warned(&mut engine(), "f(i) = 2d_i"), ["d_i"]);
    assert_eq!(warned(&mut engine(), "sum(B_i(t), i, 0, 1)"), ["B_i(t)"]);
}

#[test]
fn a_subscript_that_names_nothing_is_an_error() {
    assert_faults(
        &engine(),
        &[
            ("sum(U_i, i, 0, 4)", "out of range"),
            ("sum(d_i, i, {1/2})", "whole number"),
            ("sum(d_i, i, 0, 1) + d_m", "the symbol `m`"),
            ("sum(sum(d_ij, i, 0, 1), j, 0, 1)", "run into other text"),
            ("sum(w_id_i, i, 0, 1)", "run into other text"),
            ("sum(d_it^i, i, 0, 1)", "run into other text"),
            ("d_(1, 2)", "one whole number"),
        ],
    );
}

#[test]
fn cutting_a_bezier_curve_outside_its_domain_is_not_silent() {
    for (line, places) in [
        ("split(split(on(b, 2, 4), 3)[1], 7/2)", &["7/2"][..]),
        ("restrict(b, -1, 2)", &["-1", "2"]),
        ("restrict(on(c, 2, 4), 1/2, 3)", &["1/2"]),
        ("split(on(b, 0, h), 2h)", &["2h"]),
        ("{restrict(b, 1, 0), split(b, t), split(on(b, 0, h), h/2), b(2)}", &[]),
    ] {
        assert_eq!(warned(&mut engine(), line), places, "{line}");
    }
    assert_eq!(eval("polygon(restrict(bezier({0, 1}), -1, 2))"), eval("{-1, 2}"));
}
