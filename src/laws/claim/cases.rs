//! The special cases of a claim that holds for symbols in general.
//!
//! An algorithm that asks whether a weight is zero, or two knots equal, answers no for symbols. Each
//! such formula is a condition of the proof. The values at which one vanishes are a case of their
//! own, in which the claim is judged again and may meet further conditions. A case takes the
//! conditions before its own as not zero, so no values are gone through twice. This is the case
//! splitting of a comprehensive Gröbner system (Weispfenning, 1992), done as the conditions arise.

use super::instance::Template;
use super::logic::{self, Truth};
use crate::budget::charge;
use crate::engine::{Engine, PI};
use crate::notation::Diagnostic;
use crate::scalar::{Field, RelationsError, Symbolic, watch};

/// The maximum number of conditions that may vanish at once. It bounds the recursion.
const MAX_DEPTH: usize = 64;

/// The maximum number of paths tried through the forks, the branches on an unknown sign, of one
/// case.
const MAX_WAYS: usize = 64;

/// A set of values of the claim's symbols.
#[derive(Clone)]
pub(super) struct Case {
    /// For each symbol, a formula in the symbols that are still free.
    pub values: Vec<Symbolic>,
    /// Further formulas that are zero, and could not be solved for a symbol.
    pub zeros: Vec<Symbolic>,
    /// Formulas that are nonzero, because an earlier case has covered their zeros.
    nonzero: Vec<Symbolic>,
    depth: usize,
}

/// The result of checking the special cases.
#[derive(Default)]
pub(super) struct Outcome {
    /// The claim holds wherever none of these is zero. It is proved if there are none.
    pub conditions: Vec<Symbolic>,
    /// For each condition that was gone through and failed, a case in which it did.
    pub failed: Vec<Case>,
}

pub(super) struct Prover<'a> {
    pub engine: &'a Engine,
    pub template: &'a Template,
}

