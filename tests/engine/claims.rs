//! Claims with subscripts, functions in pieces and poles.

use casteljau::Budget;
use casteljau::laws::Status::{Proved, Refuted, Undecided};
use casteljau::laws::{Report, prove_claim};

fn report(claim: &str) -> Report {
    prove_claim(claim, Budget::DEFAULT).unwrap_or_else(|error| panic!("{claim}: {error}"))
}

#[test]
#[rustfmt::skip]
fn each_claim_has_its_status() {
    let groups: [(_, &[&str]); 3] = [
        (Proved, &[
            "sum(c_i*bernstein(2, i, t), i, 0, 2) == bezier({c0, c1, c2})(t)",
            "diff(sum(c_i*bernstein(3, i, t), i, 0, 3), t) == 3sum((c_(i+1) - c_i)*bernstein(2, i, t), i, 0, 2)",
            "sum(c_i*bernstein(2, i, t), i, 0, 2) == sum((i/3*c_(i-1) + (1 - i/3)*c_i)*bernstein(3, i, t), i, 0, 3)",
            "all(table(diff(sum(c_j^2, j, 0, 2), c_i) == 2c_i, i, 0, 2))",
            "table(subs(c0 + c1, c_i, 0), i, 0, 1) == {c1, c0}",
            "piecewise({abs(u)}, {0, 1}, u) == piecewise({u}, {0, 1}, u)",
            "piecewise({u}, {0, 1}, u) - piecewise({u}, {0, 1}, u) == 0",
            "basis(1, 0, {0, 1, 2}, u) == piecewise({u, 2 - u}, {0, 1, 2}, u)",
            "diff(piecewise({u, 2 - u}, {0, 1, 2}, u), u) == piecewise({1, -1}, {0, 1, 2}, u)",
            "u*piecewise({a}, {0, 1}, u) == piecewise({a*u}, {0, 1}, u)",
            "piecewise({abs(u)}, {0, h}, u) == piecewise({u}, {0, h}, u)",
            "piecewise({u}, {0, 1}, u) == u or u < 0 or u > 1",
            "(u*piecewise({u}, {0, 1}, u))(1/2) == 1/4",
            "basis(1, 0, {0, 1, 2}, u) == (abs(u) - 2abs(u - 1) + abs(u - 2))/2",
        ]),
        (Refuted, &[
            "diff(sum(c_i*bernstein(3, i, t), i, 0, 3), t) == 0",
            "sum(c_i, i, 0, n) == (n + 1)*c_n",
            "sum(1/c_i, i, 0, 1) != 2",
            "integrate(bernstein(n, i, t), t, 0, 1) == 1/(n + 1)",
            "piecewise({abs(u)}, {0, 1}, u) != piecewise({u}, {0, 1}, u)",
            "piecewise({u}, {0, 1}, u) - piecewise({u}, {0, 1}, u) != 0",
            "piecewise({u}, {0, 1}, u) == u",
            "piecewise({a*u}, {0, 1}, u) != 0",
            "basis(1, 0, {0, 1, 2}, s) == basis(1, 0, {0, 1, 2}, t)",
            "basis(0, 0, {0, 1}, x) == basis(0, 0, {0, 1, 2}, x)",
            "{piecewise({1}, {0, 2}, u), x} != {piecewise({1, 1}, {0, 1, 2}, u), y}",
        ]),
        (Undecided, &[
            "u*piecewise({1}, {0, 1}, u) == piecewise({u, 0}, {0, 1, 2}, u)",
            "basis(1, 0, {0, 1, 2}, t) == piecewise({u, 2 - u}, {0, 1, 2}, u)",
            "piecewise({abs(sin(u))}, {0, 1}, u) != piecewise({sin(u)}, {0, 1}, u)",
            "equation(sqrt(1 + x^2), 2) == equation(x^2, 3)",
            "equation(y, x^2) != equation(y, x)",
            "diff(piecewise({u^2}, {0, 1}, u), u) != piecewise({u}, {0, 1}, u)",
            "diff(x^3/x, x) != 0",
            "0 < x^2 < x^2 + 1/x^2",
        ]),
    ];
    for (status, claims) in groups {
        for claim in claims {
            let report = report(claim);
            assert_eq!(report.status, status, "{report}");
        }
    }
}

#[test]
fn both_sides_are_defined_at_a_counterexample() {
    for (claim, values) in [
        ("diff(x/x, x) == 1", "x = 1"),
        ("diff(diff(x^2/x, x), x) == 1", "x = 1"),
        ("numerator(x/x) == 2", "x = 1"),
        ("diff(spline(1, {0, 1}, {2, 3})(u), u) == 0", "u = 2"),
        ("diff(basis(1, 0, {0, 1, 2}, u), u) == 5", "u = -1"),
        ("sum(c_i, i, 0, 1) == c0", "c0 = 0, c1 = 1"),
    ] {
        assert_eq!(report(claim).counterexample.unwrap().to_string(), values, "{claim}");
    }
}
