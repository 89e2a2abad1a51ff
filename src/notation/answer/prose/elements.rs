//! A clause as a row of words, links and runs of mathematics.

use super::ranges::trailing_range;
use super::{labels, words};
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::Certainty;
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Label, Token, any_deep, spelling};
use crate::notation::answer::value::cuts::is_compound;
use crate::notation::answer::vocabulary::{Role, Word};

pub enum Element {
    Word(Word),
    Colon,
    /// A label that has no name, such as `1)` or `knots =`.
    Heading(Label),
    Run(Run),
}

/// A stretch of mathematics, with the names that label it.
#[derive(Default)]
pub struct Run {
    pub labels: Vec<Label>,
    pub tokens: Vec<Token>,
    /// Whether it lies in a remark in brackets.
    pub is_remark: bool,
}

pub fn of(tokens: Vec<Token>, question: &Question) -> Vec<Element> {
    let mut row = Row { elements: Vec::new(), run: Run::default(), question };
    let colons = tokens.iter().filter(|token| token.is(':')).count();
    let is_even = |pair: &[Token]| !pair[0].is(':') || pair[0].spaced == pair[1].spaced;
    let has_prose = tokens.iter().any(|token| {
        token.word().is_some() || token.label().is_some_and(|label| label.name.is_none())
    });
    // Weights may be typed as a ratio, `1 : 2 : 1`.
    if colons > 1 && question.shape.is_list() && !has_prose && tokens.windows(2).all(is_even) {
        let parted = |token: Token| {
            if token.is(':') { Token::spaced(Kind::Mark(';')) } else { token }
        };
        row.add_all(tokens.into_iter().map(parted).collect(), false);
    } else {
        row.add_all(tokens, false);
    }
    row.elements
}

struct Row<'a> {
    elements: Vec<Element>,
    /// The run that is being gathered.
    run: Run,
    question: &'a Question<'a>,
}

