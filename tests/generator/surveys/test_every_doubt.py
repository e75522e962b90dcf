"""Each reservation and refusal that rests on a bound, from just inside it and from just outside, on both of its sides.

A bound that has moved gives a green verdict over a doubt, or a warning on a sound survey. All data is constructed.
"""

import pytest

from generator.model.formatting import printed
from solver.angles import Angle

BENCHMARKS = "point;H\nA;100\nB;101\n"
STATION = "station;x;y;H;i;alpha;MO\nA;0;0;100;1,5;0°;{}\n"


@pytest.fixture
def says(run_survey):
    """Whether these words are in the record or in the refusal. A refusal must be for their sake."""

    def says(words, *arguments, fixed=None):
        status, out, err = run_survey(*arguments, fixed=fixed)
        is_said = words in (out + err).replace("\u00a0", " ")
        assert status == 0 or is_said, err
        return is_said

    return says


def bound(sound, doubted):
    """Parametrises a test by a `value`, and by whether it `is_doubted`."""
    cases = [(own, False) for own in sound] + [(own, True) for own in doubted]
    return pytest.mark.parametrize(("value", "is_doubted"), cases)


def two_runs(heading, first, second):
    return f"from;to;{heading}\nA;U;{first}\nU;B;{second}\n"


@bound(["49;-48", "-49;50,0001", "60,5;-59,5"], ["50;-49", "-49;50", "2;-50"])
def test_whole_rises_of_fifty_may_be_millimetres(says, value, is_doubted):
    runs = two_runs("h;L", *(f"{own};3" for own in value.split(";")))
    assert says("Все превышения целые", "adjust", runs, fixed=BENCHMARKS) == is_doubted


@bound(["0,05;0,04", "0,04;0,06"], ["0,04;0,04"])
def test_tiny_errors_may_be_metres(says, value, is_doubted):
    runs = two_runs("h;m", *(f"0,5;{own}" for own in value.split(";")))
    assert says("СКП ходов очень малы", "adjust", runs, fixed=BENCHMARKS) == is_doubted


@bound(["19;90", "39,5;90", "30;90,5"], ["20;90", "40,5;41"])
def test_long_runs_may_be_in_metres(says, value, is_doubted):
    runs = two_runs("h;L", *(f"0,5;{own}" for own in value.split(";")))
    assert says("Ходы необычно длинные", "adjust", runs, fixed=BENCHMARKS) == is_doubted


@bound([50], [40])
def test_more_than_a_kilometre_to_a_station_is_refused(says, value, is_doubted):
    runs = two_runs("h;L;n", f"0,5;48;{value}", f"0,5;48;{value}")
    assert says("на одну станцию вышло бы 1,2 км", "adjust", runs, fixed=BENCHMARKS) == is_doubted


@bound(["0,514", "0,486"], ["0,516", "0,484"])
def test_a_misclosure_of_over_three_stated_errors(says, value, is_doubted):
    runs = two_runs("h;m", "0,500;3", f"{value};4")
    assert says("погрешности больше в 3,2", "adjust", runs, fixed=BENCHMARKS) == is_doubted


@bound([1500], [1600])
def test_a_side_of_a_height_traverse_over_one_and_a_half_kilometres(says, value, is_doubted):
    arguments = two_runs("h;d, м", "0,50;200", f"0,50;{value}"), "--tolerance", "тригонометрическое"
    assert says("для высотного хода необычна", "adjust", *arguments, fixed=BENCHMARKS) == is_doubted


def test_a_height_traverse_needs_its_sides(says):
    arguments = two_runs("h;n", "0,50;2", "0,50;3"), "--tolerance", "тригонометрическое"
    assert says("нужны длины сторон", "adjust", *arguments, fixed=BENCHMARKS)


@bound([10_000], [10_001])
def test_a_benchmark_higher_than_any_mountain(says, value, is_doubted):
    fixed = f"point;H\nA;{value}\nB;{value - 1}\n"
    assert says("выше любой горы", "adjust", two_runs("h;L", "-0,5;3", "-0,5;3"), fixed=fixed) == is_doubted


@bound(["99999,5", "-99999,5"], ["100000,5", "-100000,5"])
def test_a_number_that_no_survey_has(says, value, is_doubted):
    assert says("слишком велико", "earthwork", f"point;H\nА1;{value}\nА2;1\nБ1;1\nБ2;1\n", "--side", 20) == is_doubted


