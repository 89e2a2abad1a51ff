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
        /// Handles that coincide with their ends, or with each other.
        CoincidentHandles = "coincident-handles",
        /// Control points in order along a line.
        Straight = "straight",
        /// Control points along a line, on which the curve turns back.
        DoubledBack = "doubled-back",
        /// A quadratic written at a higher degree, exactly or nearly.
        RaisedQuadratics = "raised-quadratics",
        /// A cubic with a cusp, or nearly with one.
        Cusps = "cusps",
        /// A cubic with a loop, large or small.
        Loops = "loops",
        /// A curve that nearly touches the line or the other curve, a point near a centre of
        /// curvature, or a point close to the path.
        NearTangent = "near-tangent",
        /// Curves that meet at an end, or just before or after it.
        MeetingEnds = "meeting-ends",
        /// Curves, lines and end tangents that are parallel to an axis.
        AxisParallel = "axis-parallel",
        /// Whole coordinates, as in fonts.
        Integers = "integers",
        /// A point that is level with a vertex, a handle or an extremum of the path.
        Level = "level",
        /// End points that must come back bit for bit; only with [`Coverage::exact_ends`].
        ExactEnds = "exact-ends",
        /// Coordinates near overflow or underflow; only with [`Coverage::extreme_magnitudes`].
        ExtremeMagnitudes = "extreme-magnitudes",
        /// An inner knot that stands `degree + 1` times; only with [`Coverage::full_multiplicity`].
        FullMultiplicity = "full-multiplicity",
        /// The curves given to [`Check::curves`](crate::floatcheck::Check::curves).
        Supplied = "supplied",
        /// A cubic with an inflection: anywhere, at its middle or at an end.
        Inflected = "inflected",
        /// An offset by about the least radius of curvature on that side.
        CriticalDistance = "critical-distance",
        /// An arc of almost no angle.
        SmallSweeps = "small-sweeps",
        /// An arc of one, two or three quarter turns, or nearly so.
        QuarterTurns = "quarter-turns",
        /// An arc of a whole turn, or a little less.
        WholeTurns = "whole-turns",
        /// Meetings that lie exactly at an end; only with [`Coverage::end_meetings`].
        EndMeetings = "end-meetings",
    }
}

impl Family {
    /// Whether cases of `operation` can be drawn from this family within `coverage`, which has been
    /// narrowed to that operation.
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
        if operation.is_about_shape() {
            return self.suits_shape(operation, coverage);
        }
        let is_blended = matches!(operation, Eval | InsertKnot | Split | Elevate | Segments);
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
            Family::LargeOffsets => {
                operation != Basis || (coverage.splines && !coverage.unit_knots)
            }
            Family::Scales | Family::CoincidentPoints => operation != Basis,
            Family::NearZero => operation == Eval,
            Family::ExactEnds => coverage.exact_ends && is_blended,
            Family::ExtremeMagnitudes => coverage.extreme_magnitudes && is_blended,
            Family::FullMultiplicity => {
                coverage.full_multiplicity && inner_knots && operation.takes_breaks()
            }
            // Any other family would change the cases that a seed gives these operations.
            _ => false,
        }
    }

    fn suits_shape(self, operation: Operation, coverage: &Coverage) -> bool {
        use Operation::*;
        let (most_degree, has_cubics) = (*coverage.degrees.end(), coverage.degrees.contains(&3));
        let is_meeting = matches!(operation, Nearest | IntersectLine | Intersect);
        match self {
            Family::Ordinary
            | Family::LargeOffsets
            | Family::Scales
            | Family::AxisParallel
            | Family::Integers => true,
            Family::ExtremeMagnitudes => coverage.extreme_magnitudes && operation != Area,
            Family::SmallSweeps | Family::QuarterTurns | Family::WholeTurns => operation == Arc,
            _ if operation == Arc => false,
            Family::Inflected => operation == Offset && has_cubics,
            Family::CriticalDistance => operation == Offset && most_degree > 1,
            // An offset is not asked about a curve that may have a corner.
            Family::RepeatedKnots if operation == Offset => coverage.splines && most_degree > 2,
            Family::Unclamped if operation == Offset && most_degree < 2 => false,
            Family::EndMeetings if !coverage.end_meetings => false,
            Family::EndMeetings if operation == SelfIntersect => has_cubics,
            Family::EndMeetings => matches!(operation, IntersectLine | Intersect),
            Family::RepeatedKnots => coverage.splines && most_degree > 1,
            Family::Unclamped => coverage.splines && coverage.unclamped,
            Family::HighDegree => most_degree > ORDINARY_DEGREE,
            Family::UnevenWeights => coverage.weights,
            Family::CoincidentHandles | Family::Straight | Family::DoubledBack => most_degree > 1,
            Family::RaisedQuadratics => most_degree > 2,
            Family::Cusps | Family::Loops => has_cubics,
            Family::NearTangent => operation == Winding || (is_meeting && most_degree > 1),
            Family::MeetingEnds => is_meeting || (operation == SelfIntersect && has_cubics),
            Family::Level => operation == Winding,
            Family::ExactEnds => coverage.exact_ends && matches!(operation, Flatten | ToQuadratics),
            _ => false,
        }
    }
}
