"""Triangulation and contours against GEOS (through Shapely), and against surfaces whose contours are known."""

import math
import random
from decimal import Decimal
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from solver.grading.plane import Grid
from solver.grading.relief import grid_surface
from solver.relief.contours import contours_of, crossing_count, levels_between
from solver.relief.delaunay import Triangulation
from solver.relief.smoothing import smoothed
from solver.relief.surface import GroundPoint, surface_of

HALF = Decimal("0.5")


def ground(rows):
    return [GroundPoint(str(i), *(Decimal(f"{own:.2f}") for own in row)) for i, row in enumerate(rows)]


def scattered(count, height, seed=0, side=200):
    dice = random.Random(seed)
    places = [(round(dice.uniform(0, side), 2), round(dice.uniform(0, side), 2)) for _ in range(count)]
    return ground((x, y, height(x, y)) for x, y in places)


def lattice(columns, rows, height=lambda x, y: 0, keep=lambda x, y: True):
    places = [(10 * i, 10 * j) for i in range(columns) for j in range(rows)]
    return ground((x, y, height(x, y)) for x, y in places if keep(x, y))


def hills(x, y):
    return 100 + 3 * math.sin(x / 23) * math.cos(y / 31) + x / 90


def polygons(surface):
    return [shapely.Polygon([(surface.points[i].x, surface.points[i].y) for i in own]) for own in surface.triangles]


def heights_at(surface, spots):
    """By the plane of the triangle nearest to each spot."""
    found = []
    for spot, index in zip(spots, shapely.STRtree(polygons(surface)).nearest(shapely.points(spots)), strict=True):
        corners = np.array(
            [[p.x, p.y, 1, p.height] for i in surface.triangles[index] for p in [surface.points[i]]], float
        )
        found.append(np.linalg.solve(corners[:, :3], corners[:, 3]) @ [*spot, 1])
    return np.array(found)


@pytest.mark.parametrize("seed", range(4))
def test_the_triangles_are_those_of_geos(seed):
    dice = random.Random(seed)
    places = [(dice.randrange(10**6), dice.randrange(10**6)) for _ in range(300)]
    ours = {frozenset(places[i] for i in triangle) for triangle in Triangulation(places).triangles}
    theirs = shapely.delaunay_triangles(shapely.MultiPoint(places)).geoms
    assert ours == {frozenset(triangle.exterior.coords) for triangle in theirs}


@given(
    st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), unique=True, min_size=2, max_size=30),
    st.lists(st.tuples(st.integers(0, 99), st.integers(0, 99)), max_size=6),
)
def test_collinear_and_cocircular_points_are_tiled_once_and_forced_edges_hold(places, wanted):
    net = Triangulation(places)
    segments = [(a % len(places), b % len(places)) for a, b in wanted]
    held = [shapely.LineString([places[a], places[b]]) for a, b in segments if net.force(a, b) and a != b]
    triangles = [shapely.Polygon([places[i] for i in own]) for own in net.triangles]
    hull = shapely.MultiPoint(places).convex_hull.area
    assert sum(own.area for own in triangles) == hull == shapely.union_all(triangles).area
    assert all(own.exterior.is_ccw and own.area for own in triangles)
    assert not hull or {i for own in net.triangles for i in own} == set(range(len(places)))
    assert not any(line.relate(own)[0] != "F" for line in held for own in triangles)  # no line runs inside a triangle


def test_a_boundary_gives_the_constrained_triangulation_of_geos():
    dice = random.Random(3)
    star = [((r := dice.uniform(15, 90)) * math.cos(i / 4), r * math.sin(i / 4), 0) for i in range(25)]
    surface = surface_of(ground(star), boundary=range(25))
    outline = shapely.Polygon([(p.x, p.y) for p in surface.points])
    theirs = shapely.constrained_delaunay_triangles(outline).geoms
    assert {frozenset(own.exterior.coords) for own in polygons(surface)} == {
        frozenset(own.exterior.coords) for own in theirs
    }


