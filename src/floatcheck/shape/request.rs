//! The requests of the operations on shape, and which of them are valid.

use std::f64::consts::TAU;
use std::slice;

use serde::{Deserialize, Serialize};

use super::{MAX_DEGREE, dimensions};
use crate::floatcheck::curve::{extent, largest};
use crate::floatcheck::precision::{binade, power_of_two};
use crate::floatcheck::reply::Reply;
use crate::floatcheck::request::number_flaw;
use crate::floatcheck::{Curve, Operation, Precision};

/// The most curves of a path.
const MAX_CURVES: usize = 1000;

/// The finest accuracy of an approximation, as a fraction of the curve's extent. A polyline that
/// meets it has tens of thousands of vertices.
const FINEST_APPROXIMATION: f64 = 1e-9;

/// The largest start of an arc, in radians. Rounding a far larger angle leaves little of it.
const MAX_START: f64 = 1000.0;

/// Coordinates within 2 to the power of plus or minus this are judged as they are.
const SAFE_EXPONENT: i32 = 100;

/// A question about shape; as JSON, a line of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
pub(in crate::floatcheck) enum ShapeRequest {
    BoundingBox {
        curve: Curve,
    },
    Extrema {
        curve: Curve,
    },
    Inflections {
        curve: Curve,
    },
    Nearest {
        curve: Curve,
        point: Vec<f64>,
        accuracy: f64,
    },
    IntersectLine {
        curve: Curve,
        line: [Vec<f64>; 2],
    },
    Intersect {
        #[serde(flatten, with = "curve_and_other")]
        curves: [Curve; 2],
        accuracy: f64,
    },
    SelfIntersect {
        curve: Curve,
        accuracy: f64,
    },
    Length {
        curve: Curve,
        accuracy: f64,
    },
    Area {
        path: Vec<Curve>,
    },
    Winding {
        path: Vec<Curve>,
        point: Vec<f64>,
    },
    Flatten {
        curve: Curve,
        accuracy: f64,
    },
    ToQuadratics {
        curve: Curve,
        accuracy: f64,
    },
    Offset {
        curve: Curve,
        distance: f64,
        accuracy: f64,
    },
    Arc {
        center: Vec<f64>,
        radius: f64,
        start: f64,
        sweep: f64,
        accuracy: f64,
    },
}

/// The two curves of an `intersect` as the JSON fields `curve` and `other`.
mod curve_and_other {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Curve;

    #[derive(Serialize, Deserialize)]
    struct Fields<C> {
        curve: C,
        other: C,
    }

    pub fn serialize<S: Serializer>([curve, other]: &[Curve; 2], to: S) -> Result<S::Ok, S::Error> {
        Fields { curve, other }.serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<[Curve; 2], D::Error> {
        Fields::deserialize(from).map(|Fields { curve, other }| [curve, other])
    }
}

impl ShapeRequest {
    pub fn operation(&self) -> Operation {
        match self {
            Self::BoundingBox { .. } => Operation::BoundingBox,
            Self::Extrema { .. } => Operation::Extrema,
            Self::Inflections { .. } => Operation::Inflections,
            Self::Nearest { .. } => Operation::Nearest,
            Self::IntersectLine { .. } => Operation::IntersectLine,
            Self::Intersect { .. } => Operation::Intersect,
            Self::SelfIntersect { .. } => Operation::SelfIntersect,
            Self::Length { .. } => Operation::Length,
            Self::Area { .. } => Operation::Area,
            Self::Winding { .. } => Operation::Winding,
            Self::Flatten { .. } => Operation::Flatten,
            Self::ToQuadratics { .. } => Operation::ToQuadratics,
            Self::Offset { .. } => Operation::Offset,
            Self::Arc { .. } => Operation::Arc,
        }
    }

    /// The curves, the other points and the accuracy, for code that treats all operations alike.
    fn parts(&self) -> (&[Curve], &[Vec<f64>], Option<f64>) {
        use slice::from_ref as one;
        match self {
            Self::BoundingBox { curve } | Self::Extrema { curve } | Self::Inflections { curve } => {
                (one(curve), &[], None)
            }
            Self::Nearest { curve, point, accuracy } => (one(curve), one(point), Some(*accuracy)),
            Self::IntersectLine { curve, line } => (one(curve), line, None),
            Self::Intersect { curves, accuracy } => (curves, &[], Some(*accuracy)),
            Self::SelfIntersect { curve, accuracy }
            | Self::Length { curve, accuracy }
            | Self::Flatten { curve, accuracy }
            | Self::ToQuadratics { curve, accuracy }
            | Self::Offset { curve, accuracy, .. } => (one(curve), &[], Some(*accuracy)),
            Self::Arc { center, accuracy, .. } => (&[], one(center), Some(*accuracy)),
            Self::Area { path } => (path, &[], None),
            Self::Winding { path, point } => (path, one(point), None),
        }
    }

