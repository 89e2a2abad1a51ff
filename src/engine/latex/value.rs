//! Points, lists, matrices and curves as mathematics.

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Fence, LatexWriter, MEASURE, Math, symbol};
use crate::curve::{Blossom, ParamCurve};
use crate::engine::{Curve, PiecewiseFunction, Value, Word};
use crate::scalar::{Field, Rational, Symbolic};
use crate::words::say;

/// The maximum number of rows of a matrix that is set as one. A larger one is the list of its rows.
const ROWS: usize = 16;

/// What taking out a common denominator may add to the width of the longest entry, in em: a digit.
const MAX_WIDENING: f64 = 0.5;

impl LatexWriter<'_> {
    /// Any value.
    pub fn value(&self, value: &Value) -> Math {
        match value {
            Value::Number(number) => self.number(number),
            Value::Point(point) => self.point(point),
            Value::Vector(vector) => arrow(self.numbers(vector)),
            Value::List(items) => match matrix_rows(value) {
                Some(rows) => self.matrix(&rows),
                None => Math::listed(items.iter().map(|item| self.item(item))).fenced(Fence::Curly),
            },
            Value::Bool(true) => self.word("manual.word.true"),
            Value::Bool(false) => self.word("manual.word.false"),
            Value::Word(word) => match word {
                Word::Infinity => Math::atom(r"\infty", 1.0),
                Word::Ellipse => self.word("manual.word.ellipse"),
                Word::Parabola => self.word("manual.word.parabola"),
                Word::Hyperbola => self.word("manual.word.hyperbola"),
                Word::Degenerate => self.word("manual.word.degenerate"),
            },
            Value::Curve(curve) => Math::apart(
                self.curve(curve).into_iter().map(|(key, data)| self.after_word(key, data)),
            ),
            Value::Equation(equation) => {
                let [left, right] = equation.sides();
                self.number(left).related("=", self.number(right))
            }
            Value::Piecewise(function) => self.cases(function),
            Value::Function(function) => {
                let parameters = function.parameters().iter().map(|name| symbol(name));
                symbol(function.name())
                    .applied(Fence::Round, parameters)
                    .related("=", self.expression(function.body()))
            }
        }
    }

    /// Each formula with its interval. Neighbours that are equal share a line, and those that are
    /// zero are left to "otherwise".
    fn cases(&self, function: &PiecewiseFunction) -> Math {
        let (breaks, zero) = (function.breaks(), function.zero());
        let bound = |i: usize| LatexWriter { slashed: true, ..*self }.number(&breaks[i]);
        let (mut rows, mut start) = (Vec::new(), 0);
        for run in function.formulas().chunk_by(PartialEq::eq) {
            let end = start + run.len();
            let sign = if end + 1 == breaks.len() { r"\le" } else { "<" };
            if run[0] != zero {
                let interval = bound(start)
                    .related(r"\le", symbol(function.variable()))
                    .related(sign, bound(end));
                rows.push(vec![self.value(&run[0]), interval]);
            }
            start = end;
        }
        if rows.is_empty() {
            return self.value(&zero);
        }
        rows.push(vec![self.value(&zero), self.word("notation.otherwise")]);
        Math::cases(&rows)
    }

    fn item(&self, item: &Value) -> Math {
        match item {
            Value::Curve(_) => self.value(item).fenced(Fence::Square),
            _ => self.value(item),
        }
    }

    fn word(&self, key: &str) -> Math {
        Math::text(&say!(self.lang, key))
    }

    /// A formula after the word of the catalogue that says what it is.
    pub fn after_word(&self, key: &str, formula: Math) -> Math {
        self.word(key).then(Math::atom(r"\ ", 0.33)).then(formula)
    }

    pub fn numbers(&self, numbers: &[Symbolic]) -> Vec<Math> {
        numbers.iter().map(|number| self.number(number)).collect()
    }

    /// A point, which is a plain number if it has one coordinate.
    pub fn point(&self, coordinates: &[Symbolic]) -> Math {
        match coordinates {
            [only] => self.number(only),
            _ => Math::listed(self.numbers(coordinates)).fenced(Fence::Round),
        }
    }

    /// A list of numbers.
    pub fn sequence(&self, numbers: &[Symbolic]) -> Math {
        Math::listed(self.numbers(numbers)).fenced(Fence::Curly)
    }

    /// The data of a curve, each with the key of its word in the catalogue.
    pub fn curve(&self, curve: &Curve) -> Vec<(&'static str, Math)> {
        let mut data = vec![("manual.word.polygon", self.value(&curve.polygon().into()))];
        data.extend(
            curve.polygon().weights().map(|all| ("manual.word.weights", self.sequence(all))),
        );
        match curve {
            Curve::Bezier(curve) => {
                let (start, end) = curve.domain();
                if !start.is_zero() || *end != Symbolic::one() {
                    let ends = Math::listed([self.number(start), self.number(end)]);
                    data.push(("manual.word.interval", ends.fenced(Fence::Square)));
                }
            }
            Curve::Spline(curve) => {
                data.insert(0, ("manual.word.degree", curve.degree().into()));
                data.push(("manual.word.knots", self.sequence(curve.written_knots())));
            }
        }
        data
    }

    /// A matrix, or the list of its rows if it is too large for a page.
    pub fn matrix(&self, rows: &[Vec<Symbolic>]) -> Math {
        self.table(rows).unwrap_or_else(|| {
            Math::listed(rows.iter().map(|row| self.sequence(row))).fenced(Fence::Curly)
        })
    }

    /// A matrix that fits a page, with a common denominator taken out where that makes it simpler.
    pub fn table(&self, rows: &[Vec<Symbolic>]) -> Option<Math> {
        if rows.len() > ROWS {
            return None;
        }
        let set = |scale: &Symbolic| -> Vec<Vec<Math>> {
            let row =
                |row: &Vec<Symbolic>| row.iter().map(|x| self.number(&x.times(scale))).collect();
            rows.iter().map(row).collect()
        };
        let widest =
            |cells: &[Vec<Math>]| cells.iter().flatten().map(Math::width).fold(0.0, f64::max);
        let plain = set(&Symbolic::one());
        let denominators = rows.iter().flatten().try_fold(BigInt::from(1), |all, entry| {
            Some(all.lcm(&entry.as_rational()?.denominator()))
        });
        let common = denominators
            .map(|all| Symbolic::from(Rational::from(all)))
            .filter(|common| *common != Symbolic::one() && !self.decimal)
            .map(|common| (self.number(&common), set(&common)))
            .filter(|(_, whole)| widest(whole) <= widest(&plain) + MAX_WIDENING);
        let matrix = match common {
            Some((common, whole)) => Math::from(1).over(common).then(Math::matrix(&whole)),
            None => Math::matrix(&plain),
        };
        (matrix.width() <= 1.2 * MEASURE).then_some(matrix)
    }
}

/// The entries of a list of two or more equally long lists of two or more numbers.
pub(crate) fn matrix_rows(value: &Value) -> Option<Vec<Vec<Symbolic>>> {
    let Value::List(rows) = value else {
        return None;
    };
    let row = |row: &Value| match row {
        Value::List(items) if items.iter().all(|item| matches!(item, Value::Number(_))) => {
            row.numbers()
        }
        _ => None,
    };
    let rows: Vec<_> = rows.iter().map(row).collect::<Option<_>>()?;
    let columns = rows.get(1)?.len();
    (columns > 1 && rows.iter().all(|row| row.len() == columns)).then_some(rows)
}

/// A control vector.
pub(super) fn arrow(coordinates: Vec<Math>) -> Math {
    let coordinates = Math::listed(coordinates).fenced(Fence::Round);
    if coordinates.is_narrow() {
        coordinates.wrapped(r"\overrightarrow{", "}", 0.0)
    } else {
        Math::atom(r"\operatorname{vec}", 1.5).then(coordinates)
    }
}
