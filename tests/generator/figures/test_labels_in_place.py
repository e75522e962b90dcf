"""Each number on a sheet is measured where it stands, and each directed sign is followed. All data is constructed.

A right number beside the wrong line is a wrong drawing, so these tests find the line by the label's place alone.
"""

import math
import re
from itertools import pairwise, permutations

import pytest

from tests.support import sites
from tests.support.drawings import (
    apart,
    assert_beside_own_points,
    bearing,
    circles,
    lines_of,
    middle,
    polylines,
    russian_number,
    spots_of,
    strokes,
)
from tests.support.plane_networks import mesh, network_of, observations_csv, points_csv
from tests.support.sheet_checks import sheet_faults

# Its sides run at 30°, 110°, 200° and 330°, one in each quarter.
TRAVERSE = """point;beta;d;alpha;x;y
A;;;75°;;
B;135°;120;;1000;2000
1;260°;150;;;
2;270°;180;;;
3;310°;90;;;
4;;;;;
"""


def test_each_side_of_a_traverse_measures_its_rhumb_and_its_length(drawn):
    plan = drawn("traverse", TRAVERSE, "--angles", "left", "--scale", "1:2000")
    spots, measured = spots_of(plan), []
    sides = list(pairwise(spots[name] for name in "B1234"))
    for text in plan.texts:
        start, end = min(sides, key=lambda side: apart(middle(text), *side))
        if rhumb := re.fullmatch(r"(СВ|ЮВ|ЮЗ|СЗ)\W+(\d+)°00.*", text.text):
            angle = int(rhumb[2])
            alpha = {"СВ": angle, "ЮВ": 180 - angle, "ЮЗ": 180 + angle, "СЗ": 360 - angle}[rhumb[1]]
            measured.append(bearing(start, end) - alpha)
        elif re.fullmatch(r"\d+,\d\d", text.text):
            measured.append(2 * abs(end - start) - russian_number(text.text))
    assert measured == pytest.approx([0] * 8, abs=0.05)
    ((station, tip),) = strokes(plan, stroke_dasharray="1.5 1")
    assert station == spots["B"] and bearing(station, tip) == pytest.approx(75 + 180, abs=0.2)
    assert_beside_own_points(plan, "label")


def test_a_suspect_angle_is_marked_by_both_its_arms(drawn):
    """A square of 100 m with every side and diagonal measured. The angle at C is 5′ too large."""
    rows = [f"{a};;{b};;{100 if a + b in 'ABCDA' else 141.421}" for a, b in ("BC", "CD", "DA", "AC", "BD")]
    rows += ["A;B;D;90°00′00″;", "B;C;A;90°00′00″;", "C;D;B;90°05′00″;", "D;A;C;90°00′00″;"]
    table = "\n".join(["m_angle = 5", "m_distance = 3", "station;back;target;angle;distance", *rows])
    plan = drawn("adjust", table, "--fixed", "point;x;y\nA;0;0\nB;100;0")
    names = {spot: name for name, spot in spots_of(plan).items()}

    def joined(**attributes):
        return {"".join(sorted(map(names.get, ends))) for ends in strokes(plan, **attributes) if {*ends} <= {*names}}

    assert (joined(stroke_width="0.7"), joined()) == ({"BC", "CD"}, {"AB", "BC", "CD", "AD", "AC", "BD"})
    assert_beside_own_points(plan, "label")


def test_a_cartograms_numbers_stand_where_they_belong(drawn, run, tmp_path):
    fields = {"side": "20x25", "design": 100, "scale": "1:400"}
    record = sites.record_of(run, tmp_path, sites.PUBLISHED, **fields)
    sheet = drawn(*sites.arguments(tmp_path, sites.PUBLISHED, **fields))
    spots = spots_of(sheet)
    parts = [
        (complex(float(own.get("cx")), float(own.get("cy"))), spots[name])
        for own in sheet.marked("zero")
        for name in own.get("data-zero").split("–")
    ]
    assert len(sheet.marked("distance")) > 5
    for text in sheet.marked("distance"):
        zero, corner = min(parts, key=lambda part: apart(middle(text), *part))
        assert 0.4 * abs(corner - zero) == pytest.approx(russian_number(text.text), abs=0.02)
    for role in ("ground", "design", "working", "name"):
        assert_beside_own_points(sheet, role)

    def square(spot):
        return 1 + (spot - spots["А1"]).imag // 62.5, 1 + (spot - spots["А1"]).real // 50

    leaders = {own.get("data-leader"): complex(*lines_of(own)[0][0]) for own in sheet.marked("leader")}
    assert {int(own.text): square(leaders.get(own.text, middle(own))) for own in sheet.marked("figure")} == {
        own["number"]: (own["row"], own["column"]) for own in record["figures"]
    }
    for work in ("fill", "cut"):
        for text in sheet.marked(f"column-{work}"):
            under = (
                own for own in record["figures"] if (own["kind"], own["column"]) == (work, square(middle(text))[1])
            )
            written = 0 if text.text == "—" else russian_number(text.text)
            assert written == pytest.approx(sum(abs(own["volume"]) for own in under))
        assert russian_number(sheet.marked("total", work)[0].text) == record[work]


