//! How the cases of a run came out, by the properties on which a convention may depend.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Range, RangeInclusive};

use crate::floatcheck::channel::Response;
use crate::floatcheck::reply::Reply::{Turns, Value};
use crate::floatcheck::request::Request;
use crate::floatcheck::verdict::Verdict;
use crate::floatcheck::{Family, Operation};

/// The powers of ten that are considered as a knot tolerance.
pub(super) const TOLERANCES: RangeInclusive<i32> = -15..=-3;

/// Code in `f32` errs by 2²⁹ times more than code in `f64`, and so by about this many times the bound.
const F32_RATIOS: Range<f64> = 1e4..1e8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Traits {
    pub operation: Operation,
    pub family: Family,
    /// The least and the highest degree of its curves; `None` for an arc.
    pub degrees: Option<(usize, usize)>,
    /// `None` for basis functions.
    pub dimension: Option<usize>,
    pub is_spline: bool,
    pub has_weights: bool,
    pub is_unclamped: bool,
    pub has_unit_knots: bool,
    /// The least power of ten that is not below the least distance between knots and parameters.
    pub closeness: i32,
    /// Whether the reply is a negative number.
    pub is_negative: bool,
    /// Whether the error is about that of code in `f32`.
    pub errs_like_f32: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub cases: u64,
    pub failures: u64,
    /// Those far beyond the bound. Only they suggest a convention, which does not lose a few digits.
    pub clear_failures: u64,
}

impl Counts {
    /// The fraction of the cases that fail clearly.
    pub fn rate(self) -> f64 {
        self.clear_failures as f64 / self.cases.max(1) as f64
    }

    pub fn passes(self) -> u64 {
        self.cases - self.clear_failures
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {}", self.failures, self.cases)
    }
}

#[derive(Clone, Default)]
pub(in crate::floatcheck) struct Evidence(BTreeMap<Traits, Counts>);

impl Evidence {
    pub fn count(&mut self, family: Family, judged: (&Request, &Response, &Verdict)) {
        let (request, response, verdict) = judged;
        if matches!(verdict, Verdict::Unsupported) {
            return;
        }
        let (operation, curves) = (request.operation(), request.curves());
        let least_degree = curves.iter().map(|curve| curve.degree).min().unwrap_or(0);
        let traits = Traits {
            operation,
            family,
            degrees: (operation != Operation::Arc).then(|| (least_degree, request.degree())),
            dimension: (operation != Operation::Basis).then(|| curves[0].dimension()),
            is_spline: curves.iter().any(|c| !c.is_bezier() || !c.has_unit_knots()),
            has_weights: curves.iter().any(|curve| curve.weights.is_some()),
            is_unclamped: curves.iter().any(|curve| !curve.is_clamped()),
            has_unit_knots: curves.iter().all(|curve| curve.has_unit_knots()),
            closeness: (request.least_knot_distance().log10().ceil() as i32)
                .clamp(*TOLERANCES.start(), TOLERANCES.end() + 1),
            is_negative: matches!(response, Response::Reply(Turns(..0) | Value(..0.0))),
            errs_like_f32: matches!(verdict, Verdict::Measured(m) if F32_RATIOS.contains(&m.ratio())),
        };
        let counts = self.0.entry(traits).or_default();
        counts.cases += 1;
        counts.failures += u64::from(verdict.fault().is_some());
        counts.clear_failures += u64::from(verdict.is_clear_failure());
    }

    pub(super) fn total(&self, has: impl Fn(&Traits) -> bool) -> Counts {
        let matching = self.0.iter().filter(|(traits, _)| has(traits));
        matching.fold(Counts::default(), |sum, (_, counts)| Counts {
            cases: sum.cases + counts.cases,
            failures: sum.failures + counts.failures,
            clear_failures: sum.clear_failures + counts.clear_failures,
        })
    }

    pub(super) fn only(&self, has: impl Fn(&Traits) -> bool) -> Evidence {
        Evidence(self.0.iter().filter(|(traits, _)| has(traits)).map(|(&t, &c)| (t, c)).collect())
    }

    /// Adds the evidence of other operations.
    pub(super) fn extend(&mut self, other: Evidence) {
        self.0.extend(other.0);
    }
}
