//! The judge of `extrema`, `inflections` and `intersect_line`, whose results are roots of a function.
//!
//! Rounding the input changes the function by at most a known allowance. So a reported parameter is
//! right if the function is within that allowance of 0 there. And if the function is beyond the
//! allowance at two parameters, with opposite signs, then every rounded input has a root between them,
//! and one must be reported. Nothing is required at a double root, or at an end of the domain,
//! unless the subject promises the meetings with a line that lie exactly there.

use super::tolerance::{self, ROOT_FINDING, in_domain};
use super::{Piece, Pieces, ShapeRequest, Vector, exact};
use crate::curve::{Bezier, CurveError, ParamCurve, ParamCurveDeriv, Point};
use crate::floatcheck::bound::Allowance;
use crate::floatcheck::curve::largest;
use crate::floatcheck::fault::{Fault, FaultKind, require};
use crate::floatcheck::measure::{Measure, Quantity};
use crate::floatcheck::{Coverage, Curve, Precision, reference};
use crate::scalar::{Field, Rational};

/// The most parameters of a result. Each costs an exact evaluation.
const MAX_REPORTED: usize = 10_000;

/// A parameter this many floats from a knot may have been meant as the knot.
const KNOT_ULPS: f64 = 4.0;

/// A parameter within this fraction of a span from a root is taken as an attempt at that root.
const SAME_ROOT: f64 = 1e-4;

/// The roots that a request asks for.
pub(super) struct Roots<'a> {
    curve: &'a Curve,
    kind: Kind,
}

enum Kind {
    /// Roots of any coordinate of the derivative.
    Extrema,
    /// Roots of the cross product of the first two derivatives.
    Inflections,
    /// Roots of the signed distance from a line.
    OnLine(Line),
}

/// The line `normal · p = offset`, which was given by `start` and a point at distance `length`.
struct Line {
    normal: Point,
    offset: Rational,
    start: Vector,
    length: f64,
}

impl<'a> Roots<'a> {
    pub fn extrema(curve: &'a Curve) -> Self {
        Roots { curve, kind: Kind::Extrema }
    }

    pub fn inflections(curve: &'a Curve) -> Self {
        Roots { curve, kind: Kind::Inflections }
    }

    pub fn on_line(curve: &'a Curve, line: &[Vec<f64>; 2]) -> Self {
        let (normal, offset) = exact::line_equation(line);
        let [start, end] = line.each_ref().map(|point| Vector::from_slice(point));
        let length = (start - end).x.hypot((start - end).y);
        Roots { curve, kind: Kind::OnLine(Line { normal, offset, start, length }) }
    }

    /// The exact roots, to about 12 digits.
    fn exact(&self) -> Result<Vec<f64>, Fault> {
        let shape = exact::shape(self.curve)?;
        let roots = match &self.kind {
            Kind::Extrema => shape.extrema(),
            Kind::Inflections => shape.inflections()?,
            Kind::OnLine(line) => shape.section(&line.normal, &line.offset)?,
        };
        Ok(roots.iter().map(exact::roughly).collect())
    }
}

/// The function whose roots are asked for. For `extrema` it has a component for each coordinate.
struct Function<'a> {
    kind: &'a Kind,
    precision: Precision,
    segments: Vec<Bezier>,
    pieces: Pieces,
    /// How far rounding may move a point of the curve, if it has no weights.
    rounding: Allowance,
}

/// The function at one parameter, on one span.
struct Sample {
    at: f64,
    values: Vec<f64>,
    allowance: Allowance,
}

impl<'a> Function<'a> {
    fn new(request: &ShapeRequest, roots: &'a Roots, precision: Precision) -> Result<Self, Fault> {
        Ok(Function {
            kind: &roots.kind,
            precision,
            segments: exact::segments(roots.curve)?,
            pieces: Pieces::new(roots.curve)?,
            rounding: tolerance::polynomial_rounding(request, precision),
        })
    }

    /// The values are computed exactly, and then rounded.
    fn sample(&self, span: usize, at: f64) -> Result<Sample, CurveError> {
        let (curve, t) = (&self.segments[span], reference::exact(&at));
        let values = match self.kind {
            Kind::OnLine(line) => {
                let side = line.normal.dot(&curve.eval(&t)?).minus(&line.offset);
                vec![side.to_f64() / line.length]
            }
            Kind::Extrema => curve.derivative(&t, 1)?.iter().map(Rational::to_f64).collect(),
            Kind::Inflections => {
                let (v, a) = (curve.derivative(&t, 1)?, curve.derivative(&t, 2)?);
                vec![v[0].times(&a[1]).minus(&v[1].times(&a[0])).to_f64()]
            }
        };
        Ok(Sample { at, values, allowance: self.allowance(&self.pieces.0[span], at) })
    }

