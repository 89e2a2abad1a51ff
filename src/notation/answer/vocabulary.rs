//! What the words of an answer mean. The words themselves are in `locales/*/reading.toml`, and
//! those of all languages are pooled, since students mix them.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::text::unicode;
use crate::words::{Lang, template};

/// What a word does in a sentence. The English catalogue describes each role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Unknown,
    Glue,
    Filler,
    Verb,
    And,
    Or,
    But,
    Therefore,
    Because,
    As,
    Condition,
    Between,
    Otherwise,
    Restating,
    Denial,
    Hedge,
    Changing,
    Nothing,
}

/// A quantity that a word such as "weights" says a value to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Polygon,
    Weights,
    Knots,
    Derivative,
    Curvature,
    Radius,
    Numerator,
    Denominator,
    Matrix,
    Square,
}

/// An answer that is given in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verbal {
    /// A type of conic, by its name in the notation.
    Conic(&'static str),
    /// A word of the notation whose spellings, such as "line", are also ordinary words.
    Common(&'static str),
    Truth(bool),
}

/// A function that an answer may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    /// `root(8,3)` is a cube root.
    Root,
    /// `raiz(0,5)` is the square root of a decimal.
    DecimalRoot,
    CubeRoot,
    FourthRoot,
    Sin,
    Cos,
    Tan,
    Sec,
    Abs,
    Vec,
    Binomial,
    /// `root_of(f, x, k)`, a real root of a polynomial.
    RootOf,
}

/// All that a word or a phrase can mean.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Meaning {
    pub role: Role,
    pub topic: Option<Topic>,
    pub verbal: Option<Verbal>,
    pub function: Option<Function>,
    /// The coordinate that it names, from 0.
    pub axis: Option<u32>,
    /// True for "the same", and false for "different".
    pub sameness: Option<bool>,
    pub cardinal: Option<u32>,
    pub ordinal: Option<u32>,
    /// How often it repeats an item, as "double" does a knot.
    pub repeats: Option<u32>,
    /// Whether it is the word "point".
    pub is_point: bool,
    /// Whether it makes a bound of a value just after it, as "from" does.
    pub is_bound: bool,
    /// Whether it adds nothing to a yes or no, as "it" and "is" do.
    pub links: bool,
    pub is_degrees: bool,
    /// The listed phrases that start with this word, longest first.
    phrases: Vec<String>,
}

/// A word or a listed phrase of an answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    /// As it was typed, without accents.
    pub text: String,
    pub meaning: &'static Meaning,
}

#[rustfmt::skip]
const ROLES: [(&str, Role); 17] = [
    ("reading.role.filler", Role::Filler), ("reading.role.glue", Role::Glue), ("reading.role.verb", Role::Verb),
    ("reading.role.and", Role::And), ("reading.role.or", Role::Or), ("reading.role.but", Role::But),
    ("reading.role.therefore", Role::Therefore), ("reading.role.because", Role::Because), ("reading.role.as", Role::As),
    ("reading.role.condition", Role::Condition), ("reading.role.otherwise", Role::Otherwise),
    ("reading.role.restating", Role::Restating), ("reading.role.denial", Role::Denial),
    ("reading.role.between", Role::Between), ("reading.role.changing", Role::Changing),
    ("reading.role.hedge", Role::Hedge), ("reading.role.nothing", Role::Nothing),
];

#[rustfmt::skip]
const TOPICS: [(&str, Topic); 10] = [
    ("reading.topic.polygon", Topic::Polygon), ("reading.topic.weights", Topic::Weights), ("reading.topic.knots", Topic::Knots),
    ("reading.topic.derivative", Topic::Derivative), ("reading.topic.curvature", Topic::Curvature),
    ("reading.topic.radius", Topic::Radius), ("reading.topic.numerator", Topic::Numerator),
    ("reading.topic.denominator", Topic::Denominator), ("reading.topic.matrix", Topic::Matrix), ("reading.topic.square", Topic::Square),
];

#[rustfmt::skip]
const VERBALS: [(&str, Verbal); 8] = [
    ("reading.value.ellipse", Verbal::Conic("ellipse")), ("reading.value.parabola", Verbal::Conic("parabola")),
    ("reading.value.hyperbola", Verbal::Conic("hyperbola")), ("reading.value.degenerate", Verbal::Conic("degenerate")),
    ("reading.value.straight", Verbal::Common("degenerate")), ("reading.value.infinity", INFINITY),
    ("reading.value.yes", Verbal::Truth(true)), ("reading.value.no", Verbal::Truth(false)),
];

