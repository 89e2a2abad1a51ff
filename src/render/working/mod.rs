//! The working behind each answer, from the calls that the engine made on the way to it.
//!
//! Every number in it is computed again by the library from the values that the call took.

mod evaluation;
mod fitting;
mod measures;
mod vertices;

use super::view::names_in;
use super::{Block, Inline, View, sentence};
use crate::budget::Budget;
use crate::curve::{Point, Vertex};
use crate::engine::latex::{MEASURE, Math, Setter, symbol};
use crate::engine::{Curve, Step, Value};
use crate::scalar::{Field, Symbolic};

/// What the working of one step may spend.
const BUDGET: Budget = Budget::new(500_000_000);

/// The most steps that are shown for a part, and the most of one kind: more than that is a table
/// of results, not a method.
const STEPS: usize = 3;
const ALIKE: usize = 2;

/// The longest formula that is still a help, in em.
const LONGEST: f64 = 4.0 * MEASURE;

/// The most vertices, points or equations that are written out.
const ROWS: usize = 16;

impl<'a> View<'a> {
    /// The working of each part. A step is shown once, with the first part that needs it.
    pub fn working(&self) -> Vec<Vec<Block>> {
        let mut sheet = Sheet {
            view: *self,
            set: self.setter(),
            part: 0,
            blocks: Vec::new(),
            said: Vec::new(),
            unnamed: None,
        };
        let mut shown: Vec<&Step> = Vec::new();
        let mut all = Vec::new();
        for (part, worked) in self.solution.parts.iter().enumerate() {
            (sheet.part, sheet.unnamed) = (part, None);
            let mut steps: Vec<&Step> = Vec::new();
            // A decision compares results whose working belongs to other parts.
            if !matches!(worked.value, Value::Bool(_)) {
                let behind = self.steps_behind(part);
                for step in behind.into_iter().filter(|step| method(step).is_some()) {
                    if alike(&steps, step) <= ALIKE && !steps.contains(&step) {
                        steps.push(step);
                    }
                }
            }
            let fresh = |step: &&&Step| alike(&steps, step) <= ALIKE && !shown.contains(step);
            let fresh: Vec<&Step> = steps.iter().filter(fresh).copied().collect();
            for step in &fresh[fresh.len().saturating_sub(STEPS)..] {
                sheet.work(step);
                shown.push(step);
            }
            all.push(std::mem::take(&mut sheet.blocks));
        }
        all
    }

    /// The steps of the givens that a part uses, directly or not, and then its own.
    pub(super) fn steps_behind(&self, part: usize) -> Vec<&'a Step> {
        let worked = &self.solution.parts[part];
        let names = |source, worked| -> Vec<String> {
            let expr = self.parsed(source, worked);
            expr.iter().flat_map(names_in).map(str::to_owned).collect()
        };
        let mut wanted = names(&self.exercise.parts[part].answer, worked);
        let mut used = vec![worked];
        for given in self.given().collect::<Vec<_>>().into_iter().rev() {
            if wanted.iter().any(|name| name == given.name) {
                wanted.extend(names(given.source, given.worked));
                used.push(given.worked);
            }
        }
        used.into_iter()
            .rev()
            .flat_map(|worked| &worked.steps)
            .collect()
    }
}

fn alike(steps: &[&Step], step: &Step) -> usize {
    steps
        .iter()
        .filter(|other| other.operation == step.operation)
        .count()
}

/// Writes the working of a step, or gives `None` if it has none worth showing.
type Method = fn(&mut Sheet, &Step) -> Option<()>;

