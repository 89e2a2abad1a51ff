//! From what was typed to its mark. Only the usual reading can earn points; another one can only
//! send the answer to the teacher.

use super::doubt::both;
use super::key::{Score, shape_of, symbols_of};
use super::{Doubt, Key, Mark, Verdict, rounding};
use crate::engine::{PI, Value};
use crate::exercise::Part;
use crate::exercise::rules::UpTo;
use crate::notation::answer::{self, Answer, Reading, Shape, Unreadable};
use crate::notation::{Expr, Kind};
use crate::scalar::{Field, Symbolic};

/// The most characters of an answer that feedback repeats.
const LONGEST_QUOTE: usize = 200;

impl Key {
    pub(super) fn mark(&self, part: &Part, typed: &str) -> Mark {
        if answer::is_blank(typed) {
            return Mark::unread(Verdict::Blank, both!("Sin respuesta.", "No answer."));
        }
        let mut mark = Mark::unread(Verdict::Review, Default::default());
        let outcome =
            self.counted(|| self.read(part, typed, &mut mark))
                .and_then(|(score, letters)| {
                    let response = mark.value.as_ref().ok_or(Doubt::Undecided)?;
                    self.explain(part, response, score, &letters)
                });
        match outcome {
            Ok(explained) => {
                mark.verdict = Verdict::earning(&explained.share);
                mark.points = explained.share * &part.points;
                (mark.feedback, mark.mistake) = (explained.feedback, explained.mistake);
                let has_decimals = mark.read_as.as_ref().is_some_and(|read| read.contains('.'));
                if self.condition().is_some()
                    && has_decimals
                    && mark.verdict == Verdict::Wrong
                    && mark.mistake.is_none()
                {
                    mark.feedback.push(&both!(
                        "Un decimal se toma como exacto: no redondees.",
                        "A decimal is taken to be exact: do not round."
                    ));
                }
            }
            Err(doubt) => mark.feedback = doubt.feedback(),
        }
        mark
    }

    /// Runs `work` on one answer's allowance.
    pub(super) fn counted<T>(&self, work: impl FnOnce() -> Result<T, Doubt>) -> Result<T, Doubt> {
        self.allowance.run(work)?
    }

    /// The score of the usual reading, which is noted in the `mark`, and its letters that are not
    /// symbols of the exercise.
    fn read(
        &self,
        part: &Part,
        typed: &str,
        mark: &mut Mark,
    ) -> Result<(Score, Vec<String>), Doubt> {
        if self.value.holds_curves() {
            return Err(Doubt::Curves);
        }
        let set = (self.up_to == UpTo::Order).then(|| answer::as_set(typed));
        let has_no_order = set
            .as_ref()
            .is_some_and(|set| set != typed || set.contains('±'));
        let typed = set.as_deref().unwrap_or(typed);
        let answer = Answer::new(typed, &self.symbols, &self.shape)?;
        let mut readings = answer.readings(&self.shape);
        let usual = readings.next().unwrap_or(Err(Unreadable::Form))?;
        let expr = self.plain.parse(&usual.text)?;
        mark.read_as = Some(expr.to_string());
        let letters = self.letters(&expr)?;
        let response = mark.value.insert(self.value_of(&expr)?);
        self.check_restated(&usual)?;
        if answer.labels_a_power() && !self.asks_a_power {
            return Err(Doubt::Power);
        }
        let score = self.score(part, &expr, response)?;
        if score.is_right {
            // Solutions are a set, but the question may have asked for them in order.
            let is_unstated = part.rules.up_to.is_none() && self.condition().is_none();
            if set.is_some()
                && is_unstated
                && !has_no_order
                && !self.equal(response, &self.value)?
            {
                return Err(Doubt::Order);
            }
            return Ok((score, letters));
        }
        for other in readings {
            self.check_rival(part, &other?, &score)?;
        }
        let misfit = !is_laid_out_like(response, &self.value);
        for retyped in answer::retypings(typed, &self.shape, misfit) {
            let other = Answer::new(&retyped, &self.symbols, &self.shape).ok();
            let other = other.and_then(|other| other.readings(&self.shape).next()?.ok());
            if let Some(other) = other.filter(|other| self.check_restated(other).is_ok()) {
                self.check_rival(part, &other, &score)?;
            }
        }
        self.check_curve(response)?;
        self.check_letters(typed, &letters, response)?;
        self.check_finished(response)?;
        if self.is_borderline(response)? {
            return Err(Doubt::Borderline);
        }
        if answer::is_serial(typed)
            && self
                .value
                .as_rational()
                .is_some_and(|right| !right.is_integer())
        {
            return Err(Unreadable::Date.into());
        }
        if self.may_be_misread(typed, &answer, response)? {
            return Err(Doubt::Layout);
        }
        Ok((score, letters))
    }

