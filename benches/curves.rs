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

/// The least processor time of as many runs as fill half a second, in seconds, and the result.
fn processor_time<T>(mut run: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut best) = (ProcessTime::now(), Duration::MAX);
    loop {
        let start = ProcessTime::now();
        let result = black_box(run());
        best = best.min(start.elapsed());
        if begun.elapsed() > Duration::from_millis(500) {
            return (best.as_secs_f64(), result);
        }
    }
}

/// The least wall time of each of two ways to one result, and what each gave. They take turns for two
/// seconds, so that a change in the machine's speed falls on both.
fn in_turns<T>(mut ways: [&mut dyn FnMut() -> T; 2]) -> [(f64, T); 2] {
    let (begun, mut best) = (Instant::now(), ways.each_mut().map(|run| (f64::MAX, run())));
    while begun.elapsed() < Duration::from_secs(2) {
        for (run, (seconds, _)) in ways.iter_mut().zip(&mut best) {
            let start = Instant::now();
            let _result = black_box(run());
            *seconds = seconds.min(start.elapsed().as_secs_f64());
        }
    }
    best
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
        let (points, rounded) = (work.run(), work.to::<f64>());
        let expected = coordinates(&points);
        // The nearest peer takes turns with us, so that a slow spell of the machine decides nothing.
        let turns =
            [(); 5].map(|()| (processor_time(|| work.run()).0, peers::flint(work, &expected)));
        let ours = turns.iter().map(|turn| turn.0).fold(f64::MAX, f64::min);
        let flint = turns.into_iter().filter_map(|turn| turn.1).min_by(|a, b| a.1.total_cmp(&b.1));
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

/// Whole processes, each of which writes the same text into a pipe.
fn printing(binary: &str) {
    let work = work::printed();
    let polygon: Vec<_> = work.points.iter().map(Point::<Rational>::to_string).collect();
    let steps = work.parameters.len() - 1;
    let expression = format!("sample(bezier({{{}}}), {steps})", polygon.join(", "));
    let mut command = Command::new(binary);
    command.env("RAYON_NUM_THREADS", "1").args(["eval", "--json", &expression]);
    let mut print = || Some(command.output().unwrap().stdout);
    let [(ours, printed), (theirs, expected)] =
        in_turns([&mut print, &mut || peers::flint_printing(&work)]);
    assert!(expected.is_none() || printed == expected, "FLINT prints other points");
    heading(&["work", "casteljau", "FLINT"]);
    println!(
        "| `eval --json` of 100,000 points | {} | {} |",
        milliseconds(ours),
        expected.map_or("—".into(), |_| beside(theirs, ours))
    );
}

/// Wall time, so it means something only on an idle machine.
fn cores() {
    let all = ThreadPoolBuilder::new().build().unwrap();
    heading(&["batch", "one thread", &format!("{} threads", all.current_num_threads())]);
    for work in work::batches() {
        let [(one, expected), (shared, points)] =
            in_turns([&mut || work.run(), &mut || all.install(|| work.run())]);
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
