"""Setting out in complex numbers: the elements without rhumbs, and how far each error moves the point."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass

from solver.plane.points import Point
from solver.plane.setting_out import Equipment

_Construction = Callable[[complex, complex, float, float], complex]
"""From the two ends of the base and two elements to the point, as x + iy."""

_PROBE = 1e-3  # of a standard error: small enough for the response to be linear


@dataclass(frozen=True)
class Rehearsal:
    """The two elements, and the standard error (mm) of the point that they fix.

    An angle is in radians, clockwise from the base as seen from its station; a distance is in m.
    """

    first: float
    second: float
    error: float


def rehearse_polar(station: Point, target: Point, point: Point, equipment: Equipment) -> Rehearsal:
    def construct(start: complex, end: complex, angle: float, distance: float) -> complex:
        return start + cmath.rect(distance, cmath.phase(end - start) + angle)

    base, ray = _vector(station, target), _vector(station, point)
    sigmas = (math.radians(equipment.angle / 3600), abs(ray) / float(equipment.relative))
    return _rehearse(construct, base, (cmath.phase(ray / base), abs(ray)), sigmas, equipment)


def rehearse_crossing(first: Point, second: Point, point: Point, equipment: Equipment) -> Rehearsal:
    def construct(start: complex, end: complex, at_start: float, at_end: float) -> complex:
        one, other = (end - start) * cmath.rect(1, at_start), (start - end) * cmath.rect(1, at_end)
        return start + one * ((end - start) / other).imag / (one / other).imag

    base, sigma = _vector(first, second), math.radians(equipment.angle / 3600)
    angles = (cmath.phase(_vector(first, point) / base), cmath.phase(_vector(second, point) / -base))
    return _rehearse(construct, base, angles, (sigma, sigma), equipment)


def _vector(start: Point, end: Point) -> complex:
    return complex(end.x - start.x, end.y - start.y)


def _rehearse(
    construct: _Construction,
    base: complex,
    elements: tuple[float, float],
    sigmas: tuple[float, float],
    equipment: Equipment,
) -> Rehearsal:
    built = construct(0, base, *elements)

    def moved(start_by: complex = 0, end_by: complex = 0, first_by: float = 0, second_by: float = 0) -> float:
        first, second = elements[0] + _PROBE * first_by, elements[1] + _PROBE * second_by
        return 1000 * abs(construct(_PROBE * start_by, base + _PROBE * end_by, first, second) - built) / _PROBE

    along_an_axis = float(equipment.centring) / 1000 / math.sqrt(2)
    shifts = [moved(first_by=sigmas[0]), moved(second_by=sigmas[1]), float(equipment.fixing), float(equipment.control)]
    for axis in (1, 1j):
        shifts += [moved(start_by=axis * along_an_axis), moved(end_by=axis * along_an_axis)]
    return Rehearsal(*elements, math.hypot(*shifts))
