"""Walks over constructed networks, against a search through every subset of their runs."""

from collections import Counter
from decimal import Decimal
from itertools import combinations

import pytest

from solver.levelling.closures import RouteLimits
from solver.levelling.links import reduce_to_junctions, restore_points
from solver.levelling.network import Network, Run, heights_by_corrections, is_unadjusted
from solver.levelling.polygons import shortest_polygons
from solver.levelling.red_numbers import spread_by_red_numbers
from solver.levelling.repeats import originals
from solver.levelling.routes import all_polygons
from solver.levelling.wrong_correlate import corrections_after_slip
from tests.support.networks import least_squares, network_of

SMALL = ["node", "repeated runs", "loop on a stem", "run between benchmarks", "one benchmark", "three houses"]


def is_route(network, runs):
    """One connected loop or one line between two benchmarks, which passes through no other benchmark."""
    degrees = Counter(name for run in runs for name in (run.start, run.end))
    known = [degrees[name] for name in network.benchmarks if name in degrees]
    reached = {runs[0].start}
    for run in runs * len(runs):
        reached |= {run.start, run.end} if reached & {run.start, run.end} else set()
    return reached == set(degrees) and known in ([], [2], [1, 1]) and {degrees[own] for own in network.nodes} <= {0, 2}


@pytest.mark.parametrize("shape", SMALL)
def test_every_route_is_listed_once_from_the_shortest(shape):
    network = network_of(shape)
    subsets = (own for size in range(1, 10) for own in combinations(range(len(network.runs)), size))
    found = all_polygons(network)
    assert sorted(tuple(sorted(own.runs)) for own in found) == sorted(
        own for own in subsets if is_route(network, [network.runs[i] for i in own])
    )
    assert [own.length for own in found] == sorted(own.length for own in found)


LINE = Network(
    (
        Run("A", "1", Decimal("1.000"), Decimal(1)),
        Run("2", "1", Decimal("-0.500"), Decimal(1)),
        Run("2", "B", Decimal("0.540"), Decimal(2)),
    ),
    {"A": Decimal(100), "B": Decimal(102)},
)
"""It misses by 40 mm over 4 km."""


@pytest.mark.parametrize(("stations", "limit"), [(27, 40), (12, 30)])
def test_a_route_is_held_to_the_stricter_of_its_two_limits(stations, limit):
    (route,) = all_polygons(LINE)
    closure = RouteLimits(Decimal(20), [run.length for run in LINE.runs], Decimal(5), [Decimal(stations)] * 3).closure(
        route
    )
    assert (closure.limit, closure.margin, closure.is_broken) == (limit, limit - 40, limit < 40)


def test_the_points_inside_a_link_share_its_correction_by_length():
    restored = restore_points(LINE, reduce_to_junctions(LINE), {})
    assert [(own.name, own.rise, own.length) for own in restored.between] == [("1", 1, 1), ("2", Decimal("1.5"), 2)]
    assert restored.heights == {"1": Decimal("100.990"), "2": Decimal("101.480")}


@pytest.mark.parametrize(
    ("first", "second", "is_bare"),
    [("101", "101.5", True), ("100.96", "101.46", True), ("101", "101.46", True), ("100.99", "101.48", False),
     ("101.001", "101.501", False), ("100.999", "101.499", False), ("100.9996", "101.4996", True)],
)  # fmt: skip
def test_heights_carried_from_either_end_with_no_correction_are_unadjusted(first, second, is_bare):
    assert is_unadjusted(LINE, {"1": Decimal(first), "2": Decimal(second)}) == is_bare
    assert not is_unadjusted(LINE, {"1": Decimal(first)})


def test_a_height_follows_from_each_known_neighbour_by_the_corrected_rises():
    found = heights_by_corrections(LINE, [Decimal(-10), Decimal(7), Decimal(-20)], {"2": Decimal("101.4")}, "1")
    assert list(found) == [Decimal("100.990"), Decimal("100.907"), Decimal("100.990")]


@pytest.mark.parametrize("seed", range(3))
def test_red_numbers_end_within_two_tenths_of_a_millimetre_and_their_turns_add_up(seed):
    network = network_of("one benchmark", seed)
    found = spread_by_red_numbers(network, shortest_polygons(network))
    *earlier, last = (max(map(abs, turn.left)) for turn in found.turns)
    assert min(earlier) > Decimal("0.2") >= last
    assert list(found.corrections) == [sum(turn.portions.get(i, 0) for turn in found.turns) for i in range(6)]
    assert list(map(float, found.corrections)) == pytest.approx(least_squares(network)["corrections"], abs=0.5)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wrong_correlate_moves_the_corrections_of_its_polygon_by_their_lengths(sign):
    network = network_of("one benchmark")
    polygons, right = shortest_polygons(network), least_squares(network)["corrections"]
    along = {leg.index: leg.sign * float(leg.length) for leg in polygons[0].legs}
    slipped = [v + sign * along.get(i, 0) for i, v in enumerate(right)]

    def found(corrections):
        known = {i: Decimal(f"{v:.2f}") for i, v in enumerate(corrections[:5])}
        return [list(map(float, own)) for own in corrections_after_slip(network, polygons, known, reach=0.5)]

    outside = next(i for i in range(5) if i not in along)
    assert found(slipped) == [pytest.approx(slipped, abs=0.06)] and found([v + sign * 0.4 for v in right]) == []
    for off, count in ((0.4, 1), (0.6, 0), (-0.6, 0)):
        assert len(found([v + off * (i == outside) for i, v in enumerate(slipped)])) == count


def test_a_run_repeats_another_between_its_points_by_its_length_or_by_its_rise_either_way():
    runs = [("A", "B", 1, 4), ("B", "A", -1, 5), ("B", "A", 1, 6), ("A", "B", 2, 6), ("A", "C", 1, 4)]
    network = Network(tuple(Run(a, b, Decimal(rise), Decimal(km)) for a, b, rise, km in runs), {"A": Decimal(0)})
    assert originals(network) == [0, 0, 2, 2, 4]
