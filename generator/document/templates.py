"""The Jinja2 environment. `<< value >>` prints a value, and a line that starts with % is a statement."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.runtime import Context

from generator.document.catalogue import catalogues
from generator.document.compiled import CompiledTemplates
from generator.document.sources import limit_source, limit_sources, norm_rows
from generator.document.wording import breach_text, check_texts
from generator.files.shipped import PACKAGE
from generator.model import formatting
from generator.model.chainage import chainage_text
from generator.model.formatting import MINUS, Printable, printed
from generator.model.rhumbs import rhumb_text
from solver.angles import Angle
from solver.rounding import ONE, rounded, step_of


def _finalize(value: object) -> object:
    if isinstance(value, Decimal):
        return formatting.number(value)
    if isinstance(value, str):
        return value
    if isinstance(value, (int, Angle)):
        return printed(value)
    if isinstance(value, float):
        raise TypeError(f"{value} has no printed precision: use the `fixed` filter")
    return "" if value is None else value


def _bracketed(value: Printable | str) -> str:
    text = printed(value)
    return f"({text})" if text[0] == MINUS else text


def _term(value: Printable | str) -> str:
    text = printed(value)
    return f"- {text[1:]}" if text[0] == MINUS else f"+ {text}"


def _added(values: Iterable[Printable | str]) -> str:
    first, *rest = values
    return " ".join([printed(first), *map(_term, rest)])


def _products(first: Iterable[Printable], second: Iterable[Printable], power: str = "") -> str:
    return _added(f"{printed(a)} \\cdot {_bracketed(b)}{power}" for a, b in zip(first, second, strict=True))


def _turns(count: int) -> str:
    return f" {_term(360 * count)}°" if count else ""


def _verdict(value: Decimal | Angle, limit: Decimal | Angle) -> str:
    within = abs(value) <= limit  # type: ignore[operator]
    return "в допуске" if within else "**вне допуска**"


class _Loader(FileSystemLoader):
    """Keeps the blank line after a statement, which Jinja would swallow along with the paragraph break."""

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        source, path, is_current = super().get_source(environment, template)
        return re.sub(r"(?m)^(%.*\n)(?=\n)", r"\1<##>", source), path, is_current


class _Context(Context):
    """None of our functions asks for Jinja's context, and finding that out at each call costs more than most calls."""

    def call(self, function: Callable[..., Any], /, *arguments: Any, **options: Any) -> Any:
        if options:  # Jinja's own notes of the loop and the block
            options.pop("_loop_vars", None)
            options.pop("_block_vars", None)
        return function(*arguments, **options)


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=_Loader(PACKAGE),
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        line_statement_prefix="%",
        undefined=StrictUndefined,
        finalize=_finalize,
        auto_reload=False,
        optimized=False,  # folding constants gains nothing here, and a browser compiles the templates as it starts
        bytecode_cache=CompiledTemplates(Path(__file__).read_bytes()),
    )
    jinja.context_class = _Context
    jinja.filters.update(
        signed=formatting.signed,
        br=_bracketed,
        term=_term,
        added=_added,
        squares=lambda values: " + ".join(f"{_bracketed(value)}^2" for value in values),
        small=formatting.small_angle,
        mark=formatting.angle_mark,
        fixed=lambda value, places: rounded(value, ONE.scaleb(-places)),
        rounded_like=rounded,
        last_digit=step_of,
        picket=chainage_text,
        rhumb=rhumb_text,
        roman=formatting.roman,
        ratio=formatting.ratio,
        plural=formatting.plural,
        shield=formatting.shield,
        unit=lambda value, unit: formatting.with_unit(printed(value), unit),
    )
    jinja.globals.update(zip=zip, products=_products, turns=_turns, verdict=_verdict, breach_text=breach_text)
    jinja.globals.update(
        check_texts=check_texts,
        limit_source=limit_source,
        limit_sources=limit_sources,
        norm_rows=norm_rows,
        catalogues=catalogues,
    )
    return jinja


def has_macro(template: str, macro: str) -> bool:
    return hasattr(environment().get_template(template).module, macro)


def render(template: str, macro: str, *arguments: Any, **options: Any) -> str:
    """One macro of a template, named by its path inside the package."""
    return str(getattr(environment().get_template(template).module, macro)(*arguments, **options))