fn method(step: &Step) -> Option<Method> {
    Some(match step.operation {
        "point" if matches!(step.arguments[0], Value::Curve(_)) => evaluation::point,
        "blossom" => evaluation::blossom,
        "triangle" => evaluation::triangle,
        "derivative" => evaluation::derivative,
        "restrict" | "split" | "segments" => vertices::restriction,
        "insert_knot" | "insert_knot_in" => vertices::insertion,
        "elevate" | "elevate_with" => vertices::elevation,
        "hodograph" => vertices::hodograph,
        "transform" => vertices::transform,
        "from_monomials" => vertices::from_monomials,
        "graph" => vertices::graph,
        "interpolate" | "approximate" => fitting::bezier,
        "reduce" | "reduce_fixed_ends" => fitting::reduction,
        "natural_spline" | "bessel_spline" | "clamped_spline" | "closed_spline" => fitting::spline,
        "parabolic_spline" | "closed_parabolic_spline" | "interpolate_spline" => fitting::spline,
        "hermite_spline" => fitting::hermite,
        "chord_knots" | "centripetal_knots" => fitting::knots,
        "solve" => measures::equation,
        "conic_type" => measures::conic_type,
        "mobius" | "normalize" => measures::weights,
        "circular_arc" | "arc" => measures::arc,
        "continuity" | "joint" => measures::continuity,
        "curvature" | "curvature_squared" => measures::curvature,
        "energy" => measures::energy,
        "greville" => measures::greville,
        "nodal" | "nodal_pieces" => measures::nodal,
        _ => return None,
    })
}

/// The working as it is being written.
#[derive(Clone)]
struct Sheet<'a> {
    view: View<'a>,
    set: Setter<'a>,
    part: usize,
    blocks: Vec<Block>,
    /// The explanations that the exercise has had.
    said: Vec<&'static str>,
    /// The curve that this part last called γ.
    unnamed: Option<Curve>,
}

/// What a curve and its vertices are called.
struct Names {
    curve: Math,
    vertex: Math,
}

impl Names {
    /// A vertex of the curve that is made from this one.
    fn new_vertex(&self, index: usize) -> Math {
        self.vertex
            .clone()
            .wrapped(r"\tilde{", "}", 0.0)
            .index(index)
    }
}

impl Sheet<'_> {
    /// Adds the working of a step, unless it has none, or it is too long to help.
    fn work(&mut self, step: &Step) {
        let mut draft = self.clone();
        let done = BUDGET.run(|| method(step)?(&mut draft, step));
        let is_short =
            |block: &Block| !matches!(block, Block::Display(math) if math.width() > LONGEST);
        if done == Ok(Some(())) && draft.blocks.iter().all(is_short) {
            *self = draft;
        }
    }

    fn say(&mut self, es: &str, en: &str, formulas: impl IntoIterator<Item = Math>) {
        let line = sentence(self.view.lang.pick(es, en), formulas);
        match self.blocks.last_mut() {
            Some(Block::Paragraph(before)) => {
                before.push(Inline::Text(" ".to_owned()));
                before.extend(line);
            }
            _ => self.blocks.push(Block::Paragraph(line)),
        }
    }

    /// Says something only the first time that the exercise needs it.
    fn explain(&mut self, es: &str, en: &'static str, formulas: impl IntoIterator<Item = Math>) {
        if !self.said.contains(&en) {
            self.said.push(en);
            self.say(es, en, formulas);
        }
    }

    fn show(&mut self, math: Math) {
        self.blocks.push(Block::Display(math));
    }

    /// Shows equations, several to a line if they are short.
    fn show_all(&mut self, equations: Vec<Math>) -> Option<()> {
        if equations.len() > ROWS {
            return None;
        }
        let widest = equations.iter().map(Math::width).fold(0.0, f64::max);
        let across = ((MEASURE / (widest + 2.0)) as usize).max(1);
        let across = equations
            .len()
            .div_ceil(equations.len().div_ceil(across).max(1))
            .max(1);
        for line in equations.chunks(across) {
            self.show(Math::apart(line.iter().cloned()));
        }
        Some(())
    }

    /// A number as an argument or a bound, where a fraction has a slash.
    fn small(&self, number: &Symbolic) -> Math {
        Setter {
            slashed: true,
            ..self.set
        }
        .number(number)
    }

    /// The names of a curve. One that the reader has not met is introduced first.
    fn names(&mut self, curve: &Curve) -> Option<Names> {
        let value = Value::Curve(curve.clone());
        let known = (self.view.names()).find(|named| {
            named.worked.value == value && self.view.is_introduced(named.name, self.part)
        });
        let is_curve = |named: &super::view::Named| matches!(named.worked.value, Value::Curve(_));
        let name = match known {
            Some(named) => named.name,
            None if self.view.names().any(|named| {
                named.name == "c" && is_curve(&named) && named.worked.value != value
            }) =>
            {
                "gamma"
            }
            None => "c",
        };
        if known.is_none() && self.unnamed.as_ref() != Some(curve) {
            let data = self.set.value(&value);
            if data.width() > 2.0 * MEASURE {
                return None;
            }
            self.say(
                "Sea @ la curva de @.",
                "Let @ be the curve with @.",
                [symbol(name), data],
            );
            self.unnamed = Some(curve.clone());
        }
        Some(Names {
            curve: symbol(name),
            vertex: symbol(&vertex_stem(curve, name)),
        })
    }

    /// A vertex without its weight.
    fn vertex(&self, vertex: &Vertex<Symbolic>) -> Math {
        self.set.value(&vertex.clone().into())
    }

    /// A point as a factor, in brackets if it is one number that needs them.
    fn factor(&self, point: &Point<Symbolic>) -> Math {
        match &**point {
            [only] if only.as_symbol().is_none() => self.set.factor(only),
            _ => self.set.point(point),
        }
    }
}

