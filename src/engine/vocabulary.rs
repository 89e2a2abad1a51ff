//! What the engine tells the parser about names, and its advice on names that it does not know.

use super::{Engine, Function, Operation, Value, Word, functions};
use crate::notation::{self, Expr, Kind, Meaning, Vocabulary};

/// What other systems and books call things, and the functions that do them here.
#[rustfmt::skip]
const OTHER_NAMES: &[(&[&str], &[Operation])] = &[
    (&["bspline", "b_spline", "nurbs", "nurb", "nurbs_curve", "rational_spline", "spmak", "nrbmak"], &[Operation::Spline]),
    (&["rbezier", "rational_bezier", "conic", "curve", "cubic", "quadratic"], &[Operation::Bezier]),
    (&["subdivide", "subdivision", "divide", "cut"], &[Operation::Split, Operation::Restrict]),
    (&["subsegment", "subcurve", "trim", "clip", "crop"], &[Operation::Restrict]),
    (&["length", "size", "count"], &[Operation::ArcLength, Operation::Len, Operation::Norm]),
    (&["arclen", "perimeter"], &[Operation::ArcLength]),
    (&["magnitude", "hypot"], &[Operation::Norm]),
    (&["intersect", "meet", "crossings"], &[Operation::Intersections]),
    (&["closest", "project", "closest_point", "nearest_point"], &[Operation::Nearest, Operation::Distance]),
    (&["bbox", "bounds", "box"], &[Operation::BoundingBox]),
    (&["area"], &[Operation::SignedArea]),
    (&["implicitize", "implicitise"], &[Operation::Implicit]),
    (&["roots", "zeros", "nsolve", "fsolve", "rootof"], &[Operation::RealRoots, Operation::Solve]),
    (&["int", "integral", "quad"], &[Operation::Integrate]),
    (&["der", "deriv", "tangent", "velocity", "differentiate"], &[Operation::Derivative, Operation::Diff, Operation::Hodograph]),
    (&["degree_elevate", "raise", "raise_degree"], &[Operation::Elevate]),
    (&["lower", "lower_degree", "degree_reduce"], &[Operation::Reduce]),
    (&["refine", "boehm", "knot_insert"], &[Operation::InsertKnot]),
    (&["casteljau", "de_casteljau", "de_boor", "deboor"], &[Operation::Triangle]),
    (&["polar", "polar_form"], &[Operation::Blossom]),
    (&["control_points", "controls", "vertices", "points", "ctrlpts"], &[Operation::Polygon]),
    (&["cox_de_boor", "basis_function", "bspline_basis"], &[Operation::Basis, Operation::Nodal]),
    (&["cubic_spline", "csapi"], &[Operation::NaturalSpline, Operation::ClampedSpline]),
    (&["lagrange", "interp"], &[Operation::Interpolate]),
    (&["fit", "least_squares", "lstsq", "polyfit"], &[Operation::Approximate]),
    (&["prod"], &[Operation::Product]),
    (&["hull", "convhull"], &[Operation::ConvexHull]),
    (&["map", "seq", "range", "makelist"], &[Operation::Table]),
    (&["select", "where"], &[Operation::Filter]),
    (&["round", "evalf"], &[Operation::Approx, Operation::Float]),
    (&["choose", "comb", "nchoosek"], &[Operation::Binomial]),
    (&["cases", "if"], &[Operation::Piecewise]),
    (&["sen", "seno"], &[Operation::Sin]),
    (&["tg"], &[Operation::Tan]),
    (&["eq"], &[Operation::Equation]),
    (&["subst", "substitute"], &[Operation::Subs]),
    (&["rotate", "translate", "scale", "affine"], &[Operation::Transform]),
];

/// The shortest word that is taken for the start of a function's name, as `inv` is.
const SHORTEST_ABBREVIATION: usize = 3;