    fn parts_mut(&mut self) -> (&mut [Curve], &mut [Vec<f64>], Option<&mut f64>) {
        use slice::from_mut as one;
        match self {
            Self::BoundingBox { curve } | Self::Extrema { curve } | Self::Inflections { curve } => {
                (one(curve), &mut [], None)
            }
            Self::Nearest { curve, point, accuracy } => (one(curve), one(point), Some(accuracy)),
            Self::IntersectLine { curve, line } => (one(curve), line, None),
            Self::Intersect { curves, accuracy } => (curves, &mut [], Some(accuracy)),
            Self::SelfIntersect { curve, accuracy }
            | Self::Length { curve, accuracy }
            | Self::Flatten { curve, accuracy }
            | Self::ToQuadratics { curve, accuracy }
            | Self::Offset { curve, accuracy, .. } => (one(curve), &mut [], Some(accuracy)),
            Self::Arc { center, accuracy, .. } => (&mut [], one(center), Some(accuracy)),
            Self::Area { path } => (path, &mut [], None),
            Self::Winding { path, point } => (path, one(point), None),
        }
    }

    /// All its curves. A valid request has at least one, unless it is for an arc.
    pub fn curves(&self) -> &[Curve] {
        self.parts().0
    }

    pub fn curves_mut(&mut self) -> &mut [Curve] {
        self.parts_mut().0
    }

    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.all_points().next().map_or(0, Vec::len)
    }

    /// The accuracy that it asks for, or 0 if the operation takes none.
    pub fn accuracy(&self) -> f64 {
        self.parts().2.unwrap_or(0.0)
    }

    /// Applies `change` to the accuracy, if the operation takes one.
    pub fn change_accuracy(&mut self, change: impl FnOnce(f64) -> f64) {
        if let Some(accuracy) = self.parts_mut().2 {
            *accuracy = change(*accuracy);
        }
    }

    /// The distance of an offset; or the radius of an arc, and then its angles.
    pub fn scalars(&self) -> Vec<f64> {
        match *self {
            Self::Offset { distance, .. } => vec![distance],
            Self::Arc { radius, start, sweep, .. } => vec![radius, start, sweep],
            _ => Vec::new(),
        }
    }

    pub fn scalars_mut(&mut self) -> Vec<&mut f64> {
        match self {
            Self::Offset { distance, .. } => vec![distance],
            Self::Arc { radius, start, sweep, .. } => vec![radius, start, sweep],
            _ => Vec::new(),
        }
    }

    /// How far the result lies from the given curve or centre: 0, but for an offset or an arc.
    pub fn reach(&self) -> f64 {
        self.scalars().first().map_or(0.0, |length| length.abs())
    }

    /// Applies `change` to the accuracy, and to the distance or the radius.
    pub fn change_lengths(&mut self, change: impl Fn(f64) -> f64) {
        self.change_accuracy(&change);
        self.scalars_mut().into_iter().take(1).for_each(|length| *length = change(*length));
    }

    /// The numbers outside its curves, other than the accuracy.
    pub fn other_numbers(&self) -> impl Iterator<Item = f64> {
        self.parts().1.iter().flatten().copied().chain(self.scalars())
    }

    /// The control points of all its curves, and then its other points.
    pub fn all_points(&self) -> impl Iterator<Item = &Vec<f64>> {
        let (curves, points, _) = self.parts();
        curves.iter().flat_map(|curve| &curve.points).chain(points)
    }

    pub fn all_points_mut(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        let (curves, points, _) = self.parts_mut();
        curves.iter_mut().flat_map(|curve| &mut curve.points).chain(points)
    }

    /// The largest magnitude of a coordinate, in the request or in its result.
    pub fn magnitude(&self) -> f64 {
        largest(self.all_points().flatten().copied()) + self.reach()
    }

    /// The longest side of the box around the control points, or the reach if that is longer.
    pub fn extent(&self) -> f64 {
        extent(self.curves().iter().flat_map(|curve| &curve.points)).max(self.reach())
    }

    /// Rounds every number to the subject's float type, and turns −0 into 0.
    pub fn round(&mut self, precision: Precision) {
        let round = |x: &mut f64| *x = precision.round(*x) + 0.0;
        self.all_points_mut().flatten().for_each(round);
        for curve in self.curves_mut() {
            let weights = curve.weights.iter_mut().flatten();
            curve.knots.iter_mut().chain(weights).for_each(round);
        }
        self.scalars_mut().into_iter().for_each(round);
        self.parts_mut().2.into_iter().for_each(round);
    }

