"""The bulk of the site, the variants' pages and the self-checks: made side by side, and kept in the cache.

A job is given only what its key is made from, so a cached page cannot depend on anything else.
"""

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, groupby
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any, Literal, TypeVar

from generator.course.catalogue import find_task, task_ids
from generator.course.course import Course, example_of
from generator.course.hidden_names import for_publishing
from generator.files import cache
from generator.files.fingerprint import fingerprint, program_digest, shared
from generator.files.norms import default_norms
from generator.files.progress import with_progress
from generator.files.workers import WorkerLost, processors, side_by_side
from generator.model.errors import InputError
from generator.model.solving import solve_variant
from generator.model.task import AnyTask
from generator.model.variant import Variant
from generator.site.kept_tables import KeptTables
from generator.site.pages import variant_page
from generator.site.selfcheck import check_page
from generator.site.shell import Content, content_of
from generator.site.solved_course import Chapter, Edition
from generator.tables.places import Place

T = TypeVar("T")
_Row = tuple[Variant, Mapping[str, Decimal]]
"""A variant and the tolerances that it is solved under."""

FOLDER = "pages"
_SPARE_BYTES = 200_000_000
"""How much the cache keeps besides the pages of the latest build."""
_FINDINGS = ("verifications", "verdict")
"""The cached properties of `Solved` that a job hands back."""
_BATCH = 10
"""Variants in a job."""
_LONGEST_RUN = 6
"""Jobs."""
_MOST_LENT = 2000
"""Of more variants, the workers start afresh and solve each again, or the build would hold them twice."""
_SPOOLED_BYTES = 20_000_000
"""Finished pages wait for their frame in memory, and past this size on the site's disk."""


@dataclass(frozen=True)
class _Job:
    """`rows` are variants between their two neighbours, or for a self-check all the variants and then the example.

    `solved` are the same rows as the build has solved them. Only a fork gets these, and only if `lends` is set.
    """

    kind: Literal["variants", "check"]
    key: str
    task: AnyTask
    rows: Sequence[_Row | None]
    solved: Sequence[Any]
    lends: bool = False

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "solved": (), "lends": False}


def _jobs(program: str, task: AnyTask, rows: Sequence[_Row | None], solved: Sequence[Any] = ()) -> Iterator[_Job]:
    """`rows` are all the variants and then the example or None, and `solved` are the same, if they are at hand."""
    common = fingerprint(program, task)
    known = shared(part for variant, norms in filter(None, rows) for part in (Place.of(variant.place).headings, norms))
    row_keys = [row and fingerprint(*row, known=known) for row in rows]

    def job(kind: Literal["variants", "check"], places: Sequence[int | None]) -> _Job:
        def picked(items: Sequence[T]) -> list[T | None]:
            return [None if place is None else items[place] for place in places] if items else []

        key = fingerprint(common, kind, picked(row_keys))
        return _Job(kind=kind, key=key, task=task, rows=picked(rows), solved=picked(solved))

    count = len(rows) - 1
    places = [None, *range(count), None]
    for start in range(0, count, _BATCH):
        yield job("variants", places[start : start + _BATCH + 2])
    if rows[count]:
        yield job("variants", [None, count, 0])
    yield job("check", range(count + 1))


def _jobs_of(chapter: Chapter, program: str, *, lends: bool) -> Iterator[_Job]:
    solved = [*chapter.variants, chapter.example]
    rows = [(own.variant, own.given.norms) if own else None for own in solved]
    return (replace(job, lends=lends) for job in _jobs(program, chapter.task, rows, solved))


def make_ahead(course: Course) -> None:
    """Fills the cache while the build still imports, reads and solves every task. Here they are imported one by one.

    A workbook is left to the build: it is read by another process, which would outlive this one.
    """
    program, course = program_digest(), replace(course, read=KeptTables().read)
    shipped = (name for name in sorted(task_ids()) if course.selection is None or name in course.selection)
    for task in chain(course.own, map(find_task, shipped)):
        if task.id not in course.tables or course.tables[task.id].suffix == ".csv":
            example = example_of(task, course.read)
            rows = [(variant, course.norms) for variant in for_publishing(task, course.variants(task))]
            for job in _jobs(program, task, [*rows, (example, default_norms()) if example else None]):
                if job.kind == "variants" and not cache.has(FOLDER, job.key):
                    _do(job)


def _do(job: _Job) -> tuple[str, bytes]:
    """The job's key and its cache entry: what was found of its variants, and its pages."""
    rows: Sequence[Any] = job.solved if job.lends else [row and solve_variant(job.task, *row) for row in job.rows]
    findings = []
    if job.kind == "check":
        pages = [content_of(check_page(Chapter(job.task, list(rows[:-1]), rows[-1])))]
    else:
        places = range(1, len(rows) - 1)
        pages = [content_of(variant_page(job.task, rows[i], rows[i - 1], rows[i + 1])) for i in places]
        findings = [{name: getattr(rows[i], name) for name in _FINDINGS} for i in places]
    entry = pickle.dumps((findings, pickle.dumps(pages)))
    cache.store(FOLDER, job.key, entry)
    return job.key, entry


