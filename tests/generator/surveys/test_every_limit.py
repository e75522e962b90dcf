"""Every check of a survey, as its command reports it, against a value and a limit worked out by hand.

The surveys are constructed, with true figures in round numbers and errors put in on purpose. The coefficients are
those of the instructions, typed here again. A check that is dropped changes the list, so the lists are whole.
"""

import math
from itertools import permutations
from statistics import NormalDist

import pytest


@pytest.fixture
def checks(survey_record):
    """The size and the limit of each check, with its name."""

    def checks(command, table, *options, fixed=None):
        record = survey_record(command, table, *options, fixed=fixed)
        assert all(
            own["ok"] == (abs(own["value"]) <= own["limit"]) for own in record["checks"] if "луча" not in own["name"]
        )
        assert record["ok"] == all(own["ok"] for own in record["checks"]) == (record["verdict"] != "failed")
        return [(own["name"], abs(own["value"]), own["limit"]) for own in record["checks"]]

    return checks


def numbers(found, word=""):
    return sorted((value, limit) for name, value, limit in found if word in name)


def near(pairs, **how):
    return [pytest.approx(pair, **how) for pair in sorted(pairs)]


# A line A → U → B whose mean rises miss the benchmarks by 12 mm; forth and back differ by 6 and by 14 mm.
BENCHMARKS = "point;H\nA;100,000\nB;103,000\n"
DOUBLE = "from;to;прямое;обратное;{}\nA;U;1,008;-1,002;{}\nU;B;2,000;-2,014;{}\n"


@pytest.mark.parametrize(
    ("column", "first", "second", "asked", "misclosure", "differences"),
    [
        ("L", 9, 16, None, 20 * 5, (20 * 3, 20 * 4)),
        ("L", 9, 16, "I", 3 * 5, (3 * 3, 3 * 4)),
        ("L", 9, 16, "II", 5 * 5, (5 * 3, 5 * 4)),
        ("L", 9, 16, "III", 10 * 5, (10 * 3, 10 * 4)),
        ("L", 9, 16, "техническое", 50 * 5, (50 * 3, 50 * 4)),
        ("L", 9, 16, "7", 7 * 5, (7 * 3, 7 * 4)),
        ("n", 36, 64, "IV", 5 * 10, (5 * 6, 5 * 8)),
        ("n", 36, 64, "техническое", 10 * 10, (10 * 6, 10 * 8)),
        ("L;класс", "16;III", "2,25;IV", None, math.hypot(10 * 4, 20 * 1.5), (10 * 4, 20 * 1.5)),
        # Three times the error; a run's is that of the mean of two ways, so their difference has twice as much.
        ("m", 3, 4, None, 3 * 5, (3 * 2 * 3, 3 * 2 * 4)),
    ],
)
def test_levelling_forth_and_back(checks, column, first, second, asked, misclosure, differences):
    options = ("--tolerance", asked) if asked else ()
    found = checks("adjust", DOUBLE.format(column, first, second), *options, fixed=BENCHMARKS)
    assert numbers(found) == sorted([(12, misclosure), (6, differences[0]), (14, differences[1])])


@pytest.mark.parametrize("method", ["parametric", "correlates", "popov", "iterations"])
@pytest.mark.parametrize("error", [60, 61])
def test_each_polygon_has_the_limit_of_its_own_length_and_passes_at_it(checks, method, error):
    runs = f"from;to;h;L\nA;U;1,000;4\nU;B;2,0{error};5\nV;U;0,500;8\nV;W;0,007;7\nW;U;0,500;10\n"
    found = checks("adjust", runs, "--method", method, fixed=BENCHMARKS)
    assert numbers(found) == [(7, 20 * 5), (error, 20 * 3)]


# A rectangle of 300 by 200 m. One angle is 18″ too large, and the last side 0,1 m too long.
RECTANGLE = """point;beta;d;alpha;x;y
1;90°00′18″;300,000;0°00′00″;0;0
2;90°00′00″;200,000;;;
3;90°00′00″;300,000;;;
4;90°00′00″;200,100;;;
1;;;;;
"""


