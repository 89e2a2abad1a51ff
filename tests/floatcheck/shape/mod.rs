//! The questions about shape: sound answers pass, and each planted fault is found.

mod chains;
mod ends;
mod independent;
mod planted;
mod ranking;
mod sound;
mod thresholds;

use casteljau::floatcheck::{Coverage, Curve};

fn cubics() -> Coverage {
    Coverage::beziers().degrees(3..=3).dimensions(2..=2)
}

/// The point of a cubic, with no help from the library.
fn point(curve: &Curve, t: f64) -> Vec<f64> {
    let (p, s) = (&curve.points, 1.0 - t);
    let of = |i: usize| {
        s * s * (s * p[0][i] + 3.0 * t * p[1][i]) + t * t * (3.0 * s * p[2][i] + t * p[3][i])
    };
    vec![of(0), of(1)]
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The points at `steps + 1` evenly spaced parameters.
fn evenly(curve: &Curve, steps: u32) -> Vec<Vec<f64>> {
    (0..=steps).map(|k| point(curve, f64::from(k) / f64::from(steps))).collect()
}

/// The crossings of a ray to the right from `p` with a polygon, signed by their direction. `spans`
/// says whether a side that rises from its first argument to its second crosses the third.
fn ray_count(polygon: &[Vec<f64>], p: [f64; 2], spans: fn(f64, f64, f64) -> bool) -> i32 {
    let count = |side: &[Vec<f64>]| {
        let (a, b) = (&side[0], &side[1]);
        let left = (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        i32::from(spans(a[1], b[1], p[1]) && left > 0.0)
            - i32::from(spans(b[1], a[1], p[1]) && left < 0.0)
    };
    polygon.windows(2).map(count).sum()
}

/// The vertices of a path of lines, with the first again at the end.
fn polygon(path: &[Curve]) -> Vec<Vec<f64>> {
    path.iter().chain(&path[..1]).map(|line| line.points[0].clone()).collect()
}
