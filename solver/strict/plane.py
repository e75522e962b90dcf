"""Parametric least squares for plane networks of angles and distances."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.errors import Unsolvable

XY = tuple[float, float]
Target = str | float
"""A point's name, or a fixed direction from the station in radians."""

_MOST_ITERATIONS = 200


@dataclass(frozen=True)
class MeasuredAngle:
    """Clockwise at `station` from `back` to `fore`; value and sigma in radians."""

    station: str
    back: Target
    fore: Target
    value: float
    sigma: float


@dataclass(frozen=True)
class MeasuredDistance:
    """Value and sigma in m."""

    start: str
    end: str
    value: float
    sigma: float


Measurement = MeasuredAngle | MeasuredDistance


@dataclass(frozen=True)
class StrictPoint:
    """Coordinates, their standard errors and the error ellipse (m); `theta` is its major axis (rad)."""

    x: float
    y: float
    sigma_x: float
    sigma_y: float
    major: float
    minor: float
    theta: float

    @property
    def error(self) -> float:
        return math.hypot(self.sigma_x, self.sigma_y)


@dataclass(frozen=True)
class StrictPlane:
    """`mu` is the found error over the assumed one, None without redundancy.

    `covariance` is of x, y of each of `points` in turn; `corrections` are in radians and m.
    """

    points: dict[str, StrictPoint]
    corrections: tuple[float, ...]
    mu: float | None
    covariance: NDArray[np.float64]


def adjust_plane(
    measurements: Sequence[Measurement],
    fixed: Mapping[str, XY],
    approximate: Mapping[str, XY],
    a_priori: bool = False,
) -> StrictPlane:
    """Gauss–Newton from `approximate`, which only starts the iteration.

    Errors are scaled by μ, unless `a_priori` or there is no redundancy: then the given sigmas hold.
    """
    names = [name for name in approximate if name not in fixed]
    column = {name: 2 * i for i, name in enumerate(names)}
    estimate = np.array([approximate[name] for name in names], dtype=float).ravel()
    sigmas = np.array([measurement.sigma for measurement in measurements])
    for _ in range(_MOST_ITERATIONS):
        at = {**fixed, **dict(zip(names, estimate.reshape(-1, 2).tolist(), strict=True))}
        design, corrections = _linearise(measurements, at, column)
        design /= sigmas[:, None]
        shift, _, rank, _ = np.linalg.lstsq(design, -corrections / sigmas, rcond=1e-10)
        if rank < len(estimate):
            raise Unsolvable("undetermined", *names)
        estimate += shift
        if np.abs(shift).max() < 1e-6:
            break
    else:
        raise Unsolvable("no_convergence")
    redundancy = len(measurements) - len(estimate)
    mu = math.sqrt(np.sum((corrections / sigmas) ** 2) / redundancy) if redundancy else None
    # Unlike the inverse of the normal matrix, this stays positive however unequal the weights are.
    solution = np.linalg.pinv(design, rcond=1e-12)
    covariance = solution @ solution.T * (1 if a_priori or mu is None else mu * mu)
    points = {name: _point(estimate[i : i + 2], covariance[i : i + 2, i : i + 2]) for name, i in column.items()}
    return StrictPlane(points, tuple(corrections.tolist()), mu, covariance.astype(np.float64))


def _linearise(
    measurements: Sequence[Measurement], at: Mapping[str, Sequence[float]], column: Mapping[str, int]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The design matrix, and computed minus measured."""
    rows: list[list[float]] = []
    corrections: list[float] = []

    def offset(start: str, end: str) -> XY:
        dx, dy = at[end][0] - at[start][0], at[end][1] - at[start][1]
        if math.hypot(dx, dy) < 1e-9:
            raise Unsolvable("coincident_points", start, end)
        return dx, dy

    def add(start: str, end: str, by_x: float, by_y: float) -> None:
        for name, sign in ((end, 1), (start, -1)):
            if name in column:
                rows[-1][column[name]] += sign * by_x
                rows[-1][column[name] + 1] += sign * by_y

    def direction(station: str, target: Target, sign: int) -> float:
        if not isinstance(target, str):
            return sign * target
        dx, dy = offset(station, target)
        add(station, target, -sign * dy / (dx * dx + dy * dy), sign * dx / (dx * dx + dy * dy))
        return sign * math.atan2(dy, dx)

    for m in measurements:
        rows.append([0.0] * (2 * len(column)))
        if isinstance(m, MeasuredAngle):
            computed = direction(m.station, m.fore, 1) + direction(m.station, m.back, -1)
            corrections.append(math.remainder(computed - m.value, math.tau))
        else:
            dx, dy = offset(m.start, m.end)
            length = math.hypot(dx, dy)
            add(m.start, m.end, dx / length, dy / length)
            corrections.append(length - m.value)
    return np.array(rows), np.array(corrections)


def _point(xy: NDArray[np.float64], covariance: NDArray[np.float64]) -> StrictPoint:
    (xx, both), (_, yy) = covariance.tolist()
    mean, half = (xx + yy) / 2, math.hypot((xx - yy) / 2, both)
    major, minor = math.sqrt(mean + half), math.sqrt(max(0, mean - half))
    theta = math.atan2(2 * both, xx - yy) / 2 % math.pi
    return StrictPoint(float(xy[0]), float(xy[1]), math.sqrt(xx), math.sqrt(yy), major, minor, theta)
