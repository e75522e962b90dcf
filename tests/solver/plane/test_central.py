import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.central import Triangle, adjust_central
from solver.plane.central_points import locate_central
from tests.support.geometry import away, distance, point


def hexagon(errors=(0,) * 18):
    """Six equilateral triangles; errors are in seconds."""
    angles = [Angle.dms(60, 0, error) for error in errors]
    return [Triangle(("O", "ABCDEF"[i], "BCDEFA"[i]), tuple(angles[3 * i : 3 * i + 3])) for i in range(6)]


def test_one_wrong_central_angle_is_spread_as_the_conditions_say():
    # −18/3 to each angle of its triangle; −12/6 to each central angle; +1 to each other angle.
    adjusted = adjust_central(hexagon((18,) + (0,) * 17))
    assert [[row.correction for row in t.rows] for t in adjusted.triangles] == [[-8, -5, -5]] + [[-2, 1, 1]] * 5
    assert adjusted.error == Decimal("4.2")  # √(144 / 8)


def test_opposite_errors_in_one_triangle_show_only_in_the_pole_condition():
    adjusted = adjust_central(hexagon((0, 12, -12) + (0,) * 15))
    assert float(adjusted.pole.misclosure) == pytest.approx(24 / math.sqrt(3), abs=0.02)
    assert [[row.correction for row in t.rows] for t in adjusted.triangles] == [[0, -2, 2]] * 6


@given(st.lists(st.integers(-20, 20), min_size=18, max_size=18))
def test_adjusted_angles_meet_every_condition(errors):
    rows = [[row.adjusted for row in t.rows] for t in adjust_central(hexagon(errors)).triangles]
    assert {sum(angle.seconds for angle in row) for row in rows} == {180 * 3600}
    assert sum(row[0].seconds for row in rows) == 360 * 3600
    assert math.prod(math.sin(b.radians) / math.sin(c.radians) for _, b, c in rows) == pytest.approx(1, abs=2e-6)


def test_hexagon_is_laid_out_from_any_of_its_points():
    located = locate_central(adjust_central(hexagon()).triangles, point("C", 500, 0), Angle.dms(180), Decimal(500))
    for i, name in enumerate("CDEFAB"):
        assert distance(located.points[name], away((0, 0), 60 * i, 500)) < 0.002
    assert located.closing_direction == Angle.dms(180)


@pytest.mark.parametrize(
    ("degrees", "cause", "points"),
    [
        ((60, 60, 70), "open_triangle", ("O", "A", "B")),
        ((70, 55, 55), "open_horizon", ("O",)),
        ((60, 120, 0), "flat_triangle", ("O", "A", "B")),
        ((60, 90, 30), "open_pole", ("O",)),
    ],
)
def test_figure_that_cannot_close_is_refused_by_name(degrees, cause, points):
    with pytest.raises(Unsolvable) as refusal:
        adjust_central([Triangle(("O", "A", "B"), tuple(map(Angle.dms, degrees))), *hexagon()[1:]])
    assert (refusal.value.cause, refusal.value.points) == (cause, points)
