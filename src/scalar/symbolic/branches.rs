//! Sums with absolute values, interval by interval.
//!
//! Absolute values can be related in ways that their squares do not show: (|t| − t)(|t − 1| + t − 1)
//! is 0, as no t is both below 0 and above 1. Between its corners such a sum is one without absolute
//! values, a *branch*, so it is decided by looking at every branch.

use super::Symbolic;
use super::names::Variable;
use super::radicals::Term;
use super::squares::Squares;
use crate::budget::{Limit, charge};
use crate::scalar::{Algebraic, Field, Polynomial, Roots};
use crate::sorting::CompactSort;

/// The branches of a formula along one symbol.
pub(crate) struct Branches {
    /// The angle θ, if the corners are values of tan(θ/2) and not of the symbol itself.
    pub angle: Option<Symbolic>,
    /// In ascending order.
    pub corners: Vec<Symbolic>,
    /// The branch before each corner, and the one after the last.
    pub formulas: Vec<Symbolic>,
}

impl Symbolic {
    /// `None` if the corners that depend on `symbol` are not all in one variable.
    pub(crate) fn branches(&self, symbol: &str) -> Option<Branches> {
        let terms = self.terms();
        let all: Symbolic = terms.iter().map(|term| &term.radicand).product();
        // Each term as its branch after the last corner, and the corners at which that changes sign.
        let (mut parts, mut variable) = (Vec::new(), None::<Variable>);
        for term in terms.iter() {
            let [radicand, _] = term.radicand.with_common_angles(&all);
            let (mut factor, mut roots) = (Symbolic::one(), Vec::new());
            for corner in Squares::of(&radicand).corners()?.iter().filter(|c| c.depends_on(symbol))
            {
                let (own, polynomial) = dense(corner);
                if variable.get_or_insert_with(|| own.clone()) != own {
                    return None;
                }
                let is_falling = *polynomial.coefficients().last()? < Algebraic::zero();
                factor *= if is_falling { -corner } else { corner.clone() };
                roots.extend(polynomial.real_roots()?);
            }
            let rest = (&*radicand / factor.pow(2)).sqrt().ok()?;
            parts.push((&term.coefficient * factor * rest, roots));
        }
        let mut corners: Vec<Algebraic> = parts.iter().flat_map(|part| part.1.clone()).collect();
        corners.compact_sort();
        corners.dedup();
        let branch = |cell: usize| -> Symbolic {
            charge(100 * (corners.len() * parts.len()) as u64);
            let is_ahead = |root: &&Algebraic| corners.get(cell).is_some_and(|next| *root >= next);
            let signed = parts.iter().map(|(last, roots)| {
                if roots.iter().filter(is_ahead).count() % 2 == 0 { last.clone() } else { -last }
            });
            signed.sum()
        };
        Some(Branches {
            formulas: (0..=corners.len()).map(branch).collect(),
            corners: corners.into_iter().map(Symbolic::from).collect(),
            angle: match variable {
                Some(Variable::Of(angle, _)) => Some(angle.value()),
                _ => None,
            },
        })
    }
}

/// The sum of `terms` without absolute values, if all its branches are the same.
pub(super) fn common_branch(terms: &[Term]) -> Option<Symbolic> {
    // Up to three different patterns of signs are always linearly independent, and the common
    // branch has one. So a relation takes three terms with corners.
    if terms.len() < 3 {
        return None;
    }
    let all: Symbolic = terms.iter().map(|term| &term.radicand).product();
    let split = |term: &Term| {
        let [radicand, _] = term.radicand.with_common_angles(&all);
        let squares = Squares::of(&radicand);
        Some((squares.corners()?, squares))
    };
    let parts: Vec<_> = terms.iter().map(split).collect::<Option<_>>()?;
    if parts.iter().filter(|part| !part.0.is_empty()).count() < 3 {
        return None;
    }
    let points = sample_points(parts.iter().flat_map(|part| &part.0));
    let smooth = |(corners, squares): (Vec<Symbolic>, Squares)| {
        let corner: Symbolic = corners.iter().product();
        let sign = (&squares.root / &corner).constant_sign()?;
        Some((corners, sign, squares.signed_root()?))
    };
    let parts: Vec<_> = parts.into_iter().map(smooth).collect::<Option<_>>()?;
    let mut branches = points.iter().map(|point| {
        Symbolic::from_terms(terms.iter().zip(&parts).map(|(term, (corners, sign, root))| {
            let negatives = corners.iter().filter(|corner| is_negative_at(corner, point)).count();
            let coefficient = &term.coefficient * &root.coefficient;
            Term {
                coefficient: if sign.is_lt() == (negatives % 2 == 1) {
                    coefficient
                } else {
                    -coefficient
                },
                radicand: root.radicand.clone(),
            }
        }))
    });
    let first = branches.next()?;
    branches.all(|branch| branch == first).then_some(first)
}

/// A value for each variable that has corners.
type Point = Vec<(Variable, Algebraic)>;

/// A polynomial in one variable, and that variable.
fn dense(corner: &Symbolic) -> (&Variable, Polynomial<Algebraic>) {
    let formula = corner.formula().expect("a corner is not constant");
    (formula.names.get(0), formula.fraction.numerator().to_dense(0))
}

fn is_negative_at(corner: &Symbolic, point: &Point) -> bool {
    let (variable, polynomial) = dense(corner);
    point.iter().any(|(own, value)| own == variable && polynomial.eval(value) < Algebraic::zero())
}

/// A point in each of the boxes into which the real roots of `corners` cut space.
fn sample_points<'a>(corners: impl Iterator<Item = &'a Symbolic>) -> Vec<Point> {
    let mut products: Vec<(&Variable, Polynomial<Algebraic>)> = Vec::new();
    for (variable, polynomial) in corners.map(dense) {
        let shares_a_symbol =
            |own: &Variable| own.symbols().any(|a| variable.symbols().any(|b| a == b));
        match products.iter_mut().find(|own| own.0 == variable) {
            Some(own) => own.1 = &own.1 * polynomial,
            None => {
                // The signs of t and of sin t do not vary freely, so some boxes would be empty.
                Limit::Branches.enforce(products.iter().any(|own| shares_a_symbol(own.0)).into());
                products.push((variable, polynomial));
            }
        }
    }
    products.into_iter().fold(vec![Point::new()], |points, (variable, product)| {
        let one = Algebraic::one();
        let roots = product.isolate_roots(.., &one).unwrap_or_default();
        let between =
            roots.windows(2).map(|pair| (pair[0].end() + pair[1].start()) / Algebraic::from(2));
        let outer = roots
            .first()
            .map(|root| root.start() - &one)
            .into_iter()
            .chain(roots.last().map(|root| root.end() + &one));
        let extended = between.chain(outer).flat_map(|value| {
            charge(1000 * points.len() as u64);
            points
                .iter()
                .map(move |point| [&point[..], &[(variable.clone(), value.clone())]].concat())
        });
        extended.collect()
    })
}
