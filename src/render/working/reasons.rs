//! The reason for a yes or a no: the comparisons that decide it, with their values.

use super::spelling::Scope;
use super::{Claim, Name, Outcome, Sheet, Term, formulas, sameness};
use crate::engine::latex::MEASURE;
use crate::engine::{Engine, Operation, Value};
use crate::notation::{Comparison, Expr, Kind};

/// The maximum number of conditions of a list whose reasons are given one by one.
const MAX_CASES: usize = 8;

/// How much of a reason is written out. The longest that fits the page is taken.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    /// The sides of each comparison, and their values.
    Formulas,
    /// Only the values.
    Values,
    /// Only what was compared, for values that would fill the page.
    Words,
}

/// Writes the reason for the part under way, if its answer is true or false, or a list of those.
pub(super) fn give(sheet: &mut Sheet) -> Option<Outcome> {
    let (view, part) = (sheet.view, sheet.part);
    let worked = &view.solution.parts[part];
    let is_truth = |value: &Value| matches!(value, Value::Bool(_));
    match &worked.value {
        Value::List(items) if !items.is_empty() && items.iter().all(is_truth) => {}
        value if is_truth(value) => {}
        _ => return None,
    }
    let expr = view.parsed(&view.exercise.parts[part].answer, worked)?;
    let attempts = [Detail::Formulas, Detail::Values, Detail::Words].into_iter();
    let mut attempts = attempts.map(|detail| {
        let condition = Condition {
            expr: expr.clone(),
            engine: worked.engine.clone(),
            indices: Vec::new(),
            detail,
        };
        sheet.attempt(|draft| condition.explain(draft))
    });
    attempts.find(|outcome| *outcome != Outcome::LeftOut)
}

/// A condition within an answer.
#[derive(Clone)]
struct Condition {
    expr: Expr,
    /// The exercise's names, and the indices of the tables around the condition.
    engine: Engine,
    /// The names of those indices, which the reader does not know.
    indices: Vec<String>,
    detail: Detail,
}

impl Condition {
    fn inner(&self, expr: &Expr) -> Condition {
        Condition { expr: expr.clone(), ..self.clone() }
    }

    fn value(&self, expr: &Expr) -> Option<Value> {
        self.engine.evaluate(expr).ok()
    }

    fn is(&self, truth: bool) -> bool {
        self.value(&self.expr) == Some(Value::Bool(truth))
    }

    fn explain(&self, sheet: &mut Sheet) -> Option<()> {
        let each = |exprs: &[Expr]| Vec::from_iter(exprs.iter().map(|it| self.inner(it)));
        match (&self.expr.kind, self.expr.as_call()) {
            (Kind::Compare(first, rest), _) => self.comparisons(sheet, first, rest),
            (Kind::Not(inner), _) => self.inner(inner).explain(sheet),
            (Kind::And(operands), _) => deciding(sheet, each(operands), false),
            (Kind::Or(operands), _) => deciding(sheet, each(operands), true),
            (Kind::Name(_), _) => self.definition(sheet)?.explain(sheet),
            (_, Some((operation @ (Operation::All | Operation::Any), [list]))) => {
                let items = self.inner(list).items(sheet)?;
                deciding(sheet, items, operation == Operation::Any)
            }
            (Kind::List(_), _) | (_, Some((Operation::Table, _))) => {
                let items = Some(self.items(sheet)?).filter(|all| all.len() <= MAX_CASES)?;
                items.iter().try_for_each(|item| {
                    item.name_case(sheet);
                    item.explain(sheet)
                })
            }
            (_, Some((operation, [first, second]))) => {
                let (Value::Curve(first), Value::Curve(second)) =
                    (self.value(first)?, self.value(second)?)
                else {
                    return None;
                };
                match self.detail {
                    Detail::Words => sameness::in_words(sheet, operation, self.is(true)),
                    _ => sameness::explain(sheet, operation, [&first, &second], self.is(true)),
                }
            }
            _ => None,
        }
    }

    /// The expression that this name was given in the exercise.
    fn definition(&self, sheet: &Sheet) -> Option<Condition> {
        let Kind::Name(name) = &self.expr.kind else {
            return None;
        };
        let named = sheet.view.names().find(|named| named.name == name)?;
        if self.engine.get(name) != Some(&named.worked.value) {
            return None;
        }
        Some(Condition {
            expr: sheet.view.parsed(named.source, named.worked)?,
            engine: named.worked.engine.clone(),
            indices: Vec::new(),
            detail: self.detail,
        })
    }

