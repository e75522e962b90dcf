"""The reservations and refusals of a levelling network, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound

BENCHMARKS = "point;H\nA;100\nB;101\n"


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


@pytest.mark.parametrize(
    ("heading", "cells", "words"),
    [
        ("h_forth;h_back;L", "1,100;-0,900;1", "Вне допуска ещё 2 расхождения."),
        ("h_forth;h_back;L;h", "1,000;-1,000;1;1,010", "Среднее превышение неверно ещё у 2 из ходов."),
        ("h;L", "1,{:02}0;1", "Вне допуска ещё 2 полигона."),
    ],
)
def test_faults_past_the_tenth_are_counted(run_survey, heading, cells, words):
    for count in (10, 12):
        rows = "".join(f"A;B;{cells.format(20 + i)}\n" for i in range(count))
        _, out, err = run_survey("adjust", f"from;to;{heading}\n{rows}", fixed=BENCHMARKS)
        printed = (out + err).replace("\u00a0", " ")
        assert (words in printed) == (words.partition(" 2 ")[0] in printed) == (count == 12)


@bound(["IV", "техническое"], ["III", "II"])
def test_a_class_that_has_no_tolerance_by_stations(says, value, is_doubted):
    runs = two_runs("h;n;class", f"0,5;10;{value}", f"0,503;12;{value}")
    assert says("допуска по числу станций нет", "adjust", runs, fixed=BENCHMARKS) == is_doubted
