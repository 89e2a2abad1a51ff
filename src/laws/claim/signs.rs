//! Where a claim is false, as a condition on its real symbols.
//!
//! The claim is evaluated along a [`Path`]: a choice of sign for each formula whose sign an algorithm
//! asks for. A root of a formula becomes one more symbol. What the comparisons then say is a
//! [`Condition`], and the checker must show that no point of the path satisfies it.

use std::cell::RefCell;
use std::cmp::Ordering;

use super::instance::is_slot;
use super::logic::{self, Truth};
use crate::engine::{Engine, Operation, PI, Value};
use crate::notation::{Comparison, Diagnostic, Expr, Kind};
use crate::proof::checker::Condition;
use crate::scalar::oracle::Oracle;
use crate::scalar::{Field, Symbolic, watch};

/// A polynomial, and whether it is taken as positive or as negative.
pub(super) type Choice = (Symbolic, bool);

#[derive(Default)]
pub(super) struct Path {
    /// Those that were given, and then those that were made on the way, all negative.
    pub choices: RefCell<Vec<Choice>>,
    /// The definitions of the roots taken in the comparison under way.
    roots: RefCell<Vec<Condition>>,
}

/// Whether a formula has only the claim's own symbols, which are never differentiated or replaced.
pub(super) fn is_in_slots(formula: &Symbolic) -> bool {
    formula.is_quotient_of_polynomials()
        && formula.symbols().iter().all(|it| is_slot(it) || it == PI)
}

/// That each of the `choices` is right.
pub(super) fn chosen(choices: &[Choice]) -> Condition {
    let sign = |is_positive| if is_positive { Comparison::Greater } else { Comparison::Less };
    Condition::All(choices.iter().filter_map(|(own, is)| Condition::of(own, sign(*is))).collect())
}

impl Oracle for Path {
    fn signs(&self, formula: &Symbolic) -> Option<Vec<Ordering>> {
        // The watch makes the zeros of both parts cases of their own, so two signs are left.
        let parts = [formula.numerator(), formula.denominator()];
        if !watch::is_on() || !is_in_slots(formula) || parts.iter().any(Symbolic::is_zero) {
            return None;
        }
        let _pause = watch::paused();
        let (mut rest, mut choices) = (&parts[0] * &parts[1], self.choices.borrow_mut());
        for (factor, times) in rest.factors().into_iter().filter(|(own, _)| !own.is_number()) {
            if times % 2 == 1 && choices.iter().all(|(own, _)| *own != factor) {
                choices.push((factor.clone(), false));
            }
            let is_positive = choices.contains(&(factor.clone(), true));
            rest /= if is_positive { factor } else { -factor }.pow(times);
        }
        Some(vec![rest.try_cmp(&Symbolic::zero())?])
    }

    fn root(&self, radicand: &Symbolic, index: u32) -> Option<Symbolic> {
        // An absolute value costs a choice of sign, which is less than a symbol would.
        if let Some(inner) =
            radicand.either_square_root().filter(|it| index == 2 && is_in_slots(it))
        {
            let _watch = watch::watched();
            let is_negative = !inner.is_zero() && self.signs(&inner)? == [Ordering::Less];
            return Some(if is_negative { -inner } else { inner });
        }
        let (root, definition) =
            Condition::root(radicand, index).filter(|_| is_in_slots(radicand))?;
        self.roots.borrow_mut().push(definition);
        Some(root)
    }
}

