"""The order in which constructed pickets are joined."""

import cmath
import math
import random
from itertools import pairwise, permutations

import pytest

from solver.tacheometry.outlines import comes_round, fourth_corner, joining_order


def length(places, order, closed):
    return sum(abs(places[a] - places[b]) for a, b in pairwise([*order, *order[:closed]]))


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_a_shuffled_curve_is_joined_the_shortest_way(seed, closed):
    dice = random.Random(seed)
    places = [cmath.rect(dice.uniform(28, 32), i * (0.9 if closed else 0.5)) for i in range(7)]
    dice.shuffle(places)
    least = min(length(places, order, closed) for order in permutations(range(7)))
    assert length(places, joining_order(places, closed=closed), closed) == pytest.approx(least)


@pytest.mark.parametrize(("back", "is_kept"), [(7, True), (8, False)])
def test_the_books_order_stands_unless_it_is_longer_by_over_fifteen_per_cent(back, is_kept):
    """Stepping back along a line of 100 m adds twice the step."""
    assert (joining_order([0, 50, 50 - back, 100], closed=False) == [0, 1, 2, 3]) == is_kept


def test_an_outline_that_crosses_itself_is_reordered_however_short():
    assert joining_order([0, 100, 1j, 100 + 1j], closed=True) in (
        [0, 1, 3, 2],
        [0, 2, 3, 1],
        [3, 1, 0, 2],
        [3, 2, 0, 1],
    )


@pytest.mark.parametrize(
    ("line", "is_outline"),
    [
        ([0, 10, 10 + 10j, 10 + 20j, 20j, 15j], True),
        ([0, 10, 10 + 10j, 10 + 20j, 20j, 15.1j], False),
        ([0, 10, 10 + 20j, 20j], True),
        ([0, 10, 10 + 21j, 21j], False),
        ([0, 10, 1j], False),
    ],
)
def test_a_line_comes_round_within_one_and_a_half_steps_and_half_its_length(line, is_outline):
    assert comes_round(line) == is_outline


@pytest.mark.parametrize(("degrees", "count"), [(81, 4), (99, 4), (79, 3), (101, 3)])
def test_a_building_is_completed_within_ten_degrees_of_a_right_angle(degrees, count):
    far = cmath.rect(10, math.radians(degrees))
    found = fourth_corner([10, 0, far])
    assert len(found) == count and found[3:] == [10 + far][: count - 3]
