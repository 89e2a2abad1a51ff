//! Products of powers of numbered variables, in lexicographic order with variable 0 the greatest.

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use smallvec::SmallVec;

use crate::budget::{Limit, charge, charge_bytes};

const WORDS: usize = 4;
/// The variables that a packed monomial has a byte for.
const PACKED: usize = 8 * WORDS;
/// The top bit of each byte, clear in a packed monomial, so that a carry or borrow shows there.
const GUARDS: u64 = 0x8080_8080_8080_8080;

/// A monomial. It is `Packed` whenever it can be, so that equal ones have equal representations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Monomial {
    /// A byte for each exponent, that of variable 0 being the top byte of the first word.
    Packed([u64; WORDS]),
    /// The variables that occur, in ascending order, with their exponents.
    Listed(Arc<[(usize, u32)]>),
}

/// An exponent, if it is within the limit.
///
/// # Panics
/// Outside a budget, if it does not fit.
pub(crate) fn exponent(value: u64) -> u32 {
    Limit::Exponent.enforce(value);
    u32::try_from(value).expect("an exponent overflowed")
}

impl Monomial {
    pub(crate) const ONE: Self = Monomial::Packed([0; WORDS]);

    /// The product of these powers of distinct variables, which come in ascending order.
    pub(crate) fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Self {
        let mut powers = powers.into_iter().filter(|power| power.1 > 0);
        let mut words = [0; WORDS];
        while let Some((variable, exponent)) = powers.next() {
            if variable >= PACKED || exponent >= 0x80 {
                let start = Monomial::Packed(words);
                let all: SmallVec<[_; 16]> =
                    start.powers().chain([(variable, exponent)]).chain(powers).collect();
                charge_bytes(size_of_val(&all[..]));
                return Monomial::Listed(all[..].into());
            }
            words[variable / 8] |= u64::from(exponent) << (56 - variable % 8 * 8);
        }
        Monomial::Packed(words)
    }

    pub(crate) fn power(variable: usize, exponent: u32) -> Self {
        Monomial::new([(variable, exponent)])
    }

    pub(crate) fn is_one(&self) -> bool {
        *self == Monomial::ONE
    }

