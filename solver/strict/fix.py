"""The mean of two fixes of one point, and its error, by moving each measurement in turn."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from solver.strict.plane import XY, MeasuredAngle, adjust_plane

_PART = 0.1
"""Of its standard error, by which a measurement is moved."""


def mean_fix_error(fixes: Sequence[Sequence[MeasuredAngle]], known: Mapping[str, XY], name: str, near: XY) -> float:
    """In m. Each of `fixes` is the measurements of one solution; one that two of them share moves both."""

    @cache
    def fixed_by(*angles: MeasuredAngle) -> XY:
        point = adjust_plane(angles, known, {name: near}).points[name]
        return point.x, point.y

    def mean(moved: MeasuredAngle | None) -> XY:
        points = [
            fixed_by(*(replace(m, value=m.value + _PART * m.sigma) if m == moved else m for m in own)) for own in fixes
        ]
        return sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)

    unmoved = mean(None)
    return math.hypot(*(math.dist(mean(m), unmoved) for m in dict.fromkeys(m for own in fixes for m in own))) / _PART
