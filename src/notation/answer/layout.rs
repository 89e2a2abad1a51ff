//! Laying tokens out in the shape that the question expects.

use super::choices::{Choices, Habit};
use super::cuts::{self, CERTAIN, COMMAS, Cuts, DIGIT_COMMA, is_compound};
use super::labels::{self, unlabelled};
use super::order::{self, Order};
use super::tokens::{Kind, Token};
use super::{Reading, Shape, formula, records, words};

/// The tokens that all the readings of one answer may visit.
const FUEL: usize = 1_000_000;

/// The most commas among which decimal ones are looked for, as in `(0,5,1,5)`.
const MOST_COMMAS: usize = 12;

pub(super) struct Reader {
    pub choices: Choices,
    fuel: usize,
}

impl Shape {
    /// The shape of an item. A list that runs on has more of its last one.
    pub(super) fn item(&self, index: usize) -> &Shape {
        match self {
            Shape::List(items) => items.get(index).or(items.last()).unwrap_or(&Shape::Number),
            _ => &Shape::Number,
        }
    }

    fn length(&self) -> usize {
        match self {
            Shape::Point(length) | Shape::Knots(length) => *length,
            Shape::List(items) => items.len(),
            _ => 1,
        }
    }

    fn holds(&self, count: usize) -> bool {
        count == self.length() || matches!(self, Shape::Knots(length) if count == length + 2)
    }

    /// The point or list of this shape with these items.
    pub(super) fn assemble(&self, items: Vec<Reading>) -> Reading {
        let [open, close] = if matches!(self, Shape::Point(_)) {
            ['(', ')']
        } else {
            ['{', '}']
        };
        let mut text = String::with_capacity(items.iter().map(|item| item.text.len() + 2).sum());
        let (mut exact, mut restated) = (self.holds(items.len()), Vec::new());
        text.push(open);
        for (i, item) in items.into_iter().enumerate() {
            text.extend([if i > 0 { ", " } else { "" }, &item.text]);
            exact &= item.exact;
            restated.extend(item.restated);
        }
        text.push(close);
        Reading {
            text,
            exact,
            restated,
        }
    }
}

impl Reader {
    pub(super) fn new(choices: Choices) -> Self {
        Reader {
            choices,
            fuel: FUEL,
        }
    }

    pub(super) fn spend(&mut self, tokens: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(tokens + 1);
        (!self.is_exhausted()).then_some(())
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.fuel == 0
    }

    /// A whole answer: in the expected shape, or failing that as whatever it plainly is.
    pub(super) fn whole(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        // `,5` has lost something.
        if tokens.first().is_some_and(|first| first.is(',')) {
            return None;
        }
        self.fit(tokens, shape).or_else(|| {
            let points = Shape::List(vec![Shape::Point(2)]);
            let others = [
                Shape::Number,
                Shape::Point(2),
                Shape::List(vec![points.clone()]),
                Shape::Word,
            ];
            let [number, point, polygons, word] = &others;
            let reading = [number, point, &points, polygons, word]
                .into_iter()
                .find_map(|other| self.fit(tokens, other))?;
            Some(Reading {
                exact: false,
                ..reading
            })
        })
    }

    /// The tokens as a value of the kind of `shape`, though its lengths may differ.
    pub(super) fn fit(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        self.spend(tokens.len())?;
        let (mut tokens, mut bracketed) = (cuts::trimmed(tokens), false);
        while let [
            Token {
                kind: Kind::Group(inner),
                ..
            },
        ] = unlabelled(tokens)
        {
            if inner.first().is_some_and(|first| first.is(',')) {
                return None;
            }
            (tokens, bracketed) = (cuts::trimmed(inner), true);
        }
        if let Some(chain) = self.chain(tokens, shape) {
            return Some(chain);
        }
        let value = unlabelled(tokens);
        match shape {
            Shape::Word => word(value),
            Shape::Class => class(value).or_else(|| self.fit(value, &Shape::Number)),
            Shape::Number
                if is_likelier_a_pair(value, bracketed) && !self.choices.has(Habit::OtherComma) =>
            {
                None
            }
            Shape::Number => formula::read(self, value, shape, None),
            Shape::List(_) if bracketed && tokens.is_empty() => Some(shape.assemble(Vec::new())),
            _ => self.sequence(tokens, shape),
        }
    }

