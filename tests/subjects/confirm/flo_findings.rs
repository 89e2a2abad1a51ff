//! The findings on flo_curves, shown with flo_curves alone. Fails if one of them no longer holds.

use std::thread;
use std::time::Duration;

use flo_curves::bezier::{
    self, BezierCurve2D, BezierCurveFactory, Curve, SubdivisionOffsetOptions,
};
use flo_curves::{BezierCurve, Coord2, Coordinate};

fn cubic(points: [[f64; 2]; 4]) -> Curve<Coord2> {
    let [a, b, c, d] = points.map(|[x, y]| Coord2(x, y));
    Curve::from_points(a, (b, c), d)
}

fn main() {
    // O1. The curves cross twice, and only the first crossing is found.
    let a = cubic([[0.5, -0.3], [0.0, 1.0], [-0.1, 1.0], [-0.1, 1.0]]);
    let b = cubic([[0.5, 1.0], [-0.1, 1.0], [0.0, 0.0], [0.6, 1.0]]);
    let second = a.point_at_pos(0.365_869_961_073_288);
    assert!(second.distance_to(&b.point_at_pos(0.447_014_596_209_208_4)) < 1e-12);
    let found = bezier::curve_intersects_curve_clip(&a, &b, 1e-4);
    assert!(found.len() == 1 && a.point_at_pos(found[0].0).distance_to(&second) > 0.1);
    println!("O1 confirmed");

    // O2. The curve passes through one point twice, and no crossing is found.
    let looped = cubic([[12.0, 66.0], [1.0, 29.0], [0.0, 93.0], [32.0, 0.0]]);
    let crossing = looped.point_at_pos(0.206_432_173_812_173_6);
    assert!(crossing.distance_to(&looped.point_at_pos(0.545_964_318_131_534_4)) < 1e-12);
    assert_eq!(bezier::find_self_intersection_point(&looped, 1e-4), None);
    println!("O2 confirmed");

    // O3. The two points of a crossing are 4,000 times the accuracy apart.
    let looped = cubic([[6.0, 0.0], [0.0, 8.0], [10.0, 6.0], [0.0, 0.0]]);
    let (s, t) = bezier::find_self_intersection_point(&looped, 1e-5).unwrap();
    assert!(looped.point_at_pos(s).distance_to(&looped.point_at_pos(t)) > 0.035);
    println!("O3 confirmed");

    // O4. The length is further from that of a fine polyline than the error that was allowed.
    let wave = cubic([[1.0, 0.0], [0.0, 1.0], [1.0, 0.0], [0.0, 0.0]]);
    let at = |k: u32| wave.point_at_pos(f64::from(k) / 10_000.0);
    let polyline: f64 = (0..10_000).map(|k| at(k).distance_to(&at(k + 1))).sum();
    assert!(bezier::curve_length(&wave, 0.001) > polyline + 0.002);
    println!("O4 confirmed");

    // O5. Both coordinates fall steadily at 0.9, which is listed as an extremity.
    let arch = cubic([[0.0, 0.0], [1.0, 7.0], [0.0, 8.0], [0.0, 1.0]]);
    let [before, after] = [0.89, 0.91].map(|t| arch.point_at_pos(t));
    assert!(before.0 > after.0 + 0.005 && before.1 > after.1 + 0.1);
    assert!(arch.find_extremities().contains(&0.9));
    println!("O5 confirmed");

    // O6. The nearest point of a straight curve with both handles on its start is never returned.
    let straight = cubic([[0.0, 0.0], [0.0, 0.0], [0.0, 0.0], [2.0, 2.0]]);
    let search = thread::spawn(move || straight.nearest_t(&Coord2(1.0, 3.0)));
    thread::sleep(Duration::from_secs(2));
    assert!(!search.is_finished());
    println!("O6 confirmed");

    // O7. Nor is the offset of a curve with a cusp.
    let cusp = cubic([[80.0, 60.0], [60.0, 30.0], [110.0, 90.0], [30.0, 0.0]]);
    let options = SubdivisionOffsetOptions::default().with_max_error(0.05);
    let search =
        thread::spawn(move || bezier::offset_lms_subdivisions(&cusp, |_| 3.0, |_| 0.0, &options));
    thread::sleep(Duration::from_secs(2));
    assert!(!search.is_finished());
    println!("O7 confirmed");
}
