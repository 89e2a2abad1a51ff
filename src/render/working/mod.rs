//! The working behind each answer, from the calls that the engine made on the way to it.
//!
//! [`select`] chooses the steps of a part, and [`method`] names the function that writes each kind.
//! A method writes on a [`Sheet`], which checks every equation exactly: see [`checked`]. To give a
//! new operation its working, write a method, add it to [`method`], and put its sentences in the
//! catalogues.

mod basis;
mod blossoms;
mod checked;
mod conics;
mod derivatives;
mod equations;
mod evaluation;
mod fitting;
mod measures;
mod monomials;
mod names;
mod reasons;
mod sameness;
mod select;
mod shape;
mod spelling;
mod splines;
mod vertices;

use super::{Block, Inline, View, sentence};
use crate::curve::{Point, binomials};
use crate::engine::latex::{LatexWriter, MEASURE, Math};
use crate::engine::{Curve, Engine, Operation, Step, Value};
use crate::exercise::Chain;
use crate::notation::{Expr, Kind};
use crate::scalar::{Field, Symbolic};
use crate::words::say;
use checked::{Claim, Name, Outcome, Sheet, Term, formulas};
use names::Names;

/// The longest formula that is still a help, in em.
const MAX_WIDTH: f64 = 3.0 * MEASURE;

/// The maximum number of vertices, points or equations that are written out.
const ROWS: usize = 16;

/// The highest degree whose triangle is written out.
const DEGREE: usize = 8;

/// The working of one part.
#[derive(Default)]
pub(crate) struct Working {
    pub blocks: Vec<Block>,
    /// Claims, in LaTeX, that turned out to be false. Their steps are left out.
    pub false_claims: Vec<String>,
}

/// What the working of an exercise has shown so far, so that it is not shown twice.
#[derive(Clone, Default)]
struct Memory<'a> {
    /// Each step that was tried, with the part under which it stands if it was shown.
    steps: Vec<(Step, Option<usize>)>,
    /// The curves that were introduced, each with its name and the part that did so.
    curves: Vec<(&'a str, Curve, usize)>,
    /// The curves and parameters whose triangles were shown.
    triangles: Vec<(Curve, Symbolic)>,
    /// The basis functions that were worked out, each as the call that gives it.
    functions: Vec<(Operation, Vec<Value>)>,
    /// The letters of vertices and weights, each with what it stands for in one part.
    letters: Vec<(Name, Value, usize)>,
    /// The intermediate results that were displayed.
    results: Vec<Claim>,
}

impl View<'_> {
    /// The working of each part. A step is shown once, with the first part that needs it.
    pub fn working(&self) -> Vec<Working> {
        let mut sheet = Sheet::new(*self);
        let parts = self.exercise.parts.iter().enumerate();
        let parts = parts.map(|(index, part)| {
            if part.check_only {
                // The manual leaves a check out, so later parts must not depend on its working.
                self.work_part(&mut sheet.clone(), index)
            } else {
                self.work_part(&mut sheet, index)
            }
        });
        parts.collect()
    }

    fn work_part(&self, sheet: &mut Sheet, part: usize) -> Working {
        let written = &self.exercise.parts[part];
        if written.working.is_some() || !written.has_answer {
            return Working { blocks: self.own_working(part), ..Working::default() };
        }
        sheet.part = part;
        let (steps, is_cut) = self.steps_to_show(part);
        let place = |step: &Step| {
            let tried = sheet.memory.steps.iter().find(|(other, _)| other == step);
            tried.map(|(_, place)| *place)
        };
        let earlier = steps.last().and_then(place).flatten();
        let fresh = steps.into_iter().filter(|step| place(step).is_none());
        let mut outcomes = Vec::new();
        for step in select::last_kinds(fresh.collect()) {
            let outcome = sheet.attempt(|draft| method(&step)?(draft, &step));
            let place = (outcome == Outcome::Shown).then_some(part);
            sheet.memory.steps.push((step, place));
            outcomes.push(outcome);
        }
        if is_cut && outcomes.last() == Some(&Outcome::Shown) {
            sheet.say("working.part.likewise", formulas![]);
        }
        outcomes.extend(reasons::give(sheet));
        outcomes.extend(equations::assemble(sheet));
        outcomes.extend(equations::expand_sides(sheet));
        let mut blocks = sheet.finish_part();
        if let Some(earlier) = earlier.filter(|_| blocks.is_empty() && written.solution.is_none()) {
            let id = self.label(earlier);
            let words = say!(self.lang, "working.part.earlier", id);
            blocks.push(Block::Paragraph(vec![Inline::Text(words)]));
        }
        if let Some(form) = self.printed_form(part) {
            let lead = sentence(self.lang, "working.part.printed_form", &[]);
            blocks.extend([Block::Paragraph(lead), Block::Display(form)]);
        }
        let false_claims = outcomes.into_iter().filter_map(|outcome| match outcome {
            Outcome::False(claim) => Some(claim),
            _ => None,
        });
        Working { blocks, false_claims: false_claims.collect() }
    }

    /// The author's own equations. If one of them is false there are none, and `verify` fails.
    fn own_working(&self, part: usize) -> Vec<Block> {
        let set = |chain: &Chain| {
            let writer = LatexWriter { engine: Some(&chain.engine), ..self.writer() };
            let value = chain.value.iter().map(|value| writer.value(value));
            value.fold(writer.expression(&chain.expr), Math::equals)
        };
        let lines = self.exercise.own_working(self.solution, part).unwrap_or_default();
        let lines = lines.iter().filter(|line| !line.is_empty());
        lines.map(|line| Block::Display(Math::apart(line.iter().map(set)))).collect()
    }
}

