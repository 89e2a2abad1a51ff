//! A syntax tree as mathematics, with nothing simplified.

use super::{Fence, LatexWriter, Math};
use crate::engine::{Operation, Value};
use crate::notation::{Comparison, Expr, GREEK, Hexadecimal, Kind, Operator, Sign};

/// A name as a symbol: `c0` is c₀, `alpha` is α, and a longer word is upright.
pub(crate) fn symbol(name: &str) -> Math {
    let (stem, index) = name.split_once('_').unwrap_or_else(|| {
        name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    });
    let index = match index.strip_prefix("(-").and_then(|rest| rest.strip_suffix(')')) {
        Some(magnitude) => Math::default().term(true, letters(magnitude)),
        None => letters(index),
    };
    letters(stem).scripts(&index, &Math::default())
}

fn letters(word: &str) -> Math {
    if GREEK.iter().any(|(name, _)| *name == word) {
        Math::atom(format!(r"\{word}"), 0.65)
    } else if word.is_empty() {
        Math::default()
    } else if word.bytes().all(|c| c.is_ascii_digit()) {
        Math::digits(word)
    } else if word.len() == 1 && word != "_" {
        let wide = word.starts_with(|c: char| c.is_ascii_uppercase() || c == 'w' || c == 'm');
        Math::atom(word, if wide { 0.8 } else { 0.52 })
    } else {
        upright(r"\mathrm", word)
    }
}

fn upright(command: &str, word: &str) -> Math {
    let tex = format!("{command}{{{}}}", word.replace('_', r"\_"));
    Math::atom(tex, 0.5 * word.len() as f64)
}

