"""Each bound past which a method has no answer, or changes its mind, from both of its sides."""

from decimal import Decimal

import pytest

from solver.accuracy.fits import fit_line
from solver.accuracy.functions import trigonometric_rise
from solver.accuracy.series import double_measurements
from solver.accuracy.theodolites import magnification, target_phase
from solver.angles import Angle
from solver.errors import Unsolvable
from solver.grading.plane import Grid
from solver.grading.volumes import area_step
from solver.levelling.runs import DoubleRun, have_one_sign
from solver.plane.direct import direction_of


def numbers(*texts):
    return [Decimal(own) for own in texts]


def sloping(minutes):
    return trigonometric_rise(Decimal(100), Angle.dm(0, minutes), Decimal(1), Decimal(1), numbers(1, 1, 1, 1))


@pytest.mark.parametrize(
    ("cause", "work", "sound", "refused"),
    [
        ("steep_slope", sloping, 5399, 5400),
        ("steep_slope", sloping, -5399, -5400),
        ("pupil_too_wide", lambda pupil: magnification(numbers(40), numbers(pupil), Decimal(25)), 39, 40),
        ("target_too_near", lambda radius: target_phase(Angle.dms(0), Angle.dms(90), *numbers(10, radius)), 100, 101),
        ("no_range", lambda x: fit_line(numbers(5, x), numbers(1, 2)), 6, 5),
        ("no_range", lambda x: fit_line(numbers("5.00", x), numbers(1, 2)), "5.20", "5.01"),
        ("obtuse_rhumb", lambda seconds: direction_of(2, Angle.dms(90, 0, seconds)), 0, 1),
    ],
)
def test_data_is_refused_only_past_its_bound(cause, work, sound, refused):
    work(sound)
    with pytest.raises(Unsolvable) as error:
        work(refused)
    assert error.value.cause == cause


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("against", "is_biased"), [(6, False), (5, True)])
def test_differences_are_biased_if_their_sum_is_over_a_quarter_of_their_sizes(sign, against, is_biased):
    assert double_measurements(numbers(4 * sign, 6 * sign, -against * sign), Decimal("0.25")).is_biased == is_biased


@pytest.mark.parametrize(("width", "step"), [("10", "0.1"), ("9.9", "0.01")])
def test_areas_of_squares_under_ten_metres_have_one_more_digit(width, step):
    heights = {(row, column): Decimal(100) for row in (0, 1) for column in (0, 1)}
    assert area_step(Grid(heights, Decimal(width), Decimal(10))) == Decimal(step)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_written_mean_may_be_rounded_either_way_and_no_further(sign):
    run = DoubleRun(sign * Decimal("1.005"), -sign * Decimal("1.002"))
    assert [run.has_mean(sign * Decimal(own) / 1000) for own in range(1002, 1006)] == [False, True, True, False]


@pytest.mark.parametrize("sign", [1, -1])
def test_only_rises_of_five_centimetres_tell_that_the_back_ones_lost_their_sign(sign):
    def runs(*pairs):
        return [DoubleRun(*(sign * own for own in numbers(*pair))) for pair in pairs]

    assert have_one_sign(runs(("0.05", "0.06"))) and have_one_sign(runs(("1", "1"), ("0.049", "-0.06")))
    assert not have_one_sign(runs(("0.049", "0.06"))) and not have_one_sign(runs(("1", "1"), ("0.05", "-0.06")))
