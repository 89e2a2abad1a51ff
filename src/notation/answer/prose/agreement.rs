//! Checks that the labels and words around a value agree with the question. An answer is `correct`
//! only if they all do.

use crate::notation::answer::question::{Question, Terms};
use crate::notation::answer::reading::{Certainty, Unreadable};
use crate::notation::answer::scanner::is_letter;
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{
    Kind, Label, Mention, Name, Range, Token, find_deep, leading_labels, spells_constant,
    unlabelled,
};
use crate::notation::answer::vocabulary::{Meaning, Role, Topic, Word};
use crate::scalar::Rational;

/// The letters by which the parameter of a curve is called.
const PARAMETERS: [&str; 3] = ["t", "u", "s"];

/// How the name of a value stands to what the part asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Naming {
    /// It is the name of what is asked for.
    Asked,
    /// There is none, or it says nothing against the question, as the `P` of `P = (1, 2)`.
    Neutral,
    /// It names something else.
    Other(String),
}

/// How far the labels of `tokens` let their value be taken as the answer.
pub fn certainty(tokens: &[Token], question: &Question) -> Certainty {
    let mut certainty = Certainty::Plain;
    find_deep(tokens, &mut |token| {
        let label = token.label()?;
        certainty.lower(objection(label, question).map_or(Certainty::Plain, Certainty::Doubtful));
        // "The square of R" may stand for R², which is not how it is read.
        if label.words.iter().any(|word| word.meaning.topic == Some(Topic::Square)) {
            certainty.lower(Certainty::Unusual);
        }
        None::<()>
    });
    if let Naming::Other(name) = naming(tokens, question) {
        certainty.lower(Certainty::Doubtful(Unreadable::Label(name)));
    }
    certainty
}

/// What is wrong with the words, the mentions or the numbering of a label.
fn objection(label: &Label, question: &Question) -> Option<Unreadable> {
    // Words after a value may restrict it, as in "94/7 on each span", and so may an ordinal before a
    // single value. One noun of the question does not, as in "8 vertices".
    let is_single = question.shape.length().is_none() && !question.shape.is_list();
    let restricts = |(at, word): &(usize, &Word)| {
        let Meaning { role, topic, ordinal, repeats, is_point, .. } = word.meaning;
        let is_asked = question.terms().ask.has_word(word);
        let is_noun = *role != Role::Filler || topic.is_some() || repeats.is_some() || *is_point;
        (label.trails && (*at > 0 || !(is_asked || is_noun)))
            || (is_single && ordinal.is_some() && !is_asked)
    };
    let mut telling = label.words.iter().filter(|word| word.has_content()).enumerate();
    if let Some((_, word)) = telling.find(restricts) {
        return Some(Unreadable::word(&word.text));
    }
    let last_word = label.words.last().filter(|_| !label.trails && label.mentions.is_empty());
    if let Some(bound) = last_word.filter(|word| word.meaning.is_bound) {
        return Some(Unreadable::word(&bound.text));
    }
    if let Some(word) = foreign_topic(label, question) {
        return Some(Unreadable::Label(word.text.clone()));
    }
    if let Some(mention) = label.mentions.iter().find(|mention| !is_given(mention, question)) {
        return Some(Unreadable::Label(match mention {
            Mention::Value { name: Some(name), spelling } => format!("{name} = {spelling}"),
            Mention::Value { name: None, spelling } => spelling.clone(),
            Mention::Range(range) => show(range),
        }));
    }
    // A letter before a whole answer is that of another part, since its own has been dropped.
    let letter = label
        .numbering
        .and_then(|place| char::from_digit(place, 36))
        .filter(char::is_ascii_alphabetic)?;
    let is_of_item = question.shape.is_list()
        || question.shape.length().is_some() && question.id.starts_with('a') && letter <= 'c';
    let is_other_part =
        question.id.len() == 1 && !question.id.starts_with([letter, letter.to_ascii_uppercase()]);
    (is_other_part && !is_of_item).then(|| Unreadable::Label(format!("{letter})")))
}

