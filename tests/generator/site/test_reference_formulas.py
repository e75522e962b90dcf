"""The reference's longer formulas, evaluated as they are printed, against plain geometry.

A point is the complex number x + iy, so its phase is a directional angle. Angles are in radians unless ρ is given.
"""

import math
import re
from cmath import phase, rect

import numpy as np
import pytest
from pytest import approx

from generator.site.reference import formula_topics

A, B, C, P = 100 + 200j, 350 + 900j, -420 + 1150j, 830 + 310j
RHO = 206265
FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tg": math.tan, "ctg": lambda x: 1 / math.tan(x), "sqrt": math.sqrt}


def printed(anchor, left, symbols, nth=0):
    """The value of the `nth` formula for `left` in an entry. `symbols` are numbers by their TeX."""
    (text,) = (entry.text for topic in formula_topics() for entry in topic.entries if entry.anchor == anchor)
    formulas = [one.split(" = ") for line in re.findall(r"\$\$ (.+?) \$\$", text) for one in line.split(r", \qquad ")]
    source = [sides[-1] for sides in formulas if sides[0] == left][nth]
    names = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
    source = re.sub(rf"({names})|\\[a-z]+", lambda m: f"({symbols[m[1]]:.15f})" if m[1] else m[0], source)
    for tex, python in [
        (r"\\left|\\right|\\,| ", ""),
        (r"\\lvert", "abs("),
        (r"\\rvert", ")"),
        (r"\}\{", ")/("),
        (r"\\frac|\\", ""),
        (r"[{\[]", "("),
        (r"[}\]]", ")"),
        (r"(?<=[\d)])(?=[(a-z])", "*"),
        (r"\^", "**"),
    ]:
        source = re.sub(tex, python, source)
    return eval(source, dict(FUNCTIONS))


def chain(anchor, lefts, symbols):
    """Each result serves the formulas after it."""
    for left in lefts:
        symbols = {**symbols, left: printed(anchor, left, symbols)}
    return symbols


def coordinates(mark="", **points):
    return {f"{axis}{mark}_{name[-1]}": v for name, z in points.items() for axis, v in (("x", z.real), ("y", z.imag))}


def angle(station, back, fore):
    return phase((fore - station) / (back - station))


def derivatives(function, point):
    """Of a function of a point, by x and by y."""
    return np.array([(function(point + step) - function(point - step)) / 2e-3 for step in (1e-3, 1e-3j)])


def fix_error(*angles):
    """Of P, fixed by two angles with errors of 1."""
    return np.linalg.norm(np.linalg.inv([derivatives(function, P) for function in angles]))


def off_centre(function, *points):
    """The error of a function of points that each stand 1 away in any direction."""
    by_each = [
        derivatives(lambda z, i=i: function(*points[:i], z, *points[i + 1 :]), at) for i, at in enumerate(points)
    ]
    return np.linalg.norm(by_each) / math.sqrt(2)


def test_gauss_and_young_find_the_point():
    rays = {r"\alpha_1": phase(P - A), r"\alpha_2": phase(P - B), **coordinates(p1=A, p2=B)}
    found = chain("forward", ["x_P", "y_P"], rays)
    assert complex(found["x_P"], found["y_P"]) == approx(P)
    assert angle(A, B, P) < 0  # on the left
    corners = {r"\beta_1": angle(A, P, B), r"\beta_2": angle(B, A, P), **coordinates(p1=A, p2=B)}
    assert complex(*(printed("forward", left, corners, nth=1) for left in ("x_P", "y_P"))) == approx(P)


def test_the_error_of_an_intersection():
    symbols = {r"m_\beta": 1, r"\rho": 1, "S_1": abs(P - A), "S_2": abs(P - B), r"\gamma": abs(angle(P, A, B))}
    assert printed("forward-error", "M", symbols) == approx(fix_error(lambda z: phase(z - A), lambda z: phase(z - B)))


