"""Each figure of a task's first variant has all its parts. Measuring a drawing says nothing of a part that it lacks."""

import re
from collections import Counter

import pytest

from generator.course.catalogue import task_ids
from tests.support.pages import end_pages
from tests.support.svg import pictures


def route(sides):
    """A traverse between two control points, with its points named."""
    return Counter(control=2, station=sides - 1, solid=sides, label=sides + 1)


def form(sides):
    """With the closing line, the two edges of the band, the band's width and the centroid."""
    return route(sides) + Counter(thin=1, dashed=2, label=1, node=1)


def ellipses(control, found, lines):
    return Counter(control=control, station=found, accent=found, thin=lines, label=control + found)


def network(benchmarks, nodes, runs):
    return Counter(benchmark=benchmarks, node=nodes, solid=runs, arrow=runs, label=benchmarks + nodes + runs)


def to_a_node(sides, angles):
    """Three runs, each from a side between two control points."""
    points = Counter(control=6, station=sides - 3, node=1, label=sides + 4)
    return points + Counter(bold=3, solid=sides, arrow=sides, arc=angles, label=3 + sides + angles)


def triangles(count, points, fixed_sides, sides):
    lines = Counter(bold=fixed_sides, solid=sides - fixed_sides)
    return lines + Counter(control=2, station=points - 2, arc=3 * count, label=3 * count + points)


def chart(points, ticks):
    """Two ordinates are labelled, and both axes are named."""
    return Counter(station=points, thin=1, accent=1, grid=ticks + 2, label=ticks + 4)


def sheets(across, labels=None):
    """A frame with its four coordinates, cut both ways. The point is shown on a coarse grid only."""
    return Counter(solid=1, accent=1, thin=2 * (across - 1), station=across <= 3, label=4 + (labels or across**2))