@pytest.mark.parametrize(
    ("asked", "seconds", "relative"),
    [
        (None, 60, 1000),
        ("4", 5, 25_000),
        ("1", 10, 10_000),
        ("2", 20, 5000),
        ("1/3000", 60, 3000),
        ("30″ 1/2000", 30, 2000),
        ("1,5′", 90, 1000),
    ],
)
def test_a_closed_traverse(checks, asked, seconds, relative):
    found = checks("traverse", RECTANGLE, "--angles", "right", *(("--tolerance", asked) if asked else ()))
    assert len(found) == 2 and numbers(found, "Угловая") == [(18, seconds * 2)]
    # Each corrected angle turns the next side 4,5″ clockwise.
    end = sum(
        d * complex(math.cos(a), math.sin(a))
        for i, d in enumerate((300, 200, 300, 200.1))
        for a in [math.radians(i * (90 + 4.5 / 3600))]
    )
    assert numbers(found, "Относительная") == near([(abs(end) / 1000.1, 1 / relative)], rel=0.015)


def node_system(angles=("00,0", "00,0", "00,0"), sides=(0, 0, 0)):
    """Straight runs of 200, 300 and 400 m reach U from the west, the east and the south. The line U–Q runs north."""
    return f"""run;point;beta;d;alpha;x;y
1;A;;;90°00,0′;;
;B;180°{angles[0]}′;{200 + sides[0]:.2f};;1000,00;800,00
;U;90°00,0′;;;;
;Q;;;;;
2;C;;;270°00,0′;;
;D;180°{angles[1]}′;{300 + sides[1]:.2f};;1000,00;1300,00
;U;270°00,0′;;;;
;Q;;;;;
3;E;;;0°00,0′;;
;F;180°{angles[2]}′;{400 + sides[2]:.2f};;600,00;1000,00
;U;180°00,0′;;;;
;Q;;;;;
""".replace(".", ",")


def through_the_node(found, word):
    named = [(name, value, limit) for name, value, limit in found if word in name and " + " in name]
    assert len(named) >= 2, "three runs have two independent closures"
    return [(*(int(word) - 1 for word in name.split() if word.isdigit()), value, limit) for name, value, limit in named]


def test_angles_are_checked_through_a_node_and_in_each_run(checks):
    errors = (0.0, 0.6, 2.4)
    found = checks("traverse", node_system(angles=[f"{own:04.1f}" for own in errors]), "--angles", "left")
    for i, j, value, limit in through_the_node(found, "Угловая"):
        assert (value, limit) == pytest.approx((abs(errors[i] - errors[j]), math.sqrt(4)))
    assert numbers(found, "Угловая невязка хода") == near([(abs(own - 1.0), 1.4) for own in errors])


def test_sides_are_checked_through_a_node_and_in_each_run(checks):
    lengths, misses = (200.3, 300.35, 400.2), (0.3j, -0.35j, 0.2)
    found = checks("traverse", node_system(sides=list(map(abs, misses))), "--angles", "left")
    for i, j, value, limit in through_the_node(found, "Относительная"):
        assert (value, limit) == pytest.approx(
            (abs(misses[i] - misses[j]) / (lengths[i] + lengths[j]), 0.001), rel=0.03
        )
    mean = sum(own / length for own, length in zip(misses, lengths, strict=True)) / sum(1 / own for own in lengths)
    mean = complex(round(mean.real, 2), round(mean.imag, 2))  # the sheet is kept in centimetres
    each = [(round(abs(own - mean), 2) / length, 0.001) for own, length in zip(misses, lengths, strict=True)]
    assert numbers(found, "Относительная невязка хода") == near(each, rel=0.005)


# The sights are 50 and 51 m, 60 and 62 m, 40 and 39 m, 70 and 70 m. Black and red rises differ by 2, 0, 0 and 0 mm,
# the middle thread of the second back sight is 2 mm off, and the mean rises miss the benchmarks by 7 mm.
BOOK = """station;back;fore;back_black;back_red;fore_black;fore_red;back_upper;back_lower;fore_upper;fore_lower
1;A;1;1500;6189;1000;5687;1250;1750;745;1255
2;1;2;1802;6489;802;5489;1500;2100;492;1112
3;2;3;1406;6093;450;5137;1206;1606;255;645
4;3;B;1750;6437;1200;5887;1400;2100;850;1550
"""


