//! A syntax tree back to text, with every product explicit and only the brackets that it needs.

use std::fmt::{self, Display, Formatter};

use super::{Comparison, Expr, Kind, Operator, Sign};

/// The precedence of an expression, lowest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Not,
    Compare,
    Sum,
    Negation,
    Product,
    Power,
    Atom,
}

impl Expr {
    fn level(&self) -> Level {
        match self.kind {
            Kind::Or(_) => Level::Or,
            Kind::And(_) => Level::And,
            Kind::Not(_) => Level::Not,
            Kind::Compare(..) => Level::Compare,
            Kind::Sum(_) => Level::Sum,
            Kind::Negation(_) => Level::Negation,
            Kind::Product(_) => Level::Product,
            Kind::Power(..) => Level::Power,
            _ => Level::Atom,
        }
    }

    /// This expression, in brackets if its precedence is below `level`.
    fn at(&self, level: Level) -> impl Display {
        fmt::from_fn(
            move |f| {
                if self.level() < level { write!(f, "({self})") } else { self.fmt(f) }
            },
        )
    }
}

fn joined(items: &[Expr], separator: &str, level: Level) -> impl Display {
    fmt::from_fn(move |f| {
        items.iter().enumerate().try_for_each(|(i, item)| {
            f.write_str(if i > 0 { separator } else { "" })?;
            item.at(level).fmt(f)
        })
    })
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let listed = |items| joined(items, ", ", Level::Or);
        match &self.kind {
            Kind::Number(text) | Kind::Name(text) => f.write_str(text),
            Kind::Subscript(subscript) => write!(f, "{}_({})", subscript.letter, subscript.index),
            Kind::At(at) => at.call.fmt(f),
            Kind::Negation(inner) => write!(f, "-{}", inner.at(Level::Product)),
            Kind::Sum(terms) => {
                terms.iter().enumerate().try_for_each(|(i, (sign, term))| match sign {
                    Sign::Plus if i == 0 => write!(f, "{}", term.at(Level::Negation)),
                    Sign::Plus => write!(f, " + {}", term.at(Level::Product)),
                    Sign::Minus => write!(f, " - {}", term.at(Level::Product)),
                })
            }
            Kind::Product(factors) => {
                factors.iter().enumerate().try_for_each(|(i, (operator, factor))| match operator {
                    _ if i == 0 => factor.at(Level::Power).fmt(f),
                    Operator::Over => write!(f, "/{}", factor.at(Level::Power)),
                    Operator::Times | Operator::Beside => {
                        write!(f, "*{}", factor.at(Level::Power))
                    }
                })
            }
            Kind::Power(base, exponent) => {
                write!(f, "{}^{}", base.at(Level::Atom), exponent.at(Level::Atom))
            }
            Kind::Degrees(angle) => write!(f, "{}°", angle.at(Level::Atom)),
            Kind::Call(name, items) => write!(f, "{name}({})", listed(items)),
            Kind::Apply(head, items) => write!(f, "{}({})", head.at(Level::Atom), listed(items)),
            Kind::Index(head, items) => write!(f, "{}[{}]", head.at(Level::Atom), listed(items)),
            Kind::Point(items) => write!(f, "({})", listed(items)),
            Kind::List(items) => write!(f, "{{{}}}", listed(items)),
            Kind::Compare(first, rest) => {
                write!(f, "{}", first.at(Level::Sum))?;
                rest.iter()
                    .try_for_each(|(sign, side)| write!(f, " {sign} {}", side.at(Level::Sum)))
            }
            Kind::Not(inner) => write!(f, "not {}", inner.at(Level::Not)),
            Kind::And(items) => write!(f, "{}", joined(items, " and ", Level::Not)),
            Kind::Or(items) => write!(f, "{}", joined(items, " or ", Level::And)),
        }
    }
}

impl Display for Comparison {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterOrEqual => ">=",
        })
    }
}
