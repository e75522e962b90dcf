"""Exact figures in floats, written down as a surveyor would."""

import math
from decimal import Decimal

from solver.angles import Angle
from solver.plane.points import Point


def point(name, x, y):
    return Point(name, Decimal(f"{x:.3f}"), Decimal(f"{y:.3f}"))


def place(at):
    return (float(at.x), float(at.y)) if isinstance(at, Point) else at


def bearing(start, end):
    """To a hundredth of a second."""
    (x1, y1), (x2, y2) = place(start), place(end)
    return Angle.from_radians(math.atan2(y2 - y1, x2 - x1), Decimal("0.01")).direction()


def distance(start, end):
    return math.dist(place(start), place(end))


def away(start, degrees, length):
    x, y = place(start)
    return x + length * math.cos(math.radians(degrees)), y + length * math.sin(math.radians(degrees))
