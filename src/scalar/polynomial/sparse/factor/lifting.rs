//! Factoring in several variables: fix all but one, factor, and lift by Hensel's lemma, as in
//! Wang's "An improved multivariate polynomial factoring algorithm" (1978).

use super::super::super::factor::recombine;
use super::super::{Coefficient, Monomial, Sparse};
use super::NumberField;
use crate::random::Random;

/// The factors of a square-free polynomial, each of whose factors has all its variables.
pub(super) fn factors<S: NumberField>(poly: &Sparse<S>) -> Vec<Sparse<S>> {
    let degrees = poly.degrees();
    let main = poly.variables().into_iter().min_by_key(|&variable| degrees[variable]);
    let main = main.expect("it is not constant");
    let mut random = Random::new(0);
    let mut images = (1..).filter_map(|reach| {
        let point: Vec<i64> =
            degrees.iter().map(|_| random.between(-3 * reach, 3 * reach)).collect();
        let image = poly.specialized(|variable| (variable != main).then(|| point[variable]));
        let is_usable = image.degree_in(main) == degrees[main]
            && image.common(&image.derivative(main)).is_none();
        is_usable.then(|| (point, image.factors()))
    });
    // An image may split further than the polynomial, and each such piece costs a failed lifting.
    let mut best = images.next().expect("some point keeps it square-free");
    for _ in 0..2 {
        if best.1.len() == 1 {
            return vec![poly.clone()];
        }
        best = images.next().filter(|image| image.1.len() < best.1.len()).unwrap_or(best);
    }
    let (point, pieces) = best;
    let moved = |poly: &Sparse<S>, sign: i64| {
        let others = poly.variables().into_iter().filter(|&variable| variable != main);
        others.fold(poly.clone(), |poly, v| poly.shifted(v, &Coefficient::Small(sign * point[v])))
    };
    let (mut factors, rest) = recombine(poly.clone(), &pieces, |rest, chosen| {
        let image = chosen.iter().fold(Sparse::one(), |all, piece| all.times(&piece.0));
        let multiple = moved(&lift(&moved(rest, 1), &image.monic(), main)?, -1);
        let factor = multiple.divided(&multiple.content_in(main)).normal();
        Some((rest.over(&factor)?, factor))
    });
    factors.push(rest.normal());
    factors
}

/// A multiple, by something free of `main`, of the factor of `poly` whose image is `first` when the
/// other variables are 0.
///
/// The leading coefficient is imposed on both factors, which then are found a degree at a time.
fn lift<S: NumberField>(poly: &Sparse<S>, first: &Sparse<S>, main: usize) -> Option<Sparse<S>> {
    let at_origin = |poly: &Sparse<S>| poly.specialized(|variable| (variable != main).then_some(0));
    let second = at_origin(poly).divided(first).monic();
    let lead = poly.nested(main).leading()?.clone();
    let unit = at_origin(&lead);
    let [mut a, mut b] = [first, &second].map(|monic| {
        let top = Sparse::term(monic.lead().0.clone(), Coefficient::ONE);
        monic.minus(&top).times(&unit).plus(&top.times(&lead))
    });
    let target = poly.times(&lead);
    let order = |monomial: &Monomial| monomial.degree() - u64::from(monomial.degree_in(main));
    let max_order = target.scan().map(|term| order(&term.0)).max()?;
    let inverse = second.to_dense(main).inverse_modulo(&first.to_dense(main))?;
    let inverse = Sparse::from_dense(&inverse, main);
    let mut error = target.minus(&a.times(&b));
    while let Some(min_order) = error.scan().map(|term| order(&term.0)).min() {
        if min_order > max_order {
            return None;
        }
        let lowest = error.scan().filter(|term| order(&term.0) == min_order).cloned();
        let lowest = Sparse::from_terms(lowest).divided(&unit);
        let more_a = lowest.times(&inverse).remainder(first, main);
        let more_b = lowest.minus(&more_a.times(&second)).divided(first);
        a = a.plus(&more_a);
        error = error.minus(&more_a.times(&b)).minus(&more_b.times(&a));
        b = b.plus(&more_b);
    }
    Some(a)
}
