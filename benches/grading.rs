//! Grading made-up classes of distinct answers, from the CSV file to the gradebook, at two sizes.
//!
//! Each grading has a process of its own, so that its peak memory is its own (Linux only).
//! `cargo bench --bench grading -- polygons` runs only the rows whose name has that word.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use casteljau::exercise::{Exercise, Verdict};
use casteljau::grade::{Options, grade};
use cpu_time::ProcessTime;

/// With k = 3, the answers are (26/41, 20/41) and {(0, 0), (3/4, 3/2), (2, 5/2), (13/4, 9/4), (4, 0)}.
const EXERCISE: &str = r#"
format = 1
statement = "The conic has the polygon {{polygon(c)}}, and the cubic {{polygon(d)}}."
[given]
c = "bezier({(0, 1), (1, 0), (2, 0)}, {1, 4/5, 1})"
d = "bezier({(0, 0), (1, 2), (3, k), (4, 0)})"
[[part]]
id = "point"
answer = "c(1/3)"
[[part]]
id = "polygon"
answer = "polygon(elevate(d))"
"#;

struct Work {
    name: &'static str,
    part: &'static str,
    /// The larger of the two sizes.
    students: usize,
    pages: bool,
    random: bool,
}

const POINTS: Work =
    Work { name: "points", part: "point", students: 100_000, pages: false, random: false };
const POLYGONS: Work = Work { name: "polygons of 5 vertices", part: "polygon", ..POINTS };
const WORKS: [Work; 4] = [
    POINTS,
    POLYGONS,
    Work { name: "polygons, with pages", students: 10_000, pages: true, ..POLYGONS },
    Work { name: "polygons, a variant each", students: 10_000, random: true, ..POLYGONS },
];

/// The answer of a student, unlike any other in its text. It is right if their number is even.
fn answer(part: &str, number: usize) -> String {
    let (n, slip) = (number + 2, number % 2);
    match (part, number % 4 < 2) {
        ("point", true) => format!("({}/{}, 20/41)", 26 * n + slip, 41 * n),
        ("point", false) => format!("c(1/3) = [26/41; {}/{}]", 20 * n + slip, 41 * n),
        (_, true) => {
            format!("{{(0,0), (3/4,3/2), (2,{}/{}), (13/4,9/4), (4,0)}}", 5 * n + slip, 2 * n)
        }
        (_, false) => {
            format!("(0; 0) (0,75; 1,5) (2; 2,5) ({}/{}; 2,25) (4; 0)", 13 * n + slip, 4 * n)
        }
    }
}

/// Grades the class in `folder`, and prints seconds, processor seconds and peak megabytes.
fn measure(work: &Work, folder: &Path) {
    let text = if work.random {
        EXERCISE.replace("[given]", "[random]\nk = \"4..999999\"\n[given]")
    } else {
        EXERCISE.replace("[given]", "[given]\nk = \"3\"")
    };
    let mut options = Options::default();
    options.no_pages = !work.pages;
    let (start, cpu) = (Instant::now(), ProcessTime::now());
    let exercises = [Exercise::parse("e", &text).unwrap()];
    let report =
        grade(&exercises, &folder.join("class.csv"), &folder.join("out"), &options, &|_, _| {})
            .unwrap();
    let (seconds, cpu) = (start.elapsed().as_secs_f64(), cpu.elapsed().as_secs_f64());
    for (number, answer) in report.answers().enumerate() {
        let verdict = answer.mark.verdict;
        assert!(
            verdict != Verdict::Review
                && (verdict == Verdict::Correct) == (number % 2 == 0 && !work.random),
            "{answer:?}"
        );
    }
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    println!("{seconds} {cpu} {}", peak.unwrap_or(f64::NAN) * 1024.0 / 1e6);
}

fn in_own_process(work: &Work, students: usize) -> [f64; 3] {
    let folder = tempfile::tempdir().unwrap();
    let mut table = format!("student,e.{}\n", work.part);
    for number in 0..students {
        writeln!(table, "s{number:06},\"{}\"", answer(work.part, number)).unwrap();
    }
    fs::write(folder.path().join("class.csv"), table).unwrap();
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(["--measure", work.name]).arg(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let figures = String::from_utf8(output.stdout).unwrap();
    let figures: Vec<f64> =
        figures.split_whitespace().map(|figure| figure.parse().unwrap()).collect();
    figures.try_into().unwrap()
}

fn main() {
    let mut args: Vec<_> = env::args().skip(1).collect();
    if let [flag, name, folder] = &args[..]
        && flag == "--measure"
    {
        return measure(WORKS.iter().find(|work| work.name == name).unwrap(), Path::new(folder));
    }
    args.retain(|arg| !arg.starts_with('-'));
    println!(
        "| answers | students | time | processor time | peak memory | growth from a tenth: processor time, memory |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for work in WORKS.iter().filter(|work| args.iter().all(|word| work.name.contains(word))) {
        let [_, small_cpu, small_peak] = in_own_process(work, work.students / 10);
        let [seconds, cpu, peak] = in_own_process(work, work.students);
        println!(
            "| {} | {},000 | {seconds:.2} s | {cpu:.2} s | {peak:.0} MB | {:.1}×, {:.1}× |",
            work.name,
            work.students / 1000,
            cpu / small_cpu,
            peak / small_peak
        );
    }
}
