"""Exact arithmetic for Bézier, rational and B-spline curves.

Every function of the notation is here by its name. A tuple is a point, a list is a list, a float is
taken exactly, and a string is read as the notation.

>>> import casteljau as cj
>>> c = cj.bezier([(0, 1), (1, 0), (2, 0)], [1, "4/5", 1])
>>> c("1/3")
(26/41, 20/41)
"""

import builtins as _builtins

from ._budget import budget
from ._errors import CheckFailed, Error, NotationWarning
from ._floatcheck import Report, floatcheck
from ._functions import FUNCTIONS as _FUNCTIONS
from ._native import VERSION as __version__  # noqa: F401
from ._results import Mark, Proof, Record, check, prove
from ._value import Value, eval, symbols  # noqa: F401

globals().update({function.name: function.wrapper() for function in _FUNCTIONS})

# `from casteljau import *` must not hide Python's own `eval`, `float`, `len` or `sum`.
__all__ = ["CheckFailed", "Error", "Mark", "NotationWarning", "Proof", "Record", "Report", "Value"]
__all__ += ["budget", "check", "floatcheck", "prove", "symbols"]
__all__ += [function.name for function in _FUNCTIONS if not hasattr(_builtins, function.name)]
