import random
from decimal import Decimal as D

from solver.levelling.node_weights import weigh_nodes
from tests.support.networks import chain, least_squares, measured

PAIRS = chain(*"AXYZE") + chain(*"BX") + chain(*"CY") + chain(*"DZ")


def test_equal_runs_give_the_weights_found_by_hand():
    # N = [[3, −1, 0], [−1, 3, −1], [0, −1, 3]] has determinant 21, and minors 8, 9 and 8.
    weighed = weigh_nodes(measured(random.Random(1), PAIRS, "ABCDE", length=lambda dice: "4.0"))
    nodes = [weighed.nodes[name] for name in "XYZ"]
    assert [round(weighed.determinants.minors[name].weight, 2) for name in "XYZ"] == [D("2.62"), D("2.33"), D("2.62")]
    assert all(abs(node.weight - 21 / D(minor)) < D("0.011") for node, minor in zip(nodes, (8, 9, 8), strict=True))
    assert [round(node.kozlov, 2) for node in nodes] == [D("2.67"), D("2.33"), D("2.67")]  # 3 − 1/3 and 3 − 2/3


def test_substitution_serves_any_tree_of_nodes():
    network = measured(random.Random(2), PAIRS + chain(*"YWF") + chain(*"WG"), "ABCDEFG")
    weighed, strict = weigh_nodes(network), least_squares(network)
    for name, node in weighed.nodes.items():
        assert abs(float(weighed.heights[name]) - strict["heights"][name]) < 0.001
        weight = float(weighed.unit) * (strict["mu"] / strict["sigmas"][name]) ** 2
        assert abs(float(node.weight) - weight) < 0.005
        assert float(node.kozlov) > weight - 0.005
