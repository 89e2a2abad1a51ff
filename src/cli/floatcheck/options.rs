//! The options that choose the cases, and that say what the subject covers.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use casteljau::floatcheck::{Check, Coverage, Curves, Error, Family, Operation, Precision};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::cli::output::note;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Cases")]
pub struct Cases {
    /// Cases of each operation [default: 500]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// The seed of the cases [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Only these operations
    #[arg(long, value_delimiter = ',', value_parser = named(Operation::ALL, Operation::name))]
    op: Vec<Operation>,
    /// Only these families
    #[arg(long, value_delimiter = ',', value_parser = named(Family::ALL, Family::name))]
    family: Vec<Family>,
    /// Leave out these families
    #[arg(long, value_name = "FAMILY", value_delimiter = ',', hide_possible_values = true,
          value_parser = named(Family::ALL, Family::name))]
    skip: Vec<Family>,
    /// Make the cases from your own curves: JSON Lines, or the paths of an SVG file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["family", "skip"])]
    curves: Option<PathBuf>,
    /// Only part I of N, counted from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "What the subject covers")]
pub struct Covered {
    /// The float type that it computes in [default: f64]
    #[arg(long, value_name = "TYPE", value_parser = named(Precision::ALL, Precision::name))]
    precision: Option<Precision>,
    /// One degree or a range, up to 40 [default: 1-16]
    #[arg(long, value_name = "LOW-HIGH", value_parser = range::<40>)]
    degrees: Option<RangeInclusive<usize>>,
    /// One dimension or a range, up to 16 [default: 2-3]
    #[arg(long, value_name = "LOW-HIGH", value_parser = range::<16>)]
    dimensions: Option<RangeInclusive<usize>>,
    /// Kinds of curve that it does not take
    #[arg(long, value_name = "KIND", value_delimiter = ',')]
    without: Vec<Kind>,
    /// It takes unclamped knots that repeat an end of the domain inside it
    #[arg(long)]
    empty_end_spans: bool,
    /// It moves knots to [0, 1], so send only knots that run from 0 to 1
    #[arg(long)]
    unit_knots: bool,
    /// It holds no curve above this degree, not even as the result of an elevation
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=40))]
    max_degree: Option<u8>,
    /// It takes knots and parameters within this distance as equal, so send none that are so close
    #[arg(long, value_name = "DISTANCE", value_parser = tolerance)]
    knot_tolerance: Option<f64>,
    /// It gives end points back bit for bit
    #[arg(long)]
    exact_ends: bool,
    /// It takes coordinates near overflow and underflow
    #[arg(long)]
    extreme_magnitudes: bool,
    /// It takes inner knots that stand degree + 1 times
    #[arg(long)]
    full_multiplicity: bool,
    /// It reports the meetings that lie exactly at an end of a curve
    #[arg(long)]
    end_meetings: bool,
    /// Its winding numbers have no sign
    #[arg(long)]
    unsigned_winding: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Any but Bézier curves on [0, 1]
    Splines,
    /// Rational curves
    Weights,
    /// Splines whose end knots are not repeated
    Unclamped,
}

impl Cases {
    /// `coverage` with the options on that the named families need, since naming one asks for it.
    pub fn opt_in(&self, coverage: Coverage) -> Coverage {
        self.family.iter().fold(coverage, |coverage, family| match family {
            Family::ExactEnds => coverage.exact_ends(true),
            Family::ExtremeMagnitudes => coverage.extreme_magnitudes(true),
            Family::FullMultiplicity => coverage.full_multiplicity(true),
            Family::EndMeetings => coverage.end_meetings(true),
            _ => coverage,
        })
    }

    pub fn apply(self, mut check: Check, coverage: &Coverage) -> Result<Check, Error> {
        if let Some(path) = &self.curves {
            let curves = Curves::read(path)?;
            let (all, within) = (curves.count(), curves.count_within(coverage));
            if within < all {
                note(format_args!(
                    "{} of the {all} curves in {} are left out: the subject does not cover them, or they have over 200 points",
                    all - within,
                    path.display()
                ));
            }
            check = check.curves(curves);
        }
        if let Some(cases) = self.cases {
            check = check.cases(cases);
        }
        if let Some(seed) = self.seed {
            check = check.seed(seed);
        }
        if let Some((part, parts)) = self.shard {
            check = check.shard(part, parts);
        }
        if !self.op.is_empty() {
            check = check.operations(self.op);
        }
        if !self.family.is_empty() {
            check = check.families(self.family);
        }
        Ok(self.skip.into_iter().fold(check, Check::skip))
    }
}

impl Covered {
    pub fn apply(self, mut coverage: Coverage) -> Coverage {
        if let Some(precision) = self.precision {
            coverage = coverage.precision(precision);
        }
        if let Some(degrees) = self.degrees {
            coverage = coverage.degrees(degrees);
        }
        if let Some(dimensions) = self.dimensions {
            coverage = coverage.dimensions(dimensions);
        }
        if let Some(degree) = self.max_degree {
            coverage = coverage.max_degree(degree.into());
        }
        if let Some(tolerance) = self.knot_tolerance {
            coverage = coverage.knot_tolerance(tolerance);
        }
        // A flag that is not given leaves the setting of a baseline as it is.
        let flags = [
            (self.empty_end_spans, Coverage::empty_end_spans as fn(_, _) -> _),
            (self.unit_knots, Coverage::unit_knots),
            (self.exact_ends, Coverage::exact_ends),
            (self.extreme_magnitudes, Coverage::extreme_magnitudes),
            (self.full_multiplicity, Coverage::full_multiplicity),
            (self.end_meetings, Coverage::end_meetings),
            (self.unsigned_winding, Coverage::unsigned_winding),
        ];
        for (_, set) in flags.into_iter().filter(|&(is_given, _)| is_given) {
            coverage = set(coverage, true);
        }
        self.without.into_iter().fold(coverage, |coverage, kind| match kind {
            Kind::Splines => coverage.knots(false),
            Kind::Weights => coverage.weights(false),
            Kind::Unclamped => coverage.unclamped(false),
        })
    }
}

/// A parser that lists the names of `values` in the help, and suggests the nearest.
pub fn named<T>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = casteljau::floatcheck::UnknownName>,
{
    PossibleValuesParser::new(values.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| (0.001..=1e6).contains(seconds))
        .map(Duration::from_secs_f64)
        .ok_or("expected seconds, from 0.001 to 1000000")
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|tolerance| (0.0..=0.01).contains(tolerance))
        .ok_or("expected a distance from 0 to 0.01, such as 1e-7")
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    text.split_once('/')
        .and_then(|(part, parts)| Some((part.parse().ok()?, parts.parse().ok()?)))
        .filter(|(part, parts)| (1..=*parts).contains(part))
        .ok_or("expected I/N with I from 1 to N, such as 2/4")
}

fn range<const MAX: usize>(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    match (low.parse(), high.parse()) {
        (Ok(low @ 1..), Ok(high)) if low <= high && high <= MAX => Ok(low..=high),
        _ => Err(format!("expected a number or a range such as 2-3, from 1 to {MAX}")),
    }
}
