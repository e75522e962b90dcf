from decimal import Decimal

import pytest

from solver.accuracy.instruments import axis_tilt, collimation, micrometer_run, sight_tilt, zenith_point
from solver.angles import Angle
from solver.errors import Unsolvable


def test_a_level_that_looks_up_reads_too_much_from_both_ends():
    # B is 250 mm above A, and the tilt adds 4 mm in 80 m.
    found = sight_tilt(Decimal(80), [Decimal(1500), Decimal(1400)], [Decimal(1254), Decimal(1654)])
    assert (found.excess, found.angle, found.rise, found.right_reading) == (4, Decimal("10.3"), 250, 1650)


def test_collimation_is_found_across_the_zero_of_the_circle():
    # C = −6″ on targets at 0°00′02″ and 180°00′02″.
    left, right = [Angle.dms(359, 59, 56), Angle.dms(179, 59, 56)], [Angle.dms(180, 0, 8), Angle.dms(0, 0, 8)]
    found = collimation(left, right)
    assert (found.rounds, found.spread, found.right_reading) == ((-12, -12), 0, Angle.dms(180, 0, 2))


def test_the_zenith_point_is_taken_out_of_the_zenith_distance():
    found = zenith_point([Angle.dms(88, 0, 5)] * 2, [Angle.dms(272, 0, 5)] * 2)
    assert (found.mean, found.right_reading) == (5, Angle.dms(88))


def test_the_axis_tilt_of_the_notes_is_nearer_16_seconds_than_their_15():
    assert axis_tilt(Decimal(1), Decimal(20), Angle.dm(18)) == Decimal("15.9")


def test_the_correction_for_run_restores_a_whole_half_division():
    run = micrometer_run(Decimal(600), [Decimal("598.0")] * 2, [Decimal("599.0")] * 2, Decimal(600))
    assert (run.mean, run.difference, run.correction) == (Decimal("1.5"), 1, Decimal("1.5"))


def test_both_images_are_averaged_as_finely_as_the_finer_one():
    upper, lower = [Decimal("599.001"), Decimal(599), Decimal(599)], [Decimal(599), Decimal(600), Decimal(600)]
    run = micrometer_run(Decimal(600), upper, lower, Decimal(600))
    assert run.means == (Decimal("0.9997"), Decimal("0.3333"))


@pytest.mark.parametrize(
    ("check", "arguments", "cause"),
    [
        (zenith_point, ([Angle.dms(272)], [Angle.dms(88)]), "not_zenith_readings"),
        (axis_tilt, (Decimal(1), Decimal(20), Angle.dm(0)), "no_elevation"),
        (axis_tilt, (Decimal(1), Decimal(20), Angle.dm(90)), "no_elevation"),
        (micrometer_run, (Decimal(10), [Decimal(10)], [Decimal(10)], Decimal(300)), "beyond_micrometer"),
    ],
)
def test_readings_that_cannot_belong_to_the_check_are_refused(check, arguments, cause):
    with pytest.raises(Unsolvable, match=cause):
        check(*arguments)
