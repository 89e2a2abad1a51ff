//! Numbers whose exact form is put off until something needs it.
//!
//! A root of a polynomial is costly to make exact, since the polynomial must be formed and factored,
//! and yet its digits, sign and order need only bounds. Arithmetic on it builds a graph of operations,
//! as for a [`Deferred`] number. To *settle* such a number is to make the roots exact and then carry
//! out the same operations in the same order. So it prints as if nothing had been put off.

use std::cmp::Ordering;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

use super::bounds::Bounds;
use super::deferred::{COINCIDENCE_BITS, Deferred, FIRST_PRECISION, Operation};
use super::isolated::IsolatedRoot;
use super::{Algebraic, Repr};
use crate::budget::{Memo, charge, charge_bytes};
use crate::scalar::{Field, Ordered, Rational, Roots};

/// The precisions at which bounds are asked to decide a question, before the number is settled.
pub(super) const PRECISIONS: [u64; 4] = [40, 72, FIRST_PRECISION, 4 * FIRST_PRECISION];

/// What a lazy number is.
pub(crate) trait Definition: Send + Sync {
    /// Bounds at `precision` that are at most 3 units wide.
    fn bounds(&self, precision: u64) -> Bounds;

    /// The number, in a form that is not lazy.
    fn exact(&self) -> Algebraic;

    /// The number as a root of a polynomial, which need not be factored to prove it equal to another.
    fn root(&self) -> Option<IsolatedRoot> {
        None
    }

    /// A bound on the bits that its denominator would have, if it were rational.
    fn denominator_bits(&self) -> Option<u64> {
        None
    }
}

/// A number other than 0, which may be rational.
pub(super) struct Lazy {
    pub(super) source: Source,
    pub(super) sign: Ordering,
    settled: Memo<Algebraic>,
    /// Holds the value for those who borrow it, once it is found to be rational.
    rational: OnceLock<Rational>,
}

pub(super) enum Source {
    Defined(Defined),
    Computed(Deferred),
}

pub(super) struct Defined {
    definition: Arc<dyn Definition>,
    /// At [`FIRST_PRECISION`], which every operation on it asks for.
    bounds: Memo<Bounds>,
    is_irrational: Memo<bool>,
}

/// A computation that unwinds leaves its memos empty.
impl RefUnwindSafe for Lazy {}

impl Algebraic {
    /// The number that has this `definition`, and a `sign` other than 0.
    pub(crate) fn lazy(sign: Ordering, definition: Arc<dyn Definition>) -> Self {
        let defined = Defined { definition, bounds: Memo::new(), is_irrational: Memo::new() };
        Lazy::number(sign, Source::Defined(defined))
    }

    /// Whether its exact form has been put off. [`Field::as_rational`] may then be costly.
    #[inline]
    pub(crate) fn is_lazy(&self) -> bool {
        matches!(self.0, Repr::Lazy(_))
    }

    /// The same number, in a form that is not lazy.
    pub(crate) fn settled(&self) -> Self {
        match &self.0 {
            Repr::Lazy(number) => number.settled(),
            _ => self.clone(),
        }
    }

    /// [`Algebraic::settled`], if that takes no more work.
    fn already_settled(&self) -> Option<Self> {
        match &self.0 {
            Repr::Lazy(number) => number.settled.known().as_deref().cloned(),
            _ => Some(self.clone()),
        }
    }

    /// The order of two numbers, of which one at least is lazy.
    pub(super) fn lazy_order(&self, other: &Self) -> Ordering {
        if self.sign() != other.sign() {
            return self.sign().cmp(&other.sign());
        }
        let by_bounds = |&precision: &u64| self.bounds(precision).compare(&other.bounds(precision));
        let by_roots = || {
            let (Repr::Lazy(own), Repr::Lazy(theirs)) = (&self.0, &other.0) else {
                return None;
            };
            if Arc::ptr_eq(own, theirs) {
                return Some(Ordering::Equal);
            }
            let ((a, own_map), (b, their_map)) = (own.affine()?, theirs.affine()?);
            let b = (own_map == their_map).then_some(b)?;
            let is_same = Arc::ptr_eq(&a.definition, &b.definition)
                || a.definition.root()?.compare(&b.definition.root()?).is_eq();
            is_same.then_some(Ordering::Equal)
        };
        let order = PRECISIONS.iter().find_map(by_bounds).or_else(by_roots);
        order.unwrap_or_else(|| self.settled().cmp(&other.settled()))
    }
}

