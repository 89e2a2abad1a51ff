//! What a subject is asked, and which requests are valid.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize, Serializer};
use serde_json::Value;

use super::coverage::{MAX_DEGREE, MAX_DIMENSION};
use super::shape::ShapeRequest;
use super::{Curve, Interpolation, Operation, Precision, json};

/// The most control points of a curve in a request.
const MAX_POINTS: usize = 200;

/// One question to a subject; as JSON, a line of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(remote = "Self", tag = "op", rename_all = "snake_case")]
pub(super) enum Request {
    Eval {
        curve: Curve,
        at: f64,
    },
    Derivative {
        curve: Curve,
        at: f64,
        order: usize,
    },
    InsertKnot {
        curve: Curve,
        at: f64,
    },
    Split {
        curve: Curve,
        at: f64,
    },
    Elevate {
        curve: Curve,
    },
    Reduce {
        curve: Curve,
    },
    RemoveKnot {
        curve: Curve,
        at: f64,
    },
    Segments {
        curve: Curve,
    },
    Basis {
        degree: usize,
        knots: Vec<f64>,
        at: f64,
    },
    Interpolate(Interpolation),
    #[serde(skip)]
    Shape(ShapeRequest),
}

/// A question about shape writes its own `op`. The others are written by the derived function.
impl Serialize for Request {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Request::Shape(request) => request.serialize(serializer),
            _ => Request::serialize(self, serializer),
        }
    }
}

impl Request {
    /// Reads a line of the protocol.
    pub(super) fn from_json(line: &Value) -> serde_json::Result<Self> {
        match line.get("op").map(Operation::deserialize).transpose()? {
            Some(operation) if operation.is_about_shape() => {
                ShapeRequest::deserialize(line).map(Request::Shape)
            }
            _ => Request::deserialize(line),
        }
    }

    pub(super) fn operation(&self) -> Operation {
        match self {
            Request::Eval { .. } => Operation::Eval,
            Request::Derivative { .. } => Operation::Derivative,
            Request::InsertKnot { .. } => Operation::InsertKnot,
            Request::Split { .. } => Operation::Split,
            Request::Elevate { .. } => Operation::Elevate,
            Request::Reduce { .. } => Operation::Reduce,
            Request::RemoveKnot { .. } => Operation::RemoveKnot,
            Request::Segments { .. } => Operation::Segments,
            Request::Basis { .. } => Operation::Basis,
            Request::Interpolate(_) => Operation::Interpolate,
            Request::Shape(request) => request.operation(),
        }
    }

