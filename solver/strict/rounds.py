"""A station's directions by least squares from all its circle readings at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class StrictStation:
    """Directions from the first target to the others, and the error of a direction from one round (rad)."""

    directions: tuple[float, ...]
    mu: float | None


def adjust_readings(readings: Sequence[Sequence[Sequence[float]]]) -> StrictStation:
    """`readings[round][pointing]` are left and right (rad); a round's last pointing repeats its first target.

    Each round has its own directions, zero of the circle, twist and collimation. Those directions are then
    fitted with one value a target and one orientation a round.
    """
    circle = np.array(readings, dtype=float) - [0, math.pi]
    m, n = circle.shape[0], circle.shape[1] - 1
    rough = circle[0, :, 0] - circle[0, 0, 0]
    rough[-1] = 0
    offsets = np.angle(np.exp(1j * (circle - circle[:, :1, :1] - rough[:, None])))
    design = [[*(i == j for j in range(1, n)), 1, i, face] for i in range(n + 1) for face in (1, -1)]
    found = np.linalg.lstsq(np.array(design, dtype=float), offsets.reshape(m, -1).T, rcond=None)[0]
    by_round = np.vstack([np.zeros(m), found[: n - 1]]).T.ravel()
    design_all = np.hstack([np.tile(np.eye(n)[:, 1:], (m, 1)), np.repeat(np.eye(m), n, axis=0)])
    fitted = np.linalg.lstsq(design_all, by_round, rcond=None)[0]
    residuals = design_all @ fitted - by_round
    mu = math.sqrt(residuals @ residuals / ((m - 1) * (n - 1))) if m > 1 else None
    return StrictStation(tuple(map(float, (rough[1:n] + fitted[: n - 1]) % math.tau)), mu)