impl Lazy {
    fn number(sign: Ordering, source: Source) -> Algebraic {
        charge_bytes(2 * size_of::<Lazy>());
        let (settled, rational) = (Memo::new(), OnceLock::new());
        Algebraic(Repr::Lazy(Arc::new(Lazy { source, sign, settled, rational })))
    }

    /// The result of an operation on numbers other than 0, of which one at least is lazy.
    pub(super) fn result(operation: Operation, operands: &[&Algebraic]) -> Algebraic {
        let is_pending = operands.iter().any(|x| x.already_settled().is_none());
        match is_pending.then(|| Deferred::unless_zero(operation, operands)).flatten() {
            Some(graph) => Lazy::number(graph.sign(), Source::Computed(graph)),
            None => {
                let settled = Vec::from_iter(operands.iter().map(|x| x.settled()));
                carry_out(operation, &Vec::from_iter(&settled))
            }
        }
    }

    pub(super) fn settled(&self) -> Algebraic {
        let settle = || match &self.source {
            Source::Defined(defined) => defined.definition.exact(),
            Source::Computed(graph) => graph.fold_numbers(
                |x| x.already_settled().or_else(|| x.as_graph().is_none().then(|| x.settled())),
                |x, operation, operands| match x {
                    Some(Algebraic(Repr::Lazy(inner))) => {
                        Algebraic::clone(&inner.settled.get(|| carry_out(operation, operands)))
                    }
                    _ => carry_out(operation, operands),
                },
            ),
        };
        Algebraic::clone(&self.settled.get(settle))
    }

    #[cold]
    pub(super) fn as_rational(&self) -> Option<&Rational> {
        let is_pending = self.settled.known().is_none();
        if is_pending && self.affine().is_some_and(|(defined, _)| defined.is_irrational()) {
            return None;
        }
        let value = self.settled().as_rational()?.clone();
        Some(self.rational.get_or_init(|| value))
    }

    /// x and \[a, b\], if this is a·x + b for rationals a and b, and a number x with a definition.
    fn affine(&self) -> Option<(&Defined, [Rational; 2])> {
        let (mut number, mut a, mut b) = (self, Rational::one(), Rational::zero());
        loop {
            charge(50);
            let graph = match &number.source {
                Source::Defined(defined) => return Some((defined, [a, b])),
                Source::Computed(graph) => graph,
            };
            let ([Algebraic(Repr::Rational(c)), Algebraic(Repr::Lazy(inner))]
            | [Algebraic(Repr::Lazy(inner)), Algebraic(Repr::Rational(c))]) = &graph.operands[..]
            else {
                return None;
            };
            match graph.operation {
                Operation::Sum => b += &a * c,
                Operation::Product => a *= c,
                _ => return None,
            }
            number = inner;
        }
    }
}

impl Defined {
    pub(super) fn bounds(&self, precision: u64) -> Bounds {
        let compute = || self.definition.bounds(precision);
        if precision == FIRST_PRECISION {
            Bounds::clone(&self.bounds.get(compute))
        } else {
            compute()
        }
    }

    /// Whether some bounds hold no fraction with a denominator as short as its own would be.
    fn is_irrational(&self) -> bool {
        let excludes = |bits: u64| {
            let precision = 2 * bits + COINCIDENCE_BITS;
            let bounds = self.definition.bounds(precision);
            bounds.sign().is_none() || bounds.simplest_fraction(precision).parts().1.bits() > bits
        };
        *self.is_irrational.get(|| self.definition.denominator_bits().is_some_and(excludes))
    }
}

fn carry_out(operation: Operation, operands: &[&Algebraic]) -> Algebraic {
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    match operation {
        Operation::Sum => a.plus(b),
        Operation::Product => a.times(b),
        Operation::Quotient => a / b,
        Operation::Root(index) => a.root(index).expect("the radicand is positive"),
    }
}
