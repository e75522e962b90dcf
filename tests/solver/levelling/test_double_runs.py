"""Runs measured forth and back, and runs written twice. All data is constructed."""

from decimal import Decimal

import pytest

from solver.levelling.network import Network, Run
from solver.levelling.repeats import originals
from solver.levelling.runs import DoubleRun, have_one_sign


def double(forth, back):
    return DoubleRun(Decimal(forth), Decimal(back))


@pytest.mark.parametrize(("written", "is_mean"), [("1.233", False), ("1.234", True), ("1.235", True), ("1.236", False)])
def test_a_mean_that_ends_in_a_half_may_be_rounded_either_way(written, is_mean):
    assert double("1.232", "-1.237").has_mean(Decimal(written)) == is_mean
    assert double("1.231", "-1.237").has_mean(Decimal(written)) == (written == "1.234")


@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ([("1.2", "1.2"), ("-0.05", "-0.05")], True),
        ([("1.2", "1.2"), ("0.05", "-0.05")], False),
        ([("1.2", "1.2"), ("0.049", "-0.06")], True),
        ([("0.049", "0.06")], False),
    ],
)
def test_only_rises_of_five_centimetres_tell_how_the_back_ones_are_signed(pairs, expected):
    assert have_one_sign([double(*pair) for pair in pairs]) == expected


def test_a_run_repeats_one_between_the_same_points_with_its_length_or_its_rise():
    rows = ["A U 1.5 2", "U A -1.5 3", "U A 1.5 4", "A U 1.6 4", "U B 1.5 2"]
    runs = tuple(Run(a, b, Decimal(rise), Decimal(length)) for a, b, rise, length in map(str.split, rows))
    assert originals(Network(runs, {"A": Decimal(100), "B": Decimal(103)})) == [0, 0, 2, 2, 4]
