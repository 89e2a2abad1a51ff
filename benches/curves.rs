//! Exact curves against the textbook algorithms, GMP, FLINT and SymPy: one run, the same inputs,
//! and every exact result compared. It prints the tables of `docs/library/speed.md`, which has the command.
//!
//! `cargo bench --bench curves -- W3 growth` runs only the parts named: `W1` to `W8`, `R1` to `R4`,
//! `N1`, `N2`, `printing`, `cores` and `growth`.

#[path = "curves/growth.rs"]
mod growth;
#[path = "curves/peers.rs"]
mod peers;
#[path = "common/python.rs"]
mod python;
#[path = "curves/textbook.rs"]
mod textbook;
#[path = "curves/work.rs"]
mod work;

use std::fmt::Display;
use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use casteljau::{Bezier, Field, ParamCurve, Point, Rational};
use cpu_time::ProcessTime;
use num_rational::BigRational;
use rayon::ThreadPoolBuilder;

use work::{Task, Work};

/// The least time by that `clock` of as many runs as fill half a second, in seconds, and the result.
fn least<T>(clock: impl Fn() -> Duration, mut run: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut best) = (clock(), Duration::MAX);
    loop {
        let start = clock();
        let result = black_box(run());
        best = best.min(clock() - start);
        if clock() - begun > Duration::from_millis(500) {
            return (best.as_secs_f64(), result);
        }
    }
}

fn processor_time<T>(run: impl FnMut() -> T) -> (f64, T) {
    least(|| ProcessTime::now().as_duration(), run)
}

fn wall_time<T>(run: impl FnMut() -> T) -> (f64, T) {
    let start = Instant::now();
    least(|| start.elapsed(), run)
}

/// Milliseconds, to three figures or to the unit.
fn milliseconds(seconds: f64) -> String {
    let decimals = (2.0 - (seconds * 1e3).log10().floor()).max(0.0) as usize;
    format!("{:.decimals$} ms", seconds * 1e3)
}

/// A time, and how many times ours it is.
fn beside(seconds: f64, ours: f64) -> String {
    let decimals = usize::from(seconds < 10.0 * ours);
    format!("{} ({:.decimals$}×)", milliseconds(seconds), seconds / ours)
}

fn heading(cells: &[&str]) {
    println!("\n| {} |\n|{}", cells.join(" | "), "---|".repeat(cells.len()));
}

fn coordinates<S: Display>(points: &[Point<S>]) -> Vec<String> {
    points.iter().flatten().map(S::to_string).collect()
}

fn by_textbook<S: Field + Display>(work: &Work, expected: &[String]) -> f64 {
    let converted = work.to::<S>();
    let (seconds, points) = processor_time(|| textbook::run(&converted));
    let name = std::any::type_name::<S>();
    assert!(coordinates(&points) == expected, "{name} disagrees on {}", work.name);
    seconds
}

fn one_by_one(work: &Work, expected: &[Point]) -> f64 {
    let (seconds, points) = processor_time(|| {
        let curve = Bezier::new(work.points.clone()).unwrap();
        let point = |t| curve.eval(t).unwrap();
        work.parameters.iter().map(point).collect::<Vec<_>>()
    });
    assert!(points == expected, "`eval` disagrees on {}", work.name);
    seconds
}

fn comparison(works: &[Work]) {
    heading(&[
        "work",
        "casteljau",
        "`eval` one by one",
        "FLINT",
        "textbook, `rug`",
        "textbook, `BigRational`",
        "SymPy",
        "our `f64`",
    ]);
    let mut routes = Vec::new();
    for work in works {
        let (ours, points) = processor_time(|| work.run());
        let (expected, rounded) = (coordinates(&points), work.to::<f64>());
        let flint = peers::flint(work, &expected);
        // Curves with weights are compared with FLINT alone.
        let is_plain = work.task != Task::Weighted;
        #[cfg(feature = "rug")]
        let rug = is_plain.then(|| by_textbook::<rug::Rational>(work, &expected));
        #[cfg(not(feature = "rug"))]
        let rug = None;
        let others = [
            (work.task == Task::Evaluate).then(|| one_by_one(work, &points)),
            flint.as_ref().map(|route| route.1),
            rug,
            is_plain.then(|| by_textbook::<BigRational>(work, &expected)),
            is_plain.then(|| peers::sympy(work, &expected)).flatten().map(|route| route.1),
            Some(processor_time(|| rounded.run()).0),
        ];
        let cells =
            others.map(|seconds| seconds.map_or("—".into(), |seconds| beside(seconds, ours)));
        println!("| {} | {} | {} |", work.name, milliseconds(ours), cells.join(" | "));
        routes.extend(flint.map(|route| format!("{}, {}", work.name, route.0)));
    }
    if !routes.is_empty() {
        println!("\nFLINT's quickest routes: {}.", routes.join("; "));
    }
}

/// The whole command, from its start to its last byte, against FLINT's computing and printing alone.
fn printing(binary: &str) {
    let work = work::printed();
    let polygon: Vec<_> = work.points.iter().map(Point::<Rational>::to_string).collect();
    let steps = work.parameters.len() - 1;
    let expression = format!("sample(bezier({{{}}}), {steps})", polygon.join(", "));
    let (ours, output) = wall_time(|| {
        let mut command = Command::new(binary);
        command.env("RAYON_NUM_THREADS", "1");
        command.args(["eval", "--json", &expression]).output().unwrap()
    });
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed: Vec<Vec<String>> = serde_json::from_slice(&output.stdout).unwrap();
    let flint = peers::flint_printing(&work, &printed.concat());
    heading(&["work", "casteljau", "FLINT"]);
    println!(
        "| `eval --json` of 100,000 points | {} | {} |",
        milliseconds(ours),
        flint.map_or("—".into(), |route| beside(route.1, ours))
    );
}

/// Wall time, so it means something only on an idle machine.
fn cores() {
    let all = ThreadPoolBuilder::new().build().unwrap();
    heading(&["batch", "one thread", &format!("{} threads", all.current_num_threads())]);
    for work in work::batches() {
        let (one, expected) = wall_time(|| work.run());
        let (shared, points) = wall_time(|| all.install(|| work.run()));
        assert!(points == expected, "the threads disagree on {}", work.name);
        let [before, after] = [one, shared].map(milliseconds);
        println!("| {} | {before} | {after} ({:.1}× as fast) |", work.name, one / shared);
    }
}

fn main() {
    let arguments = std::env::args().skip(1);
    let names: Vec<String> = arguments.filter(|a| !a.starts_with('-')).collect();
    let wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    if growth::serve(&names) {
        return;
    }
    let works: Vec<_> = work::all().into_iter().filter(|work| wanted(work.name)).collect();
    if !works.is_empty() {
        comparison(&works);
    }
    if let Some(binary) = option_env!("CARGO_BIN_EXE_casteljau")
        && cfg!(feature = "cli")
        && wanted("printing")
    {
        printing(binary);
    }
    if wanted("cores") {
        cores();
    }
    if wanted("growth") {
        growth::table();
    }
}
