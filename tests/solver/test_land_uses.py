from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.land_uses import balance
from solver.strict.land_uses import adjust_parts


def test_an_excess_is_taken_from_the_parts_in_proportion():
    schedule = balance([Decimal("10.02"), Decimal("30.06"), Decimal("60.12")], Decimal("100.00"), Decimal(500))
    assert schedule.misclosure == schedule.limit == Decimal("0.20")
    assert schedule.adjusted == schedule.percents == (10, 30, 60)


@given(st.lists(st.integers(100, 20000), min_size=2, max_size=15), st.integers(-99, 99))
def test_parts_make_up_the_whole_and_stay_within_a_digit_of_least_squares(ares, misclosure):
    parts, whole = [Decimal(n).scaleb(-2) for n in ares], Decimal(sum(ares) - misclosure).scaleb(-2)
    adjusted = balance(parts, whole, Decimal(500)).adjusted
    assert sum(adjusted) == whole
    assert list(map(float, adjusted)) == pytest.approx(adjust_parts(list(map(float, parts)), float(whole)), abs=0.01)
