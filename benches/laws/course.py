"""SymPy on four exercises of the course: it derives each part, and compares it with what is printed.

Reads a JSON request, and prints [seconds, whether each part is as printed], or null if SymPy is not
installed. It fails if a part is not what casteljau computed. Reading the values is not timed.
"""

import json
import sys
from collections.abc import Callable
from typing import Any

from timing import timed

try:
    import sympy as sp
    from sympy.core.cache import clear_cache
except ImportError:
    print("null")
    sys.exit()

Formula = Any  # An expression, or an element of the field.
Answer = Any  # A formula, a decision, a word, or a list of answers.

A, B, T, U, W, X, Y, X1, X2, Y1, Y2 = sp.symbols("a b t u w x y x1 x2 y1 y2")


class Expressions:
    """SymPy as most use it: expressions, brought to lowest terms by `cancel`."""

    def __init__(self, symbols: list[sp.Symbol]) -> None:
        self.symbols = symbols

    def lift(self, value: Any) -> Formula:
        return sp.sympify(value)

    def tidy(self, formula: Formula) -> Formula:
        return sp.cancel(formula)

    def numerator(self, formula: Formula) -> Formula:
        return sp.numer(sp.cancel(formula))

    def remainder(self, polynomial: Formula, divisor: Formula, symbol: sp.Symbol) -> Formula:
        return sp.prem(polynomial, divisor, symbol)

    def coefficients(self, polynomial: Formula, symbol: sp.Symbol) -> list[Formula]:
        return list(reversed(sp.Poly(polynomial, symbol).all_coeffs()))


class Field(Expressions):
    """Its fastest route: the sparse rational functions of `sympy.polys`."""

    def __init__(self, symbols: list[sp.Symbol]) -> None:
        super().__init__(symbols)
        self.field = sp.field(symbols, sp.QQ)[0]

    def lift(self, value: Any) -> Formula:
        return self.field(value)

    def tidy(self, formula: Formula) -> Formula:
        return formula

    def numerator(self, formula: Formula) -> Formula:
        return self.field(formula).numer

    def remainder(self, polynomial: Formula, divisor: Formula, symbol: sp.Symbol) -> Formula:
        return polynomial.prem(divisor, self.symbols.index(symbol))

    def coefficients(self, polynomial: Formula, symbol: sp.Symbol) -> list[Formula]:
        place = self.symbols.index(symbol)
        return [polynomial.coeff_wrt(place, k) for k in range(polynomial.degree(place) + 1)]


def meeting(*lines: sp.Expr) -> list[sp.Expr]:
    return list(next(iter(sp.linsolve(lines, [X, Y]))))


def conic(route: Expressions, polygon: list[Any], last_weight: int = 1) -> tuple[list[Formula], Formula]:
    """The point at t with the weights 1, w and 1 (0 for a control vector), and its denominator."""
    t, w = route.lift(T), route.lift(W)
    basis = [(1 - t) ** 2, 2 * w * t * (1 - t), t**2]
    bottom = basis[0] + basis[1] + last_weight * basis[2]
    tops = [sum(route.lift(p[axis]) * share for p, share in zip(polygon, basis)) for axis in (0, 1)]
    return [route.tidy(top / bottom) for top in tops], bottom


def squared_weight(route: Expressions, top: Formula, is_zero: Callable[[Formula], bool]) -> Formula:
    """The w² that makes a polynomial zero for every t."""
    equations = [route.coefficients(c, W) for c in route.coefficients(top, T) if c != 0]
    constant, _, leading = equations[0]
    assert all(middle == 0 and is_zero(c * leading - constant * l) for c, middle, l in equations)
    return route.tidy(-route.lift(constant) / route.lift(leading))


def quadrant(route: Expressions, polygon: list[Any], sign: int) -> tuple[Any, ...]:
    """The conic on (x/a)² ± (y/b)² = 1: its point, denominator, residue, w² and w."""
    point, bottom = conic(route, polygon, last_weight=max(sign, 0))
    residue = route.tidy((point[0] / route.lift(A)) ** 2 + sign * (point[1] / route.lift(B)) ** 2 - 1)
    square = squared_weight(route, route.numerator(residue), lambda p: route.tidy(p) == 0)
    return point, bottom, residue, square, sp.sqrt(square.as_expr())


def ellipse(route: Expressions) -> list[Answer]:
    polygon = [[A, 0], meeting(X - A, Y - B), [0, B]]
    point, bottom, residue, square, weight = quadrant(route, polygon, 1)
    stretched = [[x, route.tidy(route.lift(y) * route.lift(B / A))] for x, y in [(A, 0), (A, A), (0, A)]]
    return [[polygon, [1, weight, 1]], point, route.tidy(residue * bottom**2), square, weight, stretched]


