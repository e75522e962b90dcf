"""A file as rows of values."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from dataclasses import field as default
from pathlib import Path
from typing import NamedTuple

from generator.columns import Column, Value
from generator.problems import InputError
from generator.reading.cells import GROUPED, BadCell, parse_cell
from generator.reading.delimited import recut
from generator.reading.files import sheets_of
from generator.reading.header import Field, Header, header_of
from generator.reading.layout import NUMERIC, Block, Layout, layout_of
from generator.reading.limits import MOST_LINES, MOST_PROBLEMS
from generator.reading.names import Names
from generator.reading.sheet import BadFile, Sheet, cell, filled_width, quoted

_NO_VALUE = frozenset(("", "-", "–", "—"))
_SUMMARY = re.compile(r"(?i)(итого|всего|сумма|среднее|total|sum|Σ|∑):?")
_NOTE = re.compile(r"(?i)[#*]|//|примеч|продолжение|окончание|таблица|приложение|источник|составил|note|source")


class Fault(NamedTuple):
    text: str
    reason: str


@dataclass(frozen=True)
class Row:
    """`place` names the file and row for messages. An empty optional cell has no entry in `values`.

    `faults` are the bad cells of the columns that the caller forgives.
    """

    place: str
    values: Mapping[str, Value]
    faults: Mapping[str, Fault] = default(default_factory=dict)


@dataclass
class Table:
    """`found` names the columns that the header has, and `unknown` holds the headings that name none."""

    rows: list[Row] = default(default_factory=list)
    found: set[str] = default(default_factory=set)
    unknown: list[str] = default(default_factory=list)
    problems: list[str] = default(default_factory=list)

    def checked(self) -> "Table":
        if rest := self.problems[MOST_PROBLEMS:]:
            raise InputError(*self.problems[:MOST_PROBLEMS], f"…и ещё ошибок: {len(rest)}.")
        if self.problems:
            raise InputError(*self.problems)
        return self


def read_rows(path: Path, columns: Sequence[Column]) -> list[Row]:
    return read_table(path, columns).rows


def read_table(path: Path, columns: Sequence[Column], forgiving: Collection[str] = ()) -> Table:
    """Raises `InputError` with all of the file's problems."""
    return scan_table(path, columns, forgiving).checked()


def scan_table(
    path: Path,
    columns: Sequence[Column],
    forgiving: Collection[str] = (),
    most_rows: int = MOST_LINES,
    sheet: str = "",
    blanks: Collection[str] = (),
) -> Table:
    """Keeps the problems in the table, so that a caller may add its own.

    `sheet` is taken if several fit. `blanks` are required columns whose empty cells the caller will fill.
    """
    names = Names(columns)
    try:
        layout = _best_layout(path, names, sheet)
    except BadFile as error:
        raise InputError(f"{path}: {error}.") from None
    source = f"{path}, лист {quoted(layout.sheet.name)}" if layout.sheet.name else str(path)
    blocks, table = layout.blocks(), Table()
    headers = [header_of(block, names) for block in blocks]
    records = [list(_records(block, header)) for block, header in zip(blocks, headers, strict=True)]
    if (count := sum(map(len, records))) > most_rows:
        raise InputError(f"{source}: в таблице {count} строк с данными, а допустимо до {most_rows}.")
    for block, header, own in zip(blocks, headers, records, strict=True):
        hint = _COMMAS if header.short and layout.sheet.delimiter == "," and _has_split_numbers(own) else ""
        table.problems += [f"{source}, строка {block.line}: {problem}{hint}." for problem in header.problems]
        table.found |= {field.column.name for field in header.fields}
        table.unknown += [text for text in header.unknown if text not in table.unknown]
        if not header.short:
            _Records(source, layout.sheet, block, header, forgiving, blanks, table).read(own)
    if not count:
        table.problems.append(f"{source}: в таблице есть заголовок, но нет строк с данными.")
    return table


_COMMAS = ". Если же это запятые в числах разбили ячейки, разделяйте столбцы точкой с запятой"


def _has_split_numbers(records: list[tuple[int, list[str]]]) -> bool:
    return not any(re.search(r"\d[.,]\d", text) for _, record in records[:5] for text in record)


def _best_layout(path: Path, names: Names, wanted: str) -> Layout:
    required = {column.name for column in names.columns if not column.optional}
    layouts = []
    for sheet in sheets_of(path):
        layouts.append(layout_of(sheet, names))
        if not layouts[-1].found:
            layouts[-1] = max((layouts[-1], *(layout_of(x, names) for x in recut(sheet))), key=lambda x: len(x.found))
        if not sheet.name and layouts[-1].found >= required and len(layouts[-1].found) > 1:
            return layouts[-1]
    best = max(layouts, key=lambda layout: len(layout.found), default=None)
    if best is None or len(best.found) < min(2, max(1, len(required))):
        expected = ", ".join(column.name for column in names.columns if not column.optional or not required)
        raise BadFile(f"не найдена строка заголовка; в ней должны быть столбцы {expected}")
    named = [layout for layout in layouts if wanted and layout.sheet.name.strip().casefold() == wanted]
    fitting = named or [x for x in layouts if x.sheet.name and x.found >= required and x.found]
    if len(fitting) > 1:
        advice = f"оставьте один или назовите нужный «{wanted}»" if wanted else "оставьте один"
        raise BadFile(f"подходят сразу листы {', '.join(quoted(x.sheet.name) for x in fitting)}; {advice}")
    if fitting and not fitting[0].found:
        raise BadFile(f"на листе «{wanted}» не найдена строка заголовка")
    return fitting[0] if fitting else best


