//! The answer to a part of an exercise, where the engine cannot work it out for symbols.

use super::Statement;
use super::instance::Template;
use crate::engine::{Engine, Value};
use crate::laws::{Report, Status};
use crate::notation::{Comparison, Expr, Kind};

/// The value of `answer` wherever the `assumptions` hold, and its proof. That is true or false for a
/// claim, and a quotient of polynomials for a formula with a symbolic degree.
pub(crate) fn in_general(
    engine: &Engine,
    answer: &str,
    assumptions: &[&str],
) -> Option<(Value, Report)> {
    let list = format!("{{{}}}", [&[answer], assumptions].concat().join(","));
    let (mut whole, budget) = (engine.parse(&list).ok()?, engine.budget());
    let mut free = Template::new(&whole).symbols().to_vec();
    free.retain(|name| engine.get(name).is_some());
    // A symbol in a value is not the index of a sum that the value is used in.
    let mut is_captured = false;
    whole.walk(&mut |expr| {
        if let Some((operation, [_, Expr { kind: Kind::Name(index), .. }, ..])) = expr.as_call() {
            let has_index =
                |name: &String| engine.get(name).is_some_and(|it| it.symbols().contains(index));
            is_captured |=
                operation.binds_index() && free.iter().chain(&letters(expr)).any(has_index);
        }
    });
    write_out(&mut whole, engine, &free).filter(|()| !is_captured)?;
    keep_relevant(&mut whole);
    let mut statement = Statement { text: answer, list: &list, whole, budget };
    let mut formula = None;
    if let wholes @ [_, ..] = &Template::new(&statement.whole).wholes()[..]
        && let Ok(Some(coordinates)) = budget.run(|| statement.closed_form(wholes))
    {
        let value = Value::point(coordinates);
        let equation = statement.claim().clone().compared(Comparison::Equal, written(&value)?);
        *statement.whole.children_mut().swap_remove(0) = equation;
        formula = Some(value);
    }
    let report = statement.prove().ok()?;
    match (report.status, formula) {
        (Status::Proved, formula) => Some((formula.unwrap_or(Value::Bool(true)), report)),
        (Status::Refuted, None) => Some((Value::Bool(false), report)),
        _ => None,
    }
}

/// Drops the assumptions that no chain of shared symbols joins to the claim, so that the proof does
/// not mention them. With subscripts, the symbols are not yet known.
fn keep_relevant(whole: &mut Expr) {
    let has_subscripts = !letters(whole).is_empty();
    let (Kind::List(parts), false) = (&mut whole.kind, has_subscripts) else {
        return;
    };
    let symbols = |part: &Expr| Template::new(part).symbols().to_vec();
    let (mut others, mut reached) = (parts.split_off(1), symbols(&parts[0]));
    while let Some(k) =
        others.iter().position(|it| symbols(it).iter().any(|own| reached.contains(own)))
    {
        reached.extend(symbols(&others[k]));
        parts.push(others.remove(k));
    }
}

/// The letters that have a subscript in an expression.
fn letters(expr: &Expr) -> Vec<String> {
    let own = if let Kind::Subscript(own) = &expr.kind { Some(own.letter.clone()) } else { None };
    own.into_iter().chain(expr.children().into_iter().flat_map(letters)).collect()
}

fn written(value: &Value) -> Option<Expr> {
    Engine::new().parse(&value.to_string()).ok().filter(|_| !matches!(value, Value::Function(_)))
}

/// Puts the value of each of the `bound` names in its place, so that only symbols are left. It
/// gives up on a name that is also an index or a variable, and so has two meanings.
fn write_out(expr: &mut Expr, engine: &Engine, bound: &[String]) -> Option<()> {
    let is_bound = |expr: &Expr| matches!(&expr.kind, Kind::Name(name) if bound.contains(name));
    match &mut expr.kind {
        Kind::Name(name) if bound.contains(name) => expr.kind = written(engine.get(name)?)?.kind,
        Kind::Subscript(own) if let Some(list @ Value::List(_)) = engine.get(&own.letter) => {
            write_out(&mut own.index, engine, bound)?;
            expr.kind = Kind::Index(Box::new(written(list)?), vec![own.index.clone()]);
        }
        Kind::Subscript(own) if engine.bound_names().any(|name| own.has_member(name)) => {
            return None;
        }
        _ => {
            if let Some((operation, arguments)) = expr.as_call() {
                let index = arguments.get(1).filter(|_| operation.binds_index());
                (!operation.variables(arguments).iter().chain(index).any(is_bound)).then_some(())?;
            }
            expr.children_mut()
                .into_iter()
                .try_for_each(|child| write_out(child, engine, bound))?;
        }
    }
    Some(())
}
