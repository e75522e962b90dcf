"""Figures that are not to scale still have a geometry: what is higher, on which side, and between what."""

import cmath
import math
import re
from decimal import Decimal
from itertools import pairwise

import pytest

from generator.document.html import to_html
from generator.surveys.common.own.sketch import in_usual_lengths, sketch_of
from generator.surveys.levelling.report import report_blocks
from solver.angles import Angle
from tests.support.drawings import apart, is_within
from tests.support.figure_checks import area, statements, turn, value_of, values_of
from tests.support.networks import SHAPES, adjusted, network_of
from tests.support.own import fresh_of, task_of
from tests.support.pages import edited, end_pages, html_of, shipped
from tests.support.svg import pictures


def sketch(task_id, words, **changes):
    """A figure of the first variant with these changes, and that variant's values."""
    solved = edited(shipped(task_id)[0], changes)
    html = html_of(solved) if changes else end_pages(task_id)[0][1]
    return next(own for own in pictures(html) if re.search(words, own.caption)), values_of(solved)


def at(picture, name):
    return picture.symbols_by(picture.label(name))[0]


def starting(picture, text):
    return [own for own in picture.labels if own.lines[0].startswith(text)]


@pytest.mark.parametrize("shape", SHAPES)
def test_each_run_of_a_users_network_has_its_own_number_and_arrow(shape):
    network = network_of(shape)
    (picture,) = pictures(to_html(report_blocks(adjusted(network, "parametric"))))
    places = {name: at(picture, name) for name in network.arrivals}
    assert {name for name in places if picture.symbols[places[name]] == "benchmark"} == set(network.benchmarks)
    for i, (run, line) in enumerate(zip(network.runs, picture.lines, strict=True), 1):
        start, *bends, end = line.points
        assert (start, end) == (places[run.start], places[run.end])
        assert all(0.2 < (own := (bend - start) / (end - start)).real < 0.8 and abs(own.imag) < 0.35 for bend in bends)
        (label,) = starting(picture, f"h_{i} =") or starting(picture, f"({i})") or [None]
        if label is None:
            assert len(picture.labels) == len(places), "a crowded scheme numbers none of its runs"
            continue
        assert any(label.names_segment(*side) for side in line.segments)
        if label.lines[1:]:
            assert [(name, value_of(text)) for name, text in statements(label)] == [
                (f"h_{i}", float(run.rise)),
                (f"L_{i}", float(run.length)),
            ]


def test_an_own_tasks_scheme_has_each_line_once_and_no_point_of_ours():
    places = {"A": (0, 0), "B": (0, 3), "1": (4, 3), "1.": (9, 3), "C": (7, 7)}
    figure = sketch_of(
        places, [("B", "1"), ("1", "B"), ("1", "lost")], [("A", "B"), ("B", "1"), ("1", "1.")], {"A", "B"}
    )
    lines, marks = figure.shapes[:3], figure.shapes[3:]
    assert [(own.points, own.style) for own in lines] == [
        (((0, 3), (4, 3)), "solid"),
        (((0, 0), (0, 3)), "dashed"),
        (((4, 3), (9, 3)), "dashed"),
    ]
    assert [(own.label, own.at, own.symbol) for own in marks] == [
        ((name,), places[name], "station" if name == "1" else "control") for name in "AB1"
    ]
    assert in_usual_lengths(places, [("A", "B"), ("B", "1"), ("A", "1")]) == {
        "A": (0, 0),
        "B": (0, 0.75),
        "1": (1, 0.75),
    }
    many = {str(i): (i, i % 2) for i in range(81)}
    named = [own.label for own in sketch_of(many, list(pairwise(many)), [], {"1"}).shapes[80:] if own.label]
    assert named == [(str(i),) for i in range(81) if i % 3 == 0 or i == 1]


