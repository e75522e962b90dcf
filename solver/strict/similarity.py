"""A plane similarity as one complex factor, found without angles or lengths."""

from solver.plane.points import Point


def similarity_factor(second: Point, origin_there: Point, second_there: Point) -> complex:
    """z′ = z′₀ + factor·z, where z = x + iy. Its modulus is the scale and its argument the turn."""
    return complex(second_there.x - origin_there.x, second_there.y - origin_there.y) / complex(second.x, second.y)


def carried(point: Point, origin_there: Point, factor: complex) -> complex:
    return complex(origin_there.x, origin_there.y) + factor * complex(point.x, point.y)