@bound(["0,003", "-0,003"], ["0,035", "-0,035"])
def test_a_blunder_within_the_limits_is_named_by_its_size(says, value, is_doubted):
    """Six runs of 4 km meet at U and agree to a millimetre, but for the first. The limit of a line is 57 mm."""
    errors = [value, "0,001", "-0,001", "0", "0,001", "-0,001"]
    runs = "from;to;h;L\n" + "".join(f"R{i};U;{own};4\n" for i, own in enumerate(errors))
    words = f"в ходе 1 (R0 → U): его превышение {'меньше' if '-' in value else 'больше'} должного примерно на"
    assert says(words, "adjust", runs, fixed="point;H\n" + "".join(f"R{i};100\n" for i in range(6))) == is_doubted


def test_polygons_are_numbered_from_one_and_a_priori_errors_follow_the_weights(survey_record):
    """The runs close exactly. Half of class IV's 20 mm is 10, and the inverse weight of U is 4·1/5."""
    record = survey_record("adjust", two_runs("h;L", "0,5;4", "0,5;1"), fixed=BENCHMARKS)
    assert record["checks"][0]["name"].startswith("Невязка полигона I (") and record["a_priori_mu"] == 10
    assert record["sigmas"] == {"U": pytest.approx(10 * 0.8**0.5)}


JOURNAL = (
    "back;fore;back_black;back_red;fore_black;fore_red;{}\nA;1;1500;6187;1000;5687;{}\n1;B;1500;6187;1000;5687;{}\n"
)


@bound(["0,49", "0,31"], ["0,51", "0,29"])
def test_a_journals_length_against_its_sights(says, value, is_doubted):
    book = JOURNAL.format("back_length;fore_length", "100;100", "100;100")
    assert says("а по длинам плеч выходит 0,4", "journal", book, "--length", value, fixed=BENCHMARKS) == is_doubted


@bound(["0,6"], ["0,61"])
def test_a_journals_length_against_its_stations(says, value, is_doubted):
    book = JOURNAL.format("side", "", "")
    assert says("плечи выходят длиннее 150 м", "journal", book, "--length", value, fixed=BENCHMARKS) == is_doubted


@bound([10, -10], [11, -11])
@pytest.mark.parametrize("staff", [0, 1])
def test_a_middle_thread_far_from_the_stadia_threads(says, staff, value, is_doubted):
    def threads(shifts):
        return ";".join(
            str(middle + shift + own) for middle, shift in zip((1500, 1000), shifts, strict=True) for own in (-200, 200)
        )

    book = JOURNAL.format(
        "back_upper;back_lower;fore_upper;fore_lower", threads((0, 0)), threads((value, 0)[:: 1 - 2 * staff])
    )
    assert (
        says("далёк от среднего из дальномерных; проверьте станции: 2", "journal", book, fixed=BENCHMARKS) == is_doubted
    )


@bound([4686, -4686], [4687, -4687])
def test_an_intermediate_reading_over_the_staffs_zero(says, value, is_doubted):
    book = JOURNAL.format("side;side_black", f"C;{value}", ";")
    assert says("больше пятки рейки: C", "journal", book, fixed=BENCHMARKS) == is_doubted


@bound([4694, 4680], [4695, 4679])
def test_the_zero_at_a_station_with_no_fore_sight(says, value, is_doubted):
    book = JOURNAL.format("side;side_black", ";", ";") + f"B;;1200;{1200 + value};;;C;900\n"
    assert says(f"{value} мм, не похожа на пятку", "journal", book, fixed=BENCHMARKS) == is_doubted


@bound([15_000, -15_000], [15_001, -15_001])
def test_a_reading_that_no_staff_has(says, value, is_doubted):
    book = f"back;fore;back_black;fore_black\nA;1;1500;1000\n1;2;{value};1000\n"
    assert (
        says("отсчёт", "journal", book, fixed=BENCHMARKS)
        and says("строка 3", "journal", book, fixed=BENCHMARKS) == is_doubted
    )


def test_red_readings_below_the_black_ones_are_refused(says):
    book = JOURNAL.format("side", "", "").replace("1500;6187;1000;5687", "6187;1500;5687;1000")
    assert says("перепутаны", "journal", book, fixed=BENCHMARKS)


