//! The working of questions about shape: the equation that each leads to, and its roots.
//!
//! The engine finds its answers mostly by bounds, which explain nothing. So the equations here are
//! set up afresh, as one would by hand, and the sheet checks the engine's answers against them.

pub(super) mod measures;
pub(super) mod meetings;
pub(super) mod points;

use super::{Claim, Name, Names, Sheet, Term, call, formulas};
use crate::curve::{Bezier, ParamCurve, ParamCurveDeriv, Piecewise};
use crate::engine::latex::MEASURE;
use crate::engine::{Curve, Operation, Step};
use crate::scalar::{Field, Symbolic};

/// The maximum number of spans that are worked one by one.
const MAX_SPANS: usize = 4;

/// One span of a curve, as a formula in a symbol.
struct Stretch {
    segment: Bezier<Symbolic>,
    /// The name of the curve, with the number of the span if there are several.
    name: Name,
    variable: Symbolic,
    is_alone: bool,
}

impl Stretch {
    /// The spans of a curve, unless they are too many.
    fn all(names: &Names, variable: &str) -> Option<Vec<Stretch>> {
        let segments = Some(names.curve.segments()).filter(|all| all.len() <= MAX_SPANS)?;
        let is_alone = segments.len() == 1;
        let stretch = |(index, segment)| Stretch {
            segment,
            name: if is_alone { names.name.clone() } else { names.name.index(index) },
            variable: Symbolic::symbol(variable),
            is_alone,
        };
        Some(segments.into_iter().enumerate().map(stretch).collect())
    }

    /// Says which span this is, if there are several.
    fn announce(&self, sheet: &mut Sheet) {
        if !self.is_alone {
            let (start, end) = self.segment.domain();
            sheet.say("shape.working.span", formulas![interval = Term::interval(start, end)]);
        }
    }

    /// `c(t)` for order 0, and otherwise that derivative.
    fn derivative(&self, order: usize) -> Term {
        let value = self.segment.derivative(&self.variable, order).ok();
        self.name.primed(order).at(&self.variable).is_maybe(value)
    }

    /// The roots of a formula in this span, ends included and poles apart.
    fn roots(&self, formula: &Symbolic) -> Option<Vec<Symbolic>> {
        if formula.is_zero() {
            return Some(Vec::new());
        }
        let (start, end) = self.segment.domain();
        let arguments = [formula.numerator(), self.variable.clone(), start.clone(), end.clone()];
        let mut roots = call(Operation::RealRoots, &arguments.map(Into::into))?.numbers()?;
        roots.retain(|root| self.segment.eval(root).is_ok());
        Some(roots)
    }

    /// Says where a formula that is not constant vanishes in this span, and gives those roots.
    fn solve(&self, sheet: &mut Sheet, formula: &Symbolic) -> Option<Vec<Symbolic>> {
        let roots = self.roots(formula)?;
        if !formula.numerator().depends_on(self.variable.as_symbol()?) {
            return Some(roots);
        }
        let solutions: Vec<_> = roots.iter().map(|root| vec![root.clone()]).collect();
        let equation = Claim::solved(formula, std::slice::from_ref(&self.variable), &solutions);
        let (start, end) = self.segment.domain();
        let interval = Term::interval(start, end);
        if roots.is_empty() {
            sheet.say("shape.working.no_root", formulas![equation, interval])
        } else {
            sheet.say("shape.working.roots", formulas![equation, interval, roots = listed(&roots)])
        }
        Some(roots)
    }
}

/// The names and the spans of the curve that a step takes first.
fn subject(sheet: &mut Sheet, step: &Step) -> Option<(Names, Vec<Stretch>)> {
    let names = sheet.names(step.curve(0)?)?;
    let stretches = Stretch::all(&names, sheet.parameter(&names.curve)?)?;
    Some((names, stretches))
}

/// Numbers with commas between.
fn listed(numbers: &[Symbolic]) -> Term {
    Term::listed(&Vec::from_iter(numbers.iter().map(Term::number)))
}

/// Whether a symbol is not the name of anything in the exercise.
fn is_free(sheet: &Sheet, symbol: &str) -> bool {
    sheet.view.names().all(|named| named.name != symbol)
}

/// A parameter as it is written in `c(…)`: itself if it is rational, and otherwise by a name.
struct Parameter {
    value: Symbolic,
    written: Symbolic,
}

impl Parameter {
    /// The `values`, of which the irrational ones are introduced as t₁, t₂ and so on.
    fn named(sheet: &mut Sheet, stem: &str, values: &[Symbolic]) -> Vec<Parameter> {
        let mut definitions = Vec::new();
        let mut name = |value: &Symbolic| {
            if value.as_rational().is_some() {
                return value.clone();
            }
            let name = format!("{stem}{}", definitions.len() + 1);
            definitions.push(Name::new(&name).is(value.clone()).with_value());
            Symbolic::symbol(&name)
        };
        let parameter = |value: &Symbolic| Parameter { written: name(value), value: value.clone() };
        let parameters = values.iter().map(parameter).collect();
        sheet.show_all(definitions);
        parameters
    }

    /// The point of a curve at this parameter.
    fn on(&self, name: &Name, curve: &Curve) -> Term {
        name.at(&self.written).is_maybe(curve.eval(&self.value).ok())
    }
}

/// A chain that ends in its value: exactly if that fits a line, and otherwise not at all.
fn with_short_value(claim: Claim) -> Claim {
    Some(claim.clone().with_value()).filter(|full| full.width() <= MEASURE).unwrap_or(claim)
}
