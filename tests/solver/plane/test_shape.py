from decimal import Decimal

import pytest

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.points import Point
from solver.plane.shape import shape_of, straightness


def shape(*places):
    return shape_of([Point(str(i), Decimal(x), Decimal(y)) for i, (x, y) in enumerate(places)])


def form(*places):
    return straightness(shape(*places), Decimal(8), Decimal(24), Decimal("1.3"))


def test_two_sides_of_three_four_five_triangles():
    roof = shape((0, 0), (300, 400), (0, 800))
    assert (roof.length, roof.closing.length, roof.centroid.x, roof.centroid.y) == (1000, 800, 100, 400)
    assert roof.from_centroid.squares == (170000, 40000, 170000)
    assert roof.from_end.squares == (640000, 250000, 0)
    found = form((0, 0), (300, 400), (0, 800))
    assert found.offsets == (0, -300, 0)
    assert found.deviations == (-Angle.dm(36, 52), Angle.dm(36, 52))


@pytest.mark.parametrize(
    ("places", "criteria"),
    [
        ([(0, 0), (400, 100), (800, 0)], (True, True, True)),
        ([(0, 0), (400, 101), (800, 0)], (False, True, True)),
        ([(0, 0), (100, -50), (800, 0)], (True, False, True)),
        ([(0, 0), (100, 90), (200, -90), (300, 90), (800, 0)], (True, False, False)),
    ],
)
def test_each_criterion_on_a_traverse_that_runs_north(places, criteria):
    assert form(*places).criteria == criteria
    assert form(*places).is_straight == all(criteria)


@pytest.mark.parametrize(
    ("places", "points"),
    [([(0, 0), (0, "0.01"), (100, 0)], ("0", "1")), ([(0, 0), (100, 0), (0, 100), (0, 0)], ("0", "3"))],
)
def test_a_side_or_a_closing_line_of_no_length_is_refused(places, points):
    with pytest.raises(Unsolvable) as caught:
        shape(*places)
    assert (caught.value.cause, caught.value.points) == ("coincident_points", points)
