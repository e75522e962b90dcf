"""A task's table as variants."""

from pathlib import Path

from generator.columns import Column
from generator.reading.table import read_rows
from generator.task import AnyTask
from generator.variant import Origin, Variant

VARIANT = Column("variant", kind="text", aliases=("Вариант", "№"))


def read_variants(path: Path, task: AnyTask, origin: Origin) -> list[Variant]:
    variants = []
    for row in read_rows(path, [VARIANT, *task.columns]):
        values = dict(row.values)
        variants.append(Variant(str(values.pop("variant")), values, origin, row.place))
    return variants
