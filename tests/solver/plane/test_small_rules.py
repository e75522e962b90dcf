"""Small rules of the plane methods, each against a case worked by hand. All data is constructed."""

import cmath
import math
from decimal import Decimal
from types import SimpleNamespace

import pytest

from solver.angles import Angle
from solver.plane.fix import CorrelatedErrors
from solver.plane.node import odd_run
from solver.plane.points import Point
from solver.plane.resection import Sight, resect, sight_control
from solver.plane.traverse import close_angles

KNOWN = {"A": 1400 + 1150j, "B": 300 + 1900j, "C": 250 + 200j, "D": 1700 + 300j}


def sights(place, zero=37):
    """As read at `place` on a circle whose zero points `zero` degrees east of north."""
    degrees = {name: (math.degrees(cmath.phase(at - place)) - zero) % 360 for name, at in KNOWN.items()}
    return [
        Sight(Point(name, Decimal(at.real), Decimal(at.imag)), Angle(Decimal(f"{3600 * degrees[name]:.1f}")))
        for name, at in KNOWN.items()
    ]


@pytest.mark.parametrize("place", [800 + 1000j, 1000 + 700j, 600 + 1400j])
def test_a_resections_line_from_its_origin_passes_through_the_point(place):
    work = resect("P", sights(place)[:3]).work
    x, y = work.x_at(Decimal(place.imag)), work.y_at(Decimal(place.real))
    assert complex(x, y) == pytest.approx(place, abs=0.03)


@pytest.mark.parametrize("error", [-25, 40])
def test_a_fourth_sight_shows_its_own_error(error):
    *three, fourth = sights(800 + 1000j)
    control = sight_control(resect("P", three), Sight(fourth.target, fourth.direction + Angle(Decimal(error))))
    assert float(control.misclosure.seconds) == pytest.approx(-error, abs=0.6)
    assert float((control.computed - fourth.direction + three[0].direction).signed().seconds) == pytest.approx(
        0, abs=0.6
    )


@pytest.mark.parametrize(("limit", "percent"), [("0.05", 32), ("0.10", 5), ("0.15", 0), ("0.025", 62)])
def test_two_fixes_lie_apart_as_one_normal_error_does(limit, percent):
    assert CorrelatedErrors.chance_beyond(SimpleNamespace(spread=Decimal(50)), Decimal(limit)) == percent


@pytest.mark.parametrize("left", [True, False])
def test_the_odd_units_of_an_angular_misclosure_go_to_the_shortest_arms(left):
    angles = [Angle.dm(180, Decimal(own)) for own in ("0.0", "0.6", "0.0", "0.0")]
    north = Angle.dm(0, Decimal("0.0"))
    sheet = close_angles(north, angles, north, left=left, arms=[Decimal(own) for own in (90, 300, 40, 200)])
    assert [own.seconds for own in sheet.corrections] == [-12, -6, -12, -6]


def pair(first, second, seconds, angles, metres, length):
    linear = SimpleNamespace(absolute=Decimal(metres), length=Decimal(length))
    return SimpleNamespace(
        first=first, second=second, angular=Angle(Decimal(seconds)), angle_count=angles, linear=linear
    )


def test_the_odd_run_is_the_one_without_which_the_others_agree_for_their_size():
    """Runs 0 and 1 differ by more than runs 1 and 2, and by less for their 16 angles and their 4 km."""
    pairs = [pair(0, 1, -12, 16, "0.4", 4000), pair(0, 2, 90, 9, "3", 1000), pair(1, 2, 8, 4, "0.2", 500)]
    three, two = SimpleNamespace(runs="abc", pairs=pairs), SimpleNamespace(runs="ab", pairs=pairs[:1])
    assert [odd_run(system, by_angles) for system in (three, two) for by_angles in (True, False)] == [2, 2, None, None]
