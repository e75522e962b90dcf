"""Each bound past which a method has no answer, or changes its mind, from both of its sides."""

import math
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
from solver.mean import unit_error
from solver.plane.central import Triangle, adjust_central
from solver.plane.direct import direction_of
from solver.plane.intersection import Ray, intersect
from solver.plane.points import Point
from solver.plane.required import coarsest_sufficient
from solver.plane.ties import orient
from solver.rounding import round_number_within
from solver.rounds import Pointing, Reading, adjust_station, reduce_round


def numbers(*texts):
    return [Decimal(own) for own in texts]


def assert_bound(cause, work, sound, refused):
    work(sound)
    with pytest.raises(Unsolvable) as error:
        work(refused)
    assert error.value.cause == cause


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
    assert_bound(cause, work, sound, refused)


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


def point(name, x, y):
    return Point(name, Decimal(x), Decimal(y))


def central(first=0, at_pole=0, skew=0):
    """Four right isosceles triangles. Minutes are added to one angle, moved to the pole, or moved along each rim."""
    rows = [[Angle.dms(90), Angle.dms(45, skew), Angle.dms(45, -skew)] for _ in range(4)]
    rows[0] = [rows[0][0] + Angle.dms(0, at_pole), rows[0][1] + Angle.dms(0, first - at_pole), rows[0][2]]
    return adjust_central([Triangle(("O", a, b), tuple(row)) for a, b, row in zip("ABCD", "BCDA", rows, strict=True)])


def one_round(face=0, closure=0, target=0):
    """Minutes are added to a reading on the right face, to the closing pointing, and to both faces at B."""
    turns = [("A", 0, 0), ("B", 5400 + target, face), ("A", closure, 0)]
    return reduce_round(
        [
            Pointing(name, Reading(Angle.dms(10, left)), Reading(Angle.dms(190, left + more)))
            for name, left, more in turns
        ]
    )


def ray_from(metres):
    """Two rays that meet so far in front of A, on a base of 1000 m."""
    towards = Angle.from_radians(math.atan2(-1000, metres), Decimal("0.01")).direction()
    return intersect("P", Ray(point("A", 0, 0), Angle.dms(0)), Ray(point("B", 0, 1000), towards))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("cause", "work"),
    [
        ("open_triangle", lambda minutes: central(first=minutes)),
        ("open_horizon", lambda minutes: central(at_pole=minutes)),
        ("faces_disagree", lambda minutes: one_round(face=minutes)),
        ("open_round", lambda minutes: one_round(closure=minutes)),
        ("rounds_disagree", lambda minutes: adjust_station([one_round(), one_round(target=minutes)])),
    ],
)
def test_angles_that_miss_by_over_a_degree_are_refused(cause, work, sign):
    assert_bound(cause, work, 59 * sign, 61 * sign)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_pole_that_needs_corrections_of_over_a_degree_is_refused(sign):
    """The condition is linearised, so at this size its corrections are a tenth off the true errors."""
    assert_bound("open_pole", lambda minutes: central(skew=minutes), 52 * sign, 68 * sign)


def test_rays_that_meet_within_a_thousandth_of_their_base_are_refused():
    assert_bound("coincident_points", ray_from, 1.1, 0.9)


def test_the_simplest_instrument_that_will_do_is_chosen():
    errors = {"Т2": Decimal(2), "Т15": Decimal(15), "Т5": Decimal(5)}
    assert [coarsest_sufficient(errors, Decimal(own)) for own in (1, 2, 14, 15)] == [None, "Т2", "Т5", "Т15"]


def test_a_traverse_is_oriented_on_the_nearest_control_point():
    found = orient(point("A", 0, 0), point("1", 0, 100), [point("far", 900, 0), point("near", -500, 0)], Decimal(1))
    assert (found.sight.end.name, found.angle) == ("near", Angle.dms(270))


@pytest.mark.parametrize(("most", "found"), [(0.199, "0.1"), (0.2001, "0.2"), (4.9, 2), (5, 5), (99, 50), (100, 100)])
def test_the_round_number_within_a_bound(most, found):
    assert round_number_within(most) == Decimal(found)


def test_the_bound_of_mu_adds_the_roundings_of_the_corrections_the_weights_and_itself():
    """These give μ = √12, and a weight's last digit is 1/25 of the least weight."""
    found = unit_error(numbers(6, -2), numbers("0.25", "0.75"), unknowns=1)
    assert float(found.rounding_bound(Decimal("0.5"))) == pytest.approx(0.5 + 12**0.5 / 100 + 0.05, abs=0.001)
