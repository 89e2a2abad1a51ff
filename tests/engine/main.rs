//! The notation and its functions, through the library.

mod basis;
mod claims;
mod definitions;
mod faults;
mod folds_and_limits;
mod formulas;
mod identities;
mod inequalities;
mod limits;
mod misreadings;
mod numbers;
mod pieces;
mod problems;
mod properties;
mod subscripts;
mod theorems;
mod values;

use casteljau::engine::{Engine, Value};
use casteljau::notation::Diagnostic;

/// An engine that knows a conic `c`, a cubic `b`, a spline `s`, and points `A` with knots `U`.
fn engine() -> Engine {
    let mut engine = Engine::new();
    for line in [
        "c = bezier({(0, 1), (1, 0), (2, 0)}, {1, 4/5, 1})",
        "b = bezier({(0, 0), (1, 2), (2, 3), (4, 1)})",
        "s = spline(3, {(0, 0), (0, 1), (1, 1), (2, 0), (1, 0)}, {0, 0, 0, 1, 2, 2, 2})",
        "A = {(0, 0), (3, 4), (3, 8), (0, 4)}",
        "U = {0, 1, 3, 4}",
    ] {
        engine.run(line).unwrap();
    }
    engine
}

fn eval(text: &str) -> Result<Value, Diagnostic> {
    engine().eval(text)
}

/// Asserts that each claim is true, and gives no warning, after the `lines` have been run.
fn assert_true(lines: &[&str], claims: &[&str]) {
    let mut engine = engine();
    for line in lines {
        assert_eq!(engine.run(line), Ok(None), "{line}");
    }
    for claim in claims {
        let mut warnings = Vec::new();
        let value = engine.eval_with_warnings(claim, &mut warnings);
        assert_eq!((value, warnings), (Ok(true.into()), vec![]), "{claim}");
    }
}

/// Asserts that each text fails, with those words in its message or its hint.
fn assert_faults(engine: &Engine, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let fault = engine.eval(text).expect_err(text);
        let said = format!("{fault} {}", fault.hint.as_deref().unwrap_or_default());
        assert!(said.contains(words), "{text}: {said}");
    }
}
