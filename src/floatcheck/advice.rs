//! Tells when failures look like a convention of the subject, and which option declares it.
//!
//! A library that caps the degree, or moves its knots to [0, 1], fails hundreds of cases for that one
//! reason, and they hide its real faults. Such failures follow a property of the request: nearly
//! all the cases that have it fail, and most of the others pass.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::coverage::{MAX_DEGREE, MAX_DIMENSION};
use super::request::Request;
use super::verdict::Verdict;
use super::{Coverage, Family, Operation, OperationReport, Precision, Status};

/// Fewer failures than this are no pattern.
const MIN_FAILURES: u64 = 3;

/// A kind of curve counts as not taken if this fraction of its cases fail.
const NEARLY_ALL: f64 = 0.97;

/// The powers of ten that are considered as a knot tolerance.
const TOLERANCES: std::ops::RangeInclusive<i32> = -15..=-3;

/// Code in `f32` errs by 2²⁹ times more than code in `f64`, and so by about this many times the bound.
const F32_RATIOS: std::ops::Range<f64> = 1e5..1e9;

/// An option to give, if the failures that it names follow from how the subject is meant to work.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Advice {
    /// The option of the command, such as `--unit-knots`.
    pub option: String,
    /// The same as a method of [`Coverage`], such as `.unit_knots(true)`.
    pub method: String,
    /// What was seen, and the convention that would explain it.
    pub message: String,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, give `{}` (in Rust, `{}`).", self.message, self.option, self.method)
    }
}

/// The properties of a request on which a convention may depend.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Traits {
    operation: Operation,
    degree: usize,
    least_degree: usize,
    /// `None` for basis functions.
    dimension: Option<usize>,
    is_spline: bool,
    has_weights: bool,
    is_unclamped: bool,
    has_unit_knots: bool,
    /// The least power of ten that is not below the least distance between knots and parameters.
    closeness: i32,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    cases: u64,
    /// Only failures that are far beyond the bound count, since a convention does not lose a few digits.
    failures: u64,
}

impl Counts {
    fn rate(self) -> f64 {
        self.failures as f64 / self.cases.max(1) as f64
    }
}

/// How the cases of a run came out, by their properties.
#[derive(Default)]
pub(super) struct Evidence(BTreeMap<Traits, Counts>);

/// A convention, with the cases that it rules out.
struct Convention {
    excludes: Box<dyn Fn(&Traits) -> bool>,
    /// Those cases, and the convention, in words.
    cases: String,
    rule: String,
    option: String,
    method: String,
}

impl Evidence {
    pub(super) fn count(&mut self, request: &Request, verdict: &Verdict) {
        if matches!(verdict, Verdict::Unsupported) {
            return;
        }
        let (operation, curves) = (request.operation(), request.curves());
        let traits = Traits {
            operation,
            degree: request.degree(),
            least_degree: curves.iter().map(|curve| curve.degree).min().unwrap_or(0),
            dimension: (operation != Operation::Basis).then(|| curves[0].dimension()),
            is_spline: curves.iter().any(|c| !c.is_bezier() || !c.has_unit_knots()),
            has_weights: curves.iter().any(|curve| curve.weights.is_some()),
            is_unclamped: curves.iter().any(|curve| !curve.is_clamped()),
            has_unit_knots: curves.iter().all(|curve| curve.has_unit_knots()),
            closeness: (request.least_knot_distance().log10().ceil() as i32)
                .clamp(*TOLERANCES.start(), TOLERANCES.end() + 1),
        };
        let counts = self.0.entry(traits).or_default();
        counts.cases += 1;
        counts.failures += u64::from(verdict.is_clear_failure());
    }

    fn total(&self, has: impl Fn(&Traits) -> bool) -> Counts {
        let matching = self.0.iter().filter(|(traits, _)| has(traits));
        matching.fold(Counts::default(), |sum, (_, counts)| Counts {
            cases: sum.cases + counts.cases,
            failures: sum.failures + counts.failures,
        })
    }

