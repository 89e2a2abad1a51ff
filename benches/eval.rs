//! The command `casteljau eval -` beside PARI/GP: `cargo bench --bench eval`.
//!
//! Each is a whole process on one thread, which reads the same made-up questions as text and prints
//! the answers, and those are compared. The times are wall times, so they need an idle machine.
//! `cargo bench --bench eval -- crossings` runs only the rows whose name has that word.

use std::fs::{self, File};
use std::process::Command;
use std::time::{Duration, Instant};

use casteljau::{Field, Rational};
use num_bigint::BigInt;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const INPUT: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/eval-input");

/// How the answers of the two programs are compared.
#[derive(Clone, Copy)]
enum Agreement {
    /// They print the same fractions.
    Exact,
    /// They print the same roots, to this many digits.
    Roots(u32),
    /// The first parameter of each of our pairs is, to this many digits, among PARI's roots.
    Pairs(u32),
}

struct Work {
    name: String,
    /// The questions for each program.
    ours: String,
    pari: String,
    /// The number of items, for each of which the time is given.
    count: usize,
    agreement: Agreement,
}

struct Numbers(TestRng);

impl Numbers {
    fn small(&mut self, most: u64) -> i64 {
        (self.0.next_u64() % (2 * most + 1)) as i64 - most as i64
    }

    /// A whole number of exactly that many bits.
    fn whole(&mut self, bits: u64) -> BigInt {
        let words = bits.div_ceil(64);
        let all = (0..words).fold(BigInt::from(1), |all, _| (all << 64) + self.0.next_u64());
        all >> (64 * words + 1 - bits)
    }

    fn fraction(&mut self, bits: u64) -> String {
        format!("{}/{}", self.whole(bits), self.whole(bits))
    }

    /// An `f64` from 0 to 1, exactly.
    fn float(&mut self) -> String {
        format!("{}/{}", self.0.next_u64() >> 11, 1_u64 << 53)
    }
}

fn polygon(count: usize, mut number: impl FnMut() -> String) -> String {
    let points = Vec::from_iter((0..count).map(|_| format!("({}, {})", number(), number())));
    format!("{{{}}}", points.join(", "))
}

/// Points and lists as PARI's vectors.
fn vectors(text: &str) -> String {
    text.replace(['{', '('], "[").replace(['}', ')'], "]")
}

fn crossings(numbers: &mut Numbers, degree: usize, digits: u32, count: usize) -> Work {
    let mut pair = |_| {
        let [c, d] = [(); 2].map(|()| polygon(degree + 1, || numbers.float()));
        let pari = format!("crossings({}, {})\n", vectors(&c), vectors(&d));
        (format!("intersections(bezier({c}), bezier({d}))\n"), pari)
    };
    let (ours, pari) = (0..count).map(&mut pair).unzip();
    let name = format!("the crossings of two curves of degree {degree}, to {digits} digits");
    Work { name, ours, pari, count, agreement: Agreement::Pairs(digits) }
}

fn roots(numbers: &mut Numbers, count: usize) -> Work {
    let question = |_| {
        let terms = Vec::from_iter((0..=100).map(|k| format!("{}*x^{k}", numbers.small(999))));
        let f = terms.join(" + ").replace("+ -", "- ");
        (format!("real_roots({f}, x)\n"), format!("print(Vec(polrootsreal({f})))\n"))
    };
    let (ours, pari) = (0..count).map(question).unzip();
    let name = "the real roots at degree 100, to 30 digits".to_owned();
    Work { name, ours, pari, count, agreement: Agreement::Roots(30) }
}

fn points(numbers: &mut Numbers, bits: u64, steps: usize) -> Work {
    let vertices = polygon(4, || numbers.fraction(bits));
    let weights = [(); 4].map(|()| numbers.fraction(bits)).join(", ");
    Work {
        name: format!("a point of a cubic with weights, in fractions of {bits} bits"),
        ours: format!(
            "c = bezier({vertices}, {{{weights}}})\ntable(c(k/{steps}), k, 0, {steps})\n"
        ),
        pari: format!("points({}, [{weights}], {steps})\n", vectors(&vertices)),
        count: steps + 1,
        agreement: Agreement::Exact,
    }
}

