//! How fast cases are drawn and judged in process, and whether memory grows with their number.

use std::time::Instant;

use casteljau::floatcheck::{Answer, Check, Coverage, Curve, Operation, Own, Subject, Target};
use cpu_time::ProcessTime;

/// Cubic evaluations a second, on two cores.
const TARGET: f64 = 200_000.0;

/// Plane cubics, evaluated as a graphics crate would.
struct Cubics;

impl Subject for Cubics {
    fn coverage(&self) -> Coverage {
        Coverage::beziers().degrees(3..=3).dimensions(2..=2)
    }

    fn eval(&self, curve: &Curve, t: f64) -> Answer<Vec<f64>> {
        let (p, s) = (&curve.points, 1.0 - t);
        let coordinate = |i: usize| {
            s * s * (s * p[0][i] + 3.0 * t * p[1][i]) + t * t * (3.0 * s * p[2][i] + t * p[3][i])
        };
        Ok(vec![coordinate(0), coordinate(1)])
    }
}

/// Prints a row, and returns the cases a second by the clock and by CPU time.
fn measure(name: &str, target: impl Into<Target>, operation: Operation, cases: u64) -> (f64, f64) {
    let (clock, cpu) = (Instant::now(), ProcessTime::now());
    let report = Check::new().operations([operation]).cases(cases).run(target);
    let (clock, cpu) = (clock.elapsed().as_secs_f64(), cpu.elapsed().as_secs_f64());
    report.assert_passed();
    let cases = report.operations[0].tally.cases as f64;
    let memory = peak_memory().unwrap_or_else(|| "unknown".into());
    println!("{name:28}{cases:>9}{:>11.0}{:>14.1}{memory:>14}", cases / clock, 1e6 * cpu / cases);
    (cases / clock, cases / cpu)
}

/// The most memory that the process has held so far, on Linux.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().into())
}

fn main() {
    println!("{:28}{:>9}{:>11}{:>14}{:>14}", "", "cases", "a second", "CPU µs each", "peak memory");
    measure("cubic eval", Cubics, Operation::Eval, 100_000);
    let (by_clock, by_cpu) = measure("cubic eval", Cubics, Operation::Eval, 1_000_000);
    for &operation in Operation::ALL {
        measure(&format!("all curves, {operation}"), Own::F64, operation, 1000);
    }
    println!(
        "\ncubic eval: {:.2} times the target of {TARGET} a second on {} threads; by CPU time, two cores would give {:.2}",
        by_clock / TARGET,
        rayon::current_num_threads(),
        2.0 * by_cpu / TARGET,
    );
}
