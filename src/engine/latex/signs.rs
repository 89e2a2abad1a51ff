//! Putting the signs of a number where an author would: `(1-t)²`, `u₂-u₀`, `b-a`.
//!
//! Some differences have a customary order in the subject: 1 − t, and the later of two knots or
//! vertices first. Each sum is first turned to follow custom, and the minus signs that this leaves
//! are then cancelled, or moved into a difference that has no custom.

use crate::notation::{Expr, Kind, Operator, Sign};
use crate::sorting::CompactSort;

/// Whether an expression is negated, and the expression without its sign.
pub(super) type Signed = (bool, Expr);

pub(super) fn with_sign((negative, magnitude): Signed) -> Expr {
    if negative { Expr::unplaced(Kind::Negation(Box::new(magnitude))) } else { magnitude }
}

/// The same value with as few leading minus signs as can be had.
pub(super) fn signed(expr: &Expr) -> Signed {
    let (negative, mut magnitude) = with_minus_inside(oriented(expr));
    (negative && !reverse_a_difference(&mut magnitude, true), magnitude)
}

/// The same value, with its minus moved into a difference that has no customary order, if there is
/// one.
fn with_minus_inside((negative, mut magnitude): Signed) -> Signed {
    (negative && !reverse_a_difference(&mut magnitude, false), magnitude)
}

/// Each sum turned the customary way, and the sign that is left over.
fn oriented(expr: &Expr) -> Signed {
    match &expr.kind {
        Kind::Negation(inner) => {
            let (negative, magnitude) = oriented(inner);
            (!negative, magnitude)
        }
        Kind::Sum(terms) => {
            let term = |(sign, term): &(Sign, Expr)| {
                let (negative, magnitude) = oriented(term);
                with_minus_inside((negative != (*sign == Sign::Minus), magnitude))
            };
            let terms: Vec<_> = terms.iter().map(term).collect();
            let minuses = terms.iter().filter(|term| term.0).count();
            let turn = is_against_custom(&terms).unwrap_or(if is_in_one_symbol(&terms) {
                terms[0].0
            } else {
                2 * minuses > terms.len()
            });
            (turn, sum(terms, turn))
        }
        Kind::Product(factors) => {
            let mut negative = false;
            let factor = |(operator, factor): &(Operator, Expr)| {
                let (turned, magnitude) = oriented(factor);
                negative ^= turned;
                (*operator, magnitude)
            };
            let magnitude = Expr::unplaced(Kind::Product(factors.iter().map(factor).collect()));
            (negative, magnitude)
        }
        Kind::Power(base, exponent) => match is_odd(exponent) {
            Some(odd) => {
                let (negative, magnitude) = oriented(base);
                (
                    negative && odd,
                    Expr::unplaced(Kind::Power(Box::new(magnitude), exponent.clone())),
                )
            }
            None => (false, expr.clone()),
        },
        _ => (false, expr.clone()),
    }
}

fn is_odd(exponent: &Expr) -> Option<bool> {
    match &exponent.kind {
        Kind::Number(digits) => digits.parse::<u64>().ok().map(|power| power % 2 == 1),
        _ => None,
    }
}

/// Whether a difference is customarily written the other way round, or `None` if it has no
/// customary order.
fn is_against_custom(terms: &[Signed]) -> Option<bool> {
    let [(negative, first), (other, second)] = terms else {
        return None;
    };
    let is_parameter = |name: &str| split(name).0 == "t";
    let first_leads = match (&first.kind, &second.kind) {
        _ if negative == other => return None,
        (Kind::Name(t), Kind::Number(one)) if one == "1" && is_parameter(t) => false,
        (Kind::Number(one), Kind::Name(t)) if one == "1" && is_parameter(t) => true,
        (Kind::Name(a), Kind::Name(b)) if split(a).0 == split(b).0 => split(a).1? > split(b).1?,
        _ => return None,
    };
    Some(first_leads == *negative)
}

/// The stem and the index of a name.
pub(super) fn split(name: &str) -> (&str, Option<u64>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, name[stem.len()..].parse().ok())
}

/// Whether it is a polynomial in one symbol, whose terms keep the order of their degrees.
fn is_in_one_symbol(terms: &[Signed]) -> bool {
    let mut names = Vec::new();
    for (_, term) in terms {
        term.walk(&mut |inner| {
            if let Kind::Name(name) = &inner.kind {
                names.push(name);
            }
        });
    }
    terms.len() > 2 && !names.is_empty() && names.iter().all(|name| *name == names[0])
}

/// The stem and the index of the name that a term ends with, as `2c1` does.
fn vertex(term: &Expr) -> Option<(&str, u64)> {
    match &term.kind {
        Kind::Name(name) => Some((split(name).0, split(name).1?)),
        Kind::Product(factors) => {
            vertex(&factors.last().filter(|last| last.0 != Operator::Over)?.1)
        }
        _ => None,
    }
}

/// The sum of the terms, or of their opposites, starting with a positive one if there is any.
fn sum(mut terms: Vec<Signed>, turn: bool) -> Expr {
    terms.iter_mut().for_each(|term| term.0 ^= turn);
    if terms.iter().all(|term| {
        vertex(&term.1)
            .is_some_and(|(stem, _)| vertex(&terms[0].1).is_some_and(|first| first.0 == stem))
    }) {
        terms.compact_sort_by_key(|term| vertex(&term.1).map(|(_, index)| index));
    }
    let minuses = terms.iter().take_while(|term| term.0).count();
    let pluses = terms[minuses..].iter().take_while(|term| !term.0).count();
    if !is_in_one_symbol(&terms) {
        terms[..minuses + pluses].rotate_left(minuses);
    }
    let term = |(i, (negative, magnitude))| match (i, negative) {
        (1.., true) => (Sign::Minus, magnitude),
        _ => (Sign::Plus, with_sign((negative, magnitude))),
    };
    Expr::unplaced(Kind::Sum(terms.into_iter().enumerate().map(term).collect()))
}

/// Changes the sign of `expr` by turning a sum in it round, and tells whether it could.
fn reverse_a_difference(expr: &mut Expr, against_custom: bool) -> bool {
    match &mut expr.kind {
        Kind::Sum(terms) => {
            let term = |(sign, term): &(Sign, Expr)| (*sign == Sign::Minus, term.clone());
            let terms: Vec<_> = terms.iter().map(term).collect();
            if is_in_one_symbol(&terms) || (is_against_custom(&terms).is_some() && !against_custom)
            {
                return false;
            }
            let opposite =
                |(negative, magnitude): Signed| with_minus_inside((!negative, magnitude));
            let terms: Vec<_> = terms.into_iter().map(opposite).collect();
            let can = terms.iter().any(|term| !term.0);
            if can {
                *expr = sum(terms, false);
            }
            can
        }
        Kind::Product(factors) => {
            factors.iter_mut().any(|(_, factor)| reverse_a_difference(factor, against_custom))
        }
        Kind::Power(base, exponent) => {
            is_odd(exponent) == Some(true) && reverse_a_difference(base, against_custom)
        }
        _ => false,
    }
}

/// A number with its signs in place, ready to be typeset. A minus before a whole sum is multiplied
/// in.
pub(super) fn polished(expr: &Expr) -> Expr {
    match signed(expr) {
        (true, Expr { kind: Kind::Sum(terms), .. }) => {
            let term = |(sign, term)| (sign == Sign::Minus, term);
            sum(terms.into_iter().map(term).collect(), true)
        }
        other => with_sign(other),
    }
}
