"""Independent cycles of a network whose benchmarks are merged into one point, here called None."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import count

from solver.levelling.network import Leg, Network
from solver.rounding import ZERO, total

Vertex = str | None
Exits = Mapping[Vertex, Sequence[tuple[float, Vertex, Leg]]]
"""For each vertex: the length, the far end and the leg of every way out."""


def _merged(network: Network, point: str) -> Vertex:
    return None if point in network.benchmarks else point


def _backwards(legs: Sequence[Leg]) -> list[Leg]:
    return [leg.reversed() for leg in reversed(legs)]


def horton_cycles(network: Network) -> Iterator[list[Leg]]:
    """The set of the least total length, in time that grows with nodes times runs.

    Every candidate is two shortest paths and a run between their ends; the shortest independent ones are kept.
    """
    candidates: dict[int, tuple[Decimal, list[Leg]]] = {}
    for root in (None, *network.nodes):
        for legs in _cycles_through(network, root):
            runs = sum(1 << leg.index for leg in legs)
            candidates.setdefault(runs, (total(leg.length for leg in legs), legs))
    basis: dict[int, int] = {}
    for runs, (_, legs) in sorted(candidates.items(), key=lambda item: (item[1][0], item[0])):
        while runs and runs.bit_length() in basis:
            runs ^= basis[runs.bit_length()]
        if runs:
            basis[runs.bit_length()] = runs
            yield legs


def _cycles_through(network: Network, root: Vertex) -> Iterator[list[Leg]]:
    paths: dict[Vertex, list[Leg]] = {}
    queue: list[tuple[Decimal, int, Vertex, list[Leg]]] = [(ZERO, 0, root, [])]
    order = count(1)
    while queue:
        distance, _, point, path = heapq.heappop(queue)
        if point in paths:
            continue
        paths[point] = path
        for name in network.benchmarks if point is None else (point,):
            for leg in network.arrivals.get(name, ()):
                far = _merged(network, leg.start)
                heapq.heappush(queue, (distance + leg.length, next(order), far, [*path, leg.reversed()]))
    for index, run in enumerate(network.runs):
        start, end = _merged(network, run.start), _merged(network, run.end)
        if start in paths:
            legs = [*paths[start], network.leg(index), *_backwards(paths[end])]
            if len({leg.index for leg in legs}) == len(legs):
                yield legs


def swept_cycles(network: Network) -> Iterator[list[Leg]]:
    """Short cycles of a large network.

    The runs outside the tree are added one by one, outwards from the benchmarks, and each is closed by
    the shortest way among the runs before it. So every cycle has a run that no earlier one has.
    """
    exits: dict[Vertex, list[tuple[float, Vertex, Leg]]] = defaultdict(list)

    def add(leg: Leg) -> None:
        start, end = _merged(network, leg.start), _merged(network, leg.end)
        if start != end:
            exits[start].append((float(leg.length), end, leg))
            exits[end].append((float(leg.length), start, leg.reversed()))

    distance = dict.fromkeys(network.benchmarks, ZERO)
    for leg in network.tree:
        distance[leg.end] = distance[leg.start] + leg.length
        add(leg)
    rest = map(network.leg, sorted(set(range(len(network.runs))) - {leg.index for leg in network.tree}))
    for leg in sorted(rest, key=lambda leg: distance[leg.start] + leg.length + distance[leg.end]):
        yield [leg, *_shortest_way(exits, _merged(network, leg.end), _merged(network, leg.start))]
        add(leg)


def _shortest_way(exits: Exits, start: Vertex, end: Vertex) -> list[Leg]:
    """Dijkstra's search from both ends, which stays local where one from a single end would see everything."""
    order = count()
    queues = [[(0.0, next(order), vertex)] for vertex in (start, end)]
    reach = [{start: 0.0}, {end: 0.0}]
    came: list[dict[Vertex, tuple[Vertex, Leg]]] = [{}, {}]
    best, meeting = 0.0 if start == end else math.inf, start
    while all(queues) and queues[0][0][0] + queues[1][0][0] < best:
        # The side with less to look at goes first: the merged benchmarks may have thousands of exits.
        side = min((0, 1), key=lambda side: len(reach[side]) + len(exits[queues[side][0][2]]))
        own, other = reach[side], reach[1 - side]
        distance, _, vertex = heapq.heappop(queues[side])
        for length, far, leg in exits[vertex] if distance == own[vertex] else ():
            if distance + length < own.get(far, math.inf):
                own[far], came[side][far] = distance + length, (vertex, leg)
                heapq.heappush(queues[side], (own[far], next(order), far))
                if own[far] + other.get(far, math.inf) < best:
                    best, meeting = own[far] + other[far], far
    halves: list[list[Leg]] = [[], []]
    for half, links in zip(halves, came, strict=True):
        vertex = meeting
        while vertex in links:
            vertex, leg = links[vertex]
            half.insert(0, leg)
    return halves[0] + _backwards(halves[1])
