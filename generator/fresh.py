"""Fresh variants: simulated, within every tolerance, and all different."""

from collections.abc import Mapping
from decimal import Decimal

from generator.dice import Dice
from generator.problems import InputError
from generator.task import AnyTask
from generator.variant import Given, Variant
from solver.errors import Unsolvable

_MOST_ATTEMPTS = 500


def fresh_variants(task: AnyTask, count: int, seed: int, norms: Mapping[str, Decimal]) -> list[Variant]:
    """Each variant has its own dice, so a larger count keeps the earlier rows."""
    variants, seen = [], set()
    for number in range(1, count + 1):
        dice = Dice(seed, number, task.id)
        for _ in range(_MOST_ATTEMPTS):
            given = Given(task.simulate(dice), norms)
            row = tuple(given.values.items())
            if row not in seen and _is_fit(task, given):
                break
        else:
            raise InputError(f"Не удалось составить вариант {number} задачи {task.id} в заданных допусках.")
        seen.add(row)
        variants.append(Variant(str(number), given.values, "constructed"))
    return variants


def _is_fit(task: AnyTask, given: Given) -> bool:
    try:
        solution = task.solve(given)
    except Unsolvable:
        return False
    return all(check.ok for check in task.checks(solution, given)) and task.is_instructive(solution)
