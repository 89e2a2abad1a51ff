//! Both ends of the line protocol: reading a subject's reply, and answering for a Rust subject.

use serde::Deserialize;
use serde_json::{Value, json};

use super::channel::Response;
use super::fault::{Fault, FaultKind};
use super::request::{Reply, Request};
use super::subject::ask;
use super::{Curve, Operation, Refusal, Subject};

/// A number as it arrives: `null` is how JavaScript and serde write a NaN or an infinity.
type Number = Option<f64>;

/// Every field that a reply may have. Others are ignored.
#[derive(Deserialize)]
struct Line {
    unsupported: Option<bool>,
    error: Option<Value>,
    point: Option<Vec<Number>>,
    values: Option<Vec<Number>>,
    curve: Option<Curve<Number>>,
    curves: Option<Vec<Curve<Number>>>,
    parameters: Option<Vec<Number>>,
}

/// Reads the reply to a request for `operation`.
pub(super) fn read_reply(operation: Operation, text: &str) -> Response {
    let text = text.trim_start_matches('\u{feff}').trim();
    let garbled =
        |why: &str| Response::Fault(Fault::new(FaultKind::Garbled, format!("{why}: {text}")));
    if !text.starts_with('{') {
        return garbled("the reply is not a JSON object");
    }
    let parsed = serde_json::from_str(text).or_else(|_| serde_json::from_str(&nulled(text)));
    let line: Line = match parsed {
        Ok(line) => line,
        Err(error) => return garbled(&format!("the reply cannot be read ({error})")),
    };
    if line.unsupported == Some(true) {
        return Response::Unsupported;
    }
    if let Some(error) = line.error {
        let message = error.as_str().map_or_else(|| error.to_string(), Into::into);
        return Response::Fault(Fault::new(FaultKind::Error, message));
    }
    let (field, reply) = match (operation, line.parameters) {
        (Operation::Eval | Operation::Derivative, _) => ("point", line.point.map(Reply::Point)),
        (Operation::Basis, _) => ("values", line.values.map(Reply::Values)),
        (Operation::Split | Operation::Segments, _) => ("curves", line.curves.map(Reply::Curves)),
        (Operation::Interpolate, Some(parameters)) => (
            "curve",
            line.curve.map(|curve| Reply::Fitted { curve, parameters }),
        ),
        _ => ("curve", line.curve.map(Reply::Curve)),
    };
    match reply {
        Some(reply) => Response::Reply(reply.map(|number| number.unwrap_or(f64::NAN))),
        None => garbled(&format!("the reply has no `{field}`")),
    }
}

/// `text` with `null` for the words that Python and C print for a NaN or an infinity.
fn nulled(text: &str) -> String {
    let words = ["-Infinity", "Infinity", "NaN", "-nan", "nan", "-inf", "inf"];
    (words.iter()).fold(text.into(), |text, word| text.replace(word, "null"))
}

/// The line with which `subject` answers a line of the protocol. A loop over standard input makes a
/// Rust subject a program for `casteljau floatcheck`, which also outlives an abort.
///
/// ```
/// use casteljau::floatcheck::{Own, respond};
///
/// let request = r#"{"op":"basis","degree":1,"knots":[0,0,1,1],"at":0.25}"#;
/// assert_eq!(respond(&Own::F64, request), r#"{"values":[0.75,0.25]}"#);
/// assert_eq!(respond(&Own::F64, r#"{"op":"offset"}"#), r#"{"unsupported":true}"#);
/// ```
pub fn respond(subject: &impl Subject, line: &str) -> String {
    let answer = || {
        let value: Value = serde_json::from_str(line)?;
        if (value["op"].as_str()).is_some_and(|op| op.parse::<Operation>().is_err()) {
            return Err(Refusal::Unsupported);
        }
        let request = Request::deserialize(value)?;
        match request.flaw(subject.coverage().precision) {
            Some(flaw) => Err(Refusal::Error(flaw)),
            None => ask(subject, &request),
        }
    };
    match answer() {
        Ok(reply) => json!(reply),
        Err(Refusal::Unsupported) => json!({ "unsupported": true }),
        Err(Refusal::Error(message)) => json!({ "error": message }),
    }
    .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_is_written_as_documented() {
        let curve = Curve::bezier([[0.0, 0.0], [2.0, 4.0]]);
        assert_eq!(
            json!(Request::Eval { curve, at: 0.5 }).to_string(),
            r#"{"op":"eval","curve":{"degree":1,"knots":[0.0,0.0,1.0,1.0],"points":[[0.0,0.0],[2.0,4.0]],"weights":null},"at":0.5}"#
        );
    }

    #[test]
    fn every_spelling_of_a_number_that_is_not_finite_is_read() {
        let text = r#"{"point":[NaN,-Infinity,Infinity,null,-nan,inf],"took":3}"#;
        let Response::Reply(reply) = read_reply(Operation::Eval, text) else {
            panic!("not read");
        };
        assert_eq!(reply.row().iter().filter(|x| x.is_nan()).count(), 6);
    }

    #[test]
    fn what_is_no_reply_is_garbled() {
        for text in [
            "ready",
            "[1,2]",
            "{}",
            r#"{"point":"1"}"#,
            r#"{"point":[1,2"#,
        ] {
            let response = read_reply(Operation::Eval, text);
            assert!(matches!(response, Response::Fault(f) if f.kind == FaultKind::Garbled));
        }
    }
}
