"""A block's header as fields: where each column is, and in which unit."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from generator.columns import Column
from generator.formatting import plural
from generator.reading.layout import NUMERIC, Block
from generator.reading.names import Match, Names, title_unit, titles_group
from generator.reading.sheet import cell, filled_width, quoted
from generator.reading.units import Unit, suits, unit_for, unit_of


@dataclass(frozen=True)
class Field:
    index: int
    column: Column
    heading: str
    unit: Unit | None

    @property
    def title(self) -> str:
        return self.column.name if self.heading == self.column.name else f"{self.column.name} ({quoted(self.heading)})"


@dataclass(frozen=True)
class Header:
    """`cells` is the header as one row. The data starts `skip` records down.

    If it is `short`, no field can be trusted to stand over its own values.
    """

    cells: list[str]
    fields: list[Field]
    unknown: list[str]
    skip: int
    problems: list[str]
    short: bool = False


def header_of(block: Block, names: Names) -> Header:
    cells = _as_one_row(block, names)
    skip, units = _under_header(block, cells, names)
    if short := _shortfall(block, cells, block.records[skip:]):
        return Header(cells, [], [], skip, [short], short=True)
    problems: list[str] = []
    best: dict[str, tuple[int, Match]] = {}
    matches = [(index, match) for index, text in enumerate(cells) if (match := names.match(text))]
    for index, match in sorted(matches, key=lambda pair: pair[1].rank):
        first, rival = best.setdefault(match.column.name, (index, match))
        if first != index and rival.rank == match.rank:
            problems.append(
                f"столбец {match.column.name} назван дважды: {quoted(cells[first])} и {quoted(cells[index])}"
            )
    fields = []
    for index, match in sorted(best.values(), key=lambda pair: pair[0]):
        column, under = match.column, cell(units, index)
        unit = match.unit or (unit_for(under, column) if under and column.kind != "text" else None)
        if match.remark or (unit and not suits(unit, column)):
            own = "градусы" if column.is_angle else f"«{column.unit}»" if column.unit else "число без единицы"
            stated = quoted(match.remark or (unit.name if unit else "") or "шт")
            problems.append(f"в заголовке {quoted(cells[index])} единица {stated} не подходит: ожидалось {own}")
        else:
            fields.append(Field(index, column, cells[index], unit))
    for titles in block.above[:1]:
        fields = list(_under_titles(fields, titles, names, problems))
    taken = {index for index, _ in best.values()}
    unknown = [text for index, text in enumerate(cells) if text and index not in taken]
    if missing := [column.name for column in names.columns if not column.optional and column.name not in best]:
        problems.append(_missing(missing, unknown))
    return Header(cells, fields, unknown, skip, problems)


def _missing(missing: list[str], unknown: list[str]) -> str:
    text = f"в заголовке нет {'столбца' if len(missing) == 1 else 'столбцов'} {', '.join(missing)}"
    if missing[0] == "variant":
        text = text.replace("variant", "variant («Вариант» или «№»)", 1)
    if unknown:
        text += f"; не распознаны заголовки {', '.join(map(quoted, unknown[:30]))}"
    if any("?" in heading for heading in unknown):
        text += "; знак «?» остаётся от греческих букв, если файл сохранён не в UTF-8"
    return text


def _as_one_row(block: Block, names: Names) -> list[str]:
    """A cell merged over the header's rows has its text in the top one."""
    cells = list(block.header)
    if block.field_lines is not None:
        return cells
    named = {match.column.name for text in cells if (match := names.match(text))}
    width = max(map(filled_width, block.records[:50]), default=0)
    for row in block.above:
        is_header_row = sum(map(bool, row)) > 1
        for index, text in enumerate(row):
            match = names.match(text)
            new = match is not None and match.column.name not in named
            if not cell(cells, index):
                if new or (text and is_header_row and index >= filled_width(cells) and not title_unit(text, _ANY)):
                    cells += [""] * (index + 1 - len(cells))
                    cells[index] = text
            elif match and new and match.column.kind == "text" and filled_width(cells) < width:
                cells.insert(index, text)  # pasted as text, the lower row has no cell under a merged one
            else:
                continue
            if match:
                named.add(match.column.name)
    return cells


