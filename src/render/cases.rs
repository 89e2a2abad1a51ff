//! A function in pieces, set as cases.

use crate::curve::{ParamCurve, nodal_pieces};
use crate::engine::latex::{Fence, LatexWriter, MEASURE, Math};
use crate::engine::{Operation, Step, Value};
use crate::scalar::Symbolic;

/// The maximum number of pieces that are set as cases.
const MAX_CASES: usize = 14;

/// The ends of an interval; `None` is infinite.
type Interval = (Option<Symbolic>, Option<Symbolic>);

/// The intervals on which a list of formulas holds, one for each.
pub(super) struct Cases {
    variable: Symbolic,
    intervals: Vec<Interval>,
    /// Whether the last interval includes its right end. The others never do.
    is_closed: bool,
}

impl Cases {
    /// The cases of a step that gives a list of pieces, or a basis function in pieces.
    pub fn of(step: &Step) -> Option<Cases> {
        let bounded = |variable: Symbolic, intervals: Vec<(&Symbolic, &Symbolic)>| Cases {
            variable,
            intervals: Vec::from_iter(
                intervals.into_iter().map(|(a, b)| (Some(a.clone()), Some(b.clone()))),
            ),
            is_closed: true,
        };
        match (step.operation, &step.arguments[..]) {
            (Operation::NodalPieces, [_, _, knots]) => {
                let pieces = nodal_pieces(0, 0, &knots.numbers()?).ok()?;
                Some(Cases {
                    variable: Symbolic::symbol("u"),
                    intervals: pieces.into_iter().map(|it| (it.start, it.end)).collect(),
                    is_closed: false,
                })
            }
            (Operation::Basis | Operation::BasisPieces, [_, _, knots, rest @ ..]) => {
                let u = match (rest, &step.result) {
                    ([], _) => Symbolic::symbol("u"),
                    ([Value::Number(u), ..], Value::Piecewise(_)) if u.as_symbol().is_some() => {
                        u.clone()
                    }
                    _ => return None,
                };
                let mut knots = knots.numbers()?;
                knots.dedup();
                let intervals = knots.iter().zip(&knots[1..]).collect();
                Some(bounded(u, intervals))
            }
            (Operation::Pieces, [Value::Curve(curve), Value::Number(u)]) => {
                u.as_symbol()?;
                let spline = curve.to_spline();
                let spans: Vec<_> = spline.spans().collect();
                Some(bounded(u.clone(), spans.iter().map(|span| span.domain()).collect()))
            }
            _ => None,
        }
    }

    pub fn variable(&self) -> &Symbolic {
        &self.variable
    }

    /// The list of `pieces` as cases, with equal neighbours merged, unless it does not fit.
    pub fn set(&self, writer: LatexWriter, pieces: &Value) -> Option<Math> {
        let pieces = match pieces {
            Value::List(pieces) if pieces.len() == self.intervals.len() => pieces,
            _ => return None,
        };
        let mut merged: Vec<(&Value, Interval)> = Vec::new();
        for (piece, interval) in pieces.iter().zip(self.intervals.iter().cloned()) {
            match merged.last_mut() {
                Some((last, (_, end))) if *last == piece => *end = interval.1,
                _ => merged.push((piece, interval)),
            }
        }
        let slashed = LatexWriter { slashed: true, ..writer };
        let row = |(i, (piece, interval)): (usize, &(&Value, Interval))| {
            let u = writer.number(&self.variable);
            let below = if self.is_closed && i + 1 == merged.len() { r"\le" } else { "<" };
            let condition = match interval {
                (Some(start), Some(end)) => {
                    slashed.number(start).related(r"\le", u).related(below, slashed.number(end))
                }
                (Some(start), None) => u.related(r"\ge", slashed.number(start)),
                (None, Some(end)) => u.related("<", slashed.number(end)),
                (None, None) => {
                    u.related(r"\in", Math::raw(r"-\infty, \infty").fenced(Fence::Round))
                }
            };
            vec![writer.value(piece), condition]
        };
        let cases = Math::cases(&merged.iter().enumerate().map(row).collect::<Vec<_>>());
        (merged.len() <= MAX_CASES && cases.width() <= MEASURE).then_some(cases)
    }
}
