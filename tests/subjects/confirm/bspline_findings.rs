//! The findings on bspline, shown with bspline alone. Fails if one of them no longer holds.

use std::panic;

use bspline::BSpline;

fn main() {
    // B1. The documented domain includes its end, where this curve, which is 2t, has the value 2.
    let knots = vec![0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 3.0];
    let line = BSpline::<f64, f64>::new(2, vec![0.0, 1.0, 2.0, 3.0], knots);
    assert_eq!((line.knot_domain(), line.point(0.5)), ((0.0, 1.0), 1.0));
    panic::set_hook(Box::new(|_| {}));
    let end = panic::catch_unwind(|| line.point(1.0));
    drop(panic::take_hook());
    // A debug build panics, and a release build gives NaN.
    assert!(end.ok().is_none_or(f64::is_nan));
    println!("B1 confirmed");
}
