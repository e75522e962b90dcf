"""The tables of observations, of fixed points and of approximate coordinates as a survey."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from generator.model.columns import Column
from generator.model.errors import InputError
from generator.model.variant import Given
from generator.surveys.common.columns import note_oversized
from generator.surveys.common.levelling_columns import names_rise
from generator.surveys.common.listing import listed
from generator.surveys.plane.columns import CONTROL, OBSERVATIONS, POINTS
from generator.surveys.plane.observations import observations_of as observations_of
from generator.surveys.plane.survey import MOST_OBSERVATIONS, Survey, survey_of
from generator.tables.files import sheets_of
from generator.tables.grid import BadFile, quoted
from generator.tables.names import Names
from generator.tables.places import at, unfilled
from generator.tables.points import fold_names, name_key
from generator.tables.table import Row, Scanner, Table, reservations_of, scan_table
from solver.network.observations import FIRM, Coordinates, Kind, Observation

_T = TypeVar("_T")
_AXES: tuple[Kind, ...] = ("x", "y")
_ERRORS = ("m_angle", "m_distance")
_HEADER_LINES = 20


def is_plane_table(path: Path, content: bytes | None = None) -> bool:
    """Whether a header names what only a plane network has. Distances alone may be those of levelling runs."""
    names = Names(OBSERVATIONS)
    with suppress(BadFile):
        for sheet in sheets_of(path, content):
            for row in sheet.rows[:_HEADER_LINES]:
                found = {match.column.name for text in row if (match := names.match(text))}
                has_own = found & {"angle", "alpha", "m_angle", "m_distance"}
                has_sights = found >= {"station", "target"} and found & {"direction", "distance", "left", "right"}
                if (has_sights or (has_own and len(found) > 1)) and not any(map(names_rise, row)):
                    return True
    return False


def read_survey(
    observations: Path,
    fixed: Path | None = None,
    approximate: Path | None = None,
    *,
    free: bool = False,
    contents: Mapping[Path, bytes] | None = None,
) -> Survey:
    """Raises `InputError` with the problems of all the files. One that is among `contents` is not opened."""
    problems: list[str] = []
    tables: list[Table] = []

    def read(path: Path | None, columns: Sequence[Column], sheet: str, parse: Callable[[Table], _T]) -> _T:
        if path:
            try:
                table = scan_plane(path, (contents or {}).get(path), columns, sheet)
                found = parse(table.checked())
                tables.append(table.checked())
                return found
            except InputError as error:
                problems.extend(error.problems)
        return parse(Table())

    measured = read(observations, OBSERVATIONS, "измерения", observations_of)
    known, control = read(fixed, POINTS if free else CONTROL, "исходные", _control_of)
    rough = read(approximate, POINTS, "приближённые", points_of)
    if problems:
        raise InputError(*problems)
    return joined([*measured, *control], known, rough, tables, free=free)


def scan_plane(
    path: Path, content: bytes | None, columns: Sequence[Column], sheet: str, scan: Scanner = scan_table
) -> Table:
    blanks = ["x", "y"] if columns is CONTROL else ["station", "target"]
    table = scan(
        path, columns, most_rows=MOST_OBSERVATIONS, sheet=sheet, blanks=blanks, content=content, constants=_ERRORS
    )
    note_oversized(table, largest=None)
    return table


def joined(
    measured: Sequence[tuple[Observation, str]],
    known: Mapping[str, Coordinates],
    rough: Mapping[str, Coordinates],
    tables: Sequence[Table],
    *,
    free: bool,
) -> Survey:
    """The first of the `tables` that all this comes from is that of the observations."""
    alike: dict[str, list[str]] = {}
    for name in known:
        alike.setdefault(name_key(name), []).append(name)
    apart = [names for names in alike.values() if len({known[name] for name in names}) > 1]
    groups = [own.points for own, _ in measured]
    spellings = fold_names([*known, *rough, *(name for group in groups for name in group)], [*groups, *apart])
    kept = {"": "", **spellings.kept}
    renamed = [own for own, _ in measured]
    if any(name != spelling for name, spelling in kept.items()):
        renamed = [replace(m, station=kept[m.station], target=kept[m.target], back=kept[m.back]) for m in renamed]
    known, rough = ({kept[name]: place for name, place in points.items()} for points in (known, rough))
    datum: Sequence[str] = ()
    if free and len(known) > 1:
        datum, known, rough = list(known), {}, {**rough, **known}
    elif free:
        everything = dict.fromkeys(name for own in renamed for name in own.points)
        datum = [name for name in rough if name not in known] or list(everything)
    return survey_of(
        renamed,
        known,
        rough,
        datum=datum,
        doubts=[*reservations_of(*tables), *spellings.reservations],
        places=[place for _, place in measured],
        source=str(tables[0].path),
    )


def points_of(table: Table, rows: Sequence[Row] | None = None) -> dict[str, Coordinates]:
    """The points in `rows`, or in the whole table. Adds to the table's problems."""
    points: dict[str, Coordinates] = {}
    for row in table.rows if rows is None else rows:
        name, values = str(row.values["point"]), Given(row.values, {})
        if points.setdefault(name, place := (values.number("x"), values.number("y"))) != place:
            table.problems.append(at(row.place, f"выше у пункта {quoted(name)} другие координаты.", "x"))
    return points


def _control_of(table: Table) -> tuple[dict[str, Coordinates], list[tuple[Observation, str]]]:
    """The fixed points; and as observations, the coordinates that have errors or stand alone."""
    whole, control, halves = [], [], []
    for row in table.rows:
        name, values = str(row.values["point"]), Given(row.values, {})
        axes: list[Kind] = [axis for axis in _AXES if axis in row.values]
        errors = {axis: values.number(f"m_{axis}") for axis in _AXES if f"m_{axis}" in row.values}
        if lacking := [axis for axis in _AXES if axis not in axes and (axis in errors or not axes)]:
            table.problems.append(unfilled(row.place, lacking[0], ", а ожидалась координата"))
        elif axes[1:] and not errors:
            whole.append(row)
        else:
            halves += [] if axes[1:] else [name]
            for axis in axes:
                own = Observation(kind=axis, station=name, value=values.number(axis), error=errors.get(axis, FIRM))
                control.append((own, row.place))
    if halves:
        table.notes.append(f"У исходных пунктов {listed(halves)} задана одна координата: закреплена только она.")
    return points_of(table, whole), control