impl Prover<'_> {
    /// The conditions under which the claim is true for symbols in general, or `None` if it is not.
    pub fn in_general(&self) -> Result<Option<Vec<Symbolic>>, Diagnostic> {
        let (holds, conditions) = self.judge(&self.general(), self.engine);
        Ok(holds?.then_some(conditions))
    }

    /// Goes through the zeros of each of the outcome's conditions, and takes out those at which the
    /// claim holds too. If the budget stops it, the outcome is still true.
    pub fn discharge(&self, outcome: &mut Outcome) {
        let (mut general, mut place) = (self.general(), 0);
        while let Some(condition) = outcome.conditions.get(place).cloned() {
            match self.holds_where_zero(&general, &condition) {
                Ok(()) => _ = outcome.conditions.remove(place),
                Err(case) => {
                    outcome.failed.push(case);
                    place += 1;
                }
            }
            general.nonzero.push(condition);
        }
    }

    fn general(&self) -> Case {
        Case { values: self.template.slots(), zeros: Vec::new(), nonzero: Vec::new(), depth: 0 }
    }

    /// Whether the claim holds at the general values of a case, whichever way its forks are taken;
    /// and the irreducible conditions that make a value general.
    fn judge(&self, case: &Case, engine: &Engine) -> (Result<bool, Diagnostic>, Vec<Symbolic>) {
        let engine = self.template.bound(engine, &case.values);
        let (mut ways, mut conditions) = (vec![Vec::new()], Vec::new());
        for _ in 0..MAX_WAYS {
            let Some(turns) = ways.pop() else {
                return (Ok(true), conditions);
            };
            let judge = || logic::truth(&engine, self.template.expr());
            let (truth, asked) = watch::observe(engine.relations(), &turns, judge);
            for factor in asked.conditions.iter().flat_map(|formula| self.factors(formula)) {
                let is_known =
                    |known: &[Symbolic]| known.iter().any(|other| is_multiple(&factor, other));
                if !is_known(&conditions) && !is_known(&case.nonzero) {
                    conditions.push(factor);
                }
            }
            // A claim that has no value in general is an error, and not true for want of values.
            let is_special = case.depth > 0 || !turns.is_empty();
            match truth {
                Ok(Truth::Constant(true)) => {}
                Ok(Truth::Undefined) if is_special => {}
                other => return (other.map(|_| false), conditions),
            }
            ways.extend(asked.forks.into_iter().map(|fork| [turns.clone(), vec![fork]].concat()));
        }
        (Ok(false), conditions)
    }

    /// Formulas in the claim's free symbols, one of which is zero wherever `formula` is.
    fn factors(&self, formula: &Symbolic) -> Vec<Symbolic> {
        let mut formula = formula.numerator();
        // A variable such as that of `diff` stays a symbol whatever the values are, so the formula
        // vanishes only if all its coefficients do. One of them is enough to go through.
        let slots = self.template.slots();
        let is_variable = |name: &String| name != PI && !slots.contains(&Symbolic::symbol(name));
        while let Some(variable) = formula.symbols().into_iter().find(is_variable) {
            let coefficients = formula.coefficients(&variable).unwrap_or_default();
            let simplest =
                coefficients.into_iter().filter(|coefficient| !coefficient.is_zero()).min_by_key(
                    |coefficient| (!coefficient.is_number(), coefficient.to_string().len()),
                );
            formula = simplest.unwrap_or_else(Symbolic::zero);
        }
        if formula.is_zero() || !formula.is_quotient_of_polynomials() {
            return vec![formula];
        }
        let factors = formula.factors().into_iter().map(|(factor, _)| factor);
        factors.filter(|factor| !factor.is_number()).collect()
    }

    /// Proves the claim throughout a case, or gives a part of it in which that fails.
    fn holds_in(&self, mut case: Case) -> Result<(), Case> {
        charge(1000);
        let engine = match self.engine.assuming(case.zeros.clone()) {
            Ok(engine) => engine,
            Err(RelationsError::Inconsistent) => return Ok(()),
            Err(RelationsError::NotPolynomial) => return Err(case),
        };
        let is_zero = |formula| engine.relations().is_zero(formula) == Some(true);
        if case.nonzero.iter().any(is_zero) {
            return Ok(());
        }
        let (holds, conditions) = self.judge(&case, &engine);
        // Equations may leave several components, with one condition or another zero on each. The
        // case then has no general values, and its special ones are all there is to prove.
        let has_general_values = || {
            let mut all = conditions.iter().chain(&case.nonzero);
            let reciprocal = all.try_fold(Symbolic::one(), |all, condition| all.over(condition));
            let reciprocal = reciprocal.filter(Symbolic::is_quotient_of_polynomials);
            reciprocal.is_none_or(|reciprocal| engine.relations().is_zero(&reciprocal).is_some())
        };
        if holds != Ok(true) && has_general_values() {
            return Err(case);
        }
        for condition in conditions {
            self.holds_where_zero(&case, &condition)?;
            case.nonzero.push(condition);
        }
        Ok(())
    }

    /// Proves the claim in the part of a case where `condition` is zero.
    fn holds_where_zero(&self, case: &Case, condition: &Symbolic) -> Result<(), Case> {
        if condition.is_zero() || case.depth == MAX_DEPTH {
            return Err(case.clone());
        }
        let mut part = case.clone();
        part.depth += 1;
        let Some((symbol, values)) = solved(condition) else {
            part.zeros.push(condition.clone());
            return self.holds_in(part);
        };
        values.into_iter().try_for_each(|value| {
            let put = |formulas: &[Symbolic]| -> Option<Vec<Symbolic>> {
                let value = [(symbol.as_str(), value.clone())];
                formulas.iter().map(|formula| formula.substitute(&value)).collect()
            };
            // Only an angle can refuse a value, as in the cosine of 1/2.
            let (Some(values), Some(zeros), Some(nonzero)) =
                (put(&part.values), put(&part.zeros), put(&part.nonzero))
            else {
                return Err(part.clone());
            };
            self.holds_in(Case { values, zeros, nonzero, depth: part.depth })
        })
    }
}

fn is_multiple(a: &Symbolic, b: &Symbolic) -> bool {
    a.symbols() == b.symbols() && a.over(b).is_some_and(|ratio| ratio.is_number())
}

/// A symbol and all its values at which `condition` is zero, if they are polynomials in the others.
fn solved(condition: &Symbolic) -> Option<(String, Vec<Symbolic>)> {
    let mut symbols = condition.symbols();
    symbols.retain(|symbol| symbol != PI);
    for symbol in symbols.iter().rev() {
        if let Some([constant, slope]) = condition.coefficients(symbol).as_deref()
            && slope.is_number()
        {
            return Some((symbol.clone(), vec![-(constant / slope)]));
        }
    }
    let [symbol] = <[String; 1]>::try_from(symbols).ok()?;
    let roots = real_zeros(condition, &symbol)?;
    Some((symbol, roots))
}

/// The real values of `symbol` at which a polynomial in it alone is zero.
pub(super) fn real_zeros(polynomial: &Symbolic, symbol: &str) -> Option<Vec<Symbolic>> {
    polynomial.coefficients(symbol)?;
    let mut engine = Engine::new();
    engine.bind("f", polynomial.substitute(&[(symbol, Symbolic::symbol("x"))])?.into());
    engine.eval("solve(f == 0, x)").ok()?.numbers()
}
