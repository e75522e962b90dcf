"""A wrong answer loses its confirmation, and a reservation stands only where the numbers give cause."""

import math
import re
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal

import pytest

from generator.course.catalogue import find_task, task_ids
from generator.course.fresh import fresh_variants
from generator.files.norms import default_norms
from generator.model.errors import InputError
from generator.model.formatting import unshield
from generator.model.solving import solve_all
from solver.rounding import step_of
from solver.strict.budget import adjust_run_limits
from solver.strict.calibration import stadia_factor, traced_magnification
from solver.strict.doubts import hidden_turns
from tests.support.pages import edited, fresh, html_of, shipped


def spoiled(value, path):
    """With the number at `path` 3 % too large."""
    if not path:
        return value * Decimal("1.03")
    part, *rest = path
    if part.isdigit():
        return [spoiled(item, rest) if i == int(part) else item for i, item in enumerate(value)]
    return replace(value, **{part: spoiled(getattr(value, part), rest)})


@pytest.mark.parametrize(
    ("task_id", "path"),
    [
        ("spbgasu-project", "traverses.0.expected.error"),
        ("spbgasu-project", "traverses.0.required.angle"),
        ("spbgasu-project", "traverses.0.programme.exact_rounds"),
        ("polygonometry-single", "straight.error"),
        ("polygonometry-network", "estimate.runs.2.error"),
        ("polygonometry-network", "estimate.runs.2.denominator"),
        ("notes-misclosure-limits", "runs.0.by_stations"),
        ("notes-misclosure-limits", "runs.1.by_length"),
        ("notes-error-budget", "limit"),
        ("notes-theodolite-study", "telescope.times"),
        ("notes-level-study", "stadia.factor"),
    ],
)
def test_a_wrong_answer_is_not_confirmed(task_id, path):
    solved = shipped(task_id)[0]
    wrong = replace(solved, solution=spoiled(solved.solution, path.split(".")))
    assert all(row.agrees for row in solved.verdict.comparisons)
    assert not all(row.agrees for row in wrong.verdict.comparisons)


def test_a_traced_ray_gives_the_ratio_of_the_focal_lengths():
    """Lenses of 300 and 10 mm shrink a beam of 45 mm to 1.5 mm."""
    assert traced_magnification([44.9, 45.1], [1.5]) == pytest.approx(30)


def test_stadia_hairs_may_be_read_in_either_order():
    assert stadia_factor([40_000, 80_000], [1200, 2300], [1600, 1500]) == pytest.approx(100)


def test_an_adjusted_run_of_25_stations_is_five_times_as_coarse_as_a_look():
    limits = adjust_run_limits(km=1, stations=25, look=1, factor=3, per_root_km=10)
    assert (limits.by_stations, limits.limit, limits.density) == pytest.approx((15, 10, 100 / 9))


def test_a_run_of_too_many_stations_is_refused():
    with pytest.raises(InputError, match=r"\(n2\) должно быть не больше 2000"):
        edited(shipped("notes-misclosure-limits")[0], {"n2": Decimal(2001)})


@pytest.mark.parametrize(
    "task_id",
    [
        "vgtu-5",
        "spbgasu-polygonometry",
        "spbgasu-resection",
        "spbgasu-wall-marks",
        "polygonometry-single",
        "polygonometry-network",
        "notes-error-budget",
    ],
)
def test_a_fresh_row_does_not_inherit_the_doubts_of_the_shipped_ones(task_id):
    task, norms = find_task(task_id), default_norms()
    solved = solve_all(task, fresh_variants(task, 2, 3, norms), norms)
    assert [one.verdict.reservations for one in solved] == [[], []]


def test_at_most_fifty_shipped_variants_are_reserved():
    """More would drown the real doubts. What is true of a whole task belongs in `Task.facts`."""
    reserved = [
        (task_id, solved.variant.name)
        for task_id in task_ids()
        for solved in shipped(task_id)
        if not solved.variant.is_example and solved.verdict.state == "reserved"
    ]
    assert len(reserved) <= 50, reserved


def test_a_right_angle_moves_the_closing_line_by_its_height_over_it():
    (seconds,) = hidden_turns([(0, 0), (300, 400), (0, 625)], 10_000)
    assert seconds == pytest.approx(math.degrees(0.0875 / 300) * 3600, rel=1e-3)


def test_a_hidden_blunder_is_the_smaller_of_those_that_open_and_close_the_angle():
    """Near a straight line, opening the angle stretches the closing line less than closing it shortens it."""
    turn = math.radians(4)
    places = [(0, 0), (500, 0), (500 + 500 * math.cos(turn), 500 * math.sin(turn))]
    (seconds,) = hidden_turns(places, 2000)
    opened, closed = (1000 * math.cos((turn + sign * math.radians(seconds / 3600)) / 2) for sign in (-1, 1))
    closing = math.dist(places[0], places[2])
    assert closing - closed == pytest.approx(0.5) and 0 < opened - closing < 0.5


