"""What each survey's verdict compares with the independent solution, and how much it lets the two differ.

A comparison that is dropped, or a limit that is too wide, confirms a wrong answer and changes no other number. So the
lists are whole, and each limit is summed here from the roundings behind its value. All data is constructed.
"""

import math
import re

import pytest

from generator.model.formatting import unshield
from generator.model.verdict import Verdict
from tests.support.plane_networks import mesh, network_of, observations_csv, points_csv

HALF = 0.005
"""Metres: one rounding to a centimetre."""
BENCHMARKS = "point;H\nA;100,000\nB;103,000\n"


@pytest.fixture
def compared(survey_record, monkeypatch):
    """By its symbol without TeX, each comparison's independent value and limit. An angle is in degrees."""

    def compared(*arguments, fixed=None):
        verdicts, record = [], Verdict.record
        monkeypatch.setattr(Verdict, "record", lambda own: verdicts.append(own) or record(own))
        survey_record(*arguments, fixed=fixed)
        found = {}
        for row in verdicts[-1].comparisons:
            assert row.agrees, row
            strict = math.degrees(row.strict) % 360 if hasattr(row.ours, "degrees") else row.strict
            found.setdefault(re.sub(r"\\text|\\,|[\\{}_^ ]", "", unshield(row.symbol)), []).append(
                (strict, float(row.limit))
            )
        return {symbol: rows[0] if len(rows) == 1 else rows for symbol, rows in found.items()}

    return compared


def about(expected):
    return {
        symbol: (pytest.approx(value, abs=2e-4), pytest.approx(limit, rel=0.003))
        for symbol, (value, limit) in expected.items()
    }


@pytest.mark.parametrize(("method", "mm"), [("parametric", 0.1), ("correlates", 0.1), ("popov", 1), ("iterations", 1)])
def test_a_levelling_network(compared, method, mm):
    """The line misses by 10 mm over 4 and 1 km, so μ = 10/√5, and the inverse weight of U is 4/5."""
    found = compared("adjust", "from;to;h;L\nA;U;1,000;4\nU;B;2,010;1\n", "--method", method, fixed=BENCHMARKS)
    height, error = found.pop("U")
    assert {"H": height, "m": error, **found} == about(
        {"H": (100.992, mm / 1000), "m": (4, mm), "μ": (10 / 5**0.5, mm)}
    )


def test_a_network_with_no_height_to_find_is_confirmed_by_its_mu(compared):
    assert compared("adjust", "from;to;h;L\nA;B;3,008;4\n", fixed=BENCHMARKS) == {"μ": [pytest.approx((4, 0.1))] * 2}


@pytest.mark.parametrize(("count", "centimetres"), [(2, 1), (4, 1), (5, 2), (8, 2), (9, 3)])
def test_a_height_traverse_may_drift_by_half_a_centimetre_a_side_from_its_nearer_end(compared, count, centimetres):
    names = ["A", *map(str, range(1, count)), "B"]
    rows = "".join(f"{names[i]};{names[i + 1]};200;{3.03 if i == 0 else 0:.2f}\n" for i in range(count))
    found = compared("adjust", f"from;to;d, м;h\n{rows}", "--tolerance", "тригонометрическое", fixed=BENCHMARKS)
    assert found == about({str(i): (103.03 - 0.03 * i / count, centimetres / 100) for i in range(1, count)})


JOURNAL = "back;fore;back_black;back_red;fore_black;fore_red\nA;1;2500;7188;1000;5687\n1;B;2300;6987;800;5486\n"
"""Both mean rises are 1500,5 mm."""