def _do_all(jobs: list[_Job]) -> list[tuple[str, bytes]]:
    return list(map(_do, jobs))


def _runs(jobs: list[_Job]) -> list[list[_Job]]:
    """What a worker takes at once, the self-checks last.

    A task's first page costs a worker several others, for its templates and the shapes of its formulas.
    So if there is work for all, a task's variants stay together.
    """
    size = max(1, min(_LONGEST_RUN, len(jobs) // (_LONGEST_RUN * processors())))
    runs = []
    for _, members in groupby((job for job in jobs if job.kind == "variants"), lambda job: job.task.id):
        own = list(members)
        runs += [own[start : start + size] for start in range(0, len(own), size)]
    checks = sorted((job for job in jobs if job.kind == "check"), key=lambda job: -len(job.rows))
    return [*runs, *([job] for job in checks)]


class TaskPages:
    """The self-checks are made last, while the caller, which needs only the verdicts, makes the rest of the site."""

    def __init__(self, edition: Edition, folder: Path, stop_ahead: Callable[[], None] = lambda: None) -> None:
        """Starts the work, which `close` stops. `folder` is the site's, and `stop_ahead` ends any `make_ahead`."""
        program, lends = program_digest(), sum(len(chapter.variants) for chapter in edition.chapters) <= _MOST_LENT
        self._jobs = {job.key: job for chapter in edition.chapters for job in _jobs_of(chapter, program, lends=lends)}
        self._unverified = {key for key, job in self._jobs.items() if job.kind == "variants"}
        self._chapter_keys = {job.task.id: key for key, job in self._jobs.items() if job.kind == "check"}
        self._in_use = set(self._jobs)
        self._program, self._spooled = program, 0
        folder.mkdir(parents=True, exist_ok=True)
        stop_ahead()
        with ExitStack() as stack:
            self._spool = stack.enter_context(SpooledTemporaryFile(_SPOOLED_BYTES, prefix=".", dir=str(folder)))
            stored = {key for key in self._jobs if cache.has(FOLDER, key)}
            missing = [job for key, job in self._jobs.items() if key not in stored]
            runs = _runs(missing)
            results = stack.enter_context(side_by_side(_do_all, runs, is_busy=True, is_large=not lends))
            self._entries = self._collected(stored, runs, results)
            self.close = stack.pop_all().close

    def _collected(
        self, stored: set[str], runs: list[list[_Job]], results: Iterator[list[tuple[str, bytes]]]
    ) -> Iterator[tuple[str, bytes]]:
        for key in stored:
            entry = cache.load(FOLDER, key)
            yield (key, entry) if entry else _do(self._jobs[key])
        try:
            for _ in with_progress(runs, "Страницы задач"):
                yield from next(results)
        except WorkerLost:
            raise InputError("Сборка страниц оборвалась: вероятно, не хватило памяти. Повторите её.") from None

    def await_verdicts(self) -> None:
        """Hands each variant the verdict that its page was made with, so that the strict check is computed once."""
        while self._unverified:
            key, entry = next(self._entries)
            findings, pages = pickle.loads(entry)
            if key in self._unverified:
                self._unverified.remove(key)
                for solved, own in zip(self._jobs[key].solved[1:-1], findings, strict=True):
                    vars(solved).update(own)
            self._spool.write(pages)
            self._spooled += 1

    def kept(self, make: Callable[..., T], subject: Chapter | Edition, *arguments: Any, **options: Any) -> T:
        """`make(subject, …)` from the cache. It must be a plain function of its arguments.

        Of an edition it is given only the outline, whose examples are a part of the program.
        """
        if isinstance(subject, Chapter):
            own = self._chapter_keys[subject.task.id]
        else:
            subject = subject.outline()
            own = fingerprint(self._program, subject.course.norms, [(c.task, not c.example) for c in subject.chapters])
        key = fingerprint(own, make, arguments, options)
        self._in_use.add(key)
        made: T = pickle.loads(cache.cached(FOLDER, key, lambda: pickle.dumps(make(subject, *arguments, **options))))
        return made

    def contents(self) -> Iterator[Content]:
        """Every page once, in no set order."""
        self._spool.seek(0)
        for _ in range(self._spooled):
            yield from pickle.load(self._spool)
        for _, entry in self._entries:
            yield from pickle.loads(pickle.loads(entry)[1])
        cache.prune(FOLDER, _SPARE_BYTES, self._in_use)