GRID = Counter(thin=6, label=9)
SITE = GRID + Counter(node=9, station=4, solid=1, label=4, bold=4, arrow=4)
SET_OUT = Counter(node=2, bold=1, solid=1, station=4, label=7)
STAR = Counter(control=1, thin=2, station=4, solid=4, arrow=4, arc=4, label=1 + 4 + 3 * 4)
PARTS = {
    "irgau-1": [Counter(solid=1, thin=9 + 10, bold=1, label=10 + 1), Counter(station=11, accent=1, thin=12, label=14)],
    "irgau-2": [
        Counter(station=9, thin=1, solid=10, arrow=10, arc=16, label=9 + 10 + 16 + 4),
        GRID + Counter(node=9, station=8, accent=8),
        Counter(node=9, solid=6, label=9),
    ],
    "irgau-3": [
        SITE,
        SITE,
        *[SET_OUT + Counter(dashed=4, arc=4)] * 2,
        *[SET_OUT + Counter(dashed=8, arc=8, label=2)] * 2,
    ],
    "irgau-4": [
        GRID + Counter(control=2, station=7, bold=1, arrow=1),
        Counter(station=9, solid=6, dashed=1, arrow=1, arc=1, label=9 + 1),
    ],
    "irgau-5": [Counter(node=8, thin=1, label=8 + 1), Counter(node=8, bold=1, badge=7, thin=6 + 7, label=8 + 7 + 7)],
    "irgau-6": [
        Counter(
            control=4, node=7 + 2, station=8, thin=1, bold=8, dashed=3 * 2, accent=8, solid=2, arrow=2, label=21 + 8
        ),
        Counter(node=2 * 8, station=8, thin=8, bold=8, accent=8, arc=8, label=3 * 8),
    ],
    "notes-error-budget": [
        Counter(node=1, station=2, solid=2, arc=1, label=6),
        Counter(node=1, dashed=1, accent=1, thin=1 + 2, solid=2 + 1, bold=2, label=1 + 2 + 2),
    ],
    "notes-instrument-checks": [
        Counter(node=2, station=4, thin=2, solid=2, bold=2, dashed=2, accent=2, label=2 * 6),
        Counter(node=1, station=2, thin=1, dashed=1, accent=2, label=4),
    ],
    "notes-level-study": [Counter(node=2, station=6, thin=1, dashed=6, accent=6, label=2 + 6), chart(6, 6)],
    "notes-levelling-line": [
        network(2, 5, 6),
        Counter(benchmark=2, node=5, station=5, thin=5, solid=1, accent=1, label=12),
    ],
    "notes-misclosure-limits": [Counter(benchmark=6, solid=3, arrow=3, label=3)],
    "notes-no-angle-tie": [route(6) + Counter(arc=5, label=6 + 5), form(6), ellipses(2, 5, 6)],
    "notes-node-weights": [network(5, 3, 7)],
    "notes-rounds": [Counter(control=3, station=1, solid=3, arrow=3, arc=2, label=3)],
    "notes-staffs": [Counter(solid=1, thin=29, bold=1, accent=3, label=1 + 3), chart(30, 8), chart(30, 8)],
    "notes-target-phase": [
        Counter(control=2, node=1, station=1, solid=2, dashed=1, arrow=1, arc=1, label=4),
        Counter(node=1, station=1, solid=2, dashed=1, arrow=1, thin=1, accent=1, label=2),
    ],
    "notes-theodolite-study": [Counter(station=5, node=1, solid=1, dashed=1, accent=1, bold=1, label=7), chart(12, 6)],
    "polygonometry-network": [Counter(control=4, node=2, solid=5, label=6 + 5)],
    "polygonometry-single": [route(8) + Counter(control=2, bold=2, label=2 + 8), form(8), ellipses(2, 7, 8)],
    "spbgasu-area": [Counter(station=4, solid=1, dashed=2, label=4)],
    "spbgasu-central": [triangles(4, 5, 1, 8) + Counter(label=8), ellipses(2, 3, 8)],
    "spbgasu-conditions": [
        triangles(2, 4, 2, 5),
        triangles(3, 5, 2, 7),
        triangles(4, 5, 1, 8),
        route(3) + Counter(bold=2, arrow=2, arc=4, label=5 + 4),
        network(4, 2, 5),
    ],
    "spbgasu-design": [route(10) + Counter(label=10), form(10), ellipses(2, 9, 10)],
    "spbgasu-direct-inverse": [STAR, STAR],
    "spbgasu-errors": [
        Counter(station=2, bold=1, accent=1, dashed=1, thin=1, arc=1, label=5),
        Counter(station=7, solid=1 + 2, accent=1, dashed=2, thin=1, label=4),
    ],
    "spbgasu-intersection": [Counter(control=3, node=1, bold=1, solid=3, arrow=3, label=4 + 3), ellipses(3, 1, 3)],
    "spbgasu-intersection-angles": [
        Counter(control=3, node=1, bold=2, solid=3, arrow=4, arc=3, label=8),
        ellipses(3, 1, 3),
    ],
    "spbgasu-map-sheets": [
        *map(sheets, (2, 3, 6)),
        sheets(12, 23),
        *[sheets(2)] * 3,
        sheets(16, 32),
        sheets(3),
        sheets(4),
    ],
    "spbgasu-node": [to_a_node(10, 12), ellipses(3, 8, 10)],
    "spbgasu-polygonometry": [route(4) + Counter(bold=2, arrow=2, arc=5, label=6 + 5), ellipses(2, 3, 4)],
    "spbgasu-project": [route(7) + route(6) + Counter(dashed=1), form(7), form(6)],
    "spbgasu-resection": [Counter(control=4, node=1, solid=3, dashed=1, arc=3, label=5 + 4), ellipses(4, 1, 4)],
    "spbgasu-wall-marks": [
        Counter(benchmark=2, station=2, bold=1, solid=3, arrow=1, arc=3, label=4 + 4 + 3),
        ellipses(2, 1, 3),
    ],
    "vgtu-1": [network(3, 1, 3)],
    "vgtu-2": [to_a_node(9, 11), ellipses(3, 7, 9)],
    "vgtu-3": [network(4, 2, 5) + Counter(station=1, dashed=1, label=1)],
    "vgtu-4": [network(4, 3, 8)],
    "vgtu-5": [network(3, 3, 6) + Counter(clockwise=3, dashed=2, label=3)],
    "vgtu-free": [network(1, 3, 6) + Counter(clockwise=3, label=3)],
    "vgtu-lines": [Counter(benchmark=4, node=2, station=16 - 5, solid=16, arrow=16, label=17)],
}
"""Symbols by kind, lines by style, arrows, arcs and labels: as many as the variant has points and measurements."""


@pytest.mark.parametrize("task_id", sorted(task_ids()))
def test_a_figure_has_a_part_for_each_point_and_measurement(task_id):
    found = []
    for picture in pictures(end_pages(task_id)[0][1]):
        parts = Counter([*picture.symbols.values(), *(line.style for line in picture.lines)])
        arrows = sum(line.arrow is not None for line in picture.lines)
        found.append(parts + Counter(arrow=arrows, arc=len(picture.arcs), label=len(picture.labels)))
    assert found == [+own for own in PARTS.get(task_id, [])]


@pytest.mark.parametrize("task_id", sorted(task_ids()))
def test_a_point_of_a_scheme_stands_on_its_lines_and_a_side_ends_at_points(task_id):
    for picture in pictures(end_pages(task_id)[0][1]):
        if re.search(
            "Схема (сети|ход|запро|центр|обрат|прям|сетки)|Проект сети|Эллипсы|не в масштабе", picture.caption
        ):
            points = {at for at, kind in picture.symbols.items() if kind != "clockwise"}
            sides = [line.points for line in picture.styled("solid")]
            assert points <= {at for line in picture.lines for at in line.points}, picture.caption
            assert {at for line in sides for at in line} <= points, picture.caption
            assert len({frozenset(line) for line in sides}) == len(sides), picture.caption
