"""The lines of a profile and of its grid, measured against the points and figures. All routes are constructed.

A right number beside the wrong line is a wrong drawing, so these tests find the line by the label's place alone.
"""

import math
import random
import re
from itertools import pairwise

import pytest

from generator.surveys.common.profile.spreading import spread_out
from tests.support import routes
from tests.support.drawings import (
    bearing,
    circles,
    lines_of,
    middle,
    outline_of,
    polylines,
    russian_number,
    spots_of,
    strokes,
)
from tests.support.profiles import ReadProfile
from tests.support.sheet_checks import sheet_faults

RED, BLUE = "#c8141e", "#0f4fc4"


@pytest.fixture
def road(drawn, tmp_path):
    """The example, with a break of its design line where the ground was not levelled."""
    design = "point;H;grade\nПК0;133,10;0,004\nПК2+30;;-0,012\nПК4;;0,002"
    return drawn(*routes.arguments(tmp_path, **routes.ROAD | {"design": design}), read=ReadProfile)


def height_on(line, chainage):
    (a, p), (b, q) = next(own for own in pairwise(line) if chainage < own[1][0] + 0.5)
    return p + (q - p) * (chainage - a) / (b - a)


def test_a_profiles_figures_measure_true_where_they_stand(road):
    def chainage(text):
        return road.chainage(middle(text).real)

    for name in ("ground", "design"):
        texts = road.marked("row", name)
        on_line = [height_on(road.line(name), chainage(own)) for own in texts]
        assert len(texts) == 11 and [russian_number(own.text) for own in texts] == pytest.approx(on_line, abs=0.03)
    ordinates = [at for at, _ in road.line("design")]
    for text in road.marked("row", "distances"):
        back, fore = next(own for own in pairwise(ordinates) if own[0] < chainage(text) < own[1])
        assert russian_number(text.text) == pytest.approx(fore - back, abs=0.04)
    assert len(road.marked("distance")) == 2 * len(road.marked("level")) == 2 * len(road.marked("zero")) > 4
    for text in road.marked("distance"):
        zero = float(text.get("data-distance"))
        on_its_side = [abs(at - zero) for at in ordinates if (at < zero) == (chainage(text) < zero)]
        assert russian_number(text.text) == pytest.approx(min(on_its_side), abs=0.04)
    for text in road.marked("level"):
        assert russian_number(text.text) == pytest.approx(height_on(road.line("design"), chainage(text)), abs=0.06)


def test_a_profile_shows_the_route_in_plan(road):
    """It turns right at ПК1+62,40 and left at ПК4+35,15. Along the sheet, right is down."""
    top, bottom = (lines_of(own[0])[0][0][1] for own in (road.marked("line", "datum"), road.marked("rule", "plan")))
    arrows = [(a, b) for a, b in strokes(road) if top < a.imag < bottom and a.real != b.real and a.imag != b.imag]
    assert [(road.chainage(a.real), bearing(a, b)) for a, b in arrows] == [
        pytest.approx(own, abs=0.1) for own in ((162.4, 135), (435.15, 45))
    ]
    straights = [[x for x, _ in lines_of(own)[0]] for own in road.marked("line", "straight")]
    written = [
        [own.text for own in road.marked("row", "straights") if left < middle(own).real < right]
        for left, right in straights
    ]
    assert [russian_number(length) for length, _ in written] == pytest.approx(
        [2 * (right - left) for left, right in straights], abs=0.04
    )
    assert [rhumb.split() for _, rhumb in written] == [["СВ", "48°20′"], ["СВ", "81°00′"], ["СВ", "53°42′"]]
    elements = re.findall(r"(\w) = ([\d,]+)", " ".join(own.text for own in road.marked("row", "curves")))
    expected = []
    for radius, turn in ((200, math.radians(32 + 40 / 60)), (300, math.radians(27.3))):
        tangent, length, bisector = radius * math.tan(turn / 2), radius * turn, radius / math.cos(turn / 2) - radius
        expected += zip("RТКБД", (radius, tangent, length, bisector, 2 * tangent - length), strict=True)
    assert [(name, russian_number(text)) for name, text in elements if name != "φ"] == [
        (name, pytest.approx(value, abs=0.015)) for name, value in expected
    ]


def band(sheet, name):
    """The top and the bottom of a row of the grid."""
    bottom = lines_of(sheet.marked("rule", name)[0])[0][0][1]
    return bottom - dict(sheet.rows)[name], bottom


def uprights(sheet, top, bottom, **attributes):
    """The chainages of the upright strokes that run exactly between two levels."""
    found = [(a, b) for a, b in strokes(sheet, **attributes) if a.real == b.real]
    return sorted(sheet.chainage(a.real) for a, b in found if abs(a.imag - top) + abs(b.imag - bottom) < 0.03)


