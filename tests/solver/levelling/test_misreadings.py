"""Constructed books with one wrong reading: which reading is named, and on what evidence."""

from decimal import Decimal
from itertools import product

import pytest

from solver.levelling.journal import reduce_journal
from solver.levelling.misreadings import find_misreadings
from solver.levelling.stations import Sight, Station, find_staffs

both_signs = pytest.mark.parametrize("sign", [1, -1])


def book(count, slips=(), zeros=((4687, 4687),), threads=False, length=None):
    """Every true rise is 500 mm. `slips` maps a station, a staff and a colour to an error in mm."""

    def sight(i, staff):
        black, end = (1700, 0) if staff == "back" else (1200, 1)
        off = {colour: dict(slips).get((i, staff, colour), 0) for colour in ("black", "red")}
        more = {"upper": Decimal(black - 300), "lower": Decimal(black + 300)} if threads else {}
        red = black + zeros[i % len(zeros)][end] + off["red"]
        return Sight(point=str(i + end), black=Decimal(black + off["black"]), red=Decimal(red), length=length, **more)

    return [Station(name=str(i), back=sight(i, "back"), fore=sight(i, "fore")) for i in range(count)]


def named(stations, failed, *, is_closed=False):
    """The readings that may be wrong, and the evidence."""
    ends = {"0": Decimal(100)} | ({str(len(stations)): 100 + Decimal(len(stations)) / 2} if is_closed else {})
    found = find_misreadings(reduce_journal(stations, ends), {failed})
    readings = {
        (own.station, own.staff, colour)
        for first in found
        for own in (first, *first.rivals)
        for colour in ([own.colour] if own.colour else ["black", "red"])
    }
    return readings, found[0].evidence if found else None


@both_signs
@pytest.mark.parametrize(("staff", "colour"), list(product(("back", "fore"), ("black", "red"))))
@pytest.mark.parametrize("count", [1, 2, 5])
def test_the_wrong_reading_is_named_alone_by_the_threads_or_by_the_misclosure(sign, staff, colour, count):
    place = (count - 1, staff, colour)
    slips = {place: sign * 60}
    assert named(book(count, slips), count - 1) == ({(count - 1, staff, own) for own in ("black", "red")}, None)
    assert named(book(count, slips, threads=True), count - 1) == ({place}, "threads")
    assert named(book(count, slips), count - 1, is_closed=True) == ({place}, "misclosure")


@both_signs
@pytest.mark.parametrize(("size", "colours"), [(20, ["black", "red"]), (21, ["red"])])
def test_a_misclosure_tells_the_colour_only_past_twice_its_noise(sign, size, colours):
    """Four stations may miss by 5·√4 mm."""
    found, _ = named(book(4, {(1, "back", "red"): sign * size}), 1, is_closed=True)
    assert found == {(1, "back", own) for own in colours}


@both_signs
@pytest.mark.parametrize(("black", "colours"), [(3, ["black", "red"]), (4, ["black"])])
def test_threads_prove_a_black_reading_wrong_only_if_it_is_well_off_their_middle(sign, black, colours):
    slips = {(1, "back", "black"): sign * black, (1, "back", "red"): sign * (black - 5)}
    assert named(book(4, slips, threads=True), 1)[0] == {(1, "back", own) for own in colours}


@both_signs
@pytest.mark.parametrize(("other", "staffs"), [(10, {"back"}), (11, {"back", "fore"})])
def test_both_staffs_are_suspected_if_the_second_is_over_half_as_far_from_its_zero(sign, other, staffs):
    found, _ = named(book(5, {(2, "back", "red"): sign * 20, (2, "fore", "red"): -sign * other}), 2)
    assert {staff for _, staff, _ in found} == staffs


@both_signs
@pytest.mark.parametrize(
    ("shift", "wrong", "staffs"),
    [
        (150, 400, {"back", "fore"}),
        (150, 401, {"back"}),
        (250, 500, {"back", "fore"}),
        (250, 501, {"back"}),
        (410, 900, {"back", "fore"}),
    ],
)
def test_at_two_horizons_only_an_unusual_move_of_the_level_tells_the_staff(sign, shift, wrong, staffs):
    stations = book(3, zeros=[(sign * 120, sign * 120), (sign * wrong, sign * shift), (-sign * 130, -sign * 130)])
    assert {staff for _, staff, _ in named(stations, 1)[0]} == staffs


@both_signs
def test_red_sides_with_no_common_zero_leave_a_misreading_unplaced(sign):
    assert named(book(3, zeros=[(3000, 3000), (3500 + sign * 50, 3500), (4000, 4000)]), 1) == (set(), None)


@pytest.mark.parametrize(("zero", "is_found"), [(999, False), (1000, True)])
def test_readings_under_a_metre_apart_are_of_two_horizons(zero, is_found):
    assert find_staffs(book(3, zeros=[(zero, zero)])).zeros == (zero,) * is_found


@both_signs
@pytest.mark.parametrize(("off", "is_usual"), [(1, True), (2, False)])
def test_a_zero_within_a_millimetre_of_a_usual_one_is_that_one(sign, off, is_usual):
    assert find_staffs(book(3, zeros=[(4700 + sign * off,) * 2])).zeros == (4700 + sign * off * (not is_usual),)


@both_signs
@pytest.mark.parametrize(("off", "is_pair"), [(7, True), (30, False)])
def test_two_zeros_about_a_decimetre_apart_are_a_pair(sign, off, is_pair):
    other = 4550 + sign * off
    staffs = find_staffs(book(4, zeros=[(4450, other), (other, 4450)]))
    assert staffs.zeros[1] - staffs.zeros[0] == 100 + sign * off * (not is_pair) and staffs.swaps == 3


@both_signs
@pytest.mark.parametrize(
    ("apart", "length", "method"), [(7, 30, "repeats"), (8, 30, "horizons"), (7, None, "horizons")]
)
def test_a_digital_levels_close_readings_are_repeats(sign, apart, length, method):
    stations = book(3, zeros=[(sign * apart,) * 2], length=length and Decimal(length))
    assert reduce_journal(stations, {"0": Decimal(100)}).method == method
