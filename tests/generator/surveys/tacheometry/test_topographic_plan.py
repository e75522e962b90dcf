"""The ground and its plan, read back with a ruler; and the own task."""

import cmath
import math
from decimal import Decimal
from itertools import pairwise

import pytest

from generator.course.own_making import made_task
from generator.document.blocks import BLANK
from generator.document.handout import sheet_blocks
from generator.document.html import to_html
from generator.document.report import report_of
from generator.marking.reworking import reworking_of
from generator.model.errors import InputError
from generator.surveys.tacheometry import KIND
from generator.surveys.tacheometry.situation import situation_of
from solver.angles import Angle
from solver.tacheometry.outlines import fourth_corner
from tests.support.drawings import ReadDrawing, lines_of, russian_number
from tests.support.own import fresh_of
from tests.support.recheck import prose_faults, recheck
from tests.support.sheet_checks import sheet_faults
from tests.support.tacheometry import CENTRE, hills, level_book, simulated

EXAMPLE = KIND.examples[0].texts()


def drawing_of(report):
    ((sheet,),) = (figure.sheets for figure in report.drawings())
    return ReadDrawing(sheet.svg)


def test_the_example_measures_true_and_every_line_adds_up(solve):
    report = solve(**EXAMPLE)
    record, drawing, html = report.record(), drawing_of(report), to_html(report.blocks())
    assert (sheet_faults(drawing), drawing.scales, drawing.size) == ([], [1000], (210, 297))
    for name, own in {**record["points"], **record["stations"]}.items():
        assert math.dist(drawing.on_ground(drawing.points[name]), (own["x"], own["y"])) < 0.02
    heights = {own.get("data-height"): russian_number(own.text) for own in drawing.marked("height")}
    assert heights == {name: own["H"] for name, own in record["points"].items()}
    assert {float(own.get("data-contour")) for own in drawing.marked("contour")} == {c["H"] for c in record["contours"]}
    drawn = {own.get("data-feature") for own in drawing.marked("feature")}
    assert drawn == {"building", "fence", "road", "stream", "pond", "forest", "meadow", "power"}
    assert {"здание", "забор", "лес", "колодец", "вершина"} <= set(drawing.words)
    (house,) = lines_of(drawing.marked("feature", "building")[0])
    assert sorted(round(math.dist(*side)) for side in pairwise([*house, house[0]])) == [12, 12, 16, 16]
    audit = recheck(html)
    assert audit.faults + prose_faults(html) == [] and audit.cells > 800 and audit.formulas > 15


def test_contours_lie_on_the_true_ground(solve):
    pickets, stations, true = simulated(150)
    record = solve(pickets, stations).record()
    assert record["verdict"] == "confirmed" and len(record["contours"]) > 15
    for name, (place, height) in true.items():
        own = record["points"][name]
        assert abs(complex(own["x"], own["y"]) - place) < 0.08 and abs(own["H"] - height) < 0.03
    offsets = [abs(hills(complex(*spot)) - own["H"]) for own in record["contours"] for spot in own["line"]]
    assert max(offsets) < 0.4 and sum(offsets) / len(offsets) < 0.06


def test_a_mistaken_orientation_is_named_with_the_right_one(solve):
    pickets, stations, _ = simulated(150)
    doubt = solve(pickets, stations.replace(";S2", ";S1")).record()["reservations"][0]
    assert "на станции «S3» неверно указан ориентир" in doubt and "направлен на «S2»" in doubt


def test_a_picket_off_its_neighbours_is_named_unless_it_is_a_summit(solve):
    pickets, stations, _ = simulated(150)
    row = next(line for line in pickets.splitlines() if line.split(";")[1] == "60")
    (doubt,) = solve(pickets.replace(row, row.replace(";1.5;", ";3.5;")), stations).record()["reservations"]
    assert "пикет «60» ниже на 2,0 м." in doubt
    assert solve(pickets.replace(row, row.replace(";1.5;", ";3.5;яма")), stations).record()["verdict"] == "confirmed"


def test_a_noted_thalweg_is_a_break_line(solve):
    """Two high pickets stand close across a low line: without the note, triangles dam it."""

    def highest_on_the_line(note):
        book = level_book((10, 99.2, note), (50, 99.2, note), (30 + 8j, 101.2, ""), (30 - 8j, 101.2, ""))
        contours = solve(book, CENTRE, longest="100").record()["contours"]
        crossing = (own["H"] for own in contours for a, b in pairwise(own["line"]) if a[1] * b[1] < 0 and a[0] > 10)
        return max(crossing, default=None)

    assert (highest_on_the_line(""), highest_on_the_line("тальвег")) == (101, None)


