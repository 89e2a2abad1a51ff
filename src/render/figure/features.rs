//! The convex hull and the graph of the curvature of a curve, in a scene.

use super::Look;
use super::drawing::Ink;
use super::scene::{Drawn, Scene, Trace, error_text, real};
use super::trace::Piece;
use crate::budget::charge;
use crate::curve::{Bezier, ParamCurve, ParamCurveDeriv, Point, Polygon, Vertex, hull};
use crate::engine::Value;
use crate::scalar::Symbolic;

/// The number of chords by which the curvature of one span is drawn.
const CHORDS: usize = 240;

impl Scene {
    /// Shades the convex hull of the vertices in `range`.
    pub(super) fn hull(
        &mut self,
        polygon: &Polygon<Symbolic>,
        range: std::ops::Range<usize>,
    ) -> Drawn {
        let mut points = Vec::new();
        for vertex in polygon.vertices().take(range.end).skip(range.start) {
            let Vertex::Point(point, _) = vertex else {
                return Err("a polygon with a control vector has no convex hull".into());
            };
            points.push(Point::from(self.place(&point)?));
        }
        let corners =
            hull::corners(points, |x: f64| x.partial_cmp(&0.0).ok_or("this hull cannot be drawn"))?;
        let corners = Vec::from_iter(corners.iter().map(|corner| [corner[0], corner[1]]));
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        self.lines.extend(sides.map(|(from, to)| ([*from, *to], Ink::Faint.line())));
        self.regions.push(corners);
        Ok(())
    }

    /// The graph of the curvature of these spans against the parameter: signed in the plane, where
    /// it is positive in a left turn. It is broken where the curve stops or has a pole.
    pub(super) fn curvature(&mut self, spans: &[Bezier<Symbolic>], look: &Look) -> Drawn {
        let mut pieces = Vec::new();
        for span in spans {
            if !(2..=3).contains(&span.dimension()) {
                return Err("only a curve in the plane or in space has a graph of curvature".into());
            }
            Value::from(span.clone()).map_all(&|x| real(x).map(|_| x.clone()))?;
            let span = span.map(|x| real(x).unwrap_or_default()).map_err(error_text)?;
            let (&start, &end) = span.domain();
            let at = |i: usize| {
                charge(100 * span.points().len().pow(2) as u64);
                let u = start + (end - start) * i as f64 / CHORDS as f64;
                let (v, a) = (span.derivative(&u, 1).ok()?, span.derivative(&u, 2).ok()?);
                let turn = match v.len() {
                    2 => v[0] * a[1] - v[1] * a[0],
                    _ => (v.dot(&v) * a.dot(&a) - v.dot(&a).powi(2)).max(0.0).sqrt(),
                };
                let curvature = turn / (v.dot(&v) * v.dot(&v).sqrt());
                (curvature.abs() < 1e12).then_some(([1.0, u, curvature], v))
            };
            let samples = Vec::from_iter((0..=CHORDS).map(at));
            for pair in samples.windows(2) {
                // At a cusp or a pole between two samples, the tangent turns back.
                if let [Some((from, before)), Some((to, after))] = pair
                    && before.dot(after) > 0.0
                {
                    pieces.extend(Piece::new([*from, *to]));
                }
            }
        }
        self.is_graph = true;
        let ink = self.ink(look);
        self.traces.push(Trace { pieces, ink, label: look.label.clone() });
        Ok(())
    }
}
