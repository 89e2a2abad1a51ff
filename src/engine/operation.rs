//! The operations of the notation, as an enum. The working, the marker and the proofs match on it,
//! so that a misspelt name is a compile error and not a step that is silently skipped.

use std::fmt;

use super::functions::{self, Parameter};
use crate::notation::{Expr, Kind};

/// Declares [`Operation`] from each function's variant and name.
macro_rules! operations {
    (original { $($original:ident $original_name:literal,)* } added { $($added:ident $added_name:literal,)* }) => {
        /// What a call does. Each function of the notation has a variant, named after it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Operation {
            /// `c(t)`, the point of a curve. The function `point(L)` is [`Operation::Point`].
            Evaluate,
            /// `N(u)`, the value of a function in pieces.
            EvaluatePieces,
            /// `segments(c)[i]`. The working splits a `segments` step into one of these a span.
            #[cfg_attr(not(feature = "course"), allow(dead_code))]
            Segment,
            $($original,)*
            $($added,)*
        }

        impl Operation {
            /// The name by which it is called, or the way it is written if it has none.
            pub(crate) const fn name(self) -> &'static str {
                match self {
                    Operation::Evaluate => "c(t)",
                    Operation::EvaluatePieces => "N(u)",
                    Operation::Segment => "segments(c)[i]",
                    $(Operation::$original => $original_name,)*
                    $(Operation::$added => $added_name,)*
                }
            }

            /// The operation of the function with that name.
            pub(crate) fn named(name: &str) -> Option<Operation> {
                match name {
                    $($original_name => Some(Operation::$original),)*
                    $($added_name => Some(Operation::$added),)*
                    _ => None,
                }
            }

            /// Whether the first release had this function. Stored exercises bind such names and
            /// still call them, as in `knots = knots(c)`. They may also use any later function's
            /// name as a factor, so a binding hides that function altogether.
            pub(super) const fn is_original(self) -> bool {
                matches!(self, $(Operation::$original)|*)
            }
        }
    };
}

operations! {
    original {
        Sqrt "sqrt", Root "root", Abs "abs", Sin "sin", Cos "cos", Tan "tan", Floor "floor",
        Min "min", Max "max", Factorial "factorial", Binomial "binomial", Approx "approx",

        Subs "subs", Diff "diff", Numerator "numerator", Denominator "denominator",
        Coefficients "coefficients", Solve "solve",

        Len "len", Concat "concat", Slice "slice", Table "table", Sum "sum", All "all", Any "any",

        Vec "vec", Point "point", Dot "dot", Cross "cross", Norm "norm", Transpose "transpose",
        Matmul "matmul", Linsolve "linsolve", Inverse "inverse", Det "det", Rank "rank",

        Bezier "bezier", Spline "spline", FromMonomials "from_monomials",
        FromFormula "from_formula", Graph "graph", Join "join", Arc "arc",
        CircularArc "circular_arc", Circle "circle", ConicThrough "conic_through",
        LinearPrecision "linear_precision", Polygon "polygon", Weights "weights",
        Homogeneous "homogeneous", Knots "knots", FullKnots "full_knots", Degree "degree",
        Dimension "dimension", Domain "domain", Greville "greville", Monomials "monomials",
        Segments "segments", VertexArguments "vertex_arguments",

        Sample "sample", Pieces "pieces", Blossom "blossom", Triangle "triangle",
        ProjectedTriangle "projected_triangle", Derivative "derivative", Curvature "curvature",
        CurvatureSquared "curvature_squared", Energy "energy", Poles "poles",
        ConicType "conic_type", Continuity "continuity", Joint "joint",
        TangentJoint "tangent_joint", SameCurve "same_curve", SameTrace "same_trace",

        On "on", Restrict "restrict", Split "split", Reverse "reverse", Transform "transform",
        Projective "projective", Hodograph "hodograph", Elevate "elevate",
        ElevateWith "elevate_with", Reduce "reduce", ReduceFixedEnds "reduce_fixed_ends",
        InsertKnot "insert_knot", InsertKnotIn "insert_knot_in", RemoveKnot "remove_knot",
        Mobius "mobius", Normalize "normalize",

        Interpolate "interpolate", Approximate "approximate", NaturalSpline "natural_spline",
        BesselSpline "bessel_spline", ClampedSpline "clamped_spline", ClosedSpline "closed_spline",
        HermiteSpline "hermite_spline", QuinticSpline "quintic_spline",
        ParabolicSpline "parabolic_spline", ClosedParabolicSpline "closed_parabolic_spline",
        InterpolateSpline "interpolate_spline", NaturalSystem "natural_system",
        BesselSystem "bessel_system", ClampedSystem "clamped_system", ClosedSystem "closed_system",
        ParabolicSystem "parabolic_system", ClosedParabolicSystem "closed_parabolic_system",
        UniformKnots "uniform_knots", ChordKnots "chord_knots",
        CentripetalKnots "centripetal_knots",

        Bernstein "bernstein", Nodal "nodal", NodalPieces "nodal_pieces",
        BernsteinMatrix "bernstein_matrix", BasisMatrix "basis_matrix",
        ElevationMatrix "elevation_matrix",
    }
    // A new function goes here, and has a row in one of the tables of `functions`.
    added {
        Float "float", Filter "filter", Equation "equation", Piecewise "piecewise",
        Integrate "integrate", Basis "basis", BasisPieces "basis_pieces",
        CatmullRomSpline "catmull_rom_spline", Product "product", Limit "limit",

        RealRoots "real_roots", RootOf "root_of",

        Extrema "extrema", BoundingBox "bounding_box", Inflections "inflections", Cusps "cusps",
        Nearest "nearest", Distance "distance", Intersections "intersections", Overlaps "overlaps",
        SelfIntersections "self_intersections", Implicit "implicit", SignedArea "signed_area",
        Winding "winding", ArcLength "arc_length", SignedCurvature "signed_curvature",
        Torsion "torsion", ConvexHull "convex_hull",
    }
}

