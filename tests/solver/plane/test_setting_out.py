import math
from decimal import Decimal

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.points import Point, line_between
from solver.plane.setting_out import Equipment, set_out_by_angles, set_out_polar
from solver.rounding import MILLIMETRE
from solver.strict.setting_out import rehearse_crossing, rehearse_polar

EQUIPMENT = Equipment(*map(Decimal, (10, 5000, 2, 2, 20)))
# Centring dominates here, so that its formulas are what the comparison tests.
UNSTEADY = Equipment(*map(Decimal, (1, 10**6, 50, 0, 0)))


def point(x, y, name="P"):
    return Point(name, Decimal(x), Decimal(y))


def base(x=0, y=200):
    return line_between(point(0, 0, "A"), point(x, y, "B"), MILLIMETRE)


def decimals(*texts):
    return tuple(map(Decimal, texts))


def test_polar_elements_of_a_3_4_5_triangle():
    polar = set_out_polar(base(), point(60, 80), EQUIPMENT, MILLIMETRE, clockwise=False)
    assert (polar.angle, polar.ray.length) == (Angle.dms(36, 52, 12), 100)
    # 100 m / 5000; 100 m·10″/ρ; 2·√(1 + 0.25 − 0.5·0.8).
    assert polar.budget.parts == decimals("20.0", "4.8", "1.8", "2", "20")
    assert polar.budget.error == Decimal("28.8")
    assert set_out_polar(base(), point(60, 80), EQUIPMENT, MILLIMETRE).angle == Angle.dms(323, 7, 48)


@pytest.mark.parametrize("x", [100, -100])
def test_intersection_at_a_right_angle_on_either_side(x):
    crossing = set_out_by_angles(base(), point(x, 100), EQUIPMENT, MILLIMETRE)
    assert (*crossing.angles, crossing.gamma) == (Angle.dms(45), Angle.dms(45), Angle.dms(90))
    assert crossing.to_the_right == (x < 0)
    # The rays' squares add up to the base's: 200 m·10″/ρ, and the centring error itself.
    assert crossing.budget.parts == decimals("9.7", "2.0", "2", "20")


@pytest.mark.parametrize("place", [(0, 50), (0, 300), (0, -10), ("0.1", 100), (20_000, 100)])
def test_rays_that_do_not_cross_are_refused(place):
    with pytest.raises(Unsolvable) as refusal:
        set_out_by_angles(base(), point(*place), EQUIPMENT, MILLIMETRE)
    assert (refusal.value.cause, refusal.value.points) == ("on_the_base_line", ("P", "A–B"))


places = st.tuples(st.integers(-400, 400), st.integers(-400, 400)).filter(lambda xy: max(map(abs, xy)) > 50)


@given(places, places, st.booleans(), st.sampled_from([EQUIPMENT, UNSTEADY]))
def test_elements_and_errors_match_those_found_in_complex_numbers(end, place, clockwise, equipment):
    line = base(*end)
    assume(abs(end[0] * place[1] - end[1] * place[0]) > 20_000)
    polar = set_out_polar(line, point(*place), equipment, MILLIMETRE, clockwise)
    crossing = set_out_by_angles(line, point(*place), equipment, MILLIMETRE)
    by_distance = rehearse_polar(line.start, line.end, point(*place), equipment)
    by_angles = rehearse_crossing(line.start, line.end, point(*place), equipment)
    hand = 1 if crossing.to_the_right else -1
    for ours, found in (
        (polar.angle, by_distance.first if clockwise else -by_distance.first),
        (crossing.angles[0], hand * by_angles.first),
        (crossing.angles[1], -hand * by_angles.second),
    ):
        assert abs(math.remainder(ours.radians - found, math.tau)) <= math.radians(1 / 3600)
    assert float(polar.ray.length) == pytest.approx(by_distance.second, abs=0.0005)
    for ours, found in ((polar, by_distance), (crossing, by_angles)):
        assert float(ours.budget.error) == pytest.approx(found.error, abs=0.15)
