//! The values that an expression evaluates to.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::Arc;

use super::{Definition, Equation, PI, PiecewiseFunction};
use crate::budget::{Limit, charge_bytes};
use crate::curve::{Bezier, Curve, Point, Polygon, Spline, Vertex};
use crate::scalar::{Algebraic, Field, Rational, SubstitutionError, Symbolic, watch};

/// The value of an expression. `Display` writes it in the notation, and that reads back as it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A number or a formula; also a point of dimension one.
    Number(Symbolic),
    /// A point or a vector of two or more coordinates.
    Point(Point<Symbolic>),
    /// A control vector, `vec(x, y)`.
    Vector(Point<Symbolic>),
    /// An ordered list. A matrix is the list of its rows.
    List(List),
    /// True or false.
    Bool(bool),
    /// A word, such as `ellipse`.
    Word(Word),
    /// A curve.
    Curve(Curve),
    /// An equation, `equation(a, b)`.
    Equation(Arc<Equation>),
    /// A function in pieces, `piecewise(L, K, u)`.
    Piecewise(Arc<PiecewiseFunction>),
    /// What a name is bound to by `f(t) = …`. No expression has such a value: it can only be called.
    Function(Arc<Definition>),
}

/// The items of a list; it dereferences to their slice.
#[derive(Clone, Debug, PartialEq)]
pub struct List {
    items: Arc<Vec<Value>>,
    /// The memory that the items would take if none were shared: shared lists can double at each
    /// step.
    bytes: usize,
    depth: u64,
    holds_curves: bool,
}

/// The words that functions give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Word {
    /// A conic with no point at infinity.
    Ellipse,
    /// A conic with one.
    Parabola,
    /// A conic with two.
    Hyperbola,
    /// A conic that lies on a line.
    Degenerate,
    /// The class of continuity where every derivative agrees.
    Infinity,
}

impl Value {
    /// The list of these items.
    pub fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Value {
        let (mut count, mut bytes, mut depth, mut holds_curves) = (0, 0_usize, 1, false);
        let counted = items.into_iter().map(Into::into).inspect(|item: &Value| {
            count += 1;
            Limit::Items.enforce(count);
            charge_bytes(item.bytes());
            bytes = bytes.saturating_add(item.bytes());
            holds_curves |= item.holds_curves();
            if let Value::List(list) = item {
                depth = depth.max(list.depth + 1);
            }
        });
        // Collecting lets the items of a vector stay in its memory.
        let mut kept: Vec<Value> = counted.collect();
        Limit::Nesting.enforce(depth);
        kept.shrink_to_fit();
        Value::List(List { items: kept.into(), bytes, depth, holds_curves })
    }

    /// The point with these coordinates, which is a plain number if there is only one.
    pub fn point(coordinates: impl IntoIterator<Item = Symbolic>) -> Value {
        Point::new(coordinates).into()
    }