#[rustfmt::skip]
const FUNCTIONS: [(&str, Function); 11] = [
    ("reading.function.sqrt", Function::Sqrt), ("reading.function.root", Function::Root),
    ("reading.function.decimal_root", Function::DecimalRoot), ("reading.function.cbrt", Function::CubeRoot),
    ("reading.function.sin", Function::Sin), ("reading.function.cos", Function::Cos), ("reading.function.tan", Function::Tan),
    ("reading.function.sec", Function::Sec),
    ("reading.function.abs", Function::Abs), ("reading.function.vec", Function::Vec), ("reading.function.binomial", Function::Binomial),
];

pub const INFINITY: Verbal = Verbal::Common("infinity");

/// The minimum number of letters of a stem that is listed with `*`.
const SHORTEST_STEM: usize = 4;

/// The minimum number of letters of a conic's name in which one slip of the keys is forgiven.
const SHORTEST_MISSPELT: usize = 6;

static UNKNOWN: LazyLock<Meaning> = LazyLock::new(Meaning::default);

static MEANINGS: LazyLock<FxHashMap<String, Meaning>> = LazyLock::new(|| {
    let mut all = Meanings::default();
    // Roles come last, so that they override the role that any other listed word has.
    for (key, topic) in TOPICS {
        all.define(key, &|meaning, _| meaning.describe().topic = Some(topic));
    }
    for (key, verbal) in VERBALS {
        all.define(key, &|meaning, _| match verbal {
            Verbal::Truth(_) | INFINITY => meaning.verbal = Some(verbal),
            _ => meaning.describe().verbal = Some(verbal),
        });
    }
    for (key, function) in FUNCTIONS {
        all.define(key, &|meaning, _| meaning.function = Some(function));
    }
    for (key, axis) in [("reading.axis.x", 0), ("reading.axis.y", 1)] {
        all.define(key, &|meaning, _| meaning.describe().axis = Some(axis));
    }
    for (key, is_same) in [("reading.sameness.same", true), ("reading.sameness.changed", false)] {
        all.define(key, &|meaning, _| meaning.sameness = Some(is_same));
    }
    all.define("reading.number.cardinal", &|meaning, n| meaning.describe().cardinal = Some(n));
    all.define("reading.number.ordinal", &|meaning, n| meaning.describe().ordinal = Some(n));
    all.define("reading.number.repeats", &|meaning, n| meaning.repeats = Some(n));
    all.define("reading.role.point", &|meaning, _| meaning.describe().is_point = true);
    all.define("reading.role.bound", &|meaning, _| meaning.is_bound = true);
    all.define("reading.role.linking", &|meaning, _| meaning.links = true);
    all.define("reading.role.degrees", &|meaning, _| meaning.is_degrees = true);
    for (key, role) in ROLES {
        all.define(key, &|meaning, _| meaning.role = role);
    }
    all.0.entry("root_of".to_owned()).or_default().function = Some(Function::RootOf);
    all.0
});

#[derive(Default)]
struct Meanings(FxHashMap<String, Meaning>);

impl Meanings {
    /// Calls `set` on each word of a catalogue's list, with the number of `;` before it.
    fn define(&mut self, key: &str, set: &dyn Fn(&mut Meaning, u32)) {
        for lang in Lang::ALL {
            for (number, words) in (0..).zip(template(lang, key).split(';')) {
                for word in words.split(',').map(str::trim).filter(|word| !word.is_empty()) {
                    let word = unicode::plain(word).to_ascii_lowercase();
                    if let Some(end) = word.find([' ', '.', '\'', '/', '$']) {
                        let phrases =
                            &mut self.0.entry(word[..end].to_owned()).or_default().phrases;
                        let place = phrases.partition_point(|other| other.len() > word.len());
                        phrases.insert(place, word.clone());
                    }
                    set(self.0.entry(word).or_default(), number);
                }
            }
        }
    }
}

impl Meaning {
    /// Gives the word the role of one that describes a value.
    fn describe(&mut self) -> &mut Meaning {
        self.role = Role::Filler;
        self
    }

