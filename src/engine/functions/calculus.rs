//! Equations as values, functions in pieces, integrals and limits.

use super::Parameter::{Any, Variable};
use super::{Arguments, Function, Operation};
use crate::curve::{Continuity, Curve, ParamCurve};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Equation, PiecewiseFunction, Value, Word, arithmetic, assumed};
use crate::scalar::{Field, Rational, Relations, Symbolic};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Equation, &[&[Any("a"), Any("b")]], "a = b as a value, equal to any other arrangement or constant multiple of it; `E[0]` and `E[1]` are its sides", |a| Ok(Equation::new(a.number(0)?.clone(), a.number(1)?.clone()).into())).arithmetic(),
    Function::new(Operation::Piecewise, &[&[Any("L"), Any("K"), Variable("u")]], "the function of u with the formulas L on the intervals between the numbers K, and 0 outside them", piecewise).arithmetic(),
    Function::new(Operation::Integrate, &[&[Any("f"), Variable("x"), Any("a"), Any("b")]], "the integral from a to b of a polynomial in x, a function in pieces or a polynomial curve; also over points and lists", integrate),
    Function::new(Operation::Limit, &[&[Any("f"), Variable("x"), Any("a")]], "the limit of a quotient of polynomials as x tends to a, which may be `infinity`; also over points and lists", limit),
];

fn piecewise(a: &Arguments) -> Evaluated {
    PiecewiseFunction::new(a.list(0)?.to_vec(), a.numbers(1)?, a.symbol(2)?)
        .map(Value::from)
        .map_err(|error| a.failure(error))
}

fn integrate(a: &Arguments) -> Evaluated {
    integral(&a[0], a.symbol(1)?, a.number(2)?, a.number(3)?).map_err(|error| a.failure(error))
}

fn integral(f: &Value, x: &str, from: &Symbolic, to: &Symbolic) -> Result<Value, String> {
    match f {
        Value::Number(_) | Value::Point(_) | Value::Vector(_) => {
            f.map_all(&|formula| of_polynomial(formula, x, from, to))
        }
        Value::List(items) => {
            let integrals = items.iter().map(|item| integral(item, x, from, to));
            Ok(Value::list(integrals.collect::<Result<Vec<_>, _>>()?))
        }
        Value::Piecewise(function) if function.variable() == x => {
            let up_to = |end| function.integral_to(end, |formula, a, b| integral(formula, x, a, b));
            arithmetic::subtract(&up_to(to)?, &up_to(from)?)
        }
        Value::Piecewise(function) => {
            Err(format!("this is a function of `{}`, not of `{x}`", function.variable()))
        }
        Value::Curve(curve) => {
            if f.depends_on(x) {
                return Err(format!(
                    "the curve's data hold `{x}`, so it cannot be the parameter too"
                ));
            }
            let (spline, parameter) = (curve.to_spline(), Symbolic::symbol(x));
            let formulas = spline.spans().map(|span| span.eval(&parameter).map(Value::from));
            let formulas =
                formulas.collect::<Result<Vec<_>, _>>().map_err(|error| error.to_string())?;
            // A Bézier curve goes on beyond its interval, and a spline does not.
            if let Curve::Bezier(_) = curve {
                return integral(&formulas[0], x, from, to);
            }
            for limit in [from, to] {
                spline.span_of(limit).map_err(|error| error.to_string())?;
            }
            let ends =
                spline.spans().flat_map(|span| <[_; 2]>::from(span.domain()).map(Symbolic::clone));
            integral(&PiecewiseFunction::new(formulas, ends.collect(), x)?.into(), x, from, to)
        }
        other => Err(format!("cannot integrate {}", other.kind())),
    }
}

fn of_polynomial(
    formula: &Symbolic,
    x: &str,
    from: &Symbolic,
    to: &Symbolic,
) -> Result<Symbolic, String> {
    let coefficients = formula.coefficients(x).ok_or_else(|| {
        format!("only a polynomial in `{x}` can be integrated, and this is not one")
    })?;
    let antiderivative = |at: &Symbolic| {
        let terms = coefficients.iter().enumerate().rev();
        terms.fold(Symbolic::zero(), |higher, (power, coefficient)| {
            let term = coefficient.times(&Rational::new(1, power as i64 + 1).into());
            higher.plus(&term).times(at)
        })
    };
    Ok(antiderivative(to).minus(&antiderivative(from)))
}

fn limit(a: &Arguments) -> Evaluated {
    let x = a.symbol(1)?;
    let at = if a[2] == Value::Word(Word::Infinity) { None } else { Some(a.number(2)?) };
    if at.is_some_and(|at| at.depends_on(x)) {
        return Err(a.error_at(2, format!("`{x}` cannot tend to a formula in itself")));
    }
    if a[0].numbers().is_none() {
        return Err(a
            .error_at(0, format!("cannot take the limit of {}", a[0].kind()))
            .hint("it takes a formula, such as `c(t)` or an item of `pieces(c, t)`"));
    }
    let limit = |formula: &Symbolic| match leading_term(formula, x, at, a.relations)? {
        Some((..0, _)) => Err("there is no finite limit: this grows without bound".to_owned()),
        Some((0, coefficient)) => Ok(coefficient),
        _ => Ok(Symbolic::zero()),
    };
    a[0].map_all(&limit).map_err(|error| a.error_at(0, error))
}

/// The order and the coefficient of the first term of a quotient of polynomials, expanded in powers
/// of `x - at`, or of `1/x` if `at` is `None`. The quotient 0 has no such term.
fn leading_term(
    formula: &Symbolic,
    x: &str,
    at: Option<&Symbolic>,
    relations: &Relations,
) -> Result<Option<(i64, Symbolic)>, String> {
    let of_polynomial = |part: Symbolic| {
        let shifted = match at {
            Some(at) => part.substitute(&[(x, Symbolic::symbol(x) + at)]),
            None => Some(part),
        };
        let coefficients = shifted
            .and_then(|shifted| shifted.coefficients(x))
            .ok_or_else(|| format!("this is not a quotient of polynomials in `{x}`"))?;
        let mut terms: Vec<_> = (0..).zip(coefficients).collect();
        if at.is_none() {
            terms = terms.into_iter().rev().map(|(power, factor)| (-power, factor)).collect();
        }
        for term in terms {
            if !assumed::is_zero(&term.1, relations)? {
                return Ok(Some(term));
            }
        }
        Ok::<Option<(i64, Symbolic)>, String>(None)
    };
    let below = of_polynomial(formula.denominator())?.ok_or("the denominator is 0")?;
    Ok(of_polynomial(formula.numerator())?.map(|above| (above.0 - below.0, above.1 / below.1)))
}

/// The class of a function in pieces at `u`: one less than the order to which its two sides agree.
pub(super) fn continuity(
    function: &PiecewiseFunction,
    u: &Symbolic,
    relations: &Relations,
) -> Result<Continuity, String> {
    let order = |formula: &Symbolic| {
        leading_term(formula, function.variable(), Some(u), relations).map(|it| it.map(|it| it.0))
    };
    let [left, right] = function.sides_of(u)?.map(|side| side.numbers().unwrap_or_default());
    let mut class = Continuity::Smooth;
    for (left, right) in left.iter().zip(&right) {
        if [order(left)?, order(right)?].iter().flatten().any(|order| *order < 0) {
            return Err("the function has a pole there".into());
        }
        class = class.min(match order(&(left - right))? {
            None => Continuity::Smooth,
            Some(..=0) => Continuity::Discontinuous,
            Some(order) => Continuity::Class(order as usize - 1),
        });
    }
    Ok(class)
}
