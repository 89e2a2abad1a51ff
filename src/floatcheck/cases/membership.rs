//! Which family a request belongs to, going by the request alone.
//!
//! Shrinking often removes what made a case hard, and a report that still named the family it was drawn
//! from would send its reader the wrong way. These tests only choose that name, so they can be rough.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Family;
use super::family::ORDINARY_DEGREE;
use crate::floatcheck::curve::largest;
use crate::floatcheck::request::Request;
use crate::floatcheck::shape::{Piece, Pieces, ShapeRequest, Vector};
use crate::floatcheck::{Curve, Operation};

/// Lengths count as far apart if one is this many times the other.
const FAR: f64 = 30.0;

/// Points count as close within this fraction of the curve's extent.
const CLOSE: f64 = 1.0 / 16.0;

/// Control points count as on a line, or on a parabola, within this fraction of the curve's extent.
const DEGENERATE: f64 = 1e-3;

/// The parameters at which a curve is sampled to see whether it has a cusp or nearly touches another.
const SAMPLES: u32 = 128;

/// The families by which a shrunk case is named, the most informative first. Shrinking makes
/// numbers whole and equal, so being in `integers` or `axis-parallel` says little.
pub(in crate::floatcheck) const TELLING: [Family; 17] = [
    Family::FullMultiplicity,
    Family::EmptyEndSpans,
    Family::Unclamped,
    Family::ShortSpans,
    Family::BesideKnots,
    Family::RepeatedKnots,
    Family::HighDegree,
    Family::UnevenWeights,
    Family::ExtremeMagnitudes,
    Family::LargeOffsets,
    Family::Scales,
    Family::Level,
    Family::CoincidentHandles,
    Family::DoubledBack,
    Family::Straight,
    Family::RaisedQuadratics,
    Family::Cusps,
];

impl Family {
    /// The family of a `shrunk` request that was drawn from this one.
    pub(in crate::floatcheck) fn after_shrinking(self, shrunk: &Request) -> Family {
        let still_holds = (self == Family::Ordinary || self.holds(shrunk)).then_some(self);
        let telling = || TELLING.into_iter().find(|family| family.holds(shrunk));
        let family = match self {
            Family::Integers | Family::AxisParallel => telling().or(still_holds),
            _ => still_holds.or_else(telling),
        };
        family.unwrap_or(Family::Ordinary)
    }

    /// Whether `request` has what sets this family apart.
    pub(in crate::floatcheck) fn holds(self, request: &Request) -> bool {
        let curves = request.curves();
        let any = |has: &dyn Fn(&Curve) -> bool| curves.iter().any(has);
        let magnitude = largest(curves.iter().map(Curve::magnitude));
        let has_points = request.operation() != Operation::Basis;
        match (self, request) {
            (Family::RepeatedKnots, _) => any(&|curve| curve.repeats_inside(2)),
            (Family::FullMultiplicity, _) => any(&Curve::has_break),
            (Family::Unclamped, _) => any(&|curve| !curve.is_clamped()),
            (Family::EmptyEndSpans, _) => any(&Curve::has_empty_end_span),
            (Family::ShortSpans, _) => any(&|curve| {
                curve.spans().any(|span| curve.width(span) > FAR * curve.least_width())
            }),
            (Family::HighDegree, _) => request.degree() > ORDINARY_DEGREE,
            (Family::UnevenWeights, _) => any(&|curve| curve.weight_ratio() > 4.0),
            (Family::LargeOffsets, _) => any(&|curve| {
                let (start, end) = curve.domain();
                let is_moved = curve.extent() > 0.0 && curve.magnitude() > FAR * curve.extent();
                is_moved || start.abs() > FAR * (end - start)
            }),
            (Family::Scales, _) => magnitude != 0.0 && !(0.1..1e5).contains(&magnitude),
            (Family::ExtremeMagnitudes, _) => {
                magnitude != 0.0 && !(1e-30..1e30).contains(&magnitude)
            }
            (_, Request::Shape(ShapeRequest::Arc { sweep, .. })) => {
                let quarters = (sweep.abs() / FRAC_PI_2).round();
                let family = match quarters * FRAC_PI_2 {
                    0.0 => Family::SmallSweeps,
                    TAU => Family::WholeTurns,
                    _ => Family::QuarterTurns,
                };
                self == family && (sweep.abs() - quarters * FRAC_PI_2).abs() <= CLOSE
            }
            (_, Request::Shape(question)) => self.holds_in_shape(question).unwrap_or(false),
            (Family::CoincidentPoints, _) => has_points && any(&has_coincident_points),
            (Family::HighOrder, Request::Derivative { curve, order, .. }) => {
                *order > curve.degree.min(2)
            }
            (Family::NearZero, Request::Eval { curve, at }) => Pieces::new(curve)
                .is_ok_and(|pieces| FAR * pieces.point(*at).length() < curve.magnitude()),
            (Family::ExactEnds, _) => true,
            _ => request.parameters().iter().any(|&at| self.holds_at(&curves[0], at)),
        }
    }

