"""SymPy and FLINT on the symmetry of a spline's blossom, with every point and knot a symbol.

Reads a JSON request, and prints [seconds, [symmetric, the blossom at the request's numbers]], or
null if the peer is not installed.
"""

import importlib.util
import json
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import prod
from typing import Any

from timing import timed

Poly = Any  # The peer's own polynomial or rational function.
Entry = Any  # An entry of de Boor's triangle, as one route keeps it.
Blend = Callable[[Entry, Entry, int, int, Poly], Entry]  # Two entries, two knots, an argument.


def symmetric(points: list[Entry], arguments: Sequence[Poly], blend: Blend) -> tuple[bool, Entry]:
    """Whether a swap and a rotation of the arguments keep the blossom, and the blossom."""
    n = len(arguments)

    def blossom(order: Sequence[Poly]) -> Entry:
        row = points
        for r, v in enumerate(order):
            row = [blend(row[i], row[i + 1], i + r, i + n, v) for i in range(n - r)]
        return row[0]

    first, second, *rest = arguments
    value = blossom(arguments)
    return blossom([second, first, *rest]) == value == blossom([second, *rest, first]), value


def split(symbols: Sequence[Poly], n: int) -> tuple[Sequence[Poly], Sequence[Poly], Sequence[Poly]]:
    """The points, the knots and the arguments."""
    return symbols[: n + 1], symbols[n + 1 : 3 * n + 1], symbols[3 * n + 1 :]


def sympy_field(names: list[str], n: int, at: list[int]) -> tuple[float, bool, Fraction]:
    from sympy import ZZ, field

    d, u, v = split(field(names, ZZ)[1:], n)

    def blend(a: Poly, b: Poly, low: int, high: int, x: Poly) -> Poly:
        return ((u[high] - x) * a + (x - u[low]) * b) / (u[high] - u[low])

    seconds, (holds, value) = timed(lambda: symmetric(list(d), v, blend))
    return seconds, holds, Fraction(int(value.numer(*at)), int(value.denom(*at)))


def flint_lowest_terms(names: list[str], n: int, at: list[int]) -> tuple[float, bool, Fraction]:
    """A numerator and a denominator, kept coprime by gcds as in any rational-function field."""
    from flint import fmpq_mpoly_ctx

    context = fmpq_mpoly_ctx.get(names)
    d, u, v = split(context.gens(), n)

    def blend(a: Entry, b: Entry, low: int, high: int, x: Poly) -> Entry:
        common = a[1].gcd(b[1])
        left, right = b[1] / common, a[1] / common
        top = a[0] * (left * (u[high] - x)) + b[0] * (right * (x - u[low]))
        bottom = a[1] * left * (u[high] - u[low])
        common = top.gcd(bottom) * bottom.leading_coefficient()
        return (top, bottom) if common.is_one() else (top / common, bottom / common)

    points = [(point, context.constant(1)) for point in d]
    seconds, (holds, (top, bottom)) = timed(lambda: symmetric(points, v, blend))
    return seconds, holds, Fraction(str(top(*at) / bottom(*at)))


def flint_factored(names: list[str], n: int, at: list[int]) -> tuple[float, bool, Fraction]:
    """A numerator and a set of knot differences. Only this problem allows it: nothing ever cancels."""
    from flint import fmpq_mpoly_ctx

    d, u, v = split(fmpq_mpoly_ctx.get(names).gens(), n)

    def product(first: Poly, pairs: frozenset[tuple[int, int]]) -> Poly:
        return prod((u[high] - u[low] for low, high in pairs), start=first)

    def blend(a: Entry, b: Entry, low: int, high: int, x: Poly) -> Entry:
        top = a[0] * product(u[high] - x, b[1] - a[1]) + b[0] * product(x - u[low], a[1] - b[1])
        return top, a[1] | b[1] | {(low, high)}

    points: list[Entry] = [(point, frozenset()) for point in d]
    seconds, (holds, (top, pairs)) = timed(lambda: symmetric(points, v, blend))
    return seconds, holds, Fraction(str(top(*at) / product(1, pairs)(*at)))


def main() -> None:
    request = json.load(sys.stdin)
    module, route = {
        "sympy": ("sympy", sympy_field),
        "flint": ("flint", flint_lowest_terms),
        "flint-factored": ("flint", flint_factored),
    }[request["peer"]]
    if importlib.util.find_spec(module) is None:
        print("null")
        return
    n = request["degree"]
    counts = {"d": n + 1, "u": 2 * n, "v": n}
    names = [f"{stem}{i}" for stem, count in counts.items() for i in range(count)]
    seconds, holds, value = route(names, n, [int(request["at"][name]) for name in names])
    print(json.dumps([seconds, [holds, str(value)]]))


if __name__ == "__main__":
    main()
