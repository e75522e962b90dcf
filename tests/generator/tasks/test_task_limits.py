"""A task's checks against the norms that they name, and against the working that prints them."""

import math
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import pairwise

import pytest

from generator.course.catalogue import task_ids
from generator.document import templates
from generator.document.templates import has_macro, render
from generator.model.formatting import ratio
from generator.model.solving import solve_variant
from tests.support.pages import fresh, shipped

every_task = pytest.mark.parametrize("task_id", sorted(task_ids()))


@every_task
def test_a_limit_follows_the_norm_that_it_names(task_id):
    solved = shipped(task_id)[0]
    norms = solved.given.norms
    for key in {check.norm for check in solved.checks} - {"", "network_risk"}:
        wider = solve_variant(solved.task, solved.variant, {**norms, key: 2 * norms[key]})
        limits = {check.name: check.limit for check in wider.checks}
        for check in solved.checks:
            if check.norm == key and check.name in limits:
                expected = 2 * check.limit
                if key == "parcel_schedule":  # the norm is a denominator
                    expected = check.limit / 2
                elif key == "intersection_angle" and check.kind == "at_most":
                    expected = 180 - 2 * norms[key]
                digit = 10.0 ** check.limit.as_tuple().exponent
                assert float(limits[check.name]) == pytest.approx(float(expected), abs=1.5 * digit), check.name


@every_task
def test_a_value_at_its_limit_passes_and_one_past_it_fails(task_id):
    for check in shipped(task_id)[0].checks:
        is_ceiling = check.kind == "at_most"
        past = check.limit.next_plus() if is_ceiling else check.limit.next_minus()
        assert replace(check, value=check.limit).ok and not replace(check, value=past).ok, check.name
        assert not is_ceiling or not replace(check, value=-past).ok


def working_of(solved):
    """The source of the statement, the solution and the additions: all but the tables of checks."""
    task = solved.task
    macros = [own for own in ("statement", "solution", "additions") if has_macro(task.template, own)]
    return "\n".join(
        render(task.template, own, solved.solution, solved.given, *task.template_details) for own in macros
    )


IN_OTHER_UNITS = re.compile(
    "Расхождение исходной стороны|Острый угол|угол засечки|площадь на один|из средних сторон|СКП пункта|^Длина хода$"
)
"""Checks whose working is printed in degrees and minutes, in other units, or as a whole list."""


@every_task
def test_a_check_has_the_value_and_the_limit_that_the_working_reaches(task_id):
    """The working is rechecked line by line, and the table of checks is not."""
    for solved in (shipped(task_id)[0], *fresh(task_id)[:2]):
        numbers = {Decimal(own.replace(",", ".")) for own in re.findall(r"\d+(?:,\d+)?", working_of(solved))}
        numbers |= {abs(own) for own in solved.given.values.values() if isinstance(own, Decimal)}
        for check in solved.checks:
            if " → " in check.name and check.name.startswith("Невязка") and " по " in check.name:
                assert_route_adds_up(solved, check)
                continue
            value, limit = abs(check.value or 0), check.limit
            is_printed = value in numbers or (check.kind == "relative" and Decimal(ratio(value)[2:]) in numbers)
            assert not value or is_printed or IN_OTHER_UNITS.search(check.name), check
            assert limit in {*numbers, solved.given.norms.get(check.norm)} or "угол засечки" in check.name, check


def assert_route_adds_up(solved, check):
    """A network's routes are checked whether or not the working takes them: class IV allows 20√L or 5√n."""
    whole = getattr(solved.solution, "whole", solved.solution)
    points, by = check.name.removeprefix("Невязка ").split(" по ")
    points, heights, runs = points.split(" → "), whole.network.benchmarks, whole.network.runs
    legs = [
        next(
            (i, run.rise if run.start == a else -run.rise)
            for i, run in enumerate(runs)
            if {run.start, run.end} == {a, b}
        )
        for a, b in pairwise(points)
    ]
    assert check.value == 1000 * (
        sum(rise for _, rise in legs) - heights.get(points[-1], 0) + heights.get(points[0], 0)
    )
    if by == "длине":
        assert check.limit == round(20 * sum(runs[i].length for i, _ in legs).sqrt())
    else:
        assert check.limit == round(5 * sum(solved.given.values[f"n{i + 1}"] for i, _ in legs).sqrt())