@pytest.mark.parametrize(
    ("more", "options", "heights", "mm"),
    [
        ("", (), {"1": 101.5}, 1),
        ("", ("--round-means",), {"1": 101.5}, 1 + 0.5 + 0.5),
        ("1;2;1500;6187;1000;5687\n2;B;2000;6687;1000;5687\n", (), {"1": 101.5, "2": 102}, 2),
    ],
    ids=["one run", "rounded means", "a run that rests on another"],
)
def test_a_journal(compared, more, options, heights, mm):
    found = compared("journal", JOURNAL + more, *options, fixed=BENCHMARKS)
    assert found == about({name: (height, mm / 1000) for name, height in heights.items()})


def test_a_closed_traverse(compared):
    """Its angles are each 0,3′ too large, and its last side 0,1 m too long: the corrections are exact."""
    rows = ["1;90°00,3′;300;0°00′;0;0", "2;90°00,3′;200;;;", "3;90°00,3′;300;;;", "4;90°00,3′;200,10;;;", "1;;;;;"]
    found = compared("traverse", "\n".join(["point;beta;d;alpha;x;y", *rows]), "--angles", "right")
    increments = [found.pop(symbol)[1] for symbol in list(found) if symbol.startswith("Delta")]
    points = {"2": (300, 0.03), "3": (300, 200.05), "4": (0, 200.08)}
    expected = {f"alpha{side}": (alpha, 0.1) for side, alpha in (("2–3", 90), ("3–4", 180), ("4–1", 270))}
    expected |= {
        axis + name: (own, 0.01) for name, point in points.items() for axis, own in zip("xy", point, strict=True)
    }
    assert found == about(expected | {"P": (300 * (200.02 + 200.08) / 2, 1)}) and increments == [HALF, HALF]


def test_of_a_traverses_increments_those_that_rounding_moved_most_are_compared(compared):
    """At 30° and at 120°, Δx is 86,6025 and −50,125; Δy is 50 and 86,8190."""
    table = "point;beta;d;alpha;x;y\nA;;;30°00,0′;;\nB;180°00,0′;100,00;;0;0\n1;270°00,0′;100,25;;;\n2;;;;;\n"
    found = compared("traverse", table, "--angles", "left")
    assert {own: found[own] for own in found if own.startswith("Delta")} == about(
        {"Deltax1–2": (-50.125, HALF), "Deltay1–2": (86.819, HALF)}
    )


def test_a_traverses_limits_grow_as_its_whole_corrections_drift_from_the_exact_ones(compared):
    """Six sides of 50 m are followed by five of 200 m.

    Six odd tenths of a minute go to the angles between short sides, 2,5 tenths ahead of even shares. Five odd
    centimetres go to the long sides, and leave the short ones 1,15 cm behind.
    """

    def limits(last_angle, end):
        rows = "".join(f"{i};180°00,0′;{50 if i < 6 else 200},00;;;\n" for i in range(1, 11))
        table = f"point;beta;d;alpha;x;y\nA;;;0°00,0′;;\nB;180°00,0′;50,00;;0;0\n{rows}"
        table += f"C;{last_angle};;0°00,0′;{end};0\nD;;;;;\n"
        found = compared("traverse", table, "--angles", "left")
        return found["alpha5–6"][1], found["x5"][1]

    assert limits("180°00,6′", "1300,00")[0] == 0.3 and limits("180°00,0′", "1300,05") == (0.1, 0.02)


def test_a_traverses_field_book(compared):
    table = "station;L_back;L_fore;R_back;R_fore;nu;D_forward;D_back\n"
    table += "1;10°00,0′;110°00,0′;190°00,0′;290°00,6′;8°00′;200,04;199,96\n2;0°00,0′;90°00,0′;180°00,0′;270°00,0′;;;\n"
    found = compared("traverse", table, "--angles", "left")
    expected = {"beta1": (100.005, 0.1), "beta2": (90, 0.1), "d1–2": (200 * math.cos(math.radians(8)), 0.01)}
    assert {own: found[own] for own in found if re.match("beta|d", own)} == about(expected)


