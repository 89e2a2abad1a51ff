//! Questions about shape, through the notation and the Rust API.

mod draw;
#[cfg(feature = "course")]
mod exercises;
mod hard;
mod lazy;
mod meetings;
mod planted;
mod reported;
mod second_method;

use casteljau::engine::{Engine, Value};

/// An engine that knows the curves of the hard cases.
fn engine() -> Engine {
    let mut engine = Engine::new();
    for line in [
        // The parabola y = 2x − x², with x = 2t.
        "arch = bezier({(0, 0), (1, 2), (2, 0)})",
        // The nodal cubic (u² − 1, u³ − u), with u = 4t − 2. Its node is at u = ±1.
        "alpha = from_formula(((4*t - 2)^2 - 1, (4*t - 2)^3 - (4*t - 2)), t)",
        "beak = from_formula(((2*t - 1)^2, (2*t - 1)^3), t)",
        "unit = circle((0, 0), 1)",
        // The hyperbola xy = 1, with x = 2t − 1 and so a pole in the middle.
        "hyper = from_formula((2*t - 1, 1/(2*t - 1)), t)",
        // It runs along the x axis from 0 to 1 and back.
        "back = bezier({(0, 0), (2, 0), (0, 0)})",
        "spot = bezier({(1, 1), (1, 1), (1, 1)})",
        "square = spline(1, {(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)}, {0, 1, 2, 3, 4})",
        "jump = join({bezier({(0, 0), (1, 0)}), bezier({(1, 1), (2, 1)})})",
    ] {
        engine.run(line).unwrap();
    }
    engine
}

fn eval(text: &str) -> Value {
    engine().eval(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Asserts that each expression has the value beside it.
fn check(cases: &[(&str, &str)]) {
    for (expression, expected) in cases {
        let same = eval(&format!("{expression} == {expected}")) == Value::Bool(true);
        assert!(same, "{expression} is {}, not {expected}", eval(expression));
    }
}

/// Asserts that each expression is an error with the words beside it.
fn refuse(cases: &[(&str, &str)]) {
    for (expression, words) in cases {
        let error = engine().eval(expression).expect_err(expression).to_string();
        assert!(error.contains(words), "{expression}: {error}");
    }
}
