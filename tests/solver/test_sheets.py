from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.sheets import MILLION, numbers_within, sheets_across, sheets_at
from solver.strict.sheets import cell_at


# Steps of 12.5″ put many of the points on a frame.
@given(st.integers(0, 88 * 288 - 1), st.integers(-360 * 288, 360 * 288))
def test_every_sheet_holds_its_point_and_agrees_with_the_whole_grid(i, j):
    latitude, longitude = Angle(i * Decimal("12.5")), Angle(j * Decimal("12.5"))
    for scale, sheet in sheets_at(latitude, longitude).items():
        cell = cell_at(Fraction(i, 288), Fraction(j, 288), scale)
        assert sheet.south <= latitude < sheet.north
        assert sheet.west <= longitude.signed() < sheet.east
        assert (sheet.south.radians, sheet.west.radians) == pytest.approx((cell.south, cell.west), abs=1e-12)
        assert (sheet.row, sheet.column) == cell[:2] if scale == MILLION else sheet.number == cell.number


@pytest.mark.parametrize(
    ("latitude", "longitude", "across"),
    [
        (Angle.dms(55, 45, 10), Angle.dms(37, 37, 10), []),
        (Angle.dms(56), Angle.dms(37, 37, 10), [(14, 37)]),
        (Angle.dms(56), Angle.dms(36), [(14, 37), (15, 36), (14, 36)]),
        (Angle.dms(0), Angle.dms(180), [(1, 60)]),
    ],
)
def test_a_point_on_a_frame_has_sheets_across_it(latitude, longitude, across):
    assert [(s[MILLION].row, s[MILLION].column) for s in sheets_across(latitude, longitude)] == across


def test_the_last_trapezoid_holds_the_last_sixteen_plans():
    sheets = sheets_at(Angle.dms(52, 2), Angle.dms(41, 55))
    numbers = numbers_within(sheets[25_000], sheets[5_000])
    assert numbers == [list(range(first, first + 4)) for first in (205, 221, 237, 253)]


@pytest.mark.parametrize(("seconds", "cause"), [(-1, "southern_hemisphere"), (88 * 3600, "polar_cap")])
def test_latitudes_without_these_sheets_are_refused(seconds, cause):
    with pytest.raises(Unsolvable, match=cause):
        sheets_at(Angle(Decimal(seconds)), Angle.dms(30))
