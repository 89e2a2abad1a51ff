//! The syntax tree. Sums and products are flat, so a tree is no deeper than its text is nested.

use std::cmp::Ordering;

use super::{Span, Subscript};
use crate::scalar::{Form, Role};

/// An expression, and where it was written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Expr {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// An unsigned literal, as written: `3`, `0.250`, `1e-3`, `0x1.8p+1`.
    Number(String),
    /// A bound name, a word or a symbol.
    Name(String),
    Subscript(Box<Subscript>),
    /// No text reads as this: only a claim is rewritten to hold it.
    At(Box<At>),
    Negation(Box<Expr>),
    /// Two or more terms; the first has [`Sign::Plus`].
    Sum(Vec<(Sign, Expr)>),
    /// Two or more factors, taken from left to right; the first has [`Operator::Times`].
    Product(Vec<(Operator, Expr)>),
    /// Base and exponent.
    Power(Box<Expr>, Box<Expr>),
    /// `30°`.
    Degrees(Box<Expr>),
    /// A function and its arguments.
    Call(String, Vec<Expr>),
    /// `c(t)`, or a call of a function that the user has defined.
    Apply(Box<Expr>, Vec<Expr>),
    /// `L[0]` or `c[0, 1]`.
    Index(Box<Expr>, Vec<Expr>),
    /// Two or more coordinates.
    Point(Vec<Expr>),
    List(Vec<Expr>),
    /// `a < b <= c`.
    Compare(Box<Expr>, Vec<(Comparison, Expr)>),
    Not(Box<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
}

/// A call such as `diff(f, x)`, whose symbols get their values after it has been worked out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct At {
    pub call: Expr,
    pub values: Vec<(String, Expr)>,
    /// `f` with the values put in first. Where this has no value, the call has none.
    pub operand: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Times,
    Over,
    /// A product with no sign, as in `2t`.
    Beside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// Whether it is true of two sides in that `order`.
    pub(crate) fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessOrEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterOrEqual => order.is_ge(),
        }
    }

    /// The comparison that says the same with its sides exchanged.
    pub(crate) fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::LessOrEqual => Comparison::GreaterOrEqual,
            Comparison::Greater => Comparison::Less,
            Comparison::GreaterOrEqual => Comparison::LessOrEqual,
            symmetric => symmetric,
        }
    }

    pub(crate) fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::NotEqual,
            Comparison::NotEqual => Comparison::Equal,
            Comparison::Less => Comparison::GreaterOrEqual,
            Comparison::LessOrEqual => Comparison::Greater,
            Comparison::Greater => Comparison::LessOrEqual,
            Comparison::GreaterOrEqual => Comparison::Less,
        }
    }
}

/// The body of [`Expr::children`], for shared or for mutable references.
macro_rules! children {
    ($kind:expr, $iter:ident $(, $mutable:tt)?) => {
        match $kind {
            Kind::Number(_) | Kind::Name(_) => Vec::new(),
            Kind::Subscript(subscript) => {
                let Subscript { index, members, .. } = &$($mutable)? **subscript;
                let members = members.$iter().flatten().map(|(_, member)| member);
                std::iter::once(index).chain(members).collect()
            }
            Kind::At(at) => {
                let At { call, values, operand } = &$($mutable)? **at;
                let values = values.$iter().map(|(_, value)| value);
                std::iter::once(call).chain(values).chain(operand).collect()
            }
            Kind::Negation(inner) | Kind::Degrees(inner) | Kind::Not(inner) => vec![inner],
            Kind::Sum(terms) => terms.$iter().map(|(_, term)| term).collect(),
            Kind::Product(factors) => factors.$iter().map(|(_, factor)| factor).collect(),
            Kind::Power(base, exponent) => vec![base, exponent],
            Kind::Call(_, items)
            | Kind::Point(items)
            | Kind::List(items)
            | Kind::And(items)
            | Kind::Or(items) => items.$iter().collect(),
            Kind::Apply(head, items) | Kind::Index(head, items) => {
                let mut all: Vec<_> = items.$iter().collect();
                all.insert(0, head);
                all
            }
            Kind::Compare(first, rest) => {
                let mut all: Vec<_> = rest.$iter().map(|(_, side)| side).collect();
                all.insert(0, first);
                all
            }
        }
    };
}

