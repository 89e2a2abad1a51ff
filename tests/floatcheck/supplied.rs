//! Cases from the user's own curves.

use casteljau::floatcheck::Operation::{self, BoundingBox, Eval};
use casteljau::floatcheck::{Check, Coverage, Curve, Curves, Error, Own};
use serde_json::{Value, json};

fn read(contents: impl AsRef<[u8]>) -> Result<Curves, Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), contents).unwrap();
    Curves::read(file.path())
}

/// The vectors of the first `count` cases.
fn cases(curves: Curves, operation: Operation, count: u64, coverage: Coverage) -> Vec<Value> {
    let check = Check::new().curves(curves).operations([operation]).cases(count);
    check.vectors(&coverage).map(|line| serde_json::from_str(&line).unwrap()).collect()
}

#[test]
fn json_has_several_ways_to_write_a_curve() {
    let points = [[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]];
    let arch = Curve::bezier(points);
    let lines = [
        json!(points),
        json!({ "points": points }),
        json!(arch),
        json!({"op": "eval", "curve": arch, "at": 0.5}),
    ];
    let one_to_a_line = lines.iter().map(|line| format!("{line}\r\n\r\n")).collect::<String>();
    for text in [format!("\u{feff}{one_to_a_line}"), format!("{:#}", json!(lines))] {
        let curves = read(text).unwrap();
        assert_eq!(curves.count(), 4);
        let all = cases(curves, BoundingBox, 4, Coverage::default());
        assert!(all.len() == 4 && all.iter().all(|case| case["curve"] == json!(arch)));
    }
}

#[cfg(feature = "svg")]
#[test]
fn the_paths_of_an_svg_file_are_closed_and_raised_for_a_subject_of_cubics() {
    let svg = r#"<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg">
  <!-- <path d="M0 0L1 1"/> -->
  <g><path id="a" d="m0,0 h6&#10;v3 H0 z M0 0 q3-6 6 0"></path></g>
</svg>"#;
    let curves = read(svg).unwrap();
    assert_eq!(curves.count(), 5);
    // A rectangle of 6 by 3, and a parabola over a chord of 6 with a height of 3.
    let all = cases(curves, Operation::Area, 2, Coverage::beziers().degrees(3..=3));
    let areas = Vec::from_iter(all.iter().map(|case| case["rounded"]["value"].as_f64().unwrap()));
    assert_eq!(areas, [18.0, 12.0]);
}

#[test]
fn what_is_not_a_curve_is_refused_with_its_line() {
    let mut files = vec![
        ("", "holds no curves"),
        ("[[0,0],[1,1]]\n\n[[0,0],[1]]", "line 3 is not a valid curve: its points"),
        ("[[0,0],[1,1]]\n{\"pts\":[]}", "line 2 is not a curve: missing field `points`"),
        ("[[0,0],[1,1]]\n[[0,0],\n", "at line 3"),
        ("7", "line 1 is not a curve"),
        (r#"{"points":[[0],[1]],"weights":[1,0]}"#, "a weight is not positive"),
        (r#"{"points":[[0],[1],[2]],"degree":1}"#, "no `knots`"),
        (r#"{"path":[[[0,0],[1,1]],[[2,2],[0,0]]]}"#, "does not end where"),
        (r#"{"path":[]}"#, "holds no curves"),
    ];
    if cfg!(feature = "svg") {
        files.push(("<svg>\n<path d='M0 0 L1'/></svg>", "the path on line 2 cannot be read"));
        files.push(("<svg>\n\n</g>", "line 3 is not valid XML"));
    }
    for (text, reason) in files {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn every_curve_is_asked_about_and_a_failure_names_its_own() {
    let line = |i: u32| Curve::bezier([[0.0, 0.0], [1.0, f64::from(i)]]);
    let check = Check::new().curves(Curves::new((1..=600).map(line)).unwrap());
    let wrong_at_last =
        crate::points(|curve, _, point| point[0] += f64::from(curve.points[1][1] == 600.0));
    let report = check.operations([Eval]).run(wrong_at_last);
    let found = report.operations[0].reproducer.as_ref().unwrap();
    assert_eq!(found.source.as_deref(), Some("curve 600"));
}

#[test]
fn sound_code_passes_on_awkward_curves() {
    let text = r#"[[5,5],[5,5],[5,5],[5,5]]
[[0,0],[9,0],[-3,0],[6,0]]
[[0,0],[9,0],[-3,0],[6,0]]
[[0,0],[4,4],[0,4],[4,0]]
{"points":[[1,0],[1,1],[0,1]],"weights":[1,1,2]}
{"points":[[0,0],[1,1],[1,1],[1,1],[2,0]],"knots":[7,7,7,7.001,9,10,10,10]}
[[0,0,0],[1,2,3],[4,0,1]]"#;
    Check::new().curves(read(text).unwrap()).cases(14).run(Own::F64).assert_passed();
}
