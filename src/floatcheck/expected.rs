//! The right result of a request, in the forms that reports and test vectors show.

use serde::Serialize;

use super::reference::{self, exact};
use super::reply::Reply;
use super::request::Request;
use super::{Precision, shape};
use crate::scalar::Rational;

/// The significant digits given of a result that need not be rational.
const DIGITS: i32 = 20;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Expected {
    /// Each number as a fraction; for a question about shape, as a decimal of 20 significant digits.
    pub(super) exact: Reply<String>,
    /// Each number as the nearest float of the subject's precision.
    pub(super) rounded: Reply,
    /// As `exact`, but a number that is a float is written as in a request, to be easy to compare.
    #[serde(skip)]
    pub(super) readable: Reply<String>,
}

impl Expected {
    /// `None` if no single result is the right one, as for a polyline that approximates a curve.
    pub(super) fn of(request: &Request, precision: Precision) -> Option<Self> {
        let (answer, write): (_, fn(&Rational) -> String) = match request {
            Request::Shape(request) => (shape::answer(request)?, decimal),
            _ => (reference::answer(request, exact).ok()?, Rational::to_string),
        };
        let readable = |x: &Rational| match precision.nearest(x) {
            float if Rational::from_f64(float).map(|x| write(&x)) == Some(write(x)) => {
                format!("{float:?}")
            }
            _ => write(x),
        };
        Some(Expected {
            exact: answer.map(write),
            rounded: answer.map(|x| precision.nearest(x)),
            readable: answer.map(readable),
        })
    }
}

fn decimal(value: &Rational) -> String {
    let whole_digits = match value.to_f64().abs() {
        0.0 => 0,
        magnitude => magnitude.log10().floor().min(DIGITS.into()) as i32 + 1,
    };
    value.to_trimmed_decimal((DIGITS - whole_digits).max(0) as _)
}
