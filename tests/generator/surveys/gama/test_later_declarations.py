"""What a Gama file declares twice. The rules are those of `GKFparser` and `LocalPoint` in GNU Gama's source."""

import json

import pytest

from generator.surveys.gama.reading import GamaFile

TWO_POSITIONS = """<point id="A" x="1000" y="1000" fix="xy"/><coordinates><point id="B" x="1100" y="1900" adj="xy"/>
<point id="B" x="1100.02" y="1900.01"/><cov-mat dim="4" band="0">25 25 25 25</cov-mat></coordinates>"""
RUNS = """<point id="A" z="100" fix="z"/><point id="P" adj="z"/><height-differences>
<dh from="A" to="P" val="1.000" dist="1"/><dh from="A" to="P" val="1.010" stdev="10"/></height-differences>"""


def gama(body, before="", after=""):
    return (
        f"<gama-local><network>{before}<points-observations>{body}</points-observations>{after}</network></gama-local>"
    )


@pytest.fixture
def record(run, tmp_path):
    def record(text):
        (tmp_path / "сеть.gkf").write_text(text, "utf-8")
        return json.loads(run("adjust", tmp_path / "сеть.gkf", "--json")[1])

    return record


@pytest.mark.parametrize(
    ("declarations", "roles"),
    [
        (['fix="xy"', 'adj="xy"'], {"adjusted", "freed"}),
        (['adj="XY"', 'adj="xy"'], {"adjusted"}),
        (['adj="xy"', 'adj="XY"'], {"adjusted", "constrained"}),
        (['adj="XY"', 'fix="xy"'], {"fixed"}),
        (['fix="xy" adj="xy"'], {"fixed"}),
        (['fix="xy"', 'adj="z"', 'x="1" y="2"'], {"fixed"}),
    ],
)
def test_the_last_role_of_a_point_holds(declarations, roles):
    file = GamaFile(gama("".join(f'<point id="A" {own}/>' for own in declarations)).encode(), "a")
    assert {name for name, points in vars(file.plane).items() if points} == roles


def test_both_measured_positions_of_a_point_count(record):
    point = record(gama(TWO_POSITIONS))["points"]["B"]
    assert (point["x"], point["y"]) == pytest.approx((1100.01, 1900.005))


def test_sigma_apr_serves_only_the_runs_below_it(record):
    parameters = '<parameters sigma-apr="5"/>'
    early, late = record(gama(RUNS, before=parameters)), record(gama(RUNS, after=parameters))
    assert (early["heights"]["P"], late["heights"]["P"]) == pytest.approx((101.002, 101.005))
    assert ["<parameters>" in " ".join(own["reservations"]) for own in (early, late)] == [False, True]


def test_a_fixed_point_that_is_freed_below_is_told(record):
    held = (
        '<point id="B" z="101" fix="z"/><height-differences><dh from="P" to="B" val="0" dist="1"/></height-differences>'
    )
    freed, kept = (record(gama(RUNS + held + own))["reservations"] for own in ('<point id="B" adj="z"/>', ""))
    assert any("«B» объявлены исходными (fix), а ниже" in own for own in freed) and kept == []


def test_a_priori_errors_that_a_levelling_file_asks_for_are_told(record):
    asked, usual = (record(gama(RUNS, f'<parameters sigma-act="{own}"/>')) for own in ("apriori", "aposteriori"))
    assert ["sigma-act=apriori" in " ".join(own["reservations"]) for own in (asked, usual)] == [True, False]