    /// For the families that are about where the parameter lies.
    fn holds_at(self, curve: &Curve, at: f64) -> bool {
        let (start, end) = curve.domain();
        let is_near = |knot: f64| FAR * (at - knot).abs() < curve.least_width();
        let mut inner = curve.knots.iter().copied().filter(|&knot| start < knot && knot < end);
        match self {
            Family::Ends => is_near(start) || is_near(end),
            Family::OnKnots => inner.any(|knot| knot == at),
            Family::BesideKnots => inner.any(|knot| knot != at && is_near(knot)),
            _ => false,
        }
    }

    fn holds_in_shape(self, question: &ShapeRequest) -> Option<bool> {
        let question = &question.scaled(1.0 / question.unit());
        let pieces = Pieces::of_path(question.curves()).ok()?;
        let any = |has: &dyn Fn(&Piece) -> bool| pieces.iter().any(|p| p.degree() > 1 && has(p));
        let is_straight = |piece: &Piece| piece.thickness() <= DEGENERATE;
        let is_level = |a: Vector, b: Vector| a.x == b.x || a.y == b.y;
        Some(match self {
            Family::CoincidentHandles => question.curves().iter().any(has_coincident_points),
            Family::Straight => any(&|piece| is_straight(piece) && !turns_sharply(piece)),
            Family::DoubledBack => any(&|piece| is_straight(piece) && turns_sharply(piece)),
            Family::RaisedQuadratics => any(&is_nearly_quadratic),
            Family::Cusps => any(&|piece| !is_straight(piece) && turns_sharply(piece)),
            Family::Loops => any(&has_loop),
            Family::AxisParallel => pieces.iter().any(|piece| {
                is_level(piece.points[0], piece.points[1])
                    || is_level(piece.points[piece.degree() - 1], piece.last())
            }),
            Family::Integers => question.all_points().flatten().all(|x| x.fract() == 0.0),
            Family::Level => {
                let ShapeRequest::Winding { point, .. } = question else {
                    return None;
                };
                let point = Vector::from_slice(point);
                let is_extreme = |piece: &Piece| {
                    let [low, high] =
                        Piece::new(samples(piece).map(|(p, _)| p).collect()).hull_box();
                    let gaps =
                        [low.x - point.x, low.y - point.y, high.x - point.x, high.y - point.y];
                    gaps.iter().any(|gap| gap.abs() <= DEGENERATE * piece.diameter())
                };
                any(&is_extreme)
                    || pieces.iter().flat_map(|p| &p.points).any(|&p| is_level(p, point))
            }
            Family::NearTangent | Family::MeetingEnds | Family::EndMeetings => {
                self.meets_closely(question, &pieces)
            }
            Family::ExactEnds | Family::Inflected | Family::CriticalDistance => true,
            _ => false,
        })
    }

