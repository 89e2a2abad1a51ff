//! The judge of `intersect` and `self_intersect`.
//!
//! A reported pair (s, t) is right if c(s) and d(t) are within the allowance of each other. An exact
//! crossing must be reported only if it survives every perturbation of the curves within the allowance.
//! That is proved by Kronecker's existence theorem: if c(s) − d(t) stays beyond the allowance on the
//! boundary of a rectangle of parameters, and winds about 0 along it, then every perturbed pair of
//! curves meets inside that rectangle. A tangency winds 0 times, and a meeting at an end has no such
//! rectangle, so neither is required.
//!
//! A subject may promise the meetings that lie exactly at an end. A pair must then be reported in a
//! rectangle about each, whose sides within the domains stay beyond the allowance.

use std::f64::consts::PI;

use super::tolerance::{self, in_domain};
use super::{Piece, Pieces, ShapeRequest, exact};
use crate::curve::Real;
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::{Coverage, Curve, reference};

/// An interval of s and an interval of t.
type Rectangle = [[f64; 2]; 2];

/// The factor by which a side of a rectangle is moved out at each step of the search.
const GROWTH: f64 = 1.25;

struct Crossings {
    /// For `self_intersect`, the same curve twice.
    curves: [Pieces; 2],
    is_one_curve: bool,
    /// The exact crossings, to about 12 digits, and whether each is required as a meeting at an end.
    exact: Vec<([f64; 2], bool)>,
    /// The allowance, with room for the rounding of the proof.
    margin: f64,
}

impl Crossings {
    fn new(
        request: &ShapeRequest,
        curve: &Curve,
        other: Option<&Curve>,
        coverage: &Coverage,
    ) -> Result<Self, Fault> {
        let exact = exact::crossings(curve, other)?.unwrap_or_default();
        let curves = [Pieces::new(curve)?, Pieces::new(other.unwrap_or(curve))?];
        let is_end = |(at, curve): (&Real, &Pieces)| {
            curve.domain().iter().any(|end| *at == Real::from(reference::exact(end)))
        };
        let meeting = |pair: &[Real; 2]| {
            let is_required = coverage.end_meetings && pair.iter().zip(&curves).any(is_end);
            (pair.each_ref().map(exact::roughly), is_required)
        };
        Ok(Crossings {
            exact: exact.iter().map(meeting).collect(),
            curves,
            is_one_curve: other.is_none(),
            margin: tolerance::of_request(request, coverage.precision).bound
                + tolerance::own_rounding(request),
        })
    }

    /// A rectangle about `crossing` in which a pair must be reported, and which
    /// holds none of the `reported` pairs. Rectangles are tried from small to large.
    fn unreported(
        &self,
        (crossing, is_at_end): ([f64; 2], bool),
        reported: &[[f64; 2]],
    ) -> Option<Rectangle> {
        let domains = self.curves.each_ref().map(Pieces::domain);
        let mut rectangle = crossing.map(|at| [at, at]);
        let mut radius = self.margin;
        while rectangle != domains {
            radius *= 2.0;
            rectangle = [0, 1].map(|i| widened(&self.curves[i], crossing[i], rectangle[i], radius));
            let is_inside = |pair: &[f64; 2]| {
                pair.iter().zip(rectangle).all(|(at, [low, high])| (low..=high).contains(at))
            };
            if reported.iter().any(is_inside) {
                return None;
            }
            if is_at_end {
                // A loop that is within the allowance may be pulled straight.
                if self.is_one_curve && rectangle[1][0] <= rectangle[0][1] {
                    return None;
                }
                if self.is_isolated(rectangle) {
                    return Some(rectangle);
                }
            } else if let Some(turns) = self.turns(rectangle) {
                return (turns != 0).then_some(rectangle);
            }
        }
        None
    }

    /// Whether c(s) − d(t) stays beyond the margin on each side that is not at an end of a domain.
    fn is_isolated(&self, rectangle: Rectangle) -> bool {
        [(0, 1), (1, 0)].into_iter().all(|(i, other)| {
            let (curve, arc) = (&self.curves[i], self.curves[other].between(rectangle[other]));
            let is_clear =
                |at| arc.iter().all(|p| p.swept_angle(curve.point(at), self.margin).is_some());
            rectangle[i].into_iter().all(|at| curve.domain().contains(&at) || is_clear(at))
        })
    }

