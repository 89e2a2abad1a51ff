//! The conventions that a subject may have, and the pattern of failures that suggests each.

use super::MIN_FAILURES;
use super::evidence::{Evidence, TOLERANCES, Traits};
use crate::floatcheck::cases::Plan;
use crate::floatcheck::coverage::{MAX_DEGREE, MAX_DIMENSION};
use crate::floatcheck::{Coverage, Family, Operation, Precision};
use Convention::*;

/// A kind of curve counts as not taken if this fraction of its cases fail. The second figure is for
/// a subject whose answers are all of the sort that is often right by luck.
const NEARLY_ALL: [f64; 2] = [0.85, 0.6];

/// One rate stands out from another if it is this many times as high.
const FAR_MORE_OFTEN: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) enum Convention {
    Degrees(usize, usize),
    MaxDegree(usize),
    Dimension(usize),
    NoWeights,
    NoSplines,
    OnlyClamped,
    UnitKnots,
    /// With its power of ten.
    KnotTolerance(i32),
    UnsignedWinding,
    SinglePrecision,
    FixedThreshold,
}

impl Convention {
    /// Whether such cases may fail because of it.
    pub fn explains(self, case: &Traits) -> bool {
        let raise = usize::from(case.operation == Operation::Elevate);
        match self {
            Degrees(least, most) => case.degrees.is_some_and(|(a, b)| a < least || most < b),
            MaxDegree(most) => case.degrees.is_some_and(|(_, highest)| highest + raise > most),
            Dimension(only) => case.dimension.is_some_and(|dimension| dimension != only),
            NoWeights => case.has_weights,
            NoSplines => case.is_spline,
            OnlyClamped => case.is_unclamped,
            UnitKnots => !case.has_unit_knots,
            KnotTolerance(exponent) => case.closeness <= exponent,
            UnsignedWinding => case.operation == Operation::Winding,
            SinglePrecision => true,
            FixedThreshold => case.family == Family::Scales,
        }
    }

    /// Those cases in words, the convention in words, its option, and its method.
    #[rustfmt::skip]
    pub fn words(self) -> [String; 4] {
        let untaken = "does not take those";
        match self {
            Degrees(a, b) => [&format!("outside degrees {a} to {b}"), untaken, &format!("--degrees {a}-{b}"), &format!(".degrees({a}..={b})")].map(String::from),
            MaxDegree(n) => [&format!("with a curve or a result above degree {n}"), "holds no higher degree", &format!("--max-degree {n}"), &format!(".max_degree({n})")].map(String::from),
            Dimension(n) => [&format!("of a dimension other than {n}"), untaken, &format!("--dimensions {n}"), &format!(".dimensions({n}..={n})")].map(String::from),
            NoWeights => ["with weights", untaken, "--without weights", ".weights(false)"].map(String::from),
            NoSplines => ["with knots", untaken, "--without splines", ".knots(false)"].map(String::from),
            OnlyClamped => ["with unclamped knots", untaken, "--without unclamped", ".unclamped(false)"].map(String::from),
            UnitKnots => ["whose knots do not run from 0 to 1", "moves knots to [0, 1]", "--unit-knots", ".unit_knots(true)"].map(String::from),
            KnotTolerance(e) => [&format!("with a knot within 1e{e} of another, or of the parameter,"), "takes those as equal", &format!("--knot-tolerance 1e{e}"), &format!(".knot_tolerance(1e{e})")].map(String::from),
            UnsignedWinding => ["of `winding`, whose results are never negative,", "gives the number no sign", "--unsigned-winding", ".unsigned_winding(true)"].map(String::from),
            SinglePrecision => ["in f64, where ordinary results have about 7 right digits,", "computes in f32", "--precision f32", ".precision(Precision::F32)"].map(String::from),
            FixedThreshold => ["with tiny or huge coordinates", "has a fixed threshold", "--skip scales", ".skip(Family::Scales)"].map(String::from),
        }
    }

    /// The settings with its option.
    pub fn declared_in(self, mut plan: Plan) -> Plan {
        let old = plan.coverage;
        plan.coverage = match self {
            Degrees(least, most) => old.degrees(least..=most),
            MaxDegree(most) => old.max_degree(most),
            Dimension(only) => old.dimensions(only..=only),
            NoWeights => old.weights(false),
            NoSplines => old.knots(false),
            OnlyClamped => old.unclamped(false),
            UnitKnots => old.unit_knots(true),
            KnotTolerance(exponent) => old.knot_tolerance(1.0 / 10f64.powi(-exponent)),
            UnsignedWinding => old.unsigned_winding(true),
            SinglePrecision => old.precision(Precision::F32),
            FixedThreshold => {
                plan.families.retain(|&family| family != Family::Scales);
                old
            }
        };
        plan
    }
}

type Search = fn(&Evidence, &Coverage) -> Option<Convention>;

/// The broader conventions come first. A range of degrees may leave a cap on results to be found.
pub(super) const SEARCHES: [Search; 11] = [
    degrees,
    degrees,
    |evidence, _| refused(evidence, (1..=MAX_DIMENSION).map(Dimension)),
    |evidence, _| refused(evidence, [NoWeights]),
    |evidence, _| shown(evidence, moves_knots).then_some(UnitKnots),
    |evidence, _| refused(evidence, [NoSplines]),
    |evidence, _| refused(evidence, [OnlyClamped]),
    |evidence, _| TOLERANCES.rev().find(|&e| shown(evidence, |of| snaps(of, e))).map(KnotTolerance),
    |evidence, has| (!has.unsigned_winding && drops_sign(evidence)).then_some(UnsignedWinding),
    |evidence, _| shown(evidence, has_few_digits).then_some(SinglePrecision),
    |evidence, _| shown(evidence, minds_scale).then_some(FixedThreshold),
];

