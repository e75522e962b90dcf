"""Drawings on paper, measured in the SVG, in the PDF and in a browser's print. All surveys here are constructed."""

import json
import math
import random
from itertools import combinations

import pytest

from generator.figures.paper.formats import PaperRequest
from generator.figures.paper.layout import Captions
from generator.figures.paper.plan import Plan
from tests.support.chromium import PHONE_WIDTH, fits
from tests.support.drawings import ReadDrawing, ink_at, lines_of, page_sizes, sheets_in
from tests.support.plane_networks import observations_csv, points_csv, shape
from tests.support.sheet_checks import sheet_faults

# A rectangle of 300 by 200 m, so that its corners are known without solving.
RECTANGLE = "точка;угол;d;alpha;x;y\n1;90°;300;0°;1050;2030\n2;90°;200;;;\n3;90°;300;;;\n{};90°;200;;;\n1;;;;;\n"
CORNERS = {"1": (1050, 2030), "2": (1350, 2030), "3": (1350, 2230), "4": (1050, 2230)}


@pytest.fixture
def traverse(run, tmp_path):
    def traverse(*options, last="4"):
        (tmp_path / "sheet.csv").write_text(RECTANGLE.format(last), "utf-8")
        return run("traverse", tmp_path / "sheet.csv", "--angles", "right", *options)

    return traverse


@pytest.fixture
def drawn(traverse, tmp_path):
    def drawn(*options, **names):
        assert traverse("--drawing", tmp_path / "plan.svg", *options, **names)[:2] == (0, "")
        return ReadDrawing((tmp_path / "plan.svg").read_bytes())

    return drawn


@pytest.mark.parametrize(
    ("options", "scale", "size"),
    [
        ("", 2000, (210, 297)),
        ("--scale 1:1000", 1000, (297, 420)),
        ("--scale 500", 500, (594, 841)),
        ("--paper а3", 1000, (297, 420)),
        ("--scale 1/1500 --paper a2", 1500, (420, 594)),
    ],
)
def test_the_plan_measures_true_on_the_chosen_sheet(drawn, options, scale, size):
    plan = drawn(*options.split())
    assert (plan.scales, plan.size, sheet_faults(plan)) == ([scale], size, [])
    assert {name: plan.on_ground(spot) for name, spot in plan.points.items()} == {
        name: pytest.approx(place, abs=0.02 * scale / 1000) for name, place in CORNERS.items()
    }
    (outline,) = lines_of(plan.marked("line", "traverse")[0])
    assert outline == [plan.points[name] for name in "12341"]
    for label in plan.marked("label"):
        assert math.dist((float(label.get("x")), float(label.get("y"))), plan.points[label.text]) < 6
    assert plan.words.count("300,00") == plan.words.count("200,00") == 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--scale 1:1000 --paper A4", "не помещается на A4: нужен лист A3; на A4 помещается масштаб 1:2000"),
        ("--scale 1:200", "даже на A1: на A1 помещается масштаб 1:500"),
        ("--scale крупный", "«крупный» — не масштаб"),
        ("--scale 1:0", "не масштаб"),
    ],
)
def test_a_scale_that_will_not_do_is_refused_and_nothing_is_written(traverse, tmp_path, options, words):
    status, _, error = traverse("--drawing", tmp_path / "a.pdf", "--out", tmp_path / "b.html", *options.split())
    assert (status, [path.name for path in tmp_path.iterdir()]) == (2, ["sheet.csv"])
    assert words in error and "--scale" in error


def test_a_users_name_stays_text(drawn):
    name = '<b>&_{1}"$'
    plan = drawn(last='"{}"'.format(name.replace('"', '""')))
    assert name in plan.points and name in plan.words


def assert_printed_true(pdf, plan):
    """The ink of the stations' dots, on the page of the plan's size that has it."""
    pages = [number for number, size in enumerate(page_sizes(pdf), 1) if size == plan.size]
    found = ([ink_at(pdf, page, plan.points[name]) for name in "234"] for page in reversed(pages))
    assert any(
        all(ink and math.dist(ink, plan.points[name]) < 0.15 for name, ink in zip("234", own, strict=True))
        for own in found
    )


@pytest.mark.parametrize("flag", ["--drawing", "--out"])
def test_the_pdf_measures_true(traverse, drawn, tmp_path, flag):
    traverse(flag, tmp_path / "plan.pdf", "--scale", "1:1000")
    assert_printed_true((tmp_path / "plan.pdf").read_bytes(), drawn("--scale", "1:1000"))


@pytest.mark.parametrize("scale", ["1:1000", "1:2000"])
def test_the_browsers_print_measures_true_and_a_phone_can_zoom(traverse, browser, tmp_path, scale):
    report = tmp_path / "report.html"
    traverse("--out", report, "--scale", scale)
    (plan,) = sheets_in(report.read_text("utf-8"))
    page = browser.new_page(viewport={"width": PHONE_WIDTH, "height": 700})
    page.goto(report.as_uri())
    leaf = page.locator(".leaf")
    window = leaf.bounding_box()
    for dot in page.locator("[data-point]").all():
        box = dot.bounding_box()
        assert 0 < box["x"] - window["x"] < window["width"] and 0 < box["y"] - window["y"] < window["height"]
    page.get_by_label("200 %").check()
    assert leaf.evaluate("own => own.scrollWidth") == pytest.approx(2 * plan.size[0] * 96 / 25.4, abs=1)
    assert fits(page)
    pdf = page.pdf(prefer_css_page_size=True)
    page.close()
    assert_printed_true(pdf, plan)