    /// How often c(s) − d(t) winds about 0 along the boundary, if it stays beyond the margin there.
    fn turns(&self, [s, t]: Rectangle) -> Option<i64> {
        let [c, d] = &self.curves;
        let (arc_of_c, arc_of_d) = (c.between(s), d.between(t));
        let swept = |arc: &[Piece], point| -> Option<f64> {
            arc.iter().map(|piece| piece.swept_angle(point, self.margin)).sum()
        };
        let angle = swept(&arc_of_c, d.point(t[0]))? + swept(&arc_of_d, c.point(s[1]))?
            - swept(&arc_of_c, d.point(t[1]))?
            - swept(&arc_of_d, c.point(s[0]))?;
        Some((angle / (2.0 * PI)).round() as i64)
    }
}

/// `interval` widened about `centre` until the curve is `radius` away at each of its ends, or ends.
fn widened(curve: &Pieces, centre: f64, interval: [f64; 2], radius: f64) -> [f64; 2] {
    let ([start, end], origin) = (curve.domain(), curve.point(centre));
    let least_step = (radius / curve.speed_bound()).max(f64::EPSILON * (end - start));
    let moved = |old: f64, direction: f64, limit: f64| {
        let mut step = (old - centre).abs().max(least_step);
        loop {
            let at = (centre + direction * step).clamp(start, end);
            if at == limit || curve.point(at).distance(origin) >= radius {
                return at;
            }
            step *= GROWTH;
        }
    };
    [moved(interval[0], -1.0, start), moved(interval[1], 1.0, end)]
}

/// Judges the crossings of `curve` with `other`, or with itself if there is no other.
pub(super) fn measure(
    request: &ShapeRequest,
    curve: &Curve,
    other: Option<&Curve>,
    reported: &[[f64; 2]],
    coverage: &Coverage,
) -> Result<Measure, Fault> {
    let allowance = tolerance::of_request(request, coverage.precision);
    let crossings = Crossings::new(request, curve, other, coverage)?;
    let [c, d] = &crossings.curves;
    let mut measure = Measure::new(0.0, allowance, Quantity::Result);
    let mut pairs = Vec::new();
    for &pair in reported {
        let s = in_domain(curve, pair[0], allowance.bound)?;
        let t = in_domain(other.unwrap_or(curve), pair[1], allowance.bound)?;
        let gap = c.point(s).distance(d.point(t));
        measure = measure.and(Measure::new(gap, allowance, Quantity::GapAt(pair)));
        if other.is_some() {
            pairs.push([s, t]);
        } else if gap <= allowance.bound && runs_straight_on(c, [s, t], allowance.bound) {
            let message =
                format!("{pair:?} is no crossing: the curve runs straight on between them");
            return Err(Fault::new(FaultKind::Wrong, message));
        } else {
            pairs.push([s.min(t), s.max(t)]);
        }
    }
    // A crossing that is reported too far off is inaccurate, and is not also counted as missed.
    if measure.ratio() > 1.0 {
        return Ok(measure);
    }
    let is_missed = |&&crossing: &&_| crossings.unreported(crossing, &pairs).is_some();
    let message = match crossings.exact.iter().find(is_missed) {
        None => return Ok(measure),
        Some(([s, t], true)) => {
            format!("the meeting at [{s:.6}, {t:.6}] is exactly at an end, and is not reported")
        }
        Some(([s, t], false)) => format!(
            "the crossing near [{s:.6}, {t:.6}] is not reported, and no change within the accuracy removes it"
        ),
    };
    Err(Fault::new(FaultKind::Missed, message))
}

/// Whether the curve is proved to advance in one direction between two parameters, even if its control
/// points move by `tolerance`. Its points there are then close only because the parameters are.
fn runs_straight_on(curve: &Pieces, [s, t]: [f64; 2], tolerance: f64) -> bool {
    let (low, high) = (s.min(t), s.max(t));
    let velocity = curve.velocity(low);
    let direction = velocity * (1.0 / velocity.length());
    let mut touched = curve.0.iter().filter(|piece| piece.start <= high && low <= piece.end);
    touched.all(|piece| {
        // A derivative is at most `gain` times as large as the control polygon that it is taken of.
        let gain = 2.0 * piece.degree() as f64 * piece.weight_ratio() / piece.width();
        let error_bound = gain * tolerance + 2.0 * gain * gain * piece.diameter() * (high - low);
        piece.velocity(piece.fraction(low)).dot(direction) > error_bound
    })
}

/// The rectangles in each of which a pair must be reported.
pub(super) fn required(
    request: &ShapeRequest,
    curve: &Curve,
    other: Option<&Curve>,
    coverage: &Coverage,
) -> Vec<Rectangle> {
    Crossings::new(request, curve, other, coverage).map_or(Vec::new(), |crossings| {
        let rectangle = |&crossing: &_| crossings.unreported(crossing, &[]);
        crossings.exact.iter().filter_map(rectangle).collect()
    })
}
