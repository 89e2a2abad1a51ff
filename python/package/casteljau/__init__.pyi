# Written by python/stubs.py from the engine's table of functions.
from typing import overload

from ._budget import budget as budget
from ._errors import CheckFailed as CheckFailed
from ._errors import Error as Error
from ._errors import NotationWarning as NotationWarning
from ._floatcheck import Report as Report
from ._floatcheck import floatcheck as floatcheck
from ._results import Mark as Mark
from ._results import Proof as Proof
from ._results import Record as Record
from ._results import check as check
from ._results import prove as prove
from ._value import Value as Value
from ._value import eval as eval
from ._value import symbols as symbols

__version__: str

def sqrt(x: object) -> Value:
    """the non-negative square root, of a number or of a formula in one symbol that is never negative"""
@overload
def root(x: object) -> Value:
    """the real n-th root; the square root if n is left out"""
@overload
def root(x: object, n: object) -> Value:
    """the real n-th root; the square root if n is left out"""
def abs(x: object) -> Value:
    """the absolute value"""
def sin(angle: object) -> Value:
    """the sine of a rational multiple of `pi`, of degrees or of symbols: `sin(30°)`, `sin(2t - a)`"""
def cos(angle: object) -> Value:
    """the cosine, likewise"""
def tan(angle: object) -> Value:
    """the tangent, likewise"""
def floor(x: object) -> Value:
    """the greatest whole number that is not greater"""
def min(L: object) -> Value:
    """the least of a list of numbers"""
def max(L: object) -> Value:
    """the greatest of a list of numbers"""
def factorial(n: object) -> Value:
    """n!"""
def binomial(n: object, i: object) -> Value:
    """n choose i; 0 if i is negative or past n"""
def approx(x: object, digits: object) -> Value:
    """the decimal with that many digits after the point, correctly rounded (ties away from zero), as a rational; also over points and lists"""
def float(x: object) -> Value:
    """the nearest `f64` (ties to even), taken exactly; also over points and lists"""
def subs(f: object, x: object, value: object) -> Value:
    """f with the symbol x replaced; x and value may be lists, and f a point, a list or a curve"""
@overload
def diff(f: object, x: object) -> Value:
    """the r-th derivative of a formula with respect to the symbol x"""
@overload
def diff(f: object, x: object, r: object) -> Value:
    """the r-th derivative of a formula with respect to the symbol x"""
def numerator(f: object) -> Value:
    """the numerator, in lowest terms"""
def denominator(f: object) -> Value:
    """the denominator, in lowest terms"""
def coefficients(f: object, x: object) -> Value:
    """the coefficients of a polynomial in x, from the constant up; f may be a point"""
@overload
def real_roots(f: object, x: object) -> Value:
    """the distinct real roots of a polynomial in x, in ascending order; with a and b, those in [a, b]"""
@overload
def real_roots(f: object, x: object, a: object, b: object) -> Value:
    """the distinct real roots of a polynomial in x, in ascending order; with a and b, those in [a, b]"""
def root_of(f: object, x: object, k: object) -> Value:
    """the real root number k of a polynomial in x, from 0 for the least"""
@overload
def solve(equation: object, x: object) -> Value:
    """the real solutions, in ascending order; with L, those that hold for all values of the symbols in L. x may be a power, such as `w^2`. If x is a list, the one solution of a linear system"""
@overload
def solve(equation: object, x: object, L: object) -> Value:
    """the real solutions, in ascending order; with L, those that hold for all values of the symbols in L. x may be a power, such as `w^2`. If x is a list, the one solution of a linear system"""
def equation(a: object, b: object) -> Value:
    """a = b as a value, equal to any other arrangement or constant multiple of it; `E[0]` and `E[1]` are its sides"""
def piecewise(L: object, K: object, u: object) -> Value:
    """the function of u with the formulas L on the intervals between the numbers K, and 0 outside them"""
def integrate(f: object, x: object, a: object, b: object) -> Value:
    """the integral from a to b of a polynomial in x, a function in pieces or a polynomial curve; also over points and lists"""
def limit(f: object, x: object, a: object) -> Value:
    """the limit of a quotient of polynomials as x tends to a, which may be `infinity`; also over points and lists"""
def len(L: object) -> Value:
    """the number of items of a list, or of coordinates of a point"""
