"""Writes `casteljau/__init__.pyi` from the table of the module that is installed.

Run `python python/stubs.py` after a change to the functions of the notation.
"""

import textwrap
from pathlib import Path

from casteljau._functions import FUNCTIONS, MORE, Function

HEAD = """\
# Written by python/stubs.py from the engine's table of functions.
from typing import overload

from ._budget import budget as budget
from ._errors import CheckFailed as CheckFailed
from ._errors import Error as Error
from ._errors import NotationWarning as NotationWarning
from ._floatcheck import Report as Report
from ._floatcheck import floatcheck as floatcheck
from ._results import Mark as Mark
from ._results import Proof as Proof
from ._results import Record as Record
from ._results import check as check
from ._results import prove as prove
from ._value import Value as Value
from ._value import eval as eval
from ._value import symbols as symbols

__version__: str

"""


def definitions(function: Function) -> str:
    """One definition for each way to call it. The help is there for editors to show."""
    decorator = "@overload\n" if len(function.forms) > 1 else ""
    docstring = textwrap.indent(f'"""{function.help}"""', "    ")
    text = ""
    for form in function.forms:
        parameters = ", ".join("*more: object" if it == MORE else f"{it}: object" for it in form)
        text += f"{decorator}def {function.name}({parameters}) -> Value:\n{docstring}\n"
    return text


def stub() -> str:
    return HEAD + "".join(map(definitions, FUNCTIONS))


if __name__ == "__main__":
    path = Path(__file__).parent / "package/casteljau/__init__.pyi"
    path.write_text(stub(), encoding="utf-8", newline="\n")
