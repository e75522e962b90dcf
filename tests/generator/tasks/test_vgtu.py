from decimal import Decimal as D

import numpy as np
import pytest

from tests.support.pages import fresh, html_of, shipped, variant

LEVELLING = ["vgtu-1", "vgtu-3", "vgtu-4", "vgtu-5"]


def test_the_appendices_have_107_variants():
    counts = [sum(not solved.variant.is_example for solved in shipped(f"vgtu-{i}")) for i in range(1, 6)]
    assert counts == [25, 10, 24, 23, 25]


@pytest.mark.parametrize("task_id", LEVELLING)
def test_heights_are_within_a_millimetre_of_least_squares(task_id):
    for solved in shipped(task_id) + fresh(task_id, 100):
        s = solved.solution
        nodes, known = list(s.heights), s.network.benchmarks
        design = np.array([[(run.end == node) - (run.start == node) for node in nodes] for run in s.network.runs])
        free = np.array([float(r.rise + known.get(r.start, 0) - known.get(r.end, 0)) for r in s.network.runs])
        scale = np.array([float(run.length) ** -0.5 for run in s.network.runs])
        strict = np.linalg.lstsq(design * scale[:, None], free * scale)[0]
        assert [float(s.heights[node]) for node in nodes] == pytest.approx(strict, abs=0.001, rel=0)


@pytest.mark.parametrize("task_id", LEVELLING)
def test_corrections_close_every_polygon_and_every_run(task_id):
    for solved in shipped(task_id) + fresh(task_id, 100):
        s = solved.solution
        assert s.polygon_sums == [-closure.polygon.misclosure for closure in s.closures]
        for run, v in zip(s.network.runs, s.corrections, strict=True):
            assert v == int(v)
            assert s.height(run.start) + run.rise + v / 1000 == s.height(run.end)


def test_every_traverse_ends_on_its_node():
    for solved in shipped("vgtu-2") + fresh("vgtu-2", 100):
        system = solved.solution.system
        assert {run.sheet.points[-1] for run in system.runs} == {system.node}


def test_work_4_also_gives_the_error_as_its_example_counts_it():
    example = variant("vgtu-4", "example")
    assert example.solution.adjustment.recounted_pvv == D("154.29")  # under table 7
    assert "<mn>5,6</mn>" in html_of(example)


def test_variant_11_of_work_4_passes_the_examples_checks_but_not_a_full_set():
    solved = variant("vgtu-4", "11")
    assert all(check.ok for check in solved.checks[:3])
    # Runs 1 and 2: 8,688 − 1,990 − (69,479 − 62,818), against 5·√(24 + 12).
    assert [(check.value, check.limit) for check in solved.failed] == [(37, 30)]


def routes_from(s, point, used=()):
    """Every way on from `point` that repeats no node, up to a benchmark or back to its start."""
    for leg in (leg.reversed() for leg in s.network.arrivals[point] if leg.index not in [own.index for own in used]):
        route = (*used, leg)
        if leg.end in s.network.benchmarks or leg.end == route[0].start:
            yield route
        elif leg.end not in [own.start for own in route]:
            yield from routes_from(s, leg.end, route)


def test_work_4_remarks_on_every_variant_that_some_route_puts_out_of_tolerance():
    for solved in shipped("vgtu-4"):
        s, broken = solved.solution, set()
        for route in (route for point in s.network.arrivals for route in routes_from(s, point)):
            misclosure = abs(sum(leg.rise for leg in route) - s.height(route[-1].end) + s.height(route[0].start)) * 1000
            if misclosure > (limit := round(5 * sum(leg.length for leg in route).sqrt())):
                points = " → ".join([route[0].start, *(leg.end for leg in route)])
                broken.add(f"{points}: невязка {misclosure:.0f} мм при допуске {limit} мм")
        assert bool(solved.variant.remark) == bool(broken), solved.variant.name
        assert not (broken and solved.ok) or any(text in html_of(solved) for text in broken)
