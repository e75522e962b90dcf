import random
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from solver.levelling.cycles import horton_cycles, swept_cycles
from solver.levelling.polygons import shortest_polygons
from tests.support.networks import SHAPES, grid, measured, network_of


def signs(network, cycles):
    matrix = np.zeros((len(cycles), len(network.runs)))
    for row, legs in zip(matrix, cycles, strict=True):
        for leg in legs:
            row[leg.index] += leg.sign
    return matrix


def length(cycles):
    return sum(leg.length for legs in cycles for leg in legs)


@pytest.mark.parametrize("find", [horton_cycles, swept_cycles])
@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape not in ("large grid", "no redundancy")])
def test_cycles_are_walkable_independent_and_as_many_as_the_redundancy(shape, find):
    network = network_of(shape)
    cycles = list(find(network))
    assert len(cycles) == np.linalg.matrix_rank(signs(network, cycles)) == len(network.runs) - len(network.nodes)
    for legs in cycles:
        for one, other in pairwise([*legs, legs[0]]):
            assert one.end == other.start or {one.end, other.start} <= set(network.benchmarks)


@pytest.mark.parametrize("seed", range(3))
def test_small_network_gets_the_least_total_length(seed):
    network = network_of("one benchmark", seed)
    incidence = [[(run.end == node) - (run.start == node) for node in network.nodes] for run in network.runs]
    cycles = [c for c in product((0, 1, -1), repeat=6) if c > (0,) * 6 and not np.any(np.dot(c, incidence))]
    least = min(
        sum(run.length for cycle in chosen for sign, run in zip(cycle, network.runs, strict=True) if sign)
        for chosen in combinations(cycles, 3)
        if np.linalg.matrix_rank(chosen) == 3
    )
    assert sum(polygon.length for polygon in shortest_polygons(network)) == least


def test_large_grid_gets_its_cells():
    network = measured(random.Random(1), grid(20), ["0-0"], length=lambda dice: f"{dice.uniform(2, 3):.1f}")
    assert [len(polygon.legs) for polygon in shortest_polygons(network)] == [4] * 19**2


def test_sweep_is_nearly_as_short_as_the_best():
    network = network_of("large grid")
    assert length(horton_cycles(network)) <= length(swept_cycles(network)) <= length(horton_cycles(network)) * 105 / 100