@pytest.mark.parametrize("fields", [{"side": "20x25", "design": 100}, {"side": 20, "design": 100, "scale": "1:250"}])
def test_a_cartograms_net_zero_line_and_hatching_follow_from_its_written_marks(drawn, tmp_path, fields):
    sheet = drawn(*sites.arguments(tmp_path, sites.PUBLISHED, **fields))
    spots, zeros = spots_of(sheet), [centre for centre, _ in circles(sheet, r="0.45")]
    marks = {spots[own.get("data-working")]: russian_number(own.text) for own in sheet.marked("working")}
    across, down = spots["А2"] - spots["А1"], spots["Б1"] - spots["А1"]
    sides = {(a, b) for a, b in permutations(marks, 2) if min(abs(b - a - across), abs(b - a - down)) < 0.03}
    net = strokes(sheet, stroke="#000")
    assert all((a, b) in net or (b, a) in net for a, b in sides)
    assert len([own for own in strokes(sheet, stroke_width="0.35") if {*own} <= {*marks}]) == 18  # the outline
    crossings = [a + (b - a) * marks[a] / (marks[a] - marks[b]) for a, b in sides if marks[a] * marks[b] < 0]
    assert len(zeros) == len(crossings) and all(min(abs(own - zero) for zero in zeros) < 0.05 for own in crossings)
    line = strokes(sheet, data_line="zero")
    assert {end for own in line for end in own} == {*zeros}
    # The ground rises to the east, so the cut is all that lies east of the zero line.
    for start, end in strokes(sheet, stroke="#777"):
        spot = (start + end) / 2
        for a, b in (own for own in line if min(own[0].imag, own[1].imag) < spot.imag < max(own[0].imag, own[1].imag)):
            assert spot.real > (a + (b - a) * (spot.imag - a.imag) / (b.imag - a.imag)).real - 0.02
    quarters = {"working": 315, "design": 45, "ground": 135, "name": 225}
    for role, quarter in quarters.items():
        for text in sheet.marked(role):
            spot = spots[text.get(f"data-{role}")]
            assert abs(bearing(spot, middle(text)) - quarter) < 45 and abs(middle(text) - spot) < 7
    rings = {own.text: middle(own) for own in sheet.marked("figure")}
    for text in sheet.marked("volume"):
        ring = rings[text.get("data-volume")]
        assert abs((middle(text) - ring).real) < 0.02 and 3 < abs(middle(text) - ring) < 4.5
    assert all(
        any(abs(ring - centre) < 0.1 for centre, radius in circles(sheet) if radius >= 2) for ring in rings.values()
    )
    for leader in sheet.marked("leader"):
        start, end = (complex(*own) for own in lines_of(leader)[0])
        assert abs(end - rings[leader.get("data-leader")]) == pytest.approx(2, abs=0.1) and (start, 0.25) in circles(
            sheet
        )
        assert apart(end, start, rings[leader.get("data-leader")]) < 0.05
    rows = [
        middle(sheet.marked(*own)[0]).imag
        for own in (("total", "fill"), ("column-fill",), ("total", "cut"), ("column-cut",))
    ]
    assert all(4 < b - a < 12 for a, b in pairwise([spots["Ж1"].imag, *rows])) and sheet_faults(sheet) == []


@pytest.mark.parametrize(
    ("fields", "note"),
    [
        ({"design": "50,40", "side": "20x25"}, "Проектная отметка 50,40 м. Прямоугольники 20 × 25 м. Север вверху"),
        ({"side": 10, "grade_north": "0,01", "grade_east": "-0,02"}, "Уклон площадки на север +0,01, на восток −0,02"),
    ],
)
def test_a_cartogram_states_its_design(drawn, tmp_path, fields, note):
    words = " ".join(drawn(*sites.arguments(tmp_path, sites.SLOPE, **fields)).words).replace("\u00a0", " ")
    assert note in words and "плюс — насыпь" in words


def test_a_traverse_between_two_bases_has_its_symbols_and_a_named_stub_at_each_end(drawn):
    table = TRAVERSE.replace("4;;;;;", "4;200°;;350°;961,42;2094,39\nZ;;;;;")
    plan = drawn("traverse", table, "--angles", "left", "--scale", "1:2000")
    spots, stubs = spots_of(plan), strokes(plan, stroke_dasharray="1.5 1")
    assert [(start, round(bearing(start, tip))) for start, tip in stubs] == [(spots["B"], 255), (spots["4"], 350)]
    for (_, tip), words in zip(stubs, ("на A", "на Z"), strict=True):
        assert any(own.text == words and abs(middle(own) - tip) < 6 for own in plan.texts)
    triangles = [sum(own) / 3 for own in polylines(plan, fill="#fff") if len(own) == 3]
    assert triangles[:2] == pytest.approx([spots["B"], spots["4"]], abs=0.02) and len(triangles) == 3
    assert [own.text for own in plan.marked("caption", "legend")] == ["исходный пункт", "точка хода"]
    assert sheet_faults(plan) == []


def test_a_large_network_has_all_its_sights_and_ellipses_that_can_be_seen_apart(drawn):
    true, sights, fixed = mesh(13, ["distance", "direction"])
    network = network_of(true, sights, fixed)
    plan = drawn("adjust", observations_csv(network.observations), "--fixed", points_csv(network.fixed))
    names = {spot: name for name, spot in spots_of(plan).items()}
    joined = {frozenset(map(names.get, ends)) for ends in strokes(plan, stroke_width="0.1") if {*ends} <= {*names}}
    assert joined == {frozenset(own.split()[1:]) for own in sights} and sheet_faults(plan) == []
    side = 400_000 / plan.scales[0]
    assert 0.15 * side < max(float(own.get("rx")) for own in plan.marked("ellipse")) < 0.55 * side
    every = math.ceil(165 / len(plan.marked("ellipse")))
    assert 40 < len(plan.marked("ellipse")) <= 150 and any(f"один из {every}" in own for own in plan.words)
