//! The names of a formula's symbols. A variable's number is the place of its name in sorted order,
//! so nothing depends on the order in which symbols were made.

use std::sync::Arc;

use crate::budget::{charge, charge_bytes};

/// Distinct names, sorted.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Names(Arc<[Arc<str>]>);

impl Names {
    pub(super) fn single(name: &str) -> Self {
        Names(Arc::new([name.into()]))
    }

    fn sorted(names: Vec<Arc<str>>) -> Self {
        charge_bytes(size_of_val(&names[..]));
        Names(names.into())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|name| &**name)
    }

    pub(super) fn name(&self, variable: usize) -> &str {
        &self.0[variable]
    }

    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        self.0.binary_search_by(|own| (**own).cmp(name)).ok()
    }

    /// Those whose variable is `kept`.
    pub(super) fn only(&self, kept: impl Fn(usize) -> bool) -> Self {
        let names = (0..self.len())
            .filter(|&v| kept(v))
            .map(|v| self.0[v].clone());
        Names::sorted(names.collect())
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        let (large, small) = if self.len() < other.len() {
            (other, self)
        } else {
            (self, other)
        };
        if Arc::ptr_eq(&large.0, &small.0) {
            return large.clone();
        }
        charge(50 * small.len() as u64);
        let mut new = (small.0.iter().filter(|name| large.variable(name).is_none())).peekable();
        if new.peek().is_none() {
            return large.clone();
        }
        let mut all: Vec<_> = large.0.iter().chain(new).cloned().collect();
        all.sort();
        Names::sorted(all)
    }

    /// The variable of each of these names among `all`, which must hold them.
    pub(super) fn places_in(&self, all: &Self) -> Vec<usize> {
        charge(10 * all.len() as u64);
        let mut own = self.0.iter().peekable();
        (0..all.len())
            .filter(|&v| {
                own.next_if(|name| Arc::ptr_eq(name, &all.0[v]) || **name == all.0[v])
                    .is_some()
            })
            .collect()
    }
}
