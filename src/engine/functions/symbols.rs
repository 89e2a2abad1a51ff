//! Substitution, differentiation and equations.

use std::cmp::Ordering;

use super::Parameter::{Any, Variable, Whole};
use super::{Arguments, Body, Function, Operation};
use crate::algebra::solve::{solve_power, solve_system};
use crate::budget::Limit;
use crate::engine::evaluator::{Evaluated, Evaluator};
use crate::engine::{PI, Value, assumed};
use crate::notation::{Expr, Kind, Span};
use crate::scalar::{Algebraic, Field, IsolatedRoot, Polynomial, Symbolic, oracle, watch};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Subs, &[&[Any("f"), Variable("x"), Any("value")]], "f with the symbol x replaced; x and value may be lists, and f a point, a list or a curve", substitute).curves(),
    Function::new(Operation::Diff, &[&[Any("f"), Variable("x")], &[Any("f"), Variable("x"), Whole("r")]], "the r-th derivative of a formula with respect to the symbol x", differentiate),
    Function::new(Operation::Numerator, &[&[Any("f")]], "the numerator, in lowest terms", |a| part(a, 0)),
    Function::new(Operation::Denominator, &[&[Any("f")]], "the denominator, in lowest terms", |a| part(a, 1)),
    Function::new(Operation::Coefficients, &[&[Any("f"), Variable("x")]], "the coefficients of a polynomial in x, from the constant up; f may be a point", coefficients),
    Function::new(Operation::RealRoots, &[&[Any("f"), Variable("x")], &[Any("f"), Variable("x"), Any("a"), Any("b")]], "the distinct real roots of a polynomial in x, in ascending order; with a and b, those in [a, b]", real_roots),
    Function::with_body(Operation::RootOf, &[&[Any("f"), Variable("x"), Whole("k")]], "the real root number k of a polynomial in x, from 0 for the least", Body::Unevaluated(root_of)).arithmetic(),
    Function::with_body(Operation::Solve, &[&[Any("equation"), Variable("x")], &[Any("equation"), Variable("x"), Variable("L")]], "the real solutions, in ascending order; with L, those that hold for all values of the symbols in L. x may be a power, such as `w^2`. If x is a list, the one solution of a linear system", Body::Unevaluated(solutions)),
];

fn substitute(a: &Arguments) -> Evaluated {
    let symbols = a.symbols(1)?;
    let values = match &a[1] {
        Value::List(_) => a.numbers(2)?,
        _ => vec![a.number(2)?.clone()],
    };
    if symbols.len() != values.len() {
        return Err(a.error_at(
            2,
            format!("{} symbols need as many values, not {}", symbols.len(), values.len()),
        ));
    }
    let pairs: Vec<_> = symbols.into_iter().zip(values).collect();
    a[0].substitute(&pairs).map_err(|error| a.failure(error))
}

fn differentiate(a: &Arguments) -> Evaluated {
    let symbol = a.symbol(1)?;
    let order = a.optional(2, 1, |i| a.count(i, Limit::Degree))?;
    let mut derive = |f: &Symbolic| Ok((0..order).fold(f.clone(), |f, _| f.derivative(symbol)));
    a[0].try_map(&mut derive, &|other| {
        Err(a
            .error_at(0, format!("cannot differentiate {}", other.kind()))
            .hint("`derivative(c, t)` differentiates a curve"))
    })
}

fn part(a: &Arguments, which: usize) -> Evaluated {
    let number = a.number(0)?;
    let parts = match number.as_rational() {
        Some(rational) => [rational.numerator(), rational.denominator()]
            .map(|part| Symbolic::from_rational(part.into())),
        None => [number.numerator(), number.denominator()],
    };
    Ok(parts[which].clone().into())
}

fn coefficients(a: &Arguments) -> Evaluated {
    let symbol = a.symbol(1)?;
    let columns = a.point(0)?.iter().map(|f| f.coefficients(symbol)).collect::<Option<Vec<_>>>();
    let columns =
        columns.ok_or_else(|| a.error_at(0, format!("this is not a polynomial in `{symbol}`")))?;
    let count = columns.iter().map(Vec::len).max().unwrap_or(0).max(1);
    Ok(Value::list((0..count).map(|power| {
        Value::point(
            columns.iter().map(|column| column.get(power).cloned().unwrap_or_else(Symbolic::zero)),
        )
    })))
}

/// The first argument as a polynomial in the second, other than 0, with numbers for coefficients.
fn numeric_polynomial(a: &Arguments) -> Evaluated<Polynomial<Algebraic>> {
    let symbol = a.symbol(1)?;
    let coefficients = a.number(0)?.coefficients(symbol).ok_or_else(|| {
        a.error_at(0, format!("this is not a polynomial in `{symbol}`"))
            .hint("`solve` takes any equation")
    })?;
    Limit::Degree.enforce(coefficients.len() as u64 - 1);
    let simplest = |c| assumed::simplest(c, a.relations).map_err(|error| a.error_at(0, error));
    let mut polynomial =
        Polynomial::new(coefficients.iter().map(simplest).collect::<Result<_, _>>()?);
    if polynomial.is_zero() {
        return Err(a.error_at(0, "this polynomial is 0, so every number is a root"));
    }
    // A common factor such as `pi` changes no root.
    let numbers = polynomial.coefficients();
    if numbers.iter().all(Symbolic::is_number) && numbers.iter().any(|c| c.as_rational().is_none())
    {
        polynomial = polynomial.monic();
    }
    let constants = polynomial.coefficients().iter().map(Symbolic::as_constant);
    constants
        .collect::<Option<_>>()
        .map(Polynomial::new)
        .ok_or_else(|| a.error_at(0, "the coefficients must be numbers without symbols or `pi`"))
}

