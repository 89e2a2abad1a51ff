//! The outside programs: FLINT, run by `flint.c`, and SymPy, run by `peers.py` in the interpreter
//! that `PYTHON` names. Each gives the name and the seconds of its quickest route, or `None` if it
//! is not installed. Every route must give the `expected` coordinates.

use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use casteljau::Rational;
use serde_json::json;

use crate::work::{Task, Work};

/// A name, seconds and coordinates.
type Route = (String, f64, Vec<String>);

const FLINT_PROGRAM: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/flint-curves");

/// Whether `flint.c` could be compiled.
static HAS_FLINT: LazyLock<bool> = LazyLock::new(|| {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/curves/flint.c");
    let compiler =
        Command::new("cc").args(["-O2", source, "-o", FLINT_PROGRAM, "-lflint", "-lgmp"]).status();
    compiler.is_ok_and(|status| status.success())
});

pub fn flint(work: &Work, expected: &[String]) -> Option<(String, f64)> {
    let routes = flint_routes(work);
    quickest("FLINT", routes, work, expected)
}

/// What FLINT prints for the points of a curve at evenly spaced parameters.
pub fn flint_printing(work: &Work) -> Option<Vec<u8>> {
    flint_output(&request("Print", work))
}

pub fn sympy(work: &Work, expected: &[String]) -> Option<(String, f64)> {
    let texts = |values: &[Rational]| values.iter().map(Rational::to_string).collect::<Vec<_>>();
    let request = json!({
        "task": format!("{:?}", work.task),
        "points": work.points.iter().map(|point| texts(point)).collect::<Vec<_>>(),
        "parameters": texts(&work.parameters),
    });
    let routes = crate::python::ask("curves/peers.py", &request);
    quickest("SymPy", routes.unwrap_or_default(), work, expected)
}

/// The task, the sizes and the points, with which any input of `flint.c` starts.
fn request(task: &str, Work { points, parameters, .. }: &Work) -> String {
    let sizes = format!("{task} {} {} {}\n", points[0].dimension(), points.len(), parameters.len());
    points.iter().flatten().fold(sizes, |text, number| format!("{text}{number}\n"))
}

fn flint_routes(work: &Work) -> Vec<Route> {
    let (points, mut request) = (&work.points, request(&format!("{:?}", work.task), work));
    request.extend(work.parameters.iter().map(|number| format!("{number}\n")));
    if work.task == Task::Weighted {
        // A Bézier curve is the spline of one span.
        let ends = [0, 1].map(|end| vec![Rational::from(end); points.len() - 1]).concat();
        let knots = if work.knots.is_empty() { &ends } else { &work.knots };
        request += &format!("{}\n", knots.len());
        request.extend(work.weights.iter().chain(knots).map(|number| format!("{number}\n")));
    }
    flint_output(&request).map_or(Vec::new(), |output| serde_json::from_slice(&output).unwrap())
}

fn flint_output(request: &str) -> Option<Vec<u8>> {
    if !*HAS_FLINT {
        return None;
    }
    let mut program =
        Command::new(FLINT_PROGRAM).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = program.stdin.take().unwrap();
    input.write_all(request.as_bytes()).unwrap();
    drop(input);
    let output = program.wait_with_output().unwrap();
    assert!(output.status.success(), "FLINT failed on {request:.40}");
    Some(output.stdout)
}

fn quickest(
    peer: &str,
    routes: Vec<Route>,
    work: &Work,
    expected: &[String],
) -> Option<(String, f64)> {
    if routes.is_empty() {
        eprintln!("{peer} is not installed; docs/library/speed.md has the command");
    }
    let checked = |(name, seconds, result): Route| {
        assert!(result == expected, "{peer}, by {name}, disagrees on {}", work.name);
        (name, seconds)
    };
    routes.into_iter().map(checked).min_by(|a, b| a.1.total_cmp(&b.1))
}
