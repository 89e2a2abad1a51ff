"""Generated inequalities get the same verdict from `casteljau prove` and from z3.

usage: PYTHONPATH=benches/laws python3 tests/prove/inequalities.py BINARY [SEED]
"""

import random
import sys
from collections import Counter

import provers
from smt import question

from notation import call, read

CLAIMS = 150
MAX_UNDECIDED = 5
# The debug build that CI tests is some ten times as slow as a release.
MAX_SECONDS = 30
# So that a generator that has drifted to one kind of claim cannot pass.
MIN_VERDICTS = {"proved": CLAIMS // 4, "refuted": CLAIMS // 4, "refused": 3}


class Generator:
    """Draws one claim, with its assumptions, in one to three symbols."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.names = "xyz"[: rng.choice([1, 1, 1, 2, 2, 3])]

    def pick(self, *options: str) -> str:
        return self.rng.choice(options)

    def constant(self) -> str:
        return self.pick("0", "1", "1", "2", "3", "(-1)", "(-2)", "(1/2)", "(-1/3)")

    def linear(self) -> str:
        names = self.rng.sample(self.names, self.rng.randint(1, min(2, len(self.names))))
        terms = (self.pick("", "", "-", "2*", "3*") + name for name in names)
        return f"({' + '.join(terms)} + {self.constant()})"

    def polynomial(self) -> str:
        x, y = self.pick(*self.names), self.pick(*self.names)
        options = [self.linear(), self.linear(), f"({x}*{y} - {self.constant()})"]
        if len(self.names) == 1:
            options += [f"({x}^2 - {self.pick('2', '3')})", f"({x}^3 - {self.linear()})"]
        return self.pick(*options)

    def formula(self) -> str:
        p, a, b = self.polynomial(), self.linear(), self.linear()
        return self.pick(p, p, f"({a}/{b})", f"sqrt({p})", f"abs({p})", f"min({{{p}, {a}}})", f"max({{{a}, {b}}})")

    def comparison(self) -> str:
        sign = self.pick("<", "<=", ">", ">=", "<", "<=", ">", ">=", "==", "!=")
        return f"{self.formula()} {sign} {self.pick(self.constant(), self.linear())}"

    def tight(self) -> tuple[str, str, list[str]]:
        """A greater and a lesser side that often touch, and assumptions under which they are so."""
        p, q, a, b = self.polynomial(), self.polynomial(), self.linear(), self.linear()
        f, x, c = self.formula(), self.pick(*self.names), self.constant()
        above = self.pick(">", ">=")
        options: list[tuple[str, str, list[str]]] = [
            (f"{f}^2", "0", []),
            (f"{p}^2 + {q}^2", self.pick("0", f"2*{p}*{q}", f"{p}*{q}"), []),
            (f"{x}^2 + {c}^2", f"2*{c}*{x}", [self.comparison()]),
            (f"{p}^2*{a}", "0", [f"{a} {above} 0"]),
            (f"{p}^2/{a}", "0", [f"{a} {above} 0"]),
            (f"{p} + 1/{p}", "2", [f"{p} {above} 0"]),
            (f"{p}^2/{p}^2 + {a}^2", "1", []),
            (f"abs({p}) + abs({a})", f"abs({p} {self.pick('+', '-')} {a})", []),
            (f"max({{{p}, {a}}})", self.pick(f"({p} + {a})/2", f"min({{{p}, {a}}})"), []),
            (f"({p} + 1)/2", f"sqrt({p})", []),
            (f"({a} + {b})/2", f"sqrt({a}*{b})", [f"{a} {above} 0", f"{b} {above} 0"]),
            (f"sqrt({a}^2 + {b}^2)", self.pick(a, f"abs({a})"), []),
            (f"sqrt({a})", a, [f"{a} {self.pick('<', '<=')} 1"]),
            ("1/4", f"{a}*(1 - {a})", [f"1 {above} {a} {above} 0"]),
            ("1/2", f"{a}*{b}", [f"{a}^2 + {b}^2 {self.pick('==', '<=', '<')} 1"]),
            (f"{a} + {b}", "2", [f"{a}*{b} == 1", f"{a} {above} 0"]),
            (f, c, [f"{f} {self.pick(above, '==')} {c}"]),
        ]
        return self.rng.choice(options)

    def claim(self) -> tuple[str, list[str]]:
        kind = self.rng.random()
        if kind < 0.15:
            return self.comparison(), [self.comparison() for _ in range(self.rng.randint(0, 3))]
        if kind < 0.3:
            return self.guarded(), []
        greater, lesser, assumptions = self.tight()
        lesser += self.pick(*[""] * 6, " + 1/1000000", " - 1/1000000")
        sign = self.pick(*[">="] * 5, ">", ">", ">", "!=", "==")
        mirrored = sign.replace(">", "<")
        opposite = {">=": "<", ">": "<=", "!=": "==", "==": "!="}[sign]
        claim = self.pick(
            f"{greater} {sign} {lesser}", f"{lesser} {mirrored} {greater}", f"not ({greater} {opposite} {lesser})"
        )
        if kind < 0.4:
            claim = f"{claim} {self.pick('and', 'or', 'or')} {self.comparison()}"
        elif kind < 0.5 and assumptions:
            claim = f"not ({assumptions.pop()}) or {claim}"
        elif kind < 0.6:
            assumptions.append(self.comparison())
        elif kind < 0.65:
            # These leave the zeros of the polynomial, or nothing.
            p = self.polynomial()
            assumptions += [f"{p} >= 0", f"{p} {self.pick('<', '<=')} 0"]
        return claim, assumptions

    def guarded(self) -> str:
        """A claim whose verdict depends on which operand is evaluated first."""
        p = self.polynomial()
        operands = [
            f"{p} {self.pick('<', '<=', '>', '>=', '==', '!=')} 0",
            self.pick(f"sqrt({p}) >= 0", f"sqrt({p}) > 0", f"1/{p}^2 > 0", f"1/{p} > 0", f"1/sqrt({p}) > 0"),
        ]
        self.rng.shuffle(operands)
        return self.pick(" and ", " or ").join(operands)


def z3_verdict(claim: str, assumptions: list[str]) -> str:
    given = [read(assumption) for assumption in assumptions]
    true, false = read(claim), call("not", read(claim))
    match provers.z3(question(conditions) for conditions in ([*given, false], [*given, true], given)):
        case ["sat", _, _]:
            return "refuted"
        case ["unsat", "sat", _]:
            return "proved"
        case ["unsat", "unsat", "sat"]:
            return "without a value"
        case [_, _, "unsat"]:
            return "refused"
    return "undecided"


def main(binary: str, seed: str = "0") -> int:
    rng = random.Random(int(seed))
    agreed: Counter[str] = Counter()
    undecided: Counter[str] = Counter()
    failures = []
    for _ in range(CLAIMS):
        claim, assumptions = Generator(rng).claim()
        ours, theirs = provers.casteljau(binary, claim, assumptions, MAX_SECONDS), z3_verdict(claim, assumptions)
        line = f"{'; '.join([claim, *assumptions])}\n    casteljau: {ours}\n    z3: {theirs}"
        # A claim that has a value at no point allowed is an error, whose words depend on the cause.
        if theirs == "without a value" and ours.startswith("error"):
            ours = theirs
        if "undecided" in (ours, theirs):
            undecided.update(name for name, said in (("casteljau", ours), ("z3", theirs)) if said == "undecided")
            print(line)
        elif ours == theirs:
            agreed[ours] += 1
        else:
            failures.append(f"disagreement: {line}")
    failures += [f"{name} left {n} undecided" for name, n in undecided.items() if n > MAX_UNDECIDED]
    failures += [f"only {agreed[name]} were {name}" for name, least in MIN_VERDICTS.items() if agreed[name] < least]
    print(f"seed {seed}, {CLAIMS} claims: agreed {dict(agreed)}, undecided {dict(undecided)}", *failures, sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (2, 3) else __doc__)
