//! Finding the names that label values: `c(1/3) =`, `w is`, `P0(1, 2)` and `(x, y) =`.

use super::agreement::is_parameter;
use crate::notation::answer::names::ending_name;
use crate::notation::answer::question::Question;
use crate::notation::answer::tokens::{Kind, Label, Name, Token, any_deep, spelling};
use crate::notation::answer::value::cuts::is_compound;
use crate::notation::answer::vocabulary::Role;

/// The tokens of one level of brackets, with each name that labels a value as one token.
pub fn find(tokens: Vec<Token>, question: &Question) -> Vec<Token> {
    let mut found: Vec<Token> = Vec::with_capacity(tokens.len());
    let mut rest = tokens.into_iter();
    while let Some(token) = rest.next() {
        let named = if token.is('=') {
            if distribute_names(&mut found, rest.as_mut_slice()) {
                continue;
            }
            before_equals(&found, rest.as_slice(), question)
        } else if token.is(':') || token.is('→') || token.has_role(Role::Verb) {
            before_link(&found, &token, rest.as_slice())
                .filter(|(start, _)| !is_ratio(&found[*start], &token, question))
        } else {
            if let Some((start, label)) = before_point(&found, &token, rest.as_slice(), question) {
                found.splice(start.., [Token::of_label(label)]);
            }
            None
        };
        match named {
            Some((start, label)) => drop(found.splice(start.., [Token::of_label(label)])),
            None => found.push(token),
        }
    }
    found
}

/// The name that `tokens` end with, unless it is an operand of what comes before it.
fn free_name(tokens: &[Token]) -> Option<(usize, Label)> {
    let (start, label) = ending_name(tokens)?;
    let stands_apart = tokens[..start].last().is_none_or(|before| {
        starts_clause(before)
            || before.label().is_some()
            || (tokens[start].spaced && before.ends_operand())
    });
    stands_apart.then_some((start, label))
}

fn starts_clause(before: &Token) -> bool {
    before.separates() || matches!(before.kind, Kind::Word(_) | Kind::Mark('.' | ':' | '→'))
}

fn before_equals(tokens: &[Token], rest: &[Token], question: &Question) -> Option<(usize, Label)> {
    let name = free_name(tokens).filter(|(start, label)| {
        let is_symbol = matches!(tokens[*start].kind, Kind::Symbol(_));
        let value = &tokens[clause_start(&tokens[..*start])..*start];
        let is_word = tokens[*start].word().is_some();
        match question.shape {
            // `y = x^2` is the answer itself, but `F(x, y) = x^2 - y = 0` has a name.
            shape if shape.is_equation() => {
                is_word || (!is_symbol && rest.iter().any(|token| token.is('=')))
            }
            _ if value.is_empty() || is_word => true,
            // After a value, as in `x = 1 y = 2`, a name may instead be the last factor of some working.
            _ if any_deep(value, |token| matches!(token.kind, Kind::Letter(_))) => false,
            shape => {
                shape.is_list()
                    || (!is_symbol
                        && label
                            .name
                            .as_ref()
                            .is_some_and(|name| name.axis().is_some() || is_parameter(name)))
            }
        }
    });
    name.or_else(|| quoted_formula(tokens, question).filter(|_| !question.shape.is_equation()))
}

/// Where the mathematics that `tokens` end with starts.
fn clause_start(tokens: &[Token]) -> usize {
    tokens
        .iter()
        .rposition(|token| starts_clause(token) || token.label().is_some())
        .map_or(0, |at| at + 1)
}

/// A formula that the question itself calls the answer or an item, as `B^tB` or `1 - t` may be.
fn quoted_formula(tokens: &[Token], question: &Question) -> Option<(usize, Label)> {
    let start = clause_start(tokens);
    let formula = &tokens[start..];
    if formula.iter().any(|token| token.is('='))
        || !any_deep(formula, |token| token.letter().is_some())
    {
        return None;
    }
    // A transpose is written `^t`, `^T` or with a prime.
    let folded = |text: &str| text.replace("^T", "^t").replace('\'', "^t");
    let (stem, terms) = (folded(&spelling(formula)), question.terms());
    let mut known = terms.asked.iter().chain(terms.items.iter().flat_map(|item| &item.names));
    let name = known.find(|name| folded(&name.stem) == stem).cloned();
    name.is_some().then(|| (start, Label { name, ..Label::default() }))
}

