"""Figures with axes of their own, read off those axes: profiles, curves and the grids of map sheets."""

import math
import re
from statistics import linear_regression

import pytest

from tests.support.figure_checks import value_of, values_of
from tests.support.pages import end_pages
from tests.support.profiles import ReadProfile, profiles_in
from tests.support.sheet_checks import sheet_faults
from tests.support.svg import pictures


def chart(task_id, words):
    solved, html = end_pages(task_id)[0]
    return next(picture for picture in pictures(html) if re.search(words, picture.caption)), values_of(solved)


def north(place):
    return place.real


def east(place):
    return place.imag


def axis(picture, coordinate):
    """What the labelled lines across this coordinate make of a place. They must be evenly graduated."""
    numbers = [label for label in picture.labels if value_of(label.lines[0]) is not None]
    lines = [own.points for own in picture.styled("grid", "thin") if len({*map(coordinate, own.points)}) == 1]
    at = [coordinate(points[0]) for points in lines]

    def label_of(end):
        return min(numbers, key=lambda label: abs(label.centre - end) + 3 * abs(coordinate(label.centre - end)))

    shown = [value_of(label_of(points[0]).lines[0]) for points in lines]
    slope, start = linear_regression(at, shown)
    assert slope > 0 and [start + slope * own for own in at] == pytest.approx(shown, abs=slope * 0.2)
    return lambda place: pytest.approx(start + slope * coordinate(place), abs=slope * 0.3)


def plotted(picture):
    across, up = axis(picture, east), axis(picture, north)
    return [(across(place), up(place)) for place in sorted(picture.symbols, key=east)]


def test_the_curve_of_volumes_rises_through_each_level_by_its_layer():
    picture, values = chart("irgau-1", "Кривая объёмов")
    (_, bottom), *points = plotted(picture)
    assert [level for _, level in points] == [values[f"H{i}"] for i in range(1, 11)]
    assert bottom == values["H1"] - (values["H2"] - values["H1"]) / 2
    assert picture.label("V, тыс. м³") and points[-1][0] == values["V"] / 1000
    assert picture.styled("accent")[0].points == sorted(picture.symbols, key=east)


def test_the_wave_of_eccentricity_has_its_readings_and_its_sine():
    picture, values = chart("notes-theodolite-study", "Измеренные разности")
    assert plotted(picture) == [(30 * i, values[f"v{i + 1}"]) for i in range(12)]
    across, up, readings = axis(picture, east), axis(picture, north), [values[f"v{i + 1}"] for i in range(12)]
    # Least squares on equal steps is the first Fourier term.
    a, b = (sum(v * f(math.radians(30 * i)) for i, v in enumerate(readings)) / 6 for f in (math.sin, math.cos))
    for place in picture.styled("accent")[0].points:
        phi = math.radians(across(place).expected)
        assert up(place).expected == pytest.approx(sum(readings) / 12 + a * math.sin(phi) + b * math.cos(phi), abs=0.3)


def test_the_line_of_the_focusing_lens_is_the_least_squares_line_of_its_points():
    picture, values = chart("notes-level-study", "Разности отсч")
    points = [(s.expected, e.expected) for s, e in plotted(picture)]
    slope, start = linear_regression(*zip(*points, strict=True))
    across, up = axis(picture, east), axis(picture, north)
    for place in picture.styled("accent")[0].points:
        assert up(place).expected == pytest.approx(start + slope * across(place).expected, abs=0.1)
    assert sum(e for _, e in points) / len(points) == pytest.approx(values["mean_e"], abs=0.06)


def test_the_errors_of_a_staffs_decimetres_add_up_to_nothing():
    picture, _ = chart("notes-staffs", "Случайные погрешности")
    points = plotted(picture)
    assert [number for number, _ in points] == list(range(1, 31))
    errors = [error.expected for _, error in points]
    assert sum(errors) == pytest.approx(0, abs=0.02)
    printed = [value_of(text) for text in re.findall(r">([−+]0,\d{3})<", end_pages("notes-staffs")[0][1])]
    assert all(error in printed or error == 0 for _, error in points)


def test_the_errors_along_a_line_stand_at_their_distances_and_on_their_curve():
    picture, values = chart("notes-levelling-line", "Погрешность отметки")
    start, end = picture.lines[0].points
    lengths = [values[f"L{i}"] for i in range(1, 7)]
    posts = [line.points for line in picture.styled("thin")]
    pixels = north(posts[2][1] - posts[2][0]) / values["M_3"]
    for i, (foot, top) in enumerate(posts, 1):
        assert east(foot - start) / east(end - start) == pytest.approx(sum(lengths[:i]) / sum(lengths), abs=0.001)
        assert north(top - foot) / pixels == pytest.approx(values[f"M_{i}"], abs=0.01)
        label = min(picture.labels, key=lambda label: label.gap(top))
        assert value_of(label.lines[0]) == values[f"M_{i}"]
    for place in picture.styled("accent")[0].points:
        part = east(place - start) / east(end - start)
        assert north(place - start) / pixels == pytest.approx(2 * values["M_weak"] * (part - part**2) ** 0.5, abs=0.15)
    assert i == 5


