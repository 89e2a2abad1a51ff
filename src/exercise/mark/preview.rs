//! Readings for people to confirm: the one that a student sees before handing an answer in, and
//! those among which a teacher settles a review.

use super::doubt::Doubt;
use super::key::{Key, gives_a_set, gives_pairs};
use super::marker::Marker;
use super::question::Sight;
use crate::engine::latex::LatexWriter;
use crate::engine::{Operation, Value};
use crate::notation::answer::{self, Answer, Certainty, Question, Reading, Shape, Unreadable};
use crate::notation::{Expr, Kind, Span};
use crate::scalar::{Field, Symbolic};
use crate::sorting::CompactSort;
use crate::words::{Lang, Text, phrase};

/// The maximum number of readings that a teacher is offered.
const MAX_OFFERED: usize = 8;

/// How an answer is read, whether or not it is right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// The reading in the notation, to be marked as a [`Response::Confirmed`](super::Response).
    pub text: String,
    /// Its value. That of a curve is its data, as they were typed.
    pub value: Value,
    pub(crate) expr: Expr,
}

/// Why an answer has no reading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// What is wrong, for the student.
    pub message: Text,
    /// The bytes of the typed text that it is about.
    pub span: Span,
}

impl Preview {
    /// The reading as LaTeX, without delimiters.
    pub fn latex(&self, lang: Lang) -> String {
        LatexWriter::new(lang).expression(&self.expr).tex()
    }
}

impl Marker {
    /// Reads what was `typed` for a part. The result depends on the question, on the exercise's
    /// symbols and on the kind of value asked for, and not on the right answer or its length.
    ///
    /// # Errors
    /// If the text is blank or has no certain reading of that kind.
    ///
    /// # Panics
    /// If there is no such part.
    pub fn preview(&self, part: usize, typed: &str) -> Result<Preview, Problem> {
        let (key, setting) = (&self.keys[part], self.setting(part));
        let problem =
            |message, error: &Unreadable| Problem { message, span: answer::locate(typed, error) };
        if answer::is_blank(typed) {
            return Err(problem(phrase!("marking.blank"), &Unreadable::Form));
        }
        let preview = match setting.part.teacher_marks {
            true => Err(Doubt::Teacher),
            false if !key.can_be_typed() => Err(Doubt::Curves),
            false => key.with_question(setting, Sight::Preview, |question| {
                key.preview(&Answer::read(typed, question)?, question.symbols)
            }),
        };
        preview.map_err(|doubt| match &doubt {
            Doubt::Layout => problem(
                phrase!("marking.doubt.other_shape", wanted = self.wanted(part)),
                &Unreadable::Form,
            ),
            Doubt::Unreadable(error) => problem(doubt.feedback(), error),
            Doubt::Name(letter) | Doubt::Letter(letter) => {
                problem(doubt.feedback(), &Unreadable::word(letter))
            }
            _ => problem(doubt.feedback(), &Unreadable::Form),
        })
    }

    /// The ways in which what was `typed` for a part can be read, in the notation and likeliest
    /// first. They are for the teacher only, since they can give the right answer away.
    ///
    /// # Panics
    /// If there is no such part.
    pub fn readings(&self, part: usize, typed: &str) -> Vec<String> {
        let (key, setting) = (&self.keys[part], self.setting(part));
        if setting.part.teacher_marks || answer::is_blank(typed) {
            return Vec::new();
        }
        let texts =
            key.with_question(setting, Sight::Marking, |question| candidates(typed, question));
        let mut offered: Vec<(String, Value)> = Vec::new();
        for text in texts.iter().take(4 * MAX_OFFERED) {
            let reading = key.counted(|| key.with_own_letters(text)).ok();
            offered.extend(
                reading.filter(|(_, value)| offered.iter().all(|(_, other)| other != value)),
            );
        }
        offered.into_iter().take(MAX_OFFERED).map(|(text, _)| text).collect()
    }

    /// What a part asks for, such as "a point (x, y)". It does not tell the length of a list.
    ///
    /// # Panics
    /// If there is no such part.
    pub fn wanted(&self, part: usize) -> Text {
        if self.exercise.parts[part].teacher_marks {
            phrase!("marking.wanted.text")
        } else {
            self.keys[part].wanted()
        }
    }
}

/// The texts of an answer's readings. If it is not read whole, they are those of its stretches
/// between words, or for a verbal answer those of its words.
fn candidates(typed: &str, question: Question) -> Vec<String> {
    let all = |typed: &str| -> Option<Vec<Reading>> {
        let answer = Answer::read(typed, question).ok()?;
        let usual = answer.usual.clone();
        let sides = usual
            .restated
            .iter()
            .filter(|(main, _)| *main == usual.text)
            .map(|(_, side)| Reading::of(side))
            .collect();
        Some([vec![usual], sides, answer.others().unwrap_or_default()].concat())
    };
    let mut readings = all(typed).unwrap_or_default();
    if !readings.iter().any(|reading| reading.fits) && typed.len() <= answer::MAX_LENGTH {
        let typed = typed.replace(['?', '¿', '!'], " ");
        let words: Vec<_> = typed.split_inclusive(char::is_whitespace).collect();
        let is_word = |word: &&str| {
            word.trim().len() > 1
                && word.trim().trim_end_matches([',', ':', '.']).chars().all(char::is_alphabetic)
        };
        let stretches: Vec<String> = match question.shape {
            Shape::Word | Shape::Truth => {
                words.iter().map(|word| word.trim().trim_end_matches(',').to_owned()).collect()
            }
            _ => words.split(is_word).map(<[_]>::concat).collect(),
        };
        let each = stretches.iter().take(4 * MAX_OFFERED).filter_map(|stretch| all(stretch));
        readings.extend(each.flatten().filter(|reading| reading.fits));
    }
    readings.compact_sort_by_key(|reading| !reading.fits);
    readings.into_iter().map(|reading| reading.text).collect()
}

