"""A free station: polar measurements laid on known points as a rigid figure."""

import cmath
import math
from collections.abc import Sequence


def place_station(
    known: Sequence[tuple[float, float]], seen: Sequence[tuple[float, float]]
) -> tuple[float, float, float]:
    """The station's x and y (m) and the direction of its zero (rad), from each point's distance and direction."""
    there, here = [complex(*point) for point in known], [cmath.rect(*polar) for polar in seen]
    centre_there, centre_here = sum(there) / len(there), sum(here) / len(here)
    turn = cmath.phase(
        sum((a - centre_there) * (b - centre_here).conjugate() for a, b in zip(there, here, strict=True))
    )
    station = centre_there - centre_here * cmath.rect(1, turn)
    return station.real, station.imag, turn % math.tau
