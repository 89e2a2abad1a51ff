//! Draws one curve of each family.

use std::iter::repeat_n;

use super::Scene;
use crate::floatcheck::cases::Family;
use crate::floatcheck::cases::family::ORDINARY_DEGREE;
use crate::floatcheck::cases::generate::onto_unit_interval;
use crate::floatcheck::shape::Vector;
use crate::floatcheck::{Curve, Operation};
use crate::sorting::CompactSort;

/// The highest degree that is drawn, unless the subject covers none so low.
const HIGH_DEGREE: usize = 7;

impl Scene<'_, '_> {
    /// A curve of the scene's family.
    pub(super) fn curve(&mut self) -> Curve {
        let is_alone = self.operation == Operation::SelfIntersect;
        let points = match self.family {
            Family::CoincidentHandles => self.coincident_handles(),
            Family::Straight => self.along_line(false),
            Family::DoubledBack => self.along_line(true),
            Family::RaisedQuadratics => self.raised_quadratic(),
            Family::Cusps => self.cusp(),
            Family::Loops => self.looped(),
            Family::MeetingEnds if is_alone => self.looped(),
            Family::EndMeetings if is_alone => self.ending_on_itself(),
            Family::Inflected => self.inflected(),
            Family::AxisParallel => self.axis_parallel(),
            Family::Integers => {
                if self.one_in(2) {
                    self.with_level_handles()
                } else {
                    self.general_points(1)
                }
            }
            Family::Ordinary
            | Family::RepeatedKnots
            | Family::Unclamped
            | Family::HighDegree
            | Family::UnevenWeights => return self.general_curve(),
            Family::NearTangent | Family::CriticalDistance => self.general_points(2),
            _ => self.general_points(1),
        };
        self.bezier(&points)
    }

    pub(super) fn bezier(&self, points: &[Vector]) -> Curve {
        Curve::bezier(points.iter().map(|point| point.to_vec(self.dimension)))
    }

    /// A degree of at least `least`. Most are cubics, which is what most code takes.
    pub(super) fn degree(&mut self, least: usize) -> usize {
        let (low, high) = self.coverage.degrees.clone().into_inner();
        if self.family == Family::HighDegree {
            let low = low.max(ORDINARY_DEGREE + 1);
            return self.whole(low, high.min(HIGH_DEGREE).max(low));
        }
        let low = low.max(least).min(high);
        if (low..=high).contains(&3) && !self.one_in(3) {
            3
        } else {
            self.whole(low, high.min(ORDINARY_DEGREE).max(low))
        }
    }

    pub(super) fn points(&mut self, count: usize) -> Vec<Vector> {
        (0..count).map(|_| self.point()).collect()
    }

    /// The control points of a Bézier curve with nothing special about it. A random cubic seldom
    /// crosses itself, so for `self_intersect` half of them are made to.
    pub(super) fn general_points(&mut self, least_degree: usize) -> Vec<Vector> {
        let degree = self.degree(least_degree);
        if self.operation == Operation::SelfIntersect && degree == 3 && self.one_in(2) {
            return self.looped();
        }
        self.points(degree + 1)
    }

    /// A curve that may have knots and weights.
    fn general_curve(&mut self) -> Curve {
        let has_knots = match self.family {
            Family::RepeatedKnots | Family::Unclamped => true,
            Family::Ordinary => self.coverage.splines && self.one_in(4),
            _ => false,
        };
        let points = self.general_points(1 + usize::from(self.family == Family::RepeatedKnots));
        let mut curve = self.bezier(&points);
        if has_knots {
            curve.knots = self.spline_knots(curve.degree);
            let more = self.points(curve.knots.len() - 2 * curve.points.len());
            curve.points.extend(more.iter().map(|point| point.to_vec(self.dimension)));
        }
        let count = curve.points.len();
        if self.family == Family::UnevenWeights {
            let weight = |_| self.real(1.0, 2.0) * self.magnitude((2, 7), (2, 4)) / 8.0;
            curve.weights = Some((0..count).map(weight).collect());
        } else if self.coverage.weights && self.family != Family::HighDegree && self.one_in(4) {
            curve.weights = Some((0..count).map(|_| self.real(0.5, 2.0)).collect());
        }
        curve
    }

