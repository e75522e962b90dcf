from decimal import Decimal

import pytest

from solver.plane.expected import Accuracy, bent_error, straight_error
from solver.plane.points import Point
from solver.plane.required import angle_programme, height_forecast, required_accuracy
from solver.plane.shape import shape_of


@pytest.mark.parametrize("straight", [True, False])
def test_required_accuracies_give_back_the_allowed_error_in_equal_halves(straight):
    shape = shape_of([Point(str(i), Decimal(0 if straight else 40 * i * (9 - i)), Decimal(300 * i)) for i in range(10)])
    need = required_accuracy(shape, Decimal(10000), straight)
    accuracy = Accuracy(need.side, need.angle)
    found = straight_error(9, shape.length, accuracy) if straight else bent_error(shape, accuracy)
    assert float(found.error) == pytest.approx(float(shape.length) / 20, rel=0.005)
    assert float(found.linear) == pytest.approx(float(found.angular), rel=0.02)


@pytest.mark.parametrize(("magnification", "rounds"), [(30, 3), (25, 5), (1000, 1)])
def test_rounds_are_rounded_up_but_an_exact_count_is_kept(magnification, rounds):
    # With Γ = 30: (2² + 1²/2) / (3²/6) is exactly 3.
    assert (
        angle_programme(Decimal(3), Decimal(6), Decimal(250), Decimal(magnification), Decimal(1), Decimal(60)).rounds
        == rounds
    )


def test_a_second_of_arc_is_a_millimetre_at_206_metres():
    plan = angle_programme(Decimal(4), Decimal(4), Decimal("206.3"), Decimal(30), Decimal(1), Decimal(60))
    assert (plan.reduction, plan.centring) == (2, Decimal("1.4"))


def test_the_middle_of_a_levelling_line_errs_by_half_its_misclosure():
    found = height_forecast(Decimal(20), Decimal(4))
    assert (found.misclosure, found.weak_limit) == (40, 20)