fn show(range: &Range) -> String {
    let end = |end: &Option<Rational>, infinite: &str| {
        end.as_ref().map_or(infinite.to_owned(), Rational::to_string)
    };
    format!("[{}, {}]", end(&range.low, "-∞"), end(&range.high, "∞"))
}

/// The first word or sign among the `tokens` and their labels that is not known to be harmless.
pub fn stray(tokens: &[Token], question: &Question) -> Option<Unreadable> {
    find_deep(tokens, &mut |token| {
        let words = match &token.kind {
            Kind::Sign(sign) => return Some(Unreadable::Sign(sign.escape_debug().to_string())),
            Kind::Label(label) => &label.words[..],
            Kind::Word(word) if !token.is_infinity() => std::slice::from_ref(word),
            _ => &[],
        };
        words.iter().find(|word| !is_known(word, question)).map(|word| Unreadable::word(&word.text))
    })
}

/// **Harmless word**: one that is listed as changing no value, or that the question itself uses, as
/// in "the point is (1, 2)".
pub fn is_known(word: &Word, question: &Question) -> bool {
    match word.role() {
        Role::Glue
        | Role::Filler
        | Role::Verb
        | Role::Condition
        | Role::Between
        | Role::As
        | Role::Because
        | Role::And => true,
        Role::Otherwise => question.takes_pieces(),
        Role::Unknown if word.meaning.repeats.is_some() => {
            matches!(question.shape, Shape::Knots(_))
        }
        Role::Unknown if word.meaning.sameness == Some(true) => true,
        Role::Unknown => question.terms().ask.has_word(word) || question.statement().has_word(word),
        Role::Changing => question.terms().ask.has_word(word),
        _ => false,
    }
}

/// The word by which a label says that its value is some quantity that is not asked for.
pub fn foreign_topic<'a>(label: &'a Label, question: &Question) -> Option<&'a Word> {
    let topics = || label.words.iter().filter_map(|word| Some((word, word.meaning.topic?)));
    topics().next()?;
    let terms = question.terms();
    // "t squared" is another value than t.
    if let Some((word, _)) = topics().find(|(_, topic)| label.trails && *topic == Topic::Square) {
        return Some(word);
    }
    if terms.ask.words.is_empty() {
        return None;
    }
    // A sentence may well name several data of a curve, and one of them need only be in the question.
    const DATA: [Topic; 4] = [Topic::Polygon, Topic::Weights, Topic::Knots, Topic::Matrix];
    let holds_points =
        matches!(question.shape, Shape::Point(_)) || question.shape.vertex_dimension().is_some();
    let agrees = |topic| terms.has_topic(topic) || (topic == Topic::Polygon && holds_points);
    let data_agree = topics().any(|(_, topic)| agrees(topic))
        || !DATA.into_iter().any(|topic| terms.has_topic(topic));
    let is_foreign = |topic| {
        if DATA.contains(&topic) { !data_agree } else { !agrees(topic) }
    };
    topics().find(|(_, topic)| is_foreign(*topic)).map(|(word, _)| word)
}

