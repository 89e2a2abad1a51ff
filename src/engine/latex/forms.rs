//! The forms of a formula: expanded, factored, or as a combination of vertices.

use super::signs::{node, polished, split};
use crate::engine::{Engine, Value};
use crate::notation::{self, Expr, Kind, Meaning, Operator, Sign};
use crate::scalar::{Field, Symbolic};

use super::Setter;

/// What the room that a form takes is multiplied by, as it shows more structure.
const FACTORED: f64 = 0.85;
const COLLECTED: f64 = 0.65;

/// The tree of a printed number, unless it is past the limits of the notation.
pub(super) fn read(text: &str) -> Option<Expr> {
    let curves = false;
    let vocabulary = |name: &str| {
        Some(match name {
            "sqrt" | "root" | "cos" | "sin" => Meaning::Function { curves },
            _ => Meaning::Value { curves },
        })
    };
    notation::parse(text, &vocabulary).ok()
}

pub(super) fn factored(number: &Symbolic) -> Option<Expr> {
    read(&number.factored().to_string())
}

impl Setter<'_> {
    /// The form that takes least room.
    pub(super) fn tidiest(&self, number: &Symbolic) -> Option<Expr> {
        let expanded = read(&number.to_string());
        if number.symbols().is_empty() {
            return expanded;
        }
        let mut forms = vec![(1.0, expanded), (FACTORED, factored(number))];
        // With plain numbers for coefficients, collecting shows nothing new.
        if let Some(family) =
            vertices(number).filter(|family| family.len() < number.symbols().len())
        {
            let within = forms[1]
                .1
                .as_ref()
                .and_then(|product| self.collected_within(product, &family));
            forms.extend([
                (COLLECTED, within),
                (COLLECTED, self.collected(number, &family)),
            ]);
        }
        let room = |(bias, form): (f64, Option<Expr>)| {
            let math = self.expression(&polished(form.as_ref()?));
            Some((bias * math.ink(), form?))
        };
        let rooms = forms.into_iter().filter_map(room);
        rooms
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, form)| form)
    }

    /// A formula that is linear in the symbols of `family`, as a term for each.
    fn collected(&self, number: &Symbolic, family: &[String]) -> Option<Expr> {
        let term = |name: &String| {
            let (share, vertex) = (number.derivative(name), node(Kind::Name(name.clone())));
            let term = if share == Symbolic::one() {
                vertex
            } else if share == Symbolic::from_int(-1) {
                node(Kind::Negation(Box::new(vertex)))
            } else {
                let share = self.tidiest(&share)?;
                node(Kind::Product(vec![
                    (Operator::Times, share),
                    (Operator::Times, vertex),
                ]))
            };
            Some((Sign::Plus, term))
        };
        Some(node(Kind::Sum(
            family.iter().map(term).collect::<Option<_>>()?,
        )))
    }

    /// A factored formula, with the factor that holds the vertices collected.
    fn collected_within(&self, expr: &Expr, family: &[String]) -> Option<Expr> {
        let within = |inner| self.collected_within(inner, family);
        Some(match &expr.kind {
            Kind::Negation(inner) => node(Kind::Negation(Box::new(within(inner)?))),
            Kind::Product(factors) => {
                let factors = factors
                    .iter()
                    .map(|(operator, factor)| Some((*operator, within(factor)?)));
                node(Kind::Product(factors.collect::<Option<_>>()?))
            }
            Kind::Sum(_) => match Engine::new().evaluate(expr).ok()? {
                Value::Number(factor) if vertices(&factor).as_deref() == Some(family) => {
                    self.collected(&factor, family)?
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
    symbols.sort_by(|a, b| split(a).cmp(&split(b)));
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