@pytest.mark.parametrize("sign", [1, -1])
def test_the_blunder_that_a_tie_by_coordinates_is_said_to_hide_does_pass(sign):
    solved = shipped("notes-no-angle-tie")[0]
    closed = edited(
        solved, {"x_B": solved.solution.tie.sheet.increments.end.x, "y_B": solved.solution.tie.sheet.increments.end.y}
    )
    assert closed.verdict.state == "confirmed" and "только по длине замыкающей" in closed.facts[0]
    minutes, point = re.search(r"до\s(\d+)′\sв\sугле\sпри\sпункте\s(\d+)", html_of(closed)).groups()
    angle = closed.given.angle(f"beta{point}")

    def turned(share):
        return edited(closed, {f"beta{point}": angle + angle.like(Decimal(round(share * 60 * int(minutes))))})

    assert turned(sign * 0.95).ok
    assert not (turned(1.5).ok and turned(-1.5).ok)


def binding(solved):
    """The comparisons that have a limit, each under its symbol with no index."""
    rows = (row for own in solved.verifications for row in own.rows if row.limit is not None)
    return [(re.sub(r"_(\{.*\}|\\?\w+)|\\text|[\\{} ]|\^.*|\(1:.*", "", unshield(row.symbol)), row) for row in rows]


CONFIRMED = {
    "irgau-1": "V", "irgau-2": "x y", "irgau-3": "beta d m", "irgau-4": "gamma mu X' Y'", "irgau-5": "P m S",
    "irgau-6": "[S] M beta d m",
    "notes-error-budget": "m f", "notes-instrument-checks": "h i 2C MZ r Deltar", "notes-level-study": "tau K w",
    "notes-levelling-journal": "H", "notes-levelling-line": "m H P", "notes-misclosure-limits": "nu F",
    "notes-no-angle-tie": "alpha x y M", "notes-node-weights": "P H", "notes-rounds": "N' mu",
    "notes-route-journal": "H", "notes-staffs": "delta M P d h", "notes-target-phase": "varepsilon beta",
    "notes-theodolite-study": "Gamma 2omega v varepsilon P e delta",
    "polygonometry-network": "M T", "polygonometry-single": "M m' m",
    "spbgasu-area": "P m [S]", "spbgasu-central": "gamma x y", "spbgasu-design": "m e k' M Delta",
    "spbgasu-direct-inverse": "x y r alpha S", "spbgasu-intersection": "x y M",
    "spbgasu-intersection-angles": "alpha x y M",
    "spbgasu-map-sheets": "r c B L n", "spbgasu-node": "alpha m x y", "spbgasu-polygonometry": "x y mu",
    "spbgasu-project": "m e k' M Delta d N", "spbgasu-resection": "x y M", "spbgasu-wall-marks": "beta x y alpha",
    "vgtu-1": "H mu", "vgtu-2": "alpha m x y", "vgtu-3": "H mu", "vgtu-4": "H mu", "vgtu-5": "H mu k",
    "vgtu-free": "H mu k", "vgtu-lines": "H mu",
}  # fmt: skip
"""The quantities that a task's independent computation must find again."""
DERIVED = re.compile(
    r"delta_V|delta_percent|r[xy]_.*|P_ha|f_\w|v_?(\d|beta)|m_(km|st|weak|beta)|mu|M(_.*)?|P_kozlov.*|[xy]_[0OP]|[SLTW]"
    r"|(t\d_)?(S|M_limit|rounds)|(north|east)_\d+"
)
"""Final answers that may follow from compared ones by a line of the page, which the tests recheck."""


@pytest.mark.parametrize("task_id", sorted(task_ids()))
def test_the_independent_check_covers_every_final_answer_or_what_it_follows_from(task_id):
    solved = fresh(task_id, 100)[0]
    rows = binding(solved)
    asked = [own for own in solved.answers if own.final and not isinstance(own.value, str)]
    assert [
        own.key for own in asked if own.value not in [row.ours for _, row in rows] and not DERIVED.fullmatch(own.key)
    ] == []
    assert task_id in ("spbgasu-errors", "spbgasu-conditions") or {name for name, _ in rows} == set(
        CONFIRMED[task_id].split()
    )
    for own in solved.verifications:
        names = Counter(row.symbol[0].lower() for row in own.rows if re.match(r"[xyXY]'?_", row.symbol))
        assert names["x"] == names["y"], own.title


@pytest.mark.parametrize("task_id", sorted(task_ids()))
def test_a_limit_is_not_far_wider_than_rounding_ever_needs(task_id):
    """Of a hundred variants, some come within a tenth of it. The bound of an error of unit weight is a worst case."""
    shares, widths = defaultdict(float), defaultdict(float)
    for name, row in (pair for solved in fresh(task_id, 100) for pair in binding(solved) if pair[1].limit):
        shares[name] = max(shares[name], abs(row.difference) / float(row.limit))
        widths[name] = max(widths[name], row.limit / step_of(getattr(row.ours, "value", row.ours)))
    rounded = {name: share for name, share in shares.items() if widths[name] > 1 and share > 1e-6}
    assert {name: share for name, share in rounded.items() if share < {"mu": 0.01, "m": 0.05}.get(name, 0.1)} == {}
