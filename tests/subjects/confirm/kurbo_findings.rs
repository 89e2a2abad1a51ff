//! The findings on kurbo, shown with kurbo alone. Fails if one of them no longer holds.

use std::thread;
use std::time::Duration;

use kurbo::{
    BezPath, CubicBez, Line, ParamCurve, ParamCurveNearest, PathSeg, Point, QuadBez, Shape,
};

fn samples(segment: impl ParamCurve) -> impl Iterator<Item = Point> {
    (0..=500).map(move |k| segment.eval(f64::from(k) / 500.0))
}

/// The least and the greatest distance from `cubic` of a point of its offset, by sampling.
fn offset_distances(cubic: CubicBez, distance: f64, tolerance: f64) -> (f64, f64) {
    let mut result = BezPath::new();
    kurbo::offset::offset_cubic(cubic, distance, tolerance, &mut result);
    let away = |p: Point| samples(cubic).map(|q| q.distance(p)).fold(f64::MAX, f64::min);
    let all = result.segments().flat_map(samples).map(away);
    all.fold((f64::MAX, 0.0), |(least, most), x| (x.min(least), x.max(most)))
}

fn main() {
    // K1. With an accuracy of 1, the point that is returned is 26 further away than another.
    let cubic = CubicBez::new((0.0, 0.0), (0.0, 400.0), (400.0, 420.0), (1.0, 0.0));
    let point = Point::new(0.0, 190.0);
    let found = cubic.eval(cubic.nearest(point, 1.0).t).distance(point);
    assert!(found > cubic.eval(0.178).distance(point) + 26.0);
    println!("K1 confirmed");

    // K2. Wherever the path is near the height 6, it is well to the right of the point.
    let mut path = BezPath::new();
    path.move_to((0.0, 11.0));
    path.curve_to((2.0, 1.0), (3.0, 0.0), (3.0, 8.0));
    path.close_path();
    let samples =
        path.segments().flat_map(|side| (0..=1000).map(move |k| side.eval(f64::from(k) / 1000.0)));
    assert!(samples.filter(|p| (p.y - 6.0).abs() < 0.05).all(|p| p.x > 1.05));
    assert_eq!(path.winding(Point::new(1.0, 6.0)), 1);
    println!("K2 confirmed");

    // K3. The crossing of a raised quadratic with the line y = 5 − 4x is more than 1 off that line.
    let raised = CubicBez::new((0.0, 1.0), (2.0, 1.0), (5.1, 5.0), (9.3, 13.0));
    let line = Line::new((2.0, -3.0), (-2.0, 13.0));
    let crossing = raised.eval(PathSeg::from(raised).intersect_line(line)[0].segment_t);
    assert!((crossing.y + 4.0 * crossing.x - 5.0).abs() > 17f64.sqrt());
    println!("K3 confirmed");

    // K4. This curve goes out to x = 3.77 and comes back, and its polyline stays at 1 or below.
    let back = QuadBez::new((1.0, 0.0), (7.0, 0.0), (0.0, 0.0));
    let mut reach = 0.0f64;
    kurbo::flatten(back.path_elements(0.0), 0.01, |element| {
        reach = reach.max(element.end_point().map_or(0.0, |p| p.x));
    });
    assert!(back.eval(0.5).x > 3.7 && reach == 1.0);
    println!("K4 confirmed");

    // K5. Two lines that cross at their middles are taken to be parallel once they are small.
    let crossings = |size: f64| {
        let upright = PathSeg::from(Line::new((0.0, 0.0), (0.0, 2.0 * size)));
        upright.intersect_line(Line::new((-size, size), (size, size))).len()
    };
    assert_eq!([1.0, 1e-6].map(crossings), [1, 0]);
    println!("K5 confirmed");

    // K6. The offset at 1 of a curve with a handle on its start comes within 0.7 of that curve,
    // which turns away from it throughout.
    let resting = CubicBez::new((1.0, 5.0), (1.0, 5.0), (0.0, 0.0), (1.0, 0.0));
    assert!(offset_distances(resting, -1.0, 0.01).0 < 0.7);
    println!("K6 confirmed");

    // K7. The offset at 96 of a curve that nearly has a cusp gets more than 165 from it.
    let sharp = CubicBez::new((168.0, 440.0), (0.0, 0.0), (177.0, 428.0), (141.0, 476.0));
    assert!(offset_distances(sharp, -96.0, 1.0).1 > 165.0);
    println!("K7 confirmed");

    // K8. Version 0.11.0 never finishes this offset. Today's does, and stays within its distance.
    let [a, b, c, d] = [(51.0, 0.0), (-0.0859375, 161.640625), (0.0, 164.0), (0.0, 164.0)];
    assert!(offset_distances(CubicBez::new(a, b, c, d), -8.0, 0.001).1 < 8.02);
    let fitting = thread::spawn(move || {
        use kurbo_0_11::{CubicBez, fit_to_bezpath_opt, offset::CubicOffset};
        let offset = CubicOffset::new_regularized(CubicBez::new(a, b, c, d), -8.0, 0.00025);
        fit_to_bezpath_opt(&offset, 0.001)
    });
    thread::sleep(Duration::from_secs(2));
    assert!(!fitting.is_finished());
    println!("K8 confirmed");
}
