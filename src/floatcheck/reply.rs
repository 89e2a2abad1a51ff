//! The forms of a subject's results.

use serde::Serialize;

use super::Curve;

/// A result; as JSON, a line of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Reply<T = f64> {
    Point(Vec<T>),
    Values(Vec<T>),
    Curve(Curve<T>),
    Curves(Vec<Curve<T>>),
    /// The lowest corner and the highest.
    Box([Vec<T>; 2]),
    Parameters(Vec<T>),
    At(T),
    Pairs(Vec<[T; 2]>),
    Value(T),
    /// A winding number, which is written without a decimal point.
    #[serde(rename = "value")]
    Turns(i64),
    Points(Vec<Vec<T>>),
    /// An interpolant, with the parameters that the subject chose for the points.
    #[serde(untagged)]
    Fitted {
        curve: Curve<T>,
        parameters: Vec<T>,
    },
}

impl<T> Reply<T> {
    pub(super) fn curves(&self) -> &[Curve<T>] {
        match self {
            Reply::Curve(curve) | Reply::Fitted { curve, .. } => std::slice::from_ref(curve),
            Reply::Curves(curves) => curves,
            _ => &[],
        }
    }

    /// The corners of a box, or the vertices of a polyline.
    pub(super) fn points(&self) -> &[Vec<T>] {
        match self {
            Reply::Box(corners) => corners,
            Reply::Points(points) => points,
            _ => &[],
        }
    }

    /// Its numbers that are neither in [`Reply::curves`] nor in [`Reply::points`], as one list.
    pub(super) fn row(&self) -> &[T] {
        match self {
            Reply::Point(row) | Reply::Values(row) | Reply::Parameters(row) => row,
            Reply::Fitted { parameters, .. } => parameters,
            Reply::At(number) | Reply::Value(number) => std::slice::from_ref(number),
            Reply::Pairs(pairs) => pairs.as_flattened(),
            _ => &[],
        }
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = &T> {
        self.curves()
            .iter()
            .flat_map(Curve::numbers)
            .chain(self.points().iter().flatten())
            .chain(self.row())
    }

    pub(super) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Reply<U> {
        let row = |row: &Vec<T>| row.iter().map(&convert).collect();
        let pair = |pair: &[T; 2]| pair.each_ref().map(&convert);
        match self {
            Reply::Point(point) => Reply::Point(row(point)),
            Reply::Values(values) => Reply::Values(row(values)),
            Reply::Curve(curve) => Reply::Curve(curve.map(&convert)),
            Reply::Curves(curves) => {
                Reply::Curves(curves.iter().map(|curve| curve.map(&convert)).collect())
            }
            Reply::Box(corners) => Reply::Box(corners.each_ref().map(row)),
            Reply::Parameters(parameters) => Reply::Parameters(row(parameters)),
            Reply::At(at) => Reply::At(convert(at)),
            Reply::Pairs(pairs) => Reply::Pairs(pairs.iter().map(pair).collect()),
            Reply::Value(value) => Reply::Value(convert(value)),
            Reply::Turns(turns) => Reply::Turns(*turns),
            Reply::Points(points) => Reply::Points(points.iter().map(row).collect()),
            Reply::Fitted { curve, parameters } => {
                Reply::Fitted { curve: curve.map(&convert), parameters: row(parameters) }
            }
        }
    }
}