def concat(L: object, *more: object) -> Value:
    """the lists, one after another"""
def slice(L: object, i: object, j: object) -> Value:
    """the items from i to j, both included"""
@overload
def table(f: object, i: object, a: object, b: object) -> Value:
    """the list of f for each whole i from a to b, or for each x in L"""
@overload
def table(f: object, x: object, L: object) -> Value:
    """the list of f for each whole i from a to b, or for each x in L"""
@overload
def filter(condition: object, i: object, a: object, b: object) -> Value:
    """the whole i from a to b, or the items x of L, for which the condition is true"""
@overload
def filter(condition: object, x: object, L: object) -> Value:
    """the whole i from a to b, or the items x of L, for which the condition is true"""
@overload
def sum(L: object) -> Value:
    """the sum of a list, or of that table"""
@overload
def sum(f: object, i: object, a: object, b: object) -> Value:
    """the sum of a list, or of that table"""
@overload
def sum(f: object, x: object, L: object) -> Value:
    """the sum of a list, or of that table"""
@overload
def product(L: object) -> Value:
    """the product of a list, or of that table; 1 if it is empty"""
@overload
def product(f: object, i: object, a: object, b: object) -> Value:
    """the product of a list, or of that table; 1 if it is empty"""
@overload
def product(f: object, x: object, L: object) -> Value:
    """the product of a list, or of that table; 1 if it is empty"""
def all(L: object) -> Value:
    """whether every item of a list is true"""
def any(L: object) -> Value:
    """whether some item of a list is true"""
def vec(x: object, *more: object) -> Value:
    """a control vector in a polygon; in a blossom, `vec(1)` is the unit vector of the parameter's line"""
def point(L: object) -> Value:
    """the point whose coordinates are in a list, or are those of a control vector"""
def dot(p: object, q: object) -> Value:
    """the dot product"""
def cross(p: object, q: object) -> Value:
    """the cross product: a number in the plane, a vector in space"""
def norm(p: object) -> Value:
    """the length"""
def transpose(M: object) -> Value:
    """the transpose"""
def matmul(M: object, N: object) -> Value:
    """the matrix product; if N is a list of points or of numbers, so is the result"""
def linsolve(M: object, N: object) -> Value:
    """the one X with `matmul(M, X) == N`"""
def inverse(M: object) -> Value:
    """the inverse matrix"""
def det(M: object) -> Value:
    """the determinant"""
def rank(M: object) -> Value:
    """the number of independent rows"""
@overload
def bezier(P: object) -> Value:
    """the curve on [0, 1] with polygon P and weights W; `vec(x, y)` in P is a control vector, whose weight is ignored"""
@overload
def bezier(P: object, W: object) -> Value:
    """the curve on [0, 1] with polygon P and weights W; `vec(x, y)` in P is a control vector, whose weight is ignored"""
@overload
def spline(n: object, P: object, K: object) -> Value:
    """the spline of degree n; K has `len(P)+n-1` knots, or `len(P)+n+1` with the two outer ones"""
@overload
def spline(n: object, P: object, K: object, W: object) -> Value:
    """the spline of degree n; K has `len(P)+n-1` knots, or `len(P)+n+1` with the two outer ones"""
def from_monomials(A: object) -> Value:
    """the Bézier curve A[0] + A[1] t + A[2] t² + …"""
@overload
def from_formula(p: object, t: object) -> Value:
    """the Bézier curve of a formula in t, polynomial or rational, on [0, 1] or [a, b]"""
@overload
def from_formula(p: object, t: object, a: object, b: object) -> Value:
    """the Bézier curve of a formula in t, polynomial or rational, on [0, 1] or [a, b]"""
@overload
def graph(c: object) -> Value:
    """the graph of a polynomial curve, or of a polynomial in x over [0, 1] or [a, b]"""
@overload
def graph(f: object, x: object) -> Value:
    """the graph of a polynomial curve, or of a polynomial in x over [0, 1] or [a, b]"""
@overload
def graph(f: object, x: object, a: object, b: object) -> Value:
    """the graph of a polynomial curve, or of a polynomial in x over [0, 1] or [a, b]"""
def join(L: object) -> Value:
    """the spline that runs through a list of curves in turn"""
