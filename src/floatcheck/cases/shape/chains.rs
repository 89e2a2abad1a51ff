//! Draws the distance of an offset, and the angles of an arc.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Scene;
use super::meetings::CURVATURE_STEP;
use crate::floatcheck::Curve;
use crate::floatcheck::cases::Family;
use crate::floatcheck::precision::significant;
use crate::floatcheck::shape::{Piece, Pieces, ShapeRequest};

impl Scene<'_, '_> {
    /// Most distances are below the least radius of curvature on their side, since a parallel curve
    /// with cusps is checked only in part.
    pub(super) fn distance(&mut self, curve: &Curve) -> Option<f64> {
        let (extent, mut side) = (curve.extent(), self.sign());
        let curvatures = Vec::from_iter(Pieces::new(curve).ok()?.0.iter().flat_map(curvatures));
        let radius = |side: f64| 1.0 / curvatures.iter().fold(0.0, |most, x| (side * x).max(most));
        let usable = extent / 256.0..=4.0 * extent;
        if self.family == Family::CriticalDistance {
            let side = [side, -side].into_iter().find(|&side| usable.contains(&radius(side)))?;
            let miss = self.sign() / self.magnitude((2, 12), (2, 8));
            return Some(side * radius(side) * (1.0 + miss));
        }
        let mut distance = extent * self.real(1.0, 2.0) / self.pick(&[2.0, 8.0, 8.0, 32.0]);
        if !self.one_in(5) {
            if radius(side) < distance && radius(side) < radius(-side) {
                side = -side;
            }
            distance = distance.min(self.real(0.3, 0.9) * radius(side)).max(*usable.start());
        }
        Some(side * if self.is_whole { significant(distance, 1) } else { distance })
    }

    pub(super) fn arc(&mut self) -> ShapeRequest {
        let (center, radius) = (self.point().to_vec(2), self.size * self.real(0.1, 1.0));
        let radius = if self.is_whole { radius.ceil() } else { radius };
        let family = self.family;
        let is_upright =
            family == Family::AxisParallel || (family != Family::Ordinary && self.one_in(3));
        let quarters = self.real(-4.0, 4.0);
        let start = FRAC_PI_2 * if is_upright { quarters.round() } else { quarters };
        let miss = if self.one_in(3) { 0.0 } else { 1.0 / self.magnitude((4, 50), (4, 21)) };
        let sweep = match family {
            Family::SmallSweeps if self.one_in(16) => 0.0,
            Family::SmallSweeps => self.real(0.5, 1.0) / self.magnitude((4, 30), (4, 16)),
            Family::QuarterTurns => FRAC_PI_2 * self.whole(1, 3) as f64 + self.sign() * miss,
            Family::WholeTurns => TAU - miss,
            _ => self.real(0.1, TAU),
        };
        ShapeRequest::Arc { center, radius, start, sweep: self.sign() * sweep, accuracy: 0.0 }
    }
}

/// Estimates of the signed curvature at evenly spaced parameters, from how the velocity turns.
fn curvatures(piece: &Piece) -> impl Iterator<Item = f64> {
    (0..64).map(|k| (f64::from(k) + 0.5) / 64.0).map(|fraction| {
        let [before, after] = [0.0, CURVATURE_STEP].map(|step| piece.velocity(fraction + step));
        before.unit().cross(after.unit()) / (CURVATURE_STEP * piece.width() * before.length())
    })
}
