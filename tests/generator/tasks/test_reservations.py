"""Each reservation of a task: said when it is due, and not just short of that."""

from decimal import Decimal

import pytest

from generator.model.errors import InputError
from generator.model.solving import solve_variant
from solver.angles import Angle
from tests.support.own import fresh_of, task_of
from tests.support.pages import edited, fresh, shipped


def doubts(solved, **changes):
    values = {name: Decimal(own) if isinstance(own, int | str) else own for name, own in changes.items()}
    return " ".join(edited(solved, values).verdict.reservations).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("column", "words"),
    [("p23_n1", "полигона, в котором меньше трёх"), ("p16_n", "многоугольника, в котором меньше трёх")],
)
def test_a_polygon_needs_three_sides(column, words):
    solved = fresh("spbgasu-errors")[0]
    assert words in doubts(solved, **{column: 2}) and words not in doubts(solved, **{column: 3})


def straight(side, count, grade, m_s):
    """A straight traverse of equal sides, as a row of the design."""
    names = ["A", *map(str, range(1, count)), "B"]
    row = {f"{axis}_{i}": None for axis in "xy" for i in range(1, 20)} | {"grade": grade, "m_s": m_s}
    return row | {f"x_{name}": 5000 for name in names} | {f"y_{name}": 1000 + i * side for i, name in enumerate(names)}


@pytest.mark.parametrize(("m_s", "is_coarse"), [(28, False), (29, True)])
def test_a_rangefinder_coarser_than_equal_influences_allow(m_s, is_coarse):
    """Over 4 km, class 4 allows M = 80 mm, and so M/√(2n) = 28,3 mm to each of four sides."""
    words = doubts(shipped("spbgasu-design")[0], **straight(1000, 4, 4, m_s))
    assert ("грубее, чем требует принцип равных влияний (28" in words) == is_coarse


@pytest.mark.parametrize(("count", "is_short"), [(14, False), (16, True)])
def test_an_angle_finer_than_any_theodolite_gives(count, is_short):
    """Under a course's 1/30 000, m_β = ρ/(60 000·√2) · √(12/(n + 3)): 2,04″ for 14 sides, and 1,93″ for 16."""
    solved = shipped("spbgasu-design")[0]
    strict = solve_variant(
        solved.task, solved.variant, {**solved.given.norms, "polygonometry_4_relative": Decimal(30_000)}
    )
    assert ("Нужна СКП угла" in doubts(strict, **straight(300, count, 4, 5))) == is_short


@pytest.mark.parametrize(("side", "is_fine"), [(250, False), (100, True)])
def test_centring_finer_than_a_millimetre(side, is_fine):
    assert ("оптический центрир" in doubts(shipped("spbgasu-design")[0], **straight(side, 6, 4, 2))) == is_fine


def test_a_project_names_the_traverse_whose_rangefinder_is_too_coarse():
    words = doubts(shipped("spbgasu-project")[0], m_s=60)
    assert "Ход 1. Дальномер с СКП 60" in words and "Ход 2. Дальномер с СКП 60" in words


def test_a_resection_with_no_error_of_its_angles_cannot_judge_its_control():
    solved = shipped("spbgasu-resection")[0]
    assert "не с чем сравнить" in doubts(solved, m_beta=None) and "не с чем" not in doubts(solved)
    with pytest.raises(InputError, match="m_beta"):
        doubts(solved, m_beta=None, x_D=None, y_D=None, gamma3=None)


@pytest.mark.parametrize(("scale", "is_said"), [(350, False), (370, True), (430, True), (450, False)])
def test_an_error_passes_by_the_manuals_formula_alone_only_between_its_two_values(scale, is_said):
    """The limit is 0,15 mm of the plan. The manual's error is 54 mm, and the strict one 66 mm."""
    assert ("только по формуле пособия" in doubts(shipped("spbgasu-resection")[0], scale=scale)) == is_said


