"""The reservations and refusals of a traverse, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound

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


READINGS = "90°00,0′;0°00,0′;270°00,0′;180°00,0′"


def book(beta="", d="", slope="", vertical="3°00′;-3°00′"):
    """The first station has a right angle of 90° on the right, and a side of 100,02 m that slopes at 3°."""
    head = "station;L_back;L_fore;R_back;R_fore;beta;nu_L_fore;nu_R_fore;nu;D_forward;D_back;d\n"
    return f"{head}1;{READINGS};{beta};{vertical};{slope};100,04;100,00;{d}\n2;{READINGS};;;;;;;\n"


@bound(["90°00,1′", "89°59,9′"], ["90°00,2′", "89°59,8′"])
def test_a_mean_angle_written_in_the_book(says, value, is_doubted):
    assert (
        says(f"угол в точке 1 {value} вместо 90°00,0′", "traverse", book(beta=value), "--angles", "right") == is_doubted
    )


@bound(["100,03", "100,01", "99,89", "99,87"], ["100,04", "100,00", "99,90", "99,86"])
def test_a_length_written_in_the_book_is_the_mean_or_the_horizontal_one(says, value, is_doubted):
    assert says(f"{value} м вместо 100,02 м", "traverse", book(d=value), "--angles", "right") == is_doubted


@bound(["3°01′", "2°59′", "-3°01′"], ["3°02′", "2°58′", "-3°02′"])
def test_a_slope_written_in_the_book(says, value, is_doubted):
    assert says("угол наклона стороны", "traverse", book(slope=value), "--angles", "right") == is_doubted


@bound(["45°", "-45°"], ["45°01′", "-45°01′"])
def test_a_slope_that_is_likelier_a_zenith_distance(says, value, is_doubted):
    assert (
        says("угол наклона больше 45°", "traverse", book(slope=value, vertical=";"), "--angles", "right") == is_doubted
    )


@pytest.mark.parametrize(
    ("beta", "hand"), [("90°00,1′", "right"), ("89°59,9′", "right"), ("270°00,1′", "left"), ("269°59,9′", "left")]
)
def test_a_written_angle_tells_the_hand_of_a_book(survey_record, beta, hand):
    assert survey_record("traverse", book(beta=beta))["book"]["stations"][0]["angles"] == hand


@pytest.mark.parametrize(
    ("side", "asked", "short"), [("100,12", 2000, 3300), ("100,24", 1000, 1670), ("100,13", 3090, 3078)]
)
def test_a_denominator_is_shortened_unless_that_takes_it_across_the_limit(survey_record, side, asked, short):
    """400,12 / 0,12 = 3334, 400,24 / 0,24 = 1668, and 400,13 / 0,13 = 3078."""
    rows = "".join(f"{name};90°00,0′;100,00;;;\n" for name in "234")
    table = f"point;beta;d;alpha;x;y\n1;90°00,0′;{side};0°00,0′;0;0\n{rows}1;;;;;\n"
    assert survey_record("traverse", table, "--angles", "right", "--tolerance", f"1/{asked}")["runs"][0]["T"] == short
