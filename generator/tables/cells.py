"""One cell's text as a value."""

import re
import unicodedata
from decimal import Decimal, localcontext

from generator.model.columns import SPARE_DIGITS, Column, Value
from generator.model.formatting import number as shown
from generator.tables.grid import DATE
from generator.tables.limits import LONGEST_TEXT
from generator.tables.slips import lost_degree_sign, stray_letter
from generator.tables.times import SHORT_TIME, WAS_MINUTES, time_in
from generator.tables.units import MARKS, PACKED, Unit, suits, unit_for, unit_of
from solver.angles import MINUTES, SECONDS, Angle
from solver.rounding import rounded, step_of

_PLAIN = re.compile(r"[+-]?\d{1,9}(?:[.,]\d{1,15})?", re.ASCII)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?=[.,]?\d)(?P<whole>\d{1,3}(?: \d{3})+|\d*)"
    r"(?: ?[.,] ?(?P<fraction>(?:\d{3} )+\d{1,3}|\d*))?(?P<power>[eEеЕ][+-]?\d{1,3})?(?P<unit> ?[^\d ].{0,14})?",
    re.ASCII,
)
GROUPED = re.compile(r"[+−-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+", re.ASCII)
"""4,344.52 or 4.344,52; its group is the mark between thousands."""

PLUS_MINUS = re.compile(r"^(?:±|\+ ?/? ?[-−–])\s*")
"""As a standard error is written."""

_PLAIN_ANGLE = re.compile(r"([12]?\d?\d|3[0-5]\d)°([0-5]\d(?:[.,]\d)?)['′]", re.ASCII)
"""The commonest form, which needs no checks: this way a large table reads twice as fast."""
_PART = r"(\d+(?:\.\d+)?)"
_MARKED = re.compile(rf"(?:{_PART} ?° ?)?(?:{_PART} ?′ ?)?(?:{_PART} ?″)?", re.ASCII)
_BY_POSITION = re.compile(rf"(\d+)(?: ?[°:-] ?| ){_PART}(?:(?: ?[′:-] ?| ){_PART} ?″?| ?′)?", re.ASCII)
_MARK_WORDS = (
    (r"(?<=\d) ?(град\w*|гр|[oоd*])\.?", "°"),
    (r"(?<=\d) ?(мин\w*|m)\.?", "′"),
    (r"(?<=\d) ?(сек\w*|s)\.?|′ ?′", "″"),
)

_MONTH = "(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
MONTH_DATE = rf"(?i)\d\d?[ ./-]{_MONTH}[а-я]{{0,5}}\.?(?:[ ./-]\d{{2,4}})?|{_MONTH}\.?[ ./-]\d\d(?:\d\d)?"
_DIGIT_DATE = r"(?:\d\d?([./])\d\d?\1\d\d(?:\d\d)?|\d{4}-\d\d-\d\d|\d\d-\d\d-\d{4})(?:[ T]\d\d?:.*)?"
WAS_DATE = "похоже, Excel превратил значение в дату или время; задайте ячейке текстовый формат и введите его заново"

_FORMULA_ERROR = re.compile(r"#(?:[A-ZА-Я][A-ZА-Я/0]+[!?]|N/A|Н/Д|##+)|(?:Err|Ошибка): ?5\d\d")
"""What Excel and LibreOffice show for a formula that fails, as #DIV/0! or #ССЫЛКА!, or in too narrow a column."""

_LADDER = ("", "км", "м", "мм", "")
_LARGEST = Decimal(10**12)
_MOST_DEGREES = 100_000  # a signed angle may be a sum of many
# Excel counts days from 1900, so a date that has lost its format is a whole number above this.
_FIRST_DAY = 10_000


class BadCell(ValueError):
    """Its text says in Russian what was expected."""


def parse_cell(text: str, column: Column, unit: Unit | None = None, heading: str = "") -> Value:
    """The cell's value, in the column's own unit. Raises `BadCell`.

    `unit` is the one that the header states. With a `heading`, a refusal may advise to state the unit there.
    """
    if column.is_angle and (time := time_in(text)) is not None:
        return _from_time(time, column)
    if text.startswith(DATE):
        raise BadCell(WAS_DATE)
    if len(text) > LONGEST_TEXT:
        raise BadCell(f"ожидалось не больше {LONGEST_TEXT} знаков")
    if _FORMULA_ERROR.fullmatch(text):
        raise BadCell(f"это ошибка формулы в электронной таблице, а ожидалось {expected_in(column)}")
    if column.kind == "text":
        return _text(text)
    if column.positive:
        text = PLUS_MINUS.sub("", text)
    try:
        return (_angle if column.is_angle else _quantity)(text, column, unit, heading)
    except BadCell:
        if re.fullmatch(MONTH_DATE, text) or re.fullmatch(_DIGIT_DATE, text):
            raise BadCell(WAS_DATE) from None
        if not _has_own_letters(text, column) and (reason := stray_letter(text)):
            raise BadCell(reason) from None
        raise


