//! What a subject is asked, and the forms of its replies.

use std::borrow::Cow;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::coverage::{MOST_DEGREE, MOST_DIMENSION};
use super::{Curve, Interpolation, Precision};

/// The most control points of a curve in a request.
const MOST_POINTS: usize = 200;

named_enum! {
    /// What a subject can be asked to do: a method of [`Subject`](super::Subject), or an `op` of the
    /// protocol.
    Operation {
        /// A point of a curve.
        Eval = "eval",
        /// A derivative at a parameter.
        Derivative = "derivative",
        /// Knot insertion.
        InsertKnot = "insert_knot",
        /// Splitting in two.
        Split = "split",
        /// Degree elevation.
        Elevate = "elevate",
        /// Degree reduction.
        Reduce = "reduce",
        /// Knot removal.
        RemoveKnot = "remove_knot",
        /// Bézier extraction.
        Segments = "segments",
        /// The basis functions at a parameter.
        Basis = "basis",
        /// Interpolation.
        Interpolate = "interpolate",
    }
}

/// One question to a subject; as JSON, a line of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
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
}

impl Request {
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
        }
    }

    /// The curve asked about, or one that stands for the degree and knots.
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
        }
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

    /// Why a subject could fairly refuse this, if it could. Whether a knot or a degree can be
    /// removed exactly is not decided here.
    pub(super) fn flaw(&self, precision: Precision) -> Option<String> {
        let curve = self.curve();
        if let Some(flaw) = curve.flaw() {
            return Some(format!("the curve is malformed: {flaw}"));
        }
        let (degree, (start, end)) = (curve.degree, curve.domain());
        if degree > MOST_DEGREE
            || curve.points.len() > MOST_POINTS
            || curve.dimension() > MOST_DIMENSION
        {
            return Some(format!(
                "the limits are degree {MOST_DEGREE}, {MOST_POINTS} points and dimension {MOST_DIMENSION}"
            ));
        }
        let mut numbers = curve.numbers().chain(self.parameters());
        if let Some(number) = numbers.find(|&&x| !x.is_finite() || precision.round(x) != x) {
            return Some(format!("{number:?} is not a finite {precision}"));
        }
        let inner = &curve.knots[1..curve.knots.len() - 1];
        let is_inside = |at: f64| start < at && at < end;
        let flaw = match self {
            _ if inner.windows(degree + 1).any(|run| run[0] == run[degree]) => {
                "a knot stands more often than the degree allows"
            }
            _ if curve.weights.iter().flatten().any(|&w| w <= 0.0) => "a weight is not positive",
            _ if self.parameters().iter().any(|&at| at < start || end < at) => {
                "a parameter is outside the domain"
            }
            Request::Derivative { order, .. } if !(1..=MOST_DEGREE).contains(order) => {
                return Some(format!("the order is not between 1 and {MOST_DEGREE}"));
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
            Request::Interpolate(problem) if !is_solvable(&curve, &problem.parameters) => {
                "the knots are not clamped, or the parameters do not determine one spline"
            }
            _ => return None,
        };
        Some(flaw.into())
    }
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

/// A result; as JSON, a line of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Reply<T = f64> {
    Point(Vec<T>),
    Values(Vec<T>),
    Curve(Curve<T>),
    Curves(Vec<Curve<T>>),
    #[serde(untagged)]
    Fitted {
        curve: Curve<T>,
        parameters: Vec<T>,
    },
}

impl<T> Reply<T> {
    pub(super) fn curves(&self) -> &[Curve<T>] {
        match self {
            Reply::Point(_) | Reply::Values(_) => &[],
            Reply::Curve(curve) | Reply::Fitted { curve, .. } => std::slice::from_ref(curve),
            Reply::Curves(curves) => curves,
        }
    }

    /// Its numbers that belong to no curve.
    pub(super) fn row(&self) -> &[T] {
        match self {
            Reply::Point(row) | Reply::Values(row) => row,
            Reply::Fitted { parameters, .. } => parameters,
            Reply::Curve(_) | Reply::Curves(_) => &[],
        }
    }

    pub(super) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Reply<U> {
        let row = self.row().iter().map(&convert).collect();
        match self {
            Reply::Point(_) => Reply::Point(row),
            Reply::Values(_) => Reply::Values(row),
            Reply::Curve(curve) => Reply::Curve(curve.map(convert)),
            Reply::Curves(curves) => {
                Reply::Curves(curves.iter().map(|c| c.map(&convert)).collect())
            }
            Reply::Fitted { curve, .. } => Reply::Fitted {
                curve: curve.map(convert),
                parameters: row,
            },
        }
    }
}

/// The line of the protocol.
impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde_json::json!(self).fmt(f)
    }
}
