import random
import statistics
from decimal import Decimal

import pytest

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.rounds import Pointing, Reading, adjust_station, reduce_round

TRUE = (0, 70, 200, 0)


def observed(zero=0, collimation=0, twist=0, errors=(0, 0, 0, 0)):
    """All in seconds; `twist` is from one pointing to the next."""
    pointings = []
    for i, (target, degrees, error) in enumerate(zip("ABCA", TRUE, errors, strict=True)):
        sight = Angle.dms(degrees, 0, zero + twist * i + error)
        left, right = sight + Angle.dms(0, 0, collimation), sight + Angle.dms(180, 0, -collimation)
        pointings.append(Pointing(target, Reading(left.direction()), Reading(right.direction())))
    return pointings


@pytest.mark.parametrize("zero", [0, -3, 2, 180 * 3600 - 1, 290 * 3600])
def test_collimation_and_steady_twist_cancel_wherever_the_circle_is_set(zero):
    reduced = reduce_round(observed(zero, collimation=4, twist=2))
    assert [d.reduced for d in reduced.directions] == list(map(Angle.dms, TRUE))
    assert (reduced.left.value, reduced.right.value, reduced.mean.value) == (6, 6, 6)
    assert reduced.collimations == [8] * 4


@pytest.mark.parametrize(
    ("first", "again", "difference", "mean"),
    [((10, 5, 24), 25, 1, (10, 5, "24.5")), ((359, 59, 59), 1, 2, (0, 0, 0)), ((10, 5, 0), 59, -1, (10, 4, "59.5"))],
)
def test_second_coincidence_may_cross_a_minute(first, again, difference, mean):
    reading = Reading(Angle.dms(*first), Decimal(again))
    assert (reading.difference, reading.mean) == (difference, Angle.dms(*mean))


def test_error_of_a_direction_is_estimated_without_bias():
    dice = random.Random(1)

    def one_round():
        first, *others = (Decimal(f"{dice.gauss(0, 2):.1f}") for _ in range(3))
        return reduce_round(observed(errors=(first, *others, first)))

    variances = [float(adjust_station([one_round() for _ in range(6)]).mu) ** 2 for _ in range(200)]
    assert statistics.mean(variances) == pytest.approx(4, rel=0.1)


def test_readings_of_another_target_are_refused_by_name():
    first, second, third, last = observed()
    turned = reduce_round(observed(errors=(0, 0, 7200, 0)))
    for solve, cause, target in [
        (lambda: reduce_round([first, Pointing("B", second.left, third.right), third, last]), "faces_disagree", "B"),
        (lambda: reduce_round([first, second, third, third]), "open_round", "A"),
        (lambda: adjust_station([reduce_round(observed()), turned]), "rounds_disagree", "C"),
    ]:
        with pytest.raises(Unsolvable) as refusal:
            solve()
        assert (refusal.value.cause, refusal.value.points) == (cause, (target,))
