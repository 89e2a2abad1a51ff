//! Theorems for every degree, inequalities, and their near misses.

use casteljau::Budget;
use casteljau::engine::{Engine, Value};
use casteljau::laws::{Report, Status, prove_claim_assuming};

/// The report on a claim, with its assumptions after semicolons.
fn report(line: &str) -> Result<Report, String> {
    let parts: Vec<_> = line.split("; ").collect();
    prove_claim_assuming(parts[0], &parts[1..], Budget::DEFAULT).map_err(|error| error.to_string())
}

fn listed(heading: &str) -> impl Iterator<Item = &'static str> {
    let lines = include_str!("theorems.txt").lines().skip_while(move |line| *line != heading);
    lines.skip(1).take_while(|line| !line.is_empty())
}

#[test]
fn each_theorem_is_proved() {
    for line in listed("[holds]") {
        let report = report(line).unwrap();
        assert_eq!(report.status, Status::Proved, "{report}");
        assert_eq!(
            report.scope.contains("every degree"),
            report.scope.contains("whole"),
            "{report}"
        );
        assert!(report.certificate.is_some(), "{line}");
    }
}

#[test]
fn each_near_miss_has_a_counterexample_that_satisfies_the_assumptions() {
    for line in listed("[fails]") {
        let report = report(line).unwrap();
        assert_eq!(report.status, Status::Refuted, "{report}");
        // These give their variable its value afterwards, so it cannot be bound here.
        if ["diff(", "subs(", "integrate(", "piecewise("].iter().any(|call| line.contains(call)) {
            continue;
        }
        let mut engine = Engine::new();
        for (name, value) in report.counterexample.unwrap().values() {
            let value = Engine::new().eval(value).unwrap();
            engine.bind(name, value);
        }
        for (k, part) in line.split("; ").enumerate() {
            assert_eq!(engine.eval(part), Ok(Value::Bool(k > 0)), "{line}");
        }
    }
}

#[test]
fn a_counterexample_may_be_irrational_or_of_a_high_degree() {
    let found = |line| report(line).unwrap().counterexample.unwrap().to_string();
    assert_eq!(found("(t^2 - 2)^2 > 0; t > 0"), "t = sqrt(2)");
    assert_eq!(found("x^5 != x + 1"), "x = root_of(x^5 - x - 1, x, 0)");
    assert_eq!(found("sum(i, i, 0, n) == n*(n + 1)/2 + binomial(n, 60)"), "n = 60");
    assert_eq!(found("sum((-1)^i*binomial(n, i), i, 0, n) == 0"), "n = 0");
}

/// The engine gives the other symbols their values, cancels, and only then substitutes or solves.
#[test]
fn a_pole_that_cancels_or_a_system_that_agrees_hides_no_counterexample() {
    for line in [
        "subs((t - 1)*sum(t^i, i, 3, n)/(t^2 - 1), t, 1) == 0",
        "subs(t*bernstein(n, 3, t)/t^4, t, 0) <= 0",
        "subs(t/(t + n - 5), t, 0)*factorial(n) == 0",
        "subs(binomial(n, 3)*a/(x + a), x, 0) == binomial(n, 3)",
        "subs(binomial(n, 3)*c_n/(x + c_(n)), x, 0) == binomial(n, 3)",
        "linsolve({{1}, {1}}, {a, 17/13}) == {5} or a < 1",
        "a != 1 or linsolve({{1}, {1}}, {a, 1}) == {5}",
    ] {
        assert!(!report(line).is_ok_and(|report| report.holds()), "{line}");
    }
}

#[test]
fn a_degree_at_which_a_claim_cannot_be_worked_out_is_not_said_to_hold() {
    let scope = |line| report(line).unwrap().scope;
    assert!(scope("sum(sin(i), i, 0, n) == 0").starts_with("holds up to degree 0"));
    assert!(scope("len({bernstein(n - 1, 0, t)}) == 1").starts_with("holds up to degree 12"));
}

#[test]
fn an_undecided_claim_says_up_to_which_degree_it_holds() {
    // The first is true. The second fails from n = 144, which no number in it suggests.
    for line in [
        "len(segments(bezier(table(i, i, 0, n)))) == 1",
        "sum(1, i, 1, n) == n + binomial(n, 4*4*3*3)",
    ] {
        let report = report(line).unwrap();
        assert_eq!(report.status, Status::Undecided, "{report}");
        assert!(report.scope.starts_with("holds up to degree 12"), "{report}");
    }
}

#[test]
fn assumptions_that_nothing_satisfies_are_refused() {
    for line in [
        "x > 0; x > 1; x < 0",
        "x == x; x^2 == -1",
        "x > 0; 6x == 5; sqrt(x^2 - 3) >= 0",
        "x == y; x^2 + y^2 < 1; x*y > 1",
        "sum(i, i, 0, n) == 5; n < 0",
        "sum(i, i, 0, n) == 5; 0 < n < 1",
        "bernstein(n, i, t) == 7; t^2 < 0",
    ] {
        assert!(
            report(line).is_err_and(|error| error.contains("satisfy the assumptions")),
            "{line}"
        );
    }
}

#[test]
fn a_claim_with_no_value_is_not_true_for_want_of_one() {
    for line in [
        "sqrt(-1 - x^2) == 5",
        "sqrt(x) == 5; x < 0",
        "1/(n - n) == binomial(n, 1)",
        "x == x; x + 1",
    ] {
        assert!(report(line).is_err(), "{line}");
    }
}
