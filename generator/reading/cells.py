"""One cell's text as a value."""

import re
from decimal import Decimal, InvalidOperation

from generator.columns import Column, Value
from solver.angles import Angle
from solver.rounding import rounded, step_of

_ANGLE = re.compile(r"([+-]?)(\d+)°([\d.]+)['′](?:([\d.]+)[\"″])?")


class BadCell(ValueError):
    """Its text says in Russian what was expected."""


def parse_cell(text: str, column: Column) -> Value:
    if column.kind == "text":
        return text
    text = text.replace(",", ".").replace("−", "-")
    if not column.is_angle:
        try:
            return _padded(Decimal(text), column)
        except InvalidOperation:
            raise BadCell("ожидалось число") from None
    if not (match := _ANGLE.fullmatch(text)):
        raise BadCell("ожидался угол вида 162°53,7′")
    sign, degrees, minutes, seconds = match.groups()
    angle = Angle.dms(int(degrees), int(minutes), seconds) if seconds else Angle.dm(int(degrees), minutes)
    angle = angle.in_seconds() if column.kind == "seconds" else angle
    return angle.like(_padded(-angle.value if sign == "-" else angle.value, column))


def _padded(value: Decimal, column: Column) -> Decimal:
    return rounded(value, step_of(column.step, value.normalize()))
