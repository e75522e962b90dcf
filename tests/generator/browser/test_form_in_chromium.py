"""A student's forms in Chromium, on a phone's screen. Pyodide takes seconds to start, so tests share their pages."""

import re
import shutil
from decimal import Decimal

import openpyxl
import pytest

from generator.course.catalogue import find_task
from generator.files.norms import default_norms
from generator.model.solving import solve_variant
from generator.model.variant import Variant
from tests.support.chromium import fits
from tests.support.live import VGTU_1, address, serving
from tests.support.live_form import CLIPBOARD, PASTE, go, press, settle, values

STORED = """async () => {
    const done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
    const pause = () => new Promise(resolve => setTimeout(resolve, 50));
    while (!(await indexedDB.databases()).length) await pause();
    const store = await done(indexedDB.open((await indexedDB.databases())[0].name));
    while (await done(store.transaction("parts").objectStore("parts").count()) < 2) await pause();
}"""
"""Waits until Python and our code are in the browser's store."""


@pytest.fixture(scope="module")
def arrival(visit):
    """A reader comes from a variant, changes a number, follows an anchor and reloads, all before Python has started.

    Gives the page, the form as it was opened, then the form, the answers and the files sent after the reload.
    """
    page = visit("vgtu-1/А1.html")
    page.click("text=Изменить числа")
    page.wait_for_selector("#live[aria-busy]")
    page.evaluate(STORED)
    opened = values(page)
    page.fill("[name=h1]", "+3,002")
    page.press("[name=h1]", "Tab")
    page.evaluate("document.querySelector('#live').insertAdjacentHTML('afterend', '<a id=to href=#strict>a</a>')")
    page.dispatch_event("#to", "click")
    visit.sent.clear()
    page.reload()
    page.wait_for_selector("#solution table")
    return page, opened, values(page), page.inner_text("#solution table"), list(visit.sent)


@pytest.fixture(scope="module")
def own(arrival):
    return arrival[0]


def as_numbers(fields):
    return {name: float(text.replace(",", ".")) for name, text in fields.items()}


def test_an_address_is_solved_under_the_courses_tolerance(own):
    go(own, VGTU_1)
    text = own.inner_text("#solution")
    assert values(own) == VGTU_1 and "103,004" in text and "Независимая проверка" in text and fits(own)
    assert "14\u00a0мм при допуске 12\u00a0мм" in text


def test_a_variants_numbers_are_opened_and_outlive_a_reload_which_downloads_no_runtime(arrival):
    _, opened, reloaded, answers, sent = arrival
    assert as_numbers(opened) == as_numbers(VGTU_1) and reloaded == opened | {"h1": "+3,002"} and "103,000" in answers
    assert [path for path in sent if re.search(r"browser/(python|code)-", path)] == []


def test_a_link_to_a_task_leaves_its_numbers_in_sight(own):
    own.evaluate("scrollTo(0, 0)")
    go(own, VGTU_1)
    assert own.evaluate("scrollY") == 0
    own.click("text=К решению")
    assert own.evaluate("scrollY") > 0


def test_an_edit_takes_the_solution_away_and_enter_solves(own):
    go(own, VGTU_1)
    own.fill("[name=h1]", "+3,002")
    assert own.inner_text("#solution") == ""
    own.press("[name=h1]", "Enter")
    settle(own)
    assert "103,000" in own.inner_text("#solution table")


def test_a_name_in_an_address_cannot_break_the_form(own):
    go(own, VGTU_1 | {"querySelector": "1", "removeAttribute": "2"})
    assert "«querySelector», «removeAttribute»" in own.inner_text("#solution")


def test_a_name_that_an_address_gives_twice_is_refused(own):
    go(own, f"{address(VGTU_1)}&h1=3,010&h2=")
    assert "103,004" in own.inner_text("#solution")
    go(own, f"{address(VGTU_1)}&h1=3,5")
    assert "дважды задано h1" in own.inner_text(".live-bar") and own.inner_text("#solution") == ""


