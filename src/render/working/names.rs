//! What the working calls a curve and its vertices, and the values of those names.

use super::{Name, Sheet, Term, formulas, monomials};
use crate::curve::{Argument, Blossom, ParamCurve, ParamCurveDeriv, Point, Span, Vertex};
use crate::engine::latex::MEASURE;
use crate::engine::{Curve, Operation, Value};
use crate::scalar::Symbolic;

/// The names of curves that have none of their own.
const SPARE: [&str; 5] = ["c", "gamma", "sigma", "eta", "zeta"];

/// A curve with its names. Every term that it gives takes its value from the library.
pub(super) struct Names {
    pub curve: Curve,
    pub name: Name,
    /// The letter of its vertices.
    pub stem: Name,
    /// The letter of its weights, where they are listed beside new vertices.
    pub weight: Name,
}

impl Names {
    /// The names of one half of this curve, which carry the `sign` of its side.
    pub fn half(&self, half: &Curve, sign: &'static str) -> Names {
        Names {
            curve: half.clone(),
            name: self.name.marked(sign),
            stem: self.stem.marked(sign),
            weight: self.weight.marked(sign),
        }
    }

    pub fn is_weighted(&self) -> bool {
        self.curve.polygon().weights().is_some()
    }

    /// `c(u)`.
    pub fn at(&self, u: &Symbolic) -> Term {
        self.name.at(u).is_maybe(self.curve.eval(u).ok())
    }

    /// `c'(u)`, or a derivative of another order.
    pub fn derivative(&self, u: &Symbolic, order: usize) -> Term {
        let value = self.curve.derivative(u, order).ok();
        self.name.primed(order).at(u).is_maybe(value)
    }

    /// `c[…]`, on one `span` or else on all the spans that the arguments reach.
    pub fn blossom(&self, arguments: &[Symbolic], span: Option<&Span<Symbolic>>) -> Term {
        let points: Vec<_> = arguments.iter().cloned().map(Argument::Point).collect();
        let vertex = match span {
            Some(span) => span.blossom_vertex(&points),
            None => self.curve.blossom_vertex(&points),
        };
        self.name.blossom(arguments).is_maybe(vertex.ok())
    }

    fn nth(&self, index: usize) -> Option<Vertex<Symbolic>> {
        self.curve.polygon().vertices().nth(index)
    }

    /// `c_i`, without its weight.
    pub fn vertex(&self, index: usize) -> Term {
        self.stem.index(index).is_maybe(self.nth(index))
    }

    /// `c_i` in bold: the vertex in homogeneous coordinates.
    pub fn lifted(&self, index: usize) -> Term {
        let lifted = self.nth(index).map(|vertex| vertex.homogeneous());
        self.stem.bold().index(index).is_maybe(lifted)
    }
}

