//! A question about shape, in one form for all twelve operations.

use serde::{Deserialize, Serialize};

use crate::floatcheck::curve::{extent, largest};
use crate::floatcheck::precision::{binade, power_of_two};
use crate::floatcheck::reply::Reply;
use crate::floatcheck::request::number_flaw;
use crate::floatcheck::{Curve, Operation, Precision};

/// The most curves of a path.
const MAX_CURVES: usize = 1000;

/// The finest accuracy of an approximation, over the size of the curve's box. A polyline that meets
/// it has tens of thousands of vertices.
const FINEST_APPROXIMATION: f64 = 1e-9;

/// Coordinates within 2 to the power of plus or minus this are judged as they are.
const SAFE_EXPONENT: i32 = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "Fields", try_from = "Fields")]
pub(in crate::floatcheck) struct ShapeRequest {
    pub operation: Operation,
    /// The curve, the two curves of `intersect`, or the curves of a path. There is at least one.
    pub curves: Vec<Curve>,
    /// The point of `nearest` and of `winding`, or the two points of a line.
    pub points: Vec<Vec<f64>>,
    /// It is 0 for an operation that takes none.
    pub accuracy: f64,
}

/// The request as a line of the protocol.
#[derive(Serialize, Deserialize)]
struct Fields {
    op: Operation,
    #[serde(skip_serializing_if = "Option::is_none")]
    curve: Option<Curve>,
    #[serde(skip_serializing_if = "Option::is_none")]
    other: Option<Curve>,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<Vec<Curve>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<[Vec<f64>; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    accuracy: Option<f64>,
}

impl From<ShapeRequest> for Fields {
    fn from(request: ShapeRequest) -> Self {
        let op = request.operation;
        let path = op.takes_path().then(|| request.curves.clone());
        let mut curves = request.curves.into_iter().filter(|_| !op.takes_path());
        Fields {
            op,
            curve: curves.next(),
            other: curves.next(),
            path,
            point: (request.points.len() == 1).then(|| request.points[0].clone()),
            line: request.points.try_into().ok(),
            accuracy: op.takes_accuracy().then_some(request.accuracy),
        }
    }
}

impl TryFrom<Fields> for ShapeRequest {
    type Error = String;

    fn try_from(fields: Fields) -> Result<Self, String> {
        fn needed<T>(field: Option<T>, name: &str) -> Result<T, String> {
            field.ok_or_else(|| format!("missing field `{name}`"))
        }
        let operation = fields.op;
        let curves = match operation {
            _ if operation.takes_path() => needed(fields.path, "path")?,
            Operation::Intersect => {
                vec![needed(fields.curve, "curve")?, needed(fields.other, "other")?]
            }
            _ => vec![needed(fields.curve, "curve")?],
        };
        if curves.is_empty() {
            return Err("the path has no curves".into());
        }
        Ok(ShapeRequest {
            operation,
            curves,
            points: match operation {
                Operation::Nearest | Operation::Winding => vec![needed(fields.point, "point")?],
                Operation::IntersectLine => needed(fields.line, "line")?.into(),
                _ => Vec::new(),
            },
            accuracy: if operation.takes_accuracy() {
                needed(fields.accuracy, "accuracy")?
            } else {
                0.0
            },
        })
    }
}

impl ShapeRequest {
    /// The control points of all its curves, and then its other points.
    pub fn all_points(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.curves.iter().flat_map(|curve| &curve.points).chain(&self.points)
    }

    pub fn all_points_mut(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        self.curves.iter_mut().flat_map(|curve| &mut curve.points).chain(&mut self.points)
    }

    /// The largest magnitude of a coordinate.
    pub fn size(&self) -> f64 {
        largest(self.all_points().flatten().copied())
    }

    /// The longest side of the box around the control points.
    pub fn extent(&self) -> f64 {
        extent(self.curves.iter().flat_map(|curve| &curve.points))
    }

    /// Rounds every number to the subject's float type, and turns −0 into 0.
    pub fn round(&mut self, precision: Precision) {
        let round = |x: &mut f64| *x = precision.round(*x) + 0.0;
        self.all_points_mut().flatten().for_each(round);
        for curve in &mut self.curves {
            let weights = curve.weights.iter_mut().flatten();
            curve.knots.iter_mut().chain(weights).for_each(round);
        }
        round(&mut self.accuracy);
    }

