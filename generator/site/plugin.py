"""The MkDocs plugin: all that the project knows of MkDocs is here and in `build`."""

import os
import re
from collections.abc import Callable
from functools import cache, partial
from html import escape
from itertools import chain
from pathlib import Path
from typing import Any

import mkdocs
from jinja2 import Environment, FileSystemLoader
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.livereload import LiveReloadServer
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page as MkDocsPage
from mkdocs.structure.toc import AnchorLink, TableOfContents
from mkdocs.utils.templates import TemplateContext

from generator.course.course import open_course
from generator.document.compiled import CompiledTemplates
from generator.document.html import inline_html, restored
from generator.files.folders import mark_folder
from generator.files.shipped import VARIANTS
from generator.model.errors import InputError
from generator.site import font, offline, search, shell
from generator.site.home import own_numbers_page
from generator.site.kept_markdown import KeptMarkdown
from generator.site.live import LivePages
from generator.site.page import Page
from generator.site.pages import menu, number_pages, pages_of
from generator.site.selfcheck import tolerance_table, with_tolerance_tables
from generator.site.solved_course import Edition, solve_course
from generator.site.survey_examples import example_pages
from generator.site.task_pages import TaskPages
from generator.site.thumbnails import thumbnail, thumbnail_address

_PAGE_LINK = re.compile(r"(?<=\]\(\.\./)([\w-]+)\.html")
"""The guide names a generated page by its address, and MkDocs knows it only by its source."""
_HERE = Path(__file__).parent
_GUIDE = "Преподавателю"
"""The section of `nav` in mkdocs.yml that the instructor's page heads."""


def _source(page: Page) -> str:
    return page.address.removesuffix(".html") + ".md"


class _ThemeLoader(FileSystemLoader):
    def list_templates(self) -> list[str]:
        """Without hidden folders. MkDocs would sift Material's 14,000 icons one by one, and copy none."""
        names = set()
        for root in self.searchpath:
            for parent, folders, files in os.walk(root):
                folders[:] = [name for name in folders if not name.startswith(".")]
                names |= {Path(parent, name).relative_to(root).as_posix() for name in files}
        return sorted(names)


def _quicker(theme_environment: Callable[[], Environment]) -> Environment:
    env = theme_environment()
    assert isinstance(env.loader, FileSystemLoader)
    env.loader = _ThemeLoader(env.loader.searchpath)
    env.bytecode_cache = CompiledTemplates(repr([mkdocs.__version__, sorted(env.extensions)]).encode())
    return env