    /// Whole knots for two or three spans.
    fn spline_knots(&mut self, degree: usize) -> Vec<f64> {
        let outer_gap = f64::from(self.family == Family::Unclamped);
        let mut gaps = vec![outer_gap; degree];
        for span in 0..self.whole(2, 3) {
            if span > 0 && self.family == Family::RepeatedKnots {
                gaps.extend(repeat_n(0.0, self.whole(1, degree - 1)));
            }
            gaps.push(self.whole(1, 2) as f64);
        }
        gaps.extend(repeat_n(outer_gap, degree));
        let mut knots = vec![0.0];
        gaps.iter().for_each(|gap| knots.push(knots[knots.len() - 1] + gap));
        if self.coverage.unit_knots {
            knots.iter().copied().map(onto_unit_interval(&knots)).collect()
        } else {
            knots
        }
    }

    fn coincident_handles(&mut self) -> Vec<Vector> {
        let mut points = self.general_points(2);
        let n = points.len() - 1;
        match self.whole(0, 15) {
            0..=3 => points[1] = points[0],
            4..=7 => points[n - 1] = points[n],
            8..=10 => (points[1], points[n - 1]) = (points[0], points[n]),
            11 | 12 => points[2] = points[1],
            13 => points.copy_within(0..1, n - 1),
            14 => (1..n).for_each(|i| points[i] = points[0]),
            // A single point has a box and a length, but no crossings to speak of.
            _ if self.operation.is_planar() => (1..n).for_each(|i| points[i] = points[n]),
            _ => (1..=n).for_each(|i| points[i] = points[0]),
        }
        points
    }

    /// Control points on one line: in order, or with handles that make the curve turn back.
    fn along_line(&mut self, turns_back: bool) -> Vec<Vector> {
        let degree = self.degree(2);
        // Places along the line are multiples of a step, so that whole coordinates stay on it.
        let places = 4 * degree;
        let (start, whole) = (self.point(), self.vector());
        let mut step = self.snapped(whole * (1.0 / places as f64));
        if step == Vector::default() {
            step = Vector::from_slice(&[1.0, self.whole(0, 2) as f64]);
        }
        let mut inner = Vec::from_iter((1..degree).map(|_| self.whole(1, places - 1) as f64));
        inner.compact_sort_by(f64::total_cmp);
        let mut end = places as f64;
        if turns_back {
            let beyond = self.whole(places / 2, 2 * places) as f64;
            match self.whole(0, 3) {
                0 => inner[0] = -beyond,
                1 => inner[degree - 2] = end + beyond,
                2 => (inner[degree - 2], inner[0]) = (-beyond, end + beyond),
                _ => end = 0.0,
            }
        } else if self.one_in(3) {
            inner = (1..degree).map(|i| 4.0 * i as f64).collect();
        }
        let all = [0.0].into_iter().chain(inner).chain([end]);
        all.map(|place| start + step * place).collect()
    }

    /// The leading coefficient is 0 or tiny, and formulas for the roots of a cubic divide by it.
    fn raised_quadratic(&mut self) -> Vec<Vector> {
        let (degree, mut points) = (self.degree(3), self.points(3));
        for n in 3..=degree {
            let blend = |i: usize| points[i - 1] * i as f64 + points[i] * (n - i) as f64;
            let ends = [points[0], points[n - 1]].map(|end| end * n as f64);
            points = [ends[0]].into_iter().chain((1..n).map(blend)).chain([ends[1]]).collect();
            // Whole coordinates are not divided by n, so that they stay exact.
            if !self.is_whole {
                points.iter_mut().for_each(|point| *point = point.map(|x| x / n as f64));
            }
        }
        if !self.is_whole && self.one_in(2) {
            points[1] = points[1] + self.vector() * (1.0 / self.magnitude((10, 48), (8, 20)));
        }
        points
    }

