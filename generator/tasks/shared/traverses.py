"""Tasks on traverses that meet at one node."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from generator.columns import Column
from generator.figures.figure import Computed, Figure, Position, xy
from generator.formatting import angle_mark, number, printed
from generator.results import Answer, Check, Comparison, Mistake, Verification
from generator.task import Task, Topic
from generator.tasks.shared.plane import (
    NO_CONVERGENCE,
    Ellipses,
    error_ellipses,
    least_squares,
    point_comparisons,
    with_ellipses,
)
from generator.variant import Given
from solver.angles import Angle
from solver.plane.node import AdjustedRun, MeanPosition, NodeSystem, RunToNode, adjust_node_system, node_line, odd_run
from solver.plane.points import Line, Point
from solver.rounding import ONE, millimetres, step_of
from solver.tolerance import root_tolerance

if TYPE_CHECKING:
    from solver.strict.plane import StrictPlane

GRADES = (3000, 2000, 1000)
"""The usual limits of a theodolite traverse's relative misclosure, from the strictest."""

_ANGLE_SIGMA = math.radians(0.5 / 60)
_SIDE_RELATIVE_SIGMA = 2000
_POSITION_TOLERANCE = Decimal("0.05")
_POSITION_ERROR_TOLERANCE = Decimal(20)
_SEPARATE_LIMIT = Decimal("0.05")


def coordinate_columns(point: str, decimals: int = 2) -> tuple[Column, ...]:
    return tuple(
        Column(f"{axis}_{point}", f"{axis}_{{{point}}}", "м", "Координаты исходных пунктов", decimals=decimals)
        for axis in "xy"
    )


def point_answers(point: Point, tolerance: Decimal, step: str, final: bool = True) -> list[Answer]:
    return [
        Answer(f"{axis}_{point.name}", f"{axis}_{{{point.name}}}", value, "м", tolerance, step, final)
        for axis, value in (("x", point.x), ("y", point.y))
    ]


def position_error_answer(name: str, position: MeanPosition) -> Answer:
    error = millimetres(position.error)
    return Answer(f"M_{name}", f"M_{{{name}}}", error, "мм", _POSITION_ERROR_TOLERANCE, "Точность положения узла")


def along(start: Position, radians: float, distance: float) -> tuple[float, float]:
    """For drawing and simulating: where a direction and a distance lead."""
    x, y = xy(start)
    return x + distance * math.cos(radians), y + distance * math.sin(radians)


@dataclass(frozen=True)
class NodeSolution:
    """`backsights` name the far ends of the runs' reference directions; `line` is the node line."""

    system: NodeSystem
    backsights: Sequence[str]
    line: tuple[str, str]
    angle_coefficient: Angle
    angle_limits: Sequence[Angle]
    pair_limits: Sequence[Angle]
    references: Sequence[Line] = ()
    """The reference directions, where they come from coordinates."""

    @property
    def line_name(self) -> str:
        return "".join(self.line) if "".join(self.line).isalpha() else "\\text{–}".join(self.line)

    def foresight(self, run: AdjustedRun) -> str:
        """What the angle at the node looks forward to."""
        return next(name for name in self.line if name != self.system.node.name)

    @cached_property
    def strict(self) -> "StrictPlane | None":
        """Angles and sides adjusted together."""
        from solver.strict.traverses import measurements_of

        runs = self.system.runs
        measurements = [
            measurement
            for run in runs
            for measurement in measurements_of(
                run.traverse, self.foresight(run), _ANGLE_SIGMA, lambda d: d / _SIDE_RELATIVE_SIGMA
            )
        ]
        return least_squares(measurements, [run.traverse.start for run in runs], self.system.points.values())

    @cached_property
    def ellipses(self) -> Ellipses | None:
        runs = self.system.runs
        sides = [(a.name, b.name) for run in runs for a, b in pairwise(run.sheet.points)]
        return error_ellipses(self.strict, [run.traverse.start for run in runs], sides)

    def grade(self, run: AdjustedRun) -> int | None:
        """The strictest of the usual limits that the run meets."""
        reached = run.sheet.misclosure.denominator
        return next((grade for grade in GRADES if reached is None or reached >= grade), None)


