"""geomdl (NURBS-Python).

    casteljau floatcheck -- python3 geomdl_subject.py
"""

from adapter import Curve, Point, Reply, Unsupported, from_rows, homogeneous, serve
from geomdl import NURBS, BSpline, fitting, helpers, operations


def build(curve: Curve) -> BSpline.Curve:
    # By default geomdl moves the knots to [0, 1], which would change the parameter.
    result = (NURBS if curve["weights"] else BSpline).Curve(normalize_kv=False)
    result.degree = curve["degree"]
    result.set_ctrlpts(homogeneous(curve))
    result.knotvector = curve["knots"]
    return result


def plain(curve: BSpline.Curve) -> Curve:
    rows = curve.ctrlptsw if curve.rational else curve.ctrlpts
    return from_rows(curve.degree, curve.knotvector, rows, curve.rational)


def eval(curve: Curve, at: float) -> Reply:
    return {"point": build(curve).evaluate_single(at)}


def derivative(curve: Curve, at: float, order: int) -> Reply:
    return {"point": build(curve).derivatives(at, order)[order]}


def insert_knot(curve: Curve, at: float) -> Reply:
    return {"curve": plain(operations.insert_knot(build(curve), [at], [1]))}


def remove_knot(curve: Curve, at: float) -> Reply:
    return {"curve": plain(operations.remove_knot(build(curve), [at], [1]))}


def split(curve: Curve, at: float) -> Reply:
    return {"curves": [plain(part) for part in operations.split_curve(build(curve), at)]}


def segments(curve: Curve) -> Reply:
    return {"curves": [plain(part) for part in operations.decompose_curve(build(curve))]}


def elevate(curve: Curve) -> Reply:
    return {"curve": plain(operations.degree_operations(build(curve), [1]))}


def reduce(curve: Curve) -> Reply:
    return {"curve": plain(operations.degree_operations(build(curve), [-1]))}


def basis(degree: int, knots: list[float], at: float) -> Reply:
    count = len(knots) - degree - 1
    span = helpers.find_span_linear(degree, knots, count, at)
    values = helpers.basis_function(degree, knots, span, at)
    return {"values": [0.0] * (span - degree) + values + [0.0] * (count - 1 - span)}


def interpolate(degree: int, points: list[Point], **_knots_and_parameters: list[float]) -> Reply:
    # geomdl takes the parameters from the chord lengths, so it needs distinct points.
    if any(a == b for a, b in zip(points, points[1:])):
        raise Unsupported
    curve = fitting.interpolate_curve(points, degree)
    return {"curve": plain(curve), "parameters": fitting.compute_params_curve(points)}


serve(eval, derivative, insert_knot, remove_knot, split, segments, elevate, reduce, basis, interpolate)