/// Whether a colon after a symbol parts the items of a ratio, as in `b² : b : 1`.
fn is_ratio(head: &Token, link: &Token, question: &Question) -> bool {
    let is_expected = head
        .letter()
        .is_some_and(|letter| question.expected_symbols.iter().any(|symbol| symbol == letter));
    link.is(':') && link.spaced && question.shape.is_list() && is_expected
}

/// The name before a colon, an arrow or a verb.
fn before_link(tokens: &[Token], link: &Token, rest: &[Token]) -> Option<(usize, Label)> {
    let (start, label) = free_name(tokens)?;
    let name = label.name.as_ref().filter(|_| tokens[start].letter().is_some())?;
    let before = tokens[..start].last();
    // A symbol may itself be a value: the `k` of "w = k is", or a vertex of `c0 -> c1 -> c2`.
    let is_vertex = link.is('→')
        && matches!(tokens[start].kind, Kind::Symbol(_))
        && name.subscript.is_some()
        && name.arguments.is_empty();
    let is_free = before.is_none_or(|before| {
        starts_clause(before) || before.label().is_some_and(|label| label.name.is_none())
    });
    let has_value =
        rest.first().is_some_and(|next| next.word().is_none() || !link.has_role(Role::Verb));
    (is_free && has_value && !is_vertex).then_some((start, label))
}

/// The name in `P(1, 2)` or `c0 (1, 2)`. A small letter with no index may be a curve, and a
/// symbol that the answer should have is a factor.
fn before_point(
    tokens: &[Token],
    point: &Token,
    rest: &[Token],
    question: &Question,
) -> Option<(usize, Label)> {
    let inner = point.group()?;
    if question.shape.length().is_none() && !question.shape.is_list() || tokens.last()?.separates()
    {
        return None;
    }
    let (start, label) = free_name(tokens)?;
    let (name, head) = (label.name.as_ref()?, tokens[start].letter()?);
    let is_name = name.subscript.is_some()
        || name.stem.starts_with(char::is_uppercase)
        || !name.arguments.is_empty();
    let is_factor = question.expected_symbols.iter().any(|symbol| symbol == head);
    let ends = rest.first().is_none_or(|next| {
        next.separates() || next.is('.') || (next.spaced && !matches!(next.kind, Kind::Mark(_)))
    });
    // `P(2 7)`, but not `T(1 -t)`.
    let is_pair = inner.iter().any(Token::separates)
        || (is_compound(point) && !any_deep(inner, |token| token.letter().is_some()));
    (is_name && !is_factor && ends && is_pair).then_some((start, label))
}

/// Reads `(x, y) = (1, 2)` as `(x = 1, y = 2)`. `rest` is what follows the `=`.
fn distribute_names(tokens: &mut Vec<Token>, rest: &mut [Token]) -> bool {
    let Some((Some(inner), before)) =
        tokens.split_last().map(|(last, before)| (last.group(), before))
    else {
        return false;
    };
    let whole_name = |piece: &[Token]| ending_name(piece).filter(|(start, _)| *start == 0)?.1.name;
    let Some(names) = inner.split(Token::separates).map(whole_name).collect::<Option<Vec<Name>>>()
    else {
        return false;
    };
    // After a label, `(a, b)` is a value if those are symbols.
    let has_symbols = inner.iter().any(|token| matches!(token.kind, Kind::Symbol(_)));
    let is_free = before
        .last()
        .is_none_or(|before| starts_clause(before) || (before.label().is_some() && !has_symbols));
    if names.len() < 2 || !is_free {
        return false;
    }
    let is_alone = rest.get(1).is_none_or(|next| !next.is_operator() && !next.is('='));
    if let (Some(Token { kind: Kind::Group(values), .. }), true) = (rest.first_mut(), is_alone) {
        let starts = |is_cut: &dyn Fn(usize) -> bool| -> Vec<usize> {
            (0..values.len()).filter(|&at| at == 0 || is_cut(at - 1)).collect()
        };
        let ways = [
            starts(&|at| values[at].is(';')),
            starts(&|at| values[at].separates() && values[at + 1].spaced),
            starts(&|at| values[at].separates()),
        ];
        if let Some(starts) = ways.into_iter().find(|starts| starts.len() == names.len()) {
            for (start, name) in starts.into_iter().zip(names).rev() {
                values
                    .insert(start, Token::of_label(Label { name: Some(name), ..Label::default() }));
            }
            tokens.pop();
            return true;
        }
    }
    false
}
