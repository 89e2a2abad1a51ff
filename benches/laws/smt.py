"""Writes unrolled conditions as questions of nonlinear real arithmetic, in SMT-LIB."""

from collections.abc import Sequence
from fractions import Fraction

from notation import COMPARISONS, ONE, TWO, Inexpressible, Term, call, number


def conjunction(*conditions: str) -> str:
    needed = [condition for condition in dict.fromkeys(conditions) if condition != "true"]
    return f"(and {' '.join(needed)})" if needed else "true"


def implication(premise: str, conclusion: str) -> str:
    return "true" if conclusion == "true" else f"(=> {premise} {conclusion})"


def power(base: str, exponent: int) -> str:
    return f"(let ((base {base})) (* 1.0 {' '.join(['base'] * exponent)}))" if exponent else "1.0"


class Problem:
    """The variables of one question, and the facts that fix those that stand for roots."""

    def __init__(self) -> None:
        self.variables: dict[str, str] = {}
        self.facts: list[str] = []

    def variable(self, meaning: str) -> str:
        return self.variables.setdefault(meaning, f"x{len(self.variables)}")

    def root(self, radicand: str, index: int) -> tuple[str, str]:
        root = self.variable(f"{index} {radicand}")
        fact = f"(= {power(root, index)} {radicand})"
        if index % 2:
            self.facts.append(fact)
            return root, "true"
        # The variable stays free where there is no root, since `or` may never reach it.
        exists = f"(>= {radicand} 0.0)"
        self.facts.append(f"(=> {exists} (and (>= {root} 0.0) {fact}))")
        return root, exists

    def translate(self, term: Term) -> tuple[str, str]:
        """The value of a term, and the condition under which it has one."""
        head = term.head
        if isinstance(head, Fraction):
            size = f"(/ {abs(head.numerator)}.0 {head.denominator}.0)"
            return f"(- {size})" if head < 0 else size, "true"
        if not term.args:
            if head == "pi":
                self.facts.append(f"(< 3.14159265 {self.variable(head)} 3.14159266)")
            return self.variable(head), "true"
        if head == "sqrt":
            return self.translate(call("root", term.args[0], TWO))
        if head == "^" and term.args[1].whole() < 0:
            return self.translate(ONE / call("^", term.args[0], number(-term.args[1].whole())))
        values, domains = zip(*map(self.translate, term.args), strict=True)
        a, b = values[0], values[-1]
        defined = conjunction(*domains)
        match head:
            case "and" | "or":
                defined = "true"
                for value, domain in zip(reversed(values), reversed(domains), strict=True):
                    goes_on = value if head == "and" else f"(not {value})"
                    defined = conjunction(domain, implication(goes_on, defined))
            case "when":
                return f"(ite {' '.join(values)})", conjunction(domains[0], f"(ite {a} {' '.join(domains[1:])})")
            case "/":
                defined = conjunction(defined, f"(distinct {b} 0.0)")
            case "^":
                return power(a, term.args[1].whole()), defined
            case "root":
                root, exists = self.root(a, term.args[1].whole())
                return root, conjunction(defined, exists)
            case "abs":
                return f"(ite (< {a} 0.0) (- {a}) {a})", defined
            case "min" | "max":
                return f"(ite ({'<' if head == 'min' else '>'} {a} {b}) {a} {b})", defined
            case _ if head not in ("+", "-", "*", "not", *COMPARISONS):
                raise Inexpressible(head)
        sign = {"==": "=", "!=": "distinct"}.get(head, head)
        return f"({sign} {' '.join(values)})", defined


def question(conditions: Sequence[Term]) -> str:
    """Asks for a point at which all the conditions are defined and true."""
    problem = Problem()
    asserted = [part for condition in conditions for part in problem.translate(condition)]
    lines = ["(set-logic QF_NRA)"]
    lines += [f"(declare-const {name} Real)" for name in problem.variables.values()]
    lines += [f"(assert {fact})" for fact in dict.fromkeys(problem.facts + asserted)]
    return "\n".join([*lines, "(check-sat)", "(reset)", ""])
