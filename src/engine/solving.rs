//! Reading an expression as equations, for `solve` and for assumptions.

use super::evaluator::{Evaluated, Evaluator};
use super::{Operation, Value, arithmetic};
use crate::notation::{Comparison, Diagnostic, Expr, Kind, Span};
use crate::scalar::Symbolic;

impl Evaluator<'_> {
    /// What must be zero for `expr` to hold: it is an equation between numbers, points or lists,
    /// several in a list or joined by `and`, or else a value that is set to zero.
    pub fn equations(&mut self, expr: &Expr) -> Evaluated<Vec<Symbolic>> {
        let mut zeros = Vec::new();
        let mut sides = Vec::new();
        match &expr.kind {
            Kind::And(parts) | Kind::List(parts) => {
                for part in parts {
                    zeros.extend(self.equations(part)?);
                }
            }
            Kind::Compare(first, rest)
                if rest.iter().all(|(sign, _)| *sign == Comparison::Equal) =>
            {
                let first = self.value(first)?;
                for (_, side) in rest {
                    let side = self.value(side)?;
                    sides.push(self.at(&expr.span, || arithmetic::subtract(&first, &side))?);
                }
            }
            Kind::Compare(..) | Kind::Or(_) | Kind::Not(_) => sides.push(Value::Bool(false)),
            _ => sides.push(as_differences(self.value(expr)?)),
        }
        for side in sides {
            zeros.extend(side.numbers().ok_or_else(|| {
                Diagnostic::new(expr.span.clone(), "expected an equation, written out in place")
                    .hint("such as `s^2 + c^2 == 1`")
            })?);
        }
        Ok(zeros)
    }

    /// [`Evaluator::equations`], and what they divide by as they are written. A pole that cancels,
    /// as in `x + 1/(x - 1) == 1 + 1/(x - 1)`, is still no solution.
    pub fn equations_and_divisors(
        &mut self,
        expr: &Expr,
    ) -> Evaluated<(Vec<Symbolic>, Vec<Symbolic>)> {
        let outer = self.divisors.replace(Vec::new());
        let zeros = self.equations(expr);
        let divisors = std::mem::replace(&mut self.divisors, outer).unwrap_or_default();
        Ok((zeros?, divisors))
    }

    pub fn note_classification(&mut self, span: &Span, operation: Operation, arguments: &[Value]) {
        use Operation::{Continuity, Degree, Joint, Len, Rank};
        if self.divisors.is_some() && matches!(operation, Continuity | Degree | Joint | Len | Rank)
        {
            let place = self.call_site.as_ref().unwrap_or(span).clone();
            self.classifications.push((place, operation, Value::list(arguments.iter().cloned())));
        }
    }

    /// Refuses an equation whose classifications, from number `first` on, depend on the `unknowns`.
    /// Each has its value for general unknowns, and so hides the special ones that are sought.
    ///
    /// A degree or a length is often just a number in an equation. It gets a warning instead, and
    /// only if one of the `zeros` is left as a number that is not 0.
    pub fn check_classifications(
        &mut self,
        first: usize,
        unknowns: &Value,
        zeros: &[Symbolic],
    ) -> Evaluated<()> {
        let unknowns = unknowns.symbols();
        for (span, operation, arguments) in self.classifications.split_off(first) {
            let Some(x) = unknowns.iter().find(|x| arguments.depends_on(x)) else {
                continue;
            };
            let message = format!(
                "`{operation}` has its value for a general `{x}` here, so it gives no equation to solve"
            );
            let found = Diagnostic::new(span, message);
            match operation {
                Operation::Rank => return Err(found.hint("set a determinant to zero")),
                Operation::Continuity | Operation::Joint => {
                    return Err(found.hint(
                        "equate the derivatives, as in `derivative(c, 1, 2) == derivative(d, 0, 2)`",
                    ));
                }
                _ if zeros.iter().any(|zero| zero.is_number() && *zero != Symbolic::from(0)) => {
                    self.warn(
                        found.hint("for a lower degree, set the leading coefficients to zero"),
                    );
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn note_divisor(&mut self, divisor: &Value) {
        if let (Some(divisors), Value::Number(divisor)) = (&mut self.divisors, divisor)
            && !divisor.is_number()
        {
            divisors.push(divisor.clone());
        }
    }

    /// The value of part of an equation, with what it divides by noted, however deep in a call.
    pub fn value_and_divisors(&mut self, expr: &Expr) -> Evaluated {
        let known = self.divisors.as_ref().map_or(0, Vec::len);
        let value = self.operation(expr)?;
        let Some(divisors) = &mut self.divisors else {
            return Ok(value);
        };
        // A call that gives its variables values, as `subs` does, works on its formula in lowest
        // terms: divisors in those variables say nothing about the equation around it.
        if let Some((operation, arguments)) = expr.as_call()
            && operation != Operation::Diff
        {
            let mut inner = divisors.split_off(known);
            for variables in operation.variables(arguments) {
                variables.walk(&mut |variable| {
                    if let Kind::Name(name) = &variable.kind {
                        inner.retain(|divisor| !divisor.depends_on(name));
                    }
                });
            }
            divisors.extend(inner);
        }
        if let Kind::Name(_) | Kind::Call(..) | Kind::Apply(..) | Kind::Index(..) = expr.kind {
            value.for_each_number(&mut |number| {
                divisors.extend(Some(number.denominator()).filter(|below| !below.is_number()));
            });
        }
        Ok(value)
    }
}

/// The value with each equation in it replaced by what it says is zero.
fn as_differences(value: Value) -> Value {
    match value {
        Value::Equation(equation) => equation.difference().into(),
        Value::List(items) => Value::list(items.iter().cloned().map(as_differences)),
        other => other,
    }
}
