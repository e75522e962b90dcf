from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import Unsolvable
from solver.plane.area import area_error, polygon_area
from solver.plane.points import Point
from solver.strict.area import fan_area, fan_area_error


def outline(*pairs):
    return [Point(str(i), Decimal(x), Decimal(y)) for i, (x, y) in enumerate(pairs, 1)]


def test_a_square_has_the_textbook_error_of_its_side_times_the_position_error():
    square = polygon_area(outline((0, 0), ("200.00", 0), (200, 200), (0, "200.00")))
    accuracy = area_error(square, Decimal("0.1"))
    assert (square.area, square.hectares(Decimal("0.01")), square.clockwise) == (40000, 4, True)
    assert (accuracy.error, accuracy.denominator) == (20, 2000)


def test_a_concave_outline_has_one_area_from_any_vertex_in_either_direction():
    # A 30 × 20 rectangle less a 10 × 10 corner, with a vertex in the middle of a side.
    corners = [(0, 0), (15, 0), (30, 0), (30, 10), (20, 10), (20, 20), (0, 20)]
    for start in range(len(corners)):
        for way in (1, -1):
            pairs = (corners[start:] + corners[:start])[::way]
            polygon = polygon_area(outline(*pairs))
            assert (polygon.area, polygon.clockwise) == (500, way == 1)
            assert fan_area(pairs) == pytest.approx(500)


@pytest.mark.parametrize(
    ("pairs", "cause", "points"),
    [
        ([(0, 0), (9, 9), (9, 0), (0, 9)], "crossing_sides", ("1–2", "3–4")),
        ([(0, 0), (8, 0), (8, 8), (4, 0), (0, 8)], "crossing_sides", ("1–2", "3–4")),
        ([(0, 0), (8, 0), (4, 0), (4, 4)], "crossing_sides", ("1–2", "2–3")),
        ([(0, 0), (8, 0), (8, 0), (0, 8)], "coincident_points", ("2", "3")),
        ([(0, 0), (1, 1), (3, 3)], "flat_polygon", ("1", "2", "3")),
    ],
)
def test_an_outline_that_bounds_no_area_is_refused(pairs, cause, points):
    with pytest.raises(Unsolvable) as refusal:
        polygon_area(outline(*pairs))
    assert (refusal.value.cause, refusal.value.points) == (cause, points)


@given(st.lists(st.integers(20, 900), min_size=8, max_size=8), st.integers(0, 7_000_000))
def test_both_formulas_agree_with_triangles_however_far_the_origin_is(radii, origin):
    rays = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
    pairs = [(origin + r * x + 0.25, r * y - origin + 0.25) for r, (x, y) in zip(radii, rays, strict=True)]
    polygon = polygon_area(outline(*pairs))
    assert polygon.x_dy_sum == polygon.y_dx_sum
    assert polygon.dx_sum == polygon.dy_sum == 0
    assert float(polygon.area) == pytest.approx(fan_area(pairs), abs=0.501)
    assert float(area_error(polygon, Decimal(2)).error) == pytest.approx(fan_area_error(pairs, 2), abs=0.55)