class NodeTraverseTask(Task[NodeSolution]):
    topic: Topic = "Ходы и полигонометрия"
    backsights: Sequence[str]
    line: tuple[str, str]
    has_weights = True
    angle_norm = "traverse_angles"

    @abstractmethod
    def runs(self, given: Given) -> Sequence[RunToNode]: ...

    def solve(self, given: Given) -> NodeSolution:
        system = adjust_node_system(self.runs(given), given.weight_digits)
        unit = system.direction
        coefficient = unit.like(given.norms[self.angle_norm] * unit.per_degree / 60)

        def limit(count: int) -> Angle:
            return unit.like(root_tolerance(coefficient.value, count, step_of(unit.value)))

        of_runs = [limit(len(run.traverse.angles)) for run in system.runs]
        of_pairs = [limit(pair.angle_count) for pair in system.pairs]
        return NodeSolution(system, self.backsights, self.line, coefficient, of_runs, of_pairs)

    def answers(self, s: NodeSolution) -> list[Answer]:
        system, key, line = s.system, "alpha_" + "".join(s.line), s.line_name
        tenth = Decimal(system.direction.per_degree) / 600
        answers = [
            Answer(f"{key}{i}", rf"\alpha_{{{line}}}^{{({i})}}", run.node_line.direction(), "", tenth / 2,
                   "Дирекционный угол узловой линии по ходам", final=False)
            for i, run in enumerate(system.runs, 1)
        ]  # fmt: skip
        answers.append(Answer(key, rf"\alpha_{{{line}}}", system.direction, "", tenth, "Узловая линия"))
        mu = system.angle_accuracy.mu * 60 / system.direction.per_degree
        mu = mu.quantize(Decimal("0.01")) if system.direction.per_degree != 60 else system.angle_accuracy.mu
        answers.append(Answer("m_beta", r"m_\beta", mu, "′", Decimal("0.05"), "Точность углов"))
        for i, run in enumerate(system.runs, 1):
            carried = point_answers(run.sheet.increments.end, _POSITION_TOLERANCE, "Координаты узла по ходам", False)
            answers += [replace(a, key=f"{a.key}_{i}", symbol=f"{a.symbol}^{{({i})}}") for a in carried]
        answers += point_answers(system.node, _POSITION_TOLERANCE, "Координаты узловой точки")
        for run in system.runs:
            for point in run.sheet.points[1:-1]:
                answers += point_answers(point, _POSITION_TOLERANCE, "Координаты точек ходов")
        return answers

    def angular_checks(self, s: NodeSolution) -> list[Check]:
        return [
            Check(f"Угловая невязка хода {i}", run.angles.misclosure.value, allowed.value, angle_mark(allowed))
            for i, (run, allowed) in enumerate(zip(s.system.runs, s.angle_limits, strict=True), 1)
        ]

    def checks(self, s: NodeSolution, given: Given) -> list[Check]:
        limit = given.norms["traverse_relative"]
        return self.angular_checks(s) + [
            Check(f"Относительная невязка хода {i}", run.sheet.misclosure.denominator, limit, kind="relative")
            for i, run in enumerate(s.system.runs, 1)
        ]

    def suspect(self, s: NodeSolution, given: Given) -> str | None:
        angular = [run.angles.misclosure for run in s.system.runs] + [pair.angular for pair in s.system.pairs]
        limits = zip(angular, [*s.angle_limits, *s.pair_limits], strict=True)
        by_angles = any(abs(misclosure) > limit for misclosure, limit in limits)
        index = odd_run(s.system, by_angles)
        return None if index is None else f"ход {index + 1} ({'углы' if by_angles else 'стороны или координаты'})"

    def verify(self, s: NodeSolution, given: Given) -> list[Verification]:
        return [_separately(s), _jointly(s)]

    def figures(self, s: NodeSolution) -> dict[str, Figure]:
        return with_ellipses(_scheme(s), s.ellipses)

    def mistakes(self, s: NodeSolution, given: Given) -> Iterator[Mistake]:
        runs, system = list(self.runs(given)), s.system

        def solved_as(hint: str, wrong: NodeSystem) -> Mistake:
            return Mistake(hint, values={a.key: a.value for a in self.answers(replace(s, system=wrong))})

        def mirrored(run: RunToNode) -> RunToNode:
            return replace(run, traverse=replace(run.traverse, left=not run.traverse.left))

        def misdirected(hint: str, index: int, wrong: RunToNode) -> Mistake:
            """One run that is degrees off the others stops a student before the coordinates."""
            line, key = node_line([*runs[:index], wrong, *runs[index + 1 :]]), "alpha_" + "".join(s.line)
            return Mistake(hint, values={f"{key}{index + 1}": line.by_runs[index].direction(), key: line.direction})

        for i, run in enumerate(runs):
            hand, other = ("левые", "правых") if run.traverse.left else ("правые", "левых")
            hint = f"В ходе {i + 1} углы {hand}, а формула взята для {other}."
            yield misdirected(hint, i, mirrored(run))
            if run.reverse:
                hint = f"Ход {i + 1} даёт направление, обратное узловой линии: его нужно изменить на 180°."
                yield misdirected(hint, i, replace(run, reverse=False))
        yield solved_as("Во всех ходах перепутаны левые и правые углы.", adjust_node_system(list(map(mirrored, runs))))
        yield solved_as(
            "Веса ходов приняты равными, а они обратны числу углов и длине хода.",
            adjust_node_system(runs, weighting=lambda size: ONE),
        )
        yield solved_as(
            "Веса взяты прямо пропорционально числу углов и длине хода, а нужно обратно пропорционально.",
            adjust_node_system(runs, weighting=lambda size: 1 / size),
        )
        wrong_mu = system.angle_accuracy.with_divisor(len(runs)) * 60 / system.direction.per_degree
        yield Mistake("В формуле для СКП угла делитель — число ходов минус один.", values={"m_beta": wrong_mu})

    def is_instructive(self, s: NodeSolution) -> bool:
        runs = s.system.runs
        return sum(bool(run.angles.misclosure.value) for run in runs) >= 2 and all(
            run.sheet.misclosure.absolute >= Decimal("0.05") for run in runs
        )


