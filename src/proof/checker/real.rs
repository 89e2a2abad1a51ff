//! The check that no real numbers satisfy a condition, by cylindrical algebraic decomposition.
//!
//! The certificate is an order of the symbols and a list of factors that is closed under Lazard's
//! projection. The factors then cut space into cells, on each of which every one of them keeps its
//! sign (McCallum, Parusiński and Paunescu, "Validity proof of Lazard's method for CAD construction",
//! 2019). So it is enough to try one point of each cell. In one symbol this is a table of signs.

use std::collections::BTreeSet;

use crate::budget::charge;
use crate::notation::Comparison;
use crate::scalar::{Algebraic, Field, PI, Polynomial, Rational, Symbolic};

/// The decimals of the bounds that stand in for the value of π.
const PI_DECIMALS: u32 = 30;

/// A condition on real symbols. `All` of none is true, and `Any` of none is false.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Condition {
    /// A polynomial compares so with 0.
    Sign(Symbolic, Comparison),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

/// Values for symbols. Of two for one symbol, the first counts.
pub(crate) type Point = Vec<(String, Symbolic)>;

impl From<bool> for Condition {
    fn from(truth: bool) -> Condition {
        if truth { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) }
    }
}

impl Condition {
    /// That a formula is defined and compares so with 0, unless it has a sine or a cosine. Each
    /// square root in it is one more symbol. So is π, of which only close bounds are known.
    pub fn of(formula: &Symbolic, relation: Comparison) -> Option<Condition> {
        if formula.is_number() {
            return Some(relation.holds(formula.try_cmp(&Symbolic::zero())?).into());
        }
        let (mut all, mut value) = (Vec::new(), Symbolic::zero());
        for (coefficient, radicand) in formula.square_roots() {
            let (root, definition) = Condition::root(&radicand, 2)?;
            value += coefficient * root;
            all.push(definition);
        }
        let (top, bottom) = (value.numerator(), value.denominator());
        if !value.is_quotient_of_polynomials() {
            return None;
        }
        // A square root is held with none in a denominator, which may add a pole that is not there.
        if formula.has_radicals() && !bottom.is_number() {
            all.push(Condition::Sign(&top * &bottom, relation));
            let pole = Condition::Sign(bottom, Comparison::Equal);
            return Some(Condition::Any(vec![Condition::All(all), pole]));
        }
        if value.depends_on(PI) {
            let near =
                Symbolic::pi() - Symbolic::from(Symbolic::pi().round_to_decimals(PI_DECIMALS)?);
            let unit = Symbolic::from(Rational::new(1, 10).pow(PI_DECIMALS));
            all.push(Condition::Sign(&near - &unit, Comparison::Less));
            all.push(Condition::Sign(near + unit, Comparison::Greater));
        }
        all.push(Condition::Sign(top * &bottom, relation));
        all.push(Condition::Sign(bottom, Comparison::NotEqual));
        Some(Condition::All(all).at(&[]))
    }

    /// A symbol for a real root of a formula, and the condition that makes it that root.
    pub fn root(radicand: &Symbolic, index: u32) -> Option<(Symbolic, Condition)> {
        if *radicand == Symbolic::one() {
            return Some((Symbolic::one(), true.into()));
        }
        let root = Symbolic::symbol(&format!("root({radicand}, {index})'"));
        let mut all = vec![Condition::of(&(root.pow(index) - radicand), Comparison::Equal)?];
        if index.is_multiple_of(2) {
            all.push(Condition::Sign(root.clone(), Comparison::GreaterOrEqual));
        }
        Some((root, Condition::All(all)))
    }

