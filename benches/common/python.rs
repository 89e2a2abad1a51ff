//! Running a peer's script in the interpreter that `PYTHON` names.

use std::io::Write;
use std::process::{Command, Stdio};

use serde::de::DeserializeOwned;
use serde_json::Value;

/// The reply of `script`, a path within `benches`. `None` if Python or the peer is not installed.
pub fn ask<T: DeserializeOwned>(script: &str, request: &Value) -> Option<T> {
    let path = format!("{}/benches/{script}", env!("CARGO_MANIFEST_DIR"));
    let mut python = Command::new(std::env::var_os("PYTHON").unwrap_or("python3".into()))
        .args(["-B", &path])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let request = request.to_string();
    python.stdin.take()?.write_all(request.as_bytes()).unwrap();
    let output = python.wait_with_output().unwrap();
    assert!(output.status.success(), "{script} failed on {request:.200}");
    serde_json::from_slice(&output.stdout).unwrap()
}
