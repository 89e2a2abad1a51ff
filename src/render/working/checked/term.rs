//! A formula that carries its exact value.

use super::Name;
use super::values::without_arrows;
use crate::algebra::Matrix;
use crate::curve::Polygon;
use crate::engine::latex::{Fence, LatexWriter, Math};
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Expr, Kind};
use crate::render::answer::weights_of;
use crate::render::cases::Cases;
use crate::scalar::{Field, Symbolic};
use crate::words::Lang;

/// A formula and its value. `+`, `-`, `*` and `/` act on both, and add the brackets that the
/// formula needs.
#[derive(Clone, Debug)]
pub(in crate::render) struct Term {
    pub(super) math: Math,
    /// `None` if it has no value, as after a division by zero.
    pub(super) value: Option<Value>,
    /// The names in it, as LaTeX, with the value that each was given.
    pub(super) names: Vec<(String, Value)>,
    pub(super) shape: Shape,
}

/// The outermost operation of a formula, which says where it needs brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    /// A name, or something in brackets of its own.
    Closed,
    /// A product, a quotient or a power.
    Product,
    /// A sum, or something with a sign.
    Sum,
    /// A number as the writer sets it, which may have any of these shapes.
    Number,
}

/// Numbers and points have no words in them, so any language sets them alike.
pub(super) fn writer() -> LatexWriter<'static> {
    LatexWriter::new(Lang::default())
}

/// Terms that are written out in full.
impl Term {
    /// A number, a point, a vertex or a list of them.
    pub fn of(value: impl Into<Value>) -> Term {
        Term::in_words(Lang::default(), value.into())
    }

    /// Any value, even one that is written with words.
    pub fn in_words(lang: Lang, value: Value) -> Term {
        let mut math = LatexWriter::new(lang).value(&value);
        // An equation that is a value asserts nothing, so its sign must not join a chain.
        if matches!(value, Value::Equation(_)) {
            math = math.fenced(Fence::Round);
        }
        let shape = match value {
            Value::Number(_) => Shape::Number,
            _ => Shape::Closed,
        };
        Term::new(math, Some(value), shape, [])
    }

    pub fn number(number: &Symbolic) -> Term {
        Term::of(number.clone())
    }

    /// A number with a slash for a fraction, as in an argument or a bound.
    pub fn small(number: &Symbolic) -> Term {
        let math = LatexWriter { slashed: true, ..writer() }.number(number);
        let value = Some(number.clone().into());
        match number.as_rational() {
            Some(rational) if rational.numerator() >= 0.into() && !rational.is_integer() => {
                Term::new(math, value, Shape::Product, [])
            }
            _ => Term::new(math, value, Shape::Number, []),
        }
    }

    pub fn sequence(numbers: &[Symbolic]) -> Term {
        Term::of(Value::list(numbers.iter().cloned()))
    }

    /// The weights of a polygon, as the answer has them.
    pub fn weights(polygon: &Polygon<Symbolic>) -> Term {
        let weights = Vec::from_iter(polygon.vertices().map(|vertex| Value::from(vertex.weight())));
        let vertices = Vec::from_iter(polygon.vertices().map(Value::from));
        Term::new(weights_of(&vertices, &weights), Some(Value::list(weights)), Shape::Closed, [])
    }

    /// Terms with commas between, and no brackets.
    pub fn listed(items: &[Term]) -> Term {
        let math = Math::listed(items.iter().map(|item| item.math.clone()));
        let values: Option<Vec<_>> = items.iter().map(|item| item.value.clone()).collect();
        Term::new(math, values.map(Value::list), Shape::Sum, items)
    }

    /// `[start, end]`.
    pub fn interval(start: &Symbolic, end: &Symbolic) -> Term {
        Term::listed(&[Term::small(start), Term::small(end)]).fenced(Fence::Square)
    }

    /// A matrix, unless it is too large for the page.
    pub fn matrix(matrix: &Matrix<Symbolic>) -> Option<Term> {
        let math = writer().table(&matrix.to_rows())?;
        Some(Term::new(math, Some(matrix.into()), Shape::Closed, []))
    }

