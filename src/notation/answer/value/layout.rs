//! Laying tokens out in the shape that the question expects.

use super::choices::{Choices, Habit};
use super::cuts::{self, CERTAIN, COMMAS, Cuts, DIGIT_COMMA, Kinds, SPACE, is_compound};
use super::order::{self, Order};
use super::spelling::{self, bars_beside, is_beside_fraction, mixes_commas, plus_minus_signs};
use super::{chain, formula, pieces, records, scalars};
use crate::notation::answer::question::Question;
use crate::notation::answer::reading::{Certainty, Reading, Unreadable};
use crate::notation::answer::shape::Shape;
use crate::notation::answer::tokens::{Kind, Token, any_deep, leading_labels, unlabelled};
use crate::notation::answer::vocabulary::Function;
use crate::sorting::CompactSort;

/// The tokens that all the readings of one answer may visit.
const FUEL: usize = 1_000_000;

/// The maximum number of commas among which decimal ones are looked for, as in `(0,5,1,5)`.
const MAX_COMMAS: usize = 12;

/// Reads tokens as values, with one combination of choices at a time.
pub struct Reader<'a> {
    pub(super) question: Question<'a>,
    pub(super) choices: Choices,
    fuel: usize,
}

impl<'a> Reader<'a> {
    pub fn new(question: Question<'a>) -> Self {
        Reader { question, choices: Choices::default(), fuel: FUEL }
    }

    /// The usual reading of a whole answer. [`Reader::next_reading`] gives its others.
    pub fn usual(&mut self, tokens: &[Token]) -> Option<Reading> {
        self.choices = Choices::default();
        self.whole(tokens)
    }

    /// The reading of the same `tokens` with the next combination of choices, if one is left.
    pub fn next_reading(&mut self, tokens: &[Token]) -> Option<Option<Reading>> {
        self.choices.advance().then(|| self.whole(tokens))
    }

    /// The usual reading, if it has the expected lengths and nothing speaks against it.
    pub fn sound(&mut self, tokens: &[Token]) -> Option<Reading> {
        self.choices = Choices::default();
        self.fit(tokens, self.question.shape).filter(Reading::is_sound)
    }

    pub(super) fn spend(&mut self, tokens: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(tokens + 1);
        (!self.is_exhausted()).then_some(())
    }

    pub fn is_exhausted(&self) -> bool {
        self.fuel == 0
    }

    /// A whole answer: in the expected shape, or failing that as whatever it plainly is.
    fn whole(&mut self, tokens: &[Token]) -> Option<Reading> {
        self.fit(tokens, self.question.shape).or_else(|| {
            let points = Shape::List(vec![Shape::Point(2)]);
            let others =
                [Shape::Number, Shape::Point(2), points.clone(), Shape::List(vec![points])];
            let reading = others.iter().find_map(|other| self.fit(tokens, other))?;
            Some(Reading { fits: false, ..reading })
        })
    }

    /// The tokens as a value of the kind of `shape`, though its lengths may differ.
    pub(super) fn fit(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        if let (Shape::Number, Some(text)) = (shape, plain_fraction(tokens)) {
            self.spend(tokens.len())?;
            return Some(Reading { text, fits: true, ..Reading::default() });
        }
        let reading = self.fit_within_brackets(tokens, shape)?;
        let is_headed = std::ptr::eq(shape, self.question.shape)
            && matches!(unlabelled(tokens), [only] if only.group().is_some());
        Some(if is_headed && order::has_misleading_heading(tokens, &self.question) {
            reading.at_most(Certainty::Doubtful(Unreadable::ItemLabels))
        } else {
            reading
        })
    }

