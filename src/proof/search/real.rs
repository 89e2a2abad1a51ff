//! The search for a decomposition of real space: an order of the symbols, and the factors.

use crate::notation::Comparison;
use crate::proof::checker::{Condition, Decomposition, Point, projection};
use crate::scalar::{PI, Symbolic};
use crate::sorting::CompactSort;

/// The orders of the symbols that are worth trying, the best first, and the search for a
/// decomposition in one of them.
pub(crate) fn decompositions(
    condition: &Condition,
) -> (Vec<Vec<String>>, impl Fn(&[String]) -> Option<Decomposition>) {
    let (shifts, shifted) = with_slack_symbols(condition.at(&[]));
    let polynomials: Vec<_> = shifted.signs().into_iter().map(|(own, _)| own.clone()).collect();
    // The last symbol is eliminated first. That is a root, from the outside in, and then, as Brown
    // advises, the symbol of the least degree that is in the fewest polynomials.
    let mut order = Vec::from_iter(shifted.symbols());
    let nesting = |name: &String| name.matches("root(").count();
    order.compact_sort_by_key(|name| {
        let having = polynomials.iter().filter(|own| own.depends_on(name));
        let degrees: Vec<_> =
            having.filter_map(|own| Some(own.coefficients(name)?.len())).collect();
        (nesting(name), std::cmp::Reverse((degrees.iter().max().copied(), degrees.len())))
    });
    let (mut other, free) = (order.clone(), order.partition_point(|name| nesting(name) == 0));
    other[..free].reverse();
    let orders = if other == order { vec![order] } else { vec![order, other] };
    (orders, move |order: &[String]| {
        Some(Decomposition { shifts: shifts.clone(), ..decomposition(order, polynomials.clone())? })
    })
}

/// Makes each bound such as `a <= x` one on a single symbol, the gap. The bound then adds nothing
/// to the projection, where it would otherwise double it.
fn with_slack_symbols(mut condition: Condition) -> (Vec<(String, Symbolic)>, Condition) {
    let mut shifts = Vec::new();
    loop {
        let Condition::All(parts) = &condition else {
            return (shifts, condition);
        };
        let bounds = parts
            .iter()
            .filter(|it| matches!(it, Condition::Sign(_, sign) if *sign != Comparison::NotEqual));
        let bounds: Vec<_> = bounds.flat_map(Condition::signs).map(|(own, _)| own).collect();
        // The symbol that is shifted has no other bound, so that none is spoilt.
        let shift = |name: String| {
            let is_linear =
                |own: &Symbolic| own.symbols().iter().all(|it| own.derivative(it).is_number());
            let mut linear = bounds
                .iter()
                .filter(|own| own.depends_on(&name) && is_linear(own) && !own.depends_on(PI));
            let only =
                linear.next().filter(|own| own.symbols().len() > 1 && linear.next().is_none())?;
            Some((name.clone(), Symbolic::symbol(&name) - *only / only.derivative(&name)))
        };
        let mut new =
            condition.symbols().into_iter().filter(|name| shifts.iter().all(|it| it.0 != *name));
        let Some((name, shift)) = new.find_map(shift) else {
            return (shifts, condition);
        };
        condition = condition.shifted(&name, &shift);
        shifts.push((name, shift));
    }
}

/// A point in the coordinates from before the shifts. A symbol that has no value yet is 0.
pub(crate) fn unshifted(mut point: Point, shifts: &[(String, Symbolic)]) -> Point {
    for (name, shift) in shifts.iter().rev() {
        let (old, zero) = (Symbolic::symbol(name) + shift, Symbolic::from(0));
        point.extend(old.symbols().into_iter().map(|name| (name, zero.clone())));
        let values: Vec<_> =
            point.iter().map(|(name, value)| (name.as_str(), value.clone())).collect();
        point.insert(0, (name.clone(), old.substitute(&values).unwrap_or(zero)));
    }
    point
}

/// Factors the polynomials, then the projection of each factor, until no new factor comes.
fn decomposition(order: &[String], mut pending: Vec<Symbolic>) -> Option<Decomposition> {
    let (mut factors, mut products) = (Vec::new(), Vec::new());
    for done in 0.. {
        for polynomial in pending {
            let place = |(factor, exponent)| {
                let known = factors.iter().position(|known| *known == factor);
                factors.extend(known.is_none().then_some(factor));
                (known.unwrap_or(factors.len() - 1), exponent)
            };
            products.push(polynomial.factors().into_iter().map(place).collect());
        }
        if done == factors.len() {
            break;
        }
        pending = projection(order, &factors, done)?;
    }
    Some(Decomposition { shifts: Vec::new(), order: order.to_vec(), factors, products })
}
