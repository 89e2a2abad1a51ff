//! Integer operations that charge the budget, and partial factorisation.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::enclosure::exact_root;
use crate::budget::{Limit, charge};
pub(super) use crate::scalar::rational::gcd;
pub(super) use crate::scalar::rational::integer::{product, product_steps, quotient, words};

/// Trial division stops here. It serves only to print `sqrt(8)` as `2*sqrt(2)`: no decision rests
/// on a number being fully factored.
const TRIAL_LIMIT: u64 = 1 << 13;

/// The quotient, rounded down, and the remainder.
pub(crate) fn divide(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    charge(100 + 2 * (words(a).saturating_sub(words(b)) + 1) * (words(b) + 4));
    a.div_mod_floor(b)
}

pub(super) fn power(base: &BigInt, exponent: u32) -> BigInt {
    let bits = base.bits().saturating_sub(1) * u64::from(exponent);
    Limit::NumberSize.enforce(bits);
    charge(product_steps(bits / 64 + 1, bits / 64 + 1));
    base.pow(exponent)
}

/// `value` as the index of a root, if it is within the limit.
pub(super) fn index(value: u64) -> u32 {
    Limit::Exponent.enforce(value);
    u32::try_from(value).expect("the index of a root is beyond u32::MAX")
}

/// The least index in which roots of both indices can be written.
pub(super) fn common_index(a: u32, b: u32) -> u32 {
    index(u64::from(a).lcm(&b.into()))
}

/// The distinct primes that divide `value`, in ascending order.
pub(super) fn primes_of(value: u64) -> Vec<u64> {
    charge(value.isqrt() * 4);
    let (found, rest) = trial_division(value, 2, u64::MAX);
    let primes = found.into_iter().map(|(prime, _)| prime);
    primes.chain((rest > 1).then_some(rest)).collect()
}

/// Euler's φ.
pub(super) fn totient(value: u64) -> u64 {
    primes_of(value).iter().fold(value, |count, prime| count / prime * (prime - 1))
}

/// The divisors found from `trial` to `limit`, with their multiplicities, and what is left.
fn trial_division(mut rest: u64, mut trial: u64, limit: u64) -> (Vec<(u64, u32)>, u64) {
    let mut found = Vec::new();
    while trial < limit && trial * trial <= rest {
        let mut count = 0;
        while rest.is_multiple_of(trial) {
            rest /= trial;
            count += 1;
        }
        if count > 0 {
            found.push((trial, count));
        }
        trial += 1 + trial % 2;
    }
    (found, rest)
}

/// A positive `value` as a product of powers of coprime numbers: small primes, and what is left.
pub(super) fn small_factors(value: &BigInt) -> Vec<(BigInt, u32)> {
    let mut factors = Vec::new();
    let (mut rest, mut trial) = (value.clone(), 2);
    while trial < TRIAL_LIMIT && rest.to_u64().is_none() {
        charge(60 + 10 * words(&rest));
        if (&rest % trial).is_zero() {
            let prime = BigInt::from(trial);
            let count = remove_factor(&mut rest, &prime);
            factors.push((prime, count));
        }
        trial += 1 + trial % 2;
    }
    if let Some(small) = rest.to_u64() {
        charge(100 + 4 * small.isqrt().min(TRIAL_LIMIT));
        let (found, left) = trial_division(small, trial, TRIAL_LIMIT);
        factors.extend(found.into_iter().map(|(p, count)| (p.into(), count)));
        rest = left.into();
    }
    factors.extend((!rest.is_one()).then_some((rest, 1)));
    factors
}

/// Whether a factor that came from [`small_factors`], or a divisor of one, must be prime.
pub(super) fn is_known_prime(factor: &BigInt) -> bool {
    factor.to_u64().is_some_and(|small| small < TRIAL_LIMIT * TRIAL_LIMIT)
}

/// Divides `value` by `factor` as often as it goes, and says how often that was.
pub(super) fn remove_factor(value: &mut BigInt, factor: &BigInt) -> u32 {
    if !divide(value, factor).1.is_zero() {
        return 0;
    }
    let pairs = remove_factor(value, &product(factor, factor));
    let (quotient, remainder) = divide(value, factor);
    if remainder.is_zero() {
        *value = quotient;
    }
    2 * pairs + u32::from(remainder.is_zero())
}

/// Pairwise coprime numbers above 1, of whose powers each of `numbers` is a product.
pub(super) fn coprime_base(mut numbers: Vec<BigInt>) -> Vec<BigInt> {
    let mut base: Vec<BigInt> = Vec::new();
    while let Some(mut next) = numbers.pop() {
        if next.is_one() {
            continue;
        }
        let mut divisors = base.iter().map(|known| gcd(known, &next)).enumerate();
        match divisors.find(|(_, common)| !common.is_one()) {
            None => base.push(next),
            Some((place, common)) => {
                let mut known = base.swap_remove(place);
                remove_factor(&mut known, &common);
                remove_factor(&mut next, &common);
                numbers.extend([known, next, common]);
            }
        }
    }
    base
}

/// A factor as `root^exponent`, where `root` is no p-th power for any prime p of `index`.
pub(super) fn without_powers(mut factor: BigInt, index: u32) -> (BigInt, u32) {
    let mut exponent = 1;
    if !is_known_prime(&factor) {
        for prime in primes_of(index.into()) {
            while let Some(root) = exact_root(&factor, prime as u32) {
                factor = root;
                exponent *= prime as u32;
            }
        }
    }
    (factor, exponent)
}