def test_the_boundary_keeps_contours_in_and_names_what_is_outside(solve):
    ring = [(at, 100 + at.real / 20, "граница съёмки") for at in (20 + 20j, -20 + 20j, -20 - 20j, 20 - 20j)]
    record = solve(level_book(*ring, (40, 101.4, "")), CENTRE).record()
    assert max(x for own in record["contours"] for x, _ in own["line"]) == pytest.approx(20, abs=0.02)
    assert any("В рельеф не вошли пикеты «5»" in own for own in record["reservations"])


@pytest.mark.parametrize(
    ("pickets", "key", "words"),
    [
        ([(20, 100, ""), (20j, 100, ""), (20j, 100.5, "")], "reservations", "совпадают точки с разными отметками"),
        ([(20, 100, ""), (20j, 100, ""), (20j, 100, "")], "remarks", "совпадают точки «3» и «2»"),
        ([(20, 100, ""), (40, 101, "")], "reservations", "Горизонтали не построены"),
        (
            [(9, 100, "бровка"), (30, 100, "бровка"), (20 + 9j, 100, "ручей"), (20 - 9j, 100, "ручей")],
            "reservations",
            "не учтены отрезки «3»–«4»",
        ),
    ],
)
def test_what_the_surface_cannot_honour_is_told(solve, pickets, key, words):
    report = solve(level_book(*pickets), CENTRE)
    assert any(words in own for own in report.record()[key])
    assert recheck(to_html(report.blocks())).faults == []


def test_notes_as_books_word_them():
    notes = [
        "тропа, граница между лугом и лесом",
        "Угол дома 1",
        "тропа, урез воды",
        "дом1",
        "рельеф",
        "угол дома 2",
        "Тропа; граница между лесом, лугом",
        "у дороги",
        "луг",
    ]
    situation = situation_of(notes, [0, 5j, 20, 9j, 1, 2, 10, 3, 4])
    features = {own.sign.id: (sorted(own.points), own.is_joined) for own in situation.features}
    assert features == {
        "path": ([0, 2, 6], True),
        "land": ([0, 6], True),
        "building": ([1, 3], True),
        "meadow": ([8], False),
    }
    assert situation.features[0].points[1] == 6
    assert situation.labels == {2: "урез воды", 5: "угол дома 2", 7: "у дороги"}
    assert fourth_corner([0, 10 + 6j, 10])[-1] == 6j


def test_a_users_text_stays_text(solve):
    book = level_book((20, 100, "<b>$x|**"), (20j, 101, ""), (-20 - 9j, 99, "")).replace("\n2;", "\n<i>$|;")
    report = solve(book, CENTRE)
    assert "<b>$x|**" in drawing_of(report).words and "<i>$|" in drawing_of(report).points
    assert not {"<b>", "<i>"} & {*to_html(report.blocks()).replace("<", " <").replace(">", "> ").split()}


def test_limits_are_named(solve):
    with pytest.raises(InputError, match="допустимо до 300"):
        solve(**EXAMPLE, interval="0,01").record()
    with pytest.raises(InputError, match="допустимо до 5000"):
        solve("point;D;nu\n" + "1;10;1°\n" * 5001, CENTRE)
    with pytest.raises(InputError, match="нужен лист"):
        solve(**EXAMPLE, scale="1:500", paper="A4").drawings()


def task_from(tmp_path, settings=(), **texts):
    for role, text in texts.items():
        (tmp_path / role).write_text(text, "utf-8")
    return made_task("survey", {role: tmp_path / role for role in texts}, dict(settings), {}).task


def test_fresh_variants_of_the_example_are_confirmed_and_add_up(tmp_path):
    first, second = fresh_of(task_from(tmp_path, scheme=EXAMPLE["pickets"], stations=EXAMPLE["stations"]), 2)
    assert [own.verdict.state for own in (first, second)] == ["confirmed"] * 2
    assert first.solution.record()["contours"] != second.solution.record()["contours"]
    html = to_html(report_of(first).blocks)
    assert recheck(html).faults + prose_faults(html) == [] and 'data-feature="road"' in html


def test_a_slip_in_a_rise_is_followed_through_to_the_height(tmp_path):
    small = KIND.examples[1].texts()
    task = task_from(tmp_path, scheme=small["pickets"], stations=small["stations"])
    (solved,) = fresh_of(task, 1)
    right = reworking_of(task, solved.given)
    slipped = right.taking("h_3", right.answers["h_3"].value + Decimal("0.37"), ["nu_3", "d_3"])
    moved = {
        key: own.value - right.answers[key].value for key, own in slipped.answers.items() if own != right.answers[key]
    }
    assert moved == {"h_3": Decimal("0.37"), "H_3": Decimal("0.37")}
    forgotten = next(task.mistakes(solved.solution, solved.given))
    assert forgotten.values["H_3"] - right.answers["H_3"].value == Decimal("2.00") - Decimal("1.42")


