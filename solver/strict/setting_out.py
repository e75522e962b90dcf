"""Setting out rehearsed in complex numbers: where the elements lead, and how far each error moves that place."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

from solver.plane.points import Point
from solver.plane.setting_out import Crossing, Equipment, Polar

Construction = Callable[[complex, complex, float, float], complex]
"""From the two ends of the base and two elements to the point, as x + iy."""

_PROBE = 1e-3  # of a standard error: small enough for the response to be linear


@dataclass(frozen=True)
class Rehearsal:
    """In mm: how far the constructed point is from the design one, its standard error, and the most
    that half a last digit in each element can move it."""

    miss: float
    error: float
    rounding: float


def _complex(point: Point) -> complex:
    return complex(point.x, point.y)


def rehearse_polar(polar: Polar, equipment: Equipment, step: float) -> Rehearsal:
    def construct(station: complex, target: complex, angle: float, distance: float) -> complex:
        return station + cmath.rect(distance, cmath.phase(target - station) + (angle if polar.clockwise else -angle))

    distance = float(polar.ray.length)
    second = (distance, distance / float(equipment.relative), step / 2)
    ends = (polar.base.start, polar.base.end, polar.ray.end)
    return _rehearse(construct, ends, _angle(polar.angle.radians, equipment), second, equipment)


def rehearse_crossing(crossing: Crossing, equipment: Equipment) -> Rehearsal:
    def construct(start: complex, end: complex, first: float, second: float) -> complex:
        hand = 1 if crossing.to_the_right else -1
        one, other = (end - start) * cmath.rect(1, hand * first), (start - end) * cmath.rect(1, -hand * second)
        return start + one * ((end - start) / other).imag / (one / other).imag

    first, second = (_angle(angle.radians, equipment) for angle in crossing.angles)
    ends = (crossing.sides[0].start, crossing.sides[0].end, crossing.rays[0].end)
    return _rehearse(construct, ends, first, second, equipment)


def _angle(radians: float, equipment: Equipment) -> tuple[float, float, float]:
    """An angle is the difference of two directions, each rounded to a second."""
    return radians, math.radians(equipment.angle / 3600), math.radians(1 / 3600)


def _rehearse(
    construct: Construction,
    points: tuple[Point, Point, Point],
    first: tuple[float, float, float],
    second: tuple[float, float, float],
    equipment: Equipment,
) -> Rehearsal:
    """Each element is its value, its standard error and its largest rounding error."""
    origin = _complex(points[0])
    end, design = _complex(points[1]) - origin, _complex(points[2]) - origin
    built = construct(0, end, first[0], second[0])

    def moved(start_by: complex = 0, end_by: complex = 0, first_by: float = 0, second_by: float = 0) -> float:
        a, b = first[0] + _PROBE * first_by, second[0] + _PROBE * second_by
        return 1000 * abs(construct(_PROBE * start_by, end + _PROBE * end_by, a, b) - built) / _PROBE

    along_an_axis = float(equipment.centring) / 1000 / math.sqrt(2)
    shifts = [moved(first_by=first[1]), moved(second_by=second[1]), float(equipment.fixing), float(equipment.control)]
    for axis in (1, 1j):
        shifts += [moved(start_by=axis * along_an_axis), moved(end_by=axis * along_an_axis)]
    rounding = moved(first_by=first[2]) + moved(second_by=second[2])
    return Rehearsal(1000 * abs(built - design), math.hypot(*shifts), rounding)