def test_a_break_line_keeps_a_valley_from_being_dammed():
    valley = ground([(0, 0, 10.2), (40, 0, 10.4), (20, -9, 12.2), (20, 9, 12.2)])
    assert heights_at(surface_of(valley), [(20, 0)]) == pytest.approx([12.2])
    assert heights_at(surface_of(valley, breaks=[[0, 1]]), [(20, 0)]) == pytest.approx([10.3])
    assert surface_of(valley, breaks=[[0, 1], [2, 3]]).crossing == [(2, 3)]


def test_a_point_outside_the_boundary_is_named():
    surface = surface_of(ground([(0, 0, 1), (10, 0, 2), (10, 10, 3), (0, 10, 4), (20, 5, 9)]), boundary=[0, 1, 2, 3])
    assert (surface.uncovered, sum(own.area for own in polygons(surface))) == ([4], 100)


@pytest.mark.parametrize(
    "is_surveyed",
    [
        pytest.param(lambda x, y: x <= 40 or y <= 40, id="a bay"),
        pytest.param(lambda x, y: math.hypot(x - 90, y - 90) > 38, id="a lake"),
        pytest.param(lambda x, y: not 60 < x < 120, id="two sites"),
    ],
)
def test_unsurveyed_ground_is_not_bridged(is_surveyed):
    surface = surface_of(lattice(16, 16, keep=is_surveyed))
    whole = shapely.union_all(polygons(surface))
    assert (
        surface.uncovered == []
        and whole.distance(shapely.Point(90, 90)) > 25
        and whole.covers(shapely.box(0, 0, 40, 150))
    )


@pytest.mark.parametrize("seed", range(5))
def test_an_uneven_survey_has_no_holes(seed):
    sparse = [p for p in lattice(11, 11, keep=lambda x, y: x % 20 == y % 20 == 0) if p.x > 50]
    for points in (scattered(300, hills, seed), [*scattered(150, hills, seed, side=50), *sparse]):
        surface = surface_of(points)
        whole = shapely.union_all(polygons(surface))
        assert (whole.geom_type, len(whole.interiors), surface.uncovered) == ("Polygon", 0, [])


def test_a_lone_far_point_is_left_out_unless_the_longest_side_reaches_it():
    points = [*lattice(5, 5), *ground([(200, 20, 0)])]
    assert surface_of(points).uncovered == [25]
    assert surface_of(points, longest=Decimal(170)).uncovered == []


@pytest.mark.parametrize("rows", [[], [(0, 0, 1)], [(0, 0, 1), (5, 5, 2)], [(i, 2 * i, i) for i in range(6)]])
def test_too_few_or_collinear_points_have_no_contours(rows):
    surface = surface_of(ground(rows), breaks=[range(len(rows))])
    assert (contours_of(surface, HALF), surface.uncovered) == ([], list(range(len(rows))))


def test_coincident_points_are_one_point():
    surface = surface_of(ground([(0, 0, 1), (10, 0, 1), (0, 10, 2), (10, 0, 7)]), breaks=[[2, 3]])
    assert (surface.coincident, surface.triangles, surface.uncovered) == ([(3, 1)], [(0, 1, 2)], [])


def test_a_plane_through_pickets_on_its_contours_has_straight_whole_lines():
    surface = surface_of(lattice(5, 4, lambda x, y: 100 + x / 20))
    found = {own.height: own.line for own in contours_of(surface, HALF)}
    # North is higher, so each line runs east.
    assert found == {100 + i * HALF: [(10 * i, y) for y in (0, 10, 20, 30)] for i in range(5)}


