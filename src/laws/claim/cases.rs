//! The special cases of a claim that holds for symbols in general.
//!
//! An algorithm that asks whether a weight is zero, or two knots equal, answers no for symbols. Each
//! such formula is a condition of the proof. The values at which one vanishes are a case of their
//! own, in which the claim is judged again and may meet further conditions. A case takes the
//! conditions before its own as not zero, so no values are gone through twice. This is the case
//! splitting of a comprehensive Gröbner system (Weispfenning, 1992), done as the conditions arise.
//!
//! If that does not make the claim an identity, it is judged again by [signs](super::signs), in the
//! same cases.

use std::cell::RefCell;
use std::rc::Rc;

use super::instance::{Template, is_slot};
use super::logic::{self, NOT_A_CLAIM, Truth};
use super::signs::{Choice, Path, chosen, differences, is_in_slots};
use crate::budget::charge;
use crate::engine::{Engine, PI};
use crate::laws::certificate::{Certificate, Part};
use crate::notation::{Comparison, Diagnostic, Expr};
use crate::proof::checker::Condition;
use crate::proof::{Solved, solve};
use crate::scalar::{Field, RelationsError, Symbolic, oracle, watch};

/// The maximum number of conditions that may vanish at once. It bounds the recursion.
const MAX_DEPTH: usize = 64;

/// The maximum number of paths tried through the forks, the branches on an unknown sign, of one
/// case.
const MAX_WAYS: usize = 256;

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

impl Case {
    /// What is known of its free symbols, where some `more` formulas are not zero.
    fn condition(&self, more: &[Symbolic]) -> Condition {
        let zeros = self.zeros.iter().map(|zero| (zero, Comparison::Equal));
        let all = zeros.chain(self.nonzero.iter().chain(more).map(|it| (it, Comparison::NotEqual)));
        let plain = all.filter(|(formula, _)| !formula.is_number() && is_in_slots(formula));
        Condition::All(plain.filter_map(|(formula, sign)| Condition::of(formula, sign)).collect())
    }
}

/// What one evaluation of the claim shows.
enum Verdict {
    Holds {
        has_value: bool,
    },
    /// It fails at most where both conditions hold. With an `error`, the second is always true.
    FailsOnly {
        assumed: Condition,
        /// How many of the choices of sign `assumed` rests on.
        needs: usize,
        denied: Condition,
        error: Option<Diagnostic>,
    },
    Open,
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
    engine: &'a Engine,
    template: &'a Template,
    /// Whether the claim is judged by signs, or must be an identity.
    by_signs: bool,
    /// The proof so far.
    parts: RefCell<Vec<Part>>,
    /// Values at which the claim may be false.
    suspects: RefCell<Vec<Vec<Symbolic>>>,
}

impl<'a> Prover<'a> {
    pub fn new(engine: &'a Engine, template: &'a Template, by_signs: bool) -> Self {
        Prover {
            engine,
            template,
            by_signs,
            parts: RefCell::default(),
            suspects: RefCell::default(),
        }
    }

    /// The proof, once all the cases have been gone through.
    pub fn certificate(self) -> Certificate {
        Certificate { parts: self.parts.into_inner().into(), theory: Default::default() }
    }

    pub fn suspects(&self) -> Vec<Vec<Symbolic>> {
        self.suspects.take()
    }

    /// The conditions under which the claim is true for symbols in general, or `None` if it is not.
    pub fn in_general(&self) -> Result<Option<Vec<Symbolic>>, Diagnostic> {
        let general = self.general();
        let engine = self.engine.assuming(general.zeros.clone());
        let (holds, conditions) = self.judge(&general, engine.as_ref().unwrap_or(self.engine));
        Ok(holds?.then_some(conditions))
    }

