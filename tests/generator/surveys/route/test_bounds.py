"""The reservations and refusals of a route, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound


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


@bound(
    [("5", "110"), ("5", "90"), ("30", "130"), ("30", "70")],
    [("5", "110,01"), ("5", "89,99"), ("30", "130,01"), ("30", "69,99")],
)
def test_ground_steeper_than_45_degrees_by_over_ten_metres(says, value, is_doubted):
    assert says("круче 45°", "route", "point;H\n0;100\n{};{}\n".format(*value)) == is_doubted


@bound(
    [(50, "120"), (50, "80"), (150, "130"), (150, "70")],
    [(50, "120,01"), (50, "79,99"), (150, "130,01"), (150, "69,99")],
)
def test_a_point_off_both_its_neighbours_by_twenty_metres_and_a_fifth(says, value, is_doubted):
    step, height = value
    ground = f"point;H\n200;100\n{200 + step};{height}\n{200 + 2 * step};100\n"
    assert says("от обеих соседних", "route", ground) == is_doubted


@bound(["0;1;2;7"], ["0;1;2;6"])
def test_bare_numbers_a_few_apart_may_be_pickets(says, value, is_doubted):
    ground = "point;H\n" + "".join(f"{own};100\n" for own in value.split(";"))
    assert says("пикеты или метры", "route", ground) == is_doubted


LEVEL = "point;H\n0;100\n400;100\n"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("off", "words"),
    [
        (0.01, ""),
        (0.02, "принята отметка по уклону"),
        (0.11, "принята отметка по уклону"),
        (0.12, "оставьте что-то одно"),
    ],
)
def test_a_breaks_height_against_the_grade_that_leads_to_it(run_survey, sign, off, words):
    """A grade in thousandths may be rounded by 0,10 m over 200 m."""
    design = f"point;H;grade\n0;100;0,005\n200;{101 + sign * off:.2f};0\n"
    status, _, messages = run_survey("route", LEVEL, "--design", design, "--json")
    assert words in messages and ("по уклону" in messages, status) == (bool(words), 2 * ("оставьте" in words))


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.parametrize(
    ("sound", "doubted", "words"),
    [
        ("0,3", "0,301", "не круче 0,3"),
        ("0,009", "1", "прочитано как тысячные"),
        ("0,1‰", "0,09‰", "доля или тысячные"),
    ],
)
def test_a_grade_that_is_too_steep_or_in_an_unclear_unit(says, sign, sound, doubted, words):
    said = [says(words, "route", LEVEL, "--design", f"point;H;grade\n0;100;{sign}{own}\n") for own in (sound, doubted)]
    assert said == [False, True]


@bound(["СВ 90°"], ["СВ 90°01′"])
def test_a_rhumb_over_a_right_angle(says, value, is_doubted):
    curves = "point;angle;turn;R\n200;30°;left;200\n"
    assert says("не бывает больше 90°", "route", LEVEL, "--curves", curves, "--direction", value) == is_doubted


GROUND = "point;H\nПК0;100\nПК5;100\n"


@pytest.mark.parametrize(
    ("words", "heading", "right", "wrong"),
    [
        ("плюс указан дважды", "point;plus;H", "ПК1;20;100", "ПК1+10;20;100"),
        ("повторяет точку выше", "point;H", "ПК0-Л+5;100\nПК0-П+5;100\nПК1;99", "ПК0-Л+5;100\nПК0-Л+5;101\nПК1;99"),
        ("нет точки на оси трассы", "point;H", "ПК1;100\nПК1-Л+5;100", "ПК1-Л+5;100\nПК2;100"),
    ],
)
def test_a_point_that_has_no_one_place(says, words, heading, right, wrong):
    table = f"{heading}\nПК0;{';' * (heading.count(';') - 1)}100\n{{}}\n"
    assert says(words, "route", table.format(wrong)) and not says(words, "route", table.format(right))


@bound(["ПК4+99"], ["ПК5"])
def test_a_design_line_that_starts_where_the_route_ends(says, value, is_doubted):
    design = f"point;H;grade\n{value};100;0,01\n"
    assert says("начинается в самом конце", "route", GROUND, "--design", design) == is_doubted


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        ("ПК1-Л+5;10°;left;50;", (), "вершина лежит на оси"),
        ("ПК1;180°;left;50;", (), "меньше 180°"),
        ("ПК1;10°;left;50;\nПК3;10°;left;50;40°", (), "только в первой строке"),
        ("ПК1;10°;left;50;40°", ("--direction", "40°01′"), "указано другое направление, 40°01′"),
    ],
)
def test_a_vertex_that_contradicts_the_route(says, rows, options, words):
    table = "point;angle;turn;R;direction\n{}\n"
    assert says(words, "route", GROUND, "--curves", table.format(rows), *options)
    assert not says(words, "route", GROUND, "--curves", table.format("ПК1;10°;left;50;40°"), "--direction", "40°")
