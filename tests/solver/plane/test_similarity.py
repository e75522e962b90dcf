from decimal import Decimal

import pytest

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.points import Point
from solver.plane.similarity import length_control, similarity
from solver.strict.similarity import carried, similarity_factor


def point(x, y, name="P"):
    return Point(name, Decimal(x), Decimal(y))


@pytest.mark.parametrize(
    ("second_there", "turn", "scale", "expected"),
    [
        ((1000, 2400), Angle.dms(0), "1", (1150, 2200)),
        ((200, 2000), Angle.dms(90), "2", (600, 2300)),
        ((1000, 1600), Angle.dms(180), "1", (850, 1800)),
        ((1240, 2320), Angle.dms(323, 7, "48.4"), "1", (1240, 2070)),
    ],
)
def test_a_turn_is_clockwise_from_the_new_x_axis(second_there, turn, scale, expected):
    common = (point(0, 400), point(1000, 2000), point(*second_there))
    change = similarity(*common)
    assert (change.turn, change.scale) == (turn, Decimal(scale))
    assert change.carry(point(150, 200)).target == point(*expected)
    assert carried(point(150, 200), common[1], similarity_factor(*common)) == pytest.approx(complex(*expected))


def test_lengths_are_controlled_at_the_new_scale():
    change = similarity(point(300, 400), point(0, 0), point("-400.08", "300.06"))
    control = length_control(change.carry(point(0, 0)), change.carry(point(0, 200)), change.scale)
    assert (change.denominator, control.target.length, control.misclosure) == (5000, Decimal("200.040"), 0)


def test_coincident_common_points_are_refused():
    with pytest.raises(Unsolvable, match="coincident_points"):
        similarity(point(0, 400), point(5, 5, "A"), point(5, 5, "B"))
