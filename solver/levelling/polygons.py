"""Polygons of a levelling network: closed loops, and routes from one benchmark to another."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from solver.levelling.network import Leg, Network
from solver.rounding import ZERO, millimetres, total


@dataclass(frozen=True)
class Polygon:
    """misclosure = Σh − (H_end − H_start), in mm. An open route is closed by a fictitious link."""

    legs: tuple[Leg, ...]
    length: Decimal
    misclosure: Decimal

    @property
    def points(self) -> tuple[str, ...]:
        return (self.legs[0].start, *(leg.end for leg in self.legs))

    @property
    def closed(self) -> bool:
        return self.legs[0].start == self.legs[-1].end

    @property
    def runs(self) -> frozenset[int]:
        return frozenset(leg.index for leg in self.legs)

    def along(self, corrections: Sequence[Decimal]) -> tuple[Decimal, ...]:
        """The runs' corrections, with the signs they have on the way round this polygon."""
        return tuple(leg.sign * corrections[leg.index] + 0 for leg in self.legs)


def polygon_of(network: Network, legs: Sequence[Leg]) -> Polygon:
    start, end = legs[0].start, legs[-1].end
    known = ZERO if start == end else network.benchmarks[end] - network.benchmarks[start]
    misclosure = millimetres(total(leg.rise for leg in legs) - known)
    return Polygon(tuple(legs), total(leg.length for leg in legs), misclosure)


def polygon(network: Network, *numbers: int) -> Polygon:
    """The polygon along runs numbered from 1; a negative number goes against the arrow."""
    return polygon_of(network, [network.leg(abs(number) - 1, number) for number in numbers])


def shortest_polygons(network: Network) -> tuple[Polygon, ...]:
    """A full set of independent polygons of the least total length.

    Horton's method, with all benchmarks merged into one point: every candidate is two shortest paths
    and a run between their ends, and the shortest independent candidates are kept.
    """
    candidates: dict[int, tuple[Decimal, list[Leg]]] = {}
    for root in (None, *network.nodes):
        for legs in _cycles_through(network, root):
            runs = sum(1 << leg.index for leg in legs)
            candidates.setdefault(runs, (total(leg.length for leg in legs), legs))
    basis: dict[int, int] = {}
    polygons = []
    for runs, (_, legs) in sorted(candidates.items(), key=lambda item: (item[1][0], item[0])):
        while runs and runs.bit_length() in basis:
            runs ^= basis[runs.bit_length()]
        if runs:
            basis[runs.bit_length()] = runs
            polygons.append(polygon_of(network, _from_benchmark(network, legs)))
    return tuple(polygons)


def _cycles_through(network: Network, root: str | None) -> Iterator[list[Leg]]:
    """Horton's candidates at one point; None stands for the merged benchmarks."""

    def merged(point: str) -> str | None:
        return None if point in network.benchmarks else point

    paths: dict[str | None, list[Leg]] = {}
    queue: list[tuple[Decimal, int, str | None, list[Leg]]] = [(ZERO, 0, root, [])]
    pushed = 0
    while queue:
        distance, _, point, path = heapq.heappop(queue)
        if point in paths:
            continue
        paths[point] = path
        for name in network.benchmarks if point is None else (point,):
            for leg in network.arrivals.get(name, ()):
                pushed += 1
                heapq.heappush(queue, (distance + leg.length, pushed, merged(leg.start), [*path, leg.reversed()]))
    for index, run in enumerate(network.runs):
        if merged(run.start) in paths:
            back = [leg.reversed() for leg in reversed(paths[merged(run.end)])]
            legs = [*paths[merged(run.start)], network.leg(index), *back]
            if len({leg.index for leg in legs}) == len(legs):
                yield legs


def _from_benchmark(network: Network, legs: list[Leg]) -> list[Leg]:
    first = next((i for i, leg in enumerate(legs) if leg.start in network.benchmarks), 0)
    return legs[first:] + legs[:first]
