from decimal import Decimal

import numpy as np
import pytest

from solver.accuracy.budget import AngleSetup, angle_budget, curvature_at
from solver.angles import Angle
from solver.errors import Unsolvable
from solver.strict.instruments import ray_height

RADIUS, REFRACTION = Decimal(6371), Decimal("0.16")


def budget(a, b, degrees, rounds=2):
    setup = AngleSetup((Decimal(a), Decimal(b)), Angle.dm(degrees), *map(Decimal, (1, 2, 30, 2, rounds)))
    return angle_budget(setup, Decimal(5), Decimal(60))


def test_curvature_and_refraction_of_a_kilometre_are_the_textbook_78_and_66_mm():
    found = curvature_at(Decimal(1000), RADIUS, REFRACTION)
    assert (round(found.curvature), round(found.joint)) == (78, 66)
    assert ray_height(1000, 6_371_000, 0.16) == pytest.approx(0.42 * 1000**2 / 6_371_000, rel=1e-5)


def test_a_sight_must_have_a_length():
    with pytest.raises(Unsolvable):
        curvature_at(Decimal(0), RADIUS, REFRACTION)


@pytest.mark.parametrize("degrees", [0, 60, 90, 180, 250])
def test_equal_sides_give_the_short_formulas(degrees):
    found, unit = budget(200, 200, degrees), 206265 / 200_000
    assert float(found.reduction) == pytest.approx(2 * unit, rel=0.005)
    assert float(found.centring) == pytest.approx(unit * np.sqrt(1 - np.cos(np.radians(degrees))), rel=0.005)


def test_unequal_sides_agree_with_random_set_ups():
    found, turns = budget(120, 430, 140), np.exp(2j * np.pi * np.random.default_rng(1).random((3, 40_000)))
    back, fore = 120_000, 430_000 * np.exp(1j * np.radians(140))

    def error(first, second):
        return np.std(np.angle(second / first)) * 206265

    assert float(found.centring) == pytest.approx(error(back - turns[0], fore - turns[0]), rel=0.02)
    assert float(found.reduction) == pytest.approx(error(back + 2 * turns[1], fore + 2 * turns[2]), rel=0.02)


def test_the_rounds_needed_are_the_fewest_that_fit_the_share():
    needed = budget(200, 200, 180).rounds_needed
    enough, fewer = (budget(200, 200, 180, rounds) for rounds in (needed, needed - 1))
    assert enough.measuring <= enough.share < fewer.measuring