@pytest.mark.parametrize(
    ("grade", "per_km", "sides", "others"),
    [
        (
            "III",
            10,
            3,
            {"нить": (2, 3), "расстояние": (70, 75), "неравенство": (2, 2), "накопление": (3, 5), "луча": (450, 300)},
        ),
        ("IV", 20, 5, {"расстояние": (70, 150), "неравенство": (2, 5), "накопление": (3, 10), "луча": (450, 200)}),
        ("техническое", 50, 5, {"расстояние": (70, 150), "неравенство": (2, 10)}),
    ],
)
def test_a_journal(checks, grade, per_km, sides, others):
    found = checks("journal", BOOK, "--tolerance", grade, fixed=BENCHMARKS)
    assert numbers(found, "красной") == [(0, sides)] * 3 + [(2, sides)]
    assert numbers(found, "Невязка") == [(7, round(per_km * math.sqrt(0.442)))]
    assert {word: numbers(found, word) for word in others} == {word: [pair] for word, pair in others.items()}
    assert len(found) == 5 + len(others)
    assert [name for name, *_ in found if "луча" in name] in ([], ["Станция 3: высота луча у передней рейки"])


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ((), 10 * 2),
        (("--tolerance", "IV"), 5 * 2),
        (("--length", "0,64"), 50 * 0.8),
        (("--tolerance", "30", "--length", "4"), 60),
    ],
)
def test_a_journal_without_distances(checks, options, limit):
    book = "\n".join(";".join(line.split(";")[:7]) for line in BOOK.splitlines())
    assert numbers(checks("journal", book, *options, fixed=BENCHMARKS), "Невязка") == [(7, limit)]


@pytest.mark.parametrize(("sights", "kilometres"), [(True, (0.36, 0.64)), (False, (1 / 3, 2 / 3))])
def test_the_length_of_a_journal_is_shared_among_its_runs(checks, sights, kilometres):
    """By their sights, of 90 and 160 m; without those, by their stations, one and two."""
    rows = ["back;fore;back_black;fore_black;back_length;fore_length", "A;B;1500;1003;45;45"]
    rows += ["B;1;1500;1000;30;30", "1;C;1500;1008;50;50"]
    book = "\n".join(row if sights else row.rsplit(";", 2)[0] for row in rows)
    found = checks("journal", book, "--length", "1", fixed="point;H\nA;100\nB;100,5\nC;101,5")
    assert numbers(found, "Невязка") == list(zip((3, 8), (round(50 * math.sqrt(km)) for km in kilometres), strict=True))


@pytest.mark.parametrize("doubles", [(-25, 10, 4), (25, -10, 4), (4, -10, 25), (-4, -25, -10)])
def test_the_worst_2c_is_the_largest_in_size_whatever_its_sign_and_place(checks, doubles):
    rows = (
        f"S;{name};{degrees}°00′30″;{degrees + 180}°00′{30 - double:02}″;{length}"
        for name, degrees, length, double in zip("ABP", (0, 90, 45), ("", "", 100), doubles, strict=True)
    )
    table = "\n".join(["m_angle = 5", "m_distance = 3", "station;target;left;right;distance", *rows])
    found = checks("adjust", table, fixed="point;x;y\nS;0;0\nA;100;0\nB;0;100")
    worst = "ABP"[[abs(own) for own in doubles].index(25)]
    assert [value for value, _ in numbers(found, f"Наибольшая 2C на станции S (цель {worst})")] == [25]
    assert numbers(found, "Колебание 2C") == [(max(doubles) - min(doubles), 8 * 5)]


def test_a_plane_network(checks):
    """Each pair of opposite distances has one condition: 12 mm too much along x, and 4 mm along y."""
    points = "point;x;y\nN;500;0\nS;-500;0\nE;0;500\nW;0;-500\n"
    rows = (
        f"{name};P;{length};5"
        for name, length in zip("NSEW", ("500,012", "500,000", "500,004", "500,000"), strict=True)
    )
    found = checks("adjust", "\n".join(["station;target;distance;m_distance", *rows]), fixed=points)
    ratio = math.sqrt((2 * 6**2 + 2 * 2**2) / 2) / 5
    assert numbers(found, "Отношение") == near([(ratio, math.sqrt(9.21 / 2))], abs=0.006)  # χ² of 2 at 1 %
    worst, limit = 6 / (5 * math.sqrt(0.5)), NormalDist().inv_cdf(1 - 0.01 / 4 / 2)
    assert numbers(found, "нормированная") == near([(worst, limit)], abs=0.006) and len(found) == 2