impl Row<'_> {
    fn add_all(&mut self, tokens: Vec<Token>, is_remark: bool) {
        let mut rest = tokens.into_iter();
        while let Some(token) = rest.next() {
            self.run.is_remark = is_remark;
            self.add(token, rest.as_slice());
        }
        self.run.is_remark = is_remark;
        self.end_run();
    }

    fn add(&mut self, token: Token, rest: &[Token]) {
        let is_prose = token.word().is_some() && !self.is_mathematics(&token, rest);
        match token.kind {
            Kind::Word(word) if is_prose => self.push(Element::Word(word)),
            Kind::Label(label) if label.name.is_none() => self.push(Element::Heading(*label)),
            Kind::Label(label) => {
                if !self.run.tokens.is_empty() {
                    self.end_run();
                }
                self.run.labels.push(*label);
            }
            Kind::Mark(':') if !self.is_division(rest) => self.push(Element::Colon),
            Kind::Mark('=') if self.run.tokens.is_empty() => self.push(Element::Colon),
            Kind::Verbal(_) if self.question.shape.is_verbal() => {
                if !self.run.tokens.is_empty() {
                    self.end_run();
                }
                self.run.tokens.push(token);
                self.end_run();
            }
            Kind::Group(inner) if self.restates(&inner, token.spaced, rest) => {
                let is_sign = |token: &Token| token.word().is_some() || token.is('=');
                let value = inner.into_iter().skip_while(is_sign).collect::<Vec<_>>();
                self.run.tokens.push(Token::spaced(Kind::Mark('=')));
                match self.question.shape {
                    Shape::Point(_) => self.run.tokens.push(Token::spaced(Kind::Group(value))),
                    _ => self.run.tokens.extend(value),
                }
            }
            Kind::Group(inner) if self.is_remark(&inner, token.spaced, rest) => {
                self.end_run();
                let inner = words::settle(inner, self.question, &mut Certainty::Plain);
                let inner = labels::find(inner, self.question);
                self.add_all(inner.into_iter().filter(|token| !token.is('.')).collect(), true);
            }
            // Words may be parted by dashes or slashes.
            Kind::Mark('-' | '/')
                if self.question.shape.is_verbal()
                    && self.run.tokens.is_empty()
                    && rest.first().is_some_and(|next| {
                        next.word().is_some() || matches!(next.kind, Kind::Verbal(_))
                    }) => {}
            _ => self.run.tokens.push(token),
        }
    }

    fn push(&mut self, element: Element) {
        // A name keeps waiting for its value, as in "w = about 1/2".
        if !self.run.tokens.is_empty() {
            self.end_run();
        }
        self.elements.push(element);
    }

    fn end_run(&mut self) {
        let mut run = std::mem::take(&mut self.run);
        let range = trailing_range(&run.tokens).map(|at| run.tokens.split_off(at));
        if !run.tokens.is_empty() {
            self.elements.push(Element::Run(run));
        } else {
            self.elements.extend(run.labels.into_iter().map(Element::Heading));
        }
        self.elements.extend(range.map(|tokens| Element::Run(Run { tokens, ..Run::default() })));
    }

    /// Whether a word is an operand or is called, so that it cannot be set aside as prose.
    fn is_mathematics(&self, token: &Token, rest: &[Token]) -> bool {
        let is_attached = |last: &Token| {
            last.is_operator() || last.is_relation() || (!token.spaced && last.ends_operand())
        };
        let is_called = match rest {
            // `weights(1, 2, 1)` labels a list, but `polygon(c)` would do the exercise.
            [Token { kind: Kind::Group(inner), spaced: false }, after @ ..] => {
                let has_parts =
                    self.question.shape.is_list() || self.question.shape.length().is_some();
                let is_of_name = matches!(
                    inner.first().map(|first| &first.kind),
                    Some(Kind::Letter(_) | Kind::Word(_))
                );
                let is_applied =
                    after.first().is_some_and(|next| !next.spaced && next.starts_operand());
                !has_parts || is_of_name || is_applied || !token.has_role(Role::Filler)
            }
            [next, ..] => matches!(next.kind, Kind::Mark('*' | '/' | '^')) || next.is_relation(),
            [] => false,
        };
        token.is_infinity() || is_called || self.run.tokens.last().is_some_and(is_attached)
    }

    /// Whether a colon between numbers may be a division, as in `26:41`.
    fn is_division(&self, rest: &[Token]) -> bool {
        let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
        let is_bare = self.run.labels.is_empty() && self.elements.is_empty();
        let before_number = rest.first().is_some_and(|next| {
            is_number(next) && (!next.spaced || !self.question.shape.is_list())
        });
        is_bare && self.run.tokens.last().is_some_and(is_number) && before_number
    }

    /// Whether brackets after a value give it again, as in `√2/2 (0,707)` or `1/3 (approx. 0.33)`.
    fn restates(&self, inner: &[Token], is_spaced: bool, rest: &[Token]) -> bool {
        let Some(last) = self.run.tokens.last().filter(|last| last.ends_operand() && is_spaced)
        else {
            return false;
        };
        if rest.first().is_some_and(|next| next.word().is_none()) {
            return false;
        }
        let has_point = any_deep(
            inner,
            |token| matches!(&token.kind, Kind::Number(text) if text.contains('.')),
        );
        let is_constant = || {
            !any_deep(&self.run.tokens, |token| token.letter().is_some_and(|letter| letter != "pi"))
        };
        match (inner, self.question.shape) {
            ([first, _, ..], _)
                if first.is('=') || first.has_role(Role::Restating) || first.has_role(Role::Or) =>
            {
                true
            }
            ([_], Shape::Number) => has_point && is_constant(),
            ([whole, comma, part], Shape::Number) => {
                whole.digits().and(part.digits()).is_some() && comma.is(',') && is_constant()
            }
            (_, Shape::Point(_)) => {
                is_compound(last) && (has_point || inner.iter().any(|token| token.is(';')))
            }
            _ => false,
        }
    }

    /// Whether brackets hold a remark, as in `1 (for all t)` or `ellipse (w = 1/3)`.
    fn is_remark(&self, inner: &[Token], is_spaced: bool, rest: &[Token]) -> bool {
        let is_prose = |token: &Token| {
            token.word().is_some_and(|word| word.role() != Role::And) && !token.is_infinity()
        };
        let is_value =
            |token: &Token| token.word().is_some_and(|word| word.meaning.verbal.is_some());
        if inner.is_empty() || (self.question.shape.is_verbal() && any_deep(inner, is_value)) {
            return false;
        }
        let has_prose = inner.iter().any(is_prose);
        let follows_value = match self.run.tokens.last() {
            Some(last) => {
                is_spaced && last.ends_operand() && !rest.first().is_some_and(Token::is_operator)
            }
            None => {
                self.question.shape.is_verbal()
                    && matches!(self.elements.last(), Some(Element::Run(_)))
            }
        };
        let states = || {
            inner.iter().any(|token| token.is('=') || token.is_relation())
                && !inner.iter().any(Token::separates)
        };
        let names_item = || {
            let value = spelling(inner);
            self.question.shape.is_list()
                && self.question.terms().items.iter().any(|item| item.values.contains(&value))
        };
        let is_all_prose = has_prose
            && inner
                .iter()
                .all(|token| token.word().is_some() || token.separates() || token.is('.'));
        // `(vertices, knots) = (8, 10)` names items in a way that is not read.
        let names_items = inner.iter().any(Token::separates)
            && rest.first().is_some_and(|next| next.is('=') || next.is(':'));
        (is_all_prose && !names_items && (follows_value || self.run.tokens.is_empty()))
            || (follows_value && (has_prose || states() || names_item()))
    }
}
