"""Traverses measured on a known figure must lead back to it."""

import math
from decimal import Decimal as D
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from solver.angles import MINUTES, Angle
from solver.plane.node import RunToNode, adjust_node_system
from solver.plane.points import Point
from solver.plane.traverse import Traverse
from solver.rounding import CENTIMETRE, TENTH, rounded

# Sides, left-hand angles or not, and the error of the first angle in tenths of a minute.
shapes = st.lists(st.tuples(st.integers(1, 5), st.booleans(), st.integers(-8, 8)), min_size=2, max_size=5)
node_lines = st.sampled_from([0, 0.0001, -0.0001, math.pi]) | st.floats(0, 6.28)


def written(radians):
    return Angle.from_radians(radians, TENTH, MINUTES).direction()


def run_to_origin(number, shape, node_line):
    count, left, error = shape
    spots = [complex(200 * i, 60 * (i % 2)) * 1j ** (0.7 * number + 0.3) for i in range(count + 1, -1, -1)]
    directions = [math.atan2((b - a).imag, (b - a).real) for a, b in pairwise(spots)] + [node_line]
    angles = [written(math.pi + (b - a if left else a - b)) for a, b in pairwise(directions)]
    angles[0] += Angle.dm(0, D(error) / 10)
    sides = tuple(rounded(abs(b - a), CENTIMETRE) for a, b in pairwise(spots[1:]))
    start = Point(f"S{number}", rounded(spots[1].real, CENTIMETRE), rounded(spots[1].imag, CENTIMETRE))
    names = (*(f"{number}-{i}" for i in range(1, count)), "U")
    return RunToNode(Traverse(start, written(directions[0]), names, tuple(angles), sides, left))


@given(shapes, node_lines)
def test_any_runs_with_either_angles_on_both_sides_of_north(shapes, node_line):
    system = adjust_node_system([run_to_origin(i, shape, node_line) for i, shape in enumerate(shapes)])
    assert Angle.dm(0) <= system.direction < Angle.dm(360)
    assert abs((system.direction - written(node_line)).signed()) <= Angle.dm(0, "1.2")
    assert math.hypot(system.node.x, system.node.y) < 0.3  # 1′ over a kilometre
    for run in system.runs:
        assert sum(v.value for v in run.angles.corrections) == -run.angles.misclosure.value
        assert run.angles.directions[-1] == system.direction
        assert (sum(run.sheet.vx), sum(run.sheet.vy)) == (-run.sheet.misclosure.x, -run.sheet.misclosure.y)
        assert run.sheet.points[-1] == system.node
