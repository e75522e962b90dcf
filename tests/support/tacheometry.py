"""Constructed tacheometric books, measured on a known ground with no help from the solver."""

import cmath
import math
import random

PICKETS_HEADER = "station;point;D;hz;vertical;l;note"
CENTRE = "station;x;y;H;i;alpha\nA;0;0;100;1,5;0°"


def angle_text(degrees):
    minutes = round(abs(degrees) * 60)
    return f"{'-' * (degrees < 0 and minutes > 0)}{minutes // 60 % 360}°{minutes % 60:02d}′"


def hills(place):
    """Smooth ground; a place is x + iy."""
    return 100 + 0.02 * place.real + 2.5 * math.sin(place.real / 45) * math.cos(place.imag / 60) + 0.03 * place.imag


def reading(station, zero, place, rise):
    """D on an upright staff, the horizontal reading and the slope angle in degrees."""
    slope = math.atan2(rise, abs(place - station))
    turn = math.degrees(cmath.phase((place - station) / (zero - station))) % 360
    return abs(place - station) / math.cos(slope) ** 2, turn, math.degrees(slope)


def simulated(count, ground=hills, seed=1):
    """About 40 pickets a station, 18 m apart. Returns the two tables, and each picket's true place and height."""
    dice, side = random.Random(seed), math.ceil(math.sqrt(count))
    places = [
        complex(i // side + dice.uniform(-0.3, 0.3), i % side + dice.uniform(-0.3, 0.3)) * 18 for i in range(count)
    ]
    across = max(2, round(side / 6.5))
    steps = [round((i + 0.5) * (side - 1) * 18 / across, 2) for i in range(across)]
    stations = [complex(x, y) for x in steps for y in steps]
    lines, rows, true = ["station;x;y;H;i;MO;zero"], [PICKETS_HEADER], {}
    for i, at in enumerate(stations):
        aim, height = i - 1 if i else 1, round(ground(at), 2)
        lines.append(f"S{i};{at.real};{at.imag};{height};1.5;0°00′;S{aim}")
        for number, place in enumerate(places, 1):
            if min(stations, key=lambda own: abs(own - place)) == at:
                place += 3 * (abs(place - at) < 2)
                length, turn, slope = reading(at, stations[aim], place, ground(place) - height)
                rows.append(f"S{i};{number};{length:.1f};{angle_text(turn)};{angle_text(slope)};1.5;")
                true[str(number)] = place, ground(place)
    return "\n".join(rows), "\n".join(lines), true


def level_book(*pickets):
    """Pickets as x + iy, a height and a note, all taken with a level sight from a station at the origin."""
    rows = (
        f"{i};{abs(at):.3f};{math.degrees(math.atan2(at.imag, at.real)) % 360:.5f}°;0°;{101.5 - height:.2f};{note}"
        for i, (at, height, note) in enumerate(pickets, 1)
    )
    return "\n".join(["point;d;hz;nu;l;note", *rows])
