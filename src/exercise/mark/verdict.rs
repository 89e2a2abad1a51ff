//! From a response to its mark. Only the usual reading can earn points; another one can only send
//! the answer to the teacher.

use super::doubt::Doubt;
use super::key::Key;
use super::layouts::has_item;
use super::mistakes::Slip;
use super::outcome::{Basis, Mark, Response, Verdict};
use super::plain::Spelling;
use super::question::{Setting, Sight};
use super::rounding;
use super::score::Score;
use crate::engine::{Operation, PI, Value};
use crate::exercise::Part;
use crate::notation::answer::{self, Answer, Certainty, MAX_LENGTH, Reading, Shape, Unreadable};
use crate::notation::{Expr, Kind, Operator};
use crate::scalar::{Field, Rational};
use crate::words::{Text, phrase};

/// The maximum number of characters of an answer that feedback repeats.
const MAX_QUOTE_LENGTH: usize = 200;

impl Key {
    pub(super) fn mark(&self, setting: Setting, response: Response) -> Mark {
        let (Response::Typed(text) | Response::Confirmed(text)) = response;
        if answer::is_blank(text) {
            return Mark::unread(Basis::Blank, phrase!("marking.blank"));
        }
        let mut mark = Mark::unread(Basis::Doubt, Text::default());
        let score = match response {
            _ if setting.part.teacher_marks => Err(Doubt::Teacher),
            _ if !self.can_be_typed() => Err(Doubt::Curves),
            Response::Typed(_) => self.with_question(setting, Sight::Marking, |question| {
                self.score_typed(setting.part, text, Answer::read(text, question)?, &mut mark)
            }),
            Response::Confirmed(_) => self.score_confirmed(setting.part, text, &mut mark),
        };
        if let Err(doubt) = score.and_then(|score| self.settle(setting, &score, &mut mark)) {
            mark.feedback = doubt.feedback();
            mark.mistake = matches!(doubt, Doubt::Letter(_)).then(|| Slip::UnknownSymbol.mistake());
        }
        mark
    }

    pub(super) fn can_be_typed(&self) -> bool {
        !has_item(&self.value, |item| matches!(item, Value::Curve(_)))
    }

    /// Gives the `mark` the verdict, points and feedback of a `score` that is certain.
    fn settle(&self, setting: Setting, score: &Score, mark: &mut Mark) -> Result<(), Doubt> {
        let part = setting.part;
        if score.is_right {
            (mark.verdict, mark.basis, mark.points) =
                (Verdict::Correct, Basis::Right, part.points.clone());
            mark.feedback = phrase!("marking.correct");
            return Ok(());
        }
        let explained =
            self.explain(setting, mark.value.as_ref().ok_or(Doubt::Undecided)?, score)?;
        (mark.verdict, mark.basis) = (Verdict::earning(&explained.credit), Basis::NotRight);
        mark.points = explained.credit * &part.points;
        (mark.feedback, mark.mistake) = (explained.feedback, explained.mistake);
        let has_decimals = mark.read_as.as_ref().is_some_and(|read| read.contains('.'));
        if self.accept.is_some()
            && has_decimals
            && mark.verdict == Verdict::Wrong
            && mark.mistake.is_none()
        {
            mark.feedback.push(&phrase!("marking.rounding.taken_as_exact"));
        }
        Ok(())
    }

    fn score_confirmed(&self, part: &Part, text: &str, mark: &mut Mark) -> Result<Score, Doubt> {
        // A reading spells out what was typed, so it may be some times longer.
        if text.len() > 4 * MAX_LENGTH {
            return Err(Unreadable::TooLong.into());
        }
        self.counted(|| self.score_reading(part, &Reading::of(text), false, mark))
    }