/// Whether something that an answer mentions is so in the question.
pub fn is_given(mention: &Mention, question: &Question) -> bool {
    let terms = question.terms();
    let is_stated = |spelling: &str| terms.ask.has(spelling) || question.statement().has(spelling);
    match mention {
        // The intervals of pieces are checked when the pieces are put in order.
        Mention::Range(_) if question.takes_pieces() => true,
        Mention::Range(range) => {
            // Only 0 goes without saying as a lone bound: "2/3 if w > 1" adds a condition of its own.
            let is_known = |end: String| match range.low.is_some() && range.high.is_some() {
                _ if end == "0" || terms.ask.has(&end) => true,
                is_bounded => is_bounded && (end == "1" || is_stated(&end)),
            };
            [&range.low, &range.high].into_iter().flatten().all(|end| is_known(end.to_string()))
        }
        Mention::Value { name: None, spelling } if PARAMETERS.contains(&spelling.as_str()) => true,
        Mention::Value { name, spelling } if spells_constant(spelling) => {
            let is_parameter = name.as_ref().is_none_or(is_parameter);
            let is_taken_somewhere =
                terms.asked.iter().any(|name| name.constant_arguments().is_some());
            let is_argument = terms.asked.iter().any(|name| name.arguments.contains(spelling));
            let names_items = terms.items.iter().any(|item| !item.values.is_empty());
            // Where the part itself says where to look, any other number of the statement is another place.
            let is_fixed_by_part = names_items || (is_parameter && is_taken_somewhere);
            is_argument || terms.ask.has(spelling) || (!is_fixed_by_part && is_stated(spelling))
        }
        Mention::Value { name, spelling } => {
            let is_other_name = terms.is_named
                && !terms.asked.iter().any(|asked| asked.stem == *spelling)
                && !terms.ask.has(spelling);
            let is_asked =
                terms.asked.iter().any(|asked| asked.to_string().replace(' ', "") == *spelling);
            if is_letter(spelling) && name.is_none() {
                !(is_other_name && is_stated(spelling) && spelling.len() == 1)
            } else {
                is_asked || is_stated(spelling)
            }
        }
    }
}

/// Whether a name is that of a curve's parameter.
pub fn is_parameter(name: &Name) -> bool {
    PARAMETERS.contains(&name.to_string().as_str())
}

/// How the names that label all of `tokens` stand to the question.
pub fn naming(mut tokens: &[Token], question: &Question) -> Naming {
    loop {
        let named = |tokens| {
            Iterator::filter_map(<[Token]>::iter(tokens), |token| token.label()?.name.as_ref())
        };
        // The names of a list's items are held against the question when they are put in order.
        if question.shape.is_list()
            && !question.is_set
            && named(unlabelled(tokens)).next().is_some()
        {
            return Naming::Neutral;
        }
        let later = named(unlabelled(tokens));
        // In a chain such as `c(0) = c0 = …`, what follows the name that is asked for is working.
        for name in leading_labels(tokens).filter_map(|label| label.name.as_ref()).chain(later) {
            match compare(name, question) {
                Naming::Neutral => {}
                naming => return naming,
            }
        }
        match unlabelled(tokens) {
            [only] if let Some(inner) = only.group() => tokens = inner,
            _ => return Naming::Neutral,
        }
    }
}

pub fn is_asked(name: &Name, question: &Question) -> bool {
    question.terms().asked.iter().any(|asked| name.names(asked))
}

pub fn compare(name: &Name, question: &Question) -> Naming {
    let terms = question.terms();
    if is_asked(name, question) {
        return Naming::Asked;
    }
    let is_coordinate = matches!(question.shape, Shape::Point(_)) && name.axis().is_some();
    let is_other = match question.shape {
        Shape::Class => name.spells_class(),
        _ if !name.arguments.is_empty() && has_foreign_argument(name, question) => true,
        _ if terms.ask.fixed.contains(name) && terms.items.is_empty() => true,
        shape if shape.is_list() => is_elsewhere(name, terms),
        _ => {
            is_other_power(name, terms)
                || is_elsewhere(name, terms)
                || (!is_coordinate
                    && (is_other_quantity(name, question) || is_of_other_object(name, question)))
        }
    };
    if is_other { Naming::Other(name.to_string()) } else { Naming::Neutral }
}