impl LatexWriter<'_> {
    /// An expression as it was written.
    pub fn expression(&self, expr: &Expr) -> Math {
        let each =
            |items: &[Expr]| items.iter().map(|item| self.expression(item)).collect::<Vec<_>>();
        match &expr.kind {
            Kind::Number(text) => literal(text),
            Kind::Name(name) => match Value::constant(name) {
                Some(word) => self.value(&word),
                None => symbol(name),
            },
            Kind::Subscript(subscript) => {
                letters(&subscript.letter).scripts(&self.script(&subscript.index), &Math::default())
            }
            Kind::At(at) => self.expression(&at.call),
            Kind::Negation(inner) => Math::default().term(true, self.term(inner)),
            Kind::Sum(terms) => {
                let first = match terms[0].1.kind {
                    Kind::Negation(_) => self.expression(&terms[0].1),
                    _ => self.term(&terms[0].1),
                };
                terms[1..].iter().fold(first, |sum, (sign, term)| {
                    sum.term(*sign == Sign::Minus, self.term(term))
                })
            }
            Kind::Product(factors) => self.product(factors),
            // A whole power of a sine goes on its name. Others would read as inverse functions.
            Kind::Power(base, exponent)
                if let Some((function, [angle])) = base.as_call()
                    && matches!(function, Operation::Sin | Operation::Cos | Operation::Tan)
                    && matches!(&exponent.kind, Kind::Number(n) if n.parse::<u32>().is_ok()) =>
            {
                let name = Math::atom(format!(r"\{function}"), 1.4).power(&self.script(exponent));
                name.applied(Fence::Round, [self.expression(angle)])
            }
            Kind::Power(base, exponent) => self.base(base).power(&self.script(exponent)),
            Kind::Degrees(angle) => self.base(angle).power(&Math::raw(r"\circ")),
            Kind::Call(name, arguments) => self.notation(expr).unwrap_or_else(|| {
                upright(r"\operatorname", name).applied(Fence::Round, each(arguments))
            }),
            Kind::Apply(head, arguments) => {
                self.head(head).applied(Fence::Round, arguments.iter().map(|it| self.script(it)))
            }
            Kind::Index(head, arguments) if self.is_plain_list(head) => {
                self.head(head).scripts(&self.script(&arguments[0]), &Math::default())
            }
            Kind::Index(head, arguments) => {
                let argument = |argument| match self.script(argument) {
                    // The unit vector of the parameter's line.
                    set if set.tex() == r"\overrightarrow{(1)}" => Math::raw(r"\mathbf{e}"),
                    set => set,
                };
                self.head(head).applied(Fence::Square, arguments.iter().map(argument))
            }
            Kind::Point(items) => Math::listed(each(items)).fenced(Fence::Round),
            Kind::List(items) => Math::listed(each(items)).fenced(Fence::Curly),
            Kind::Compare(first, rest) => {
                rest.iter().fold(self.side(first), |chain, (sign, side)| {
                    chain.related(relation(*sign), self.side(side))
                })
            }
            Kind::Not(inner) => Math::raw(r"\neg").then(self.base(inner)),
            Kind::And(items) => self.connected(items, r"\wedge"),
            Kind::Or(items) => self.connected(items, r"\vee"),
        }
    }

    /// Whether it is set in the symbols of mathematics alone, with no function left by its name.
    pub fn is_mathematics(&self, expr: &Expr) -> bool {
        let mut is = true;
        expr.walk(&mut |inner| {
            is &= match &inner.kind {
                Kind::Call(..) => self.notation(inner).is_some(),
                Kind::Index(head, _) => self.is_plain_list(head) || self.is_curve(head),
                Kind::Apply(head, _) => matches!(head.kind, Kind::Name(_)),
                Kind::Compare(..) | Kind::Not(_) | Kind::And(_) | Kind::Or(_) => false,
                _ => true,
            }
        });
        is
    }

    fn bound(&self, expr: &Expr) -> Option<&Value> {
        let Kind::Name(name) = &expr.kind else {
            return None;
        };
        self.engine?.get(name)
    }

    fn is_curve(&self, expr: &Expr) -> bool {
        matches!(self.bound(expr), Some(Value::Curve(_)))
    }

    /// Whether it names a list, and has room for a subscript.
    fn is_plain_list(&self, expr: &Expr) -> bool {
        matches!(self.bound(expr), Some(Value::List(_))) && !self.head(expr).tex().contains('_')
    }

    fn bracketed(&self, expr: &Expr, needed: bool) -> Math {
        if needed { self.expression(expr).fenced(Fence::Round) } else { self.expression(expr) }
    }

    /// A side of a comparison or of a fraction, which needs brackets only if it is a comparison
    /// itself.
    fn side(&self, expr: &Expr) -> Math {
        self.bracketed(expr, is_logical(expr))
    }

    /// A term or a factor, in brackets if it is a sum.
    fn term(&self, expr: &Expr) -> Math {
        let is_sum = |expr: &Expr| match &expr.kind {
            Kind::Call(..) => matches!(
                expr.operation(),
                Some(Operation::Sum | Operation::Product | Operation::Limit)
            ),
            kind => matches!(kind, Kind::Sum(_) | Kind::Negation(_)),
        };
        self.bracketed(expr, is_logical(expr) || is_sum(expr))
    }

    /// A factor. With slashed fractions a product needs brackets too.
    fn multiplied(&self, expr: &Expr) -> Math {
        match expr.kind {
            Kind::Product(_) if self.slashed => self.bracketed(expr, true),
            _ => self.term(expr),
        }
    }

    /// What brackets or a subscript are put after, as `c` in `c(t)`.
    fn head(&self, expr: &Expr) -> Math {
        match expr.kind {
            Kind::Product(_) | Kind::Power(..) | Kind::Degrees(_) => self.bracketed(expr, true),
            _ => self.term(expr),
        }
    }

    /// The base of a power.
    fn base(&self, expr: &Expr) -> Math {
        match &expr.kind {
            Kind::Call(..)
                if !matches!(expr.operation(), Some(Operation::Abs | Operation::Norm)) =>
            {
                self.bracketed(expr, true)
            }
            Kind::Number(text) => self.bracketed(expr, text.contains(['e', 'E'])),
            _ => self.head(expr),
        }
    }

    /// A subscript or a superscript, where fractions are slashed.
    fn script(&self, expr: &Expr) -> Math {
        let slashed = true;
        LatexWriter { slashed, ..*self }.expression(expr)
    }

    /// Each division takes the factors since the last one for its numerator.
    fn product(&self, factors: &[(Operator, Expr)]) -> Math {
        let mut done = Math::default();
        let mut pending: Vec<&Expr> = Vec::new();
        let row = |factors: &[&Expr]| {
            factors.iter().fold(Math::default(), |row, factor| row.times(self.multiplied(factor)))
        };
        for (i, (operator, factor)) in factors.iter().enumerate() {
            if *operator != Operator::Over {
                pending.push(factor);
                continue;
            }
            let above = std::mem::take(&mut pending);
            done = if self.slashed {
                let quotient =
                    done.times(row(&above)).then(Math::raw("/")).then(self.multiplied(factor));
                match factors.get(i + 1) {
                    Some(_) => quotient.fenced(Fence::Round),
                    None => quotient,
                }
            } else {
                let below = self.side(factor);
                match above[..] {
                    [] => done.over(below),
                    [only] => done.times(self.side(only).over(below)),
                    _ => done.times(row(&above).over(below)),
                }
            };
        }
        pending.iter().fold(done, |row, factor| row.times(self.multiplied(factor)))
    }

    fn connected(&self, items: &[Expr], sign: &str) -> Math {
        let operand =
            |item: &Expr| self.bracketed(item, matches!(item.kind, Kind::And(_) | Kind::Or(_)));
        let sign = format!(r"\;{sign}\;");
        items.iter().map(operand).reduce(|all, item| all.related(&sign, item)).unwrap_or_default()
    }

    /// The B-spline `i` of degree `n`, as The NURBS Book writes it.
    fn basis(&self, n: &Expr, i: &Expr) -> Math {
        let indices = self.script(i).then(Math::raw(",")).then(self.script(n));
        Math::raw("N").scripts(&indices, &Math::default())
    }

    /// The derivative of that `order` of a function with this `name`.
    fn derived(&self, name: Math, order: &Expr) -> Option<Math> {
        Some(match &order.kind {
            Kind::Number(order) => name.primed(order.parse().ok()?),
            _ => name.power(&self.script(order).fenced(Fence::Round)),
        })
    }

    /// A call in the symbols that mathematics has for it, if it has any.
    fn notation(&self, call: &Expr) -> Option<Math> {
        let (operation, arguments) = call.as_call()?;
        let set = |expr| self.expression(expr);
        let of = |head: Math, argument| head.applied(Fence::Round, [set(argument)]);
        let at = |head: Math, parameter| head.applied(Fence::Round, [self.script(parameter)]);
        let indexed = |letter, n, i| Math::raw(letter).scripts(&self.script(i), &self.script(n));
        Some(match (operation, arguments) {
            (Operation::Sqrt | Operation::Root, [x]) => root(set(x), None),
            (Operation::Root, [x, n]) => root(set(x), Some(self.script(n))),
            (Operation::RootOf, [f, x, k]) => self.root_of([f, x, k])?,
            (Operation::Abs, [x]) => set(x).fenced(Fence::Bars),
            (Operation::Norm, [p]) => set(p).fenced(Fence::DoubleBars),
            (Operation::Sin | Operation::Cos | Operation::Tan, [x]) => {
                of(Math::atom(format!(r"\{operation}"), 1.4), x)
            }
            (Operation::Det, [m]) => of(Math::atom(r"\det", 1.4), m),
            (Operation::Vec, _) => super::value::arrow(arguments.iter().map(set).collect()),
            (Operation::Factorial, [n]) => self.base(n).then(Math::raw("!")),
            (Operation::Binomial, [n, i]) => {
                let (n, i) = (set(n), set(i));
                let tex = format!(r"\binom{{{}}}{{{}}}", n.tex(), i.tex());
                Math::atom(tex, n.width().max(i.width()) + 1.5).marked_tall()
            }
            (Operation::Bernstein, [n, i, t]) => at(indexed("B", n, i), t),
            (Operation::Nodal, [n, i, _, u]) => of(indexed("N", n, i), u),
            (Operation::Basis, [n, i, _, u]) => of(self.basis(n, i), u),
            (Operation::Basis, [n, i, _, u, r]) => of(self.derived(self.basis(n, i), r)?, u),
            (Operation::BasisPieces, [n, i, _]) => self.basis(n, i).then(Math::raw("(u)")),
            (Operation::Equation, [left, right]) => self.side(left).related("=", self.side(right)),
            (Operation::Integrate, [f, x, a, b]) => {
                let sign = Math::atom(r"\int", 0.8).scripts(&self.script(a), &self.script(b));
                let differential = Math::atom(r"\,d", 0.7).then(set(x));
                sign.marked_tall().then(self.term(f)).then(differential)
            }
            (Operation::NodalPieces, [n, i, _]) => indexed("N", n, i).then(Math::raw("(u)")),
            (Operation::Pieces, [c, u]) if self.is_curve(c) => of(set(c), u),
            (Operation::Derivative, [c, t]) if self.is_curve(c) => at(set(c).primed(1), t),
            (Operation::Derivative, [c, t, r]) if self.is_curve(c) => {
                at(self.derived(set(c), r)?, t)
            }
            (Operation::Curvature, [_, t]) => of(symbol("kappa"), t),
            (Operation::CurvatureSquared, [_, t]) => of(symbol("kappa"), t).power(&2.into()),
            (Operation::Transpose, [m]) => self.base(m).power(&Math::raw("t")),
            (Operation::Inverse, [m]) => self.base(m).power(&Math::raw("-1")),
            (Operation::Matmul, [m, n]) => self.multiplied(m).times(self.multiplied(n)),
            (Operation::Dot, [p, q]) => self
                .multiplied(p)
                .then(Math::raw(r"\cdot"))
                .then(self.multiplied(q))
                .wrapped("", "", 0.4),
            (Operation::Limit, [f, x, a]) => {
                let below =
                    Math::atom(format!(r"{}\to {}", set(x).tex(), self.script(a).tex()), 2.0);
                Math::atom(r"\lim", 1.4).scripts(&below, &Math::default()).then(self.term(f))
            }
            (Operation::Sum | Operation::Product, [f, i, a, b]) => {
                let sign = if operation == Operation::Sum { r"\sum" } else { r"\prod" };
                let below = Math::atom(format!("{}={}", set(i).tex(), self.script(a).tex()), 1.5);
                let sign = Math::atom(sign, 0.6).scripts(&below, &self.script(b));
                sign.marked_tall().then(self.term(f))
            }
            _ => return None,
        })
    }
}

