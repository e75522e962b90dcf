from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.angles import Angle
from solver.errors import Unsolvable
from solver.plane.resection import Sight, resect, resect_again, sight_control
from tests.support.geometry import away, bearing, distance, point

P = (5000.0, 7000.0)


def seen_from(station, places):
    points = [point(name, *at) for name, at in zip("ABCD", places, strict=False)]
    return [Sight(each, (bearing(station, each) - bearing(station, points[0])).direction()) for each in points]


def around(*directions):
    return seen_from(P, [away(P, degrees, 900 + 200 * i) for i, degrees in enumerate(directions)])


def refusal(sights):
    with pytest.raises(Unsolvable) as refused:
        resect("P", sights)
    return refused.value.cause, refused.value.points


@given(st.floats(0, 360), st.floats(70, 150), st.floats(190, 290))
def test_finds_the_true_point_in_any_orientation(turn, first, second):
    assert distance(resect("P", around(turn, turn + first, turn + second)).point, P) < 0.005


@pytest.mark.parametrize("direction", [0, 180])
def test_origin_due_north_or_south_is_solved_by_the_tangent(direction):
    found = resect("P", around(direction, direction + 100, direction + 230))
    assert found.work.by_tangent
    assert distance(found.point, P) < 0.003


@pytest.mark.parametrize(("directions", "origin"), [((40, 220, 130), "C"), ((40, 130, 220), "B"), ((40, 40, 130), "C")])
def test_station_in_line_with_two_points_moves_the_origin(directions, origin):
    found = resect("P", around(*directions))
    assert found.work.origin.name == origin
    assert distance(found.point, P) < 0.01


@pytest.mark.parametrize("degrees", [50, 170, 300])
@pytest.mark.parametrize("radius", [1000, 1003])
def test_danger_circle_is_refused(degrees, radius):
    sights = seen_from(away(P, degrees, radius), [away(P, turn, 1000) for turn in (0, 110, 230)])
    assert refusal(sights) == ("danger_circle", ("A", "B", "C"))


def test_angle_wrong_by_half_a_turn_is_refused_though_its_cotangent_is_right():
    first, second, third = around(10, 120, 250)
    wrong = replace(second, direction=second.direction.plus_degrees(180))
    assert refusal([first, wrong, third]) == ("impossible_angles", ("A", "B", "C"))


def test_coincident_known_points_are_named():
    first, second, third = around(10, 120, 250)
    twin = replace(third, target=replace(second.target, name="C"))
    assert refusal([first, second, twin]) == ("coincident_points", ("B", "C"))


def test_control_angle_shows_its_own_error():
    *three, fourth = around(10, 120, 250, 300)
    wrong = replace(fourth, direction=fourth.direction + Angle.dms(0, 0, 40))
    assert abs(sight_control(resect("P", three), wrong).misclosure.seconds + 40) <= 1


def test_second_solution_avoids_a_triple_on_the_danger_circle():
    on_circle = [away((0, 0), turn, 1000) for turn in (0, 100, 200, 290)]
    station = on_circle.pop()
    *three, fourth = seen_from(station, [on_circle[0], (-2000, -1500), on_circle[1], on_circle[2]])
    again = resect_again(resect("P", three), fourth)
    assert [sight.target.name for sight in again.sights] == ["A", "B", "D"]
    assert distance(again.point, station) < 0.01
