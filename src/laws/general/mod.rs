//! Reading a claim whose degrees are symbols as goals for the checker.
//!
//! This gives the notation its meaning for every degree, so it is trusted as the checker is. The
//! rule is that a term must be defined, and have the same value, wherever the engine gives one.

mod calculus;
mod claims;
mod curves;

use std::collections::BTreeSet;

pub(super) use calculus::put;
use curves::{Curve, Sequence};

use crate::engine::{Engine, Operation, Value};
use crate::notation::{Diagnostic, Expr, Kind, Operator, Sign, Subscript};
use crate::proof::checker::{Fact, Hypothesis, Theory};
use crate::proof::terms::{Call, Linear, Region, Term, fresh, is_whole, whole};
use crate::scalar::Symbolic;

type Read<T> = Result<T, Diagnostic>;

/// Gives `name[…]` a meaning, from its arguments.
pub(super) type Steps<'a> = &'a dyn Fn(&str, &[Term]) -> Option<Term>;

enum Object {
    /// A number, or the coordinates of a point.
    Numbers(Vec<Term>),
    List(Sequence),
    Curve(Curve),
}

/// A table that is called `name[…]`.
pub(super) struct Table {
    pub name: String,
    /// The whole variables on which it depends besides its indices. Each call ends with them.
    pub parameters: Vec<String>,
}

#[derive(Default)]
pub(super) struct Reader<'a> {
    pub theory: Theory,
    /// Where the expression under way is evaluated.
    pub region: Region,
    pub hypotheses: Vec<Hypothesis>,
    pub tables: Vec<Table>,
    pub steps: Option<Steps<'a>>,
    /// Each name of a whole number that is in scope, with its variable; the innermost is last.
    wholes: Vec<(String, String)>,
    /// One subscript of each letter that has any.
    letters: Vec<Subscript>,
}

fn unsupported(expr: &Expr, cause: &str) -> Diagnostic {
    let text = super::claim::excerpt(&expr.to_string());
    Diagnostic::new(expr.span.clone(), format!("`{text}` {cause}"))
}

