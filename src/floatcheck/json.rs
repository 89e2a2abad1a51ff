//! Reads and writes JSON in the same way whichever features serde_json was built with.
//!
//! Cargo unifies features, so one that this crate turned on would change its user's JSON too.
//! Without `float_roundtrip`, serde_json may read a decimal an ULP or two off, so here it only finds
//! each number, and the standard library parses it. Without `preserve_order`, a [`Value`] sorts its
//! keys, so output is serialised directly and never through a `Value`.

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::Error as _;
use serde_json::value::RawValue;
use serde_json::{Deserializer, Error, Number, Result, Value};

use crate::sorting::CompactSort;

/// The deepest nesting of arrays and objects, which is serde_json's own limit.
const MAX_DEPTH: usize = 127;

/// `value` on one line, with its fields in the order of their declaration.
pub(super) fn write(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the checker's maps have names as keys")
}

/// Parses one value, with every number correctly rounded.
pub(super) fn read(text: &str) -> Result<Value> {
    let value = serde_json::from_str(text).ok().and_then(|raw| parse(raw, 0));
    value.ok_or_else(|| located(serde_json::from_str::<Value>(text).err()))
}

/// Parses a sequence of values as [`read`] does. Each comes with the offset of its first byte.
pub(super) fn read_all(text: &str) -> impl Iterator<Item = Result<(usize, Value)>> {
    let first_error = || Deserializer::from_str(text).into_iter::<Value>().find_map(Result::err);
    Deserializer::from_str(text).into_iter::<&RawValue>().map(move |raw| {
        let offset = |raw: &RawValue| raw.get().as_ptr().addr() - text.as_ptr().addr();
        let value = raw.ok().and_then(|raw| Some((offset(raw), parse(raw, 0)?)));
        value.ok_or_else(|| located(first_error()))
    })
}

/// The field `name` of an object that [`read`] accepts, as JSON without spaces. Its keys keep the
/// order that they have in the text.
pub(super) fn field_text(object: &str, name: &str) -> Option<String> {
    fields(object)?.into_iter().find(|(key, _)| key == name).and_then(|(_, raw)| compact(raw))
}

/// The error of serde_json's own parser, which has a line and a column. If that accepted the text,
/// it rounded a number just above the largest `f64` down.
fn located(error: Option<Error>) -> Error {
    error.unwrap_or_else(|| Error::custom("number out of range"))
}

/// The value of `raw`, which lies inside `depth` arrays and objects.
fn parse(raw: &RawValue, depth: usize) -> Option<Value> {
    let text = raw.get();
    let inner = |raw| parse(raw, depth + 1);
    match text.as_bytes().first()? {
        b'[' | b'{' if depth == MAX_DEPTH => None,
        b'[' => items(text)?.into_iter().map(inner).collect(),
        b'{' => fields(text)?.into_iter().map(|(key, raw)| Some((key, inner(raw)?))).collect(),
        b'-' | b'0'..=b'9' => number(text).map(Value::Number),
        _ => serde_json::from_str(text).ok(),
    }
}

/// An integer of 64 bits stays an integer, except for `-0`, which needs a float to keep its sign.
fn number(text: &str) -> Option<Number> {
    match (text.parse::<u64>(), text.parse::<i64>()) {
        (Ok(whole), _) => Some(whole.into()),
        (_, Ok(negative @ ..0)) => Some(negative.into()),
        _ => Number::from_f64(text.parse().ok()?),
    }
}

fn compact(raw: &RawValue) -> Option<String> {
    let text = raw.get();
    let field = |(key, raw): (String, _)| Some(format!("{}:{}", write(&key), compact(raw)?));
    Some(match text.as_bytes().first()? {
        b'[' => {
            let items: Option<Vec<_>> = items(text)?.into_iter().map(compact).collect();
            format!("[{}]", items?.join(","))
        }
        b'{' => {
            let fields: Option<Vec<_>> = fields(text)?.into_iter().map(field).collect();
            format!("{{{}}}", fields?.join(","))
        }
        _ => parse(raw, 0)?.to_string(),
    })
}

fn items(array: &str) -> Option<Vec<&RawValue>> {
    serde_json::from_str(array).ok()
}

/// The fields of an object, in the order of the text.
fn fields(object: &str) -> Option<Vec<(String, &RawValue)>> {
    let by_name: BTreeMap<String, &RawValue> = serde_json::from_str(object).ok()?;
    let mut fields = Vec::from_iter(by_name);
    fields.compact_sort_by(|(_, a), (_, b)| a.get().as_ptr().cmp(&b.get().as_ptr()));
    Some(fields)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_invalid_text_has_the_error_of_serde_json() {
        let deep = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
        assert!(read(&deep(MAX_DEPTH)).is_ok());
        for text in ["", "[1,]", "{} 1", "\n[1e999]", r#""\ud800""#, &deep(MAX_DEPTH + 1)] {
            let expected = serde_json::from_str::<Value>(text).unwrap_err();
            assert_eq!(read(text).unwrap_err().to_string(), expected.to_string());
        }
    }
}
