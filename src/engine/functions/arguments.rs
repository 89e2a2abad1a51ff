//! The arguments of a call: their values by kind, and errors that point at the right one.

use std::cell::RefCell;
use std::fmt::Display;
use std::ops::Deref;
use std::sync::Arc;

use crate::algebra::Matrix;
use crate::budget::{Limit, charge};
use crate::curve::{Bezier, CurveError, Input, Point, Vertex};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Curve, PI, Value, assumed};
use crate::notation::{Diagnostic, Expr, Kind, Span};
use crate::scalar::{Field, Ordered, Relations, Symbolic, watch};

/// It dereferences to the slice of the values.
pub(in crate::engine) struct Arguments<'a> {
    values: &'a [Value],
    /// The expression that each value came from, to point at in an error.
    places: &'a [&'a Expr],
    span: &'a Span,
    pub relations: &'a Arc<Relations>,
    warnings: RefCell<Vec<Diagnostic>>,
}

impl Deref for Arguments<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.values
    }
}

impl<'a> Arguments<'a> {
    pub fn new(
        values: &'a [Value],
        places: &'a [&'a Expr],
        span: &'a Span,
        relations: &'a Arc<Relations>,
    ) -> Self {
        Arguments { values, places, span, relations, warnings: RefCell::default() }
    }

    /// Tells the user of something that is allowed, but may not be what was meant.
    pub fn warn(&self, warning: Diagnostic) {
        self.warnings.borrow_mut().push(warning);
    }

    pub fn into_warnings(self) -> Vec<Diagnostic> {
        self.warnings.into_inner()
    }

    /// An error in the call as a whole.
    pub fn failure(&self, message: impl Display) -> Diagnostic {
        Diagnostic::new(self.span.clone(), message)
    }

    /// An error in argument `i`.
    pub fn error_at(&self, i: usize, message: impl Display) -> Diagnostic {
        Diagnostic::new(self.places[i].span.clone(), message)
    }

    /// An error in one item of argument `i`, which is pointed at if the list is written out.
    fn item_error(&self, i: usize, item: Option<usize>, message: impl Display) -> Diagnostic {
        let written = match (&self.places[i].kind, item) {
            (Kind::List(items), Some(item)) => items.get(item),
            _ => None,
        };
        Diagnostic::new(written.unwrap_or(self.places[i]).span.clone(), message)
    }

    /// The result of a geometric operation, with an error pointing at the argument that caused it.
    /// `roles` says which argument is each of its inputs.
    pub fn outcome<T>(
        &self,
        result: Result<T, CurveError>,
        roles: &[(Input, usize)],
    ) -> Evaluated<T> {
        result.map_err(|error| {
            if has_no_value(&error) {
                watch::rule_out();
            }
            let place = error.place().and_then(|(input, item)| {
                let (_, i) = roles.iter().find(|(role, i)| *role == input && *i < self.len())?;
                let is_mixed = matches!(error, CurveError::Dimension { .. });
                let hint = unknown_point(&self[*i]).filter(|_| is_mixed);
                Some(self.item_error(*i, item, &error).hint_if(hint))
            });
            let curve = self.first().and_then(|first| match first {
                Value::Curve(curve) => Some(curve.as_dyn()),
                _ => None,
            });
            let hint = curve.and_then(|curve| match error {
                CurveError::OutsideDomain { .. } => {
                    Some(format!("the domain is [{}, {}]", curve.domain().0, curve.domain().1))
                }
                CurveError::UnknownSpan { .. } => Some(
                    "`segments(c)[i]` is span i, and `pieces(c, u)` lists the formulas of all"
                        .into(),
                ),
                CurveError::AmbiguousBlossom => {
                    Some("`segments(c)[i][…]` is the blossom of span i".into())
                }
                _ => None,
            });
            place.unwrap_or_else(|| self.failure(&error)).hint_if(hint)
        })
    }

    /// [`Arguments::outcome`], as a value.
    pub fn give(
        &self,
        result: Result<impl Into<Value>, CurveError>,
        roles: &[(Input, usize)],
    ) -> Evaluated {
        self.outcome(result, roles).map(Into::into)
    }

    /// Argument `i` by `read`, or `default` if it is left out.
    pub fn optional<T>(
        &self,
        i: usize,
        default: T,
        read: impl FnOnce(usize) -> Evaluated<T>,
    ) -> Evaluated<T> {
        if i < self.len() { read(i) } else { Ok(default) }
    }

    fn one<T>(
        &self,
        i: usize,
        wanted: &str,
        read: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Evaluated<T> {
        read(&self.values[i]).ok_or_else(|| self.error_at(i, expected(wanted, &self[i])))
    }

    /// The items of list `i`, each by `read`.
    pub fn each<T>(
        &self,
        i: usize,
        wanted: &str,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Evaluated<Vec<T>> {
        let items = self.list(i)?.iter().enumerate();
        charge(self[i].bytes() as u64 / 4);
        items
            .map(|(k, item)| {
                read(item).ok_or_else(|| self.item_error(i, Some(k), expected(wanted, item)))
            })
            .collect()
    }

    pub fn list(&self, i: usize) -> Evaluated<&'a [Value]> {
        match &self.values[i] {
            Value::List(items) => Ok(items),
            other => Err(self
                .error_at(i, expected("a list", other))
                .hint("a list is written `{a, b, c}`")),
        }
    }

    pub fn number(&self, i: usize) -> Evaluated<&'a Symbolic> {
        self.one(i, "a number", as_number)
    }

    pub fn numbers(&self, i: usize) -> Evaluated<Vec<Symbolic>> {
        self.each(i, "a number", |item| as_number(item).cloned())
    }

    pub fn integer(&self, i: usize) -> Evaluated<i64> {
        let whole =
            self.one(i, "a whole number", |value| value.as_rational().filter(|n| n.is_integer()))?;
        whole.to_i64().ok_or_else(|| self.error_at(i, "this number is too large here"))
    }

    /// A whole number from 0 to the `limit`.
    pub fn count(&self, i: usize, limit: Limit) -> Evaluated<usize> {
        let whole = self.one(i, "a whole number, 0 or more", |value| {
            let whole = Some(value.as_rational()?).filter(|n| n.is_integer() && n.sign().is_ge());
            whole.ok_or_else(watch::rule_out).ok()
        })?;
        let count = whole.to_i64().map(i64::unsigned_abs).filter(|&count| count <= limit.most());
        count
            .map(|count| count as usize)
            .ok_or_else(|| Diagnostic::past(self.places[i].span.clone(), limit))
    }

    /// An index among `length` items.
    pub fn position(&self, i: usize, length: usize) -> Evaluated<usize> {
        let index = self.integer(i)?;
        usize::try_from(index)
            .ok()
            .filter(|&index| index < length)
            .ok_or_else(watch::rule_out)
            .map_err(|()| match length {
                0 => self.error_at(i, "the list is empty"),
                _ => self.error_at(
                    i,
                    format!(
                        "index {index} is out of range: the first is 0 and the last is {}",
                        length - 1
                    ),
                ),
            })
    }

    pub fn symbol(&self, i: usize) -> Evaluated<&'a str> {
        self.one(i, "a symbol that has no value", as_symbol)
    }

    /// A list of symbols, or one alone.
    pub fn symbols(&self, i: usize) -> Evaluated<Vec<&'a str>> {
        let Value::List(_) = &self[i] else {
            return Ok(vec![self.symbol(i)?]);
        };
        let symbols = self.each(i, "a symbol that has no value", as_symbol)?;
        let mut seen = rustc_hash::FxHashSet::default();
        match symbols.iter().position(|symbol| !seen.insert(*symbol)) {
            Some(again) => Err(self.item_error(i, Some(again), "this symbol is listed twice")),
            None => Ok(symbols),
        }
    }

    pub fn point(&self, i: usize) -> Evaluated<Point<Symbolic>> {
        charge(self[i].bytes() as u64);
        self.one(i, "a point", as_direction)
    }

    /// A point or vector with the given number of coordinates.
    pub fn point_in(&self, i: usize, dimension: usize) -> Evaluated<Point<Symbolic>> {
        let point = self.point(i)?;
        self.check_dimension(i, None, point.dimension(), dimension)?;
        Ok(point)
    }

    /// Checks the dimension `found` in argument `i`, or in that `item` of it.
    pub fn check_dimension(
        &self,
        i: usize,
        item: Option<usize>,
        found: usize,
        wanted: usize,
    ) -> Evaluated<()> {
        if found == wanted {
            return Ok(());
        }
        let which = item.map_or("this".into(), |item| format!("item {item}"));
        let message = format!("mixed dimensions: {which} has dimension {found}, not {wanted}");
        Err(self.item_error(i, item, message).hint_if(unknown_point(&self[i])))
    }

    pub fn points(&self, i: usize) -> Evaluated<Vec<Point<Symbolic>>> {
        self.each(i, "a point", as_point)
    }

    /// A list of vectors, written as points or with `vec`.
    pub fn directions(&self, i: usize) -> Evaluated<Vec<Point<Symbolic>>> {
        self.each(i, "a vector", as_direction)
    }

    /// A list of points, each of weight 1, and control vectors.
    pub fn vertices(&self, i: usize) -> Evaluated<Vec<Vertex<Symbolic>>> {
        self.each(i, "a point", |item| match item {
            Value::Vector(vector) => Some(Vertex::Vector(vector.clone())),
            _ => as_point(item).map(|point| Vertex::Point(point, Symbolic::one())),
        })
    }

    /// A list of rows: lists of numbers, or points.
    pub fn matrix(&self, i: usize) -> Evaluated<Matrix<Symbolic>> {
        let rows = self.each(i, "a row of numbers", |row| match row {
            Value::List(entries) if !entries.is_empty() => {
                entries.iter().map(|entry| as_number(entry).cloned()).collect()
            }
            _ => as_point(row),
        })?;
        let width = rows.first().ok_or_else(|| self.error_at(i, "a matrix needs a row"))?.len();
        let odd = rows.iter().position(|row| row.len() != width);
        Matrix::from_rows(rows).map_err(|_| {
            self.item_error(i, odd, format!("this row has not {width} entries, as the first has"))
        })
    }

    pub fn curve(&self, i: usize) -> Evaluated<&'a Curve> {
        self.one(i, "a curve", as_curve)
    }

    pub fn bezier(&self, i: usize) -> Evaluated<&'a Bezier<Symbolic>> {
        match self.curve(i)? {
            Curve::Bezier(curve) => Ok(curve),
            Curve::Spline(_) => Err(self
                .error_at(i, "expected a Bézier curve, not a spline")
                .hint("`segments(c)[i]` is span i, as a Bézier curve")),
        }
    }

    /// Curve `i`, over the scalar that knows the assumptions.
    pub fn assumed_curve(&self, i: usize) -> Evaluated<Curve<assumed::Modulo>> {
        assumed::modulo(self.curve(i)?, self.relations).map_err(|error| self.error_at(i, error))
    }
}

