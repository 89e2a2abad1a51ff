"""What goes in, what comes out, and the operators."""

import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest

import casteljau as cj

CONIC = cj.bezier([(0, 1), (1, 0), (2, 0)], [1, Fraction(4, 5), 1])


def test_problem_3_1_has_its_printed_answer():
    assert CONIC(Fraction(1, 3)).to_python() == (Fraction(26, 41), Fraction(20, 41))


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (-7, -7),
        (Fraction(-2, 6), Fraction(-1, 3)),
        (0.1, Fraction(3602879701896397, 2**55)),
        (5e-324, Fraction(1, 2**1074)),
        (Decimal("-1.5E+3"), -1500),
        ("0.1", Fraction(1, 10)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (np.array(0.5), Fraction(1, 2)),
        (np.True_, True),
        ((1, 2), (1, 2)),
        ((3,), 3),
        ([[1, 2], [(3, 4)], []], [[1, 2], [(3, 4)], []]),
        (range(3), [0, 1, 2]),
        (np.array([1, 2]), [1, 2]),
        (np.array([[0.5, 1], [2, 3]]), [(Fraction(1, 2), 1), (2, 3)]),
        (np.array([Fraction(1, 3)]), [Fraction(1, 3)]),
        ("ellipse", "ellipse"),
    ],
)
def test_values_go_in_exactly(given, exact):
    assert cj.Value(given).to_python() == exact


def test_integers_may_be_longer_than_python_prints():
    assert (cj.Value(-(10**6000)) / 3).to_python() == Fraction(-(10**6000), 3)


def test_what_python_cannot_hold_stays_a_value():
    half, root = cj.Value(("1/2", "sqrt(2)")).to_python()
    assert type(half) is Fraction and type(root) is cj.Value and root**2 == 2


def test_arithmetic_agrees_with_fraction():
    a, b = Fraction(-7, 3), Fraction(2, 5)
    for x, y in [(cj.Value(a), b), (a, cj.Value(b)), (cj.Value(a), cj.Value(b))]:
        results = [x + y, x - y, x * y, x / y]
        assert [it.to_python() for it in results] == [a + b, a - b, a * b, a / b]
        assert [x < y, x <= y, x > y, x >= y, x == y, x != y] == [1, 1, 0, 0, 0, 1]
    x = cj.Value(a)
    assert [-x, +x, abs(x), x**-2, 8 ** cj.Value("1/3")] == [-a, a, -a, a**-2, 2]
    assert [int(x), math.floor(x), math.ceil(x), float(x)] == [-2, -3, -2, -7 / 3]
    assert x and not x - a


def test_points_lists_and_matrices_have_arithmetic():
    assert 2 * cj.Value((1, 2)) - (1, 1) == (1, 3)
    assert cj.Value([[1, 2], [3, 4]]) @ [[0, 1], [1, 0]] == [[2, 1], [4, 3]]
    assert (np.float64(0.5) * cj.Value(3)).to_python() == Fraction(3, 2)
    assert (np.array([1, 2]) + cj.Value([1, 1])).to_python() == [2, 3]


def test_equality_is_exact():
    assert cj.sqrt(2) * cj.sqrt(3) == cj.sqrt(6)
    assert cj.sqrt(2) != math.sqrt(2) == float(cj.sqrt(2))
    assert cj.Value("1/10") != 0.1
    assert cj.conic_type(CONIC) == "ellipse"
    for other in [None, object(), math.nan, (1, 1), [1]]:
        assert cj.Value(1) != other


def test_indexing_is_as_in_python():
    items = cj.Value([(1, 2), (3, 4), (5, 6)])
    assert (len(items), items[-1][0], items[cj.Value(1)]) == (3, 5, (3, 4))
    assert items[::-2] == [(5, 6), (1, 2)]
    assert np.array(items, dtype=float).tolist() == [[1, 2], [3, 4], [5, 6]]
    with pytest.raises(IndexError):
        items[3]
    assert list(range(cj.degree(CONIC))) == [0, 1]
    assert CONIC[0, 1] == (1, 0)


def test_values_can_be_pickled_and_copied():
    for value in [CONIC, cj.Value("{root_of(x^5 - x - 1, x, 0)*t, vec(1, 2), true}")]:
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value


def test_a_notebook_gets_a_value_typeset_and_a_curve_drawn():
    assert r"\frac{26}{41}" in CONIC("1/3")._repr_mimebundle_()["text/latex"]
    for curves in [CONIC, cj.split(CONIC, "1/2")]:
        ((kind, figure),) = curves._repr_mimebundle_().items()
        assert kind == "image/svg+xml" and ElementTree.fromstring(figure).tag.endswith("svg")
    assert list(cj.bezier([("a", 0), (1, "b")])._repr_mimebundle_()) == ["text/latex"]
    assert cj.Value(range(10_000))._repr_mimebundle_() == {}
