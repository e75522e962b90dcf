from decimal import Decimal as D
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from solver.rounding import CENTIMETRE, rounded, spread


@given(st.integers(-5000, 5000), st.lists(st.integers(1, 900), min_size=1, max_size=15))
def test_corrections_are_whole_sum_exactly_and_stay_proportional(units, shares):
    parts = spread(D(units).scaleb(-2), list(map(D, shares)), CENTIMETRE)
    assert sum(parts) * 100 == units
    for part, share in zip(parts, shares, strict=True):
        assert part.as_tuple().exponent == -2
        assert abs(Fraction(part) * 100 - Fraction(units * share, sum(shares))) < 1


def test_a_float_rounds_as_it_is_written():
    assert rounded(2.675, CENTIMETRE) == D("2.68")  # the nearest double is just under the half
