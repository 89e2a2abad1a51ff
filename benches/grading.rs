//! Grading made-up classes of distinct answers, from the CSV file to the gradebook, at two sizes.
//!
//! Each grading has a process of its own, so that its peak memory is its own (Linux only).
//! `cargo bench --bench grading -- polygons` runs only the rows whose name has that word. If `BESIDE` is the
//! path of another build of the command, such as an earlier release, the two commands are compared instead.

use std::fmt::Write;
use std::fs::File;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs, io};

use casteljau::exercise::{Exercise, Verdict};
use casteljau::grade::{Options, grade};
use cpu_time::ProcessTime;
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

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
    /// Whether the answers come as the zip of a Moodle assignment, with its worksheet.
    zipped: bool,
}

const POINTS: Work = Work {
    name: "points",
    part: "point",
    students: 100_000,
    pages: false,
    random: false,
    zipped: false,
};
const POLYGONS: Work = Work { name: "polygons of 5 vertices", part: "polygon", ..POINTS };
const WORKS: [Work; 5] = [
    POINTS,
    POLYGONS,
    Work { name: "polygons, with pages", students: 10_000, pages: true, ..POLYGONS },
    Work {
        name: "polygons, from a zip to a zip",
        students: 10_000,
        pages: true,
        zipped: true,
        ..POLYGONS
    },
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

/// A folder with the exercise, and the answers of that many students.
fn class(work: &Work, students: usize) -> TempDir {
    let exercise = if work.random {
        EXERCISE.replace("[given]", "[random]\nk = \"4..999999\"\n[given]")
    } else {
        EXERCISE.replace("[given]", "[given]\nk = \"3\"")
    };
    let mut table = format!("student,e.{}\n", work.part);
    for number in 0..students {
        writeln!(table, "s{number:06},\"{}\"", answer(work.part, number)).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("e.toml"), exercise).unwrap();
    fs::write(folder.path().join("class.csv"), table).unwrap();
    if work.zipped {
        write_submissions(work, students, folder.path());
    }
    folder
}

fn write_submissions(work: &Work, students: usize, folder: &Path) {
    let mut zip = ZipWriter::new(File::create(folder.join("class.zip")).unwrap());
    let mut sheet = "Identifier,Full name,Status,Grade,Maximum Grade,Grade can be changed,\
        Last modified (grade),Feedback comments\n"
        .to_owned();
    for number in 0..students {
        let (name, id) = (format!("s{number:06}"), number + 1);
        writeln!(sheet, "Participant {id},{name},Submitted for grading,,1.00,Yes,-,").unwrap();
        let path = format!("{name}_{id}_assignsubmission_file/answers.txt");
        zip.start_file(path, SimpleFileOptions::default()).unwrap();
        let line = format!("e.{}: {}", work.part, answer(work.part, number));
        io::Write::write_all(&mut zip, line.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    fs::write(folder.join("worksheet.csv"), sheet).unwrap();
}

/// Grades the class in `folder`, and prints seconds, processor seconds and peak megabytes.
fn measure(work: &Work, folder: &Path) {
    let text = fs::read_to_string(folder.join("e.toml")).unwrap();
    let mut options = Options::default();
    options.no_pages = !work.pages;
    options.roster = work.zipped.then(|| folder.join("worksheet.csv"));
    let answers = folder.join(if work.zipped { "class.zip" } else { "class.csv" });
    let (start, cpu) = (Instant::now(), ProcessTime::now());
    let exercises = [Exercise::parse("e", &text).unwrap()];
    let report = grade(&exercises, &answers, &folder.join("out"), &options, &|_, _| {}).unwrap();
    let (seconds, cpu) = (start.elapsed().as_secs_f64(), cpu.elapsed().as_secs_f64());
    assert_eq!(folder.join("out/feedback.zip").exists(), work.zipped);
    // A file of answers leaves the other part blank.
    let answers = report.answers().filter(|answer| answer.part == work.part);
    for (number, answer) in answers.enumerate() {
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
    let folder = class(work, students);
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(["--measure", work.name]).arg(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let figures = String::from_utf8(output.stdout).unwrap();
    let figures: Vec<f64> =
        figures.split_whitespace().map(|figure| figure.parse().unwrap()).collect();
    figures.try_into().unwrap()
}

/// The least time of each command, as a whole process, in five turns.
fn in_turns(work: &Work, binaries: [&str; 2]) -> [f64; 2] {
    let (folder, mut best) = (class(work, work.students), [f64::MAX; 2]);
    for turn in 0..10 {
        let mut command = Command::new(binaries[turn % 2]);
        command.current_dir(&folder).args(["grade", "e.toml", "class.csv", "--out", "out"]);
        let start = Instant::now();
        let output = command.args((!work.pages).then_some("--no-pages")).output().unwrap();
        best[turn % 2] = best[turn % 2].min(start.elapsed().as_secs_f64());
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        fs::remove_dir_all(folder.path().join("out")).unwrap();
    }
    best
}

fn main() {
    let mut args: Vec<_> = env::args().skip(1).collect();
    if let [flag, name, folder] = &args[..]
        && flag == "--measure"
    {
        return measure(WORKS.iter().find(|work| work.name == name).unwrap(), Path::new(folder));
    }
    args.retain(|arg| !arg.starts_with('-'));
    let works = WORKS.iter().filter(|work| args.iter().all(|word| work.name.contains(word)));
    if let Ok(other) = env::var("BESIDE") {
        println!("| answers | this build | the other | our speed over its |\n|---|--:|--:|--:|");
        for work in works.filter(|work| !work.zipped) {
            let [ours, theirs] = in_turns(work, [env!("CARGO_BIN_EXE_casteljau"), &other]);
            println!("| {} | {ours:.2} s | {theirs:.2} s | {:.2} |", work.name, theirs / ours);
        }
        return;
    }
    println!(
        "| answers | students | time | processor time | peak memory | growth from a tenth: processor time, memory |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for work in works {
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
