"""From Python's objects to the engine's values."""

import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _errors, _native, _sympy
from ._budget import TIMES
from ._errors import Error, WrongType
from ._native import MAX_ITEMS, MAX_NESTING, Handle


class Wrapper:
    """The base of `Value`, which this module cannot import."""

    __slots__ = ("_handle",)
    _handle: Handle


class NotFinite(Error, ValueError):
    """A NaN or an infinity."""


def evaluate(text: str, names: dict[str, Handle], assume: list[str] | None = None) -> Handle:
    """The value of an expression. Its warnings become Python's."""
    handle, warnings = _native.evaluate(text, names, assume or [], TIMES.get())
    if warnings:
        _errors.warn(warnings)
    return handle


def convert(value: object, name: str) -> Handle:
    """The engine's value for an object. An error names the place in it, as in `P[2][0]`."""
    if isinstance(value, Wrapper):
        return value._handle
    if type(value) is Fraction or type(value) is int:
        return Handle.from_ratio(value.numerator, value.denominator, TIMES.get())
    conversion = _Conversion()
    try:
        return conversion.any(value)
    except Error as error:
        if not name:
            raise
        path = "".join(f"[{index}]" for index in conversion.path[:8])
        place = name + path + "…" * (len(conversion.path) > 8)
        raise type(error)(f"in `{place}`: {error.message}", *error.args[1:]) from None


class _Conversion:
    def __init__(self) -> None:
        self.path: list[int] = []
        # A list that is shared counts each time, so that no input takes exponential time.
        self.items_left = MAX_ITEMS

    def any(self, value: Any) -> Handle:
        if isinstance(value, Wrapper):
            return value._handle
        if isinstance(value, bool):
            return evaluate(str(value).lower(), {})
        if isinstance(value, (list, range)):
            return Handle.from_items(self.items(value), TIMES.get())
        if isinstance(value, tuple):
            return self.point(value)
        if isinstance(value, str):
            return evaluate(_errors.text(value, "text"), {})
        if _is_instance(value, "sympy", "Basic") or _is_instance(value, "sympy", "MatrixBase"):
            return evaluate(_sympy.notation(value), {})
        if _is_instance(value, "numpy", "ndarray"):
            return self.array(value)
        if _is_instance(value, "numpy", "bool_"):
            return self.any(bool(value))
        return _number(value)

    def point(self, coordinates: tuple[object, ...]) -> Handle:
        point = Handle.from_coordinates(self.items(coordinates)) if coordinates else None
        if point is None:
            message = "a tuple is a point, which has one or more numbers for coordinates"
            raise WrongType(message, "a list is written `[a, b]`")
        return point

    def array(self, array: Any) -> Handle:
        """A vector is a list. In more dimensions, the last axis holds the coordinates of points."""

        def nested(items: Any, depth: int) -> object:
            return tuple(items) if depth == 1 else [nested(item, depth - 1) for item in items]

        count = 1
        for length in array.shape:
            count *= length
            self.require_room(count)
        if array.dtype.kind in "mM":
            raise WrongType("dates and times cannot be taken as numbers")
        if array.ndim == 0 and array.dtype.kind == "O":
            raise WrongType("an array of objects needs an axis")
        items = array.tolist()
        return self.any(items if array.ndim < 2 else nested(items, array.ndim))

    def items(self, values: list[object] | tuple[object, ...] | range) -> list[Handle]:
        if len(self.path) >= MAX_NESTING:
            raise Error(f"past the limit on nesting, {MAX_NESTING} levels; does it hold itself?")
        # A range may be too long for `len`.
        count = len(values[: MAX_ITEMS + 1])
        self.require_room(count)
        self.items_left -= count
        handles = []
        for index, value in enumerate(values):
            self.path.append(index)
            handles.append(self.any(value))
            self.path.pop()
        return handles

    def require_room(self, count: int) -> None:
        if count > self.items_left:
            raise Error(f"past the limit on one argument, {MAX_ITEMS} items and coordinates")


def _number(value: Any) -> Handle:
    if isinstance(value, numbers.Rational) and not _is_instance(value, "numpy", "timedelta64"):
        return Handle.from_ratio(int(value.numerator), int(value.denominator), TIMES.get())
    # The engine reads a decimal, since it refuses an exponent that would fill the memory.
    if isinstance(value, Decimal) and value.is_finite():
        return evaluate(str(value).lower(), {})
    if isinstance(value, (float, Decimal)) or _is_instance(value, "numpy", "floating"):
        try:
            numerator, denominator = value.as_integer_ratio()
        except (ValueError, OverflowError):
            raise NotFinite(f"{value} is not a finite number") from None
        return Handle.from_ratio(numerator, denominator, TIMES.get())
    raise WrongType(
        f"a `{type(value).__name__}` is not a value",
        "give a real number, a tuple for a point, a list, an array, or a string in the notation",
    )


def _is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: there is no object of a module that is not loaded."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
