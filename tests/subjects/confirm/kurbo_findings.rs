//! The findings on kurbo, shown with kurbo alone. Fails if one of them no longer holds.

use kurbo::{BezPath, CubicBez, Line, ParamCurve, ParamCurveNearest, PathSeg, Point, Shape};

fn main() {
    // K1. With an accuracy of 0.1, the point that is returned is 10 further away than another.
    let cubic = CubicBez::new((0.0, 0.0), (0.0, 0.0), (450.0, 0.0), (0.0, 180.0));
    let point = Point::new(290.0, 230.0);
    let found = cubic.nearest(point, 0.1).distance_sq.sqrt();
    assert!(found > cubic.eval(0.795).distance(point) + 10.0);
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

    // K3. The crossing with a raised quadratic is a thousandth off the line.
    let raised = CubicBez::new((0.1, 0.4), (0.4, 0.4), (0.5, 0.3), (0.4, 0.1));
    let line = Line::new((2.0, 0.8), (-1.0, -0.4));
    let crossing = raised.eval(PathSeg::from(raised).intersect_line(line)[0].segment_t);
    assert!((crossing.y - 0.4 * crossing.x).abs() > 5e-4);
    println!("K3 confirmed");

    // K4. This curve goes out to x = 76 and comes back, and its polyline falls short by ten times
    // the tolerance.
    let back = CubicBez::new((0.0, 0.0), (100.0, 0.0), (100.0, 0.0), (10.0, 0.0));
    let mut reach = 0.0f64;
    kurbo::flatten(back.path_elements(0.0), 0.1, |element| {
        reach = reach.max(element.end_point().map_or(0.0, |p| p.x));
    });
    assert!(back.eval(0.5).x > reach + 1.0);
    println!("K4 confirmed");

    // K5. Two lines that cross at their middles are taken to be parallel once they are small.
    let crossings = |size: f64| {
        let upright = PathSeg::from(Line::new((0.0, 0.0), (0.0, 2.0 * size)));
        upright.intersect_line(Line::new((-size, size), (size, size))).len()
    };
    assert_eq!([1.0, 1e-6].map(crossings), [1, 0]);
    println!("K5 confirmed");
}
