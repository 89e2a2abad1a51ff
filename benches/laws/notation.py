"""Reads a claim of the notation into a tree that another prover can be given.

`read` writes curves, points and functions in pieces as formulas. `unroll` then gives numbers to
the whole symbols, and writes out the sums. Neither calls casteljau.
"""

import ast
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import count, pairwise


class Inexpressible(Exception):
    """A claim uses something for which a prover has no words."""


@dataclass(frozen=True)
class Term:
    """An operator or function with its arguments, or else a symbol or a number."""

    head: str | Fraction
    args: tuple["Term", ...] = ()

    def __add__(self, other: "Term") -> "Term":
        return call("+", self, other)

    def __sub__(self, other: "Term") -> "Term":
        return call("-", self, other)

    def __mul__(self, other: "Term") -> "Term":
        return call("*", self, other)

    def __truediv__(self, other: "Term") -> "Term":
        return call("/", self, other)

    def walk(self) -> Iterator["Term"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def whole(self) -> int:
        if isinstance(self.head, str) or self.head.denominator != 1:
            raise Inexpressible("a degree or an exponent that is not a whole number")
        return int(self.head)


def number(value: int | Fraction) -> Term:
    return Term(Fraction(value))


ZERO, ONE, TWO = map(number, range(3))
UNDEFINED = Term("/", (ONE, ZERO))
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
# Their second argument is a variable, which is bound in the first.
BINDERS = ("sum", "product", "every", "integrate", "subs")
FRESH = (Term(f"v{k}") for k in count())


def call(head: str, *args: Term) -> Term:
    """The term, with arithmetic on numbers done, so that degrees and indices come out as numbers."""
    match head, [arg.head for arg in args]:
        case "+", [Fraction() as a, Fraction() as b]:
            return Term(a + b)
        case "-", [Fraction() as a, Fraction() as b]:
            return Term(a - b)
        case "*", [Fraction() as a, Fraction() as b]:
            return Term(a * b)
        case "/", [Fraction() as a, Fraction() as b] if b:
            return Term(a / b)
        case "^", [Fraction() as a, Fraction() as b] if b.denominator == 1 and (a or b >= 0):
            return Term(a ** int(b))
    return Term(head, args)


def total(terms: Iterable[Term]) -> Term:
    return Term("+", parts) if len(parts := tuple(terms)) > 1 else (*parts, ZERO)[0]


def every(conditions: Iterable[Term]) -> Term:
    parts = tuple(conditions) or (call("==", ZERO, ZERO),)
    return Term("and", parts) if len(parts) > 1 else parts[0]


def substitute(term: Term, old: Term, new: Term) -> Term:
    if not term.args:
        return new if term == old else term
    return call(str(term.head), *(substitute(arg, old, new) for arg in term.args))


def symbols(term: Term) -> set[str]:
    """The free symbols."""
    if not term.args:
        return {term.head} - {"pi"} if isinstance(term.head, str) else set()
    inner = [symbols(arg) for arg in term.args]
    if term.head in BINDERS:
        return (inner[0] - inner[1]).union(*inner[2:])
    return set().union(*inner[1:] if term.head == "item" else inner)


def whole_symbols(term: Term) -> list[str]:
    """The free symbols that are degrees, indices, subscripts or bounds."""
    places = {"bernstein": (0, 1), "binomial": (0, 1), "factorial": (0,), "item": (1,)}
    places |= dict.fromkeys(("sum", "product", "every"), (2, 3))
    found = (symbols(part.args[k]) for part in term.walk() for k in places.get(str(part.head), ()))
    return sorted(symbols(term) & set().union(*found))


def differentiate(term: Term, x: Term) -> Term:
    if x not in term.walk():
        return ZERO
    match term.head, term.args:
        case _, ():
            return ONE
        case "+" | "-", args:
            return call(str(term.head), *(differentiate(arg, x) for arg in args))
        case "*", (a, b):
            return differentiate(a, x) * b + a * differentiate(b, x)
        case "/", (a, b):
            return (differentiate(a, x) * b - a * differentiate(b, x)) / (b * b)
        case "^", (a, k):
            return k * call("^", a, k - ONE) * differentiate(a, x) if k.whole() else ZERO
        case "sqrt", (a,):
            return differentiate(a, x) / (TWO * term)
    raise Inexpressible(f"the derivative of {term.head}")


def unroll(term: Term, values: Mapping[str, int]) -> Term:
    """The term at those values of its whole symbols, with no sum, subscript or derivative left."""
    if not term.args:
        return number(values[term.head]) if isinstance(term.head, str) and term.head in values else term
    if term.head in ("sum", "product", "every"):
        body, index, first, last = term.args
        indices = range(unroll(first, values).whole(), unroll(last, values).whole() + 1)
        parts = [unroll(body, {**values, str(index.head): k}) for k in indices]
        if term.head == "product":
            return reduce(Term.__mul__, parts, ONE)
        return total(parts) if term.head == "sum" else every(parts)
    args = [unroll(arg, values) for arg in term.args]
    match term.head, args:
        case "binomial", [n, k]:
            if n.whole() < 0:
                return UNDEFINED
            return number(math.comb(n.whole(), k.whole()) if k.whole() >= 0 else 0)
        case "factorial", [n]:
            return number(math.factorial(n.whole())) if n.whole() >= 0 else UNDEFINED
        case "bernstein", [n, i, t]:
            if not 0 <= i.whole() <= n.whole():
                return ZERO if n.whole() >= 0 else UNDEFINED
            powers = [call("^", base, k) for base, k in ((t, i), (ONE - t, n - i)) if k != ZERO]
            return reduce(Term.__mul__, powers, number(math.comb(n.whole(), i.whole())))
        case "item", [name, k]:
            return Term(f"{name.head}_{k.whole()}".replace("-", "m"))
        case "diff", [f, x]:
            return differentiate(f, x)
        case "subs", [f, x, value]:
            return substitute(f, x, value)
    return call(str(term.head), *args)


def coordinates(term: Term) -> tuple[Term, ...]:
    return term.args if term.head == "point" else (term,)


def each(operation: Callable[..., Term], *terms: Term) -> Term:
    """Applies an operation on numbers to each coordinate of the points among its operands."""
    size = max(len(coordinates(term)) for term in terms)
    if size == 1:
        return operation(*terms)
    columns = (term.args if term.head == "point" else (term,) * size for term in terms)
    return Term("point", tuple(operation(*row) for row in zip(*columns, strict=True)))


def dot(p: Term, q: Term) -> Term:
    return total(coordinates(each(Term.__mul__, p, q)))


def cross(p: Term, q: Term) -> Term:
    return p.args[0] * q.args[1] - p.args[1] * q.args[0]


def degree(items: Term) -> Term:
    return number(len(items.args) - 1) if items.head == "list" else items.args[3] - items.args[2]


def item(items: Term, k: Term) -> Term:
    if items.head == "list":
        return items.args[k.whole()]
    return substitute(items.args[0], items.args[1], items.args[2] + k)


def table(entry: Callable[[Term], Term], last: Term) -> Term:
    if isinstance(last.head, Fraction):
        return Term("list", tuple(entry(number(k)) for k in range(last.whole() + 1)))
    index = next(FRESH)
    return call("table", entry(index), index, ZERO, last)


def add_up(entry: Callable[[Term], Term], last: Term) -> Term:
    items = table(entry, last)
    if items.head == "list":
        return each(lambda *parts: total(parts), *items.args)
    return each(lambda body: call("sum", body, *items.args[1:]), items.args[0])


def point_at(curve: Term, t: Term) -> Term:
    if curve.head == "spline":
        p, vertices, inner = curve.args
        knots = (inner.args[0], *inner.args, inner.args[-1])
        inside = every([call("<=", knots[p.whole()], t), call("<=", t, knots[-1 - p.whole()])])
        parts = (c * basis(p.whole(), k, knots, t) for k, c in enumerate(vertices.args))
        return call("when", inside, total(parts), UNDEFINED)
    if curve.head != "bezier":
        raise Inexpressible(f"a call of {curve.head}")
    vertices, *weights = curve.args
    n = degree(vertices)

    def share(k: Term) -> Term:
        return reduce(Term.__mul__, (item(w, k) for w in weights), call("bernstein", n, k, t))

    above = add_up(lambda k: each(Term.__mul__, item(vertices, k), share(k)), n)
    return each(Term.__truediv__, above, add_up(share, n)) if weights else above


def hodograph(vertices: Term) -> Term:
    n = degree(vertices)

    def vertex(k: Term) -> Term:
        return each(lambda a, b: n * (b - a), item(vertices, k), item(vertices, k + ONE))

    return call("bezier", table(vertex, n - ONE))


def elevated(vertices: Term, r: Term) -> Term:
    n = degree(vertices)

    def vertex(j: Term) -> Term:
        if r == ONE:
            return j / (n + r) * item(vertices, j - r) + (ONE - j / (n + r)) * item(vertices, j)
        shared = add_up(lambda i: call("binomial", n, i) * call("binomial", r, j - i) * item(vertices, i), n)
        return shared / call("binomial", n + r, j)

    return call("bezier", table(vertex, n + r))


def derivative(curve: Term, t: Term, order: int) -> Term:
    if order == 0:
        return point_at(curve, t)
    if len(curve.args) == 1:
        return derivative(hodograph(curve.args[0]), t, order - 1)
    x = next(FRESH)
    return each(lambda f: call("subs", call("diff", f, x), x, t), derivative(curve, x, order - 1))


def on_span(formula: Term, k: int, knots: tuple[Term, ...], u: Term) -> Term:
    before_end = call("<=" if knots[k + 1] == knots[-1] else "<", u, knots[k + 1])
    return call("when", every([call("<=", knots[k], u), before_end]), formula, ZERO)


def basis(p: int, k: int, knots: tuple[Term, ...], u: Term) -> Term:
    """The recurrence of Cox and de Boor."""
    if p == 0:
        return on_span(ONE, k, knots, u)
    ramps = ((k, knots[k], knots[k + p]), (k + 1, knots[k + p + 1], knots[k + 1]))
    return total((u - a) / (b - a) * basis(p - 1, j, knots, u) for j, a, b in ramps if a != b)


def compare(sign: str, left: Term, right: Term) -> Term:
    if left.head == "conic_type" and sign in ("==", "!="):
        vertices, weights = left.args[0].args
        (a, b, c), (p, q, r) = vertices.args, weights.args
        area = cross(each(Term.__sub__, b, a), each(Term.__sub__, c, a))
        kind = {"ellipse": "<", "parabola": "==", "hyperbola": ">"}[str(right.head)]
        same = every([call("!=", area * p * q * r, ZERO), call(kind, q * q, p * r)])
    elif left.head == "point" and sign in ("==", "!="):
        same = every(call("==", a, b) for a, b in zip(left.args, right.args, strict=True))
    else:
        return call(sign, left, right)
    return same if sign == "==" else call("not", same)


def apply(name: str, args: list[Term]) -> Term:
    """The call of a function, as a formula where the other provers lack that function."""
    match name, args:
        case "dot", [p, q]:
            return dot(p, q)
        case "norm", [p]:
            return call("sqrt", dot(p, p))
        case "min" | "max", [Term("list", items)]:
            return reduce(lambda a, b: call(name, a, b), items)
        case "all", [Term("table", parts)]:
            return call("every", *parts)
        case "diff", [f, x, order]:
            return reduce(lambda g, _: call("diff", g, x), range(order.whole()), f)
        case "reverse", [Term("bezier", (vertices,))]:
            return call("bezier", table(lambda k: item(vertices, degree(vertices) - k), degree(vertices)))
        case "hodograph", [Term("bezier", (vertices,))]:
            return hodograph(vertices)
        case "elevate", [Term("bezier", (vertices,)), *r]:
            return elevated(vertices, (*r, ONE)[0])
        case "same_curve", [a, b]:
            t = next(FRESH)
            return compare("==", point_at(a, t), point_at(b, t))
        case "derivative", [curve, t, *rest]:
            return derivative(curve, t, (*rest, ONE)[0].whole())
        case "curvature", [curve, t]:
            velocity = derivative(curve, t, 1)
            square = dot(velocity, velocity)
            return call("abs", cross(velocity, derivative(curve, t, 2))) / (square * call("sqrt", square))
        case "basis", [p, k, knots, u]:
            return basis(p.whole(), k.whole(), knots.args, u)
        case "piecewise", [pieces, knots, u]:
            return total(on_span(piece, k, knots.args, u) for k, piece in enumerate(pieces.args))
    return call(name, *args)


SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.And: "and", ast.Or: "or", ast.Tuple: "point", ast.List: "list",
}  # fmt: skip


