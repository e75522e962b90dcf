"""Errors without the textbook's formulas: no corrections from a mean, and no derivatives taken by hand."""

import math
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple


class Estimate(NamedTuple):
    mean: float
    mu: float
    mean_error: float


def estimate(values: Sequence[float], weights: Sequence[float]) -> Estimate:
    """[pv²] comes from the differences of all pairs of values, so it does not depend on the mean."""
    pairs, weight = list(zip(values, weights, strict=True)), math.fsum(weights)
    pvv = math.fsum(p * q * (a - b) ** 2 for (a, p), (b, q) in combinations(pairs, 2)) / weight
    mu = math.sqrt(pvv / (len(values) - 1))
    return Estimate(math.fsum(value * p for value, p in pairs) / weight, mu, mu / math.sqrt(weight))


def root_mean_square(values: Sequence[float]) -> float:
    return math.hypot(*values) / math.sqrt(len(values))


def unit_error_of_sums(sums: Sequence[float], counts: Sequence[float]) -> float:
    """The error of one term, from sums of `counts` terms that should each be zero."""
    return root_mean_square([value / math.sqrt(count) for value, count in zip(sums, counts, strict=True)])


def propagated(function: Callable[..., float], values: Sequence[float], errors: Sequence[float]) -> float:
    """The function's error: each argument in turn moves either way by a small part of its own error."""
    part = 1e-5

    def moved(index: int, by: float) -> float:
        return function(*values[:index], values[index] + by, *values[index + 1 :])

    return math.hypot(*(moved(i, part * m) - moved(i, -part * m) for i, m in enumerate(errors))) / (2 * part)


def propagated_weight(function: Callable[..., float], values: Sequence[float], weights: Sequence[float]) -> float:
    return propagated(function, values, [weight**-0.5 for weight in weights]) ** -2


def linear_error(count: int, coefficient: float, error: float) -> float:
    """Of a sum of `count` measurements that each have this coefficient and this error."""
    return math.sqrt(count * (coefficient * error) ** 2)


def triangle_area(base: float, height: float) -> float:
    return base * height / 2


def trigonometric_rise(slant: float, minutes: float, instrument: float, target: float) -> float:
    return slant * math.sin(math.radians(minutes / 60)) + instrument - target


def segment_length(x1: float, y1: float, x2: float, y2: float) -> float:
    return math.hypot(x2 - x1, y2 - y1)
