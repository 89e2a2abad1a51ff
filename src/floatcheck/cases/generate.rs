//! Draws the curve and parameter of a case.
//!
//! Stored baselines name cases by number, so a change to what is drawn needs a new baseline format.
//! Only IEEE arithmetic is used, which gives the same cases on every machine.

use std::iter::repeat_n;

use super::draft::greville_sites;
use super::family::ORDINARY_DEGREE;
use super::{CaseId, Draft, Family, notes};
use crate::floatcheck::precision::{binade, power_of_two};
use crate::floatcheck::{Coverage, Curve, Operation, Precision, reference};
use crate::random::Random;

/// A draft of the case `id`, which may turn out to give no valid request.
pub(super) fn draft(
    operation: Operation,
    id: CaseId,
    coverage: &Coverage,
    attempt: u32,
    random: &mut Random,
) -> Option<Draft> {
    let mut draw = Draw {
        operation,
        family: id.family,
        coverage,
        attempt,
        random,
    };
    let mut draft = match id.family {
        Family::Notes => draw.noted(id.number)?,
        _ => draw.fresh(),
    };
    if operation == Operation::Derivative {
        draft.order = draw.order(draft.curve.degree);
    }
    draft.round(coverage.precision);
    if id.family == Family::NearZero {
        let origin = reference::derivative(&draft.curve, draft.at(), 0, reference::exact).ok()?;
        for point in &mut draft.curve.points {
            (point.iter_mut().zip(&origin)).for_each(|(x, origin)| *x -= origin.to_f64());
        }
        draft.round(coverage.precision);
    }
    Some(draft)
}

struct Draw<'a> {
    operation: Operation,
    family: Family,
    coverage: &'a Coverage,
    attempt: u32,
    random: &'a mut Random,
}

