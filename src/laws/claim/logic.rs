//! Whether a claim has one truth value for all values of its symbols.
//!
//! The engine answers for symbols in general position: `x != 0` is true, and so is
//! `rank({{x}}) == 1`. Only an equality between formulas carries over to every value of the symbols,
//! so the logic is worked out here, in three values, from such equalities.

use super::instance::{Template, is_slot};
use super::members::indices;
use crate::engine::{Engine, Operation, Step, Value};
use crate::notation::{Comparison, Diagnostic, Expr, Kind};
use crate::scalar::{Field, Symbolic, watch};

/// Whether the value of a function at some numbers is its formula at those numbers, wherever both
/// are defined and its algorithm takes the same branches. Those that decide, count or round by
/// looking at symbols are not such, nor is any function until it is listed.
#[rustfmt::skip]
fn gives_formula(operation: Operation) -> bool {
    use Operation::*;
    matches!(operation,
        Abs | Approximate | Basis | BasisMatrix | BasisPieces | Bernstein | BernsteinMatrix | BesselSpline
        | BesselSystem | Bezier | Blossom | CatmullRomSpline | CentripetalKnots | ChordKnots
        | Circle | CircularArc | ClampedSpline | ClampedSystem | ClosedParabolicSpline
        | ClosedParabolicSystem | ClosedSpline | ClosedSystem | Concat | ConicType | Cos | Cross | Curvature
        | CurvatureSquared | Degree | Derivative | Det | Diff | Dimension | Domain | Dot | Elevate
        | ElevateWith | Energy | Evaluate | EvaluatePieces | FromMonomials | FullKnots | Greville
        | HermiteSpline | Homogeneous | InsertKnot | InsertKnotIn | Integrate | Interpolate
        | InterpolateSpline | Inverse | Joint | Knots | Len | LinearPrecision | Linsolve | Matmul | Max
        | Min | Mobius | Monomials | NaturalSpline | NaturalSystem | Nodal | NodalPieces | Norm
        | Normalize | On | ParabolicSpline | ParabolicSystem | Pieces | Piecewise | Point | Polygon
        | ProjectedTriangle | Projective | QuinticSpline | Reduce | ReduceFixedEnds | RemoveKnot
        | Restrict | Reverse | Root | Sample | Segments | SignedArea | SignedCurvature | Sin | Slice
        | Spline | Split | Sqrt | Subs | Tan | Torsion | Transform | Transpose | Triangle
        | UniformKnots | Vec | VertexArguments | Weights
    )
}

pub(super) enum Truth {
    /// The same wherever the claim is defined.
    Constant(bool),
    /// Not known to be, and why.
    Open(String),
    /// It has no value, as in a special case that makes a denominator zero.
    Undefined,
}

type Judged = Result<Truth, Diagnostic>;

/// Whether `claim` has one truth value for all values of its symbols.
pub(super) fn truth(engine: &Engine, claim: &Expr) -> Judged {
    let is_number =
        |name: &String| engine.get(name).is_some_and(|value| value.symbols().is_empty());
    if Template::new(claim).symbols().iter().all(is_number) && !claim.calls(&[Operation::Subs]) {
        return or_undefined(&[], || as_bool(claim, &engine.evaluate(claim)?).map(Truth::Constant));
    }
    match &claim.kind {
        Kind::Not(inner) => Ok(truth(engine, inner)?.negated_if(true)),
        Kind::And(parts) => junction(false, parts.iter().map(|part| truth(engine, part))),
        Kind::Or(parts) => junction(true, parts.iter().map(|part| truth(engine, part))),
        Kind::Compare(..) => junction(
            false,
            claim.links().map(|(left, sign, right)| {
                or_undefined(&[left, right], || comparison(engine, left, sign, right))
            }),
        ),
        _ if let Some((operation @ (Operation::All | Operation::Any), [list])) =
            claim.as_call() =>
        {
            let Some(items) = items(engine, list) else {
                return predicate(engine, claim);
            };
            junction(
                operation == Operation::Any,
                items.iter().map(|(engine, it)| truth(engine, it)),
            )
        }
        _ => or_undefined(&[claim], || predicate(engine, claim)),
    }
}