def convert(node: ast.expr) -> Term:
    match node:
        case ast.Constant(int(value)):
            return number(value)
        case ast.Name(name):
            return Term(name)
        case ast.UnaryOp(ast.USub(), operand):
            return each(Term.__sub__, ZERO, convert(operand))
        case ast.UnaryOp(ast.Not(), operand):
            return call("not", convert(operand))
        case ast.BinOp(left, op, right):
            return each(lambda a, b: call(SIGNS[type(op)], a, b), convert(left), convert(right))
        case ast.BoolOp(connective, operands):
            return call(SIGNS[type(connective)], *map(convert, operands))
        case ast.Compare(first, signs, others):
            sides = pairwise(map(convert, [first, *others]))
            return every(compare(SIGNS[type(sign)], *pair) for sign, pair in zip(signs, sides, strict=True))
        case ast.Tuple(items) | ast.List(items):
            return call(SIGNS[type(node)], *map(convert, items))
        case ast.Call(ast.Name(name), args):
            return apply(name, [convert(arg) for arg in args])
        case ast.Call(curve, [t]):
            return point_at(convert(curve), convert(t))
    raise Inexpressible(ast.unparse(node))


def read(text: str) -> Term:
    """Python parses the notation, once its products, powers, lists and subscripts are respelt."""
    text = re.sub(r"\b(\d+)(?=[A-Za-z(])", r"\1*", text)
    text = re.sub(r"\b([a-z])_(\w+)", r"\1_(\2)", text)
    text = re.sub(r"\b([a-z])_\(", r"item(\1, ", text)
    text = text.replace("^", "**").replace("{", "[").replace("}", "]")
    return convert(ast.parse(text, mode="eval").body)
