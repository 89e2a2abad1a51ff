//! Faults of the kinds that curve libraries have had, at least two for each operation.

use casteljau::floatcheck::FaultKind::{self, *};
use casteljau::floatcheck::Operation::{self, *};
use casteljau::floatcheck::{Answer, Check, Curve, Family, OperationReport, Own, Subject};

use super::{cubics, distance, evenly, point, polygon, ray_count};
use crate::check;

/// Checks that a short run finds a fault of that kind, with a reproducer that fails for `subject` alone.
#[track_caller]
pub(super) fn caught(
    operation: Operation,
    kind: FaultKind,
    subject: impl Subject + Copy,
) -> OperationReport {
    let mut report = check(operation, 78).run(subject);
    let text = report.to_string();
    let report = report.operations.remove(0);
    let found = report.reproducers().find(|reproducer| reproducer.fault == Some(kind));
    let request = found.unwrap_or_else(|| panic!("{text}")).request();
    assert!(!Check::new().replay(subject, &request).unwrap().passed());
    Check::new().replay(Own::F64, &request).unwrap().assert_passed();
    report
}

/// Whether `subject` fails in that `family`, and passes the ordinary cases.
pub(super) fn fails_only_in(
    family: Family,
    operation: Operation,
    subject: impl Subject + Copy,
) -> bool {
    let passes = |family| check(operation, 40).families([family]).run(subject).passed();
    !passes(family) && passes(Family::Ordinary)
}

/// The roots of the derivative of each coordinate by the school formula, which divides by 0 or cancels
/// when the cubic is a raised quadratic.
pub(super) fn school_extrema(curve: &Curve) -> Vec<f64> {
    let roots = |axis: usize| {
        let [p, q, r, s] = [0, 1, 2, 3].map(|i| curve.points[i][axis]);
        let (a, b, c) = (s - p + 3.0 * (q - r), 2.0 * (p - 2.0 * q + r), q - p);
        [-1.0, 1.0].map(|sign| (-b + sign * (b * b - 4.0 * a * c).sqrt()) / (2.0 * a))
    };
    (0..2).flat_map(roots).filter(|t| 0.0 < *t && *t < 1.0).collect()
}

pub(super) fn box_around(points: &[Vec<f64>]) -> [Vec<f64>; 2] {
    [f64::min, f64::max]
        .map(|pick| (0..2).map(|i| points.iter().map(|p| p[i]).reduce(pick).unwrap()).collect())
}

#[test]
fn boxes() {
    let of_control_points = subject! { cubics();
        fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
            Ok(box_around(&curve.points))
        }
    };
    let report = caught(BoundingBox, Inaccurate, of_control_points);
    let shrunk = report.reproducer.unwrap().curve();
    assert!(shrunk.points.iter().flatten().all(|x| x.to_string().len() == 1), "{shrunk:?}");

    let by_school_formula = subject! { cubics();
        fn bounding_box(&self, curve: &Curve) -> Answer<[Vec<f64>; 2]> {
            let all = school_extrema(curve).into_iter().chain([0.0, 1.0]);
            Ok(box_around(&Vec::from_iter(all.map(|t| point(curve, t)))))
        }
    };
    assert!(fails_only_in(Family::RaisedQuadratics, BoundingBox, by_school_formula));
}

#[test]
fn extrema() {
    caught(
        Extrema,
        Missed,
        subject! { cubics();
            fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
                Ok(school_extrema(curve))
            }
        },
    );
    caught(
        Extrema,
        Inaccurate,
        subject! { cubics();
            fn extrema(&self, curve: &Curve) -> Answer<Vec<f64>> {
                Ok([Own::F64.extrema(curve)?, vec![0.5]].concat())
            }
        },
    );
}

#[test]
fn inflections() {
    caught(
        Inflections,
        Missed,
        subject! { cubics();
            fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
                Ok(Own::F64.inflections(curve)?.into_iter().take(1).collect())
            }
        },
    );
    caught(
        Inflections,
        Inaccurate,
        subject! { cubics();
            fn inflections(&self, curve: &Curve) -> Answer<Vec<f64>> {
                Ok(Own::F64.inflections(curve)?.iter().map(|t| t * (1.0 - 1e-9)).collect())
            }
        },
    );
}

#[test]
fn nearest_points() {
    caught(
        Nearest,
        Inaccurate,
        subject! { cubics();
            fn nearest(&self, curve: &Curve, to: &[f64], _: f64) -> Answer<f64> {
                let away = |k: &u8| distance(&point(curve, f64::from(*k) / 100.0), to);
                Ok(f64::from((0..=100).min_by(|a, b| away(a).total_cmp(&away(b))).unwrap()) / 100.0)
            }
        },
    );
    caught(
        Nearest,
        Malformed,
        subject! { cubics();
            fn nearest(&self, curve: &Curve, to: &[f64], accuracy: f64) -> Answer<f64> {
                let at = Own::F64.nearest(curve, to, accuracy)?;
                Ok(if at == 1.0 { 1.25 } else { at })
            }
        },
    );
}

