"""The profile of a route, read back from its SVG as with a ruler."""

from itertools import pairwise

import pytest

from tests.support.drawings import ink_at, lines_of, page_sizes, russian_number
from tests.support.profiles import ReadProfile
from tests.support.routes import ROAD, arguments, long_route, record_of
from tests.support.sheet_checks import sheet_faults


@pytest.fixture
def drawn(run, tmp_path, tmp_path_factory):
    """The record, and the sheets in order."""

    def drawn(**fields):
        folder = tmp_path_factory.mktemp("sheets")
        record = record_of(run, tmp_path, **fields, drawing=folder / "p.svg")
        files = sorted(folder.glob("p*.svg"), key=lambda path: int(path.stem[2:] or 1))
        return record, [ReadProfile(path.read_text("utf-8")) for path in files]

    return drawn


def numbers(texts):
    return list(map(russian_number, texts))


def assert_true_to(sheets, record):
    """Every point and figure of the record is on some sheet, at its place, and nothing is crowded out."""
    points, seen = {own["point"]: own for own in record["points"]}, set()
    for sheet in sheets:
        assert sheet_faults(sheet) == [] and not any("тесноты" in text for text in sheet.words)
        own = [points[name] for name in sheet.points]
        across, up = (scale / 50_000 for scale in sheet.scales)  # 0,02 mm
        assert [at for at, _ in sheet.ground.values()] == pytest.approx([p["chainage"] for p in own], abs=across)
        assert [height for _, height in sheet.ground.values()] == pytest.approx([p["ground"] for p in own], abs=up)
        assert set(sheet.ground.values()) <= set(sheet.line("ground"))
        assert [height for _, height in sheet.line("design")] == pytest.approx([p["design"] for p in own], abs=up)
        assert numbers(sheet.row("ground")) == [p["ground"] for p in own]
        assert numbers(sheet.row("design")) == [p["design"] for p in own]
        assert numbers(sheet.row("distances")) == [b["chainage"] - a["chainage"] for a, b in pairwise(own)]
        for point, mark in zip(own, sheet.marked("working"), strict=True):
            assert russian_number(mark.text) == abs(point["working"])
            assert (sheet.height(float(mark.get("y"))) > point["design"]) == (point["working"] >= 0)
        assert all(
            sheet.height(float(own.get("y")) - 0.675) == pytest.approx(int(own.text), abs=up)
            for own in sheet.marked("height")
        )
        seen |= sheet.points.keys()
    assert seen == points.keys()
    zeros = [sheet.measured(lines_of(own)[0][1]) for sheet in sheets for own in sheet.marked("zero")]
    assert zeros == [pytest.approx((own["chainage"], own["H"]), abs=across) for own in record["zeros"]]


def test_the_usual_profile_with_its_full_grid(drawn):
    record, (sheet, section) = drawn(**ROAD)
    assert (sheet.size, sheet.scales, sheet.datum) == ((420, 297), [2000, 200], 122)
    assert_true_to([sheet], record)
    assert sheet.rows == list(
        zip(
            ("plan", "grades", "design", "ground", "distances", "pickets", "curves"),
            (20, 10, 15, 15, 10, 10, 25),
            strict=True,
        )
    )
    assert (sheet.row("grades"), sheet.row("lengths")) == (["4", "11", "2"], ["200"] * 3)
    assert [end[1] < start[1] for start, end in (lines_of(own)[0] for own in sheet.marked("grade"))] == [
        True,
        False,
        True,
    ]
    assert [own.text for own in sheet.marked("distance")][:2] == ["50,79", "49,21"]
    assert sheet.row("ends") == ["3,79", "96,21", "17,82", "82,18", "62,30", "37,70", "5,24", "94,76"]
    assert {"144,48", "СВ\u00a081°00′"} <= set(sheet.row("straights"))
    for line, curve in zip(sheet.marked("line", "curve"), record["curves"], strict=True):
        spots = lines_of(line)[0]
        assert [sheet.chainage(spots[i][0]) for i in (0, -1)] == pytest.approx([curve["start"], curve["end"]], abs=0.04)
        assert (spots[6][1] < spots[0][1]) == (curve["turn"] == "right")
    colours = [sheet.marked(*own)[0].get("stroke") for own in (("line", "ground"), ("line", "design"), ("zero",))]
    assert colours == ["#000", "#c8141e", "#0f4fc4"]

    assert section.scales == [200, 200] and sheet_faults(section) == []
    axis = section.points["ПК2"][0]
    assert {name: ((x - axis) / 5, section.height(y)) for name, (x, y) in section.points.items()} == {
        name: pytest.approx(own, abs=0.004)
        for name, own in {
            "ПК2-Л+20": (-20, 135.64),
            "ПК2-Л+8": (-8, 135.02),
            "ПК2": (0, 134.38),
            "ПК2-П+12": (12, 133.41),
            "ПК2-П+20": (20, 133.18),
        }.items()
    }


