//! The findings on truck-geometry, shown with it alone. Fails if one of them no longer holds.

use std::panic;

use truck_geometry::prelude::{BSplineCurve, Cut, KnotVec, ParametricCurve, Vector2};

fn curve(knots: &[f64], points: &[(f64, f64)]) -> BSplineCurve<Vector2> {
    let points = points.iter().map(|&point| point.into()).collect();
    BSplineCurve::new(KnotVec::from(knots.to_vec()), points)
}

fn main() {
    // T1. A curve with clamped knots starts at its first point, however short its first span.
    let corner = [(0.0, 0.0), (1.0, 1.0), (2.0, 4.0)];
    assert!(curve(&[0., 0., 1e-5, 1., 1.], &corner).subs(0.0).x < 1e-15);
    let short = curve(&[0., 0., 1e-7, 1., 1.], &corner);
    assert_eq!((short.subs(0.0).x, short.der(0.0).x), (1.0, 0.0));
    println!("T1 confirmed");

    // T2. A cut within the tolerance of the start leaves a curve with no control points.
    let mut before = curve(&[0., 0., 1., 1.], &corner[..2]);
    before.cut(1e-7);
    assert!(before.control_points().is_empty());
    println!("T2 confirmed");

    // T3. Elevation joins pieces again, and takes a rounding of a large coordinate for a gap.
    let points = [(0.0, 0.0), (-14781010983.860928, 0.0), (22027755608.0, 0.0)];
    let mut large = curve(&[0., 0., 1., 3., 3.], &points);
    panic::set_hook(Box::new(|_| {}));
    let elevated = panic::catch_unwind(move || _ = large.elevate_degree());
    drop(panic::take_hook());
    assert!(elevated.is_err());
    println!("T3 confirmed");

    // T4. For the same reason, a knot that can be removed exactly is refused on a large curve.
    let is_removed = |scale: f64| {
        let points = [0.0, 8.5, 7.5, 0.0, 0.0].map(|x| (x * scale, 0.0));
        let mut cubic = curve(&[-4., -4., 0., 0., 0.25, 1., 1., 1., 1.], &points);
        cubic.try_remove_knot(4).is_ok()
    };
    assert!(is_removed(1.0));
    assert!(!is_removed((1u64 << 50) as f64));
    println!("T4 confirmed");
}
