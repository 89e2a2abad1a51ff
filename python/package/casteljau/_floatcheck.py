"""The check of floating-point code, on an object in this process."""

import contextvars
import inspect
import json
import os
import queue
import re
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import CheckFailed, Error, WrongType, text
from ._results import Record, read

# The very first reply may take this many timeouts, as the subject may import or compile.
FIRST_REPLY_TIMEOUTS = 4

UNSUPPORTED = '{"unsupported":true}'


@dataclass(frozen=True, repr=False)
class Report:
    """What a float check found. It prints as the command's report, and is true if it passed."""

    __module__ = "casteljau"

    passed: bool
    """Whether something was checked, and no operation failed."""
    operations: list[Record]
    """For each operation, the fields of `casteljau floatcheck --json`."""
    _text: str

    def assert_passed(self) -> None:
        """Raises `CheckFailed`, an `AssertionError`, with the report and its reproducers."""
        __tracebackhide__ = True  # pytest then points at the caller.
        if not self.passed:
            raise CheckFailed(f"the float check failed\n\n{self}")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._text


def floatcheck(subject: object, **options: object) -> Report:
    """Checks an object, or a module, that has a method for each operation that it offers.

    A method is named as the operation, takes the fields of the request, and returns the result:
    `eval(curve, at)` returns a point. It may raise `NotImplementedError` to decline a case; any
    other exception, or a hang, is a finding.

    The options are those of `casteljau floatcheck`, with `_` for `-`: `degrees=3`,
    `dimensions=(2, 3)`, `without=["weights"]`, `exact_ends=True`, `baseline="floats.json"`.
    """
    operations = _native.operations()
    methods = {op: method for op in operations if callable(method := getattr(subject, op, None))}
    if not methods:
        hint = f"the operations are {', '.join(operations)}"
        raise WrongType("the subject has no method that is named as an operation", hint)
    flags = [_flag(name, it) for name, it in options.items() if it is not None and it is not False]
    caller = _Caller(methods)
    try:
        passed, reports, shown = _native.floatcheck(flags, caller.answer, _replay)
    except Error as error:
        raise Error(_as_keywords(error.message)) from None
    finally:
        caller.stop()
    return Report(passed, read(reports), shown)


def _flag(name: str, value: object) -> str:
    """A keyword argument as an option of the command, which has the one parser of these."""
    flag = f"--{name.replace('_', '-')}"
    if value is True:
        return text(flag, name)
    if isinstance(value, range) and value.step == 1:
        value = (value.start, value.stop - 1)
    if isinstance(value, (list, tuple)):
        separator = {"degrees": "-", "dimensions": "-", "shard": "/"}.get(name, ",")
        value = separator.join(map(str, value))
    return text(f"{flag}={os.fspath(value) if isinstance(value, os.PathLike) else value}", name)


def _as_keywords(message: str) -> str:
    """The command's complaint about its options, without what holds only in a shell."""
    message = re.split(r"\n\s*(?:Usage:|For more information|tip: to pass)", message)[0]
    option = r"'--([\w-]+)(?: <[^>]*>)?'"
    message = re.sub(option, lambda found: f"`{found[1].replace('-', '_')}`", message)
    return message.removeprefix("error: ").strip()


def _replay(request: str, flags: list[str]) -> str:
    keywords = [f"replay={request!r}"]
    for flag in flags:
        name, _, value = flag.removeprefix("--").partition(" ")
        keywords.append(f"{name.replace('-', '_')}={value or True!r}")
    return f"cj.floatcheck(subject, {', '.join(keywords)})"


class _Stop(BaseException):
    """Ends a call that nobody waits for any more."""


class _Caller:
    """Calls the subject on a thread that can be left behind if it hangs."""

    def __init__(self, methods: dict[str, Callable[..., object]]) -> None:
        self.methods = methods
        self.context = contextvars.copy_context()
        self.thread: threading.Thread | None = None
        self.is_busy = False
        self.timeouts = FIRST_REPLY_TIMEOUTS

    def answer(self, line: str, timeout: float) -> str | None:
        """The reply to a line of the protocol, or `None` if it does not come in time."""
        request = read(line)
        method = self.methods.get(request.pop("op"))
        if method is None:
            return UNSUPPORTED
        if self.thread is None:
            self.calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
            self.replies: queue.SimpleQueue[str] = queue.SimpleQueue()
            arguments = (_serve, self.calls, self.replies)
            self.thread = threading.Thread(target=self.context.copy().run, args=arguments)
            self.thread.daemon = True
            self.thread.start()
        patience, self.timeouts, self.is_busy = timeout * self.timeouts, 1, True
        self.calls.put((method, request))
        try:
            reply = self.replies.get(timeout=patience)
        except queue.Empty:
            self.stop()
            return None
        self.is_busy = False
        return reply

    def stop(self) -> None:
        """Ends the thread. A loop in Python is broken; a call into C has to return first."""
        if self.thread is None:
            return
        if self.is_busy and self.thread.ident is not None:
            with suppress(ImportError):
                import ctypes

                thread = ctypes.c_ulong(self.thread.ident)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Stop))
        self.calls.put(None)
        self.thread = None


def _serve(calls: queue.SimpleQueue[Any], replies: queue.SimpleQueue[str]) -> None:
    with suppress(_Stop):
        for method, request in iter(calls.get, None):
            try:
                replies.put(_reply(method, request))
            except NotImplementedError:
                replies.put(UNSUPPORTED)
            except BaseException as error:  # noqa: BLE001 - even `sys.exit` is a finding
                message = type(error).__name__
                with suppress(Exception):
                    message = f"{message}: {error}"
                replies.put(json.dumps({"error": message}))


def _reply(method: Callable[..., object], request: Record) -> str:
    # The fields go by name, or in their order if the method has other names for them.
    try:
        inspect.signature(method).bind(**request)
        has_names = True
    except (TypeError, ValueError):
        has_names = False
    result = method(**request) if has_names else method(*request.values())
    if result is NotImplemented:
        return UNSUPPORTED
    is_reply = isinstance(result, Mapping) and "degree" not in result
    return json.dumps(result if is_reply else {"*": result}, default=_plain)


def _plain(result: Any) -> object:
    """An array, an iterator or a number of another type, as JSON has them."""
    if hasattr(result, "tolist") and type(plain := result.tolist()) is not type(result):
        return plain
    if isinstance(result, Mapping):
        return dict(result)
    if isinstance(result, Iterable):
        # A `Value` may be either a list or a number.
        with suppress(WrongType):
            return list(result)
    return float(result)
