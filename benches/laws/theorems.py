"""Puts the claims of tests/engine/theorems.txt to casteljau, Maxima and z3, and prints their scores.

usage: python3 benches/laws/theorems.py BINARY

Each claim's verdicts go to standard error. docs/library/speed.md has the method.
"""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import product, takewhile
from pathlib import Path

import provers
from smt import question

from notation import (
    COMPARISONS,
    UNDEFINED,
    Inexpressible,
    Term,
    call,
    read,
    symbols,
    unroll,
    whole_symbols,
)

HERE = Path(__file__).resolve().parent
# So many claims at the head of each list were set before the prover was written.
SET_BEFORE = {"[holds]": 24, "[fails]": 9}
NOT_GIVEN = "not given"
# A question about a sign fails the method that asked it.
NO_QUESTIONS = ':lisp (defun retrieve (question flag) (merror "question"))\n'
MAXIMA_NAMES = {
    "and": "both", "or": "either", "not": "negated", "integrate": "integral",
    "sum": "'sum", "product": "'product",
}  # fmt: skip
MAXIMA_FUNCTIONS = ("sqrt", "abs", "min", "max", "bernstein", "binomial", "factorial", "diff", "when", *MAXIMA_NAMES)


@dataclass(frozen=True)
class Claim:
    line: str
    expected: str
    set_before: bool


@dataclass(frozen=True)
class Result:
    verdict: str
    seconds: float


def claims() -> Iterator[Claim]:
    lines = (HERE.parents[1] / "tests/engine/theorems.txt").read_text().splitlines()
    for heading, expected in (("[holds]", "proved"), ("[fails]", "refuted")):
        for k, line in enumerate(takewhile(bool, lines[lines.index(heading) + 1 :])):
            yield Claim(line, expected, k < SET_BEFORE[heading])


def counterexample(line: str) -> Term:
    """What a counterexample satisfies: the assumptions, and last the negation of the claim."""
    claim, *assumptions = map(read, line.split("; "))
    return call("and", *assumptions, call("not", claim))


def instances(conditions: Term) -> Iterator[Sequence[Term]]:
    """The conditions at small degrees, and at each larger number that they name and the next."""
    names = whole_symbols(conditions)
    points = sorted(product(range(4 if len(names) < 3 else 3), repeat=len(names)), key=sum)
    named = {int(part.head) for part in conditions.walk() if isinstance(part.head, Fraction)}
    points += [(n + step,) * len(names) for n in sorted(named) for step in (0, 1) if n > 3 and names]
    for point in points:
        with suppress(Inexpressible):
            yield unroll(conditions, dict(zip(names, point, strict=True))).args


def ask_casteljau(binary: str, line: str) -> str:
    claim, *assumptions = line.split("; ")
    return provers.casteljau(binary, claim, assumptions)


def ask_z3(line: str) -> str:
    conditions = counterexample(line)
    questions = []
    for instance in instances(conditions):
        with suppress(Inexpressible):
            questions.append(question(instance))
    answers = provers.z3(questions, until="sat") if questions else []
    # z3 knows only bounds of pi, so its point may be no counterexample.
    if "sat" in answers and Term("pi") not in conditions.walk():
        return "refuted"
    if whole_symbols(conditions) or not questions:
        return NOT_GIVEN
    return "proved" if answers == ["unsat"] else "undecided"


def in_maxima(term: Term) -> str:
    head, args = term.head, [in_maxima(arg) for arg in term.args]
    if term == UNDEFINED:
        return "undefined"
    if isinstance(head, Fraction):
        return f"({head})"
    if not args:
        # Maxima's variables have dynamic scope, so those of a claim must differ from the program's.
        return "%pi" if head == "pi" else f"{head}_"
    if head in COMPARISONS:
        return f'rel("{head}", {args[0]} - {args[1]})'
    if head in ("+", "-", "*", "/", "^"):
        return f"({head.join(args)})"
    if head in MAXIMA_FUNCTIONS:
        return f"{MAXIMA_NAMES.get(head, head)}({', '.join(args)})"
    match head, args:
        case "root", [radicand, index]:
            return f"({radicand}^(1/{index}))"
        case "item", [name, index]:
            return f"{name}[{index}]"
        case "subs", [f, x, value]:
            return f"subst({value}, {x}, {f})"
    raise Inexpressible(head)


