"""A point of a plane cubic, called from Python, beside python-flint and SymPy.

Each route has its curve ready, and makes one call for each parameter. The results are checked
against the Bernstein form in `Fraction`s. See docs/python.md.
"""

import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import comb
from typing import Any

import flint
import sympy

import casteljau as cj

POLYGON = [("1/3", "2/7"), ("5/4", "-3/5"), ("7/2", "9/11"), ("13/3", "1/9")]
COLUMNS = [[Fraction(x) for x in column] for column in zip(*POLYGON, strict=True)]
COUNT, DENOMINATOR, RUNS = 1000, 10007, 7


def bernstein_form(column: Sequence[Any], t: Any) -> Any:
    return sum(comb(3, i) * t**i * (1 - t) ** (3 - i) * x for i, x in enumerate(column))


def measure(point: Callable[[Any], Any], number: Callable[[int, int], Any]) -> float:
    """The least processor time for a point, in seconds, with parameters of the route's own type."""
    parameters = [number(k, DENOMINATOR) for k in range(COUNT)]
    least = float("inf")
    for _ in range(RUNS):
        sympy.core.cache.clear_cache()
        start = time.process_time()
        points = [point(t) for t in parameters]
        least = min(least, time.process_time() - start)
    for k, found in enumerate(points):
        exact = [bernstein_form(column, Fraction(k, DENOMINATOR)) for column in COLUMNS]
        assert [Fraction(str(x)) for x in found] == exact
    return least / COUNT


def main() -> None:
    curve = cj.bezier(POLYGON)
    t = sympy.Symbol("t")
    x, y = (sympy.expand(bernstein_form(column, t)) for column in COLUMNS)
    px, py = (sympy.Poly(it, t, domain=sympy.QQ) for it in (x, y))
    fx, fy = (
        flint.fmpq_poly([flint.fmpq(c.p, c.q) for c in reversed(it.all_coeffs())])
        for it in (px, py)
    )
    times = {
        "casteljau, `c(t)`": measure(curve, Fraction),
        "casteljau, `c(t).to_python()`": measure(lambda s: curve(s).to_python(), Fraction),
        "python-flint, `fmpq_poly`": measure(lambda s: (fx(s), fy(s)), flint.fmpq),
        "SymPy, `Poly.eval`": measure(lambda s: (px.eval(s), py.eval(s)), sympy.Rational),
        "SymPy, `subs`": measure(lambda s: (x.subs(t, s), y.subs(t, s)), sympy.Rational),
    }
    ours = next(iter(times.values()))
    print("| route | a point | times ours |\n|---|--:|--:|")
    for route, seconds in times.items():
        print(f"| {route} | {seconds * 1e6:.1f} µs | {seconds / ours:.2g} |")


if __name__ == "__main__":
    main()
