//! An expression of the exercise, as a term of the working.

use super::{ROWS, Sheet, Term, points};
use crate::algebra::Matrix;
use crate::engine::latex::MEASURE;
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Expr, Kind, Operator, Sign};
use crate::render::view::names_in;

/// The names in which an expression is evaluated.
pub(super) struct Scope<'a> {
    pub engine: &'a Engine,
    /// Those that are the indices of tables, which the reader does not know.
    pub indices: &'a [String],
}

impl Scope<'_> {
    fn value(&self, expr: &Expr) -> Option<Value> {
        self.engine.evaluate(expr).ok()
    }

    /// An expression as a reader can follow it. What the reader has no name for is replaced by its value.
    pub fn spelled(&self, sheet: &Sheet, expr: &Expr) -> Option<Term> {
        let names = names_in(expr);
        let has_index = names.iter().any(|name| self.indices.iter().any(|it| it == name));
        // Plain numbers and symbols are as clear in their value as they are in the expression.
        let mut is_plain = names.iter().all(|name| self.engine.get(name).is_none());
        expr.walk(&mut |inner| is_plain &= !matches!(inner.kind, Kind::Call(..) | Kind::Power(..)));
        if !has_index && !is_plain && sheet.view.is_readable(sheet.part, expr) {
            return Term::expression(sheet.view.lang, expr, self.engine);
        }
        if is_plain {
            return Some(Term::in_words(sheet.view.lang, self.value(expr)?));
        }
        let built = self.built(expr, &|expr| self.spelled(sheet, expr));
        let built = built.filter(|term| term.value().is_some() && term.width() <= MEASURE);
        built.or_else(|| Some(Term::in_words(sheet.view.lang, self.value(expr)?)))
    }

    /// The arithmetic of an expression, with the value in the place of each name and each other call.
    pub fn with_values(&self, expr: &Expr) -> Option<Term> {
        self.built(expr, &|inner| {
            self.with_values(inner).or_else(|| Some(Term::of(self.value(inner)?)))
        })
    }

    /// The outermost operation of an expression, if it is arithmetic, on what `side` makes of its
    /// operands.
    fn built(&self, expr: &Expr, side: &dyn Fn(&Expr) -> Option<Term>) -> Option<Term> {
        let matrix = |expr| Term::matrix(&Matrix::from_rows(points(&self.value(expr)?)?).ok()?);
        match (&expr.kind, expr.as_call()) {
            (Kind::Sum(terms), _) => {
                terms[1..].iter().try_fold(side(&terms[0].1)?, |sum, (sign, term)| {
                    Some(match sign {
                        Sign::Plus => sum + side(term)?,
                        Sign::Minus => sum - side(term)?,
                    })
                })
            }
            (Kind::Product(factors), _) => {
                factors[1..].iter().try_fold(side(&factors[0].1)?, |product, (operator, factor)| {
                    Some(match operator {
                        Operator::Over => product / side(factor)?,
                        _ => product * side(factor)?,
                    })
                })
            }
            (Kind::Negation(inner), _) => Some(-side(inner)?),
            (_, Some((Operation::Dot, [p, q]))) if self.value(p) == self.value(q) => {
                Some(side(p)?.norm(2))
            }
            (_, Some((Operation::Dot, [p, q]))) => Some(side(p)?.dot(&side(q)?)),
            (_, Some((Operation::Cross, [p, q]))) => Some(side(p)?.cross(&side(q)?)),
            (_, Some((Operation::Norm, [p]))) => Some(side(p)?.norm(1)),
            (_, Some((Operation::Det, [m]))) => Some(matrix(m)?.determinant()),
            (_, Some((Operation::Matmul, [m, n]))) => Some(matrix(m)?.matmul(&matrix(n)?)),
            (_, Some((Operation::Sum, arguments @ [_, _, _, ..]))) => {
                let table = Kind::Call(Operation::Table.name().to_owned(), arguments.to_vec());
                let Value::List(items) = self.value(&Expr::unplaced(table))? else {
                    return None;
                };
                Term::sum(items.iter().take(ROWS + 1).cloned().map(Term::of))
                    .filter(|_| items.len() <= ROWS)
            }
            _ => None,
        }
    }
}
