//! Assumed inequalities in `eval`.

use casteljau::engine::Engine;

use crate::assert_faults;

fn assuming(assumptions: &[&str]) -> Engine {
    let mut engine = Engine::new();
    assumptions.iter().for_each(|assumption| engine.assume(assumption).unwrap());
    engine
}

#[test]
fn a_formula_has_the_sign_that_the_assumptions_give_it() {
    for (assumptions, text, expected) in [
        (&["R > 0"][..], "{sqrt(R^2), abs(-R), norm((3R, 4R)), (R^6)^(1/2)}", "{R, R, 5*R, R^3}"),
        (&["R < 0"], "sqrt(R^2*t^2*(1 + t^2))/abs(t)/sqrt(1 + t^2)", "-R"),
        (&["0 < w < 1"], "conic_type(bezier({(0,0), (1,1), (2,0)}, {1,w,1}))", "ellipse"),
        (&["w > 1"], "conic_type(bezier({(0,0), (1,1), (2,0)}, {1,w,1}))", "hyperbola"),
        (
            &["0 <= t <= 1"],
            "{t^2 <= t, t > 1, max({t, t^2}), abs(t - 1)}",
            "{true, false, t, 1 - t}",
        ),
        (&["a < b and b < c"], "{abs(a - c), min({c, a, b})}", "{c - a, a}"),
        (&["1 < u < 2"], "spline(1, {0, 1, 5}, {0, 1, 2})(u)", "4*u - 3"),
        (&["x^2 == 2", "x > 0"], "x == sqrt(2)", "true"),
        (&["w > 0"], "{solve(4w^2 == 1, w), solve(w == -1, w)}", "{{1/2}, {}}"),
        (&["abs(t) < 1"], "t^2 < 1", "true"),
        (&[], "{t^2 + 1 > 0, x^2 + y^2 < 2x*y, sqrt(1 + t^2) > t}", "{true, false, true}"),
    ] {
        assert_eq!(assuming(assumptions).eval(text).expect(text).to_string(), expected);
    }
}

#[test]
fn what_the_assumptions_leave_open_is_an_error() {
    let conic = "conic_type(bezier({(0,0), (1,1), (2,0)}, {1,w,1}))";
    let cases =
        [(conic, "sign"), ("w < 1", "order"), ("max({w, 1/2})", "order"), ("x > 0", "order")];
    assert_faults(&assuming(&["0 < w <= 1"]), &cases);
    assert_faults(&assuming(&["0 < t < 3"]), &[("abs(sin(t)) == sin(t)", "cannot decide")]);
}

#[test]
fn a_call_that_gives_a_symbol_other_values_assumes_nothing_of_it() {
    let mut engine = assuming(&["t > 0"]);
    engine.run("f(t) = diff(t*abs(t), t)").unwrap();
    assert_eq!(engine.eval("{subs(abs(t), t, -1), f(-1)}").unwrap().to_string(), "{1, 2}");
    engine.assume("c1 > 0").unwrap();
    engine.run("v = t").unwrap();
    let indirect = "{table(subs(abs(c_i), c_i, -1), i, 1, 1), subs(abs(t), v, -1)}";
    assert_eq!(engine.eval(indirect).unwrap().to_string(), "{{1}, 1}");
    assert!(engine.eval("integrate(abs(t), t, -1, 1)").is_err());
}

#[test]
fn an_assumption_that_leaves_no_values_is_refused_and_changes_nothing() {
    let mut engine = assuming(&["x^2 + y^2 < 1", "x > 0"]);
    for assumption in ["x*y >= 1/2", "x == 1", "x < 0", "2 < 1"] {
        assert!(engine.assume(assumption).unwrap_err().message.contains("satisfy"), "{assumption}");
    }
    assert!(engine.assume("(x, y) < 1").is_err() && engine.assume("sin(x) < 1").is_err());
    assert!(engine.assume("y^2 <= 0").unwrap_err().message.contains("as an equation"));
    assert_eq!(engine.eval("0 < x < 1"), Ok(true.into()));
}
