"""A file as rows of values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.columns import Column, Value
from generator.problems import InputError
from generator.reading.cells import BadCell, parse_cell
from generator.records import read_records


@dataclass(frozen=True)
class Row:
    """`place` names the file and row for messages. An empty optional cell has no entry in `values`."""

    place: str
    values: Mapping[str, Value]


def read_rows(path: Path, columns: Sequence[Column]) -> list[Row]:
    """Raises `InputError` with all of the file's problems."""
    if not path.is_file():
        raise InputError(f"{path}: такого файла нет.")
    rows, problems = [], []
    for number, record in enumerate(read_records(path), 2):
        place, values = f"{path}, строка {number}", {}
        for column in columns:
            text = record.get(column.name, "").strip()
            try:
                if text:
                    values[column.name] = parse_cell(text, column)
                elif not column.optional:
                    raise BadCell("ячейка не заполнена")
            except BadCell as error:
                problems.append(f"{place}, столбец {column.name}: «{text}» — {error}.")
        rows.append(Row(place, values))
    if problems:
        raise InputError(*problems)
    return rows
