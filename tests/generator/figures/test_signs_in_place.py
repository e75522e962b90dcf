"""The signs of a topographic plan, measured against the pickets that they stand on. All books are constructed.

At 1:500 a metre is 2 mm, and a place is north + east·i from the station.
"""

import cmath
import math
from itertools import combinations, pairwise

import pytest

from tests.support.drawings import (
    apart,
    assert_beside_own_points,
    bearing,
    circles,
    is_within,
    middle,
    polylines,
    russian_number,
    spots_of,
    strokes,
)
from tests.support.sheet_checks import sheet_faults
from tests.support.tacheometry import CENTRE, level_book

BEND = [-24 - 20j, -8 - 9j, 3 + 8j, 21 + 17j]
RING = [cmath.rect(22 + i % 2 * 3, 0.3 + i * math.tau / 7) for i in range(7)]


def book_of(*pickets):
    return level_book(*pickets), "--stations", CENTRE


@pytest.fixture
def plan_of(drawn):
    """The plan of level ground with these places under one note, and where they are on the paper."""

    def plan_of(places, note):
        plan = drawn("tacheometry", *book_of(*((at, 100, note) for at in places)), "--scale", "1:500")
        assert sheet_faults(plan) == []
        return plan, [spots_of(plan)[str(i)] for i in range(1, len(places) + 1)]

    return plan_of


def off(spot, line):
    return min(apart(spot, *side) for side in pairwise(line) if side[0] != side[1])


def sharpest_turn(line):
    return max(abs(cmath.phase((c - b) / (b - a))) for a, b, c in zip(line, line[1:], line[2:], strict=False))


def above_captions(plan, spots):
    return [own for own in spots if own.imag < middle(plan.marked("caption", "scale")[0]).imag]


@pytest.mark.parametrize(("note", "sign"), [("забор", "fence"), ("подошва", "foot"), ("ЛЭП", "power")])
def test_a_broken_line_has_its_corners_at_its_pickets(plan_of, note, sign):
    plan, spots = plan_of(BEND, note)
    assert polylines(plan, data_feature=sign)[0] in (spots, spots[::-1])


@pytest.mark.parametrize(
    ("places", "note", "sign", "stray"),
    [(BEND, "тропа", "path", 2.5), (BEND, "ручей", "stream", 0.5), (RING, "пруд", "pond", 6)],
)
def test_a_curved_line_passes_through_its_pickets_with_no_corner(plan_of, places, note, sign, stray):
    """A stream is only rounded at its pickets, since the contours turn on the straight line between them."""
    plan, spots = plan_of(places, note)
    (line,), closed = polylines(plan, data_feature=sign), sign == "pond"
    assert [own for own in line if own in spots] == spots
    assert 0.05 < max(off(own, spots + spots[:closed]) for own in line) < stray
    assert sharpest_turn(line + line[: 2 * closed]) < sharpest_turn(spots) * (0.9 if sign == "stream" else 0.4)


def test_a_road_has_an_edge_on_each_side_of_its_axis(plan_of):
    plan, spots = plan_of(BEND, "дорога")
    one, other = polylines(plan, data_feature="road")
    axis = [(a + b) / 2 for a, b in zip(one, other, strict=True)]
    assert all(min(abs(own - spot) for own in axis) < 0.02 for spot in spots)
    assert [off(own, axis) for own in one + other] == pytest.approx([1.1] * 2 * len(axis), abs=0.03)


@pytest.mark.parametrize(("note", "step", "lengths"), [("забор", 4, {0.8}), ("бровка", 1.1, {1, 2})])
def test_ticks_stand_square_to_their_line_at_even_steps(plan_of, note, step, lengths):
    plan, spots = plan_of(BEND, note)
    ticks = [(a, b) for a, b in strokes(plan) if off(a, spots) < 0.02 and abs(b - a) < 3]
    assert {round(abs(tip - foot), 1) for foot, tip in ticks} == lengths
    assert len(ticks) == pytest.approx(sum(abs(b - a) for a, b in pairwise(spots)) / step, abs=1)
    assert all(abs(b - a) == pytest.approx(step, rel=0.06) for (a, _), (b, _) in pairwise(ticks))
    assert all(off(tip, spots) > 0.9 * abs(tip - foot) for foot, tip in ticks)


def test_a_power_line_has_a_pole_at_each_picket_and_arrows_towards_its_neighbours(plan_of):
    plan, spots = plan_of(BEND, "ЛЭП")
    assert above_captions(plan, [centre for centre, _ in circles(plan, r="0.6")]) == spots
    arrows = [own for own in polylines(plan, stroke_width="0.15") if len(own) == 3 and off(own[1], spots) < 0.02]
    assert len(arrows) == 6
    for one, tip, other in arrows:
        pole = min(spots, key=lambda own: abs(own - tip))
        assert abs(tip - pole) == pytest.approx(4, abs=0.02) and abs(one - pole) == pytest.approx(
            abs(other - pole), abs=0.02
        )
        assert abs(one - pole) < 3.5 and abs(one - other) > 0.9


