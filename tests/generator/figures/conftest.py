import pytest

from tests.support.drawings import ReadDrawing


@pytest.fixture
def drawn(run, tmp_path):
    """The first sheet that a command draws. An argument of several lines is a table."""

    def drawn(*arguments, read=ReadDrawing):
        tables = {text: tmp_path / f"{i}.csv" for i, text in enumerate(arguments) if "\n" in str(text)}
        for text, path in tables.items():
            path.write_text(text, "utf-8")
        status, _, messages = run(*(tables.get(own, own) for own in arguments), "--drawing", tmp_path / "sheet.svg")
        assert status == 0, messages
        return read((tmp_path / "sheet.svg").read_bytes())

    return drawn
