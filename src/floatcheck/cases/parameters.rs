//! Draws the parameters at which a curve is asked about.

use super::Family;
use super::draft::greville_sites;
use super::draw::Draw;
use crate::floatcheck::precision::binade;
use crate::floatcheck::{Curve, Operation};

impl Draw<'_> {
    /// The order of a derivative.
    pub(super) fn order(&mut self, degree: usize) -> usize {
        match self.family {
            Family::HighOrder => self.whole(3.min(degree + 1), 5.min(degree + 1)),
            _ => self.pick(&[1, 1, 2]).min(degree),
        }
    }

    pub(super) fn parameters(&mut self, curve: &Curve) -> Vec<f64> {
        match self.operation {
            Operation::Interpolate => self.sites(curve),
            _ => vec![self.at(curve)],
        }
    }

    /// Numbers of few bits near the Greville abscissae, where interpolation is well posed.
    fn sites(&mut self, curve: &Curve) -> Vec<f64> {
        let (mut sites, step) = greville_sites(curve);
        let last = sites.len() - 1;
        for site in &mut sites[1..last] {
            *site += step * self.pick(&[-0.25, 0.0, 0.25, 0.5]);
        }
        sites
    }

    /// The one parameter of a case, placed as its family says.
    fn at(&mut self, curve: &Curve) -> f64 {
        let spans: Vec<_> = curve.spans().collect();
        let (first, last) = (spans[0], spans[spans.len() - 1]);
        let takes_ends =
            matches!(self.operation, Operation::Eval | Operation::Derivative | Operation::Basis);
        let at_end = match self.family {
            Family::Ends => true,
            Family::ExactEnds => takes_ends,
            Family::Unclamped | Family::EmptyEndSpans => takes_ends && self.one_in(2),
            _ => false,
        };
        if at_end {
            let ends = [(first, first, 1.0), (last, last + 1, -1.0)];
            let (span, knot, side) = match self.family {
                Family::EmptyEndSpans => ends[usize::from(first == curve.degree)],
                _ => self.pick(&ends),
            };
            return if takes_ends && (self.family == Family::ExactEnds || !self.one_in(3)) {
                curve.knots[knot]
            } else {
                self.beside(curve.knots[knot], side, curve.width(span))
            };
        }
        let on_knot = match self.family {
            Family::OnKnots => true,
            Family::RepeatedKnots | Family::FullMultiplicity => self.one_in(2),
            Family::ShortSpans => self.one_in(4),
            _ => false,
        };
        if spans.len() > 1 && (on_knot || self.family == Family::BesideKnots) {
            let span = self.pick(&spans[1..]);
            let side = self.sign();
            return if on_knot {
                curve.knots[span]
            } else {
                self.beside(curve.knots[span], side, curve.width(span))
            };
        }
        let mut span = self.pick(&spans);
        if self.family == Family::ShortSpans && self.one_in(2) {
            let shorter = |&a: &usize, &b: &usize| curve.width(a).total_cmp(&curve.width(b));
            span = spans.into_iter().min_by(shorter).unwrap_or(span);
        }
        let fraction =
            if self.needs_few_bits() { self.whole(1, 7) as f64 / 8.0 } else { self.real(0.0, 1.0) };
        curve.knots[span] + fraction * curve.width(span)
    }

    /// A parameter on one side of `knot`: the next float, or up to a thousandth of a span away.
    /// Floats are far denser near 0, so there the step is that of the floats inside the span.
    fn beside(&mut self, knot: f64, side: f64, width: f64) -> f64 {
        let step = self.coverage.precision.ulp(knot.abs().max(binade(width) / 2.0));
        let steps = if self.one_in(3) { 1.0 } else { self.magnitude((2, 40), (2, 12)) };
        let least = self.coverage.knot_tolerance.map_or(0.0, |tolerance| 2.0 * tolerance);
        knot + side * (step * steps).max(least)
    }
}
