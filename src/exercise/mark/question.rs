//! A part's wording as the reader of answers needs it.

use super::key::{Key, gives_pairs};
use crate::engine::{Operation, Value};
use crate::exercise::rules::{Names, UpTo};
use crate::exercise::{Exercise, Part, Piece};
use crate::notation::answer::{Passage, Question, Shape, Terms, Topic, Wording};
use crate::notation::{Expr, Kind};
use crate::scalar::{Field, Rational};
use crate::words::{Lang, Text};

/// A part, and the exercise that it is in.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub exercise: &'a Exercise,
    pub part: &'a Part,
    /// Whether the common mistakes are simulated, to name the one that gives a wrong answer.
    pub names_mistakes: bool,
}

/// What a reading may depend on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    /// All but the right value itself.
    Marking,
    /// Only what the student can see, since they will be shown the reading: not the length of the
    /// right answer, its symbols, or anything else that the part's `answer` would give away.
    Preview,
}

struct LazyWording<'a> {
    key: &'a Key,
    setting: Setting<'a>,
    sight: Sight,
}

impl Wording for LazyWording<'_> {
    fn terms(&self) -> &Terms {
        let (key, part) = (self.key, self.setting.part);
        match self.sight {
            Sight::Marking => key.caches.terms.get_or_init(|| key.terms(part)),
            Sight::Preview => key.caches.public_terms.get_or_init(|| key.public_terms(part)),
        }
    }

    fn statement(&self) -> &Passage {
        // A question such as "do the same with g" depends on those before it.
        let Setting { exercise, part, .. } = self.setting;
        let earlier = exercise.parts.iter().take_while(|earlier| earlier.id != part.id);
        let passage = || {
            self.key.passage(
                [&exercise.statement].into_iter().chain(earlier.map(|earlier| &earlier.ask)),
            )
        };
        self.key.caches.statement.get_or_init(passage)
    }
}

impl Key {
    /// Calls `read` with the question that the part puts.
    pub(super) fn with_question<T>(
        &self,
        setting: Setting,
        sight: Sight,
        read: impl FnOnce(Question) -> T,
    ) -> T {
        let open_shape = (sight == Sight::Preview).then(|| self.open_shape());
        read(Question {
            id: &setting.part.id,
            shape: open_shape.as_ref().unwrap_or(&self.shape),
            symbols: match sight {
                Sight::Marking => &self.symbols,
                Sight::Preview => self.preview_symbols(setting),
            },
            expected_symbols: if sight == Sight::Marking { &self.own_symbols } else { &[] },
            is_set: self.up_to == UpTo::Order,
            wording: &LazyWording { key: self, setting, sight },
        })
    }

    /// The letters that a preview takes as symbols: the exercise's, and also the parameter `t` and
    /// any that the question mentions, so that refusing one does not show that the answer lacks it.
    pub(super) fn preview_symbols(&self, setting: Setting) -> &[String] {
        self.caches.preview_symbols.get_or_init(|| {
            let (wording, parameter) =
                (self.passage([&setting.exercise.statement, &setting.part.ask]), "t".to_owned());
            let mentioned = wording.letters().chain([&parameter]);
            // `i` and `j` are kept for the unit vectors.
            let is_free = |letter: &&String| {
                !self.names.contains(letter) && !["i", "j"].contains(&letter.as_str())
            };
            self.symbols.iter().chain(mentioned.filter(is_free)).cloned().collect()
        })
    }

    /// The expected shape without the lengths of its lists.
    pub(super) fn open_shape(&self) -> Shape {
        let many = |item| Shape::Many(Box::new(item));
        let pair = || Shape::List(vec![Shape::Number; 2]);
        match self.function {
            // These lists may be empty, and their shape must not show it.
            Some(function) if gives_pairs(function) => many(pair()),
            Some(Operation::Overlaps) => many(Shape::List(vec![pair(), pair()])),
            _ => without_lengths(&self.shape),
        }
    }

