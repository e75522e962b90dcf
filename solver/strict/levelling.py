"""Parametric least squares for differences: heights, and anything else that adds up along runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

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


def adjust_differences(differences: Sequence[Difference], fixed: Mapping[str, float]) -> StrictHeights:
    unknown = [p for p in dict.fromkeys(p for d in differences for p in d[:2]) if p not in fixed]
    count = len(unknown)
    column = {point: i for i, point in enumerate(unknown)}
    # Fixed points share one extra column, dropped before solving, so no design matrix is ever formed.
    start = np.array([column.get(d[0], count) for d in differences])
    end = np.array([column.get(d[1], count) for d in differences])
    level = next(iter(fixed.values()))
    free = np.array([h + fixed.get(a, level) - fixed.get(b, level) for a, b, h, _ in differences])
    lengths = np.array([d[3] for d in differences])

    normal = np.zeros((count + 1, count + 1))
    for one, other in ((start, end), (end, start)):
        np.add.at(normal, (one, one), 1 / lengths)
        np.add.at(normal, (one, other), -1 / lengths)
    q = np.pad(np.linalg.inv(normal[:count, :count]), (0, 1))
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


def adjust_heights(network: Network, unit: float = 1.0) -> StrictHeights:
    """With weights unit / length."""
    differences = [(run.start, run.end, float(run.rise), float(run.length) / unit) for run in network.runs]
    return adjust_differences(differences, {name: float(h) for name, h in network.benchmarks.items()})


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