    /// `1/√2 = √2/2 = 0.707`. The answer is its last side without decimals.
    fn chain(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        if !tokens.iter().any(|token| token.is('=')) {
            return None;
        }
        let sides = tokens.split(|token| token.is('='));
        let mut sides: Vec<_> = sides
            .map(|side| self.fit(side, shape).filter(|side| side.exact))
            .collect::<Option<_>>()?;
        let mut main = sides.remove(
            sides
                .iter()
                .rposition(|side| !side.text.contains('.'))
                .unwrap_or(0),
        );
        self.spend(main.text.len() * sides.len())?;
        for side in sides {
            main.restated.push((main.text.clone(), side.text));
            main.restated.extend(side.restated);
        }
        Some(main)
    }

    /// A point or a list. The ways to cut it that give the expected lengths come before all others.
    fn sequence(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        let (cuts, value) = (Cuts::new(tokens), unlabelled(tokens));
        let mut found = Vec::new();
        let is_formula = value.len() > 1
            || matches!(
                value,
                [Token {
                    kind: Kind::Fraction(_),
                    ..
                }]
            );
        if cuts.present & CERTAIN == 0
            && is_formula
            && value
                .iter()
                .any(|token| is_compound(token) || token.kind == Kind::Function("vec"))
        {
            found.extend(formula::read(self, value, shape, None));
        }
        let (likely, unlikely): (Vec<_>, Vec<_>) =
            cuts.ways().partition(|pieces| shape.holds(pieces.len()));
        found.extend(likely.iter().filter_map(|pieces| self.items(pieces, shape)));
        let is_list = !matches!(shape, Shape::Point(_));
        if is_list && shape.length() == 1 {
            found.extend(self.items(&[tokens], shape));
        }
        if !found.iter().any(|reading| reading.exact) {
            found.extend(records::regrouped(self, tokens, &cuts, shape));
            found.extend(
                unlikely
                    .iter()
                    .filter_map(|pieces| self.items(pieces, shape)),
            );
            if is_list && found.is_empty() {
                found.extend(self.items(&[tokens], shape));
            } else if found.is_empty() && labels::leading(tokens).count() > 1 {
                // `x = y = 1`.
                found.extend(self.items(&[tokens], shape).filter(|point| point.exact));
            }
        }
        if found.iter().any(|reading| reading.exact) {
            found.retain(|reading| reading.exact);
        } else if *shape.item(0) == Shape::Number {
            let decimals = self.with_decimal_commas(tokens, &cuts, shape, shape.length(), false);
            if decimals.len() == 1 && !is_list {
                found.clear();
            }
            // With no plain reading to come first, none of several is the usual one.
            if !found.is_empty() || decimals.len() == 1 {
                found.extend(decimals);
            }
        }
        // Knots have two lengths, so a count that fits does not show what the commas are.
        if let (Shape::Knots(short), false) = (shape, found.is_empty()) {
            for length in [*short, short + 2] {
                found.extend(self.with_decimal_commas(tokens, &cuts, shape, length, true));
            }
        }
        found.dedup();
        self.choices.among(found)
    }