@pytest.mark.parametrize("name", ["closed", "class-4", "plane"])
def test_an_own_tasks_scheme_is_similar_to_its_plan(name):
    (solved,) = fresh_of(task_of(name), 1)
    picture, values = pictures(html_of(solved))[0], values_of(solved)
    true = {own[2:]: complex(values[own], values[f"y{own[1:]}"]) for own in values if own.startswith("x_")}
    first, *others = [own for own in true if starting(picture, own)]
    gains = [(at(picture, own) - at(picture, first)) / (true[own] - true[first]) for own in others]
    assert others and all(abs(own / gains[0] - 1) < 0.25 for own in gains)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_level_looks_from_each_end_at_the_other_and_the_ground_slopes_as_measured(sign):
    readings = {"i1": 1500, "i2": 1500, "b1": 1500 - 400 * sign, "b2": 1500 + 400 * sign}
    picture, _ = sketch("notes-instrument-checks", "вперёд", **{key: Decimal(own) for key, own in readings.items()})
    styles = ("thin", "solid", "bold", "dashed", "accent")
    for k, parts in enumerate(
        zip(*([own.points for own in picture.styled(style)] for style in styles), strict=True), 1
    ):
        (a, b), (foot, eye), (heel, top), level, ray = parts
        assert sign * (b - a).real > 0 < (b - a).imag and (foot, heel) == ((a, b) if k == 1 else (b, a))
        assert (eye - foot).imag == (top - heel).imag == 0 and level == [eye, complex(eye.real, heel.imag)]
        assert (
            ray[0] == eye and max(foot.real, heel.real) < eye.real < ray[1].real < top.real and ray[1].imag == heel.imag
        )
        assert starting(picture, f"i_{k}")[0].names_segment(foot, eye)
        assert starting(picture, f"b_{k}")[0].names_segment(heel, top)
        assert any(abs(own.centre - (level[1] + ray[1]) / 2) < 45 for own in starting(picture, "Δ"))


@pytest.mark.parametrize("sign", [1, -1])
def test_the_two_faces_project_a_high_point_to_the_sides_that_their_distance_says(sign):
    picture, _ = sketch("notes-instrument-checks", "Проекции", d=Decimal(3 * sign))
    left, right, top = (at(picture, own) for own in ("Л", "П", "высокая точка"))
    assert sign * (right - left).imag > 0 and picture.styled("dashed")[0].points == [
        top,
        pytest.approx((left + right) / 2, abs=0.1),
    ]
    assert [own.points for own in picture.styled("accent")] == [[top, left], [top, right]] and top.real > left.real


def test_a_ray_bends_less_than_the_level_surface_and_the_gap_between_them_is_marked():
    picture, _ = sketch("notes-error-budget", "луч")
    (level,), (ray,), (surface, *gaps) = (picture.styled(own) for own in ("dashed", "accent", "thin"))
    eye = at(picture, "нивелир")
    for curve in (ray, surface):
        bends = [(eye - own).real / (eye - own).imag ** 2 for own in curve.points if abs(own - eye) > 60]
        assert eye in curve.points and bends == pytest.approx([bends[0]] * len(bends), rel=0.1) and bends[0] > 0
    for end, gap, staff, name in zip((0, -1), gaps, picture.styled("bold"), ("f_з", "f_п"), strict=True):
        assert level.points[end].real == eye.real > ray.points[end].real > surface.points[end].real
        assert [own.real for own in gap.points] == pytest.approx(
            [surface.points[end].real, ray.points[end].real], abs=0.2
        )
        assert {own.imag for own in (*staff.points, ray.points[end], surface.points[end], level.points[end])} == {
            staff.points[0].imag
        }
        assert (
            starting(picture, name)[0].gap(gap.points[0]) < 70 and abs(gap.points[0].imag - staff.points[0].imag) < 15
        )


def test_a_designed_angle_and_its_arms_are_drawn_true():
    picture, _ = sketch("notes-error-budget", "угол")
    (beta,), arms = (
        (value_of(text) for _, text in statements(*starting(picture, "β"))),
        [own.points for own in picture.lines],
    )
    assert (
        turn(picture.arcs[0].sweep, beta) < 0.8
        and turn(cmath.phase((arms[1][1] - arms[1][0]) / (arms[0][1] - arms[0][0])), beta) < 0.3
    )
    lengths = [value_of(statements(*starting(picture, f"S_{i}"))[0][1]) for i in (1, 2)]
    assert abs(arms[0][1] - arms[0][0]) / abs(arms[1][1] - arms[1][0]) == pytest.approx(
        lengths[0] / lengths[1], rel=0.01
    )