def test_a_bad_cell_is_marked_and_an_address_stays_text(own):
    markup = "<img src=x onerror=alert(1)>"
    go(own, VGTU_1 | {"h2": markup, markup: "1"})
    assert values(own) == VGTU_1 | {"h2": markup, markup: "1"} and own.locator("article img").count() == 0
    assert own.locator("[aria-invalid]").get_attribute("name") == "h2" and fits(own)
    assert f"«{markup}» — ожидалось число" in own.inner_text("fieldset:has([name=h2]) .live-problems")
    own.fill("[name=h2]", "2")
    assert own.locator("[aria-invalid]").count() == 0
    press(own)
    assert markup in own.inner_text("#solution") and own.locator("article img").count() == 0
    own.fill("[name=L1]", "0")
    own.press("[name=L1]", "Tab")
    assert "больше нуля" in own.inner_text("fieldset:has([name=L1]) .live-problems")


def test_input_past_the_limits_is_refused(own):
    go(own, VGTU_1)
    own.locator("[name=H_A]").evaluate(PASTE, "1\t" * 1_100_000)
    assert "до 2 МБ" in own.inner_text(".live-bar") and values(own) == VGTU_1
    go(own, "h1=" + "1" * 500_001)
    assert "Адрес слишком длинный" in own.inner_text(".live-bar") and values(own) == VGTU_1


ROW = list(VGTU_1.values())


@pytest.mark.parametrize(
    "text",
    [
        "\t".join(ROW) + "\r\n",
        "\t".join(["7", *ROW]),
        "\n\n".join(ROW),
        " ".join(ROW),
        "\n".join("\t".join([label, *ROW[i : i + 3]]) for label, i in (("Отметки", 0), ("Превыш.", 3), ("Длины", 6))),
        "\n".join("\t".join(line) for line in (reversed(VGTU_1), reversed(ROW))),
    ],
    ids=["row", "numbered", "column", "spaces", "block", "header"],
)
def test_pasting_fills_the_form_and_can_be_undone(own, text):
    go(own, {"h1": "5"})
    own.locator("[name=H_A]").evaluate(PASTE, text)
    undo = own.wait_for_selector("text=Вернуть как было")
    assert as_numbers(values(own)) == as_numbers(VGTU_1)
    undo.click()
    assert values(own) == {"h1": "5"}


def test_a_square_block_can_be_turned_and_what_is_left_over_is_named(own):
    go(own, {"h1": "5"})
    own.locator("[name=H_A]").evaluate(PASTE, "\n".join("\t".join(ROW[i::3]) for i in range(3)))
    own.click("text=Разложить по столбцам")
    assert values(own) == VGTU_1
    own.locator("[name=n2]").evaluate(PASTE, "20\t30\t40")
    assert "Не вставлено: 40." in own.inner_text(".live-bar")


def test_a_block_of_series_fills_and_unfolds_them(visit):
    page = visit("notes-levelling-line/own.html")
    page.locator("[name=h_forth1]").evaluate(PASTE, "\n".join(f"{i}\t{i},1\t-{i},2\t{i},3" for i in range(1, 10)))
    series = {"h_forth": "{},1", "h_back": "-{},2", "L": "{},3"}
    assert values(page) == {f"{name}{i}": text.format(i) for name, text in series.items() for i in range(1, 10)}
    assert page.is_visible("[name=L10]") and not page.is_visible("[name=L11]") and fits(page)
    page.close()