def test_each_row_holds_its_own_figures_and_its_title(road):
    assert sheet_faults(road) == []
    names = {"lengths": "grades", "straights": "curves", "ends": "curves"}
    for text in [*road.marked("row"), *road.marked("title")]:
        name = text.get("data-row") or text.get("data-title")
        top, bottom = band(road, names.get(name, name))
        assert top < middle(text).imag < bottom, text.text
    ((left, right),), (top, _), (_, bottom) = strokes(road, data_line="datum"), band(road, "plan"), band(road, "curves")
    edges = [road.chainage(left.real), -8, 608]
    assert uprights(road, top, bottom) == pytest.approx(edges, abs=0.05) and road.chainage(right.real) == pytest.approx(
        608
    )
    for name, _ in road.rows:
        titles = [middle(own) for own in road.marked("title", name)]
        assert sum(own.imag for own in titles) / len(titles) == pytest.approx(sum(band(road, name)) / 2, abs=0.1)
        assert (
            all(road.chainage(own.real) < -8 for own in titles) and sorted(titles, key=lambda own: own.imag) == titles
        )


def test_every_point_stands_on_its_ordinate_and_has_its_stroke_among_the_distances(road):
    base, design = band(road, "plan")[0], polylines(road, data_line="design")[0]
    rising = {b for a, b in strokes(road, stroke="#000") if a.real == b.real and a.imag == base and b.imag < base}
    assert rising == set(spots_of(road).values())
    in_fill = [(road.measured((a.real, a.imag)), b) for a, b in strokes(road, stroke=RED) if b.imag < base]
    expected = []
    for spot in design:
        chainage, height = road.measured((spot.real, spot.imag))
        ground = height_on(road.line("ground"), chainage)
        if abs(chainage - 230) < 0.1:  # the break, which has no point of the ground
            expected += [chainage, road.datum, max(height, ground)]
        elif height > ground:
            expected += [chainage, ground, height]
    assert [value for foot, top in in_fill for value in (*foot, road.height(top.imag))] == pytest.approx(
        expected, abs=0.01
    )
    assert uprights(road, *band(road, "distances")) == pytest.approx([at for at, _ in road.line("design")], abs=0.03)
    top, _ = band(road, "pickets")
    assert uprights(road, top, top + 2) == pytest.approx(range(0, 601, 100), abs=0.03)
    assert [100 * int(own.text) - road.chainage(middle(own).real) for own in road.marked("row", "pickets")] == [0] * 7


def test_a_zero_point_is_where_the_two_lines_cross(road):
    for (foot, top), (dot, _) in zip(strokes(road, stroke=BLUE), circles(road, fill=BLUE), strict=False):
        chainage, height = road.measured((dot.real, dot.imag))
        assert (foot, top) == (complex(dot.real, band(road, "plan")[0]), dot)
        assert [height_on(road.line(name), chainage) for name in ("ground", "design")] == pytest.approx(
            [height] * 2, abs=0.01
        )
    assert len(circles(road, fill=BLUE)) == len(road.marked("zero"))
    for text in road.marked("distance") + road.marked("level"):
        assert road.datum < road.height(middle(text).imag) < road.datum + 6
        assert abs(road.chainage(middle(text).real) - float(text.get("data-distance") or text.get("data-level"))) < 14


def test_a_working_mark_stands_at_its_ordinate_and_is_the_gap_between_the_lines(road):
    for text, (chainage, design) in zip(road.marked("working"), road.line("design"), strict=True):
        gap, at = design - height_on(road.line("ground"), chainage), middle(text)
        assert russian_number(text.text) == pytest.approx(abs(gap), abs=0.011)
        assert (
            abs(road.chainage(at.real) - chainage) < 8
            and 0.3 < (road.height(at.imag) - design) * math.copysign(1, gap) < 1.3
        )


def test_the_staff_of_heights_is_black_in_turn_and_reaches_the_top_of_the_ground(road):
    black = [
        own
        for own in polylines(road, fill="#000")
        if road.chainage(own[0].real) < -8 and own[0].imag < band(road, "plan")[0]
    ]
    assert [[round(road.height(own[i].imag), 2) for i in (2, 0)] for own in black] == [
        [h, h + 2] for h in (122, 126, 130, 134)
    ]
    assert [int(own.text) for own in road.marked("height")] == list(range(124, 137, 2))
    assert all(middle(own).real < black[0][0].real < black[0][1].real for own in road.marked("height"))
    assert 122 < road.height(middle(road.marked("caption", "datum")[0]).imag) < 122.6


