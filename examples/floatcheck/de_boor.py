"""The smallest useful subject: evaluation by de Boor's algorithm, with no other file or package.

    casteljau floatcheck -- python3 de_boor.py
"""

import json
import sys
from typing import Any


def evaluate(curve: dict[str, Any], at: float) -> list[float]:
    degree, knots, points = curve["degree"], curve["knots"], curve["points"]
    weights = curve["weights"] or [1.0] * len(points)
    span = max(i for i in range(degree, len(points)) if knots[i] <= at)
    first = span - degree
    row = [[w * x for x in p] + [w] for p, w in zip(points, weights)][first : span + 1]
    for level in range(1, degree + 1):
        for j in range(degree, level - 1, -1):
            low, high = knots[first + j], knots[span + 1 + j - level]
            t = (at - low) / (high - low)
            row[j] = [(1 - t) * a + t * b for a, b in zip(row[j - 1], row[j])]
    *point, weight = row[degree]
    return [x / weight for x in point]


for line in sys.stdin:
    request = json.loads(line)
    if request["op"] == "eval":
        print(json.dumps({"point": evaluate(request["curve"], request["at"])}), flush=True)
    else:
        print(json.dumps({"unsupported": True}), flush=True)
