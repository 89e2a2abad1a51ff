//! Roots of any polynomial in the notation. Decimals are those of PARI/GP 2.15.

use casteljau::engine::Engine;
use pretty_assertions::assert_eq;

/// The value of `text` as it is printed, having checked that this reads back.
#[track_caller]
pub fn printed(text: &str) -> String {
    let engine = Engine::new();
    let value = engine.eval(text).unwrap();
    let printed = value.to_string();
    assert_eq!(engine.eval(&printed), Ok(value), "{text}");
    printed
}

#[track_caller]
pub fn refusal(text: &str) -> String {
    Engine::new().eval(text).unwrap_err().to_string()
}

#[test]
fn roots_print_and_read_back() {
    for (text, expected) in [
        ("real_roots((t^2 - 2)^2 (t - 1), t)", "{-sqrt(2), 1, sqrt(2)}"),
        ("real_roots(x^3 - x, x, 0, 1)", "{0, 1}"),
        ("real_roots(pi x^3 - 2pi, x, 0, pi)", "{root(2, 3)}"),
        ("real_roots(7, x)", "{}"),
        ("root_of(x^3 - 3x + 1, x, 2) == 2cos(2pi/9)", "true"),
        ("solve(x^5 == x + 1, x)", "{root_of(x^5 - x - 1, x, 0)}"),
        ("solve(1/t == t^2 + 1, t)", "{root_of(x^3 + x - 1, x, 0)}"),
        ("solve(t^3 == t + 1, t^2)", "{root_of(x^3 - 2*x^2 + x - 1, x, 0)}"),
        ("solve((t - a)(t^3 + t + 1) == 0, t)", "{root_of(x^3 + x + 1, x, 0), a}"),
        ("solve(t^3 == sqrt(2) t + 1, t)", "{root_of(x^3 - sqrt(2)*x - 1, x, 0)}"),
        ("x root_of(x^3 + x + 1, x, 0)", "root_of(x^3 + x + 1, x, 0)*x"),
        ("approx(root_of(31t^3 - 48t^2 - 3t + 8, t, 1), 12) == 0.441024284942", "true"),
        (
            "approx(bezier({250, 20, 250, 20})(root_of(31t^3 - 48t^2 - 3t + 8, t, 1)), 9) == 135.188715457",
            "true",
        ),
    ] {
        assert_eq!(printed(text), expected);
    }
    printed("sqrt(1 + root_of(x^5 - x - 1, x, 0)) / root_of(x^7 - 3x + 1, x, 0)");
    printed("1/(t - 2/sum(sqrt(1 + k^2), k, 1, 30))");
}

#[test]
fn the_variable_of_a_root_is_its_own() {
    let mut engine = Engine::new();
    engine.run("x = 5").unwrap();
    let root = engine.eval("x root_of(x^2 - 2, x, x - 4)").unwrap();
    assert_eq!(root.to_string(), "5*sqrt(2)");
}

#[test]
fn says_why_there_is_no_root() {
    for (text, reason) in [
        ("root_of(x^2 + 1, x, 0)", "no real root"),
        ("root_of(x^3 - x, x, 3)", "numbered from 0 to 2"),
        ("real_roots(x - x, x)", "every number is a root"),
        ("real_roots(1/x, x)", "not a polynomial in `x`"),
        ("real_roots(x^3 - a, x)", "numbers without symbols"),
        ("real_roots(x, x, 1, 0)", "ends before it starts"),
        ("solve(x^3 == x + pi, x)", "cannot solve"),
    ] {
        assert!(refusal(text).contains(reason), "{}", refusal(text));
    }
}
