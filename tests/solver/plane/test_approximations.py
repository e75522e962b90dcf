import math
from decimal import Decimal

import pytest

from solver.errors import Unsolvable
from solver.plane.approximations import DesignedRun, estimate_network
from solver.plane.expected import Accuracy

ACCURACY = Accuracy(Decimal(15), Decimal(5))


def runs(*rows):
    return [DesignedRun(start, end, sides, Decimal(km)) for start, end, sides, km in rows]


def test_one_node_of_equal_runs_has_the_error_of_a_mean():
    found = estimate_network(runs(*((start, "N", 9, "1.9") for start in "ABCD")), ["N"], ACCURACY)
    assert float(found.nodes["N"].error) == pytest.approx(math.sqrt(4146 / 4), abs=0.05)
    assert len(found.approximations) == 2


def test_five_equal_runs_reach_the_root_of_their_quadratic():
    ends = [("A", "I"), ("B", "I"), ("I", "II"), ("C", "II"), ("D", "II")]
    found = estimate_network(runs(*((*pair, 9, "1.9") for pair in ends)), ["I", "II"], ACCURACY)
    share = (math.sqrt(3) - 1) / 2  # q = 1 / (2 + 1 / (1 + q))
    assert [float(node.error) for node in found.nodes.values()] == pytest.approx([math.sqrt(4146 * share)] * 2, abs=0.1)
    assert [float(run.square) for run in found.runs[1:3]] == pytest.approx(
        [4146 * (1 + share / 2), 4146 * (1 + share)], abs=2
    )


def test_approximations_that_creep_are_refused():
    rows = runs(("A", "I", 99, "60"), ("I", "II", 1, "0.1"), ("B", "II", 99, "60"))
    with pytest.raises(Unsolvable, match="no_convergence"):
        estimate_network(rows, ["I", "II"], ACCURACY)
