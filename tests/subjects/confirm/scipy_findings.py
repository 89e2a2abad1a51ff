"""The findings on SciPy, shown with SciPy alone. Fails if one of them no longer holds."""

from math import isclose

from scipy.interpolate import BSpline

# S1. The documented base interval is t[k] <= x <= t[n], here [0, 1], and the basis is said to sum
# to 1 on all of it. So a spline whose coefficients are all 1 is 1 there.
knots = [0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 3.0]
assert isclose(BSpline(knots, [1.0, 1.0, 1.0, 1.0], 2)(0.999), 1.0)
assert BSpline(knots, [1.0, 1.0, 1.0, 1.0], 2)(1.0) == 0.0
assert BSpline.design_matrix([1.0], knots, 2).sum() == 0.0
# On [0, 1] this one is 2x.
line = BSpline(knots, [0.0, 1.0, 2.0, 3.0], 2)
assert (line(0.5), line(0.5, nu=1)) == (1.0, 2.0)
assert (line(1.0), line(1.0, nu=1)) == (0.0, 0.0)
print("S1 confirmed")
