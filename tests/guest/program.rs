//! A user's program, which `.ci/guest.sh` builds with `panic = "abort"` and no features of
//! casteljau. It never names a budget, and uses `serde_json` for itself.

use casteljau::engine::Engine;
use casteljau::{Algebraic, Field, Limit, Polynomial, Roots};

fn main() {
    assert!(cfg!(panic = "abort"));
    assert_eq!(serde_json::json!({"b": 1, "a": 2}).to_string(), r#"{"a":2,"b":1}"#);

    // Small results are shortened as in any other program.
    let engine = Engine::new();
    let value = |text: &str| engine.eval(text).map(|value| value.to_string());
    let shifted = value("root_of(x^3 - x - 1, x, 0) + 1").unwrap();
    assert_eq!(shifted, "root_of(x^3 - 3*x^2 + 2*x - 1, x, 0)");

    // A limit is an error, and the engine goes on after it.
    for (text, limit) in [
        ("2^(10^9)", Limit::Exponent),
        ("(10^1000)^1000000", Limit::NumberSize),
        ("table(i, i, 0, 10^12)", Limit::Items),
        ("1/(abs(t) - t)", Limit::Branches),
    ] {
        assert_eq!(value(text).unwrap_err().limit, Some(limit), "{text}");
    }
    assert!(value("1 + 1").is_ok());

    // To shorten this number for print would take more than the budget that it is given.
    let mut coefficients = vec![Algebraic::from(0); 121];
    for (power, value) in [(0, -3), (1, -5), (7, 2), (120, 1)] {
        coefficients[power] = Algebraic::from(value);
    }
    let root = Polynomial::new(coefficients).real_roots().unwrap().remove(0);
    let costly = (&root + &Algebraic::from(1_000_003)).pow(119);
    assert!(costly.to_string().contains("root_of(x^120"));

    // So would a proof that this is 1, with its 24 independent roots.
    let primes = (2..90).filter(|n| (2..*n).all(|d| n % d != 0));
    let sum: Algebraic = primes.map(|p| Algebraic::from(p).sqrt().unwrap()).sum();
    let one = Algebraic::from(1);
    let nearly = &one / &sum * (&sum + &one) - &one / &sum;
    assert_eq!(nearly.round_to_decimals(20).to_string(), "1");
}
