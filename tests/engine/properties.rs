//! Seeded properties: what is printed reads back, and no input panics.

use casteljau::Budget;
use casteljau::engine::{Engine, Style, functions};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::engine;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn number() -> impl Strategy<Value = String> {
    let leaves = [
        "0",
        "1",
        "-3",
        "2/7",
        "1e20",
        "x",
        "y2",
        "e1",
        "u_n",
        "alpha",
        "pi",
        "sqrt(2)",
        "root(3, 3)",
        "cos(pi/5)",
    ];
    select(leaves.to_vec()).prop_map(String::from).prop_recursive(3, 10, 2, |inner| {
        (inner.clone(), select(vec!["+", "-", "*", "/"]), inner)
            .prop_map(|(a, sign, b)| format!("({a} {sign} {b})"))
    })
}

fn value() -> impl Strategy<Value = String> {
    let shapes = [
        "@",
        "{(@, #), vec(#), {}, parabola, true}",
        "on(bezier({(@, 1), vec(0, #), (2, 3)}, {1, 1, 2}), -1, 1/2)",
        "spline(1, {@, #, 0}, {-5, 0, 1, 2, 7}, {1, 2, 3})",
        "spline(0, {@, #}, {0, 1, 2})",
    ];
    (select(shapes.to_vec()), number(), number())
        .prop_map(|(shape, a, b)| shape.replace('@', &a).replace('#', &b))
}

/// Arguments of every kind, awkward ones above all.
fn argument() -> impl Strategy<Value = &'static str> {
    select(vec![
        "0",
        "1",
        "2",
        "3",
        "-1",
        "1/2",
        "10^18",
        "t",
        "sqrt(2)",
        "true",
        "(0, 0)",
        "(1, 2)",
        "(1, 2, 3)",
        "vec(1)",
        "{}",
        "{0}",
        "{0, 0}",
        "{1, -1}",
        "{0, 1, 2}",
        "{x, y, x}",
        "{0, 0, 1, 1}",
        "{{}}",
        "{{1, 2}, {2, 4}}",
        "{vec(1), vec(2)}",
        "A",
        "U",
        "{c, s}",
        "c",
        "b",
        "s",
        "bezier({7})",
        "equation(x, t^2)",
        "piecewise({t, x}, {0, 1, y}, t)",
        "bezier({0, 1}, {1, -1})",
        "bezier({1, vec(1), 2}, {0, 0, 1})",
        "spline(0, {1, 2}, {0, 1, 2})",
        "spline(1, {0, x, 1, 2}, {0, t, t, y})",
        "spline(2, A, {0, 1, 1, 2, 3}, {1, 0, -1, 2})",
    ])
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn printing_then_reading_is_the_identity(text in value()) {
        let engine = Engine::new();
        if let Ok(value) = engine.eval(&text) {
            for style in [Style::TEXT, Style::TEXT.factored()] {
                let printed = engine.print(&value, style).unwrap();
                prop_assert_eq!(engine.eval(&printed), Ok(value.clone()), "{}", printed);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_gives_a_value_or_a_place(pieces in prop::collection::vec(select(vec![
        "(", ")", "{", "}", "[", "]", ",", "+", "-", "*", "/", "^", "°", "=", "<", "!", " ", "0", "1", "2.", ".", "e", "_",
        "x", "c", "A", "α", "π", "%pi", "é", "−", "sqrt", "sum", " and ", "not ", "#", "\0", "\n",
    ]), 0..12)) {
        let text = pieces.concat();
        if let Err(fault) = ENGINE.with(Engine::clone).run(&text) {
            prop_assert!(text.get(fault.span).is_some());
        }
    }

    #[test]
    fn any_call_gives_a_value_that_reads_back_or_a_place(
        usage in select(functions().flat_map(|function| function.usages()).collect::<Vec<_>>()),
        arguments in prop::collection::vec(argument(), 5),
    ) {
        let (name, form) = usage.split_once('(').unwrap();
        let text = format!("{name}({})", arguments[..form.split(',').count()].join(", "));
        match ENGINE.with(|engine| engine.eval(&text)) {
            Ok(value) => prop_assert_eq!(Engine::new().eval(&value.to_string()), Ok(value), "{}", text),
            Err(fault) => prop_assert!(text.get(fault.span).is_some()),
        }
    }
}

thread_local! {
    static ENGINE: Engine = engine().with_budget(Budget::new(5_000_000));
}
