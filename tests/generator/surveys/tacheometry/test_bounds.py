"""The reservations and refusals of a tacheometric book, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound

STATION = "station;x;y;H;i;alpha;MO\nA;0;0;100;1,5;0°;{}\n"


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


@bound([("nu", "0°"), ("vertical", "0°02′")], [("nu", "0°02′"), ("nu", "-0°02′")])
def test_an_index_error_beside_ready_slope_angles(run_survey, value, is_doubted):
    book = f"point;d;hz;{value[0]}\n1;30;0°;1°\n"
    _, out, _ = run_survey("tacheometry", book, "--stations", STATION.format(value[1]), "--circle", "2T30")
    assert ("Место нуля на станциях «A» не вводилось" in out) == is_doubted


@pytest.mark.parametrize(("given", "minutes"), [("", 2), ("0°05′", 5)])
def test_the_index_error_is_the_given_one_or_else_the_mean_by_both_faces(survey_record, given, minutes):
    """The faces give 1′, 1,5′ and 3,5′."""
    book = "point;d;hz;КЛ;КП\n1;30;0°;1°01′;-0°59′\n2;40;90°;2°02′;-1°59′\n3;50;200°;0°04′;0°03′\n4;100;180°;3°02′;\n"
    record = survey_record("tacheometry", book, "--stations", STATION.format(given), "--circle", "2T30")
    assert 60 * record["stations"]["A"]["MO"] == pytest.approx(minutes)
    assert 60 * record["points"]["4"]["nu"] == pytest.approx(182 - minutes)
