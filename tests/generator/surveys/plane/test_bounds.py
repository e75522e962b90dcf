"""The reservations and refusals of a plane network, on both sides of their bounds. All data is constructed."""

import pytest

from generator.model.formatting import printed
from solver.angles import Angle
from tests.support.bounds import bound
from tests.support.plane_networks import PLACES, all_distances, coordinates, each, measure, observations_csv, points_csv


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


@bound(["0,1"], ["0,09"])
def test_tiny_errors_of_distances_may_be_metres(says, value, is_doubted):
    table = f"station;target;distance;m_distance\nP;A;500;0,05\nP;B;400;{value}\nP;C;300;0,05\n"
    assert (
        says("СКП расстояний очень малы", "adjust", table, fixed="point;x;y\nA;500;0\nB;0;400\nC;-300;0\n")
        == is_doubted
    )


@bound([["distance A P", "distance B Q"]], [[]])
def test_coordinates_found_by_trial_may_not_be_the_only_ones(says, value, is_doubted):
    plan = [*each("angle", "ABP BAQ CDR DCS"), *all_distances("PQRS"), *value]
    table, points = observations_csv(measure(PLACES, plan)), points_csv(coordinates(PLACES, "ABCD"))
    assert says("найдены подбором", "adjust", table, fixed=points) == is_doubted


def test_a_blunder_among_measurements_that_only_check_each_other(says):
    rows = "".join(f"P;{name};{length};5\n" for name, length in zip("ACBDE", (500.5, 300, 400, 400, 700), strict=True))
    points = "point;x;y\nA;500;0\nB;0;400\nC;-300;0\nD;0;-400\nE;0;700\n"
    assert says("в одном из измерений № 1", "adjust", f"station;target;distance;m_distance\n{rows}", fixed=points)
