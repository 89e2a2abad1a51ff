//! Sines, cosines and square roots of symbols.

use casteljau::Limit;
use casteljau::engine::Engine;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::numbers::{printed, refusal};

#[test]
fn sines_of_symbols_keep_their_identities() {
    for (text, expected) in [
        ("sin(t)^2 + cos(t)^2", "1"),
        ("cos(2t)", "cos(2*t)"),
        ("cos(2t) + sin(t)", "2*cos(t)^2 + sin(t) - 1"),
        ("cos(a + b)", "cos(a)*cos(b) - sin(a)*sin(b)"),
        ("sin(pi/2 - t) + cos(t + pi)", "0"),
        ("tan(t/2) == (1 - cos(t))/sin(t)", "true"),
        ("sin(2t) == 2sin(t) or cos(t) == cos(2t) or sin(t) == t", "false"),
        ("1/cos(t) + tan(t)", "(sin(t) + 1)/cos(t)"),
        ("a^2 sin(t)^2 + b^2 cos(t)^2", "a^2*sin(t)^2 + b^2*cos(t)^2"),
        ("diff(t sin(2pi t), t)", "2*pi*t*cos(2*pi*t) + sin(2*pi*t)"),
        ("diff(tan(t), t)", "1/cos(t)^2"),
        ("subs(1/(2 + cos(t)) + sin(s), {t, s}, {pi, t})", "sin(t) + 1"),
        ("subs(cos(t), t, 2u + pi/2)", "-sin(2*u)"),
        ("{numerator(tan(t)/2), denominator(tan(t)/2)}", "{sin(t), 2*cos(t)}"),
        ("coefficients(cos(a) t^2 + sin(a), t)", "{sin(a), 0, cos(a)}"),
        ("solve(p cos(t) + 1 == 2cos(t/2)^2, p, {t})", "{1}"),
        (
            "norm(bezier({(cos(a), -sin(a)), (1/cos(a), 0), (cos(a), sin(a))}, {1, cos(a), 1})(u))",
            "1",
        ),
    ] {
        assert_eq!(printed(text), expected);
    }
}

#[test]
fn the_evolute_of_an_ellipse_is_an_astroid() {
    let mut engine = Engine::new();
    for line in ["P = (a cos(t), b sin(t))", "V = diff(P, t)", "A = diff(V, t)"] {
        engine.run(line).unwrap();
    }
    assert_eq!(
        engine.eval("P + dot(V, V)/(V[0] A[1] - V[1] A[0]) (-V[1], V[0])"),
        engine.eval("((a^2 - b^2) cos(t)^3/a, (b^2 - a^2) sin(t)^3/b)")
    );
}

#[test]
fn square_roots_of_formulas_are_exact() {
    for (text, expected) in [
        ("curvature(from_formula((t, t^2), t), t)", "2/(4*t^2 + 1)^(3/2)"),
        ("curvature(from_formula((t, t^3), t), t)", "6*abs(t)/(9*t^4 + 1)^(3/2)"),
        ("diff(2/(1 + 4t^2)^(3/2), t)", "-24*t/(4*t^2 + 1)^(5/2)"),
        ("denominator(2/(1 + 4t^2)^(3/2))", "(4*t^2 + 1)^(3/2)"),
        ("solve(2/(1 + 4t^2)^(3/2) == 1/4, t)", "{-sqrt(3)/2, sqrt(3)/2}"),
        ("solve(sqrt(1 + x^2) == 2 - x, x)", "{3/4}"),
        ("solve(sqrt(1 + x^2) == x - 2, x)", "{}"),
        ("solve(x^2 == 1 + a^2, x)", "{-sqrt(a^2 + 1), sqrt(a^2 + 1)}"),
        ("sqrt(1 + t^2) sqrt(2 + t^2) == sqrt(t^4 + 3t^2 + 2)", "true"),
        ("{sqrt(t^4), sqrt((t^2 + 1)^2)}", "{t^2, t^2 + 1}"),
        ("subs(1/(1 + sqrt(1 + t^2)), t, 0)", "1/2"),
        ("subs(a/(1 + sqrt(1 + t^2)), {a, t}, {t, 0})", "t/2"),
        ("solve(1/(1 + sqrt(1 + t^2)) == 1/2, t)", "{0}"),
        ("sqrt(2 + cos(2t)) == sqrt(1 + 2cos(t)^2)", "true"),
        ("diff(sqrt(2 + cos(t)), t)", "-sin(t)/(2*sqrt(cos(t) + 2))"),
    ] {
        assert_eq!(printed(text), expected);
    }
}