def test_a_small_plane_network(compared):
    rows = (f"{name};P;{length};5" for name, length in zip("NSEW", ("500,012", "500", "500,004", "500"), strict=True))
    points = "point;x;y\nN;500;0\nS;-500;0\nE;0;500\nW;0;-500\n"
    found = compared("adjust", "\n".join(["station;target;distance;m_distance", *rows]), fixed=points)
    assert found == about({"xP": (-0.006, 0.0001), "yP": (-0.002, 0.0001)})


def test_a_large_plane_network(compared, survey_record):
    """All coordinates; μ to its four digits; and the errors of the best, a middling and the worst point."""
    network = network_of(*mesh(4, ["direction", "distance"]))
    tables = observations_csv(network.observations), "--fixed", points_csv(network.fixed)
    found, record = compared("adjust", *tables), survey_record("adjust", *tables)
    points = record["points"]
    ranked = sorted(points, key=lambda name: round(points[name]["a"], 1))
    expected = {axis + name: (own[axis], 0.0001) for name, own in points.items() for axis in "xy"}
    expected |= {
        f"m{axis},{name}": (points[name][f"m_{axis}"], 0.1)
        for name in (ranked[0], ranked[5], ranked[11])
        for axis in "xy"
    }
    assert found == about(expected | {"mu/mu0": (record["mu"], 0.01 + record["mu"] / 1000)})


@pytest.mark.parametrize("degrees", [30, -30, 0])
def test_a_tacheometric_book(compared, degrees):
    """Three roundings to a centimetre and a tenth of a minute over 200 m; a slope magnifies them."""
    book = f"point;d;hz;nu;l\n1;200;90°;{degrees}°;2\n"
    found = compared("tacheometry", book, "--stations", "station;x;y;H;i;alpha\nA;0;0;100;1,5;45°\n")
    slope = math.tan(math.radians(degrees))
    limit = round(0.016 * (1 + abs(slope)) + 0.006 * (1 + abs(slope)) ** 2, 3)
    values = {"d1": 200, "H1": 99.5 + 200 * slope, "x1": -(2e4**0.5), "y1": 2e4**0.5}
    assert found == about({symbol: (value, limit) for symbol, value in values.items()})


def test_a_topographic_plans_worst_contour_is_within_a_millimetre(compared):
    book = "point;d;hz;nu;l\n1;30;0°;0°;1,1\n2;30;90°;0°;0,8\n"
    found = compared(
        "tacheometry", book, "--stations", "station;x;y;H;i;alpha\nA;0;0;100,1;1,5;0°\n", "--interval", "0,25"
    )
    assert found["Hгор"][1] == 0.001 and min(abs(found["Hгор"][0] - own) for own in (100.25, 100.5, 100.75)) < 0.001


GROUND = "point;H\n0;100\n100;104\n400;98\n"


def test_a_route_with_only_its_ground(compared):
    found = compared("route", "point;H\n0;100,004\n100;104\n")
    assert found == about({"HПК0": (100.004, HALF), "HПК1": (104, HALF)})


@pytest.mark.parametrize("side", [1, -1], ids=["fill first", "cut first"])
def test_a_design_line(compared, side):
    """Each break adds a rounding to the design heights, and a working mark has two more."""

    def height(rise):
        return 100 + side * rise

    ground = f"point;H\n0;100\n100;{height(4)}\n400;{height(-2)}\n"
    design = f"point;H;grade\n0;{height(1)};\n130;{height(2.33):.2f};{-0.01 * side}\n"
    expected = {"i1": (side * 1.33 / 130, 0.0005 + 2 * HALF / 130)}
    for name, rise, mark, roundings in (("0", 1, 1, 2), ("1", 2, -2, 2), ("1+30", 2.3, -1.1, 2), ("4", -0.4, 1.6, 3)):
        expected |= {
            f"HПК{name}пр": (height(rise), roundings * HALF),
            f"hПК{name}": (side * mark, (roundings + 2) * HALF),
        }
    for count, length, marks, past, rise, roundings in ((1, 100, 3, 100 / 3, 4 / 3, 2), (2, 270, 2.7, 110, 1.2, 3)):
        doubt = (roundings + 2) * HALF
        expected[f"xНР{count}"] = (past, length * doubt / (marks - 2 * doubt) + HALF)
        expected[f"HНР{count}"] = (height(rise), doubt + roundings * HALF + HALF * marks / length)
    assert compared("route", ground, "--design", design) == about(expected)


