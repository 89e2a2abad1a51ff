//! The sums Σ termⱼ pᵐ⁻ʲ rʲ on long integers, by binary splitting.
//!
//! Neighbouring runs of terms are joined in pairs until one is left. The factors of each product are
//! then of similar length, which is where Karatsuba's multiplication gains.

use num_bigint::BigInt;

use super::term::{Sums, Term};
use crate::scalar::rational::integer::product;
use crate::scalar::rational::limbs;

/// Horner's rule adds the first runs. They have at most this many terms, and their powers of p and
/// r at most this many bits.
const RUN_TERMS: u64 = 32;
const RUN_BITS: u64 = 256;

/// The sum of each column of terms; all are of one length. `growth` is the bits of |p| + |r|.
pub(super) fn sums_by_halves<'a>(
    columns: impl ExactSizeIterator<Item = &'a [Term]> + Clone,
    [p, r]: [&Term; 2],
    growth: u64,
) -> Vec<BigInt> {
    let length = columns.clone().next().map_or(0, <[Term]>::len);
    let run = (RUN_BITS / growth).clamp(1, RUN_TERMS) as usize;
    let mut sums = vec![Vec::new(); columns.len()];
    for start in (0..length).step_by(run) {
        let runs = columns.clone().map(|terms| &terms[start..length.min(start + run)]);
        let longest = runs.clone().flatten().map(|term| term.magnitude.len()).max();
        let width = longest.unwrap_or(0) + (run - 1) * growth as usize / 64 + 1;
        let mut first = Sums::new(runs, [p, r], width);
        for (column, (negative, magnitude)) in sums.iter_mut().zip(first.signed()) {
            column.push(limbs::to_bigint(negative, magnitude));
        }
    }
    if length > run {
        let powers = [p.power(run), r.power(run), p.power((length - 1) % run + 1)];
        join_runs(&mut sums, powers);
    }
    sums.into_iter().flatten().collect()
}

/// Joins the runs of each column into one. `p` and `r` come raised to the length of a run, and
/// `p_last` to that of the last run, which may be shorter.
fn join_runs(columns: &mut [Vec<BigInt>], [mut p, mut r, mut p_last]: [BigInt; 3]) {
    loop {
        let count = columns[0].len();
        for runs in &mut *columns {
            let joined = runs.chunks(2).enumerate().map(|(i, pair)| match pair {
                [a, b] => {
                    product(a, if 2 * i + 2 == count { &p_last } else { &p }) + product(b, &r)
                }
                _ => pair[0].clone(),
            });
            *runs = joined.collect();
        }
        if count == 2 {
            return;
        }
        if count.is_multiple_of(2) {
            p_last = product(&p_last, &p);
        }
        (p, r) = (product(&p, &p), product(&r, &r));
    }
}
