//! The kinds of case, and the operations and subjects that each suits.

use super::notes;
use crate::floatcheck::{Coverage, Operation};

/// The highest degree outside [`Family::HighDegree`], unless the subject covers none so low.
pub(super) const ORDINARY_DEGREE: usize = 5;

named_enum! {
    /// A kind of case. Each hard family departs from [`Family::Ordinary`] in one way.
    Family {
        /// Degree up to 5, spans of like lengths, weights from 1/2 to 2, a parameter inside a span,
        /// and a bound of at most 1,000 ULPs.
        Ordinary = "ordinary",
        /// The curves of the course's worked problems.
        Notes = "notes",
        /// A parameter at an end of the domain, or just inside it.
        Ends = "ends",
        /// A parameter on an inner knot.
        OnKnots = "on-knots",
        /// A parameter close to an inner knot, down to one float away.
        BesideKnots = "beside-knots",
        /// Inner knots that stand up to `degree` times.
        RepeatedKnots = "repeated-knots",
        /// End knots that are not repeated.
        Unclamped = "unclamped",
        /// Unclamped knots that repeat an end of the domain inside it.
        EmptyEndSpans = "empty-end-spans",
        /// One span up to 2⁴⁰ times shorter than the others.
        ShortSpans = "short-spans",
        /// Degree 6 and above.
        HighDegree = "high-degree",
        /// Derivatives of order 3 to 5, and of an order above the degree.
        HighOrder = "high-order",
        /// Weights up to 2²⁰ apart.
        UnevenWeights = "uneven-weights",
        /// Points, or knots, far from the origin.
        LargeOffsets = "large-offsets",
        /// Points that are all tiny, or all huge.
        Scales = "scales",
        /// Control points that coincide.
        CoincidentPoints = "coincident-points",
        /// A point of the curve at the origin, where all its digits cancel.
        NearZero = "near-zero",
    }
}

impl Family {
    /// Whether this family has cases of `operation` within `coverage`.
    pub(in crate::floatcheck) fn suits(self, operation: Operation, coverage: &Coverage) -> bool {
        use Operation::*;
        let most_degree = *coverage.degrees.end();
        if coverage.degrees.is_empty()
            || coverage.dimensions.is_empty()
            || (operation == Reduce && most_degree < 2)
            || (operation == RemoveKnot && !coverage.splines)
        {
            return false;
        }
        let any_parameter = matches!(operation, Eval | Derivative | InsertKnot | Split | Basis);
        let inner_knots = coverage.splines && operation != Reduce;
        let unclamped = inner_knots && coverage.unclamped && operation != Interpolate;
        let adds_knot = matches!(operation, InsertKnot | RemoveKnot);
        match self {
            Family::Ordinary => true,
            Family::Notes => !notes::problems(operation, coverage).is_empty(),
            Family::Ends => any_parameter,
            Family::OnKnots if adds_knot => inner_knots && most_degree > 1,
            Family::OnKnots | Family::BesideKnots => inner_knots && any_parameter,
            Family::RepeatedKnots => inner_knots && most_degree > 1,
            Family::Unclamped => unclamped,
            Family::EmptyEndSpans => unclamped && coverage.empty_end_spans && most_degree > 1,
            Family::ShortSpans => inner_knots,
            Family::HighDegree => most_degree > ORDINARY_DEGREE,
            Family::HighOrder => operation == Derivative,
            Family::UnevenWeights => coverage.weights && !matches!(operation, Basis | Interpolate),
            Family::LargeOffsets => operation != Basis || coverage.splines,
            Family::Scales | Family::CoincidentPoints => operation != Basis,
            Family::NearZero => operation == Eval,
        }
    }
}