def test_a_cell_of_grades_spans_its_stretch_with_the_grade_over_its_diagonal(road):
    (top, bottom), design = band(road, "grades"), road.line("design")
    assert sorted({round(own) for own in uprights(road, top, bottom)}) == [0, 230, 400, 600]
    cells = zip(road.marked("grade"), road.marked("row", "grades"), road.marked("row", "lengths"), strict=True)
    for (diagonal, grade, length), (start, end) in zip(cells, pairwise([0, 230, 400, 600]), strict=True):
        left, right = (complex(*own) for own in lines_of(diagonal)[0])
        rise = height_on(design, end) - height_on(design, start)
        assert [road.chainage(left.real), road.chainage(right.real)] == pytest.approx([start, end], abs=0.03)
        assert [left.imag, right.imag] == pytest.approx([bottom, top] if rise > 0 else [top, bottom])
        assert (int(grade.text), int(length.text)) == (round(1000 * abs(rise) / (end - start)), end - start)
        over, under = ((middle(own) - left) / (right - left) for own in (grade, length))
        assert over.imag * abs(right - left) < -3 and under.imag * abs(right - left) > 3 and 0 < over.real < 1


def test_straights_and_curves_follow_one_another_with_their_ends_measured_from_the_pickets(road):
    top, _ = band(road, "curves")
    straights, curves = polylines(road, data_line="straight"), polylines(road, data_line="curve")
    ends = [own[i] for own in curves for i in (0, -1)]
    assert [own for line in straights for own in line][1:-1] == pytest.approx(ends, abs=0.02)
    chainages = [road.chainage(own.real) for own in ends]
    assert top < ends[0].imag and uprights(road, top, ends[0].imag) == pytest.approx(chainages, abs=0.03)
    for text in road.marked("row", "ends"):
        at = road.chainage(middle(text).real)
        end = min(chainages, key=lambda own: abs(own - at))
        assert abs(at - end) < 4 and russian_number(text.text) == pytest.approx(
            (end if at < end else -end) % 100, abs=0.03
        )
    for curve, name in zip(curves, ("ВУ1", "ВУ2"), strict=True):
        assert [own.real for own in curve] == sorted(own.real for own in curve)
        assert [abs(own - curve[0]) for own in curve] == pytest.approx(
            [abs(own - curve[-1]) for own in curve[::-1]], abs=0.02
        )
        assert abs(curve[6] - curve[0]) == pytest.approx(3.5 * math.sqrt(2), abs=0.02)
        (elements,) = [middle(own) for own in road.marked("row", "curves") if own.text.startswith(name)]
        assert elements.real == pytest.approx((curve[0].real + curve[-1].real) / 2, abs=0.02)
        assert elements.imag > max(own.imag for own in curve) + 1
    for text in road.marked("row", "straights"):
        assert (middle(text).imag > ends[0].imag) == ("°" in text.text)


def test_the_strip_has_its_axis_and_a_named_dot_and_an_arrowhead_at_each_turn(road):
    top, bottom = band(road, "plan")
    ((start, end),) = [
        own for own in strokes(road, stroke_width="0.4") if own[0].imag == pytest.approx((top + bottom) / 2)
    ]
    assert [road.chainage(start.real), road.chainage(end.real)] == pytest.approx([0, 600])
    dots, heads = [centre for centre, _ in circles(road, fill=RED)], polylines(road, fill=RED)
    assert [road.chainage(own.real) for own in dots] == pytest.approx([162.4, 435.15], abs=0.03)
    for name, dot, (tip, one, other) in zip(("ВУ1", "ВУ2"), dots, heads, strict=True):
        assert (dot, tip) in strokes(road) and bearing((one + other) / 2, tip) == pytest.approx(
            bearing(dot, tip), abs=0.5
        )
        (label,) = [middle(own) - dot for own in road.texts if own.text == name]
        assert abs(label.real) < 0.1 and 1 < abs(label) < 7 and label.imag * (tip - dot).imag < 0


def test_a_cross_section_says_how_far_each_point_is_to_the_left_or_the_right(road, tmp_path):
    section = ReadProfile((tmp_path / "sheet-2.svg").read_bytes())
    assert section.row("sides") == ["Л 20", "Л 8", "ось", "П 12", "П 20"] and section.row("distances") == [
        "12",
        "8",
        "12",
        "8",
    ]
    assert [middle(own).real for own in section.marked("row", "sides")] == pytest.approx(
        [x for x, _ in section.points.values()], abs=0.1
    )


