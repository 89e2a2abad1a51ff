//! A claim with numbers in place of its symbols.

use rustc_hash::FxHashSet;

use super::split;
use crate::engine::{Engine, Operation, PI, PIECE_VARIABLE, Style, Value};
use crate::notation::{At, Expr, Kind};
use crate::scalar::Symbolic;

/// The longest value that is shown in a reason, in bytes.
const MAX_SHOWN_LENGTH: usize = 200;

/// A claim in which each free symbol has become a slot: a name that no text can hold. Binding the
/// slots evaluates the claim afresh, so a pole that would cancel among symbols is still an error.
pub(super) struct Template {
    expr: Expr,
    symbols: Vec<String>,
}

impl Template {
    /// The template of an expression, or of the list of a claim and its assumptions.
    pub(super) fn new(statement: &Expr) -> Self {
        Template::under(&Engine::new(), statement)
    }

    /// The template in which the names that `engine` binds are not symbols.
    pub(super) fn under(engine: &Engine, statement: &Expr) -> Self {
        let (mut expr, mut free) = (statement.clone(), FreeSymbols::default());
        let mut bound = engine.bound_names().cloned().collect();
        free.make_slots(&mut expr, &mut bound);
        // Only now is it known which variables of functions in pieces are free elsewhere.
        if statement.calls(&[Operation::Piecewise]) {
            (expr, free.pointwise) = (statement.clone(), free.seen.clone());
            free.make_slots(&mut expr, &mut bound);
        }
        Template { expr, symbols: free.symbols }
    }

    /// The template of another claim, in the same slots and under the same assumptions.
    pub(super) fn claiming(&self, claim: Expr) -> Self {
        let expr = beside(&self.expr, Kind::List([&[claim], self.assumptions()].concat()));
        Template { expr, symbols: self.symbols.clone() }
    }

    pub(super) fn claim(&self) -> &Expr {
        split(&self.expr).0
    }

    pub(super) fn assumptions(&self) -> &[Expr] {
        split(&self.expr).1
    }

    /// The free symbols, in reading order. `pi` is not one.
    pub(super) fn symbols(&self) -> &[String] {
        &self.symbols
    }

    /// The symbols that are used as a degree, an index or a count, and so are whole and not negative.
    pub(super) fn wholes(&self) -> Vec<String> {
        let slots = whole_numbers(&self.expr);
        self.symbols.iter().filter(|symbol| slots.contains(&slot(symbol))).cloned().collect()
    }

    /// Each free symbol as the symbol of its slot, which no variable of a call can be confused with.
    pub(super) fn slots(&self) -> Vec<Symbolic> {
        self.symbols.iter().map(|symbol| Symbolic::symbol(&slot(symbol))).collect()
    }

    /// An engine that evaluates the template at these values of the symbols.
    pub(super) fn bound(&self, engine: &Engine, values: &[Symbolic]) -> Engine {
        let mut engine = engine.clone();
        for (symbol, value) in self.symbols.iter().zip(values) {
            engine.bind(&slot(symbol), value.clone().into());
        }
        engine
    }

    /// The value of the claim at these values, if it has one and they satisfy the assumptions.
    pub(super) fn at(&self, engine: &Engine, values: &[Symbolic]) -> Option<Value> {
        let engine = self.bound(engine, values);
        let holds = |assumption| engine.evaluate(assumption) == Ok(Value::Bool(true));
        self.assumptions().iter().all(holds).then(|| engine.evaluate(self.claim()).ok())?
    }

    /// The sides of the comparison that is false in an engine with the slots bound, if there is one.
    fn broken_sides(&self, engine: &Engine) -> Option<Vec<&Expr>> {
        let mut broken = self.claim();
        while let Kind::And(parts) = &broken.kind {
            broken = parts.iter().find(|part| engine.evaluate(part) == Ok(Value::Bool(false)))?;
        }
        matches!(broken.kind, Kind::Compare(..)).then(|| broken.children())
    }

    /// Whether all sides of the comparison that these values break have a value. A chain stops at
    /// its first false link, and so may hide a pole after it.
    pub(super) fn has_sides(&self, engine: &Engine, values: &[Symbolic]) -> bool {
        let engine = self.bound(engine, values);
        let sides = self.broken_sides(&engine).unwrap_or_default();
        sides.iter().skip(2).all(|side| engine.evaluate(side).is_ok())
    }

