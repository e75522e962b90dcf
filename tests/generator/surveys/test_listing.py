"""A long list of checks is cut to its worst rows, and the rest are counted."""

from decimal import Decimal
from types import SimpleNamespace

import pytest

from generator.model.verdict import Verdict
from generator.surveys.common.listing import largest_differences, shortened


@pytest.mark.parametrize(("count", "causes"), [(10, ["Причина."]), (13, ["Не выдержано ещё 3 допуска.", "Причина."])])
def test_broken_tolerances_past_the_tenth_are_counted(count, causes):
    checks = [SimpleNamespace(ok=i % 2, number=i) for i in range(2 * count)]
    verdict, told = shortened(Verdict(checks, [], []), ["Причина."])
    assert verdict.failed == checks[:20:2] and [own.replace("\u00a0", " ") for own in told] == causes


def test_the_largest_differences_of_either_sign_are_kept_in_their_order():
    rows = [SimpleNamespace(difference=Decimal((-1) ** i * i)) for i in range(100)]
    kept = largest_differences(rows)
    assert 1 < len(kept) < 100 and kept == rows[-len(kept) :]