    /// The cubic whose derivative is (t − t₀) times a linear function, so that it vanishes at t₀.
    fn cusp(&mut self) -> Vec<Vector> {
        let (before, after) = if self.is_whole {
            self.pick(&[(2.0, 2.0), (2.0, 2.0), (2.0, 4.0), (6.0, 2.0)])
        } else {
            (self.real(0.1, 1.0), self.real(0.1, 1.0))
        };
        let (start, u, v) = (self.point(), self.vector(), self.vector());
        let legs = [u * -before, (u * after - v * before) * 0.5, v * after];
        let mut points = vec![start];
        legs.iter().for_each(|&leg| points.push(points[points.len() - 1] + leg));
        if !self.is_whole {
            points[1] = points[1] + self.vector() * self.near_miss();
        }
        points
    }

    /// The cubic (t − a)(t − b)(u + t v), which passes through one point at a and at b.
    fn looped(&mut self) -> Vec<Vector> {
        let mut a = self.real(0.05, 0.45);
        let mut b = self.real(0.55, 0.95);
        if self.family == Family::MeetingEnds {
            let (first, last) = (self.near_miss(), 1.0 - self.near_miss());
            (a, b) = self.pick(&[(first, b), (a, last), (first, last)]);
        } else if self.one_in(4) {
            a = self.real(0.1, 0.7);
            b = a + 1.0 / self.magnitude((2, 6), (2, 4));
        }
        // The Bernstein coefficients of (t − a)(t − b), and the two ends of the linear factor.
        let q = [a * b, a * b - (a + b) / 2.0, (1.0 - a) * (1.0 - b)];
        let (crossing, u, v) = (self.point(), self.vector() * 4.0, self.vector() * 4.0);
        let offsets = [
            u * q[0],
            (u * (2.0 * q[1]) + v * q[0]) * (1.0 / 3.0),
            (u * q[2] + v * (2.0 * q[1])) * (1.0 / 3.0),
            v * q[2],
        ];
        offsets.map(|offset| self.snapped(crossing + offset)).into()
    }

    /// A cubic that is closed, or of which one end is exactly its point at t = 1/4 from the other.
    fn ending_on_itself(&mut self) -> Vec<Vector> {
        let (start, u, v) = (self.point(), self.vector(), self.vector());
        let mut points = if self.one_in(2) {
            vec![start, start + u, start + v, start]
        } else {
            vec![start, start + u * 7.0, start + v * 7.0, start + u * 3.0 + v]
        };
        if self.one_in(2) {
            points.reverse();
        }
        points
    }

    /// A cubic with its handles on opposite sides of its chord, or with no curvature at its start.
    fn inflected(&mut self) -> Vec<Vector> {
        let (start, chord) = (self.point(), self.vector());
        let [first, last] = [(); 2].map(|()| {
            let handle = chord * self.real(0.1, 0.6) + chord.perpendicular() * self.real(0.1, 0.6);
            self.snapped(handle)
        });
        let second = self.pick(&[chord - last, chord - last, chord - first, first * 2.0]);
        vec![start, start + first, start + second, start + chord]
    }

    /// A curve with a constant coordinate, or with level handles.
    fn axis_parallel(&mut self) -> Vec<Vector> {
        if self.one_in(2) {
            return self.with_level_handles();
        }
        let (points, axis) = (self.general_points(1), self.axis());
        points.iter().map(|&point| level_with(point, points[0], axis)).collect()
    }

    /// A curve that starts and ends parallel to an axis, as the outlines of fonts do.
    fn with_level_handles(&mut self) -> Vec<Vector> {
        let mut points = self.general_points(1);
        let n = points.len() - 1;
        points[1] = level_with(points[1], points[0], self.axis());
        if n > 1 {
            points[n - 1] = level_with(points[n - 1], points[n], self.axis());
        }
        points
    }

    pub(super) fn axis(&mut self) -> usize {
        let last = self.dimension - 1;
        self.whole(0, last)
    }
}

/// `point`, with the coordinate on that `axis` taken from `other`.
pub(super) fn level_with(point: Vector, other: Vector, axis: usize) -> Vector {
    let mut coordinates = point.to_array();
    coordinates[axis] = other.to_array()[axis];
    Vector::from_slice(&coordinates)
}
