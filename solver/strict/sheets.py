"""Map sheets without dividing one sheet into others: each scale is one grid over the whole hemisphere."""

import math
from fractions import Fraction
from typing import NamedTuple

# Sheets to a degree of latitude, and to a side of the block within which their numbers run.
_GRIDS = {
    1_000_000: (Fraction(1, 4), 60),
    500_000: (Fraction(1, 2), 2),
    300_000: (Fraction(3, 4), 3),
    200_000: (Fraction(3, 2), 6),
    100_000: (Fraction(3), 12),
    50_000: (Fraction(6), 2),
    25_000: (Fraction(12), 2),
    10_000: (Fraction(24), 2),
    5_000: (Fraction(48), 16),
    2_000: (Fraction(144), 3),
}


class Cell(NamedTuple):
    """Rows count from the equator and columns from 180°, both from 1. The corner is in radians."""

    row: int
    column: int
    number: int
    south: float
    west: float


def cell_at(latitude: Fraction, longitude: Fraction, scale: int) -> Cell:
    """Of a point given in degrees."""
    up, block = _GRIDS[scale]
    across = up * 2 / 3
    i, j = math.floor(latitude * up), math.floor((longitude + 180) % 360 * across)
    number = (-1 - i) % block * block + j % block + 1
    return Cell(i + 1, j + 1, number, math.radians(i / up), math.radians(j / across - 180))
