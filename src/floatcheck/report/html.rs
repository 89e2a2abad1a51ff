//! A report as one HTML page, with plots and no scripts.

use std::collections::BTreeSet;

use minijinja::{Environment, Value, context};

use super::text::optional_figure;
use super::{OperationReport, Report, Reproducer, Tally, drawing};
use crate::sorting::CompactSort;

/// The area of a plot inside its axes.
const WIDTH: f64 = 400.0;
const HEIGHT: f64 = 220.0;

/// The power of ten at the foot of a plot. Smaller errors are drawn there.
const MIN_DECADE: f64 = -1.0;

impl Report {
    /// A page that needs no other file, with plots of the error by degree and by family, and a
    /// drawing of each failure.
    pub fn html(&self) -> String {
        let mut operations = Vec::from_iter(self.supported());
        operations.compact_sort_by_key(|report| {
            (report.reproducer.is_none(), report.reproducer.as_ref().map(|worst| worst.rank))
        });
        let page = context! {
            summary => self.summary(),
            passed => self.passed(),
            seed => self.plan.seed,
            shard => vec![self.plan.shard.0, self.plan.shard.1],
            width => WIDTH,
            height => HEIGHT,
            side => drawing::SIDE,
            advice => Vec::from_iter(self.advice().iter().map(ToString::to_string)),
            unchecked => self.unchecked(),
            operations => Vec::from_iter(operations.into_iter().map(section)),
        };
        Environment::new()
            .render_named_str("report.html", include_str!("report.html"), page)
            .expect("the template is part of the program, and tested")
    }
}

fn section(report: &OperationReport) -> Value {
    let families = || report.families.iter().filter(|family| family.tally.cases > 0);
    let degrees: BTreeSet<usize> = families().flat_map(|f| f.degrees.keys().copied()).collect();
    let unit = if report.op.is_about_shape() { Unit::PercentOfBound } else { Unit::Ulps };
    let shown = |tally: &Tally| figures(tally, unit);
    let scale = Scale::reaching(&report.tally, unit);
    let x = |degree: usize| {
        let rank = degrees.range(..degree).count() as f64;
        (WIDTH * (rank + 0.5) / degrees.len() as f64).round()
    };
    let dots = families().flat_map(|family| {
        family.degrees.iter().map(|(&degree, tally)| {
            let y = (HEIGHT * (1.0 - scale.fraction(tally))).round();
            context! { x => x(degree), y, family => family.family.name(), degree, tally => shown(tally) }
        })
    });
    let rows = families().map(|family| {
        let cells = degrees.iter().map(|degree| family.degrees.get(degree).map(shown));
        context! {
            family => family.family.name(),
            tally => shown(&family.tally),
            length => (WIDTH * scale.fraction(&family.tally)).round().max(1.0),
            cells => Vec::from_iter(cells),
        }
    });
    let ticks = scale.ticks().map(|(fraction, label)| {
        context! { x => (WIDTH * fraction).round(), y => (HEIGHT * (1.0 - fraction)).round(), label }
    });
    context! {
        name => report.op.name(),
        status => report.status.name(),
        unit => unit.name(),
        tally => shown(&report.tally),
        degrees => Vec::from_iter(degrees.iter().map(|&d| context! { degree => d, x => x(d) })),
        ticks => Vec::from_iter(ticks),
        dots => Vec::from_iter(dots),
        rows => Vec::from_iter(rows),
        remarks => report.remarks(),
        reproducers => Vec::from_iter(report.reproducers().map(failure)),
    }
}

fn failure(reproducer: &Reproducer) -> Value {
    context! {
        text => reproducer.to_string(),
        pictures => drawing::pictures(reproducer),
        is_projected => reproducer.curve().dimension() > 2,
    }
}

/// What the plots of an operation measure errors in.
#[derive(Clone, Copy)]
enum Unit {
    Ulps,
    PercentOfBound,
}

impl Unit {
    fn name(self) -> &'static str {
        match self {
            Unit::Ulps => "ULPs",
            Unit::PercentOfBound => "% of the bound",
        }
    }

    fn worst(self, tally: &Tally) -> Option<f64> {
        match self {
            Unit::Ulps => tally.worst,
            Unit::PercentOfBound => tally.worst_ratio.map(|ratio| (100.0 * ratio).min(f64::MAX)),
        }
    }
}

fn figures(tally: &Tally, unit: Unit) -> Value {
    context! {
        cases => tally.cases,
        failures => tally.failures,
        skipped => tally.skipped,
        ulps => optional_figure(tally.worst),
        worst => optional_figure(unit.worst(tally)),
        unit => unit.name(),
        ratio => optional_figure(tally.worst_ratio),
    }
}

/// A logarithmic axis of errors.
struct Scale {
    unit: Unit,
    decades_per_tick: f64,
    ticks: u32,
}

impl Scale {
    fn reaching(tally: &Tally, unit: Unit) -> Self {
        // An axis of percentages goes beyond 100, so that failures are drawn above all that pass.
        let least_top = if matches!(unit, Unit::Ulps) { 10.0 } else { 1000.0 };
        let decades = unit.worst(tally).unwrap_or(0.0).max(least_top).log10() - MIN_DECADE;
        let decades_per_tick = (decades / 5.0).ceil();
        Scale { unit, decades_per_tick, ticks: (decades / decades_per_tick).ceil() as u32 }
    }

    /// How far along the worst error lies, from 0 to 1. Failures with no measure are at the far end.
    fn fraction(&self, tally: &Tally) -> f64 {
        let length = self.decades_per_tick * f64::from(self.ticks);
        let fraction = |worst: f64| ((worst.log10() - MIN_DECADE) / length).clamp(0.0, 1.0);
        let is_explained = tally.failures == 0 || tally.worst_ratio > Some(1.0);
        self.unit.worst(tally).filter(|_| is_explained).map_or(1.0, fraction)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (0..=self.ticks).map(|tick| {
            let decade = MIN_DECADE + f64::from(tick) * self.decades_per_tick;
            let label = match decade {
                ..5.0 => 10f64.powf(decade).to_string(),
                _ => format!("1e{decade}"),
            };
            (f64::from(tick) / f64::from(self.ticks), label)
        })
    }
}
