"""The cartogram and the plan, read back with a ruler."""

import math
from itertools import chain

import pytest

from tests.support.drawings import ReadDrawing, lines_of, page_sizes, russian_number
from tests.support.paper import text_of
from tests.support.sheet_checks import sheet_faults
from tests.support.sites import PUBLISHED, ROUGH, SLOPE, hills


@pytest.fixture
def drawn(written, tmp_path):
    def drawn(heights, **fields):
        cartogram = written("site.svg", heights, flag="--drawing", **fields)
        return ReadDrawing(cartogram), ReadDrawing((tmp_path / "site-2.svg").read_text("utf-8"))

    return drawn


def labels(drawing, role):
    return {own.get(f"data-{role}"): russian_number(own.text) for own in drawing.marked(role) if own.text != "—"}


def test_the_cartogram_measures_true_and_says_what_the_record_does(drawn, solved):
    (drawing, _), record = (
        drawn(PUBLISHED, design=100, side="20x25", scale="1:500"),
        solved(PUBLISHED, design=100, side="20x25"),
    )
    left, top = drawing.points["А1"]
    assert drawing.points["Ж4"] == pytest.approx((left + 120, top + 300), abs=0.02) and len(drawing.points) == 27
    for role in ("ground", "design", "working"):
        pairs = zip(chain(*record["names"]), chain(*record[role]), strict=True)
        assert labels(drawing, role) == {name: value for name, value in pairs if name}
    assert {own.get("fill") for own in drawing.marked("working") + drawing.marked("design")} == {"#c8141e"}
    assert labels(drawing, "volume") == {str(own["number"]): own["volume"] for own in record["figures"]}
    assert [own.get("data-cut") for own in drawing.marked("cut")] == [
        str(own["number"]) for own in record["figures"] if own["kind"] == "cut"
    ]
    for work in ("fill", "cut"):
        assert sum(labels(drawing, f"column-{work}").values()) == pytest.approx(record[work])
    # Between В2 (+0,59) and В3 (−0,22) the zero is 14,57 m from В2.
    ends = [end for own in drawing.marked("line", "zero") for end in lines_of(own)[0]]
    assert sum(math.dist(end, (left + 40 + 29.14, top + 100)) < 0.02 for end in ends) == 2


@pytest.mark.parametrize(
    ("heights", "fields"),
    [(PUBLISHED, {}), (ROUGH, {"design": 100}), (hills(5, 6), {"side": 50})],
    ids=["slope", "rough", "hills"],
)
def test_no_label_overlaps_another_or_is_left_out(drawn, heights, fields):
    for drawing in drawn(heights, **fields):
        assert sheet_faults(drawing) == [] and not any("тесноты" in text for text in drawing.words)


def test_a_cramped_drawing_says_what_it_left_out(drawn):
    drawing, _ = drawn(SLOPE, scale="1:2000")
    assert sheet_faults(drawing) == [] and any("тесноты" in text for text in drawing.words)


def test_a_contour_crosses_a_side_where_it_is_interpolated(drawn):
    """The ground falls evenly by 1 m in 20 m to the east, from 51,30."""
    _, plan = drawn("51,3;50,3;49,3\n" * 3, interval="0,5")
    left = plan.points["А1"][0]
    for contour in plan.marked("contour"):
        along = 40 * (51.3 - float(contour.get("data-contour")))
        assert all(x == pytest.approx(left + along, abs=0.02) for line in lines_of(contour) for x, _ in line)
    assert len(plan.marked("contour")) == 4 and labels(plan, "height")["В2"] == 50.3


def test_a_site_of_four_by_four_squares_prints_on_a4(written):
    pdf = written("report.pdf", hills(4, 4))
    assert {tuple(map(round, size)) for size in page_sizes(pdf)} == {(210, 297)}
    assert "Масштаб 1:500" in text_of(pdf) and "Ведомость объёмов" in text_of(pdf)


def test_too_many_contours_are_refused(refused, tmp_path):
    assert "--interval" in refused(hills(9, 9), interval="0,001", drawing=tmp_path / "site.svg")
