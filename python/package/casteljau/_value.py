"""Values, with Python's operators, and `eval`."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from . import _errors, _sympy
from ._budget import TIMES
from ._convert import NotFinite, Wrapper, convert, evaluate
from ._errors import Error, OutOfRange, WrongType
from ._native import Handle

# A longer formula, or a longer list of curves, would stall the page, and is shown as text.
MAX_TYPESET_LENGTH = 20_000
MAX_DRAWN_CURVES = 200


def _operator(sign: str, reflected: bool = False) -> Callable[[Value, object], Value]:
    text = f"b {sign} a" if reflected else f"a {sign} b"

    def method(self: Value, other: object) -> Value:
        return wrap(evaluate(text, {"a": self._handle, "b": convert(other, "b")}))

    return method


def _comparison(sign: str) -> Callable[[Value, object], bool]:
    compare = _operator(sign)
    return lambda self, other: bool(compare(self, other))


class Value(Wrapper):
    """An exact value: a number, a formula, a point, a list, a curve, or another of the notation.

    `Value(x)` takes an integer, a `Fraction`, a `Decimal`, a float (exactly), a tuple (a point), a
    list, a range, a NumPy array, a SymPy expression, or a string in the notation.
    """

    __module__ = "casteljau"
    __slots__ = ()
    # This makes NumPy leave an operator to this class.
    __array_ufunc__ = None
    # Equal values may be written differently, so nothing can be hashed.
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, value: object) -> None:
        self._handle = convert(value, "value")

    @property
    def kind(self) -> str:
        """One of number (also a formula), point, vector, list, bool, word, curve, equation and
        piecewise."""
        return self._handle.kind()

    def to_python(self) -> Any:
        """A `Fraction`, a tuple for a point, a list, a `bool`, or a string for a word.

        What Python cannot hold exactly, such as a root, a formula or a curve, stays a `Value`.
        """
        ratio, kind = self._handle.ratio(), self._handle.kind()
        if ratio:
            return Fraction(*ratio)
        if kind in ("point", "list"):
            items = [item.to_python() for item in self]
            return tuple(items) if kind == "point" else items
        if kind == "bool":
            return bool(self)
        return str(self) if kind == "word" else self

    def to_sympy(self) -> Any:
        """The same in SymPy's terms, with a tuple for a point and a list for a list."""
        return _sympy.expression(self._handle)

    # Without this, SymPy would take a value by its nearest float.
    _sympy_ = to_sympy

    def latex(self) -> str:
        """LaTeX, for math mode with `amsmath`."""
        return self._handle.latex(TIMES.get())

    def svg(self) -> str:
        """A figure of a curve with its polygon, a point, a formula in one symbol, or a list."""
        return self._handle.svg(TIMES.get())

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        # A notebook shows only one form, and would choose LaTeX over a figure.
        is_short_list = self.kind == "list" and 0 < len(self) <= MAX_DRAWN_CURVES
        if all(item.kind == "curve" for item in (self if is_short_list else [self])):
            with suppress(Error):
                return {"image/svg+xml": self.svg()}
        with suppress(Error):
            if len(str(self)) <= MAX_TYPESET_LENGTH:
                return {"text/latex": f"$\\displaystyle {self.latex()}$"}
        return {}

    def __repr__(self) -> str:
        return self._handle.text(TIMES.get())

    def __reduce__(self) -> tuple[type[Value], tuple[str]]:
        return Value, (str(self),)

    def __call__(self, *parameters: object) -> Value:
        """The point of a curve, or the value of a function in pieces."""
        if self._handle.kind() not in ("curve", "piecewise"):
            hint = "the value of a formula is `cj.subs(f, x, value)`"
            raise WrongType(f"a {self.kind} cannot be called", hint)
        if len(parameters) != 1:
            raise WrongType("give one parameter", "a blossom is `c[s, t]`")
        return wrap(evaluate("c(t)", {"c": self._handle, "t": convert(parameters[0], "t")}))

    def __getitem__(self, key: object) -> Value:
        """An item, a coordinate, a slice, or the blossom of a curve."""
        if self.kind == "curve":
            arguments = list(key) if isinstance(key, tuple) else [key]
            names = {f"t{i}": convert(each, f"t{i}") for i, each in enumerate(arguments)}
            return wrap(evaluate(f"c[{', '.join(names)}]", {"c": self._handle, **names}))
        indices = range(len(self))
        try:
            chosen = indices[key]  # type: ignore[call-overload]
        except (TypeError, ValueError):
            hint = "an entry of a matrix is `M[i][j]`"
            raise WrongType("an index must be an integer or a slice", hint) from None
        except IndexError:
            chosen = len(indices)
        if isinstance(chosen, range):
            items = [self[i] for i in chosen]
            return Value(tuple(items) if self.kind == "point" else items)
        item = self._handle.item(chosen)
        if item is None:
            raise OutOfRange(f"the index is outside a {self.kind} of length {len(self)}")
        return wrap(item)

    def __len__(self) -> int:
        length = self._handle.length()
        if length is None:
            raise WrongType(f"a {self.kind} has no items")
        return length

    def __iter__(self) -> Iterator[Value]:
        return map(wrap, filter(None, map(self._handle.item, range(len(self)))))

    def __bool__(self) -> bool:
        if self.kind == "bool":
            return str(self) == "true"
        if self.kind == "equation":
            raise WrongType("an equation is neither true nor false", "compare with `==`")
        return self != 0 if self.kind == "number" else self._handle.length() != 0

    def __float__(self) -> float:
        """The nearest float."""
        nearest = self._handle.nearest_float(TIMES.get())
        if nearest is None:
            raise WrongType("only a number with no symbols has a nearest float")
        if math.isinf(nearest):
            raise Error("this number is too large for a float")
        return nearest

    def __floor__(self) -> int:
        return int(wrap(evaluate("floor(x)", {"x": self._handle})).to_python())

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __int__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    def __index__(self) -> int:
        ratio = self._handle.ratio()
        if ratio is None or ratio[1] != 1:
            raise WrongType("this value is not an integer")
        return ratio[0]

    def __eq__(self, other: object) -> bool:
        """Exact equality. One that cannot be decided is an error, never false."""
        try:
            handle = convert(other, "b")
        except (WrongType, NotFinite):
            return NotImplemented
        return bool(wrap(evaluate("a == b", {"a": self._handle, "b": handle})))

    __lt__, __le__ = _comparison("<"), _comparison("<=")
    __gt__, __ge__ = _comparison(">"), _comparison(">=")
    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)

    def __matmul__(self, other: object) -> Value:
        return eval("matmul(M, N)", M=self, N=other)

    def __rmatmul__(self, other: object) -> Value:
        return eval("matmul(M, N)", M=other, N=self)

    def __neg__(self) -> Value:
        return eval("-x", x=self)

    def __pos__(self) -> Value:
        return self

    def __abs__(self) -> Value:
        return eval("abs(x)", x=self)


def wrap(handle: Handle) -> Value:
    value = Value.__new__(Value)
    value._handle = handle
    return value


def eval(expression: str, /, *, assume: str | Sequence[str] = (), **names: object) -> Value:
    """The value of an expression in the notation, with `names` bound to Python's values.

    `assume` holds what the symbols satisfy, such as `"0 < w < 1"`.
    """
    handles = {_bound_name(name): convert(value, name) for name, value in names.items()}
    conditions = _errors.texts(assume, "assume")
    return wrap(evaluate(_errors.text(expression, "expression"), handles, conditions))


def _bound_name(name: str) -> str:
    """`name` as the notation spells it, to which `α` is `alpha`."""
    if not name.isidentifier():
        raise Error(f"{name!r} is not a name")
    return name if name.isascii() else _sympy.symbol_name(str(Value(name)))


def symbols(names: str) -> tuple[Value, ...]:
    """A symbol for each name: `s, t = symbols("s t")`."""
    words = _errors.text(names, "names").replace(",", " ").split()
    return tuple(Value(_sympy.symbol_name(word)) for word in words)
