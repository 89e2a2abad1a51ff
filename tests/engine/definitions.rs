//! Functions of one's own.

use casteljau::Limit;
use casteljau::engine::Engine;

use super::{assert_faults, assert_true, engine};

#[test]
fn a_call_is_the_body_at_its_arguments() {
    assert_true(
        &[
            "f(t) = t^2",
            "mix(p, q, t) = (1 - t)*p + t*q",
            "g(α) = cos(α)",
            "middle(k) = k(1/2)",
            "conic(w) = bezier(polygon(c), {1, w, 1})",
            "N(i, u) = basis(2, i, {0, 0, 0, 1, 1, 1}, u)",
            "distance(p, q) = norm(p - q)",
        ],
        &[
            "f(2) == 4 and f(f(x + 1)) == (x + 1)^4 and 2f(3)^2 == 162 and f(2)(1 - t) == 4 - 4t",
            "mix(A[0], A[1], 1/2) == (3/2, 2) and g(pi/3) == 1/2",
            "middle(b) == b(1/2) and middle(4) == 2",
            "conic(4/5)(1/3) == (26/41, 20/41)",
            "N(1, 1/2) == 1/2 and distance(A[0], A[1]) == 5",
            "table(f(i), i, 1, 3) == {1, 4, 9} and diff(f(t), t) == 2t",
            "solve(f(x) == 4, x) == {-2, 2}",
        ],
    );
}

#[test]
fn a_parameter_reaches_into_formulas_and_derivatives() {
    assert_true(
        &[
            "P = (t, t^2)",
            "f(t) = P",
            "v(t) = diff(P, t)",
            "d(x) = diff(x^3, x)",
            "D(g, x) = diff(g, x)",
        ],
        &[
            "f(2) == (2, 4) and v(3) == (1, 6) and d(2) == 12 and D(y^3, y) == 3y^2 and f(x) == (x, x^2)",
        ],
    );
}

#[test]
fn a_variable_of_the_body_does_not_capture_an_argument() {
    let mut engine = engine();
    engine.run("g(x) = integrate(x*t, t, 0, 1)").unwrap();
    engine.run("k(x) = diff(x*t^2, t)").unwrap();
    for claim in ["g(t) == t/2", "k(t + 1) == 2t*(t + 1)"] {
        let mut warnings = Vec::new();
        assert_eq!(engine.eval_with_warnings(claim, &mut warnings), Ok(true.into()), "{claim}");
        assert_eq!(warnings.len(), 1, "{claim}");
    }
}

#[test]
fn other_names_are_as_they_were_at_the_definition() {
    assert_true(
        &["k = 2", "t = 7", "f(t) = k*t + i + m", "k = 3", "m = 1"],
        &["table(f(1), i, 1, 1)[0] - f(0) == 2", "subs(f(0), i, 0) != 1"],
    );
}

#[test]
fn a_line_that_could_compare_still_does_and_says_so() {
    let mut engine = engine();
    engine.run("f(t) = t^2").unwrap();
    for (line, value) in [("f(t) = t^3", false), ("b(t) = b(t)", true), ("x(y) = x*y", true)] {
        let mut warnings = Vec::new();
        assert_eq!(engine.run_with_warnings(line, &mut warnings), Ok(Some(value.into())));
        assert!(warnings[0].message.contains("defines nothing"), "{line}");
    }
}

#[test]
fn faults_are_shown_at_the_call() {
    let mut engine = engine();
    engine.run("f(t) = 1/t").unwrap();
    assert_eq!(engine.eval("1 + f(0)").unwrap_err().span, 4..8);
    assert_faults(
        &engine,
        &[
            ("f(0)", "in `f`: division by zero"),
            ("f(1, 2)", "write `f(t)`"),
            ("f + 1", "is a function"),
        ],
    );
    assert!(engine.run("g(t) = t +").is_err());
    assert_faults(&engine, &[("g(1)", "definition failed")]);
}

#[test]
fn chains_of_functions_are_limited() {
    let mut engine = Engine::new().with_budget(casteljau::Budget::new(1_000_000));
    engine.run("f0(t) = t").unwrap();
    let define = |i: usize| engine.run(&format!("f{i}(t) = f{}(t) + f{0}(t)", i - 1)).err();
    let fault = (1..1000).find_map(define).unwrap();
    assert_eq!(fault.limit, Some(Limit::Nesting));
    let fault = engine.eval("1 + f30(1)").unwrap_err();
    assert_eq!((fault.limit, fault.span), (Some(Limit::Work), 4..10));
}

#[cfg(feature = "cli")]
#[test]
fn an_exercise_can_give_a_function() {
    let text = r#"
        statement = "A parabola."
        [random]
        k = "1..9"
        require = ["f(1) > 4"]
        [given]
        "f(t)" = "k*t^2"
        [[part]]
        id = "a"
        answer = "f(3)/k"
        printed = "9"
    "#;
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("own.toml"), text).unwrap();
    let mut verify = std::process::Command::new(env!("CARGO_BIN_EXE_casteljau"));
    let output = verify.arg("verify").arg(folder.path()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
}