impl Reader<'_> {
    /// A reader of the parts of `statement`, in which the `wholes` are whole and not negative.
    pub fn new(statement: &Expr, wholes: &[String]) -> Self {
        let mut letters = Vec::new();
        statement.walk(&mut |expr| {
            if let Kind::Subscript(subscript) = &expr.kind {
                letters.push(Subscript::clone(subscript));
            }
        });
        let wholes: Vec<_> = wholes.iter().map(|name| (name.clone(), whole(name))).collect();
        let region = Region::default().with(wholes.iter().map(|(_, own)| Linear::variable(own)));
        Reader { wholes, region, letters, ..Reader::default() }
    }

    pub fn term(&mut self, expr: &Expr) -> Read<Term> {
        let coordinates = <[Term; 1]>::try_from(self.numbers(expr)?);
        coordinates.map(|[term]| term).map_err(|_| unsupported(expr, "is not a number"))
    }

    pub fn form(&mut self, expr: &Expr) -> Read<Linear> {
        let form =
            if let Term::Polynomial(value) = self.term(expr)? { Linear::of(&value) } else { None };
        form.ok_or_else(|| unsupported(expr, "is not a whole combination of degrees and indices"))
    }

    pub fn numbers(&mut self, expr: &Expr) -> Read<Vec<Term>> {
        match self.object(expr)? {
            Object::Numbers(coordinates) => Ok(coordinates),
            _ => Err(unsupported(expr, "is not a number or a point")),
        }
    }

    fn object(&mut self, expr: &Expr) -> Read<Object> {
        if let Some(number) = self.constant(expr) {
            return Ok(Object::Numbers(vec![number.into()]));
        }
        let each = |terms: Vec<Term>, change: &dyn Fn(Term) -> Term| {
            terms.into_iter().map(change).collect()
        };
        Ok(Object::Numbers(match &expr.kind {
            Kind::Name(name) => {
                vec![self.name(name).ok_or_else(|| unsupported(expr, "is not a number"))?]
            }
            // The members of `c1` and of `c` would share names, as `c11` shows.
            Kind::Subscript(own) if !own.letter.ends_with(|c: char| c.is_ascii_digit()) => {
                let indices = vec![self.form(&own.index)?];
                vec![Term::Call(Call { name: own.letter.clone(), indices, is_free: true })]
            }
            Kind::Negation(inner) => each(self.numbers(inner)?, &|term| Term::from(0).minus(term)),
            Kind::Point(parts) => parts.iter().map(|part| self.term(part)).collect::<Read<_>>()?,
            Kind::Sum(terms) => {
                let mut total = self.numbers(&terms[0].1)?;
                for (sign, term) in &terms[1..] {
                    let next = Some(self.numbers(term)?).filter(|next| next.len() == total.len());
                    let pairs = total
                        .into_iter()
                        .zip(next.ok_or_else(|| unsupported(term, "has another dimension"))?);
                    total = pairs
                        .map(
                            |(a, b)| {
                                if *sign == Sign::Plus { Term::add([a, b]) } else { a.minus(b) }
                            },
                        )
                        .collect();
                }
                total
            }
            Kind::Product(factors) => {
                let mut total = vec![Term::from(1)];
                for (operator, factor) in factors {
                    let (number, point) = match (operator, &total[..]) {
                        (Operator::Over, _) => (self.term(factor)?.inverse(), total),
                        (_, [number]) => (number.clone(), self.numbers(factor)?),
                        _ => (self.term(factor)?, total),
                    };
                    total = each(point, &|term| Term::multiply([number.clone(), term]));
                }
                total
            }
            Kind::Power(base, exponent) => vec![self.term(base)?.power(self.form(exponent)?)],
            Kind::Index(head, arguments) if let Some(term) = self.defined(head, arguments)? => {
                vec![term]
            }
            _ => match expr.as_call() {
                Some((Operation::Factorial, [n])) => vec![Term::Factorial(self.form(n)?)],
                Some((Operation::Binomial, [n, i])) => {
                    vec![Term::Binomial(self.form(n)?, self.form(i)?)]
                }
                Some((Operation::Bernstein, [n, i, t])) => {
                    vec![Term::Bernstein(self.form(n)?, self.form(i)?, Box::new(self.term(t)?))]
                }
                Some((Operation::Sum, [summand, index, first, last])) => {
                    let range = [self.form(first)?, self.form(last)?];
                    let (index, terms) = self.over(index, &range, |this| this.numbers(summand))?;
                    self.summed(expr, terms, &index, range)?
                }
                Some((Operation::Product, [factor, index, first, last])) => {
                    let range = [self.form(first)?, self.form(last)?];
                    let (index, factor) = self.over(index, &range, |this| this.term(factor))?;
                    let product = self.product(&factor, &index, range);
                    vec![
                        product
                            .ok_or_else(|| unsupported(expr, "may have a factor with no value"))?,
                    ]
                }
                Some((Operation::Diff | Operation::Subs | Operation::Integrate, _)) => {
                    self.calculus(expr)?
                }
                _ => return self.list_or_curve(expr),
            },
        }))
    }

    /// The value of an expression that has no symbols, if it is a number.
    fn constant(&self, expr: &Expr) -> Option<Symbolic> {
        let mut has_symbols = false;
        expr.walk(&mut |inner| {
            has_symbols |= matches!(inner.kind, Kind::Name(_) | Kind::Subscript(_));
        });
        match (!has_symbols).then(|| Engine::new().evaluate(expr)) {
            Some(Ok(Value::Number(number))) => number.as_constant().map(Symbolic::from),
            _ => None,
        }
    }

    fn name(&self, name: &str) -> Option<Term> {
        if let Some((_, variable)) = self.wholes.iter().rev().find(|(own, _)| own == name) {
            return Some(Symbolic::symbol(variable).into());
        }
        let Some(subscript) = self.letters.iter().find(|own| own.has_member(name)) else {
            return Value::constant(name).is_none().then(|| Symbolic::symbol(name).into());
        };
        let index: i64 = name[subscript.letter.len()..].parse().ok()?;
        Some(Term::Call(Call {
            name: subscript.letter.clone(),
            indices: vec![index.into()],
            is_free: true,
        }))
    }

    /// A variable for an index that is written `name`, other than those in scope and in `terms`.
    fn new_index(&self, name: &str, terms: &[Term]) -> String {
        let mut taken: BTreeSet<_> = self.wholes.iter().map(|(_, own)| own.clone()).collect();
        taken.extend(terms.iter().flat_map(Term::names));
        if taken.contains(&whole(name)) { fresh(&taken) } else { whole(name) }
    }

    /// Reads something in the scope of an `index`, and gives the variable of that too.
    fn over<T>(
        &mut self,
        index: &Expr,
        [first, last]: &[Linear; 2],
        read: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<(String, T)> {
        let name = match &index.kind {
            Kind::Name(name) if !self.letters.iter().any(|own| own.has_member(name)) => name,
            _ => return Err(unsupported(index, "cannot be an index")),
        };
        let variable = self.new_index(name, &[]);
        let own = Linear::variable(&variable);
        let inside = self.region.with([&own - first, last - &own]);
        let outside = std::mem::replace(&mut self.region, inside);
        self.wholes.push((name.clone(), variable.clone()));
        let value = read(self);
        self.wholes.pop();
        self.region = outside;
        Ok((variable, value?))
    }

    fn summed(
        &self,
        expr: &Expr,
        terms: Vec<Term>,
        index: &str,
        range: [Linear; 2],
    ) -> Read<Vec<Term>> {
        let has_terms = self.region.implies(&(&range[1] - &range[0]));
        if terms.len() > 1 && !has_terms {
            return Err(unsupported(expr, "may be an empty sum of points, which is the number 0"));
        }
        // A common divisor comes out only of a sum that has a term, where it must then be nonzero.
        let is_common = |term: &Term| {
            has_terms && matches!(term, Term::Inverse(_)) && !term.symbols().contains(index)
        };
        let summed = terms.into_iter().map(|term| {
            let factors = if let Term::Multiply(factors) = term { factors } else { vec![term] };
            let (common, own): (Vec<_>, Vec<_>) = factors.into_iter().partition(is_common);
            Term::multiply(
                [Term::multiply(own).summed(index, range.clone())].into_iter().chain(common),
            )
        });
        Ok(summed.collect())
    }

    /// A product, as an entry of the table of its partial products.
    fn product(&mut self, factor: &Term, index: &str, [first, last]: [Linear; 2]) -> Option<Term> {
        let (name, count) = (format!("P{}", self.theory.facts().len()), Linear::variable(index));
        let factor = factor.at(index, &(&first + &count) + -1);
        let mut parameters = factor.symbols();
        parameters.retain(|own| is_whole(own) && own != index);
        let entry = |row: Linear| {
            let indices =
                [row].into_iter().chain(parameters.iter().map(|own| Linear::variable(own)));
            Call { name: name.clone(), indices: indices.collect(), is_free: false }
        };
        let forms = self
            .region
            .forms()
            .iter()
            .filter(|it| it.variables().all(|own| parameters.contains(own)));
        let region = Region::default().with(forms.chain([&count]).cloned());
        let longer = Term::multiply([factor, Term::Call(entry(&count + -1))]);
        let value = Term::when(&count + -1, longer, 1.into());
        self.theory.define(Fact { entry: entry(count), region, value }).ok()?;
        let length = &(&last - &first) + 1;
        Some(Term::when(length.clone(), Term::Call(entry(length)), 1.into()))
    }

    /// `when[…]`, an entry of a table, or a step of an algorithm. Only the laws' proofs have these.
    fn defined(&mut self, head: &Expr, arguments: &[Expr]) -> Read<Option<Term>> {
        let (Kind::Name(name), Some(steps)) = (&head.kind, self.steps) else {
            return Ok(None);
        };
        if let ("when", [condition, yes, no]) = (name.as_str(), arguments) {
            let (cases, yes) = (self.cases(condition, true), self.term(yes)?);
            let cases =
                cases.ok_or_else(|| unsupported(condition, "is not about whole numbers"))?;
            return Ok(Some(
                cases.iter().fold(self.term(no)?, |no, case| yes.clone().within(case, &no)),
            ));
        }
        let Some(table) = self.tables.iter().find(|table| table.name == *name) else {
            let terms = arguments.iter().map(|it| self.term(it)).collect::<Read<Vec<_>>>()?;
            return Ok(steps(name, &terms));
        };
        let parameters: Vec<_> = table.parameters.iter().map(|own| Linear::variable(own)).collect();
        let indices =
            arguments.iter().map(|it| self.form(it)).chain(parameters.into_iter().map(Ok));
        Ok(Some(Term::Call(Call {
            name: name.clone(),
            indices: indices.collect::<Read<_>>()?,
            is_free: false,
        })))
    }
}