    fn score_typed(
        &self,
        part: &Part,
        typed: &str,
        answer: Answer,
        mark: &mut Mark,
    ) -> Result<Score, Doubt> {
        let scored =
            self.counted(|| self.score_reading(part, &answer.usual, answer.is_unordered, mark));
        let is_unusual = match &answer.usual.certainty {
            Certainty::Doubtful(why) => return Err(why.clone().into()),
            certainty => *certainty == Certainty::Unusual,
        };
        let score = scored?;
        if score.credit == Rational::one() {
            return Ok(score);
        }
        if answer::is_serial(typed)
            && self.value.as_rational().is_some_and(|right| !right.is_integer())
        {
            return Err(Unreadable::Date.into());
        }
        let spelling = Spelling {
            has_comma: typed.contains(','),
            is_bracketed: answer.is_bracketed(),
            picks_items: answer.picks_items(),
        };
        let (others, response) = (answer.others()?, mark.value.as_ref().ok_or(Doubt::Undecided)?);
        self.counted(|| {
            for other in &others {
                self.check_rival(part, other, &score)?;
            }
            // A value that rounds to the right one confirms its reading as well as the right one would.
            if is_unusual && score.places.is_none() {
                return Err(Doubt::Unusual);
            }
            self.has_plain_shape(response, &spelling)?.then_some(()).ok_or(Doubt::Layout)
        })?;
        Ok(score)
    }

    /// The score of one reading, whose text and value are noted in the `mark`.
    fn score_reading(
        &self,
        part: &Part,
        reading: &Reading,
        is_unordered: bool,
        mark: &mut Mark,
    ) -> Result<Score, Doubt> {
        let expr = self.arithmetic.parse(&reading.text)?;
        mark.read_as = Some(expr.to_string());
        let letter = self.foreign_letter(&expr, &self.symbols)?;
        let response = self.response(&expr).map_err(|doubt| match (&letter, doubt) {
            (Some(letter), Doubt::NoValue) => Doubt::Letter(letter.clone()),
            (_, doubt) => doubt,
        });
        let response = mark.value.insert(response?);
        letter.map_or(Ok(()), |letter| Err(Doubt::Letter(letter)))?;
        self.check_restated(reading)?;
        let score = self.score(part, &expr, response)?;
        if score.lacks_form {
            // Another side of a chain of equalities may have the form.
            return if reading.restated.is_empty() { Ok(score) } else { Err(Doubt::Form) };
        }
        if !score.is_right {
            self.check_value(response)?;
            return Ok(score);
        }
        // Naming a root by the question's own polynomial would skip the exercise.
        if expr.calls(&[Operation::RootOf])
            && !self.value.to_string().contains(Operation::RootOf.name())
        {
            return Err(Unreadable::Word {
                word: Operation::RootOf.name().to_owned(),
                called: true,
            }
            .into());
        }
        // Solutions are a set, but the question may have asked for them in order.
        let is_order_unstated = self.function == Some(Operation::Solve)
            && part.rules.up_to.is_none()
            && self.accept.is_none();
        if is_order_unstated && !is_unordered && !self.equal(response, &self.value)? {
            return Err(Doubt::Order);
        }
        Ok(score)
    }

    /// No `other` reading may earn more than the usual one.
    fn check_rival(&self, part: &Part, other: &Reading, usual: &Score) -> Result<(), Doubt> {
        let score = || {
            let expr = self.arithmetic.parse(&other.text)?;
            self.score(part, &expr, &self.response(&expr)?)
        };
        match score() {
            Ok(other) if other.credit > usual.credit => Err(Doubt::Ambiguous),
            Err(Doubt::Costly) => Err(Doubt::Costly),
            _ => Ok(()),
        }
    }

    /// The value of a student's expression, whatever the right answer is.
    pub(super) fn evaluate(&self, expr: &Expr) -> Result<Value, Doubt> {
        self.arithmetic.evaluate(expr).map_err(|error| match Doubt::from(error) {
            Doubt::NoValue if self.divides_by_zero(expr) => Doubt::DividesByZero,
            doubt => doubt,
        })
    }