    /// The curve asked about; the first, if there are several. A request for basis functions or an
    /// interpolant has no curve, and gives one that has its degree and knots. An arc gives a radius.
    pub(super) fn curve(&self) -> Cow<'_, Curve> {
        match self {
            Request::Eval { curve, .. }
            | Request::Derivative { curve, .. }
            | Request::InsertKnot { curve, .. }
            | Request::Split { curve, .. }
            | Request::Elevate { curve }
            | Request::Reduce { curve }
            | Request::RemoveKnot { curve, .. }
            | Request::Segments { curve } => Cow::Borrowed(curve),
            Request::Basis { degree, knots, .. } => Cow::Owned(Curve::of_knots(*degree, knots)),
            Request::Interpolate(problem) => Cow::Owned(problem.as_curve()),
            Request::Shape(ShapeRequest::Arc { center, radius, .. }) => {
                let rim = center.iter().zip([*radius, 0.0]).map(|(x, step)| x + step);
                Cow::Owned(Curve::bezier([center.clone(), rim.collect()]))
            }
            Request::Shape(request) => Cow::Borrowed(&request.curves()[0]),
        }
    }

    /// As [`Request::curve`], but all of them.
    pub(super) fn curves(&self) -> Cow<'_, [Curve]> {
        match (self, self.curve()) {
            (Request::Shape(request), Cow::Borrowed(_)) => Cow::Borrowed(request.curves()),
            (_, Cow::Borrowed(curve)) => Cow::Borrowed(std::slice::from_ref(curve)),
            (_, Cow::Owned(curve)) => Cow::Owned(vec![curve]),
        }
    }

    /// The highest degree of its curves.
    pub(super) fn degree(&self) -> usize {
        self.curves().iter().map(|curve| curve.degree).max().unwrap_or(0)
    }

    /// The least distance between a knot and another knot or a parameter, among those that differ.
    pub(super) fn least_knot_distance(&self) -> f64 {
        let mut least = f64::MAX;
        for curve in self.curves().iter() {
            for (knot, next) in curve.knots.iter().zip(&curve.knots[1..]) {
                let to_parameters = self.parameters().iter().flat_map(|at| [at - knot, at - next]);
                let distances = to_parameters.chain([next - knot]).map(f64::abs);
                least = distances.filter(|&d| d > 0.0).fold(least, f64::min);
            }
        }
        least
    }

    /// The parameters that it names.
    pub(super) fn parameters(&self) -> &[f64] {
        match self {
            Request::Eval { at, .. }
            | Request::Derivative { at, .. }
            | Request::InsertKnot { at, .. }
            | Request::Split { at, .. }
            | Request::RemoveKnot { at, .. }
            | Request::Basis { at, .. } => std::slice::from_ref(at),
            Request::Interpolate(problem) => &problem.parameters,
            _ => &[],
        }
    }

    /// Why this request is not valid, if it is not. Whether it has an exact result, such as whether a
    /// knot can be removed, costs more to decide and is left to `reference::require_answer`.
    pub(super) fn flaw(&self, precision: Precision) -> Option<String> {
        let curves = match self {
            Request::Shape(arc @ ShapeRequest::Arc { .. }) => return arc.flaw(precision),
            Request::Shape(path) if path.curves().is_empty() => {
                return Some("the path has no curves".into());
            }
            _ => self.curves(),
        };
        let curve = &curves[0];
        if let Some(flaw) = curves.iter().find_map(|curve| curve_flaw(curve, precision)) {
            return Some(flaw);
        }
        if let Some(flaw) = number_flaw(self.parameters().iter().copied(), precision) {
            return Some(flaw);
        }
        let (degree, (start, end)) = (curve.degree, curve.domain());
        let is_inside = |at: f64| start < at && at < end;
        let flaw = match self {
            _ if curves.iter().any(Curve::has_break) && !self.operation().takes_breaks() => {
                "a knot stands more often than the degree allows"
            }
            Request::Shape(request) => return request.flaw(precision),
            _ if self.parameters().iter().any(|&at| at < start || end < at) => {
                "a parameter is outside the domain"
            }
            Request::Derivative { order, .. } if !(1..=MAX_DEGREE).contains(order) => {
                return Some(format!("the order is not between 1 and {MAX_DEGREE}"));
            }
            Request::Split { at, .. }
            | Request::InsertKnot { at, .. }
            | Request::RemoveKnot { at, .. }
                if !is_inside(*at) =>
            {
                "the parameter is an end of the domain"
            }
            Request::InsertKnot { at, .. } if curve.multiplicity(*at) >= degree => {
                "the knot already stands as often as the degree allows"
            }
            Request::RemoveKnot { at, .. } if curve.multiplicity(*at) == 0 => {
                "the parameter is not a knot"
            }
            Request::Reduce { .. } if degree < 2 || !curve.is_bezier() => {
                "only a Bézier curve of degree 2 or more is reduced"
            }
            Request::Interpolate(problem) if !is_solvable(curve, &problem.parameters) => {
                "the knots are not clamped, or the parameters do not determine one spline"
            }
            _ => return None,
        };
        Some(flaw.into())
    }
}

/// Why no request could be made about `curve`, if none could.
pub(super) fn curve_flaw(curve: &Curve, precision: Precision) -> Option<String> {
    if let Some(flaw) = curve.flaw() {
        return Some(format!("the curve is malformed: {flaw}"));
    }
    if curve.degree > MAX_DEGREE
        || curve.points.len() > MAX_POINTS
        || curve.dimension() > MAX_DIMENSION
    {
        return Some(format!(
            "the limits are degree {MAX_DEGREE}, {MAX_POINTS} points and dimension {MAX_DIMENSION}"
        ));
    }
    number_flaw(curve.numbers().copied(), precision).or_else(|| curve.value_flaw().map(Into::into))
}

/// Names the first of `numbers` that the subject's float type cannot hold.
pub(super) fn number_flaw(
    numbers: impl IntoIterator<Item = f64>,
    precision: Precision,
) -> Option<String> {
    let is_unfit = |&x: &f64| !x.is_finite() || precision.round(x) != x;
    let number = numbers.into_iter().find(is_unfit)?;
    Some(format!("{number:?} is not a finite {precision}"))
}

/// The condition of Schoenberg and Whitney: each basis function is positive at its own parameter.
fn is_solvable(space: &Curve, parameters: &[f64]) -> bool {
    let last = space.points.len() - 1;
    space.is_clamped()
        && parameters.len() == space.points.len()
        && parameters.is_sorted_by(|a, b| a < b)
        && parameters.iter().enumerate().all(|(i, &at)| {
            (i == 0 || space.knots[i] < at) && (i == last || at < space.knots[i + space.degree + 1])
        })
}

/// The line of the protocol.
impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&json::write(self))
    }
}