    /// Adds advice to the operations that failed. Each convention that is found takes its cases out of
    /// the evidence, so that the next can show in what is left.
    pub(super) fn advise(mut self, reports: &mut [OperationReport], coverage: &Coverage) {
        // An operation that never works says nothing about kinds of curve.
        let works = |report: &&OperationReport| report.tally.failures < report.tally.cases;
        let working = Vec::from_iter(reports.iter().filter(works).map(|report| report.op));
        self.0.retain(|traits, _| working.contains(&traits.operation));
        type Search<'a> = &'a dyn Fn(&Evidence) -> Option<Convention>;
        let searches: [Search; 8] = [
            &|evidence| evidence.refused(highest_degrees(evidence, coverage)),
            &|evidence| evidence.refused(lowest_degrees(evidence, coverage)),
            &|evidence| evidence.refused((1..=MAX_DIMENSION).map(only_dimension)),
            &|evidence| evidence.refused([without("weights", "weights", |t| t.has_weights)]),
            &Evidence::unit_knots,
            &|evidence| evidence.refused([without("splines", "knots", |t| t.is_spline)]),
            &|evidence| evidence.refused([without("unclamped", "unclamped", |t| t.is_unclamped)]),
            &Evidence::knot_tolerance,
        ];
        for search in searches {
            let Some(convention) = search(&self) else {
                continue;
            };
            let advice = self.advice(&convention);
            for report in reports.iter_mut().filter(|report| report.status == Status::Fail) {
                if self.total(|t| t.operation == report.op && (convention.excludes)(t)).failures > 0
                {
                    report.advice.push(advice.clone());
                }
            }
            self.0.retain(|traits, _| !(convention.excludes)(traits));
        }
        for report in reports.iter_mut().filter(|report| report.status == Status::Fail) {
            report.advice.extend(single_precision(report, coverage));
        }
    }

    fn advice(&self, convention: &Convention) -> Advice {
        let Counts { cases, failures } = self.total(&convention.excludes);
        let Convention { cases: kind, rule, .. } = convention;
        Advice {
            option: convention.option.clone(),
            method: convention.method.clone(),
            message: format!(
                "{failures} of {cases} cases {kind} fail. If the subject {rule} by design"
            ),
        }
    }

    /// The first of the `conventions` that explains the most failures, among those whose cases nearly
    /// all fail.
    fn refused(&self, conventions: impl IntoIterator<Item = Convention>) -> Option<Convention> {
        let explained = |convention: Convention| {
            let outside = self.total(&convention.excludes);
            let inside = self.total(|traits| !(convention.excludes)(traits));
            let is_pattern = outside.failures >= MIN_FAILURES
                && outside.rate() >= NEARLY_ALL
                && inside.cases - inside.failures >= MIN_FAILURES;
            is_pattern.then_some((outside.failures, convention))
        };
        let patterns = conventions.into_iter().filter_map(explained);
        Some(patterns.min_by_key(|(failures, _)| std::cmp::Reverse(*failures))?.1)
    }

    /// Some operations do not care where the knots are, so one that shows the pattern is enough.
    fn unit_knots(&self) -> Option<Convention> {
        let shows = |&operation: &Operation| {
            let splines = |unit| {
                self.total(|t| t.operation == operation && t.is_spline && t.has_unit_knots == unit)
            };
            let (inside, outside) = (splines(true), splines(false));
            outside.failures >= MIN_FAILURES
                && inside.cases >= MIN_FAILURES
                && outside.rate() > 0.7
                && inside.rate() < 0.3
        };
        Operation::ALL.iter().any(shows).then(|| Convention {
            excludes: Box::new(|traits| !traits.has_unit_knots),
            cases: "whose knots do not run from 0 to 1".into(),
            rule: "moves knots to [0, 1]".into(),
            option: "--unit-knots".into(),
            method: ".unit_knots(true)".into(),
        })
    }

