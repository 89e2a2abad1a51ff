//! In-place arithmetic on slices of machine words, least significant first, for the few loops where
//! `num-bigint` would spend its time allocating.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

/// Words that stay on the stack while they are few.
pub(crate) type Limbs = SmallVec<[u64; 16]>;

pub(crate) fn to_limbs(value: &BigUint) -> Limbs {
    value.iter_u64_digits().collect()
}

pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    match *limbs {
        [] => BigUint::ZERO,
        [word] => word.into(),
        _ => {
            let mut halves = SmallVec::<[u32; 32]>::from_elem(0, 2 * limbs.len());
            for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs) {
                (pair[0], pair[1]) = (limb as u32, (limb >> 32) as u32);
            }
            BigUint::from_slice(&halves)
        }
    }
}

pub(crate) fn to_bigint(negative: bool, limbs: &[u64]) -> BigInt {
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, to_biguint(limbs))
}

/// How many words there are up to the last that is not zero.
pub(crate) fn length(limbs: &[u64]) -> usize {
    limbs
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |last| last + 1)
}

/// Divides by a word other than 0, and gives the remainder.
pub(crate) fn divide(limbs: &mut [u64], divisor: u64) -> u64 {
    limbs.iter_mut().rev().fold(0, |rest, limb| {
        let wide = u128::from(rest) << 64 | u128::from(*limb);
        let low = *limb;
        *limb = (wide / u128::from(divisor)) as u64;
        low.wrapping_sub(limb.wrapping_mul(divisor))
    })
}

/// The remainder by a word other than 0.
pub(crate) fn remainder(limbs: impl DoubleEndedIterator<Item = u64>, divisor: u64) -> u64 {
    limbs.rev().fold(0, |rest, limb| {
        ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(divisor)) as u64
    })
}

/// The number of zero bits at the low end of a value other than 0.
pub(crate) fn trailing_zeros(limbs: &[u64]) -> usize {
    let first = limbs.iter().position(|&limb| limb != 0).unwrap_or(0);
    64 * first + limbs[first].trailing_zeros() as usize
}

pub(crate) fn shift_right(limbs: &mut [u64], bits: usize) {
    if bits == 0 {
        return;
    }
    for i in 0..limbs.len() {
        let word = |k: usize| u128::from(limbs.get(i + bits / 64 + k).copied().unwrap_or(0));
        limbs[i] = ((word(1) << 64 | word(0)) >> (bits % 64)) as u64;
    }
}

// The rest wrap around at the length of the slice that they change, so they serve for two's complement.

pub(crate) fn negate(limbs: &mut [u64]) {
    let mut carry = true;
    for limb in limbs {
        (*limb, carry) = (!*limb).overflowing_add(carry.into());
    }
}

/// Multiplies by `factor`.
#[inline]
pub(crate) fn multiply(limbs: &mut [u64], factor: &[u64]) {
    if let [word] = *factor {
        let mut carry = 0;
        for limb in limbs {
            (*limb, carry) = limb.carrying_mul(word, carry);
        }
    } else {
        let copy = Limbs::from_slice(limbs);
        limbs.fill(0);
        add_product(limbs, &copy, factor, false);
    }
}

/// Adds `long × short`, or takes it away. `long` has the length of `limbs`.
#[inline]
pub(crate) fn add_product(limbs: &mut [u64], long: &[u64], short: &[u64], subtract: bool) {
    // x − y is the complement of (the complement of x) + y.
    let flip = if subtract { u64::MAX } else { 0 };
    for (offset, &word) in short.iter().take(limbs.len()).enumerate() {
        let mut carry = 0;
        for (limb, &other) in limbs[offset..].iter_mut().zip(long) {
            let (low, high) = other.carrying_mul_add(word, *limb ^ flip, carry);
            (*limb, carry) = (low ^ flip, high);
        }
    }
}
