//! Numbers and formulas as text, with every constant rounded to a decimal.

use super::{Engine, Operation, PI, Value};
use crate::notation::{Expr, Kind, Operator, Sign};
use crate::scalar::{Rational, Symbolic};

/// The `number` to `places` decimal places, correctly rounded. In a formula each coefficient is
/// rounded, and whole ones are left as they are.
pub(super) fn text(number: &Symbolic, places: u32, factored: bool) -> String {
    match number.round_to_decimals(places) {
        Some(rounded) => rounded.to_decimal(places),
        None if factored => rounded(number.factored_form().into(), places).to_string(),
        None => rounded(number.form().into(), places).to_string(),
    }
}

fn rounded(expr: Expr, places: u32) -> Expr {
    if is_constant(&expr) {
        return decimal(expr, places);
    }
    let kind = match expr.kind {
        Kind::Negation(inner) => Kind::Negation(Box::new(rounded(*inner, places))),
        Kind::Power(base, exponent) => Kind::Power(Box::new(rounded(*base, places)), exponent),
        Kind::Sum(terms) => {
            let (constant, mut terms) = gathered(terms, places);
            if !constant.is_empty() {
                let total = [(Sign::Plus, literal("0"))].into_iter().chain(constant);
                terms.push(match decimal(Expr::unplaced(Kind::Sum(total.collect())), places) {
                    Expr { kind: Kind::Negation(magnitude), .. } => (Sign::Minus, *magnitude),
                    magnitude => (Sign::Plus, magnitude),
                });
            }
            if terms[0].0 == Sign::Minus {
                let (_, magnitude) = terms.remove(0);
                terms.insert(0, (Sign::Plus, Expr::unplaced(Kind::Negation(Box::new(magnitude)))));
            }
            Kind::Sum(terms)
        }
        Kind::Product(factors) => {
            let (constant, mut factors) = gathered(factors, places);
            if !constant.is_empty() {
                let total = [(Operator::Times, literal("1"))].into_iter().chain(constant);
                let coefficient = decimal(Expr::unplaced(Kind::Product(total.collect())), places);
                factors.insert(0, (Operator::Times, coefficient));
            }
            Kind::Product(factors)
        }
        // A constant inside a call may have to stay exact, as the index of a root does.
        other => other,
    };
    Expr::unplaced(kind)
}

/// The terms of a sum or the factors of a product, each with its sign or operator.
type Operands<T> = Vec<(T, Expr)>;

/// The constant operands as they are, and the others rounded.
fn gathered<T>(operands: Operands<T>, places: u32) -> (Operands<T>, Operands<T>) {
    let (constant, others): (Vec<_>, Vec<_>) =
        operands.into_iter().partition(|(_, expr)| is_constant(expr));
    (constant, others.into_iter().map(|(role, expr)| (role, rounded(expr, places))).collect())
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Name(name) => name == PI,
        // Its polynomial is written in a variable of its own.
        Kind::Call(..) if expr.operation() == Some(Operation::RootOf) => true,
        _ => expr.children().into_iter().all(is_constant),
    }
}

/// A constant as a decimal, or as a whole number if it is one.
fn decimal(constant: Expr, places: u32) -> Expr {
    let Ok(Value::Number(number)) = Engine::new().evaluate(&constant) else {
        return constant;
    };
    let is_whole = crate::scalar::Field::as_rational(&number).is_some_and(Rational::is_integer);
    let digits = text(&number, if is_whole { 0 } else { places }, false);
    match digits.strip_prefix('-') {
        Some(magnitude) => Expr::unplaced(Kind::Negation(Box::new(literal(magnitude)))),
        None => literal(&digits),
    }
}

fn literal(digits: &str) -> Expr {
    Expr::unplaced(Kind::Number(digits.to_owned()))
}