impl Operation {
    /// The parameters of a call with `count` arguments; none if there is no such call.
    fn parameters(self, count: usize) -> &'static [Parameter] {
        functions::find(self.name()).and_then(|function| function.form(count)).unwrap_or_default()
    }

    /// The arguments that name the variables of a call, such as `x` in `diff(f, x)`.
    pub(crate) fn variables(self, arguments: &[Expr]) -> &[Expr] {
        let parameters = self.parameters(arguments.len());
        let is_variable = |parameter: &Parameter| matches!(parameter, Parameter::Variable(_));
        match (parameters.iter().position(is_variable), parameters.iter().rposition(is_variable)) {
            (Some(first), Some(last)) => &arguments[first..=last],
            _ => &[],
        }
    }

    /// The arguments of a call that are a degree, an index or a count.
    pub(crate) fn whole_numbers(self, arguments: &[Expr]) -> Vec<&Expr> {
        let typed = self.parameters(arguments.len()).iter().zip(arguments);
        let whole = typed.filter(|(parameter, _)| matches!(parameter, Parameter::Whole(_)));
        whole.map(|(_, argument)| argument).collect()
    }

    /// Whether its second argument is an index, which its first is worked out at.
    pub(crate) fn binds_index(self) -> bool {
        matches!(self, Operation::Table | Operation::Sum | Operation::Product | Operation::Filter)
    }

    /// Whether the result is defined by a formula alone, so that the branches which its algorithm
    /// takes on the way, such as the choice of a pivot, are no conditions of a proof.
    pub(super) fn is_branch_free(self) -> bool {
        use Operation::*;
        matches!(
            self,
            Det | Inverse
                | Linsolve
                | Matmul
                | Transpose
                | Dot
                | Cross
                | Diff
                | Bernstein
                | SameCurve
                | Sin
                | Cos
                | Tan
                | Sqrt
                | Root
                | Norm
                | Abs
        )
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Expr {
    /// The operation and the arguments, if this is a call of a function of the table.
    pub(crate) fn as_call(&self) -> Option<(Operation, &[Expr])> {
        match &self.kind {
            Kind::Call(name, arguments) => Some((Operation::named(name)?, arguments)),
            _ => None,
        }
    }

    /// Whether it calls one of the `operations`, at any depth.
    pub(crate) fn calls(&self, operations: &[Operation]) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= expr.operation().is_some_and(|it| operations.contains(&it)));
        found
    }

    /// The operation, if this is a call of a function of the table.
    pub(crate) fn operation(&self) -> Option<Operation> {
        self.as_call().map(|(operation, _)| operation)
    }
}
