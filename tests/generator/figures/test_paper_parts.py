"""The strokes, labels and tiles that every drawing on paper is made of, in all four quarters."""

import cmath
import math
import random
import re
from itertools import pairwise, permutations, product
from xml.etree import ElementTree

import pytest

from generator.figures.paper.canvas import Canvas, text_outline
from generator.figures.paper.formats import PaperRequest
from generator.figures.paper.geometry import Box, bounds, hatching, is_inside
from generator.figures.paper.layout import Captions, line_entry
from generator.figures.paper.occupancy import Occupancy
from generator.figures.paper.plan import Plan
from generator.figures.paper.printing import printed, without_edges
from generator.figures.paper.styles import THIN
from generator.figures.paper.tiles import tiled
from tests.support.drawings import (
    ReadDrawing,
    apart,
    bearing,
    circles,
    is_within,
    middle,
    outline_of,
    polylines,
    strokes,
)
from tests.support.sheet_checks import sheet_faults

ROOM = Box(0, 0, 200, 200)
TURNS = [20, 70, 110, 160, 200, 250, 290, 340]


@pytest.mark.parametrize("degrees", TURNS)
def test_hatching_fills_its_polygon_at_its_angle(degrees):
    strokes = list(hatching([(30, 10), (90, 10), (30, 50)], 0.5, degrees))
    for start, end in strokes:
        assert all(
            min(abs(x - 30), abs(y - 10), abs((x - 30) / 60 + (y - 10) / 40 - 1)) < 1e-9 for x, y in (start, end)
        )
        assert abs(((complex(*end) - complex(*start)) / cmath.rect(1, math.radians(degrees))).imag) < 1e-9
    assert 0.5 * sum(math.dist(*own) for own in strokes) == pytest.approx(60 * 40 / 2, rel=0.01)


@pytest.mark.parametrize("degrees", TURNS)
@pytest.mark.parametrize("below", [False, True])
def test_a_label_runs_along_its_line_on_its_side_and_reads_from_the_left(degrees, below):
    canvas, along = Canvas(ROOM), cmath.rect(1, math.radians(degrees))
    end = 100 + 100j + 80 * along
    assert canvas.label_line((100, 100), (end.real, end.imag), "123,45", below=below)
    rightwards = along * math.copysign(1, along.real)
    (text,) = ElementTree.fromstring(f"<g>{canvas.elements[-1].svg}</g>").iter("text")
    corners = [(complex(*own) - (100 + 100j)) / rightwards for own in outline_of(text)]
    assert corners[1].real > corners[0].real and corners[1].imag == pytest.approx(corners[0].imag, abs=0.05)
    assert all(0 < own.imag * (1 if below else -1) < 5 for own in corners)


def test_tiles_cover_the_sheet_and_overlap_both_ways():
    whole = Box(20, 5, 836, 589)
    views = (re.findall(r'viewBox="([^"]+)"', tile.svg)[1] for tile in tiled([], whole, "План"))
    windows = [tuple(map(float, view.split())) for view in views]
    for axis, (first, last) in enumerate([(whole.left, whole.right), (whole.top, whole.bottom)]):
        spans = sorted({(own[axis], own[axis] + own[axis + 2]) for own in windows})
        assert spans[0][0] == first and spans[-2][1] < last <= spans[-1][1]
        assert {before[1] - after[0] for before, after in pairwise(spans)} == {8}


def drawn_on(canvas):
    return ReadDrawing(printed(canvas.elements, "A4", (210, 297), "", canvas.room).svg)


def ink(text):
    return [complex(*corner) for corner in outline_of(text)]


def gap_to(spot, corners):
    return min(apart(spot, *side) for side in pairwise([*corners, corners[0]]))


def test_each_kind_of_point_has_its_own_symbol():
    found = {}
    for symbol in ("dot", "station", "node", "control"):
        canvas = Canvas(ROOM)
        canvas.point((50, 70), "A", symbol)
        sheet = drawn_on(canvas)
        assert {centre for centre, _ in circles(sheet)} == {50 + 70j}
        assert not canvas.is_clear(Box(50.2, 70.2, 55, 75).corners) and canvas.is_clear(Box(52, 72, 55, 75).corners)
        found[symbol] = (
            len(circles(sheet)),
            [round(bearing(50 + 70j, own)) for line in polylines(sheet) for own in line],
        )
    assert found == {"dot": (1, []), "station": (2, []), "node": (3, []), "control": (1, [0, 120, 240])}


