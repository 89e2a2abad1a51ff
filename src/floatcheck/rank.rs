//! Which of two failures a maintainer would want to see first.
//!
//! A failure on numbers that any user might pass comes before one on a tiny curve, or on knots that
//! nearly coincide. Among those, a large error comes before a small one.

use super::Family::{BesideKnots, LargeOffsets, Scales, ShortSpans, UnevenWeights};
use super::cases::{complexity, is_round};
use super::request::Request;
use super::verdict::Verdict;
use super::{Curve, Family, Precision};

/// The families whose numbers are far from ordinary.
const EXTREME: [Family; 5] = [Scales, LargeOffsets, ShortSpans, BesideKnots, UnevenWeights];

/// An input that needs many digits is less likely to be met, and counts as an error this many times
/// smaller.
const MANY_DIGITS: f64 = 30.0;

/// The place of a failure in a report: the least comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    is_extreme: bool,
    /// Whether the error is so near its bound that it might be put down to a strict check.
    pub(super) is_marginal: bool,
    /// How many times the error must be doubled to be plain to see.
    halvings: u32,
    /// How many of its control points coincide, and 1 more if it is of any special kind.
    specialness: usize,
    complexity: [usize; 4],
}

impl Rank {
    pub(super) fn new(
        request: &Request,
        verdict: &Verdict,
        family: Option<Family>,
        precision: Precision,
    ) -> Self {
        let size = verdict.size(precision) / if is_round(request) { 1.0 } else { MANY_DIGITS };
        let repeats: usize = request.curves().iter().map(Curve::repeated_points).sum();
        Rank {
            is_extreme: EXTREME.iter().any(|family| family.holds(request)),
            is_marginal: !verdict.is_clear_failure(),
            halvings: -size.log2() as u32,
            specialness: repeats + usize::from(family != Some(Family::Ordinary)),
            complexity: complexity(request),
        }
    }
}