    fn fit_within_brackets(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        self.spend(tokens.len())?;
        let (mut tokens, mut bracketed) = (cuts::trimmed(tokens), false);
        while let [Token { kind: Kind::Group(inner), .. }] = unlabelled(tokens) {
            (tokens, bracketed) = (cuts::trimmed(inner), true);
        }
        let value = unlabelled(tokens);
        if !matches!(shape, Shape::Equation | Shape::ZeroSet | Shape::Piecewise { .. })
            && tokens.iter().any(|token| token.is('='))
            && let Some(chain) = chain::read(self, tokens, shape)
        {
            return Some(chain);
        }
        match shape {
            Shape::Word | Shape::Truth => scalars::word(value),
            Shape::Class => scalars::class(value).or_else(|| self.fit(value, &Shape::Number)),
            Shape::Equation | Shape::ZeroSet => scalars::equation(self, value, shape),
            Shape::Piecewise { variable, piece } => pieces::read(self, tokens, variable, piece),
            Shape::Number
                if is_likelier_a_pair(value, bracketed) && !self.choices.has(Habit::OtherComma) =>
            {
                None
            }
            Shape::Number => formula::read(self, value, shape, None),
            _ if shape.is_list() && bracketed && tokens.is_empty() => {
                Some(shape.assemble(Vec::new()))
            }
            _ => self.sequence(tokens, shape),
        }
    }

