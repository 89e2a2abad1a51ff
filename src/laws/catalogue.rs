//! The table of laws: the one source of each law's name, statement and cases.

use super::Law;
use super::statements::{
    bases, blossom, conics, evaluation, fitting, inequalities, invariance, refinement, shape,
};
use super::sweep::Sweep;
use super::trial::{Outcome, Trial};
use crate::scalar::Field;

const BEZIER: Sweep = Sweep::BEZIER;
const RATIONAL: Sweep = Sweep::RATIONAL;
const SPANS: Sweep = Sweep::SPANS;
const JOINTS: Sweep = Sweep::JOINTS;
const CLAMPED: Sweep = Sweep::CLAMPED;
const CONICS: Sweep = RATIONAL.from(2).at_most(2).usually_to(2).plane();
const CUBICS: Sweep = Sweep::cubics(4);

/// The cases of a law of shape that needs roots, and so is checked on numbers.
const fn seeded(sweep: Sweep, degree: usize) -> Sweep {
    sweep.inequality().usually_to(degree).at_most(4).remark("on rationals")
}

/// Makes the list of laws, and the function that finds the code of one for a given scalar.
macro_rules! laws {
    ($($name:literal: $statement:literal, $code:path, $sweep:expr;)*) => {
        pub(super) static LAWS: &[Law] = &[$(Law { name: $name, statement: $statement, sweep: $sweep }),*];

        pub(super) fn statement<S: Field>(name: &str) -> fn(&mut Trial<S>) -> Outcome<S> {
            match name {
                $($name => $code,)*
                _ => unreachable!("every law is made by this table"),
            }
        }
    };
}

