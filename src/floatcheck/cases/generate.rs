//! Draws the curves for the operations that are not about shape.

use std::iter::repeat_n;

use super::draw::Draw;
use super::family::ORDINARY_DEGREE;
use super::{Draft, Family, notes};
use crate::floatcheck::precision::{binade, power_of_two};
use crate::floatcheck::{Curve, Operation, Precision, reference};

impl Draw<'_> {
    /// A draft of the case of that `number`, which may turn out to give no valid request.
    pub(super) fn draft(&mut self, number: u64) -> Option<Draft> {
        let draft = match self.family {
            Family::Notes => self.course_problem(number)?,
            _ => self.random_draft(),
        };
        self.completed(draft)
    }

    /// A draft about a curve that the user supplied.
    pub(super) fn draft_about(&mut self, curve: &Curve) -> Option<Draft> {
        // A user's own curve is also asked about at its ends and on its knots.
        self.family =
            self.pick(&[Family::Supplied, Family::Supplied, Family::Ends, Family::OnKnots]);
        let parameters = self.parameters(curve);
        self.completed(Draft::new(self.operation, curve.clone(), parameters))
    }

    /// Draws the order of a derivative, and rounds the numbers to the subject's precision.
    fn completed(&mut self, mut draft: Draft) -> Option<Draft> {
        if self.operation == Operation::Derivative {
            draft.order = self.order(draft.curve.degree);
        }
        draft.round(self.coverage.precision);
        if self.family == Family::NearZero {
            let origin =
                reference::derivative(&draft.curve, draft.at(), 0, reference::exact).ok()?;
            for point in &mut draft.curve.points {
                point.iter_mut().zip(&origin).for_each(|(x, origin)| *x -= origin.to_f64());
            }
            draft.round(self.coverage.precision);
        }
        Some(draft)
    }

    /// Whether the request will be made by an exact insertion or elevation. Floats can hold its result
    /// only if the numbers drawn have few significant bits.
    pub(super) fn needs_few_bits(&self) -> bool {
        matches!(self.operation, Operation::RemoveKnot | Operation::Reduce)
    }

    /// The problems of the notes in turn: first as printed, then at other parameters.
    fn course_problem(&mut self, number: u64) -> Option<Draft> {
        let mut problems = notes::problems(self.operation, self.coverage);
        let turn = number + u64::from(self.attempt / 2);
        let count = problems.len() as u64;
        let mut draft = problems.swap_remove(turn.checked_rem(count)? as usize);
        if turn >= count || self.attempt % 2 == 1 {
            draft.parameters = self.parameters(&draft.curve);
        }
        Some(draft)
    }

    fn random_draft(&mut self) -> Draft {
        let degree = self.degree();
        let knots = self.knots(degree);
        let count = knots.len() - degree - 1;
        let mut curve =
            Curve { degree, knots, points: self.points(count), weights: self.weights(count) };
        if self.family == Family::LargeOffsets {
            self.offset(&mut curve);
        }
        if self.coverage.unit_knots {
            curve.knots =
                curve.knots.iter().copied().map(onto_unit_interval(&curve.knots)).collect();
        }
        let precision = self.coverage.precision;
        curve.knots.iter_mut().for_each(|knot| *knot = precision.round(*knot));
        let parameters = self.parameters(&curve);
        Draft::new(self.operation, curve, parameters)
    }

    fn degree(&mut self) -> usize {
        let reduces = usize::from(self.operation == Operation::Reduce);
        let repeats = match self.family {
            Family::RepeatedKnots | Family::EmptyEndSpans => true,
            Family::OnKnots => {
                matches!(self.operation, Operation::InsertKnot | Operation::RemoveKnot)
            }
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
            Family::OnKnots
            | Family::BesideKnots
            | Family::RepeatedKnots
            | Family::ShortSpans
            | Family::FullMultiplicity => self.whole(2, 4),
            _ => self.whole(1, 4),
        }
    }

    fn knots(&mut self, degree: usize) -> Vec<f64> {
        let unclamped = matches!(self.family, Family::Unclamped | Family::EmptyEndSpans);
        let spans = if self.coverage.splines { self.spans() } else { 1 };
        if spans == 1 && !unclamped && (!self.coverage.splines || !self.one_in(3)) {
            return repeat_n(0.0, degree + 1).chain(repeat_n(1.0, degree + 1)).collect();
        }
        // Knots of 53 bits make exact arithmetic slow, so where it is slowest they are multiples of 1/2.
        let on_grid = self.needs_few_bits()
            || self.operation == Operation::Interpolate
            || degree > ORDINARY_DEGREE
            || self.one_in(2);
        let mut gaps = self.gaps(degree, spans, on_grid);
        if unclamped {
            self.unclamp(&mut gaps, degree, on_grid);
        }
        let origin = if self.one_in(3) { self.whole(0, 6) as f64 - 4.0 } else { 0.0 };
        let mut knots = vec![origin];
        for gap in gaps {
            knots.push(knots[knots.len() - 1] + gap);
        }
        if !on_grid && self.one_in(2) {
            let length = knots[knots.len() - 1] - origin;
            knots.iter_mut().for_each(|knot| *knot = (*knot - origin) / length);
        }
        knots
    }

    fn gap(&mut self, on_grid: bool) -> f64 {
        if on_grid { self.whole(1, 4) as f64 / 2.0 } else { self.real(0.5, 2.0) }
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
            if self.family == Family::FullMultiplicity && span == special.max(1) {
                gaps.extend(repeat_n(0.0, degree));
            }
            let mut gap = self.gap(on_grid);
            if self.family == Family::ShortSpans && span == special {
                let least = self.coverage.knot_tolerance.map_or(0.0, |x| 128.0 * binade(x));
                gap = (gap / self.magnitude((8, 40), (5, 14))).max(least);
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
        for i in (0..degree).filter(|_| start).chain((last..gaps.len()).filter(|_| end)) {
            gaps[i] = self.gap(on_grid);
        }
        if self.one_in(3) {
            gaps.iter_mut().filter(|gap| **gap > 0.0).for_each(|gap| *gap = 1.0);
        }
        if self.family == Family::EmptyEndSpans {
            let at_end = end && (!start || self.one_in(2));
            gaps.insert(if at_end { last } else { degree }, 0.0);
        }
    }

    fn points(&mut self, count: usize) -> Vec<Vec<f64>> {
        let (low, high) = self.coverage.dimensions.clone().into_inner();
        let dimension = self.whole(low, high);
        let limit = self.pick(&[1.0, 10.0, 100.0]);
        let scale = match self.family {
            Family::Scales => {
                let huge = self.magnitude((20, 60), (10, 30));
                self.pick(&[huge, 1.0 / huge])
            }
            // The largest coordinates stay below half the largest float, so differences are finite.
            Family::ExtremeMagnitudes => match self.coverage.precision {
                Precision::F64 => {
                    self.extreme_scale(1022) * self.pick(&[power_of_two(-20), 1.0, 8.0])
                }
                Precision::F32 => {
                    self.extreme_scale(126) * self.pick(&[power_of_two(-10), 1.0, 8.0])
                }
            },
            _ => 1.0,
        };
        let mut coordinate = || {
            if self.needs_few_bits() {
                scale * (self.whole(0, 32) as f64 - 16.0)
            } else {
                scale * self.real(-limit, limit)
            }
        };
        let mut points: Vec<Vec<f64>> =
            (0..count).map(|_| (0..dimension).map(|_| coordinate()).collect()).collect();
        if self.family == Family::CoincidentPoints {
            let first = self.whole(0, count - 2);
            let (first, last) = if self.one_in(4) {
                (0, count - 1)
            } else {
                (first, self.whole(first + 1, count - 1))
            };
            let point = points[first].clone();
            points[first..=last].fill(point);
        }
        // A small end beside large neighbours is the likeliest to lose its last bits.
        if self.family == Family::ExactEnds && self.one_in(2) {
            let end = self.pick(&[0, count - 1]);
            points[end].iter_mut().for_each(|x| *x /= 1000.0);
        }
        points
    }

    fn weights(&mut self, count: usize) -> Option<Vec<f64>> {
        let uneven = self.family == Family::UnevenWeights;
        let may = self.coverage.weights
            && !matches!(self.operation, Operation::Basis | Operation::Interpolate)
            && !matches!(
                self.family,
                Family::ExactEnds | Family::ExtremeMagnitudes | Family::FullMultiplicity
            );
        if !(uneven || (may && self.attempt < 6 && self.one_in(3))) {
            return None;
        }
        // With only one heavy weight, an exact insertion or elevation still fits in floats.
        let heavy = self.whole(0, count - 1);
        let weight = |i| match (self.needs_few_bits(), uneven) {
            (true, true) if i == heavy => self.magnitude((4, 16), (3, 6)),
            (true, true) => 1.0,
            (true, false) => self.pick(&[0.5, 1.0, 1.0, 1.5, 2.0]),
            (false, true) => self.real(1.0, 2.0) * self.magnitude((2, 21), (2, 11)) / 64.0,
            (false, false) => self.real(0.5, 2.0),
        };
        Some((0..count).map(weight).collect())
    }

    /// Moves the knots, or the points, far from the origin.
    fn offset(&mut self, curve: &mut Curve) {
        let knots_may_move = self.coverage.splines && !self.coverage.unit_knots;
        if knots_may_move && (self.operation == Operation::Basis || self.one_in(3)) {
            let offset = self.sign() * self.magnitude((10, 30), (5, 10));
            return curve.knots.iter_mut().for_each(|knot| *knot += offset);
        }
        for axis in 0..curve.dimension() {
            let offset = self.sign() * self.magnitude((14, 36), (9, 14));
            curve.points.iter_mut().for_each(|point| point[axis] += offset);
        }
    }
}

/// A map that takes `knots` onto [0, 1]. It divides by a power of two, which adds no bits to them, and
/// then stretches the last interval up to 1.
pub(super) fn onto_unit_interval(knots: &[f64]) -> impl Fn(f64) -> f64 + use<> {
    let (first, last) = (knots[0], knots[knots.len() - 1]);
    let scale = 2.0 * binade((last - first).next_down());
    move |at| {
        if at == last { 1.0 } else { (at - first) / scale }
    }
}
