"""Numbers and angles as a Russian geodesist writes them. A value shows exactly the digits it has."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from solver.angles import MINUTES, Angle

MINUS = "−"
Printable = Decimal | int | Angle

_SHIELD = {code: 0xE000 + code for code in (*range(0x21, 0x7F), ord("¶")) if not chr(code).isalnum()}
SHIELDED = re.compile("[\ue021-\ue07e\ue0b6]")


def number(value: Decimal | int) -> str:
    text = str(value)
    if "E" in text:
        text = f"{value:f}"
    if text[0] == "-":
        text = MINUS + text[1:] if value else text[1:]
    return text.replace(".", ",")


def angle(value: Angle) -> str:
    """162°53,7′ or 12°05′07″."""
    degrees, rest = divmod(abs(value.value), value.per_degree)
    sign = MINUS if value.value < 0 else ""
    if value.per_degree == MINUTES:
        return f"{sign}{int(degrees)}°{_two_digits(rest)}′"
    minutes, seconds = divmod(rest, 60)
    return f"{sign}{int(degrees)}°{int(minutes):02d}′{_two_digits(seconds)}″"


def _two_digits(value: Decimal) -> str:
    return "0" + number(value) if value < 10 else number(value)


def angle_mark(value: Angle) -> str:
    return "′" if value.per_degree == MINUTES else "″"


def small_angle(value: Angle) -> str:
    """A misclosure or a correction, in its own unit alone: 0,4′ or 75″."""
    return number(value.value) + angle_mark(value)


def printed(value: Printable | str) -> str:
    if isinstance(value, str):
        return value
    return angle(value) if isinstance(value, Angle) else number(value)


def signed(value: Printable | str) -> str:
    """With a plus if positive; zero has no sign."""
    text = printed(value)
    return text if text[0] == MINUS or not text.strip("0,°′″") else "+" + text


def plain(value: Decimal | Angle | str) -> float | int | str:
    """For JSON and spreadsheets: an angle in decimal degrees."""
    if isinstance(value, str):
        return unshield(value)
    if isinstance(value, Angle):
        return round(float(value.degrees), 9)
    return float(value) + 0.0 if int(value.as_tuple().exponent) < 0 else int(value)


def with_unit(text: str, unit: str) -> str:
    return text + unit if unit in ("", "′", "″", "°") else f"{text}\u00a0{unit}"


def ratio(denominator: Decimal) -> str:
    """A relative error: 1/262000. Three digits are kept, and never rounded in the measurement's favour."""
    last = Decimal(1).scaleb(denominator.adjusted() - 2)
    return f"1/{number(denominator // last * last if last > 1 else denominator)}"


def roman(value: int) -> str:
    numerals = {1000: "M", 900: "CM", 500: "D", 400: "CD", 100: "C", 90: "XC", 50: "L", 40: "XL"}
    text = ""
    for size, numeral in {**numerals, 10: "X", 9: "IX", 5: "V", 4: "IV", 1: "I"}.items():
        count, value = divmod(value, size)
        text += numeral * count
    return text


def plural(count: int, one: str, few: str, many: str) -> str:
    """`count` with its noun: 1 вариант, 2 варианта, 5 вариантов."""
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return f"{count}\u00a0{one if last == 1 else few if 2 <= last <= 4 else many}"


def some_of(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first `most`, and how many more there are."""
    return separator.join(items[:most]) + (f" и ещё {len(items) - most}" if len(items) > most else "")


def short_name(name: str) -> str:
    """For a label in a figure."""
    return name if len(name) <= 16 else f"{name[:8]}…{name[-7:]}"


@lru_cache(maxsize=4096)
def shield(text: str) -> str:
    """Users' text made inert: its punctuation moves to private-use characters that no markup knows.

    Each output moves it back last of all, with its own escaping.
    """
    return text.translate(_SHIELD)


def unshield(text: str) -> str:
    return SHIELDED.sub(lambda match: chr(ord(match[0]) - 0xE000), text)
