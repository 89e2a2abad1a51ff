//! Terms, conditions and certificates in the notation, for readers and for JSON.
//!
//! Two things are written that the notation lacks: `b[r, i]` for an entry of a table, and
//! `when(condition, a, b)` for a term with two cases.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::checker::{Condition, Decomposition};
use super::terms::{Linear, Region, Term};
use crate::notation::{Comparison, Expr, Kind, Operator, Sign, Subscript};
use crate::scalar::{Form, Symbolic};

/// A name without the marks of a whole variable or of a claim's symbol.
fn plain(name: &str) -> String {
    name.replace(['#', '\''], "")
}

fn unmarked(form: Form) -> Expr {
    fn unmark(expr: &mut Expr) {
        if let Kind::Name(name) = &mut expr.kind {
            *name = plain(name);
        }
        expr.children_mut().into_iter().for_each(unmark);
    }
    let mut expr = form.into();
    unmark(&mut expr);
    expr
}

fn call(name: &str, arguments: Vec<Expr>) -> Kind {
    Kind::Call(name.to_owned(), arguments)
}

impl Expr {
    /// The `parts` joined by one operator, or else `none`.
    fn joined(mut parts: Vec<Expr>, join: fn(Vec<Expr>) -> Kind, none: Kind) -> Expr {
        match parts.len() {
            0 => Expr::unplaced(none),
            1 => parts.remove(0),
            _ => Expr::unplaced(join(parts)),
        }
    }
}

impl From<&Symbolic> for Expr {
    fn from(value: &Symbolic) -> Expr {
        unmarked(value.factored_form())
    }
}

impl From<&Linear> for Expr {
    fn from(form: &Linear) -> Expr {
        let [above, below] = form.sides();
        if above == Linear::default() || below == Linear::default() {
            return unmarked(form.polynomial().form());
        }
        let terms = |side: &Linear| match unmarked(side.polynomial().form()) {
            Expr { kind: Kind::Sum(terms), .. } => terms,
            lone => vec![(Sign::Plus, lone)],
        };
        let subtracted = terms(&below).into_iter().map(|(_, term)| (Sign::Minus, term));
        Expr::unplaced(Kind::Sum(terms(&above).into_iter().chain(subtracted).collect()))
    }
}

impl Linear {
    /// Two forms with no negative coefficient, whose difference this is.
    fn sides(&self) -> [Linear; 2] {
        let positive = self.terms().map(|(name, k)| &Linear::variable(name) * k.max(0));
        let above = positive.fold(self.constant.max(0).into(), |sum: Linear, term| &sum + &term);
        let below = &above - self;
        [above, below]
    }

    /// The statement that the form is at least 0.
    pub(crate) fn inequality(&self) -> Expr {
        let [above, below] = self.sides();
        if below.constant == 1 && below.as_constant().is_none() {
            Expr::from(&(&below + -1)).compared(Comparison::Less, (&above).into())
        } else if above.as_constant().is_some() || below.as_constant().is_none() {
            Expr::from(&below).compared(Comparison::LessOrEqual, (&above).into())
        } else {
            Expr::from(&above).compared(Comparison::GreaterOrEqual, (&below).into())
        }
    }
}

impl From<&Region> for Expr {
    /// It goes without saying that a degree or an index is not negative.
    fn from(region: &Region) -> Expr {
        let is_lone = |form: &Linear| form.variables().any(|name| *form == Linear::variable(name));
        let forms = region.forms().iter().filter(|form| !is_lone(form));
        Expr::joined(forms.map(Linear::inequality).collect(), Kind::And, Kind::Name("true".into()))
    }
}

