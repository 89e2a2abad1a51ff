//! A sound subject that uses nothing of casteljau but its trait, so that the judges are held against
//! code with which they cannot share a bug. `tests/subjects` runs it on many more cases.

use std::f64::consts::PI;

use casteljau::floatcheck::{Answer, Coverage, Curve, Subject};

pub type Point = [f64; 2];

/// Plane Bézier curves, with or without weights.
#[derive(Clone, Copy)]
pub struct Independent;

/// Control points as [w·x, w·y, w].
#[derive(Clone)]
pub struct Net(Vec<[f64; 3]>);

pub fn between(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn to_segment(p: Point, a: Point, b: Point) -> f64 {
    let along = (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]);
    let t = (along / between(a, b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    between(p, [0, 1].map(|i| a[i] + t * (b[i] - a[i])))
}

impl Net {
    /// The curve as seen from `origin`.
    pub fn new(curve: &Curve, origin: &[f64]) -> Self {
        let row = |(i, p): (usize, &Vec<f64>)| {
            let w = curve.weights.as_ref().map_or(1.0, |weights| weights[i]);
            [w * (p[0] - origin[0]), w * (p[1] - origin[1]), w]
        };
        Net(curve.points.iter().enumerate().map(row).collect())
    }

    fn polygon(&self) -> Vec<Point> {
        self.0.iter().map(|[x, y, w]| [x / w, y / w]).collect()
    }

    fn halves(&self) -> [Net; 2] {
        let (mut row, mut left) = (self.0.clone(), Vec::new());
        for level in (0..row.len()).rev() {
            left.push(row[0]);
            (0..level).for_each(|i| row[i] = [0, 1, 2].map(|k| (row[i][k] + row[i + 1][k]) / 2.0));
        }
        [Net(left), Net(row)]
    }

    /// The point at `t` and a vector along the tangent, from the last step of de Casteljau's algorithm.
    pub fn at(&self, t: f64) -> (Point, Point) {
        let mix = |a: [f64; 3], b: [f64; 3]| [0, 1, 2].map(|k| (1.0 - t) * a[k] + t * b[k]);
        let mut row = self.0.clone();
        for level in (2..row.len()).rev() {
            (0..level).for_each(|i| row[i] = mix(row[i], row[i + 1]));
        }
        let [a, b, p] = [row[0], row[1], mix(row[0], row[1])].map(|[x, y, w]| [x / w, y / w]);
        (p, [b[0] - a[0], b[1] - a[1]])
    }

    /// The point of the parallel curve. At an end, the tangent goes to the next distinct control point.
    pub fn parallel(&self, t: f64, distance: f64) -> Point {
        let ((p, mut tangent), mut polygon) = (self.at(t), self.polygon());
        polygon.dedup();
        if t == 0.0 || t == 1.0 {
            let leg = &polygon[if t == 0.0 { 0 } else { polygon.len() - 2 }..];
            tangent = [leg[1][0] - leg[0][0], leg[1][1] - leg[0][1]];
        }
        let scale = distance / between(tangent, [0.0; 2]).max(f64::MIN_POSITIVE.sqrt());
        [p[0] - scale * tangent[1], p[1] + scale * tangent[0]]
    }

    /// Halves until `accept` takes a part, which it is given with its share of the parameters.
    fn cut(&self, share: f64, accept: &mut impl FnMut(&Net, f64) -> bool) {
        if !accept(self, share) {
            self.halves().iter().for_each(|half| half.cut(share / 2.0, accept));
        }
    }
}

fn from(origin: &[f64], p: Point) -> Vec<f64> {
    vec![origin[0] + p[0], origin[1] + p[1]]
}

/// Adds the vertices after `path(low)` of a polyline that sampling finds within `tolerance` of `path`.
fn follow(
    path: &impl Fn(f64) -> Point,
    [low, high]: [f64; 2],
    tolerance: f64,
    vertices: &mut Vec<Point>,
) {
    let (a, b) = (path(low), path(high));
    let is_close =
        |k: u32| to_segment(path(low + (high - low) * f64::from(k) / 6.0), a, b) <= tolerance;
    if high - low < 1e-7 || (1..6).all(is_close) {
        return vertices.push(b);
    }
    follow(path, [low, low.midpoint(high)], tolerance, vertices);
    follow(path, [low.midpoint(high), high], tolerance, vertices);
}

impl Subject for Independent {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().weights(true).dimensions(2..=2)
    }

    // A curve is longer than its chord, and shorter than its polygon.
    fn length(&self, curve: &Curve, accuracy: f64) -> Answer<f64> {
        let mut parts = Vec::new();
        Net::new(curve, &curve.points[0]).cut(1.0, &mut |net, share| {
            let p = net.polygon();
            let (chord, polygon) = (
                between(p[0], p[p.len() - 1]),
                p.windows(2).map(|leg| between(leg[0], leg[1])).sum::<f64>(),
            );
            let is_close = polygon - chord <= accuracy * share || share < 1e-7;
            parts.extend(is_close.then_some(chord.midpoint(polygon)));
            is_close
        });
        Ok(parts.iter().sum())
    }

    fn flatten(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Vec<f64>>> {
        let (origin, mut vertices) = (&curve.points[0], vec![curve.points[0].clone()]);
        Net::new(curve, origin).cut(1.0, &mut |net, _| {
            let p = net.polygon();
            let is_flat = p.iter().all(|&q| to_segment(q, p[0], p[p.len() - 1]) <= accuracy);
            vertices.extend(is_flat.then(|| from(origin, p[p.len() - 1])));
            is_flat
        });
        Ok(vertices)
    }

    // A cubic is within √3/36 of its third difference from this quadratic. Other curves get lines.
    fn to_quadratics(&self, curve: &Curve, accuracy: f64) -> Answer<Vec<Curve>> {
        if curve.degree != 3 || curve.weights.is_some() {
            return Ok(self
                .flatten(curve, accuracy)?
                .windows(2)
                .map(|ends| Curve::bezier(ends.to_vec()))
                .collect());
        }
        let (origin, mut all) = (&curve.points[0], Vec::new());
        Net::new(curve, origin).cut(1.0, &mut |net, _| {
            let p = net.polygon();
            let [a, b] = [(0, 1), (3, 2)]
                .map(|(end, handle)| [0, 1].map(|i| 3.0 * p[handle][i] - p[end][i]));
            let is_close = between(a, b) * 3f64.sqrt() / 36.0 <= accuracy;
            let points = [p[0], [0, 1].map(|i| (a[i] + b[i]) / 4.0), p[3]];
            all.extend(is_close.then(|| Curve::bezier(points.map(|q| from(origin, q)))));
            is_close
        });
        Ok(all)
    }

    // Both the curve and its parallel are followed, so that the result stays near the curve at a cusp.
    fn offset(&self, curve: &Curve, distance: f64, accuracy: f64) -> Answer<Vec<Curve>> {
        let (origin, whole) = (&curve.points[0], Net::new(curve, &curve.points[0]));
        let (mut vertices, mut low) = (vec![whole.parallel(0.0, distance)], 0.0);
        whole.cut(1.0, &mut |net, share| {
            let p = net.polygon();
            let is_flat = share <= 0.125
                && p.iter().all(|&q| to_segment(q, p[0], p[p.len() - 1]) <= accuracy);
            if is_flat {
                follow(
                    &|t| whole.parallel(t, distance),
                    [low, low + share],
                    accuracy / 4.0,
                    &mut vertices,
                );
                low += share;
            }
            is_flat
        });
        Ok(vertices
            .windows(2)
            .map(|ends| Curve::bezier(ends.iter().map(|&p| from(origin, p))))
            .collect())
    }

    // A chord over the angle φ is r (1 − cos(φ/2)) ≤ r φ²/8 from its arc.
    fn arc(
        &self,
        center: Point,
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    ) -> Answer<Vec<Curve>> {
        let count = (sweep.abs() / (8.0 * accuracy / radius).sqrt().min(PI / 2.0)).ceil().max(1.0);
        let vertex = |k: u32| {
            let (sine, cosine) = (start + sweep * f64::from(k) / count).sin_cos();
            from(&center, [radius * cosine, radius * sine])
        };
        Ok((0..count as u32).map(|k| Curve::bezier([vertex(k), vertex(k + 1)])).collect())
    }
}