    /// A point or a list. The ways to cut it that give the expected lengths come before all others.
    fn sequence(&mut self, tokens: &[Token], shape: &Shape) -> Option<Reading> {
        let (cuts, value) = (Cuts::new(tokens), unlabelled(tokens));
        let mut found = Vec::new();
        if cuts.present & CERTAIN == 0 && is_formula_of_items(value, shape) {
            found.extend(formula::read(self, value, shape, None));
        }
        // With no length to go by, a space is a product, and commas that look alike all part items.
        let is_open = shape.length().is_none();
        let is_sensible = |kinds: Kinds| {
            !is_open
                || (kinds & SPACE == 0 && !mixes_commas(kinds, &cuts))
                || *shape.item(0) != Shape::Number
        };
        let ways = cuts.ways_by_kind().filter(|(kinds, _)| is_sensible(*kinds));
        let (likely, unlikely): (Vec<_>, Vec<_>) =
            ways.partition(|(_, pieces)| shape.holds(pieces.len()));
        let read_way = |reader: &mut Self, (kinds, pieces): &(Kinds, Vec<&[Token]>)| {
            let reading = reader.items(pieces, shape)?;
            let certainty = spelling::of_cuts(tokens, &cuts, *kinds, shape, reading.fits);
            Some(reading.at_most(certainty))
        };
        found.extend(likely.iter().filter_map(|way| read_way(self, way)));
        if shape.is_list()
            && shape.holds(1)
            && !(is_open && found.iter().any(|reading| reading.fits))
        {
            found.extend(self.items(&[tokens], shape));
        }
        let is_found = found.iter().any(Reading::is_sound);
        if !is_found {
            found.extend(records::regrouped(self, tokens, &cuts, shape));
            found.extend(unlikely.iter().filter_map(|way| read_way(self, way)));
            if shape.is_list() && found.is_empty() {
                found.extend(self.items(&[tokens], shape));
            } else if found.is_empty() && leading_labels(tokens).count() > 1 {
                // `x = y = 1`.
                found.extend(self.items(&[tokens], shape).filter(|point| point.fits));
            }
        } else if shape.vertex_dimension() == shape.length() && !tokens.iter().any(is_compound) {
            // The vertices of a square matrix may also be its columns.
            found.extend(records::columns(self, &cuts, shape));
        }
        if found.iter().any(|reading| reading.fits) {
            found.retain(|reading| reading.fits);
            found.compact_sort_by_key(|reading| reading.certainty.is_doubtful());
        } else if let (Shape::Number, Some(length)) = (shape.item(0), shape.length()) {
            let decimals = self.with_decimal_commas(tokens, &cuts, shape, length, false);
            if decimals.len() == 1 && !shape.is_list() {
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
        found.dedup_by(|later, earlier| later.text == earlier.text);
        self.choices.among(found)
    }

    /// The pieces as the items of `shape`, in the order of their labels.
    pub(super) fn items(&mut self, pieces: &[&[Token]], shape: &Shape) -> Option<Reading> {
        let order = order::of(pieces, shape, &self.question);
        let (placed, zero): (Vec<_>, _);
        let pieces = match &order {
            Order::Placed(order) => {
                placed = order.iter().map(|&piece| pieces[piece]).collect();
                &placed
            }
            Order::Spread(order) => {
                zero = [Token::spaced(Kind::Number("0".to_owned()))];
                placed = order
                    .iter()
                    .map(|piece| piece.map_or(&zero[..], |piece| pieces[piece]))
                    .collect();
                &placed
            }
            _ => pieces,
        };
        let mut items = Vec::with_capacity(pieces.len());
        for piece in pieces {
            let item = shape.item(items.len());
            if *item == Shape::Number && shape.is_list() && plus_minus_signs(piece) == 1 {
                for sign in ['-', '+'] {
                    items.push(formula::read(self, unlabelled(piece), item, Some(sign))?);
                }
            } else {
                items.push(self.fit(piece, item)?);
            }
        }
        let reading = shape.assemble(items);
        let certainty = match &order {
            Order::Unclear => Certainty::Doubtful(Unreadable::ItemLabels),
            Order::Spread(order) if order.contains(&None) => Certainty::Unusual,
            _ => spelling::of_items(pieces, shape, reading.fits, self.question.is_set),
        };
        Some(reading.at_most(certainty))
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
            !is_beside_fraction(tokens, *at)
                && if only_quarters {
                    matches!(digits, Some("5" | "25" | "75"))
                } else {
                    all_decimal || digits.is_none_or(|digits| digits.contains(|c| c != '0'))
                }
        };
        let commas: Vec<_> = cuts.positions(DIGIT_COMMA).filter(plausible).collect();
        if surplus == 0 || commas.len() > MAX_COMMAS {
            return Vec::new();
        }
        let subsets =
            (0..1_u32 << commas.len()).filter(|subset| subset.count_ones() as usize == surplus);
        subsets
            .filter_map(|subset| {
                self.spend(tokens.len())?;
                let is_decimal = |at| commas.binary_search(&at).is_ok_and(|i| subset >> i & 1 == 1);
                self.items(
                    &cuts.pieces_where(|at, kind| kind & COMMAS != 0 && !is_decimal(at)),
                    shape,
                )
                .map(|reading| reading.at_most(Certainty::Unusual))
            })
            .collect()
    }
}

/// Whether a comma is likelier to part two numbers than to be decimal: `(1,5)`, `(1/2,3)`, `1/2,1/3`.
fn is_likelier_a_pair(tokens: &[Token], bracketed: bool) -> bool {
    tokens.iter().position(|token| token.is(',')).is_some_and(|at| {
        let (before, after) = bars_beside(tokens, at);
        (before && after) || (bracketed && (before || after || tokens.len() == 3))
    })
}

/// The text of a whole number or a fraction of two. Most items are one, and have no other reading.
fn plain_fraction(tokens: &[Token]) -> Option<String> {
    match tokens {
        [whole] => whole.digits().map(str::to_owned),
        [top, bar, bottom] if bar.is('/') => Some([top.digits()?, "/", bottom.digits()?].concat()),
        _ => None,
    }
}

/// Whether the tokens may be arithmetic on points or lists, as in `(26, 20)/41` or `2i + j`.
fn is_formula_of_items(tokens: &[Token], shape: &Shape) -> bool {
    // Three brackets side by side are a list. Of two, the first may be a decimal factor.
    if matches!(tokens, [first, second, third, ..] if second.spaced && [first, second, third].into_iter().all(is_compound))
    {
        return false;
    }
    let is_arithmetic =
        tokens.len() > 1 || matches!(tokens, [Token { kind: Kind::Fraction(_), .. }]);
    let has_items =
        |token: &Token| is_compound(token) || token.kind == Kind::Function(Function::Vec);
    let has_units = || {
        !shape.is_list() && any_deep(tokens, |token| formula::unit_vector(token, shape).is_some())
    };
    (is_arithmetic && tokens.iter().any(has_items)) || has_units()
}
