"""How a peer of the laws benchmark is timed."""

import gc
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def timed(work: Callable[[], T], reset: Callable[[], None] = lambda: None) -> tuple[float, T]:
    """The least CPU seconds of five runs, or of as many as fit in two seconds, and the result."""
    times: list[float] = []
    gc.disable()
    while True:
        reset()
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
        if len(times) == 5 or sum(times) > 2:
            return min(times), result
