"""A sheet of `figures.paper` read back from its SVG alone, or from its printed page, as a reader with a ruler would."""

import cmath
import math
import re
import subprocess
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
from fontTools.ttLib import TTFont

from generator.site.font import math_font_path

NUMBER = r"-?\d+(?:\.\d+)?"


def sheets_in(html):
    """Every sheet of a page."""
    return [ReadDrawing(svg) for svg in re.findall(r'(?s)<div class="leaf"[^>]*>(.*?)</div>', html)]


def russian_number(text):
    return float(re.search(r"[−+]?\d+(?:,\d+)?", text)[0].replace("−", "-").replace(",", "."))


def lines_of(element):
    """The polylines of a <path>, as lists of (x, y)."""
    runs = [list(map(float, re.findall(NUMBER, run))) for run in element.get("d").split("M")[1:]]
    return [list(zip(run[::2], run[1::2], strict=True)) for run in runs]


class ReadDrawing:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.size = tuple(float(self.root.get(side).removesuffix("mm")) for side in ("width", "height"))
        assert self.root.get("width").endswith("mm") and self.root.get("height").endswith("mm")
        assert tuple(map(float, self.root.get("viewBox").split())) == (0, 0, *self.size)

    def marked(self, name, value=None):
        """The elements with the attribute `data-NAME`, of any value or of this one."""
        found = [element for element in self.root.iter() if f"data-{name}" in element.attrib]
        return [element for element in found if value in (None, element.get(f"data-{name}"))]

    @property
    def texts(self):
        return [element for element in self.root.iter() if element.tag.endswith("text")]

    @property
    def words(self):
        return [element.text for element in self.texts]

    @property
    def points(self):
        return {own.get("data-point"): (float(own.get("cx")), float(own.get("cy"))) for own in self.marked("point")}

    @property
    def scales(self):
        """The denominators in the caption under the drawing."""
        (caption,) = self.marked("caption", "scale")
        return [int(own.replace("\u00a0", "")) for own in re.findall(r"1:([\d\u00a0]+)", caption.text)]

    def bar(self, name):
        """The length in mm of the `scale` bar or of the `check` length."""
        bar = self.marked("bar", name)[-1]  # a tile may also show that of the whole sheet
        xs = [x for x, _ in lines_of(bar)[0]]
        return max(xs) - min(xs)

    def grid(self, axis):
        """Each line of the grid as its label's value and its tick's place on the paper; `axis` is north or east."""
        pairs = zip(self.marked("grid", axis), self.marked("tick", axis), strict=True)
        along = axis == "north"
        found = [(label, lines_of(tick)[0][0][along]) for label, tick in pairs]
        assert all(abs(float(label.get("xy"[along])) - place) < 15 for label, place in found)
        return sorted({(russian_number(label.text), place) for label, place in found})

    def on_ground(self, spot):
        """North and east, measured from the first grid line at the captioned scale."""
        (north, y), (east, x), metres = self.grid("north")[0], self.grid("east")[0], self.scales[0] / 1000
        return north + (y - spot[1]) * metres, east + (spot[0] - x) * metres


@cache
def _advances():
    font = TTFont(math_font_path(), lazy=True)
    return {chr(code): font["hmtx"][name][0] / font["head"].unitsPerEm for code, name in font.getBestCmap().items()}


def outline_of(text):
    """The corners of a <text>'s ink, by the widths in the site's font."""
    size, x, y = (float(text.get(name)) for name in ("font-size", "x", "y"))
    width = size * sum(_advances().get(letter, 0.6) for letter in text.text or "")
    left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor", "start")]
    corners = [
        (left, y - 0.7 * size),
        (left + width, y - 0.7 * size),
        (left + width, y + 0.15 * size),
        (left, y + 0.15 * size),
    ]
    degrees, *about = map(float, re.findall(NUMBER, text.get("transform", "0 0 0")))
    turn, pivot = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees))), complex(*about)
    return [((spot := pivot + (complex(*corner) - pivot) * turn).real, spot.imag) for corner in corners]


def middle(text):
    """The middle of a text's ink, as right + down·i."""
    return sum(complex(*corner) for corner in outline_of(text)) / 4


def spots_of(sheet):
    return {name: complex(*spot) for name, spot in sheet.points.items()}


def _has(element, attributes):
    return all(element.get(key.replace("_", "-")) == value for key, value in attributes.items())


def polylines(sheet, **attributes):
    """Each run of the paths with these attributes, as a list of right + down·i."""
    paths = (own for own in sheet.root.iter() if own.get("d") and _has(own, attributes))
    return [[complex(*spot) for spot in line] for own in paths for line in lines_of(own)]


def strokes(sheet, **attributes):
    """The straight strokes of the paths with these attributes, each as its two ends."""
    return [tuple(line) for line in polylines(sheet, **attributes) if len(line) == 2]


def apart(spot, start, end):
    """The distance from a spot to a segment."""
    share = min(1, max(0, ((spot - start) / (end - start)).real))
    return abs(spot - start - share * (end - start))


def bearing(start, end):
    return math.degrees(cmath.phase((end - start) * 1j)) % 360


def circles(sheet, **attributes):
    """The centre and the radius of each circle with these attributes."""
    found = (own for own in sheet.root.iter() if own.get("r") and _has(own, attributes))
    return [(complex(float(own.get("cx")), float(own.get("cy"))), float(own.get("r"))) for own in found]


def is_within(spot, outline):
    """By the winding of a polygon around the spot; both are complex."""
    turns = (cmath.phase((b - spot) / (a - spot)) for a, b in pairwise([*outline, outline[0]]))
    return abs(sum(turns)) > math.pi


def assert_beside_own_points(sheet, role):
    spots, labels = spots_of(sheet), sheet.marked(role)
    nearest = [min(spots, key=lambda name: abs(spots[name] - middle(own))) for own in labels]
    assert labels and nearest == [own.get(f"data-{role}") for own in labels]


def page_sizes(pdf):
    """In whole millimetres."""
    info = subprocess.run(["pdfinfo", "-l", "999", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    sizes = re.findall(r"Page +\d+ size: +([\d.]+) x ([\d.]+)", info)
    return [tuple(round(float(side) * 25.4 / 72) for side in size) for size in sizes]


def ink_at(pdf, page, spot, reach=0.55):
    """The middle (mm) of the dark ink within `reach` of a spot of a printed page; None if there is none."""
    dots = 40
    left, top, side = round((spot[0] - reach) * dots), round((spot[1] - reach) * dots), round(2 * reach * dots)
    window = f"-r {dots * 25.4} -f {page} -l {page} -x {left} -y {top} -W {side} -H {side}".split()
    raster = subprocess.run(["pdftoppm", "-gray", *window, "-"], input=pdf, capture_output=True, check=True).stdout
    rows, columns = np.nonzero(np.frombuffer(raster[-side * side :], np.uint8).reshape(side, side) < 128)
    return ((left + columns.mean() + 0.5) / dots, (top + rows.mean() + 0.5) / dots) if len(rows) else None