    /// The conditions of a list or of a table.
    fn items(&self, sheet: &Sheet) -> Option<Vec<Condition>> {
        let (body, index, range) = match (&self.expr.kind, self.expr.as_call()) {
            (Kind::List(items), _) => return Some(items.iter().map(|it| self.inner(it)).collect()),
            (_, Some((Operation::Table, [body, index, range @ ..]))) => (body, index, range),
            _ => return self.definition(sheet)?.items(sheet),
        };
        // The table of the index itself is the list of its values.
        let arguments = [&[index.clone(), index.clone()], range].concat();
        let kind = Kind::Call(Operation::Table.name().to_owned(), arguments);
        let values = self.value(&Expr::unplaced(kind))?;
        let (Kind::Name(name), Value::List(values)) = (&index.kind, values) else {
            return None;
        };
        let item = |value: &Value| {
            let mut item = self.inner(body);
            item.engine.bind(name, value.clone());
            item.indices.push(name.clone());
            item
        };
        Some(values.iter().map(item).collect())
    }

    /// Says for which number of a table the next reason is.
    fn name_case(&self, sheet: &mut Sheet) {
        let Some(name) = self.indices.last() else {
            return;
        };
        if let Some(number @ Value::Number(_)) = self.engine.get(name) {
            // The index has another value in each case, as it has in a rule.
            let case = Claim::rule([Name::new(name).is(number.clone()).with_value()]);
            case.into_iter().for_each(|case| sheet.say("working.reason.case", formulas![case]));
        }
    }

    /// Every comparison of a chain such as `a < b < c`, up to the first that fails.
    fn comparisons(
        &self,
        sheet: &mut Sheet,
        first: &Expr,
        rest: &[(Comparison, Expr)],
    ) -> Option<()> {
        let mut left = first;
        for (sign, right) in rest {
            let [a, b] =
                [left, right].map(|side| Some(Term::in_words(sheet.view.lang, self.value(side)?)));
            let (a, b) = (a?, b?);
            let holds = sheet.holds(&Claim::from(a.clone()).compares(*sign, b.clone()));
            let sign = if holds { *sign } else { negation(*sign) };
            let values = Claim::from(a.clone()).compares(sign, b.clone());
            match self.detail {
                Detail::Formulas => {
                    let chain = self.spelled(sheet, left)?.equals(a.clone());
                    let chain = chain.compares(sign, b).equals(self.spelled(sheet, right)?);
                    if chain.width() > 2.0 * MEASURE {
                        return None;
                    }
                    if chain.looks_like(&a.clone().into()) {
                        sheet.say("working.reason.both", formulas![value = chain])
                    } else {
                        sheet.show(Claim::rule([chain])?)
                    }
                }
                Detail::Values if sign == Comparison::Equal => {
                    sheet.require(values);
                    sheet.say("working.reason.both", formulas![value = a]);
                }
                Detail::Values => sheet.show(values),
                Detail::Words => {
                    sheet.require(values);
                    match sign {
                        Comparison::Equal => sheet.say("working.reason.equal", formulas![]),
                        _ => sheet.say("working.reason.unequal", formulas![]),
                    }
                }
            }
            if !holds {
                break;
            }
            left = right;
        }
        Some(())
    }

    fn spelled(&self, sheet: &Sheet, expr: &Expr) -> Option<Term> {
        let (engine, indices) = (&self.engine, &self.indices[..]);
        Scope { engine, indices }.spelled(sheet, expr)
    }
}

/// The reason for "and" or "or": the first operand that is `decisive`, or else all of them.
fn deciding(sheet: &mut Sheet, operands: Vec<Condition>, decisive: bool) -> Option<()> {
    if let Some(operand) = operands.iter().find(|operand| operand.is(decisive)) {
        if operands.len() > 1 {
            sheet.say("working.reason.one_case", formulas![]);
        }
        return operand.explain(sheet);
    }
    if operands.len() > MAX_CASES {
        let count = Term::of(Value::count(operands.len()));
        sheet.say("working.reason.first_case", formulas![count]);
        return operands[0].explain(sheet);
    }
    operands.iter().try_for_each(|operand| operand.explain(sheet))
}

fn negation(sign: Comparison) -> Comparison {
    match sign {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}