def _separately(s: NodeSolution) -> Verification:
    from solver.strict.traverses import adjust_separately

    system = s.system
    strict = adjust_separately([RunToNode(run.traverse, run.reverse) for run in system.runs])
    rows = [
        Comparison(
            rf"\alpha_{{{s.line_name}}}",
            system.direction,
            strict.direction,
            "",
            step_of(system.direction.value),
        )
    ]
    accuracy, error = system.angle_accuracy, math.degrees(strict.angle_error) * system.direction.per_degree
    bound = accuracy.rounding_bound(step_of(system.direction.value))
    rows.append(Comparison(r"m_\beta", accuracy.mu, error, angle_mark(system.direction), bound))
    for name, (x, y) in strict.points.items():
        point = system.points[name]
        rows.append(Comparison(f"x_{{{name}}}", point.x, x, "м", _SEPARATE_LIMIT))
        rows.append(Comparison(f"y_{{{name}}}", point.y, y, "м", _SEPARATE_LIMIT))
    text = (
        "Сначала проверяем вычисления. Та же раздельная задача решена по методу наименьших квадратов без округлений: "
        "углы — как равноточные, приращения — с весами, обратными длинам сторон. Расхождения в несколько "
        "сантиметров дают округлённые поправки в углы и приращения."
    )
    return Verification("Раздельное уравнивание без округлений", text, rows)


def _jointly(s: NodeSolution) -> Verification:
    title = "Строгое совместное уравнивание углов и сторон"
    if s.strict is None:
        return Verification(title, NO_CONVERGENCE, [])
    rows = point_comparisons([s.system.points[name] for name in s.strict.points], s.strict, None, sigmas=True)
    text = (
        "Теперь проверяем сам способ. В строгом уравнивании углы и стороны исправляются совместно; для весов "
        f"приняты СКП угла 0,5′ и стороны 1/{_SIDE_RELATIVE_SIGMA}, а СКП координат оценены по полученным "
        "поправкам. Раздельный способ приближённый, поэтому его "
        "результат отличается от строгого на величину порядка СКП координат. Ответом служит раздельное уравнивание."
    )
    return Verification(title, text, rows)


def _scheme(s: NodeSolution) -> Figure:
    figure, system = Figure(to_scale=True, width=640, height=620), s.system
    for run, backsight in zip(system.runs, s.backsights, strict=True):
        traverse, points = run.traverse, run.sheet.points
        behind = along(traverse.start, traverse.start_direction.radians, -float(max(traverse.sides)) * 0.55)
        figure.line(behind, traverse.start, style="bold", label=f"α = {printed(traverse.start_direction)}")
        figure.mark(behind, "control", backsight)
        figure.mark(traverse.start, "control", traverse.start.name)
        for (start, end), side in zip(pairwise(points), traverse.sides, strict=True):
            figure.line(start, end, arrow=True, label=number(side))
        for point in points[1:-1]:
            figure.mark(point, "station", point.name)
        sights: list[Position] = [behind, *points, system.points[s.foresight(run)]]
        for i, angle in enumerate(traverse.angles):
            back, fore = (sights[i], sights[i + 2]) if traverse.left else (sights[i + 2], sights[i])
            figure.angle(points[i], back, fore, printed(angle))
    node = system.node
    figure.mark(node, "node", [node.name, Computed(f"x = {number(node.x)}"), Computed(f"y = {number(node.y)}")])
    return figure
