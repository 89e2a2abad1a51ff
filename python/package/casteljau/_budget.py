"""How much work each call may do."""

from collections.abc import Generator
from contextlib import contextmanager
from contextvars import ContextVar

from ._errors import whole

TIMES = ContextVar("casteljau.budget", default=1)


@contextmanager
def budget(times: int) -> Generator[None, None, None]:
    """Inside `with budget(times):`, each call may do that many times the usual work."""
    token = TIMES.set(whole(times, "times", 1))
    try:
        yield
    finally:
        TIMES.reset(token)
