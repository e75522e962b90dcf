"""Where in a traverse one gross error would explain the misclosures."""

import math
from collections.abc import Sequence

from solver.plane.correlates import CorrelateAdjustment


def odd_vertex(adjustment: CorrelateAdjustment) -> int | None:
    """A wrong angle turns the rest of the traverse about its point."""
    f, turn = adjustment.misclosure, adjustment.angles.misclosure.radians
    vertices = adjustment.normals.vertices
    return _clear_best(
        [math.hypot(float(f.x) - turn * float(v.eta), float(f.y) + turn * float(v.xi)) for v in vertices]
    )


def odd_side(adjustment: CorrelateAdjustment) -> int | None:
    """A wrong side moves the end of the traverse along that side."""
    f = adjustment.misclosure
    across = [float(abs(f.x * side.sin - f.y * side.cos)) for side in adjustment.normals.sides]
    # Sound measurements leave a misclosure too, so a side that fits by chance must not win outright.
    return _clear_best([math.hypot(offset, float(f.absolute) / 50) for offset in across])


def _clear_best(unexplained: Sequence[float]) -> int | None:
    best, second = sorted(unexplained)[:2]
    return unexplained.index(best) if 3 * best < second else None
