from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.intersection import Ray, intersect
from tests.support.geometry import away, bearing, distance, point

P = (5000.0, 7000.0)


def rays_along(*directions):
    starts = [
        point(name, *away(P, degrees, -length))
        for name, degrees, length in zip("AB", directions, (300, 450), strict=True)
    ]
    return [Ray(start, bearing(start, P)) for start in starts]


@given(st.floats(0, 360), st.floats(30, 150), st.sampled_from([1, -1]))
def test_gauss_and_young_find_the_true_point_in_any_orientation(direction, angle, side):
    found = intersect("P", *rays_along(direction, direction + side * angle))
    assert distance(found.point, P) < 0.01
    assert distance(found.young.point, P) < 0.003


@pytest.mark.parametrize(
    ("directions", "form"),
    [
        ((0, 60), "tangents"),
        ((90, 150), "cotangents"),
        ((40, 270), "cotangents"),
        ((90, 180), "ranges"),
        ((359, 271), "ranges"),
    ],
)
def test_rays_along_the_axes_change_the_formulas(directions, form):
    found = intersect("P", *rays_along(*directions))
    assert found.work.form == form
    assert distance(found.point, P) < 0.005


def test_error_of_a_right_angled_intersection_is_that_of_its_two_cross_shifts():
    # 20.6265″ is 1/10000 of a radian: 30 mm across one ray and 45 mm across the other.
    assert intersect("P", *rays_along(30, 120)).error(Decimal("20.6265")) == Decimal("0.054")


@pytest.mark.parametrize(
    ("second", "directions", "cause", "points"),
    [
        ((0, 100), (20, 20), "parallel_rays", ("A", "B")),
        ((0, 100), (90, 270), "parallel_rays", ("A", "B")),
        ((0, 100), (225, 135), "diverging_rays", ("A", "B")),
        ((0, 100), (45, 135), "diverging_rays", ("B",)),
        ((0, 100), (90, 10), "coincident_points", ("B", "P")),
        ((0, 0), (45, 135), "coincident_points", ("A", "B")),
    ],
)
def test_degenerate_rays_are_refused_by_name(second, directions, cause, points):
    with pytest.raises(Unsolvable) as refusal:
        intersect("P", *map(Ray, (point("A", 0, 0), point("B", *second)), map(Angle.dms, directions)))
    assert (refusal.value.cause, refusal.value.points) == (cause, points)
