"""Proofs and marks, with the fields of the command's `--json`."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _errors, _native
from ._budget import TIMES
from ._errors import Error, WrongType, text


class Record(dict[str, Any]):
    """A JSON object, whose fields are also attributes."""

    __module__ = "casteljau"

    def __getattr__(self, name: str) -> Any:
        # The JSON leaves out a field that has no value.
        if name in self or name in getattr(type(self), "__annotations__", ()):
            return self.get(name)
        raise AttributeError(f"there is no field `{name}`, only {', '.join(self)}")

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


def read(source: str) -> Any:
    return json.loads(source, object_hook=Record)


class Proof(Record):
    """How a claim came out. It is true only if the claim is proved."""

    __module__ = "casteljau"

    law: str
    status: str
    scope: str
    counterexample: Record | None
    reason: str | None
    certificate: Any
    explanation: str | None
    _text: str

    def __bool__(self) -> bool:
        return self.status == "proved"

    def __repr__(self) -> str:
        return self._text or super().__repr__()


class Mark(Record):
    """The mark of an answer. It is true only if the answer is correct."""

    __module__ = "casteljau"

    verdict: str
    points: float
    read_as: str | None
    feedback: str
    mistake: str | None

    def __bool__(self) -> bool:
        return self.verdict == "correct"


def prove(claim: str, assume: str | Sequence[str] = (), *, lang: str = "en") -> Proof:
    """Proves a claim for all values of its symbols, or finds numbers that break it.

    `assume` holds what the symbols satisfy, such as `"0 <= t <= 1"`. The `status` is proved,
    refuted or undecided, and `explanation` is the proof for a reader, in the language `lang`.
    """
    arguments = text(claim, "claim"), _errors.texts(assume, "assume"), text(lang, "lang")
    fields, shown, explanation, warnings = _native.prove(*arguments, TIMES.get())
    _errors.warn(warnings)
    proof = Proof(read(fields))
    proof._text = shown
    if explanation is not None:
        proof["explanation"] = explanation
    return proof


def check(
    exercise: str | os.PathLike[str],
    part: str,
    answer: str,
    *,
    earlier: Mapping[str, str] | None = None,
    student: str | None = None,
    seed: int = 0,
    lang: str = "en",
) -> Mark:
    """Marks an answer, typed as a student would, to a part of a built-in exercise or of a file.

    `earlier` has the student's answers to earlier parts, for follow-through. `student` and `seed`
    choose the variant of a random exercise, and `lang` is the language of the feedback.
    """
    if not isinstance(earlier, (Mapping, type(None))):
        raise WrongType("`earlier` must map the ids of parts to answers")
    answers = {text(id, "earlier"): text(it, "earlier") for id, it in (earlier or {}).items()}
    if text(part, "part") in answers:
        raise Error(f"part `{part}` does not come before itself")
    answers[part] = text(answer, "answer")
    variant = _errors.whole(seed, "seed", 0), "" if student is None else text(student, "student")
    source, language = _source(exercise), text(lang, "lang")
    fields, is_random = _native.check(source, part, answers, variant, language, TIMES.get())
    if is_random and student is None:
        hint = "`student=ID` marks against that student's variant"
        _errors.warn([("this exercise is random", hint, None)])
    return Mark(read(fields))


def _source(exercise: object) -> str | Path:
    """The path of a file, or else the id of a built-in exercise."""
    is_path = isinstance(exercise, os.PathLike)
    name = text(os.fspath(exercise) if isinstance(exercise, os.PathLike) else exercise, "exercise")
    if os.path.isdir(name):
        raise Error(f"{name} is a folder; name one exercise file in it")
    is_file = is_path or os.path.exists(name) or os.path.dirname(name) or name.endswith(".toml")
    return Path(name) if is_file else name