def test_a_journals_misclosure_is_that_of_its_worst_run_and_a_misread_red_side_is_mended(survey_record):
    rows = "A;B;2003;6690;1000;5687\nB;1;1500;6187;1000;5687\n1;2;1500;6287;1000;5687\n2;A;500;5187;2507;7194\n"
    record = survey_record("journal", f"back;fore;back_black;back_red;fore_black;fore_red\n{rows}", fixed=BENCHMARKS)
    assert [own["f_h"] for own in record["runs"]] == [3, 43] and record["f_h"] == 43
    assert "по красной стороне (6287 вместо примерно 6187)" in record["suspects"][0]["text"]


@bound(["120", "80"], ["120,01", "79,99"])
def test_a_deep_working_mark_of_a_route(says, value, is_doubted):
    design = f"point;H\n0;100\n10000;{value}\n"
    assert (
        says("больше 20 м: ПК100", "route", "point;H\n0;100\n10000;100\n", "--design", design, "--exact-grades")
        == is_doubted
    )


@bound([1200, 1285], [1199, 1286])
def test_a_curve_that_leaves_the_levelled_ground(says, value, is_doubted):
    """A quarter circle of R = 200 starts 200 m before its vertex and ends 114,16 m after it."""
    curves = f"point;angle;turn;R\n{value};90°;left;200\n"
    assert (
        says("выходят за этот участок: ВУ1", "route", "point;H\n1000;100\n1400;100\n", "--curves", curves) == is_doubted
    )


@bound([100_885], [100_886])
def test_a_route_that_its_curves_take_past_a_hundred_kilometres(says, value, is_doubted):
    curves = f"point;angle;turn;R\n{value};90°;left;200\n"
    assert says("длиннее 100 км", "route", "point;H\n1000;100\n1400;100\n", "--curves", curves) == is_doubted


def site(centre="100,00", corner="100,00"):
    return f"{corner};100,10;100,20\n100,10;{centre};100,10\n100,20;100,10;100,00\n"


@bound(["120", "80,20"], ["120,01", "80,19"])
def test_a_deep_working_mark_of_a_site(says, value, is_doubted):
    assert says("отметки больше 20 м", "earthwork", site(), "--side", 20, "--design", value) == is_doubted


@bound(["102,10", "98,10"], ["102,11", "98,09"])
def test_a_corner_two_metres_off_all_its_neighbours(says, value, is_doubted):
    assert says("от соседних отметки вершин «Б2»", "earthwork", site(centre=value), "--side", 20) == is_doubted


@bound(["104,00", "96,00"], ["105,00", "95,00"])
def test_on_rough_ground_a_spike_is_eight_usual_steps(says, value, is_doubted):
    rows = [
        [value if (i, j) == (2, 2) else f"{100 + (i + j) % 2 * 0.25 - (i + j + 1) % 2 * 0.25:.2f}" for j in range(5)]
        for i in range(5)
    ]
    heights = "\n".join(map(";".join, rows)).replace("96,00", "96,50")
    assert says("от соседних отметки вершин «В3»", "earthwork", heights, "--side", 20) == is_doubted


@bound(["105;0", "95;0", "100;10", "100;-10"], ["105,01;0", "94,99;0", "100;10,01", "100;-10,01"])
def test_ground_steeper_than_45_degrees(says, value, is_doubted):
    east, south = (float(own.replace(",", ".")) for own in value.split(";"))
    heights = f"100,50;{east + 0.5:.2f}\n{100.5 + south:.2f};{east + 0.5 + south:.2f}\n".replace(".", ",")
    assert says("круче 45°", "earthwork", heights, "--side", "5x10") == is_doubted


@bound(["1300", "1301,5"], ["1301"])
def test_whole_heights_far_apart_may_be_readings(says, value, is_doubted):
    assert says("похожи на отсчёты", "earthwork", f"1000;1100\n1200;{value}\n", "--side", 20) == is_doubted


@bound([1020, 980], [1021, 979])
def test_a_corner_whose_heights_from_two_stations_differ(says, value, is_doubted):
    head = "station;back;fore;back_black;fore_black;side;side_black\n"
    sides = "1;;;;;А2;1100\n1;;;;;Б1;1200\n1;;;;;Б2;1300\n"
    book = f"{head}1;A;x;1500;1000;А1;1000\n{sides}2;x;B;1000;500;А1;{value}\n"
    assert (
        says("с разных станций расходятся на 0,021 м", "earthwork", book, "--side", 20, fixed=BENCHMARKS) == is_doubted
    )