def test_the_true_errors_stand_under_the_normal_curve_at_their_sizes():
    picture, values = chart("spbgasu-errors", "Истинные погрешности")
    (centre, peak), (_, (foot, _)) = picture.styled("thin")[0].points, (own.points for own in picture.styled("dashed"))
    m = east(foot - centre)
    for place in picture.styled("accent")[0].points:
        height = north(peak - centre) * math.exp(-((east(place - centre) / m) ** 2) / 2)
        assert north(place - centre) == pytest.approx(height, abs=0.3)
    errors = {value for key, value in values.items() if key.startswith("p3_d")}
    assert sorted(east(at - centre) / m * values["p3_m"] for at in picture.symbols) == pytest.approx(
        sorted(errors), abs=0.03
    )


@pytest.mark.parametrize("index", [0, -1])
def test_a_map_sheet_is_shaded_where_its_frame_and_its_name_put_it(index):
    solved, html = end_pages("spbgasu-map-sheets")[index]
    names, values = {answer.key: answer.value for answer in solved.answers}, values_of(solved)
    scales = [key.removeprefix("north_") for key in values if key.startswith("north_")][1:]
    for scale, picture in zip(scales, pictures(html), strict=False):
        frame, (shaded,) = picture.lines[0].points, picture.styled("accent")
        corners = [label for label in picture.labels if "°" in label.lines[0]]
        top, bottom = (value_of(own.lines[0]) for own in sorted(corners[:2], key=lambda own: -north(own.centre)))
        left, right = (value_of(own.lines[0]) for own in sorted(corners[2:], key=lambda own: east(own.centre)))

        def degrees(place, frame=frame, low=complex(bottom, left), size=complex(top - bottom, right - left)):
            inside, whole = place - frame[3], frame[1] - frame[3]
            return low + complex(north(inside) / north(whole) * size.real, east(inside) / east(whole) * size.imag)

        near = (top - bottom) / 500
        south_west, north_east = (
            complex(values[f"{a}_{scale}"], values[f"{b}_{scale}"]) for a, b in (("south", "west"), ("north", "east"))
        )
        assert [degrees(shaded.points[i]) for i in (3, 1)] == pytest.approx([south_west, north_east], abs=near), scale
        middle = (shaded.points[1] + shaded.points[3]) / 2
        mark = min(picture.labels, key=lambda label: abs(label.centre - middle)).lines[0]
        parts = re.findall(r"\w+", names[f"sheet_{scale}"])
        assert mark == parts[0 if scale == "300000" else -1], scale
        for place in picture.symbols:
            assert degrees(place) == pytest.approx(complex(values["B"], values["L"]), abs=near)
    assert len(scales) >= 9


@pytest.mark.parametrize("index", [0, -1])
def test_a_profile_has_every_point_at_its_height_by_the_captions_scale(index):
    solved, html = end_pages("notes-route-journal")[index]
    (sheet,), values = profiles_in(html), values_of(solved)
    heights = [values[key] for key in sorted(values) if key.startswith("H_PK")]
    assert sheet.scales == [2000, 200] and sheet_faults(sheet) == []
    assert [height for _, height in sheet.ground.values()] == pytest.approx(heights, abs=0.007)
    assert list(map(value_of, sheet.row("ground"))) == pytest.approx(heights, abs=0.0051)


def test_a_journals_long_profile_goes_on_from_sheet_to_sheet(run, tmp_path):
    """Constructed: the ground rises 0,4 m to an odd picket and falls 0,1 m to an even one."""
    rises = [-100 if i % 2 == 0 else 400 for i in range(1, 14)]
    rows = [f"{i};ПК{i - 1};ПК{i};{1500 + h};{6187 + h};1500;6187" for i, h in enumerate(rises, 1)]
    (tmp_path / "book.csv").write_text(
        "\n".join(["station;back;fore;back_black;back_red;fore_black;fore_red", *rows]), "utf-8"
    )
    (tmp_path / "fixed.csv").write_text(f"point;H\nПК0;50,000\nПК13;{50 + sum(rises) / 1000:.3f}", "utf-8")
    asked = ["--scale", "1:5000", "--vertical", "1:100", "--paper", "A4", "--drawing", tmp_path / "p.svg"]
    assert run("journal", tmp_path / "book.csv", "--fixed", tmp_path / "fixed.csv", *asked)[0] == 0
    first, second = (ReadProfile((tmp_path / name).read_text("utf-8")) for name in ("p.svg", "p-2.svg"))
    assert (first.size, first.scales) == ((297, 210), [5000, 100]) and len(first.ground.keys() & second.ground) == 1
    assert first.ground | second.ground == {
        f"ПК{i}": pytest.approx((100 * i, 50 + sum(rises[:i]) / 1000), abs=0.05) for i in range(14)
    }
