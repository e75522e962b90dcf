"""The reservations and refusals of a journal, on both sides of their bounds. All data is constructed."""

import pytest

from tests.support.bounds import bound

BENCHMARKS = "point;H\nA;100\nB;101\n"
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
