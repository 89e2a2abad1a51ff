//! Claims that are identities, and the numbers that break those that are not.

use casteljau::Budget;
use casteljau::engine::{Engine, Value};
use casteljau::laws::{Report, Status, prove_claim};

fn report(claim: &str) -> Report {
    prove_claim(claim, Budget::DEFAULT).unwrap_or_else(|error| panic!("{claim}: {error}"))
}

fn counterexample(claim: &str) -> String {
    let report = report(claim);
    assert_eq!(report.status, Status::Refuted, "{report}");
    report.counterexample.unwrap().to_string()
}

#[test]
fn identities_are_proved() {
    for claim in [
        "-(x + y)^2 == -x^2 - 2x*y - y^2",
        "(x^2 - 1)/(x - 1) == x + 1 == 1 + x",
        "(a, b) + (c, d) == (a + c, b + d) and {x, 2x} == x*{1, 2}",
        "sqrt(2) + sqrt(3) == sqrt(5 + 2sqrt(6))",
        "cos(pi/3)*pi*x == pi*x/2",
        "same_curve(bezier({a, b, c}, {1, w, 1}), elevate_with(bezier({a, b, c}, {1, w, 1}), p, q))",
        "spline(2, {a, b, c}, {u0, u1, u2, u3})[u1, u2] == b",
        "hodograph(bezier({a, b, c}))(t) == diff(bezier({a, b, c})(t), t)",
        "all(table(bernstein(3, i, t) == bernstein(3, 3 - i, 1 - t), i, 0, 3))",
        "any({x == 0, x + x == 2x})",
        "sum(bernstein(4, i, t), i, 0, 4) == 1",
        "table(i < 2, i, 1, 2) == {true, false}",
        "solve(x^2 == 4, x) == {-2, 2} and y == y",
        "degree(elevate(bezier({a, b}))) == 2",
        "not (x != x)",
        "223/71 < pi < 22/7 and x + pi > x + 3",
        "x + 1 > x and (x, 1) != (y, 2)",
        "x == 0 or x/x == 1",
        // Each of these has special cases, in which it holds too or has no value.
        "circular_arc(1, k, s)(0) == (-s, k)",
        "elevate(bezier({a, b, c}, {1, q, r}))(t) == bezier({a, b, c}, {1, q, r})(t)",
        "diff(bezier({a, b, c}, {1, w, 1})(t), t) == derivative(bezier({a, b, c}, {1, w, 1}), t)",
        "insert_knot(spline(2, {a, b, c, d}, {0, 0, h, k, k}), h)(h) == spline(2, {a, b, c, d}, {0, 0, h, k, k})(h)",
        "polygon(restrict(spline(1, {0, 1}, {0, 1}), a, b)) == {a, b}",
        "natural_spline({a, b, c, d, e}, {0, 1, 2, 3, 4})(2) == c",
        "curvature_squared(bezier({(0, 0), (a, b)}), t) == 0",
        "det({{a, b}, {c, d}})*inverse({{a, b}, {c, d}}) == {{d, -b}, {-c, a}}",
        "integrate(bezier({a, b, c})(t), t, 0, 1) == (a + b + c)/3",
        "sin(2x) == 2sin(x)*cos(x) and abs(x)^2 == x^2",
    ] {
        assert_eq!(report(claim).status, Status::Proved, "{claim}");
    }
}

/// Each counterexample is bound in a new engine, which must then find the claim false.
#[test]
fn a_false_claim_is_false_at_its_counterexample() {
    for claim in [
        "(x + y)^2 == x^2 + y^2",
        "1/x + 1/(x - 1) == 2/(x^2 + x)",
        "x/x == 2",
        "x*(x - 1)*(x + 1)*(x - 2)*(x + 2)*(2x - 1)*(x - 3) == 0",
        "x == x and (a, b) == (b, a)",
        "{x, y} == {x}",
        "pi*x == 22/7*x",
        "1 == 2",
        "pi*x >= 3x",
        "floor(pi^2) == 10",
        "sqrt(x^2) == x",
        "sin(2x) == 2sin(x)",
        "sin(t) == t",
        "polygon(circular_arc(1, cos(a), sin(a)))[1]*cos(a) == (0, 1)",
        "len(segments(spline(1, {1, 2, 4, 8}, {-9, 0, abs(x) - x, 9}))) == 3",
        "same_curve(bezier({a, b, c}), reverse(bezier({a, b, c})))",
        "spline(2, {a, b, c, d}, {u0, u1, u2, u3, u4})(u2) == b",
        "spline(1, {a, b, c}, {0, k, 1})(k) == a",
        "all(table(bernstein(3, i, t) == bernstein(3, i, 1 - t), i, 0, 3))",
        // The engine finds each of these true for symbols in general.
        "x != 0",
        "not (x == 1)",
        "7x + y != 1234 + y",
        "x^2 != 2",
        "(x == 5) == false",
        "{x == 0} == {false}",
        "{x != 0, true}[0]",
        "all(table(x != i, i, 40, 41)) or x == 40",
        "rank({{x, 1}, {1, x}}) == 2",
        "degree(from_formula(a*t^2 + t, t)) == 2",
        "degree(hodograph(bezier({0, 1, 3}, {1, w, 1}))) > 1",
        "conic_type(bezier({(0, 0), (1, y), (2, 0)}, {1, 1/2, 1})) == ellipse",
        "continuity(spline(1, {0, 1, c}, {0, 1, 2}), 1) == 0",
        "not same_curve(bezier({a, b}), bezier({b, a}))",
        "len(solve(a*x^2 + x == 0, x)) == 2",
        "len(filter(x != i, i, 1, 3)) == 3",
        "x != 0 or filter(x == 0, i, 1, 1)[0] == 2",
        // And an algorithm takes another branch at some values of each of these.
        "polygon(circular_arc(1, k, s))[1]*k == (0, 1)",
        "polygon(elevate_with(bezier({(1, 2), (3, 4)}), a, b))[0] == (1, 2)",
        "polygon(elevate(bezier({(0, 0), (1, 1), (2, 0)}, {1, w, 1})))[1]*(1 + 2w) == (2w, 2w)",
        "len(segments(spline(1, {1, 2, 4, 8}, {0, h, k, 9}))) == 3",
        "spline(1, {a, b, c, d}, {0, h, k, 1})(h) == b",
        "polygon(mobius(bezier({(0, 0), (1, 1)}), b))[0] == (0, 0) and len(basis_pieces(1, 0, {0, x^2 + y^2, 1})) == 2",
        "basis(0, 0, {0, 1}, x) == basis(0, 0, {0, 1, 2}, x)",
        "(knots(restrict(spline(1, {0, 1}, {0, 1}), a, b))[0] - a)*a*b*(1 - a)*(1 - b) == 0",
        // And it cannot order these.
        "x < 1000000",
        "(1000x - 501)*(1000x - 502) >= 0",
    ] {
        let mut engine = Engine::new();
        for binding in counterexample(claim).split_terminator(", ") {
            assert!(!binding.starts_with("pi"), "{claim}");
            engine.run(binding).unwrap();
        }
        assert_eq!(engine.eval(claim), Ok(Value::Bool(false)), "{claim}");
    }
}

