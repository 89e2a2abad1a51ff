//! Greatest common divisors: Stein's algorithm on words, and Lehmer's beyond.

use std::mem::swap;

use num_bigint::{BigInt, BigUint};

use super::limbs::{Limbs, length, remainder, shift_right, to_biguint, to_limbs};
use crate::budget::charge;

#[inline]
pub(crate) fn gcd_words(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    let (mut small, mut large) = (a.min(b), a.max(b));
    if small == 1 {
        return 1 << twos;
    }
    if large >> 4 > small {
        large %= small;
        if large == 0 {
            return small << twos;
        }
        large >>= large.trailing_zeros();
    }
    while small != large {
        let zeros = large.wrapping_sub(small).trailing_zeros();
        (small, large) = (small.min(large), small.abs_diff(large) >> zeros);
    }
    small << twos
}

/// The greatest common divisor, which is not negative. Much faster than `Integer::gcd`, and counted.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = (a.magnitude(), b.magnitude());
    if a.bits() < b.bits() {
        swap(&mut a, &mut b);
    }
    let (Some(a_twos), Some(b_twos)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a.clone().into();
    };
    let twos = a_twos.min(b_twos);
    charge(20 + a.bits() / 8);
    if a.bits() == a_twos + 1 || b.bits() == b_twos + 1 {
        return BigInt::from(1) << twos;
    }
    if let Ok(word) = u64::try_from(b) {
        charge(b.bits());
        return gcd_words(remainder(a.iter_u64_digits(), word), word).into();
    }
    let odd = |value: &BigUint, zeros: u64| {
        let mut limbs = to_limbs(value);
        shift_right(&mut limbs, zeros as usize);
        limbs
    };
    (lehmer(odd(a, a_twos), odd(b, b_twos)) << twos).into()
}

/// Each round is counted as it comes, since numbers with a large common factor need few.
fn lehmer(mut a: Limbs, mut b: Limbs) -> BigUint {
    loop {
        a.truncate(length(&a));
        b.truncate(length(&b));
        if a.len()
            .cmp(&b.len())
            .then_with(|| a.iter().rev().cmp(b.iter().rev()))
            .is_lt()
        {
            swap(&mut a, &mut b);
        }
        charge(120 + 3 * a.len() as u64);
        match *b {
            [] => return to_biguint(&a),
            [word] => return gcd_words(remainder(a.iter().copied(), word), word).into(),
            _ => {}
        }
        let (size, shorter) = (a.len(), b.len());
        b.resize(size, 0);
        let shift = a[size - 1].leading_zeros();
        let top = |x: &[u64]| {
            ((u128::from(x[size - 1]) << 64 | u128::from(x[size - 2])) << shift >> 64) as u64
        };
        match cofactors(top(&a), top(&b)) {
            Some((first, second, odd)) => {
                // The signs of the cofactors alternate; after an odd number of steps they are the other way.
                let (plus, minus) = if odd {
                    (second, first)
                } else {
                    (first, second)
                };
                combine(&mut a, &mut b, plus, minus);
            }
            None => {
                charge(200 + 2 * ((size - shorter + 1) * shorter) as u64);
                let rest = to_biguint(&a) % to_biguint(&b);
                a = to_limbs(&rest);
            }
        }
    }
}

/// The sizes of the cofactors of two consecutive remainders, after as many of Euclid's steps as the
/// leading words `x ≥ y` determine by Jebelean's condition, and whether the steps are odd in number.
fn cofactors(mut x: u64, mut y: u64) -> Option<([u64; 2], [u64; 2], bool)> {
    let (mut first, mut second, mut steps) = ([1, 0], [0, 1], 0);
    while y >> 32 != 0 {
        let (quotient, rest) = (x / y, x % y);
        let next = [
            first[0] + quotient * second[0],
            first[1] + quotient * second[1],
        ];
        if rest < next[1] || y - rest < next[1] + second[1] {
            break;
        }
        (x, y, first, second, steps) = (y, rest, second, next, steps + 1);
    }
    (steps > 0).then_some((first, second, steps % 2 == 1))
}

/// Replaces `a` by `plus[0]·a − plus[1]·b`, and `b` by `minus[1]·b − minus[0]·a`; neither is negative.
fn combine(a: &mut [u64], b: &mut [u64], plus: [u64; 2], minus: [u64; 2]) {
    let product = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
    let (mut a_carry, mut b_carry) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        a_carry += product(plus[0], *a) - product(plus[1], *b);
        b_carry += product(minus[1], *b) - product(minus[0], *a);
        (*a, *b) = (a_carry as u64, b_carry as u64);
        (a_carry, b_carry) = (a_carry >> 64, b_carry >> 64);
    }
}
