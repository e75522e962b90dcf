import random
from dataclasses import replace
from decimal import Decimal

import pytest

from solver.levelling.blunders import student_limit
from solver.levelling.network import Network, Run
from tests.support.networks import SHAPES, adjusted, chain, measured, network_of, spoiled


def suspect(network, **how):
    return adjusted(network, **how).record()["suspect"]


@pytest.mark.parametrize(
    ("risk", "freedom", "tabled"),
    [(0.05, 1, 12.706), (0.05, 2, 4.303), (0.01, 3, 5.841), (0.001, 10, 4.587), (0.01, 25, 2.787), (0.001, 120, 3.373)],
)
def test_student_limit_is_as_in_the_tables(risk, freedom, tabled):
    assert student_limit(risk, freedom) == pytest.approx(tabled, abs=5e-4)


@pytest.mark.parametrize("sigma", [0, 0.3, 4])
def test_clean_data_is_not_accused(sigma):
    networks = [network_of(shape, seed, sigma=sigma) for shape in SHAPES for seed in range(3)]
    assert [suspect(network) for network in networks] == [None] * len(networks)


def test_evenly_coarse_data_breaks_tolerances_but_has_no_suspect():
    coarse = adjusted(network_of("large grid", sigma=18))
    assert coarse.broken
    assert coarse.blunder is None


@pytest.mark.parametrize("shape", ["node", "one benchmark", "three houses"])
def test_single_blunder_in_a_small_network_is_named_and_sized(shape):
    network = network_of(shape)
    for index in range(len(network.runs)):
        assert adjusted(spoiled(network, index, "-0.2")).blunder.runs == (index,)
        assert adjusted(spoiled(network_of(shape, sigma=0), index, "-0.2")).blunder.size == -200


def test_blunder_within_the_tolerance_is_named_where_the_rest_is_far_better():
    found = adjusted(spoiled(network_of("grid", sigma=1), 20, "0.03"))
    assert not found.broken
    assert found.record()["suspect"] == 21


def test_second_blunder_does_not_hide_the_first():
    network = spoiled(spoiled(network_of("five all joined"), 0, "1"), 9, "0.5")
    assert suspect(network) == 1


def test_of_runs_in_series_the_longest_is_named():
    network = measured(random.Random(1), chain(*"AXYUB") + chain(*"CU"), "ABC")
    runs = [replace(run, length=Decimal(length)) for run, length in zip(network.runs, (2, 5, 3, 4, 4), strict=True)]
    found = adjusted(spoiled(replace(network, runs=tuple(runs)), 0, "0.3"))
    assert found.blunder.runs == (1, 2, 0)
    assert found.record()["suspect"] == 2


def test_single_polygon_shows_a_blunder_but_not_its_place():
    found = adjusted(spoiled(network_of("line"), 3, "0.5"))
    assert sorted(found.blunder.runs) == list(range(8))
    assert found.record()["suspect"] is None


def test_blunder_in_a_spur_cannot_be_seen():
    assert suspect(spoiled(network_of("spurs"), 4, "5")) is None


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("mm", "tolerance", "is_named"), [(59, 90, False), (61, 90, True), (13, 5, False), (15, 5, True)]
)
def test_a_run_is_named_just_past_students_limit_or_the_normal_one_if_a_tolerance_is_broken(
    sign, mm, tolerance, is_named
):
    """Six runs of 1 km meet at U. Five have the errors 0, ±2 and ±5,3 mm, so μ′ = 4; the sixth has w = mm·√(5/6).

    With 4 degrees of freedom, t = 13,65 at a risk of 0,1 % in six runs. The normal limit at 1 % in six is 3,14.
    """
    errors = [sign * mm, 0, 2, -2, "5.3", "-5.3"]
    runs = tuple(Run(f"R{i}", "U", Decimal(own) / 1000, Decimal(1)) for i, own in enumerate(errors))
    found = adjusted(Network(runs, {f"R{i}": Decimal(100) for i in range(6)}), tolerance=tolerance).blunder
    assert (found and (found.runs, found.size, found.rest)) == (((0,), sign * mm, 4) if is_named else None)