    /// Why this is not valid, given that each of its curves is.
    pub fn flaw(&self, precision: Precision) -> Option<String> {
        if let Some(flaw) = number_flaw(self.other_numbers().chain([self.accuracy()]), precision) {
            return Some(flaw);
        }
        let (operation, curves, dimension) = (self.operation(), self.curves(), self.dimension());
        if curves.len() > MAX_CURVES || curves.iter().any(|curve| curve.degree > MAX_DEGREE) {
            return Some(format!(
                "the limits of {operation} are degree {MAX_DEGREE} and {MAX_CURVES} curves"
            ));
        }
        let flaw = if self.all_points().any(|point| point.len() != dimension) {
            "its points differ in dimension"
        } else if operation.is_planar() && dimension != 2 {
            "its curves are not in the plane"
        } else if !dimensions(operation).contains(&dimension) {
            "its curves are not in the plane or in space"
        } else if !self.is_in_range(precision) {
            "its coordinates are so large or so small that a float may not hold the result"
        } else if operation.takes_accuracy() && self.accuracy() <= 0.0 {
            "the accuracy is not positive"
        } else {
            self.operation_flaw(precision)?
        };
        Some(flaw.into())
    }

    /// The first failed condition among those that only this operation has.
    fn operation_flaw(&self, precision: Precision) -> Option<&'static str> {
        match self {
            Self::Offset { curve, .. } if curve.extent() == 0.0 => {
                Some("the curve is a single point, which has no sides")
            }
            Self::Offset { curve, .. } if curve.repeats_inside(curve.degree) => {
                Some("the curve may have a corner, where an offset needs a join")
            }
            Self::Arc { radius, .. } if *radius <= 0.0 => Some("the radius is not positive"),
            Self::Arc { sweep, .. } if sweep.abs() > precision.round(TAU) => {
                Some("the sweep is more than a whole turn")
            }
            Self::Arc { start, .. } if start.abs() > MAX_START => {
                Some("the start is beyond 1000 radians")
            }
            Self::Flatten { accuracy, .. }
            | Self::ToQuadratics { accuracy, .. }
            | Self::Offset { accuracy, .. }
            | Self::Arc { accuracy, .. } => {
                let is_too_fine = *accuracy < FINEST_APPROXIMATION * self.extent();
                is_too_fine.then_some("the accuracy is less than a billionth of the curve's size")
            }
            Self::Area { path } => {
                let has_weights = path.iter().any(|curve| curve.weights.is_some());
                path_flaw(path).or(has_weights.then_some("a curve of the path has weights"))
            }
            Self::Winding { path, .. } => path_flaw(path),
            Self::IntersectLine { line: [a, b], .. } => {
                (a == b).then_some("the two points of the line are the same")
            }
            _ => None,
        }
    }

    /// Whether the result, which for an area is a product of two coordinates, is a normal float.
    fn is_in_range(&self, precision: Precision) -> bool {
        let factors = if matches!(self, Self::Area { .. }) { 2 } else { 1 };
        let most = power_of_two(precision.extreme_exponent() / factors);
        let magnitude = self.magnitude();
        magnitude == 0.0 || (1.0 / most..=most).contains(&magnitude)
    }

    /// The power of two by which coordinates are divided before they are squared: 1, unless the
    /// squares could overflow or underflow.
    pub fn unit(&self) -> f64 {
        let (magnitude, safe) = (self.magnitude(), power_of_two(SAFE_EXPONENT));
        if magnitude == 0.0 || (1.0 / safe..=safe).contains(&magnitude) {
            1.0
        } else {
            binade(magnitude)
        }
    }

    /// The same question about the picture magnified by `factor`.
    pub fn scaled(&self, factor: f64) -> Self {
        let mut scaled = self.clone();
        scaled.all_points_mut().flatten().for_each(|x| *x *= factor);
        scaled.change_lengths(|length| length * factor);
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
        match self {
            Self::Area { .. } => factor * factor,
            Self::Winding { .. } | Self::Inflections { .. } => 1.0,
            _ => factor,
        }
    }
}

/// Why `path` is not a closed path of Bézier curves, if it is not.
fn path_flaw(path: &[Curve]) -> Option<&'static str> {
    if !path.iter().all(Curve::is_bezier) {
        return Some("a curve of the path is not a Bézier curve");
    }
    let next = path.iter().cycle().skip(1);
    let has_gap = path.iter().zip(next).any(|(a, b)| a.points.last() != b.points.first());
    has_gap.then_some("a curve of the path does not end where the next begins")
}