impl Vocabulary for Engine {
    fn meaning(&self, name: &str, called: bool) -> Option<Meaning> {
        let curves = match self.names.get(name) {
            Some(Some(Value::Function(function))) => {
                let curves = function.gives_curves();
                return Some(Meaning::Defined { curves });
            }
            Some(value) => Some(value.as_ref().is_some_and(Value::holds_curves)),
            None => Value::constant(name).map(|_| false),
        };
        // A binding hides a function of its name, with two exceptions where the name is called: a
        // list may be named after an original function such as `knots`, and a name that has no
        // value yet hides nothing, so that `extrema = extrema(c)` works.
        let is_visible = |function: &Function| match curves {
            None => true,
            Some(true) => false,
            Some(false) => {
                called && (function.operation().is_original() || self.get(name).is_none())
            }
        };
        match functions::find(name) {
            Some(function) if is_visible(function) => {
                Some(Meaning::Function { curves: function.gives_curves() })
            }
            _ => curves.map(|curves| Meaning::Value { curves }),
        }
    }

    fn is_in_pieces(&self, expr: &Expr) -> bool {
        match (&expr.kind, expr.as_call()) {
            (Kind::Name(name), _) => matches!(self.get(name), Some(Value::Piecewise(_))),
            (Kind::Negation(inner) | Kind::Power(inner, _), _) => self.is_in_pieces(inner),
            (Kind::Sum(terms), _) => terms.iter().any(|(_, term)| self.is_in_pieces(term)),
            (Kind::Product(factors), _) => {
                factors.iter().any(|(_, factor)| self.is_in_pieces(factor))
            }
            (_, Some((Operation::Piecewise, _))) => true,
            (_, Some((Operation::Diff, [function, ..]))) => self.is_in_pieces(function),
            _ => false,
        }
    }

    fn binds_index(&self, function: &str) -> bool {
        Operation::named(function).is_some_and(Operation::binds_index)
    }

    fn lists_curves(&self, function: &str) -> bool {
        matches!(Operation::named(function), Some(Operation::Segments | Operation::Split))
    }

    fn indexes_curves(&self, letter: &str) -> bool {
        match self.get(letter) {
            Some(list @ Value::List(_)) => list.holds_curves(),
            _ => (0..2).any(|i| self.get(&format!("{letter}{i}")).is_some_and(Value::holds_curves)),
        }
    }

    fn advice(&self, word: &str) -> Option<String> {
        let word = word.to_lowercase();
        match word.as_str() {
            "factor" | "expand" | "simplify" => Some(
                "every value is in lowest terms already; `eval --factor` prints it factored".into(),
            ),
            "eval" | "evaluate" | "at" | "point_at" => Some(
                "`c(t)` is the point of a curve, and `subs(f, x, value)` the value of a formula"
                    .into(),
            ),
            _ => self.function_meant(&word).or_else(|| self.nearest_name(&word)),
        }
    }
}

impl Engine {
    fn usable_functions(&self) -> impl Iterator<Item = &'static Function> {
        functions().filter(|function| function.is_arithmetic() || !self.arithmetic_only)
    }

    /// How to call the functions for which `word` is another name or an abbreviation.
    pub(super) fn function_meant(&self, word: &str) -> Option<String> {
        let listed = OTHER_NAMES.iter().find(|(names, _)| names.contains(&word));
        let abbreviated = self.usable_functions().filter(|function| {
            word.len() >= SHORTEST_ABBREVIATION && function.name().starts_with(word)
        });
        let meant: Vec<&Function> = match listed {
            Some((_, operations)) => operations
                .iter()
                .filter_map(|meant| {
                    self.usable_functions().find(|function| function.operation() == *meant)
                })
                .collect(),
            None => abbreviated.take(3).collect(),
        };
        let usages: Vec<_> = meant
            .iter()
            .flat_map(|function| {
                function.usages().into_iter().take(if meant.len() == 1 { 2 } else { 1 })
            })
            .collect();
        (!usages.is_empty()).then(|| format!("did you mean `{}`?", usages.join("` or `")))
    }

    fn nearest_name(&self, word: &str) -> Option<String> {
        let known = self
            .usable_functions()
            .map(|function| function.name())
            .chain(self.names.keys().map(String::as_str))
            .chain(Word::ALL.map(Word::name));
        let (edits, name) = notation::nearest(word, known)?;
        (edits <= word.len() / 3).then(|| format!("did you mean `{name}`?"))
    }
}