    fn passage<'a>(&self, texts: impl IntoIterator<Item = &'a Text>) -> Passage {
        let (mut passage, mut seen) = (Passage::default(), Vec::new());
        let pieces = |text: &'a Text| Lang::ALL.into_iter().flat_map(|lang| text.pieces(lang));
        for piece in texts.into_iter().flat_map(pieces) {
            // The languages share their mathematics.
            if seen.contains(&piece) {
                continue;
            }
            match piece {
                Piece::Plain(prose) => passage.add_prose(prose),
                Piece::Math(formula) => passage.add_formula(formula),
                Piece::Expression(source) => self
                    .engine
                    .eval(source)
                    .iter()
                    .for_each(|value| passage.add_formula(&value.to_string())),
            }
            seen.push(piece);
        }
        passage
    }

    /// The terms of the part's `ask`, `label` and `items`.
    fn public_terms(&self, part: &Part) -> Terms {
        fn in_every_language(names: &Names) -> impl Iterator<Item = &str> {
            names.0.iter().flat_map(|name| Lang::ALL.map(|lang| name.get(lang)))
        }
        let mut terms = Terms::new(self.passage([&part.ask]));
        if !part.rules.label.0.is_empty() {
            terms.set_names(in_every_language(&part.rules.label));
        }
        for names in &part.rules.items {
            terms.add_item(in_every_language(names));
        }
        let curve_data = self.curve_form.as_ref().map_or(&[][..], |form| form.data);
        if curve_data.len() > 1 && part.rules.items.is_empty() {
            // The names of these functions are also the English words for what they give.
            curve_data.iter().for_each(|data| terms.add_item([data.name()].into_iter()));
        }
        terms
            .topics
            .extend(self.function.iter().chain(curve_data).filter_map(|function| topic(*function)));
        terms
    }

    /// Those terms, and what the part's `answer` shows of the names that the file leaves out.
    fn terms(&self, part: &Part) -> Terms {
        let mut terms = self.public_terms(part);
        let answer = self.lineage.origin(&self.answer);
        if let (Some(name), true) = (self.name_of(answer), part.rules.label.0.is_empty()) {
            terms.add_name(&name);
        }
        let items = match (&answer.kind, answer.as_call()) {
            (Kind::List(items), _) => items.iter().map(|item| self.name_of(item)).collect(),
            (_, Some((Operation::Solve, [_, Expr { kind: Kind::List(unknowns), .. }, ..]))) => {
                Some(unknowns.iter().map(Expr::to_string).collect())
            }
            _ => None::<Vec<_>>,
        };
        if part.rules.items.is_empty() {
            items.iter().flatten().for_each(|name| terms.add_item([name.as_str()].into_iter()));
        }
        terms.breaks = self.breaks(answer).unwrap_or_default();
        terms
    }

    /// What the value of an expression is called in mathematics: `c(1/3)`, `c'(0)`, or an unknown.
    fn name_of(&self, expr: &Expr) -> Option<String> {
        let call = |curve: &Expr, primes: usize, arguments: &[Expr]| {
            let Kind::Name(name) = &curve.kind else {
                return None;
            };
            let values = arguments
                .iter()
                .map(|argument| Some(self.engine.evaluate(argument).ok()?.to_string()));
            let values = values.collect::<Option<Vec<_>>>()?.join(", ");
            matches!(self.engine.get(name)?, Value::Curve(_))
                .then(|| format!("{name}{}({values})", "'".repeat(primes)))
        };
        match (&expr.kind, expr.as_call()) {
            (Kind::Apply(head, arguments) | Kind::Index(head, arguments), _) => {
                call(head, 0, arguments).or_else(|| {
                    self.name_of(head).filter(|_| head.operation() == Some(Operation::Solve))
                })
            }
            (_, Some((Operation::Derivative, [curve, at, order @ ..]))) => {
                let order = order.first().map_or(Some(1), |order| {
                    order.to_string().parse().ok().filter(|order| *order < 4)
                });
                call(curve, order?, std::slice::from_ref(at))
            }
            (_, Some((Operation::Max | Operation::Min, [solutions]))) => self.name_of(solutions),
            (_, Some((Operation::Solve, [_, unknown, ..])))
                if !matches!(unknown.kind, Kind::List(_)) =>
            {
                Some(unknown.to_string())
            }
            _ => None,
        }
    }

    /// The ends of the intervals, if the answer is the list of a function's pieces.
    fn breaks(&self, answer: &Expr) -> Option<Vec<Option<Rational>>> {
        let (knots, is_unbounded) = match answer.as_call()? {
            (Operation::NodalPieces, [_, _, knots]) => (knots, true),
            (Operation::BasisPieces, [_, _, knots]) => (knots, false),
            _ => return None,
        };
        let knots = self.engine.evaluate(knots).ok()?.numbers()?;
        let mut breaks: Vec<_> = knots
            .iter()
            .map(|knot| knot.as_rational().cloned().map(Some))
            .collect::<Option<_>>()?;
        breaks.dedup();
        if is_unbounded {
            breaks.insert(0, None);
            breaks.push(None);
        }
        (self.shape.length() == Some(breaks.len() - 1)).then_some(breaks)
    }
}

/// A list of like items takes any length; one of unlike items, as a curve's data are, keeps its own.
fn without_lengths(shape: &Shape) -> Shape {
    match shape {
        Shape::List(items) => {
            let items: Vec<_> = items.iter().map(without_lengths).collect();
            if items.iter().all(|item| *item == items[0]) {
                Shape::Many(Box::new(items.into_iter().next().unwrap_or(Shape::Number)))
            } else {
                Shape::List(items)
            }
        }
        Shape::Knots(_) => Shape::Many(Box::new(Shape::Number)),
        other => other.clone(),
    }
}

fn topic(function: Operation) -> Option<Topic> {
    Some(match function {
        Operation::Polygon => Topic::Polygon,
        Operation::Weights => Topic::Weights,
        Operation::Knots | Operation::FullKnots => Topic::Knots,
        Operation::Derivative | Operation::Diff => Topic::Derivative,
        Operation::Curvature | Operation::SignedCurvature => Topic::Curvature,
        _ => return None,
    })
}