impl Draw<'_> {
    fn whole(&mut self, low: usize, high: usize) -> usize {
        self.random.between(low as i64, high as i64) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.whole(1, count) == 1
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.whole(0, items.len() - 1)]
    }

    fn real(&mut self, low: f64, high: f64) -> f64 {
        let fraction = (self.random.bits() >> 1) as f64 * power_of_two(-63);
        low + (high - low) * fraction
    }

    fn sign(&mut self) -> f64 {
        self.pick(&[-1.0, 1.0])
    }

    /// A power of two whose exponent is within the range given for the subject's precision. Where
    /// the numbers must stay short, the later attempts come closer to 1.
    fn magnitude(&mut self, for_f64: (i32, i32), for_f32: (i32, i32)) -> f64 {
        let (low, high) = match self.coverage.precision {
            Precision::F64 => for_f64,
            Precision::F32 => for_f32,
        };
        let exponent = self.random.between(low.into(), high.into()) as i32;
        power_of_two((exponent / (1 + self.attempt as i32 / 2)).max(2))
    }

    /// Whether the request is made by an exact insertion or elevation, whose result must fit floats.
    fn must_be_short(&self) -> bool {
        matches!(self.operation, Operation::RemoveKnot | Operation::Reduce)
    }

    /// The problems of the notes in turn: first as printed, then at other parameters.
    fn noted(&mut self, number: u64) -> Option<Draft> {
        let mut problems = notes::problems(self.operation, self.coverage);
        let turn = number + u64::from(self.attempt / 2);
        let count = problems.len() as u64;
        let mut draft = problems.swap_remove(turn.checked_rem(count)? as usize);
        if turn >= count || self.attempt % 2 == 1 {
            draft.parameters = self.parameters(&draft.curve);
        }
        Some(draft)
    }

    fn fresh(&mut self) -> Draft {
        let degree = self.degree();
        let knots = self.knots(degree);
        let count = knots.len() - degree - 1;
        let mut curve = Curve {
            degree,
            knots,
            points: self.points(count),
            weights: self.weights(count),
        };
        if self.family == Family::LargeOffsets {
            self.offset(&mut curve);
        }
        let precision = self.coverage.precision;
        (curve.knots.iter_mut()).for_each(|knot| *knot = precision.round(*knot));
        let parameters = self.parameters(&curve);
        Draft::new(self.operation, curve, parameters)
    }

    fn degree(&mut self) -> usize {
        let reduces = usize::from(self.operation == Operation::Reduce);
        let repeats = match self.family {
            Family::RepeatedKnots | Family::EmptyEndSpans => true,
            Family::OnKnots => matches!(
                self.operation,
                Operation::InsertKnot | Operation::RemoveKnot
            ),
            _ => false,
        };
        let (least, most) = self.coverage.degrees.clone().into_inner();
        let least = least.max(if reduces == 1 || repeats { 2 } else { 1 });
        let (low, high) = match self.family {
            Family::HighDegree => (least.max(ORDINARY_DEGREE + 1), most),
            _ => (least, most.min(ORDINARY_DEGREE.max(least))),
        };
        let high = low + (high - low) / (1 + self.attempt as usize / 4);
        self.whole(low, high) - reduces
    }

    fn spans(&mut self) -> usize {
        match self.family {
            _ if self.operation == Operation::Reduce => 1,
            Family::HighDegree => self.whole(1, 2),
            Family::OnKnots | Family::BesideKnots | Family::RepeatedKnots | Family::ShortSpans => {
                self.whole(2, 4)
            }
            _ => self.whole(1, 4),
        }
    }

    fn knots(&mut self, degree: usize) -> Vec<f64> {
        let unclamped = matches!(self.family, Family::Unclamped | Family::EmptyEndSpans);
        let spans = if self.coverage.splines {
            self.spans()
        } else {
            1
        };
        if spans == 1 && !unclamped && (!self.coverage.splines || !self.one_in(3)) {
            return repeat_n(0.0, degree + 1)
                .chain(repeat_n(1.0, degree + 1))
                .collect();
        }
        // Knots with all their bits make the exact arithmetic dear where it is dearest already.
        let on_grid = self.must_be_short()
            || self.operation == Operation::Interpolate
            || degree > ORDINARY_DEGREE
            || self.one_in(2);
        let mut gaps = self.gaps(degree, spans, on_grid);
        if unclamped {
            self.unclamp(&mut gaps, degree, on_grid);
        }
        let origin = if self.one_in(3) {
            self.whole(0, 6) as f64 - 4.0
        } else {
            0.0
        };
        let mut knots = vec![origin];
        for gap in gaps {
            knots.push(knots[knots.len() - 1] + gap);
        }
        if !on_grid && self.one_in(2) {
            let length = knots[knots.len() - 1] - origin;
            knots
                .iter_mut()
                .for_each(|knot| *knot = (*knot - origin) / length);
        }
        knots
    }

    fn gap(&mut self, on_grid: bool) -> f64 {
        if on_grid {
            self.whole(1, 4) as f64 / 2.0
        } else {
            self.real(0.5, 2.0)
        }
    }

    /// The differences of a clamped knot vector.
    fn gaps(&mut self, degree: usize, spans: usize, on_grid: bool) -> Vec<f64> {
        let special = self.whole(0, spans - 1);
        let mut gaps = vec![0.0; degree];
        for span in 0..spans {
            if self.family == Family::RepeatedKnots && span > 0 {
                let least = usize::from(span == special.max(1));
                gaps.extend(repeat_n(0.0, self.whole(least, degree - 1)));
            }
            let mut gap = self.gap(on_grid);
            if self.family == Family::ShortSpans && span == special {
                gap /= self.magnitude((8, 40), (5, 14));
            }
            gaps.push(gap);
        }
        gaps.extend(repeat_n(0.0, degree));
        gaps
    }

    /// Spreads the outer knots, at one end or both; a third of the time all knots are evenly spaced.
    fn unclamp(&mut self, gaps: &mut Vec<f64>, degree: usize, on_grid: bool) {
        let (start, end) = self.pick(&[(true, true), (true, true), (true, false), (false, true)]);
        let last = gaps.len() - degree;
        for i in (0..degree)
            .filter(|_| start)
            .chain((last..gaps.len()).filter(|_| end))
        {
            gaps[i] = self.gap(on_grid);
        }
        if self.one_in(3) {
            gaps.iter_mut()
                .filter(|gap| **gap > 0.0)
                .for_each(|gap| *gap = 1.0);
        }
        if self.family == Family::EmptyEndSpans {
            let at_end = end && (!start || self.one_in(2));
            gaps.insert(if at_end { last } else { degree }, 0.0);
        }
    }

    fn points(&mut self, count: usize) -> Vec<Vec<f64>> {
        let (low, high) = self.coverage.dimensions.clone().into_inner();
        let dimension = self.whole(low, high);
        let size = self.pick(&[1.0, 10.0, 100.0]);
        let scale = match self.family {
            Family::Scales => {
                let huge = self.magnitude((20, 60), (10, 30));
                self.pick(&[huge, 1.0 / huge])
            }
            _ => 1.0,
        };
        let mut coordinate = || match self.must_be_short() {
            true => scale * (self.whole(0, 32) as f64 - 16.0),
            false => scale * self.real(-size, size),
        };
        let mut points: Vec<Vec<f64>> = (0..count)
            .map(|_| (0..dimension).map(|_| coordinate()).collect())
            .collect();
        if self.family == Family::CoincidentPoints {
            let first = self.whole(0, count - 2);
            let (first, last) = match self.one_in(4) {
                true => (0, count - 1),
                false => (first, self.whole(first + 1, count - 1)),
            };
            let point = points[first].clone();
            points[first..=last].fill(point);
        }
        points
    }

    fn weights(&mut self, count: usize) -> Option<Vec<f64>> {
        let uneven = self.family == Family::UnevenWeights;
        let may = self.coverage.weights
            && !matches!(self.operation, Operation::Basis | Operation::Interpolate);
        if !(uneven || (may && self.attempt < 6 && self.one_in(3))) {
            return None;
        }
        // A single heavy weight keeps an exact insertion or elevation short.
        let heavy = self.whole(0, count - 1);
        let weight = |i| match (self.must_be_short(), uneven) {
            (true, true) if i == heavy => self.magnitude((4, 16), (3, 6)),
            (true, true) => 1.0,
            (true, false) => self.pick(&[0.5, 1.0, 1.0, 1.5, 2.0]),
            (false, true) => self.real(1.0, 2.0) * self.magnitude((2, 21), (2, 11)) / 64.0,
            (false, false) => self.real(0.5, 2.0),
        };
        Some((0..count).map(weight).collect())
    }

    fn offset(&mut self, curve: &mut Curve) {
        if self.coverage.splines && (self.operation == Operation::Basis || self.one_in(3)) {
            let offset = self.sign() * self.magnitude((10, 30), (5, 10));
            return curve.knots.iter_mut().for_each(|knot| *knot += offset);
        }
        for axis in 0..curve.dimension() {
            let offset = self.sign() * self.magnitude((14, 36), (9, 14));
            curve
                .points
                .iter_mut()
                .for_each(|point| point[axis] += offset);
        }
    }

    fn order(&mut self, degree: usize) -> usize {
        match self.family {
            Family::HighOrder => self.whole(3.min(degree + 1), 5.min(degree + 1)),
            _ => self.pick(&[1, 1, 2]).min(degree),
        }
    }

    fn parameters(&mut self, curve: &Curve) -> Vec<f64> {
        match self.operation {
            Operation::Interpolate => self.sites(curve),
            _ => vec![self.at(curve)],
        }
    }

    /// Short numbers near the Greville abscissae, where interpolation is well posed.
    fn sites(&mut self, curve: &Curve) -> Vec<f64> {
        let (mut sites, step) = greville_sites(curve);
        let last = sites.len() - 1;
        for site in &mut sites[1..last] {
            *site += step * self.pick(&[-0.25, 0.0, 0.25, 0.5]);
        }
        sites
    }

    fn at(&mut self, curve: &Curve) -> f64 {
        let spans: Vec<_> = curve.spans().collect();
        let (first, last) = (spans[0], spans[spans.len() - 1]);
        let takes_ends = matches!(
            self.operation,
            Operation::Eval | Operation::Derivative | Operation::Basis
        );
        let at_end = match self.family {
            Family::Ends => true,
            Family::Unclamped | Family::EmptyEndSpans => takes_ends && self.one_in(2),
            _ => false,
        };
        if at_end {
            let ends = [(first, first, 1.0), (last, last + 1, -1.0)];
            let (span, knot, side) = match self.family {
                Family::EmptyEndSpans => ends[usize::from(first == curve.degree)],
                _ => self.pick(&ends),
            };
            return match takes_ends && !self.one_in(3) {
                true => curve.knots[knot],
                false => self.beside(curve.knots[knot], side, curve.width(span)),
            };
        }
        let on_knot = match self.family {
            Family::OnKnots => true,
            Family::RepeatedKnots => self.one_in(2),
            Family::ShortSpans => self.one_in(4),
            _ => false,
        };
        if spans.len() > 1 && (on_knot || self.family == Family::BesideKnots) {
            let span = self.pick(&spans[1..]);
            let side = self.sign();
            return match on_knot {
                true => curve.knots[span],
                false => self.beside(curve.knots[span], side, curve.width(span)),
            };
        }
        let mut span = self.pick(&spans);
        if self.family == Family::ShortSpans && self.one_in(2) {
            let shorter = |&a: &usize, &b: &usize| curve.width(a).total_cmp(&curve.width(b));
            span = spans.into_iter().min_by(shorter).unwrap_or(span);
        }
        let fraction = match self.must_be_short() {
            true => self.whole(1, 7) as f64 / 8.0,
            false => self.real(0.0, 1.0),
        };
        curve.knots[span] + fraction * curve.width(span)
    }

    /// A parameter on one side of `knot`: the next float, or up to a thousandth of a span away.
    /// Beside 0, floats count as being as far apart as they are within the span.
    fn beside(&mut self, knot: f64, side: f64, width: f64) -> f64 {
        let step = self
            .coverage
            .precision
            .ulp(knot.abs().max(binade(width) / 2.0));
        let steps = if self.one_in(3) {
            1.0
        } else {
            self.magnitude((2, 40), (2, 12))
        };
        knot + side * step * steps
    }
}