/// The letter of a curve's vertices: that of their own symbols, or else one that is free.
fn vertex_stem(curve: &Curve, name: &str) -> String {
    let points = curve.polygon().points();
    let symbols: Vec<_> = points
        .iter()
        .flatten()
        .flat_map(Symbolic::symbols)
        .collect();
    let stem = |symbol: &str| {
        symbol
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let own = symbols.first().map(|first| stem(first)).filter(|stem| {
        let is_own =
            |(i, point): (usize, &Point<_>)| **point == [Symbolic::symbol(&format!("{stem}{i}"))];
        points.iter().enumerate().all(is_own)
    });
    let usual = match curve {
        Curve::Spline(_) => "d",
        Curve::Bezier(_) if name.len() == 1 || name == "gamma" => name,
        Curve::Bezier(_) => "c",
    };
    let is_free = |letter: &&str| symbols.iter().all(|symbol| stem(symbol) != *letter);
    own.unwrap_or_else(|| {
        [usual, "b", "p", "q"]
            .into_iter()
            .find(is_free)
            .unwrap_or("P")
            .to_owned()
    })
}

/// The arguments of a step, by their kinds.
impl Step {
    fn curve(&self, i: usize) -> Option<&Curve> {
        match self.arguments.get(i)? {
            Value::Curve(curve) => Some(curve),
            _ => None,
        }
    }

    fn number(&self, i: usize) -> Option<&Symbolic> {
        match self.arguments.get(i)? {
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    fn count(&self, i: usize) -> Option<usize> {
        self.number(i)?.as_rational()?.to_i64()?.try_into().ok()
    }

    fn numbers(&self, i: usize) -> Option<Vec<Symbolic>> {
        self.arguments.get(i)?.numbers()
    }

    fn points(&self, i: usize) -> Option<Vec<Point<Symbolic>>> {
        let Value::List(items) = self.arguments.get(i)? else {
            return None;
        };
        items
            .iter()
            .map(|item| item.numbers().map(Point::new))
            .collect()
    }

    /// The curve that it gave.
    fn made(&self) -> Option<&Curve> {
        match &self.result {
            Value::Curve(curve) => Some(curve),
            _ => None,
        }
    }
}

fn whole(number: usize) -> Symbolic {
    Symbolic::from_int(number as i64)
}

#[cfg(test)]
mod tests;