def test_crowded_figures_move_apart_on_leaders_from_their_ordinates(drawn):
    sheet = drawn("route", "point;H\nПК0+20;10\n70;11\n72;9\n75;9,1\n77;11,2\nПК1+30;10,5", read=ReadProfile)
    top, _ = band(sheet, "ground")
    feet = {round(b.real, 1): a.real for a, b in strokes(sheet, stroke_width="0.12") if a.imag == top < b.imag}
    heights = {x: sheet.height(y) for x, y in sheet.points.values()}
    for text in sheet.marked("row", "ground"):
        x = float(text.get("x"))
        assert russian_number(text.text) == pytest.approx(heights[feet.get(round(x, 1), x)], abs=0.003)
    assert len(feet) == 4 and sheet_faults(sheet) == [] and sheet.row("distances") == ["50", "2", "3", "2", "53"]
    assert [sheet.chainage(middle(own).real) for own in sheet.texts if "+" in own.text] == pytest.approx(
        [20, 130], abs=2
    )
    assert [own for own in sheet.words if "+" in own] == ["0+20", "1+30"] and sheet.row("pickets") == ["1"]


@pytest.mark.parametrize("seed", range(20))
def test_figures_are_spread_no_further_than_they_must_be(seed):
    """Each run of touching figures is centred on its ordinates, unless a bound holds it."""
    dice = random.Random(seed)
    asked = sorted(dice.uniform(10, 60) for _ in range(12))
    placed = spread_out(asked, 12, 58)
    assert all(b - a > 3 - 1e-9 for a, b in pairwise([9, *placed, 61]))
    breaks = [0, *(i for i in range(1, 12) if placed[i] - placed[i - 1] > 3 + 1e-9), 12]
    for first, last in pairwise(breaks):
        shift = sum(placed[first:last]) - sum(asked[first:last])
        assert abs(shift) < 1e-9 or placed[first if shift > 0 else last - 1] == pytest.approx(12 if shift > 0 else 58)


@pytest.fixture
def sheets(drawn, tmp_path):
    """All the sheets of a route with these tables and options."""

    def sheets(**fields):
        drawn(*routes.arguments(tmp_path, **fields))
        paths = sorted(tmp_path.glob("sheet*.svg"), key=lambda path: int(path.stem[6:] or 1))
        return [ReadProfile(path.read_bytes()) for path in paths]

    return sheets


def test_a_route_is_cut_at_pickets_into_the_fewest_sheets_of_about_one_length(sheets):
    """A4 holds (297 − 32 − 44) mm, which is 442 m at 1:2000."""
    ground = "point;H\n" + "".join(f"{at};100\n" for at in (1250, *range(1300, 2201, 100), 2230))
    found = sheets(ground=ground, paper="A4")
    assert [[round(at) for at, _ in own.line("ground")[:: len(own.points) - 1]] for own in found] == [
        [1250, 1600],
        [1600, 2000],
        [2000, 2230],
    ]
    for i, sheet in enumerate(found, 1):
        ((left, right),) = strokes(sheet, data_line="datum")
        assert (left + right).real / 2 == pytest.approx((20 + 291) / 2, abs=0.1) and sheet_faults(sheet) == []
        assert f"Продольный профиль, лист {i} из 3" in sheet.words and "Условный горизонт" in sheet.words


def test_a_curve_that_runs_off_its_sheet_is_left_open_there_with_its_elements_inside_the_row(sheets):
    ground = "point;H\n" + "".join(f"{at};100\n" for at in range(0, 801, 100))
    first, second = sheets(ground=ground, curves="point;angle;turn;R\n410;20°;right;200\n", paper="A4")
    (before,), (after,) = (polylines(own, data_line="curve") for own in (first, second))
    assert (first.chainage(before[-1].real), second.chainage(after[0].real)) == pytest.approx((400, 400), abs=0.03)
    assert (before[-1] - before[0]).imag == pytest.approx(-3.5) == (after[0] - after[-1]).imag
    for sheet in (first, second):
        ((left, right),), texts = strokes(sheet, data_line="datum"), sheet.marked("row", "curves")
        assert len(texts) == 3 and sheet_faults(sheet) == [] and texts[0].text.startswith("ВУ1")
        assert all(left.real + 36 < x < right.real for own in texts for x, _ in outline_of(own))
        assert all(2.5 < (middle(b) - middle(a)).imag < 3.5 for a, b in pairwise(texts))


def test_in_a_crowd_every_figure_is_written_or_counted(sheets):
    (sheet,) = sheets(ground="\n".join(["point;H", *(f"{2 * i};{10 + i % 3}" for i in range(61))]))
    (note,) = [own for own in sheet.words if "тесноты" in own]
    assert russian_number(note) == 61 + 60 - len(sheet.row("ground")) - len(sheet.row("distances"))
    assert sheet.row("ground") == ["10,00"] * 21


def test_a_wide_distance_is_written_level_and_a_narrow_one_upright(sheets):
    (sheet,) = sheets(ground="point;H\n0;10\n93,5;11\n100;10\n200;10")
    turned = {own.text: "transform" in own.attrib for own in sheet.marked("row", "distances")}
    assert turned == {"93,50": False, "6,50": True, "100": False}