/// How to write an unknown point, if `value` is a symbol that may be meant as one, or lists one.
fn unknown_point(value: &Value) -> Option<String> {
    let symbol = match value {
        Value::List(items) => items.iter().find_map(as_symbol)?,
        other => as_symbol(other)?,
    };
    let index = symbol.trim_start_matches(|c: char| !c.is_ascii_digit());
    Some(format!(
        "the symbol `{symbol}` stands for one number: write an unknown point by its coordinates, as in `(x{index}, y{index})`"
    ))
}

/// Whether an error says that there is no result, and not merely that symbols leave it open.
#[rustfmt::skip]
fn has_no_value(error: &CurveError) -> bool {
    use CurveError::*;
    matches!(error,
        TooFew { .. } | Count { .. } | KnotCount { .. } | FallingKnots { .. } | Multiplicity { .. }
        | Repeated { .. } | EmptyDomain | OutsideDomain { .. } | Pole { .. } | ZeroWeights
        | ZeroWeight { .. } | OutOfRange { .. } | TooManyInsertions { .. } | NotAKnot | NotRemovable
        | DegreeTooLow { .. } | NotPolynomial | OppositeWeights | Stationary | Degenerate(_) | Linear(_)
    )
}

/// The message for an argument of the wrong kind. A symbol may yet be a number of the right one.
fn expected(wanted: &str, found: &Value) -> String {
    if !matches!(found, Value::Number(_) | Value::Piecewise(_)) {
        watch::rule_out();
    }
    match found {
        Value::Number(number) => match (number.as_symbol(), number.as_rational()) {
            (Some(symbol), _) => format!("expected {wanted}, not the symbol `{symbol}`"),
            (_, Some(rational)) if rational.bits() < 64 => {
                format!("expected {wanted}, not {rational}")
            }
            (_, Some(_)) => format!("expected {wanted}, not this number"),
            _ => format!("expected {wanted}, not this expression"),
        },
        _ => format!("expected {wanted}, not {}", found.kind()),
    }
}

fn as_number(value: &Value) -> Option<&Symbolic> {
    match value {
        Value::Number(number) => Some(number),
        _ => None,
    }
}

fn as_symbol(value: &Value) -> Option<&str> {
    as_number(value)?.as_symbol().filter(|&symbol| symbol != PI)
}

fn as_point(value: &Value) -> Option<Point<Symbolic>> {
    match value {
        Value::Point(point) => Some(point.clone()),
        _ => as_number(value).map(|number| [number.clone()].into()),
    }
}

fn as_direction(value: &Value) -> Option<Point<Symbolic>> {
    match value {
        Value::Vector(vector) => Some(vector.clone()),
        _ => as_point(value),
    }
}

pub(super) fn as_curve(value: &Value) -> Option<&Curve> {
    match value {
        Value::Curve(curve) => Some(curve),
        _ => None,
    }
}