def test_the_pegs_are_equally_far_from_the_first_station_and_ever_farther_from_the_second():
    picture, _ = sketch("notes-level-study", "колья")
    centre, rim, pegs = at(picture, "станция I"), at(picture, "станция II"), [at(picture, str(i)) for i in range(1, 7)]
    circle = [rim, *pegs, *picture.styled("thin")[0].points]
    assert [abs(own - centre) for own in circle] == pytest.approx([abs(rim - centre)] * len(circle), abs=0.2)
    assert sorted(pegs, key=lambda own: abs(own - rim)) == pegs
    assert [own.points for own in picture.styled("dashed", "accent")] == [
        [start, peg] for peg in pegs for start in (centre, rim)
    ]


def test_an_eccentric_alidade_reads_the_circle_on_a_chord_parallel_to_its_true_diameter():
    picture, _ = sketch("notes-theodolite-study", "Эксцентриситет")
    centre, axis, first, second, true, towards = (
        at(picture, own) for own in ("центр лимба", "ось", "I", "II", "φ", "P")
    )
    rim = [first, second, towards, *picture.styled("solid")[0].points, *picture.styled("dashed")[0].points]
    assert [abs(own - centre) for own in rim] == pytest.approx([abs(true - centre)] * len(rim), abs=0.2)
    assert apart(axis, first, second) < 0.2 and apart(axis, centre, towards) < 0.2
    assert (
        abs(cmath.phase((first - second) / (true - centre))) < 0.01
        and apart(centre, *picture.styled("dashed")[0].points) < 0.2
    )


@pytest.mark.parametrize("degrees", [120, 240])
def test_a_cylinder_is_shaded_away_from_the_sun_and_the_ray_aims_at_the_middle_of_its_lit_part(degrees):
    reading = shipped("notes-target-phase")[0].given.angle("N1")
    picture, _ = sketch("notes-target-phase", "Цилиндр", N_sun=(reading + Angle.dms(degrees)).direction())
    (rim, shadow), (aim,), (axis,) = (picture.styled(own) for own in ("solid", "accent", "thin"))
    centre, sun = axis.points[0], at(picture, "Солнце")
    radius = abs(rim.points[0] - centre)
    assert turn(cmath.phase(sun - centre), degrees) < 0.3 and turn(picture.styled("dashed")[0].arrow, degrees + 180) < 1
    assert all(((own - centre) / (sun - centre)).real < 0.01 for own in shadow.points) and len({*shadow.points}) == 25
    assert [abs(own - centre) for own in (*rim.points, *shadow.points, aim.points[0])] == pytest.approx(
        [radius] * 76, abs=0.2
    )
    seen = (cmath.rect(1, math.radians(own / 10)) for own in range(900, 2701))
    lit = [own.imag for own in seen if (own / (sun - centre)).real > 0]
    assert [(own - centre).imag / radius for own in aim.points] == pytest.approx(
        [(min(lit) + max(lit)) / 2] * 2, abs=0.01
    )
    assert aim.points[1].real < aim.points[0].real < centre.real


def test_the_intervals_under_a_staff_span_the_strokes_that_they_name():
    picture, _ = sketch("notes-staffs", "Рейка")
    left, right = (own(at.imag for at in picture.styled("solid")[0].points) for own in (min, max))

    def decimetres(spot):
        return round(30 * (spot.imag - left) / (right - left), 1)

    assert [decimetres(own.points[0]) for own in picture.styled("thin")] == list(range(1, 30))
    for bracket in picture.styled("accent"):
        start, end = (decimetres(bracket.points[i]) for i in (0, -1))
        assert decimetres(picture.label(f"{start:g}–{end:g} дм").centre) == pytest.approx((start + end) / 2, abs=0.1)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sight_slopes_as_its_angle_does_and_ends_on_the_staff(sign):
    picture, _ = sketch("spbgasu-errors", "К задаче 7", p7_gamma=Angle.dms(0, 200 * sign), p7_v=Decimal("1.50"))
    (stand, staff), (sight,), (level,) = (
        [line.points for line in picture.styled(own)] for own in ("bold", "accent", "dashed")
    )
    assert (stand[0], staff[0]) == (at(picture, "A"), at(picture, "B")) and sight == [stand[1], staff[1]]
    assert all((top - foot).imag == 0 < (top - foot).real for foot, top in (stand, staff))
    assert sign * (sight[1] - level[1]).real > 0 == (level[1] - level[0]).real
    assert picture.arcs[0].sweep == pytest.approx(abs(cmath.phase((sight[1] - sight[0]) / 1j)), abs=0.02)