    /// The matrix that has these points for its rows.
    pub fn column(rows: &[Term]) -> Term {
        let cells: Vec<_> = rows.iter().map(|row| vec![row.math.clone()]).collect();
        let numbers = |row: &Term| Some(Value::list(row.value.as_ref()?.numbers()?));
        let value = rows.iter().map(numbers).collect::<Option<Vec<_>>>();
        Term::new(Math::matrix(&cells), value.map(Value::list), Shape::Closed, rows)
    }

    /// A function in pieces, whose value is the list of them, unless it is too large for the page.
    pub fn cases(cases: &Cases, pieces: &Value) -> Option<Term> {
        let math = cases.set(writer(), pieces)?;
        Some(Term::new(math, Some(pieces.clone()), Shape::Closed, []))
    }

    /// An expression of the exercise, unless it needs the name of a function to be written.
    pub fn expression(lang: Lang, expr: &Expr, engine: &Engine) -> Option<Term> {
        let writer = LatexWriter { engine: Some(engine), slashed: true, ..LatexWriter::new(lang) };
        let shape = match expr.kind {
            Kind::Sum(_) | Kind::Negation(_) => Shape::Sum,
            Kind::Call(..) if expr.operation() == Some(Operation::Sum) => Shape::Sum,
            Kind::Product(_) | Kind::Power(..) | Kind::Call(..) => Shape::Product,
            _ => Shape::Closed,
        };
        (writer.is_mathematics(expr) && expr.operation() != Some(Operation::Equation))
            .then(|| Term::new(writer.expression(expr), engine.evaluate(expr).ok(), shape, []))
    }

    pub(super) fn named(name: &Name, value: Option<Value>) -> Term {
        let shape = if name.0.tex().contains(['^', '\'']) && !name.0.tex().ends_with([')', ']']) {
            Shape::Product
        } else {
            Shape::Closed
        };
        let mut term = Term::new(name.0.clone(), value, shape, []);
        term.names = Vec::from_iter(term.value.clone().map(|value| (name.0.tex(), value)));
        term
    }

    pub(super) fn new<'a>(
        math: Math,
        value: Option<Value>,
        shape: Shape,
        operands: impl IntoIterator<Item = &'a Term>,
    ) -> Term {
        let names = operands.into_iter().flat_map(|term| term.names.clone());
        Term { math, value: value.map(without_arrows), names: names.collect(), shape }
    }
}

/// What can be asked of a term.
impl Term {
    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }

    /// Its value, if that is a number.
    pub fn as_number(&self) -> Option<&Symbolic> {
        match &self.value {
            Some(Value::Number(number)) => Some(number),
            _ => None,
        }
    }

    /// Its value written out, or itself if it has none.
    pub fn evaluated(&self) -> Term {
        self.value.clone().map_or_else(|| self.clone(), Term::of)
    }

    /// Its width on one line, in em.
    pub fn width(&self) -> f64 {
        self.math.width()
    }

    /// Its formula, in brackets if it is a sum or has a sign.
    pub(super) fn factor(&self) -> Math {
        match (self.shape, self.as_number()) {
            (Shape::Number, Some(number)) => writer().factor(number),
            (Shape::Sum, _) => self.math.clone().fenced(Fence::Round),
            _ => self.math.clone(),
        }
    }

    /// Its formula, in brackets unless an exponent can follow it.
    pub(super) fn base(&self) -> Math {
        let is_plain = |number: &Symbolic| {
            let is_natural = |n: &crate::scalar::Rational| n.to_i64().is_some_and(|n| n >= 0);
            number.as_symbol().is_some() || number.as_rational().is_some_and(is_natural)
        };
        match self.shape {
            Shape::Closed => self.math.clone(),
            Shape::Number if self.as_number().is_some_and(is_plain) => self.math.clone(),
            _ => self.math.clone().fenced(Fence::Round),
        }
    }
}
