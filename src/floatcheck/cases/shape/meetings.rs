//! Draws what a curve is to meet: a point, a line or another curve.

use super::Scene;
use super::curves::level_with;
use crate::floatcheck::Curve;
use crate::floatcheck::cases::Family;
use crate::floatcheck::shape::{Pieces, Vector};

/// The step, as a fraction of the domain, over which the turn of the tangent gives the curvature.
pub(super) const CURVATURE_STEP: f64 = 1.0 / 65536.0;

impl Scene<'_, '_> {
    /// A parameter well inside the domain.
    fn inner(&mut self, curve: &Pieces) -> f64 {
        let [start, end] = curve.domain();
        start + self.real(0.1, 0.9) * (end - start)
    }

    /// An end of the domain, with the direction in which the curve would go on from it.
    fn end(&mut self, curve: &Pieces) -> (Vector, Vector) {
        let ([start, end], is_first) = (curve.domain(), self.one_in(2));
        let (at, sign) = if is_first { (start, -1.0) } else { (end, 1.0) };
        (curve.point(at), curve.velocity(at) * sign)
    }

    /// The point of a `nearest`.
    pub(super) fn point_near(&mut self, curve: &Pieces) -> Vector {
        let at = self.inner(curve);
        let family = self.family;
        match family {
            // From a centre of curvature, a whole stretch of the curve is almost equally far.
            Family::NearTangent => {
                centre_of_curvature(curve, at) + self.vector() * self.near_miss()
            }
            // The point is on the normal at an end, where the nearest point leaves that end.
            Family::MeetingEnds => {
                let ((end, onwards), away) = (self.end(curve), self.vector());
                let along = away.dot(onwards) / onwards.dot(onwards).max(f64::MIN_POSITIVE);
                let aside = (away - onwards * along) * self.pick(&[0.0, 0.5, 0.5]);
                end + aside + onwards * self.near_miss()
            }
            _ if self.one_in(4) => {
                let close = curve.point(at) + self.vector() * self.near_miss();
                self.snapped(close)
            }
            _ => self.point(),
        }
    }

    /// The two points of a line.
    pub(super) fn line(&mut self, curve: &Pieces) -> [Vector; 2] {
        let at = self.inner(curve);
        let mut through = self.snapped(curve.point(at));
        let mut direction = self.vector();
        let family = self.family;
        match family {
            Family::NearTangent => {
                direction = curve.velocity(at);
                through = through + direction.perpendicular() * self.near_miss();
            }
            Family::MeetingEnds => {
                let (end, onwards) = self.end(curve);
                through = end + onwards * self.near_miss();
            }
            Family::EndMeetings => through = self.end(curve).0,
            // A line along an axis and through a control point is what a scan line often is.
            Family::AxisParallel | Family::Integers | Family::Supplied if self.one_in(2) => {
                direction = level_with(direction, Vector::default(), self.axis());
                if self.one_in(2) {
                    through = self.pick(&curve.0[0].points);
                }
            }
            _ => {}
        }
        [through - direction * self.pick(&[0.0, 1.0]), through + direction]
    }

    /// The second curve of an `intersect`. Half of them are of the same family as the first.
    pub(super) fn other_curve(&mut self, first: &Curve) -> Option<Curve> {
        let is_alike = self.family == Family::NearTangent || self.one_in(2);
        let mut other = if is_alike {
            self.curve()
        } else {
            let points = self.general_points(1);
            self.bezier(&points)
        };
        let (curve, moving) = (Pieces::new(first).ok()?, Pieces::new(&other).ok()?);
        let (s, t) = (self.inner(&curve), self.inner(&moving));
        let family = self.family;
        match family {
            Family::NearTangent => {
                let (wanted, present) = (curve.velocity(s), moving.velocity(t));
                let lengths = wanted.length() * present.length() * self.sign();
                let (cosine, sine) =
                    (present.dot(wanted) / lengths, present.cross(wanted) / lengths);
                let target = curve.point(s) + wanted.perpendicular() * self.near_miss();
                transform(&mut other, |point| {
                    let arm = point - moving.point(t);
                    target + arm * cosine + arm.perpendicular() * sine
                });
            }
            Family::MeetingEnds => {
                let (end, onwards) = self.end(&moving);
                let target = if self.one_in(2) { self.end(&curve).0 } else { curve.point(s) };
                let target = target + onwards * self.near_miss();
                transform(&mut other, |point| target + (point - end));
            }
            // With whole coordinates, the points at these parameters are floats.
            Family::EndMeetings => {
                let end = self.end(&moving).0;
                let target = curve.point(self.pick(&[0.0, 0.25, 0.5, 0.625, 1.0]));
                transform(&mut other, |point| target + (point - end));
            }
            _ if self.one_in(4) => {}
            _ => self.move_across(&mut other, first)?,
        }
        Some(other)
    }

    /// Moves `other` so that it passes through a point of `curve`, or nearly so on a grid.
    pub(super) fn move_across(&mut self, other: &mut Curve, curve: &Curve) -> Option<()> {
        let (curve, moving) = (Pieces::new(curve).ok()?, Pieces::new(other).ok()?);
        let shift = curve.point(self.inner(&curve)) - moving.point(self.inner(&moving));
        let shift = self.snapped(shift);
        transform(other, |point| point + shift);
        Some(())
    }
}

pub(super) fn transform(curve: &mut Curve, map: impl Fn(Vector) -> Vector) {
    for point in &mut curve.points {
        *point = map(Vector::from_slice(point)).to_vec(point.len());
    }
}

/// It is not finite at an inflection, and the case is then drawn again.
fn centre_of_curvature(curve: &Pieces, at: f64) -> Vector {
    let [start, end] = curve.domain();
    let (velocity, step) = (curve.velocity(at), CURVATURE_STEP * (end - start));
    let acceleration = (curve.velocity(at + step) - curve.velocity(at - step)) * (0.5 / step);
    let normal = acceleration - velocity * (acceleration.dot(velocity) / velocity.dot(velocity));
    curve.point(at) + normal * (velocity.dot(velocity) / normal.dot(normal))
}
