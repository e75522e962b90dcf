"""What must hold on every finished sheet of paper. Each check yields its faults in words."""

from itertools import combinations, pairwise, product

from tests.support.drawings import apart, circles, middle, outline_of, polylines, russian_number, spots_of, strokes

_GREEN, _HAIR = "#008a3c", 0.03


def sheet_faults(sheet):
    checks = (_frame, _lettering, _captions, _legend, _scale_bar, _check_length, _grid, _north_arrow, _symbols)
    return [fault for check in checks for fault in check(sheet)]


def _box(spots):
    """Left, top, right and bottom."""
    xs, ys = [own.real for own in spots], [own.imag for own in spots]
    return min(xs), min(ys), max(xs), max(ys)


def _ink(text):
    return _box([complex(*corner) for corner in outline_of(text)])


def _frame_of(sheet):
    return _box(polylines(sheet, data_frame=sheet.marked("frame")[0].get("data-frame"))[0])


def _is_near(first, second):
    return all(abs(a - b) < _HAIR for a, b in zip(first, second, strict=True))


def _frame(sheet):
    """It leaves 20 mm for binding and 6 mm elsewhere, and nothing is drawn outside it."""
    left, top, right, bottom = frame = _frame_of(sheet)
    if frame != (20, 6, sheet.size[0] - 6, sheet.size[1] - 6):
        yield "the frame"
    spots = [*(spot for line in polylines(sheet) for spot in line), *(centre for centre, _ in circles(sheet))]
    if not all(left <= own.real <= right and top <= own.imag <= bottom for own in spots):
        yield "a line leaves the frame"


def _lettering(sheet):
    left, top, right, bottom = _frame_of(sheet)
    outlines = [(own.text, outline_of(own)) for own in sheet.texts]
    for text, corners in outlines:
        if not all(left < x < right and top < y < bottom for x, y in corners):
            yield f"{text} leaves the frame"
    yield from (f"{one} overlaps {other}" for one, other in _overlaps(outlines))


def _captions(sheet):
    """From the top: the title, the drawing, the scale, the legend and the bars. Title and scale are centred."""
    (title,), (scale,), frame = sheet.marked("caption", "title"), sheet.marked("caption", "scale"), _frame_of(sheet)
    if not _is_near([middle(title).real, middle(scale).real], [(frame[0] + frame[2]) / 2] * 2):
        yield "a caption is off the middle"
    if not all(_ink(title)[3] < y < _ink(scale)[1] for _, y in sheet.points.values()):
        yield "a point is among the captions"
    bars = min(_ink(own)[1] for name in ("bar", "check") for own in sheet.marked("caption", name))
    if not all(_ink(scale)[3] < middle(own).imag < bars - 1 for own in sheet.marked("caption", "legend")):
        yield "the legend is out of its place"


def _legend(sheet):
    """Each entry has its sign in the 14 mm before its words, and no line runs into the words."""
    top = _ink(sheet.marked("caption", "scale")[0])[3]
    signs = [*polylines(sheet), *([centre] for centre, _ in circles(sheet)), *([middle(own)] for own in sheet.texts)]
    signs += [[complex(float(own.get("cx")), float(own.get("cy")))] for own in sheet.root.iter() if own.get("rx")]
    boxes = [box for box in map(_box, signs) if box[1] > top]
    for entry in sheet.marked("caption", "legend"):
        left, y = _ink(entry)[0], middle(entry).imag
        level = [box for box in boxes if y - 3 < box[1] and box[3] < y + 3]
        own = [box for box in level if left - 15.6 < box[0] and box[2] < left - 1]
        if not own or abs(min(box[0] for box in own) + max(box[2] for box in own) - 2 * (left - 8.5)) > 1.5:
            yield f"the sign of {entry.text}"


def _scale_bar(sheet):
    """It is as long as its label says, from a zero at its left, in round divisions that are black in turn."""
    scale, (label,) = sheet.scales[0], sheet.marked("caption", "bar")
    metres = russian_number(label.text) * (1000 if label.text.endswith("км") else 1)
    left, top, right, bottom = _box(polylines(sheet, data_bar="scale")[0])
    if abs(right - left - metres * 1000 / scale) > 0.05:
        yield "the scale bar"
    zeros = [middle(own) for own in sheet.texts if own.text == "0" and 0 < top - middle(own).imag < 3]
    if not zeros or not _is_near([zeros[0].real, middle(label).real], [left, right]):
        yield "the bar's labels"
    black = [_box(own) for own in polylines(sheet, data_bar="division")]
    step = black[0][2] - black[0][0]
    expected = [
        (left + i * step, top, left + (i + 1) * step, bottom) for i in range(0, round((right - left) / step), 2)
    ]
    is_round = f"{step * scale / 1000:.1e}"[:3] in ("1.0", "2.0", "5.0")
    if not is_round or len(black) != len(expected) or not all(map(_is_near, black, expected)):
        yield "the bar's divisions"


