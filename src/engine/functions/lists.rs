//! Making lists and taking them apart.

use super::Parameter::{Any, More, Whole};
use super::{Arguments, Body, Function, Operation, measures};
use crate::budget::{Limit, charge_bytes};
use crate::engine::evaluator::{Evaluated, Evaluator};
use crate::engine::{Value, arithmetic};
use crate::notation::{Diagnostic, Expr, Kind, Span, is_name};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new(Operation::Len, &[&[Any("L")]], "the number of items of a list, or of coordinates of a point", length),
    Function::new(Operation::Concat, &[&[Any("L"), More]], "the lists, one after another", concat).curves(),
    Function::new(Operation::Slice, &[&[Any("L"), Whole("i"), Whole("j")]], "the items from i to j, both included", slice).curves(),
    Function::with_body(Operation::Table, &[&[Any("f"), Any("i"), Whole("a"), Whole("b")], &[Any("f"), Any("x"), Any("L")]], "the list of f for each whole i from a to b, or for each x in L", Body::Unevaluated(table)).curves(),
    Function::with_body(Operation::Filter, &[&[Any("condition"), Any("i"), Whole("a"), Whole("b")], &[Any("condition"), Any("x"), Any("L")]], "the whole i from a to b, or the items x of L, for which the condition is true", Body::Unevaluated(filter)).curves(),
    Function::with_body(Operation::Sum, &[&[Any("L")], &[Any("f"), Any("i"), Whole("a"), Whole("b")], &[Any("f"), Any("x"), Any("L")]], "the sum of a list, or of that table", Body::Unevaluated(|evaluator, exprs, span| fold(evaluator, exprs, span, 0, arithmetic::add))),
    Function::with_body(Operation::Product, &[&[Any("L")], &[Any("f"), Any("i"), Whole("a"), Whole("b")], &[Any("f"), Any("x"), Any("L")]], "the product of a list, or of that table; 1 if it is empty", Body::Unevaluated(|evaluator, exprs, span| fold(evaluator, exprs, span, 1, arithmetic::multiply))),
    Function::new(Operation::All, &[&[Any("L")]], "whether every item of a list is true", |a| Ok(Value::Bool(!truths(a)?.contains(&false)))),
    Function::new(Operation::Any, &[&[Any("L")]], "whether some item of a list is true", |a| Ok(Value::Bool(truths(a)?.contains(&true)))),
];

/// `L[i]`, `p[i]`, a side `E[i]` of an equation, or the blossom `c[…]`.
pub(in crate::engine) fn index(a: &Arguments) -> Evaluated<(Option<Operation>, Value)> {
    if let Value::Curve(_) = &a[0] {
        return Ok((Some(Operation::Blossom), measures::indexed(a)?));
    }
    if a.len() != 2 {
        return Err(a
            .failure(format!("{} takes one index", a[0].kind()))
            .hint("an entry of a matrix is `M[i][j]`"));
    }
    let item = match &a[0] {
        Value::List(items) => items[a.position(1, items.len())?].counted_clone(),
        Value::Equation(equation) => equation.sides()[a.position(1, 2)?].clone().into(),
        _ => {
            let point = a.point(0)?;
            point[a.position(1, point.len())?].clone().into()
        }
    };
    Ok((None, item))
}

fn length(a: &Arguments) -> Evaluated {
    Ok(Value::count(match &a[0] {
        Value::List(items) => items.len(),
        _ => a.point(0)?.len(),
    }))
}

fn concat(a: &Arguments) -> Evaluated {
    let lists = (0..a.len()).map(|i| a.list(i)).collect::<Evaluated<Vec<_>>>()?;
    Ok(Value::list(lists.into_iter().flatten().cloned()))
}

fn slice(a: &Arguments) -> Evaluated {
    let items = a.list(0)?;
    let range = a.position(1, items.len())?..=a.position(2, items.len())?;
    Ok(Value::list(items.get(range).unwrap_or_default().iter().cloned()))
}

fn truths(a: &Arguments) -> Evaluated<Vec<bool>> {
    a.each(0, "true or false", |item| match item {
        Value::Bool(truth) => Some(*truth),
        _ => None,
    })
}

fn table(evaluator: &mut Evaluator, exprs: &[Expr], span: &Span) -> Evaluated {
    for_each_index(evaluator, exprs, span, |evaluator, _| evaluator.value(&exprs[0]).map(Some))
}

fn filter(evaluator: &mut Evaluator, exprs: &[Expr], span: &Span) -> Evaluated {
    let kept = for_each_index(evaluator, exprs, span, |evaluator, index| {
        Ok(evaluator.truth(&exprs[0])?.then_some(index))
    })?;
    evaluator.record(Operation::Filter, vec![kept.clone()], &kept);
    Ok(kept)
}

/// The list of what `item` gives with the index bound to each of its values in turn. The index and
/// its range are the arguments after the first.
fn for_each_index(
    evaluator: &mut Evaluator,
    exprs: &[Expr],
    span: &Span,
    item: impl Fn(&mut Evaluator, Value) -> Evaluated<Option<Value>>,
) -> Evaluated {
    let name = match &exprs[1].kind {
        Kind::Name(name) if is_name(name) => name,
        _ => {
            return Err(Diagnostic::new(exprs[1].span.clone(), "expected a name for the index"));
        }
    };
    let places: Vec<_> = exprs[2..].iter().collect();
    let values = places.iter().map(|expr| evaluator.value(expr)).collect::<Evaluated<Vec<_>>>()?;
    evaluator.busy = span.clone();
    let a = Arguments::new(&values, &places, span, evaluator.relations());
    let indices: Box<dyn Iterator<Item = Value>> = if a.len() == 1 {
        Box::new(a.list(0)?.iter().map(Value::counted_clone))
    } else {
        let (first, last) = (a.integer(0)?, a.integer(1)?);
        Limit::Items.enforce(if first <= last {
            last.abs_diff(first).saturating_add(1)
        } else {
            0
        });
        Box::new((first..=last).map(|i| crate::scalar::Rational::from(i).into()))
    };
    let mut items = Vec::new();
    for index in indices {
        charge_bytes(size_of::<Value>());
        evaluator.locals.push((name.clone(), index.clone()));
        let item = item(evaluator, index);
        evaluator.locals.pop();
        items.extend(item?);
    }
    evaluator.busy = span.clone();
    Ok(Value::list(items))
}

/// Combines the items of a list or of a table. With no items the result is `empty`.
fn fold(
    evaluator: &mut Evaluator,
    exprs: &[Expr],
    span: &Span,
    empty: usize,
    combine: fn(&Value, &Value) -> Result<Value, String>,
) -> Evaluated {
    let terms = match exprs {
        [list] => [evaluator.value(list)?],
        _ => [table(evaluator, exprs, span)?],
    };
    evaluator.busy = span.clone();
    let places = [&exprs[0]];
    let a = Arguments::new(&terms, &places, span, evaluator.relations());
    let Some((first, rest)) = a.list(0)?.split_first() else {
        return Ok(Value::count(empty));
    };
    rest.iter()
        .try_fold(first.clone(), |total, term| combine(&total, term))
        .map_err(|error| a.failure(error))
}