def test_a_lone_object_stands_on_its_picket(plan_of):
    plan, spots = plan_of(BEND, "столб")
    assert above_captions(plan, [centre for centre, _ in circles(plan, r="0.7")]) == spots
    plan, spots = plan_of(BEND, "колодец")
    assert above_captions(plan, [centre for centre, _ in circles(plan, r="1.2")]) == spots
    crossed = [(a + b) / 2 for a, b in strokes(plan) if abs(abs(b - a) - 2.4) < 0.02]
    assert above_captions(plan, crossed) == pytest.approx([own for own in spots for _ in "+-"], abs=0.02)
    plan, spots = plan_of(BEND, "дерево")
    assert above_captions(plan, [own[1] for own in polylines(plan, stroke_width="0.15") if len(own) == 3]) == spots
    crowns = [complex(float(own.get("cx")), float(own.get("cy"))) for own in plan.root.iter() if own.get("rx")]
    assert above_captions(plan, crowns) == pytest.approx([own - 3j for own in spots], abs=0.02)


@pytest.mark.parametrize(("note", "radius"), [("леса", "0.75"), ("сада", "0.6"), ("кустарника", "0.45")])
def test_the_marks_of_a_land_use_fill_its_tinted_outline_evenly(plan_of, note, radius):
    plan, spots = plan_of(RING, f"контур {note}")
    marks = above_captions(plan, [centre for centre, _ in circles(plan, r=radius)])
    area = abs(sum((a.conjugate() * b).imag for a, b in pairwise([*spots, spots[0]]))) / 2
    assert all(is_within(own, spots) for own in marks) and 0.75 < len(marks) * 8 * 6 / area < 1
    assert min(abs(a - b) for a, b in combinations(marks, 2)) == pytest.approx(math.hypot(4, 6), abs=0.02)
    assert [own.get("fill")[:2] for own in plan.root.iter() if own.get("d", "").count(" ") == 13] == ["#e", "no"]
    assert polylines(plan).count(spots) == 2


def test_a_land_use_with_no_outline_is_marked_around_its_pickets_or_named(plan_of):
    plan, spots = plan_of(BEND, "лес")
    marks = above_captions(plan, [centre for centre, _ in circles(plan, r="0.75")])
    assert all(2 <= sum(abs(own - spot) < 7.5 for own in marks) <= 3 for spot in spots) and len(marks) <= 12
    plan, spots = plan_of(BEND, "пашня")
    words = [middle(own) for own in plan.texts if own.text == "пашня"]
    assert all(abs(word - spot) < 9 for word, spot in zip(words, spots, strict=True))
    plan, spots = plan_of(RING, "контур пашни")
    (word,) = [middle(own) for own in plan.texts if own.text == "пашня"]
    assert abs(word - sum(spots) / 7) < 12


def test_a_building_hides_the_contours_inside_it(drawn):
    corners = [(at, 100 + at.real / 10, "дом") for at in (10 + 10j, -10 + 10j, -10 + 25j)]
    ground = [(at, 100 + at.real / 20, "") for at in (25 - 9j, -25 - 9j, 25 + 35j, -25 + 35j)]
    plan = drawn("tacheometry", *book_of(*corners, *ground), "--scale", "1:500", "--interval", "0,25")
    spots, elements = spots_of(plan), list(plan.root.iter())
    house = [spots["1"], spots["2"], spots["3"], spots["1"] + spots["3"] - spots["2"]]
    _, filled = polylines(plan, fill="#ececec")
    assert filled == pytest.approx(house, abs=0.02)
    cover = max(i for i, own in enumerate(elements) if own.get("fill") == "#ececec")
    assert elements.index(plan.marked("contour")[-1]) < cover and polylines(plan).count(filled) == 3
    assert not any(is_within(middle(own), house) for own in plan.marked("contour-label"))


