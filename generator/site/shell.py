"""Material's frame around a page, rendered once and stamped onto every page outside the menu.

MkDocs spends longer on an empty page than we do on solving a variant and typesetting it.
"""

import re
from html import escape

from generator.document.html import inline_html, restored, to_html
from generator.site.page import Page

SOURCE = "shell/page.md"
"""One folder deep, like every page that is stamped."""
TITLE, BODY, ANCHOR, SECTION = "@@title@@", "<h1>@@body@@</h1>", "@@anchor@@", "@@section@@"
_TOC_ITEM = re.compile(rf'<li class="md-nav__item">\s*<a href="#{ANCHOR}".*?</li>', re.DOTALL)
_HOLES = re.compile(f"({TITLE}|{BODY}|{_TOC_ITEM.pattern}|{ANCHOR})", re.DOTALL)


def squeezed(markup: str) -> str:
    """The theme's markup without its indentation."""
    return re.sub(r"\n\s+", "\n", markup)


class Shell:
    def __init__(self, markup: str) -> None:
        self.parts = _HOLES.split(squeezed(markup))

    def around(self, page: Page) -> str:
        assert page.root == "../", page.address
        parts = list(self.parts)
        for i, hole in list(enumerate(parts))[1::2]:
            if hole == TITLE:
                parts[i] = restored(escape(page.title))
            elif hole == BODY:
                parts[i] = to_html(page.blocks, page.root)
            elif hole == ANCHOR:  # the "skip to content" link
                parts[i] = next((heading.anchor for heading in page.sections), "")
            else:
                items = (hole.replace(ANCHOR, h.anchor).replace(SECTION, inline_html(h.text)) for h in page.sections)
                parts[i] = restored("".join(items))
        return "".join(parts)
