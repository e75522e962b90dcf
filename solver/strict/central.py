"""A central system in floats: as the two-group method states it, and as input to least squares."""

import math
from collections.abc import Sequence

import numpy as np

from solver.strict.plane import MeasuredAngle


def adjust_in_groups(angles: Sequence[Sequence[float]]) -> list[list[float]]:
    """Adjusted angles (rad), a row a triangle: at the pole, then at its rim points clockwise.

    The linear conditions take the shortest vector of corrections. The pole condition is then solved
    by Newton's method in logarithms, with opposite corrections to each triangle's rim angles.
    """
    values, count = np.array(angles, dtype=float), len(angles)
    conditions = np.vstack([np.kron(np.eye(count), np.ones(3)), np.tile([1.0, 0, 0], count)])
    sums = np.array([math.pi] * count + [math.tau])
    values += np.linalg.lstsq(conditions, sums - conditions @ values.ravel(), rcond=None)[0].reshape(-1, 3)
    for _ in range(3):
        logs, slopes = np.log(np.sin(values[:, 1:])).sum(axis=0), (1 / np.tan(values[:, 1:])).sum(axis=1)
        values += np.outer(slopes * (logs[1] - logs[0]) / (slopes @ slopes), [0, 1, -1])
    return [list(map(float, row)) for row in values]


def triangle_angles(
    triangles: Sequence[Sequence[str]], angles: Sequence[Sequence[float]], sigma: float
) -> list[MeasuredAngle]:
    """Each triangle's vertices are named clockwise, and its angles (rad) stand at them in turn."""
    return [
        MeasuredAngle(names[i], names[(i + 1) % 3], names[(i + 2) % 3], values[i], sigma)
        for names, values in zip(triangles, angles, strict=True)
        for i in range(3)
    ]
