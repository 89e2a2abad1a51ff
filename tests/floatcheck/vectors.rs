//! Exported vectors hold the right results, and the cases of a seed never change.

use casteljau::floatcheck::Operation::*;
use casteljau::floatcheck::{Check, Coverage, Curve, Curves, Family, Precision};
use serde_json::{Value, json};

use crate::check;

fn vectors(check: Check, coverage: &Coverage) -> Vec<Value> {
    check.vectors(coverage).map(|line| serde_json::from_str(&line).unwrap()).collect()
}

#[test]
fn a_problem_of_the_notes_has_its_printed_answer() {
    // Chapter 4 evaluates its cubic spline of two spans at 3/2.
    let all = vectors(check(Eval, 16).families([Family::Notes]), &Coverage::default());
    let knots = json!([0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0, 2.0]);
    let vector = all.iter().find(|v| v["curve"]["knots"] == knots && v["at"] == 1.5).unwrap();
    assert_eq!(vector["exact"], json!({"point": ["25/16", "9/32"]}));
    assert_eq!(vector["rounded"], json!({"point": [1.5625, 0.28125]}));
    assert_eq!(vector["bound"], 32.0 * f64::EPSILON * 2.0);
}

#[test]
fn an_f32_vector_is_rounded_to_f32() {
    // With t = 1/3 as a float, the parabola of chapter 2 has y = t².
    let coverage = Coverage::beziers().precision(Precision::F32);
    let vector = &vectors(check(Eval, 1).families([Family::Notes]), &coverage)[0];
    let t = 1.0f32 / 3.0;
    assert_eq!(vector["at"], f64::from(t));
    assert_eq!(vector["rounded"]["point"][1], f64::from(t * t));
}

#[test]
fn a_corner_has_both_derivatives() {
    let lines = Coverage::splines().degrees(1..=1);
    for vector in vectors(check(Derivative, 4).families([Family::OnKnots]), &lines) {
        let numbers = |value: &Value| serde_json::from_value::<Vec<f64>>(value.clone()).unwrap();
        let knots = numbers(&vector["curve"]["knots"]);
        let i = knots.iter().position(|&knot| vector["at"] == knot).unwrap();
        let x = |i: usize| vector["curve"]["points"][i - 1][0].as_f64().unwrap();
        let slope = |i: usize| (x(i + 1) - x(i)) / (knots[i + 1] - knots[i]);
        for (result, slope) in [(&vector, slope(i)), (&vector["from_left"], slope(i - 1))] {
            assert!((numbers(&result["rounded"]["point"])[0] / slope - 1.0).abs() < 1e-14);
        }
    }
}

#[test]
fn no_ordinary_case_allows_two_thousand_roundings() {
    let ordinary = Check::new().families([Family::Ordinary]).cases(40);
    let plane = Coverage::default().dimensions(2..=2);
    for vector in vectors(ordinary.operations([Reduce, RemoveKnot]), &plane) {
        let magnitude = crate::magnitude(&serde_json::from_value(vector["curve"].clone()).unwrap());
        assert!(vector["bound"].as_f64().unwrap() <= 1000.0 * f64::EPSILON * magnitude);
    }
}

#[test]
fn the_seed_decides_the_cases() {
    let of = |seed| vectors(Check::new().cases(2).seed(seed), &crate::small());
    assert_eq!(of(7).len(), 20);
    assert_eq!(of(7), of(7));
    assert_ne!(of(7), of(8));
}

#[test]
fn a_vector_about_shape_has_its_result_and_what_must_be_reported() {
    // This is the cubic (6t − 15t² + 10t³, 6t − 6t²), which crosses itself where t² − t + 1/10 = 0.
    let looped = Curve::bezier([[0.0, 0.0], [2.0, 2.0], [-1.0, 2.0], [1.0, 0.0]]);
    let of = |operation| {
        let check = check(operation, 1).curves(Curves::new([looped.clone()]).unwrap());
        vectors(check, &Coverage::beziers()).remove(0)
    };
    let crossing = of(SelfIntersect);
    let pair = json!([["0.11270166537925831148", "0.88729833462074168852"]]);
    assert_eq!(crossing["exact"]["pairs"], pair);
    let [s, t]: [[f64; 2]; 2] = serde_json::from_value(crossing["required"][0].clone()).unwrap();
    assert!(s[0] < 0.1127 && 0.1128 < s[1] && s[1] < t[0] && t[0] < 0.8872 && 0.8873 < t[1]);

    assert_eq!(of(BoundingBox)["rounded"]["box"], json!([[0.0, 0.0], [1.0, 1.5]]));
    assert_eq!(of(Extrema)["required"].as_array().unwrap().len(), 3);
    let polyline = of(Flatten);
    assert!(polyline.get("exact").is_none());
    assert!(
        (polyline["bound"].as_f64().unwrap() / polyline["accuracy"].as_f64().unwrap() - 1.0).abs()
            < 1e-6
    );
}