def test_labels_gather_round_a_point_from_its_right():
    canvas, spot = Canvas(ROOM), 100 + 90j
    canvas.point((100, 90), "A", "station")
    placed = [canvas.label((100, 90), "88") for _ in range(30)]
    sheet = drawn_on(canvas)
    assert canvas.unlabelled == placed.count(False) and 4 <= placed.count(True) == len(sheet.texts)
    assert bearing(spot, middle(sheet.texts[0])) == pytest.approx(90, abs=3) and gap_to(spot, ink(sheet.texts[0])) < 1.5
    assert all(0.9 < gap_to(spot, ink(own)) < 3 for own in sheet.texts)
    assert all(not is_within(corner, ink(one)) for one, other in permutations(sheet.texts, 2) for corner in ink(other))


@pytest.mark.parametrize("degrees", range(0, 360, 45))
def test_a_leader_runs_from_the_rim_of_its_symbol_straight_to_its_label(degrees):
    """Everything is taken but a window far from the point, and the way to it."""
    canvas, spot = Canvas(ROOM), 100 + 90j
    canvas.point((100, 90), "A", "station")
    way = cmath.rect(1, math.radians(degrees))
    across, down = round(way.real), round(way.imag)
    window = spot + complex(across * 8.65, down * (3.84 if across else 9.37))
    canvas.room = Box(window.real, window.imag, window.real, window.imag).grown(1.8)
    assert canvas.label((100, 90), "8")
    sheet = drawn_on(canvas)
    ((start, end),) = strokes(sheet)
    assert 0.9 < abs(start - spot) < 1.6 and apart(start, spot, end) < 0.02 and gap_to(end, ink(sheet.texts[0])) < 0.5
    canvas.room = ROOM
    half = (start + end) / 2
    assert not canvas.is_clear(Box(half.real, half.imag, half.real, half.imag).grown(0.1).corners)


def test_a_fraction_has_its_bar_between_its_lines_and_as_wide_as_the_longer():
    canvas = Canvas(ROOM)
    canvas.label((50, 70), ["I", "123,45"], fraction=True)
    sheet = drawn_on(canvas)
    ((start, end),), (over, under) = strokes(sheet), map(ink, sheet.texts)
    assert over[2].imag < start.imag == end.imag < under[0].imag
    assert (start.real, end.real) == pytest.approx((under[0].real, under[1].real), abs=0.3)


def test_a_label_keeps_off_a_line_if_it_can_and_hides_it_if_not():
    canvas = Canvas(ROOM)
    canvas.line([(50, 70), (90, 70)])
    canvas.label((50, 70), "123")
    assert middle(drawn_on(canvas).texts[0]).real < 50 and not polylines(drawn_on(canvas), fill="#fff")
    for y in range(100, 140):
        canvas.line([(30, y), (90, y)])
    canvas.label((50, 120), "123")
    sheet = drawn_on(canvas)
    (backing,) = polylines(sheet, fill="#fff")
    assert is_within(middle(sheet.texts[1]), backing)


def test_a_label_moves_along_its_line_past_what_is_taken_and_never_off_its_ends():
    canvas, places = Canvas(ROOM), []
    while canvas.label_line((40, 50), (100, 50), "123,45"):
        places.append(middle(drawn_on(canvas).texts[-1]).real - 70)
    assert [round(own / places[-1], 2) for own in places] == [0, -0.5, 0.5, -1, 1] and 15 < places[-1] < 26
    assert not canvas.label_line((40, 90), (49, 90), "123,45")


@pytest.mark.parametrize("degrees", TURNS)
@pytest.mark.parametrize("align", ["start", "middle", "end"])
def test_the_place_kept_for_a_text_just_holds_its_ink(degrees, align):
    canvas = Canvas(ROOM)
    canvas.text((50, 70), "12345678", align=align, degrees=degrees)
    kept = [complex(*own) for own in text_outline((50, 70), "12345678", align=align, degrees=degrees)]
    assert kept == pytest.approx(ink(drawn_on(canvas).texts[0]), abs=0.25)


