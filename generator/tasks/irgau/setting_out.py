"""What labs 3 and 6 share: assumed errors, answers and the check of set-out points."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from generator.results import Answer, Check, Comparison, Mistake, Verification
from solver.plane.setting_out import Budget, Crossing, Equipment, Polar
from solver.rounding import ONE, TENTH, ZERO, rounded, total

CAUSES = {"on_the_base_line": "точка лежит почти в створе базиса ({points}), и угловая засечка невозможна"}
ANGLE_TOLERANCE = Decimal(2)
ERROR_TOLERANCE = Decimal("0.6")
"""Students round errors to whole millimetres."""
_ERROR_ROUNDING = Decimal("0.15")


def equipment_of(norms: Mapping[str, Decimal], angle: Decimal, control: Decimal) -> Equipment:
    relative, centring, fixing = (norms[f"setting_out_{name}"] for name in ("relative", "centring", "fixing"))
    return Equipment(angle, relative, centring, fixing, control)


def polar_answers(polar: Polar, key: str, index: str, step: str, tolerance: Decimal) -> Iterator[Answer]:
    """`index` is the TeX that follows each symbol."""
    yield Answer(f"alpha_{key}", rf"\alpha{index}", polar.ray.direction, "", ANGLE_TOLERANCE, step, final=False)
    yield Answer(f"beta_{key}", rf"\beta{index}", polar.angle, "", ANGLE_TOLERANCE, step)
    yield Answer(f"d_{key}", f"d{index}", polar.ray.length, "м", tolerance, step)


def error_answer(budget: Budget, key: str, index: str, step: str, final: bool) -> Answer:
    return Answer(f"m_{key}", f"m{index}", budget.error, "мм", ERROR_TOLERANCE, step, final)


def polar_mistakes(points: Mapping[str, Polar], error_key: str) -> Iterator[Mistake]:
    """`points` are keyed as in `polar_answers`."""
    yield Mistake(
        "Угол отсчитан в другую сторону: это дополнение до 360°. Так можно, если на чертеже указано направление.",
        values={f"beta_{key}": (-one.angle).direction() for key, one in points.items()},
        accepted=True,
    )
    yield Mistake(
        "Вместо дирекционного угла взят румб: четверть определяют по знакам приращений.",
        values={f"alpha_{key}": one.ray.rhumb for key, one in points.items()}
        | {f"beta_{key}": abs(one.ray.rhumb - one.base.direction) for key, one in points.items()},
    )
    yield Mistake(
        "Взято обратное направление базиса: его дирекционный угол считают от станции на ориентир.",
        values={f"beta_{key}": one.angle.plus_degrees(180).direction() for key, one in points.items()},
    )
    yield Mistake(
        "Погрешности сложены сами по себе, а складывать нужно их квадраты.",
        values={f"{error_key}_{key}": total(one.budget.parts) for key, one in points.items()},
    )


def gamma_checks(crossings: Sequence[Crossing], norms: Mapping[str, Decimal], where: str) -> list[Check]:
    least = norms["intersection_angle"]
    angles = [rounded(crossing.gamma.degrees, TENTH) for crossing in crossings]
    return [
        Check(f"Наименьший угол засечки {where}", min(angles), least, "°", "at_least"),
        Check(f"Наибольший угол засечки {where}", max(angles), 180 - least, "°"),
    ]


def rehearsed(
    title: str, text: str, points: Mapping[str, Polar | Crossing], equipment: Equipment, step: Decimal
) -> Verification:
    """`points` are keyed by the TeX that follows their symbols; `step` is that of the distances."""
    from solver.strict.setting_out import rehearse_crossing, rehearse_polar

    rows = []
    for index, one in points.items():
        found = (
            rehearse_polar(one, equipment, float(step)) if isinstance(one, Polar) else rehearse_crossing(one, equipment)
        )
        # In a flat intersection the last second of γ shows in the error too.
        slack = _ERROR_ROUNDING + one.budget.error / 2000
        rows.append(Comparison(rf"\delta{index}", ZERO, found.miss, "мм", rounded(found.rounding, ONE / 100) + TENTH))
        rows.append(Comparison(f"m{index}", one.budget.error, found.error, "мм", slack))
    return Verification(title, text, rows)


REHEARSAL = (
    r"Разбивка повторена численно: по готовым элементам построена точка и найдено её отклонение $\delta$ от проектной; "
    "его дают только округления. Затем каждый элемент и оба конца базиса по очереди сдвинуты на свою погрешность, "
    "и из смещений точки сложена её СКП $m$ без формул пособия. Ошибки фиксирования и исходных пунктов добавлены, "
    "как в пособии."
)
