"""`adjust` on GNU Gama's files. The published results are Krumm's, credited in tests/support/krumm.py."""

import cmath
import json
import math
import re
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from generator.surveys.plane.axes import ALL_AXES
from tests.support.krumm import NETWORKS, assert_as_published, gama_file
from tests.support.recheck import prose_faults, recheck

GROSSMANN = NETWORKS["Grossmann"].gama()
NIEMEIER_RUNS = """1 2 -8.206 0.788110, 1 3 -5.734 1.097643, 2 3 2.481 0.671156, 2 4 -4.433 0.894427, 3 4 -6.909 1,
3 5 -18.872 1.048285, 3 6 4.035 0.663723, 4 5 -11.962 0.848189, 5 6 22.904 0.912871"""
NIEMEIER_HEIGHTS = """<point id='1' z='68.927' adj='Z'/><point id='2' z='60.712' adj='z'/>
<point id='3' z='63.193' adj='Z'/><point id='4' adj='z'/><point id='5' z='44.324' adj='Z'/><point id='6' adj='z'/>
<height-differences>{}</height-differences>""".format(
    "".join("<dh from='{}' to='{}' val='{}' stdev='{}'/>".format(*run.split()) for run in NIEMEIER_RUNS.split(","))
)
TWO_DISTANCES = """<point id='A' x='0' y='0' fix='xy'/><point id='B' x='0' y='3000' fix='XY' adj='xy'/>
<point id='P' x='3990' y='10' adj='xy'/>
<obs from='P'><distance to='A' val='4000'/><distance to='B' val='5000'/></obs>"""