    /// Why this is not valid, given that each of its curves is.
    pub fn flaw(&self, precision: Precision) -> Option<String> {
        let (operation, curves) = (self.operation, &self.curves);
        let numbers = self.points.iter().flatten().chain([&self.accuracy]);
        if let Some(flaw) = number_flaw(numbers, precision) {
            return Some(flaw);
        }
        let (dimension, most_degree) = (curves[0].dimension(), super::MAX_DEGREE);
        if curves.len() > MAX_CURVES || curves.iter().any(|curve| curve.degree > most_degree) {
            return Some(format!(
                "the limits of {operation} are degree {most_degree} and {MAX_CURVES} curves"
            ));
        }
        let is_closed = || {
            let next = curves.iter().cycle().skip(1);
            curves.iter().zip(next).all(|(a, b)| a.points.last() == b.points.first())
        };
        let flaw = match operation {
            _ if self.all_points().any(|point| point.len() != dimension) => {
                "its points differ in dimension"
            }
            _ if operation.is_planar() && dimension != 2 => "its curves are not in the plane",
            _ if !super::dimensions(operation).contains(&dimension) => {
                "its curves are not in the plane or in space"
            }
            _ if !self.is_in_range(precision) => {
                "its coordinates are so large or so small that a float may not hold the result"
            }
            _ if operation.takes_accuracy() && self.accuracy <= 0.0 => {
                "the accuracy is not positive"
            }
            Operation::Flatten | Operation::ToQuadratics
                if self.accuracy < FINEST_APPROXIMATION * self.extent() =>
            {
                "the accuracy is less than a billionth of the curve's size"
            }
            _ if operation.takes_path() && !curves.iter().all(Curve::is_bezier) => {
                "a curve of the path is not a Bézier curve"
            }
            _ if operation.takes_path() && !is_closed() => {
                "a curve of the path does not end where the next begins"
            }
            Operation::Area if curves.iter().any(|curve| curve.weights.is_some()) => {
                "a curve of the path has weights"
            }
            Operation::IntersectLine if self.points[0] == self.points[1] => {
                "the two points of the line are the same"
            }
            _ => return None,
        };
        Some(flaw.into())
    }

    /// Whether the result, which for an area is a product of two coordinates, is a normal float.
    fn is_in_range(&self, precision: Precision) -> bool {
        let factors = if self.operation == Operation::Area { 2 } else { 1 };
        let most = power_of_two(precision.extreme_exponent() / factors);
        let size = self.size();
        size == 0.0 || (1.0 / most..=most).contains(&size)
    }

    /// The power of two by which coordinates are divided before they are squared: 1, unless the
    /// squares could overflow or underflow.
    pub fn unit(&self) -> f64 {
        let (size, safe) = (self.size(), power_of_two(SAFE_EXPONENT));
        if size == 0.0 || (1.0 / safe..=safe).contains(&size) { 1.0 } else { binade(size) }
    }

    /// The same question about the picture magnified by `factor`.
    pub fn scaled(&self, factor: f64) -> Self {
        let mut scaled = self.clone();
        scaled.all_points_mut().flatten().for_each(|x| *x *= factor);
        scaled.accuracy *= factor;
        scaled
    }

    /// What `reply` becomes when the picture is magnified by `factor`.
    pub fn scaled_reply(&self, reply: &Reply, factor: f64) -> Reply {
        match reply {
            Reply::Box(_) | Reply::Points(_) => reply.map(|x| x * factor),
            Reply::Value(value) => Reply::Value(value * self.error_unit(factor)),
            Reply::Curves(curves) => {
                let mut curves = curves.clone();
                let points = curves.iter_mut().flat_map(|curve| &mut curve.points);
                points.flatten().for_each(|x| *x *= factor);
                Reply::Curves(curves)
            }
            _ => reply.clone(),
        }
    }

    /// The factor by which errors grow when the picture is magnified by `factor`. The cross product
    /// of `inflections` would overflow, and is left as it is in the smaller picture.
    pub fn error_unit(&self, factor: f64) -> f64 {
        match self.operation {
            Operation::Area => factor * factor,
            Operation::Winding | Operation::Inflections => 1.0,
            _ => factor,
        }
    }
}
