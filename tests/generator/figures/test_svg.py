"""How a figure in pixels is lettered and framed, whatever it shows."""

import cmath
import math
import re

import pytest

from generator.document.html import scheme_html
from generator.figures.figure import Figure, PaperDrawing
from generator.figures.lettering import label_size
from generator.figures.svg import PIXEL_MM, draw, in_pixels, least_width
from tests.support.svg import pictures


def read(figure):
    (picture,) = pictures(f"<figure>{draw(figure).svg}</figure>")
    return picture


def towards(degrees):
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


def fan(*angles):
    """Arcs about one point, each between two directions in degrees."""
    figure = Figure()
    for start, end in angles:
        figure.line(towards(start), (0, 0), towards(end))
        figure.angle((0, 0), towards(start), towards(end), str(end))
    return read(figure)


@pytest.mark.parametrize("start", range(0, 360, 50))
@pytest.mark.parametrize("sweep", [70, 250])
def test_an_arc_runs_clockwise_between_its_arms_with_its_label_on_the_bisector(start, sweep):
    picture = fan((start, start + sweep))
    (arc,), (label,) = picture.arcs, picture.labels
    assert (math.degrees(arc.start) - start + 1) % 360 < 2 and math.degrees(arc.sweep) == pytest.approx(sweep, abs=1)
    beside = (label.centre - arc.centre) / cmath.rect(arc.radius, math.radians(start + sweep / 2))
    assert abs(cmath.phase(beside)) < 0.35 and 1.2 < abs(beside) < 3


@pytest.mark.parametrize("angles", [((10, 100), (60, 200)), ((60, 200), (10, 100)), ((300, 40), (0, 20))])
def test_arcs_that_overlap_stand_apart_and_neighbours_only_a_little(angles):
    assert [own.radius for own in fan(*angles).arcs] == [17, 24]
    assert [own.radius for own in fan((10, 100), (100, 200), (200, 250)).arcs] == [17, 20, 17]


@pytest.mark.parametrize("degrees", range(0, 180, 30))
def test_a_label_keeps_off_a_neighbouring_symbol(degrees):
    figure = Figure(width=300, height=300)
    figure.line((-150, -150), (-150, 150), (150, 150), style="grid")
    figure.mark((0, 0), "station", "88")
    for turn in (degrees, degrees + 90, degrees + 180):
        figure.mark(tuple(18 * own for own in towards(turn)), "benchmark")
    picture = read(figure)
    assert all(picture.labels[0].gap(at) > 6.5 for at, kind in picture.symbols.items() if kind == "benchmark")


@pytest.mark.parametrize("size", [(3, 400), (400, 3), (300, 200)])
def test_the_north_arrow_and_the_scale_bar_stand_clear_of_the_drawing_and_inside_its_frame(size):
    figure = Figure(to_scale=True)
    figure.line((500, 900), (500 + size[0], 900 + size[1]))
    svg, (start, end) = draw(figure).svg, read(figure).lines[0].points
    left, top, width, height = map(int, re.search(r'viewBox="(.+?)"', svg)[1].split())
    x, foot, _, level, bar = map(float, re.search(r"M(\S+) (\S+)v-40.*?M(\S+) (\S+)v5h([\d.]+)", svg).groups())
    (letter_x, letter_y), (caption_x, caption_y) = (
        map(float, own) for own in re.findall(r'<text x="(.+?)" y="(.+?)"', svg)
    )
    assert left < x == letter_x < start.imag - 10 and top + 10 < letter_y < foot - 40 and foot < level
    assert -start.real + 10 < level < caption_y < top + height and x + bar + 15 < caption_x < left + width - 15
    assert end.imag < left + width and -end.real > top


def test_a_labels_size_holds_its_longest_line_with_its_subscripts_smaller():
    """A digit is half an em: 7 pixels, and 5 in a subscript."""
    assert label_size(("1", "12345678_{1234}")) == (80, 34) and label_size(("12345678",)) == (56, 17)


@pytest.mark.parametrize(("north", "east", "pixels"), [(100, 400, 520), (400, 100, 90), (0, 0, 0)])
def test_a_figure_fills_its_width_or_its_height(north, east, pixels):
    figure = Figure()
    figure.line((-50, 70), (north - 50, east + 70))
    assert least_width(figure) == pytest.approx(pixels) and draw(figure).width == pixels + 16


@pytest.mark.parametrize(("width", "drawn"), [(460, 460), (470, 291), (600, 372)])
def test_a_scheme_too_wide_for_a_phone_is_drawn_smaller_if_its_labels_allow(width, drawn):
    figure = Figure(width=width)
    figure.line((0, 0), (0, 10), label="ход")
    assert f'width="{drawn + 16}"' in scheme_html(figure, "")


def test_a_sheet_of_paper_keeps_its_size_in_pixels():
    drawing = in_pixels(PaperDrawing("", "A4", 210, 297, "", ()))
    assert (drawing.width * PIXEL_MM, drawing.height * PIXEL_MM) == pytest.approx((210, 297), abs=0.2)
