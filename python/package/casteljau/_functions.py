"""The functions of the notation as Python's, made from the engine's table."""

from collections.abc import Callable
from inspect import Parameter, Signature

from . import _errors, _native
from ._budget import TIMES
from ._convert import convert, evaluate
from ._errors import Error, WrongType
from ._value import Value, wrap

# In a usage, any number of further arguments like the one before.
MORE = "…"

# The engine's advice on brackets is about the notation, and these take its place.
HINTS = {
    "expected a point, not a list": "a point is a tuple, such as `(1, 2)` or `tuple(array)`",
    "expected a list, not a point": "a tuple is a point; a list is written `[a, b]`",
}


class Function:
    """A row of the engine's table."""

    def __init__(self, name: str, usages: list[str], help: str, reads_syntax: bool) -> None:
        self.name, self.usages, self.help, self.reads_syntax = name, usages, help, reads_syntax
        # The names of the parameters in each way to call it.
        self.forms = [usage[len(name) + 1 : -1].split(", ") for usage in usages]

    def wrapper(self) -> Callable[..., Value]:
        def call(*positional: object, **named: object) -> Value:
            return self.call(self.bind(positional, named))

        call.__name__ = call.__qualname__ = self.name
        call.__module__ = "casteljau"
        call.__doc__ = f"{', '.join(self.usages)}\n\n{self.help}"
        call.__dict__["__signature__"] = self.signature()
        return call

    def signature(self) -> Signature:
        """The longest form, if the others only leave out its end; otherwise `*arguments`."""
        longest, fewest = max(self.forms, key=len), min(map(len, self.forms))
        if MORE in longest or any(form != longest[: len(form)] for form in self.forms):
            return Signature([Parameter("arguments", Parameter.VAR_POSITIONAL)])
        kind = Parameter.POSITIONAL_OR_KEYWORD
        required = [Parameter(name, kind) for name in longest[:fewest]]
        return Signature(required + [Parameter(it, kind, default=None) for it in longest[fewest:]])

    def bind(self, positional: tuple[object, ...], named: dict[str, object]) -> dict[str, object]:
        """The arguments by the names of their parameters, in order. `None` leaves one out."""
        while positional and positional[-1] is None:
            positional = positional[:-1]
        known = {name for form in self.forms for name in form}
        named = {name: it for name, it in named.items() if it is not None or name not in known}
        count = len(positional)
        for form in self.forms:
            if form[-1] == MORE:
                form = form[:-1] + [f"{form[-2]}{i}" for i in range(len(form), count + 1)]
            if count <= len(form) and set(form[count:]) == set(named):
                return dict(zip(form, [*positional, *map(named.get, form[count:])], strict=True))
        usages = "` or `".join(self.usages)
        raise WrongType(f"`{self.name}` does not take these arguments", f"write `{usages}`")

    def call(self, arguments: dict[str, object]) -> Value:
        is_written = self.reads_syntax and len(arguments) > 1
        parts, names = [], {}
        for position, (name, value) in enumerate(arguments.items()):
            if is_written and (position < 2 or isinstance(value, str)):
                # `table("i^2", "i", 0, 3)` binds `i` in its first argument, so that must be text.
                parts.append(_written(value, name))
            else:
                # Beside such text, a parameter's short name could be one of its symbols.
                parts.append(f"argument{position + 1}" if is_written else name)
                names[parts[-1]] = convert(value, name)
        try:
            return wrap(evaluate(f"{self.name}({', '.join(parts)})", names))
        except Error as error:
            error.hint = HINTS.get(error.message, error.hint)
            raise


def _written(value: object, name: str) -> str:
    if isinstance(value, str):
        return _errors.text(value, name)
    if isinstance(value, list) and any(isinstance(item, str) for item in value):
        # The equations of a system.
        items = (it if isinstance(it, str) else Value(it) for it in value)
        return f"{{{', '.join(_written(item, name) for item in items)}}}"
    return convert(value, name).text(TIMES.get())


FUNCTIONS = [Function(*row) for row in _native.functions()]