/// Whether a name is taken at a number that the question does not give, or at any number or at
/// the unknown where one is asked for. In `B'(2/5) = 0` the answer may be the argument.
fn has_foreign_argument(name: &Name, question: &Question) -> bool {
    let (terms, statement) = (question.terms(), question.statement());
    let asks_for_unknown = question.is_set
        || (terms.is_named && terms.asked.iter().all(|asked| asked.arguments.is_empty()));
    let has_wording = !terms.ask.words.is_empty() || !statement.words.is_empty();
    let is_foreign = |argument: &String| {
        if argument.contains(|c: char| c.is_ascii_digit()) {
            asks_for_unknown || !(terms.ask.has(argument) || statement.has(argument))
        } else {
            asks_for_unknown && terms.asked.iter().any(|asked| asked.head() == *argument)
        }
    };
    has_wording && name.arguments.iter().any(is_foreign)
}

/// Whether one of the name and what is asked for is a power, and the other is not that power.
fn is_other_power(name: &Name, terms: &Terms) -> bool {
    match name.power() {
        Some(power) => {
            let is_square = power == "2" && terms.has_topic(Topic::Square);
            !is_square
                && !terms.asked.iter().any(|asked| {
                    asked.power() == Some(power) && (terms.is_named || asked.has_stem_of(name))
                })
        }
        None => terms.asked.iter().any(|asked| asked.stem == name.stem && asked.power().is_some()),
    }
}

/// Whether the name has another argument, order of derivative, index or divisor than is asked for.
fn is_elsewhere(name: &Name, terms: &Terms) -> bool {
    let disagrees = |bears_on: &dyn Fn(&Name) -> bool, agrees: &dyn Fn(&Name) -> bool| {
        let mut relevant = terms.asked.iter().filter(|asked| bears_on(asked)).peekable();
        relevant.peek().is_some() && !relevant.any(agrees)
    };
    let is_derivative = name.primes > 0 && !name.arguments.is_empty();
    let may_differentiate = !terms.is_named
        && name.primes > 0
        && terms.ask.topics().any(|topic| topic == Topic::Derivative);
    let is_taken_alike = |asked: &Name| {
        !asked.is_general() || (!asked.arguments.is_empty() && asked.has_stem_of(name))
    };
    let other_place =
        !name.is_general() && disagrees(&is_taken_alike, &|asked| name.has_arguments_of(asked));
    let other_order = !may_differentiate
        && (name.subscript.is_none() || !name.arguments.is_empty())
        && disagrees(
            &|asked| {
                (asked.primes > 0 || !asked.arguments.is_empty())
                    && (is_derivative || asked.stem == name.stem)
            },
            &|asked| (asked.primes, &asked.divisor) == (name.primes, &name.divisor),
        );
    let other_index = name.index().is_some()
        && disagrees(&|asked| asked.has_stem_of(name) && asked.index().is_some(), &|asked| {
            let superscripts = name.superscript.as_ref().zip(asked.superscript.as_ref());
            asked.index() == name.index() && superscripts.is_none_or(|(own, other)| own == other)
        });
    other_place || other_order || other_index
}

/// Whether the exercise uses the name for something other than what is asked for.
fn is_other_quantity(name: &Name, question: &Question) -> bool {
    let (terms, head) = (question.terms(), name.head());
    let is_taken =
        question.symbols.contains(&head) || terms.ask.has(&head) || question.statement().has(&head);
    terms.is_named && is_taken && !terms.asked.iter().any(|asked| asked.has_stem_of(name))
}

/// Whether the question is about one object of the statement, and the name about another: `E(x)`
/// where the energy of `c` is asked for.
fn is_of_other_object(name: &Name, question: &Question) -> bool {
    let ask = &question.terms().ask;
    let object = name.arguments.first().cloned().unwrap_or_else(|| name.to_string());
    let is_object =
        |name: &str| question.statement().names.iter().any(|own| own.to_string() == name);
    is_letter(&object)
        && !PARAMETERS.contains(&&*object)
        && !question.symbols.contains(&object)
        && !ask.has(&object)
        && ask.names.iter().any(|asked| asked.arguments.is_empty() && is_object(&asked.to_string()))
        && is_object(&object)
}
