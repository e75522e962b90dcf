"""Numbered columns whose count varies from row to row."""

from generator.variant import Given
from solver.errors import Unsolvable

CAUSES = {"series_gap": "не заполнены столбцы {points}: номера должны идти подряд, и у каждого нужны все значения"}


def series_length(given: Given, most: int, *prefixes: str) -> int:
    """The highest number filled in. A gap below it would silently drop data, so it is refused."""
    length = max((i for i in range(1, most + 1) for prefix in prefixes if given.has(f"{prefix}{i}")), default=0)
    missing = [f"{prefix}{i}" for i in range(1, length + 1) for prefix in prefixes if not given.has(f"{prefix}{i}")]
    if missing:
        raise Unsolvable("series_gap", *missing)
    return length