#[test]
fn lines() {
    let merges_close_roots = subject! { cubics();
        fn intersect_line(&self, curve: &Curve, line: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
            let mut all = Own::F64.intersect_line(curve, line)?;
            all.dedup_by(|a, b| (*a - *b).abs() < 0.01);
            Ok(all)
        }
    };
    caught(IntersectLine, Missed, merges_close_roots);
    caught(
        IntersectLine,
        NotFinite,
        subject! { cubics();
            fn intersect_line(&self, curve: &Curve, [a, b]: [[f64; 2]; 2]) -> Answer<Vec<f64>> {
                let slope = (b[1] - a[1]) / (b[0] - a[0]);
                Ok(Own::F64.intersect_line(curve, [a, b])?.iter().map(|t| t + 0.0 * slope).collect())
            }
        },
    );
}

#[test]
fn crossings() {
    let loses_zero_handles = subject! { cubics();
        fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
            let mut all = Own::F64.intersect(curve, other, accuracy)?;
            all.retain(|_| curve.points[0] != curve.points[1] && curve.points[2] != curve.points[3]);
            Ok(all)
        }
    };
    let report = caught(Intersect, Missed, loses_zero_handles);
    let families = Vec::from_iter(report.reproducers().map(|reproducer| reproducer.family));
    assert_eq!(families, [Some(Family::CoincidentHandles)]);
    caught(
        Intersect,
        Inaccurate,
        subject! { cubics();
            fn intersect(&self, curve: &Curve, other: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
                Own::F64.intersect(curve, other, 100.0 * accuracy)
            }
        },
    );
}

#[test]
fn loops() {
    caught(
        SelfIntersect,
        Missed,
        subject! { cubics();
            fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
                let all = Own::F64.self_intersect(curve, accuracy)?.into_iter();
                Ok(all.filter(|&[s, t]| s < 0.5 && 0.5 < t).collect())
            }
        },
    );
    // The two halves of a curve meet where it was cut.
    caught(
        SelfIntersect,
        Wrong,
        subject! { cubics();
            fn self_intersect(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<[f64; 2]>> {
                Ok([Own::F64.self_intersect(curve, accuracy)?, vec![[0.5, 0.5 + 1e-9]]].concat())
            }
        },
    );
}

#[test]
fn lengths() {
    caught(
        Length,
        Inaccurate,
        subject! { cubics();
            fn length(&self, curve: &Curve, _: f64) -> Answer<f64> {
                Ok(evenly(curve, 1000).windows(2).map(|side| distance(&side[0], &side[1])).sum())
            }
        },
    );
    let slightly_long = subject! { cubics();
        fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
            Ok(Own::F64.length(curve, accuracy)? + 1.05 * accuracy)
        }
    };
    assert!(caught(Length, Inaccurate, slightly_long).tally.failures > 70);
}

#[test]
fn areas() {
    caught(
        Area,
        Inaccurate,
        subject! { cubics();
            fn area(&self, path: &[Curve]) -> Answer<f64> {
                Ok(Own::F64.area(path)?.abs())
            }
        },
    );
    caught(
        Area,
        Inaccurate,
        subject! { cubics();
            fn area(&self, path: &[Curve]) -> Answer<f64> {
                Ok(Own::F64.area(path)? * (1.0 + 1e-11))
            }
        },
    );
}

#[test]
fn winding_numbers() {
    let counts_vertices_twice = subject! { cubics().degrees(1..=1);
        fn winding(&self, path: &[Curve], p: [f64; 2]) -> Answer<i32> {
            Ok(ray_count(&polygon(path), p, |low, high, y| low <= y && y <= high && low < high))
        }
    };
    assert!(fails_only_in(Family::Level, Winding, counts_vertices_twice));

    let flattens_first = subject! { cubics();
        fn winding(&self, path: &[Curve], p: [f64; 2]) -> Answer<i32> {
            let vertices = Vec::from_iter(path.iter().flat_map(|curve| evenly(curve, 64)));
            Ok(ray_count(&vertices, p, |low, high, y| low <= y && y < high))
        }
    };
    caught(Winding, Wrong, flattens_first);
}

#[test]
fn polylines() {
    // A curve that doubles back has all its control points on the line of its chord.
    let measures_to_the_line = subject! { cubics();
        fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
            let [a, b, c, d] = &curve.points[..] else { unreachable!() };
            let off = |p: &[f64]| ((d[0] - a[0]) * (p[1] - a[1]) - (d[1] - a[1]) * (p[0] - a[0])).abs();
            match off(b).max(off(c)) <= accuracy * distance(a, d) {
                true => Ok(vec![a.clone(), d.clone()]),
                false => Own::F64.flatten(curve, accuracy),
            }
        }
    };
    assert!(fails_only_in(Family::DoubledBack, Flatten, measures_to_the_line));

    // This one covers the whole curve, so only the distance the other way shows it.
    let strays = subject! { cubics();
        fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
            let far = vec![Own::F64.bounding_box(curve)?[1][0] + 1.1 * accuracy, curve.points[3][1]];
            Ok([Own::F64.flatten(curve, accuracy)?, vec![far]].concat())
        }
    };
    let report = caught(Flatten, Inaccurate, strays);
    assert_eq!(report.tally.failures, report.tally.cases);
    assert!(report.reproducer.unwrap().message.contains("from the curve"));
}

#[test]
fn quadratics() {
    caught(
        ToQuadratics,
        Inaccurate,
        subject! { cubics();
            fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
                Own::F64.to_quadratics(curve, 8.0 * accuracy)
            }
        },
    );
    caught(
        ToQuadratics,
        Malformed,
        subject! { cubics();
            fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
                Ok(Own::F64.to_quadratics(curve, accuracy)?.into_iter().rev().collect())
            }
        },
    );
}