@bound([201], [202])
def test_a_line_of_corners_has_a_limit(says, value, is_doubted):
    corners = "point;H\n" + "".join(f"{i};100,5\n" for i in range(1, 2 * value + 1))
    assert says("до 201", "earthwork", corners, "--side", 20, "--per-row", value) == is_doubted


@pytest.mark.parametrize("error", [4, -4, 104, -104])
def test_a_sites_book_shows_its_worst_red_reading_whichever_staff_it_is_on(survey_record, error):
    zeros = {"A": 0, "А1": 2, "А2": 0, "Б1": error, "Б2": 0}
    book = "point;black;red\n" + "".join(f"{name};1500;{6187 + own}\n" for name, own in zeros.items())
    checks = survey_record("earthwork", book, "--side", 20, fixed="point;H\nA;100\n")["checks"]
    assert (checks[0]["name"][-2:], checks[0]["value"]) == ("Б1", 4 if error > 0 else -4) and "Красный" not in checks[
        1
    ]["name"]


@bound(["60°", "-60°"], ["60°01′", "-60°01′"])
def test_a_slope_angle_that_is_likelier_a_reading(says, value, is_doubted):
    arguments = f"point;d;hz;nu\n1;30;0°;{value}\n", "--stations", STATION.format("")
    assert says("слишком велик; отсчёты пишут", "tacheometry", *arguments) == is_doubted


@bound([("79°", "-1°"), ("-79°", "1°")], [("79°", "-1°01′"), ("-79°", "1°01′"), ("80°", "1°"), ("-80°", "-1°")])
def test_a_sight_steeper_than_eighty_degrees(says, value, is_doubted):
    reading, error = value
    arguments = f"point;d;hz;vertical\n1;10;0°;{reading}\n", "--stations", STATION.format(error), "--circle", "2T30"
    words = "так не читается" if "80" in reading else "слишком велик; проверьте отсчёт"
    assert says(words, "tacheometry", *arguments) == is_doubted


@bound(["44°59′", "-44°59′", "45°01′", "134°59′"], ["45°", "-45°", "135°"])
def test_a_reading_that_does_not_tell_its_circle(says, value, is_doubted):
    arguments = f"point;d;hz;vertical\n1;30;0°;{value}\n", "--stations", STATION.format("0°")
    assert says("не видно, как оцифрован", "tacheometry", *arguments) == is_doubted


@bound(["-1°01′", "-8°59′"], ["-1°", "-9°"])
def test_two_faces_that_give_an_index_error_of_two_degrees(says, value, is_doubted):
    arguments = f"point;d;hz;КЛ;КП\n1;30;0°;5°;{value}\n", "--stations", STATION.format(""), "--circle", "2T30"
    assert says("так не читается", "tacheometry", *arguments) == is_doubted


@bound(["2°", "-2°", "358°"], ["2°01′", "-2°01′", "357°59′"])
def test_an_index_error_over_two_degrees(says, value, is_doubted):
    arguments = "point;d;hz;vertical\n1;30;0°;1°\n", "--stations", STATION.format(value), "--circle", "2T30"
    assert says("слишком велико. Минуты", "tacheometry", *arguments) == is_doubted


@bound(["0"], ["-0,01"])
def test_a_target_under_the_ground(says, value, is_doubted):
    arguments = f"point;d;hz;nu;l\n1;30;0°;0°;{value}\n", "--stations", STATION.format("")
    assert says("отрицательной", "tacheometry", *arguments) == is_doubted


SQUARE = (
    "точка;угол;d;alpha;x;y\nI;90 00;100;0 00;500;500\nII;90 00;100;;;\nIII;90 00;100;;;\nIV;90 00;100;;;\nI;;;;;\n"
)
PICKET = "station;point;d;hz;nu\n{};1;30;0°;0°\n"


@bound(["600,01", "599,99"], ["600,02", "599,98"])
def test_a_stations_given_place_against_that_of_the_traverse(says, value, is_doubted):
    arguments = PICKET.format("II"), "--stations", f"station;x;y;H;i;alpha\nII;{value};500;100;1,5;0°\n"
    words = f"записано x = {value}, а по ходу получено 600,00"
    assert says(words, "tacheometry", *arguments, "--traverse", SQUARE, "--angles", "right") == is_doubted


