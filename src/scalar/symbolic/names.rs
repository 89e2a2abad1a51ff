//! The variables of a formula. A variable's number is its place in sorted order, so nothing depends
//! on the order in which symbols were made.

use std::sync::Arc;

use crate::budget::{charge, charge_bytes};
use crate::scalar::Rational;

/// What a variable of a polynomial stands for. Symbols sort first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variable {
    Symbol(Arc<str>),
    Of(Arc<Angle>, Function),
}

/// A positive multiple of a product of symbols. A formula has one angle at most for each product.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Angle {
    /// The symbols, sorted, with their exponents.
    pub(super) powers: Vec<(Arc<str>, u32)>,
    pub(super) factor: Rational,
}

/// Arithmetic is done in the tangent of half an angle. The other two serve for printing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Function {
    HalfTangent,
    Cosine,
    Sine,
}

impl Angle {
    pub(super) fn depends_on(&self, name: &str) -> bool {
        self.powers.iter().any(|power| *power.0 == *name)
    }
}

impl Variable {
    pub(super) fn as_symbol(&self) -> Option<&str> {
        match self {
            Variable::Symbol(name) => Some(name),
            Variable::Of(..) => None,
        }
    }

    /// The symbols that it depends on.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &str> {
        let powers = match self {
            Variable::Symbol(_) => &[][..],
            Variable::Of(angle, _) => &angle.powers,
        };
        self.as_symbol().into_iter().chain(powers.iter().map(|power| &*power.0))
    }
}

/// Distinct variables, sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Names(Arc<[Variable]>);

impl Names {
    pub(super) fn single(variable: Variable) -> Self {
        Names(Arc::new([variable]))
    }

    fn sorted(names: Vec<Variable>) -> Self {
        charge_bytes(size_of_val(&names[..]));
        Names(names.into())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Variable> {
        self.0.iter()
    }

    pub(super) fn get(&self, variable: usize) -> &Variable {
        &self.0[variable]
    }

    /// The number of the symbol of that name.
    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        let order = |own: &Variable| match own.as_symbol() {
            Some(own) => own.cmp(name),
            None => std::cmp::Ordering::Greater,
        };
        self.0.binary_search_by(order).ok()
    }

    pub(super) fn has_angles(&self) -> bool {
        matches!(self.0.last(), Some(Variable::Of(..)))
    }

    /// The angles of the half tangents, with the numbers of those.
    pub(super) fn angles(&self) -> impl Iterator<Item = (usize, &Arc<Angle>)> {
        let first = self.0.partition_point(|own| own.as_symbol().is_some());
        (first..self.len()).filter_map(|variable| match &self.0[variable] {
            Variable::Of(angle, Function::HalfTangent) => Some((variable, angle)),
            _ => None,
        })
    }

    /// Those whose number is `kept`.
    pub(super) fn only(&self, kept: impl Fn(usize) -> bool) -> Self {
        let names = (0..self.len()).filter(|&v| kept(v)).map(|v| self.0[v].clone());
        Names::sorted(names.collect())
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        let (large, small) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if Arc::ptr_eq(&large.0, &small.0) {
            return large.clone();
        }
        charge(50 * small.len() as u64);
        let is_new = |name: &&Variable| large.0.binary_search(name).is_err();
        let mut new = small.0.iter().filter(is_new).peekable();
        if new.peek().is_none() {
            return large.clone();
        }
        let mut all: Vec<_> = large.0.iter().chain(new).cloned().collect();
        all.sort();
        Names::sorted(all)
    }

    /// The number of each of these variables among `all`, which must hold them.
    pub(super) fn places_in(&self, all: &Self) -> Vec<usize> {
        charge(10 * all.len() as u64);
        let mut own = self.0.iter().peekable();
        (0..all.len()).filter(|&v| own.next_if(|name| **name == all.0[v]).is_some()).collect()
    }
}
