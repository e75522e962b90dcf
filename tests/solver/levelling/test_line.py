from decimal import Decimal as D

from solver.levelling.line import Section, adjust_line

# Worked by hand: d = +4, −6, +10; the means 1,0000, −2,0030 and 0,5000 leave f = −18 mm over 9 km.
LINE = adjust_line(
    D("100.000"),
    D("99.515"),
    [
        Section(D("1.002"), D("-0.998"), D("1.0")),
        Section(D("-2.006"), D("2.000"), D("4.0")),
        Section(D("0.505"), D("-0.495"), D("4.0")),
    ],
)


def test_error_per_kilometre_from_the_differences():
    assert LINE.differences.values == (4, -6, 10)
    assert LINE.differences.square_sum == 16 + 9 + 25
    assert LINE.differences.error_per_km == D("2.04")  # ½·√(50 / 3)


def test_misclosure_is_spread_by_length():
    assert LINE.misclosure == -18
    assert LINE.corrections == (2, 8, 8)
    assert [point.height for point in LINE.points] == [D("101.002"), D("99.007")]


def test_weak_point_is_nearest_the_middle():
    assert [point.weight for point in LINE.points] == [D("1.125"), D("0.450")]  # 1/1 + 1/8 and 1/5 + 1/4
    assert LINE.weakest == 1
    assert LINE.middle_error == D("3.1")  # 2,04·√9 / 2
    assert LINE.error_curve(2) == [(0, 0), (4.5, 3.06), (9, 0)]
