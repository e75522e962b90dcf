"""The leeway of a journal's heights, against every way of keeping a constructed book in whole millimetres."""

import math
import random
from decimal import Decimal
from itertools import combinations, product

import pytest

from solver.levelling.journal import reduce_journal
from solver.levelling.journal_rounding import height_leeways
from solver.levelling.stations import OpenStation, SideSight, Sight, Station


def station(back, fore, rise):
    """`rise` is in halves of a millimetre. It has an intermediate point."""
    return Station(
        name=fore,
        back=Sight(point=back, black=Decimal(1500 + rise // 2), red=Decimal(6187 + rise - rise // 2)),
        fore=Sight(point=fore, black=Decimal(1500), red=Decimal(6187)),
        sides=(SideSight(point=f"{fore}+", black=Decimal(900)),),
    )


def hands(halves, whole):
    """The rises of every honest hand: each mean rounded either way, and the odd millimetres given to any stations."""
    for means in product(*({math.floor(own / 2), math.ceil(own / 2)} for own in halves)):
        each, odd = divmod(whole - sum(means), len(means))
        for chosen in combinations(range(len(means)), odd):
            yield [mean + each + (i in chosen) for i, mean in enumerate(means)]


@pytest.mark.parametrize("seed", range(25))
def test_the_leeway_is_the_farthest_that_an_honest_hand_gets(seed):
    dice = random.Random(seed)
    halves = [dice.randint(-400, 400) for _ in range(dice.randint(3, 6))]
    whole, count = sum(halves) // 2 + dice.randint(-9, 9), len(halves)
    stations = [station(str(i), str(i + 1), own) for i, own in enumerate(halves)]
    last = OpenStation(name="end", back=stations[2].back, sides=(SideSight(point="far", black=Decimal(900)),))
    journal = reduce_journal(
        [*stations, station("1", "spur", 301)],
        {"0": Decimal(100), str(count): 100 + Decimal(whole) / 1000},
        open_stations=[last],
    )
    farthest = [
        max(abs(sum(rises[:i]) - 1000 * (journal.heights[str(i)] - 100)) for rises in hands(halves, whole))
        for i in range(1, count)
    ]
    leeways, ends = height_leeways(journal), [0, *farthest, 0]
    assert [leeways[str(i)] for i in range(1, count)] == farthest and leeways["far"] == farthest[1]
    assert [leeways[f"{i}+"] for i in range(1, count + 1)] == [max(ends[i - 1 : i + 1]) for i in range(1, count + 1)]
    assert leeways["spur"] == farthest[0] + 1