class ReshebnikPlugin(BasePlugin):  # type: ignore[no-untyped-call,type-arg]
    """Pages of the menu go through MkDocs as stubs, and get their content after Markdown and search."""

    def __init__(self) -> None:
        self.given_edition: Edition | None = None
        self.task_pages: TaskPages | None = None
        self.written: KeptMarkdown | None = None

    def on_config(self, config: MkDocsConfig) -> None:
        try:
            self.edition = self.given_edition or solve_course(open_course())
        except InputError as error:
            raise PluginError(str(error)) from None
        self.task_pages = self.task_pages or TaskPages(self.edition, Path(config.site_dir))
        config.site_name = escape(self.edition.course.title)
        config.theme.dirs.insert(0, str(_HERE / "theme"))
        config.theme.get_env = cache(partial(_quicker, config.theme.get_env))  # type: ignore[method-assign]
        config.theme.static_templates.clear()  # a sitemap and a 404 page need the site's own address
        config.extra_css += [f"assets/{path.name}" for path in sorted((_HERE / "assets").glob("*.css"))]

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        packed = {file.src_uri: Path(file.abs_src_path or "") for file in files if search.is_packed(file.src_uri)}
        for file in list(files):
            # The sitemap is no longer a template, so it would be copied raw.
            if file.src_uri in ("sitemap.xml", *packed) or file.src_uri.endswith(".map"):
                files.remove(file)
        files.append(File.generated(config, "search/worker.js", content=search.worker_script(packed)))
        assert self.task_pages
        # What needs no verdict is made first, while the workers are at the variants.
        self.live, kept = LivePages(self.edition), self.task_pages.kept
        self.live.write_bundle(Path(config.site_dir))
        self.own_pages = list(map(shell.content_of, [*self.live.task_pages(kept), self.live.student_page()]))
        self.tolerances = [kept(tolerance_table, chapter) for chapter in self.edition.chapters]
        pictures = {thumbnail_address(chapter.task): kept(thumbnail, chapter) for chapter in self.edition.chapters}
        self.task_pages.await_verdicts()
        entries = menu(self.edition, kept)
        forms = list(self.live.survey_pages())
        surveys = [*forms, *example_pages(self.edition, kept)]
        entries.insert(1, ("Свои числа", [own_numbers_page(self.edition), *surveys]))
        teacher = self.live.teacher_page()
        self.forms = [page.address for page in (*forms, teacher)] + [page.address for page in self.own_pages]
        self.pages = {_source(page): page for page in [*pages_of(entries), teacher]}
        generated: list[Any] = [
            {entry.title: _source(entry)}
            if isinstance(entry, Page)
            else {entry[0]: [{restored(escape(page.title)): _source(page)} for page in entry[1]]}
            for entry in entries
        ]
        first = {teacher.title: _source(teacher)}
        written = [{_GUIDE: [first, *entry[_GUIDE]]} if _GUIDE in entry else entry for entry in config.nav or []]
        config.nav = generated + written
        for source in self.pages:
            files.append(File.generated(config, source, content=""))
        stub = f"---\ntitle: '{shell.TITLE}'\nhide: [navigation]\nsearch: {{exclude: true}}\n---\n"
        files.append(File.generated(config, shell.SOURCE, content=stub, inclusion=InclusionLevel.NOT_IN_NAV))
        for path in sorted((_HERE / "assets").iterdir()):
            files.append(File.generated(config, f"assets/{path.name}", abs_src_path=str(path)))
        for address, picture in pictures.items():
            files.append(File.generated(config, address, content=picture))
        files.append(File.generated(config, "assets/math.woff2", content=font.math_font()))
        files.append(File.generated(config, "assets/math.licence.txt", content=font.NOTICE))
        files.append(File.generated(config, offline.MANIFEST, content=offline.manifest(self.edition.course.title)))
        if self.given_edition:  # under `mkdocs build` the settings may be anyone's, and the links are to be checked
            self.written = KeptMarkdown([file.src_uri for file in files])
            self.written.keep_search_entries(config.plugins["material/search"])

    def on_page_markdown(self, markdown: str, /, *, page: MkDocsPage, config: MkDocsConfig, files: Files) -> str:
        if page.file.inclusion == InclusionLevel.NOT_IN_NAV:
            page.meta["search"] = {"exclude": True}
        markdown = _PAGE_LINK.sub(lambda link: f"{link[1]}.md" if f"{link[1]}.md" in self.pages else link[0], markdown)
        markdown = with_tolerance_tables(markdown, self.tolerances)
        return self.written.to_render(page.file.src_uri, markdown) if self.written and markdown else markdown

    def on_page_content(self, html: str, /, *, page: MkDocsPage, config: MkDocsConfig, files: Files) -> str:
        if own := self.pages.get(page.file.src_uri):
            page.toc = _contents([(heading.anchor, inline_html(heading.text)) for heading in own.sections])
            return search.searchable(own)
        if self.written and page.markdown:
            html, page.toc = self.written.rendered(page.file.src_uri, html, page.toc)
        return html

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> None:
        self.template = env.get_template("main.html")

    @event_priority(-100)  # after the search has read the page
    def on_page_context(
        self, context: TemplateContext, /, *, page: MkDocsPage, config: MkDocsConfig, nav: Navigation
    ) -> None:
        def frame(sections: shell.Sections) -> str:
            page.toc = _contents(sections)
            return self.template.render(context)

        if page.file.src_uri == shell.SOURCE:
            page.canonical_url = page.canonical_url and page.canonical_url.removesuffix(page.url) + shell.ADDRESS
            self.shell = shell.Stamp(frame)
        if page.file.src_uri in (shell.SOURCE, *self.pages):
            page.content = shell.BODY

    def on_post_page(self, output: str, /, *, page: MkDocsPage, config: MkDocsConfig) -> str:
        if own := self.pages.get(page.file.src_uri):
            return shell.squeezed(output).replace(shell.BODY, own.html)
        return "" if page.file.src_uri == shell.SOURCE else output

    @event_priority(-100)  # last, so that the marker lists the search index too
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site = Path(config.site_dir)
        assert self.task_pages
        search.write_index_script(site)
        (site / self.shell.script_address).write_bytes(self.shell.script)
        numbers = map(shell.content_of, number_pages(self.edition))
        for content in chain(numbers, self.own_pages, self.task_pages.contents()):
            path = site / content.address
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(self.shell.around(content))
        self.task_pages.close()
        offline.write_service_worker(site, self.live.bundle, self.forms)
        if not self.given_edition:  # whoever gave it marks the folder, when the booklets are there too
            mark_folder(site)

    def on_build_error(self, *, error: Exception) -> None:
        if self.task_pages:
            self.task_pages.close()

    def on_serve(self, server: LiveReloadServer, /, *, config: MkDocsConfig, builder: Callable[..., Any]) -> None:
        server.watch(str(VARIANTS))


def _contents(sections: shell.Sections) -> TableOfContents:
    return TableOfContents([AnchorLink(title, anchor, 2) for anchor, title in sections])
