"""A course: which tasks are published, from which tables, under which tolerances."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path

from generator.catalogue import all_tasks
from generator.norms import default_norms
from generator.reading.variants import read_variants
from generator.records import read_records
from generator.shipped import VARIANTS
from generator.solving import Solved, solve_all, solve_variant
from generator.task import AnyTask
from generator.variant import Variant

DEFAULT_TITLE = "Решебник по геодезии"


def data_folder(task: AnyTask) -> Path:
    """The shipped example, printed values, errata and known faults of a task."""
    return VARIANTS / task.manual_id / task.id


def shipped_table(task: AnyTask) -> Path:
    return VARIANTS / task.manual_id / f"{task.id}.csv"


def shipped_variants(task: AnyTask) -> list[Variant]:
    known = {row["variant"]: row for row in read_records(data_folder(task) / "known.csv")}
    return [
        replace(variant, known=frozenset(row["checks"].split("; ")), remark=row["note"])
        if (row := known.get(variant.name))
        else variant
        for variant in read_variants(shipped_table(task), task, task.origin)
    ]


def example_of(task: AnyTask) -> Variant | None:
    path = data_folder(task) / "example.csv"
    return replace(read_variants(path, task, task.example_origin)[0], is_example=True) if path.exists() else None


@dataclass(frozen=True)
class Course:
    """`tables` replace the shipped ones, by task id; `selection` is None for every task."""

    title: str = DEFAULT_TITLE
    selection: tuple[str, ...] | None = None
    tables: Mapping[str, Path] = field(default_factory=dict)
    norms: Mapping[str, Decimal] = field(default_factory=default_norms)

    @property
    def tasks(self) -> list[AnyTask]:
        return [task for task in all_tasks() if self.selection is None or task.id in self.selection]

    def variants(self, task: AnyTask) -> list[Variant]:
        if task.id in self.tables:
            return read_variants(self.tables[task.id], task, "user")
        return shipped_variants(task)

    def solved(self, task: AnyTask) -> list[Solved]:
        return solve_all(task, self.variants(task), self.norms)

    def example(self, task: AnyTask) -> Solved | None:
        """Under the manual's own tolerances, whatever the course sets."""
        example = example_of(task)
        return solve_variant(task, example, default_norms()) if example else None


def open_course(folder: Path | None = None) -> Course:
    """The course whose tables are in `folder`; the shipped one if None."""
    if folder is None:
        return Course()
    return Course(tables={path.stem: path for path in folder.rglob("*.csv")})


def course_for(task: AnyTask, table: Path | None) -> Course:
    """The course for a command about one task, with the user's table if there is one."""
    return Course(tables={task.id: table} if table else {})