impl Expr {
    /// An expression that the program made, and that has no place in any text.
    pub(crate) fn unplaced(kind: Kind) -> Expr {
        Expr { kind, span: 0..0 }
    }

    /// The expressions directly inside this one, in reading order.
    pub(crate) fn children(&self) -> Vec<&Expr> {
        children!(&self.kind, iter)
    }

    pub(crate) fn children_mut(&mut self) -> Vec<&mut Expr> {
        children!(&mut self.kind, iter_mut, mut)
    }

    /// Calls `visit` on this expression and on every one inside it, in reading order.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        // The commonest nodes are spared a list of their children.
        match &self.kind {
            Kind::Number(_) | Kind::Name(_) => {}
            Kind::Negation(inner) => inner.walk(visit),
            Kind::Product(factors) => factors.iter().for_each(|(_, factor)| factor.walk(visit)),
            Kind::Point(items) | Kind::List(items) => {
                items.iter().for_each(|item| item.walk(visit))
            }
            _ => self.children().into_iter().for_each(|child| child.walk(visit)),
        }
    }

    /// The comparison of this expression with another, at the place of both.
    pub(crate) fn compared(self, relation: Comparison, right: Expr) -> Expr {
        let span = self.span.start..right.span.end.max(self.span.end);
        Expr { kind: Kind::Compare(Box::new(self), vec![(relation, right)]), span }
    }

    /// Each comparison of a chain, with its two sides; none, if this is not one.
    pub(crate) fn links(&self) -> impl Iterator<Item = (&Expr, Comparison, &Expr)> {
        let (first, rest) = match &self.kind {
            Kind::Compare(first, rest) => (&**first, &rest[..]),
            _ => (self, &[][..]),
        };
        let lefts = std::iter::once(first).chain(rest.iter().map(|(_, side)| side));
        lefts.zip(rest).map(|(left, (sign, right))| (left, *sign, right))
    }

    /// The statements that this one joins by `and` or chains, or else itself.
    pub(crate) fn conjuncts(&self) -> Vec<Expr> {
        match &self.kind {
            Kind::And(parts) => parts.iter().flat_map(Expr::conjuncts).collect(),
            Kind::Compare(..) => {
                self.links().map(|(a, sign, b)| a.clone().compared(sign, b.clone())).collect()
            }
            _ => vec![self.clone()],
        }
    }

    /// The number of levels of the tree.
    pub(crate) fn depth(&self) -> u64 {
        1 + self.children().into_iter().map(Expr::depth).max().unwrap_or(0)
    }
}

/// The tree of a number as it is written.
impl From<Form> for Expr {
    fn from(form: Form) -> Expr {
        let boxed = |inner: Box<Form>| Box::new(Expr::from(*inner));
        let term = |(i, term)| match (i, term) {
            (1.., Form::Negation(magnitude)) => (Sign::Minus, Expr::from(*magnitude)),
            (_, term) => (Sign::Plus, Expr::from(term)),
        };
        let factor = |(role, factor): (Role, Form)| match role {
            Role::Multiplies => (Operator::Times, factor.into()),
            Role::Divides => (Operator::Over, factor.into()),
        };
        let kind = match form {
            Form::Digits(digits) => Kind::Number(digits),
            Form::Symbol(name) => Kind::Name(name),
            Form::Negation(magnitude) => Kind::Negation(boxed(magnitude)),
            Form::Sum(terms) => Kind::Sum(terms.into_iter().enumerate().map(term).collect()),
            Form::Product(factors) => Kind::Product(factors.into_iter().map(factor).collect()),
            Form::Power(base, exponent) => Kind::Power(boxed(base), boxed(exponent)),
            Form::Call(function, arguments) => {
                Kind::Call(function.to_owned(), arguments.into_iter().map(Expr::from).collect())
            }
        };
        Expr::unplaced(kind)
    }
}
