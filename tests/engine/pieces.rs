//! Equations, functions in pieces, integrals, filters and decimals.

use casteljau::engine::{Engine, Style};

use super::{assert_faults, assert_true, engine, eval};

#[test]
fn equations_are_equal_up_to_arrangement_and_a_constant() {
    assert_true(
        &["E = equation(y, 2x - x^2)"],
        &[
            "E == equation(3x^2 + 3y, 6x) and E == equation(0, sqrt(2)*(y - 2x + x^2))",
            "E != equation(x*y, 2x^2 - x^3) and E != equation(y, 2x) and E != y - 2x + x^2",
            "equation(x/p + y/q, 1) == equation(q*x + p*y, p*q)",
            "equation(x, x) == equation(1, 1) and equation(x, x) != E",
            "E[0] == y and subs(E, x, 1) == equation(y, 1) and diff(E, x) == equation(x, 1)",
            "solve(subs(E, y, 0), x) == {0, 2}",
            "solve({equation(x + y, 3), equation(x, 2y)}, {x, y}) == {2, 1}",
        ],
    );
}

#[test]
fn functions_in_pieces_are_functions() {
    assert_true(
        &["N = piecewise({u, 2 - u}, {0, 1, 2}, u)", "H = piecewise({1, 2}, {0, 1, 3}, u)"],
        &[
            "table(N(x), x, {-1, 0, 1/2, 1, 3/2, 2, 3}) == {0, 0, 1/2, 1, 1/2, 0, 0}",
            "H(0) == 1 and H(1) == 2 and H(3) == 2 and subs(H, u, 4) == 0",
            "N == piecewise({0, t, t, 2 - t}, {-1, 0, 1/2, 1, 2}, t) and N != H",
            "N(2t - 1) == piecewise({2t - 1, 3 - 2t}, {1/2, 1, 3/2}, t)",
            "N(2 - u) == N and subs(N(1 - t), t, -1/2) == 1/2",
            "diff(N, u) == piecewise({1, -1}, {0, 1, 2}, u) and diff(N, u)(3/2) == -1",
            "(N + H)(3/2) == 5/2 and (2N - H)(5/2) == -2 and 2N(1/2) == 1",
            "(u*N + (3 - u)*N(u - 1))/2 == basis(2, 0, {0, 1, 2, 3}, u)",
            "integrate(N, u, -1, 5) == 1 and integrate(N(t), t, 3/2, 1/2) == -3/4",
            "integrate(N^2, u, 0, 2) == 2/3 and integrate(N*N(u - 1), u, 0, 3) == 1/6",
            "piecewise({(t, 0), (1, t - 1)}, {0, 1, 2}, t)(3/2) == (1, 1/2)",
            "integrate(piecewise({u, 2h - u}, {0, h, 2h}, u), u, 0, 2h) == h^2",
            "subs(piecewise({h*u}, {0, h}, u), {h, u}, {2, 1}) == 2",
        ],
    );
}

#[test]
fn pieces_are_equal_if_they_agree_on_their_intervals() {
    assert_true(
        &["N = piecewise({u, 2 - u}, {0, 1, 2}, u)"],
        &[
            "N == piecewise({1 - abs(t - 1)}, {0, 2}, t) != piecewise({1 - abs(t - 1)}, {0, 3}, t)",
            "N == (abs(u) - 2abs(u - 1) + abs(u - 2))/2 and N != 1 - abs(u - 1)",
            "N - N == 0 and 0 != N and (N - N)*(1, 2) == (0, 0) and N - N != (0, 0)",
            "piecewise({u}, {0, 1}, u) != u and piecewise({1}, {0, 1}, u) != 1",
            "{piecewise({abs(u) - u}, {0, 1}, u)} == {0} != {piecewise({abs(u) - u}, {-1, 1}, u)}",
            "piecewise({abs(u^2 - 2)}, {-1, 2}, u) == piecewise({2 - u^2, u^2 - 2}, {-1, sqrt(2), 2}, u)",
            "piecewise({norm((u, u^2))}, {-1, 0}, u) == piecewise({-u*sqrt(1 + u^2)}, {-1, 0}, u)",
            "piecewise({(abs(u), abs(k)*u)}, {0, h}, u) == piecewise({(u, abs(k)*abs(u))}, {0, h}, u)",
            "piecewise({abs(u)}, {0, h}, u) != piecewise({-u}, {0, h}, u)",
            "piecewise({abs(sin(u))}, {0, 2pi}, u) == piecewise({sin(u), -sin(u)}, {0, pi, 2pi}, u)",
            "piecewise({abs(cos(u))}, {pi/2, 3pi/2}, u) == piecewise({-cos(u)}, {pi/2, 3pi/2}, u)",
            "piecewise({abs(cos(u))}, {0, pi}, u) != piecewise({cos(u)}, {0, pi}, u)",
            "equation(y, 1/sqrt(1 + x^2)) == equation(2y*sqrt(1 + x^2), 2)",
            "equation(abs(x), x) == equation(2x, 2abs(x))",
            "equation(y, abs(x)) != equation(y, x)",
        ],
    );
    let open = [
        "piecewise({abs(u - 1)}, {0, h}, u) == piecewise({1 - u}, {0, h}, u)",
        "piecewise({abs(sin(u))}, {0, 1}, u) != piecewise({sin(u)}, {0, 1}, u)",
        "{equation(sqrt(1 + x^2), 2)} == {equation(x^2, 3)}",
        "not equation(abs(x), 1) == equation(x^2, 1)",
        "equation(1/(y + sqrt(1 + x^2)), 0) == equation(y^2, 1 + x^2)",
    ];
    assert_faults(&engine(), &open.map(|text| (text, "cannot decide")));
}