@pytest.mark.parametrize(
    ("words", "book", "stations", "options"),
    [
        ("на пикеты не повлияла", PICKET.format("A"), STATION.format(""), ("--traverse", SQUARE, "--angles", "right")),
        ("не дана таблица «Теодолитный ход»", PICKET.format("A"), STATION.format(""), ("--angles", "right")),
        (
            "нет точки с известной отметкой",
            PICKET.format("A"),
            STATION.format(""),
            ("--heights", "from;to;h;L\nC;D;1,2;1\n"),
        ),
        (
            "«B» не использованы: у неё нет H или i",
            PICKET.format("A") + "B;A;30;10°;0°\n",
            STATION.format("") + "B;9;9;;;;\n",
            (),
        ),
        ("совпадает с самой станцией", PICKET.format("A"), "station;x;y;H;i;zero\nA;0;0;100;1,5;B\nB;0;0;;;\n", ()),
        ("не нанесены пикеты «2»", PICKET.format("A") + "B;2;30;10°;0°\n", STATION.format("") + "B;;;100;1,5;;\n", ()),
        ("Проверьте --lengths", "point;D;hz;nu;d\n1;100;0°;10°;98,5\n", STATION.format(""), ()),
    ],
)
def test_what_a_tacheometric_book_leaves_unused_is_named(says, words, book, stations, options):
    assert says(words, "tacheometry", book, "--stations", stations, *options)
    assert not says(words, "tacheometry", PICKET.format("A"), "--stations", STATION.format(""))


def faces(*doubles):
    rows = (
        f"S;{name};{degrees}°50′00″;{printed(Angle.dms(degrees + 180, 50, -own))};{length}"
        for name, degrees, length, own in zip("ABP", (0, 90, 45), ("", "", 100), doubles, strict=True)
    )
    return "\n".join(["m_angle = 5", "m_distance = 3", "station;target;left;right;distance", *rows])


@bound([1800, -1800], [1801, -1801])
def test_a_2c_of_over_half_a_degree_means_that_the_circle_was_moved(says, value, is_doubted):
    points = "point;x;y\nS;0;0\nA;100;0\nB;0;100\n"
    assert says("Наибольшая 2C", "adjust", faces(value, value, value), fixed=points) != is_doubted


def square_network(angle="90°00′00″", diagonal="141,421"):
    rows = [f"{a};;{b};;{100 if a + b in 'ABCDA' else 141.421}" for a, b in ("BC", "CD", "DA", "BD")]
    rows += [f"A;;C;;{diagonal}", "A;B;D;90°00′00″;", "B;C;A;90°00′00″;", f"C;D;B;{angle};", "D;A;C;90°00′00″;"]
    return (
        "\n".join(["m_angle = 5", "m_distance = 3", "station;back;target;angle;distance", *rows]),
        "--fixed",
        "point;x;y\nA;0;0\nB;100;0\n",
    )


@pytest.mark.parametrize(
    ("blunder", "words"),
    [
        ({"angle": "90°09′00″"}, "больше должного примерно на 540″"),
        ({"angle": "89°49′00″"}, "меньше должного примерно на 11,0′"),
        ({"angle": "90°55′00″"}, "больше должного примерно на 55,0′"),
        ({"angle": "88°54′00″"}, "меньше должного примерно на 1,10°"),
        ({"diagonal": "142,321"}, "больше должного примерно на 900 мм"),
        ({"diagonal": "140,321"}, "меньше должного примерно на 1,10 м"),
    ],
)
def test_a_blunder_in_a_plane_network_is_told_in_a_fitting_unit(says, blunder, words):
    assert says(words, "adjust", *square_network(**blunder))
    assert not says("Но и без него", "adjust", *square_network(**blunder))


@bound(["141,430", "141,412"], ["141,446", "141,396"])
def test_a_second_blunder_is_owned_up_to(says, value, is_doubted):
    assert says("Но и без него", "adjust", *square_network("90°09′00″", value)) == is_doubted


