from decimal import Decimal

import pytest

from solver.errors import Unsolvable
from solver.strict.volumes import integrated_volume
from solver.volumes import Section, basin_volume


def sections(levels, areas):
    return [Section(str(i), Decimal(h), Decimal(f)) for i, (h, f) in enumerate(zip(levels, areas, strict=True), 1)]


def test_frustums_give_the_volume_of_a_pyramid():
    # A square pyramid 9 m deep and 90 m across: 8100·9/3.
    basin = basin_volume(sections([3, 6, 9], [900, 3600, 8100]), Decimal(0))
    assert basin.as_frustum == 24300
    assert basin.by_mean_area == 1350 + 6750 + 17550
    assert (basin.volume, basin.percent) == (24975, Decimal("5.41"))
    assert integrated_volume([0, 3, 6, 9], [0, 900, 3600, 8100], 2) == pytest.approx(24300)


def test_mean_areas_give_the_volume_of_a_wedge_whatever_the_intervals():
    basin = basin_volume(sections([101, 104, 110], [500, 2000, 5000]), Decimal(100))
    assert [layer.filled_by_mean_area for layer in basin.layers] == [250, 4000, 25000]
    assert integrated_volume([100, 101, 104, 110], [0, 500, 2000, 5000], 1) == pytest.approx(25000)


def test_an_unknown_bottom_is_half_an_interval_down():
    basin = basin_volume(sections([-4, -2], [600, 2400]))
    assert (basin.layers[0].lower.level, basin.depth) == (-5, 3)


@pytest.mark.parametrize(
    ("levels", "areas", "cause", "points"),
    [
        ([1, 2, 2], [10, 20, 30], "levels_not_rising", ("2", "3")),
        ([3, 2, 1], [10, 20, 30], "levels_not_rising", ("1", "2")),
        ([1, 2, 3], [10, 30, 20], "areas_not_growing", ("2", "3")),
    ],
)
def test_impossible_contours_are_refused(levels, areas, cause, points):
    with pytest.raises(Unsolvable) as refusal:
        basin_volume(sections(levels, areas))
    assert (refusal.value.cause, refusal.value.points) == (cause, points)
