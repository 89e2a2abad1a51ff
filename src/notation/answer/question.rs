//! What the reader knows of the question. It never includes the right value.

use super::scanner::{is_letter, scan};
use super::shape::Shape;
use super::text::{latex, unicode};
use super::tokens::{Kind, Name, Token, constant, spelling};
use super::vocabulary::{Topic, Word};
use crate::scalar::Rational;

/// The part that an answer is read for.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    /// The part's id, which an answer may start with.
    pub id: &'a str,
    pub shape: &'a Shape,
    /// The symbols of the exercise.
    pub symbols: &'a [String],
    /// Those that the answer is expected to use, as far as that may be known.
    pub expected_symbols: &'a [String],
    /// Whether the order of the items is free, so that "or" may part them.
    pub is_set: bool,
    pub wording: &'a dyn Wording,
}

/// The words of a question. Most answers are bare values and need none, so they are worked out
/// only when they are asked for.
pub trait Wording {
    fn terms(&self) -> &Terms;

    /// The statement that all parts share, and the questions before this one.
    fn statement(&self) -> &Passage;
}

/// The names, numbers and words of a question, against which labels and prose are held.
#[derive(Clone, Debug, Default)]
pub struct Terms {
    /// What the whole answer may be called.
    pub(super) asked: Vec<Name>,
    /// Whether one of those is known to name it, and is not merely found in the question.
    pub(super) is_named: bool,
    /// What each item is called, if the part names its items.
    pub(super) items: Vec<Item>,
    /// If the items are the pieces of a function, the ends of their intervals. `None` is infinite.
    pub breaks: Vec<Option<Rational>>,
    /// The part's own question.
    pub(super) ask: Passage,
    /// What the part's `answer` computes.
    pub topics: Vec<Topic>,
}

/// The contents of some text of an exercise.
#[derive(Clone, Debug, Default)]
pub struct Passage {
    pub(super) words: Vec<Word>,
    /// In the order in which they appear.
    pub(super) names: Vec<Name>,
    /// Those that it gives a constant value, as in `R = 2`.
    pub(super) fixed: Vec<Name>,
    /// The spelling of each formula, and of each constant and bracket within one.
    pub(super) spellings: Vec<String>,
}

/// The names of one item.
#[derive(Clone, Debug, Default)]
pub(super) struct Item {
    pub names: Vec<Name>,
    /// The spellings of values that single it out, such as the `1/3` of `w = 1/3`.
    pub values: Vec<String>,
    pub phrases: Vec<Vec<Word>>,
}

impl<'a> Question<'a> {
    pub(super) fn terms(&self) -> &'a Terms {
        self.wording.terms()
    }

    pub(super) fn statement(&self) -> &'a Passage {
        self.wording.statement()
    }

    /// Whether each item may come with the interval on which it holds.
    pub(super) fn takes_pieces(&self) -> bool {
        matches!(self.shape, Shape::Piecewise { .. })
            || (self.shape.is_list() && !self.terms().breaks.is_empty())
    }
}

/// The tokens of a text of the exercise. One that cannot be scanned names nothing.
fn tokens_of(text: &str) -> Vec<Token> {
    let plain = unicode::plain(text);
    latex::plain(&plain).and_then(|plain| scan(&plain, &[])).unwrap_or_default()
}

impl Passage {
    pub fn add_prose(&mut self, text: &str) {
        let plain = unicode::plain(text);
        for piece in plain.split(|c: char| !c.is_ascii_alphanumeric() && c != '/') {
            match piece.starts_with(|c: char| c.is_ascii_digit()) {
                true => self.spellings.push(piece.to_owned()),
                false if piece.len() > 1 => self.words.push(Word::new(piece)),
                false => {}
            }
        }
    }

