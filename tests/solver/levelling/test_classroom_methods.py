"""The classroom methods on networks of other shapes than the manual's, against exact least squares."""

from decimal import Decimal as D
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.levelling.network import Network, Run
from solver.levelling.node import adjust_node
from solver.levelling.polygons import polygon
from solver.levelling.red_numbers import spread_by_red_numbers
from solver.levelling.two_nodes import adjust_two_nodes
from tests.support.pages import variant

lengths = st.integers(5, 400).map(lambda tenths: D(tenths).scaleb(-1))
ties = st.tuples(st.integers(-300, 300), lengths, st.booleans())


def tied(node, height, measurements):
    """Runs between `node` and benchmarks at 100 m, measured either way; errors are in mm."""
    runs = []
    for i, (error, length, outwards) in enumerate(measurements):
        rise = height - 100 + D(error).scaleb(-3)
        runs.append(Run(node, f"{node}{i}", -rise, length) if outwards else Run(f"{node}{i}", node, rise, length))
    return runs, {f"{node}{i}": D("100.000") for i in range(len(measurements))}


def normal_terms(height, measurements):
    weights = [1 / Fraction(length) for _, length, _ in measurements]
    return sum(weights), sum(p * (height + Fraction(m[0], 1000)) for p, m in zip(weights, measurements, strict=True))


@given(st.lists(ties, min_size=2, max_size=7))
def test_one_node(measurements):
    runs, benchmarks = tied("U", 105, measurements)
    node = adjust_node(Network(tuple(runs), benchmarks))
    weight, weighted = normal_terms(105, measurements)
    assert abs(Fraction(node.mean.value) - weighted / weight) <= Fraction(1, 1000)
    for leg, v in zip(node.legs, node.accuracy.corrections, strict=True):
        assert benchmarks[leg.start] + leg.rise + v / 1000 == node.mean.value


@given(st.lists(ties, min_size=1, max_size=4), st.lists(ties, min_size=1, max_size=4), lengths)
def test_two_nodes_by_both_methods(first, second, link):
    (to_r, of_r), (to_t, of_t) = tied("R", 105, first), tied("T", 108, second)
    both = adjust_two_nodes(Network((*to_r, *to_t, Run("R", "T", D("3.000"), link)), of_r | of_t))
    (a, f), (b, g), p = normal_terms(105, first), normal_terms(108, second), 1 / Fraction(link)
    a, f, b, g = a + p, f - 3 * p, b + p, g + 3 * p
    exact = {"R": (f * b + p * g) / (a * b - p * p), "T": (g * a + p * f) / (a * b - p * p)}
    for result in (both.substitution.result, both.sharing.result):
        assert all(abs(Fraction(result.heights[name]) - exact[name]) <= Fraction(1, 1000) for name in exact)


def test_red_numbers_give_the_corrections_of_the_manuals_example():
    network = variant("vgtu-5", "example").solution.network
    polygons = [polygon(network, *route) for route in ((1, 2, -3), (4, -5, -2), (3, 5, -6))]
    red = spread_by_red_numbers(network, polygons)
    k1, k2, k3 = (value / 100585 for value in (-26799, 25059, -28254))  # the determinants of work 5
    expected = [18.9 * k1, 19.9 * (k1 - k2), 20.4 * (k3 - k1), 17.1 * k2, 16.0 * (k3 - k2), -18.6 * k3]
    assert list(map(float, red.corrections)) == pytest.approx(expected, abs=0.3)
    assert all(sum(shares) == 1 for shares in red.shares)
