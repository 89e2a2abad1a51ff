//! Greatest common divisors: Stein's binary algorithm on words, and Lehmer's beyond.
//!
//! Lehmer's algorithm (Knuth, The Art of Computer Programming, vol. 2, §4.5.2, Algorithm L) rests on
//! the fact that the first quotients of Euclid's algorithm depend only on the leading digits. It
//! runs Euclid's steps on those, collects them in a 2 × 2 matrix, and applies that to the long
//! numbers in one pass. We take two leading words, and use the stopping condition of T. Jebelean,
//! "A double-digit Lehmer–Euclid algorithm for finding the GCD of long integers" (1995).

use std::mem::swap;

use num_bigint::{BigInt, BigUint};

use super::limbs::{
    Limbs, add_long_product, length, odd_residue, shift_right, to_biguint, to_limbs,
    trailing_zeros, word_inverse,
};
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
    // Subtraction gains about a bit a step, so one division is quicker if the sizes are far apart.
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

/// The greatest common divisor of a long number and the odd part of a `word` other than 0.
#[inline]
pub(super) fn odd_gcd(limbs: impl Iterator<Item = u64>, word: u64) -> u64 {
    match word >> word.trailing_zeros() {
        1 => 1,
        odd => gcd_words(odd_residue(limbs, odd), odd),
    }
}

/// The greatest common divisor, which is not negative. It is much faster than `Integer::gcd`, and
/// is counted against the budget.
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
        return (odd_gcd(a.iter_u64_digits(), word) << twos).into();
    }
    let odd_part = |value: &BigUint, zeros: u64| {
        let mut limbs = to_limbs(value);
        shift_right(&mut limbs, zeros as usize);
        limbs.resize(a.iter_u64_digits().len(), 0);
        limbs
    };
    (lehmer(&mut odd_part(a, a_twos), &mut odd_part(b, b_twos)) << twos).into()
}

/// The gcd of the odd part of `modulus`, which is not 0, and the product of those `numbers` that are
/// not 0. It is a multiple of the odd part of each one's own gcd, and costs little more than one.
pub(crate) fn odd_gcd_of_product<'a>(
    numbers: impl Iterator<Item = &'a [u64]>,
    modulus: &[u64],
) -> BigUint {
    let numbers = numbers.map(|number| &number[..length(number)]).filter(|n| !n.is_empty());
    let mut odd = Limbs::from_slice(modulus);
    shift_right(&mut odd, trailing_zeros(modulus));
    odd.truncate(length(&odd));
    if let [word] = odd[..] {
        charge(100);
        let residues = numbers.map(|number| odd_residue(number.iter().copied(), word));
        let times =
            |a: u64, b| odd_residue(<[u64; 2]>::from(a.carrying_mul(b, 0)).into_iter(), word);
        return residues.reduce(times).map_or(1, |all| gcd_words(all, word)).into();
    }
    // Montgomery's reduction clears the low words. It divides by a power of two, which changes no gcd.
    let inverse = word_inverse(odd[0]).wrapping_neg();
    let reduced = |mut value: Limbs| {
        let cleared = (length(&value) + 1).saturating_sub(odd.len());
        charge(50 + 2 * (cleared * odd.len()) as u64);
        value.resize(cleared + odd.len() + 1, 0);
        for i in 0..cleared {
            let multiple = value[i].wrapping_mul(inverse);
            add_long_product(&mut value[i..], &odd, &[multiple], false);
        }
        Limbs::from_slice(&value[cleared..])
    };
    let times = |a: Limbs, b: Limbs| {
        charge((a.len() * b.len()) as u64);
        let mut both = Limbs::from_elem(0, a.len() + b.len());
        add_long_product(&mut both, &a[..length(&a)], &b[..length(&b)], false);
        reduced(both)
    };
    let Some(mut all) = numbers.map(|n| reduced(Limbs::from_slice(n))).reduce(times) else {
        return 1_u8.into();
    };
    odd.push(0);
    lehmer(&mut all, &mut odd)
}