/// The evidence on kinds of curve, and the rate at which a kind that is not taken fails in it.
///
/// An operation that never works says nothing. An empty list, a winding number of 0 or a nearest
/// point at an end is often right for a misread curve, so those count only if there is nothing else.
fn telling(evidence: &Evidence) -> (Evidence, f64) {
    use Operation::*;
    let lucky = [Extrema, Inflections, Nearest, IntersectLine, Intersect, SelfIntersect, Winding];
    let works =
        |op: &&Operation| **op != Arc && evidence.total(|t| t.operation == **op).passes() > 0;
    let mut working = Vec::from_iter(Operation::ALL.iter().filter(works));
    let is_lucky = working.iter().all(|op| lucky.contains(op));
    working.retain(|op| is_lucky || !lucky.contains(op));
    (evidence.only(|t| working.contains(&&t.operation)), NEARLY_ALL[usize::from(is_lucky)])
}

/// The first of the `candidates` that explains the most, among those whose cases nearly all fail.
fn refused(
    evidence: &Evidence,
    candidates: impl IntoIterator<Item = Convention>,
) -> Option<Convention> {
    let (evidence, nearly_all) = telling(evidence);
    let explained = |convention: Convention| {
        let [outside, inside] =
            [true, false].map(|is| evidence.total(|t| convention.explains(t) == is));
        let is_pattern = outside.clear_failures >= MIN_FAILURES
            && outside.rate() >= nearly_all
            && inside.passes() >= MIN_FAILURES
            && 1.0 - inside.rate() >= 2.0 * (1.0 - outside.rate());
        // Ruling out cases that pass counts against it.
        is_pattern.then_some((outside.passes() as i64 - outside.clear_failures as i64, convention))
    };
    Some(candidates.into_iter().filter_map(explained).min_by_key(|(cost, _)| *cost)?.1)
}

/// The run of degrees about the one that passes most, as a range of requests or as a cap on results.
fn degrees(evidence: &Evidence, coverage: &Coverage) -> Option<Convention> {
    let (telling, _) = telling(evidence);
    let of = |degree: usize| telling.total(|t| t.degrees == Some((degree, degree)));
    let best = (1..=MAX_DEGREE).max_by_key(|&degree| of(degree).passes())?;
    // A degree without cases has a rate of 0, and does not end the run.
    let works =
        |&degree: &usize| FAR_MORE_OFTEN * (1.0 - of(degree).rate()) > 1.0 - of(best).rate();
    let (lowest, highest) = coverage.degrees.clone().into_inner();
    let least = (lowest..=best).rev().take_while(works).last()?;
    let most = (best..=highest).take_while(works).filter(|&degree| of(degree).cases > 0).last()?;
    let cap = (least == lowest).then_some(MaxDegree(most));
    refused(evidence, [Degrees(least, most)].into_iter().chain(cap))
}

/// Whether one operation shows a `pattern`. That is enough, as others may not be affected.
fn shown(evidence: &Evidence, pattern: impl Fn(&Evidence) -> bool) -> bool {
    Operation::ALL.iter().any(|&op| pattern(&evidence.only(|t| t.operation == op)))
}

fn moves_knots(evidence: &Evidence) -> bool {
    let [inside, outside] =
        [true, false].map(|is| evidence.total(|t| t.is_spline && t.has_unit_knots == is));
    outside.clear_failures.min(inside.cases) >= MIN_FAILURES
        && outside.rate() > 0.7
        && inside.rate() < 0.3
}

/// Whether cases fail far more often at that closeness than above it. Taking two close numbers as
/// equal often does no harm, so not all such cases fail.
fn snaps(evidence: &Evidence, exponent: i32) -> bool {
    let total = |has: fn(&i32, &i32) -> bool| evidence.total(|t| has(&t.closeness, &exponent));
    let least_rate = (10.0 * total(i32::gt).rate()).max(0.1);
    total(i32::le).clear_failures >= MIN_FAILURES
        && total(i32::le).rate().min(total(i32::eq).rate()) >= least_rate
}

fn drops_sign(evidence: &Evidence) -> bool {
    let windings = evidence.only(|t| t.operation == Operation::Winding);
    windings.total(|_| true).failures >= MIN_FAILURES
        && windings.total(|t| t.is_negative).cases == 0
}

fn has_few_digits(evidence: &Evidence) -> bool {
    let ordinary = evidence.only(|t| t.family == Family::Ordinary);
    ordinary.total(|t| t.errs_like_f32).cases
        >= MIN_FAILURES.max(ordinary.total(|_| true).cases * 3 / 4)
}

/// The family `scales` differs from `ordinary` only in size, which sound code does not notice.
fn minds_scale(evidence: &Evidence) -> bool {
    let [scaled, ordinary] =
        [Family::Scales, Family::Ordinary].map(|is| evidence.total(|t| t.family == is));
    scaled.clear_failures.min(ordinary.passes()) >= MIN_FAILURES
        && scaled.rate() >= FAR_MORE_OFTEN * ordinary.rate() + 0.1
}
