"""To and from SymPy, by way of the notation. SymPy is imported only when it is asked for."""

import re
from itertools import pairwise
from typing import Any

from . import _native
from ._budget import TIMES
from ._errors import Error, WrongType
from ._native import MAX_LENGTH, MAX_NESTING, Handle

# Python refuses to read more digits than this at once, at its strictest setting.
MAX_DIGITS = 640


def symbol_name(name: str) -> str:
    """`name`, if the notation reads it as that one symbol. It would take `xy` for a product."""
    try:
        handle, _ = _native.evaluate(name, {}, [], 1)
        read = handle.text(1) if handle.kind() == "number" else None
    except (Error, UnicodeError):
        read = None
    if read != name or name == "pi" or not re.fullmatch(r"[^\W\d]\w*(\(-\d+\))?", name):
        reading = f": it reads as `{read}`" if read and read != name else ""
        hint = "a symbol is written as `t`, `x1`, `u_n` or `alpha`"
        raise Error(f"`{name}` is not a symbol of the notation{reading}", hint)
    return name


def notation(expr: Any) -> str:
    """A SymPy object in the notation."""
    import sympy

    symbols: dict[str, Any] = {}

    def written(e: Any, depth: int) -> str:
        def each(parts: Any, separator: str = ", ") -> str:
            texts, length = [], 0
            for part in parts:
                texts.append(written(part, depth + 1))
                length += len(texts[-1])
                if length > MAX_LENGTH:
                    raise Error(f"past the limit on an expression, {MAX_LENGTH} bytes")
            return separator.join(texts)

        if depth > MAX_NESTING:
            raise Error(f"past the limit on nesting, {MAX_NESTING} levels")
        if isinstance(e, (list, sympy.MatrixBase)):
            return f"{{{each(e if isinstance(e, list) else e.tolist())}}}"
        if isinstance(e, (sympy.Tuple, sympy.Point)):
            return f"({each(e.args)})"
        if isinstance(e, sympy.Rational):
            return f"({_integer(e.p)}/{_integer(e.q)})"
        if isinstance(e, sympy.Float):
            sign, mantissa, exponent, _ = e._mpf_
            return f"({'-' * sign}{_integer(mantissa)}*2^({_integer(exponent)}))"
        if isinstance(e, sympy.Symbol) and e.is_commutative:
            if symbols.setdefault(e.name, e) != e or isinstance(e, sympy.Dummy):
                raise Error(f"`{e.name}` may stand for two different symbols")
            return symbol_name(e.name)
        if isinstance(e, (sympy.Add, sympy.Mul)):
            return f"({each(e.args, ' + ' if isinstance(e, sympy.Add) else '*')})"
        if isinstance(e, sympy.Pow):
            # SymPy's cube root of -8 is complex, and the notation's is -2.
            if e.exp.is_Rational and e.exp.q > 1 and e.exp.q % 2 and not e.base.is_nonnegative:
                raise Error("SymPy's odd root of what may be negative is not a real number")
            return f"({each(e.args, '^')})"
        if isinstance(e, sympy.CRootOf) and e.is_real:
            powers = enumerate(reversed(e.poly.all_coeffs()))
            polynomial = " + ".join(f"{each([c])}*x^{k}" for k, c in powers)
            return f"root_of({polynomial}, x, {e.index})"
        if isinstance(e, sympy.Poly) and not e.domain.is_FiniteField:
            return each([e.as_expr()])
        calls = {sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan", sympy.Abs: "abs"}
        if name := {**calls, sympy.Eq: "equation"}.get(type(e)):
            return f"{name}({each(e.args)})"
        words = {sympy.pi: "pi", sympy.oo: "infinity", sympy.true: "true", sympy.false: "false"}
        if e.is_Atom and e in words:
            return words[e]
        raise Error(f"the notation has nothing for SymPy's `{type(e).__name__}`")

    return written(expr, 0)


def _integer(number: Any) -> str:
    return str(number) if abs(number) < 2**64 else hex(int(number))


def expression(handle: Handle) -> Any:
    """A value as SymPy's."""
    try:
        import sympy
    except ImportError:
        raise Error("SymPy is not installed", "`pip install sympy`") from None
    kind = handle.kind()
    if ratio := handle.ratio():
        return sympy.Rational(*ratio)
    if kind == "number":
        return _Reader(handle.text(TIMES.get()), sympy).sum()
    if kind in ("point", "list", "equation"):
        items = [expression(it) for i in range(handle.length() or 0) if (it := handle.item(i))]
        if kind == "equation":
            return sympy.Eq(*items, evaluate=False)
        return sympy.Tuple(*items) if kind == "point" else items
    if pieces := handle.pieces():
        formulas, ends = ([expression(each) for each in part] for part in pieces[:2])
        u = sympy.Symbol(pieces[2])
        within = [(start <= u) & (u < end) for start, end in pairwise(ends[:-1])]
        within.append((ends[-2] <= u) & (u <= ends[-1]))

        def piecewise(column: Any) -> Any:
            return sympy.Piecewise(*zip(column, within, strict=True), (0, True))

        if isinstance(formulas[0], sympy.Tuple):
            return sympy.Tuple(*map(piecewise, zip(*formulas, strict=True)))
        return piecewise(formulas)
    words = {"true": sympy.true, "false": sympy.false, "infinity": sympy.oo}
    if kind in ("bool", "word"):
        return words.get(text := handle.text(TIMES.get()), text)
    hint = "the formula of a curve is `c('t')`" if kind == "curve" else None
    raise WrongType(f"SymPy has nothing for a {kind}", hint)


class _Reader:
    """Reads a formula as the engine prints it. `sympify` would take `lambda` for a keyword, and
    `E`, `I` or `gamma` for its own."""

    def __init__(self, text: str, sympy: Any) -> None:
        self.tokens = ["", *reversed(re.findall(r"\w+_\(-\d+\)|\w+|\S", text))]
        self.sympy = sympy

    def take(self, *tokens: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in tokens else None

    def sum(self) -> Any:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        if self.tokens[-1] not in ("", ")", ","):
            raise Error(f"SymPy has nothing for `{self.tokens[-1]}`")
        return self.sympy.Add(*terms)

    def product(self) -> Any:
        factors = [self.power()]
        while sign := self.take("*", "/"):
            factors.append(self.power() if sign == "*" else 1 / self.power())
        return self.sympy.Mul(*factors)

    def power(self) -> Any:
        if self.take("-"):
            return -self.power()
        base = self.atom()
        return base ** self.power() if self.take("^") else base

    def atom(self) -> Any:
        sympy, token = self.sympy, self.tokens.pop()
        if token == "(":
            return self.arguments()[0]
        if token.isdigit():
            return sympy.Integer(_read_digits(token))
        if not self.take("("):
            return sympy.pi if token == "pi" else sympy.Symbol(token)
        calls = {"sqrt": sympy.sqrt, "root": sympy.real_root, "root_of": self.root_of}
        calls |= {"abs": sympy.Abs, "sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan}
        if token not in calls:
            raise Error(f"SymPy has nothing for `{token}`")
        return calls[token](*self.arguments())

    def arguments(self) -> list[Any]:
        arguments = [self.sum()]
        while self.tokens.pop() == ",":
            arguments.append(self.sum())
        return arguments

    def root_of(self, polynomial: Any, x: Any, index: Any) -> Any:
        poly = self.sympy.Poly(polynomial, x)
        if not all(coefficient.is_Rational for coefficient in poly.coeffs()):
            raise Error("SymPy has no root of a polynomial whose coefficients are not rational")
        # SymPy numbers the real roots first, from the least, but counts a multiple root again.
        return self.sympy.CRootOf(poly.sqf_part(), int(index))


def _read_digits(digits: str) -> int:
    if len(digits) <= MAX_DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return _read_digits(digits[:-half]) * scale + _read_digits(digits[-half:])