#[test]
fn the_root_of_a_square_is_an_absolute_value() {
    for (text, expected) in [
        ("sqrt(t^2)", "abs(t)"),
        ("sqrt(t^2) == t or sqrt(t^2) == -t", "false"),
        ("subs(sqrt(t^2), t, -3)", "3"),
        ("norm((2t, 3t^2))", "abs(t)*sqrt(9*t^2 + 4)"),
        ("(abs(t) - t)(abs(t - 1) + t - 1)", "0"),
        ("(abs(t) + t)(abs(t - 1) - t + 1) == 0", "false"),
        ("solve(abs(x) + abs(x - 1) == 3, x)", "{-1, 2}"),
        ("sqrt(1 + cos(t))", "sqrt(cos(t) + 1)"),
        ("sqrt(1 - cos(t)) sqrt(1 + cos(t))", "abs(sin(t))"),
        ("sqrt(2 - 2cos(t)) == 2abs(sin(t/2))", "true"),
        ("sqrt(2 + 2cos(t)) == 2cos(t/2)", "false"),
    ] {
        assert_eq!(printed(text), expected);
    }
    let limit = Engine::new().eval("1/(abs(t) - t)").unwrap_err().limit;
    assert_eq!(limit, Some(Limit::Branches));
}

#[test]
fn says_what_it_does_not_hold() {
    for (text, reason) in [
        ("cos(t + 1)", "an angle must be"),
        ("cos(cos(t))", "an angle must be"),
        ("subs(cos(t), t, 1)", "an angle must be"),
        ("subs(tan(t/2), t, pi)", "denominator zero"),
        ("subs(diff(abs(t), t), t, 0)", "denominator zero"),
        ("subs(sin(t)/(t - pi), t, pi)", "denominator zero"),
        ("subs(sin(a)/b, {a, b}, {pi, 0})", "denominator zero"),
        ("subs((1 + cos(a))/(1 + cos(b)), {a, b}, {pi, pi})", "denominator zero"),
        ("subs(a b/(a^2 + b^2) + sqrt(1 + a^2), {a, b}, {0, 0})", "denominator zero"),
        ("subs(sin(t)/t + sqrt(1 + t^2), t, 0)", "denominator zero"),
        ("solve(abs(t) == a, t)", "depend on the sign"),
        ("solve(sqrt(t^2 + 1) == t + a, t)", "depend on the sign"),
        ("rank({{abs(t) + t, 0}, {0, abs(t) - t}})", "each sign"),
        ("sqrt(t^2 - 1)", "never negative"),
        ("sqrt(a^2 + b^2)", "in one symbol"),
        ("solve(cos(x) == 1/2, x)", "in the angle"),
        ("solve(abs(x) == x, x)", "whole intervals"),
    ] {
        assert!(refusal(text).contains(reason), "{}", refusal(text));
    }
}

#[test]
fn an_assumption_never_hides_inside_an_angle_or_a_root() {
    let mut engine = Engine::new();
    assert!(engine.assume("sin(t) == 0").is_err());
    engine.assume("x^2 == 3").unwrap();
    for text in ["sqrt(1 + x^2) == 2", "x^2 cos(t) == 3cos(t)", "x^2 abs(t) == abs(3t)"] {
        assert_eq!(engine.eval(text).unwrap().to_string(), "true", "{text}");
    }
    for text in ["cos(x pi)^2 == 1", "abs(x) == sqrt(3)"] {
        assert!(engine.eval(text).unwrap_err().to_string().contains("assumption"), "{text}");
    }
}

/// Formulas in `T`, made of `leaves`.
fn formula(leaves: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(leaves).prop_map(String::from);
    leaf.prop_recursive(2, 6, 2, |inner| {
        let operator = prop::sample::select(&["+", "-", "*", "/"][..]);
        (inner.clone(), operator, inner)
            .prop_map(|(a, operator, b)| format!("({a}) {operator} ({b})"))
    })
}

/// The formula in t at `point` is what the same text gives with that number in it, and reads back.
fn check(formula: &str, point: &str) {
    let engine = Engine::new();
    let general = formula.replace('T', "t");
    let (Ok(_), Ok(direct)) = (engine.eval(&general), engine.eval(&formula.replace('T', point)))
    else {
        return;
    };
    let text = printed(&general);
    assert_eq!(engine.eval(&format!("subs({text}, t, {point})")), Ok(direct), "{text}");
}

proptest! {
    #![proptest_config(Config { cases: 120, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn sines_agree_with_their_values(
        formula in formula(&["2", "cos(T)", "sin(2T)", "tan(T/2)", "sin(T + pi/3)", "sqrt(2 + cos(T))", "abs(sin(T))"]),
        point in prop::sample::select(&["(0)", "(pi)", "(-pi/3)", "(3pi/2)"][..]),
    ) {
        check(&formula, point);
    }

    #[test]
    fn roots_agree_with_their_values(
        formula in formula(&["3", "T", "sqrt(1 + T^2)", "sqrt(4T^2 + 4)", "sqrt(T^2 + T + 1)", "abs(T)", "abs(T - 1)"]),
        point in prop::sample::select(&["(0)", "(1)", "(-2)", "(1/2)"][..]),
    ) {
        check(&formula, point);
    }
}
