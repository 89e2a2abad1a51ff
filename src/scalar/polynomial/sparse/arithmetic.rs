//! Sums, products, powers and exact quotients of polynomials.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::{Coefficient, Monomial, Sparse, TERM_STEPS, Term, charge_terms};
use crate::budget::{charge, charge_bytes};
use crate::scalar::Field;

/// Merges two runs of terms in descending order.
fn merge<S: Field>(
    mut left: impl ExactSizeIterator<Item = Term<S>>,
    mut right: impl ExactSizeIterator<Item = Term<S>>,
) -> Vec<Term<S>> {
    let count = left.len() + right.len();
    charge(50 + TERM_STEPS * count as u64);
    let mut sum = Vec::with_capacity(count);
    let (mut a, mut b) = (left.next(), right.next());
    while let (Some(x), Some(y)) = (&a, &b) {
        match x.0.cmp(&y.0) {
            Ordering::Greater => sum.extend(std::mem::replace(&mut a, left.next())),
            Ordering::Less => sum.extend(std::mem::replace(&mut b, right.next())),
            Ordering::Equal => {
                let coefficient = x.1.plus(&y.1);
                if !coefficient.is_zero() {
                    sum.push((x.0.clone(), coefficient));
                }
                (a, b) = (left.next(), right.next());
            }
        }
    }
    sum.extend(a.into_iter().chain(left));
    sum.extend(b.into_iter().chain(right));
    sum
}

/// A sum of many polynomials, in which only runs of like length are merged.
pub(super) struct Accumulator<S> {
    runs: Vec<Vec<Term<S>>>,
    /// The longest run whose memory has been counted.
    longest: usize,
}

impl<S: Field> Accumulator<S> {
    pub(super) fn new() -> Self {
        let runs = Vec::new();
        Accumulator { runs, longest: 0 }
    }

    /// Adds `poly` times a term that is not zero.
    pub(super) fn add(&mut self, poly: &Sparse<S>, (monomial, coefficient): &Term<S>) {
        charge(TERM_STEPS * poly.len() as u64);
        let row = poly.0.iter().map(|term| (term.0.times(monomial), term.1.times(coefficient)));
        let last = self.runs.pop_if(|run| run.len() <= 2 * poly.len());
        let last = last.unwrap_or_default();
        self.reserve(last.len() + row.len());
        let mut run = merge(last.into_iter(), row);
        while let Some(last) = self.runs.pop_if(|last| last.len() <= run.len() * 3 / 2) {
            self.reserve(last.len() + run.len());
            run = merge(last.into_iter(), run.into_iter());
        }
        self.runs.push(run);
    }

    fn reserve(&mut self, length: usize) {
        charge_terms(length.saturating_sub(self.longest));
        self.longest = self.longest.max(length);
    }

    pub(super) fn total(mut self) -> Sparse<S> {
        let mut run = self.runs.pop().unwrap_or_default();
        while let Some(last) = self.runs.pop() {
            self.reserve(last.len() + run.len());
            run = merge(last.into_iter(), run.into_iter());
        }
        Sparse::sorted(run)
    }
}

impl<S: Field> Sparse<S> {
    /// `self × a + other × b`, where neither `a` nor `b` is zero.
    pub(crate) fn combination(&self, a: &Coefficient<S>, other: &Self, b: &Coefficient<S>) -> Self {
        let left = self.0.iter().map(|term| (term.0.clone(), term.1.times(a)));
        let right = other.0.iter().map(|term| (term.0.clone(), term.1.times(b)));
        Sparse::sorted(merge(left, right))
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combination(&Coefficient::ONE, other, &Coefficient::ONE)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combination(&Coefficient::ONE, other, &Coefficient::Small(-1))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        if self.len() < other.len() {
            return other.times(self);
        }
        if let Some(factor) = other.as_constant() {
            return self.scaled(&factor);
        }
        // A product that would pass the budget is refused before any of it is done.
        charge((self.len() as u64).saturating_mul(other.len() as u64));
        let mut sum = Accumulator::new();
        for term in other.terms() {
            sum.add(self, term);
        }
        sum.total()
    }

