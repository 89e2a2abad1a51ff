//! A curve as plain data, in the form that most libraries take.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A Bézier or B-spline curve, polynomial or rational, as plain data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve<T = f64> {
    /// The degree.
    pub degree: usize,
    /// The full knot vector, of `points.len() + degree + 1` knots.
    pub knots: Vec<T>,
    /// The control points, in Cartesian coordinates: not multiplied by their weights.
    pub points: Vec<Vec<T>>,
    /// A weight for each point, or `None` for a polynomial curve.
    pub weights: Option<Vec<T>>,
}

impl Curve {
    /// The polynomial Bézier curve on [0, 1] with these control points.
    pub fn bezier<P: Into<Vec<f64>>>(points: impl IntoIterator<Item = P>) -> Self {
        let points: Vec<_> = points.into_iter().map(Into::into).collect();
        Curve {
            degree: points.len().saturating_sub(1),
            knots: [vec![0.0; points.len()], vec![1.0; points.len()]].concat(),
            points,
            weights: None,
        }
    }

    /// The rational curve whose control points are `rows` of the form `[w·x, w·y, …, w]`.
    pub fn from_homogeneous(degree: usize, knots: Vec<f64>, mut rows: Vec<Vec<f64>>) -> Self {
        let project = |row: &mut Vec<f64>| {
            let weight = row.pop().unwrap_or(f64::NAN);
            row.iter_mut().for_each(|x| *x /= weight);
            weight
        };
        Curve { degree, knots, weights: Some(rows.iter_mut().map(project).collect()), points: rows }
    }

    /// The control points in the form `[w·x, w·y, …, w]`, with weight 1 if the curve has none.
    pub fn homogeneous(&self) -> Vec<Vec<f64>> {
        let lift = |(i, point): (usize, &Vec<f64>)| {
            let weight = self.weights.as_ref().map_or(1.0, |weights| weights[i]);
            point.iter().map(|x| x * weight).chain([weight]).collect()
        };
        self.points.iter().enumerate().map(lift).collect()
    }

    /// The first and last parameter.
    ///
    /// # Panics
    /// If there are too few knots.
    pub fn domain(&self) -> (f64, f64) {
        (self.knots[self.degree], self.knots[self.points.len()])
    }

    /// Whether the first and the last knot each stand `degree + 1` times.
    pub fn is_clamped(&self) -> bool {
        self.domain() == (self.knots[0], self.knots[self.knots.len() - 1])
    }

    /// Whether this is one Bézier curve, on any interval.
    pub fn is_bezier(&self) -> bool {
        self.points.len() == self.degree + 1 && self.is_clamped()
    }

    /// Whether its control points are those of one Bézier curve, whatever the two outermost knots,
    /// which have no effect.
    pub(super) fn has_bezier_points(&self) -> bool {
        self.points.len() == self.degree + 1
            && self.domain() == (self.knots[1], self.knots[self.knots.len() - 2])
    }

    /// A curve with this degree and these knots, and placeholder points, for a request that has none.
    pub(super) fn of_knots(degree: usize, knots: &[f64]) -> Self {
        let count = knots.len().saturating_sub(degree.saturating_add(1));
        Curve { degree, knots: knots.to_vec(), points: vec![vec![1.0]; count], weights: None }
    }

    /// The index of the first knot of each span that is not empty.
    pub(super) fn spans(&self) -> impl DoubleEndedIterator<Item = usize> {
        (self.degree..self.points.len()).filter(|&i| self.knots[i] < self.knots[i + 1])
    }

    /// The non-empty spans that contain `at`. At a knot there are two, and the right one comes first.
    pub(super) fn spans_at(&self, at: f64) -> impl Iterator<Item = usize> {
        self.spans().rev().filter(move |&i| self.knots[i] <= at && at <= self.knots[i + 1])
    }

    pub(super) fn width(&self, span: usize) -> f64 {
        self.knots[span + 1] - self.knots[span]
    }

    /// Whether the first or the last span of the domain is empty.
    pub(super) fn has_empty_end_span(&self) -> bool {
        self.width(self.degree) == 0.0 || self.width(self.points.len() - 1) == 0.0
    }

    /// Whether an inner knot stands `degree + 1` times, so that the curve may jump there.
    pub(super) fn has_break(&self) -> bool {
        self.repeats_inside(self.degree + 1)
    }

    /// Whether a knot inside the domain stands at least `times` times.
    pub(super) fn repeats_inside(&self, times: usize) -> bool {
        let (start, end) = self.domain();
        let is_inside = |knot: f64| start < knot && knot < end;
        self.knots.windows(times).any(|run| run[0] == run[times - 1] && is_inside(run[0]))
    }