impl Key {
    fn preview(&self, answer: &Answer, symbols: &[String]) -> Result<Preview, Doubt> {
        if let Certainty::Doubtful(why) = &answer.usual.certainty {
            return Err(why.clone().into());
        }
        self.counted(|| {
            let mut expr = self.arithmetic.parse(&answer.usual.text)?;
            self.foreign_letter(&expr, symbols)?
                .map_or(Ok(()), |letter| Err(Doubt::Letter(letter)))?;
            if !answer.usual.fits {
                return Err(Doubt::Layout);
            }
            self.check_restated(&answer.usual)?;
            if answer.is_unordered {
                self.sort_items(&mut expr);
            }
            Ok(Preview { text: expr.to_string(), value: self.evaluate(&expr)?, expr })
        })
    }

    /// Puts a list of numbers in ascending order, since the notation has no other way to say that
    /// the student meant none.
    fn sort_items(&self, expr: &mut Expr) {
        let number = |item: &Expr| match self.evaluate(item) {
            Ok(Value::Number(number)) if number.is_number() => Some((number, item.clone())),
            _ => None,
        };
        if let Kind::List(items) = &mut expr.kind
            && let Some(mut rest) = items.iter().map(number).collect::<Option<Vec<_>>>()
        {
            // An insertion sort, since a comparison that cannot be decided would upset `sort_by`.
            let mut sorted: Vec<(Symbolic, Expr)> = Vec::new();
            for (number, item) in rest.drain(..) {
                let place = sorted.partition_point(|(other, _)| {
                    other.try_cmp(&number).is_none_or(|order| order.is_le())
                });
                sorted.insert(place, (number, item));
            }
            *items = sorted.into_iter().map(|(_, item)| item).collect();
        }
    }

    /// A reading and its value, with each foreign letter replaced by the symbol that it must stand
    /// for: the same letter in the other case, or the only one that is missing.
    fn with_own_letters(&self, text: &str) -> Result<(String, Value), Doubt> {
        let expr = self.arithmetic.parse(text)?;
        let value = self.evaluate(&expr)?;
        let used = value.symbols();
        let missing: Vec<_> =
            self.own_symbols.iter().filter(|symbol| !used.contains(*symbol)).collect();
        let index = |name: &str| name.trim_start_matches(char::is_alphabetic).to_owned();
        let mut renamed = Vec::new();
        for letter in used.iter().filter(|letter| !self.symbols.contains(letter)) {
            let alike: Vec<_> =
                missing.iter().filter(|symbol| index(symbol) == index(letter)).collect();
            let by_case = alike.iter().find(|symbol| symbol.eq_ignore_ascii_case(letter));
            let symbol =
                by_case.or(alike.first().filter(|_| alike.len() == 1)).ok_or(Doubt::NoValue)?;
            renamed.push((&**letter, Symbolic::symbol(symbol)));
        }
        if renamed.is_empty() {
            return Ok((expr.to_string(), value));
        }
        let value = value.substitute(&renamed).map_err(|_| Doubt::NoValue)?;
        Ok((value.to_string(), value))
    }

    fn wanted(&self) -> Text {
        use Operation::{Knots, Weights};
        match self.curve_form.as_ref().map(|form| form.data) {
            Some([_, Weights]) => return phrase!("marking.wanted.polygon_and_weights"),
            Some([_, Knots]) => return phrase!("marking.wanted.polygon_and_knots"),
            Some([_, _, _]) => return phrase!("marking.wanted.polygon_knots_and_weights"),
            _ => {}
        }
        let shape = self.open_shape();
        match (&shape, shape.item(0)) {
            (Shape::Number, _) => phrase!("marking.wanted.number"),
            (Shape::Class, _) => phrase!("marking.wanted.class"),
            (Shape::Word, _) => phrase!("marking.wanted.word"),
            (Shape::Truth, _) => phrase!("marking.wanted.truth"),
            (Shape::Equation | Shape::ZeroSet, _) => phrase!("marking.wanted.equation"),
            (Shape::Piecewise { variable, .. }, _) => phrase!("marking.wanted.piecewise", variable),
            (Shape::Point(2), _) => phrase!("marking.wanted.plane_point"),
            (Shape::Point(3), _) => phrase!("marking.wanted.space_point"),
            (Shape::Point(coordinates), _) => phrase!("marking.wanted.point", coordinates),
            _ if matches!(self.shape, Shape::Knots(_)) => phrase!("marking.wanted.knots"),
            _ if self.function.is_some_and(gives_pairs) => phrase!("marking.wanted.pairs"),
            _ if self.function.is_some_and(gives_a_set) => phrase!("marking.wanted.solutions"),
            (Shape::List(items), first)
                if items.len() == 2 && first.vertex_dimension().is_some() =>
            {
                phrase!("marking.wanted.polygon_and_numbers")
            }
            (Shape::Many(_), Shape::Number) => phrase!("marking.wanted.numbers"),
            (Shape::Many(_), Shape::Point(_)) => phrase!("marking.wanted.points"),
            (Shape::Many(_), Shape::Word) => phrase!("marking.wanted.words"),
            (Shape::Many(_), Shape::Truth) => phrase!("marking.wanted.truths"),
            (Shape::Many(_), Shape::Many(item)) if **item == Shape::Number => {
                phrase!("marking.wanted.rows")
            }
            (Shape::Many(_), item) if item.vertex_dimension().is_some() => {
                phrase!("marking.wanted.polygons")
            }
            _ => phrase!("marking.wanted.list"),
        }
    }
}