impl<'a> Sheet<'a> {
    /// The names of a curve. One that the reader has not met is introduced first.
    pub(super) fn names(&mut self, curve: &Curve) -> Option<Names> {
        let value = Value::Curve(curve.clone());
        let own = self.view.names().find(|named| named.worked.value == value);
        let steps = self.view.steps_behind(self.part);
        let lifting = steps
            .iter()
            .find(|step| step.operation == Operation::Homogeneous && step.result == value);
        let projected = lifting.and_then(|step| step.curve(0));
        if let Some(projected) = projected.filter(|other| own.is_none() && *other != curve) {
            let names = self.names(projected)?;
            self.explain("working.curve.weight_first", formulas![]);
            return Some(Names {
                curve: curve.clone(),
                name: names.name.bold(),
                stem: names.stem.bold(),
                weight: names.weight,
            });
        }
        let met = self.memory.curves.iter().find(|it| it.1 == *curve);
        let met_by_statement =
            met.is_none() && own.is_some_and(|own| self.view.is_introduced(own.name, self.part));
        let name = match (met, own) {
            (Some((name, ..)), _) => *name,
            (_, Some(own)) if met_by_statement => own.name,
            _ => self.introduce(curve, own.map(|own| own.name))?,
        };
        let (stems, is_own) = vertex_stems(curve, name);
        let weights = Value::list(curve.polygon().vertices().map(|vertex| vertex.weight()));
        let names = Names {
            curve: curve.clone(),
            name: Name::new(name),
            stem: self.letter_for(curve.polygon().into(), stems.iter().map(|it| Name::new(it)))?,
            weight: match curve.polygon().weights() {
                Some(all) => self.letter_for(weights, weight_letters(all))?,
                None => Name::new("w"),
            },
        };
        // The reader takes `c_i`, `d_i` and `w_i` for the vertices and weights that were written out.
        let is_usual = names.stem == names.name || names.stem == Name::new("d");
        let is_computed = own.is_some_and(|own| !own.is_written_out())
            && matches!(curve, Curve::Bezier(_))
            && met_by_statement
            && !monomials::is_given_by_formula(self, curve);
        let has_other_symbols = curve.polygon().dimension() == 1 && !symbols(curve).is_empty();
        for (i, vertex) in curve.polygon().vertices().enumerate() {
            if !is_own && (!is_usual || is_computed || has_other_symbols) {
                self.unknown.push(names.vertex(i));
            }
            if names.weight != Name::new("w") {
                self.unknown.push(names.weight.index(i).is(vertex.weight()));
            }
        }
        Some(names)
    }

    /// One of the `letters` that stands for nothing but `owner` in this part: the one that it has
    /// had before, or else the first.
    fn letter_for(&mut self, owner: Value, letters: impl Iterator<Item = Name>) -> Option<Name> {
        let (used, part) = (&mut self.memory.letters, self.part);
        let is_free =
            |letter: &Name| used.iter().all(|it| it.0 != *letter || it.1 == owner || it.2 != part);
        let free = Vec::from_iter(letters.filter(is_free));
        let had =
            free.iter().find(|letter| used.iter().any(|it| it.0 == **letter && it.1 == owner));
        let letter = had.or(free.first())?.clone();
        used.push((letter.clone(), owner, part));
        Some(letter)
    }

    /// The accent of the vertices that are made from those called `stem`, and belong to `made`.
    pub(super) fn accent(&mut self, stem: &Name, made: &Curve) -> Option<usize> {
        let letters = || (0..3).map(|which| stem.accented(which));
        let letter = self.letter_for(Value::Curve(made.clone()), letters())?;
        letters().position(|it| it == letter)
    }

    /// The names of a curve that is made from another, which carry an accent.
    pub(super) fn derived(&mut self, names: &Names, made: &Curve) -> Option<Names> {
        let accent = self.accent(&names.stem, made)?;
        let [name, stem, weight] =
            [&names.name, &names.stem, &names.weight].map(|it| it.accented(accent));
        Some(Names { curve: made.clone(), name, stem, weight })
    }

