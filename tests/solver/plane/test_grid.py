import cmath
import math
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.angles import Angle
from solver.plane.grid import NODES, RECTANGLES, SIDES, adjust_grid, design_points
from solver.rounding import MILLIMETRE, rounded
from solver.strict.grid import adjust_in_stages, adjust_jointly

DESIGN = design_points("ABC", Decimal(150), Decimal(200))
SQUARE = [Angle.dms(90)] * 16
DESIGN_SIDES = [Decimal(side) for side in (200, 200, 150, 150, 200, 200, 150, 150, 200, 200)]
offsets = st.lists(st.complex_numbers(max_magnitude=2, allow_subnormal=False), min_size=9, max_size=9)


@settings(max_examples=25)
@given(offsets)
def test_faultless_measurements_give_back_the_true_points(shifts):
    true = {node: complex(p.x, p.y) + shift for (node, p), shift in zip(DESIGN.items(), shifts, strict=True)}
    true[0, 0], true[1, 0] = 0j, complex(true[1, 0].real, 0)
    angles = [
        cmath.phase((true[nodes[i - 3]] - true[nodes[i]]) / (true[nodes[i - 1]] - true[nodes[i]]))
        for nodes in RECTANGLES
        for i in range(4)
    ]
    sides = [abs(true[end] - true[start]) for start, end in SIDES]
    written = [Angle.from_radians(angle, Decimal("0.01")) for angle in angles]
    grid = adjust_grid(DESIGN, written, [rounded(side, MILLIMETRE) for side in sides])
    staged = adjust_in_stages(angles, sides)
    joint = adjust_jointly(angles, sides, {n: (float(p.x), float(p.y)) for n, p in DESIGN.items()}, 5e-5, 10_000)
    for node, one in zip(NODES[1:], grid.reductions[1:], strict=True):
        assert complex(one.design.x - one.x, one.design.y - one.y) == pytest.approx(true[node], abs=0.005)
        assert staged[node] == pytest.approx(true[node], abs=1e-6)
        assert complex(joint[node].x, joint[node].y) == pytest.approx(true[node], abs=1e-5)


def test_a_long_first_side_is_spread_round_the_frame():
    # 0.14 m over 1400 m: each point gives back 0.1 mm for every metre walked.
    grid = adjust_grid(DESIGN, SQUARE, [Decimal("200.140"), *DESIGN_SIDES[1:]])
    assert grid.frame.sheet.misclosure.denominator == 10001
    assert [one.y * 1000 for one in grid.reductions[:8]] == [0, -120, -100, -85, -70, -50, -30, -15]
    assert (grid.reductions[8].x, grid.reductions[8].y) == (0, Decimal("-0.050"))


def test_an_error_at_the_centre_reaches_the_frame_only_through_its_rectangle():
    angles = list(SQUARE)
    angles[2] = Angle.dms(90, 0, 32)
    grid = adjust_grid(DESIGN, angles, DESIGN_SIDES)
    assert [one.sheet.misclosure.value for one in grid.rectangles] == [32, 0, 0, 0]
    assert grid.frame.angles.misclosure.value == -24
    assert math.fsum(angle.value for angle in grid.central_angles) == 360 * 3600 + 24