impl Path {
    /// A condition that holds at least wherever `claim` is defined and is `wanted`.
    pub fn points(
        &self,
        engine: &Engine,
        claim: &Expr,
        wanted: bool,
    ) -> Result<Condition, Diagnostic> {
        let joined = |is_and: bool, parts: Result<Vec<_>, _>| {
            parts.map(if is_and == wanted { Condition::All } else { Condition::Any })
        };
        // A part settles `and` or `or` only where those before it have a value and have not.
        let in_turn = |is_and: bool, parts: &[Expr]| {
            let (mut passed, mut settled) = (Vec::new(), Vec::new());
            for (k, part) in parts.iter().enumerate() {
                if is_and != wanted {
                    settled.push(Condition::All(
                        [passed.clone(), vec![self.points(engine, part, wanted)?]].concat(),
                    ));
                }
                if is_and == wanted || k + 1 < parts.len() {
                    passed.push(self.points(engine, part, is_and)?);
                }
            }
            Ok(if is_and == wanted { Condition::All(passed) } else { Condition::Any(settled) })
        };
        match &claim.kind {
            Kind::Not(inner) => self.points(engine, inner, !wanted),
            Kind::And(parts) => in_turn(true, parts),
            Kind::Or(parts) => in_turn(false, parts),
            Kind::Compare(..) => joined(
                true,
                claim.links().map(|link| self.compared(engine, link, wanted)).collect(),
            ),
            _ if let Some((operation @ (Operation::All | Operation::Any), [list])) =
                claim.as_call()
                && let Some(items) = logic::items(engine, list) =>
            {
                let parts = items.iter().map(|(engine, item)| self.points(engine, item, wanted));
                joined(operation == Operation::All, parts.collect())
            }
            _ => constant(engine, claim, wanted),
        }
    }

    fn compared(
        &self,
        engine: &Engine,
        (left, relation, right): (&Expr, Comparison, &Expr),
        wanted: bool,
    ) -> Result<Condition, Diagnostic> {
        self.roots.take();
        let (mut found, mut divisors) = (None, Vec::new());
        let truth = logic::or_undefined(&[left, right], || {
            let [a, b] = [left, right].map(|side| logic::formula(engine, side, &mut divisors));
            if let ((a, None), (b, None)) = (a?, b?) {
                let is_order = !matches!(relation, Comparison::Equal | Comparison::NotEqual);
                found = differences(&a, &b).filter(|_| !is_order || matches!(a, Value::Number(_)));
            }
            Ok(Truth::Constant(true))
        })?;
        if matches!(truth, Truth::Undefined) {
            return Ok(false.into());
        }
        let relation = if wanted { relation } else { relation.negated() };
        let signs = found.filter(|all| all.iter().all(is_in_slots)).and_then(|all| {
            all.iter().map(|own| Condition::of(own, relation)).collect::<Option<Vec<_>>>()
        });
        let Some(signs) = signs else {
            let mut link = left.clone().compared(relation, right.clone());
            link.span = left.span.start..right.span.end;
            return constant(engine, &link, true);
        };
        let mut all = self.roots.take();
        let divisors = divisors.iter().filter(|divisor| is_in_slots(divisor));
        all.extend(divisors.filter_map(|divisor| Condition::of(divisor, Comparison::NotEqual)));
        all.push(if relation == Comparison::NotEqual {
            Condition::Any(signs)
        } else {
            Condition::All(signs)
        });
        Ok(Condition::All(all))
    }
}

/// All points or none, for a claim that has one truth value throughout.
fn constant(engine: &Engine, claim: &Expr, wanted: bool) -> Result<Condition, Diagnostic> {
    Ok(Condition::from(match logic::truth(engine, claim)? {
        Truth::Constant(value) => value == wanted,
        Truth::Undefined => false,
        Truth::Open(_) => true,
    }))
}

/// The differences of two numbers, or of two points or lists of one shape.
pub(super) fn differences(a: &Value, b: &Value) -> Option<Vec<Symbolic>> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => Some(vec![a - b]),
        (Value::Point(a), Value::Point(b)) if a.len() == b.len() => {
            Some(a.iter().zip(b).map(|(a, b)| a - b).collect())
        }
        (Value::List(a), Value::List(b)) if a.len() == b.len() => {
            let each = a.iter().zip(b.iter()).map(|(a, b)| differences(a, b));
            Some(each.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