    /// The variables that occur, in ascending order, with their exponents.
    #[inline]
    pub(crate) fn powers(&self) -> Powers<'_> {
        match self {
            Monomial::Packed(words) => {
                Powers::Packed { word: words[0], first: 0, rest: &words[1..] }
            }
            Monomial::Listed(powers) => Powers::Listed(powers.iter()),
        }
    }

    #[inline]
    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        match self {
            Monomial::Packed(words) => words
                .get(variable / 8)
                .map_or(0, |word| u32::from((word >> (56 - variable % 8 * 8)) as u8)),
            Monomial::Listed(powers) => {
                powers.binary_search_by_key(&variable, |power| power.0).map_or(0, |at| powers[at].1)
            }
        }
    }

    /// The greatest exponent of each variable, up to the last that occurs.
    pub(crate) fn degrees<'a>(monomials: impl Iterator<Item = &'a Monomial>) -> Vec<u32> {
        let mut packed = [0; WORDS];
        let mut degrees = Vec::new();
        let mut note = |monomial: &Monomial| {
            for (variable, exponent) in monomial.powers() {
                if degrees.len() <= variable {
                    charge((variable - degrees.len()) as u64);
                    degrees.resize(variable + 1, 0);
                }
                degrees[variable] = exponent.max(degrees[variable]);
            }
        };
        for monomial in monomials {
            let Monomial::Packed(words) = monomial else {
                note(monomial);
                continue;
            };
            for (max, word) in packed.iter_mut().zip(words) {
                // All ones in the bytes where `max` is already the greater.
                let kept = ((((*max | GUARDS) - word) & GUARDS) >> 7) * 0xff;
                *max = *max & kept | word & !kept;
            }
        }
        note(&Monomial::Packed(packed));
        degrees
    }

    /// Sets the flag of each variable that occurs in any of the monomials.
    pub(crate) fn mark<'a>(monomials: impl Iterator<Item = &'a Monomial>, used: &mut [bool]) {
        let mut any = [0; WORDS];
        let mut note =
            |monomial: &Monomial| monomial.powers().for_each(|power| used[power.0] = true);
        for monomial in monomials {
            match monomial {
                Monomial::Packed(words) => any = std::array::from_fn(|i| any[i] | words[i]),
                listed => note(listed),
            }
        }
        note(&Monomial::Packed(any));
    }

    pub(crate) fn degree(&self) -> u64 {
        self.powers().map(|power| u64::from(power.1)).sum()
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        if let (Monomial::Packed(a), Monomial::Packed(b)) = (self, other) {
            let sum: [u64; WORDS] = std::array::from_fn(|i| a[i] + b[i]);
            if sum.iter().fold(0, |all, word| all | word) & GUARDS == 0 {
                return Monomial::Packed(sum);
            }
        }
        self.combined(other, |a, b| exponent(u64::from(a) + u64::from(b)))
    }

    /// The quotient, if `other` divides this.
    #[inline]
    pub(crate) fn over(&self, other: &Self) -> Option<Self> {
        if let (Monomial::Packed(a), Monomial::Packed(b)) = (self, other) {
            let rest: [u64; WORDS] = std::array::from_fn(|i| a[i].wrapping_sub(b[i]));
            let borrows = rest.iter().fold(0, |all, word| all | word) & GUARDS;
            return (borrows == 0).then_some(Monomial::Packed(rest));
        }
        other
            .powers()
            .all(|(variable, exponent)| self.degree_in(variable) >= exponent)
            .then(|| self.combined(other, |a, b| a - b))
    }

    pub(crate) fn pow(&self, power: u32) -> Self {
        let raised = |(variable, e)| (variable, exponent(u64::from(e) * u64::from(power)));
        Monomial::new(self.powers().map(raised))
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.combined(other, u32::min)
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.combined(other, u32::max)
    }

    /// The powers of the variables that are `kept`.
    pub(crate) fn only(&self, kept: impl Fn(usize) -> bool) -> Self {
        Monomial::new(self.powers().filter(|power| kept(power.0)))
    }

    /// With each variable `v` turned into `places[v]`, which must keep their order.
    #[inline]
    pub(crate) fn renumbered(&self, places: &[usize]) -> Self {
        Monomial::new(self.powers().map(|(variable, e)| (places[variable], e)))
    }

    /// Applies `join` to the two exponents of each variable.
    fn combined(&self, other: &Self, join: impl Fn(u32, u32) -> u32) -> Self {
        charge(60);
        let (mut left, mut right) = (self.powers().peekable(), other.powers().peekable());
        Monomial::new(std::iter::from_fn(|| {
            let heads = [left.peek(), right.peek()];
            let variable = heads.into_iter().flatten().map(|power| power.0).min()?;
            let [a, b] = [&mut left, &mut right]
                .map(|side| side.next_if(|power| power.0 == variable).map_or(0, |p| p.1));
            Some((variable, join(a, b)))
        }))
    }

    #[cold]
    fn cmp_listed(&self, other: &Self) -> Ordering {
        charge(20);
        let key = |(variable, exponent)| (Reverse(variable), exponent);
        self.powers().map(key).cmp(other.powers().map(key))
    }
}

impl Ord for Monomial {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Monomial::Packed(a), Monomial::Packed(b)) => a.cmp(b),
            _ => self.cmp_listed(other),
        }
    }
}

impl PartialOrd for Monomial {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The iterator of [`Monomial::powers`].
pub(crate) enum Powers<'a> {
    Packed {
        /// What is left of the current word, whose top byte belongs to the variable `first`.
        word: u64,
        first: usize,
        rest: &'a [u64],
    },
    Listed(std::slice::Iter<'a, (usize, u32)>),
}

impl Iterator for Powers<'_> {
    type Item = (usize, u32);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Powers::Listed(powers) => powers.next().copied(),
            Powers::Packed { word, first, rest } => {
                while *word == 0 {
                    *word = *rest.split_off_first()?;
                    *first += 8;
                }
                let byte = word.leading_zeros() / 8;
                let shift = 56 - 8 * byte;
                let exponent = *word >> shift;
                *word ^= exponent << shift;
                Some((*first + byte as usize, exponent as u32))
            }
        }
    }
}
