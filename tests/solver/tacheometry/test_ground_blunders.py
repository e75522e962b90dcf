"""What the shape of constructed ground shows, just within each of our limits and just past it."""

import cmath
import math
import random
from decimal import Decimal

import numpy as np
import pytest

from solver.relief.surface import GroundPoint, surface_of
from solver.tacheometry.blunders import fitted, spikes, wrong_turns


@pytest.mark.parametrize("curved", [False, True])
def test_a_fit_has_the_height_and_the_scatter_of_least_squares(curved):
    dice = random.Random(1)
    samples = [(complex(dice.uniform(0, 30), dice.uniform(0, 30)), dice.uniform(99, 101)) for _ in range(14)]

    def terms(at):
        return [1, at.real, at.imag, *([at.real**2, at.real * at.imag, at.imag**2] if curved else [])]

    design, row = np.array([terms(at) for at, _ in samples]), np.array(terms(12 + 17j))
    found, (squares,), size, _ = np.linalg.lstsq(design, [height for _, height in samples])
    scatter = math.sqrt(squares / (14 - size) * (1 + row @ np.linalg.inv(design.T @ design) @ row))
    assert fitted(samples, 12 + 17j, curved=curved) == pytest.approx((row @ found, scatter))
    assert fitted([(complex(i, i), 100 + i) for i in range(9)], 3j, curved=curved) is None


def honeycomb(offset, noise=0):
    """61 points 10 m apart on a slope. Each is `noise` above or below it, and the middle one is `offset` more."""
    dice = random.Random(2)
    places = [10 * (a + b * cmath.rect(1, math.pi / 3)) for a in range(-4, 5) for b in range(-4, 5) if abs(a + b) < 5]
    heights = [100 + at.real / 20 + (dice.choice((-noise, noise)) if at else offset) for at in places]
    points = [
        GroundPoint("", *(Decimal(f"{own:.2f}") for own in (at.real, at.imag, h)))
        for at, h in zip(places, heights, strict=True)
    ]
    return spikes(surface_of(points))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_spike_is_over_seven_decimetres_and_four_times_the_roughness(sign):
    assert honeycomb(sign * 0.68) == {} and honeycomb(sign * 0.72) == {30: pytest.approx(sign * 0.72, abs=0.01)}
    assert honeycomb(sign * 1.3, 0.4) == {} and honeycomb(sign * 2.4, 0.4) == {30: pytest.approx(sign * 2.4, abs=0.3)}


def turns(slope, noise=0):
    """A station's disc of pickets, entered a quarter turn wrong, in a ring of another's. The ground is a plane."""
    dice = random.Random(3)

    def ring(radii, turn):
        places = [cmath.rect(radius, i * 9 / radius) for radius in radii for i in range(round(radius * 0.7))]
        return [(at * turn, slope * at.real + dice.gauss(0, noise)) for at in places]

    pickets = {"A": ring((10, 20, 30), -1j), "B": ring((39, 49), 1)}
    ways = {"A": {"back": -math.pi / 2, "half": math.pi / 4, "right": math.pi / 2}}
    return list(wrong_turns({"A": 0, "B": 60}, pickets, ways, 10))


def test_a_turn_is_named_if_its_misfit_is_over_two_decimetres_and_the_best_way_halves_it():
    (found,) = turns(0.1)
    assert (found.station, found.way, found.mended) == ("A", "right", pytest.approx(0, abs=1e-4))
    least = 0.1 * 0.2 / found.misfit  # the misfit grows with the slope
    assert (len(turns(0.95 * least)), len(turns(1.05 * least))) == (0, 1)
    assert (len(turns(0.1, 0.3 * found.misfit)), len(turns(0.1, 0.9 * found.misfit))) == (1, 0)