impl Math {
    /// The name of a derivative of this.
    #[must_use]
    pub fn primed(self, order: usize) -> Math {
        match order {
            0..=3 => self.then(Math::atom("'".repeat(order), 0.25 * order as f64)),
            _ => self.power(&Math::from(order).fenced(Fence::Round)),
        }
    }
}

fn is_logical(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Compare(..) | Kind::Not(_) | Kind::And(_) | Kind::Or(_))
}

fn literal(text: &str) -> Math {
    if Hexadecimal::read(text).is_some() {
        return Math::atom(format!(r"\mathtt{{{text}}}"), 0.55 * text.len() as f64);
    }
    match text.split_once(['e', 'E']) {
        Some((digits, exponent)) => {
            let exponent = Math::raw(exponent.trim_start_matches('+'));
            Math::digits(digits).times(Math::digits("10").power(&exponent))
        }
        None => Math::digits(text),
    }
}

fn root(radicand: Math, index: Option<Math>) -> Math {
    match index {
        _ if !radicand.is_narrow() => {
            let exponent = Math::raw("1/").then(index.unwrap_or_else(|| 2.into()));
            radicand.fenced(Fence::Round).power(&exponent)
        }
        Some(index) if index.tex().contains(']') => {
            radicand.wrapped(&format!(r"\sqrt[{{{}}}]{{", index.tex()), "}", 1.0)
        }
        Some(index) => radicand.wrapped(&format!(r"\sqrt[{}]{{", index.tex()), "}", 1.0),
        None => radicand.wrapped(r"\sqrt{", "}", 0.85),
    }
}

fn relation(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "=",
        Comparison::NotEqual => r"\ne",
        Comparison::Less => "<",
        Comparison::LessOrEqual => r"\le",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => r"\ge",
    }
}
