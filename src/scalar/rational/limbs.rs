//! In-place arithmetic on slices of machine words, least significant first, for the few loops where
//! `num-bigint` would spend its time allocating.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

/// Words that stay on the stack while they are few.
pub(crate) type Limbs = SmallVec<[u64; 16]>;

pub(crate) fn to_limbs(value: &BigUint) -> Limbs {
    value.iter_u64_digits().collect()
}

#[inline]
pub(crate) fn to_biguint(limbs: &[u64]) -> BigUint {
    // `num-bigint` takes only 32-bit digits.
    let through = |halves: &mut [u32]| {
        for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs) {
            (pair[0], pair[1]) = (limb as u32, (limb >> 32) as u32);
        }
        BigUint::from_slice(&halves[..2 * limbs.len()])
    };
    match limbs.len() {
        0 => BigUint::ZERO,
        1 => limbs[0].into(),
        2..=4 => through(&mut [0; 8]),
        5..=32 => through(&mut [0; 64]),
        length => through(&mut vec![0; 2 * length]),
    }
}

#[inline]
pub(crate) fn to_bigint(negative: bool, limbs: &[u64]) -> BigInt {
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, to_biguint(limbs))
}

/// How many words there are up to the last that is not zero.
pub(crate) fn length(limbs: &[u64]) -> usize {
    limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)
}

/// The inverse of an odd word modulo 2⁶⁴, by Newton's method, which doubles the right bits each step.
#[inline]
pub(super) const fn word_inverse(odd: u64) -> u64 {
    let (mut inverse, mut right_bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while right_bits < 64 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(inverse)));
        right_bits *= 2;
    }
    inverse
}

/// Division by an odd word from the low end, which needs only multiplications: T. Jebelean, "An
/// algorithm for exact division" (1993). The function takes one word of the dividend after another.
/// For each it gives a word of the quotient, and what must be taken from the next word.
#[inline]
fn exact_division(odd: u64) -> impl FnMut(u64) -> (u64, u64) {
    let (inverse, mut carry) = (word_inverse(odd), 0);
    move |limb| {
        let (low, borrow) = limb.overflowing_sub(carry);
        let quotient = low.wrapping_mul(inverse);
        carry = quotient.carrying_mul(odd, 0).1 + u64::from(borrow);
        (quotient, carry)
    }
}

/// Divides by an odd word that is known to be a factor.
pub(super) fn divide_exactly(limbs: &mut [u64], odd: u64) {
    let mut step = exact_division(odd);
    limbs.iter_mut().for_each(|limb| *limb = step(*limb).0);
}

/// A word that has the same gcd with an `odd` word as the number has. Modulo `odd` it is minus the
/// number over a power of two.
#[inline]
pub(super) fn odd_residue(limbs: impl Iterator<Item = u64>, odd: u64) -> u64 {
    let mut step = exact_division(odd);
    limbs.fold(0, |_, limb| step(limb).1)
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
    let (words, bits) = (limbs.len().min(bits / 64), bits % 64);
    if words > 0 {
        let kept = limbs.len() - words;
        limbs.copy_within(words.., 0);
        limbs[kept..].fill(0);
    }
    let mut above = 0;
    for limb in limbs.iter_mut().rev() {
        let pair = u128::from(above) << 64 | u128::from(*limb);
        (above, *limb) = (*limb, (pair >> bits) as u64);
    }
}

// The functions below wrap around at the length of the slice that they change, so they also work
// on negative numbers in two's complement.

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

/// As [`add_product`], for a `long` that may have fewer words than `limbs`.
pub(crate) fn add_long_product(limbs: &mut [u64], long: &[u64], short: &[u64], subtract: bool) {
    let flip = if subtract { u64::MAX } else { 0 };
    for (offset, &word) in short.iter().take(limbs.len()).enumerate() {
        let shifted = &mut limbs[offset..];
        let (facing, beyond) = shifted.split_at_mut(long.len().min(shifted.len()));
        let mut carry = 0;
        for (limb, &other) in facing.iter_mut().zip(long) {
            let (low, high) = other.carrying_mul_add(word, *limb ^ flip, carry);
            (*limb, carry) = (low ^ flip, high);
        }
        for limb in beyond {
            if carry == 0 {
                break;
            }
            let (low, overflow) = (*limb ^ flip).overflowing_add(carry);
            (*limb, carry) = (low ^ flip, overflow.into());
        }
    }
}