impl From<&Term> for Expr {
    fn from(term: &Term) -> Expr {
        let (forms, terms) = term.parts();
        let mut forms: Vec<_> = forms.into_iter().map(Expr::from).collect();
        let inner = || terms.iter().map(|term| Expr::from(*term));
        Expr::unplaced(match term {
            Term::Polynomial(value) => {
                return Linear::of(value).map_or_else(|| value.into(), |form| (&form).into());
            }
            Term::Call(own) if own.is_free => Subscript::kind(&own.name, forms.remove(0)),
            Term::Call(own) => {
                Kind::Index(Box::new(Expr::unplaced(Kind::Name(own.name.clone()))), forms)
            }
            Term::Add(_) => {
                let mut terms: Vec<_> = inner().collect();
                let first = terms.iter().position(|it| !matches!(it.kind, Kind::Negation(_)));
                terms[..=first.unwrap_or(0)].rotate_right(1);
                let signed = terms.into_iter().enumerate().map(|(k, term)| match term.kind {
                    Kind::Negation(magnitude) if k > 0 => (Sign::Minus, *magnitude),
                    _ => (Sign::Plus, term),
                });
                Kind::Sum(signed.collect())
            }
            Term::Multiply(factors) => return product(factors),
            Term::Inverse(_) => return product(std::slice::from_ref(term)),
            Term::Power(base, _) => {
                Kind::Power(Box::new((&**base).into()), Box::new(forms.remove(0)))
            }
            Term::Factorial(_) => call("factorial", forms),
            Term::If(test, _) => {
                call("when", [test.inequality()].into_iter().chain(inner()).collect())
            }
            Term::Sum(index, ..) => call(
                "sum",
                inner().chain([(&Linear::variable(index)).into()]).chain(forms).collect(),
            ),
            Term::Binomial(..) => call("binomial", forms),
            Term::Bernstein(..) => call("bernstein", forms.into_iter().chain(inner()).collect()),
        })
    }
}

/// A product as one fraction, with its sign in front.
fn product(factors: &[Term]) -> Expr {
    let (mut parts, mut is_negative) = ([Vec::new(), Vec::new()], false);
    for factor in factors {
        let (place, mut expr) = match factor {
            Term::Inverse(divisor) => (1, Expr::from(&**divisor)),
            other => (0, other.into()),
        };
        if let Kind::Negation(magnitude) = expr.kind {
            (expr, is_negative) = (*magnitude, !is_negative);
        }
        match expr.kind {
            Kind::Number(digits) if digits == "1" => {}
            Kind::Product(inner) => inner.into_iter().for_each(|(operator, factor)| {
                parts[place ^ usize::from(operator == Operator::Over)].push(factor)
            }),
            _ => parts[place].push(expr),
        }
    }
    let has_divisor = !parts[1].is_empty();
    let times =
        |all: Vec<Expr>| Kind::Product(all.into_iter().map(|it| (Operator::Times, it)).collect());
    let [mut expr, below] = parts.map(|part| Expr::joined(part, times, Kind::Number("1".into())));
    if has_divisor {
        expr =
            Expr::unplaced(Kind::Product(vec![(Operator::Times, expr), (Operator::Over, below)]));
    }
    if is_negative { Expr::unplaced(Kind::Negation(Box::new(expr))) } else { expr }
}

impl From<&Condition> for Expr {
    fn from(condition: &Condition) -> Expr {
        let each = |parts: &[Condition]| parts.iter().map(Expr::from).collect();
        match condition {
            Condition::Sign(polynomial, relation) => comparison(polynomial, *relation),
            Condition::All(parts) => {
                Expr::joined(each(parts), Kind::And, Kind::Name("true".into()))
            }
            Condition::Any(parts) => {
                Expr::joined(each(parts), Kind::Or, Kind::Name("false".into()))
            }
        }
    }
}

/// That a polynomial compares so with 0. A bound on one symbol is solved for it.
fn comparison(polynomial: &Symbolic, relation: Comparison) -> Expr {
    let (mut left, mut right, mut is_reversed) = (Expr::from(polynomial), Symbolic::from(0), false);
    if let [name] = &polynomial.symbols()[..]
        && let Some(slope) = polynomial.derivative(name).as_constant()
    {
        right = Symbolic::symbol(name) - polynomial / polynomial.derivative(name);
        (left, is_reversed) = ((&Symbolic::symbol(name)).into(), slope < 0.into());
    } else if let Kind::Negation(magnitude) = &left.kind {
        (left, is_reversed) = (Expr::clone(magnitude), true);
    }
    left.compared(if is_reversed { relation.mirrored() } else { relation }, (&right).into())
}

impl Serialize for Expr {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Linear {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Expr::from(self).serialize(serializer)
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Expr::from(self).serialize(serializer)
    }
}

impl Serialize for Decomposition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let order: Vec<_> = self.order.iter().map(|name| plain(name)).collect();
        let factors: Vec<_> = self.factors.iter().map(|factor| unmarked(factor.form())).collect();
        let mut fields = serializer.serialize_struct("Decomposition", 4)?;
        let shifts: Vec<_> =
            self.shifts.iter().map(|(name, by)| (plain(name), Expr::from(by))).collect();
        fields.serialize_field("shifts", &shifts)?;
        fields.serialize_field("order", &order)?;
        fields.serialize_field("factors", &factors)?;
        fields.serialize_field("products", &self.products)?;
        fields.end()
    }
}
