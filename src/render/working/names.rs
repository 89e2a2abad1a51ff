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
    /// The names of a curve that is made from this one, which carry a tilde.
    pub fn derived(&self, made: &Curve) -> Names {
        Names {
            curve: made.clone(),
            name: self.name.tilde(),
            stem: self.stem.tilde(),
            weight: self.weight.tilde(),
        }
    }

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

    /// The letter of its weights. It is ω if a symbol such as `w1` stands for something else.
    pub fn weight_letter(&self) -> Name {
        let is_misplaced = |(i, weight): (usize, &Symbolic)| {
            let is_indexed = |name: &String| name.len() > 1 && name.starts_with('w');
            weight.symbols().iter().any(is_indexed) && *weight != Symbolic::symbol(&format!("w{i}"))
        };
        let weights = self.curve.polygon().weights().unwrap_or_default();
        Name::new(if weights.iter().enumerate().any(is_misplaced) { "omega" } else { "w" })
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
        let name = match (met, own) {
            (Some((name, ..)), _) => *name,
            (_, Some(own)) if self.view.is_introduced(own.name, self.part) => own.name,
            _ => self.introduce(curve, own.map(|own| own.name))?,
        };
        Some(Names {
            curve: curve.clone(),
            name: Name::new(name),
            stem: Name::new(&vertex_stem(curve, name)),
            weight: Name::new("w"),
        })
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
        let weights = curve.polygon().weights().map(Term::sequence);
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

/// The letter of a curve's vertices: that of their own symbols, or else one that is free.
fn vertex_stem(curve: &Curve, name: &str) -> String {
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
    own.unwrap_or_else(|| {
        [usual, "b", "p", "q"].into_iter().find(is_free).unwrap_or("P").to_owned()
    })
}
