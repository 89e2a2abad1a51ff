//! The forms of a formula: expanded, factored, or as a combination of vertices.

use super::signs::{polished, split};
use crate::engine::{Engine, Value};
use crate::notation::{Expr, Kind, Operator, Sign};
use crate::scalar::{Field, Symbolic};
use crate::sorting::CompactSort;

use super::LatexWriter;

/// A form that shows more structure is preferred: its size is multiplied by one of these.
const FACTORED: f64 = 0.85;
const COLLECTED: f64 = 0.65;

pub(super) fn factored(number: &Symbolic) -> Expr {
    number.factored_form().into()
}

impl LatexWriter<'_> {
    /// The form that takes least room.
    pub(super) fn tidiest(&self, number: &Symbolic) -> Expr {
        let expanded = Expr::from(number.form());
        if number.symbols().is_empty() {
            return expanded;
        }
        let mut others = vec![(FACTORED, factored(number))];
        // With plain numbers for coefficients, collecting shows nothing new.
        if let Some(family) =
            vertices(number).filter(|family| family.len() < number.symbols().len())
        {
            others
                .extend(self.collected_within(&others[0].1, &family).map(|form| (COLLECTED, form)));
            others.push((COLLECTED, self.collected(number, &family)));
        }
        let sized =
            |bias: f64, form: Expr| (bias * self.expression(&polished(&form)).visual_size(), form);
        let others = others.into_iter().map(|(bias, form)| sized(bias, form));
        let smaller =
            |best: (f64, Expr), other: (f64, Expr)| if other.0 < best.0 { other } else { best };
        others.fold(sized(1.0, expanded), smaller).1
    }

    /// A formula that is linear in the symbols of `family`, as a term for each.
    fn collected(&self, number: &Symbolic, family: &[String]) -> Expr {
        let term = |name: &String| {
            let (coefficient, vertex) =
                (number.derivative(name), Expr::unplaced(Kind::Name(name.clone())));
            let term = if coefficient == Symbolic::one() {
                vertex
            } else if coefficient == Symbolic::from_int(-1) {
                Expr::unplaced(Kind::Negation(Box::new(vertex)))
            } else {
                Expr::unplaced(Kind::Product(vec![
                    (Operator::Times, self.tidiest(&coefficient)),
                    (Operator::Times, vertex),
                ]))
            };
            (Sign::Plus, term)
        };
        Expr::unplaced(Kind::Sum(family.iter().map(term).collect()))
    }

    /// A factored formula, with the factor that holds the vertices collected.
    fn collected_within(&self, expr: &Expr, family: &[String]) -> Option<Expr> {
        let within = |inner| self.collected_within(inner, family);
        Some(match &expr.kind {
            Kind::Negation(inner) => Expr::unplaced(Kind::Negation(Box::new(within(inner)?))),
            Kind::Product(factors) => {
                let factors =
                    factors.iter().map(|(operator, factor)| Some((*operator, within(factor)?)));
                Expr::unplaced(Kind::Product(factors.collect::<Option<_>>()?))
            }
            Kind::Sum(_) => match Engine::new().evaluate(expr).ok()? {
                Value::Number(factor) if vertices(&factor).as_deref() == Some(family) => {
                    self.collected(&factor, family)
                }
                _ => expr.clone(),
            },
            _ => expr.clone(),
        })
    }
}

/// Symbols with one stem, such as `c0, c1, c2`, of which the formula is a linear combination.
fn vertices(number: &Symbolic) -> Option<Vec<String>> {
    let mut symbols = number.symbols();
    symbols.retain(|name| split(name).1.is_some());
    symbols.compact_sort_by(|a, b| split(a).cmp(&split(b)));
    let is_linear = |family: &&[String]| {
        let mut rest = number.clone();
        let mut take_out = |name: &String| match rest.coefficients(name).as_deref() {
            Some([constant, slope]) if !family.iter().any(|other| slope.depends_on(other)) => {
                rest = constant.clone();
                true
            }
            _ => false,
        };
        family.len() > 1 && family.iter().all(&mut take_out) && rest.is_zero()
    };
    let mut families = symbols.chunk_by(|a, b| split(a).0 == split(b).0);
    families.find(is_linear).map(<[String]>::to_vec)
}