    /// Whether the claim holds in general and in every special case.
    pub fn in_all_cases(&self) -> bool {
        self.holds_in(self.general()).is_ok()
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

    /// All the values that satisfy those of the assumptions that are plain equations.
    fn general(&self) -> Case {
        let values = self.template.slots();
        let engine = self.template.bound(self.engine, &values);
        let zeros = |equation: Expr| {
            let (left, _, right) = equation.links().find(|link| link.1 == Comparison::Equal)?;
            let sides = || [left, right].map(|side| logic::formula(&engine, side, &mut Vec::new()));
            let ([Ok((a, None)), Ok((b, None))], asked) =
                watch::observe(engine.relations(), &[], sides)
            else {
                return None;
            };
            let is_plain = asked.conditions.is_empty() && asked.forks.is_empty();
            differences(&a, &b).filter(|zeros| is_plain && zeros.iter().all(is_in_slots))
        };
        let assumptions = self.template.assumptions().iter().flat_map(Expr::conjuncts);
        let zeros = assumptions.filter_map(zeros).flatten().collect();
        Case { values, zeros, nonzero: Vec::new(), depth: 0 }
    }

    /// Whether the claim holds at the general values of a case, whichever way its forks are taken;
    /// and the irreducible conditions that make a value general.
    fn judge(&self, case: &Case, engine: &Engine) -> (Result<bool, Diagnostic>, Vec<Symbolic>) {
        let engine = self.template.bound(engine, &case.values);
        let (mut ways, mut conditions) = (vec![(Vec::new(), Vec::<Choice>::new())], Vec::new());
        for _ in 0..MAX_WAYS {
            let Some((turns, given)) = ways.pop() else {
                return (Ok(true), conditions);
            };
            let path = Rc::new(Path::default());
            path.choices.replace(given.clone());
            // A claim that has no value in general is an error, and not true for want of values.
            let is_special = case.depth > 0 || !turns.is_empty();
            let (verdict, asked) = watch::observe(engine.relations(), &turns, || {
                self.verdict(&engine, &path, is_special)
            });
            for factor in asked.conditions.iter().flat_map(|formula| self.factors(formula)) {
                let is_known =
                    |known: &[Symbolic]| known.iter().any(|other| is_multiple(&factor, other));
                if !is_known(&conditions) && !is_known(&case.nonzero) {
                    conditions.push(factor);
                }
            }
            let choices = path.choices.take();
            let here = |choices: &[Choice]| {
                let mut open = conditions.clone();
                open.retain(|own| choices.iter().all(|(chosen, _)| chosen != own));
                Condition::All(vec![case.condition(&open), chosen(choices)])
            };
            match verdict {
                Ok(Verdict::Holds { has_value }) => {
                    let case = self.described(case, &case.condition(&[]));
                    self.parts.borrow_mut().push(Part::Evaluation { case, has_value });
                }
                Ok(Verdict::FailsOnly { assumed, needs, denied, error }) => {
                    let is_ruled_out = |choices: &[Choice]| {
                        (case.depth > 0 || !choices.is_empty())
                            && self.excludes(case, &here(choices), &assumed, None)
                    };
                    // If no point takes this way, none takes those that branch off it.
                    if (needs..choices.len()).contains(&given.len())
                        && asked.forks.is_empty()
                        && is_ruled_out(&given)
                    {
                        continue;
                    }
                    if !is_ruled_out(&choices)
                        && !self.excludes(case, &here(&choices), &assumed, Some(denied))
                    {
                        return (error.map_or(Ok(false), Err), conditions);
                    }
                }
                other => return (other.map(|_| false), conditions),
            }
            ways.extend(
                asked
                    .forks
                    .into_iter()
                    .map(|fork| ([turns.clone(), vec![fork]].concat(), given.clone())),
            );
            for k in given.len()..choices.len() {
                ways.push((
                    turns.clone(),
                    [&choices[..k], &[(choices[k].0.clone(), true)]].concat(),
                ));
            }
        }
        (Ok(false), conditions)
    }

    fn verdict(
        &self,
        engine: &Engine,
        path: &Rc<Path>,
        is_special: bool,
    ) -> Result<Verdict, Diagnostic> {
        if !self.by_signs {
            return Ok(match logic::truth(engine, self.template.claim())? {
                Truth::Constant(true) => Verdict::Holds { has_value: true },
                Truth::Undefined if is_special => Verdict::Holds { has_value: false },
                _ => Verdict::Open,
            });
        }
        let _oracle = oracle::install(path.clone());
        // What cannot be worked out may be true anywhere.
        let assumed =
            self.template.assumptions().iter().map(|it| match path.points(engine, it, true) {
                Err(error) if !error.message.starts_with(NOT_A_CLAIM) => Ok(true.into()),
                other => other,
            });
        let assumed = Condition::All(assumed.collect::<Result<_, _>>()?);
        let needs = path.choices.borrow().len();
        let denied = path.points(engine, self.template.claim(), false);
        Ok(Verdict::FailsOnly {
            assumed,
            needs,
            error: denied.clone().err(),
            denied: denied.unwrap_or(true.into()),
        })
    }

    /// Whether the checker shows that no point of a case satisfies all the conditions.
    fn excludes(
        &self,
        case: &Case,
        here: &Condition,
        assumed: &Condition,
        denied: Option<Condition>,
    ) -> bool {
        let is_ruled_out = denied.is_none();
        let condition = Condition::All([assumed.clone()].into_iter().chain(denied).collect());
        match solve(&Condition::All(vec![here.clone(), condition.clone()])) {
            Solved::Nowhere(decomposition, cells) => {
                let (case, condition) = (self.described(case, here), (&condition.at(&[])).into());
                self.parts.borrow_mut().push(Part::Decomposition {
                    case,
                    is_ruled_out,
                    condition,
                    decomposition,
                    cells,
                });
                return true;
            }
            Solved::At(point) => {
                let slots = self.template.slots();
                let free =
                    slots.iter().filter_map(|slot| Some((slot.as_symbol()?, Symbolic::zero())));
                let known = point
                    .iter()
                    .filter(|it| it.0 != PI)
                    .map(|(name, value)| (name.as_str(), value.clone()));
                let point: Vec<_> = known.chain(free).collect();
                let values = case.values.iter().map(|value| value.substitute(&point));
                self.suspects.borrow_mut().extend(values.collect::<Option<Vec<_>>>());
            }
            Solved::Unknown => {}
        }
        false
    }

    /// The values that a case gives to symbols, and what else holds `here`.
    fn described(&self, case: &Case, here: &Condition) -> Expr {
        let gaps =
            self.template.slots().into_iter().zip(&case.values).map(|(slot, value)| slot - value);
        let fixed = gaps.filter_map(|gap| Condition::of(&gap, Comparison::Equal));
        (&Condition::All(fixed.chain([here.clone()]).collect()).at(&[])).into()
    }

    /// Formulas in the claim's free symbols, one of which is zero wherever `formula` is.
    fn factors(&self, formula: &Symbolic) -> Vec<Symbolic> {
        let mut formula = formula.numerator();
        // A variable such as that of `diff` stays a symbol whatever the values are, so the formula
        // vanishes only if all its coefficients do. One of them is enough to go through.
        let is_variable = |name: &String| name != PI && !is_slot(name);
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
        let Some((symbol, values)) = solved(condition, self.template.slots()) else {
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
fn solved(condition: &Symbolic, slots: Vec<Symbolic>) -> Option<(String, Vec<Symbolic>)> {
    let mut symbols = condition.symbols();
    symbols.retain(|symbol| symbol != PI);
    // The symbol of a root has the value that its radicand gives it.
    symbols.iter().all(|symbol| slots.contains(&Symbolic::symbol(symbol))).then_some(())?;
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
