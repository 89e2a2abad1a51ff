"""The functions, which come from the engine's table; `eval`, `prove` and `check`."""

import doctest
import inspect
import json
import re
import runpy
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import casteljau as cj

FOLDER = Path(__file__).parent.parent


def command(*args):
    output = subprocess.run(["casteljau", "--json", *args], capture_output=True, check=False)
    return [json.loads(line) for line in output.stdout.splitlines()]


def test_every_function_of_the_command_is_there_with_its_help():
    rows = command("functions")
    assert len(rows) > 100
    for row in rows:
        function = getattr(cj, row["name"])
        assert all(text in function.__doc__ for text in [row["help"], *row["usages"]])
        for usage in row["usages"]:
            count = usage.count(",") + 1
            inspect.signature(function).bind(*[0] * count)
            # Ones are seldom good arguments, but the call must get as far as the engine.
            try:
                function(*[1] * count)
            except cj.Error as error:
                assert error.origin == "expression" and error.column is not None, usage
                assert "does not take" not in error.message, usage


def test_the_stub_is_that_of_the_table():
    stub = Path(cj.__file__).with_suffix(".pyi").read_text(encoding="utf-8")
    assert stub == runpy.run_path(FOLDER / "stubs.py")["stub"](), "run python/stubs.py"
    names = re.findall(r"^(?:def|from \..* as) (\w+)", stub, re.MULTILINE)
    assert set(names) == {name for name in vars(cj) if not name.startswith("_")}


def test_a_star_import_hides_no_builtin():
    assert "bezier" in cj.__all__ and not {"sum", "float", "eval", "len"} & set(cj.__all__)


def test_arguments_have_the_names_of_the_table():
    assert str(inspect.signature(cj.bezier)) == "(P, W=None)"
    assert cj.bezier(W=[1, 2], P=[0, 3])("1/2") == 2
    assert cj.bezier([0, 3], None) == cj.bezier([0, 3], W=None) == cj.bezier([0, 3])
    assert cj.concat([1], [2], [3]) == [1, 2, 3]
    for call in [cj.bezier, lambda: cj.bezier([0, 1], w=[1, 1]), lambda: cj.bezier([0], P=[1])]:
        with pytest.raises(cj.Error, match=r"write `bezier\(P\)` or `bezier\(P, W\)`"):
            call()


def test_a_symbol_may_have_the_name_of_a_parameter():
    f, x, a, i = cj.symbols("f x a i")
    assert cj.diff(f**2 * x, f) == 2 * f * x
    assert cj.subs(x + a, a, f) == x + f
    assert cj.integrate(a * f, f, 0, x) == a * x**2 / 2
    assert cj.sum(a * i + f, i, 1, 3) == 6 * a + 3 * f
    assert cj.piecewise([f, 2 - f], [0, 1, 2], f)("3/2") == Fraction(1, 2)


def test_an_index_or_an_equation_is_given_as_text():
    assert cj.table("binomial(3, i)", "i", 0, 3) == [1, 3, 3, 1]
    assert cj.filter("x > 1", "x", [0.5, 1.5]) == [1.5]
    assert cj.solve("x^2 == 4", "x") == cj.solve(cj.equation("x^2", 4), "x") == [-2, 2]
    assert cj.solve(["x + y == 3", "x - y == 1"], ["x", "y"]) == [2, 1]
    assert cj.table("half(1/2)", "half", cj.split(cj.bezier([0, 4]), 0.5)) == [1, 3]
    assert cj.sum([1, 2, 3]) == 6


def test_eval_binds_names_and_assumes():
    assert cj.eval("polygon(elevate(c))", c=cj.bezier([0, 2])) == [0, 1, 2]
    assert cj.eval("α + alpha", α=3) == 6
    assert cj.eval("expression + 1", expression=2) == 3
    assert cj.eval("s^2 + c^2", assume=["s^2 == 1 - c^2"]) == 1
    assert cj.eval("abs(w)", assume="w > 0") == "w"


def test_a_warning_of_the_engine_is_a_python_warning():
    with pytest.warns(cj.NotationWarning, match="P") as caught:
        assert cj.eval("P(2)", P=("t", 1)) == ("2t", 2)
    assert caught[0].filename == __file__


def test_a_proof_has_the_fields_of_the_command():
    claim, assumption = "bernstein(3, 1, t) <= 4/9", "0 <= t <= 1"
    proof = cj.prove(claim, assume=[assumption])
    assert proof and proof.status == "proved" and proof.counterexample is None
    assert [proof] == command("prove", "--claim", claim, "--assume", assumption, "--explain")
    refuted = cj.prove(claim)
    assert not refuted and refuted.status == "refuted"
    t = Fraction(refuted.counterexample.t)
    assert 3 * t * (1 - t) ** 2 > Fraction(4, 9)


def test_a_mark_has_the_fields_of_the_command():
    assert cj.check("problema-3.1", "a", "c(1/3) = 1/41 (26; 20)")
    mark = cj.check("problema-3.1", "a", "(2/3, 4/9)", lang="es")
    assert not mark and (mark.verdict, mark.mistake) == ("wrong", "weights-ignored")
    assert [mark] == command("check", "problema-3.1", "a", "(2/3, 4/9)", "--lang", "es")
    assert cj.check(FOLDER.parent / "exercises/problema-3.1.toml", "b", "(0, 1)")


def test_a_random_exercise_is_marked_against_the_variant_of_the_student():
    arguments = "practice-3-point", "a", "(1, 2)"
    with pytest.warns(cj.NotationWarning, match="random"):
        cj.check(*arguments)
    mark = cj.check(*arguments, student="s001", seed=3)
    assert [mark] == command("check", *arguments, "--student", "s001", "--seed", "3")


def test_the_examples_of_the_manual_print_what_is_shown():
    manual = (FOLDER.parent / "docs/python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(f"{cj.__doc__}\n{manual}", {}, "manual", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 and attempted > 10