def arc(center: object, p: object, q: object) -> Value:
    """the shorter arc of a circle from p to q"""
def circular_arc(R: object, cosine: object, sine: object) -> Value:
    """the arc of radius R and angle 2α, given cos α and sin α, about the origin and symmetric about the y axis"""
def circle(center: object, R: object) -> Value:
    """the circle as a spline of four quadrants on [0, 4]"""
def conic_through(P: object, p: object) -> Value:
    """the conic arc with the three vertices P and end weights 1 that passes through p"""
def linear_precision(P: object) -> Value:
    """the rational curve in one dimension, with the numbers P for vertices, that has constant speed"""
def polygon(c: object) -> Value:
    """the control polygon"""
def weights(c: object) -> Value:
    """the weights: 1 for a polynomial curve, 0 for a control vector"""
def homogeneous(c: object) -> Value:
    """the polynomial curve with the vertices (w, w x, w y, …), whose projection is c"""
def knots(c: object) -> Value:
    """the knots, without the two outer ones"""
def full_knots(c: object) -> Value:
    """the knots, with them"""
def degree(c: object) -> Value:
    """the degree of the representation"""
def dimension(c: object) -> Value:
    """the number of coordinates"""
def domain(c: object) -> Value:
    """the list of the first and last parameter"""
def greville(c: object) -> Value:
    """the Greville abscissae"""
def monomials(c: object) -> Value:
    """the coefficients of 1, t, t², … of a polynomial Bézier curve"""
def segments(c: object) -> Value:
    """the Bézier curves of the non-empty spans, each on its own interval"""
def vertex_arguments(c: object) -> Value:
    """for each vertex, the arguments at which it is the blossom"""
def sample(c: object, m: object) -> Value:
    """the points at m+1 evenly spaced parameters, ends included"""
def pieces(c: object, u: object) -> Value:
    """the formula in u of each non-empty span"""
def blossom(c: object, L: object) -> Value:
    """`c[…]`, with the arguments in a list"""
def triangle(c: object, t: object) -> Value:
    """the rows of de Casteljau's or de Boor's algorithm, the vertices first; for a rational curve, projected, and `homogeneous(c)` has the other form"""
def projected_triangle(c: object, t: object) -> Value:
    """the same rows, by the rational algorithm that projects at every step"""
@overload
def derivative(c: object, t: object) -> Value:
    """the r-th derivative: from the right at an inner knot, from the left at the end"""
@overload
def derivative(c: object, t: object, r: object) -> Value:
    """the r-th derivative: from the right at an inner knot, from the left at the end"""
def curvature(c: object, t: object) -> Value:
    """the unsigned curvature"""
def curvature_squared(c: object, t: object) -> Value:
    """its square, which needs no root and so allows symbols"""
def energy(c: object) -> Value:
    """the integral of ‖c″‖² of a polynomial curve"""
def convex_hull(P: object) -> Value:
    """the corners of the convex hull of plane points, anticlockwise from the least x, then the least y"""
def poles(c: object) -> Value:
    """the real parameters at which a conic's denominator is zero"""
def conic_type(c: object) -> Value:
    """`ellipse`, `parabola`, `hyperbola` or `degenerate`"""
def continuity(c: object, u: object) -> Value:
    """the true class at u of a curve or a function in pieces: -1 at a jump, `infinity` if every derivative agrees"""
def joint(c: object, d: object) -> Value:
    """the class of the joint from the end of c to the start of d, each on its own interval"""
def tangent_joint(c: object, d: object) -> Value:
    """whether d starts where c ends and in the same direction: G¹"""
def same_curve(c: object, d: object) -> Value:
    """whether they have one domain and the same point at every parameter"""
def same_trace(c: object, d: object) -> Value:
    """whether they are the same set of points; an error where that is not decided"""
def extrema(c: object) -> Value:
    """the inner parameters at which the derivative of some coordinate changes sign"""
def bounding_box(c: object) -> Value:
    """{lowest corner, highest corner} of the tight box"""
def inflections(c: object) -> Value:
    """the inner parameters at which a plane curve's signed curvature changes sign"""
def cusps(c: object) -> Value:
    """the inner parameters at which the derivative is 0"""
def nearest(c: object, p: object) -> Value:
    """every parameter at the least distance from the point p"""
