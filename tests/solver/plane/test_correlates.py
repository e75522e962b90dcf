from dataclasses import replace
from decimal import Decimal

import pytest

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.correlates import adjust_by_correlates
from solver.plane.traverse import Traverse
from tests.support.geometry import point

NORTH = Angle.dms(0)
STRAIGHT = Traverse(point("A", 0, 0), NORTH, tuple("123B"), (Angle.dms(180),) * 5, (Decimal(1000),) * 4, left=True)
Q = Decimal("0.0001")


def test_misclosure_along_a_straight_traverse_goes_to_the_sides_alone():
    adjusted = adjust_by_correlates(STRAIGHT, point("B", 4000.080, 0), NORTH, Q)
    assert adjusted.side_corrections == (Decimal("0.02"),) * 4
    assert not any(v.whole for v in adjusted.angle_corrections)
    assert adjusted.mu == Decimal("2.31")  # √(4 · 0.02² / q / 3)


def test_misclosure_across_it_bends_the_traverse_by_the_angles_alone():
    # v = −ξ·u·ρ / [ξ²] with u = 0.1 m and [ξ²] = 10 km²; the points then move by 0.2, 0.5 and 0.8 of u.
    adjusted = adjust_by_correlates(STRAIGHT, point("B", 4000, 0.1), NORTH, Q)
    assert [float(v.secondary) for v in adjusted.angle_corrections] == [4.13, 2.06, 0, -2.06, -4.13]
    assert not any(adjusted.side_corrections)
    assert [float(p.y) for p in adjusted.points] == [0, 0.02, 0.05, 0.08, 0.1]


def test_traverse_that_closes_exactly_gets_no_corrections():
    adjusted = adjust_by_correlates(STRAIGHT, point("B", 4000, 0), NORTH, Q)
    assert (adjusted.mu, adjusted.misclosure.denominator) == (0, None)


@pytest.mark.parametrize("change", [{"sides": (Decimal(1),) * 4}, {"start_direction": Angle.dms(180)}])
def test_traverse_that_cannot_close_is_refused_by_name(change):
    with pytest.raises(Unsolvable) as refusal:
        adjust_by_correlates(replace(STRAIGHT, **change), point("B", 4000, 0), NORTH, Q)
    assert (refusal.value.cause, refusal.value.points) == ("open_traverse", ("A", "B"))
