"""The reservations and refusals of a site, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound

BENCHMARKS = "point;H\nA;100\nB;101\n"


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


@bound(["99999,5", "-99999,5"], ["100000,5", "-100000,5"])
def test_a_number_that_no_survey_has(says, value, is_doubted):
    assert says("слишком велико", "earthwork", f"point;H\nА1;{value}\nА2;1\nБ1;1\nБ2;1\n", "--side", 20) == is_doubted


@bound(["1", "1000", "20x12,25"], ["0,99", "1000,01", "20x12,255", "0,5x20"])
def test_a_side_that_no_square_has(says, value, is_doubted):
    assert says("ожидалась сторона от 1 до 1000", "earthwork", site(), "--side", value) == is_doubted


@bound(["9999", "-9999"], ["10000", "-10000"])
def test_a_design_height_over_any_mountain(says, value, is_doubted):
    assert says("выше любой горы", "earthwork", site(), "--side", 20, f"--design={value}") == is_doubted


@bound(["100,00"], [""])
def test_an_empty_corner_inside_a_row(says, value, is_doubted):
    heights = f"100,5;100,4;{value};100,2;100,1\n" + "100,5;100,4;100,3;100,2;100,1\n" * 2
    assert says("Внутри ряда нет отметки", "earthwork", heights, "--side", 20) == is_doubted


def readings(*values):
    names = "A", "А1", "А2", "Б1", "Б2"
    return "point;black\n" + "".join(f"{name};{value}\n" for name, value in zip(names, values, strict=True))


@bound([0, 15000], [-1, 15001])
def test_a_reading_that_no_staff_gives(says, value, is_doubted):
    arguments = "earthwork", readings(1500, 1400, 1300, 1200, value), "--side", 20
    assert says("отсчёт от 0 до 15000 мм", *arguments, fixed="point;H\nA;100\n") == is_doubted


@bound([20], [19])
def test_readings_that_are_all_small_may_be_metres(says, value, is_doubted):
    arguments = "earthwork", readings(15, 14, 13, 12, value), "--side", 20
    assert says("м или мм?", *arguments, fixed="point;H\nA;100\n") == is_doubted


@pytest.mark.parametrize("plus", ["fill", "cut"])
@pytest.mark.parametrize(("corner", "work"), [("99,6", "выемка"), ("99,4", "насыпь"), ("99,5", "насыпь")])
def test_the_middle_of_a_saddle_goes_to_the_greater_work(run_survey, corner, plus, work):
    _, out, _ = run_survey("earthwork", f"100,5;99,5\n{corner};100,5\n", "--side", 20, "--design", 100, "--plus", plus)
    assert f"седловина; в его середине принята {work}." in out
