import csv
import json
import os
import re
import shutil
import subprocess
import sys
from html import unescape
from pathlib import Path
from urllib.parse import unquote

import pytest

from generator.course.catalogue import find_task
from generator.course.course import shipped_table
from generator.files.cache import cache_folder
from generator.files.shipped import MKDOCS_CONFIG, ROOT
from generator.site.font import math_font

HEAD, FIRST, *_ = shipped_table(find_task("vgtu-1")).read_text("utf-8").splitlines()
WRONG_SIGN = "2" + FIRST[1:].replace("-4.661", "+4.661")
NAMES = [
    "<b>1", "$x$", "../a", "=1+1", "..", "/tmp/b", "C:\\c", "index", "check", "example", "CON", "d|e", "*f*", "[g](h)",
    "{{ 7*7 }}", "<< 8*8 >>", "% if", '"><img src=x>', "</script>", "&amp;", "#i?j%20", "@@body@@", "Ёж 1", "-1",
]  # fmt: skip


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    (tmp_path / "course/variants").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "course")
    Path("reshebnik.toml").write_text('title = "Курс <i>{{ 1 }}"\ntasks = ["vgtu-1"]', "utf-8")
    table(HEAD, FIRST)


def table(*lines):
    Path("variants/vgtu-1.csv").write_text("\n".join(lines), "utf-8")


def content(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def text_of(page):
    return unescape(re.sub(r"<[^>]*>", "", Path(page).read_text("utf-8")))


def test_a_blunder_is_built_marked_and_named(run):
    table(HEAD, FIRST, WRONG_SIGN)
    status, summary, _ = run("build", "--no-pdf")
    assert status == 0
    assert re.search(r"vgtu-1, вариант 2\..*при допуске.*ход 1", summary)
    assert "вариант 1." not in summary
    assert re.search(r"(?s)Вне допуска.*источник ошибки\s— ход 1", text_of("site/vgtu-1/2.html"))
    assert "Вне допуска" not in text_of("site/vgtu-1/1.html")
    assert "вне допуска" in text_of("site/vgtu-1/index.html")


def test_strict_passes_only_known_faults(run):
    table(HEAD, FIRST, WRONG_SIGN)
    status, _, message = run("build", "--no-pdf", "--strict")
    assert (status, Path("site").exists()) == (2, False)
    assert "vgtu-1.csv, строка 3" in message
    table(f"{HEAD},known", f"{FIRST},", f"{WRONG_SIGN},<b>для поиска ошибки")
    assert run("build", "--no-pdf", "--strict")[0] == 0
    assert "<b>для поиска ошибки" in text_of("site/vgtu-1/2.html")


def test_known_faults_share_a_line(run, monkeypatch):
    monkeypatch.setattr("generator.site.build.build_site", lambda *_: None)
    notes = [",", "да,", "да,", ",h1"]
    table(f"{HEAD},known,blunder", *(f"{n}{WRONG_SIGN[1:]},{note}" for n, note in enumerate(notes, 1)))
    *_, known, planted, new = run("build")[1].splitlines()
    assert "варианты 2, 3." in known
    assert re.search("вариант 4.*ход 1.*намеренно", planted)
    assert "вариант 1." in new


def test_a_site_made_by_mkdocs_may_be_rebuilt(run):
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    build(load_config(str(MKDOCS_CONFIG), site_dir=str(Path("site").resolve())))
    table(HEAD, "2" + FIRST[1:])
    assert run("build", "--no-pdf")[0] == 0
    assert [path.name for path in Path("site/vgtu-1").glob("?.html")] == ["2.html"]


def test_with_a_site_url_each_page_names_itself_as_canonical():
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    table(HEAD, FIRST, "Ёж" + FIRST[1:])
    build(load_config(str(MKDOCS_CONFIG), site_dir=str(Path("site").resolve()), site_url="https://geo.example/к/"))
    pages = list(Path("site").rglob("*.html"))
    assert {"vgtu-1/1.html", "vgtu-1/check.html", "vgtu/1.html"} <= {page.as_posix()[5:] for page in pages}
    for page in pages:
        (address,) = re.findall(r'<link rel="canonical" href="(.*?)"', page.read_text("utf-8"))
        assert unquote(address) == f"https://geo.example/к/{page.relative_to('site').as_posix()}"


def test_a_failed_or_interrupted_build_leaves_the_site_whole(run, monkeypatch):
    run("build", "--no-pdf")
    table(HEAD, FIRST.replace("5.59", "0"))
    before = content(".")
    assert run("build", "--no-pdf")[0] == 2
    assert content(".") == before

    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("generator.site.plugin.number_pages", interrupt)
    table(HEAD, FIRST)
    before = content(".")
    assert run("build", "--no-pdf")[0] == 130
    assert content(".") == before


@pytest.mark.parametrize("out", [".", "variants", "reshebnik.toml", "reshebnik.toml/site"])
def test_out_refuses_what_it_did_not_make(run, out):
    before = content(".")
    status, _, message = run("build", "--no-pdf", "--out", out)
    assert (status, message.startswith(f"{out}: "), content(".")) == (2, True, before)


def test_names_stay_text_and_inside_the_site(run, tmp_path):
    with Path("variants/vgtu-1.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([HEAD.split(","), *([name, *FIRST.split(",")[1:]] for name in NAMES)])
    assert [record["variant"] for record in json.loads(run("solve", "vgtu-1", "--json")[1])] == NAMES
    assert re.findall(r"Вариант (.*) \(данные", run("solve", "vgtu-1")[1]) == NAMES
    before, site = set(content(tmp_path)), Path("site").resolve()
    assert run("build", "--no-pdf")[0] == 0
    assert all(path.is_relative_to("course/site") for path in set(content(tmp_path)) - before)
    linked = {}
    for page in [site / "index.html", *site.glob("vgtu*/*.html")]:
        markup = page.read_text("utf-8")
        assert not re.search(r"<b>1|<img src=x|<i>\{|[\ue021-\ue07e]", markup), page
        for address, label in re.findall(r'<a [^>]*?href="(?!https?:)([^"#]+)[^>]*>(.*?)</a>', markup, re.DOTALL):
            target = (page.parent / unquote(unescape(address))).resolve()
            assert target.is_relative_to(site) and target.exists(), (page, address)
            if page == site / "vgtu-1/index.html":
                linked[unescape(label)] = target
    assert len({linked[name] for name in NAMES}) == len(NAMES)
    for name in NAMES:
        assert f"Вариант {name}. " in text_of(linked[name])
    assert "Курс <i>{{ 1 }}" in text_of(site / "index.html")


def test_two_builds_are_the_same_bytes(tmp_path):
    math_font()  # slow to make, so both builds get it ready; the booklets are made anew
    for seed, out in (("1", "site"), ("2", tmp_path / "другая папка")):
        shutil.copytree(cache_folder("fonts"), tmp_path / seed / "fonts")
        environment = {"PYTHONHASHSEED": seed, "PYTHONPATH": str(ROOT), "RESHEBNIK_CACHE": str(tmp_path / seed)}
        environment["SOURCE_DATE_EPOCH"] = f"{seed}000000000"  # MkDocs takes it for the time of the build
        command = [sys.executable, "-m", "generator", "build", "--out", out]
        subprocess.run(command, env=os.environ | environment, check=True, capture_output=True)
    assert content("site") == content(tmp_path / "другая папка")
