import pytest

from generator.booklets import pdf
from generator.booklets.kinds import booklet_of
from generator.document.parse import parse
from tests.support.pages import shipped
from tests.support.paper import layout_faults, page_texts, pages_of, pdf_of, reader, text_of


def table(columns, rows):
    lines = [" | ".join(f"{1000 + row},{column:03d}" for column in range(columns)) for row in range(rows)]
    return parse("\n".join(["::: table Ведомость", " | ".join(["Отметка"] * columns), "---", *lines, ":::"]))


@pytest.mark.parametrize(("columns", "turned"), [(8, False), (14, True), (40, True)])
def test_wide_table_turns_its_page_and_then_shrinks(columns, turned):
    (page,) = pages_of(pdf_of(table(columns, 3)))
    assert (page.width > page.height) == turned
    assert layout_faults([page]) == []
    assert f"1002,{columns - 1:03d}" in page.text


def test_head_is_repeated_on_every_page():
    texts = list(page_texts(pdf_of(table(2, 120))))
    assert len(texts) > 1 and all("Отметка Отметка" in text for text in texts)


def test_chunks_merge_into_the_same_booklet(monkeypatch):
    def typeset():
        return pdf.pdf_bytes(booklet_of("sheets", "Задача", "Курс", [shipped("vgtu-1")[:3]]))

    def bookmarks(content):
        document = reader(content)
        return [(entry.title, document.get_destination_page_number(entry)) for entry in document.outline]

    whole = typeset()
    monkeypatch.setattr(pdf, "_CHUNK", 1)
    merged = typeset()
    assert merged != whole and merged == typeset()
    assert text_of(merged) == text_of(whole)
    assert bookmarks(merged) == bookmarks(whole)
    assert reader(merged).metadata.title == "Бланки заданий. Задача"