    /// Each comparison in it.
    pub fn signs(&self) -> Vec<(&Symbolic, Comparison)> {
        match self {
            Condition::Sign(polynomial, relation) => vec![(polynomial, *relation)],
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().flat_map(Condition::signs).collect()
            }
        }
    }

    pub fn symbols(&self) -> BTreeSet<String> {
        self.signs().into_iter().flat_map(|(polynomial, _)| polynomial.symbols()).collect()
    }

    /// With `name + shift` in place of the symbol `name`.
    pub fn shifted(&self, name: &str, shift: &Symbolic) -> Condition {
        self.at(&[(name, Symbolic::symbol(name) + shift)])
    }

    /// With values for some symbols, and without the parts that this settles.
    pub fn at(&self, values: &[(&str, Symbolic)]) -> Condition {
        charge(300);
        let (parts, is_all) = match self {
            Condition::All(parts) => (parts, true),
            Condition::Any(parts) => (parts, false),
            Condition::Sign(polynomial, relation) => {
                let value = polynomial.substitute(values).expect("a polynomial has no pole");
                return match value.as_constant() {
                    Some(number) => relation.holds(number.cmp(&Algebraic::zero())).into(),
                    None => Condition::Sign(value, *relation),
                };
            }
        };
        let mut open = Vec::new();
        for part in parts {
            let inner = match (part.at(values), is_all) {
                (Condition::All(inner), true) | (Condition::Any(inner), false) => inner,
                (part, _) if part == Condition::from(!is_all) => return part,
                (part, _) => vec![part],
            };
            inner.into_iter().for_each(|part| open.extend((!open.contains(&part)).then_some(part)));
        }
        match (open.len(), is_all) {
            (1, _) => open.remove(0),
            (_, true) => Condition::All(open),
            (_, false) => Condition::Any(open),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Decomposition {
    /// Changes of coordinates, made first: each adds to a symbol a polynomial in the others.
    pub shifts: Vec<(String, Symbolic)>,
    /// The symbols, in the order in which they get values.
    pub order: Vec<String>,
    pub factors: Vec<Symbolic>,
    /// For each polynomial of the condition, and then each of the [`projection`] of each factor: the
    /// numbers and exponents of the factors of which it is a constant multiple.
    pub products: Vec<Vec<(usize, u32)>>,
}

/// What a check went through.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cells {
    pub count: usize,
    /// Where the line of the first symbol was cut.
    pub roots: Vec<Algebraic>,
}

/// What factor `k` adds to Lazard's projection, as a polynomial in its last symbol: its first and
/// last coefficients, and its resultants with its derivative and with the earlier factors that
/// have the same last symbol. The first symbol needs none.
pub(crate) fn projection(
    order: &[String],
    factors: &[Symbolic],
    k: usize,
) -> Option<Vec<Symbolic>> {
    let last = |factor: &Symbolic| order.iter().rposition(|name| factor.depends_on(name));
    let place = last(&factors[k]).filter(|_| factors[k].is_polynomial())?;
    let dense = |factor: &Symbolic| factor.coefficients(&order[place]).map(Polynomial::new);
    let own = dense(&factors[k])?;
    if place == 0 {
        return Some(Vec::new());
    }
    let mut all = vec![own.leading()?.clone(), own.resultant(&own.derivative())];
    all.extend((factors[k] != Symbolic::symbol(&order[place])).then(|| own.coefficient(0)));
    for other in factors[..k].iter().filter(|other| last(other) == Some(place)) {
        all.push(own.resultant(&dense(other)?));
    }
    Some(all)
}

impl Decomposition {
    /// Checks that `condition` holds nowhere. The error has a point at which it holds, in the
    /// new coordinates, unless the
    /// certificate is at fault.
    pub fn refute(&self, condition: &Condition) -> Result<Cells, Option<Point>> {
        let Decomposition { shifts, order, factors, products } = self;
        let mut condition = condition.at(&[]);
        for (name, shift) in shifts {
            let is_valid = shift.is_polynomial() && !shift.depends_on(name);
            condition = is_valid.then(|| condition.shifted(name, shift)).ok_or(None)?;
        }
        let mut needed: Vec<_> =
            condition.signs().into_iter().map(|(own, _)| own.clone()).collect();
        for k in 0..factors.len() {
            needed.extend(projection(order, factors, k).ok_or(None)?);
        }
        let is_product = |(polynomial, powers): (&Symbolic, &Vec<(usize, u32)>)| {
            let powers = powers.iter().map(|(k, exponent)| Some(factors.get(*k)?.pow(*exponent)));
            let ratio = powers.product::<Option<Symbolic>>().and_then(|own| own.over(polynomial));
            ratio.is_some_and(|ratio| ratio.as_constant().is_some())
        };
        let names: BTreeSet<_> = order.iter().cloned().collect();
        if needed.len() != products.len()
            || !needed.iter().zip(products).all(is_product)
            || names.len() != order.len()
            || !factors.iter().flat_map(Symbolic::symbols).all(|name| names.contains(&name))
        {
            return Err(None);
        }
        lift(order, factors, &condition)
    }
}

/// Tries a point of each cell, one coordinate at a time.
fn lift(
    order: &[String],
    factors: &[Symbolic],
    condition: &Condition,
) -> Result<Cells, Option<Point>> {
    if *condition == Condition::from(false) {
        return Ok(Cells { count: 1, roots: Vec::new() });
    }
    let Some((name, later)) = order.split_first() else {
        return Err((*condition == Condition::from(true)).then(Vec::new));
    };
    let is_alone = |polynomial: &Symbolic| polynomial.symbols() == [name.clone()];
    let signs: Vec<_> = condition.signs().into_iter().filter(|it| it.0.depends_on(name)).collect();
    // If the condition does not have this symbol, any one value will do.
    let cutting = factors.iter().filter(|factor| is_alone(factor) && !signs.is_empty());
    let roots = real_roots(cutting, name).ok_or(None)?;
    // A strict inequality that holds at a root holds beside it too. So a root is tried only if
    // moving off it could break a comparison that admits 0.
    let closed = signs.iter().filter(|(_, relation)| relation.holds(std::cmp::Ordering::Equal));
    let closed: Vec<_> = closed.map(|(polynomial, _)| *polynomial).collect();
    let sections = if closed.iter().all(|polynomial| is_alone(polynomial)) {
        real_roots(closed.into_iter(), name).ok_or(None)?
    } else {
        roots.clone()
    };
    let sectors =
        (0..=roots.len()).map(|k| between(k.checked_sub(1).map(|k| &roots[k]), roots.get(k)));
    let mut count = 0;
    for value in sectors.chain(sections) {
        let point = [(name.as_str(), Symbolic::from(value))];
        let rest = condition.at(&point);
        // Lazard's evaluation: a factor that vanishes there gives way to its first derivative that
        // does not.
        let residue = |factor: &Symbolic| {
            let derivatives =
                std::iter::successors(Some(factor.clone()), |f| Some(f.derivative(name)));
            derivatives.filter_map(|f| f.substitute(&point)).find(|f| !f.is_zero())
        };
        let is_needed = |factor: &&Symbolic| !is_alone(factor) && rest != Condition::from(false);
        let residues: Vec<_> = factors.iter().filter(is_needed).filter_map(residue).collect();
        let found = |others: Point| [vec![(name.clone(), point[0].1.clone())], others].concat();
        count += lift(later, &residues, &rest).map_err(|others| others.map(found))?.count;
    }
    Ok(Cells { count, roots })
}

/// The distinct real roots of some polynomials in one symbol, ascending.
fn real_roots<'a>(all: impl Iterator<Item = &'a Symbolic>, name: &str) -> Option<Vec<Algebraic>> {
    let mut roots = BTreeSet::new();
    for polynomial in all {
        let coefficients = polynomial.coefficients(name)?;
        let numbers = coefficients.iter().map(Symbolic::as_constant).collect::<Option<_>>()?;
        roots.extend(Polynomial::<Algebraic>::new(numbers).real_roots()?);
    }
    Some(roots.into_iter().collect())
}

/// A short fraction strictly between two bounds, either of which may be missing.
fn between(low: Option<&Algebraic>, high: Option<&Algebraic>) -> Algebraic {
    let zero = Algebraic::zero();
    match (low, high) {
        (_, Some(high)) if *high <= zero => -between(Some(&-high), low.map(|low| -low).as_ref()),
        (Some(low), _) if *low >= zero => {
            let mut scale = Algebraic::one();
            loop {
                let next = Algebraic::from(Rational::from((low * &scale).floor() + 1)) / &scale;
                if high.is_none_or(|high| next < *high) {
                    return next;
                }
                scale = &scale + &scale;
            }
        }
        _ => zero,
    }
}
