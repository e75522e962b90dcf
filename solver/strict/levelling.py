"""Parametric least squares for differences: heights, and anything else that adds up along runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.levelling.network import Network

Difference = tuple[str, str, float, float]
"""start, end, measured value(end) − value(start), inverse weight."""


@dataclass(frozen=True)
class StrictHeights:
    """Heights in m; the rest in mm, with μ for a length of 1. Errors are None without redundancy.

    `normalised` is |v| / √q_v for each run: 0 for a run that no other run checks.
    """

    heights: dict[str, float]
    corrections: tuple[float, ...]
    mu: float | None
    sigmas: dict[str, float | None]
    inverse_weights: dict[str, float]
    normalised: tuple[float, ...]

    def suspects(self) -> tuple[int, ...]:
        """Runs (from 0) with the largest normalised residual: several if the network cannot tell them apart."""
        worst = max(self.normalised)
        return tuple(i for i, value in enumerate(self.normalised) if worst and value > worst * (1 - 1e-6))


class _Equations:
    """Fixed points share one extra column, dropped before solving, so no design matrix is ever formed."""

    def __init__(self, differences: Sequence[Difference], fixed: Mapping[str, float]) -> None:
        unknown = [p for p in dict.fromkeys(p for d in differences for p in d[:2]) if p not in fixed]
        self.column = {point: i for i, point in enumerate(unknown)}
        self.start = np.array([self.column.get(d[0], len(unknown)) for d in differences])
        self.end = np.array([self.column.get(d[1], len(unknown)) for d in differences])
        self.lengths = np.array([d[3] for d in differences])

    def normal(self) -> NDArray[np.float64]:
        normal = np.zeros((len(self.column) + 1,) * 2)
        for one, other in ((self.start, self.end), (self.end, self.start)):
            np.add.at(normal, (one, one), 1 / self.lengths)
            np.add.at(normal, (one, other), -1 / self.lengths)
        return normal[:-1, :-1]


def adjust_differences(differences: Sequence[Difference], fixed: Mapping[str, float]) -> StrictHeights:
    equations = _Equations(differences, fixed)
    column, start, end, lengths = equations.column, equations.start, equations.end, equations.lengths
    count, level = len(column), next(iter(fixed.values()))
    free = np.array([h + fixed.get(a, level) - fixed.get(b, level) for a, b, h, _ in differences])

    q = np.pad(np.linalg.inv(equations.normal()), (0, 1))
    x = np.zeros(count + 1)
    # The second pass removes what the first loses when the weights differ by orders of magnitude.
    for _ in range(2):
        left = (free - x[end] + x[start]) / lengths
        x += q @ (np.bincount(end, left, count + 1) - np.bincount(start, left, count + 1))
    v = 1000 * (x[end] - x[start] - free)

    redundancy = len(differences) - count
    mu = float(np.sqrt(np.sum(v * v / lengths) / redundancy)) if redundancy else None
    qv = lengths - (q[start, start] + q[end, end] - 2 * q[start, end])
    checked = qv > 1e-9 * lengths
    normalised = np.where(checked, np.abs(v) / np.sqrt(np.where(checked, qv, 1)), 0)
    return StrictHeights(
        heights={point: float(level + x[i]) for point, i in column.items()},
        corrections=tuple(v.tolist()),
        mu=mu,
        sigmas={point: None if mu is None else mu * float(np.sqrt(q[i, i])) for point, i in column.items()},
        inverse_weights={point: float(q[i, i]) for point, i in column.items()},
        normalised=tuple(normalised.tolist()),
    )


def _as_differences(network: Network, unit: float = 1.0) -> tuple[list[Difference], dict[str, float]]:
    differences = [(run.start, run.end, float(run.rise), float(run.length) / unit) for run in network.runs]
    return differences, {name: float(height) for name, height in network.benchmarks.items()}


def adjust_heights(network: Network, unit: float = 1.0) -> StrictHeights:
    """With weights unit / length."""
    return adjust_differences(*_as_differences(network, unit))


def sluggishness(network: Network) -> float:
    """How far a height can move if every node's weighted mean is off by one unit.

    Successive approximations magnify their rounding by this, and their number grows in proportion to it.
    """
    normal = _Equations(*_as_differences(network)).normal()
    return float(np.linalg.solve(normal, normal.diagonal()).max(initial=1))


def adjust_double_line(
    points: Sequence[str], sections: Sequence[tuple[float, float, float]], start: float, end: float
) -> tuple[float, StrictHeights]:
    """A line of (forth, back, km) sections: the error per km that the repeats alone show, and its adjustment.

    Each direction has half the weight of their mean, so both refer to a mean rise over 1 km.
    """
    differences: list[Difference] = []
    for (one, other), (forth, back, length) in zip(pairwise(points), sections, strict=True):
        differences += [(one, other, forth, 2 * length), (other, one, back, 2 * length)]
    hanging = adjust_differences(differences, {points[0]: start})
    return hanging.mu or 0.0, adjust_differences(differences, {points[0]: start, points[-1]: end})
