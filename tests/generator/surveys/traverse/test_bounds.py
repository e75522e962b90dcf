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


@bound([READINGS], ["90°00,0′;0°00,0′;;", ";;270°00,0′;180°00,0′"])
def test_an_angle_read_at_one_face(says, value, is_doubted):
    table = f"station;L_back;L_fore;R_back;R_fore\n1;{READINGS}\n2;{value}\n"
    assert says("при одном круге ничем не проверены на станции: 2.", "traverse", table) == is_doubted


@bound(["80,02"], [""])
def test_a_side_taped_one_way_among_sides_taped_both(says, value, is_doubted):
    head = "station;L_back;L_fore;R_back;R_fore;D_forward;D_back\n"
    table = f"{head}1;{READINGS};100,04;100,00\n2;{READINGS};80,00;{value}\n3;{READINGS};;\n"
    assert says("только в одну сторону, не проверены: 2–3.", "traverse", table) == is_doubted


SQUARE_BOOK = "station;L_back;L_fore;R_back;R_fore;d;alpha\n" + "".join(
    f"{name};{READINGS};100,00;{'0°00,0′' * (name == '1')}\n" for name in "1234"
)


def square(side="100,00", start="0°00,0′;0;0", first="90°00,0′", end="1;;;;;\n"):
    rows = "".join(f"{name};90°00,0′;{side};;;\n" for name in "234")
    return f"point;beta;d;alpha;x;y\n1;{first};{side};{start}\n{rows}{end}", "--angles", "right"


@pytest.mark.parametrize(
    ("table", "words", "state"),
    [
        ((SQUARE_BOOK, "--angles", "right"), "Координаты не вычислены: впишите x и y", "reserved"),
        (square("", "0°00,0′;;"), "вычислены только дирекционные углы и румбы", "confirmed"),
        (square("", "0°00,0′;;", "90°05,0′"), "вычислены только дирекционные углы и румбы", "failed"),
    ],
)
def test_a_traverse_that_stops_short_of_coordinates(says, survey_record, table, words, state):
    assert says(words, "traverse", *table) and survey_record("traverse", *table)["verdict"] == state


def test_the_console_shows_the_directions_of_a_traverse_without_sides(run_survey):
    _, out, _ = run_survey("traverse", *square("", "10°00,0′;;", "90°00,4′"))
    lines = [line.split() for line in out.splitlines()]
    assert ["2", "90°00,0′", "−0,1′", "100°00,1′", "ЮВ", "79°59,9′"] in lines and ["f_β", "=", "+0,4′"] in lines


def test_angles_alone_are_refused(says):
    assert says("нет ни длин сторон, ни исходного направления", "traverse", *square("", ";0;0"))


@pytest.mark.parametrize(
    ("end", "first", "is_a_point"),
    [
        ("Иванов;;;;;\n", "90°00,0′", False),
        ("Иванов;;;;;\n", "91°54,0′", False),
        ("Иванов;;;;;\n", "92°06,0′", True),
        ("Иванов;;;;;\n", "87°54,0′", True),
        ("1;;;;;\nИванов;;;;;\n", "90°00,0′", False),
        ("Рп;;;;;\n", "90°00,0′", True),
    ],
)
def test_a_lone_word_under_a_whole_polygon_is_a_signature(survey_record, end, first, is_a_point):
    record = survey_record("traverse", *square(first=first, end=end))
    assert (len(record["points"]) == 5) == is_a_point


def test_a_traverse_with_no_tying_angles_cannot_place_its_blunder(says):
    table = "point;beta;d;x;y\nA;;100,00;0;0\n1;90°00,0′;{};;\nB;;;100;100\n"
    assert says("всего одна невязка", "traverse", table.format("105,00"), "--angles", "left")
    assert not says("всего одна невязка", "traverse", table.format("100,01"), "--angles", "left")


@pytest.mark.parametrize(
    ("heading", "first", "wrong", "words"),
    [
        ("alpha;rhumb", "100°00,0′;ЮВ 80°00,0′", "100°00,0′;ЮВ 80°01,0′", "румб не отвечает дирекционному углу"),
        ("alpha;rhumb", "100°00,0′;80°00,0′", "100°00,0′;10°00,0′", "румб не отвечает дирекционному углу"),
        ("alpha;hand", "100°00,0′;правые", "100°00,0′;внешние", "ожидалось «левые» или «правые»"),
    ],
)
def test_two_cells_of_a_row_must_agree(says, heading, first, wrong, words):
    rows = "".join(f"{name};90°00,0′;100;;;;\n" for name in "234")
    table = f"point;beta;d;x;y;{heading}\n1;90°00,0′;100;0;0;{{}}\n{rows}"
    assert [says(words, "traverse", table.format(own), "--angles", "right") for own in (first, wrong)] == [False, True]