@pytest.mark.parametrize(
    ("reading", "asked", "expected"),
    [
        ("270°00,5′", "1/2000", (0.5, 1)),
        ("270°00′30″", "1/2000", (30, 60)),
        ("270°00,5′", "1 разряд", (30, 12)),
        ("270°00′30″", "1 разряд", (30, 12)),
    ],
)
def test_half_sets_and_their_limit_are_in_one_unit(checks, reading, asked, expected):
    table = f"Станция;Цель;КЛ;КП;Длина\n1;A;0°00′;180°00′;\n;2;90°00′;{reading};100,00\n"
    table += "2;1;0°00′;180°00′;100,00\n;B;90°00′;270°00′;\nαA-1 = 0°00′\nx1 = 0\ny1 = 0\n"
    assert numbers(checks("traverse", table, "--tolerance", asked), "полуприёмов на станции 1") == [expected]


@pytest.mark.parametrize("errors", list(permutations((1, 2, 4))))
def test_the_index_error_spreads_from_its_least_to_its_greatest(checks, tmp_path, errors):
    (tmp_path / "stations.csv").write_text("station;H;i\nA;100;1,5\n", "utf-8")
    rows = "".join(f"A;{i};30;{i}0°;0°{50 + own}′;-0°{50 - own}′\n" for i, own in enumerate(errors, 1))
    found = checks("tacheometry", f"station;point;D;hz;КЛ;КП\n{rows}", "--stations", tmp_path / "stations.csv")
    assert numbers(found, "места нуля") == [(3, 2)]


def polygon_book(faces=("00,0", "00,0", "00,0", "00,0"), backs=("100,00",) * 4, zeros=(0, 0, 0, 0)):
    """A level square of 100 m. `faces` are the minutes of each second half-set, and `zeros` the index errors."""
    rows = (
        f"{i};90°00,0′;0°00,0′;270°{face}′;180°00,0′;0°0{zero}′;0°0{zero}′;100,00;{back}\n"
        for i, (face, back, zero) in enumerate(zip(faces, backs, zeros, strict=True), 1)
    )
    head = "station;L_back;L_fore;R_back;R_fore;nu_L_fore;nu_R_fore;D_forward;D_back\n"
    return f"{head}{''.join(rows)}α1-2 = 0°00,0′\nx1 = 0\ny1 = 0\n"


@pytest.mark.parametrize("turn", range(4))
def test_a_traverses_book_shows_the_worst_of_each_kind(checks, turn):
    def turned(*values):
        return values[turn:] + values[:turn]

    book = polygon_book(
        turned("00,2", "00,8", "00,4", "00,0"), turned("100,04", "99,99", "100,02", "100,00"), turned(2, 4, 1, 3)
    )
    found = checks("traverse", book, "--angles", "right", "--tolerance", "1/2000")
    assert numbers(found, "полуприёмов") == [(0.8, 1)]
    assert numbers(found, "прямого и обратного") == near([(1 / 2500, 1 / 2000)])
    ((name, spread, _),) = (own for own in found if "места нуля" in own[0])
    least, most = ((index - turn) % 4 + 1 for index in (2, 1))
    assert (spread, f"стороны {least}–" in name, f" и {most}–" in name) == (3, True, True)


def test_instrument_heights_of_a_site_may_differ_as_a_run_through_the_stations_so_far(checks):
    """Each station reads two points that are known by then, and their heights give horizons 12 mm apart."""
    stations = [
        {"A": 1500, "B": 512, "А1": 1000, "А2": 1100},
        {"А1": 1200, "А2": 1312, "Б1": 1400, "Б2": 1500},
        {"Б1": 900, "Б2": 1012, "В1": 1000, "В2": 1100},
    ]
    rows = "".join(f"{i};{name};{reading}\n" for i, own in enumerate(stations, 1) for name, reading in own.items())
    found = checks("earthwork", f"station;point;black\n{rows}", "--side", 20, fixed="point;H\nA;100\nB;101\n")
    assert numbers(found, "горизонтов") == near([(12, 10 * math.sqrt(count)) for count in (1, 2, 3)], abs=0.5)
