//! Numbers, points and curves through serde: exact round trips, and bad data refused.

use std::fmt::Debug;

use casteljau::engine::{Engine, Value};
use casteljau::*;
use pretty_assertions::assert_eq;
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::reference::*;

/// Checks JSON, and a binary format that does not describe itself.
#[track_caller]
fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    let text = serde_json::to_string(value).unwrap();
    assert_eq!(&serde_json::from_str::<T>(&text).unwrap(), value);
    let bytes = postcard::to_allocvec(value).unwrap();
    assert_eq!(&postcard::from_bytes::<T>(&bytes).unwrap(), value);
}

fn number(text: &str) -> Symbolic {
    match Engine::new().eval(text).unwrap() {
        Value::Number(number) => number,
        other => panic!("{other} is not a number"),
    }
}

#[track_caller]
fn assert_refused<T: DeserializeOwned + Debug>(json: &str, cause: &str) {
    let message = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(message.contains(cause), "{json}: {message}");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn curves_read_back(bezier in any_bezier(), spline in any_spline()) {
        assert_round_trip(bezier.polygon());
        assert_round_trip(&bezier.polygon().vertices().collect::<Vec<_>>());
        // The text of a float is read back exactly only with serde_json's `float_roundtrip`.
        let floats = spline.map(Rational::to_f64).unwrap();
        let json = serde_json::to_value(&floats).unwrap();
        assert_eq!(serde_json::from_value::<Spline<f64>>(json).unwrap(), floats);
        let bytes = postcard::to_allocvec(&floats).unwrap();
        assert_eq!(postcard::from_bytes::<Spline<f64>>(&bytes).unwrap(), floats);
        assert_round_trip(&[Curve::from(bezier), Curve::from(spline)]);
    }
}

#[test]
fn numbers_read_back() {
    assert_round_trip(&q("-3/7").pow(200));
    for text in [
        "-2/3",
        "sqrt(5 + sqrt(2))/3 - root(7, 3)",
        "cos(pi/7) + sin(pi/9)",
        "1 + root_of(x^5 - x - 1, x, 0)^2",
        "root_of(x^3 - sqrt(2)*x - 3, x, 0) + sqrt(3)",
    ] {
        assert_round_trip(&number(text).as_constant().unwrap());
    }
    assert_round_trip(&number("(w0*t^2 + sqrt(2))/(pi - alpha)"));
    let weights = ["1", "sqrt(2)/2", "w"].map(number);
    let points = [[1, 0], [1, 1], [0, 1]].map(Point::from_ints);
    assert_round_trip(&Bezier::rational(points.into(), weights.into()).unwrap());
}

#[test]
fn a_symbol_that_would_read_back_as_something_else_is_not_written() {
    for name in ["xy", "speed", "1", ""] {
        let error = serde_json::to_string(&Symbolic::symbol(name)).unwrap_err();
        assert!(error.to_string().contains("would not read back"), "{error}");
    }
}

/// Users keep these texts, so they must always be read.
#[test]
fn format_1_is_as_documented() {
    let stored = r#"{"format":1,"domain":["0","1"],"points":[["-1"],["1/2"],["1"]],"weights":["1","0","1"],"vectors":[1]}"#;
    let curve: Bezier = serde_json::from_str(stored).unwrap();
    assert_eq!(curve.eval(&q("1/2")), Ok(point("1/2")));
    assert_eq!(serde_json::to_string(&curve).unwrap(), stored);

    let stored = r#"{"spline":{"format":1,"degree":1,"knots":["0","0","2","2"],"points":[["0"],["1"]],"weights":null,"vectors":[]}}"#;
    let curve: Curve<Rational> = serde_json::from_str(stored).unwrap();
    assert_eq!(serde_json::to_string(&curve).unwrap(), stored);
    let short = r#"{"spline": {"degree": 1, "knots": [0, 2], "points": [[0], ["1.0"]]}}"#;
    assert_eq!(serde_json::from_str(short).ok(), Some(curve));
}

#[test]
fn bad_data_is_refused_with_its_cause() {
    assert_refused::<Rational>("0.1", "in quotes");
    assert_refused::<Rational>(r#""1/0""#, "division by zero");
    assert_refused::<Algebraic>(r#""t + 1""#, "no symbols");
    assert_refused::<Algebraic>(r#""sqrt(-1)""#, "not real");
    assert_refused::<Symbolic>(r#""(1, 2)""#, "not a number");
    assert_refused::<Symbolic>(r#""9^9^9^9""#, "limit");
    for (json, cause) in [
        (r#"{"points": []}"#, "too few points"),
        (r#"{"points": [[1], [1, 2]]}"#, "mixed dimensions"),
        (r#"{"points": [[1]], "weights": [0]}"#, "zero everywhere"),
        (r#"{"points": [[1]], "weigths": [2]}"#, "unknown field"),
        (r#"{"points": [[1]], "vectors": [0]}"#, "weight 0"),
        (r#"{"points": [[1]], "vectors": [9]}"#, "weight 0"),
        (r#"{"points": [[1]], "domain": [1, 1]}"#, "domain is empty"),
        (r#"{"format": 2, "points": [[1]]}"#, "format 2"),
    ] {
        assert_refused::<Bezier>(json, cause);
    }
    let spline = |degree: u64| format!(r#"{{"degree":{degree},"points":[[0],[1]],"knots":[1,0]}}"#);
    assert_refused::<Spline>(&spline(1), "must not decrease");
    assert_refused::<Spline>(&spline(u32::MAX.into()), "limit on degree");
}
