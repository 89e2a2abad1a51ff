//! Both ends of the line protocol: reading a subject's reply, and answering for a Rust subject.

use std::borrow::Cow;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::channel::Response;
use super::fault::{Fault, FaultKind};
use super::reply::Reply;
use super::request::Request;
use super::subject::ask;
use super::{Operation, Refusal, Subject, json};

/// A number as it arrives: `null` is how JavaScript and serde write a NaN or an infinity.
type Number = Option<f64>;

/// Reads the reply to a request for `operation`. Fields that it does not need are ignored.
pub(super) fn read_reply(operation: Operation, text: &str) -> Response {
    let text = text.trim_start_matches('\u{feff}').trim();
    let garbled =
        |why: &str| Response::Fault(Fault::new(FaultKind::Garbled, format!("{why}: {text}")));
    if !text.starts_with('{') {
        return garbled("the reply is not a JSON object");
    }
    let mut source = Cow::Borrowed(text);
    let parsed = json::read(text).or_else(|_| {
        source = nulled(text).into();
        json::read(&source)
    });
    let line = match parsed {
        Ok(line) => line,
        Err(error) => return garbled(&format!("the reply cannot be read ({error})")),
    };
    if line["unsupported"] == true {
        return Response::Unsupported;
    }
    match &line["error"] {
        Value::Null => {}
        Value::String(message) => return Response::Fault(Fault::new(FaultKind::Error, message)),
        _ => {
            let message = json::field_text(&source, "error").unwrap_or_default();
            return Response::Fault(Fault::new(FaultKind::Error, message));
        }
    }
    match result(operation, &line) {
        Ok(reply) => Response::Reply(reply.map(|number| number.unwrap_or(f64::NAN))),
        Err(why) => garbled(&why),
    }
}

/// The result of `operation`, from the field of `line` that holds it.
fn result(operation: Operation, line: &Value) -> Result<Reply<Number>, String> {
    use Operation::*;
    Ok(match operation {
        Eval | Derivative => Reply::Point(field(line, "point")?),
        Basis => Reply::Values(field(line, "values")?),
        Split | Segments | ToQuadratics | Offset | Arc => Reply::Curves(field(line, "curves")?),
        Interpolate if !line["parameters"].is_null() => {
            Reply::Fitted { curve: field(line, "curve")?, parameters: field(line, "parameters")? }
        }
        InsertKnot | Elevate | Reduce | RemoveKnot | Interpolate => {
            Reply::Curve(field(line, "curve")?)
        }
        BoundingBox => Reply::Box(field(line, "box")?),
        Extrema | Inflections | IntersectLine => Reply::Parameters(field(line, "parameters")?),
        Nearest => Reply::At(field(line, "at")?),
        Intersect | SelfIntersect => Reply::Pairs(field(line, "pairs")?),
        Length | Area | Winding => Reply::Value(field(line, "value")?),
        Flatten => Reply::Points(field(line, "points")?),
    })
}

/// The field `name`. The Python module, whose subjects return bare results, calls any such field `*`.
fn field<T: DeserializeOwned>(line: &Value, name: &str) -> Result<T, String> {
    let value =
        line.get(name).or(line.get("*")).ok_or_else(|| format!("the reply has no `{name}`"))?;
    T::deserialize(value).map_err(|error| format!("its `{name}` cannot be read ({error})"))
}

/// `text` with `null` for the words that Python and C print for a NaN or an infinity.
fn nulled(text: &str) -> String {
    let words = ["-Infinity", "Infinity", "NaN", "-nan", "nan", "-inf", "inf"];
    words.iter().fold(text.into(), |text, word| text.replace(word, "null"))
}

/// The line with which `subject` answers a line of the protocol. A loop over standard input makes a
/// Rust subject a program for `casteljau floatcheck`, which can then report an abort as a finding.
///
/// ```
/// use casteljau::floatcheck::{Own, respond};
///
/// let request = r#"{"op":"basis","degree":1,"knots":[0,0,1,1],"at":0.25}"#;
/// assert_eq!(respond(&Own::F64, request), r#"{"values":[0.75,0.25]}"#);
/// assert_eq!(respond(&Own::F64, r#"{"op":"no_such_op"}"#), r#"{"unsupported":true}"#);
/// ```
pub fn respond(subject: &impl Subject, line: &str) -> String {
    let answer = || {
        let value = json::read(line)?;
        if value["op"].as_str().is_some_and(|op| op.parse::<Operation>().is_err()) {
            return Err(Refusal::Unsupported);
        }
        let request = Request::from_json(&value)?;
        match request.flaw(subject.coverage().precision) {
            Some(flaw) => Err(Refusal::Error(flaw)),
            None => ask(subject, &request),
        }
    };
    match answer() {
        Ok(reply) => json::write(&reply),
        Err(Refusal::Unsupported) => r#"{"unsupported":true}"#.into(),
        Err(Refusal::Error(message)) => format!(r#"{{"error":{}}}"#, json::write(&message)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::floatcheck::Curve;

    #[test]
    fn a_request_is_written_as_documented() {
        let curve = Curve::bezier([[0.0, 0.0], [2.0, 4.0]]);
        assert_eq!(
            Request::Eval { curve, at: 0.5 }.to_string(),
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
    fn an_error_that_is_no_string_keeps_the_order_of_its_keys() {
        let text = r#"{"error": {"z": [1, NaN], "a": "b c"}}"#;
        let Response::Fault(fault) = read_reply(Operation::Eval, text) else {
            panic!("not a fault");
        };
        assert_eq!(fault.message, r#"{"z":[1,null],"a":"b c"}"#);
    }

    #[test]
    fn what_is_no_reply_is_garbled() {
        for text in ["ready", "[1,2]", "{}", r#"{"point":"1"}"#, r#"{"point":[1,2"#] {
            let response = read_reply(Operation::Eval, text);
            assert!(matches!(response, Response::Fault(f) if f.kind == FaultKind::Garbled));
        }
    }
}
