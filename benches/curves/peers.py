"""FLINT and SymPy on one work of the curves benchmark.

Reads a JSON request. Prints [name, seconds, coordinates] for each of the peer's routes, and for none
if the peer is not installed. Reading the inputs, and building the interpolation matrix, are not timed.
"""

import gc
import importlib
import importlib.util
import json
import os
import sys
import time
from collections.abc import Callable, Sequence
from math import comb
from typing import Any

Number = Any  # The peer's own rational type.
Columns = Sequence[Sequence[Number]]  # One list for each coordinate.
Routes = dict[str, Callable[[], Columns]]  # Ways to the same result, by name.


def measure(run: Callable[[], Any]) -> tuple[float, Any]:
    """The least processor time of several runs, and the result."""
    gc.disable()
    begun, best = time.process_time(), float("inf")
    while True:
        start = time.process_time()
        result = run()
        best = min(best, time.process_time() - start)
        if time.process_time() - begun > 0.5:
            return best, result
        del result


def monomials(values: Sequence[Number]) -> list[Number]:
    """The coefficients, from the constant up, of the polynomial with that Bézier polygon."""
    n, row, coefficients = len(values) - 1, list(values), []
    for k in range(n + 1):
        coefficients.append(row[0] * comb(n, k))
        row = [b - a for a, b in zip(row, row[1:])]
    return coefficients


def bernstein_rows(nodes: Sequence[Number]) -> list[list[Number]]:
    n = len(nodes) - 1
    power = lambda x, k: x**k if k else x - x + 1
    return [[comb(n, i) * power(t, i) * power(1 - t, n - i) for i in range(n + 1)] for t in nodes]


def natural(columns: Columns, zero: Number) -> Columns:
    """The tridiagonal sweep on b[i-1] + 4 b[i] + b[i+1] = 6 a[i], with b equal to a at both ends."""
    last, factors, polygon = len(columns[0]) - 1, [zero], []
    for _ in range(1, last):
        factors.append(1 / (4 - factors[-1]))
    for column in columns:
        b = list(column)
        for i in range(1, last):
            b[i] = (6 * b[i] - b[i - 1]) * factors[i]
        for i in range(last - 1, 0, -1):
            b[i] -= b[i + 1] * factors[i]
        polygon.append([b[0], (2 * b[0] + b[1]) / 3, *b[1:-1], (2 * b[-1] + b[-2]) / 3, b[-1]])
    return polygon


def natural_in_integers(columns: Columns) -> Columns:
    """The same equations, for whole points, in integers over their determinant."""
    from flint import fmpq, fmpz

    def sweep(first: Number, second: Number, right: Sequence[Number]) -> list[Number]:
        b = [first, second]
        for side in right:
            b.append(side - 4 * b[-1] - b[-2])
        return b

    d, polygon = sweep(fmpz(0), fmpz(1), [0] * (len(columns[0]) - 2))[-1], []
    for column in columns:
        a = [x.p for x in column]
        right = [6 * x for x in a[1:-1]]
        b = sweep(a[0] * d, a[-1] - sweep(a[0], 0, right)[-1], [d * x for x in right])
        second, second_last = fmpq(2 * b[0] + b[1], 3 * d), fmpq(2 * b[-1] + b[-2], 3 * d)
        polygon.append([column[0], second, *(fmpq(x, d) for x in b[1:-1]), second_last, column[-1]])
    return polygon


def newton(columns: Columns, nodes: Sequence[Number]) -> Columns:
    """Newton's form, multiplied out in x = t / (1 - t), whose powers are the Bernstein terms."""
    from flint import fmpq_poly

    n, polygon = len(nodes) - 1, []
    gaps = [[b - a for a, b in zip(nodes, nodes[order:])] for order in range(1, n + 1)]
    factors = [(fmpq_poly([-t, 1 - t]), fmpq_poly([1, 1]) ** (n - k)) for k, t in enumerate(nodes)]
    for row in columns:
        differences = [row[0]]
        for gap in gaps:
            row = [(b - a) / h for a, b, h in zip(row, row[1:], gap)]
            differences.append(row[0])
        total = fmpq_poly()
        for difference, (factor, one) in zip(reversed(differences), reversed(factors)):
            total = total * factor + one * difference
        polygon.append([total[i] / comb(n, i) for i in range(n + 1)])
    return polygon


def with_flint(task: str, columns: Columns, parameters: Sequence[Number]) -> Routes:
    from flint import fmpq, fmpq_mat, fmpq_poly

    if task == "Evaluate":
        values = lambda column: list(map(fmpq_poly(monomials(column)), parameters))
        return {"`fmpq_poly`": lambda: [values(c) for c in columns]}
    if task == "Interpolate":
        matrix, right = fmpq_mat(bernstein_rows(parameters)), fmpq_mat(columns).transpose()
        solve = lambda algorithm: matrix.solve(right, algorithm=algorithm).transpose().tolist()
        return {
            "`fmpq_mat.solve`": lambda: solve(None),
            "`fmpq_mat.solve`, fflu": lambda: solve("fflu"),
            "`fmpq_mat.solve`, dixon": lambda: solve("dixon"),
            "Newton's form on `fmpq_poly`": lambda: newton(columns, parameters),
        }
    return {
        "a sweep on `fmpq`": lambda: natural(columns, fmpq(0)),
        "a sweep on `fmpz`": lambda: natural_in_integers(columns),
    }


def with_sympy(task: str, columns: Columns, parameters: Sequence[Number]) -> Routes:
    from sympy import QQ
    from sympy.polys.densetools import dup_eval
    from sympy.polys.matrices import DomainMatrix

    if task == "Evaluate":
        values = lambda dense: [dup_eval(dense, t, QQ) for t in parameters]
        return {"`dup_eval`": lambda: [values(monomials(c)[::-1]) for c in columns]}
    if task == "Interpolate":
        matrix = DomainMatrix.from_list(bernstein_rows(parameters), QQ)
        right = DomainMatrix.from_list(columns, QQ).transpose()
        return {"`DomainMatrix.lu_solve`": lambda: matrix.lu_solve(right).transpose().to_list()}
    return {"a sweep on `QQ`": lambda: natural(columns, QQ(0))}


def printed(columns: Columns) -> str:
    """FLINT's results as JSON. Going through Python's integers is twice as quick as `str`."""
    texts = ([("%d/%d" % (x.p, x.q)).removesuffix("/1") for x in column] for column in columns)
    return '[["' + '"],["'.join(map('","'.join, zip(*texts))) + '"]]'


def answer(request: dict[str, Any]) -> list[tuple[str, float, list[str]]]:
    module = request["peer"].removesuffix("-print")
    if importlib.util.find_spec(module) is None:
        return []
    # Left alone, SymPy would use FLINT's rationals.
    os.environ["SYMPY_GROUND_TYPES"] = "python"
    peer = importlib.import_module(module)
    make, prepare = (peer.fmpq, with_flint) if module == "flint" else (peer.QQ, with_sympy)
    read = lambda texts: [make(*map(int, text.split("/"))) for text in texts]
    columns = [read(column) for column in zip(*request["points"])]
    outcomes = []
    for name, run in prepare(request["task"], columns, read(request["parameters"])).items():
        if request["peer"].endswith("-print"):
            seconds, text = measure(lambda: printed(run()))
            points = json.loads(text)
        else:
            seconds, result = measure(run)
            points = zip(*result)
        outcomes.append((name, seconds, [str(x) for point in points for x in point]))
    return outcomes


if __name__ == "__main__":
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