@pytest.mark.parametrize("sign", [1, -1])
def test_chance_explains_two_solutions_only_up_to_the_limiting_error(sign):
    solved, seen = shipped("spbgasu-resection")[0], set()
    for seconds in range(10, 120, 10):
        spoiled = edited(solved, {"gamma3": solved.given.angle("gamma3") + Angle(Decimal(sign * seconds))})
        s, is_said = spoiled.solution, "случайными погрешностями" in doubts(spoiled)
        factor = solved.given.norms["limit_error_factor"]
        assert is_said == (s.limit < s.mean.distance <= factor * s.correlated.spread / 1000)
        seen.add((is_said, s.mean.distance > s.limit))
    assert seen >= {(True, True), (False, True)}


def test_a_run_to_a_node_that_is_rough_by_itself_is_named():
    solved = fresh("spbgasu-node")[0]
    assert "взятого отдельно" not in doubts(solved)
    assert "невязка хода 3, взятого отдельно" in doubts(solved, d_85=solved.given.number("d_85") + 2)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_own_tasks_run_is_suspected_just_past_the_limit_of_its_two_ways(sign):
    """Class III allows 10·√4,2 = 20 mm."""
    (solved,) = fresh_of(task_of("double"), 1)
    forth, back = (own.name for own in solved.task.columns if own.name.startswith("h") and own.name.endswith("1"))
    mean = ((solved.given.number(forth) - solved.given.number(back)) / 2).quantize(Decimal("0.001"))
    length = next(value for name, value in solved.given.values.items() if name.startswith("L"))
    limit = round(10 * length.sqrt())
    for mm, suspect in ((limit, None), (limit + 1, "ход 1 (Рп1 → a)")):
        spoiled = edited(
            solved, {forth: mean + sign * Decimal(mm // 2) / 1000, back: -mean + sign * Decimal(mm - mm // 2) / 1000}
        )
        assert spoiled.suspect == suspect


@pytest.mark.parametrize(("excess", "is_long"), [(0, False), (1, True)])
def test_a_side_longer_than_its_class_allows(excess, is_long):
    solved = fresh("spbgasu-polygonometry")[0]
    norms = {**solved.given.norms, "polygonometry_4_side_max": max(solved.given.numbers("S")) - excess}
    assert ("стороны не длиннее" in doubts(solve_variant(solved.task, solved.variant, norms))) == is_long


@pytest.mark.parametrize(
    ("task_id", "column", "sound", "refused"),
    [
        ("irgau-2", "beta1_1", Angle.dms(110), Angle.dms(110, 0, 1)),
        ("irgau-2", "beta1_1", Angle.dms(70), Angle.dms(69, 59, 59)),
        ("irgau-2", "step_x", 157, 159),
        ("irgau-2", "step_y", 191, 189),
        ("notes-misclosure-limits", "sides", 200, 201),
        ("notes-misclosure-limits", "n1", 2000, 2001),
        ("notes-route-journal", "plus3", 99, 100),
        ("polygonometry-network", "n1", 100, 101),
        ("polygonometry-single", "m_s", 1000, 1001),
    ],
)
def test_a_row_is_refused_only_past_its_bound(task_id, column, sound, refused):
    """The steps of the first grid are 150 and 200 m, and its sides may be 5 % off them."""
    solved = shipped(task_id)[0]
    doubts(solved, **{column: sound})
    with pytest.raises(InputError):
        doubts(solved, **{column: refused})


@pytest.mark.parametrize("sign", [1, -1])
def test_a_triangle_that_misses_by_over_a_degree_is_refused(sign):
    solved = shipped("spbgasu-conditions")[0]
    name = next(own for own in solved.given.values if own.endswith("_gamma1"))
    assert not edited(solved, {name: solved.given.angle(name) + Angle.dms(0, 58 * sign)}).ok
    with pytest.raises(InputError, match=name):
        edited(solved, {name: solved.given.angle(name) + Angle.dms(0, 62 * sign)})