@pytest.fixture
def adjust(run, tmp_path):
    def adjust(text, *options, name="сеть.gkf"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return run("adjust", tmp_path / name, *options)

    return adjust


@pytest.fixture
def record(adjust):
    def record(text, **options):
        status, out, err = adjust(text, "--json", **options)
        assert status == 0, err
        return json.loads(out)

    return record


@pytest.mark.parametrize("name", NETWORKS)
def test_published_networks(name, record):
    assert_as_published(record(NETWORKS[name].gama()), NETWORKS[name].expected(), x_east=True)


def test_published_network_whose_control_has_errors(record):
    network = NETWORKS["Lother and Strehle"]
    text = re.sub(
        "(?s)(<point .*XY'/>)",
        rf"<coordinates>\1<cov-mat dim='8' band='0'>{' 0.01e4' * 8}</cov-mat></coordinates>",
        network.gama(),
    )
    results = "10 1000.0065 999.9991 8.28 8.21, 30 1497.3934 999.9946 6.57 7.73"
    found = record(text.replace("'XY'", "'xy'"))
    assert_as_published(found, replace(network, results=results).expected(), x_east=True)
    assert found["corrections"][:2] == pytest.approx([6.55, -0.89], abs=0.01)


@pytest.mark.parametrize("hand", ["left-handed", "right-handed"])
@pytest.mark.parametrize("axes", ALL_AXES)
def test_answer_is_in_the_files_own_axes(axes, hand, record):
    """P is 500 m from A at the azimuth 30°, known along the line to 40 mm and across it to 4,8 mm."""
    x, y = ({"n": 1, "e": 1j, "s": -1, "w": -1j}[letter] for letter in axes)
    line = cmath.rect(500, math.radians(30))
    along = complex((line / x).real, (line / y).real)
    azimuth = "30-00-00" if hand == "left-handed" else "330-0-0"
    body = (
        "<point id='A' x='100' y='200' fix='xy'/><point id='P' adj='xy'/>"
        f"<obs from='A'><azimuth to='P' val='{azimuth}' stdev='2'/><distance to='P' val='500' stdev='40'/></obs>"
    )
    point = record(gama_file(body, f"axes-xy='{axes}' angles='{hand}'"))["points"]["P"]
    assert (point["x"], point["y"]) == pytest.approx((100 + along.real, 200 + along.imag), abs=1e-6)
    assert (point["a"], point["b"]) == pytest.approx((40, 4.848), abs=0.001)
    assert point["theta"] == pytest.approx(math.degrees(cmath.phase(along)) % 180)
    assert point["m_x"] == pytest.approx(math.hypot(40 * along.real, 4.848 * along.imag) / 500, abs=0.001)


def test_counterclockwise_directions_have_corrections_of_the_other_sign(record):
    turned = re.sub(r"val='([\d.]+)'", lambda own: f"val='{400 - float(own[1]):.4f}'", GROSSMANN)
    found, usual = record(turned.replace("axes-xy", "angles='right-handed' axes-xy")), record(GROSSMANN)
    assert found["points"] == usual["points"]
    assert found["corrections"] == [-v for v in usual["corrections"]]


@pytest.mark.parametrize(
    "text",
    [
        GROSSMANN.replace(" stdev='25'", "").replace(
            "<points-observations", "<points-observations direction-stdev='25'"
        ),
        re.sub(
            "(?s)<obs.*?</obs>",
            lambda obs: (
                obs[0]
                .replace(" stdev='25'", "")
                .replace(
                    "</obs>",
                    "<cov-mat dim='{}' band='1'>{} 625</cov-mat></obs>".format(
                        n := obs[0].count("val="), "625 0 " * (n - 1)
                    ),
                )
            ),
            GROSSMANN,
        ),
        GROSSMANN.replace("val='52.0596' stdev='25'", "val=' 46-51-13.104 ' stdev='8.1'"),
        GROSSMANN.replace("?>", "?><!DOCTYPE gama-local SYSTEM 'gama-local.dtd'><!-- R&D -->"),
        "\n " + GROSSMANN.replace("?>", "?><?xml-stylesheet href='view.xsl?a&b'?>"),
        GROSSMANN.replace("val='0' stdev='25'", "val='359-59-60' stdev='8.1'"),
        GROSSMANN.encode("utf-16"),
        GROSSMANN.replace("?>", "encoding='iso-8859-2'?><!-- Příklad -->").encode("iso-8859-2"),
    ],
    ids=[
        "implicit errors",
        "diagonal matrix",
        "degrees among gons",
        "DTD",
        "style sheet",
        "60 seconds",
        "UTF-16",
        "Latin-2",
    ],
)
def test_other_spellings_of_one_network(text, record):
    assert record(text, name="сеть.xml") == record(GROSSMANN)


@pytest.mark.parametrize(("model", "error"), [("7", 7), ("5 3", 17), ("1 2 2", 33), ("0 5 0.5", 10)])
def test_implicit_error_of_a_distance_grows_with_its_kilometres(model, error, record):
    point = record(gama_file(TWO_DISTANCES, section=f"distance-stdev='{model}'"))["points"]["P"]
    assert (point["x"], point["m_x"]) == pytest.approx((4000, error))


def test_directions_between_fixed_points_alone_are_checked(adjust, tmp_path):
    assert "ответ подтверждён" in report(adjust, GROSSMANN.replace("adj=", "fix="), tmp_path)


def test_each_obs_has_its_own_orientation(record):
    again = "<obs from='A'><direction to='B' val='100' stdev='25'/><direction to='P' val='152.0596' stdev='25'/></obs>"
    found = record(GROSSMANN.replace("</points-obs", again + "</points-obs"))
    assert (found["redundancy"], found["ok"]) == (9, True)


def test_one_fixed_point_with_a_constrained_one_keeps_their_bearing(record):
    text = NETWORKS["Strang and Borre"].gama().replace("adj='XY'", "adj='xy'")
    found = record(
        text.replace("y='100' adj='xy'", "y='100' fix='xy'", 1).replace("y='100' adj='xy'", "y='100' adj='XY'")
    )
    assert (found["defect"], found["points"]["3"]["y"], found["points"]["3"]["m_y"]) == pytest.approx(
        (1, 100, 0), abs=1e-6
    )


def test_what_gama_leaves_out_is_named(record):
    extra = "<point id='Z' adj='xy'/><obs from='A'><distance to='Y' val='5' stdev='1'/></obs></points-obs"
    found = record(GROSSMANN.replace("</points-obs", extra))
    assert found["points"] == record(GROSSMANN)["points"]
    assert all(word in own for word, own in zip(("«Y»", "«Z»"), found["reservations"], strict=True))


def test_a_priori_errors_stand_beside_the_others(adjust, record):
    text = GROSSMANN.replace("<parameters", "<parameters sigma-act='apriori'")
    found = record(text)
    expected = [64.22 / found["mu"], 83.45 / found["mu"]]
    assert [found["points"]["P"]["a_priori"][key] for key in ("m_x", "m_y")] == pytest.approx(expected, abs=0.01)
    assert "Априорные СКП" in adjust(text)[1] and "sigma-act=apriori" in " ".join(found["reservations"])


def test_constrained_point_with_no_coordinates_is_a_doubt(record):
    text = NETWORKS["Strang and Borre"].gama().replace("x='170.71' y='170.71'", "")
    assert "отчасти условное" in record(text)["reservations"][0]


def band(matrix):
    cells = " ".join(str(a) for i, row in enumerate(matrix) for a in row[i:])
    return f"<cov-mat dim='{len(matrix)}' band='{len(matrix) - 1}'>{cells}</cov-mat>"


@pytest.mark.parametrize("hand", ["left-handed", "right-handed"])
def test_angles_with_their_correlation_are_the_directions_they_came_from(hand, adjust, record, tmp_path):
    values = [89.5219, 129.4256, 337.3908]
    angles = "".join(f"<angle bs='A' fs='{name}' val='{value}'/>" for name, value in zip("BCE", values, strict=True))
    text = re.sub(
        "(?s)<obs from='P'>.*?</obs>", f"<obs from='P'>{angles}{band(625 + 625 * np.eye(3))}</obs>", GROSSMANN
    )
    if hand == "right-handed":
        text = re.sub(r"val='([\d.]+)'", lambda own: f"val='{400 - float(own[1]):.4f}'", text)
    text = text.replace("axes-xy", f"angles='{hand}' axes-xy")
    found = record(text)
    assert_as_published(found, NETWORKS["Grossmann"].expected(), x_east=True)
    assert found["verdict"] == "confirmed" and "коррелирована" in report(adjust, text, tmp_path)
    assert found["normalised"][-3:] == pytest.approx(record(GROSSMANN)["normalised"][-3:], abs=1e-4)


@pytest.mark.parametrize("axes", ALL_AXES)
def test_correlated_coordinates_give_their_weighted_mean_in_any_axes(axes, record):
    places, matrices = np.array([[10.004, 20], [10, 20.006]]), np.array([[[9, 5], [5, 16]], [[25, -8], [-8, 4]]])
    body = "".join(
        f"<coordinates><point id='P' x='{x}' y='{y}' adj='xy'/>{band(matrix)}</coordinates>"
        for (x, y), matrix in zip(places, matrices, strict=True)
    )
    found, weights = record(gama_file(body, f"axes-xy='{axes}'")), np.linalg.inv(matrices)
    q, point = np.linalg.inv(weights.sum(axis=0)), found["points"]["P"]
    assert (point["x"], point["y"]) == pytest.approx(q @ (weights[0] @ places[0] + weights[1] @ places[1]), abs=1e-8)
    assert (point["m_x"] / found["mu"], found["reservations"]) == (pytest.approx(q[0, 0] ** 0.5), [])


def report(adjust, text, folder):
    assert adjust(text, "--out", folder / "решение.html")[0] == 0
    html = re.sub("(?s)<head>.*</head>", "", (folder / "решение.html").read_text("utf-8"))
    assert recheck(html).faults + prose_faults(html) == []
    return html


def test_published_levelling_on_correlated_benchmarks(adjust, record, tmp_path):
    runs = (
        "2 8 5.128 836.660027, 3 6 2.183 707.106781, 3 7 12.254 707.106781, 6 7 10.071 894.427191, 8 7 2.824 894.427191"
    )
    text = gama_file(
        "".join(f"<point id='{name}' adj='z'/>" for name in "23678")
        + "<height-differences>"
        + "".join("<dh from='{}' to='{}' val='{}' stdev='{}'/>".format(*run.split()) for run in runs.split(","))
        + "</height-differences><coordinates><point id='2' z='107.7541'/><point id='3' z='103.4535'/>"
        + f"{band([[0.0025, -0.0015], [-0.0015, 0.0036]])}</coordinates>"
    )
    found = record(text)
    assert [found["heights"][name] for name in "678"] == pytest.approx([105.6364, 115.7072, 112.8826], abs=5e-5)
    assert [found["sigmas"][name] for name in "678"] == pytest.approx([0.43, 0.39, 0.48], abs=0.005)
    assert "подтверждён" in report(adjust, text, tmp_path) and "115,7072" in adjust(text)[1]
    assert "уберите --method" in adjust(text, "--method", "popov")[2]


@pytest.mark.parametrize(("role", "lift"), [("fix='z'", 0), ("adj='Z'", -0.0005)])
def test_correlated_rises_give_their_weighted_mean(role, lift, record):
    """With variances 4 and 9 and the covariance 3, the weights are as 9 − 3 to 4 − 3."""
    body = (
        f"<point id='A' z='100' {role}/><point id='B' z='101' adj='Z'/><height-differences>"
        f"<dh from='A' to='B' val='1.000'/><dh from='A' to='B' val='1.007'/>"
        f"{band([[4, 3], [3, 9]])}</height-differences>"
    )
    found = record(gama_file(body))
    assert (found["heights"]["B"], found["mu"]) == pytest.approx((101.001 + lift, 7**0.5), abs=1e-8)
    assert found["reservations"] == []


def correlated_pair(second, more="", errors=()):
    """Two correlated rises from A to B, and `more` that are not correlated."""
    covariances = np.diag([4, 9, *errors])
    covariances[0, 1] = covariances[1, 0] = 3
    return gama_file(
        "<point id='A' z='100' fix='z'/><point id='B' adj='z'/>"
        + "<point id='C' adj='z'/>" * ("'C'" in more)
        + f"<height-differences><dh from='A' to='B' val='1.000'/>{second}{more}{band(covariances)}</height-differences>"
    )


@pytest.mark.parametrize("rise", ["1.000", "1.007"])
def test_a_correlated_networks_spur_is_named_even_if_the_rest_closes_exactly(rise, record):
    found = record(correlated_pair(f"<dh from='A' to='B' val='{rise}'/>", "<dh from='B' to='C' val='2'/>", [4]))
    assert found["reservations"] == ["Другие измерения не контролируют ходы с номерами 3."]


def test_a_correlated_networks_checks_name_its_worst_run_and_do_not_doubt_one_that_fits_exactly(record):
    """The pair's mean is 1,001 m, and the runs through C agree with it to the last digit."""
    more = "<dh from='A' to='C' val='0.5'/><dh from='C' to='B' val='0.501'/>"
    found = record(correlated_pair("<dh from='A' to='B' val='1.007'/>", more, [4, 4]))
    ratio, worst = found["checks"]
    assert found["reservations"] == [] and ratio["value"] == pytest.approx((7 / 2) ** 0.5, abs=0.005)
    assert "ход 2 (A → B)" in worst["name"] and worst["limit"] == pytest.approx(
        NormalDist().inv_cdf(1 - 0.01 / 8), abs=0.005
    )


def test_a_correlated_network_with_nothing_to_spare_says_so(record):
    text = correlated_pair("<dh from='B' to='C' val='2'/>").replace("<height-", "<point id='C' adj='z'/><height-", 1)
    assert [own[:27] for own in record(text)["reservations"]] == ["Избыточных измерений нет: о"]


def test_published_free_levelling(adjust, record, tmp_path):
    found = record(gama_file(NIEMEIER_HEIGHTS))
    assert list(found["heights"].values()) == pytest.approx(
        [68.9249, 60.7167, 63.1952, 56.2852, 44.3240, 67.2294], abs=5e-5
    )
    assert list(found["sigmas"].values()) == pytest.approx([1.75, 1.65, 1.13, 1.94, 1.60, 2.00], abs=0.005)
    assert "Сеть свободная" in report(adjust, gama_file(NIEMEIER_HEIGHTS), tmp_path)


def test_error_of_a_run_follows_from_its_length(record):
    body = (
        "<point id='A' z='100' fix='z'/><point id='B' adj='z'/><height-differences>"
        "<dh from='A' to='B' val='1.000' dist='1'/><dh from='B' to='A' val='-1.010' dist='4'/></height-differences>"
    )
    found = record(gama_file(body, parameters="sigma-apr='2'"))
    assert (found["heights"]["B"], found["mu"]) == pytest.approx((101.002, math.sqrt(1 + 4)))


def test_benchmark_with_an_error_of_its_own(record):
    body = (
        "<coordinates><point id='A' z='100' adj='z'/><point id='B' z='101.009' adj='z'/>"
        "<cov-mat dim='2' band='0'>9 9</cov-mat></coordinates>"
        "<height-differences><dh from='A' to='B' val='1' stdev='3'/></height-differences>"
    )
    assert record(gama_file(body))["heights"] == pytest.approx({"A": 100.003, "B": 101.006})


def added(element):
    return GROSSMANN.replace("</obs>", element + "</obs>", 1)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (added("<s-distance to='B' val='1'/>"), "строка 16, элемент <s-distance>: наклонные"),
        ("\n\n" + added("<s-distance to='B' val='1'/>"), "строка 18,"),
        (added("<z-angle to='B' val='1'/>"), "<z-angle>"),
        (GROSSMANN.replace("</points-obs", "<vectors/></points-obs"), "<vectors>"),
        (added("<cov-mat dim='3' band='1'>9 10 9 0 9</cov-mat>"), "не положительно определена"),
        (added("<cov-mat dim='2' band='0'>9 9</cov-mat>"), "измерений в наборе 3"),
        (added("<dh to='B' val='1' stdev='1'/>"), "и высотные (<dh>"),
        (added("<distance to='B' val='1'/>"), "нужен атрибут stdev или distance-stdev"),
        (added("<distance to='B' val='1,5' stdev='1'/>"), "а стоит «1,5»"),
        (added("<distance to='B' val='nan' stdev='1'/>"), "а стоит «nan»"),
        (added("<distance to='B' val='1' stdv='1'/>"), "атрибут «stdv»"),
        (added("<direction to='B' val='10-61-00' stdev='1'/>"), "ожидался угол"),
        (added("<direction from='C' to='B' val='1' stdev='1'/>"), "с одной станции"),
        (added("<distance"), "нарушена разметка XML"),
        (GROSSMANN.replace("'en'", "'xy'"), "axes-xy=«xy»"),
        (GROSSMANN.replace("<parameters", "<parameters latitude='50'"), "latitude"),
        (GROSSMANN.replace("x='9498.26' y='78594.91'", ""), "у исходных пунктов «A» нет координат"),
        (GROSSMANN.replace("fix=", "adj="), 'adj="XY"'),
        (gama_file(""), "нет ни одного измерения"),
        ("<gnu-gama-data/>", "только формат gama-local"),
    ],
    ids=lambda value: value if len(value) < 50 else "",
)
def test_refusal_names_what_is_wrong(text, words, adjust):
    status, out, err = adjust(text)
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize("doctype", ["[<!ENTITY e '25'>]", "[<!ENTITY e SYSTEM 'число.txt'>]", "SYSTEM 'число.txt'"])
@pytest.mark.parametrize("use", ["stdev='2&e;5'", "stdev='25'"])
def test_no_entity_is_resolved(doctype, use, adjust, tmp_path):
    (tmp_path / "число.txt").write_text("<!ENTITY e '25'>")
    status, _, err = adjust(GROSSMANN.replace("?>", f"?><!DOCTYPE gama-local {doctype}>").replace("stdev='25'", use, 1))
    assert (status, "сущности XML" in err) == ((2, True) if "ENTITY" in doctype or "&" in use else (0, False))


def test_points_come_from_the_file_alone(adjust):
    assert "--free: здесь не применяется" in adjust(GROSSMANN, "--free")[2]