    /// How much the function may change at `at` when the input is rounded.
    fn allowance(&self, piece: &Piece, at: f64) -> Allowance {
        // A rational function has the denominator to this power, which amplifies the errors above it.
        let division = |power: i32| {
            if piece.weights.is_empty() {
                1.0
            } else {
                2.0 * f64::from(power) * relative_denominator(piece, at).powi(-power)
            }
        };
        // Each derivative takes differences, which double an error, and scales them by degree / width.
        let gain = 2.0 * piece.degree() as f64 / piece.width();
        let (unit, conditioning) = match self.kind {
            Kind::Extrema => (gain, ROOT_FINDING * division(2)),
            // The error of each derivative is multiplied by the magnitude of the other.
            Kind::Inflections => {
                let diameter = piece.diameter() + self.rounding.bound;
                (gain.powi(3) * diameter, 2.0 * division(3))
            }
            // Rounding its two points rotates the line, so its error grows with the distance from
            // them.
            Kind::OnLine(line) => {
                let reach = largest(piece.points.iter().map(|point| point.distance(line.start)));
                let lever = 1.0 + 2.0 * reach / line.length;
                (1.0, ROOT_FINDING * (division(1) + lever))
            }
        };
        Allowance {
            ulp: (self.rounding.ulp * unit).max(f64::MIN_POSITIVE),
            bound: (self.rounding.bound * unit * conditioning).clamp(f64::MIN_POSITIVE, f64::MAX),
            asked: 0.0,
        }
    }

    /// How far each component is from having a root at `at`. At a knot the function may jump over 0.
    fn residuals(&self, at: f64) -> Result<Sample, CurveError> {
        let span = self.pieces.index(at);
        let is_at = |knot: f64| (at - knot).abs() <= KNOT_ULPS * self.precision.ulp(knot);
        let right_of_knot = [span, span + 1]
            .into_iter()
            .find(|&right| right > 0 && self.pieces.0.get(right).is_some_and(|p| is_at(p.start)));
        let Some(right) = right_of_knot else {
            return self.sample(span, at);
        };
        let knot = self.pieces.0[right].start;
        let (left, mut right) = (self.sample(right - 1, knot)?, self.sample(right, knot)?);
        for (right, left) in right.values.iter_mut().zip(left.values) {
            *right = 0f64.clamp(left.min(*right), left.max(*right));
        }
        if left.allowance.bound > right.allowance.bound {
            right.allowance = left.allowance;
        }
        Ok(right)
    }

    /// The function at the ends of each span, and at three parameters between any two exact `roots`.
    /// Between its roots a polynomial of low degree is never far above its values at those three.
    fn samples(&self, roots: &[f64]) -> Result<Vec<Sample>, CurveError> {
        let mut samples = Vec::new();
        for (span, piece) in self.pieces.0.iter().enumerate() {
            let inner = roots.iter().filter(|&&at| piece.start < at && at < piece.end);
            let mut low = piece.start;
            samples.push(self.sample(span, low)?);
            for &high in inner.chain([&piece.end]) {
                for quarter in [0.25, 0.5, 0.75] {
                    samples.push(self.sample(span, low + quarter * (high - low))?);
                }
                low = high;
            }
            samples.push(self.sample(span, piece.end)?);
        }
        Ok(samples)
    }
}

/// The denominator of a rational piece at `at`, over its largest weight.
fn relative_denominator(piece: &Piece, at: f64) -> f64 {
    piece.split(piece.fraction(at))[1].weights[0] / largest(piece.weights.iter().copied())
}

/// Each component, with each interval over which it changes sign beyond the allowance.
fn sign_changes(samples: &[Sample]) -> Vec<(usize, [f64; 2])> {
    let mut changes = Vec::new();
    for component in 0..samples[0].values.len() {
        let value = |sample: &Sample| sample.values[component];
        let clear = Vec::from_iter(samples.iter().filter(|s| value(s).abs() > s.allowance.bound));
        let opposite =
            clear.windows(2).filter(|pair| (value(pair[0]) > 0.0) != (value(pair[1]) > 0.0));
        changes.extend(opposite.map(|pair| (component, [pair[0].at, pair[1].at])));
    }
    changes
}

