import math

import numpy as np
import pytest

from solver.strict.expected import end_sensitivity, ideal_measurements, off_centre_error, two_node_limit
from solver.strict.plane import adjust_plane

SECOND = math.radians(1 / 3600)
ROUTE = [(400, 100), (559, 187), (690, 428), (806, 586), (900, 930), (790, 1205), (400, 1900)]


@pytest.mark.parametrize("adjusted", [True, False])
def test_propagation_matches_the_scatter_of_simulated_traverses(adjusted):
    random, sides = np.random.default_rng(1), np.diff([complex(*point) for point in ROUTE])
    angles = random.normal(0, 5 * SECOND, (40000, len(ROUTE)))
    if adjusted:
        angles -= angles.mean(axis=1, keepdims=True)
    lengths = np.abs(sides) + random.normal(0, 0.015, (40000, len(sides)))
    ends = (lengths * np.exp(1j * (np.angle(sides) + angles.cumsum(axis=1)[:, :-1]))).sum(axis=1)
    scatter = 1000 * np.sqrt(np.mean(np.abs(ends - sides.sum()) ** 2))
    assert end_sensitivity(ROUTE, adjusted).error(15, 5) == pytest.approx(scatter, rel=0.01)


def test_least_squares_with_a_free_end_gives_the_propagated_error():
    at = {str(i): point for i, point in enumerate(ROUTE)}
    found = adjust_plane(ideal_measurements(at, 15, 5), {"0": ROUTE[0]}, at, a_priori=True)
    assert max(map(abs, found.corrections)) < 1e-9
    assert 1000 * found.points["6"].error == pytest.approx(end_sensitivity(ROUTE).error(15, 5))


def test_the_limit_is_where_endless_approximations_go():
    x = y = 0
    for _ in range(200):
        x, y = 1 / (1 / 4146 + 1 / 5331 + 1 / (1119 + y)), 1 / (1 / 13564 + 1 / 1787 + 1 / (1119 + x))
    assert two_node_limit([4146, 5331], 1119, [13564, 1787]) == pytest.approx((x, y))


def test_offsets_of_a_millimetre_at_206_metres():
    assert off_centre_error(206.265, target=True) == pytest.approx(1, abs=1e-4)
    assert off_centre_error(206.265, target=False) == pytest.approx(math.sqrt(2), abs=1e-4)
