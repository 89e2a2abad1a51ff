//! How much error sound code may make: `16 (n + 1) · roundoff · magnitude · conditioning`.
//!
//! De Boor's algorithm takes n steps for degree n. However a step is written, its own error is at most
//! 9 roundings of the largest coordinate, and as a convex combination it does not amplify the errors
//! of earlier steps. Sums of basis functions are as accurate. The conditioning accounts for what does
//! amplify errors, such as a small denominator. It is estimated in `f64`, as a bound needs few digits.

use super::curve::largest;
use super::request::Request;
use super::{Curve, Interpolation, Precision, reference};
use crate::curve::{CurveError, ParamCurve, Spline};

/// The roundings allowed for each control point of a span.
const ROUNDINGS: f64 = 16.0;

/// The largest bound of an ordinary case, in ULPs.
const ORDINARY_ULPS: f64 = 1000.0;

/// The largest error that passes, and the unit in which errors are reported.
#[derive(Clone, Copy, Debug)]
pub(super) struct Allowance {
    pub(super) bound: f64,
    /// The ULP at the magnitude of the data.
    pub(super) ulp: f64,
    /// The part of `bound` that the request itself allows. Only an error beyond it is counted in ULPs.
    pub(super) asked: f64,
}

impl Allowance {
    pub(super) fn new(
        degree: usize,
        magnitude: f64,
        conditioning: f64,
        precision: Precision,
    ) -> Self {
        // Subnormal numbers are evenly spaced, so their rounding errors do not shrink with them.
        let magnitude = magnitude.max(precision.least_normal());
        let roundings = ROUNDINGS * (degree + 1) as f64 * conditioning;
        Allowance {
            bound: (roundings * precision.roundoff() * magnitude).min(f64::MAX),
            ulp: precision.ulp(magnitude),
            asked: 0.0,
        }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Allowance { bound: (self.bound * factor).min(f64::MAX), ..self }
    }
}

/// The allowance for a point of a curve, as a function of its parameter.
pub(super) struct Bound {
    base: Allowance,
    /// `None` where the conditioning is 1.
    conditioning: Option<Conditioning>,
}

/// A spline from whose value at a parameter the conditioning there is computed.
enum Conditioning {
    /// The denominator of a rational curve, over the largest weight.
    Denominator(Spline<f64>),
    /// For each point to pass through, the interpolant that is 1 there and 0 at the others.
    Cardinal(Spline<f64>),
}

impl Bound {
    /// For a point of `curve`, or of a curve made from it by convex combinations.
    pub(super) fn of_curve(curve: &Curve, precision: Precision) -> Result<Self, CurveError> {
        let conditioning = denominator(curve).map(|d| reference::spline(&d, identity));
        Ok(Bound {
            base: Allowance::new(curve.degree, curve.magnitude(), 1.0, precision),
            conditioning: conditioning.transpose()?.map(Conditioning::Denominator),
        })
    }

    /// For a point of the interpolant, whose largest control coordinate is `magnitude`.
    pub(super) fn of_interpolant(
        problem: &Interpolation,
        magnitude: f64,
        precision: Precision,
    ) -> Result<Self, CurveError> {
        let count = problem.points.len();
        let unit = |i| (0..count).map(|j| f64::from(i == j)).collect();
        let cardinal = Interpolation { points: (0..count).map(unit).collect(), ..problem.clone() };
        Ok(Bound {
            base: Allowance::new(problem.degree, magnitude, 1.0, precision),
            conditioning: Some(Conditioning::Cardinal(reference::interpolant(
                &cardinal, identity,
            )?)),
        })
    }

    pub(super) fn at(&self, at: f64) -> Result<Allowance, CurveError> {
        Ok(self.base.times(match &self.conditioning {
            None => 1.0,
            // Numerator and denominator each err in proportion to the largest weight.
            Some(Conditioning::Denominator(denominator)) => 2.0 / denominator.eval(&at)?[0],
            // Lebesgue's function: how errors at the given points spread between them.
            Some(Conditioning::Cardinal(all)) => all.eval(&at)?.iter().map(|x| x.abs()).sum(),
        }))
    }
}

/// Leaves a float as it is, so that `reference` computes in `f64`.
fn identity(value: &f64) -> f64 {
    *value
}

/// The denominator of a rational curve over its largest weight, as a curve of dimension 1.
fn denominator(curve: &Curve) -> Option<Curve> {
    let weights = curve.weights.as_ref()?;
    let heaviest = largest(weights.iter().copied());
    Some(Curve {
        degree: curve.degree,
        knots: curve.knots.clone(),
        points: weights.iter().map(|weight| vec![weight / heaviest]).collect(),
        weights: None,
    })
}