/// What `judge` finds, or [`Truth::Undefined`] if it fails for a reason that holds at all values of
/// the case. That cannot be told if the `operands` decide anything about free symbols on the way.
pub(super) fn or_undefined(operands: &[&Expr], judge: impl FnOnce() -> Judged) -> Judged {
    let has_slots = |expr: &Expr| {
        let mut found = false;
        expr.walk(&mut |inner| found |= matches!(&inner.kind, Kind::Name(name) if is_slot(name)));
        found
    };
    let mut decides = false;
    let mut look = |expr: &Expr| {
        use Operation::{Hodograph, Product, SameCurve, Sum, Table};
        decides |= match (&expr.kind, expr.operation()) {
            (Kind::Compare(..), _) => true,
            (_, None | Some(Hodograph | Product | SameCurve | Sum | Table)) => false,
            (_, Some(operation)) => !gives_formula(operation) && has_slots(expr),
        };
    };
    operands.iter().for_each(|operand| operand.walk(&mut look));
    watch::take_ruled_out();
    judge().or_else(|error| {
        if watch::take_ruled_out() && !decides { Ok(Truth::Undefined) } else { Err(error) }
    })
}

impl Truth {
    /// The opposite, if `negated`.
    fn negated_if(self, negated: bool) -> Truth {
        match self {
            Truth::Constant(value) => Truth::Constant(value != negated),
            other => other,
        }
    }

    fn open(expr: impl std::fmt::Display) -> Truth {
        let text = excerpt(&expr.to_string());
        Truth::Open(format!(
            "`{text}` is not an identity, and may depend on the values of the symbols"
        ))
    }
}

/// The start of a text, for a message.
pub(in crate::laws) fn excerpt(text: &str) -> String {
    let end = text.floor_char_boundary(60);
    format!("{}{}", &text[..end], if end < text.len() { "…" } else { "" })
}

pub(super) const NOT_A_CLAIM: &str = "a claim must be true or false";

fn as_bool(expr: &Expr, value: &Value) -> Result<bool, Diagnostic> {
    match value {
        Value::Bool(truth) => Ok(*truth),
        other => {
            Err(Diagnostic::new(expr.span.clone(), format!("{NOT_A_CLAIM}, not {}", other.kind()))
                .hint("compare two things with `==`"))
        }
    }
}

/// The truth of parts joined by `or` if `decisive` is true, and by `and` if it is false.
fn junction(decisive: bool, parts: impl Iterator<Item = Judged>) -> Judged {
    let mut so_far = Truth::Constant(!decisive);
    for part in parts {
        match (part?, &so_far) {
            (Truth::Constant(value), _) if value == decisive => {
                return Ok(Truth::Constant(decisive));
            }
            // The whole has a value only where an earlier part has decided it.
            (Truth::Undefined, Truth::Open(_)) => return Ok(Truth::Constant(decisive)),
            (Truth::Undefined, _) => return Ok(Truth::Undefined),
            (open @ Truth::Open(_), Truth::Constant(_)) => so_far = open,
            _ => {}
        }
    }
    Ok(so_far)
}

/// The items of a list or a table that is written out as one, each with its engine.
pub(super) fn items<'a>(engine: &Engine, list: &'a Expr) -> Option<Vec<(Engine, &'a Expr)>> {
    match &list.kind {
        Kind::List(items) => Some(items.iter().map(|item| (engine.clone(), item)).collect()),
        Kind::Call(_, arguments) if list.operation() == Some(Operation::Table) => {
            let [item, Expr { kind: Kind::Name(bound), .. }, ..] = &arguments[..] else {
                return None;
            };
            let values = formula(engine, &indices(arguments), &mut Vec::new()).ok()?;
            let (Value::List(indices), None) = values else {
                return None;
            };
            let at = |value: &Value| {
                let mut engine = engine.clone();
                engine.bind(bound, value.clone());
                (engine, item)
            };
            (!indices.iter().any(holds_bools)).then(|| indices.iter().map(at).collect())
        }
        _ => None,
    }
}

/// A statement that is not made of others. Of these only `same_curve` is an identity.
fn predicate(engine: &Engine, claim: &Expr) -> Judged {
    let (value, steps) = engine.trace(claim)?;
    let is_identity = as_bool(claim, &value)?
        && claim.operation() == Some(Operation::SameCurve)
        && steps.iter().rev().skip(1).all(is_formula);
    Ok(if is_identity { Truth::Constant(true) } else { Truth::open(claim) })
}

