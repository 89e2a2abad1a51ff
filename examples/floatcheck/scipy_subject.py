"""SciPy's B-splines, which have no weights.

    casteljau floatcheck --without weights --empty-end-spans -- python3 scipy_subject.py
"""

import numpy as np
from adapter import Curve, Point, Reply, Unsupported, from_rows, serve
from scipy.interpolate import BSpline, make_interp_spline


def spline(curve: Curve) -> BSpline:
    if curve["weights"] is not None:
        raise Unsupported
    return BSpline(curve["knots"], np.array(curve["points"]), curve["degree"])


def plain(result: BSpline) -> Curve:
    # SciPy may pad the coefficients with rows that it ignores.
    count = len(result.t) - result.k - 1
    return from_rows(result.k, result.t, result.c[:count], rational=False)


def eval(curve: Curve, at: float) -> Reply:
    return {"point": spline(curve)(at)}


def derivative(curve: Curve, at: float, order: int) -> Reply:
    return {"point": spline(curve)(at, nu=order)}


def insert_knot(curve: Curve, at: float) -> Reply:
    return {"curve": plain(spline(curve).insert_knot(at))}


def basis(degree: int, knots: list[float], at: float) -> Reply:
    return {"values": BSpline.design_matrix([at], np.array(knots), degree).toarray()[0]}


def interpolate(degree: int, knots: list[float], parameters: list[float], points: list[Point]) -> Reply:
    return {"curve": plain(make_interp_spline(parameters, points, k=degree, t=knots))}


serve(eval, derivative, insert_knot, basis, interpolate)
