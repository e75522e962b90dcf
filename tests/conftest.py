import os
import shutil

import pytest
from hypothesis import settings

from generator.cli import main

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RESHEBNIK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def run(capsys):
    """Runs the command; returns its status, output and messages."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The whole shipped site, without booklets."""
    folder = tmp_path_factory.mktemp("built") / "site"
    assert main(["build", "--no-pdf", "--out", str(folder)]) == 0
    return folder


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if path is None:
        if os.environ.get("CI"):
            pytest.fail("CI must run the browser tests, and Chromium is not on the PATH")
        pytest.skip("Chromium is not on the PATH; install it or set CHROMIUM to its path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_FLAGS)


def pytest_terminal_summary(terminalreporter):
    counts = [
        value
        for report in terminalreporter.stats.get("passed", [])
        for name, value in report.user_properties
        if name == "rechecked"
    ]
    if counts:
        pages, formulas, sums, cells = map(sum, zip(*counts, strict=True))
        terminalreporter.write_line(
            f"Rechecked on {pages} pages: {formulas} expressions, {sums} column sums, {cells} table cells"
        )
