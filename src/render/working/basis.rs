//! Bernstein polynomials, and B-spline basis functions by the recurrence of Cox and de Boor (Piegl
//! and Tiller, The NURBS Book, §2.2 and §2.3).

use super::{Claim, DEGREE, Name, Sheet, Term, binomial, call, evaluation, formulas, whole};
use crate::engine::{Operation, Step, Value};
use crate::render::cases::Cases;
use crate::scalar::{Field, Symbolic};

pub(super) fn bernstein(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let (degree, index, t) = (step.count(0)?, step.count(1)?, step.number(2)?);
    if degree == 0 || degree > 2 * DEGREE || index > degree {
        return None;
    }
    let name = Name::new("B").scripts(index, degree).at(t);
    let powers = evaluation::bernstein_powers(degree, index, t);
    let formula = Term::combination([(binomial(degree, index), powers)]);
    let chain = name.is(step.result.clone()).equals(formula);
    sheet.explain("working.basis.bernstein", formulas![]);
    sheet.show_beside(if t.is_number() { chain.with_value() } else { chain });
    Some(())
}

/// The basis functions on the knots of one call, at its parameter or piece by piece.
struct Family<'s> {
    step: &'s Step,
    /// The full knot vector. The outer knots of `nodal` are infinite, which is `None`.
    knots: Vec<Option<Symbolic>>,
    /// The parameter, which is a symbol for pieces.
    u: Symbolic,
    /// The intervals, if the call gives pieces.
    cases: Option<Cases>,
}

/// One function of a family, or a derivative of it.
#[derive(Clone, Copy)]
struct Member {
    degree: usize,
    index: usize,
    order: usize,
}

impl<'s> Family<'s> {
    fn new(step: &'s Step) -> Option<Self> {
        let mut knots: Vec<_> = step.numbers(2)?.into_iter().map(Some).collect();
        if matches!(step.operation, Operation::Nodal | Operation::NodalPieces) {
            knots = [vec![None], knots, vec![None]].concat();
        }
        let cases = Cases::of(step);
        let u = match &cases {
            Some(cases) => cases.variable().clone(),
            None => step.number(3)?.clone(),
        };
        Some(Family { step, knots, u, cases })
    }

    /// The call that gives a member.
    fn call_of(&self, member: Member) -> (Operation, Vec<Value>) {
        let mut arguments = vec![Value::count(member.degree), Value::count(member.index)];
        arguments.push(self.step.arguments[2].clone());
        arguments.extend(self.step.arguments.get(3).cloned());
        arguments.extend((member.order > 0).then(|| Value::count(member.order)));
        (self.step.operation, arguments)
    }

    /// A member's name in the style of its book, with the value that the engine gives it.
    fn term(&self, member: Member) -> Term {
        let letter = Name::new("N");
        let name = match self.knots[0] {
            None => letter.scripts(member.index, member.degree),
            Some(_) => letter.primed(member.order).indices(member.index, member.degree),
        };
        name.at(&self.u).is_maybe(self.value(member))
    }

    /// A number, or the list of the pieces.
    fn value(&self, member: Member) -> Option<Value> {
        let (operation, arguments) = self.call_of(member);
        if operation != Operation::Basis || self.cases.is_none() {
            return call(operation, &arguments);
        }
        let pieces = call(Operation::BasisPieces, &arguments[..3])?;
        let arguments = [pieces, Symbolic::symbol("u").into(), Value::count(member.order)];
        call(Operation::Diff, &arguments)?.substitute(&[("u", self.u.clone())]).ok()
    }

    /// A member as the same kind of value that the step gave.
    fn as_result(&self, member: Member) -> Option<Value> {
        let value = self.value(member)?;
        if !matches!(self.step.result, Value::Piecewise(_)) {
            return Some(value);
        }
        let mut breaks: Vec<_> = self.knots.iter().flatten().cloned().collect();
        breaks.dedup();
        call(Operation::Piecewise, &[value, Value::list(breaks), self.u.clone().into()])
    }

