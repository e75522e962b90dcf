"""The written pages are the same in every build, so their HTML and their part of the search index are kept."""

import pickle
from importlib import metadata
from typing import Any

from generator.files import cache
from generator.files.fingerprint import fingerprint
from generator.files.shipped import MKDOCS_CONFIG

FOLDER = "written"
_LIBRARIES = ("markdown", "mkdocs", "mkdocs-material", "pymdown-extensions")


class KeptMarkdown:
    """For a site under the shipped mkdocs.yml. `sources` are its files, on which the pages' links depend."""

    def __init__(self, sources: list[str]) -> None:
        self._common = fingerprint(list(map(metadata.version, _LIBRARIES)), MKDOCS_CONFIG, "\n".join(sorted(sources)))
        self._pending: dict[str, tuple[str, bytes | None]] = {}

    def to_render(self, source: str, markdown: str) -> str:
        """Of a page that is kept, only the line that gives it its title."""
        key = fingerprint(self._common, source, markdown)
        self._pending[source] = key, (entry := cache.load(FOLDER, key))
        return markdown.partition("\n")[0] if entry else markdown

    def rendered(self, source: str, html: str, contents: Any) -> tuple[str, Any]:
        """The page's HTML and table of contents, given those of `to_render`."""
        key, entry = self._pending.pop(source)
        if entry:
            html, contents = pickle.loads(entry)
        else:
            cache.store(FOLDER, key, pickle.dumps((html, contents)))
        return html, contents

    def keep_search_entries(self, search_plugin: Any) -> None:
        """Makes Material's search take the entries of a page that it has parsed before from the cache."""
        index = search_plugin.search_index
        add = index.add_entry_from_context

        def add_kept(page: Any) -> None:
            start = len(index.entries)

            def parsed() -> bytes:
                add(page)
                return pickle.dumps(index.entries[start:])

            key = fingerprint(self._common, page.url, page.title, page.meta, page.content)
            index.entries[start:] = pickle.loads(cache.cached(FOLDER, key, parsed))

        index.add_entry_from_context = add_kept