    fn is_listed(&self) -> bool {
        self.role != Role::Unknown
            || self.verbal.is_some()
            || self.sameness.is_some()
            || self.repeats.is_some()
            || self.is_degrees
            || self.is_bound
            || self.links
    }
}

impl Word {
    pub fn new(text: &str) -> Word {
        Word {
            text: text.to_owned(),
            meaning: look_up(&text.to_ascii_lowercase()).unwrap_or(&UNKNOWN),
        }
    }

    pub fn role(&self) -> Role {
        self.meaning.role
    }

    /// Whether it says anything, as "weights" does and "the" does not.
    pub fn has_content(&self) -> bool {
        matches!(self.role(), Role::Unknown | Role::Filler | Role::Otherwise)
    }

    /// Whether two words differ at most in their endings, or name the same topic.
    pub fn resembles(&self, other: &Word) -> bool {
        let (own, others) = (self.text.as_bytes(), other.text.as_bytes());
        let shared = own.iter().zip(others).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
        let longest = own.len().max(others.len());
        shared == longest
            || (shared >= SHORTEST_STEM && longest - shared <= 2)
            || (self.meaning.topic.is_some() && self.meaning.topic == other.meaning.topic)
    }
}

fn look_up(word: &str) -> Option<&'static Meaning> {
    let listed = |word: &str| MEANINGS.get(word).filter(|meaning| meaning.is_listed());
    let singular = |ending| listed(word.strip_suffix(ending).filter(|stem| stem.len() > 2)?);
    let by_stem = || {
        let mut ends = (SHORTEST_STEM..=word.len().min(20)).rev();
        ends.find_map(|end| listed(&format!("{}*", word.get(..end)?)))
    };
    listed(word)
        .or_else(|| singular("s"))
        .or_else(|| singular("es"))
        .or_else(by_stem)
        .or_else(|| misspelt_conic(word))
}

fn misspelt_conic(word: &str) -> Option<&'static Meaning> {
    static CONICS: LazyLock<Vec<(&str, &Meaning)>> = LazyLock::new(|| {
        let all = MEANINGS.iter().map(|(word, meaning)| (word.as_str(), meaning));
        all.filter(|(_, meaning)| matches!(meaning.verbal, Some(Verbal::Conic(_)))).collect()
    });
    let is_near = |known: &str| {
        word.len() >= SHORTEST_MISSPELT
            && known.len().abs_diff(word.len()) <= 1
            && strsim::damerau_levenshtein(known, word) == 1
    };
    CONICS.iter().find(|(known, _)| is_near(known)).map(|(_, meaning)| *meaning)
}

/// The listed phrase that `text` starts with, given the length of its first word.
pub fn phrase(text: &str, first_word: usize) -> Option<Word> {
    // The letters of a formula start none, and need not wait for the vocabulary to be loaded.
    let goes_on = matches!(&text.as_bytes()[first_word..], [b' ' | b'.' | b'\'', b'a'..=b'z' | b'A'..=b'Z', ..] | [b'/', b' ', ..]);
    if first_word == 1 && !goes_on {
        return None;
    }
    let phrases = &MEANINGS.get(&text[..first_word].to_ascii_lowercase())?.phrases;
    phrases.iter().find_map(|listed| {
        let words = listed.trim_end_matches('$');
        let (start, rest) = text.split_at_checked(words.len())?;
        let ends_well = if listed.ends_with('$') {
            !rest.trim_start_matches(' ').starts_with(char::is_alphanumeric)
        } else {
            !rest.starts_with(char::is_alphanumeric)
        };
        (ends_well && start.eq_ignore_ascii_case(words))
            .then(|| Word { text: start.to_owned(), meaning: &MEANINGS[listed] })
    })
}

pub fn function(word: &str) -> Option<Function> {
    let found = if word.bytes().any(|byte| byte.is_ascii_uppercase()) {
        MEANINGS.get(&word.to_ascii_lowercase())
    } else {
        MEANINGS.get(word)
    };
    found?.function
}

/// The names of the months, in every language.
pub fn months() -> impl Iterator<Item = &'static str> {
    let lists = Lang::ALL.into_iter().map(|lang| template(lang, "reading.date.months"));
    lists.flat_map(|list| list.split(',').map(str::trim))
}
