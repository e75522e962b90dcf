from decimal import Decimal

import pytest

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.coordinate_tie import tie_by_coordinates
from solver.plane.points import Point


def tie(end, degrees, sides, left=True):
    start, end = Point("A", Decimal(0), Decimal(0)), Point("B", *map(Decimal, end))
    names = [str(i + 1) for i in range(len(degrees))]
    return tie_by_coordinates(start, end, names, list(map(Angle.dms, degrees)), list(map(Decimal, sides)), left)


@pytest.mark.parametrize(
    ("end", "corner", "direction"),
    [((300, 400), (300, 0), 0), ((-400, 300), (0, 300), 90), ((400, -300), (0, -300), 270)],
)
@pytest.mark.parametrize("left", [True, False])
def test_a_right_angle_is_turned_onto_its_hypotenuse(end, corner, direction, left):
    found = tie(end, [270 if left else 90], [300, 400], left)
    assert found.rotation == Angle.dms(direction)
    assert (found.sheet.points[1].x, found.sheet.points[1].y) == corner
    assert found.sheet.misclosure.denominator is None


def test_a_stretch_is_spread_in_proportion_to_the_sides():
    found = tie((0, "399.960"), [180], [100, 300])
    assert found.stretch == found.sheet.misclosure.absolute == Decimal("0.040")
    assert found.sheet.points[1].y == Decimal("99.990")


@pytest.mark.parametrize(
    ("end", "degrees", "cause"),
    [((0, 0), 90, "coincident_points"), ((0, 20), 90, "short_closing"), ((0, 400), 2, "short_closing")],
)
def test_a_closing_line_too_short_to_orient_by_is_refused(end, degrees, cause):
    with pytest.raises(Unsolvable) as caught:
        tie(end, [degrees], [300, 300])
    assert (caught.value.cause, caught.value.points) == (cause, ("A", "B"))
