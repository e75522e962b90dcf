"""A blunder is found and placed alike whether it makes a measurement larger or smaller."""

import re
from dataclasses import replace
from decimal import Decimal
from itertools import product, takewhile

import pytest

from generator.course.catalogue import all_tasks
from generator.model.solving import solve_variant
from solver.angles import Angle
from tests.support.pages import edited, shipped


def spoiled(solved, column, sign):
    value, error = solved.variant.values[column.name], sign * column.blunder
    values = {**solved.variant.values, column.name: value + (value.like(error) if isinstance(value, Angle) else error)}
    return solve_variant(solved.task, replace(solved.variant, values=values), solved.given.norms)


def finding(solved):
    """Without the readings that a journal quotes in brackets."""
    return solved.ok, re.sub(r"\(\d.*?\)", "", solved.suspect or "")


@pytest.mark.parametrize("task_id", [task.id for task in all_tasks() if any(own.blunder for own in task.columns)])
def test_the_sign_of_a_blunder_changes_neither_verdict_nor_suspect(task_id):
    solved = next(own for own in shipped(task_id) if own.ok)
    columns = [own for own in solved.task.columns if own.blunder and own.name in solved.variant.values]
    larger, smaller = ({own.name: finding(spoiled(solved, own, sign)) for own in columns} for sign in (1, -1))
    assert larger == smaller and not all(is_ok for is_ok, _ in larger.values())


@pytest.mark.parametrize("sign", [1, -1])
def test_a_blunder_at_the_end_of_a_fitted_line_is_not_laid_on_its_neighbour(sign):
    for solved in shipped("notes-level-study"):
        for column in (own for own in solved.task.columns if own.name.startswith("refocused")):
            assert spoiled(solved, column, sign).suspect == f"отсчёты на коле {column.name[-1]}"


def rounds_misread(sight, seconds):
    """The first variant of notes-rounds, with every reading of one sight of one round off by these seconds."""
    solved = shipped("notes-rounds")[0]
    moved = {
        name: own + Angle(Decimal(seconds)) if isinstance(own, Angle) else (own + 60 + seconds) % 60
        for name, own in solved.variant.values.items()
        if name[1:].startswith(sight)
    }
    return edited(solved, moved)


@pytest.mark.parametrize("seconds", [20, -20])
def test_a_round_that_does_not_close_is_named(seconds):
    """Both faces and both coincidences are off alike, so only the closure shows it."""
    assert rounds_misread("2_end", seconds).suspect == "приём 2"


PLACES = {
    "notes-instrument-checks": {
        r"hz_.*": "горизонтальному", r"upper(\d)": r"верхнему изображению на установке \1$",
        r"lower(\d)": r"нижнему изображению на установке \1$",
    },
    "notes-level-study": {r"after(\d)": r"приёме \1", r"lower(\d)": r"расстоянии \1", r"refocused(\d)": r"коле \1"},
    "notes-levelling-line": {r"h_\D+([1-5])": r"^секция \\w → \1$", r"h_\D+6": "^секция 5 → B$"},
    "notes-misclosure-limits": {r"f(\d)": r"ход \1", "f_beta": "углы"},
    "notes-staffs": {
        r"length(\d)a2": r"рейка \1, интервал 1–10", r"length(\d)b2": r"рейка \1, интервал 10–20",
        r"length(\d)c2": r"рейка \1, интервал 20–29", r"(?:black|red)(\d)_3": r"рейке \1 в постановке 3",
        r"second\d": "рейка 1, метр 1", r"second(\d)(\d)_\d": r"рейка \1, метр \2",
    },
    "notes-theodolite-study": {r"left\d": "поля зрения", "v1": " 0°", "v5": " 120°", "v12": " 330°"},
    "vgtu-1": {r"h(\d)": r"ход \1 "},
    "vgtu-2": {
        "beta[1-3]": r"1 \\(углы", "beta[4-8]": r"2 \\(углы", "beta(9|1.)": r"3 \\(углы",
        "d[12]": r"1 \\(стороны", "d[3-6]": r"2 \\(стороны", "d[7-9]": r"3 \\(стороны",
    },
    "vgtu-3": {r"h(\d)": r"ход \1 "},
    "vgtu-4": {r"h(\d)": r"ход \1 "},
}  # fmt: skip
"""From the name of a spoiled column to a pattern of its place in words."""


@pytest.mark.parametrize("task_id", PLACES)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_blunder_is_placed_at_every_size_that_breaks_a_tolerance(task_id, sign):
    solved, tried = next(own for own in shipped(task_id) if own.ok), set()
    for column, (name, words) in product(solved.task.columns, PLACES[task_id].items()):
        if column.blunder and column.name in solved.variant.values and (found := re.fullmatch(name, column.name)):
            sizes = (
                replace(column, blunder=(column.blunder * Decimal("0.7") ** i).quantize(column.step)) for i in range(12)
            )
            for wrong in takewhile(lambda own: not own.ok, (spoiled(solved, own, sign) for own in sizes)):
                tried.add(name)
                assert re.search(found.expand(words), wrong.suspect or ""), (column.name, wrong.failed)
    assert tried == set(PLACES[task_id])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("share", "is_alone"), [("1.9", False), ("2.1", True)])
def test_a_run_is_blamed_alone_only_for_twice_the_tolerance(sign, share, is_alone):
    """Runs of 2 and 2 km have a limit of 40 mm. The third run is so long that its routes stay within theirs."""
    values = {"H_A": 100, "H_B": 100, "H_C": 100, "h1": 1 + sign * Decimal(share) * Decimal("0.04"), "h2": 1, "h3": 1}
    values = {name: Decimal(own) for name, own in (values | {"L1": 2, "L2": 2, "L3": 30}).items()}
    solved = edited(shipped("vgtu-1")[0], values | dict.fromkeys(("n1", "n2", "n3")))
    assert solved.suspect == "ход 1 (A → U)" + " или ход 2 (B → U)" * (not is_alone)


@pytest.mark.parametrize("seconds", [20, -20])
def test_a_direction_that_stands_out_in_one_round_is_named(seconds):
    """Both faces are off alike, so only the other rounds show it."""
    assert rounds_misread("4_C", seconds).suspect == "приём 4, направление на C"