def expected_in(column: Column) -> str:
    """What a cell of the column should hold, to follow «ожидалось»."""
    return "название" if column.kind == "text" else "значение угла" if column.is_angle else "число"


def _has_own_letters(text: str, column: Column) -> bool:
    """Whether the letters are a unit, an exponent or the marks of an angle, so that the fault is elsewhere."""
    if column.is_angle:
        return bool(re.fullmatch(r"[+-]?\d+ ?[oоd] ?\d\d[^°]*", _tidy(text)))
    return (number := _number(text)) is not None and (not number[1] or unit_for(number[1], column) is not None)


def _text(text: str) -> str:
    if text.isalnum() and text.isascii():
        return text
    # ="01" and '=1+1 are how a CSV tells a spreadsheet that a cell is text.
    text = re.sub(r"""^="(.*)"$|^'(?=[=+@-])""", r"\1", " ".join(text.split()))
    # Private-use characters go too: documents keep users' punctuation in them.
    text = "".join(c for c in text if unicodedata.category(c)[0] != "C").strip()
    if not text:
        raise BadCell("ожидался текст, а в ячейке только невидимые знаки")
    return unicodedata.normalize("NFC", text)


def _tidy(text: str) -> str:
    text = re.sub(r"""^="(.*)"$|^['=](?=[\d+−-])""", r"\1", text.strip()).translate(MARKS)
    # Full-width digits are digits; a raised one is a footnote or a power.
    return " ".join(re.sub("[！-～]", lambda wide: chr(ord(wide[0]) - 0xFEE0), text).split())


def _number(text: str) -> tuple[Decimal, str] | None:
    """The number that `text` starts with, and what follows it."""
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", ".")), ""
    if re.search(r"\d\s*\n\s*\d", text):  # two numbers, one over the other
        return None
    text = _tidy(text)
    if grouped := GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    if not (match := _NUMBER.fullmatch(text)):
        return None
    power = "e" + match["power"][1:] if match["power"] else ""
    digits = f"{match['sign']}0{match['whole']}.{match['fraction'] or ''}{power}"
    return Decimal(digits.replace(" ", "")), match["unit"] or ""


def _quantity(text: str, column: Column, unit: Unit | None, heading: str) -> Decimal:
    expected = "ожидалось целое число" if column.kind == "count" else "ожидалось число"
    if not (number := _number(text)):
        raise BadCell(expected)
    value, written_unit = number
    if written_unit:
        unit = unit_for(written_unit, column)
        if unit is None or not suits(unit, column):
            raise BadCell(f"{expected}{f' в единицах «{column.unit}»' if column.unit else ''}")
    if unit is not None:
        value = value * unit.size / unit_of(column).size
    if abs(value) >= _LARGEST:
        raise BadCell(f"{expected}, по модулю меньшее 10¹²")
    if column.kind == "count" and value != value.to_integral_value():
        raise BadCell(expected)
    value = _padded(value, column)
    if column.positive and value <= 0:
        raise BadCell(f"{expected} больше нуля")
    if column.positive and value >= _FIRST_DAY and column.unit == "км" and value == value.to_integral_value():
        raise BadCell("км или м? Это похоже на метры или на дату, в которую Excel превратил число")
    if unit is None and (doubt := _other_unit(value, column)) and doubt[1]:
        bound, other = doubt
        larger, smaller = sorted((column.unit, other), key=_LADDER.index)
        in_header = f"в заголовке («{heading}, {other}» или «{heading}, {column.unit}») или " if heading else ""
        raise BadCell(f"{larger} или {smaller}? Здесь ожидалось {bound}; укажите единицу {in_header}после числа")
    return value


def _other_unit(value: Decimal, column: Column) -> tuple[str, str] | None:
    """The bound that an implausible length breaks, and the unit that it is likely written in, if any."""
    least, most = column.plausible or (0, _LARGEST)
    if least <= abs(value) <= most or column.unit not in _LADDER[1:-1]:
        return None
    rung = _LADDER.index(column.unit)
    if abs(value) > most:
        return f"не больше {shown(most)} {column.unit}", _LADDER[rung + 1]
    return (f"не меньше {shown(least)} {column.unit}", _LADDER[rung - 1]) if value else None


def unusual(value: Value, column: Column, title: str = "") -> str:
    """The reservation about an implausible length that was read because its unit is stated, or nothing."""
    if not isinstance(value, Decimal) or not (doubt := _other_unit(value, column)):
        return ""
    size = f"{shown(value.normalize())} {column.unit}"
    return f"Значение {title or column.name} = {size} необычно (ожидалось {doubt[0]}): проверьте единицу измерения."


