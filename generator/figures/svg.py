"""A figure as SVG that needs no style sheet. Shielded text in labels is left for the output to restore."""

import base64
import math
import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise

from generator.figures.figure import XY, Arc, Figure, Image, Mark, PaperDrawing, Patch, Stroke
from generator.figures.fills import fill_definition, filled
from generator.figures.lettering import FONT_SIZE, FONTS, label_size, label_svg
from generator.figures.placement import Box, Request, Segment, Spot, place, touching
from generator.model.formatting import number
from solver.rounding import round_number_within

_STYLES = {
    "solid": "",
    "thin": ' stroke-width=".7"',
    "dashed": ' stroke-width="1" stroke-dasharray="6 4"',
    "bold": ' stroke-width="2.6"',
    "grid": ' stroke-width=".6" stroke-opacity=".35"',
    "accent": ' stroke="#b3261e" class="accent"',
}
_PAPER = 'fill="#fff" class="paper"'
_SYMBOLS = {
    "control": (8, f'<path d="M0-8 7 4.5H-7Z" {_PAPER}/><circle r=".8" fill="currentColor"/>'),
    "benchmark": (7, f'<circle r="6.5" {_PAPER}/><path d="M-4.6-4.6 4.6 4.6M4.6-4.6-4.6 4.6"/>'),
    "node": (6, f'<circle r="5.5" {_PAPER}/><circle r="1.6" fill="currentColor"/>'),
    "station": (4, f'<circle r="3.2" {_PAPER}/>'),
    "clockwise": (12, '<path d="M-10 0A10 10 0 1 1 0 10M5 6 0 10 6 12.5" stroke-width="1"/>'),
    "badge": (10, f'<circle r="9.5" stroke-width=".7" {_PAPER}/>'),
    "legend": (0, ""),
    "none": (0, ""),
}
_ARC_RADIUS = 17
_GROWTH = (1, 1.2, 1.45)
PIXEL_MM = 0.228
"""On paper, in a drawing that is true to scale. It sets the labels at 9 points."""


@dataclass(frozen=True)
class Drawing:
    """`crowded` is true if some label found no clear place even on an enlarged drawing.

    One that is `true_to_scale` must be printed at `PIXEL_MM`. `clutter` counts the labels that stand away from
    their places, and thrice the symbols that touch another.
    """

    svg: str
    width: int
    height: int
    crowded: bool
    true_to_scale: bool = False
    clutter: int = 0

    def turned(self) -> "Drawing":
        """Laid on its left side, as a wide drawing is on an upright page."""
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.height} {self.width}" '
            f'width="{self.height}" height="{self.width}"><g transform="translate(0 {self.width}) rotate(-90)">'
            f"{self.svg}</g></svg>"
        )
        return replace(self, svg=svg, width=self.height, height=self.width)


def draw(figure: Figure, *, grows: bool = True) -> Drawing:
    """A crowded figure grows. If it may not, the labels that found no place choose first in a second try."""
    if figure.image:
        return _framed(figure.image)
    if figure.sheets:
        return in_pixels(figure.sheets[0])
    if not grows:
        canvas = _Canvas(figure, 1)
        drawing = canvas.finish()
        return _Canvas(figure, 1).finish(canvas.unplaced) if drawing.crowded else drawing
    if figure.scale:
        return _Canvas(figure, 1).finish()
    return uncrowded(figure) or _Canvas(figure, _GROWTH[-1]).finish()


def uncrowded(figure: Figure) -> Drawing | None:
    """The least enlarged drawing in which every label has a clear place. The figure must have no set scale."""
    if figure.image:
        return _framed(figure.image)
    for growth in _GROWTH:
        canvas = _Canvas(figure, growth)
        spots = canvas.spots(gives_up=True)
        if all(spot.free for spot in spots):
            return canvas.drawing(spots)
    return None


def least_width(figure: Figure) -> float:
    """In pixels, of the lines and symbols alone, found without drawing. The figure must have no set scale."""
    if figure.image or figure.sheets:
        return 0
    _, left, right, per_pixel = _fitted(figure)
    return (right - left) / per_pixel


def _fitted(figure: Figure) -> tuple[float, float, float, float]:
    """The top, left and right edges of the figure's shapes, and the length in a pixel when they just fill its size."""
    spots = [p for s in figure.shapes for p in (s.points if isinstance(s, Stroke | Patch) else [s.at])]
    norths, easts = zip(*spots, strict=True)
    top, left, right = max(norths), min(easts), max(easts)
    return top, left, right, max((right - left) / figure.width, (top - min(norths)) / figure.height) or 1


def in_pixels(sheet: PaperDrawing) -> Drawing:
    """A sheet of paper for an output that takes only pictures. Its SVG still gives its size in millimetres."""
    return Drawing(sheet.svg, round(sheet.width / PIXEL_MM), round(sheet.height / PIXEL_MM), crowded=False)


