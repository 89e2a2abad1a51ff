//! The judges of distances and lengths decide within a few percent of the true error, which is found
//! here in closed form, or by brute force in code that shares nothing with them.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Operation, Subject};
use serde_json::{Value, json};

use super::independent::{Independent, Net, Point, between, to_segment};

/// Gives this polyline, or this length, whatever it is asked.
#[derive(Clone)]
struct Says(Vec<Point>, f64);

impl Says {
    fn sides(&self) -> Answer<Vec<Curve>> {
        Ok(self.0.windows(2).map(|ends| Curve::bezier(ends.to_vec())).collect())
    }
}

impl Subject for Says {
    fn coverage(&self) -> Coverage {
        Coverage::default()
    }

    fn length(&self, _: &Curve, _: f64) -> Answer<f64> {
        Ok(self.1)
    }

    fn flatten(&self, _: &Curve, _: f64) -> Answer<Vec<Vec<f64>>> {
        Ok(self.0.iter().map(Vec::from).collect())
    }

    fn to_quadratics(&self, _: &Curve, _: f64) -> Answer<Vec<Curve>> {
        self.sides()
    }

    fn offset(&self, _: &Curve, _: f64, _: f64) -> Answer<Vec<Curve>> {
        self.sides()
    }

    fn arc(&self, _: Point, _: f64, _: f64, _: f64, _: f64) -> Answer<Vec<Curve>> {
        self.sides()
    }
}

/// Checks that `answer` passes at an accuracy 3% above its `error`, and fails at one 3% below.
#[track_caller]
fn decides_at(error: f64, mut request: Value, answer: &Says) {
    for (factor, passes) in [(1.03, true), (0.97, false)] {
        request["accuracy"] = (factor * error).into();
        let report = Check::new().replay(answer.clone(), &request.to_string()).unwrap();
        assert_eq!(report.passed(), passes, "{request}\n{report}");
    }
}

fn evenly(path: impl Fn(f64) -> Point, steps: u32) -> Vec<Point> {
    (0..=steps).map(|k| path(f64::from(k) / f64::from(steps))).collect()
}

/// The Hausdorff distance between a `fine` polyline and a `coarse` one, by sampling both.
fn brute_force(fine: &[Point], coarse: &[Point]) -> f64 {
    let one_way = |from: &[Point], to: &[Point]| {
        let away =
            |&p: &Point| to.windows(2).map(|s| to_segment(p, s[0], s[1])).fold(f64::MAX, f64::min);
        from.iter().map(away).fold(0.0, f64::max)
    };
    let along = |s: &[Point]| evenly(|t| [0, 1].map(|i| s[0][i] + t * (s[1][i] - s[0][i])), 40);
    one_way(fine, coarse).max(one_way(&Vec::from_iter(coarse.windows(2).flat_map(along)), fine))
}

/// Drawn requests, as test vectors.
fn drawn(operation: Operation) -> Vec<Value> {
    let vectors = Check::new().operations([operation]).cases(45).vectors(&Independent.coverage());
    vectors.map(|line| serde_json::from_str(&line).unwrap()).collect()
}

fn net(request: &Value) -> Net {
    Net::new(&serde_json::from_value(request["curve"].clone()).unwrap(), &[0.0, 0.0])
}

/// Replays those `requests` with a polyline of 7 sides along their exact `path`, and counts those
/// whose error is large enough for sampling to find.
fn coarse_polylines(requests: Vec<Value>, path: impl Fn(&Value, &Net, f64) -> Point) -> usize {
    let is_decided = |request: &Value| {
        let net = net(request);
        let [fine, coarse] = [700, 7].map(|steps| evenly(|t| path(request, &net, t), steps));
        let error = brute_force(&fine, &coarse);
        let finer = evenly(|t| path(request, &net, t), 1400);
        let sampling =
            finer.windows(3).step_by(2).map(|p| to_segment(p[1], p[0], p[2])).fold(0.0, f64::max);
        let mut finest = request.clone();
        finest["accuracy"] = (1.03 * error).into();
        let is_clear = error > 200.0 * sampling && error > 1e-4 * between(fine[0], fine[350]);
        // At a coarse accuracy a slow curve may count as having a cusp.
        let is_whole = || {
            Check::new().replay(Independent, &finest.to_string()).unwrap().operations[0]
                .tally
                .partly_checked
                == 0
        };
        (is_clear && is_whole())
            .then(|| decides_at(error, request.clone(), &Says(coarse, 0.0)))
            .is_some()
    };
    requests.into_iter().filter(is_decided).count()
}

