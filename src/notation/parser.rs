//! Tokens to syntax tree, by recursive descent: one method a level of precedence.

use super::indices::WithIndices;
use super::lexer::{Token, tokens};
use super::names::{Meaning, Vocabulary};
use super::{Diagnostic, Expr, Kind, Operator, Sign, Span, Subscript, subscripts};
use crate::budget::Limit;

type Parsed<T = Expr> = Result<T, Diagnostic>;

/// Reads one expression.
pub(crate) fn parse(text: &str, vocabulary: &dyn Vocabulary) -> Parsed {
    check_length(text)?;
    let names = WithIndices::new(text, vocabulary);
    let mut tokens = tokens(text, &names)?;
    tokens.reverse();
    let mut parser = Parser { text, tokens, names, end: 0, depth: 0 };
    let mut expr = parser.expression()?;
    match parser.peek() {
        Token::End => subscripts::resolve(&mut expr, text, vocabulary).map(|()| expr),
        Token::Mark(',') => Err(parser
            .expected("an operator")
            .hint("a point is written `(1, 2)`, a list `{1, 2}`, and a decimal `1.5`")),
        Token::Mark(')' | ']' | '}') => {
            Err(Diagnostic::new(parser.span(), "this bracket closes nothing"))
        }
        _ => Err(parser.expected("an operator")),
    }
}

/// Refuses a text past [`Limit::Length`].
pub(crate) fn check_length(text: &str) -> Parsed<()> {
    if text.len() as u64 > Limit::Length.most() {
        return Err(Diagnostic::past(0..0, Limit::Length));
    }
    Ok(())
}

/// Whether `expr` may be a curve, or a list that holds curves.
pub(crate) fn holds_curves(expr: &Expr, vocabulary: &dyn Vocabulary) -> bool {
    let means = |name, called, meaning| vocabulary.meaning(name, called) == Some(meaning);
    match &expr.kind {
        Kind::Name(name) => means(name, false, Meaning::Value { curves: true }),
        Kind::Subscript(subscript) => vocabulary.indexes_curves(&subscript.letter),
        Kind::Call(name, _) => means(name, true, Meaning::Function { curves: true }),
        Kind::Apply(head, _) => {
            matches!(&head.kind, Kind::Name(name) if means(name, true, Meaning::Defined { curves: true }))
        }
        Kind::Index(head, indices) => indices.len() == 1 && holds_curves(head, vocabulary),
        Kind::List(items) => items.iter().any(|item| holds_curves(item, vocabulary)),
        _ => false,
    }
}

struct Parser<'a> {
    text: &'a str,
    /// What is left, last token first.
    tokens: Vec<(Token, Span)>,
    names: WithIndices<'a>,
    /// Where the last token taken ends.
    end: usize,
    depth: u64,
}

