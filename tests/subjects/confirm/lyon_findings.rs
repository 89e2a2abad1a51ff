//! The findings on lyon_geom, shown with lyon_geom alone. Fails if one of them no longer holds.

use lyon_geom::{CubicBezierSegment, Line, QuadraticBezierSegment, point};

fn cubic(points: [[f64; 2]; 4]) -> CubicBezierSegment<f64> {
    let [from, ctrl1, ctrl2, to] = points.map(|[x, y]| point(x, y));
    CubicBezierSegment { from, ctrl1, ctrl2, to }
}

fn quadratic(points: [[f64; 2]; 3]) -> QuadraticBezierSegment<f64> {
    let [from, ctrl, to] = points.map(|[x, y]| point(x, y));
    QuadraticBezierSegment { from, ctrl, to }
}

fn main() {
    // L1. The box of a raised quadratic leaves out a point of the curve.
    let raised = cubic([[0.0, 5.0], [1.0, 7.0], [2.0, 5.6], [3.0, 0.8]]);
    assert!(raised.sample(0.294).y > raised.bounding_box().max.y + 0.88);
    let raised = cubic([[0.0, 0.0], [599.4, 0.0], [600.0, 0.0], [1.8, 278.0]]);
    assert!(raised.sample(0.5).x > 449.0 && raised.bounding_box().max.x == 1.8);
    println!("L1 confirmed");

    // L2. Two curves that cross are said not to, once they are far from the origin.
    let crossings = |x: f64| {
        let a = cubic([[x, -433.0], [x, 0.0], [x + 1.0, 0.0], [x, -434.0]]);
        let b = quadratic([[x + 21.0, 1.0], [x + 1.0, 1.0], [x, -433.0]]);
        assert!(
            (a.sample(0.992_330_261_920_066) - b.sample(0.989_682_477_784_018_6)).length() < 1e-8
        );
        a.quadratic_intersections_t(&b).len()
    };
    assert!(crossings(0.0) > 0 && crossings(7_105_479.0) == 0);
    println!("L2 confirmed");

    // L3. A straight quadratic of length 4 is measured with the digits of an `f32`.
    let straight = quadratic([[0.0, 0.0], [0.0, 2.0], [0.0, 4.0]]);
    assert_eq!(straight.length(), 4.000_000_029_802_322);
    println!("L3 confirmed");

    // L4. A curve loses its inflection once it is small.
    let inflections = |size: f64| {
        let points = [[0.0, 0.0], [0.0, 3.0], [4.0, 0.0], [5.0, 0.0]];
        let mut count = 0;
        cubic(points.map(|p| p.map(|x| x * size)))
            .for_each_inflection_t(&mut |at| count += u32::from(at > 0.0));
        count
    };
    assert_eq!([1.0, 1e-4].map(inflections), [1, 0]);
    println!("L4 confirmed");

    // L5. In `f32`, a crossing with a line is 2,000 from that line, on a curve 8,000 across.
    let points = [[5989f32, 124.0], [2353.0, 8088.0], [0.0, 4635.0], [5630.0, 1764.0]];
    let [from, ctrl1, ctrl2, to] = points.map(|[x, y]| point(x, y));
    let curve = CubicBezierSegment { from, ctrl1, ctrl2, to };
    let (start, end) = (point(1165.0, 0.0), point(5074.0, 6993.0));
    let found = curve.line_intersections_t(&Line { point: start, vector: end - start });
    assert!((curve.sample(found[0]) - start).cross((end - start).normalize()).abs() > 2000.0);
    println!("L5 confirmed");
}
