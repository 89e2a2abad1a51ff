"""The protocol of `casteljau floatcheck`, for any Python library.

Write a function for each operation that the library has, named as the `op` and taking the request's
other fields, and pass them to `serve`. See scipy_subject.py and geomdl_subject.py.
"""

import contextlib
import json
import sys
from collections.abc import Callable
from typing import Any, TypedDict

Point = list[float]
Reply = dict[str, Any]


class Curve(TypedDict):
    degree: int
    knots: list[float]
    points: list[Point]
    weights: list[float] | None


class Unsupported(Exception):
    """The library does not offer this case, so it is not counted."""


def homogeneous(curve: Curve) -> list[Point]:
    """The points as `[w*x, w*y, ..., w]`, or as they are if the curve has no weights."""
    if curve["weights"] is None:
        return curve["points"]
    return [[w * x for x in p] + [w] for p, w in zip(curve["points"], curve["weights"])]


def from_rows(degree: int, knots: list[float], rows: list[Point], rational: bool) -> Curve:
    """The inverse of `homogeneous`."""
    return {
        "degree": degree,
        "knots": list(knots),
        "points": [[x / row[-1] for x in row[:-1]] for row in rows] if rational else rows,
        "weights": [row[-1] for row in rows] if rational else None,
    }


def serve(*operations: Callable[..., Reply]) -> None:
    """Answers requests until standard input ends."""
    by_name = {operation.__name__: operation for operation in operations}
    for line in sys.stdin:
        request = json.loads(line)
        try:
            operation = by_name.get(request.pop("op"))
            if operation is None:
                raise Unsupported
            # Whatever the library prints must not be taken for a reply.
            with contextlib.redirect_stdout(sys.stderr):
                reply = operation(**request)
        except Unsupported:
            reply = {"unsupported": True}
        except Exception as error:
            reply = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps(reply, default=lambda array: array.tolist()), flush=True)