    /// The largest power of ten at which some operation fails far more often than above it. Taking two
    /// close numbers as equal often does no harm, so not all such cases fail.
    fn knot_tolerance(&self) -> Option<Convention> {
        let shows = |exponent: i32, operation: Operation| {
            let total = |has: fn(&i32, &i32) -> bool| {
                self.total(|t| t.operation == operation && has(&t.closeness, &exponent))
            };
            let least_rate = (10.0 * total(i32::gt).rate()).max(0.1);
            total(i32::le).failures >= MIN_FAILURES
                && total(i32::le).rate() >= least_rate
                && total(i32::eq).rate() >= least_rate
        };
        let is_shown = |&exponent: &i32| Operation::ALL.iter().any(|&op| shows(exponent, op));
        let exponent = TOLERANCES.rev().find(is_shown)?;
        Some(Convention {
            excludes: Box::new(move |traits| traits.closeness <= exponent),
            cases: format!("with a knot within 1e{exponent} of another, or of the parameter,"),
            rule: "takes those as equal".into(),
            option: format!("--knot-tolerance 1e{exponent}"),
            method: format!(".knot_tolerance(1e{exponent})"),
        })
    }

    /// The degrees at which some case passes.
    fn working_degrees(&self) -> impl Iterator<Item = usize> {
        (1..=MAX_DEGREE).filter(|&degree| {
            let counts = self.total(|t| t.degree == degree && t.least_degree == degree);
            counts.failures < counts.cases
        })
    }
}

/// A cap on the degree of a request, or on that of its result too.
fn highest_degrees(evidence: &Evidence, coverage: &Coverage) -> Vec<Convention> {
    let least = coverage.degrees.start();
    let caps = |most: usize| {
        let on_requests = Convention {
            excludes: Box::new(move |traits| traits.degree > most),
            cases: format!("above degree {most}"),
            rule: "takes no higher degree".into(),
            option: format!("--degrees {least}-{most}"),
            method: format!(".degrees({least}..={most})"),
        };
        let on_results = Convention {
            excludes: Box::new(move |t| {
                t.degree + usize::from(t.operation == Operation::Elevate) > most
            }),
            cases: format!("with a curve or a result above degree {most}"),
            rule: "holds no higher degree".into(),
            option: format!("--max-degree {most}"),
            method: format!(".max_degree({most})"),
        };
        [on_requests, on_results]
    };
    evidence.working_degrees().flat_map(caps).collect()
}

fn lowest_degrees(evidence: &Evidence, coverage: &Coverage) -> Option<Convention> {
    let least = evidence.working_degrees().next()?;
    // A cap that was just found has taken the higher degrees out of the evidence.
    let is_capped = evidence.total(|t| t.degree == *coverage.degrees.end()).cases == 0;
    let most = evidence.working_degrees().last().filter(|_| is_capped);
    let most = most.unwrap_or(*coverage.degrees.end());
    Some(Convention {
        excludes: Box::new(move |traits| traits.least_degree < least),
        cases: format!("below degree {least}"),
        rule: "takes no lower degree".into(),
        option: format!("--degrees {least}-{most}"),
        method: format!(".degrees({least}..={most})"),
    })
}

fn only_dimension(dimension: usize) -> Convention {
    Convention {
        excludes: Box::new(move |traits| traits.dimension.is_some_and(|other| other != dimension)),
        cases: format!("of a dimension other than {dimension}"),
        rule: "takes no other".into(),
        option: format!("--dimensions {dimension}"),
        method: format!(".dimensions({dimension}..={dimension})"),
    }
}

/// `kind` is the word of `--without`, and `method` the method of [`Coverage`].
fn without(kind: &str, method: &str, excludes: fn(&Traits) -> bool) -> Convention {
    Convention {
        excludes: Box::new(excludes),
        cases: format!("of the kind `{kind}`"),
        rule: "does not take those".into(),
        option: format!("--without {kind}"),
        method: format!(".{method}(false)"),
    }
}

fn single_precision(report: &OperationReport, coverage: &Coverage) -> Option<Advice> {
    let ordinary = &report.families.iter().find(|f| f.family == Family::Ordinary)?.tally;
    let looks_single = coverage.precision == Precision::F64
        && ordinary.failures >= MIN_FAILURES.max(ordinary.cases * 3 / 4)
        && F32_RATIOS.contains(&ordinary.worst_ratio?)
        && matches!(report.op, Operation::Eval | Operation::BoundingBox);
    looks_single.then(|| Advice {
        option: "--precision f32".into(),
        method: ".precision(Precision::F32)".into(),
        message: "Ordinary results have about 7 right digits. If the subject computes in f32"
            .into(),
    })
}