    /// The value, if it is a rational number.
    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Value::Number(number) => number.as_rational(),
            _ => None,
        }
    }

    pub(crate) fn count(count: usize) -> Value {
        Rational::from(count as i64).into()
    }

    /// The value of a name that needs no binding.
    pub(crate) fn constant(name: &str) -> Option<Value> {
        let word = || Word::ALL.into_iter().find(|word| word.name() == name).map(Value::Word);
        name.parse().ok().map(Value::Bool).or_else(word)
    }

    /// The kind of value, for messages.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Point(_) => "a point",
            Value::Vector(_) => "a control vector",
            Value::List(_) => "a list",
            Value::Bool(_) => "true or false",
            Value::Word(_) => "a word",
            Value::Curve(Curve::Bezier(_)) => "a Bézier curve",
            Value::Curve(Curve::Spline(_)) => "a spline",
            Value::Equation(_) => "an equation",
            Value::Piecewise(_) => "a function in pieces",
            Value::Function(_) => "a function",
        }
    }

    /// Whether round brackets after it, or after an item of it, hold a parameter: it is a curve or a
    /// function in pieces, or a list with some.
    pub(crate) fn holds_curves(&self) -> bool {
        match self {
            Value::List(list) => list.holds_curves,
            other => matches!(other, Value::Curve(_) | Value::Piecewise(_)),
        }
    }

    /// The numbers in a number, a point or a list of such, in order.
    pub(crate) fn numbers(&self) -> Option<Vec<Symbolic>> {
        match self {
            Value::Number(number) => Some(vec![number.clone()]),
            Value::Point(point) | Value::Vector(point) => Some(point.to_vec()),
            Value::List(items) => {
                Some(items.iter().map(Value::numbers).collect::<Option<Vec<_>>>()?.concat())
            }
            _ => None,
        }
    }

    /// Calls `visit` on every number in the value, those of curves and intervals too.
    pub(crate) fn for_each_number(&self, visit: &mut dyn FnMut(&Symbolic)) {
        match self {
            Value::Number(number) => visit(number),
            Value::Point(point) | Value::Vector(point) => point.iter().for_each(visit),
            Value::List(items) => items.iter().for_each(|item| item.for_each_number(visit)),
            Value::Curve(curve) => {
                let (spline, polygon) = (curve.to_spline(), curve.polygon());
                polygon
                    .points()
                    .iter()
                    .flatten()
                    .chain(polygon.weights().unwrap_or_default())
                    .chain(spline.full_knots())
                    .for_each(visit);
            }
            Value::Equation(equation) => equation.sides().iter().for_each(visit),
            Value::Piecewise(function) => {
                function.formulas().iter().for_each(|formula| formula.for_each_number(visit));
                function.breaks().iter().for_each(visit);
            }
            Value::Bool(_) | Value::Word(_) | Value::Function(_) => {}
        }
    }

    /// The symbols in the value, without `pi`.
    pub(crate) fn symbols(&self) -> BTreeSet<String> {
        let mut symbols = BTreeSet::new();
        self.for_each_number(&mut |number| symbols.extend(number.symbols()));
        symbols.remove(PI);
        symbols
    }

    /// Whether the value holds that symbol. The variable of a function in pieces always counts.
    pub(crate) fn depends_on(&self, symbol: &str) -> bool {
        let mut found = matches!(self, Value::Piecewise(function) if function.variable() == symbol);
        self.for_each_number(&mut |number| found |= number.depends_on(symbol));
        found
    }

    /// The value of the same shape with each number replaced by its image. The sides of an equation
    /// and the formulas of a function in pieces are mapped too; anything else is left to `other`.
    pub(crate) fn try_map<E>(
        &self,
        number: &mut dyn FnMut(&Symbolic) -> Result<Symbolic, E>,
        other: &dyn Fn(&Value) -> Result<Value, E>,
    ) -> Result<Value, E> {
        Ok(match self {
            Value::Number(value) => Value::Number(number(value)?),
            Value::Point(point) => {
                Value::Point(point.iter().map(number).collect::<Result<_, E>>()?)
            }
            Value::Vector(point) => {
                Value::Vector(point.iter().map(number).collect::<Result<_, E>>()?)
            }
            Value::List(items) => items.try_map(|item| item.try_map(number, other))?,
            Value::Equation(equation) => {
                let [left, right] = equation.sides();
                Equation::new(number(left)?, number(right)?).into()
            }
            Value::Piecewise(function) => {
                function.map_formulas(|formula| formula.try_map(number, other))?.into()
            }
            _ => other(self)?,
        })
    }

    /// The value with every number replaced by its image, in curves too.
    pub(crate) fn map_all(
        &self,
        image: &dyn Fn(&Symbolic) -> Result<Symbolic, String>,
    ) -> Result<Value, String> {
        match self {
            Value::Piecewise(function) => return function.map_all(image).map(Value::from),
            Value::List(items) => return items.try_map(|item| item.map_all(image)),
            _ => {}
        }
        self.try_map(&mut |number| image(number), &|other| {
            let Value::Curve(curve) = other else {
                return Ok(other.clone());
            };
            let mut failure = None;
            let mapped = curve.map(|number| {
                image(number).unwrap_or_else(|message| {
                    failure = Some(message);
                    number.clone()
                })
            });
            failure.map_or_else(|| mapped.map(Value::Curve).map_err(|error| error.to_string()), Err)
        })
    }

    /// The same value with no lazy number, if that takes no more than the `budget`.
    #[cfg(feature = "course")]
    pub(crate) fn settled_within(self, budget: crate::budget::Budget) -> Value {
        let mut is_lazy = false;
        self.for_each_number(&mut |number| is_lazy |= number.is_lazy());
        let settle = || self.map_all(&|number| Ok(number.settled().into_owned())).ok();
        is_lazy.then(|| budget.optional(|| false, settle)).flatten().flatten().unwrap_or(self)
    }

    /// The value with these symbols replaced, all at once.
    pub(crate) fn substitute(&self, values: &[(&str, Symbolic)]) -> Result<Value, String> {
        match self {
            Value::Piecewise(function) => function.substitute(values),
            Value::List(items) => items.try_map(|item| item.substitute(values)),
            _ => self.map_all(&|number| {
                number.try_substitute(values).map_err(|error| {
                    // Over a numerator that is not zero, the pole cannot cancel at special values.
                    let top = matches!(error, SubstitutionError::Pole)
                        .then(|| number.numerator().substitute(values));
                    if top.flatten().is_some_and(|top| !top.is_zero()) {
                        watch::rule_out();
                    }
                    error.to_string()
                })
            }),
        }
    }

    /// A copy, counted against the budget. Lists and curves are shared.
    pub(crate) fn counted_clone(&self) -> Value {
        if let Value::Point(point) | Value::Vector(point) = self {
            charge_bytes(size_of_val(&**point));
        }
        self.clone()
    }

    /// An estimate of its memory in bytes, as if nothing were shared.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Value>()
            + match self {
                Value::Point(point) | Value::Vector(point) => size_of_val(&**point),
                Value::List(list) => list.bytes,
                Value::Curve(curve) => {
                    curve.polygon().points().len()
                        * (curve.polygon().dimension() + 2)
                        * size_of::<Symbolic>()
                }
                Value::Piecewise(function) => {
                    function.formulas().iter().map(|formula| 2 * formula.bytes()).sum()
                }
                _ => 0,
            }
    }
}

