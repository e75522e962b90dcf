"""A levelling network, and the walks over it that several methods share."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from solver.errors import Unsolvable
from solver.rounding import MILLIMETRE, ZERO, metres, millimetres, step_of


@dataclass(frozen=True)
class Run:
    """`rise` is H(end) − H(start) as measured; `length` is km or stations, the inverse of the weight."""

    start: str
    end: str
    rise: Decimal
    length: Decimal


@dataclass(frozen=True)
class Leg:
    """A run as it is walked: with its arrow (sign +1) or against it (−1). `index` counts from 0."""

    index: int
    sign: int
    start: str
    end: str
    rise: Decimal
    length: Decimal

    def reversed(self) -> "Leg":
        return Leg(
            index=self.index, sign=-self.sign, start=self.end, end=self.start, rise=-self.rise, length=self.length
        )


@dataclass(frozen=True)
class Network:
    """`precision` is the coarsest last digit (m) that its heights may be computed to."""

    runs: tuple[Run, ...]
    benchmarks: Mapping[str, Decimal]
    precision: Decimal = MILLIMETRE

    def leg(self, index: int, sign: int = 1) -> Leg:
        return self._legs[index][sign <= 0]

    @cached_property
    def _legs(self) -> list[tuple[Leg, Leg]]:
        """Each run walked with its arrow, and against it."""
        legs = (
            Leg(index=index, sign=1, start=run.start, end=run.end, rise=run.rise, length=run.length)
            for index, run in enumerate(self.runs)
        )
        return [(leg, leg.reversed()) for leg in legs]

    @cached_property
    def arrivals(self) -> Mapping[str, Sequence[Leg]]:
        """For each point, its runs walked towards it."""
        legs: dict[str, list[Leg]] = {}
        for index, run in enumerate(self.runs):
            legs.setdefault(run.start, []).append(self.leg(index, -1))
            legs.setdefault(run.end, []).append(self.leg(index))
        return legs

    @cached_property
    def nodes(self) -> tuple[str, ...]:
        """Points of unknown height, in the order in which the runs first name them."""
        return tuple(point for point in self.arrivals if point not in self.benchmarks)

    @cached_property
    def step(self) -> Decimal:
        """The last digit of the heights: `precision`, unless the data is finer."""
        return step_of(self.precision, *self.benchmarks.values(), *(run.rise for run in self.runs))

    @cached_property
    def tree(self) -> tuple[Leg, ...]:
        """One leg into each node, on its shortest way from a benchmark; each starts at a known height."""
        reached: set[str] = set(self.benchmarks)
        queue: list[tuple[Decimal, int, int]] = []
        legs = []

        def leave(point: str, distance: Decimal) -> None:
            for leg in self.arrivals.get(point, ()):
                heapq.heappush(queue, (distance + leg.length, leg.index, -leg.sign))

        for benchmark in self.benchmarks:
            leave(benchmark, ZERO)
        while queue:
            distance, index, sign = heapq.heappop(queue)
            leg = self.leg(index, sign)
            if leg.end not in reached:
                reached.add(leg.end)
                legs.append(leg)
                leave(leg.end, distance)
        if adrift := [node for node in self.nodes if node not in reached]:
            raise Unsolvable("no_benchmark", *adrift)
        return tuple(legs)

    def carried_heights(self) -> dict[str, Decimal]:
        """Unadjusted heights of all points, carried along the tree."""
        heights = dict(self.benchmarks)
        for leg in self.tree:
            heights[leg.end] = heights[leg.start] + leg.rise
        return heights

    @property
    def redundancy(self) -> int:
        return len(self.runs) - len(self.nodes)

    def corrections(self, node_heights: Mapping[str, Decimal]) -> tuple[Decimal, ...]:
        """What each measured rise needs (mm) to fit the given heights exactly."""
        heights = {**self.benchmarks, **node_heights}
        return tuple(millimetres(heights[run.end] - heights[run.start] - run.rise) for run in self.runs)

    def discrepancy(self) -> Decimal:
        """The largest disagreement between the runs, in units of the heights' last digit."""
        return max(map(abs, self.corrections(self.carried_heights()))) / millimetres(self.step)


def is_unadjusted(network: Network, heights: Mapping[str, object]) -> bool:
    """Whether every node has a height that some chain of runs gives it with no correction, to half a millimetre."""
    known = {point: height for point, height in heights.items() if isinstance(height, Decimal)}
    if not known.keys() >= set(network.nodes):
        return False
    known |= network.benchmarks
    bare = [run for run in network.runs if abs(known[run.end] - known[run.start] - run.rise) * 2000 <= 1]
    reached = set(network.benchmarks)
    while found := [run for run in bare if (run.start in reached) != (run.end in reached)]:
        reached.update(*((run.start, run.end) for run in found))
    return reached >= set(network.nodes)


def heights_by_corrections(
    network: Network, corrections: Sequence[Decimal], known: Mapping[str, Decimal], node: str
) -> Iterator[Decimal]:
    """The node's height by rises with `corrections` (mm): from each neighbour of known height, then by the tree."""
    runs = [replace(run, rise=run.rise + metres(v)) for run, v in zip(network.runs, corrections, strict=True)]
    reached = {**network.benchmarks, **known}
    for run in runs:
        for start, end, sign in ((run.start, run.end, 1), (run.end, run.start, -1)):
            if end == node and start in reached:
                yield reached[start] + sign * run.rise
    yield replace(network, runs=tuple(runs)).carried_heights()[node]