    /// A symbol for the parameter of a curve, which neither its data nor the exercise uses.
    pub(super) fn parameter(&self, curve: &Curve) -> Option<&'static str> {
        let candidates = match curve {
            Curve::Bezier(_) => ["t", "u", "s", "tau"],
            Curve::Spline(_) => ["u", "t", "s", "tau"],
        };
        let taken = symbols(curve);
        candidates.into_iter().find(|name| {
            taken.iter().all(|symbol| symbol != name)
                && self.view.names().all(|it| it.name != *name)
        })
    }

    /// Says what a curve is, under its `own` name or a spare one.
    fn introduce(&mut self, curve: &Curve, own: Option<&'a str>) -> Option<&'a str> {
        let symbols = symbols(curve);
        let is_free = |name: &&str| {
            let mut met = self.memory.curves.iter();
            self.view.names().all(|named| named.name != *name)
                && symbols.iter().all(|symbol| symbol != name)
                && met.all(|(other, _, part)| other != name || *part != self.part)
        };
        let letter = own.or_else(|| SPARE.into_iter().find(is_free))?;
        self.memory.curves.retain(|(other, ..)| *other != letter);
        self.memory.curves.push((letter, curve.clone(), self.part));
        let name = Name::new(letter);
        if monomials::is_given_by_formula(self, curve) {
            let t = Symbolic::symbol(self.parameter(curve)?);
            let formula = name.at(&t).is_maybe(curve.eval(&t).ok()).with_value();
            self.say("working.curve.formula", formulas![formula]);
            return Some(letter);
        }
        let name = name.mentioned();
        let polygon = Term::of(curve.polygon());
        let weights = curve.polygon().weights().map(|_| Term::weights(curve.polygon()));
        if polygon.width() + weights.iter().map(Term::width).sum::<f64>() > 2.0 * MEASURE {
            return None;
        }
        let mut data = formulas![name, polygon];
        let is_weighted = weights.is_some();
        data.extend(weights.map(|weights| ("weights", weights.into())));
        let key = match (curve, curve.domain()) {
            (Curve::Spline(spline), _) => {
                let degree = Term::of(Value::count(spline.degree()));
                data.extend(formulas![degree, knots = Term::sequence(spline.written_knots())]);
                ["working.curve.spline", "working.curve.rational_spline"]
            }
            (_, (start, end)) if start.is_zero() && *end == Symbolic::one() => {
                ["working.curve.bezier", "working.curve.rational"]
            }
            (_, (start, end)) => {
                data.extend(formulas![interval = Term::interval(start, end)]);
                ["working.curve.bezier_on", "working.curve.rational_on"]
            }
        };
        self.say(key[usize::from(is_weighted)], data);
        Some(letter)
    }
}

/// The symbols in the vertices, weights and knots of a curve.
fn symbols(curve: &Curve) -> Vec<String> {
    let spline = curve.to_spline();
    let numbers = spline.points().iter().flatten().chain(spline.knots());
    let numbers = numbers.chain(spline.weights().unwrap_or_default());
    numbers.flat_map(Symbolic::symbols).collect()
}

/// The letters that some weights may have: not one whose symbols, such as `w1`, are other weights.
fn weight_letters(weights: &[Symbolic]) -> impl Iterator<Item = Name> {
    let is_free = |letter: &&str| {
        let is_indexed = |name: &String| name.len() > letter.len() && name.starts_with(*letter);
        let is_own =
            |i: usize, weight: &Symbolic| *weight == Symbolic::symbol(&format!("{letter}{i}"));
        weights
            .iter()
            .enumerate()
            .all(|(i, it)| is_own(i, it) || !it.symbols().iter().any(is_indexed))
    };
    Vec::from_iter(["w", "v", "nu", "mu"].into_iter().filter(is_free).map(Name::new)).into_iter()
}

/// The letters that a curve's vertices may have, and whether that is the one of their own symbols.
fn vertex_stems(curve: &Curve, name: &str) -> (Vec<String>, bool) {
    let points = curve.polygon().points();
    let symbols: Vec<_> = points.iter().flatten().flat_map(Symbolic::symbols).collect();
    let stem = |symbol: &str| symbol.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let own = symbols.first().map(|first| stem(first)).filter(|stem| {
        let is_own =
            |(i, point): (usize, &Point<_>)| **point == [Symbolic::symbol(&format!("{stem}{i}"))];
        points.iter().enumerate().all(is_own)
    });
    let usual = match curve {
        Curve::Spline(_) => "d",
        Curve::Bezier(_) if name.len() == 1 || SPARE.contains(&name) => name,
        Curve::Bezier(_) => "c",
    };
    let is_free = |letter: &&str| symbols.iter().all(|symbol| stem(symbol) != *letter);
    let free = [usual, "b", "p", "q", "P"].into_iter().filter(is_free).map(str::to_owned);
    own.map_or_else(|| (free.collect(), false), |own| (vec![own], true))
}