#[test]
fn the_numbers_are_the_simplest() {
    assert_eq!(counterexample("(x + y)^2 == x^2 + y^2"), "x = 1, y = 1");
    assert_eq!(counterexample("1/(x*(x - 1)) == 0"), "x = 2");
}

#[test]
fn a_variable_gets_its_value_after_the_call_that_needs_it() {
    assert_eq!(counterexample("diff(x^3, x) == 2x^2"), "x = 1");
    assert_eq!(counterexample("subs(x^2, x, y) == y"), "y = 2");
    assert_eq!(counterexample("nodal_pieces(1, 1, {0, 1, 3})[1] == u^2"), "u = 2");
}

#[test]
fn what_cannot_be_followed_to_every_value_is_not_decided() {
    for claim in [
        "sin(x) <= 1 + x^2",
        "equation(x, a) == equation(2x, 2a)",
        "equation(abs(x), 1) != equation(abs(x), 2)",
        "solve(a*x == 1, x) == {1/a}",
        "len(coefficients(a*t + b, t)) == 2",
        "numerator((x^2 - 1)/(x - 1)) == x + 1",
        "subs(x != 0, x, 0)",
    ] {
        let report = report(claim);
        assert_eq!(report.status, Status::Undecided, "{report}");
        assert!(report.reason.is_some());
    }
}

#[test]
fn a_degree_or_an_index_is_a_whole_number_that_is_not_negative() {
    for claim in [
        "sum(i*bernstein(n, i, t), i, 0, n) == n*t",
        "sum(bernstein(n, i, t), i, 0, n) == 1",
        "2sum(i, i, 1, n) == n*(n + 1)",
    ] {
        assert_eq!(report(claim).status, Status::Proved, "{claim}");
    }
    assert_eq!(counterexample("sum(i, i, 1, n) == n"), "n = 2");
    assert_eq!(counterexample("bezier({0, 1})[x] >= 0"), "x = -1");
}

#[test]
fn a_case_that_is_not_decided_is_stated() {
    // At a = b = c both sides cancel before the substitution, to 1 and to 2.
    let report = report("subs((z - a)/(z - b), z, c) == subs((2z - a - c)/(z - b), z, c)");
    assert_ne!(report.status, Status::Proved, "{report}");
    let claim = "len(segments(spline(1, {1, 2, 4}, {0, 2 + cos(x), 4}))) == 2";
    let report = self::report(claim);
    assert_eq!(report.status, Status::Undecided, "{report}");
    assert!(report.scope.ends_with("!= 0") && report.scope.contains("cos(x)"), "{report}");
}

#[test]
fn past_the_budget_a_claim_is_refuted_or_not_decided() {
    let status = |claim| prove_claim(claim, Budget::new(2_000_000)).unwrap().status;
    assert_eq!(status("(x + y + z)^300 == (z + y + x)^300"), Status::Undecided);
    assert_eq!(status("(x + y + z)^300 == x^300"), Status::Refuted);
}

#[test]
fn what_is_no_claim_is_an_error() {
    for (claim, message) in [
        ("x + 1", "true or false"),
        ("1/(x - x) == 1", "division by zero"),
        ("x == ", "expected"),
        ("x == x and 3", "true or false"),
    ] {
        let error = prove_claim(claim, Budget::DEFAULT).unwrap_err();
        assert!(error.message.contains(message), "{claim}: {error}");
    }
}
