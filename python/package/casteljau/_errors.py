"""Errors and warnings, and the checks of plain arguments."""

import os
import sys
import warnings
from collections.abc import Iterable

Place = tuple[str, int, str, int, int]  # origin, line number, that line, column, width
Details = tuple[str, str | None, Place | None]  # message, hint, place

# The longest line that is shown under a message.
MAX_LINE_LENGTH = 400


class Error(Exception):
    """Input that could not be used, or work that passed a limit.

    `message` is the cause, and `hint` says what to do. For a fault in a text, `origin` names the
    text, and `line` and `column` count from 1; otherwise they are `None`.
    """

    __module__ = "casteljau"

    origin: str | None
    line: int | None
    column: int | None
    _text: str | None
    _width: int | None

    def __init__(self, message: str, hint: str | None = None, place: Place | None = None) -> None:
        super().__init__(message, hint, place)
        self.message = message
        self.hint = hint and hint.replace("`--budget 10`", "`with cj.budget(10):`")
        self.origin, self.line, self._text, self.column, self._width = place or (None,) * 5

    def __str__(self) -> str:
        lines = [self.message]
        if self._text is not None and self.column is not None:
            lines.append(f"  at {self.origin}:{self.line}:{self.column}")
            if len(self._text) <= MAX_LINE_LENGTH:
                marks = "^" * max(1, min(self._width or 0, len(self._text) - self.column + 1))
                lines += [f"    {self._text}", f"    {' ' * (self.column - 1)}{marks}"]
        return "\n".join(lines + [f"  hint: {self.hint}"] * bool(self.hint))


class CheckFailed(Error, AssertionError):
    """A float check did not pass. The message is its whole report."""

    __module__ = "casteljau"


class WrongType(Error, TypeError):
    """An argument or a value is of a kind that cannot be used there."""


class OutOfRange(Error, IndexError):
    """There is no such item."""


class NotationWarning(UserWarning):
    """Something is allowed but may not be meant, such as `P(2)` where that is a product."""

    __module__ = "casteljau"


def warn(details: Iterable[Details]) -> None:
    """Gives each warning, and blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for each in details:
        warnings.warn(str(Error(*each)), NotationWarning, stacklevel=level)


def text(value: object, name: str) -> str:
    """The argument `name`, which must be a string that Rust can take."""
    if not isinstance(value, str):
        raise WrongType(f"`{name}` must be a string, not `{type(value).__name__}`")
    try:
        value.encode()
    except UnicodeEncodeError as error:
        raise Error(f"`{name}` has a lone surrogate at index {error.start}") from None
    return value


def texts(values: object, name: str) -> list[str]:
    """The argument `name`, which must be a string, or a list or a tuple of them."""
    if isinstance(values, (list, tuple)):
        return [text(value, f"{name}[{i}]") for i, value in enumerate(values)]
    return [text(values, name)]


def whole(value: object, name: str, least: int) -> int:
    """The argument `name`, which must be an integer that fits 64 bits."""
    if not isinstance(value, int) or not least <= value < 2**64:
        raise Error(f"`{name}` must be an integer from {least} to 2^64 - 1")
    return value
