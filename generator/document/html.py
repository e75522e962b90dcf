"""Blocks as HTML, with MathML and inline SVG."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, lru_cache
from html import escape
from urllib.parse import quote

from generator.document.alignment import name_columns
from generator.document.blocks import Block, Cell, Formula, Heading, Items, Note, Paragraph, Picture, Row, Table
from generator.document.captions import Captions
from generator.document.inline import is_number, spans
from generator.document.paper_html import sheets_html
from generator.document.tex import CONTINUED, mathml, mathml_form, pieces, shape_and_digits
from generator.figures.figure import Figure
from generator.figures.svg import PIXEL_MM, Drawing, draw, least_width, uncrowded
from generator.model.formatting import unshield

FigureHtml = Callable[[Figure, str], str]
"""The markup of a figure with its caption, which is HTML."""

_UPRIGHT_MM = 178
"""The width of an upright page printed from a browser."""

_clings = re.compile(r"[,.;:)]|-[а-я]+").match
"""What must not part from the formula before it: a stop, or an ending as in «i-го»."""
_LINK = re.compile(r"\[([^]]*)\]\([^)]*\)")
_PRIVATE_USE = re.compile(b"\xee..")
"""In UTF-8, where it is found far sooner than in text. Every shielded character is one of these."""
_TAGS = {"strong": "strong", "emphasis": "em"}
_LONG_CELL, _LONG_HELD_CELL = 24, 16
_PHONE_PIXELS = 400
"""A wider drawing is shrunk on a phone, and can be enlarged there."""
_WIDE_PIXELS = 480
"""A wider scheme is tried at `_COMPACT` of its size."""
_COMPACT = 0.62


def restored(markup: str) -> str:
    """The markup with shielded text back in place, escaped for HTML and XML."""
    encoded = markup.encode()
    return _PRIVATE_USE.sub(lambda match: _escaped(match[0]), encoded).decode() if b"\xee" in encoded else markup


@cache
def _escaped(shielded: bytes) -> bytes:
    return escape(unshield(shielded.decode())).encode()


def to_html(blocks: Iterable[Block], root: str | None = None, figure_html: FigureHtml | None = None) -> str:
    """`root` leads from the page to the site's root, such as `../`; with None, links become plain text.

    `figure_html` draws the figures otherwise than for a screen.
    """
    blocks = list(blocks)
    return restored(_Writer(root, Captions(blocks), figure_html).blocks(blocks))


@lru_cache(maxsize=8192)
def inline_html(text: str, root: str | None = None) -> str:
    """Shielded text stays shielded."""
    parts: list[str] = []
    for kind, content, target in spans(text):
        if kind == "text":
            if parts and parts[-1].endswith("</math>") and (tail := _clings(content)):
                parts[-1], content = f'<span class="whole">{parts[-1]}{tail[0]}</span>', content[tail.end() :]
            parts.append(escape(content, quote=False))
        elif kind == "math":
            parts.append(_unbroken(mathml(content)))
        elif kind == "code":
            parts.append(f"<code>{escape(content)}</code>")
        elif kind == "break":
            parts.append("<br>")
        elif kind != "link":
            parts.append(f"<{_TAGS[kind]}>{inline_html(content, root)}</{_TAGS[kind]}>")
        elif root is None:
            parts.append(inline_html(content, root))
        else:
            address = root + target[1:] if target[0] == "/" else target
            parts.append(f'<a href="{quote(address, safe="/#")}">{inline_html(content, root)}</a>')
    return "".join(parts)


def _formula(tex: str) -> str:
    shape, digits = shape_and_digits(tex)
    if form := _formula_form(shape):
        return form % digits
    parts = pieces(tex)
    return _joined(parts, [mathml(piece, display=True) for piece in parts])


@lru_cache(maxsize=2048)
def _formula_form(shape: str) -> str:
    """As `mathml_form`. Where a formula is cut depends on its shape alone."""
    parts = pieces(shape)
    forms = [mathml_form(piece, display=True) for piece in parts]
    return _joined(parts, forms) if all(forms) else ""


def _joined(parts: list[str], maths: list[str]) -> str:
    """A second equation that is long enough to be cut is marked: a phone starts it on a new line."""
    markup = list(map(_unbroken, maths))
    for i in range(1, len(parts) - 1):
        if not parts[i].startswith(CONTINUED) and parts[i + 1].startswith(CONTINUED):
            markup[i] = markup[i].replace("<math>", '<math class="next">', 1)
    return f'<div class="formula">{"".join(markup)}</div>'


def _unbroken(math: str) -> str:
    """Firefox breaks a line at any operator that is a child of <math>. `document.css` sets the display style.

    A row of one operator and text, such as `= 12°05′`, would count as an operator itself and lose its inner spaces.
    """
    inside = math[math.index(">") + 1 : -len("</math>")]
    operators = inside.count("</mo>")
    if operators > 1 or (operators and ("</mi>" in inside or "</mn>" in inside)):
        inside = f"<mrow>{inside}</mrow>"
    return f"<math>{inside}</math>"


class _Writer:
    def __init__(self, root: str | None, captions: Captions, figure_html: FigureHtml | None = None) -> None:
        self.root, self.captions, self.figure_html = root, captions, figure_html

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: Block) -> str:
        if isinstance(block, Formula):
            return _formula(block.tex)
        if isinstance(block, Paragraph):
            return f"<p>{inline_html(block.text, self.root)}</p>"
        if isinstance(block, Table):
            return self.table(block)
        if isinstance(block, Heading):
            text, tag = inline_html(block.text, self.root), f"h{block.level}"
            return f'<{tag} id="{block.anchor}">{text}</{tag}>' if block.anchor else f"<{tag}>{text}</{tag}>"
        if isinstance(block, Items):
            tag = "ol" if block.kind == "numbers" else "ul"
            items = "".join(f"<li>{inline_html(text, self.root)}</li>" for text in block.texts)
            return f'<{tag} class="{block.kind}">{items}</{tag}>'
        if isinstance(block, Picture):
            if block.figure.sheets:
                return sheets_html(block.figure.sheets, inline_html(block.caption, self.root))
            caption = inline_html(self.captions.figure(block.caption), self.root)
            if self.figure_html:
                return self.figure_html(block.figure, caption)
            return (
                scheme_html(block.figure, caption) if block.name == "scheme" else _figure(draw(block.figure), caption)
            )
        if isinstance(block, Note):
            title = f'<p class="admonition-title">{inline_html(block.title, self.root)}</p>'
            return f'<div class="admonition {block.kind}">{title}{self.blocks(block.blocks)}</div>'
        return block.markup

    def table(self, table: Table) -> str:
        caption = ""
        if table.caption:
            caption = f'<p class="caption">{inline_html(self.captions.table(table.caption), self.root)}</p>'
        rules = f' data-rules="{escape("; ".join(table.rules))}"' if table.rules else ""
        long = [cell for row in table.body for cell in row.cells if len(cell.text) > _LONG_HELD_CELL]
        prose = {cell.column for cell in long if _is_prose(cell)}
        names = name_columns(table)
        head = "".join([self.row(row, "th", prose, names) for row in table.head])
        body = "".join([self.row(row, "td", prose, names) for row in table.body])
        if _is_strip(table):
            rules += ' data-strip="named"' if len(table.head) > 1 else " data-strip"
        return (
            f'{caption}<div class="scroll" tabindex="0"><table class="sheet"{rules}>'
            f"<thead>{head}</thead><tbody>{body}</tbody></table></div>"
        )

    def row(self, row: Row, tag: str, prose: set[int], names: set[int]) -> str:
        """Words in the `prose` columns are set as text; in the others they are centred, as are all `names`.

        The first column stays in sight when a table scrolls. `data-under` marks a row whose place in it is taken
        by a cell from above; of a cell that is wider than it, only the words are held.
        """
        kind = "" if row.kind == "values" else f' class="{row.kind}"'
        parts = [f"<tr{kind}{' data-under' if row.cells and row.cells[0].column else ''}>"]
        for cell in row.cells:
            text, attributes = cell.text, ""
            if text and (not is_number(text) or cell.column in names):
                if tag == "td":
                    attributes = ' class="prose"' if cell.column in prose else ' class="word"'
                text = inline_html(text, self.root)
            if cell.correction:
                text = f"<small>{cell.correction}</small>{text}"
            if cell.columns > 1:
                attributes += f' colspan="{cell.columns}"'
                if text and not cell.column:
                    text = f'<span class="held">{text}</span>'
            if cell.rows > 1:
                attributes += f' rowspan="{cell.rows}"'
            parts.append(f"<{tag}{attributes}>{text}</{tag}>")
        return "".join(parts) + "</tr>"


def _is_prose(cell: Cell) -> bool:
    """Words that may wrap. The first column wraps sooner, as it is held and must leave room for the others."""
    longest = _LONG_CELL if cell.column or "$" in cell.text else _LONG_HELD_CELL
    return cell.columns == 1 and cell.text[0] != "$" and len(_LINK.sub(r"\1", cell.text)) > longest


def _is_strip(table: Table) -> bool:
    """One row of values under their headings. A phone shows it turned, a value a line."""
    if table.caption or len(table.body) != 1 or not 0 < len(table.head) <= 2:
        return False
    is_flat = all(cell.rows == 1 for cell in table.head[0].cells)
    return is_flat and len(table.head[-1].cells) == len(table.body[0].cells) == table.width


def scheme_html(figure: Figure, caption: str) -> str:
    """Drawn with shorter lines, if every label still finds a place beside its own: a phone then shrinks it less."""
    full = cache(lambda: draw(figure))  # placing labels is slow, and often this drawing is not needed
    if not figure.scale and (least_width(figure) > _WIDE_PIXELS or full().width > _WIDE_PIXELS):
        compact = replace(figure, width=round(figure.width * _COMPACT), height=round(figure.height * _COMPACT))
        if (smaller := uncrowded(compact)) and (not smaller.clutter or smaller.clutter <= full().clutter):
            return _figure(smaller, caption)
    return _figure(full(), caption)


def _figure(drawing: Drawing, caption: str) -> str:
    """`caption` is HTML. The switch that enlarges a drawing needs no script, so it works in a saved report too."""
    switch = '<details class="zoom"><summary></summary></details>' if drawing.width > _PHONE_PIXELS else ""
    return (
        f'<figure{_on_paper(drawing)}>{switch}<div class="scroll">{drawing.svg}</div>'
        f"<figcaption>{caption}</figcaption></figure>"
    )


def _on_paper(drawing: Drawing) -> str:
    """Attributes by which `print.css` keeps a drawing true to scale."""
    if not drawing.true_to_scale:
        return ""
    width = drawing.width * PIXEL_MM
    return f' class="true-scale{" turned" * (width > _UPRIGHT_MM)}" style="--paper-width:{width:.1f}mm"'