    /// Whether the first knot is 0 and the last is 1.
    pub(super) fn has_unit_knots(&self) -> bool {
        (self.knots[0], self.knots[self.knots.len() - 1]) == (0.0, 1.0)
    }

    /// The largest weight over the smallest.
    pub(super) fn weight_ratio(&self) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| {
            largest(weights.iter().copied()) / weights.iter().copied().fold(f64::MAX, f64::min)
        })
    }

    /// The width of the narrowest span that is not empty.
    pub(super) fn least_width(&self) -> f64 {
        self.spans().map(|span| self.width(span)).fold(f64::MAX, f64::min)
    }

    /// The longest side of the box around the control points.
    pub(super) fn extent(&self) -> f64 {
        extent(&self.points)
    }

    /// How many of its control points are the same as an earlier one.
    pub(super) fn repeated_points(&self) -> usize {
        (1..self.points.len()).filter(|&i| self.points[..i].contains(&self.points[i])).count()
    }

    pub(super) fn multiplicity(&self, at: f64) -> usize {
        self.knots.iter().filter(|&&knot| knot == at).count()
    }

    /// The largest magnitude of a coordinate.
    pub(super) fn magnitude(&self) -> f64 {
        largest(self.points.iter().flatten().copied())
    }

    /// Why a well-formed curve is not one that subjects are asked about, if it is not.
    pub(super) fn value_flaw(&self) -> Option<&'static str> {
        let (degree, (start, end)) = (self.degree, self.domain());
        // The two outermost knots have no effect, and only a knot inside the domain may break it.
        let mut runs = self.knots[1..self.knots.len() - 1].chunk_by(|a, b| a == b);
        if runs.any(|run| run.len() > degree + usize::from(start < run[0] && run[0] < end)) {
            return Some("a knot stands more often than the degree allows");
        }
        self.weights.iter().flatten().any(|&w| w <= 0.0).then_some("a weight is not positive")
    }

    /// Why these counts and knots do not make a curve, if they do not.
    pub(super) fn flaw(&self) -> Option<String> {
        let (count, degree) = (self.points.len(), self.degree);
        Some(if degree == 0 {
            "its degree is 0".into()
        } else if count <= degree {
            format!("{count} points are too few for degree {degree}")
        } else if self.knots.len() != count + degree + 1 {
            let (have, need) = (self.knots.len(), count + degree + 1);
            format!("it has {have} knots, and {count} points of degree {degree} need {need}")
        } else if self.points.iter().any(|p| p.is_empty() || p.len() != self.dimension()) {
            "its points are empty, or differ in dimension".into()
        } else if self.weights.as_ref().is_some_and(|w| w.len() != count) {
            format!("it does not have a weight for each of its {count} points")
        } else if !self.knots.is_sorted() {
            "its knots are not in ascending order".into()
        } else if self.spans().next().is_none() {
            "its domain is empty".into()
        } else {
            return None;
        })
    }
}

impl<T> Curve<T> {
    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.points.first().map_or(0, Vec::len)
    }

    /// The indices of the control points on which a span depends.
    pub(super) fn support(&self, span: usize) -> Range<usize> {
        span - self.degree..span + 1
    }

    /// The curve over one span only.
    pub(super) fn span(&self, span: usize) -> Self
    where
        T: Clone,
    {
        Curve {
            degree: self.degree,
            knots: self.knots[span - self.degree..span + self.degree + 2].to_vec(),
            points: self.points[self.support(span)].to_vec(),
            weights: self.weights.as_ref().map(|weights| weights[self.support(span)].to_vec()),
        }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = &T> {
        self.knots.iter().chain(self.points.iter().flatten()).chain(self.weights.iter().flatten())
    }

    pub(super) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Curve<U> {
        let row = |row: &Vec<T>| row.iter().map(&convert).collect();
        Curve {
            degree: self.degree,
            knots: row(&self.knots),
            points: self.points.iter().map(row).collect(),
            weights: self.weights.as_ref().map(row),
        }
    }
}

/// The longest side of the box around `points`, which have one dimension.
pub(super) fn extent<'a>(points: impl IntoIterator<Item = &'a Vec<f64>>) -> f64 {
    let points = Vec::from_iter(points);
    let side = |axis: usize| {
        let values = || points.iter().map(|point| point[axis]);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    largest((0..points.first().map_or(0, |point| point.len())).map(side))
}

/// The largest magnitude among `values`, or 0.
pub(super) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).fold(0.0, f64::max)
}
