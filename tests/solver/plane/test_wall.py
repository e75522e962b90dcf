from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.wall import Mark, pair_errors, tie_to_pair, tie_to_single, wall_triangle
from tests.support.geometry import bearing, distance, point

WALL = (point("P1", 0, 0), point("P2", 0, 30))


def seen_from(station, first_side):
    marks = (
        Mark(at, (bearing(station, at) - first_side).direction(), Decimal(f"{distance(station, at):.5f}"))
        for at in WALL
    )
    return wall_triangle("1", *marks)


def measured(degrees, first, second):
    return wall_triangle("1", Mark(WALL[0], Angle.dms(0), Decimal(first)), Mark(WALL[1], Angle.dms(degrees), second))


@given(st.floats(8, 40), st.sampled_from([1, -1]), st.sampled_from([-15, 0, 7, 15, 30, 42]), st.integers(0, 359))
def test_station_is_found_on_either_side_and_beyond_the_marks(offset, side, along, degrees):
    station, first_side = (side * offset, along), Angle.dms(degrees)
    triangle = seen_from(station, first_side)
    pair, single = tie_to_pair(triangle), tie_to_single(triangle)
    assert max(distance(pair.mean.point, station), distance(single.station, station)) < 0.0015
    for found in (pair.first_side, single.transfer.first_side):
        assert abs((found - first_side).signed().seconds) <= Decimal("0.5")
    assert pair.misclosure == 0


def test_errors_of_a_right_angled_tie():
    # In the triangle 18, 24, 30 the angle at a mark is arctg(24 / 18), whose error is m / 30 m, or 13.75″.
    errors = pair_errors(measured(90, 18, Decimal(24)), Decimal(2), Decimal(5))
    assert (errors.position, errors.corner, errors.direction) == (Decimal("2.8"), 14, 15)


@pytest.mark.parametrize(
    ("tie", "degrees", "first", "second", "cause"),
    [
        (tie_to_pair, 180, 10, Decimal(20), "flat_triangle"),
        (tie_to_pair, 70, 10, Decimal(12), "open_triangle"),
        (tie_to_pair, 70, 10, Decimal(45), "open_triangle"),
        (tie_to_single, 70, 40, None, "open_triangle"),
        (tie_to_single, 150, 40, None, "open_triangle"),
        (tie_to_single, 30, 40, None, "two_solutions"),
    ],
)
def test_triangle_without_one_solution_is_refused_by_name(tie, degrees, first, second, cause):
    with pytest.raises(Unsolvable) as refusal:
        tie(measured(degrees, first, second))
    assert (refusal.value.cause, refusal.value.points) == (cause, ("1", "P1", "P2"))
