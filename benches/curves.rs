//! Exact curves against the textbook algorithms, GMP, FLINT and SymPy: one run, the same inputs,
//! and every exact result compared. `docs/speed.md` has the command.
//!
//! `cargo bench --bench curves -- W3 growth` runs only the parts named.

#[path = "curves/growth.rs"]
mod growth;
#[path = "curves/peers.rs"]
mod peers;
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

use work::{Task, Work};

/// The least processor time of several runs, in seconds, and the result.
fn measure<T>(mut run: impl FnMut() -> T) -> (f64, T) {
    let (begun, mut best) = (ProcessTime::now(), f64::INFINITY);
    loop {
        let start = ProcessTime::now();
        let result = black_box(run());
        best = best.min(start.elapsed().as_secs_f64());
        if begun.elapsed() > Duration::from_millis(500) {
            return (best, result);
        }
    }
}

fn coordinates<S: Display>(points: &[Point<S>]) -> Vec<String> {
    points.iter().flatten().map(S::to_string).collect()
}

fn by_textbook<S: Field + Display>(work: &Work) -> Option<(f64, Vec<String>)> {
    let work = work.to::<S>();
    let (seconds, points) = measure(|| textbook::run(&work));
    Some((seconds, coordinates(&points)))
}

fn row(work: &Work) {
    let (ours, points) = measure(|| work.run());
    let expected = coordinates(&points);
    let cell = |seconds: f64| format!("{:.3} ms ({:.1}×)", seconds * 1e3, seconds / ours);
    let checked = |name: &str, outcome: Option<(f64, Vec<String>)>| match outcome {
        Some((seconds, result)) => {
            assert!(result == expected, "{name} disagrees on {}", work.name);
            cell(seconds)
        }
        None => "—".into(),
    };
    let one_by_one = (work.task == Task::Evaluate).then(|| {
        let (seconds, points) = measure(|| {
            let curve = Bezier::new(work.points.clone()).unwrap();
            work.parameters
                .iter()
                .map(|t| curve.eval(t).unwrap())
                .collect::<Vec<_>>()
        });
        (seconds, coordinates(&points))
    });
    #[cfg(feature = "rug")]
    let rug = by_textbook::<rug::Rational>(work);
    #[cfg(not(feature = "rug"))]
    let rug = None;
    let rounded = work.to::<f64>();
    let cells = [
        format!("{:.3} ms", ours * 1e3),
        checked("eval", one_by_one),
        checked("FLINT", peers::run("flint", work)),
        checked("rug", rug),
        checked("BigRational", by_textbook::<BigRational>(work)),
        checked("SymPy", peers::run("sympy", work)),
        cell(measure(|| rounded.run()).0),
    ];
    println!("| {} | {} |", work.name, cells.join(" | "));
}

/// The whole command, from its start to its last byte, against FLINT's computing and printing alone.
fn printing(binary: &str) {
    let work = work::printed();
    let polygon: Vec<_> = work
        .points
        .iter()
        .map(Point::<Rational>::to_string)
        .collect();
    let expression = format!(
        "sample(bezier({{{}}}), {})",
        polygon.join(", "),
        work.parameters.len() - 1
    );
    let timed = |_| {
        let start = Instant::now();
        let output = Command::new(binary)
            .args(["eval", "--json", &expression])
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        (start.elapsed(), output.stdout)
    };
    let (elapsed, json) = (0..9).map(timed).min().unwrap();
    let (ours, printed) = (
        elapsed.as_secs_f64(),
        serde_json::from_slice::<Vec<Vec<String>>>(&json).unwrap(),
    );
    print!("\n`eval --json` of 100,000 points: {:.1} ms", ours * 1e3);
    if let Some((seconds, result)) = peers::run("flint-print", &work) {
        assert!(result == printed.concat(), "FLINT prints other points");
        print!("; FLINT {:.1} ms ({:.1}×)", seconds * 1e3, seconds / ours);
    }
    println!();
}

fn main() {
    let names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|a| !a.starts_with('-'))
        .collect();
    let wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()
        .unwrap();
    if growth::serve(&names) {
        return;
    }
    println!("Processor time on one thread, and how many times ours it is.\n");
    println!(
        "| work | casteljau | `eval` one by one | FLINT | textbook, `rug` | textbook, `BigRational` | SymPy | our `f64` |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    work::all()
        .iter()
        .filter(|work| wanted(work.name))
        .for_each(row);
    if let Some(binary) = option_env!("CARGO_BIN_EXE_casteljau")
        .filter(|_| cfg!(feature = "cli") && wanted("printing"))
    {
        printing(binary);
    }
    if wanted("growth") {
        growth::table();
    }
}