def distance(c: object, p: object) -> Value:
    """the least distance from the point p"""
def intersections(c: object, d: object) -> Value:
    """the list of {s, t} with `c(s) == d(t)`, by s and then t; an error if the curves share an arc"""
def overlaps(c: object, d: object) -> Value:
    """the shared arcs, each {{s0, s1}, {t0, t1}} with s0 < s1 and `c(s0) == d(t0)`"""
def self_intersections(c: object) -> Value:
    """the list of {s, t} with s < t and `c(s) == c(t)`"""
def implicit(c: object, x: object, y: object) -> Value:
    """the irreducible polynomial in x and y that vanishes on a plane Bézier curve"""
def signed_area(c: object) -> Value:
    """½ ∫ (x y′ − y x′) of a plane polynomial curve: the area inside it, if it is closed and anticlockwise"""
def winding(c: object, p: object) -> Value:
    """the turns of a closed plane curve about p, anticlockwise; an error if p is on it"""
def arc_length(c: object, digits: object) -> Value:
    """a decimal with that many digits after the point, proved to be within 10^-digits of the length"""
def signed_curvature(c: object, t: object) -> Value:
    """the curvature of a plane curve, positive where it turns left"""
def torsion(c: object, t: object) -> Value:
    """the torsion of a curve in space"""
def on(c: object, a: object, b: object) -> Value:
    """the same curve, run over [a, b]"""
def restrict(c: object, a: object, b: object) -> Value:
    """the part from a to b: a Bézier curve is on [0, 1] again, a spline keeps its parameter"""
def split(c: object, t: object) -> Value:
    """the list of the parts before and after t"""
def reverse(c: object) -> Value:
    """the curve in the opposite sense; also a list in the opposite order"""
@overload
def transform(c: object, M: object) -> Value:
    """the image under the affine map p ↦ M p + v"""
@overload
def transform(c: object, M: object, v: object) -> Value:
    """the image under the affine map p ↦ M p + v"""
def projective(c: object, M: object) -> Value:
    """the image under the projective map that multiplies the column (w, w x, w y, …) by M"""
def hodograph(c: object) -> Value:
    """the curve of the derivative"""
@overload
def elevate(c: object) -> Value:
    """the same curve, r degrees higher"""
@overload
def elevate(c: object, r: object) -> Value:
    """the same curve, r degrees higher"""
def elevate_with(c: object, alpha: object, beta: object) -> Value:
    """one degree higher, with numerator and denominator times α(1-t) + βt"""
def reduce(c: object) -> Value:
    """one degree lower, by least squares on the polygon"""
def reduce_fixed_ends(c: object) -> Value:
    """the same, keeping the end vertices"""
@overload
def insert_knot(c: object, u: object) -> Value:
    """the same spline with r more copies of the knot u"""
@overload
def insert_knot(c: object, u: object, r: object) -> Value:
    """the same spline with r more copies of the knot u"""
@overload
def insert_knot_in(c: object, i: object, u: object) -> Value:
    """the same, with u taken to lie in span i, so that it may be a symbol"""
@overload
def insert_knot_in(c: object, i: object, u: object, r: object) -> Value:
    """the same, with u taken to lie in span i, so that it may be a symbol"""
def remove_knot(c: object, u: object) -> Value:
    """the same spline with one copy less of u; an error if that would change the curve"""
def mobius(c: object, b: object) -> Value:
    """the same arc at another pace: weight i is multiplied by b^(n-i)"""
def normalize(c: object) -> Value:
    """the same arc with both end weights 1"""
@overload
def interpolate(A: object, T: object) -> Value:
    """the Bézier curve that meets the points A at the parameters T; rational, with the denominators W there"""
@overload
def interpolate(A: object, T: object, W: object) -> Value:
    """the Bézier curve that meets the points A at the parameters T; rational, with the denominators W there"""
@overload
def approximate(A: object, T: object, n: object) -> Value:
    """the Bézier curve of degree n nearest to them, by least squares"""
@overload
def approximate(A: object, T: object, n: object, W: object) -> Value:
    """the Bézier curve of degree n nearest to them, by least squares"""
def natural_spline(A: object, U: object) -> Value:
    """the C² cubic through A at the knots U, with no second derivative at its ends"""
def bessel_spline(A: object, U: object) -> Value:
    """the same, with the tangents of the parabolas through the three points at each end"""
