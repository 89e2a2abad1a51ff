//! The findings on curvo, shown with curvo alone. Fails if one of them no longer holds.

use std::panic;

use curvo::prelude::{Decompose, NurbsCurve2D};
use nalgebra::{Point2, Point3};

const POINTS: [(f64, f64); 8] =
    [(0., 0.), (1., 1.), (2., 4.), (3., 2.), (4., 2.), (5., 4.), (6., 1.), (7., 0.)];

/// The polynomial curve on as many of `POINTS` as the knots need.
fn curve(degree: usize, knots: &[f64]) -> NurbsCurve2D<f64> {
    let points = POINTS[..knots.len() - degree - 1].iter();
    let points = points.map(|&(x, y)| Point3::new(x, y, 1.0)).collect();
    NurbsCurve2D::try_new(degree, points, knots.to_vec()).unwrap()
}

fn panics<T>(call: impl FnOnce() -> T + panic::UnwindSafe) -> bool {
    panic::set_hook(Box::new(|_| {}));
    let result = panic::catch_unwind(call);
    drop(panic::take_hook());
    result.is_err()
}

fn main() {
    // C1. Adding a knot must keep the curve. The new weight is copied, and not blended.
    let points = vec![Point3::new(0.0, 0.0, 1.0), Point3::new(2.0, 2.0, 2.0)];
    let mut line = NurbsCurve2D::try_new(1, points, vec![0., 0., 1., 1.]).unwrap();
    assert_eq!(line.point_at(0.5).x, 2.0 / 3.0);
    line.try_add_knot(0.5).unwrap();
    assert_eq!(line.point_at(0.5).x, 0.5);
    println!("C1 confirmed");

    // C2. The result has room for four spans. With fewer, zeros are left; with more, it overflows.
    let elevated = curve(1, &[0., 0., 1., 1.]).try_elevate_degree(2).unwrap();
    assert_eq!(elevated.knots().to_vec(), [0., 0., 0., 1., 1., 1., 0., 0., 0.]);
    assert!(panics(|| curve(1, &[0., 0., 1., 2., 3., 4., 5., 5.]).try_elevate_degree(2)));
    println!("C2 confirmed");

    // C3. Where the room is just right, elevation must keep the curve.
    let quartic = curve(4, &[0., 0., 0., 0., 0., 1., 2., 3., 4., 4., 4., 4., 4.]);
    let elevated = quartic.try_elevate_degree(5).unwrap();
    assert!((elevated.point_at(3.1) - quartic.point_at(3.1)).norm() > 0.3);
    println!("C3 confirmed");

    // C4. Unclamped knots are taken without an error, as if they were clamped.
    assert!(panics(|| curve(1, &[0., 0., 1., 3.]).try_elevate_degree(2)));
    let unclamped = curve(1, &[0., 1., 2., 3., 4., 5., 5.]);
    assert_eq!(unclamped.knots_domain(), (1.0, 5.0));
    assert_eq!(unclamped.try_elevate_degree(2).unwrap().knots_domain(), (0.0, 5.0));
    println!("C4 confirmed");

    // C5. A knot that was just inserted beside its twin is reported as not removable.
    let mut spline = curve(2, &[0., 0., 0., 1., 2., 2., 2.]);
    spline.try_refine_knot(vec![1.0]).unwrap();
    assert_eq!(spline.try_remove_knot(1.0, None).unwrap(), 0);
    println!("C5 confirmed");

    // C6. The pieces are documented as Bézier segments, which at degree 2 have three points.
    let pieces = curve(2, &[0., 1., 2., 3., 4., 5.]).try_decompose().unwrap();
    assert_eq!((pieces.len(), pieces[0].control_points().len()), (1, 7));
    println!("C6 confirmed");

    // C7. At the end of its domain this curve is at (2, 4).
    let spline = curve(2, &[0., 0., 0., 1., 1., 2., 3.]);
    assert_eq!(spline.knots_domain(), (0.0, 1.0));
    assert!((spline.point_at(0.999999) - Point2::new(2.0, 4.0)).norm() < 1e-4);
    assert!(spline.point_at(1.0).x.is_nan());
    println!("C7 confirmed");
}
