//! Time and memory at ten times the usual size, beside the growth of the exact result.
//!
//! Each measurement has a process of its own, so that its peak memory is its own.

use std::process::Command;

use casteljau::{Piecewise, Point, Spline};

use crate::work::{Task, Work, multiples, points};
use crate::{heading, milliseconds, processor_time};

const CASES: [&str; 6] = [
    "W1, 10,000 to 100,000 parameters",
    "W2, degree 20 to 200",
    "W4, degree 30 to 300",
    "W5, 500 to 5,000 points",
    "segments of a cubic, 2,000 to 20,000 spans",
    "elevation of a cubic, 2,000 to 20,000 spans",
];

fn prepare(case: usize, scale: usize) -> Box<dyn Fn() -> Vec<Point>> {
    let work = |task, points, parameters| -> Box<dyn Fn() -> Vec<Point>> {
        let work = Work::new(CASES[case], task, points, parameters);
        Box::new(move || work.run())
    };
    let spline =
        || Spline::new(3, points(2000 * scale + 3, 12), multiples(2000 * scale + 5, 1, 1)).unwrap();
    match case {
        0 => work(Task::Evaluate, points(4, 12), multiples(10_000 * scale, 1, 10_007)),
        1 => work(Task::Evaluate, points(20 * scale + 1, 12), multiples(500, 20, 10_007)),
        2 => work(
            Task::Interpolate,
            points(30 * scale + 1, 12),
            multiples(30 * scale + 1, 1, 30 * scale as i64),
        ),
        3 => work(Task::Natural, points(500 * scale, 1), multiples(500 * scale, 1, 1)),
        4 => {
            let spline = spline();
            Box::new(move || spline.segments().iter().flat_map(|c| c.points().to_vec()).collect())
        }
        _ => {
            let spline = spline();
            Box::new(move || spline.elevate(1).unwrap().points().to_vec())
        }
    }
}

/// The kilobytes on that line of Linux's account of this process; NaN elsewhere.
fn kilobytes(line: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status
        .lines()
        .find_map(|text| text.strip_prefix(line)?.split_whitespace().next()?.parse().ok());
    value.unwrap_or(f64::NAN)
}

/// Makes one measurement, if the `arguments` are those that [`table`] gives its processes.
pub fn serve(arguments: &[String]) -> bool {
    let numbers: Vec<usize> = arguments.iter().filter_map(|a| a.parse().ok()).collect();
    let [case, scale] = numbers[..] else {
        return false;
    };
    let run = prepare(case, scale);
    let before = kilobytes("VmRSS:");
    let (seconds, result) = processor_time(run);
    let memory = kilobytes("VmHWM:") - before;
    let bits: u64 =
        result.iter().flatten().map(|x| x.numerator().bits() + x.denominator().bits()).sum();
    println!("{bits} {seconds} {memory}");
    true
}

pub fn table() {
    heading(&["ten times the size", "bits of the result", "time", "peak memory"]);
    for (case, name) in CASES.iter().enumerate() {
        let [usual, large] = [1, 10].map(|scale| {
            let mut child = Command::new(std::env::current_exe().unwrap());
            let output = child.args([case, scale].map(|n| n.to_string())).output().unwrap();
            assert!(output.status.success(), "failed: {name}");
            let text = String::from_utf8(output.stdout).unwrap();
            text.split_whitespace().map(|x| x.parse().unwrap()).collect::<Vec<f64>>()
        });
        let [bits, time, memory] = [0, 1, 2].map(|i| large[i] / usual[i]);
        println!(
            "| {name} | {bits:.0}× | {time:.0}× ({}) | {memory:.0}× ({:.1} MB) |",
            milliseconds(large[1]),
            large[2] / 1024.0
        );
    }
}
