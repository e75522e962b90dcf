"""A task's table as variants."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import cast, get_args

from generator.columns import Column
from generator.reading.cells import MONTH_DATE, WAS_DATE
from generator.reading.limits import LONGEST_NAME, MOST_VARIANTS
from generator.reading.sheet import quoted
from generator.reading.table import Row, scan_table
from generator.task import AnyTask
from generator.variant import Origin, Variant, slug_of

VARIANT = Column(
    "variant",
    kind="text",
    aliases=("Вариант", "№ варианта", "Номер варианта", "Вариант №", "Варианты", "№ вар", "Вар", "№", "Номер", "№ п/п"),
)
_ABOUT = (
    Column("origin", kind="text", optional=True),
    Column("blunder", kind="text", optional=True),
    Column("known", kind="text", optional=True, aliases=("Известная ошибка",)),
)
_NO = ("нет", "no", "0", "false", "ложь")
_YES = ("да", "yes", "1", "true", "истина", "*", "+")


def read_variants(path: Path, task: AnyTask, origin: Origin) -> list[Variant]:
    """`origin` is for the rows that state none."""
    table = scan_table(path, [VARIANT, *task.columns, *_ABOUT], most_rows=MOST_VARIANTS, sheet=task.id)
    rows = [row for row in table.rows if "variant" in row.values]
    table.problems += _bad_names(rows)
    variants = []
    for row in rows:
        values = dict(row.values)
        name, stated, blunder, known = (str(values.pop(column.name, "")) for column in (VARIANT, *_ABOUT))
        if stated and stated.lower() not in get_args(Origin):
            expected = ", ".join(get_args(Origin))
            table.problems.append(f"{row.place}, столбец origin: {quoted(stated)} — ожидалось одно из слов {expected}.")
        is_known = bool(blunder) or (bool(known) and known.lower() not in _NO)
        variants.append(
            Variant(
                name,
                values,
                cast(Origin, stated.lower()) or origin,
                row.place,
                known=frozenset("*" if is_known else ()),
                remark="" if known.lower() in _NO + _YES else known,
                blunder=blunder,
            )
        )
    table.checked()
    return variants


def _bad_names(rows: list[Row]) -> Iterator[str]:
    seen: dict[str, Row] = {}
    for row in rows:
        name = str(row.values["variant"])
        start = f"{row.place}, столбец variant: {quoted(name)} —"
        first = seen.setdefault(slug_of(name).casefold(), row)  # Windows and macOS ignore case in file names
        other, where = str(first.values["variant"]), first.place.rpartition(", ")[2]
        if len(name) > LONGEST_NAME:
            yield f"{start} ожидалось не больше {LONGEST_NAME} знаков."
        elif not name.isdigit() and " " not in name and re.fullmatch(MONTH_DATE, name):
            yield f"{start} {WAS_DATE}."
        elif first is not row and name == other:
            yield f"{start} вариант повторяется: такой уже есть ({where})."
        elif first is not row:
            yield f"{start} у него и у варианта {quoted(other)} ({where}) совпали бы адреса страниц; измените имя."
