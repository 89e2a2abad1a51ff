"""To and from SymPy."""

import subprocess
import sys

import pytest
import sympy as sp

import casteljau as cj

x, y, u = sp.symbols("x y u")

PAIRS = [
    ("-26/41", sp.Rational(-26, 41)),
    ("1 - sqrt(2)/3 + root(5, 3)", 1 - sp.sqrt(2) / 3 + sp.cbrt(5)),
    ("cos(pi/7)*pi^2", sp.cos(sp.pi / 7) * sp.pi**2),
    ("-x^2/(3y) + 1/y^2", -(x**2) / (3 * y) + y**-2),
    ("sqrt(x^2 + 1)", sp.sqrt(x**2 + 1)),
    ("abs(x - 1)", sp.Abs(x - 1)),
    ("sin(x)*cos(y)", sp.sin(x) * sp.cos(y)),
    ("lambda + gamma + E + I + u_n", sum(sp.symbols("lambda gamma E I u_n"))),
    ("root_of(x^5 - 4x + 1, x, 1)", sp.CRootOf(x**5 - 4 * x + 1, 1)),
    ("10^5000*x", 10**5000 * x),
]


@pytest.mark.parametrize(("text", "expr"), PAIRS, ids=[text for text, _ in PAIRS])
def test_a_number_or_formula_goes_both_ways(text, expr):
    assert cj.Value(expr) == cj.Value(text)
    assert sp.expand(cj.Value(text).to_sympy() - expr) == 0


def test_other_values_go_both_ways():
    for text, expr in [("(x, 2)", sp.Tuple(x, 2)), ("equation(y, x^2)", sp.Eq(y, x**2))]:
        assert cj.Value(expr) == text and cj.Value(text).to_sympy() == expr
    matrix = sp.Matrix([[x, 1], [0, 2]])
    assert sp.simplify(sp.Matrix(cj.inverse(matrix).to_sympy()) - matrix.inv()).is_zero_matrix
    assert cj.Value(sp.Float(-0.1)) == -0.1
    assert cj.Value(1) + x == "x + 1"


def test_sympy_takes_a_value_exactly():
    assert sp.sympify(cj.sqrt(2)) == sp.sqrt(2)
    assert sp.Matrix([[cj.Value("1/3")]])[0] * x == x * cj.Value("1/3") == x / 3


def test_a_function_in_pieces_is_sympys_b_spline():
    knots = [0, 1, 3, 4]
    ours, theirs = cj.basis(2, 0, knots, u).to_sympy(), sp.bspline_basis(2, tuple(knots), 0, u)
    assert all(ours.subs(u, k / sp.S(3)) == theirs.subs(u, k / sp.S(3)) for k in range(-2, 15))


@pytest.mark.parametrize(
    "expr",
    [
        sp.exp(x),
        sp.I,
        sp.nan,
        sp.cbrt(-8),
        sp.cbrt(x),
        sp.Symbol("xy"),
        sp.Symbol("pi"),
        sp.Symbol("2"),
        sp.Symbol("x_1") - sp.Symbol("x1"),
        x - sp.Symbol("x", positive=True),
        sp.CRootOf(x**5 - x - 1, 1),
    ],
    ids=str,
)
def test_what_would_change_its_meaning_is_refused(expr):
    with pytest.raises(cj.Error):
        cj.Value(expr)


def test_neither_sympy_nor_numpy_is_needed():
    program = """
import sys
sys.modules.update(numpy=None, sympy=None)
import casteljau as cj
point = cj.bezier([(0, 0.5), (2, 1)])("1/2")
print(point)
try:
    point.to_sympy()
except cj.Error as error:
    print(error.message)
"""
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed == "(1, 3/4)\nSymPy is not installed\n"