laws! {
    "bernstein-partition-of-unity": "the Bernstein polynomials sum to 1",
        bases::bernstein_partition, BEZIER.basis();
    "bernstein-linear-precision": "the sum of (i/n) B(n, i, t) is t",
        bases::bernstein_precision, BEZIER.basis();
    "bernstein-recurrence": "B(n, i, t) = (1 - t) B(n-1, i, t) + t B(n-1, i-1, t)",
        bases::bernstein_recurrence, BEZIER.basis();
    "bernstein-symmetry": "B(n, i, 1 - t) = B(n, n-i, t)",
        bases::bernstein_symmetry, BEZIER.basis();
    "bernstein-derivative": "the derivative of B(n, i, t) is n (B(n-1, i-1, t) - B(n-1, i, t))",
        bases::bernstein_derivative, BEZIER.basis();
    "bernstein-maximum": "B(n, i, t) rises until t = i/n, and then falls",
        bases::bernstein_maximum, BEZIER.basis();
    "bernstein-independence": "the n + 1 Bernstein polynomials give every power up to t^n, so they are a basis",
        bases::bernstein_independence, BEZIER.basis();

    "de-casteljau-bernstein-form": "de Casteljau's algorithm gives the Bernstein form",
        evaluation::definition, BEZIER;
    "de-casteljau-rows": "each row of the algorithm, as a polygon of lower degree, gives the same point",
        evaluation::rows, BEZIER;
    "bezier-monomial-form": "the monomial coefficients are those of the Bernstein form, multiplied out",
        evaluation::monomials, BEZIER;
    "bezier-blossom-symmetry": "the order of the blossom's arguments does not matter",
        blossom::symmetry, BEZIER.from(2);
    "bezier-blossom-multi-affinity": "the blossom is affine in each argument",
        blossom::multi_affinity, BEZIER;
    "bezier-blossom-diagonal": "c[t, ..., t] is the Bernstein form at t",
        blossom::diagonal, BEZIER;
    "bezier-blossom-vertices": "vertex i is the blossom at n - i zeros and i ones",
        blossom::vertices, BEZIER;
    "bezier-end-points": "the curve runs from its first vertex to its last",
        evaluation::end_points, BEZIER;
    "bezier-end-tangents": "the derivative at an end is n times the leg there",
        evaluation::end_tangents, BEZIER;
    "bezier-derivatives": "each derivative is that of the Bernstein form",
        evaluation::derivatives, BEZIER;
    "bezier-joint-conditions": "derivative r at an end is n!/(n-r)! times the r-th difference there, over h^r; a C^r joint equates these",
        evaluation::joint_conditions, BEZIER;
    "bezier-energy": "the energy is the integral of the squared second derivative",
        evaluation::energy, BEZIER.from(2);
    "bezier-reversal": "the reversed polygon gives c(1 - t)",
        invariance::reversal, BEZIER;
    "bezier-affine-invariance": "an affine map of the polygon maps the curve",
        invariance::affine, BEZIER;
    "bezier-parameter-change": "on another interval the curve is the same, with an affine change of parameter",
        invariance::parameter_change, BEZIER;
    "bezier-restriction": "the restriction to [a, b] is c(a + (b - a) t)",
        refinement::restriction, BEZIER;
    "bezier-subdivision": "the two edges of de Casteljau's triangle are the polygons of the two parts",
        refinement::subdivision, BEZIER;
    "bezier-elevation": "raising the degree by 1 or 2 keeps the curve",
        refinement::elevation, BEZIER;
    "bezier-elevation-by-r": "raised by r, vertex i is the sum of C(n, j) C(r, i-j) / C(n+r, i) times vertex j, and the curve is the same",
        refinement::elevation_formula, BEZIER;
    "reduction-undoes-elevation": "reducing a raised polygon gives it back",
        refinement::reduction, BEZIER;
    "reduction-normal-equations": "the reduced polygon solves the normal equations of the elevation matrix",
        refinement::reduction_equations, BEZIER;
    "bezier-interpolation": "the interpolating curve meets each point at its parameter",
        fitting::interpolation, BEZIER.remark("parameters evenly spaced above degree 5");
    "approximation-normal-equations": "the least-squares curve solves the normal equations of the Bernstein matrix",
        fitting::approximation, BEZIER.remark("n + 2 points, parameters evenly spaced above degree 2");

    "rational-partition-of-unity": "the rational basis functions sum to 1",
        bases::rational_partition, RATIONAL.basis();
    "rational-linear-precision": "any polygon on a line has weights that run it at constant speed",
        bases::rational_precision, RATIONAL.basis();
    "rational-bernstein-form": "the homogeneous algorithm, projected, gives the quotient of Bernstein forms",
        evaluation::definition, RATIONAL;
    "rational-de-casteljau-rows": "projecting at every step, each row gives the same point",
        evaluation::rows, RATIONAL;
    "rational-monomial-form": "numerators and denominator are the Bernstein forms, multiplied out",
        evaluation::monomials, RATIONAL;
    "rational-blossom-symmetry": "the order of the blossom's arguments does not matter",
        blossom::symmetry, RATIONAL.from(2);
    "rational-end-points": "the curve runs from its first vertex to its last",
        evaluation::end_points, RATIONAL;
    "rational-end-tangents": "the derivative at an end is n times the leg, times the ratio of its weights",
        evaluation::end_tangents, RATIONAL;
    "rational-derivatives": "the first three derivatives are those of the quotient",
        evaluation::derivatives, RATIONAL;
    "rational-reversal": "the reversed polygon and weights give c(1 - t)",
        invariance::reversal, RATIONAL;
    "rational-affine-invariance": "an affine map of the polygon maps the curve",
        invariance::affine, RATIONAL;
    "rational-projective-invariance": "a projective map of the weighted polygon maps the curve",
        invariance::projective, RATIONAL;
    "rational-weight-scaling": "a common factor of the weights changes nothing",
        invariance::weight_scaling, RATIONAL;
    "rational-mobius-map": "weights times b^(n-i) give c(t / ((1 - b) t + b))",
        invariance::mobius, RATIONAL;
    "rational-large-weight": "the distance from c(t) to a vertex falls as 1 over its weight, so the curve tends to that vertex",
        conics::large_weight, RATIONAL;
    "rational-restriction": "the restriction to [a, b] is c(a + (b - a) t)",
        refinement::restriction, RATIONAL;
    "rational-elevation": "raising the degree by the factor alpha (1 - t) + beta t keeps the curve",
        refinement::elevation_with, RATIONAL;
    "rational-reduction": "reducing a raised curve gives back its polygon and weights",
        refinement::reduction, RATIONAL;
    "conic-classes": "with positive weights, a conic is an ellipse, a parabola or a hyperbola as w1^2 is below, at or above w0 w2",
        conics::classes, CONICS.inequality();
    "conic-circular-arc": "a symmetric arc of angle 2 alpha is of a circle exactly if its weight is cos alpha",
        conics::circular_arc, CONICS;

    "nodal-partition-of-unity": "the nodal functions sum to 1",
        bases::nodal_partition, SPANS.basis();
    "nodal-linear-precision": "the Greville abscissae, as vertices, give the parameter",
        bases::nodal_precision, SPANS.basis();
    "nodal-recurrence": "the coefficient of each vertex in de Boor's algorithm follows the recurrence of the nodal functions",
        bases::nodal_recurrence, SPANS.basis();
    "nodal-local-support": "nodal function i is not zero from knot i - 1 to knot i + n, and zero elsewhere",
        bases::nodal_support, JOINTS.basis();
    "nodal-independence": "the n + 1 nodal functions of a span give every (y - u)^n, so they are a basis",
        bases::nodal_independence, SPANS.basis();
    "de-boor-nodal-form": "de Boor's algorithm gives the nodal form",
        evaluation::definition, SPANS;
    "spline-blossom-symmetry": "the order of the blossom's arguments does not matter",
        blossom::symmetry, SPANS.from(2);
    "spline-blossom-multi-affinity": "the blossom is affine in each argument",
        blossom::multi_affinity, SPANS;
    "spline-blossom-diagonal": "c[u, ..., u] is the nodal form at u",
        blossom::diagonal, SPANS;
    "spline-blossom-vertices": "each vertex is the blossom at n consecutive knots",
        blossom::vertices, SPANS;
    "spline-end-points": "a clamped spline runs from its first vertex to its last",
        evaluation::end_points, CLAMPED;
    "spline-end-tangents": "the derivative at a clamped end is n times the leg, over the length of the span",
        evaluation::end_tangents, CLAMPED;
    "spline-derivatives": "each derivative is that of the nodal form",
        evaluation::derivatives, SPANS;
    "spline-continuity": "at a knot of multiplicity r the class is C^(n-r), and in general no more",
        evaluation::continuity, JOINTS;
    "spline-local-control": "moving a vertex changes its n + 1 spans and no other",
        evaluation::local_control, JOINTS;
    "spline-reversal": "the reversed polygon and mirrored knots run the curve backwards",
        invariance::reversal, SPANS;
    "spline-affine-invariance": "an affine map of the polygon maps the curve",
        invariance::affine, SPANS;
    "spline-knot-change": "an affine change of the knots is that change of parameter",
        invariance::parameter_change, SPANS;
    "spline-segments": "the Bézier curve of a span is the spline there",
        refinement::segments, SPANS;
    "spline-knot-insertion": "inserting a new knot once or n times, or an old one again, keeps the curve",
        refinement::insertion, JOINTS;
    "spline-knot-removal": "removal undoes insertion",
        refinement::removal, JOINTS;
    "spline-elevation": "raising the degree by 1 or 2 keeps the curve",
        refinement::elevation, JOINTS;
    "nurbs-nodal-form": "de Boor's algorithm, projected, gives the quotient of nodal forms",
        evaluation::definition, SPANS.weighted();
    "nurbs-projective-invariance": "a projective map of the weighted polygon maps the curve",
        invariance::projective, SPANS.weighted();
    "nurbs-knot-insertion": "inserting a new knot once or n times, or an old one again, keeps the curve",
        refinement::insertion, SPANS.weighted();

    "natural-spline": "it meets the points, is C^2, and has no second derivative at its ends",
        fitting::natural, CUBICS;
    "clamped-spline": "it meets the points, is C^2, and has the given end tangents",
        fitting::clamped, CUBICS;
    "bessel-spline": "it meets the points, is C^2, and has the tangents of the end parabolas",
        fitting::bessel, CUBICS.from(2);
    "closed-spline": "it meets the points and is C^2, also where it closes",
        fitting::closed, CUBICS.from(2);
    "hermite-spline": "it meets the points with the given tangents",
        fitting::hermite, CUBICS;
    "holladay-identity": "E[x] = E[c] + E[x - c], for a natural or clamped spline c and a rival x with the same data",
        fitting::holladay, Sweep::cubics(3).remark("x any C^1 quintic on the same knots");

    "bezier-convex-hull": "the curve lies in the convex hull of its polygon",
        inequalities::convex_hull, BEZIER.inequality();
    "rational-convex-hull": "with positive weights, the curve lies in the convex hull of its polygon",
        inequalities::convex_hull, RATIONAL.inequality();
    "spline-convex-hull": "each span lies in the convex hull of its n + 1 vertices",
        inequalities::convex_hull, JOINTS.inequality();
    "bezier-variation-diminishing": "a line meets the curve no more often than its polygon",
        inequalities::variation_diminishing, BEZIER.inequality();
    "rational-variation-diminishing": "with positive weights, a line meets the curve no more often than its polygon",
        inequalities::variation_diminishing, RATIONAL.inequality();
    "spline-variation-diminishing": "a line meets each span, and the whole curve, no more often than its polygon",
        inequalities::variation_diminishing, JOINTS.inequality();
    "spline-least-energy": "no other interpolant with the same data has less energy than the natural or clamped spline",
        inequalities::least_energy, Sweep::cubics(6).inequality();

    "bezier-implicit-equation": "the curve satisfies its implicit equation, whose degree is at most its own",
        shape::implicit_equation, BEZIER.plane().usually_to(3).at_most(3);
    "rational-implicit-equation": "the curve satisfies its implicit equation, whose degree is at most its own",
        shape::implicit_equation, RATIONAL.plane().usually_to(2).at_most(3);
    "bezier-tight-box": "the curve lies in its box, and touches every side",
        shape::tight_box, seeded(BEZIER, 3);
    "rational-tight-box": "the curve lies in its box, and touches every side",
        shape::tight_box, seeded(RATIONAL, 2);
    "spline-tight-box": "the curve lies in its box, and touches every side",
        shape::tight_box, seeded(CLAMPED, 2);
    "bezier-intersection-symmetry": "exchanging two curves exchanges s and t in their intersections",
        shape::intersection_symmetry, seeded(BEZIER, 3);
    "rational-intersection-symmetry": "exchanging two curves exchanges s and t in their intersections",
        shape::intersection_symmetry, seeded(RATIONAL, 2);
    "spline-intersection-symmetry": "exchanging two curves exchanges s and t in their intersections",
        shape::intersection_symmetry, seeded(CLAMPED, 2);
    "bezier-intersection-affine-map": "an invertible affine map of two curves keeps the parameters of their intersections",
        shape::intersection_affine_map, seeded(BEZIER, 3);
    "rational-intersection-affine-map": "an invertible affine map of two curves keeps the parameters of their intersections",
        shape::intersection_affine_map, seeded(RATIONAL, 2);
    "spline-intersection-affine-map": "an invertible affine map of two curves keeps the parameters of their intersections",
        shape::intersection_affine_map, seeded(CLAMPED, 2);
}