/// Each end that is exactly on the line, if those are required, with the interval from it to where
/// the curve is clearly off the line.
fn end_meetings(kind: &Kind, samples: &[Sample], coverage: &Coverage) -> Vec<(f64, [f64; 2])> {
    let is_clear = |sample: &&Sample| sample.values[0].abs() > sample.allowance.bound;
    let (first, last) = (&samples[0], &samples[samples.len() - 1]);
    let windows = [
        (first, [first.at, samples.iter().find(is_clear).unwrap_or(last).at]),
        (last, [samples.iter().rfind(is_clear).unwrap_or(first).at, last.at]),
    ];
    let are_required = coverage.end_meetings && matches!(kind, Kind::OnLine(_));
    let on_line = windows.into_iter().filter(|(end, _)| are_required && end.values[0] == 0.0);
    on_line.map(|(end, window)| (end.at, window)).collect()
}

pub(super) fn measure(
    request: &ShapeRequest,
    asked: Roots,
    reported: &[f64],
    coverage: &Coverage,
) -> Result<Measure, Fault> {
    require(reported.len() <= MAX_REPORTED, || {
        format!("the result has {} parameters, far more than it needs", reported.len())
    })?;
    let function = Function::new(request, &asked, coverage.precision)?;
    let quantity = match asked.kind {
        Kind::Extrema => Quantity::SlopeAt,
        Kind::Inflections => Quantity::BendAt,
        Kind::OnLine(_) => Quantity::LineDistanceAt,
    };
    let mut measure = Measure::new(0.0, function.rounding, Quantity::Result);
    let mut residuals = Vec::new();
    for &got in reported {
        let tolerance = ROOT_FINDING * function.rounding.bound;
        let sample = function.residuals(in_domain(asked.curve, got, tolerance)?)?;
        let error = sample.values.iter().fold(f64::MAX, |least, x| least.min(x.abs()));
        measure = measure.and(Measure::new(error, sample.allowance, quantity(got)));
        residuals.push(sample);
    }
    // A root that is reported too far off is inaccurate, and is not also counted as missed.
    if measure.ratio() > 1.0 {
        return Ok(measure);
    }
    let roots = asked.exact()?;
    let samples = function.samples(&roots)?;
    for (component, [low, high]) in sign_changes(&samples) {
        let is_inside = |at: f64| (low..=high).contains(&at);
        let is_root =
            |s: &Sample| is_inside(s.at) && s.values[component].abs() <= s.allowance.bound;
        if !residuals.iter().any(is_root) {
            let root = roots.iter().copied().find(|&at| is_inside(at));
            let root = root.unwrap_or(low);
            // It may be reported too far off, and have passed as a root of another component.
            let width = function.pieces.0[function.pieces.index(root)].width();
            let is_meant = |sample: &&Sample| (sample.at - root).abs() <= SAME_ROOT * width;
            let error =
                |s: &Sample| Measure::new(s.values[component].abs(), s.allowance, quantity(s.at));
            return match residuals.iter().find(is_meant).map(error) {
                Some(meant) if meant.ratio() > 1.0 => Ok(measure.and(meant)),
                _ => Err(missed(&asked.kind, component, root)),
            };
        }
    }
    for (end, [low, high]) in end_meetings(&asked.kind, &samples, coverage) {
        if !residuals.iter().any(|sample| (low..=high).contains(&sample.at)) {
            let message = format!("the end at {end:?} is exactly on the line, and is not reported");
            return Err(Fault::new(FaultKind::Missed, message));
        }
    }
    Ok(measure)
}

fn missed(kind: &Kind, component: usize, at: f64) -> Fault {
    let what = match kind {
        Kind::Extrema => format!("{} turns back", ["x", "y", "z"][component]),
        Kind::Inflections => "the curvature changes sign".into(),
        Kind::OnLine(_) => "the curve crosses the line".into(),
    };
    let message = format!("{what} near {at:.6}, whatever the rounding, and that is not reported");
    Fault::new(FaultKind::Missed, message)
}

/// The largest allowance of the function, and the intervals in each of which a root must be reported.
pub(super) fn required(
    request: &ShapeRequest,
    asked: Roots,
    coverage: &Coverage,
) -> (f64, Vec<[f64; 2]>) {
    let samples = || -> Result<_, Fault> {
        Ok(Function::new(request, &asked, coverage.precision)?.samples(&asked.exact()?)?)
    };
    samples().map_or((f64::MAX, Vec::new()), |samples| {
        let windows = sign_changes(&samples).into_iter().map(|(_, window)| window);
        let at_ends = end_meetings(&asked.kind, &samples, coverage);
        let windows = windows.chain(at_ends.into_iter().map(|(_, window)| window));
        (largest(samples.iter().map(|s| s.allowance.bound)), windows.collect())
    })
}