def _padded(value: Decimal, column: Column) -> Decimal:
    """The value with the column's digits, and as many of the spare ones as are not zeros."""
    with localcontext(prec=40):
        if (padded := value.quantize(column.step)) == value:
            return padded + 0
        value = rounded(value, column.step.scaleb(-SPARE_DIGITS))
        return rounded(value, step_of(column.step, value.normalize()))


def _angle(text: str, column: Column, unit: Unit | None, heading: str = "") -> Angle:
    if column.kind == "minutes" and not column.positive and (plain := _PLAIN_ANGLE.fullmatch(text)):
        return Angle(_padded(int(plain[1]) * MINUTES + Decimal(plain[2].replace(",", ".")), column), MINUTES)
    text = _tidy(text)
    example = "162°53,7′" if column.kind == "minutes" else "162°53′42″"
    per_degree = MINUTES if column.kind == "minutes" else SECONDS
    size = SECONDS // per_degree
    number = _number(text)
    if number and not number[1] and " " not in text.lstrip("+- "):
        if unit == PACKED:
            value = _sexagesimal(re.sub(r"\.(\d\d)(\d\d)", r" \1 \2.", f"{number[0]:.10f}"), example) / size
        elif unit is not None and unit.measures == "angle":
            value = _shortest(number[0], unit.size / size, column)
        else:
            in_header = f" или укажите единицу в заголовке: «{heading}, град»" if heading else ""
            raise BadCell(
                "число без знаков градусов и минут неоднозначно: это могут быть и доли градуса, и минуты; "
                f"запишите угол как {example}{in_header}"
            )
    elif not column.is_asked and (lost := lost_degree_sign(text, may_be_small=column.signed or column.positive)):
        raise BadCell(lost)
    else:
        value = _sexagesimal(text, example) / size
    if column.signed and (abs(value) >= _MOST_DEGREES * per_degree or re.fullmatch(_DIGIT_DATE, text)):
        raise BadCell(f"ожидался угол вида {example}")
    if not column.signed and not 0 <= value < 360 * per_degree:
        raise BadCell("ожидался угол от 0° до 360°")
    angle = Angle(_padded(value, column), per_degree)
    if column.positive and angle.value <= 0:
        raise BadCell("ожидался угол больше нуля")
    return angle if column.signed else angle.direction()


def _from_time(seconds: Decimal, column: Column) -> Angle:
    if column.kind == "minutes" and abs(seconds) < SHORT_TIME and seconds % 6:
        raise BadCell(WAS_MINUTES)
    minutes, rest = divmod(abs(seconds), 60)
    return _angle(f"{'-' * (seconds < 0)}{minutes // 60}°{minutes % 60}′{rest}″", column, None)


def _shortest(number: Decimal, factor: Decimal, column: Column) -> Decimal:
    """162,8983° is 162°53,9′ with its tail cut off, and is read as that."""
    exact, doubt = number * factor, step_of(number) * factor / 2
    if abs(exact) < _LARGEST and abs(exact - rounded(exact, column.step)) <= doubt:
        return rounded(exact, column.step)
    return exact


def _sexagesimal(text: str, example: str) -> Decimal:
    """Reads degrees, minutes and seconds as seconds of arc."""
    negative, text = text.startswith("-"), re.sub(r"^[+-] ?", "", text)
    text = re.sub(r"(?<=\d) ?[.,] ?(?=\d)", ".", text)
    if not (match := _MARKED.fullmatch(text)):
        for words, mark in _MARK_WORDS:
            text = re.sub(words, mark, text)
        text = re.sub(r"([°′″])[.,](\d+)$", r".\2\1", text)  # 53′,7, as astronomers write it
        match = _MARKED.fullmatch(text) or _BY_POSITION.fullmatch(text)
    if re.fullmatch(r"\d+[° ]+[\d.]+ ?′? ?-[\d. ″]+", text):
        raise BadCell(f"после минут стоит число с минусом: это секунды или поправка? Запишите угол как {example}")
    parts = [(part, size) for part, size in zip(match.groups(), (3600, 60, 1), strict=True) if part] if match else []
    if not parts or any("." in part for part, _ in parts[:-1]):
        lost = "; знак «?» остаётся от ′ и ″, если файл сохранён не в UTF-8" if "?" in text else ""
        raise BadCell(f"ожидался угол вида {example}{lost}")
    if [size for _, size in parts] == [3600, 1]:
        raise BadCell(f"ожидался угол вида {example}, а здесь после градусов сразу стоят секунды")
    for part, size in parts[1:]:
        if Decimal(part) >= 60:
            raise BadCell(f"{'минут' if size == 60 else 'секунд'} должно быть меньше 60")
    seconds = sum((Decimal(part) * size for part, size in parts), Decimal(0))
    return -seconds if negative else seconds