def test_a_table_is_copied_with_its_cells_and_plain_numbers(own):
    go(own, VGTU_1)
    own.click("#given ~ .live-copy button >> nth=1")
    groups, symbols, numbers = (line.split("\t") for line in own.evaluate(CLIPBOARD, "text/plain").splitlines())
    assert (groups[:4], symbols[0]) == (["Превышения, м", "", "", "Длины ходов, км"], "h1")
    assert numbers[:4] == ["+3,010", "+2,000", "+0,996", "2,00"]
    html = own.evaluate(CLIPBOARD, "text/html")
    assert 'colspan="3"' in html and "h<sub>1</sub>" in html and "<math" not in html

    own.evaluate("getSelection().selectAllChildren(document.querySelector('#solution table.sheet[data-rules] tbody'))")
    own.keyboard.press("Control+C")
    text = own.evaluate(CLIPBOARD, "text/plain")
    assert "\t-" in text and "\t−" not in text and "<table" in own.evaluate(CLIPBOARD, "text/html")


def test_only_the_solution_is_printed(own):
    go(own, VGTU_1)
    own.emulate_media(media="print")
    text = own.inner_text("article")
    own.emulate_media(media="screen")
    assert "103,004" in text and not re.search("Решить|Копировать|Впишите|Печать", text)


def test_a_broken_download_is_told_and_can_be_tried_again(browser, course, tmp_path):
    shutil.copytree(course, site := tmp_path / "site")
    (code := next(site.glob("browser/code-*"))).write_bytes(code.read_bytes()[:1000])
    with serving(site) as (root, _), browser.new_context() as profile:
        page = profile.new_page()
        page.goto(f"{root}vgtu-1/own.html{address(VGTU_1)}")
        assert "получен повреждённым" in page.inner_text(".live-problems") and values(page) == VGTU_1
        code.unlink()
        press(page)
        assert "ошибка 404" in page.inner_text(".live-problems")


def test_a_page_from_a_file_says_how_to_serve_it(visit, course):
    page = visit((course / "vgtu-1/own.html").as_uri())
    assert "python -m http.server" in page.inner_text("article") and not page.is_visible("#live")
    page.close()


def test_a_network_from_a_dropped_workbook_and_its_address(visit, tmp_path):
    book = openpyxl.Workbook()
    for row in (["от", "до", "h", "L"], ["A", "a", 1.01, 1], ["a", "B", 1, 1]):
        book.active.append(row)
    book.save(tmp_path / "ходы.xlsx")
    page = visit("adjust.html")
    page.click("fieldset:has([name=fixed]) >> text=Править как текст")
    page.fill("[name=fixed]", "репер;H\nA;100\nB;102")
    page.set_input_files("fieldset:has([name=runs]) [type=file]", tmp_path / "ходы.xlsx")
    press(page)  # while the file is still being opened
    assert page.get_by_label("Превышение, м, строка 1").input_value() == "1.01"
    assert "101,005" in page.inner_text("#solution") and fits(page)
    link, typed = page.url.partition("#")[2], values(page)
    page.click("text=Очистить")
    go(page, link)
    assert values(page) == typed and "101,005" in page.inner_text("#solution")
    page.close()


def test_the_self_check_follows_a_slip_through_on_the_courses_own_variant(visit, course):
    def slipped(address):
        page = visit(address)
        page.wait_for_selector("#check .md-button:enabled")
        right = {a.key: a.value for a in solve_variant(task, Variant("1", row, "user"), default_norms()).answers}
        for key, slip in (("H_U", Decimal("0.05")), ("v1", 50), ("v2", 50), ("v3", 70)):
            page.fill(f"[name={key}]", str(right[key] + slip))
        page.click("#check .md-button")
        assert page.locator(".check-row.wrong, .check-row.carried").count() == 4
        return page

    task = find_task("vgtu-1")
    row = {name: Decimal(text.replace(",", ".")) for name, text in VGTU_1.items() if text}
    page = slipped("vgtu-1/check.html")
    page.wait_for_selector(".check-row.carried")
    assert page.eval_on_selector_all(".carried input", "inputs => inputs.map(input => input.name)") == ["v1", "v2"]
    assert "верно 2" in page.inner_text("#check-follow") and fits(page)
    page.fill("[name=H_U]", "1")
    assert page.locator(".check-row.carried").count() == 0
    assert "из папки" in slipped((course / "vgtu-1/check.html").as_uri()).inner_text("#check-follow")