    /// By the binomial theorem, on the leading term and the rest.
    pub(crate) fn pow(&self, exponent: u32) -> Self {
        let (lead, rest) = match (exponent, self.terms()) {
            (0, _) => return Sparse::one(),
            (1, _) | (_, []) => return self.clone(),
            (_, [only]) => return Sparse::term(only.0.pow(exponent), only.1.pow(exponent)),
            (2, _) => return self.times(self),
            (_, [lead, rest @ ..]) => (lead, Sparse::sorted(rest.to_vec())),
        };
        charge_bytes(self.bytes_of_power(exponent));
        let mut sum = Accumulator::new();
        let (mut power, mut binomial) = (Sparse::one(), Coefficient::ONE);
        for left in (0..=exponent).rev() {
            let coefficient = binomial.times(&lead.1.pow(left));
            sum.add(&power, &(lead.0.pow(left), coefficient));
            if left > 0 {
                let taken = Coefficient::Small(i64::from(exponent - left) + 1);
                let next = binomial.times(&Coefficient::Small(left.into())).over(&taken);
                binomial = next.expect("a count is not zero");
                power = power.times(&rest);
            }
        }
        sum.total()
    }

    /// An estimate of the size of a power, by which a huge one is refused at once.
    fn bytes_of_power(&self, exponent: u32) -> usize {
        let (exponent, terms) = (u128::from(exponent), self.len() as u128);
        let choices =
            (1..terms).try_fold(1u128, |ways, k| Some(ways.checked_mul(exponent + k)? / k));
        let cells = self
            .degrees()
            .into_iter()
            .fold(1u128, |cells, d| cells.saturating_mul(exponent * u128::from(d) + 1));
        let bytes = 2 * size_of::<Term<S>>() as u128 + exponent * u128::from(terms.ilog2()) / 16;
        let count = choices.unwrap_or(u128::MAX).min(cells);
        usize::try_from(count.saturating_mul(bytes)).unwrap_or(usize::MAX)
    }

    /// The quotient by a polynomial that is not zero, if there is no remainder.
    ///
    /// This is Johnson's division: a heap holds the next product of each term of the divisor.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        let (Some(last), [lead, rest @ ..]) = (self.0.last(), divisor.terms()) else {
            return self.is_zero().then(Sparse::default);
        };
        if let Some(constant) = divisor.as_constant() {
            return Some(self.scaled(&constant.inverse()));
        }
        let min_monomial = last.0.over(&rest.last().unwrap_or(lead).0)?;
        let inverse = (!lead.1.is_rational()).then(|| lead.1.inverse());
        let steps = TERM_STEPS * u64::from(2 + divisor.len().ilog2());
        let mut quotient: Vec<Term<S>> = Vec::new();
        let mut dividend = self.scan().peekable();
        let mut heap: BinaryHeap<(Monomial, usize, usize)> = BinaryHeap::new();
        // The terms of the divisor that have met all of the quotient so far.
        let mut waiting: Vec<usize> = (0..rest.len()).collect();
        loop {
            let heads = [dividend.peek().map(|term| &term.0), heap.peek().map(|top| &top.0)];
            let Some(monomial) = heads.into_iter().flatten().max().cloned() else {
                return Some(Sparse::sorted(quotient));
            };
            let own = dividend.next_if(|term| term.0 == monomial);
            let mut left = own.map_or_else(Coefficient::zero, |term| term.1.clone());
            while heap.peek().is_some_and(|top| top.0 == monomial) {
                charge(steps);
                let (_, i, j) = heap.pop()?;
                left = left.minus(&rest[i].1.times(&quotient[j].1));
                match quotient.get(j + 1) {
                    Some(next) => heap.push((rest[i].0.times(&next.0), i, j + 1)),
                    None => waiting.push(i),
                }
            }
            if left.is_zero() {
                continue;
            }
            let monomial = monomial.over(&lead.0).filter(|next| *next >= min_monomial)?;
            charge_terms(1);
            let products = waiting.drain(..);
            heap.extend(products.map(|i| (rest[i].0.times(&monomial), i, quotient.len())));
            let coefficient = match &inverse {
                Some(inverse) => left.times(inverse),
                None => left.over(&lead.1)?,
            };
            quotient.push((monomial, coefficient));
        }
    }

    /// The quotient by a known divisor.
    pub(crate) fn divided(&self, divisor: &Self) -> Self {
        self.over(divisor).expect("the division is exact")
    }
}