@pytest.mark.parametrize("sign", [1, -1])
def test_a_flat_top_or_bottom_at_a_contours_height_is_outlined(sign):
    points = lattice(4, 4, lambda x, y: 50 - sign * 0.3 * (x in (0, 30) or y in (0, 30)))
    (contour,) = contours_of(surface_of(points), HALF)
    ring = shapely.Polygon(contour.line)
    assert contour.is_closed and ring.equals(shapely.box(10, 10, 20, 20))
    assert ring.exterior.is_ccw == (sign < 0)  # with x north, that is clockwise on the plan


def test_level_ground_and_a_summit_that_only_touches_have_no_contour():
    assert contours_of(surface_of(lattice(3, 3, lambda x, y: 50)), HALF) == []
    assert contours_of(surface_of(lattice(3, 3, lambda x, y: 50 - 0.2 * ((x, y) != (10, 10)))), HALF) == []


@pytest.mark.parametrize(("seed", "step"), [(0, 0.01), (1, 0.01), (2, 0.25), (3, 0.5)])
def test_contours_keep_their_heights_and_never_cross(seed, step):
    """With the coarse steps, many pickets lie exactly on a contour, and many triangles are flat."""
    surface = surface_of(scattered(90, lambda x, y: round(hills(x, y) / step) * step, seed))
    contours = contours_of(surface, HALF)
    smooth = [smoothed(own, surface, HALF) for own in contours]
    levels = np.array([float(own.height) for own, line in zip(contours, smooth, strict=True) for _ in line[1:]])
    middles = [np.add(a, b) / 2 for line in smooth for a, b in pairwise(line)]
    assert 0.02 < abs(heights_at(surface, middles) - levels).max() < 0.5 / 3
    straight = [(float(own.height), np.add(a, b) / 2) for own in contours for a, b in pairwise(own.line)]
    assert heights_at(surface, [spot for _, spot in straight]) == pytest.approx([level for level, _ in straight])
    lines = [shapely.set_precision(shapely.LineString(line), 1e-7) for line in smooth]
    assert all(line.is_simple for line in lines) and not any(a.crosses(b) for a, b in combinations(lines, 2))

    expected = {
        (k * HALF, (a, b))
        for a, b in surface.edges
        for k in range(180, 220)
        if (surface.points[a].height - k * HALF) * (surface.points[b].height - k * HALF) < 0
    }
    assert {(own.height, edge) for own in contours for edge in own.edges if edge[0] != edge[1]} == expected
    assert step > 0.01 or crossing_count(surface, HALF) == pytest.approx(len(expected), rel=0.1)


@pytest.mark.parametrize(("dent", "is_sliver"), [(0.7, True), (0.9, False)])
def test_a_triangle_on_the_outline_goes_if_it_is_under_a_25th_of_its_side(dent, is_sliver):
    points = ground((dent if (x, y) == (0, 10) else x, y, 0) for x in (0, 10, 20) for y in (0, 10, 20))
    assert len(surface_of(points).triangles) == 9 - is_sliver


@pytest.mark.parametrize(("gap", "is_bridged"), [(22, True), (26, False)])
def test_a_strip_is_bridged_up_to_two_and_a_half_usual_distances(gap, is_bridged):
    points = ground((x + (gap - 10) * (x > 25), y, 0) for x in range(0, 60, 10) for y in range(0, 60, 10))
    assert len(surface_of(points).triangles) == (50 if is_bridged else 40)


def test_the_levels_between_two_heights_include_both_ends_and_nothing_beyond():
    assert list(levels_between(Decimal("101.2"), Decimal("99.9"), HALF)) == [200, 201, 202]
    assert list(levels_between(Decimal(-1), Decimal("0.5"), HALF)) == [-2, -1, 0, 1]


def test_a_grids_square_is_four_triangles_about_its_middle():
    heights = {(0, 0): Decimal(1), (0, 1): Decimal(2), (1, 0): Decimal(3), (1, 1): Decimal(6)}
    surface = grid_surface(Grid(heights, Decimal(20), Decimal(10)))
    assert (surface.points[4].x, surface.points[4].y, surface.points[4].height, len(surface.triangles)) == (5, 10, 3, 4)
