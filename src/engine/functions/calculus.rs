//! Equations as values, functions in pieces, and integrals.

use super::Parameter::{Any, Variable};
use super::{Arguments, Function, Operation};
use crate::curve::{Curve, ParamCurve};
use crate::engine::evaluator::Evaluated;
use crate::engine::{Equation, PiecewiseFunction, Value, arithmetic};
use crate::scalar::{Field, Rational, Symbolic};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Equation, &[&[Any("a"), Any("b")]], "a = b as a value, equal to any other arrangement or constant multiple of it; `E[0]` and `E[1]` are its sides", |a| Ok(Equation::new(a.number(0)?.clone(), a.number(1)?.clone()).into())).arithmetic(),
    Function::new(Operation::Piecewise, &[&[Any("L"), Any("K"), Variable("u")]], "the function of u with the formulas L on the intervals between the numbers K, and 0 outside them", piecewise).arithmetic(),
    Function::new(Operation::Integrate, &[&[Any("f"), Variable("x"), Any("a"), Any("b")]], "the integral from a to b of a polynomial in x, a function in pieces or a polynomial curve; also over points and lists", integrate),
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
