"""A typical mistake's numbers against an independent working of that mistake. A hint on wrong numbers misleads."""

import math
import re

import numpy as np
import pytest

from generator.course.catalogue import task_ids
from generator.model.formatting import unshield
from solver.angles import Angle
from solver.rounding import step_of
from tests.support.figure_checks import values_of
from tests.support.marking import mistaken
from tests.support.own import fresh_of, task_of
from tests.support.pages import shipped
from tests.support.wrong_ways import RULES, WRONG_DATA


def number(value):
    return float(getattr(value, "degrees", value))


def wrong_answers(solved, words):
    """Each answer that the mistakes with these words give: its key, its value, and the hint."""
    for mistake, values in mistaken(solved):
        if re.search(words, hint := unshield(mistake.hint)):
            yield from ((key, value, hint) for key, value in values.items() if not isinstance(value, str))


def is_near(answer, found, expected):
    """The rules start from rounded answers, so they allow a digit of ours, grown as the answer has."""
    right, difference = answer.value, number(found) - expected
    if isinstance(right, Angle):
        digit, difference = float(step_of(right.value)) / right.per_degree, math.remainder(difference, 360)
        return abs(difference) <= 1.6 * digit
    growth = max(1, min(3, abs(expected / float(right or 1))))
    digit = max(growth * float(step_of(right)), float(step_of(found)) / 2)
    return abs(difference) <= 1.6 * digit + 0.002 * abs(expected - float(right))


@pytest.mark.parametrize("task_id", sorted(task_ids()))
def test_a_mistake_gives_what_its_hint_describes(task_id):
    faults, rules = [], [rule for rule in RULES if re.fullmatch(rule[0], task_id)]
    unused = {rule[1:3] for rule in rules if rule[0] == task_id}
    for solved in shipped(task_id)[:3]:
        values, answers = values_of(solved), {answer.key: answer for answer in solved.answers}
        every = list(wrong_answers(solved, ""))
        for _, words, keys, rule in rules:
            for key, found, hint in every:
                if re.search(words, hint) and (match := re.fullmatch(keys, key)):
                    unused.discard((words, keys))
                    expected = rule(values[key], values, *match.groups())
                    if not any(is_near(answers[key], found, own) for own in np.atleast_1d(expected)):
                        faults.append(f"{words}: {key} is {number(found)}, not {expected}; right is {values[key]}")
    assert not faults, "\n".join(faults)
    assert unused == set(), "the rule fits no mistake"


@pytest.mark.parametrize(("task_id", "words", "keys", "rule"), WRONG_DATA, ids=[own[1] for own in WRONG_DATA])
def test_a_mistake_changes_the_data_that_its_hint_names_and_no_other(task_id, words, keys, rule):
    solved = shipped(task_id)[0]
    values = values_of(solved)
    (wrong,) = (own.given for own, _ in mistaken(solved) if words in own.hint)
    found = {key: number(value) for key, value in wrong.values.items() if not isinstance(value, str)}
    matches = {key: re.fullmatch(keys, key) for key in found}
    right = {key: number(solved.given.values[key]) for key in found}
    assert any(matches.values())
    assert found == pytest.approx(
        {key: rule(right[key], values, *match.groups()) if match else right[key] for key, match in matches.items()}
    )


def adjusted(network, rises, weights):
    """The heights, and [pv²] in mm."""
    nodes, known = list(network.nodes), {name: float(height) for name, height in network.benchmarks.items()}
    design = np.array([[(run.end == node) - (run.start == node) for node in nodes] for run in network.runs])
    free = np.array(
        [h + known.get(run.start, 0) - known.get(run.end, 0) for run, h in zip(network.runs, rises, strict=True)]
    )
    root = np.sqrt(weights)
    heights = np.linalg.lstsq(design * root[:, None], free * root)[0]
    return dict(zip(nodes, heights, strict=True)), float(np.sum((root * (design @ heights - free) * 1000) ** 2))


@pytest.mark.parametrize(
    "name", ["vgtu-1", "vgtu-3", "vgtu-4", "vgtu-5", "vgtu-free", "notes-node-weights", "parametric"]
)
def test_wrong_rises_weights_and_divisors_in_a_levelling_network(name):
    solved = shipped(name)[0] if name in task_ids() else fresh_of(task_of(name), 1)[0]
    network, right = solved.solution.network, values_of(solved)
    rises, sizes = (np.array([float(getattr(run, own)) for run in network.runs]) for own in ("rise", "length"))
    ways = {"приняты равными": (rises, sizes**0), "прямо пропорционально|Вместо весов": (rises, sizes)}
    for i, run in enumerate(network.runs):
        ways[f"хода {unshield(run.start)} → {unshield(run.end)} взято"] = (
            rises * (1 - 2 * np.eye(len(rises))[i]),
            1 / sizes,
        )
    for words, (own, weights) in ways.items():
        expected = {f"H_{unshield(node)}": height for node, height in adjusted(network, own, weights)[0].items()}
        found = {key: number(value) for key, value, _ in wrong_answers(solved, words) if key in expected}
        # Weights of three digits move a height by a few parts in a thousand of a reversed rise.
        assert found == pytest.approx(expected, abs=0.0015 + 0.002 * np.abs(own - rises).max()), words
    count, redundancy = len(rises), len(rises) - len(network.nodes)
    expected = [right["mu"] * math.sqrt(redundancy / own) for own in sorted({count, count - 1} - {redundancy})]
    found = [number(value) for key, value, _ in wrong_answers(solved, "неверный делитель") if key == "mu"]
    assert found == pytest.approx(expected, abs=0.1)


def test_the_mistakes_of_an_own_traverse():
    (solved,) = fresh_of(task_of("closed"), 1)
    v = values_of(solved)
    raw = {axis: v[f"d{axis}_1_2"] + v[f"d{axis}_2_3"] + v[f"{axis}_1"] for axis in "xy"}
    for words, sign in (("Линейная невязка", 0), ("Поправки в приращ", -1)):
        found = {key: number(value) for key, value, _ in wrong_answers(solved, words)}
        for axis in "xy":
            assert found[f"{axis}_3"] == pytest.approx(raw[axis] + sign * (v[f"{axis}_3"] - raw[axis]), abs=1e-6)
    swapped = {key: number(value) for key, value, _ in wrong_answers(solved, "Синус и косинус")}
    assert (swapped["dx_1_2"], swapped["dy_1_2"]) == (v["dy_1_2"], v["dx_1_2"])


def test_the_mistakes_of_an_own_plane_network():
    (solved,) = fresh_of(task_of("plane"), 1)
    v = values_of(solved)
    swapped, first, reversed_ = (
        {key: number(value) for key, value, _ in wrong_answers(solved, words)}
        for words in ("Абсцисса и ордината", "Это приближённые", "Поправки в координаты")
    )
    assert swapped == {"x_U": v["y_U"], "y_U": v["x_U"]}
    assert {key: (reversed_[key] + v[key]) / 2 for key in first} == pytest.approx(first, abs=0.001)
