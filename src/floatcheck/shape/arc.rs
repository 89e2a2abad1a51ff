//! The judge of `arc`.
//!
//! A circular arc is exactly a chain of rational quadratics, so the result is judged as any other
//! approximation of a curve. Their control points need sines and cosines, and the room that is left
//! for the judge's own rounding holds if those are right to within 100 ULPs.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Piece, ShapeRequest, Vector, approximation, tolerance};
use crate::floatcheck::fault::{Fault, FaultKind};
use crate::floatcheck::measure::Measure;
use crate::floatcheck::{Curve, Precision};

/// The arc, in pieces of at most a quarter turn.
fn conics(center: Vector, [radius, start, sweep]: [f64; 3]) -> Vec<Piece> {
    let count = (sweep.abs() / FRAC_PI_2).ceil().max(1.0);
    let weight = (sweep / count / 2.0).cos();
    let point = |(k, length)| center + Vector::at_angle(start + sweep * k / count) * length;
    let conic = |k: f64| {
        let points = [(k, radius), (k + 0.5, radius / weight), (k + 1.0, radius)].map(point);
        Piece { weights: vec![1.0, weight, 1.0], ..Piece::new(points.into()) }
    };
    (0..count as u32).map(f64::from).map(conic).collect()
}

pub(super) fn measure(
    request: &ShapeRequest,
    center: &[f64],
    arc @ [radius, _, sweep]: [f64; 3],
    got: &[Curve],
    precision: Precision,
) -> Result<Measure, Fault> {
    let center = Vector::from_slice(center);
    let (exact, allowance) = (conics(center, arc), tolerance::of_request(request, precision));
    // A path that is given no curves stays at its start, which is right for a short enough arc.
    let result = if got.is_empty() && radius * sweep.abs() <= allowance.bound {
        vec![Piece::new(vec![exact[0].first(); 2])]
    } else {
        approximation::pieces(request, got)?
    };
    let measure = approximation::chain(&exact, &result, allowance, "arc")?;
    // The points of a whole turn are the same in either sense, so its angle is checked too.
    if measure.ratio() <= 1.0 && allowance.bound < radius / 4.0 {
        let gaps = result.windows(2).map(|pair| Piece::new(vec![pair[0].last(), pair[1].first()]));
        let all = result.iter().cloned().chain(gaps);
        let angle: Option<f64> = all.map(|piece| piece.swept_angle(center, 0.0)).sum();
        if let Some(angle) = angle.filter(|angle| (angle - sweep).abs() > PI) {
            let message = format!("the result sweeps {angle:.3} radians, and not {sweep:.3}");
            return Err(Fault::new(FaultKind::Wrong, message));
        }
    }
    Ok(measure)
}
