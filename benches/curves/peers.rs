//! FLINT and SymPy, run by `peers.py` in the interpreter that `PYTHON` names.

use casteljau::Rational;
use serde_json::json;

use crate::work::Work;

/// The name and the seconds of the peer's quickest route, or `None` if it is not installed. Every
/// route must give the `expected` coordinates.
pub fn best(peer: &str, work: &Work, expected: &[String]) -> Option<(String, f64)> {
    let routes = routes(peer, work).unwrap_or_default();
    if routes.is_empty() {
        eprintln!("{peer} is not installed for PYTHON; docs/speed.md has the command");
    }
    let checked = |(name, seconds, result): Route| {
        assert!(
            result == expected,
            "{peer}, by {name}, disagrees on {}",
            work.name
        );
        (name, seconds)
    };
    routes
        .into_iter()
        .map(checked)
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

/// A name, seconds and coordinates.
type Route = (String, f64, Vec<String>);

fn routes(peer: &str, work: &Work) -> Option<Vec<Route>> {
    let texts = |values: &[Rational]| values.iter().map(Rational::to_string).collect::<Vec<_>>();
    let request = json!({
        "peer": peer,
        "task": format!("{:?}", work.task),
        "points": work.points.iter().map(|point| texts(point)).collect::<Vec<_>>(),
        "parameters": texts(&work.parameters),
    });
    crate::python::ask("curves/peers.py", &request)
}