def test_a_run_of_more_stations_a_kilometre_is_drawn_steeper():
    picture, values = sketch("notes-misclosure-limits", "крутизна")
    slopes = [(end - start).real / (end - start).imag for start, end in (own.points for own in picture.lines)]
    densities = [values[f"n{i}"] / values[f"L{i}"] for i in (1, 2, 3)]
    assert [own for _, own in sorted(zip(densities, slopes, strict=True))] == sorted(slopes) and len({*slopes}) > 1
    for i, line in enumerate(picture.lines, 1):
        label = picture.label(f"ход {i}")
        assert (
            label.centre.imag == pytest.approx(sum(line.points).imag / 2, abs=1)
            and label.centre.real < line.points[0].real
        )
        assert [value_of(text) for text in re.findall(r"[−+]?[\d,]*\d", " ".join(label.lines[1:]))] == [
            values[f"{letter}{i}"] for letter in "Lnf"
        ]


def test_the_points_of_a_run_of_lines_stand_evenly_between_its_ends():
    picture, _ = sketch("vgtu-lines", "Схема")
    run = []
    for line in picture.lines:
        run.append(line.points)
        if picture.symbols[line.points[1]] != "station":
            step = (run[-1][1] - run[0][0]) / len(run)
            assert [end - start for start, end in run] == pytest.approx([step] * len(run), abs=0.2)
            assert all(one[1] == other[0] for one, other in pairwise(run)) and picture.symbols[run[0][0]] != "station"
            run = []
    assert run == []


@pytest.mark.parametrize("task_id", ["vgtu-5", "vgtu-free"])
def test_a_polygons_number_and_misclosure_stand_inside_it(task_id):
    picture, _ = sketch(task_id, "Схема")
    for i, (numeral, check) in enumerate(zip(("I", "II", "III"), shipped(task_id)[0].checks, strict=True), 1):
        outline = [at(picture, name) for name in dict.fromkeys(check.name.split()[1:-2:2])]
        arrow = next(own for own in picture.symbols_by(picture.label(numeral)) if picture.symbols[own] == "clockwise")
        assert is_within(arrow, outline)
        assert picture.label(numeral).lines[1:] == [
            f"W_{i} = {check.value:+} мм".replace("-", "−"),
            f"доп. {check.limit} мм",
        ]


def test_a_conditions_angles_are_inside_their_triangles_and_numbered_in_turn():
    *nets, traverse, _ = pictures(end_pages("spbgasu-conditions")[0][1])
    for picture in nets:
        assert sum(arc.sweep for arc in picture.arcs) == pytest.approx(len(picture.arcs) / 3 * math.pi, abs=0.1)
        assert all(
            any(picture.label(str(i)).names_arc(arc) for arc in picture.arcs) for i in range(1, len(picture.arcs) + 1)
        )
    points = [traverse.lines[0].points[0], *(line.points[1] for line in traverse.lines)]
    for i, arc in enumerate(traverse.arcs, 1):
        back, station, fore = points[i - 1 : i + 2]
        assert arc.centre == station and arc.sweep == pytest.approx(
            cmath.phase((fore - station) / (back - station)) % math.tau, abs=0.02
        )
        assert traverse.label(f"β_{i}").names_arc(arc) and (
            i == 4 or traverse.label(f"S_{i}").names_segment(station, fore)
        )


def test_a_profiles_thumbnail_is_its_ground_over_a_base_line():
    solved = shipped("notes-route-journal")[0]
    ground, base, *ordinates = (own.points for own in solved.task.figures(solved.solution)["profile"].shapes)
    heights = [own for key, own in sorted(values_of(solved).items()) if key.startswith("H_PK")]
    shares = [(own - min(heights)) / (max(heights) - min(heights)) for own in heights]
    assert [up for up, _ in ground] == pytest.approx([0.3 + 0.7 * own for own in shares], abs=0.005)
    assert base == ((0, 0), (0, 2)) and ground[0][1] == 0 and ordinates == [((0, own[1]), own) for own in ground]


