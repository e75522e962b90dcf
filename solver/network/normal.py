"""Sparse observation equations solved in decimals, through their normal equations and Gauss's elimination."""

import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

from solver.rounding import ONE, ZERO, total

MOST_PRODUCTS = 15_000_000
DIGITS = 57
_FEATHER = Decimal("1e-18")
"""The weight that ties a free network to its datum: it bends nothing, and still stops the network's motions."""


class Row(NamedTuple):
    """v = Σ coefficient·shift + `free`."""

    terms: Mapping[Any, Decimal]
    free: Decimal
    variance: Decimal


@dataclass(frozen=True, kw_only=True)
class Shifts:
    """`cofactors` are those that were asked for."""

    values: dict[Any, Decimal]
    pvv: Decimal
    cofactors: dict[Any, Decimal]


def independent(rows: Sequence[Row], correlations: Mapping[tuple[int, int], Decimal]) -> list[Row]:
    """Each row less the part of it that the earlier ones foretell. `correlations` are by indices i < j."""
    rows, later = list(rows), dict[int, dict[int, Decimal]]()
    with localcontext(prec=DIGITS):
        for (i, j), coefficient in correlations.items():
            later.setdefault(i, {})[j] = coefficient * (rows[i].variance * rows[j].variance).sqrt()
        for i, first in enumerate(rows):
            covariances = sorted(later.pop(i, {}).items())
            for place, (j, covariance) in enumerate(covariances):
                times, (terms, free, variance) = covariance / first.variance, rows[j]
                terms = {**terms, **{name: terms.get(name, ZERO) - times * a for name, a in first.terms.items()}}
                rows[j] = Row(terms, free - times * first.free, variance - times * covariance)
                own = later.setdefault(j, {})
                for k, other in covariances[place + 1 :]:
                    own[k] = own.get(k, ZERO) - times * other
    return rows


def solve_rows(rows: Sequence[Row], offsets: Mapping[Any, Decimal], asked: Sequence[Any]) -> Shifts | None:
    """A free network gets the least sum of (offset + shift)². None if the elimination is too much work."""
    with localcontext(prec=DIGITS):
        rows = [*rows, *(Row({name: ONE}, off, 1 / _FEATHER) for name, off in offsets.items())]
        if (order := _order(rows)) is None:
            return None
        number = {name: i for i, name in enumerate(order)}
        upper: list[dict[int, Decimal]] = [{} for _ in order]
        absolute, pll = [ZERO] * len(order), ZERO
        for terms, free, variance in rows:
            own = sorted((number[name], a) for name, a in terms.items())
            pll += free * free / variance
            for place, (i, a) in enumerate(own):
                row, weighted = upper[i], a / variance
                absolute[i] += weighted * free
                for j, b in own[place:]:
                    row[j] = row.get(j, ZERO) + weighted * b
        triangle = _triangle(upper)
        shifts, cofactors = _back(triangle, _forward(triangle, [-own for own in absolute])), {}
        for name in asked:
            unit = _forward(triangle, [ONE if own == name else ZERO for own in order])
            cofactor = total(own * own / pivot for own, (pivot, _) in zip(unit, triangle, strict=True) if own)
            if offsets:  # the ties to the datum are no measurements: their share of the variance is taken back
                column = _back(triangle, unit)
                cofactor -= _FEATHER * total(column[number[own]] ** 2 for own in offsets)
            cofactors[name] = abs(cofactor)
        pvv = abs(pll + total(own * shift for own, shift in zip(absolute, shifts, strict=True)))
        return Shifts(values=dict(zip(order, shifts, strict=True)), pvv=pvv, cofactors=cofactors)


def _order(rows: Sequence[Row]) -> list[Any] | None:
    """The unknowns as they are eliminated: the one with the shortest normal equation goes next."""
    number: dict[Any, int] = {}
    linked: dict[int, set[int]] = {}
    for row in rows:
        own = [number.setdefault(name, len(number)) for name in row.terms]
        for i in own:
            linked.setdefault(i, set()).update(own)
    queue = sorted((len(others), i) for i, others in linked.items())
    names, order, products = list(number), [], 0
    while queue:
        size, i = heapq.heappop(queue)
        if i in linked and size == len(linked[i]):
            if (products := products + size * size) > MOST_PRODUCTS:
                return None
            order.append(names[i])
            others = linked.pop(i) - {i}
            for j in others:
                linked[j] |= others
                linked[j].remove(i)
                heapq.heappush(queue, (len(linked[j]), j))
    return order


_Triangle = list[tuple[Decimal, list[tuple[int, Decimal]]]]
"""For each unknown in its turn, its pivot and the coefficients of the later ones."""


def _triangle(upper: Sequence[dict[int, Decimal]]) -> _Triangle:
    """Gauss's elimination of the normal equations, given from the diagonal on. It overwrites them."""
    triangle = []
    for equation in upper:
        (_, pivot), *rest = sorted(equation.items())
        triangle.append((pivot, rest))
        for place, (j, a) in enumerate(rest):
            row, times = upper[j], a / pivot
            for k, b in rest[place:]:
                row[k] = row.get(k, ZERO) - times * b
    return triangle


def _forward(triangle: _Triangle, right: Sequence[Decimal]) -> list[Decimal]:
    """The right side after the elimination."""
    reduced = list(right)
    for i, (pivot, rest) in enumerate(triangle):
        if reduced[i]:
            times = reduced[i] / pivot
            for j, a in rest:
                reduced[j] -= times * a
    return reduced


def _back(triangle: _Triangle, reduced: Sequence[Decimal]) -> list[Decimal]:
    """The unknowns, from the last to the first."""
    found = list(reduced)
    for i, (pivot, rest) in reversed(list(enumerate(triangle))):
        found[i] = (found[i] - sum(a * found[j] for j, a in rest)) / pivot
    return found