def ask_maxima(line: str) -> str:
    conditions = counterexample(line)
    program = [f'batchload("{HERE / "theorems.mac"}")']
    for instance in instances(conditions):
        with suppress(Inexpressible):
            program.append(f"errcatch(refute([{', '.join(map(in_maxima, instance))}]))")
    *assumptions, negation = conditions.args
    wholes = whole_symbols(conditions)
    # The indices of the basis are taken in range; `refute` has tried the others.
    for part in negation.walk():
        if part.head == "bernstein" and all(symbols(arg) == {arg.head} & set(wholes) != set() for arg in part.args[:2]):
            assumptions.append(call("<=", part.args[1], part.args[0]))
    otherwise = "undecided"
    try:
        names, given = (", ".join(map(in_maxima, terms)) for terms in (map(Term, wholes), assumptions))
        program.append(f"prove([{names}], [{given}], '({in_maxima(negation.args[0])}))")
    except Inexpressible:
        otherwise = NOT_GIVEN
    program.append('answer("neither")')
    printed = provers.run(["maxima", "--very-quiet"], NO_QUESTIONS + "$\n".join([*program, ""]))
    if printed is None or printed[-1:] == ["neither"]:
        return otherwise
    if printed[-1:] not in (["proved"], ["refuted"]):
        raise RuntimeError(f"Maxima printed {printed} for {line}")
    return printed[-1]


def measure(ask: Callable[[str], str], line: str) -> Result:
    start = provers.seconds_spent()
    return Result(ask(line), provers.seconds_spent() - start)


def together(claim: Claim, results: Sequence[Result]) -> Result:
    """The best of the verdicts, as if one knew which prover to believe, in the time of all."""
    verdicts = [result.verdict for result in results]
    ranked = (claim.expected, "proved", "refuted", "undecided", NOT_GIVEN)
    return Result(next(v for v in ranked if v in verdicts), sum(result.seconds for result in results))


def print_table(title: str, rows: Sequence[tuple[Claim, dict[str, Result]]]) -> None:
    print(f"| {title} | right | wrong | undecided | of those, cannot be given | processor time |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in rows[0][1]:
        verdicts = [results[name].verdict for _, results in rows]
        right = sum(results[name].verdict == claim.expected for claim, results in rows)
        decided = verdicts.count("proved") + verdicts.count("refuted")
        seconds = sum(results[name].seconds for _, results in rows)
        counts = (right, decided - right, len(rows) - decided, verdicts.count(NOT_GIVEN))
        print(f"| {name} | {' | '.join(map(str, counts))} | {seconds:.1f} s |")
    print()


def main(binary: str) -> None:
    # Otherwise Debian's Maxima spends most of its start on laying out a heap for all the memory.
    os.environ.setdefault("GCL_MEM_MULTIPLE", "0.1")
    tools: dict[str, Callable[[str], str]] = {
        "casteljau": partial(ask_casteljau, binary),
        "Maxima": ask_maxima,
        "z3": ask_z3,
    }
    starts = {name: measure(ask, "x + 1 > x") for name, ask in tools.items()}
    if any(result.verdict != "proved" for result in starts.values()):
        sys.exit(f"a prover does not work: {starts}")
    rows = []
    for claim in claims():
        results = {name: measure(ask, claim.line) for name, ask in tools.items()}
        said = ", ".join(f"{name} {result.verdict} {result.seconds:.2f} s" for name, result in results.items())
        print(f"{said}: {claim.line}", file=sys.stderr)
        results["Maxima and z3 together"] = together(claim, [results["Maxima"], results["z3"]])
        rows.append((claim, results))
    earlier = [row for row in rows if row[0].set_before]
    print_table(f"the {len(earlier)} claims set beforehand", earlier)
    print_table(f"all {len(rows)} claims", rows)
    each = ", ".join(f"{name} {result.seconds:.3f} s" for name, result in starts.items())
    print(f"The times include a start for each claim. A trivial claim takes: {each}.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
