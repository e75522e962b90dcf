import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from generator.browser.runtime import NO_RUNTIME, installed_runtime
from generator.commands.arguments import add_variants_folder
from generator.course.course import open_course
from generator.document.wording import check_texts
from generator.files.folders import check_folder, replaced_folder
from generator.model.errors import InputError
from generator.model.formatting import plural, unshield
from generator.model.solving import Solved
from generator.model.verdict import USUAL_WORDS

HELP = "собрать сайт с решениями и брошюрами"
EXAMPLE = "reshebnik build --variants курс --out public --no-pdf"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--out", metavar="ПАПКА", type=Path, help="куда поместить сайт; по умолчанию site")
    add_variants_folder(parser)
    parser.add_argument("--no-pdf", action="store_true", help="не делать брошюры PDF; так быстрее")
    parser.add_argument(
        "--strict", action="store_true", help="не собирать, если есть вариант вне допуска, не отмеченный как известный"
    )


def run(args: Namespace) -> None:
    from generator.files.workers import meanwhile
    from generator.site.build import build_site
    from generator.site.solved_course import solve_course
    from generator.site.task_pages import make_ahead

    course = open_course(args.variants)
    out = args.out or (course.home if course.home and not args.variants else Path()) / "site"
    check_folder(out)
    for note in (*course.notes, *([] if installed_runtime() else [NO_RUNTIME])):
        print(note, file=sys.stderr)
    with meanwhile(lambda: make_ahead(course)) as stop_ahead:
        edition = solve_course(course, booklets=not args.no_pdf)
        variants = [solved for chapter in edition.chapters for solved in chapter.variants]
        failed = [solved for solved in variants if not solved.ok]
        if args.strict:
            _refuse_unknown(failed)
        with replaced_folder(out) as folder:
            build_site(edition, folder, stop_ahead)
    print(f"Сайт собран: {out / 'index.html'}")
    own = sum(chapter.task.id in course.tables for chapter in edition.chapters)
    tasks = plural(len(edition.chapters), "задача", "задачи", "задач")
    print(f"{tasks}, {_count(variants)}{f'; ваших таблиц: {own}' if own else ''}.")
    reserved = [solved for solved in variants if solved.verdict.state == "reserved"]
    if reserved:
        print(f"С оговорками {_count(reserved)}:")
        for line in _by_task(reserved):
            print(f"  {line}.")
    if not failed and not reserved:
        print("Все допуски выдержаны.")
    for headline in dict.fromkeys(solved.verdict.headline for solved in failed):
        alike = [solved for solved in failed if solved.verdict.headline == headline]
        print(f"{headline}{'' if headline == USUAL_WORDS.broken else ' —'} {_count(alike)}:")
        for line in _summary(alike):
            print(f"  {line}")


def _refuse_unknown(failed: list[Solved]) -> None:
    if unknown := [solved for solved in failed if not solved.is_known]:
        raise InputError(
            f"Вне допуска {_count(unknown)}; с --strict сайт не собран.",
            *(f"  {_finding(solved)} См. {solved.variant.place}." for solved in unknown),
            "Исправьте данные. Если ошибка оставлена намеренно, поясните её в столбце known той же строки.",
        )


def _summary(failed: list[Solved]) -> Iterator[str]:
    """A task's known faults share a line, and the new ones come last, where they are seen."""
    known = (solved for solved in failed if solved.is_known and not solved.variant.blunder)
    yield from (f"{line}. Отмечено в данных как известное." for line in _by_task(known))
    yield from (f"{_finding(solved)} Ошибка внесена намеренно." for solved in failed if solved.variant.blunder)
    yield from (_finding(solved) for solved in failed if not solved.is_known)


def _by_task(variants: Iterable[Solved]) -> Iterator[str]:
    for task_id, members in groupby(variants, lambda solved: solved.task.id):
        names = [solved.variant.name for solved in members]
        yield f"{task_id}, вариант{'ы' * (len(names) > 1)} {', '.join(names)}"


def _count(variants: list[Solved]) -> str:
    return plural(len(variants), "вариант", "варианта", "вариантов")


def _finding(solved: Solved) -> str:
    first, more = solved.failed[0], len(solved.failed) - 1
    text = "{}, вариант {}. {}: {} при допуске {}".format(
        solved.task.id, solved.variant.name, first.name, *check_texts(first)
    )
    text += f" (и ещё {plural(more, 'допуск нарушен', 'допуска нарушены', 'допусков нарушено')})." if more else "."
    return unshield(text + (f" Наиболее вероятный источник ошибки — {solved.suspect}." if solved.suspect else ""))