def hyperbola(route: Expressions) -> list[Answer]:
    polygon = [[A, 0], meeting(X - A, X / A - Y / B), [A, B]]
    point, _, residue, _, weight = quadrant(route, polygon, -1)
    return [[polygon, [1, weight, 1]], point, point, route.tidy(-residue / 2), weight]


def on_ellipse(route: Expressions, formula: Formula) -> Formula:
    """The numerator, reduced by the equations that put both ends on the ellipse."""
    top = route.numerator(formula)
    for x, y in [(X1, Y1), (X2, Y2)]:
        top = route.remainder(top, route.numerator((B * x) ** 2 + (A * y) ** 2 - (A * B) ** 2), y)
    return top


def arc(route: Expressions) -> list[Answer]:
    middle = meeting(*(x * X / A**2 + y * Y / B**2 - 1 for x, y in [(X1, Y1), (X2, Y2)]))
    gradient = [sp.diff((X / A) ** 2 + (Y / B) ** 2, z).subs({X: X1, Y: Y1}) for z in (X, Y)]
    product = sum(route.lift(g) * (route.lift(m) - route.lift(e)) for g, m, e in zip(gradient, middle, (X1, Y1)))
    (x, y), _ = conic(route, [[X1, Y1], middle, [X2, Y2]])
    residue = (x / route.lift(A)) ** 2 + (y / route.lift(B)) ** 2 - 1
    square = squared_weight(route, on_ellipse(route, residue), lambda p: on_ellipse(route, p) == 0)
    special = sp.cancel(square.as_expr().xreplace({X1: A, Y1: 0, X2: 0, Y2: B}))
    kind = ["parabola", "hyperbola", "ellipse"][sp.sign(special - 1)]
    return [middle, on_ellipse(route, product) == 0, square, special, kind]


def nodal(route: Expressions) -> list[Answer]:
    knots, u = [0, 1, 3, 4, 5, 7], route.lift(U)
    rows = [[[route.lift(int(i == j)) for j in range(7)] for i in range(7)]]
    for n in range(1, 4):
        row = []
        for i in range(7 - n):
            rise = (u - knots[i - 1]) / (knots[i + n - 1] - knots[i - 1]) if i > 0 else 1
            fall = (knots[i + n] - u) / (knots[i + n] - knots[i]) if i + n < 6 else 1
            row.append([route.tidy(rise * p + fall * q) for p, q in zip(rows[-1][i], rows[-1][i + 1])])
        rows.append(row)
    cubics = rows[3]
    greville = [sp.Rational(sum(knots[i : i + 3]), 3) for i in range(4)]
    extras = [cubics[2][:3] + cubics[2][4:], route.tidy(sum(f[3] for f in cubics)), greville]
    return [function for row in rows for function in row] + extras


def read(route: Expressions, value: Any) -> Answer:
    """A value of casteljau's JSON. A root stays an expression."""
    if isinstance(value, list):
        return [read(route, item) for item in value]
    if isinstance(value, bool) or value in ("ellipse", "parabola", "hyperbola"):
        return value
    if value.startswith("vec("):
        return read(route, value[4:-1].split(", "))
    return sp.sympify(value) if "sqrt" in value else route.lift(sp.sympify(value))


def same(route: Expressions, a: Answer, b: Answer, is_zero: Callable[[Formula], bool]) -> bool:
    if isinstance(a, list):
        return len(a) == len(b) and all(same(route, x, y, is_zero) for x, y in zip(a, b))
    if isinstance(a, (bool, str)) or isinstance(a, sp.Expr) and a.is_irrational:
        return bool(a == b)
    return is_zero(route.lift(a) - b)


def main() -> None:
    request = json.load(sys.stdin)
    solve, symbols = {
        "problema-3.11": (ellipse, [A, B, W, T]),
        "problema-3.12": (hyperbola, [A, B, W, T]),
        "problema-3.13": (arc, [Y1, Y2, X1, X2, A, B, W, T]),
        "tema4-nodal": (nodal, [U]),
    }[request["exercise"]]
    route = {"expressions": Expressions, "field": Field}[request["route"]](symbols)

    def is_zero(formula: Formula) -> bool:
        return bool((on_ellipse(route, formula) if solve is arc else route.tidy(formula)) == 0)

    def agreement(values: list[Answer]) -> list[bool]:
        return [same(route, a, b, is_zero) for a, b in zip(solve(route), values, strict=True)]

    assert all(agreement(read(route, request["computed"]))), "SymPy and casteljau disagree"
    printed = read(route, request["printed"])
    print(json.dumps(timed(lambda: agreement(printed), clear_cache)))


if __name__ == "__main__":
    main()