    fn divides_by_zero(&self, expr: &Expr) -> bool {
        let is_zero = |divisor| matches!(self.arithmetic.evaluate(divisor), Ok(Value::Number(number)) if number.is_zero());
        let mut found = false;
        expr.walk(&mut |inner| {
            if let (Kind::Product(factors), false) = (&inner.kind, found) {
                found = factors
                    .iter()
                    .any(|(operator, factor)| *operator == Operator::Over && is_zero(factor));
            }
        });
        found
    }

    /// That value, in the form in which it is compared with the key.
    fn response(&self, expr: &Expr) -> Result<Value, Doubt> {
        let as_point = |item: &Value| match item {
            Value::Vector(vector) => Value::Point(vector.clone()),
            other => other.clone(),
        };
        let ascending = |pair: &Value| match pair {
            Value::List(pair) if matches!(&pair[..], [Value::Number(s), Value::Number(t)] if s.try_cmp(t).is_some_and(|order| order.is_gt())) => {
                Value::list(pair.iter().rev().cloned())
            }
            other => other.clone(),
        };
        let lists_derivatives = || {
            self.operations.contains(&Operation::Derivative)
                && self.function != Some(Operation::Polygon)
                && self.accept.is_none()
        };
        Ok(match (self.evaluate(expr)?, &self.value) {
            (value @ Value::Number(_), _) if self.shape == Shape::ZeroSet => {
                self.as_typed(value)?
            }
            // A derivative is a vector, though no control vector.
            (Value::Vector(vector), Value::Point(_)) => Value::Point(vector),
            (Value::List(items), _)
                if lists_derivatives()
                    && !has_item(&self.value, |item| matches!(item, Value::Vector(_))) =>
            {
                Value::list(items.iter().map(as_point))
            }
            // Where a curve crosses itself, either parameter may come first.
            (Value::List(pairs), _) if self.function == Some(Operation::SelfIntersections) => {
                Value::list(pairs.iter().map(ascending))
            }
            (value, _) => value,
        })
    }

    /// The first letter in `expr` that is not among the `symbols`. One that is a name of the
    /// exercise is an error.
    pub(super) fn foreign_letter(
        &self,
        expr: &Expr,
        symbols: &[String],
    ) -> Result<Option<String>, Doubt> {
        let (mut letters, mut bound) = (Vec::new(), Vec::new());
        expr.walk(&mut |inner| match (&inner.kind, inner.as_call()) {
            (Kind::Name(name), _)
                if name != PI && !symbols.contains(name) && Value::constant(name).is_none() =>
            {
                letters.push(name)
            }
            (_, Some((Operation::RootOf, [_, Expr { kind: Kind::Name(variable), .. }, _]))) => {
                bound.push(variable)
            }
            _ => {}
        });
        letters.retain(|letter| !bound.contains(letter));
        match letters.iter().find(|letter| self.names.contains(letter)) {
            Some(name) => Err(Doubt::Name((*name).clone())),
            None => Ok(letters.first().map(|letter| (*letter).clone())),
        }
    }

    /// What an answer says to be equal must be so, or else a rounding.
    pub(super) fn check_restated(&self, reading: &Reading) -> Result<(), Doubt> {
        for (main, other) in &reading.restated {
            let (main, other) = (self.arithmetic.parse(main)?, self.arithmetic.parse(other)?);
            if let Some(letter) = self.foreign_letter(&other, &self.symbols)? {
                return Err(Doubt::Letter(letter));
            }
            let (exact, restated) = (self.evaluate(&main)?, self.evaluate(&other)?);
            let is_rounded = || rounding::places(&other, &restated, &exact).is_some();
            if !self.equal(&exact, &restated)? && !is_rounded() {
                return Err(Doubt::Contradicts(quoted(&main), quoted(&other)));
            }
        }
        Ok(())
    }
}

fn quoted(expr: &Expr) -> String {
    let text = expr.to_string();
    let more = if text.chars().count() > MAX_QUOTE_LENGTH { "…" } else { "" };
    format!("{text:.MAX_QUOTE_LENGTH$}{more}")
}
