//! A report leads with its worst failure, shows each distinct one, and keeps them plain to see.

use casteljau::floatcheck::Operation::{BoundingBox, Extrema, IntersectLine, Length};
use casteljau::floatcheck::{Answer, Check, Curve, Family, Own};
use serde_json::Value;

use super::cubics;
use crate::{check, magnitude};

#[test]
fn ordinary_numbers_come_first_and_then_large_errors() {
    let subject = subject! { cubics();
        fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
            if magnitude(curve) < 1e-6 { Ok([vec![0.0; 2], vec![0.0; 2]]) } else { Own::F64.bounding_box(curve) }
        }
        fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
            Ok(Own::F64.extrema(curve)?.iter().map(|t| t * (1.0 - 1e-7)).collect())
        }
        fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
            Ok(Own::F64.length(curve, accuracy)? / 2.0)
        }
    };
    let report = Check::new().families([Family::Ordinary, Family::Scales]).cases(20).run(subject);
    let text = report.to_string();
    let place = |operation| text.find(&format!("\n{operation}: inaccurate")).unwrap();
    assert!([Length, Extrema, BoundingBox].map(place).is_sorted(), "{text}");
    assert_eq!(report.reproducers().len(), 3, "{text}");
    assert_eq!(text.matches("unsupported").count(), 1, "{text}");
    // The tiny curve has been magnified to where the fault begins.
    assert!(magnitude(&report.reproducers()[2].curve()) >= 1e-7, "{text}");
    #[cfg(feature = "course")]
    assert!(
        [Length, Extrema, BoundingBox]
            .map(|op| report.html().find(&format!("<h2 id=\"{op}")))
            .is_sorted()
    );
}

#[test]
fn a_fault_of_one_family_is_shown_beside_a_general_one() {
    let subject = subject! { cubics();
        fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
            let mut all = Own::F64.intersect_line(curve, line)?;
            let is_level = line[0][1] == line[1][1];
            all.retain(|t| !(0.7..0.8).contains(t) && curve.points[0] != curve.points[1] && !is_level);
            Ok(all)
        }
    };
    let families = [Family::Ordinary, Family::CoincidentHandles, Family::AxisParallel];
    let report = check(IntersectLine, 90).families(families).run(subject);
    let shown = Vec::from_iter(report.reproducers().iter().filter_map(|found| found.family));
    assert!(shown.len() == 3 && shown[0] == Family::Ordinary, "{report}");
}

#[test]
fn shrinking_keeps_the_error_large_and_the_figure_open() {
    // The school formula for the roots of the derivative cancels on a raised quadratic.
    let subject = subject! { cubics();
        fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
            let all = super::planted::school_extrema(curve).into_iter().chain([0.0, 1.0]);
            Ok(super::planted::box_around(&Vec::from_iter(all.map(|t| super::point(curve, t)))))
        }
    };
    let report = check(BoundingBox, 30).families([Family::RaisedQuadratics]).run(subject);
    let found = report.reproducers()[0];
    let (curve, json) = (found.curve(), serde_json::to_value(found).unwrap());
    let corners =
        |reply: &Value| serde_json::from_value::<[[f64; 2]; 2]>(reply["box"].clone()).unwrap();
    let (got, right) = (corners(&json["got"]), corners(&json["rounded"]));
    let errors = got.as_flattened().iter().zip(right.as_flattened()).map(|(a, b)| (a - b).abs());
    let sides = [0, 1].map(|i| right[1][i] - right[0][i]);
    assert!(errors.fold(0.0, f64::max) > magnitude(&curve) / 20.0, "{found}");
    assert!(sides[0].min(sides[1]) > sides[0].max(sides[1]) / 20.0, "{found}");
    assert!(curve.points.iter().flatten().all(|x| x.to_string().len() <= 4), "{found}");
}
