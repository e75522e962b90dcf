from decimal import Decimal

import pytest

from solver.plane.expected import Accuracy, bent_error, relative_error, straight_error
from solver.plane.points import Point
from solver.plane.shape import shape_of

ACCURACY = Accuracy(Decimal(15), Decimal(5))


def test_first_row_of_table_3_of_the_polygonometry_lab():
    found = straight_error(9, Decimal(1900), ACCURACY)
    assert (found.linear, found.angular, found.square, round(found.error)) == (2025, 2121, 4146, 64)
    assert round(relative_error(Decimal(1900), found.error, factor=1), -3) == 30000


@pytest.mark.parametrize("adjusted", [True, False])
@pytest.mark.parametrize("n", [3, 8, 15])
def test_the_two_formulas_differ_on_a_straight_line_by_the_dropped_term(n, adjusted):
    shape = shape_of([Point(str(i), Decimal(180 * i), Decimal(240 * i)) for i in range(n + 1)])
    bent, straight = bent_error(shape, ACCURACY, adjusted), straight_error(n, shape.length, ACCURACY, adjusted)
    # Both sums of squares hold a term L²/6n that the short formulas drop.
    dropped = (5 / 206265 * 300_000 * n) ** 2 / (6 * n)
    assert float(bent.square - straight.square) == pytest.approx(dropped, abs=1)