def clamped_spline(A: object, U: object, v0: object, vN: object) -> Value:
    """the same, with those derivatives at the ends"""
def closed_spline(A: object, U: object) -> Value:
    """the same, closed: U has one knot more than A has points"""
def hermite_spline(A: object, V: object, U: object) -> Value:
    """the C¹ cubic with the derivatives V; closed if U has one knot more"""
@overload
def catmull_rom_spline(A: object) -> Value:
    """the Catmull-Rom cubic from the second point of A to the last but one, at the knots U or 0, 1, 2, …; closed, through them all, if U has one knot more"""
@overload
def catmull_rom_spline(A: object, U: object) -> Value:
    """the Catmull-Rom cubic from the second point of A to the last but one, at the knots U or 0, 1, 2, …; closed, through them all, if U has one knot more"""
def quintic_spline(A: object, V: object, W: object, U: object) -> Value:
    """the C² quintic with the derivatives V and second derivatives W; closed likewise"""
@overload
def parabolic_spline(A: object, U: object, v: object) -> Value:
    """the C¹ quadratic through A with the derivative v at the first point, or at point i"""
@overload
def parabolic_spline(A: object, U: object, v: object, i: object) -> Value:
    """the C¹ quadratic through A with the derivative v at the first point, or at point i"""
def closed_parabolic_spline(A: object, U: object) -> Value:
    """the closed one; with an even number of points there is none, or there are many"""
def interpolate_spline(n: object, A: object, T: object, K: object) -> Value:
    """the spline of degree n on the knots K that meets A at the parameters T"""
def natural_system(A: object, U: object) -> Value:
    """the list {matrix, right side} of the equations that `natural_spline` solves"""
def bessel_system(A: object, U: object) -> Value:
    """those of `bessel_spline`"""
def clamped_system(A: object, U: object, v0: object, vN: object) -> Value:
    """those of `clamped_spline`"""
def closed_system(A: object, U: object) -> Value:
    """those of `closed_spline`"""
@overload
def parabolic_system(A: object, U: object, v: object) -> Value:
    """those of `parabolic_spline`"""
@overload
def parabolic_system(A: object, U: object, v: object, i: object) -> Value:
    """those of `parabolic_spline`"""
def closed_parabolic_system(A: object, U: object) -> Value:
    """those of `closed_parabolic_spline`"""
def uniform_knots(A: object) -> Value:
    """0, 1, 2, …: a knot for each point"""
def chord_knots(A: object) -> Value:
    """knots from 0, each step the distance between two points"""
def centripetal_knots(A: object) -> Value:
    """knots from 0, each step the square root of that distance"""
def bernstein(n: object, i: object, t: object) -> Value:
    """the Bernstein polynomial i of degree n, at t; 0 if i is negative or past n"""
def nodal(n: object, i: object, K: object, u: object) -> Value:
    """the nodal function i of degree n, at u; K is without the outer knots, which are -∞ and ∞"""
def nodal_pieces(n: object, i: object, K: object) -> Value:
    """its polynomials in `u`, one for each non-empty interval from -∞ to ∞"""
@overload
def basis(n: object, i: object, U: object, u: object) -> Value:
    """the B-spline N(i, n) on the full knot vector U, as in The NURBS Book, or its r-th derivative: 0 outside its support and closed at the last knot; for a symbol u, a function in pieces"""
@overload
def basis(n: object, i: object, U: object, u: object, r: object) -> Value:
    """the B-spline N(i, n) on the full knot vector U, as in The NURBS Book, or its r-th derivative: 0 outside its support and closed at the last knot; for a symbol u, a function in pieces"""
def basis_pieces(n: object, i: object, U: object) -> Value:
    """its polynomials in `u`, one for each non-empty interval of U"""
def bernstein_matrix(n: object, T: object) -> Value:
    """the matrix B of a fit: a row of Bernstein polynomials for each parameter"""
def basis_matrix(c: object, T: object) -> Value:
    """the same with the nodal functions of a spline"""
@overload
def elevation_matrix(n: object) -> Value:
    """the matrix M that raises a polygon of degree n by r"""
@overload
def elevation_matrix(n: object, r: object) -> Value:
    """the matrix M that raises a polygon of degree n by r"""
