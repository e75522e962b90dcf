"""A volume as the integral of the section's area over height."""

from collections.abc import Sequence

import numpy as np


def integrated_volume(levels: Sequence[float], areas: Sequence[float], power: int) -> float:
    """Between sections, the area's root of this `power` changes linearly: 1 for a wedge, 2 for a cone.

    Two Gauss nodes a layer integrate both exactly.
    """
    heights = np.array(levels)
    middles, halves = (heights[1:] + heights[:-1]) / 2, np.diff(heights) / 2
    nodes = middles + np.outer([-1, 1], halves) / np.sqrt(3)
    return float(np.sum(halves * np.interp(nodes, heights, np.array(areas) ** (1 / power)) ** power))
