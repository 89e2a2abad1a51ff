//! To how many decimal places an answer is right. This never makes an answer exact: it only tells
//! a rounded one from a wrong one.

use crate::engine::{PI, Value};
use crate::notation::{Expr, Kind};
use crate::scalar::{Field, Rational, Symbolic};

/// The maximum number of places that are counted.
const MAX_PLACES: u32 = 100;

/// With this many right places a decimal is a rounding, whatever digits follow them.
const ENOUGH_PLACES: u32 = 3;

/// The places to which `got`, written as `expr`, is `wanted`, if they differ and only by rounding.
pub(super) fn places(expr: &Expr, got: &Value, wanted: &Value) -> Option<u32> {
    written(expr)?;
    fewest(expr, got, wanted).filter(|places| *places != u32::MAX)
}

/// The most decimal places of a number in `expr`, if it has a decimal.
pub(super) fn written(expr: &Expr) -> Option<u32> {
    let mut max_places = None;
    expr.walk(&mut |inner| {
        if let Kind::Number(text) = &inner.kind {
            max_places = max_places.max(literal_places(text));
        }
    });
    max_places
}

/// The expression of an item of a point or list; the whole, if that is not written item by item.
pub(super) fn item(expr: &Expr, index: usize) -> &Expr {
    match &expr.kind {
        Kind::Point(items) | Kind::List(items) => items.get(index).unwrap_or(expr),
        _ => expr,
    }
}

fn literal_places(text: &str) -> Option<u32> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let places = (decimals as i64).checked_sub(exponent.parse().ok()?)?;
    (places > 0).then(|| places.min(MAX_PLACES.into()) as u32)
}

/// As [`places`], with `u32::MAX` for equal values.
fn fewest(expr: &Expr, got: &Value, wanted: &Value) -> Option<u32> {
    match (got, wanted) {
        (Value::Number(got), Value::Number(wanted)) => number(expr, got, wanted),
        (Value::Point(got), Value::Point(wanted)) | (Value::Vector(got), Value::Vector(wanted)) => {
            pairwise(expr, got, wanted, number)
        }
        (Value::List(got), Value::List(wanted)) => pairwise(expr, got, wanted, fewest),
        (Value::Equation(got), Value::Equation(wanted)) if got != wanted => {
            equation(expr, &got.difference(), &wanted.difference())
        }
        _ => (got == wanted).then_some(u32::MAX),
    }
}

fn pairwise<T>(
    expr: &Expr,
    got: &[T],
    wanted: &[T],
    places: fn(&Expr, &T, &T) -> Option<u32>,
) -> Option<u32> {
    let start = (got.len() == wanted.len()).then_some(u32::MAX)?;
    let mut pairs = got.iter().zip(wanted).enumerate();
    pairs.try_fold(start, |min_places, (i, (got, wanted))| {
        Some(min_places.min(places(item(expr, i), got, wanted)?))
    })
}

/// The largest number of places, of those written, at which the error is at most half a unit.
fn number(expr: &Expr, got: &Symbolic, wanted: &Symbolic) -> Option<u32> {
    if got == wanted {
        return Some(u32::MAX);
    }
    let written = written(expr)?;
    let errors = coefficients(&got.minus(wanted))?;
    let is_within = |bound: &Symbolic| {
        let at_most = |error: &Symbolic| error.try_cmp(bound).is_some_and(|order| order.is_le());
        errors.iter().all(|error| at_most(error) && at_most(&error.negated()))
    };
    let tenth = Symbolic::from(Rational::new(1, 10));
    let bounds = std::iter::successors(Some(Rational::new(1, 20).into()), |bound: &Symbolic| {
        Some(bound.times(&tenth))
    });
    let right = bounds.take(written as usize).take_while(is_within).count() as u32;
    // The last digit written may be wrong, since many students cut a decimal off and do not round it.
    (right > 0 && right >= ENOUGH_PLACES.min(written - 1)).then_some(right)
}

/// As [`number`], for two formulas that are equated to 0. The right one is first scaled to agree
/// with a coefficient of `got` that is a whole number, and so was not rounded.
fn equation(expr: &Expr, got: &Symbolic, wanted: &Symbolic) -> Option<u32> {
    // A new symbol keeps the two coefficients of each monomial apart.
    let marker = Symbolic::symbol("_");
    let mut pairs = vec![got + &marker * wanted];
    for symbol in pairs[0].symbols().into_iter().filter(|it| it != PI && it != "_") {
        let each: Option<Vec<_>> = pairs.iter().map(|pair| pair.coefficients(&symbol)).collect();
        pairs = each?.concat();
    }
    let scales = pairs.iter().filter_map(|pair| match &pair.coefficients("_")?[..] {
        [own, right] if !own.is_zero() && own.as_rational()?.is_integer() => own.over(right),
        _ => None,
    });
    scales.filter_map(|scale| number(expr, got, &(wanted * scale))).max()
}

/// The numbers in a polynomial of any symbols.
fn coefficients(polynomial: &Symbolic) -> Option<Vec<Symbolic>> {
    let Some(symbol) = polynomial.symbols().into_iter().find(|symbol| symbol != PI) else {
        return Some(vec![polynomial.clone()]);
    };
    let each: Option<Vec<_>> = polynomial.coefficients(&symbol)?.iter().map(coefficients).collect();
    Some(each?.concat())
}
