"""Variants as a plain CSV table, in the form of the shipped ones."""

import csv
import io
from collections.abc import Sequence

from generator.columns import Column, Value
from generator.formatting import MINUS, printed, signed
from generator.variant import Variant


def cell_text(value: Value | None, column: Column) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    text = signed(value) if column.signed else printed(value)
    return text.replace(",", ".").replace(MINUS, "-").replace("′", "'")


def csv_text(columns: Sequence[Column], variants: Sequence[Variant]) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["variant", *(column.name for column in columns)])
    for variant in variants:
        writer.writerow([variant.name, *(cell_text(variant.values.get(c.name), c) for c in columns)])
    return out.getvalue()
