"""The findings on geomdl, shown with geomdl alone. Fails if one of them no longer holds."""

from collections.abc import Callable

from geomdl import BSpline, helpers, operations
from geomdl.exceptions import GeomdlException

CORNER: list[list[float]] = [[0, 0], [1, 1], [2, 4]]


def curve(degree: int, knots: list[float], points: list[list[float]]) -> BSpline.Curve:
    result = BSpline.Curve()
    result.degree = degree
    result.ctrlpts = points
    result.knotvector = knots
    return result


def is_refused(call: Callable[[], object]) -> bool:
    try:
        call()
    except GeomdlException:
        return True
    return False


# G1. Inserting a knot and removing it again must give the curve back.
parabola = curve(2, [0, 0, 0, 1, 1, 1], CORNER)
operations.insert_knot(parabola, [0.5], [1])
assert parabola.ctrlpts == [[0, 0], [0.5, 0.5], [1.5, 2.5], [2, 4]]
operations.remove_knot(parabola, [0.5], [1])
assert parabola.ctrlpts == [[0, 0], [1.5, 2.5], [2, 4]]
print("G1 confirmed")

# G2. Elevation must keep the curve. This polyline loses its corner, and its knot moves.
polyline = curve(1, [0, 0, 0.25, 1, 1], CORNER)
assert polyline.evaluate_single(0.25) == [1, 1]
operations.degree_operations(polyline, [1])
assert polyline.knotvector == [0, 0, 0, 0.5, 1, 1, 1]
assert polyline.evaluate_single(0.5) == [1, 1.5]
print("G2 confirmed")

# G3. Reduction must undo elevation. From degree 5 on, control points are left at the origin.
quartic: list[list[float]] = [[0, 0], [5, 5], [10, 20], [15, 10], [20, 10]]
assert helpers.degree_reduction(5, helpers.degree_elevation(4, quartic))[3] == [0, 0]
print("G3 confirmed")

# G4. The pieces are documented as Bézier curves. This one comes back as it went in, and so does
# not start at its first control point.
[piece] = operations.decompose_curve(curve(2, [0, 0.2, 0.4, 0.6, 0.8, 1], CORNER))
assert piece.ctrlpts == CORNER and piece.evaluate_single(piece.domain[0])[0] > 0.49
print("G4 confirmed")

# G5. A parameter within 1e-7 of a knot counts as that knot, which is a documented tolerance.
assert is_refused(lambda: operations.split_curve(curve(1, [0, 0, 1, 1], CORNER[:2]), 0.99999996))
assert is_refused(lambda: operations.insert_knot(curve(1, [0, 0, 1, 1], CORNER[:2]), [1e-8], [1]))
print("G5 confirmed")

# G6. Just below a knot that tolerance does harm: the curve moves by far more than 1e-7.
spline = curve(2, [0, 0, 0, 0.5, 1, 1, 1], [*CORNER, [3, 2]])
assert spline.evaluate_single(0.5) == [1.5, 2.5]
operations.insert_knot(spline, [0.49999999], [1])
assert abs(spline.evaluate_single(0.5)[1] - 1) < 1e-6
print("G6 confirmed")

# G7. At the end of its domain this curve is at (2, 4).
spline = curve(2, [0, 0, 0, 0.25, 0.25, 0.5, 1], [*CORNER, [3, 2]])
assert spline.domain == (0, 0.25) and abs(spline.evaluate_single(0.249999)[1] - 4) < 1e-4
try:
    spline.evaluate_single(0.25)
except ZeroDivisionError:
    print("G7 confirmed")
else:
    raise AssertionError("G7 no longer holds")