def _check_length(sheet):
    """It is as long as the words over it say, with a tick at each centimetre."""
    ((start, end),), (words,) = strokes(sheet, data_bar="check"), sheet.marked("caption", "check")
    if abs(end - start - russian_number(words.text)) > 0.05 or abs(middle(words) - (start + end) / 2 + 2j) > 0.5:
        yield "the check length"
    ticks = [a - start for a, b in strokes(sheet) if a.imag == start.imag and a.real == b.real and a != b]
    if [round(abs(own), 1) for own in ticks] != list(range(0, 101, 10)):
        yield "the check length's ticks"


def _grid(sheet):
    """Every line within the inner frame is there, labelled true, ticked inwards at both ends, and crossed."""
    rows, columns, green = sheet.grid("north"), sheet.grid("east"), strokes(sheet, stroke=_GREEN)
    if not rows and not columns:
        return
    for lines, sign in ((rows, -1), (columns, 1)):
        for (a, p), (b, q) in combinations(lines, 2):
            if abs(sign * (q - p) - (b - a) * 1000 / sheet.scales[0]) > 0.05:
                yield f"the grid at {b}"
    inner = [_box(own) for own in polylines(sheet, fill="none", stroke_width="0.18") if len(own) == 4]
    left, top, right, bottom = max(inner, key=lambda box: box[2] - box[0])
    xs, ys = sorted(x for _, x in columns), sorted(y for _, y in rows)
    for places in ([left, *xs, right], [top, *ys, bottom]):
        if not all(0 <= b - a < 100 + _HAIR for a, b in pairwise(places)):
            yield "a line of the grid is missing or outside its frame"
    expected = [(complex(x, y), complex(x + way, y)) for y in ys for x, way in ((left, 3), (right, -3))]
    expected += [(complex(x, y), complex(x, y + way)) for x in xs for y, way in ((top, 3), (bottom, -3))]
    for x, y in product(xs, ys):
        expected += [(complex(max(left, x - 3), y), complex(min(right, x + 3), y))]
        expected += [(complex(x, max(top, y - 3)), complex(x, min(bottom, y + 3)))]
    if len(green) != len(expected) or not all(any(_is_near(own, other) for other in green) for own in expected):
        yield "the grid's ticks and crosses"
    labels = [middle(own) for axis in ("north", "east") for own in sheet.marked("grid", axis)]
    if any(left < own.real < right and top < own.imag < bottom for own in labels):
        yield "a label of the grid is inside its frame"
    if not all(left < x < right and top < y < bottom for x, y in sheet.points.values()):
        yield "a point is outside the grid"


def _north_arrow(sheet):
    """Under its letter, the head points up from an upright shaft."""
    for letter in (middle(own) for own in sheet.texts if own.text == "С" and not own.get("data-label")):
        heads = [own for own in polylines(sheet, fill="#000") if len(own) == 3 and abs(own[0] - letter) < 4]
        shafts = [own for own in strokes(sheet) if all(abs(end.real - letter.real) < _HAIR for end in own)]
        for tip, one, other in heads:
            foot = (one + other) / 2
            is_up = abs(foot.real - tip.real) < _HAIR and letter.imag < tip.imag < foot.imag and one.imag == other.imag
            if is_up and one != other and any(apart(foot, *own) < _HAIR for own in shafts):
                break
        else:
            yield "the north arrow"


def _symbols(sheet):
    """A triangle is equilateral around its point, and a name stands by its own point or on a leader from it."""
    spots = spots_of(sheet)
    for corners in (own for own in polylines(sheet, fill="#fff") if len(own) == 3):
        centre, sides = sum(corners) / 3, [abs(a - b) for a, b in combinations(corners, 2)]
        if max(sides) - min(sides) > _HAIR or all(abs(centre - own) > _HAIR for own, _ in circles(sheet)):
            yield f"the triangle at {centre}"
    for role in ("label", "note", *["height"] * bool(sheet.marked("grid"))):  # a profile marks its staff as heights
        for text in (own for own in sheet.marked(role) if own.get(f"data-{role}") in spots):
            spot, corners = spots[text.get(f"data-{role}")], [complex(*own) for own in outline_of(text)]
            if min(apart(spot, *side) for side in pairwise([*corners, corners[0]])) > 13:
                yield f"{text.text} is far from its point"


def _overlaps(outlines):
    passed = []
    for text, corners in sorted(outlines, key=lambda own: min(own[1])):
        passed = [other for other in passed if max(other[1])[0] > min(corners)[0]]
        low, high = min(y for _, y in corners), max(y for _, y in corners)
        for other, others in passed:
            is_level = any(y > low for _, y in others) and any(y < high for _, y in others)
            if is_level and not (_is_outside(corners, others) or _is_outside(others, corners)):
                yield other, text
        passed.append((text, corners))


def _is_outside(convex, others):
    """Whether all `others` lie beyond one side of a clockwise polygon."""
    sides = zip(convex, [*convex[1:], convex[0]], strict=True)
    return any(all((c - a) * (y - b) - (d - b) * (x - a) <= 0 for x, y in others) for (a, b), (c, d) in sides)
