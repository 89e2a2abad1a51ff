//! FLINT and SymPy, run by `peers.py` in the interpreter that `PYTHON` names.

use std::io::Write;
use std::process::{Command, Stdio};

use casteljau::Rational;
use serde_json::json;

use crate::work::Work;

/// The peer's seconds and coordinates, or `None` if it is not installed.
pub fn run(peer: &str, work: &Work) -> Option<(f64, Vec<String>)> {
    let texts = |values: &[Rational]| values.iter().map(Rational::to_string).collect::<Vec<_>>();
    let request = json!({
        "peer": peer,
        "task": format!("{:?}", work.task),
        "points": work.points.iter().map(|point| texts(point)).collect::<Vec<_>>(),
        "parameters": texts(&work.parameters),
    });
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .arg(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/benches/curves/peers.py"
        ))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    python
        .stdin
        .take()?
        .write_all(request.to_string().as_bytes())
        .unwrap();
    let output = python.wait_with_output().unwrap();
    assert!(output.status.success(), "{peer} failed on {}", work.name);
    serde_json::from_slice(&output.stdout).unwrap()
}
