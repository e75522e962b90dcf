"""Running MkDocs on an edition."""

import os
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from generator.browser import bundle
from generator.document import compiled
from generator.files import cache
from generator.files.shipped import MKDOCS_CONFIG
from generator.model.errors import InputError
from generator.site import font, kept_markdown, kept_solutions, kept_tables
from generator.site.downloads import write_booklets
from generator.site.solved_course import Edition
from generator.site.task_pages import TaskPages

_SMALL_CACHES = (
    font.FOLDER,
    compiled.FOLDER,
    kept_tables.FOLDER,
    kept_solutions.FOLDER,
    kept_markdown.FOLDER,
    bundle.CACHE,
)
_SMALL_CACHE_BYTES = 20_000_000
"""Each of the lesser caches: enough for several courses, or versions of the program."""


def build_site(edition: Edition, folder: Path, stop_ahead: Callable[[], None] = lambda: None) -> None:
    """MkDocs empties `folder` first: for a folder of the user's, call this inside `replaced_folder`.

    `stop_ahead` ends the caller's `make_ahead`, when the pages' own workers are ready to start.
    """
    docs = MKDOCS_CONFIG.with_name("docs")
    if folder.resolve().is_relative_to(docs):
        raise InputError(f"Сайт нельзя собрать внутри папки {docs}: в ней лежат его исходные страницы.")
    with closing(TaskPages(edition, folder, stop_ahead)) as task_pages:
        _run_mkdocs(edition, task_pages, folder)
    if edition.booklets:
        write_booklets(edition, folder)
    for name in _SMALL_CACHES:
        cache.prune(name, _SMALL_CACHE_BYTES)


def _run_mkdocs(edition: Edition, task_pages: TaskPages, folder: Path) -> None:
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    from generator.site.plugin import ReshebnikPlugin

    config = load_config(str(MKDOCS_CONFIG), site_dir=str(folder.resolve()))
    plugin = config.plugins["reshebnik"]
    assert isinstance(plugin, ReshebnikPlugin)
    plugin.given_edition, plugin.task_pages = edition, task_pages
    config.plugins.on_startup(command="build", dirty=False)
    try:
        build(config)
    finally:
        config.plugins.on_shutdown()