    /// Adds mathematics, in LaTeX or in the notation.
    pub fn add_formula(&mut self, text: &str) {
        let tokens = tokens_of(text);
        for formula in tokens.split(Token::separates) {
            let mut sides = formula.split(|token| token.is('='));
            let first = sides.next().unwrap_or_default();
            if sides.next().and_then(constant).is_some() {
                self.fixed.extend(Name::of(first));
            }
            // A side of an equation such as `2w = 4/3` is no name for its solution.
            let is_whole = first.len() == formula.len();
            let is_simple = |name: &Name| name.stem.chars().all(|c| c.is_ascii_alphabetic());
            self.names.extend(Name::of(first).filter(|name| is_whole || is_simple(name)));
        }
        self.add_spellings(&tokens);
    }

    fn add_spellings(&mut self, tokens: &[Token]) {
        for formula in
            tokens.split(|token| token.separates() || token.is('=') || token.is_relation())
        {
            self.spellings.push(spelling(formula));
            if constant(formula).is_some() {
                continue;
            }
            for (at, token) in formula.iter().enumerate() {
                match &token.kind {
                    Kind::Group(inner) | Kind::Interval(inner) => {
                        self.spellings.push(spelling(&formula[at..=at]));
                        self.add_spellings(inner);
                    }
                    Kind::Letter(letter) => self.spellings.push(letter.clone()),
                    _ => {}
                }
            }
        }
    }

    /// The letters that its formulas use, with their indices.
    pub fn letters(&self) -> impl Iterator<Item = &String> {
        let is_name =
            |text: &&String| text.starts_with(|c: char| c.is_ascii_alphabetic()) && is_letter(text);
        self.spellings.iter().filter(is_name)
    }

    pub(super) fn has_word(&self, word: &Word) -> bool {
        self.words.iter().any(|own| own.resembles(word))
    }

    pub(super) fn has(&self, spelling: &str) -> bool {
        self.spellings.iter().any(|own| own == spelling)
    }

    pub(super) fn topics(&self) -> impl Iterator<Item = Topic> {
        self.words.iter().filter_map(|word| word.meaning.topic)
    }
}

impl Terms {
    pub fn new(ask: Passage) -> Terms {
        Terms {
            asked: ask.names.iter().filter(|name| !ask.fixed.contains(name)).cloned().collect(),
            ask,
            ..Terms::default()
        }
    }

    /// Takes these as the answer's only names.
    pub fn set_names<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        self.asked.clear();
        names.for_each(|name| self.add_name(name));
    }

    /// Adds a name that the answer is known to have: a formula, or some words.
    pub fn add_name(&mut self, name: &str) {
        let item = self.item([name].into_iter());
        self.is_named |= !item.names.is_empty();
        self.asked.extend(item.names);
    }

    /// Adds the next item of the answer, which has all these names.
    pub fn add_item<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        let item = self.item(names);
        self.items.push(item);
    }

    /// Sorts names by their kind. All of them count as words or formulas of the question.
    fn item<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Item {
        let mut item = Item::default();
        for name in names {
            let tokens = tokens_of(name);
            let words: Vec<_> = tokens.iter().filter_map(Token::word).cloned().collect();
            let value = tokens.rsplit(|token| token.is('=')).next().unwrap_or_default();
            let is_constant = value.iter().all(|token| {
                matches!(token.kind, Kind::Number(_) | Kind::Mark(_) | Kind::Symbol(_))
            });
            self.ask.add_spellings(&tokens);
            if words.len() == tokens.len() {
                self.ask.words.extend(words.iter().cloned());
                item.phrases.push(words.into_iter().filter(Word::has_content).collect());
            } else if is_constant || value.len() < tokens.len() {
                item.values.push(spelling(value));
            } else {
                item.names.extend(Name::of(&tokens));
            }
        }
        item
    }

    /// Whether the question is about this topic.
    pub(super) fn has_topic(&self, topic: Topic) -> bool {
        let is_derivative = |name: &Name| name.primes > 0;
        self.topics.contains(&topic)
            || self.ask.topics().any(|own| own == topic)
            || (topic == Topic::Derivative && self.asked.iter().any(is_derivative))
    }
}