    /// Whether the curve comes close to the point, line or other curve: at an end for `meeting-ends`,
    /// and running alongside it for `near-tangent`.
    fn meets_closely(self, question: &ShapeRequest, pieces: &[Piece]) -> bool {
        use ShapeRequest::*;
        let (close, is_at_end) = (CLOSE * question.extent(), self != Family::NearTangent);
        let sampled = |pieces: &[Piece]| Vec::from_iter(pieces.iter().flat_map(samples));
        let ends = |samples: &[(Vector, Vector)]| [samples[0], samples[samples.len() - 1]];
        let is_parallel =
            |u: Vector, v: Vector| u.cross(v).abs() <= 2.0 * CLOSE * u.length() * v.length();
        let touches = |ends: [(Vector, Vector); 2], samples: &[(Vector, Vector)]| {
            ends.iter().any(|end| samples.iter().any(|sample| sample.0.distance(end.0) <= close))
        };
        let distances = |point: &[f64]| {
            let point = Vector::from_slice(point);
            Vec::from_iter(pieces.iter().flat_map(samples).map(|(p, _)| p.distance(point)))
        };
        match question {
            Intersect { curves: [curve, _], .. } => {
                let (own, other) = pieces.split_at(curve.spans().count());
                let (own, other) = (sampled(own), sampled(other));
                if is_at_end {
                    return touches(ends(&own), &other) || touches(ends(&other), &own);
                }
                own.iter().any(|&(p, u)| {
                    other.iter().any(|&(q, v)| p.distance(q) <= close && is_parallel(u, v))
                })
            }
            IntersectLine { line, .. } => {
                let [a, b] = line.each_ref().map(|point| Vector::from_slice(point));
                let on_line = |p: Vector| (b - a).cross(p - a).abs() <= close * (b - a).length();
                if is_at_end {
                    return ends(&sampled(pieces)).iter().any(|&(p, _)| on_line(p));
                }
                sampled(pieces).iter().any(|&(p, u)| on_line(p) && is_parallel(u, b - a))
            }
            SelfIntersect { .. } => {
                let own = sampled(pieces);
                let (first_half, second_half) = own.split_at(own.len() / 2);
                touches([own[0]; 2], second_half) || touches([own[own.len() - 1]; 2], first_half)
            }
            Nearest { point, .. } => {
                let distances = distances(point);
                let least = distances.iter().copied().fold(f64::MAX, f64::min);
                if is_at_end {
                    return distances[0].min(distances[distances.len() - 1]) <= least + close;
                }
                let level = least + DEGENERATE * question.extent();
                distances.iter().filter(|&&d| d <= level).count() >= SAMPLES as usize / 8
            }
            Winding { point, .. } => distances(point).iter().any(|&distance| distance <= close),
            _ => false,
        }
    }
}

fn has_coincident_points(curve: &Curve) -> bool {
    curve.points.windows(2).any(|pair| pair[0] == pair[1])
}

/// Evenly spaced points of `piece`, each with the derivative there.
fn samples(piece: &Piece) -> impl Iterator<Item = (Vector, Vector)> {
    let fractions = (0..=SAMPLES).map(|k| f64::from(k) / f64::from(SAMPLES));
    fractions.map(|fraction| (piece.point(fraction), piece.velocity(fraction)))
}

/// Whether its direction is reversed within a few samples.
fn turns_sharply(piece: &Piece) -> bool {
    let velocities = Vec::from_iter(samples(piece).map(|(_, velocity)| velocity));
    velocities.windows(9).any(|run| run[0].dot(run[8]) < 0.0)
}

/// Whether some coordinate that is not constant is nearly a quadratic.
fn is_nearly_quadratic(piece: &Piece) -> bool {
    let [low, high] = piece.hull_box();
    let is_quadratic = |(axis, side): (usize, f64)| {
        let third_difference = |p: &[Vector]| (p[3] - p[0] + (p[1] - p[2]) * 3.0).to_array()[axis];
        largest(piece.points.windows(4).map(third_difference)) < DEGENERATE * side
    };
    piece.degree() > 2 && (high - low).to_array().into_iter().enumerate().any(is_quadratic)
}

/// Whether the polyline through its samples crosses itself.
fn has_loop(piece: &Piece) -> bool {
    let points = Vec::from_iter(samples(piece).map(|(point, _)| point));
    let separates = |a: &[Vector], b: &[Vector]| {
        let side = |point: Vector| (a[1] - a[0]).cross(point - a[0]);
        side(b[0]) * side(b[1]) < 0.0
    };
    points.windows(2).any(|a| points.windows(2).any(|b| separates(a, b) && separates(b, a)))
}