@pytest.mark.parametrize(("interval", "index"), [("0,25", 1), ("0,5", 2), ("0,2", 1)])
def test_contours_lie_at_their_heights_and_the_thick_ones_are_labelled_in_a_gap(drawn, interval, index):
    """A plane that rises 6 cm a metre to the north and 3 cm to the east."""

    def height(place):
        return 100 + 0.06 * place.real + 0.03 * place.imag

    places = [complex(x, y) for x in range(-60, 21, 20) for y in range(-40, 1, 20) if x or y]
    book = book_of(*((at, height(at), "") for at in places))
    plan = drawn("tacheometry", *book, "--scale", "1:500", "--interval", interval)

    def height_at(spot):
        return height(complex(*plan.on_ground((spot.real, spot.imag))))

    assert sheet_faults(plan) == [] and f"Сплошные горизонтали проведены через {interval} м" in plan.words
    for level in {own.get("data-contour") for own in plan.marked("contour")}:
        lines = polylines(plan, data_contour=level)
        assert all(abs(height_at(spot) - float(level)) < 0.003 for line in lines for spot in line)
        assert {own.get("stroke-width") for own in plan.marked("contour", level)} == {
            "0.15" if float(level) % index else "0.35"
        }
        for label in plan.marked("contour-label", level):
            assert russian_number(label.text) == float(level) == pytest.approx(height_at(middle(label)), abs=0.01)
            assert 1 < min(off(middle(label), line) for line in lines) < 4
    assert {russian_number(own.text) for own in plan.marked("contour-label")} == set(range(96, 102, index))
    assert [own.text for own in plan.marked("label", "A")] == ["A", "100,00"]
    for name, spot in spots_of(plan).items():
        assert name == "A" or any(own.text == name and abs(middle(own) - spot) < 5 for own in plan.texts)


@pytest.mark.parametrize("way", [1, -1], ids=["forth", "back"])
@pytest.mark.parametrize(("beyond", "downhill"), [(98, 0), (101.4, 180)])
def test_the_ticks_of_a_brow_point_downhill(drawn, way, beyond, downhill):
    brow = [(20 + way * east, 100, "бровка") for east in (-15j, 0, 15j)]
    plan = drawn("tacheometry", *book_of(*brow, (35, beyond, "")))
    line = plan.points["1"][1]
    ticks = [
        bearing(*own) for own in strokes(plan) if abs(own[0].imag - line) < 0.02 and 0.9 < abs(own[1] - own[0]) < 2.1
    ]
    assert len(ticks) > 20 and {round(own) % 360 for own in ticks} == {downhill}
    assert_beside_own_points(plan, "height")


@pytest.mark.parametrize("way", [1, -1], ids=["clockwise", "anticlockwise"])
def test_the_ticks_of_a_fence_point_inwards(drawn, way):
    corners = [(cmath.rect(20, way * i * math.tau / 5), 100, "забор") for i in range(5)]
    plan = drawn("tacheometry", *book_of(*corners))
    centre, reach = (spots := spots_of(plan))["A"], abs(spots["1"] - spots["A"])
    ticks = [(a, b) for a, b in strokes(plan, stroke_width="0.25") if abs(a - centre) < reach and abs(b - a) < 1]
    assert len(ticks) > 10 and all(abs(tip - centre) < abs(foot - centre) for foot, tip in ticks)


def test_the_marks_of_a_meadow_a_marsh_and_bushes_are_regular_and_stand_in_the_legend_too(plan_of):
    plan, spots = plan_of(RING, "контур луга")
    blades = [
        (a, b) for a, b in strokes(plan, stroke_width="0.15") if a.real == b.real and abs(abs(b - a) - 1.2) < 0.02
    ]
    assert [b[0] - a[0] for a, b in zip(blades[::2], blades[1::2], strict=True)] == pytest.approx(
        [0.7] * (len(blades) // 2), abs=0.02
    )
    assert len(blades) - len(above_captions(plan, [own[0] for own in blades])) == 4 < len(blades)
    plan, spots = plan_of(RING, "контур болота")
    lines = strokes(plan, stroke="#0f4fc4")
    for marks in zip(lines[::3], lines[1::3], lines[2::3], strict=True):
        centre = sum(marks[1]) / 2
        assert [own for a, b in marks for own in ((a + b) / 2 - centre, b - a)] == pytest.approx(
            [-0.7j, 2.4, 0, 4, 0.7j, 2.4], abs=0.02
        )
    assert len(lines) > 30
    plan, spots = plan_of(RING, "контур кустарника")
    dots = [centre for centre, _ in circles(plan, r="0.18")]
    for i, (centre, _) in enumerate(circles(plan, r="0.45")):
        assert [own - centre for own in dots[3 * i : 3 * i + 3]] == pytest.approx(
            [0.91 + 0.52j, -0.91 + 0.52j, -1.05j], abs=0.02
        )
    assert all(off(own, [*spots, spots[0]]) > 0.5 for own in above_captions(plan, dots))


@pytest.mark.parametrize(("north", "is_drawn"), [(59, True), (61, False)])
def test_a_point_that_only_orients_is_drawn_if_it_is_near_the_survey(drawn, north, is_drawn):
    """Most neighbouring points are 20 m apart, and the survey reaches 20 m to the north."""
    book = level_book(*((at, 100, "") for at in (20, 20j, -20, -20j, 20 + 20j)))
    plan = drawn("tacheometry", book, "--stations", f"{CENTRE}\nB;{north};0;;;")
    assert ("B" in plan.points) == is_drawn and sheet_faults(plan) == []
    assert not is_drawn or plan.on_ground(plan.points["B"]) == pytest.approx((north, 0), abs=0.02)