def _records(block: Block, header: Header) -> Iterator[tuple[int, list[str]]]:
    """Leaves out notes and totals."""
    needed = [f.index for f in header.fields if f.column.kind != "text" and not f.column.optional]
    for number, record in zip(block.numbers[header.skip :], block.records[header.skip :], strict=True):
        filled = [text for text in record if text]
        first = filled[0]
        if not first[0].isdigit():
            if _SUMMARY.fullmatch(first) or all(re.fullmatch(r"[-=+_ ]{3,}", text) for text in filled):
                continue
            words = len(re.findall(r"[^\W\d]{2,}", first))
            is_prose = bool(_NOTE.match(first)) or (bool(needed) and len(filled) == 1 and words > 2)
            if is_prose and sum(bool(NUMERIC.fullmatch(text)) for text in filled[1:]) <= len(needed) // 4:
                continue
        yield number, record


@dataclass
class _Records:
    """Reads one block's records into `table`."""

    source: str
    sheet: Sheet
    block: Block
    header: Header
    forgiving: Collection[str]
    blanks: Collection[str]
    table: Table

    def read(self, records: list[tuple[int, list[str]]]) -> None:
        fields = sorted(self.header.fields, key=lambda field: field.index)
        numeric = [field.index for field in fields if field.column.kind != "text"]
        texts = (cell(record, index) for _, record in records for index in numeric)
        marks = {match[1] for text in texts if "," in text and "." in text and (match := GROUPED.fullmatch(text))}
        for number, record in records:
            place = f"{self.source}, {'столбец' if self.block.field_lines else 'строка'} {number}"
            if misfit := self._misfit(record, fields):
                self.table.problems.append(f"{place}: {misfit}.")
                continue
            values, faults = {}, {}
            for field in fields:
                text, column = cell(record, field.index), field.column
                if text in _NO_VALUE and (column.optional or column.name in self.blanks):
                    continue
                try:
                    if not text:
                        raise BadCell(f"ячейка не заполнена, а ожидалось {_expected(column)}")
                    if marks and column.kind != "text":
                        _refuse_thousands(text, marks)
                    values[column.name] = parse_cell(text, column, field.unit)
                except BadCell as error:
                    faults[column.name] = Fault(quoted(text)[1:-1], str(error))
                    if column.name not in self.forgiving:
                        value = f"{quoted(text)} — " if text else ""
                        self.table.problems.append(f"{self._place(number, field)}: {value}{error}.")
            self.table.rows.append(Row(place, values, faults))

    def _place(self, number: int, field: Field) -> str:
        if lines := self.block.field_lines:
            return f"{self.source}, строка {lines[field.index]}, столбец {number}, величина {field.title}"
        return f"{self.source}, строка {number}, столбец {field.title}"

    def _misfit(self, record: list[str], fields: list[Field]) -> str:
        """A row with a cell too many or too few has its values under the wrong names."""
        if self.block.field_lines or not fields:
            return ""
        width = filled_width(self.header.cells)
        extra = cell(record, width)
        split = self.sheet.delimiter == "," and filled_width(record) > max(width, len(self.block.header))
        if NUMERIC.fullmatch(extra) or (split and any(map(NUMERIC.fullmatch, record[fields[-1].index + 1 :]))):
            hint = "; число с десятичной запятой нужно взять в кавычки" if self.sheet.delimiter == "," else ""
            last = quoted(record[filled_width(record) - 1])
            return f"ячеек больше, чем столбцов в заголовке ({width}): значение {last} осталось без столбца{hint}"
        if len(record) <= fields[-1].index:
            cut = [field.column for field in fields if field.index >= len(record)]
            kept = [field.column for field in fields if field.index < len(record) and record[field.index]]
            if not cut[0].optional or (kept and cut[0].group and cut[0].group == kept[-1].group and not self.forgiving):
                lost = ", ".join(column.name for column in cut if cut[0].optional or not column.optional)
                return f"ячеек {len(record)}, а столбцов в заголовке {width}: не хватило значений для столбцов {lost}"
        return ""


def _expected(column: Column) -> str:
    return "название" if column.kind == "text" else "значение угла" if column.is_angle else "число"


def _refuse_thousands(text: str, marks: set[str]) -> None:
    if (match := re.fullmatch(r"[+−-]?[1-9]\d{0,2}([.,])\d{3}", text)) and match[1] in marks:
        raise BadCell(f"число неоднозначно: в других ячейках знак «{match[1]}» отделяет тысячи; уберите его оттуда")