    /// No `other` reading may earn more than the usual one.
    fn check_rival(&self, part: &Part, other: &Reading, usual: &Score) -> Result<(), Doubt> {
        let expr = self.plain.parse(&other.text)?;
        match self
            .value_of(&expr)
            .and_then(|value| self.score(part, &expr, &value))
        {
            Ok(other) if other.share > usual.share => Err(Doubt::Ambiguous(quoted(&expr))),
            Err(Doubt::Costly) => Err(Doubt::Costly),
            _ => Ok(()),
        }
    }

    fn value_of(&self, expr: &Expr) -> Result<Value, Doubt> {
        Ok(match (self.plain.evaluate(expr)?, &self.value) {
            // A derivative is a vector, though no control vector.
            (Value::Vector(vector), Value::Point(_)) => Value::Point(vector),
            (value, _) => value,
        })
    }

    /// The letters in `expr` that are not symbols of the exercise.
    fn letters(&self, expr: &Expr) -> Result<Vec<String>, Doubt> {
        let mut letters = Vec::new();
        expr.walk(&mut |inner| match &inner.kind {
            Kind::Name(name)
                if name != PI
                    && !self.symbols.contains(name)
                    && Value::constant(name).is_none() =>
            {
                letters.push(name.clone());
            }
            _ => {}
        });
        letters.sort();
        letters.dedup();
        match letters.iter().find(|letter| self.names.contains(letter)) {
            Some(name) => Err(Doubt::Name(name.clone())),
            None => Ok(letters),
        }
    }

    /// What an answer says to be equal must be so, or else a rounding.
    fn check_restated(&self, reading: &Reading) -> Result<(), Doubt> {
        for (main, other) in &reading.restated {
            let (main, other) = (self.plain.parse(main)?, self.plain.parse(other)?);
            self.letters(&other)?;
            let (exact, restated) = (self.value_of(&main)?, self.value_of(&other)?);
            if !self.equal(&exact, &restated)?
                && rounding::places(&other, &restated, &exact).is_none()
            {
                return Err(Doubt::Contradicts(quoted(&main), quoted(&other)));
            }
        }
        Ok(())
    }

    /// A strange letter makes an answer wrong only if it is surely meant as a symbol: `t2` may be
    /// t², `2x3` a product, `3 u` three units, `2i + j` a point, `r(2)` a root, `a` a "to",
    /// and `o` a zero or an "or".
    fn check_letters(
        &self,
        typed: &str,
        letters: &[String],
        response: &Value,
    ) -> Result<(), Doubt> {
        for letter in letters {
            let symbol = Symbolic::symbol(letter);
            let with_unit = self
                .value
                .map_all(&|number| Ok(number.times(&symbol)))
                .map_err(|_| Doubt::Undecided)?;
            let is_no_point =
                matches!((response, &self.value), (Value::Number(_), Value::Point(_)));
            let may_be_digit = ["o", "O", "l", "I"].contains(&letter.as_str());
            let may_be_word = ["a", "e", "y"].contains(&letter.as_str())
                && typed.contains(&format!(" {letter} "));
            let may_be_call = typed.contains(&format!("{letter}("));
            if letter.contains(|c: char| c.is_ascii_digit())
                || may_be_digit
                || (self.own_symbols.is_empty() && (may_be_word || may_be_call))
                || is_no_point
                || self.equal(response, &with_unit)?
            {
                return Err(Doubt::Letter(letter.clone()));
            }
        }
        Ok(())
    }

    /// A formula may be right in terms of other symbols of the exercise than those expected.
    fn check_finished(&self, response: &Value) -> Result<(), Doubt> {
        if self.own_symbols.is_empty() {
            return Ok(());
        }
        let mut others = symbols_of(response)
            .into_iter()
            .filter(|symbol| !self.own_symbols.contains(symbol));
        others
            .find(|symbol| self.symbols.contains(symbol))
            .map_or(Ok(()), |symbol| Err(Doubt::Unfinished(symbol)))
    }