def test_tiles_joined_by_their_crosses_give_the_sheet(traverse, drawn, tmp_path):
    whole = drawn("--scale", "1:1000")
    _, _, note = traverse("--drawing", tmp_path / "tile.svg", "--scale", "1:1000", "--tiles")
    tiles = [ReadDrawing(path.read_bytes()) for path in sorted(tmp_path.glob("tile*.svg"))]
    assert f"Листов чертежа — {len(tiles)}" in note and {tuple(sorted(tile.size)) for tile in tiles} == {(210, 297)}
    seen, crosses = {}, []
    for tile in tiles:
        (window,) = [element for element in tile.root.iter() if element.get("viewBox") and element is not tile.root]
        left, top, *size = map(float, window.get("viewBox").split())
        assert size == [float(window.get("width")), float(window.get("height"))] and tile.bar("check") == 100
        seen |= {
            name: (x, y) for name, (x, y) in tile.points.items() if 0 < x - left < size[0] and 0 < y - top < size[1]
        }
        shift = left - float(window.get("x")), top - float(window.get("y"))
        crosses.append(
            {(float(own.get("cx")) + shift[0], float(own.get("cy")) + shift[1]) for own in tile.marked("join")}
        )
    assert seen == whole.points
    assert all(any(len(own & other) >= 2 for other in crosses if other is not own) for own in crosses)


def test_crowded_labels_never_overlap_and_those_left_out_are_counted():
    dice = random.Random(1)
    places = [(dice.uniform(0, 40), dice.uniform(0, 40)) for _ in range(150)]
    plan = Plan(places, Captions("Очень длинное название " * 20, ["Примечание " * 30]), PaperRequest(1000))
    plan.grid()
    for i, place in enumerate(places):
        plan.canvas.point(plan.spot(place), str(i))
    for i, place in enumerate(places):
        plan.canvas.label(plan.spot(place), f"Щ{i}", data={"label": str(i)})
    sheet = ReadDrawing(plan.figure().sheets[0].svg)
    left_out = 150 - len(sheet.marked("label"))
    assert sheet_faults(sheet) == [] and 0 < left_out < 120
    assert any(f"пропущено: {left_out}\u00a0" in text for text in sheet.words)


@pytest.fixture
def adjust(run, tmp_path):
    network = shape("node of unoriented traverses")
    (tmp_path / "runs.csv").write_text(observations_csv(network.observations), "utf-8")
    (tmp_path / "fixed.csv").write_text(points_csv(network.fixed), "utf-8")

    def adjust(*options):
        files = (tmp_path / "runs.csv", "--fixed", tmp_path / "fixed.csv", "--drawing", tmp_path / "net.svg")
        record = json.loads(run("adjust", *files, "--json", *options)[1])
        return record, ReadDrawing((tmp_path / "net.svg").read_bytes())

    return adjust


def test_a_networks_points_and_ellipses_are_those_of_its_answers(adjust):
    record, plan = adjust("--scale", "1:5000")
    (legend,) = [own.text for own in plan.marked("caption", "legend") if "эллипс" in own.text]
    per_mm = int(legend.split()[-2]) / 5000
    assert sheet_faults(plan) == [] and set(plan.points) == {*"ABC", *record["points"]}
    for name, own in record["points"].items():
        assert plan.on_ground(plan.points[name]) == pytest.approx((own["x"], own["y"]), abs=0.1)
        (ellipse,) = plan.marked("ellipse", name)
        turn, *centre = map(float, ellipse.get("transform")[len("rotate(") : -1].split())
        east, south = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        assert tuple(centre) == (float(ellipse.get("cx")), float(ellipse.get("cy"))) == plan.points[name]
        assert math.remainder(math.degrees(math.atan2(east, -south)) - own["theta"], 180) == pytest.approx(0, abs=0.6)
        assert [float(ellipse.get(axis)) / per_mm for axis in ("rx", "ry")] == pytest.approx(
            [own["a"], own["b"]], abs=0.07
        )
    assert all(math.dist(*pair) > 5 for pair in combinations(plan.points.values(), 2))


def test_a_brief_drawing_has_no_ellipses(adjust):
    _, plan = adjust("--brief")
    assert plan.points and not plan.marked("ellipse") and "эллипс" not in " ".join(plan.words)


@pytest.mark.parametrize("options", [("--drawing", "plan.svg"), ("--scale", "1:500")])
def test_a_levelling_network_has_no_plan(run, tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "runs.csv").write_text("from,to,h,L\nA,U,1.002,4\nB,U,-0.995,2\n")
    (tmp_path / "fixed.csv").write_text("point,H\nA,100\nB,102\n")
    status, _, error = run("adjust", "runs.csv", "--fixed", "fixed.csv", *options)
    assert status == 2 and error.count(options[0]) == 1