    /// The sides of the comparison that these values break, if there is one and they are short.
    pub(super) fn sides(&self, engine: &Engine, values: &[Symbolic]) -> Option<String> {
        let engine = self.bound(engine, values);
        let shown = |side| {
            let text = engine.print(&engine.evaluate(side).ok()?, Style::TEXT).ok()?;
            (text.len() <= MAX_SHOWN_LENGTH).then_some(text)
        };
        let sides = self.broken_sides(&engine)?.into_iter();
        Some(format!(
            "the sides are {}",
            sides.map(shown).collect::<Option<Vec<_>>>()?.join(" and ")
        ))
    }
}

/// The name under which a free symbol is given its value.
fn slot(symbol: &str) -> String {
    format!("{symbol}'")
}

/// Whether a symbol is that of a slot.
pub(super) fn is_slot(symbol: &str) -> bool {
    symbol.ends_with('\'')
}

/// A text about slots, as one about the claim's own symbols.
pub(super) fn without_slots(text: &str) -> String {
    text.replace('\'', "")
}

/// The names that a degree, an index or a count is worked out from by arithmetic alone.
fn whole_numbers(claim: &Expr) -> FxHashSet<String> {
    let mut pending: Vec<&Expr> = Vec::new();
    claim.walk(&mut |expr| match (&expr.kind, expr.as_call()) {
        (_, Some((operation, arguments))) => pending.extend(operation.whole_numbers(arguments)),
        (Kind::Index(head, indices), _) if indices.len() == 1 && !may_be_curve(head) => {
            pending.extend(indices)
        }
        (Kind::Subscript(subscript), _) => pending.push(&subscript.index),
        _ => {}
    });
    let mut names = FxHashSet::default();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            Kind::Name(name) => _ = names.insert(name.clone()),
            Kind::Sum(_) | Kind::Product(_) | Kind::Negation(_) | Kind::Power(..) => {
                pending.extend(expr.children())
            }
            _ => {}
        }
    }
    names
}

/// Whether square brackets after `head` may hold the argument of a blossom, and not an index.
fn may_be_curve(head: &Expr) -> bool {
    use Operation::{Concat, Filter, Segments, Slice, Split, Table};
    let is_list = matches!(head.kind, Kind::List(_))
        || matches!(head.operation(), Some(Concat | Filter | Segments | Slice | Split | Table));
    !is_list && crate::notation::holds_curves(head, &Engine::new())
}

/// An expression of that kind, at the place of another.
pub(super) fn beside(expr: &Expr, kind: Kind) -> Expr {
    Expr { kind, span: expr.span.clone() }
}

/// The names in some expressions, each once.
fn names(exprs: &[Expr]) -> Vec<String> {
    let (mut names, mut seen) = (Vec::new(), FxHashSet::default());
    for expr in exprs {
        expr.walk(&mut |expr| match &expr.kind {
            Kind::Name(name) if seen.insert(name) => names.push(name.clone()),
            _ => {}
        });
    }
    names
}

/// The symbols that the subscripts in some expressions reach.
fn members(exprs: &[Expr]) -> Vec<String> {
    let mut members = Vec::new();
    for expr in exprs {
        expr.walk(&mut |expr| {
            if let Kind::Subscript(subscript) = &expr.kind {
                members.extend(subscript.members.iter().flatten().map(|(_, own)| own.clone()));
            }
        });
    }
    names(&members)
}

/// The variable of `expr`, if it is built on a function in pieces that is written out.
fn variable_of_pieces(expr: &Expr) -> Option<String> {
    match (&expr.kind, expr.as_call()) {
        (Kind::Negation(_) | Kind::Power(..) | Kind::Sum(_) | Kind::Product(_), _) => {
            expr.children().into_iter().find_map(variable_of_pieces)
        }
        (_, Some((Operation::Piecewise, [_, _, variable]))) => {
            names(std::slice::from_ref(variable)).pop()
        }
        (_, Some((Operation::Diff, [function, ..]))) => variable_of_pieces(function),
        _ => None,
    }
}

/// Which names a call binds.
#[derive(Default)]
struct Scope {
    /// Its own variables and indices, which are not free in its first `reach` arguments.
    held: Vec<String>,
    reach: usize,
    /// The symbols that its value may hold, as that of `diff(f, x)` holds `x`. They are given their
    /// numbers after the call.
    kept: Vec<String>,
    /// Whether its first argument must have a value at those numbers.
    needs_operand: bool,
}