@bound(["500,000;400,001;300,001"], ["500,000;400,000;300,001"])
def test_repeats_that_mostly_agree_to_the_last_digit_may_be_copies(says, value, is_doubted):
    lengths = ["500,000", "400,000", "300,000", *value.split(";")]
    table = "station;target;distance;m_distance\n" + "".join(
        f"P;{name};{own};5\n" for name, own in zip("ABCABC", lengths, strict=True)
    )
    points = "point;x;y\nA;500;0\nB;0;400\nC;-300;0\n"
    assert (
        says("Измерения 1 и 4; 2 и 5 совпадают" if is_doubted else "совпадают", "adjust", table, fixed=points)
        == is_doubted
    )


@bound([150], [165])
def test_a_measurement_that_only_a_rough_one_checks(says, value, is_doubted):
    """Of two opposite distances, each has a share of the redundancy as its variance: 25 / (25 + m²) against 0,001."""
    table = f"station;target;distance;m_distance\nP;A;500;5\nP;C;300;{value}\nP;B;400;5\nP;D;400;5\n"
    points = "point;x;y\nA;500;0\nB;0;400\nC;-300;0\nD;0;-400\n"
    assert says("Ошибку в измерении № 1 ", "adjust", table, fixed=points) == is_doubted


CONNECTING = """point;beta;d;alpha;x;y
A;;;90°00,0′;;
B;{};{};;0;0
1;{};150,00;;;
2;240°00,0′;120,00;;;
C;180°00,0′;;60°00,0′;210,00;203,92
D;;;;;
"""


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (
            ("180°00,0′", "100,00", "91°00,0′"),
            "угол в точке 1: он больше нужного примерно на 1°00,0′ и должен быть около 90°00,0′",
        ),
        (
            ("180°00,0′", "100,00", "89°30,0′"),
            "угол в точке 1: он меньше нужного примерно на 0°30,0′ и должен быть около 90°00,0′",
        ),
        (("181°00,0′", "100,00", "90°00,0′"), "То же дала бы ошибка в исходном направлении A–B."),
        (
            ("180°00,0′", "110,00", "90°00,0′"),
            "сторона B–1: она длиннее нужного примерно на 10,00 м и должна быть около 100,00 м",
        ),
        (
            ("180°00,0′", "93,00", "90°00,0′"),
            "сторона B–1: она короче нужного примерно на 7,00 м и должна быть около 100,00 м",
        ),
        (("180°00,0′", "93,00", "90°00,0′"), "То же дала бы ошибка в координатах исходного пункта."),
        (("180°00,0′", "110,00", "91°00,0′"), "Одной ошибкой невязки не объяснить; больше других на них влияет угол"),
        (("180°00,0′", "110,00", "91°00,0′"), "Проверьте исходные данные, порядок точек"),
    ],
)
def test_a_traverses_blunder_is_told_with_its_sign_and_its_right_value(says, cells, words):
    assert says(words, "traverse", CONNECTING.format(*cells), "--angles", "left")
    assert not says(
        "исходном направлении", "traverse", CONNECTING.format("180°00,0′", "100,00", "91°00,0′"), "--angles", "left"
    )


def test_a_parallel_side_is_named_as_a_rival(says):
    rows = "".join(f"{name};90°00,0′;{side};;;\n" for name, side in (("2", 200), ("3", 300), ("4", 200)))
    table = f"point;beta;d;alpha;x;y\n1;90°00,0′;305;0°00,0′;0;0\n{rows}1;;;;;\n"
    assert says("Почти так же хорошо подходит сторона", "traverse", table, "--angles", "right")


@bound([("2°20′", "100,00"), ("3°00′", "99,94"), ("3°10′", "100,04")], [("3°10′", "100,00"), ("3°10′", "99,97")])
def test_a_traverse_that_closes_far_better_with_its_lengths_as_written(says, value, is_doubted):
    """Reduced, 100 m lose 0,08 m at 2°20′, 0,14 m at 3° and 0,15 m at 3°10′. Over 400 m, 1/3000 is 0,13 m."""
    rows = "".join(f"{name};90°00,0′;100,00;0°;;;\n" for name in "234")
    table = f"point;beta;D;nu;alpha;x;y\n1;90°00,0′;{value[1]};{value[0]};0°00,0′;0;0\n{rows}1;;;;;;\n"
    assert says("Если не приводить длины", "traverse", table, "--angles", "right") == is_doubted
