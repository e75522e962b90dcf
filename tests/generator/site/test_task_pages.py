"""A cached build is the cold one, byte for byte, and each kind of change reaches the page."""

import re
import shutil
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from generator.course.catalogue import find_task
from generator.course.course import Course, open_course, shipped_table
from generator.files import workers
from generator.model.solving import solve_all
from generator.site import kept_markdown, kept_solutions, kept_tables, task_pages
from generator.site.solved_course import Chapter, Edition, solve_course
from generator.site.task_pages import TaskPages

TASK = find_task("vgtu-1")
HEAD, *ROWS = shipped_table(TASK).read_text("utf-8").splitlines()[:4]
SETTINGS = 'tasks = ["vgtu-1"]\n'


class Described(type(TASK)):
    """Stands for a task made from a course's files: an object that the catalogue cannot import."""

    template = TASK.template

    def __init__(self, doubt):
        self.doubt = doubt

    def reservations(self, s, given):
        return [self.doubt]


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    """The cache of pages and tables is the test's own; fonts and templates, which are slow to make, stay shared."""
    monkeypatch.setattr(task_pages, "FOLDER", str(tmp_path / "pages"))
    for kept in (kept_tables, kept_solutions, kept_markdown):
        monkeypatch.setattr(kept, "FOLDER", str(tmp_path / "tables"))
    monkeypatch.setattr(task_pages, "_BATCH", 1)
    monkeypatch.setattr(workers, "processors", lambda: 1)
    monkeypatch.chdir(tmp_path)
    Path("variants").mkdir()
    write(SETTINGS, HEAD, *ROWS)


def write(settings, *lines):
    Path("reshebnik.toml").write_text(settings, "utf-8")
    Path("variants/vgtu-1.csv").write_text("\n".join(lines), "utf-8")


@pytest.fixture
def made(monkeypatch):
    """The addresses of the variants' pages that were made rather than found."""
    addresses, make = [], task_pages.variant_page
    monkeypatch.setattr(task_pages, "variant_page", lambda *own: addresses.append(own[1].address) or make(*own))
    return addresses


@pytest.fixture
def build(run):
    def build():
        status, summary, messages = run("build", "--no-pdf")
        assert status == 0
        told = summary + re.sub(r"Страницы задач: .*\n", "", messages)
        return told, {path.as_posix(): path.read_bytes() for path in Path("site").rglob("*") if path.is_file()}

    return build


def contents_of(edition):
    with closing(TaskPages(edition, Path("site"))) as pages:
        pages.await_verdicts()
        return {content.address: content for content in pages.contents()}