def test_places_meet_when_their_sides_cross_or_one_holds_the_other():
    dice, hits = random.Random(1), []

    def rectangle():
        centre, way = complex(dice.uniform(0, 25), dice.uniform(0, 25)), cmath.rect(1, dice.uniform(0, 7))
        return [centre + way * own for own in (-7 - 2j, 7 - 2j, 7 + 2j, -7 + 2j)]

    def spots(corners):
        return [(own.real, own.imag) for own in corners]

    def rim(corners):
        return [a + (b - a) * i / 150 for a, b in pairwise([*corners, corners[0]]) for i in range(150)]

    for _ in range(60):
        one, other, taken, lines = rectangle(), rectangle(), Occupancy(), Occupancy()
        taken.add(spots(one))
        lines.add_segment(*spots(one[:2]))
        hits.append(any(is_within(own, other) for own in rim(one)) or any(is_within(own, one) for own in other))
        assert taken.meets(spots(other)) == hits[-1]
        assert lines.meets(spots(other)) == any(is_within(own, other) for own in rim(one)[:151])
        assert [is_inside(own, spots(other)) for own in spots(rim(one)[::30])] == [
            is_within(own, other) for own in rim(one)[::30]
        ]
    assert 15 < sum(hits) < 45


def test_tiles_are_numbered_in_rows_and_have_a_cut_line_only_towards_a_neighbour():
    tiles = [ReadDrawing(own.svg) for own in tiled([], Box(20, 5, 620, 780), "План")]
    assert len(tiles) == 12
    for i, tile in enumerate(tiles):
        row, column = divmod(i, 4)
        assert f"Ряд {row + 1}, столбец {column + 1}: часть {i + 1} из 12." in tile.words
        cuts = strokes(tile, stroke="#777")
        sides = {round(bearing(105 + 144j, (a + b) / 2) / 90) % 4 for a, b in cuts}
        assert sides == {side for side, has in enumerate((row > 0, column < 3, row < 2, column > 0)) if has}
        joins = {centre for centre, _ in circles(tile, data_join="")}
        arms = [((a + b) / 2, a.real == b.real) for a, b in strokes(tile) if abs(a - b) == 7]
        assert joins == {end for cut in cuts for end in cut} and {*arms} == {*product(joins, (False, True))}
        assert tile.bar("check") == 100 and all(
            0 < x < 210 and 281 < y < 297 for own in tile.texts for x, y in outline_of(own)
        )


def test_cutting_a_sheets_edges_keeps_its_millimetres():
    root = ElementTree.fromstring(without_edges(printed([], "A4", (210, 297), "", ROOM), 4).svg)
    assert [root.get(own) for own in ("viewBox", "width", "height")] == ["4 4 202 289", "202mm", "289mm"]


def test_a_plan_is_centred_and_takes_the_largest_scale_that_leaves_its_margins():
    """The inner frame of an upright A4 is 210 − 26 − 15 = 169 mm wide, and labels take 7 mm on each side."""
    for width, scale in ((154.9, 1000), (155.1, 2000)):
        plan = Plan([(5000, 300), (5190, 300 + width)], Captions("План"), PaperRequest())
        corners = [plan.spot(own) for own in ((5000, 300), (5190, 300 + width))]
        assert plan.scale == scale and bounds(corners).centre == pytest.approx(plan.field.centre)
        assert plan.metres(10) == scale / 100 and plan.grid_step == scale / 10


@pytest.mark.parametrize("taken", range(4))
def test_the_north_arrow_takes_the_first_clear_corner(taken):
    plan = Plan([(0, 0), (200, 100)], Captions("План"), PaperRequest())
    plan.grid()
    plan.canvas.point(plan.spot((0, 0)), "A")
    corners = [plan.field.corners[i] for i in (0, 1, 3, 2)]
    for corner in corners[:taken]:
        plan.canvas.reserve(Box(*corner, *corner).grown(30).corners)
    sheet = ReadDrawing(plan.figure().sheets[0].svg)
    (letter,) = [middle(own) for own in sheet.texts if own.text == "С"]
    assert sheet_faults(sheet) == [] and abs(letter - complex(*corners[taken])) < 25


def test_long_notes_and_a_long_legend_are_all_there_and_leave_the_drawing_clear():
    legend = [line_entry(THIN, f"условный знак {i}") for i in range(11)]
    note = " ".join(f"слово{i}" for i in range(60))
    plan = Plan([(0, 0), (150, 100)], Captions("План " * 14, [note], legend), PaperRequest())
    plan.grid()
    plan.canvas.point(plan.spot((0, 0)), "A")
    sheet = ReadDrawing(plan.figure().sheets[0].svg)
    assert sheet_faults(sheet) == [] and note in " ".join(sheet.words) and "План " * 14 in sheet.words
    assert len({own.get("y") for own in sheet.marked("caption", "legend")}) == 4