def test_the_scales_and_the_order_of_rows_can_be_set(drawn):
    rows = "Пикеты; расстояния; отметки земли; проектные отметки; рабочие отметки; проектные уклоны"
    record, sheets = drawn(**ROAD, scale="1:1000", vertical="1:100", rows=rows)
    assert all(sheet.scales == [1000, 100] for sheet in sheets[:-1])
    assert [name for name, _ in sheets[0].rows] == ["pickets", "distances", "ground", "design", "working", "grades"]
    assert sheets[0].row("working")[:2] == ["+0,64", "−0,62"]
    assert_true_to(sheets[:-1], record)


@pytest.mark.parametrize(("paper", "climb"), [({}, 0), ({}, 0.05), ({"paper": "A4"}, 0.01)])
def test_a_long_route_goes_on_at_a_picket_over_a_new_datum(drawn, paper, climb):
    record, sheets = drawn(**long_route(2, climb=climb), **paper)
    assert_true_to(sheets, record)
    assert all(a.row("pickets")[-1] == b.row("pickets")[0] for a, b in pairwise(sheets)) and len(sheets) > 3
    for sheet in sheets:
        lowest = min(height for name in ("ground", "design") for _, height in sheet.line(name))
        assert sheet.scales == [2000, 200] and 5.99 < lowest - sheet.datum < 8.01


def test_close_points_keep_their_figures_and_a_crowd_is_owned_up_to(drawn):
    ditch = "point;H\n0;10\n50;11\n52;9\n55;9,1\n57;11\n100;10"
    record, sheets = drawn(ground=ditch, design="point;H;grade\n0;12;0,01")
    assert_true_to(sheets, record)
    across = [float(own.get("x")) for own in sheets[0].marked("working")]
    assert across == sorted(across)
    _, (sheet,) = drawn(ground="\n".join(["point;H", *(f"{2 * i};{10 + i % 3}" for i in range(60))]))
    assert len(sheet.points) == 60 and sheet_faults(sheet) == [] and any("тесноты" in text for text in sheet.words)


def test_a_cliff_takes_a_smaller_vertical_scale_unless_that_was_given(drawn, run, tmp_path):
    cliff = "point;H\nПК0;100\nПК1;190"
    assert drawn(ground=cliff, paper="A4")[1][0].scales == [2000, 1000]
    status, _, messages = run(*arguments(tmp_path, ground=cliff, vertical="1:100", drawing=tmp_path / "no.svg"))
    assert status == 2 and "--vertical: в масштабе 1:100" in messages and not (tmp_path / "no.svg").exists()


def test_the_pdf_has_the_points_where_the_svg_has_them(drawn, run, tmp_path):
    (sheet,) = drawn(ground="point;H\nПК0;149,84\nПК0+60;152,34\nПК1;150,39")[1]
    assert run("route", tmp_path / "ground.csv", "--drawing", tmp_path / "p.pdf")[0] == 0
    pdf, spot = (tmp_path / "p.pdf").read_bytes(), sheet.points["ПК0+60"]
    assert page_sizes(pdf) == [sheet.size] and ink_at(pdf, 1, spot) == pytest.approx(spot, abs=0.15)
