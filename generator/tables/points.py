"""Points' names that look alike: «Рп2», «Рп 2», «рп.2», and «Pп2» with a Latin P."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from generator.tables.grid import quoted
from generator.tables.units import MARKS

_TWINS = str.maketrans("АВСЕЁНКМОРТХУІасеёорхукі", "ABCEEHKMOPTXYIaceeopxyki")
_BENCHMARK = re.compile(r"^(?:РЕПЕР|R[PР])(?=[\s.№-]*\d)")


@dataclass(frozen=True)
class Spellings:
    """`kept` gives each name the spelling that stands for its point. `reservations` give both spellings."""

    kept: Mapping[str, str]
    reservations: tuple[str, ...]


@lru_cache(maxsize=8192)  # a network names each of its points many times over
def name_key(name: str) -> str:
    """Equal for names that differ by case, spaces, dots or twin letters, and for «Рп2», «Rp2» and «Репер 2».

    Between digits a gap counts: 1.1 is not 11.
    """
    return _tight(_BENCHMARK.sub("РП", name.upper()))


def _tight(name: str) -> str:
    plain = unicodedata.normalize("NFKC", name.replace("№", " ").translate(MARKS))
    gapped = re.sub(r"(?<=\d)[\s._]+(?=\d)", "\0", plain)
    return (re.sub(r"[\s._]|(?<=[^\W\d])-(?=\d)", "", gapped) or plain).translate(_TWINS)


def fold_names(names: Iterable[str], apart: Iterable[Collection[str]] = ()) -> Spellings:
    """Look-alike names become one point, spelled as it first comes. Names are plain, not shielded.

    Two of them stay two points if they stand in one group of `apart`, such as the ends of a run, or if they are
    a capital and a small letter: textbooks call a benchmark A and a node a.
    """
    alike: dict[str, list[str]] = {}
    for name in dict.fromkeys(names):
        alike.setdefault(name_key(name), []).append(name)
    distinct = {
        name_key(one)
        for group in apart
        for one, other in pairwise(sorted(set(group), key=name_key))
        if name_key(one) == name_key(other)
    }
    kept: dict[str, str] = {}
    reservations = []
    for key, spellings in alike.items():
        points: dict[object, list[str]] = {}
        for name in spellings:
            is_capital = len(key) == 1 and name.isupper()
            points.setdefault(name if key in distinct else is_capital, []).append(name)
        for same in points.values():
            kept |= dict.fromkeys(same, same[0])
            if same[1:]:
                reservations.append(f"Названия {both(same)} приняты за одну точку {quoted(same[0])}.")
        if len(points) > 1:
            reservations.append(f"Названия {both([same[0] for same in points.values()])} приняты за разные точки.")
    return Spellings(kept, tuple(reservations))


def both(names: list[str]) -> str:
    text = f"{', '.join(map(quoted, names[:-1]))} и {quoted(names[-1])}"
    has_twins = len({bool(re.search("[A-Za-z]", name)) for name in names}) > 1
    return text + (" (в них похожие русские и латинские буквы)" if has_twins else "")
