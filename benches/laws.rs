//! Symbolic work against SymPy and FLINT: one run, the same problems, and every result compared.
//! Each time is the least CPU time of a few runs on one thread. `docs/library/speed.md` has the command.

#[path = "common/python.rs"]
mod python;

use casteljau::laws::{self, Options};
use casteljau::{Blossom, Point, Rational, Spline, Symbolic};
use cpu_time::ThreadTime;
use serde_json::{Value, json};

fn main() {
    symmetry();
    catalogue();
    #[cfg(feature = "course")]
    course();
}

/// The least seconds of five runs, or of as many as fit in two seconds, and the result.
fn timed<T>(work: impl Fn() -> T) -> (f64, T) {
    let (mut least, mut total) = (f64::INFINITY, 0.0);
    for run in 1.. {
        let start = ThreadTime::now();
        let result = work();
        let seconds = start.elapsed().as_secs_f64();
        (least, total) = (least.min(seconds), total + seconds);
        if run == 5 || total > 2.0 {
            return (least, result);
        }
    }
    unreachable!("the fifth run returns")
}

/// The seconds and the result of a peer, if it is installed.
fn peer(script: &str, request: &Value) -> Option<(f64, Value)> {
    python::ask(&format!("laws/{script}.py"), request)
}

fn shown(seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{:.2} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

/// A peer's time and its ratio to ours, once its result is seen to be the `expected` one.
fn cell(theirs: Option<(f64, Value)>, ours: f64, expected: &Value) -> String {
    theirs.map_or("not installed".into(), |(seconds, result)| {
        assert_eq!(result, *expected);
        format!("{} ({:.1}×)", shown(seconds), seconds / ours)
    })
}

/// The blossom of one span in one dimension, all in symbols, and whether it is the same with two
/// arguments swapped and with all of them rotated.
fn symmetric_blossom(degree: usize) -> (Symbolic, bool) {
    let symbols = |stem: &str, count| {
        (0..count).map(|i| Symbolic::symbol(&format!("{stem}{i}"))).collect::<Vec<_>>()
    };
    let points = symbols("d", degree + 1).into_iter().map(|d| Point::from([d]));
    let spline = Spline::new(degree, points.collect(), symbols("u", 2 * degree)).unwrap();
    let blossom = |arguments: &[Symbolic]| spline.blossom(arguments).unwrap()[0].clone();
    let listed = symbols("v", degree);
    let (mut swapped, mut rotated) = (listed.clone(), listed.clone());
    swapped.swap(0, 1);
    rotated.rotate_left(1);
    let value = blossom(&listed);
    let is_symmetric = blossom(&swapped) == value && blossom(&rotated) == value;
    (value, is_symmetric)
}

fn symmetry() {
    println!(
        "| blossom symmetry | casteljau | SymPy's field | FLINT, lowest terms | FLINT, no gcds |"
    );
    println!("|---|---|---|---|---|");
    for degree in 3..=5 {
        let (ours, (blossom, is_symmetric)) = timed(|| symmetric_blossom(degree));
        assert!(is_symmetric);
        let names = blossom.symbols();
        let numbers = names
            .iter()
            .zip(1..)
            .map(|(name, i)| (name.as_str(), Rational::from(i * i + i % 3).into()));
        let numbers: Vec<(&str, Symbolic)> = numbers.collect();
        let expected = json!([true, blossom.substitute(&numbers).unwrap().to_string()]);
        let at: serde_json::Map<_, _> =
            numbers.iter().map(|(name, x)| (name.to_string(), x.to_string().into())).collect();
        let cells = [("sympy", 3), ("flint", 5), ("flint-factored", 5)].map(|(name, highest)| {
            if degree <= highest {
                cell(
                    peer("symmetry", &json!({"peer": name, "degree": degree, "at": at})),
                    ours,
                    &expected,
                )
            } else {
                "not run".into()
            }
        });
        println!("| degree {degree} | {} | {} |", shown(ours), cells.join(" | "));
    }
}

fn catalogue() {
    println!("\n| `prove`, all {} laws | casteljau |\n|---|---|", laws::catalogue().len());
    let default = Options::default();
    for (name, options) in [("by default", default), ("`--degree 4`", default.with_degree(4))] {
        let (seconds, hold) =
            timed(|| laws::catalogue().iter().all(|law| law.prove(options).holds()));
        assert!(hold);
        println!("| {name} | {} |", shown(seconds));
    }
}

#[cfg(feature = "course")]
fn course() {
    use casteljau::Budget;
    use casteljau::engine::{Engine, Style};
    use casteljau::exercise::{Exercise, Status, load};

    let course: Vec<_> =
        load(None).unwrap().iter().map(|exercise| without_marking(&exercise.id)).collect();
    let verified = |exercise: &Exercise| exercise.verify(Budget::DEFAULT).unwrap();
    let mut engine = Engine::new();
    engine.run("K = {0, 1, 3, 4, 5, 7}").unwrap();
    let explicit = |text: &str| -> Value {
        serde_json::from_str(&engine.print(&engine.eval(text).unwrap(), Style::JSON).unwrap())
            .unwrap()
    };
    println!("\n| `verify` | casteljau | SymPy's expressions | SymPy's field |\n|---|---|---|---|");
    for id in ["problema-3.11", "problema-3.12", "problema-3.13", "tema4-nodal"] {
        let exercise = course.iter().find(|exercise| exercise.id == id).unwrap();
        let (ours, findings) = timed(|| verified(exercise));
        let printed: Vec<_> =
            findings.iter().map(|found| explicit(found.printed.as_ref().unwrap())).collect();
        let computed: Vec<_> = findings.iter().map(|found| explicit(&found.computed)).collect();
        let expected = findings.iter().map(|found| found.status == Status::Match).collect();
        let cells = ["expressions", "field"].map(|route| {
            let request =
                json!({"route": route, "exercise": id, "printed": printed, "computed": computed});
            cell(peer("course", &request), ours, &expected)
        });
        println!("| {id} | {} | {} |", shown(ours), cells.join(" | "));
    }
    let (seconds, _) = timed(|| course.iter().map(verified).collect::<Vec<_>>());
    println!("| all {} exercises | {} | | |", course.len(), shown(seconds));
}

/// An exercise of the course with no sample answers to mark, which is work that SymPy is not given.
#[cfg(feature = "course")]
fn without_marking(id: &str) -> casteljau::exercise::Exercise {
    let name = format!("{id}.toml");
    let original = format!("{}/exercises/{name}", env!("CARGO_MANIFEST_DIR"));
    let mut file: toml::Table = std::fs::read_to_string(original).unwrap().parse().unwrap();
    for part in file["part"].as_array_mut().unwrap() {
        let kept = ["id", "name", "ask", "answer", "printed", "erratum"];
        part.as_table_mut().unwrap().retain(|key, _| kept.contains(&key));
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, file.to_string()).unwrap();
    casteljau::exercise::load(Some(&path)).unwrap().remove(0)
}