CHANGES = {
    "a number": ((SETTINGS, HEAD, ROWS[0].replace("-4.661", "+4.661"), *ROWS[1:]), "1.html", "Вне допуска"),
    "a neighbour's name": ((SETTINGS, HEAD, ROWS[0], "B" + ROWS[1], ROWS[2]), "1.html", "Вариант B2"),
    "the order of rows": ((SETTINGS, HEAD, ROWS[1], ROWS[0], ROWS[2]), "1.html", "← Вариант 2"),
    "a row removed": ((SETTINGS, HEAD, ROWS[0], ROWS[2]), "1.html", "Вариант 3 →"),
    "an unused column": ((SETTINGS, f"{HEAD},Погода", *(f"{row},ясно" for row in ROWS)), "1.html", "Погода"),
    "a tolerance": ((f"{SETTINGS}[tolerances]\nlevelling_iv_km = 0.01", HEAD, *ROWS), "1.html", "Вне допуска"),
    "the title": ((f'{SETTINGS}title = "Второй курс"', HEAD, *ROWS), "check.html", "Второй курс"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_reaches_the_page_as_in_a_cold_build(build, change):
    files, page, words = CHANGES[change]
    assert words not in contents_of(solve_course(open_course()))[f"vgtu-1/{page}"].body.decode()
    write(*files)
    warm = build()
    assert words in warm[1][f"site/vgtu-1/{page}"].decode()
    shutil.rmtree("pages")
    shutil.rmtree("tables")
    assert warm == build()


def test_only_what_changed_is_made_again_and_a_damaged_entry_too(build, made, monkeypatch):
    cold = build()
    made.clear()
    assert (build(), made) == (cold, [])
    entries = list(Path("pages").iterdir())
    for entry in entries:
        entry.write_bytes(entry.read_bytes().replace(b"<td>", b"<th>", 1))
    assert (build(), len(made)) == (cold, 4)
    made.clear()
    write(SETTINGS, HEAD, *ROWS[:2], "B" + ROWS[2])
    build()
    assert sorted(made) == ["vgtu-1/2.html", "vgtu-1/B3.html"]
    made.clear()
    monkeypatch.setattr(task_pages, "program_digest", lambda: "other code, templates or libraries")
    monkeypatch.setattr(task_pages, "_SPARE_BYTES", 0)
    build()
    assert (len(made), len(list(Path("pages").iterdir()))) == (4, len(entries))


def test_only_a_changed_table_is_solved_again_and_it_keeps_its_verdicts(build, monkeypatch):
    write(SETTINGS, HEAD, ROWS[0].replace("-4.661", "+4.661"), *ROWS[1:])
    cold, solved, solve = build(), [], type(TASK).solve
    assert "Вне допуска 1\xa0вариант" in cold[0]
    monkeypatch.setattr(
        type(TASK), "solve", lambda self, given: solved.append(given.number("H_A")) or solve(self, given)
    )
    assert build() == cold
    assert {row.split(",")[1] for row in ROWS[1:]}.isdisjoint(map(str, solved))
    write(SETTINGS, HEAD, *ROWS)
    assert "Все допуски выдержаны" in build()[0]


def test_a_page_is_parsed_for_the_search_until_its_entries_are_kept():
    parsed = []

    def entries(*pages):
        index = SimpleNamespace(entries=[])

        def add(page):
            parsed.append(page.content)
            index.entries += [(page.url, word) for word in page.content.split()]

        index.add_entry_from_context = add
        kept_markdown.KeptMarkdown(["a.md"]).keep_search_entries(SimpleNamespace(search_index=index))
        for url, content in pages:
            index.add_entry_from_context(SimpleNamespace(url=url, title="", meta={}, content=content))
        return index.entries

    assert entries(("a", "ход"), ("b", "ход репер")) == [("a", "ход"), ("b", "ход"), ("b", "репер")]
    assert entries(("a", "сеть"), ("b", "ход репер")) == [("a", "сеть"), ("b", "ход"), ("b", "репер")]
    assert parsed == ["ход", "ход репер", "сеть"]


def test_a_written_page_is_kept_until_its_text_or_the_sites_files_change():
    def page(sources, markdown):
        kept = kept_markdown.KeptMarkdown(sources)
        rendered = kept.to_render("a.md", markdown)
        return rendered, kept.rendered("a.md", f"<p>{rendered}</p>", [rendered])

    text = "# A\nb"
    whole = (f"<p>{text}</p>", [text])
    assert [page(["a.md"], text), page(["a.md"], text)] == [(text, whole), ("# A", whole)]
    assert page(["a.md"], "# A\nc")[0] == "# A\nc"
    assert page(["a.md", "b.md"], text)[0] == text


def test_pages_made_ahead_are_those_of_a_cold_build(build, made):
    write(f"{SETTINGS}[tolerances]\nlevelling_iv_km = 0.01", HEAD, *ROWS)
    task_pages.make_ahead(open_course())
    assert len(made) == 4
    ahead = build()
    assert len(made) == 4
    shutil.rmtree("pages")
    assert ahead == build()


def test_the_reference_follows_the_tolerances_and_the_tasks(build):
    first = build()[1]
    write('tasks = ["vgtu-1", "vgtu-3"]\n', HEAD, *ROWS)
    assert b'id="vgtu-3"' not in first["site/errata.html"] and b'id="vgtu-3"' in build()[1]["site/errata.html"]
    write(f"{SETTINGS}[tolerances]\nlevelling_iv_km = 17.25", HEAD, *ROWS)
    page = "site/reference/tolerances.html"
    assert b"17,25" not in first[page] and b"17,25" in build()[1][page]


def test_the_form_for_own_numbers_follows_the_first_row(build):
    assert b"4,662" not in build()[1]["site/vgtu-1/own.html"]
    write(SETTINGS, HEAD, ROWS[0].replace("-4.661", "-4.662"), *ROWS[1:])
    assert b"4,662" in build()[1]["site/vgtu-1/own.html"]


def test_the_page_of_a_task_follows_its_rows_and_its_booklets(build, run, monkeypatch):
    build()
    write(SETTINGS, HEAD, ROWS[0].replace("-4.661", "+4.661"), *ROWS[1:])
    page = build()[1]["site/vgtu-1/index.html"].decode()
    assert "вне допуска" in page and "key.pdf" not in page
    monkeypatch.setattr("generator.site.build.write_booklets", lambda edition, folder: None)
    run("build")
    assert "key.pdf" in Path("site/vgtu-1/index.html").read_text("utf-8")


def test_without_a_cache_and_short_of_memory_the_site_is_the_same(build, monkeypatch):
    usual = build()
    monkeypatch.setattr(task_pages, "FOLDER", str(Path("reshebnik.toml/pages").resolve()))
    monkeypatch.setattr(task_pages, "_SPOOLED_BYTES", 1)
    monkeypatch.setattr(task_pages, "_MOST_LENT", 0)
    assert build() == usual


def pages_of(task):
    course = Course()
    chapter = Chapter(task, solve_all(task, course.variants(TASK)[:2], course.norms), None)
    return contents_of(Edition(course, [chapter], booklets=False)), [solved.verdict for solved in chapter.variants]


def test_a_task_object_is_in_the_key():
    for doubt in ("Первое сомнение.", "Второе сомнение."):
        assert doubt in pages_of(Described(doubt))[0]["vgtu-1/1.html"].body.decode()


def test_a_failed_strict_check_is_still_failed_when_it_comes_from_the_cache(monkeypatch):
    honest = type(TASK).verify

    def disagreeing(self, s, given):
        first, *rest = honest(self, s, given)
        return [replace(first, rows=[replace(first.rows[0], strict=first.rows[0].strict + 1)]), *rest]

    monkeypatch.setattr(type(TASK), "verify", disagreeing)
    cold = pages_of(TASK)
    monkeypatch.setattr(type(TASK), "verify", None)
    assert pages_of(TASK) == cold
    assert "confirmed" not in {verdict.state for verdict in cold[1]}


def test_workers_that_are_not_forked_make_the_same_pages(monkeypatch):
    alone = pages_of(TASK)
    shutil.rmtree("pages")
    monkeypatch.setattr(workers, "processors", lambda: 2)
    monkeypatch.setattr(workers, "_may_fork", lambda: False)
    assert pages_of(TASK) == alone