/// For the derivative of that `order` on one `span`, whose exact value has the magnitude `result`.
pub(super) fn of_derivative(
    curve: &Curve,
    span: usize,
    at: f64,
    order: usize,
    result: f64,
    precision: Precision,
) -> Result<Allowance, CurveError> {
    let magnitude = curve.magnitude().max(precision.least_normal());
    // Each order takes a difference, which can double an error, and scales it by degree / width.
    let slope = |k: usize| curve.degree.saturating_sub(k).max(1) as f64 / curve.width(span);
    let gain = |order: usize| (0..order).map(|k| 2.0 * slope(k)).product::<f64>();
    let error = match denominator(curve) {
        None => magnitude * gain(order),
        Some(denominator) => {
            let magnitudes = |curve: &Curve| -> Result<Vec<f64>, CurveError> {
                let local = curve.span(span);
                let of = |k| reference::derivative(&local, at, k, identity).map(largest);
                (0..=order).map(of).collect()
            };
            quotient_error(magnitude, gain, &magnitudes(curve)?, &magnitudes(&denominator)?)
        }
    };
    let natural = (magnitude * (0..order).map(slope).product::<f64>()).max(result);
    Ok(Allowance::new(curve.degree, natural, error / natural, precision))
}

/// The error, in roundoffs, of the last of the derivatives `c` of a quotient `p / w`, carried through
/// Leibniz's rule: `c⁽ʳ⁾ = (p⁽ʳ⁾ − Σ C(r, i) w⁽ⁱ⁾ c⁽ʳ⁻ⁱ⁾) / w`, for weights of at most 1.
fn quotient_error(magnitude: f64, gain: impl Fn(usize) -> f64, c: &[f64], w: &[f64]) -> f64 {
    let mut errors: Vec<f64> = Vec::new();
    for r in 0..c.len() {
        let (mut sum, mut binomial) = (magnitude * gain(r) + c[r], 1.0);
        for i in 1..=r {
            binomial *= (r + 1 - i) as f64 / i as f64;
            sum += binomial * (gain(i) * c[r - i] + w[i] * errors[r - i]);
        }
        errors.push(sum / w[0]);
    }
    errors[c.len() - 1]
}

/// Whether the bound of a request is low enough for the family `ordinary`. Only derivatives, reduction
/// and knot removal can be badly conditioned on that family's data.
pub(super) fn is_well_conditioned(request: &Request, precision: Precision) -> bool {
    let is_low = |allowance: Allowance| allowance.bound <= ORDINARY_ULPS * allowance.ulp;
    let (curve, growth) = match request {
        Request::Derivative { curve, at, order } => {
            let side = |span| of_derivative(curve, span, *at, *order, 0.0, precision);
            return curve.spans_at(*at).all(|span| side(span).is_ok_and(is_low));
        }
        Request::Reduce { curve } => (curve, reduction_growth(curve.degree)),
        Request::RemoveKnot { curve, at } => (curve, removal_growth(curve, *at)),
        _ => return true,
    };
    let division = denominator(curve).map_or(1.0, |d| largest(d.points.iter().map(|w| 2.0 / w[0])));
    is_low(Allowance::new(curve.degree, curve.magnitude(), growth * division, precision))
}

/// How errors grow when the knot `at` is taken out of `curve`.
pub(super) fn removal_growth(curve: &Curve, at: f64) -> f64 {
    let mut knots = curve.knots.clone();
    knots.remove(knots.partition_point(|&knot| knot < at));
    let ends = knots[1..knots.len() - 1].windows(curve.degree + 1);
    let around = ends.map(|run| (run[curve.degree] - at, at - run[0]));
    growth(around.filter(|&(before, after)| before > 0.0 && after > 0.0).collect())
}

/// How errors grow when a Bézier curve of that `degree` is written in one less.
pub(super) fn reduction_growth(degree: usize) -> f64 {
    growth((1..degree).map(|i| (i as f64, (degree - i) as f64)).collect())
}

/// How much errors grow when a knot insertion or a degree elevation is undone.
///
/// Each given control point is a blend of two neighbouring wanted ones, in the proportions of `blends`,
/// and the first and last wanted points are known. So the wanted points can be solved for one after
/// another, from either end, and each inherits the error of the one before. The worse end counts.
fn growth(blends: Vec<(f64, f64)>) -> f64 {
    let step = |error: f64, (known, wanted): (f64, f64)| (known + wanted + known * error) / wanted;
    let unknowns = blends.len().saturating_sub(1);
    let forwards = blends.iter().copied().take(unknowns).fold(1.0, step);
    let backwards = blends.iter().rev().map(|&(a, b)| (b, a)).take(unknowns).fold(1.0, step);
    forwards.max(backwards)
}

/// The factor for a `piece` of `curve`, of that `length`, that came back on another interval. Its
/// inner knots had to be rounded, which moves its points along the curve.
pub(super) fn moved_knots(curve: &Curve, piece: &Curve, length: f64) -> f64 {
    if piece.has_bezier_points() {
        return 1.0;
    }
    let (start, end) = piece.domain();
    let reach = largest([start, end]) / (end - start) * length;
    1.0 + reach / (2.0 * curve.least_width())
}
