from collections.abc import Callable
from pathlib import Path
from typing import final

from ._errors import Details

__all__ = [
    "MAX_ITEMS",
    "MAX_LENGTH",
    "MAX_NESTING",
    "VERSION",
    "Handle",
    "check",
    "command",
    "evaluate",
    "floatcheck",
    "functions",
    "operations",
    "prove",
]

VERSION: str
MAX_ITEMS: int
MAX_LENGTH: int
MAX_NESTING: int

@final
class Handle:
    @staticmethod
    def from_ratio(numerator: int, denominator: int, budget: int) -> Handle: ...
    @staticmethod
    def from_coordinates(coordinates: list[Handle]) -> Handle | None: ...
    @staticmethod
    def from_items(items: list[Handle], budget: int) -> Handle: ...
    def kind(self) -> str: ...
    def ratio(self) -> tuple[int, int] | None: ...
    def length(self) -> int | None: ...
    def item(self, index: int) -> Handle | None: ...
    def pieces(self) -> tuple[list[Handle], list[Handle], str] | None: ...
    def nearest_float(self, budget: int) -> float | None: ...
    def text(self, budget: int) -> str: ...
    def latex(self, budget: int) -> str: ...
    def svg(self, budget: int) -> str: ...

def functions() -> list[tuple[str, list[str], str, bool]]: ...
def operations() -> list[str]: ...
def command(args: list[str]) -> int: ...
def evaluate(
    text: str, names: dict[str, Handle], assume: list[str], budget: int
) -> tuple[Handle, list[Details]]: ...
def prove(
    claim: str, assume: list[str], lang: str, budget: int
) -> tuple[str, str, str | None, list[Details]]: ...
def check(
    source: str | Path,
    part: str,
    answers: dict[str, str],
    variant: tuple[int, str],
    lang: str,
    budget: int,
) -> tuple[str, bool]: ...
def floatcheck(
    options: list[str],
    answer: Callable[[str, float], str | None],
    replay: Callable[[str, list[str]], str],
) -> tuple[bool, str, str]: ...