impl Parser<'_> {
    fn expression(&mut self) -> Parsed {
        // Long lists are mostly of numbers and fractions, which need not pass through every level.
        let ends_item = |token: &Token| matches!(token, Token::Mark(',' | ')' | ']' | '}'));
        match &self.tokens[..] {
            [.., (next, _), (Token::Number, _)] if ends_item(next) => return Ok(self.number()),
            [.., (next, _), (Token::Number, _), (Token::Mark('/'), _), (Token::Number, span)]
                if ends_item(next) =>
            {
                let (start, top) = (span.start, self.number());
                self.take();
                let factors = vec![(Operator::Times, top), (Operator::Over, self.number())];
                return Ok(self.node(start, Kind::Product(factors)));
            }
            _ => {}
        }
        self.joined(Token::Or, Kind::Or, |parser| {
            parser.joined(Token::And, Kind::And, Self::negation)
        })
    }

    fn joined(
        &mut self,
        word: Token,
        kind: fn(Vec<Expr>) -> Kind,
        operand: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let start = self.span().start;
        let first = operand(self)?;
        if *self.peek() != word {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.eat(&word) {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, kind(operands)))
    }

    fn negation(&mut self) -> Parsed {
        let start = self.span().start;
        if !self.eat(&Token::Not) {
            return self.comparison();
        }
        let inner = self.nested(Self::negation)?;
        Ok(self.node(start, Kind::Not(Box::new(inner))))
    }

    fn comparison(&mut self) -> Parsed {
        let start = self.span().start;
        let first = self.sum()?;
        let mut rest = Vec::new();
        while let &Token::Compare(comparison) = self.peek() {
            self.take();
            rest.push((comparison, self.sum()?));
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.node(start, Kind::Compare(Box::new(first), rest)))
    }

    fn sum(&mut self) -> Parsed {
        let start = self.span().start;
        let first = self.signed(Self::product)?;
        if !matches!(self.peek(), Token::Mark('+' | '-')) {
            return Ok(first);
        }
        let mut terms = vec![(Sign::Plus, first)];
        while let Some(sign) = self.sign() {
            terms.push((sign, self.signed(Self::product)?));
        }
        Ok(self.node(start, Kind::Sum(terms)))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let start = self.span().start;
        let Some(sign) = self.sign() else {
            return operand(self);
        };
        let inner = self.nested(|parser| parser.signed(operand))?;
        Ok(match sign {
            Sign::Plus => inner,
            Sign::Minus => self.node(start, Kind::Negation(Box::new(inner))),
        })
    }

    fn product(&mut self) -> Parsed {
        let start = self.span().start;
        let first = self.power()?;
        let mut factors = Vec::new();
        loop {
            let operator = match self.peek() {
                Token::Mark('*') => Operator::Times,
                Token::Mark('/') => Operator::Over,
                Token::Name(..) | Token::Mark('(' | '[' | '{') => Operator::Beside,
                Token::Number if self.text[..self.end].ends_with(')') => Operator::Beside,
                _ => break,
            };
            if operator != Operator::Beside {
                self.take();
            }
            factors.push((operator, self.signed(Self::power)?));
        }
        if factors.is_empty() {
            return Ok(first);
        }
        factors.insert(0, (Operator::Times, first));
        Ok(self.node(start, Kind::Product(factors)))
    }

    fn power(&mut self) -> Parsed {
        let start = self.span().start;
        let atom = self.atom()?;
        let base = self.suffixes(start, atom)?;
        if !self.eat(&Token::Mark('^')) {
            return Ok(base);
        }
        let exponent = self.nested(|parser| parser.signed(Self::power))?;
        Ok(self.node(start, Kind::Power(Box::new(base), Box::new(exponent))))
    }

    fn suffixes(&mut self, start: usize, head: Expr) -> Parsed {
        let kind = match self.peek() {
            Token::Mark('(') if self.takes_parameter(&head) => {
                Kind::Apply(Box::new(head), self.items(')')?)
            }
            Token::Mark('[') if !matches!(head.kind, Kind::Number(_)) => {
                Kind::Index(Box::new(head), self.items(']')?)
            }
            Token::Mark('°') => {
                self.take();
                Kind::Degrees(Box::new(head))
            }
            _ => return Ok(head),
        };
        let expr = self.node(start, kind);
        self.nested(|parser| parser.suffixes(start, expr))
    }

    /// Whether round brackets after `expr` hold its parameter, and not a factor.
    fn takes_parameter(&self, expr: &Expr) -> bool {
        let vocabulary = self.names.outer();
        if let Kind::Name(name) = &expr.kind
            && let Some((letter, index)) = name.split_once('_')
            && self.names.is_index(index, expr.span.start)
            && vocabulary.meaning(name, false).is_none()
        {
            return vocabulary.indexes_curves(letter);
        }
        self.names.is_curve(expr) || holds_curves(expr, vocabulary) || vocabulary.is_in_pieces(expr)
    }

    fn atom(&mut self) -> Parsed {
        let span = self.span();
        let kind = match self.peek().clone() {
            Token::Number => return Ok(self.number()),
            Token::Name(name, Meaning::Value { .. }) => {
                self.take();
                if self.eat(&Token::Mark('_')) {
                    let [index] = <[Expr; 1]>::try_from(self.items(')')?).map_err(|_| {
                        Diagnostic::new(span.start..self.end, "a subscript is one whole number")
                    })?;
                    Subscript::kind(&name, index)
                } else {
                    Kind::Name(name)
                }
            }
            Token::Name(name, meaning @ (Meaning::Function { .. } | Meaning::Defined { .. })) => {
                self.take();
                if *self.peek() != Token::Mark('(') {
                    let message = format!(
                        "`{name}` is a function, and needs its arguments in round brackets"
                    );
                    return Err(Diagnostic::new(span, message));
                }
                let arguments = self.items(')')?;
                match meaning {
                    Meaning::Function { .. } => Kind::Call(name, arguments),
                    _ => {
                        let function = Expr { kind: Kind::Name(name), span: span.clone() };
                        Kind::Apply(Box::new(function), arguments)
                    }
                }
            }
            Token::Mark('(') => match <[Expr; 1]>::try_from(self.items(')')?) {
                Ok([inner]) => inner.kind,
                Err(items) if items.is_empty() => {
                    return Err(Diagnostic::new(span.start..self.end, "these brackets are empty"));
                }
                Err(items) => Kind::Point(items),
            },
            Token::Mark('[') => Kind::List(self.items(']')?),
            Token::Mark('{') => Kind::List(self.items('}')?),
            _ => return Err(self.expected("a value")),
        };
        Ok(self.node(span.start, kind))
    }

    #[inline]
    fn number(&mut self) -> Expr {
        let span = self.span();
        self.take();
        Expr { kind: Kind::Number(self.text[span.clone()].to_owned()), span }
    }

    /// From an opening bracket to `close`: expressions between commas.
    fn items(&mut self, close: char) -> Parsed<Vec<Expr>> {
        let open = self.span();
        self.take();
        let mut items = Vec::new();
        while !self.eat(&Token::Mark(close)) {
            if *self.peek() == Token::End {
                let hint = format!("add `{close}`");
                return Err(Diagnostic::new(open, "this bracket is never closed").hint(hint));
            }
            if !items.is_empty() && !self.eat(&Token::Mark(',')) {
                return Err(self.expected(&format!("an operator, `,` or `{close}`")));
            }
            items.push(self.nested(Self::expression)?);
        }
        Ok(items)
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == Limit::Nesting.most() {
            return Err(Diagnostic::past(self.span(), Limit::Nesting));
        }
        self.depth += 1;
        let expr = read(self);
        self.depth -= 1;
        expr
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.eat(&Token::Mark('+')) {
            return Some(Sign::Plus);
        }
        self.eat(&Token::Mark('-')).then_some(Sign::Minus)
    }

    fn node(&self, start: usize, kind: Kind) -> Expr {
        Expr { kind, span: start..self.end }
    }

    fn peek(&self) -> &Token {
        self.tokens.last().map_or(&Token::End, |(token, _)| token)
    }

    fn span(&self) -> Span {
        self.tokens.last().map_or(self.end..self.end, |(_, span)| span.clone())
    }

    fn take(&mut self) {
        self.end = self.span().end;
        self.tokens.pop();
    }

    #[inline(always)]
    fn eat(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        if found {
            self.take();
        }
        found
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            Token::End => "the end".to_owned(),
            _ => format!("`{:.40}`", &self.text[self.span()]),
        };
        Diagnostic::new(self.span(), format!("expected {what}, found {found}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Parsed {
        parse(text, &|name: &str| match name {
            "sqrt" | "cos" => Some(Meaning::Function { curves: false }),
            "bezier" | "segments" => Some(Meaning::Function { curves: true }),
            "c" => Some(Meaning::Value { curves: true }),
            "side" | "e1" => Some(Meaning::Value { curves: false }),
            _ => None,
        })
    }

    #[test]
    fn reads_as_a_mathematician_would() {
        for (text, explicit) in [
            ("2wt(1-t)", "2*w*t*(1 - t)"),
            ("2wat(1-t)^2", "2*w*a*t*(1 - t)^2"),
            ("t^n(1-t)", "t^n*(1 - t)"),
            ("wt^2", "w*t^2"),
            ("(-2)^2 - -2^2", "(-2)^2 - (-2^2)"),
            ("2^-1*3", "2^(-1)*3"),
            ("2**3^2 + (2^3)^2", "2^(3^2) + (2^3)^2"),
            ("1/2t", "1/2*t"),
            ("a/(b/d*e)", "a/(b/d*e)"),
            ("x1y_2 alphat α1", "x1*y2*alpha*t*alpha1"),
            ("2side + tsqrt(2)(1+t)^2", "2*side + t*sqrt(2)*(1 + t)^2"),
            ("c(t)[0]^2 + c[0, 1/3]", "c(t)[0]^2 + c[0, 1/3]"),
            ("segments(c)[1](t)", "segments(c)[1](t)"),
            ("(1,0)2t + [.4, 1e-3, 2e]", "(1, 0)*2*t + {.4, 1e-3, 2*e}"),
            ("not 1<2≤3 and (a=b or a!=b)", "not 1 < 2 <= 3 and (a == b or a != b)"),
            ("cos(30°) − %pi", "cos(30°) - pi"),
        ] {
            assert_eq!(read(text).unwrap().to_string(), explicit);
            assert_eq!(read(explicit).unwrap().to_string(), explicit);
        }
    }

    #[test]
    fn points_at_the_error() {
        for (text, place, message) in [
            ("2 2/3", 2..3, "expected an operator"),
            ("1.2.3", 3..5, "expected an operator"),
            ("{(1, 2), (3", 9..10, "never closed"),
            ("(1, 2]", 5..6, "`,` or `)`"),
            ("(1, )", 4..5, "expected a value"),
            ("1 +", 3..3, "found the end"),
            ("1)", 1..2, "closes nothing"),
            ("1 + €", 4..7, "unexpected character"),
            ("bezeir(P)", 0..6, "unknown function"),
            ("ln(2)", 0..2, "unknown function"),
            ("acos(1)", 0..4, "unknown function"),
            ("Cos(1)", 0..3, "unknown function"),
            ("2e1", 0..3, "power of ten"),
            ("sqrt2", 0..5, "unknown name"),
            ("sqrt 2", 0..4, "is a function"),
        ] {
            let error = read(text).unwrap_err();
            assert_eq!(error.span, place, "{text}");
            assert!(error.message.contains(message), "{text}: {error}");
        }
    }

    #[test]
    fn depth_is_limited_and_length_is_not_depth() {
        for unit in ["(", "{", "-", "2^", "not ", "sqrt(", "x[0]["] {
            let error = read(&unit.repeat(100_000)).unwrap_err();
            assert_eq!(error.limit, Some(Limit::Nesting), "{unit}");
        }
        let indexed = format!("x{}", "[0]".repeat(100_000));
        assert_eq!(read(&indexed).unwrap_err().limit, Some(Limit::Nesting));
        assert!(read(&format!("{}1", "1+2*".repeat(50_000))).is_ok());
        assert_eq!(read(&" ".repeat(5 << 20)).unwrap_err().limit, Some(Limit::Length));
    }
}