/// Writes the working of a step, or gives `None` if it has none worth showing.
type Method = fn(&mut Sheet, &Step) -> Option<()>;

fn method(step: &Step) -> Option<Method> {
    use Operation as Op;
    Some(match step.operation {
        Op::EvaluatePieces => evaluation::of_piecewise,
        Op::Evaluate => evaluation::point,
        Op::Blossom => blossoms::blossom,
        Op::Triangle | Op::ProjectedTriangle => evaluation::triangle,
        Op::Pieces => evaluation::pieces,
        Op::Derivative => derivatives::derivative,
        Op::Diff => derivatives::of_formula,
        Op::Hodograph => derivatives::hodograph,
        Op::FromMonomials | Op::FromFormula => monomials::to_polygon,
        Op::Monomials => monomials::from_polygon,
        Op::Restrict | Op::Split | Op::Segments | Op::Segment => vertices::restriction,
        Op::InsertKnot | Op::InsertKnotIn => vertices::insertion,
        Op::Elevate | Op::ElevateWith => vertices::elevation,
        Op::Transform => vertices::transform,
        Op::Graph => vertices::graph,
        Op::Interpolate | Op::Approximate => fitting::bezier,
        Op::Reduce | Op::ReduceFixedEnds => fitting::reduction,
        Op::Linsolve => fitting::linear,
        Op::NaturalSpline
        | Op::BesselSpline
        | Op::ClampedSpline
        | Op::ClosedSpline
        | Op::ParabolicSpline
        | Op::ClosedParabolicSpline => splines::through_points,
        Op::InterpolateSpline => splines::on_given_knots,
        Op::HermiteSpline => splines::hermite,
        Op::CatmullRomSpline => splines::catmull_rom,
        Op::ChordKnots | Op::CentripetalKnots => splines::knots,
        Op::Greville => splines::greville,
        Op::Solve => equations::solve,
        Op::ConicType => conics::conic_type,
        Op::Poles => conics::poles,
        Op::Mobius | Op::Normalize => conics::weights,
        Op::CircularArc | Op::Arc => conics::arc,
        Op::Continuity | Op::Joint => measures::continuity,
        Op::Curvature | Op::CurvatureSquared => measures::curvature,
        Op::Energy => measures::energy,
        Op::Integrate => measures::integral,
        Op::Extrema | Op::Cusps => shape::points::extrema,
        Op::BoundingBox => shape::points::bounding_box,
        Op::Inflections => shape::points::inflections,
        Op::Nearest | Op::Distance => shape::points::nearest,
        Op::Implicit => shape::meetings::implicit,
        Op::Intersections => shape::meetings::intersections,
        Op::SelfIntersections => shape::meetings::self_intersections,
        Op::Overlaps => shape::meetings::overlaps,
        Op::SignedArea => shape::measures::signed_area,
        Op::ArcLength => shape::measures::arc_length,
        Op::Winding => shape::measures::winding,
        Op::SignedCurvature => shape::measures::signed_curvature,
        Op::Torsion => shape::measures::torsion,
        Op::Bernstein => basis::bernstein,
        Op::Nodal | Op::NodalPieces | Op::Basis | Op::BasisPieces => basis::cox_de_boor,
        _ => return None,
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
        points(self.arguments.get(i)?)
    }

    /// The curve that it gave.
    fn made(&self) -> Option<&Curve> {
        match &self.result {
            Value::Curve(curve) => Some(curve),
            _ => None,
        }
    }

    /// What it gave, written out.
    fn outcome(&self) -> Term {
        Term::of(self.result.clone())
    }
}

/// The items of a list, each as a point.
fn points(list: &Value) -> Option<Vec<Point<Symbolic>>> {
    let Value::List(items) = list else {
        return None;
    };
    items.iter().map(|item| item.numbers().map(Point::new)).collect()
}

/// The value of a function of the notation, if it has one at these arguments.
fn call(operation: Operation, arguments: &[Value]) -> Option<Value> {
    let mut engine = Engine::new();
    let expr = Expr::unplaced;
    let names = arguments.iter().enumerate().map(|(i, value)| {
        let name = format!("argument{i}");
        engine.bind(&name, value.clone());
        expr(Kind::Name(name))
    });
    let call = expr(Kind::Call(operation.name().to_owned(), names.collect()));
    engine.evaluate(&call).ok()
}

fn whole(number: usize) -> Symbolic {
    Symbolic::from_int(number as i64)
}

/// `n` choose `k`.
fn binomial(n: usize, k: usize) -> Symbolic {
    binomials(n).nth(k).unwrap_or_else(Symbolic::zero)
}
