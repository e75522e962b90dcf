"""A pocket calculator for printed text: it knows nothing of the solver and works in exact fractions."""

import ast
import math
import re
from dataclasses import dataclass
from fractions import Fraction

LENGTHS = {"мм": Fraction(1, 1000), "см": Fraction(1, 100), "м": Fraction(1), "км": Fraction(1000)}
NUMBER = r"\d+(?:,\d+)?"
ANGLE = rf"(?:{NUMBER}[°′″])+"
_SECONDS = {"°": 3600, "′": 60, "″": 1}
_LITERAL = re.compile(rf"\(?([-−+]?)({ANGLE}|{NUMBER})\)?(?:\s*([а-я]+[²³]?|%))?")


@dataclass(frozen=True)
class Literal:
    """A printed number, in seconds of arc or metres if it has such a unit; `scale` is that unit."""

    value: Fraction
    last_digit: Fraction
    scale: Fraction
    is_angle: bool

    def is_rounding_of(self, exact):
        if isinstance(exact, float):
            # A float cannot tell a true half from a near one.
            return abs(exact - self.value) <= self.last_digit * Fraction(5000001, 10000000)
        return round(exact / self.last_digit) * self.last_digit == self.value


def literal(text):
    match = _LITERAL.fullmatch(text.strip())
    if not match:
        return None
    sign, body, unit = match.groups()
    value = Fraction(0)
    for digits, mark in re.findall(rf"({NUMBER})([°′″]?)", body):
        scale = Fraction(_SECONDS[mark]) if mark else LENGTHS.get(unit, Fraction(1))
        value += Fraction(digits.replace(",", ".")) * scale
    last_digit = scale / 10 ** len(digits.partition(",")[2])
    return Literal(-value if sign in ("-", "−") else value, last_digit, scale, bool(mark))


def _sqrt(value):
    if isinstance(value, Fraction):
        exact = Fraction(math.isqrt(value.numerator), math.isqrt(value.denominator))
        if exact * exact == value:
            return exact
    return math.sqrt(value)


def _of_angle(function):
    return lambda seconds: function(math.radians(seconds / 3600))


def _to_angle(function):
    return lambda *values: math.degrees(function(*values)) * 3600


FUNCTIONS = {
    "sqrt": _sqrt,
    "abs": abs,
    "lg": math.log10,
    "sin": _of_angle(math.sin),
    "cos": _of_angle(math.cos),
    "tg": _of_angle(math.tan),
    "ctg": _of_angle(lambda radians: math.cos(radians) / math.sin(radians)),
    "arctg": _to_angle(math.atan),
    "arcsin": _to_angle(math.asin),
    "arccos": _to_angle(math.acos),
    "wrap": lambda seconds: seconds % (360 * 3600),
    "floor": lambda value: Fraction(math.floor(value)),
    "ceil": lambda value: Fraction(math.ceil(value)),
}


def evaluate(expression, names=None):
    """`expression` is Python's arithmetic, with numbers and angles as they are printed."""
    values = dict(names or {})

    def named(match):
        name = f"n{len(values)}"
        values[name] = literal(match[0]).value
        return name

    source = re.sub(rf"(?<![\w,])(?:{ANGLE}|{NUMBER})", named, expression).replace("−", "-").replace("^", "**")
    return eval(
        compile(ast.parse(source.strip(), mode="eval"), "<page>", "eval"),
        {"__builtins__": {}, **FUNCTIONS},
        values,
    )
