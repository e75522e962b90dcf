"""Lab 3: setting out a building's corners from a construction grid."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from generator.columns import Column, Value
from generator.dice import Dice
from generator.figures.figure import Figure
from generator.results import Answer, Check, Mistake, Verification
from generator.task import Task
from generator.tasks.irgau import grid, series, setting_out
from generator.tasks.irgau.building_figures import crossing_drawing, polar_drawing, site_plan
from generator.tasks.shared.traverses import along
from generator.variant import Given
from solver.errors import Unsolvable
from solver.plane.grid import RECTANGLES, Node
from solver.plane.points import Line, Point, line_between
from solver.plane.setting_out import Crossing, Equipment, Polar, is_to_the_right, set_out_by_angles, set_out_polar
from solver.rounding import CENTIMETRE, MILLIMETRE, rounded

_CORNERS, _MOST_CORNERS = 4, 8


@dataclass(frozen=True)
class Building:
    """Each method is worked twice. `outlines` are the two sets of corners, or one that serves both times."""

    grid: dict[Node, Point]
    outlines: Sequence[Sequence[Point]]
    equipment: Equipment
    polar: Sequence[Sequence[Polar]]
    crossings: Sequence[Sequence[Crossing]]

    @property
    def polar_points(self) -> dict[tuple[int, str], Polar]:
        return {(i, one.ray.end.name): one for i, base in enumerate(self.polar, 1) for one in base}

    @property
    def crossing_points(self) -> dict[tuple[int, str], Crossing]:
        return {(i, one.rays[0].end.name): one for i, base in enumerate(self.crossings, 1) for one in base}

    @property
    def error_ranges(self) -> list[tuple[Decimal, Decimal]]:
        """The least and the largest error from each polar base, then from each intersection base."""
        groups: list[Sequence[Polar | Crossing]] = [*self.polar, *self.crossings]
        errors = [[one.budget.error for one in group] for group in groups]
        return [(min(group), max(group)) for group in errors]


def _index(base: int, corner: str, station: str = "") -> str:
    return f"_{{{station}{corner}}}^{{({base})}}"


class SettingOut(Task[Building]):
    id = "irgau-3"
    order = 3
    short_title = "Работа 3. Вынос здания в натуру"
    title = "Разбивочные элементы и точность выноса углов здания"
    topic = "Разбивочные работы"
    origin = "constructed"
    origin_note = (
        "Координат здания в тексте пособия нет. Замените `x_1`, `y_1` … `x_4`, `y_4` и базисы: `base1`, `base2` "
        "для полярного способа (станция, затем ориентир: А1-А2), `base3`, `base4` для засечки, если они другие. "
        f"Если со второго базиса выносят не те же точки, добавьте `x_5` … `y_8`. {grid.NOTE}"
    )
    columns = (
        *grid.COLUMNS,
        *(
            Column(f"base{i}", f"b_{i}", "", "Полярные базисы" if i < 3 else "Базисы засечки", "text", optional=i > 2)
            for i in range(1, 5)
        ),
        *(
            Column(f"{axis}_{i}", f"{axis}_{i}", "м", "Углы здания", decimals=2, optional=i > _CORNERS)
            for i in range(1, _MOST_CORNERS + 1)
            for axis in "xy"
        ),
    )
    causes = grid.CAUSES | series.CAUSES | setting_out.CAUSES

    def solve(self, given: Given) -> Building:
        count = series.series_length(given, _MOST_CORNERS, "x_", "y_")
        corners = [given.point(str(i)) for i in range(1, count + 1)]
        outlines = [part for part in (corners[:_CORNERS], corners[_CORNERS:]) if part]
        norms, sets = given.norms, (outlines[0], outlines[-1])
        equipment = setting_out.equipment_of(norms, norms["setting_out_angle"], norms["setting_out_grid_point"])

        def base(number: int) -> Line:
            column = f"base{number if given.has(f'base{number}') else number - 2}"
            start, end = grid.named_points(given, column, 2)
            if start == end:
                raise Unsolvable("not_a_grid_side", column)
            return line_between(start, end, MILLIMETRE)

        polar, crossings = [], []
        for number, points in enumerate(sets, 1):
            line, for_angles = base(number), base(number + 2)
            clockwise = any(is_to_the_right(line, point) for point in points)
            polar.append([set_out_polar(line, point, equipment, MILLIMETRE, clockwise) for point in points])
            crossings.append([set_out_by_angles(for_angles, point, equipment, MILLIMETRE) for point in points])
        return Building(grid.design_of(given), outlines, equipment, polar, crossings)

    def answers(self, s: Building) -> list[Answer]:
        """A key ends with the base's number and the corner's. Those from the first base head the page."""
        answers: list[Answer] = []
        for (base, corner), polar in s.polar_points.items():
            step = f"Полярный способ, базис {base}"
            own = setting_out.polar_answers(polar, f"{base}_{corner}", _index(base, corner), step, CENTIMETRE / 2)
            answers += [replace(answer, final=answer.final and base == 1) for answer in own]
        for (base, corner), polar in s.polar_points.items():
            key, index = f"polar_{base}_{corner}", _index(base, corner, "п,")
            answers.append(setting_out.error_answer(polar.budget, key, index, "Точность полярного способа", base == 1))
        for (base, corner), crossing in s.crossing_points.items():
            step, tolerance = f"Угловая засечка, базис {base}", setting_out.ANGLE_TOLERANCE
            for station, angle in zip(("I", "II"), crossing.angles, strict=True):
                symbol = r"\beta" + _index(base, corner, rf"\text{{{station}}},")
                answers.append(Answer(f"beta{station}_{base}_{corner}", symbol, angle, "", tolerance, step, base == 1))
            symbol = r"\gamma" + _index(base, corner)
            answers.append(Answer(f"gamma_{base}_{corner}", symbol, crossing.gamma, "", 2 * tolerance, step, False))
        for (base, corner), crossing in s.crossing_points.items():
            key, index = f"cross_{base}_{corner}", _index(base, corner, "з,")
            answers.append(setting_out.error_answer(crossing.budget, key, index, "Точность угловой засечки", base == 1))
        return answers

    def checks(self, s: Building, given: Given) -> list[Check]:
        return [
            check
            for i, crossings in enumerate(s.crossings, 1)
            for check in setting_out.gamma_checks(crossings, given.norms, f"с базиса {i}")
        ]

    def verify(self, s: Building, given: Given) -> list[Verification]:
        polar = {_index(*key): one for key, one in s.polar_points.items()}
        crossings = {_index(*key): one for key, one in s.crossing_points.items()}
        text = "Так же проверена засечка: точка найдена как пересечение двух лучей. Верхний индекс — номер базиса."
        return [
            setting_out.rehearsed("Полярный способ", setting_out.REHEARSAL, polar, s.equipment, MILLIMETRE),
            setting_out.rehearsed("Угловая засечка", text, crossings, s.equipment, MILLIMETRE),
        ]

    def figures(self, s: Building) -> dict[str, Figure]:
        bases = [polars[0].base for polars in s.polar] + [crossings[0].sides[0] for crossings in s.crossings]
        return (
            {"scheme": site_plan(s.grid, s.outlines, bases)}
            | {f"polar{i}": polar_drawing(polars) for i, polars in enumerate(s.polar, 1)}
            | {f"crossing{i}": crossing_drawing(crossings) for i, crossings in enumerate(s.crossings, 1)}
        )

    def mistakes(self, s: Building, given: Given) -> Iterator[Mistake]:
        points = {f"{base}_{corner}": one for (base, corner), one in s.polar_points.items()}
        return setting_out.polar_mistakes(points, "m_polar")

    def simulate(self, dice: Dice) -> dict[str, Value]:
        south_west, south_east, north_east, north_west = (grid.DESIGN[node] for node in dice.choice(RECTANGLES))
        row = dict(grid.ROW)
        sides = ((south_west, south_east), (north_east, north_west), (south_west, north_west), (north_east, south_east))
        for i, ends in enumerate(sides, 1):
            row[f"base{i}"] = "-".join(end.name for end in ends[:: dice.choice((1, -1))])
        length, width = 6 * dice.integer(7, 12), 6 * dice.integer(4, 6)
        heading = math.radians(90 + dice.uniform(-14, 14))
        centre = (float(south_west.x) + dice.uniform(66, 84), float(south_west.y) + dice.uniform(82, 118))
        for i, (ahead, aside) in enumerate(((-1, -1), (1, -1), (1, 1), (-1, 1)), 1):
            x, y = along(along(centre, heading, ahead * length / 2), heading + math.pi / 2, aside * width / 2)
            row |= {f"x_{i}": rounded(x, CENTIMETRE), f"y_{i}": rounded(y, CENTIMETRE)}
        return row


TASK = SettingOut()