TRAVERSE_DESIGN = {"длина хода": 1, "число сторон": 1, "наибольшая сторона": 1, "наименьшая сторона": 1}
SURVEY_CONTROL = {"длина теодолитного": 1, "длина висячего": 1, "число сторон висячего": 1}
FIX = {"расхождение двух решений": 1, "скп положения": 1}
CHECKS = {
    "irgau-1": {"двух объёмов": 1},
    "irgau-2": {"прямоугольника": 4, "каркасного": 2, "диагонального": 2},
    "irgau-3": {"наименьший угол": 2, "наибольший угол": 2},
    "irgau-4": {"в двух системах": 1, "с учётом масштаба": 1},
    "irgau-5": {"суммы площадей": 1},
    "irgau-6": TRAVERSE_DESIGN | {"относительная": 1, "в середине хода": 1, "угол засечки": 2, "из засечки": 1},
    "notes-error-budget": {"плеч": 2, "невязка хода": 1, "редукции": 1, "центрирования": 1, "визирования": 1},
    "notes-instrument-checks": {"угол i": 1, "2c": 1, "коллимационная": 1, "зенита": 2, "наклон оси": 1, "рен": 2},
    "notes-level-study": {"деления": 3, "ленты": 1, "коэффициента": 1, "перефокусировке": 1},
    "notes-levelling-line": {"по секции": 6, "на километр": 1, "невязка хода": 1},
    "notes-misclosure-limits": {"невязка хода": 3, "угловая": 1},
    "notes-no-angle-tie": {"относительная": 1},
    "notes-rounds": {"совмещений": 1, "горизонта": 6, "2c": 6, "направления": 2},
    "notes-staffs": {"линейки": 1, "дециметра": 1, "интервала": 4, "метра рейки": 2, "пятки": 2},
    "notes-theodolite-study": {"увеличения": 1, "поля зрения": 1, "синусоиды": 2},
    "polygonometry-network": {"относительная": 5},
    "polygonometry-single": TRAVERSE_DESIGN | {"скп угла": 1, "относительная": 1},
    "spbgasu-central": {"треугольника": 4, "горизонта": 1, "полюсного": 1, "исходной стороны": 1},
    "spbgasu-conditions": {"жёсткий угол": 3, "цепь": 5, "центральная": 6, "полигонометрический": 2, "нивелирная": 3},
    "spbgasu-design": SURVEY_CONTROL | TRAVERSE_DESIGN | {"относительная": 1},
    "spbgasu-intersection": FIX | {"острый угол": 2},
    "spbgasu-intersection-angles": FIX | {"острый угол": 2},
    "spbgasu-node": {"угловая невязка ходов": 3, "угловая невязка хода": 3, "относительная невязка ходов": 3},
    "spbgasu-polygonometry": {"угловая": 1, "относительная": 1},
    "spbgasu-project": SURVEY_CONTROL | {"ход 1:": 5, "ход 2:": 5, "площадь на один": 3},
    "spbgasu-resection": FIX | {"контрольного угла": 1},
    "spbgasu-wall-marks": {"незамыкание": 2, "между полуприёмами": 1, "между знаками": 1},
    "vgtu-1": {"по длине": 3, "по числу станций": 3},
    "vgtu-2": {"угловая": 3, "относительная": 3},
}
"""What each method checks: words of a check's name, the first that fit, and how many such checks it has."""


@pytest.mark.parametrize("task_id", CHECKS)
def test_no_check_of_a_method_is_left_out(task_id):
    names = [check.name.lower() for check in next(own for own in shipped(task_id) if own.ok).checks]
    assert Counter(next((words for words in CHECKS[task_id] if words in own), own) for own in names) == CHECKS[task_id]


@every_task
def test_what_the_working_calls_within_its_limit_or_past_it_is_a_check(task_id, monkeypatch):
    solved, judged = shipped(task_id)[0], set()

    def size(value):
        return abs(getattr(value, "value", value))

    monkeypatch.setattr(templates, "_verdict", lambda value, limit: judged.add((size(value), size(limit))))
    monkeypatch.setattr(templates, "environment", cache(templates.environment.__wrapped__))
    working_of(solved)
    ceilings = [(check.limit, size(check.value)) for check in solved.checks if check.kind == "at_most"]
    floors = [(check.limit, check.value or math.inf) for check in solved.checks if check.kind != "at_most"]
    if task_id == "spbgasu-project":  # its working compares counts of points, and its checks the area of each
        judged -= {(own.needed, own.present) for own in solved.solution.density.demands}
    for less, more in judged:  # of several alike, a check may hold only the worst
        is_ceiling = any(limit == more and less <= worst for limit, worst in ceilings)
        assert is_ceiling or any(limit == less and more >= worst for limit, worst in floors), (less, more)