@pytest.mark.parametrize(("turn", "alpha"), [("left", 300), ("right", 120)])
def test_a_curve(compared, turn, alpha):
    """A quarter circle of R = 200, from 50 m on. An offset also has the rounding of its angle to a second."""
    found = compared("route", GROUND, "--curves", f"point;angle;turn;R\n250;90°;{turn};200\n", "--direction", "30°")
    length = 100 * math.pi
    roundings = {
        "Т1": (200, 1),
        "К1": (length, 1),
        "Д1": (400 - length, 3),
        "Б1": (200 * (2**0.5 - 1), 1),
        "НК1": (50, 1),
    }
    roundings |= {
        "СК1": (50 + length / 2, 3),
        "КК1": (50 + length, 2),
        "P1": (50, 3),
        "S1": (250, 3),
        "P2": (350 - length, 3),
    }
    expected = {symbol: (value, count * HALF) for symbol, (value, count) in roundings.items()}
    for picket, arc in ((1, 50), (2, 150), (3, length - 250)):
        limit = 3 * HALF + 200 * math.radians(0.5 / 3600)
        expected |= {
            f"xПК{picket}": (200 * math.sin(arc / 200), limit),
            f"yПК{picket}": (200 * (1 - math.cos(arc / 200)), limit),
        }
    assert found == about(expected | {"alpha2": (alpha, 0.001)})


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sloping_site(compared, sign):
    """Two rectangles of 20 by 10 m, whose marks are +0,3, −0,1 and −0,5 from the west."""
    rows = (
        ";".join(
            f"{100 + sign * (0.2 * x - 0.1 * y) - mark:.2f}"
            for y, mark in zip((-20, 0, 20), (0.3, -0.1, -0.5), strict=True)
        )
        for x in (5, -5)
    )
    options = ("--side", "20x10", "--design", 100, f"--grade-north={0.2 * sign}", f"--grade-east={-0.1 * sign}")
    found = compared("earthwork", "\n".join(rows), *options)
    expected = {f"h{row}{i}": (mark, HALF * 2.3) for row in "АБ" for i, mark in enumerate((0.3, -0.1, -0.5), 1)}
    whole, part = 0.05, 0.05 + 2 * HALF * 20

    def of_volume(area, slack, mean):
        return 0.05 + area * 0.00005 + slack * (mean + 0.0001)

    expected |= {"Sн": (150, part), "Sв": (250, part + whole), "Vн": (22.5, of_volume(150, part, 0.15))}
    assert found == about(expected | {"Vв": (62.5, of_volume(50, part, 0.05) + of_volume(200, whole, 0.3))})


def test_a_site_from_its_book(compared):
    """Its two horizons differ by 4 mm, and one corner is read twice, 3 mm apart."""
    book = (
        "station;point;black\n1;A;1500\n1;А1;1000\n1;А2;1200\n1;А2;1203\n2;А1;2000\n2;А2;2204\n2;Б1;1700\n2;Б2;1900\n"
    )
    found = compared("earthwork", book, "--side", 20, fixed="point;H\nA;100\n")
    assert {name: found[name][1] for name in ("А1", "А2", "Б1", "Б2")} == dict.fromkeys(
        ("А1", "А2", "Б1", "Б2"), pytest.approx(0.009)
    )
    assert found["H0"] == (pytest.approx((100.5 + 100.3 + 100.8 + 100.6) / 4), pytest.approx(HALF, rel=0.003))
