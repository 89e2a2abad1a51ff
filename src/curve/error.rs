//! Why a curve cannot be built, or an operation on it has no result.

use std::fmt;

use crate::algebra::LinearError;
use crate::budget::Limit;
use crate::scalar::{Field, RootError};

pub(super) type Result<T> = std::result::Result<T, CurveError>;

/// The list, among those given to a function, in which an error lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// The vertices of a polygon, or the points to fit.
    Points,
    /// The weights.
    Weights,
    /// The knots.
    Knots,
    /// The values of the parameter, or the arguments of a blossom.
    Parameters,
    /// The first derivatives.
    Tangents,
    /// The second derivatives.
    Accelerations,
    /// The curves to join or compare.
    Curves,
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Input::Points => "points",
            Input::Weights => "weights",
            Input::Knots => "knots",
            Input::Parameters => "parameters",
            Input::Tangents => "tangents",
            Input::Accelerations => "second derivatives",
            Input::Curves => "curves",
        })
    }
}

/// Why a curve cannot be built, or an operation on it has no result.
///
/// Every `index` counts from 0 in a list as the caller gave it; [`CurveError::place`] finds it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum CurveError {
    /// A list is too short.
    #[error("too few {input}: found {found}, and need at least {least}")]
    TooFew { input: Input, least: usize, found: usize },
    /// A list has the wrong length.
    #[error("wrong number of {input}: found {found}, and need {expected}")]
    Count { input: Input, expected: usize, found: usize },
    /// The number of knots fits neither convention.
    #[error("wrong number of knots: found {found}, and need {short}, or {} with the two outer ones", short + 2)]
    KnotCount { short: usize, found: usize },
    /// Points differ in dimension.
    #[error("mixed dimensions: item {index} of the {input} has dimension {found}, not {expected}")]
    Dimension { input: Input, index: usize, expected: usize, found: usize },
    /// A point has no coordinates.
    #[error("a point needs at least one coordinate")]
    NoCoordinates,
    /// A float is infinite or NaN.
    #[error("item {index} of the {input} is not finite")]
    NotFinite { input: Input, index: usize },
    /// A knot is less than one before it.
    #[error("the knots must not decrease, but knot {index} does")]
    FallingKnots { index: usize },
    /// A knot stands more often than the degree allows.
    #[error("knot {index} is repeated more than {most} times, the degree plus one")]
    Multiplicity { index: usize, most: usize },
    /// Two points are to be met at the same parameter.
    #[error(
        "item {index} of the {input} repeats an earlier one, and interpolation needs them distinct"
    )]
    Repeated { input: Input, index: usize },
    /// An interval does not end after it starts.
    #[error("the domain is empty: its end must be greater than its start")]
    EmptyDomain,
    /// A spline's parameter is outside its domain; `index` is 0 where there is only one.
    #[error("the parameter is outside the domain")]
    OutsideDomain { index: usize },
    /// The denominator is zero at a parameter; `index` is 0 where there is only one.
    #[error("the denominator is zero there: a pole, or a factor that the numerator shares")]
    Pole { index: usize },
    /// The denominator is zero all over a span.
    #[error(
        "the denominator is zero everywhere on a span: it needs a point with a weight other than 0"
    )]
    ZeroWeights,
    /// A weight that must not be zero is.
    #[error("weight {index} must not be 0")]
    ZeroWeight { index: usize },
    /// Symbols leave open which span a parameter is in.
    #[error(
        "cannot tell which span the parameter is in, as its order among the knots is not known"
    )]
    UnknownSpan { index: usize },
    /// Symbols leave open a sign on which the result depends.
    #[error("the result depends on the sign of an expression with symbols, which is not known")]
    UnknownSign,
    /// The spans that the arguments touch give different values.
    #[error("the spans have different blossoms at these arguments: choose a segment")]
    AmbiguousBlossom,
    /// There is no span, basis function or point of that number.
    #[error("index {found} is out of range: the last is {last}")]
    OutOfRange { found: usize, last: usize },
    /// An insertion would repeat a knot too often.
    #[error("the full knots would hold it more than {most} times, the degree plus one")]
    TooManyInsertions { most: usize },
    /// The value to remove is not a knot inside the domain.
    #[error("there is no such knot inside the domain")]
    NotAKnot,
    /// The curve would change without the knot.
    #[error("the knot cannot be removed without changing the curve")]
    NotRemovable,
    /// The degree is too low for the operation.
    #[error("the degree must be at least {least}")]
    DegreeTooLow { least: usize },
    /// The operation is for polynomial curves.
    #[error("this needs a polynomial curve, but the weights differ")]
    NotPolynomial,
    /// The curve's degree is above two, even without common factors.
    #[error("this needs a curve of degree two")]
    NotConic,
    /// The denominator has more distinct roots than the quadratic formula finds.
    #[error("the denominator's degree is above two: solve it for its zeros")]
    TooManyPoles,
    /// The end weights differ in sign, so no change of parameter that keeps the arc makes both 1.
    #[error("the end weights differ in sign, so they cannot both be made 1")]
    OppositeWeights,
    /// The derivative is zero where a direction is needed.
    #[error("the derivative is zero there")]
    Stationary,
    /// The data determine no such curve, for the reason given.
    #[error("{0}")]
    Degenerate(&'static str),
    /// A linear system has no solution or many, or a matrix has the wrong size.
    #[error(transparent)]
    Linear(#[from] LinearError),
    /// A root could not be taken.
    #[error(transparent)]
    Root(#[from] RootError),
    /// A degree or a count is too large. Inside a [`Budget`](crate::Budget) run, the run stops instead.
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl CurveError {
    /// The list in which the error lies and, if it is in one item, that item's index.
    pub fn place(&self) -> Option<(Input, Option<usize>)> {
        use CurveError::*;
        Some(match *self {
            TooFew { input, .. } | Count { input, .. } => (input, None),
            Dimension { input, index, .. }
            | NotFinite { input, index }
            | Repeated { input, index } => (input, Some(index)),
            NoCoordinates => (Input::Points, Some(0)),
            KnotCount { .. } | EmptyDomain => (Input::Knots, None),
            FallingKnots { index } | Multiplicity { index, .. } => (Input::Knots, Some(index)),
            OutsideDomain { index } | Pole { index } | UnknownSpan { index } => {
                (Input::Parameters, Some(index))
            }
            ZeroWeights => (Input::Weights, None),
            ZeroWeight { index } => (Input::Weights, Some(index)),
            _ => return None,
        })
    }

    /// The error of a single parameter, moved to its position `at` in a list of them.
    pub(super) fn at(mut self, at: usize) -> Self {
        use CurveError::*;
        if let OutsideDomain { index }
        | Pole { index }
        | UnknownSpan { index }
        | NotFinite { index, .. } = &mut self
        {
            *index = at;
        }
        self
    }
}

/// Refuses an `amount` past the limit, inside a budget run or not.
pub(super) fn check_limit(limit: Limit, amount: usize) -> Result<()> {
    limit.enforce(amount as u64);
    ensure(amount as u64 <= limit.most(), limit.into())
}

pub(super) fn check_count(input: Input, found: usize, expected: usize) -> Result<()> {
    ensure(found == expected, CurveError::Count { input, expected, found })
}

pub(super) fn check_enough(input: Input, found: usize, least: usize) -> Result<()> {
    ensure(found >= least, CurveError::TooFew { input, least, found })
}

pub(super) fn check_index(found: usize, last: usize) -> Result<()> {
    ensure(found <= last, CurveError::OutOfRange { found, last })
}

pub(super) fn check_finite<'a, S: Field + 'a>(
    input: Input,
    values: impl IntoIterator<Item = &'a S>,
) -> Result<()> {
    match values.into_iter().position(|value| !value.is_finite()) {
        Some(index) => Err(CurveError::NotFinite { input, index }),
        None => Ok(()),
    }
}

/// Fails with the error `otherwise` unless the condition `holds`.
pub(super) fn ensure(holds: bool, otherwise: CurveError) -> Result<()> {
    if holds { Ok(()) } else { Err(otherwise) }
}