/// A common denominator of some formulas, as functions of the symbol `x`.
pub(crate) fn common_denominator(formulas: &[Symbolic], x: &str) -> Symbolic {
    formulas.iter().fold(Symbolic::one(), |all, it| match it.times(&all).denominator() {
        more if more.depends_on(x) => all.times(&more),
        _ => all,
    })
}

impl Word {
    pub(crate) const ALL: [Word; 5] =
        [Word::Ellipse, Word::Parabola, Word::Hyperbola, Word::Degenerate, Word::Infinity];

    /// The word as it is written.
    pub fn name(self) -> &'static str {
        match self {
            Word::Ellipse => "ellipse",
            Word::Parabola => "parabola",
            Word::Hyperbola => "hyperbola",
            Word::Degenerate => "degenerate",
            Word::Infinity => "infinity",
        }
    }
}

impl List {
    /// The list of the images of the items.
    pub(crate) fn try_map<E>(
        &self,
        image: impl FnMut(&Value) -> Result<Value, E>,
    ) -> Result<Value, E> {
        Ok(Value::list(self.iter().map(image).collect::<Result<Vec<_>, E>>()?))
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

/// Implements `From<$type> for Value`.
macro_rules! values_from {
    ($($type:ty => |$value:ident| $body:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($value: $type) -> Value {
                $body
            }
        }
    )*};
}

values_from! {
    bool => |truth| Value::Bool(truth);
    Equation => |equation| Value::Equation(equation.into());
    PiecewiseFunction => |function| Value::Piecewise(function.into());
    Rational => |number| Value::Number(number.into());
    Algebraic => |number| Value::Number(number.into());
    Symbolic => |number| Value::Number(number);
    Bezier<Symbolic> => |curve| Value::Curve(Curve::Bezier(curve.into()));
    Spline<Symbolic> => |curve| Value::Curve(Curve::Spline(curve.into()));
    Point<Symbolic> => |point| match &*point {
        [only] => Value::Number(only.clone()),
        _ => Value::Point(point),
    };
    Vertex<Symbolic> => |vertex| match vertex {
        Vertex::Point(point, _) => point.into(),
        Vertex::Vector(vector) => Value::Vector(vector),
    };
    &Polygon<Symbolic> => |polygon| Value::list(polygon.vertices());
    &crate::algebra::Matrix<Symbolic> => |matrix| {
        charge_bytes(matrix.row_count().saturating_mul(matrix.column_count()).saturating_mul(size_of::<Symbolic>()));
        Value::list(matrix.to_rows().into_iter().map(Value::list))
    };
}
