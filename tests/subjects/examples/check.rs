//! Checks the subjects, and holds each against its baseline.
//!
//! This is an example and not a binary because `cargo install --git` searches the whole repository,
//! and refuses to choose between two packages that have binaries.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use casteljau::floatcheck::{Baseline, ChangeKind, Check, Operation};
use subjects::SUBJECTS;

const USAGE: &str = "\
usage: check compare                   hold every subject against its baseline
       check record [NAME…]            write the baselines again
       check show NAME [CASES [OP…]]   print the report of one subject; `shape` is twelve operations";

/// No recorded case hangs, so only a busy machine would meet a short timeout.
const TIMEOUT: Duration = Duration::from_secs(60);

/// The versions are pinned, so a fault that is no longer found is the checker's. SciPy's linear
/// algebra rounds differently on other processors.
fn is_harmless(subject: &str, change: ChangeKind) -> bool {
    change == ChangeKind::MoreAccurate || (subject, change) == ("scipy", ChangeKind::LessAccurate)
}

/// The operations in which a subject hangs.
fn hangs(subject: &str) -> &'static [Operation] {
    match subject {
        "flo_curves" => &[Operation::Nearest, Operation::Offset],
        "svgpathtools" => &[Operation::Intersect],
        _ => &[],
    }
}

/// The settings with which a baseline is recorded. They leave out an operation on which the subject
/// hangs, since a run would spend minutes waiting for it.
fn settings(subject: &str) -> Check {
    let check = Check::new().timeout(TIMEOUT);
    match hangs(subject) {
        [] => check,
        hangs => check.operations(Operation::ALL.iter().copied().filter(|op| !hangs.contains(op))),
    }
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("baselines");
    let path = |name: &str| folder.join(format!("{name}.json"));
    let mut passed = true;
    match arguments[..] {
        ["compare"] => {
            for (name, start) in SUBJECTS {
                let baseline = Baseline::read(path(name))?;
                let report = baseline.check().timeout(TIMEOUT).run_against(start()?, &baseline)?;
                let operations = report.operations.iter();
                let mut changes = operations.flat_map(|operation| &operation.changes);
                if changes.all(|change| is_harmless(name, change.kind)) {
                    println!("{name}: as recorded");
                } else {
                    println!("{name}:\n{report}");
                    passed = false;
                }
            }
        }
        ["record", ref names @ ..] => {
            for (name, start) in SUBJECTS {
                if names.is_empty() || names.contains(&name) {
                    settings(name).run(start()?).baseline().write(path(name))?;
                }
            }
        }
        ["show", name, ref rest @ ..] => {
            let (_, start) =
                SUBJECTS.iter().find(|subject| subject.0 == name).ok_or("no such subject")?;
            let mut check = Check::new();
            if hangs(name).is_empty() {
                check = check.timeout(TIMEOUT);
            }
            if let [cases, ..] = rest {
                check = check.cases(cases.parse()?);
            }
            if let [_, "shape"] = rest {
                check = check.operations(Operation::SHAPE.iter().copied());
            } else if let [_, operations @ ..] = rest
                && !operations.is_empty()
            {
                let operations = operations.iter().map(|name| name.parse::<Operation>());
                check = check.operations(operations.collect::<Result<Vec<_>, _>>()?);
            }
            let report = check.run(start()?);
            println!("{report}");
            passed = report.passed();
        }
        _ => {
            eprintln!("{USAGE}");
            return Ok(ExitCode::from(2));
        }
    }
    Ok(ExitCode::from(u8::from(!passed)))
}