    /// The pieces as the items of `shape`, in the order of their labels.
    pub(super) fn items(&mut self, pieces: &[&[Token]], shape: &Shape) -> Option<Reading> {
        let labelled: Vec<_>;
        let pieces = match order::of(pieces, shape) {
            Order::Clash => return None,
            Order::Labelled(order)
                if order.len() > pieces.len() || !self.choices.has(Habit::TypedOrder) =>
            {
                labelled = order.into_iter().map(|piece| pieces[piece]).collect();
                &labelled
            }
            _ => pieces,
        };
        let mut items = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let item = shape.item(items.len());
            let has_both_signs = plus_minus_signs(piece) == 1;
            if has_both_signs && matches!((shape, item), (Shape::List(_), Shape::Number)) {
                for sign in ['-', '+'] {
                    items.push(formula::read(self, unlabelled(piece), item, Some(sign))?);
                }
            } else {
                items.push(self.fit(piece, item)?);
            }
        }
        Some(shape.assemble(items))
    }

    /// The readings of this `length` in which some commas between digits are decimal ones: with
    /// `only_quarters`, those before 5, 25 or 75.
    fn with_decimal_commas(
        &mut self,
        tokens: &[Token],
        cuts: &Cuts,
        shape: &Shape,
        length: usize,
        only_quarters: bool,
    ) -> Vec<Reading> {
        let surplus = cuts.pieces(COMMAS).len().saturating_sub(length);
        // Few write `1,0` for 1 unless every coordinate has decimals.
        let all_decimal = matches!(shape, Shape::Point(length) if *length == surplus);
        let plausible = |at: &usize| {
            let digits = tokens[at + 1].digits();
            match only_quarters {
                true => matches!(digits, Some("5" | "25" | "75")),
                false => all_decimal || digits.is_none_or(|digits| digits.contains(|c| c != '0')),
            }
        };
        let commas: Vec<_> = cuts.positions(DIGIT_COMMA).filter(plausible).collect();
        if surplus == 0 || commas.len() > MOST_COMMAS {
            return Vec::new();
        }
        let subsets =
            (0..1_u32 << commas.len()).filter(|subset| subset.count_ones() as usize == surplus);
        subsets
            .filter_map(|subset| {
                self.spend(tokens.len())?;
                let is_decimal = |at| {
                    commas
                        .binary_search(&at)
                        .is_ok_and(|i| subset >> i & 1 == 1)
                };
                self.items(
                    &cuts.pieces_where(|at, kind| kind & COMMAS != 0 && !is_decimal(at)),
                    shape,
                )
            })
            .collect()
    }
}

/// Whether a comma is likelier to part two numbers than to be decimal: `(1,5)`, `(1/2,3)`, `1/2,1/3`.
fn is_likelier_a_pair(tokens: &[Token], bracketed: bool) -> bool {
    let is_bar = |at: Option<usize>| {
        at.and_then(|at| tokens.get(at))
            .is_some_and(|bar| bar.is('/'))
    };
    tokens
        .iter()
        .position(|token| token.is(','))
        .is_some_and(|at| {
            let (before, after) = (is_bar(at.checked_sub(2)), is_bar(Some(at + 2)));
            (before && after) || (bracketed && (before || after || tokens.len() == 3))
        })
}

fn plus_minus_signs(tokens: &[Token]) -> usize {
    let count = |token: &Token| match &token.kind {
        Kind::Group(inner) | Kind::Fraction(inner) => plus_minus_signs(inner),
        _ => usize::from(token.is('±')),
    };
    tokens.iter().map(count).sum()
}

fn exactly(text: &str) -> Reading {
    Reading {
        text: text.to_owned(),
        exact: true,
        restated: Vec::new(),
    }
}

/// One word of the notation, among words that add nothing to it.
fn word(tokens: &[Token]) -> Option<Reading> {
    let mut found = None;
    for (i, token) in tokens.iter().enumerate() {
        let name = token.name();
        let is_article = name.is_some_and(|name| words::is_one_of(name, &["a"]));
        let is_contraction =
            token.is('\'') || (i > 0 && tokens[i - 1].is('\'') && name == Some("s"));
        if matches!(token.kind, Kind::Label(_)) || is_article || is_contraction {
            continue;
        }
        let value = words::value(name?)?;
        if found.replace(value).is_some_and(|earlier| earlier != value) {
            return None;
        }
    }
    // "No sé" and "no solution" are not "no".
    let is_decision = matches!(found, Some("true" | "false"));
    found
        .filter(|_| !is_decision || tokens.len() == 1)
        .map(exactly)
}

/// `C2`, `C^2` or `C^∞`.
fn class(tokens: &[Token]) -> Option<Reading> {
    let order = match tokens {
        [only] => {
            let digits = only.name()?.strip_prefix(['C', 'c']);
            if let Some(digits) = digits.filter(|digits| digits.parse::<u32>().is_ok()) {
                return Some(exactly(digits));
            }
            only
        }
        [letter, order]
        | [
            letter,
            Token {
                kind: Kind::Mark('^'),
                ..
            },
            order,
        ] if words::is_one_of(letter.name()?, &["c"]) => order,
        _ => return None,
    };
    match &order.kind {
        Kind::Group(inner) if inner.len() == 1 => {
            inner[0].digits().map(exactly).or_else(|| class(inner))
        }
        _ => order
            .digits()
            .or_else(|| words::value(order.name()?).filter(|word| *word == "infinity"))
            .map(exactly),
    }
}
