//! Matching the labels of a list's items with the names that the part gives them.

use crate::notation::answer::question::Item;
use crate::notation::answer::tokens::{Label, Mention, Name, Token, leading_labels};
use crate::scalar::Rational;

/// What the labels before a piece say of the named items.
#[derive(Clone, Copy, PartialEq)]
pub enum Match {
    Item(usize),
    /// They name none.
    Nothing,
    /// They name several, or are like an item's name and are not it.
    Unclear,
}

pub fn of(piece: &[Token], items: &[Item]) -> Match {
    let labels = leading_labels(piece);
    let all_names = || items.iter().flat_map(|item| &item.names);
    let is_misnamed = |name: &Name| {
        let kin = || all_names().filter(|own| own.stem == name.stem);
        let is_alike = |own: &Name| own.subscript.is_some() && name.subscript.is_some();
        let is_other_order = !name.arguments.is_empty()
            && kin().next().is_some()
            && kin().all(|own| own.primes != name.primes);
        // `p'(0)` is not the item `c'(0)`.
        let is_of_other_curve = name.constant_arguments().is_some()
            && all_names().any(|own| own.constant_arguments().is_some());
        !all_names().any(|own| name.names(own))
            && (kin().any(is_alike) || is_other_order || is_of_other_curve)
    };
    let matching = |test: &dyn Fn(&Label, &Item) -> bool| -> Vec<usize> {
        (0..items.len()).filter(|&at| labels.clone().any(|label| test(label, &items[at]))).collect()
    };
    if labels.clone().find_map(|label| label.name.as_ref()).is_some_and(is_misnamed) {
        return Match::Unclear;
    }
    // A formula is more telling than a word: "the arc of 90°" is the quadrant.
    let by_formula = matching(&has_formula);
    let found = if by_formula.is_empty() || by_formula.len() == items.len() {
        matching(&has_words)
    } else {
        by_formula
    };
    match found[..] {
        [] => Match::Nothing,
        [item] => Match::Item(item),
        _ => Match::Unclear,
    }
}

fn has_formula(label: &Label, item: &Item) -> bool {
    let is_value = |spelling: &str| {
        item.values
            .iter()
            .any(|value| value.trim_end_matches('°') == spelling.trim_end_matches('°'))
    };
    let by_name = |name: &Name| {
        item.names.iter().any(|own| name.names(own) || name.to_string() == own.to_string())
            || name.arguments.iter().any(|argument| is_value(argument))
            || name
                .subscript
                .as_ref()
                .is_some_and(|subscript| subscript.len() > 1 && is_value(subscript))
    };
    let by_mention = |mention: &Mention| match mention {
        Mention::Value { spelling, .. } => {
            let is_place = |own: &Name| own.arguments == [spelling.as_str()];
            is_value(spelling)
                || item
                    .names
                    .iter()
                    .any(|own| is_place(own) || own.to_string().replace(' ', "") == *spelling)
        }
        // `w < 1` singles out the item for w = 1/3.
        Mention::Range(range) => {
            item.values.iter().filter_map(|value| value.parse::<Rational>().ok()).any(|value| {
                range.low.as_ref().is_none_or(|low| *low < value)
                    && range.high.as_ref().is_none_or(|high| value < *high)
            })
        }
    };
    label.name.as_ref().is_some_and(by_name)
        || label.mentions.iter().any(by_mention)
        || label.numbering.is_some_and(|number| is_value(&number.to_string()))
}

fn has_words(label: &Label, item: &Item) -> bool {
    let has_all = |phrase: &Vec<_>| {
        !phrase.is_empty()
            && phrase.iter().all(|wanted| label.words.iter().any(|word| word.resembles(wanted)))
    };
    item.phrases.iter().any(has_all)
}
