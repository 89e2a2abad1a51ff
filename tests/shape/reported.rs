//! Inputs from public bug reports against float libraries, with their values to 40 digits.

use casteljau::engine::Value;
use casteljau::{Field, Rational};
use serde_json::Value as Json;

use super::eval;

fn agrees(found: &Value, expected: &Json) -> bool {
    match (found, expected) {
        (Value::List(found), Json::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| agrees(a, b))
        }
        (_, Json::String(expected)) => {
            let error = found.as_rational().unwrap() - expected.parse::<Rational>().unwrap();
            error.abs() < Rational::new(1, 10).pow(30)
        }
        _ => false,
    }
}

#[test]
fn every_reported_case_is_right() {
    let cases: Vec<Json> = serde_json::from_str(include_str!("reported.json")).unwrap();
    assert_eq!(cases.len(), 8);
    for case in cases {
        let found = eval(&format!("approx({}, 45)", case["expression"].as_str().unwrap()));
        assert!(agrees(&found, &case["value"]), "{}: {found}", case["source"]);
    }
}