/// The gcd of two numbers, one of them odd, in slices of one length, which it overwrites. Each round is counted
/// as it comes, since numbers with a large common factor need few.
fn lehmer<'a>(mut a: &'a mut [u64], mut b: &'a mut [u64]) -> BigUint {
    loop {
        if a.iter().rev().lt(b.iter().rev()) {
            swap(&mut a, &mut b);
        }
        let (size, shorter) = (length(a), length(b));
        (a, b) = (&mut a[..size], &mut b[..size]);
        charge(200 + 5 * size as u64);
        match shorter {
            0 => return to_biguint(a),
            1 => return odd_gcd(a.iter().copied(), b[0]).into(),
            _ => {}
        }
        let shift = a[size - 1].leading_zeros();
        match Steps::on_two_words(leading(a, shift), leading(b, shift)) {
            Some(steps) => steps.apply(a, b),
            // The next quotient is too large for the leading words to give it.
            None => {
                charge(200 + 2 * ((size - shorter + 1) * shorter) as u64);
                let rest = to_biguint(a) % to_biguint(&b[..shorter]);
                let mut words = rest.iter_u64_digits();
                a.fill_with(|| words.next().unwrap_or(0));
            }
        }
    }
}

/// The leading 128 bits of two or more words, after the first `shift` bits.
#[inline]
fn leading(limbs: &[u64], shift: u32) -> u128 {
    let word = |back: usize| u128::from(limbs.len().checked_sub(back).map_or(0, |at| limbs[at]));
    (word(1) << 64 | word(2)) << shift | word(3) << shift >> 64
}

/// Some consecutive steps of Euclid's algorithm. They take `(x, y)` to the two remainders
/// `±(first[0]·x − first[1]·y)` and `∓(second[0]·x − second[1]·y)`, with the upper signs if the
/// steps are even in number. The largest entry is `second[1]`.
#[derive(Clone, Copy)]
struct Steps {
    first: [u64; 2],
    second: [u64; 2],
    odd: bool,
}

impl Steps {
    /// The steps that are right for all numbers whose leading words are `x ≥ y`, if there are any.
    /// Their entries are less than 2³¹.
    #[inline]
    fn on_one_word(mut x: u64, mut y: u64) -> Option<Steps> {
        let (mut first, mut second, mut count) = ([1, 0], [0, 1], 0);
        while y >> 33 != 0 {
            let (quotient, rest) = (x / y, x % y);
            let next = [0, 1].map(|i| first[i] + quotient * second[i]);
            // By Jebelean's condition, the words that were cut off could change this quotient.
            if rest < next[1] || y - rest < next[1] + second[1] {
                break;
            }
            (x, y, first, second, count) = (y, rest, second, next, count + 1);
        }
        let odd = count % 2 == 1;
        (count > 0).then_some(Steps { first, second, odd })
    }

    /// Steps that leave no remainder negative, for all numbers whose leading 128 bits are `x ≥ y`.
    /// Their entries are less than 2⁶³. They are found in two rounds, each on one word, because
    /// processors divide one word much faster than two.
    #[inline]
    fn on_two_words(x: u128, y: u128) -> Option<Steps> {
        let early = Steps::on_one_word((x >> 64) as u64, (y >> 64) as u64)?;
        let (x, y) = early.remainders(x, y);
        let shift = 64 - x.leading_zeros();
        let Some(late) = Steps::on_one_word((x >> shift) as u64, (y >> shift) as u64) else {
            return Some(early);
        };
        let both = early.followed_by(late);
        // The bits beyond the 128 move each remainder by less than the largest entry.
        let is_safe = late.remainders(x, y).1 >= u128::from(both.second[1]);
        Some(if is_safe { both } else { early })
    }

    #[inline]
    fn remainders(self, x: u128, y: u128) -> (u128, u128) {
        // The products may overflow, but each remainder fits.
        let [first, second] = [self.first, self.second]
            .map(|[u, v]| x.wrapping_mul(u.into()).wrapping_sub(y.wrapping_mul(v.into())));
        if self.odd { (first.wrapping_neg(), second) } else { (first, second.wrapping_neg()) }
    }

    #[inline]
    fn followed_by(self, later: Steps) -> Steps {
        let row = |[u, v]: [u64; 2]| [0, 1].map(|i| u * self.first[i] + v * self.second[i]);
        Steps { first: row(later.first), second: row(later.second), odd: self.odd != later.odd }
    }

    /// Replaces `a` and `b` by the two remainders. After an odd number of steps they are exchanged,
    /// which lets one loop serve for both patterns of signs.
    fn apply(self, a: &mut [u64], b: &mut [u64]) {
        let (for_a, for_b) =
            if self.odd { (self.second, self.first) } else { (self.first, self.second) };
        let product = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
        let (mut a_carry, mut b_carry) = (0, 0);
        for (a, b) in a.iter_mut().zip(b) {
            a_carry += product(for_a[0], *a) - product(for_a[1], *b);
            b_carry += product(for_b[1], *b) - product(for_b[0], *a);
            (*a, *b) = (a_carry as u64, b_carry as u64);
            (a_carry, b_carry) = (a_carry >> 64, b_carry >> 64);
        }
    }
}