/// The truth of one link of a chain of comparisons.
fn comparison(engine: &Engine, left: &Expr, sign: Comparison, right: &Expr) -> Judged {
    // Either side may show that there is no value, even if the other could not be worked out.
    let (first, second) =
        (formula(engine, left, &mut Vec::new()), formula(engine, right, &mut Vec::new()));
    let ((a, first_special_call), (b, second_special_call)) = (first?, second?);
    let whole = left.clone().compared(sign, right.clone());
    let (is_order, negated) =
        (!matches!(sign, Comparison::Equal | Comparison::NotEqual), sign == Comparison::NotEqual);
    if let (Value::Bool(_), Value::Bool(_), false) = (&a, &b, is_order) {
        return Ok(match (truth(engine, left)?, truth(engine, right)?) {
            (Truth::Constant(a), Truth::Constant(b)) => Truth::Constant(a == b).negated_if(negated),
            _ => Truth::open(whole),
        });
    }
    if let Some(function) = first_special_call.or(second_special_call) {
        return Ok(Truth::Open(format!(
            "`{function}` answers for symbols in general, and may differ at some of their values"
        )));
    }
    if is_order {
        // The engine knows an order only where the difference is a number.
        return as_bool(&whole, &engine.evaluate(&whole)?).map(Truth::Constant);
    }
    let equality = match engine.equal(&a, &b) {
        Err(error) => {
            return Err(Diagnostic { span: whole.span, ..error });
        }
        _ if holds_bools(&a) || holds_bools(&b) => Truth::open(whole),
        // `==` does not look at the names of the variables, but a free one stands for a number.
        Ok(true) => match other_variables(&a, &b).map(|names| names.map(is_slot)) {
            None => Truth::Constant(true),
            Some([true, true]) => Truth::open(whole),
            Some(_) => {
                let cause = "one is a function, and the other its value at a free symbol";
                let message = format!("{}: {cause}", Diagnostic::UNDECIDED);
                return Err(Diagnostic::new(whole.span, message));
            }
        },
        Ok(false) if never_equal(engine, &a, &b) => Truth::Constant(false),
        Ok(false) => Truth::open(whole),
    };
    Ok(equality.negated_if(negated))
}

/// The value, and the first function on the way that may differ at special values of the symbols.
/// What it divides by is added to the `divisors`.
pub(super) fn formula(
    engine: &Engine,
    expr: &Expr,
    divisors: &mut Vec<Symbolic>,
) -> Result<(Value, Option<Operation>), Diagnostic> {
    let (value, steps) = engine.trace_with_divisors(expr, divisors)?;
    Ok((value, steps.iter().find(|step| !is_formula(step)).map(|step| step.operation)))
}

/// Whether a call carries over from symbols to all their values. Some functions do only when their
/// arguments hold no symbols but their own variable.
fn is_formula(step: &Step) -> bool {
    let has_only = |own: &[Value]| {
        let own: Vec<_> = own.iter().flat_map(Value::symbols).collect();
        step.arguments.iter().flat_map(Value::symbols).all(|symbol| own.contains(&symbol))
    };
    match (step.operation, &step.arguments[..]) {
        (operation, _) if gives_formula(operation) => true,
        // Its condition may hold symbols that are in none of its values.
        (Operation::Filter, _) => false,
        // A linear system has its one solution or is an error.
        (Operation::Solve, [_, Value::List(_)]) => true,
        (Operation::Hodograph | Operation::Graph, [Value::Curve(curve)])
            if curve.polygon().weights().is_none() =>
        {
            true
        }
        (
            Operation::Solve | Operation::Coefficients | Operation::FromFormula | Operation::Graph,
            [_, own, rest @ ..],
        ) => has_only(
            &[
                std::slice::from_ref(own),
                if step.operation == Operation::Solve { rest } else { &[] },
            ]
            .concat(),
        ),
        _ => has_only(&[]),
    }
}

/// Whether two values differ in shape, or somewhere by a number.
fn never_equal(engine: &Engine, a: &Value, b: &Value) -> bool {
    let apart = |a: &Symbolic, b: &Symbolic| a != b && a.minus(b).is_number();
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => apart(a, b),
        (Value::Point(a), Value::Point(b)) => {
            a.len() != b.len() || a.iter().zip(b).any(|(a, b)| apart(a, b))
        }
        (Value::List(a), Value::List(b)) => {
            a.len() != b.len() || a.iter().zip(b.iter()).any(|(a, b)| never_equal(engine, a, b))
        }
        _ => {
            [a, b].into_iter().all(|side| side.symbols().is_empty() && !is_pointwise(side))
                && engine.equal(a, b) == Ok(false)
        }
    }
}

/// The variables of two functions in pieces at the same place, if they differ and one is free.
fn other_variables<'a>(a: &'a Value, b: &'a Value) -> Option<[&'a str; 2]> {
    match (a, b) {
        (Value::List(a), Value::List(b)) => {
            a.iter().zip(b.iter()).find_map(|(a, b)| other_variables(a, b))
        }
        (Value::Piecewise(a), Value::Piecewise(b)) => {
            Some([a.variable(), b.variable()]).filter(|[a, b]| a != b && (is_slot(a) || is_slot(b)))
        }
        _ => None,
    }
}

fn holds_bools(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(holds_bools),
        other => matches!(other, Value::Bool(_)),
    }
}

/// Whether the value holds a function in pieces of a free symbol. That stands for its value at each
/// number.
fn is_pointwise(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(is_pointwise),
        other => matches!(other, Value::Piecewise(function) if is_slot(function.variable())),
    }
}
