//! Each limit is named when it is passed.

use casteljau::engine::{Engine, Style};
use casteljau::{Budget, Limit};

use super::engine;

/// A small budget, so that using it up is quick without optimisation.
const BUDGET: Budget = Budget::new(20_000_000);

#[test]
fn each_limit_is_named() {
    // The two sides are equal, and the proof would need all their 18 roots at once.
    let roots = "sqrt(sum(sqrt(k), k, 1, 60)) tan(pi/7) tan(2pi/7) tan(3pi/7) \
        == sqrt(7sum(sqrt(k), k, 1, 60))";
    assert_eq!(engine().eval(roots).unwrap_err().limit, Some(Limit::Roots));
    let engine = engine().with_budget(BUDGET);
    for (text, limit) in [
        ("9^9^9^9", Limit::Exponent),
        ("1e999999999", Limit::Exponent),
        ("1e-99999999999999999999", Limit::Exponent),
        ("x^(10^30)", Limit::Exponent),
        ("root(2, 10^9)", Limit::Exponent),
        ("approx(1/3, 10^9)", Limit::Exponent),
        ("1000^999999", Limit::NumberSize),
        (&"9".repeat(2_000_000), Limit::NumberSize),
        ("elevate(c, 10^9)", Limit::Degree),
        ("elevate(s, 1999)", Limit::Degree),
        ("bernstein(10^30, 1, t)", Limit::Degree),
        ("sample(c, 10^12)", Limit::Items),
        ("table(i, i, 1, 10^12)", Limit::Items),
        ("(a + x + y + z + 1)^1000", Limit::Work),
        ("factorial(1000000)", Limit::Work),
        ("table(table(0, j, 1, 100000), i, 1, 100000)", Limit::Work),
        (&"(".repeat(100_000), Limit::Nesting),
        (&format!("{}1", "-".repeat(100_000)), Limit::Nesting),
        (&"1+".repeat(3 << 20), Limit::Length),
    ] {
        assert_eq!(engine.eval(text).unwrap_err().limit, Some(limit), "{text:.40}");
    }
}

#[test]
fn the_deepest_expressions_fit_a_small_stack() {
    let depth = Limit::Nesting.most() as usize - 1;
    for (open, close) in
        [("(1+", ")"), ("{", "}"), ("abs(", ")"), ("sum(", ", i, 1, 1)"), ("1^", "")]
    {
        let text = format!("{}1{}", open.repeat(depth), close.repeat(depth));
        assert!(engine().eval(&text).is_ok(), "{open}");
    }
}

#[test]
fn names_cannot_grow_a_value_without_end() {
    for (line, limit) in
        [("L = {L}", Limit::Nesting), ("L = {L, L}", Limit::Work), ("L = L*L + 2", Limit::Work)]
    {
        let mut engine = Engine::new().with_budget(BUDGET);
        engine.run("L = 1").unwrap();
        let fault = (0..200).find_map(|_| engine.run(line).err());
        assert_eq!(fault.unwrap().limit, Some(limit), "{line}");
    }
}

#[test]
fn printing_is_counted() {
    let mut engine = Engine::new().with_budget(BUDGET);
    engine.run("n = 7^10000").unwrap();
    let value = engine.eval("table(n, i, 1, 10000)").unwrap();
    assert_eq!(engine.print(&value, Style::TEXT).unwrap_err().limit, Some(Limit::Work));
}

#[test]
fn a_larger_budget_goes_further() {
    let text = "len(sample(c, 2000))";
    let small = Budget::new(10_000);
    assert_eq!(engine().with_budget(small).eval(text).unwrap_err().limit, Some(Limit::Work));
    assert_eq!(engine().with_budget(small.times(100_000)).eval(text).unwrap().to_string(), "2001");
}