    /// Whether an answer that is not right is so unlike the expected one that the fault may lie in
    /// its reading.
    fn may_be_misread(
        &self,
        typed: &str,
        answer: &Answer,
        response: &Value,
    ) -> Result<bool, Doubt> {
        let is_word = |value: &Value| matches!(value, Value::Bool(_) | Value::Word(_));
        let flat = |value: &Value| value.numbers().map(Value::list);
        Ok(match (response, &self.value) {
            (Value::Number(_) | Value::Word(_), _) if self.shape == Shape::Class => false,
            (Value::Number(_), Value::Number(_)) => false,
            (got, wanted) if is_word(got) || is_word(wanted) => {
                std::mem::discriminant(got) != std::mem::discriminant(wanted)
            }
            // `1 000`, or an answer with a remark.
            (_, Value::Number(_)) if !answer.is_bracketed() => true,
            (Value::List(got), _) if got.is_empty() => !matches!(self.value, Value::List(_)),
            // The zero vector.
            (Value::Number(got), Value::Point(wanted))
                if got.is_zero() && wanted.iter().all(Field::is_zero) =>
            {
                true
            }
            // A comma that parts coordinates may have been taken for a decimal one.
            (Value::Number(_), _) if typed.contains(',') => true,
            // Labels that are not numbered may put the items right.
            (Value::List(got), Value::List(wanted))
                if answer.has_labels()
                    && !(["polygon", "weights"].contains(&&*self.function)
                        && answer.numbers(got.len()))
                    && self.same_items(got, wanted)? =>
            {
                true
            }
            (got, wanted) if is_laid_out_like(got, wanted) => false,
            // Labelled coordinates that were not gathered into vertices.
            (Value::Point(got), Value::List(_)) if got.len() > 2 && answer.has_labels() => true,
            // `w1 = 1/2` may take the other weights for granted, as may a polygon with one weight.
            (Value::List(got), Value::List(wanted))
                if self.up_to != UpTo::Order
                    && ((got.len() < wanted.len() && answer.picks_items())
                        || got.iter().zip(wanted.iter()).any(is_lone_item)) =>
            {
                true
            }
            // A list of lists has too many layouts for a missing bracket to be a wrong answer.
            (got, wanted)
                if (is_nested(got) || is_nested(wanted)) && !is_built_like(got, wanted) =>
            {
                true
            }
            (got, wanted) => match (flat(got), flat(wanted)) {
                (Some(got), Some(wanted)) => self.equal(&got, &wanted)?,
                _ => shape_of(got) != shape_of(wanted),
            },
        })
    }
}

fn is_lone_item((got, wanted): (&Value, &Value)) -> bool {
    matches!((got, wanted), (Value::List(got), Value::List(wanted)) if got.len() == 1 && wanted.len() > 1)
}

fn is_nested(value: &Value) -> bool {
    matches!(value, Value::List(items) if items.iter().any(|item| matches!(item, Value::List(_))))
}

/// Whether two values have the same kinds throughout. A list of like items may have any length.
fn is_built_like(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::List(got), Value::List(wanted)) => match wanted.first() {
            Some(first) if wanted.iter().all(|item| shape_of(item) == shape_of(first)) => {
                got.iter().all(|item| is_built_like(item, first))
            }
            _ => {
                got.len() == wanted.len()
                    && got
                        .iter()
                        .zip(wanted.iter())
                        .all(|(got, wanted)| is_built_like(got, wanted))
            }
        },
        (Value::Point(_) | Value::Vector(_), Value::Point(_) | Value::Vector(_)) => true,
        _ => std::mem::discriminant(got) == std::mem::discriminant(wanted),
    }
}

/// Whether two values have the same kinds and lengths throughout.
pub(super) fn is_laid_out_like(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (Value::List(got), Value::List(wanted)) => {
            got.len() == wanted.len()
                && got
                    .iter()
                    .zip(wanted.iter())
                    .all(|(got, wanted)| is_laid_out_like(got, wanted))
        }
        (Value::Point(got), Value::Point(wanted)) | (Value::Vector(got), Value::Vector(wanted)) => {
            got.len() == wanted.len()
        }
        _ => std::mem::discriminant(got) == std::mem::discriminant(wanted),
    }
}

fn quoted(expr: &Expr) -> String {
    let text = expr.to_string();
    let more = if text.chars().count() > LONGEST_QUOTE {
        "…"
    } else {
        ""
    };
    format!("{text:.LONGEST_QUOTE$}{more}")
}