def test_kneissl_finds_the_point_and_its_error():
    symbols = {"a": 1 / math.tan(angle(P, A, B)), "b": 1 / math.tan(angle(P, A, C))}
    symbols |= coordinates("'", B=B - A, C=C - A)
    found = chain("resection", ["k_1", "k_2", "k_3", "k_4", "c", "y'_P", "x'_P"], symbols)
    assert A + complex(found["x'_P"], found["y'_P"]) == approx(P)
    at = {"A": A, "B": B, "C": C, "P": P}
    symbols = {f"S_{{{a}{b}}}": abs(at[a] - at[b]) for a in at for b in at}
    symbols |= {r"m_\beta": 1, r"\rho": 1, r"\tau": angle(P, B, C) - angle(A, B, C)}
    strict = fix_error(lambda z: angle(z, A, B), lambda z: angle(z, A, C))
    assert printed("resection", "M", symbols) == approx(strict, rel=1e-5)


def test_a_similarity_turns_clockwise():
    symbols = {"c_1": A.real, "c_2": A.imag, r"\mu": 1.2, r"\gamma": 0.4, "x": P.real, "y": P.imag}
    found = complex(*(printed("transformation", left, symbols) for left in ("x'", "y'")))
    assert found == approx(A + P * rect(1.2, 0.4))


def test_centring_in_setting_out():
    b, turn = abs(B - A), (P - A) / (B - A)
    polar = off_centre(lambda station, target: station + turn * b * (target - station) / abs(target - station), A, B)
    symbols = {"m_e": 1, "b": b, "d": abs(P - A), "d_1": abs(P - A), "d_2": abs(P - B), r"\beta": phase(turn)}
    assert printed("setting-out", "m_{ц.р.}", symbols) == approx(polar)
    crossing = off_centre(lambda first, second: first + turn * (second - first), A, B)
    assert printed("setting-out", "m_{ц.р.}", symbols, nth=1) == approx(crossing)


def test_centring_and_reduction_of_an_angle():
    back, fore = rect(300, 0.3), rect(300, 2.1)
    symbols = {"e": 1, "e_1": 1, r"\rho": 1, "S": 300, r"\beta": 1.8}
    assert printed("angle-budget", "m_{ц}", symbols) == approx(off_centre(lambda z: angle(z, back, fore), 0))
    assert printed("angle-budget", "m_{ред}", symbols) == approx(off_centre(lambda *z: angle(0, *z), back, fore))


def test_the_error_of_an_area():
    def area(*corners):
        return sum((a.conjugate() * b).imag for a, b in zip(corners, (*corners[1:], corners[0]), strict=True)) / 2

    squares = 2 * abs(A - B) ** 2 + 2 * abs(P - C) ** 2
    assert printed("area", "m_P", {"m_t": 1, "[D^2]": squares}) == approx(off_centre(area, A, P, B, C))


@pytest.mark.parametrize("hand", [1, -1], ids=["left angles", "right angles"])
def test_correlates_give_the_least_corrections_that_close_the_traverse(hand):
    points, q, misclosure = np.array([A, P, B, C]), 1e-5, 0.05 - 0.03j
    ways, arms = np.diff(points) / np.abs(np.diff(points)), points - points.mean()
    moves = np.array([*(hand * 1j * (C - points) / RHO), *(ways * math.sqrt(q))])
    conditions = [moves.real, moves.imag, [1, 1, 1, 1, 0, 0, 0]]
    least = np.linalg.lstsq(conditions, [-misclosure.real, -misclosure.imag, 0], rcond=None)[0]
    symbols = {
        r"[\xi^2]": arms.real @ arms.real,
        r"[\eta^2]": arms.imag @ arms.imag,
        r"[\xi\eta]": arms.real @ arms.imag,
        r"[\cos^2\alpha]": ways.real @ ways.real,
        r"[\sin^2\alpha]": ways.imag @ ways.imag,
        r"[\sin\alpha \cos\alpha]": ways.real @ ways.imag,
        **{"q": q, r"\rho": RHO, "f_x": misclosure.real, "f_y": misclosure.imag},
    }
    symbols = chain("correlates", ["A", "B", "C", "k_2", "k_3"], symbols)
    angles = [printed("correlates", r"v''_\beta", symbols | {r"\xi": z.real, r"\eta": z.imag}) for z in arms]
    sides = [printed("correlates", "v_S", symbols | {r"\alpha": phase(way)}) for way in ways]
    assert hand * np.array(angles) == approx(least[:4])
    assert sides == approx(least[4:] * math.sqrt(q))