#[test]
fn polylines_along_drawn_curves() {
    for operation in [Operation::Flatten, Operation::ToQuadratics] {
        assert!(coarse_polylines(drawn(operation), |_, net, t| net.at(t).0) >= 25);
    }
}

#[test]
fn polylines_along_drawn_parallel_curves() {
    let mut regular = drawn(Operation::Offset);
    regular.retain(|request| request["cusps"] == false);
    let parallel =
        |request: &Value, net: &Net, t| net.parallel(t, request["distance"].as_f64().unwrap());
    assert!(coarse_polylines(regular, parallel) >= 15);
}

#[test]
fn lengths_of_drawn_curves() {
    for request in drawn(Operation::Length) {
        let curve = serde_json::from_value(request["curve"].clone()).unwrap();
        let error = 1e-6 * request["rounded"]["value"].as_f64().unwrap();
        if error > 0.0 && request["family"] != "large-offsets" {
            let length = Independent.length(&curve, error / 100.0).unwrap();
            decides_at(error, request, &Says(Vec::new(), length + error));
        }
    }
}

fn quarter_circle() -> Curve {
    Curve {
        weights: Some(vec![1.0, FRAC_1_SQRT_2, 1.0]),
        ..Curve::bezier([[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])
    }
}

#[test]
fn lengths_in_closed_form() {
    // The curve (3t², 3t³) starts at a cusp, and its length to t = 1 is (13^(3/2) − 8) / 9.
    let cusp = Curve::bezier([[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [3.0, 3.0]]);
    // This one goes out to 4/3 and comes back to 1.
    let doubled_back = Curve::bezier([[0.0, 0.0], [2.0, 0.0], [1.0, 0.0]]);
    for (curve, length) in [
        (quarter_circle(), FRAC_PI_2),
        (cusp, (13f64.powf(1.5) - 8.0) / 9.0),
        (doubled_back, 5.0 / 3.0),
    ] {
        for error in [1e-10, -1e-10f64] {
            decides_at(
                error.abs(),
                json!({"op": "length", "curve": curve}),
                &Says(Vec::new(), length + error),
            );
        }
    }
}

#[test]
fn distances_in_closed_form() {
    // The apex is two thirds of the way along this parabola, where no halving lands.
    let parabola = Curve::bezier([[0.0, 0.0], [0.75, 1.5], [1.5, 0.75]]);
    decides_at(
        1.0,
        json!({"op": "flatten", "curve": parabola}),
        &Says(vec![[0.0, 0.0], [1.5, 0.0]], 0.0),
    );
    // A result may fall short of the curve, or go beyond it.
    let out_and_back = Curve::bezier([[0.0, 0.0], [4.0, 0.0], [0.0, 0.0]]);
    for reach in [1.0, 3.0] {
        decides_at(
            1.0,
            json!({"op": "flatten", "curve": out_and_back}),
            &Says(vec![[0.0, 0.0], [reach, 0.0]], 0.0),
        );
    }
    // A chord over the angle φ is r (1 − cos(φ/2)) from its arc.
    for (radius, sides) in [(0.01, 3), (0.75, 100), (50.0, 9)] {
        let polygon = Says(
            evenly(|t| [(t * FRAC_PI_2).cos(), (t * FRAC_PI_2).sin()].map(|x| radius * x), sides),
            0.0,
        );
        let error = radius * (1.0 - (FRAC_PI_2 / f64::from(2 * sides)).cos());
        decides_at(
            error,
            json!({"op": "offset", "curve": quarter_circle(), "distance": 1.0 - radius}),
            &polygon,
        );
        decides_at(
            error,
            json!({"op": "arc", "center": [0, 0], "radius": radius, "start": 0, "sweep": FRAC_PI_2}),
            &polygon,
        );
    }
    // Beyond the centre, a result need only stay within the distance.
    let beyond = json!({"op": "offset", "curve": quarter_circle(), "distance": 2});
    decides_at(1e-4, beyond, &Says(vec![[0.0, 0.0], [1.8, 2.4].map(|x| x * 3.0001 / 3.0)], 0.0));
}