_ANY = Column("")


def _under_header(block: Block, cells: list[str], names: Names) -> tuple[int, Sequence[str]]:
    """Skips a rule, a row that numbers the columns and a row of units; returns the last too."""
    columns = {index: match.column for index, text in enumerate(cells) if (match := names.match(text))}
    units: Sequence[str] = ()
    for skip, record in enumerate(block.records[:3]):
        filled = [text for text in record if text]
        values = [(cell(record, index), column) for index, column in columns.items() if column.kind != "text"]
        stated = [unit_for(text, column) for text, column in values if text.strip("-–—")]
        if stated and all(stated):
            units = record
        elif not (_numbers_columns(filled) or all(re.fullmatch(r"[-=:+ ]{3,}", text) for text in filled)):
            return skip, units
    return min(3, len(block.records)), units


def _numbers_columns(filled: list[str]) -> bool:
    return len(filled) > 4 and filled == [str(number) for number in range(1, len(filled) + 1)]


def _shortfall(block: Block, cells: list[str], records: list[list[str]]) -> str:
    """Most rows have a number just past the header's end, or under a gap in it."""
    first, width = next(index for index, text in enumerate(cells) if text), filled_width(cells)
    sample = [record for record in records[:50] if sum(map(bool, record)) > 1]

    def has_data(index: int) -> bool:
        return 2 * sum(bool(NUMERIC.fullmatch(cell(record, index))) for record in sample) > len(sample)

    lacking = sum(has_data(index) for index in range(first, width) if not cells[index])
    gaps = lacking
    while has_data(width + lacking - gaps):
        lacking += 1
    if not lacking:
        return ""
    named = sum(map(bool, cells))
    text = (
        f"заголовок короче строк с данными на {plural(lacking, 'столбец', 'столбца', 'столбцов')}: "
        f"названий в нём {named}, а значений в строке {named + lacking}. "
    ).replace("\xa0", " ")
    return text + "Какое название пропущено, угадать нельзя: впишите его"


def _under_titles(fields: list[Field], titles: list[str], names: Names, problems: list[str]) -> Iterator[Field]:
    """Gives each run of like columns the unit of the title over it.

    Pasting often moves titles off their columns, so a unit that would change the numbers is taken only
    where there is no doubt whose it is.
    """
    yield from (field for field in fields if field.column.kind == "text")
    numeric = [field for field in fields if field.column.kind != "text"]
    runs = [list(run) for _, run in groupby(numeric, lambda f: (f.column.group, unit_of(f.column)))]
    placed = [(index, text) for index, text in enumerate(titles) if text and not names.match(text)]
    if len(placed) == len(runs) > 1 and placed[-1][0] - placed[0][0] == len(runs) - 1:
        placed = [(run[0].index, text) for run, (_, text) in zip(runs, placed, strict=True)]
    for run in runs:
        column, own = run[0].column, unit_of(run[0].column)
        over = [text for index, text in placed if run[0].index <= index <= run[-1].index]
        before = [text for index, text in placed if index < run[0].index][-1:]
        units = {unit: text for text in over or before if (unit := title_unit(text, column)) and suits(unit, column)}
        if not over and not column.is_angle:
            # A title that stands over other columns in their own unit says nothing of these.
            units = {u: text for u, text in units.items() if all(unit_of(f.column) != u for f in numeric)}
        elif not over and not any(titles_group(text, column) for text in before):
            units = {}
        if not units or (set(units) == {own} and not column.is_angle):
            yield from run
            continue
        unit, title = next((pair for pair in units.items() if pair[0] != own), next(iter(units.items())))
        strayed = not titles_group(title, column) and any(titles_group(title, f.column) for f in numeric)
        if len(units) == 1 and (over or column.is_angle) and not strayed:
            yield from (replace(field, unit=field.unit or unit) for field in run)
            continue
        if doubtful := [field.column.name for field in run if field.unit is None and not column.is_angle]:
            problems.append(
                f"непонятно, относится ли единица из надписи {quoted(title)} к столбцам {', '.join(doubtful)}; "
                f"укажите единицу в заголовке каждого, например «{doubtful[0]}, {unit.name}»"
            )
        yield from run