fn real_roots(a: &Arguments) -> Evaluated {
    let all = IsolatedRoot::all(&numeric_polynomial(a)?).unwrap_or_default();
    let mut roots: Vec<_> = all.iter().map(|root| Symbolic::from(root.number())).collect();
    if a.len() > 2 {
        let end = |i| match assumed::simplest(a.number(i)?, a.relations) {
            Ok(end) if end.is_number() => Ok(end),
            _ => Err(a.error_at(i, "this needs a number without symbols")),
        };
        let (low, high) = (end(2)?, end(3)?);
        let is_at_most = |x: &Symbolic, y: &Symbolic| x.try_cmp(y).is_some_and(Ordering::is_le);
        if !is_at_most(&low, &high) {
            return Err(a.error_at(3, "the interval ends before it starts"));
        }
        roots.retain(|root| is_at_most(&low, root) && is_at_most(root, &high));
    }
    Ok(Value::list(roots))
}

/// The variable is the polynomial's own, as an index is: a printed root reads back whatever `x`
/// stands for outside it.
fn root_of(evaluator: &mut Evaluator, exprs: &[Expr], span: &Span) -> Evaluated {
    let number = evaluator.value(&exprs[2])?;
    let outside = evaluator.locals.len();
    if let Kind::Name(name) = &exprs[1].kind
        && name != PI
    {
        evaluator.locals.push((name.clone(), Symbolic::symbol(name).into()));
    }
    let values: Evaluated<Vec<_>> = exprs[..2].iter().map(|expr| evaluator.value(expr)).collect();
    evaluator.locals.truncate(outside);
    let values = [values?, vec![number]].concat();
    evaluator.busy = span.clone();
    let places: Vec<_> = exprs.iter().collect();
    let a = Arguments::new(&values, &places, span, evaluator.relations());
    let all = IsolatedRoot::all(&numeric_polynomial(&a)?).unwrap_or_default();
    match all.get(a.count(2, Limit::Degree)?).map(IsolatedRoot::apart).ok_or(all.len()) {
        // A student's answer is compared many times, and each comparison would settle it anew.
        Ok(root) if evaluator.is_arithmetic_only() => Ok(root.number().settled().into()),
        Ok(root) => Ok(root.number().into()),
        Err(0) => Err(a.error_at(0, "this polynomial has no real root")),
        Err(1) => Err(a.error_at(2, "there is one real root, whose number is 0")),
        Err(count) => {
            Err(a.error_at(2, format!("the real roots are numbered from 0 to {}", count - 1)))
        }
    }
}

fn solutions(evaluator: &mut Evaluator, exprs: &[Expr], span: &Span) -> Evaluated {
    let earlier = evaluator.classifications.len();
    let (zeros, divisors) = evaluator.equations_and_divisors(&exprs[0])?;
    let mut values = vec![Value::list(zeros.iter().cloned())];
    for expr in &exprs[1..] {
        values.push(evaluator.value(expr)?);
    }
    evaluator.check_classifications(earlier, &values[1], &zeros)?;
    evaluator.busy = span.clone();
    let places: Vec<_> = exprs.iter().collect();
    let a = Arguments::new(&values, &places, span, evaluator.relations());
    let found = match (&a[1], exprs.len()) {
        (Value::List(_), 2) => {
            let eliminate = |matrix: &_, right: &_| assumed::solve(matrix, right, a.relations);
            solve_system(&zeros, &divisors, &a.symbols(1)?, a.relations, eliminate)
        }
        _ => {
            let for_all = a.optional(2, Vec::new(), |i| a.symbols(i))?;
            let (unknown, power) = unknown(&a)?;
            solve_power(&zeros, &divisors, &unknown, power, &for_all, a.relations)
        }
    };
    let mut found = found.map_err(|error| a.failure(error))?;
    // The assumed inequalities may rule a solution out.
    let is_allowed = |unknown: &Symbolic, value: &Symbolic| {
        let signs = oracle::ask(|oracle| oracle.signs(&unknown.minus(value)));
        watch::is_observing() || signs.is_none_or(|signs| signs.contains(&Ordering::Equal))
    };
    match &a[1] {
        Value::Number(unknown) => found.retain(|value| is_allowed(unknown, value)),
        _ if a.numbers(1)?.iter().zip(&found).all(|(own, value)| is_allowed(own, value)) => {}
        _ => return Err(a.failure("the one solution of the system breaks the assumptions")),
    }
    let result = Value::list(found);
    evaluator.record(Operation::Solve, values, &result);
    Ok(result)
}

/// The symbol that is solved for, and the power of it.
fn unknown(a: &Arguments) -> Evaluated<(String, u32)> {
    let wanted = a.number(1)?;
    if let [symbol] = &*wanted.symbols()
        && let Some(power) = wanted.coefficients(symbol).map(|powers| powers.len() as u32 - 1)
        && symbol != PI
        && *wanted == Symbolic::symbol(symbol).pow(power)
    {
        return Ok((symbol.clone(), power));
    }
    Ok((a.symbol(1)?.to_owned(), 1))
}