#[test]
fn new_values_read_back() {
    for text in ["equation(y, -x^2 + 2*x)", "piecewise({(u, 1), (2 - u, 1)}, {0, 1, 2}, u)"] {
        assert_eq!(eval(text).unwrap().to_string(), text);
        let json = engine().print(&eval(text).unwrap(), Style::JSON);
        assert_eq!(json, Ok(format!("\"{text}\"")));
    }
}

#[test]
fn integrals_and_filters() {
    assert_true(
        &[],
        &[
            "integrate(3x^2, x, 1, 2) == 7 and integrate(k*x, x, 0, x) == k*x^2/2",
            "all(table(integrate(bernstein(5, i, t), t, 0, 1) == 1/6, i, 0, 5))",
            "integrate(b(t), t, 0, 1) == sum(polygon(b))/4 == integrate(b, t, 0, 1)",
            "integrate(hodograph(s), u, 1/2, 2) == s(2) - s(1/2)",
            "table(polygon(half)[0], half, split(b, 1/2)) == {b(0), b(1/2)}",
            "table(k(1)[0]^2, k, segments(s)) == {s(1)[0]^2, s(1)[0]^2}",
            "sum(point[0], point, A) == 6 and table(k(0), k, {b, c}) == {b(0), c(0)}",
            "table(x(1 - x), x, {b(0)[0]}) == {0} and table(1, half, A)[0]*half == h*a*l*f",
            "filter(0 <= x <= 1, x, {-1, 1/2, sqrt(2), 1}) == {1/2, 1}",
            "filter(p[0] > 0, p, A) == {(3, 4), (3, 8)} and filter(i^2 > 9, i, 0, 3) == {}",
        ],
    );
}

#[test]
fn faults_are_named() {
    assert_faults(
        &engine(),
        &[
            ("integrate(1/x, x, 1, 2)", "only a polynomial"),
            ("integrate(c, t, 0, 1)", "only a polynomial"),
            ("integrate(s, t, 0, 3)", "outside the domain"),
            ("integrate(piecewise({u}, {0, 1}, u), u, 0, x)", "cannot tell"),
            ("piecewise({u, 1}, {0, 1}, u)", "need 3"),
            ("piecewise({u}, {1, 0}, u)", "must not decrease"),
            ("piecewise({u}, {0, u}, u)", "cannot hold the variable"),
            ("piecewise({u, (1, 2)}, {0, 1, 2}, u)", "mixed dimensions"),
            ("piecewise({}, {0}, u)", "at least one"),
            ("piecewise({u}, {0, 1}, u)(t^2)", "cannot tell"),
            ("piecewise({u}, {0, 1}, u)(1 - u)", "only if it is continuous"),
            ("piecewise({u}, {0, 1}, u) + 1", "cannot add"),
            ("basis(1, 0, {0, 1, 2}, u)(1/2)", "subs"),
            ("filter(x, x, {1})", "true or false"),
            ("equation((1, 2), 3)", "expected a number"),
        ],
    );
}

#[test]
fn decimals_are_correctly_rounded() {
    let engine = Engine::new();
    for (text, places, printed) in [
        ("{2/3, -1/8, 2, (pi, sqrt(2))}", 2, "{0.67, -0.13, 2.00, (3.14, 1.41)}"),
        ("5/2", 0, "3"),
        ("t^2/3 - 2t + 1 - sqrt(2)", 3, "0.333*t^2 - 2*t - 0.414"),
        ("spline(1, {0, 1/3}, {0, 1})", 1, "spline(1, {0.0, 0.3}, {0.0, 1.0})"),
    ] {
        let value = engine.eval(text).unwrap();
        assert_eq!(engine.print(&value, Style::TEXT.decimal(places)).unwrap(), printed);
    }
}