def test_each_angle_of_the_grid_is_written_in_its_own_corner_of_its_own_rectangle():
    picture, values = sketch("irgau-2", "Схема сетки")
    for i, numeral in enumerate(("I", "II", "III", "IV"), 1):
        centre = picture.label(numeral).centre
        arcs = [
            own
            for own in picture.arcs
            if abs(cmath.phase((centre - own.centre) / cmath.rect(1, own.start + own.sweep / 2))) < 0.3
        ]
        arcs = sorted(arcs, key=lambda own: abs(own.centre - centre))[:4]
        assert abs(sum(own.centre for own in arcs) / 4 - centre) < 3
        order = []
        for j in range(1, 5):
            label = min(starting(picture, f"β_{j} ="), key=lambda own: abs(own.centre - centre))
            assert value_of(statements(label)[0][1]) == pytest.approx(values[f"beta{i}_{j}"])
            order.append(min((own.centre for own in arcs), key=lambda own: abs(own - label.centre)) - centre)
            assert 0.3 < ((label.centre - centre) / order[-1]).real < 0.8
        assert len({*order}) == 4 and len({cmath.phase(b / a) > 0 for a, b in pairwise(order)}) == 1


def test_each_polar_sketch_keeps_to_its_own_frame_in_reading_order():
    picture, _ = sketch("irgau-6", "полярных")
    frames, captions = [own.points[:4] for own in picture.styled("thin")], starting(picture, "Станция")
    for frame, base, ray, caption in zip(
        frames, picture.styled("bold"), picture.styled("accent"), captions, strict=True
    ):
        assert all(is_within(own, frame) for own in (*base.points, *ray.points, caption.centre))
        assert (
            base.points[0].imag == pytest.approx(sum(frame).imag / 4, abs=0.2)
            and caption.centre.real < base.points[0].real
        )
    assert (
        frames == sorted(frames, key=lambda own: (-own[0].real, own[0].imag)) and len({own[0] for own in frames}) == 8
    )


def test_a_land_plans_marks_are_named_outside_it_and_its_legend_stands_below_in_order():
    picture, _ = sketch("irgau-5", "экспликацией")
    (outline,), swatches = [own.points[:-1] for own in picture.styled("bold")], [own for _, own in picture.patches[7:]]
    for i, corner in enumerate(outline, 1):
        label = picture.label(f"МЗ {i}")
        assert not is_within(label.centre, outline) and label.gap(corner) < 30
    entries = [own for own in picture.labels if " — " in own.lines[0]]
    levels = [min(own.real for own in outline), *(sum(own).real / 4 for own in swatches)]
    assert all(15 < upper - lower < 70 for upper, lower in pairwise(levels))
    for swatch, entry, level in zip(swatches, entries, levels[1:], strict=True):
        assert area(swatch) == pytest.approx(20 * 56, rel=0.02) and entry.centre.real == pytest.approx(level, abs=2)
        assert 0 < entry.centre.imag - max(own.imag for own in swatch) < 20


def test_the_dam_closes_every_contour_of_the_reservoir():
    picture, _ = sketch("irgau-1", "Горизонтали")
    (dam,), contours = picture.styled("bold"), [own.points for own in picture.lines if own.is_shaded]
    assert all(apart(own[end], *dam.points) < 0.2 for own in contours for end in (0, -1))
    assert all(is_within(inner[12], outer) for outer, inner in pairwise(contours))


def test_the_diagonals_of_a_parcel_join_its_opposite_corners():
    picture, _ = sketch("spbgasu-area", "диагонали")
    corners = picture.styled("solid")[0].points[:4]
    assert {frozenset(own.points) for own in picture.styled("dashed")} == {
        frozenset(corners[::2]),
        frozenset(corners[1::2]),
    }


@pytest.mark.parametrize(
    ("task_id", "words"),
    [("notes-level-study", "Разности"), ("notes-staffs", "Случайные"), ("notes-theodolite-study", "синусоида")],
)
def test_a_charts_points_fill_its_axes_and_its_numbers_stand_outside_them(task_id, words):
    picture, _ = sketch(task_id, words)
    top, origin, right = picture.styled("thin")[0].points
    shares = [
        complex((own - origin).real / (top - origin).real, (own - origin).imag / (right - origin).imag)
        for own in (*picture.symbols, *picture.styled("accent")[0].points)
    ]
    for axis in zip(*((own.real, own.imag) for own in shares), strict=True):
        assert 0 < min(axis) < 0.15 and 0.85 < max(axis) < 1
    assert not any(is_within(own.centre, [origin, top, top + right - origin, right]) for own in picture.labels)