fn determinants(numbers: &mut Numbers, count: usize) -> Work {
    let question = |_| {
        let mut row = |_| Vec::from_iter((0..60).map(|_| numbers.small(9).to_string())).join(", ");
        let rows = Vec::from_iter((0..60).map(&mut row));
        let pari = format!("print(matdet([{}]))\n", rows.join("; "));
        (format!("det({{{{{}}}}})\n", rows.join("}, {")), pari)
    };
    let (ours, pari) = (0..count).map(question).unzip();
    let name = "a determinant of order 60, with entries from −9 to 9".to_owned();
    Work { name, ours, pari, count, agreement: Agreement::Exact }
}

/// The time of one run, and the output. `None` if the program is not installed.
fn run(command: &mut Command, input: &str) -> Option<(Duration, String)> {
    fs::write(INPUT, input).unwrap();
    let start = Instant::now();
    let output = command.stdin(File::open(INPUT).unwrap()).output().ok()?;
    let time = start.elapsed();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{command:?}: {errors}");
    Some((time, String::from_utf8(output.stdout).unwrap()))
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| "{}()[],\n".contains(c)).map(str::trim).filter(|item| !item.is_empty())
}

fn agree(ours: &str, pari: &str, agreement: Agreement) -> bool {
    let (Agreement::Roots(digits) | Agreement::Pairs(digits)) = agreement else {
        return items(ours).eq(items(pari));
    };
    let unit = Rational::new(1, 10).pow(digits);
    let numbers = |line: &str| -> Vec<Rational> {
        items(line).map(|item| item.replace(' ', "").parse().unwrap()).collect()
    };
    let agrees = |(ours, pari): (&str, &str)| {
        let (ours, pari) = (numbers(ours), numbers(pari));
        let is_near = |x: &Rational, y: &Rational| (x - y).abs() <= unit;
        match agreement {
            Agreement::Pairs(_) => {
                ours.iter().step_by(2).all(|s| pari.iter().any(|x| is_near(s, x)))
            }
            _ => ours.len() == pari.len() && ours.iter().zip(&pari).all(|(x, y)| is_near(x, y)),
        }
    };
    ours.lines().count() == pari.lines().count() && ours.lines().zip(pari.lines()).all(agrees)
}

fn compare(Work { name, ours, pari, count, agreement }: Work) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_casteljau"));
    command.env("RAYON_NUM_THREADS", "1").args(["eval", "-"]);
    let mut script = include_str!("eval/pari.gp").to_owned();
    if let Agreement::Roots(digits) | Agreement::Pairs(digits) = agreement {
        command.args(["--digits", &digits.to_string()]);
        // PARI's precision counts significant digits, and goes by whole words: 19, or 38.
        script += &format!("default(realprecision, {});\n", digits.next_multiple_of(19));
    }
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "1G"]);
    script += &pari;
    // They run in turns, so that a slow spell of the machine falls on both.
    let (begun, mut own, mut theirs) = (Instant::now(), Duration::MAX, Duration::MAX);
    while begun.elapsed() < Duration::from_secs(10) {
        let (time, answers) = run(&mut command, &ours).expect("the command is built");
        own = own.min(time / count as u32);
        let Some((time, expected)) = run(&mut gp, &script) else {
            return println!("| {name} | {own:.1?} | `gp` is not installed | |");
        };
        theirs = theirs.min(time / count as u32);
        assert!(agree(&answers, &expected, agreement), "PARI disagrees on {name}");
    }
    println!("| {name} | {own:.1?} | {theirs:.1?} | {:.1} |", theirs.div_duration_f64(own));
}

fn main() {
    let words = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    let numbers = &mut Numbers(TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]));
    let works = [
        crossings(numbers, 3, 15, 5000),
        crossings(numbers, 7, 15, 200),
        crossings(numbers, 10, 15, 50),
        crossings(numbers, 15, 15, 10),
        crossings(numbers, 20, 30, 3),
        roots(numbers, 200),
        points(numbers, 53, 20_011),
        points(numbers, 2000, 211),
        determinants(numbers, 50),
    ];
    println!("| work | casteljau | PARI/GP | our speed over PARI's |\n|---|--:|--:|--:|");
    let wanted = |work: &Work| words.iter().all(|word| work.name.contains(word));
    works.into_iter().filter(wanted).for_each(compare);
}