    /// A member in terms of the two of the degree below, without those that are zero.
    fn recurrence(&self, member: Member) -> Option<Term> {
        let Member { degree, index, order } = member;
        let mut terms = Vec::new();
        for (index, is_increasing) in [(index, true), (index + 1, false)] {
            let lower =
                self.term(Member { degree: degree - 1, index, order: order.saturating_sub(1) });
            if is_zero(&lower) {
                continue;
            }
            let (Some(low), Some(high)) = (&self.knots[index], &self.knots[index + degree]) else {
                // The ratio tends to 1 as the outer knot goes to infinity.
                terms.push((Symbolic::one(), lower));
                continue;
            };
            let [low, high, u] = [low, high, &self.u].map(Term::small);
            let (sign, above) = match (order, is_increasing) {
                (0, true) => (1, u - low.clone()),
                (0, false) => (1, high.clone() - u),
                _ => (if is_increasing { 1 } else { -1 }, Term::of(whole(degree))),
            };
            let ratio = above / (high - low);
            terms.push(match self.cases {
                Some(_) => (ratio.as_number()?.times(&Symbolic::from_int(sign)), lower),
                None => (Symbolic::from_int(sign), ratio * lower),
            });
        }
        (!terms.is_empty()).then(|| Term::factored_combination(terms))
    }

    /// A value written out: as cases, if the family is in pieces.
    fn written(&self, term: &Term) -> Option<Term> {
        match &self.cases {
            Some(cases) => Term::cases(cases, term.value()?),
            None => Some(term.evaluated()),
        }
    }
}

fn is_zero(term: &Term) -> bool {
    let numbers = term.value().and_then(Value::numbers);
    numbers.is_some_and(|numbers| numbers.iter().all(Symbolic::is_zero))
}

/// Works up from degree 0 to the function of the step, through every function that it depends on.
pub(super) fn cox_de_boor(sheet: &mut Sheet, step: &Step) -> Option<()> {
    let family = Family::new(step)?;
    let (degree, first) = (step.count(0).filter(|n| *n <= DEGREE)?, step.count(1)?);
    let order = step.count(4).unwrap_or(0);
    if order > degree {
        sheet.say("working.derivative.vanishes", formulas![]);
        return is_zero(&step.outcome()).then_some(());
    }
    // Each derivative takes one degree, so the last `order` levels are derivatives.
    let level = |level: usize| {
        (first..=first + degree - level).map(move |index| Member {
            degree: level,
            index,
            order: order.saturating_sub(degree - level),
        })
    };
    let target = level(degree).next()?;
    sheet.require(Term::of(family.as_result(target)?).equals(step.outcome()));
    if level(0).all(|member| is_zero(&family.term(member))) {
        sheet.say("working.basis.outside", formulas![value = family.term(target).with_value()]);
        return Some(());
    }
    sheet.explain("working.basis.degree_zero", formulas![]);
    let is_answer = sheet.view.solution.parts[sheet.part].value == step.result;
    for k in usize::from(family.cases.is_some())..=degree {
        let mut claims = Vec::new();
        for member in level(k) {
            let (term, key) = (family.term(member), family.call_of(member));
            if k < degree && (is_zero(&term) || sheet.memory.functions.contains(&key)) {
                continue;
            }
            sheet.memory.functions.push(key);
            let mut chain = Claim::from(term.clone());
            if let Some(recurrence) = (k > 0).then(|| family.recurrence(member)).flatten() {
                chain = chain.equals(recurrence);
            }
            // The answer follows at once, so its cases are not printed twice.
            if !(k == degree && is_answer && family.cases.is_some()) {
                chain = chain.equals(family.written(&term)?);
            }
            claims.push(chain);
        }
        match (k, k + order > degree) {
            (0, _) => {}
            (_, false) => sheet.explain("working.basis.recurrence", formulas![]),
            (_, true) => sheet.explain("working.basis.derivative", formulas![]),
        }
        sheet.show_all(claims);
    }
    Some(())
}