impl Scope {
    fn of(operation: Operation, arguments: &[Expr], pointwise: &FxHashSet<String>) -> Self {
        use Operation::{
            BasisPieces, Coefficients, Denominator, Diff, Implicit, NodalPieces, Numerator,
            Piecewise, Solve,
        };
        let variables = names(operation.variables(arguments));
        // A variable such as `c_i` is only one of its members at a time, and the rest stay free.
        let members = members(operation.variables(arguments));
        let (held, reach, kept) = match (operation, arguments.len()) {
            (_, 2..) if operation.binds_index() => (names(&arguments[1..2]), 2, Vec::new()),
            (Solve, _) => (variables, arguments.len(), members),
            (Piecewise, _) => {
                let kept = variables.iter().filter(|name| pointwise.contains(*name));
                (variables.clone(), arguments.len(), kept.cloned().collect())
            }
            (Diff, 2..) => (variables.clone(), 2, variables),
            (Implicit, _) => (variables.clone(), arguments.len(), variables),
            (NodalPieces | BasisPieces, _) => (Vec::new(), 0, vec![PIECE_VARIABLE.to_owned()]),
            // These are about a formula as such, and would mean something else at a number.
            (Numerator | Denominator | Coefficients, 1..) => {
                let mut kept = names(&arguments[..1]);
                kept.retain(|name| !variables.contains(name) || members.contains(name));
                (names(arguments), arguments.len(), kept)
            }
            _ => (variables, arguments.len().min(2), members),
        };
        let needs_operand = matches!(operation, Diff | Numerator | Denominator | Coefficients);
        Scope { held, reach, kept, needs_operand }
    }
}

/// The free symbols found so far.
#[derive(Default)]
struct FreeSymbols {
    symbols: Vec<String>,
    seen: FxHashSet<String>,
    /// The free symbols of the whole claim. A function in pieces of one stands for its value there.
    pointwise: FxHashSet<String>,
    /// Whether a call around this place has a copy of its operand, which holds those of the calls
    /// in it. Copies in both would double at each level.
    is_copied: bool,
}

impl FreeSymbols {
    /// Whether a name is a free symbol, which is then noted.
    fn note_if_free(&mut self, name: &String, bound: &FxHashSet<String>) -> bool {
        let is_free = name != PI && Value::constant(name).is_none() && !bound.contains(name);
        if is_free && self.seen.insert(name.clone()) {
            self.symbols.push(name.clone());
        }
        is_free
    }

    /// Turns the names that are not `bound` into slots.
    fn make_slots(&mut self, expr: &mut Expr, bound: &mut FxHashSet<String>) {
        let Scope { mut held, reach, mut kept, needs_operand } = match &mut expr.kind {
            Kind::Name(name) if self.note_if_free(name, bound) => return *name = slot(name),
            Kind::Call(function, arguments) if let Some(operation) = Operation::named(function) => {
                Scope::of(operation, arguments, &self.pointwise)
            }
            Kind::Apply(head, _) => Scope {
                held: Vec::from_iter(variable_of_pieces(head)),
                reach: 1,
                ..Scope::default()
            },
            Kind::At(at) => {
                let held = at.values.iter().map(|(name, _)| name.clone()).collect();
                Scope { held, reach: 1, ..Scope::default() }
            }
            _ => Scope::default(),
        };
        kept.retain(|name| self.note_if_free(name, bound));
        held.retain(|name| bound.insert(name.clone()));
        let needs_operand = needs_operand && !kept.is_empty() && !self.is_copied;
        let mut operand = needs_operand.then(|| expr.children()[0].clone());
        let was_copied = self.is_copied;
        self.is_copied |= needs_operand;
        let mut children = expr.children_mut();
        children.drain(..reach).for_each(|child| self.make_slots(child, bound));
        self.is_copied = was_copied;
        kept.iter().for_each(|name| _ = bound.remove(name));
        operand.iter_mut().for_each(|operand| self.make_slots(operand, bound));
        held.iter().for_each(|name| _ = bound.remove(name));
        children.into_iter().for_each(|child| self.make_slots(child, bound));
        if !kept.is_empty() {
            let value = |name: String| (name.clone(), beside(expr, Kind::Name(slot(&name))));
            let values = kept.into_iter().map(value).collect();
            expr.kind = Kind::At(Box::new(At { call: expr.clone(), values, operand }));
        }
    }
}