def _framed(image: Image) -> Drawing:
    """Inside <image> a browser runs no script and loads nothing. The white ground keeps it legible on a dark page."""
    size = f'width="{image.width}" height="{image.height}"'
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="0 0 {image.width} {image.height}" {size} role="img">'
        f'<rect {size} fill="#fff"/><image {size} xlink:href="{image.address}"/></svg>'
    )
    return Drawing(svg=svg, width=image.width, height=image.height, crowded=False)


def _is_centred(box: Box, request: Request) -> bool:
    return math.dist(((box[0] + box[2]) / 2, (box[1] + box[3]) / 2), request.anchor[:2]) < 1


def unframed(svg: str) -> str:
    """With an SVG image in the drawing itself, for Typst, which has no fonts for one that is only referred to."""
    framed = r'<rect [^>]*/><image [^>]*"data:image/svg\+xml;base64,([^"]*)"/>'
    return re.sub(framed, lambda image: base64.b64decode(image[1]).decode(), svg) if "<image " in svg else svg


class _Canvas:
    def __init__(self, figure: Figure, growth: float) -> None:
        self.top, self.left, _, per_pixel = _fitted(figure)
        self.scale = 1000 / figure.scale / PIXEL_MM if figure.scale else growth / per_pixel
        self.to_scale, self.paper_scale = figure.to_scale, figure.scale
        self.fills: dict[str, str] = {}
        self.fixed_texts: list[str] = []
        self.parts: list[str] = []
        self.segments: list[Segment] = []
        self.grid: list[Segment] = []  # labels may stand over it
        self.symbols: list[Box] = []
        self.labels: list[tuple[Request, tuple[str, ...]]] = []
        self.unplaced: list[Request] = []
        self.arcs_at: dict[XY, list[tuple[float, float]]] = {}
        for shape in figure.shapes:
            if isinstance(shape, Stroke):
                self.stroke(shape)
            elif isinstance(shape, Arc):
                self.arc(shape)
            elif isinstance(shape, Patch):
                self.patch(shape)
        for shape in figure.shapes:
            if isinstance(shape, Mark):
                self.mark(shape)

    def pixel(self, at: XY) -> XY:
        return round((at[1] - self.left) * self.scale, 1), round((self.top - at[0]) * self.scale, 1)

    def stroke(self, stroke: Stroke) -> None:
        points = [self.pixel(point) for point in stroke.points]
        shade = f' fill="currentColor" fill-opacity="{stroke.shade:g}"' if stroke.shade else ""
        path = " ".join(f"{x:g} {y:g}" for x, y in points)
        self.parts.append(f'<path d="M{path}"{_STYLES[stroke.style]}{shade}/>')
        segments = [(*a, *b) for a, b in pairwise(points)]
        (self.grid if stroke.style == "grid" else self.segments).extend(segments)
        x1, y1, x2, y2 = middle = segments[len(segments) // 2]
        if stroke.arrow:
            x, y, turn = (x1 + x2) / 2, (y1 + y2) / 2, math.degrees(math.atan2(y2 - y1, x2 - x1))
            move = f"translate({x:.1f} {y:.1f}) rotate({turn:.0f})"
            self.parts.append(f'<path d="M6 0-5-3.5V3.5Z" fill="currentColor" transform="{move}"/>')
            self.symbols.append((x - 4, y - 4, x + 4, y + 4))
        if stroke.label:
            self.labels.append((Request("line", middle, *label_size(stroke.label)), stroke.label))

    def patch(self, patch: Patch) -> None:
        path = " ".join("{:g} {:g}".format(*self.pixel(point)) for point in patch.points)
        self.fills[patch.fill] = fill_definition(patch.fill)
        self.parts.append(filled(f"M{path}Z", patch.fill))

    def arc(self, arc: Arc) -> None:
        x, y = self.pixel(arc.at)
        start, sweep = arc.start - math.pi / 2, (arc.end - arc.start) % math.tau
        earlier = self.arcs_at.setdefault(arc.at, [])
        shared = sum(
            (start - other + 1e-6) % math.tau < size or (other - start + 1e-6) % math.tau < sweep
            for other, size in earlier
        )
        earlier.append((start, sweep))
        radius = _ARC_RADIUS + 7 * shared + 3 * (len(earlier) % 2 == 0 and not shared)
        count = 1 + int(sweep / 0.6)
        turns = [start + sweep * i / count for i in range(count + 1)]
        points = [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
        (x1, y1), (x2, y2) = points[0], points[-1]
        path = f"M{x1:.1f} {y1:.1f}A{radius} {radius} 0 {int(sweep > math.pi)} 1 {x2:.1f} {y2:.1f}"
        self.parts.append(f'<path d="{path}"{_STYLES["thin"]}/>')
        self.segments += [(*a, *b) for a, b in pairwise(points)]
        if arc.label:
            self.labels.append((Request("arc", (x, y, radius, start + sweep / 2), *label_size(arc.label)), arc.label))

    def mark(self, mark: Mark) -> None:
        x, y = self.pixel(mark.at)
        radius, shape = _SYMBOLS[mark.symbol]
        if shape:
            self.parts.append(f'<g transform="translate({x:g} {y:g})">{shape}</g>')
            self.symbols.append((x - radius, y - radius, x + radius, y + radius))
        if mark.symbol == "badge":
            self.fixed_texts.append(label_svg(mark.label, (x, y - 8, x, y + 9)))
        elif mark.symbol == "legend":
            self.symbols.append((x, y - 8, x + label_size(mark.label)[0], y + 9))
            self.fixed_texts.append(f'<g text-anchor="start">{label_svg(mark.label, (x, y - 8, x, y + 9))}</g>')
        elif mark.label:
            request = Request("point" if shape else "text", (x, y, radius, 0), *label_size(mark.label))
            self.labels.append((request, mark.label))

    def finish(self, first: Collection[Request] = ()) -> Drawing:
        return self.drawing(self.spots(first))

    def spots(self, first: Collection[Request] = (), *, gives_up: bool = False) -> tuple[Spot, ...]:
        # An angle's label has the fewest places that read right, and a line's the most.
        self.labels.sort(key=lambda label: ("text", "arc", "point", "line").index(label[0].kind))
        self.labels.sort(key=lambda label: label[0] not in first)
        requests = tuple(request for request, _ in self.labels)
        return place(requests, tuple(self.segments), tuple(self.symbols), gives_up=gives_up)

    def drawing(self, spots: tuple[Spot, ...]) -> Drawing:
        texts = [label_svg(lines, spot.box) for (_, lines), spot in zip(self.labels, spots, strict=True)]
        texts += self.fixed_texts
        for spot in spots:
            if spot.leader:
                self.parts.append('<path d="M{:.1f} {:.1f} {:.1f} {:.1f}" stroke-width=".4"/>'.format(*spot.leader))
        boxes = [*self.segments, *self.grid, *self.symbols, *(spot.box for spot in spots)]
        x1, y1, x2, y2 = zip(*boxes, strict=True)
        xs, ys = x1 + x2, y1 + y2
        left, top, right, bottom = int(min(xs)) - 8, int(min(ys)) - 8, int(max(xs)) + 8, int(max(ys)) + 8
        if self.to_scale:
            left, right, bottom = (
                left - 24,
                max(right, left + (300 if self.paper_scale else 170)),
                max(bottom, top + 70) + 28,
            )
            texts.append(self.north_and_scale(left, top, bottom))
        width, height = right - left, bottom - top
        definitions = f"<defs>{''.join(self.fills.values())}</defs>" if self.fills else ""
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left} {top} {width} {height}" '
            f'width="{width}" height="{height}" role="img">{definitions}'
            '<g fill="none" stroke="currentColor" stroke-width="1.3" stroke-linejoin="round">'
            f'{"".join(self.parts)}</g><g fill="currentColor" font-family="{FONTS}" font-size="{FONT_SIZE}" '
            f'text-anchor="middle">{"".join(texts)}</g></svg>'
        )
        self.unplaced = [request for (request, _), spot in zip(self.labels, spots, strict=True) if not spot.free]
        crowded = bool(self.unplaced)
        astray = sum(
            bool(spot.leader) or (request.kind == "text" and not _is_centred(spot.box, request))
            for (request, _), spot in zip(self.labels, spots, strict=True)
        )
        clutter = astray + 3 * touching(self.symbols)
        return Drawing(
            svg=svg, width=width, height=height, crowded=crowded, true_to_scale=bool(self.paper_scale), clutter=clutter
        )

    def north_and_scale(self, left: int, top: int, bottom: int) -> str:
        """Draws the arrow and the bar in the margins, and returns their labels."""
        metres = round_number_within(110 / self.scale)
        bar, x, y = float(metres) * self.scale, left + 12, bottom - 10
        self.parts.append(
            f'<path d="M{x} {top + 62}v-40m-4 10 4-10 4 10M{x} {y - 5}v5h{bar:.1f}v-5" stroke-width="1"/>'
        )
        caption = (f"{number(metres)} м" + (f"; масштаб 1 : {self.paper_scale}" if self.paper_scale else ""),)
        beside_bar = (x + bar + 5, y - 13.0, x + bar + 5 + label_size(caption)[0], y + 4.0)
        return label_svg(("С",), (x, top + 2, x, top + 19)) + label_svg(caption, beside_bar)
