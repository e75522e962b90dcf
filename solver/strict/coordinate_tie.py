"""A traverse tied by coordinates alone, without rounding."""

import math
from collections.abc import Sequence

import numpy as np

from solver.strict.plane import XY


def turn_and_close(start: XY, end: XY, left_angles: Sequence[float], sides: Sequence[float]) -> tuple[float, list[XY]]:
    """The first side's direction and the inner points, with points as complex numbers x + iy."""
    directions = np.cumsum([0, *(angle - math.pi for angle in left_angles)])
    path = np.cumsum(np.array(sides) * np.exp(1j * directions))
    target = complex(*end) - complex(*start)
    rotation = float(np.angle(target / path[-1]))
    path = path * np.exp(1j * rotation)
    path = complex(*start) + path + (target - path[-1]) * np.cumsum(sides) / sum(sides)
    return rotation % math.tau, [(float(point.real), float(point.imag)) for point in path[:-1]]