def test_a_slip_in_the_index_error_is_one_slip_and_the_hand_out_has_the_form(tmp_path):
    stations = "station;H;i;КЛ;КП\nI;86,54;1,42;2°31′;-2°29′"
    task = task_from(tmp_path, scheme=KIND.examples[1].texts()["pickets"], stations=stations)
    (solved,) = fresh_of(task, 1)
    right = reworking_of(task, solved.given)
    slipped = right.taking("MO_I", Angle.dm(0, 5), [])
    assert [(right.answers[f"nu_{i}"].value - slipped.answers[f"nu_{i}"].value).seconds for i in "1234"] == [240] * 4
    form = sheet_blocks(solved)[-1]
    assert "МО" not in form.caption
    assert [BLANK in cell.text for cell in form.body[0].cells] == [False] * 4 + [True] * 3 + [False] + [True] * 2


def test_a_drawing_is_written_again_over_the_earlier_one(solve, run, tmp_path):
    solve(level_book((20, 100, ""), (20j, 101, "")), CENTRE)
    arguments = tmp_path / "pickets.csv", "--stations", tmp_path / "stations.csv", "--drawing", tmp_path / "plan.svg"
    assert [run("tacheometry", *arguments, "--scale", scale)[0] for scale in ("1:1000", "1:500")] == [0, 0]
    assert ReadDrawing((tmp_path / "plan.svg").read_text("utf-8")).scales == [500]


def test_a_scheme_with_formulas_takes_the_students_number(tmp_path):
    book = "station;point;D;hz;nu\nA;1;50;10°;0°\n;2;=40+N;130°;1°\n;3;45;250°;-1°"
    task = task_from(tmp_path, scheme=book, stations="station;x;y;H;i;alpha\nA;0;0;=100+N;1,5;30°")
    points = [own.solution.record()["points"] for own in fresh_of(task, 2)]
    assert [(own["1"]["H"], own["2"]["d"]) for own in points] == [(101, 40.99), (102, 41.99)]


def test_a_task_whose_scale_does_not_fit_its_paper_is_refused_when_it_is_made(tmp_path):
    with pytest.raises(InputError, match="нужен лист A2"):
        task_from(tmp_path, {"scale": "1:500", "paper": "A4"}, scheme=EXAMPLE["pickets"], stations=EXAMPLE["stations"])


def test_a_variant_that_outgrows_its_paper_names_the_task(tmp_path):
    book = "point;D;hz;nu\n1;50;10°;0°\n2;=40*N*N;180°;1°\n3;45;250°;-1°"
    first, _, third = fresh_of(task_from(tmp_path, {"scale": "1:1000", "paper": "A4"}, scheme=book, stations=CENTRE), 3)
    assert "план в масштабе 1:1000" in to_html(report_of(first).blocks)
    with pytest.raises(InputError, match=r"задачи survey, .*scale.*нужен лист A2"):
        report_of(third)


@pytest.mark.parametrize("sign", [1, -1])
def test_ticks_point_downhill_and_figures_stand_uphill(solve, sign):
    """A cone around the station, a hill or a pit."""
    cone = [(cmath.rect(40, i * math.tau / 9), 100 - sign * 1.4, "") for i in range(9)]
    drawing = drawing_of(solve(level_book(*cone), CENTRE, interval="0,25"))
    centre = complex(*drawing.points["A"])
    ticks = [tick for own in drawing.marked("slope") for tick in lines_of(own)]
    assert len(ticks) == 5 and sheet_faults(drawing) == []
    assert all(sign * (abs(complex(*tip) - centre) - abs(complex(*foot) - centre)) > 1 for foot, tip in ticks)
    assert drawing.marked("contour-label")
    for label in drawing.marked("contour-label"):
        degrees, x, y = map(float, label.get("transform")[7:-1].split())
        top = cmath.rect(1, math.radians(degrees - 90))
        assert sign * (abs(complex(x, y) + top - centre) - abs(complex(x, y) - centre)) < -0.8


def test_a_wide_survey_lies_along_its_sheet_and_an_open_fence_is_told(solve):
    corners = [(complex(x, y), 100, "забор") for x, y in ((-120, -170), (120, -170), (120, 170), (-120, 170))]
    report = solve(level_book(*corners), CENTRE, scale="1:1000")
    assert drawing_of(report).size == (594, 420)
    assert len(solve(level_book(*corners), CENTRE, scale="1:1000", tiles=True).drawings()[0].sheets) == 6
    assert any("«1» и «4» забор не проведён" in own for own in report.record()["remarks"])


def test_sound_stations_on_bold_ground_are_not_blamed(solve):
    def bold(place):
        return 100 + 5 * math.sin(place.real / 30) * math.cos(place.imag / 35)

    for seed in range(4):
        assert solve(*simulated(100, bold, seed)[:2]).record()["reservations"] == []
